//! The specification as gates, and its co-simulation against the golden model.

use grossfloat_golden::Op;
use grossfloat_ports::{Request, Stimulus};
use grossfloat_testbench::cases::case_line;

use crate::{
    blast::Blaster,
    error::{ProofError, Result},
    graph::{Graph, Lit, Word},
    layout::Layout,
    netlist::{Netlist, Verilog},
    sweep::Samples,
    words::constant,
};

const TEXT: &str = include_str!("../verilog/specification.sv");
/// The blocks of 64 requests on which it is checked, and on which cut points are guessed.
const SAMPLE_BLOCKS: usize = 128;

pub struct Specification(Netlist);

/// What it says of one request.
pub struct Expected {
    pub response: Word,
    pub malformed: Lit,
    /// For a sum, the first term's exponent less the second's.
    pub distance: Word,
}

impl Specification {
    pub fn read(layout: &Layout) -> Result<Self> {
        let (config, format) = (layout.config(), layout.config().format());
        let parameters = [
            ("DIGIT_BITS", format.digit_bits()),
            ("DIGITS", format.max_digits()),
            ("E", format.exp_bits() as usize),
            ("WORD_BITS", layout.number.word_bits),
            ("CANCELLED_BITS", layout.number.cancelled_bits),
            ("BUILT", config.ops().map(|op| 1 << op.code()).sum()),
        ];
        Verilog::of_lemmas(TEXT, "specification", &parameters).map(Self)
    }

    /// The request's code is that of `op`, or else of none that the unit has. If it is given,
    /// `exact` stands for the significands' product, or for their quotient or root above a bit for its rest.
    pub fn expect(
        &self,
        graph: &mut Graph,
        layout: &Layout,
        (op, request): (Option<Op>, &[Lit]),
        exact: Option<&[Lit]>,
    ) -> Result<Expected> {
        let mut blaster = Blaster::new(graph, &self.0);
        let [a, b, c] = layout.operands.clone();
        let fields = [layout.mode.clone(), layout.digits.clone(), a, b, c];
        for (name, field) in ["mode", "digits", "a", "b", "c"].into_iter().zip(fields) {
            blaster.bind_net(name, &request[field]);
        }
        blaster.bind_net("op", &request[layout.op.clone()]);
        match (op, exact) {
            (Some(Op::Div), Some(exact)) => blaster.bind_net("quotient", exact),
            (Some(Op::Sqrt), Some(exact)) => blaster.bind_net("root", exact),
            (Some(Op::Sqrt), None) => {
                let radicand = blaster.net("radicand")?;
                let (root, rest) = blaster.graph.square_root(&radicand);
                let is_inexact = blaster.graph.any(&rest);
                blaster.bind_net("root", &[&[is_inexact], &root[..]].concat());
            }
            (_, Some(exact)) => blaster.bind_net("product", exact),
            (_, None) => {}
        }
        if op.is_none() {
            blaster.bind_net("malformed", &[Lit::TRUE]);
        }
        let mut response = request[layout.tag.clone()].to_vec();
        for name in ["cancelled", "flags", "result"] {
            response.extend(blaster.net(name)?);
        }
        Ok(Expected {
            response,
            malformed: blaster.net("malformed")?[0],
            distance: match op {
                Some(Op::Add | Op::Sub) => blaster.net("plain.distance")?,
                Some(Op::Fma) => blaster.net("fused.distance")?,
                _ => Word::new(),
            },
        })
    }

    /// Compares it with the model on hard requests, and gives those.
    pub fn co_simulate(&self, layout: &Layout, op: Op) -> Result<Vec<Samples>> {
        let mut graph = Graph::default();
        let mut request = graph.inputs(layout.request_bits());
        request[layout.op.clone()].copy_from_slice(&constant(op.code().into(), layout.op.len()));
        let expected = self.expect(&mut graph, layout, (Some(op), &request), None)?;
        let mut stimulus = Stimulus::new(layout.config(), op.code().into());
        let mut draft = || Request {
            op: op.code(),
            ..stimulus.draft_of(op).request
        };
        let mut block = || {
            let requests: Vec<Request> = (0..64).map(|_| draft()).collect();
            let samples = transposed(requests.iter().map(|it| layout.request(it)));
            let answer = |request| layout.response(&layout.ports.expected(request));
            let answers = transposed(requests.iter().map(answer));
            let mut values = [&[0], &samples[..]].concat();
            graph.simulate(&mut values, |_| 0x5555_5555_5555_5555);
            let pairs = expected.response.iter().zip(answers);
            let wrong = pairs.fold(0, |wrong, (bit, answer)| {
                wrong | bit.value(&values) ^ answer
            });
            match requests.get(wrong.trailing_zeros() as usize) {
                Some(request) => Err(ProofError::Specification(case_line(&layout.ports, request))),
                None => Ok(samples),
            }
        };
        (0..SAMPLE_BLOCKS).map(|_| block()).collect()
    }
}

fn transposed(rows: impl Iterator<Item = Vec<bool>>) -> Samples {
    let mut columns = Samples::new();
    for (at, row) in rows.enumerate() {
        columns.resize(row.len(), 0);
        for (column, bit) in columns.iter_mut().zip(row) {
            *column |= u64::from(bit) << at;
        }
    }
    columns
}

#[cfg(test)]
mod tests {
    use grossfloat_golden::Format;
    use grossfloat_hdl::Config;

    use super::*;

    #[test]
    fn it_answers_hard_requests_as_the_model_does() {
        for (t, big_t, exp_bits) in [(0, 0, 3), (0, 5, 4), (3, 2, 5), (23, 2, 30)] {
            let layout = Layout::new(&Config::new(Format::new(t, big_t, exp_bits).unwrap()));
            let specification = Specification::read(&layout).unwrap();
            for op in Op::ALL {
                specification.co_simulate(&layout, op).unwrap();
            }
        }
    }

    #[test]
    fn a_difference_from_the_model_is_seen() {
        let config = Config::new(Format::new(3, 1, 5).unwrap());
        let layout = Layout::new(&config);
        let rootless = Specification::read(&Layout::new(&config.with_ops([Op::Add]).unwrap()));
        let outcome = rootless.unwrap().co_simulate(&layout, Op::Sqrt);
        assert!(matches!(outcome, Err(ProofError::Specification(_))));
    }
}
