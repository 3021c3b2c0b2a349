//! What the graph saves, and that it gives the model's lines.

mod evaluate;
mod lines;

use grossfloat_golden::Format;

use super::*;
use crate::{Accuracy, Options};

fn graph(source: &str, digits: usize) -> Result<Graph, SourceError> {
    let kernel = Kernel::parse(source).unwrap();
    let options = Options::new(Format::default(), Accuracy::Digits(digits));
    Graph::new(&kernel, &kernel.compile(options).unwrap(), false)
}

/// The section and the length of each node of a kind.
fn nodes(graph: &Graph, name: &str) -> Vec<(usize, usize)> {
    let found = graph.nodes.iter().filter(|it| it.op.name() == name);
    let length = |node: &Node| match node.shape {
        Shape::Number(facts) => Some((node.section, facts.bits)),
        Shape::Bits(_) => None,
    };
    found.filter_map(length).collect()
}

#[test]
fn squares_sink_into_a_ring_and_its_counter_is_short() {
    let source = "input cx, cy
        x = cx; y = cy; xx = x*x; yy = y*y; n = 0
        while n < 100 && xx + yy <= 4
          xy = x*y
          x = xx - yy + cx; y = xy + xy + cy
          xx = x*x; yy = y*y; n = n + 1
        end
        output n";
    let graph = graph(source, 2).unwrap();
    assert_eq!(graph.rings[0].line, Some(3));
    assert_eq!(
        nodes(&graph, "mul"),
        [(1, 106); 4],
        "two squares, x*y, and twice that"
    );
    assert_eq!(graph.facts(graph.outputs[0]).bits, 20);
}

#[test]
fn a_constant_for_loop_over_an_array_leaves_only_its_arithmetic() {
    let source = "input v[6]; s = v[1]; w = zeros(6)
        for k = 2:6; w[k] = abs(v[k]); s += w[k]; end; output s";
    let graph = graph(source, 1).unwrap();
    assert!(graph.rings.is_empty() && nodes(&graph, "select").is_empty());
    assert_eq!(nodes(&graph, "add"), [(0, 53); 5]);
    assert!(!graph.nodes.iter().any(|it| matches!(it.op, Op::Count(_))));
}

#[test]
fn a_for_loop_that_is_too_long_to_write_out_is_a_ring() {
    let of = |turns| {
        graph(
            &format!("input x; s = 0; for k = 1:{turns}; s = s*x + k; end; output s"),
            1,
        )
        .unwrap()
    };
    assert_eq!([9, 100_000].map(|it| of(it).rings.len()), [0, 1]);
}

#[test]
fn only_a_rare_way_needs_an_engine() {
    let of = |call: &str| graph(&format!("input x; y = {call}; output y"), 1).unwrap();
    let (sine, remainder) = (of("sin(x)"), of("fmod(x, 3)"));
    assert!(sine.has_doubts && remainder.has_doubts && !of("exp(x) + sin(pi)").has_doubts);
    assert!(nodes(&sine, "add").iter().all(|it| it.1 <= 106));
}

#[test]
fn what_cannot_be_built_is_refused_by_its_line() {
    let nested =
        "input x\nwhile x < 9\n  y = x\n  while y < 5; y = y*y; end\n  x += y\nend\noutput x";
    let long = "input x\ns = 0\nwhile s < 9\n  for k = 1:100000; s = s*x + k; end\nend\noutput s";
    for (source, line, cause) in [
        (nested, 4, "no loop within a loop"),
        (long, 4, "more than 8192"),
    ] {
        let error = graph(source, 1).unwrap_err();
        assert_eq!(error.place.map(|it| it.0), Some(line), "{error}");
        assert!(error.cause.contains(cause) && error.cause.contains("--arch engine"));
    }
}
