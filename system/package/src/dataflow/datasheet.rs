//! `DATASHEET.md` of a kernel's core.

use grossfloat_golden::ValueKind;
use grossfloat_hdl::{
    Config, Field, Interface,
    dataflow::{DataflowConfig, DataflowDesign, RowLayout},
};
use grossfloat_kernel::dataflow::{Digits, Graph, Node, Op, Shape};

use super::output_names;
use crate::{NOTICE, markdown};

/// A larger graph is listed, but not drawn. Mermaid draws 500 edges at most.
const MOST_DRAWN_EDGES: usize = 450;

pub(super) fn datasheet(config: &DataflowConfig, design: &DataflowDesign) -> String {
    let (format, figures, graph) = (config.format(), design.figures(), config.graph());
    let mut spec = config.spec().clone();
    spec.kernel = Some(format!("kernel/{}", config.file_name()));
    let tables = config
        .kernel()
        .tables()
        .map(|name| format!(" --table {}=FILE", plain(name)));
    let turns = graph
        .rings
        .iter()
        .zip(&figures.turns)
        .map(|(ring, cycles)| {
            let line = ring
                .line
                .map(|line| format!(" of line {line}"))
                .unwrap_or_default();
            format!("cycles more for each turn of the loop{line} | {cycles}")
        });
    let rows = [
        format!(
            "cycles between rows, or turns, in each of {} copies | {}",
            config.copies(),
            figures.interval
        ),
        format!(
            "cycles from a row to its answer, at most, in an idle core | {}",
            figures.latency
        ),
    ];
    let sizes = [
        format!("LUT sites expected on an ECP5 | {}", figures.expected_luts),
        format!("DSPs expected | {}", figures.expected_dsps),
    ];
    let prec = match graph.digits {
        Digits::Fixed(digits) => format!("Every row ends with `prec` at {digits}."),
        Digits::Bits(_) => format!(
            "From bit {} up, `tuser` is the row's last `prec`.",
            RowLayout::STATUS_BITS
        ),
    };
    format!(
        "# {top}

The kernel `{file}` as a pipeline, at {digits} digits of {digit_bits} bits, with exponents from {emin} to {emax}.

{NOTICE} To generate it again, in this folder:

    grossfloat generate -o DIR {spec}{tables}

To test it, in this folder:

    iverilog -o tb.vvp -f {top}.f tb/{top}_tb.v && vvp tb.vvp

{figures}
## Ports

There is one clock, and reset is synchronous and active high. A beat on `s_axis` is a row, and its answer is a beat on `m_axis`,
under AXI4-Stream's rules. Rows leave in order, each with its own `tlast`.

{ports}
The low two bits of `tuser` are the status: 0 `ok`, 1 `step_limit`, 2 `uncertain`, 3 a malformed input or `bad_index`.
Unless it is `ok`, `tdata` is zero. {prec}

## Rows

{rows}
## The graph

Each value has the kernel's name and line, as in `rtl/{name}_pipeline.v`, and the most bits that it can have.

{graph}",
        top = design.top().name(),
        name = config.name(),
        file = config.file_name(),
        digits = config.digits(),
        digit_bits = format.digit_bits(),
        emin = format.emin(),
        emax = format.emax(),
        tables = tables.collect::<String>(),
        figures = markdown::table("figure | value", rows.into_iter().chain(turns).chain(sizes)),
        ports = markdown::ports(design.top().ports()),
        rows = beats(config),
        graph = drawing(graph, &output_names(config)).unwrap_or_else(|| listing(graph)),
    )
}

fn beats(config: &DataflowConfig) -> String {
    let (layout, spec, format) = (config.layout(), config.spec(), config.format());
    let values = |port: &str, names: Vec<String>, stride: usize, is_double: bool| -> Vec<String> {
        let (bits, holds) = match is_double {
            true => (stride, "a binary64"),
            false => (ValueKind::Number.packed_bits(format), "a number"),
        };
        let row = |(at, name): (usize, &String)| {
            format!(
                "`{}` | `{port}_axis_tdata{}` | {holds}",
                plain(name),
                markdown::bits(at * stride, bits)
            )
        };
        names.iter().enumerate().map(row).collect()
    };
    let inputs = config.kernel().inputs().map(str::to_owned).collect();
    let rows = [
        values("s", inputs, layout.input_stride, spec.doubles),
        values(
            "m",
            output_names(config),
            layout.output_stride,
            spec.doubles_out,
        ),
    ];
    let table = markdown::table("value | bits | holds", rows.concat().into_iter());
    if spec.doubles && spec.doubles_out {
        return table;
    }
    let number = Interface::new(&Config::new(format));
    let fields = [
        (
            number.digits,
            "the digits, the leading one highest. Those past the length are ignored",
        ),
        (number.exponent, "the exponent, in two's complement"),
        (number.len, "the length in digits"),
        (number.kind, "0 zero, 1 finite, 2 infinite, 3 NaN"),
        (number.sign, "the sign"),
    ];
    let field = |(field, holds): (Field, &str)| {
        format!("{} | {holds}", markdown::bits(field.lsb, field.width))
    };
    format!(
        "{table}\nA finite number is malformed if its length or its exponent is out of range, or its leading bit is clear.\n\n{}",
        markdown::table("bits of a number | hold", fields.into_iter().map(field))
    )
}

/// A name with nothing in it that Markdown or Mermaid would read.
fn plain(name: &str) -> String {
    name.replace(
        |it: char| !it.is_alphanumeric() && !"[],.".contains(it),
        "_",
    )
}

fn label(node: &Node) -> [String; 4] {
    let bits = match node.shape {
        Shape::Number(facts) => facts.bits,
        Shape::Bits(bits) => bits,
    };
    let name = node.name.as_deref().map(plain).unwrap_or_default();
    let line = node.line.map(|it| it.to_string()).unwrap_or_default();
    [name, node.op.name().to_owned(), line, bits.to_string()]
}

fn listing(graph: &Graph) -> String {
    let rows = graph.nodes.iter().map(|node| label(node).join(" | "));
    markdown::table("value | operation | line | bits", rows)
}

fn drawing(graph: &Graph, outputs: &[String]) -> Option<String> {
    let (mut lines, mut edges) = (Vec::new(), Vec::new());
    let is_drawn = |id: &usize| !matches!(graph.nodes[*id].op, Op::Literal(_) | Op::Last);
    for section in 0..=graph.last_section() {
        let is_ring = section % 2 == 1;
        lines.extend(is_ring.then(|| format!("subgraph ring{section} [loop]")));
        for (id, node) in graph.section(section).filter(|it| is_drawn(&it.0)) {
            let [name, op, line, bits] = label(node);
            let name = if name.is_empty() { name } else { name + " = " };
            let line = if line.is_empty() {
                line
            } else {
                format!("line {line}, ")
            };
            lines.push(format!("n{id}[\"{name}{op}<br>{line}{bits} bits\"]"));
            for (at, from) in node.args.iter().enumerate() {
                let arrow = if node.op == Op::Carried && at == 1 {
                    "-.->"
                } else {
                    "-->"
                };
                edges.extend(
                    from.as_register()
                        .filter(is_drawn)
                        .map(|from| format!("n{from} {arrow} n{id}")),
                );
            }
        }
        lines.extend(is_ring.then(|| "end".to_owned()));
    }
    for (at, (output, name)) in graph.outputs.iter().zip(outputs).enumerate() {
        lines.push(format!("out{at}([\"output {}\"])", plain(name)));
        edges.extend(
            output
                .as_register()
                .map(|from| format!("n{from} --> out{at}")),
        );
    }
    edges.dedup();
    let text = [lines, edges.clone()].concat().join("\n  ");
    (edges.len() <= MOST_DRAWN_EDGES).then(|| format!("```mermaid\nflowchart TD\n  {text}\n```\n"))
}
