//! A request and a response, each as one word.

use std::ops::Range;

use grossfloat_golden::{Op, Rounding};
use grossfloat_hdl::{Config, Field, Interface};
use grossfloat_ports::{Ports, Request, Response, Word as PortWord, word};

/// A request has its ports side by side, the first one lowest. A response has the first one
/// highest, as an entry of the queue has.
pub struct Layout {
    pub ports: Ports,
    pub number: Interface,
    pub op: Range<usize>,
    pub mode: Range<usize>,
    pub digits: Range<usize>,
    pub tag: Range<usize>,
    pub operands: [Range<usize>; 3],
}

impl Layout {
    pub fn new(config: &Config) -> Self {
        let number = Interface::new(config);
        let mut end = 0;
        let [op, mode, digits, tag, a, b, c] = number.request_ports().map(|(_, bits)| {
            end += bits;
            end - bits..end
        });
        Self {
            ports: Ports::new(config),
            number,
            op,
            mode,
            digits,
            tag,
            operands: [a, b, c],
        }
    }

    pub fn config(&self) -> &Config {
        self.ports.config()
    }

    pub fn request_bits(&self) -> usize {
        self.operands[2].end
    }

    pub fn field(&self, operand: usize, field: Field) -> Range<usize> {
        let start = self.operands[operand].start;
        start + field.lsb..start + field.end()
    }

    pub fn request(&self, request: &Request) -> Vec<bool> {
        let ports = self.number.request_ports().into_iter();
        ports.zip(request.port_values()).flat_map(bits).collect()
    }

    pub fn response(&self, response: &Response) -> Vec<bool> {
        let ports = self.number.response_ports().into_iter();
        ports
            .zip(response.port_values())
            .rev()
            .flat_map(bits)
            .collect()
    }

    /// Requests on these significands, whose leading bits are set, at full length. They round down
    /// and to nearest, so that a change in either of the last two bits shows.
    pub fn on_significands(&self, op: Op, operands: &[Vec<bool>], exponent: u64) -> [Request; 2] {
        let (number, digits) = (&self.number, self.config().format().max_digits());
        let mut bits = vec![false; self.request_bits()];
        for (at, significand) in operands.iter().enumerate() {
            let field = self.field(at, number.digits);
            bits[field.clone()].copy_from_slice(significand);
            bits[field.end - 1] = true;
        }
        let mut request = self.read_request(&bits);
        for operand in &mut request.operands[..operands.len()] {
            word::set(operand, number.kind, Interface::KIND_FINITE.into());
            word::set(operand, number.len, digits as u64);
            word::set(operand, number.exponent, exponent);
        }
        [Rounding::TowardZero, Rounding::NearestEven].map(|mode| Request {
            op: op.code(),
            mode: mode.code(),
            digits,
            ..request.clone()
        })
    }

    pub fn read_request(&self, bits: &[bool]) -> Request {
        let mut bits = bits.iter();
        Request::from_port_values(self.number.request_ports().map(|(_, width)| {
            let mut value = word::zeros(width);
            for (at, &bit) in bits.by_ref().take(width).enumerate() {
                value[at / 64] |= u64::from(bit) << (at % 64);
            }
            value
        }))
    }
}

fn bits(((_, width), value): ((&str, usize), PortWord)) -> impl Iterator<Item = bool> {
    (0..width).map(move |at| value[at / 64] >> (at % 64) & 1 == 1)
}
