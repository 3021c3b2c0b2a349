//! Requests and responses as the bits on a unit's ports, and what the model says to them.

use bitvec::prelude::*;
use grossfloat_golden::{
    self as golden, Answer, Cancelled, Flags, Op, Precision, Rounding, Value, ValueKind,
};
use grossfloat_hdl::{Config, Interface};

use crate::{UnitError, Word, word};

/// The request ports. Unlike the model's request, it may be malformed or hold rubbish.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    pub op: u8,
    pub mode: u8,
    pub digits: usize,
    pub tag: u64,
    pub operands: [Word; 3],
}

/// The response ports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Response {
    pub result: Word,
    pub flags: u8,
    pub cancelled: u64,
    pub tag: u64,
}

/// What makes a unit answer NaN and `invalid`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Malformed {
    Op,
    Mode,
    Digits,
    Len,
    LeadingBit,
    Exponent,
}

impl Malformed {
    pub const ALL: [Self; 6] = [
        Self::Op,
        Self::Mode,
        Self::Digits,
        Self::Len,
        Self::LeadingBit,
        Self::Exponent,
    ];
}

/// The ports of one configuration. As a [`Unit`](crate::Unit), it is the golden model.
#[derive(Clone, Debug)]
pub struct Ports {
    config: Config,
    interface: Interface,
}

impl Ports {
    pub fn new(config: &Config) -> Self {
        Self {
            config: config.clone(),
            interface: Interface::new(config),
        }
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn interface(&self) -> &Interface {
        &self.interface
    }

    /// Packs an operation of this format. The tag keeps the low bits that fit.
    pub fn request(&self, operation: &golden::Request, tag: u64) -> Request {
        let operand = |index| match operation.operands().get(index) {
            Some(value) => self.pack(value),
            None => word::zeros(self.interface.word_bits),
        };
        Request {
            op: operation.op().code(),
            mode: operation.precision().rounding().code(),
            digits: operation.precision().digits(),
            tag: tag & word::mask(self.interface.tag_bits),
            operands: std::array::from_fn(operand),
        }
    }

    /// The response of a correct unit.
    pub fn expected(&self, request: &Request) -> Response {
        self.response(self.operation(request).ok().as_ref(), request.tag)
    }

    /// Reads a response, and refuses one that has the wrong tag or is not canonical.
    pub fn answer(&self, request: &Request, response: &Response) -> Result<Answer, UnitError> {
        let op = self.operation(request).ok().map(|operation| operation.op());
        self.read(op, request.tag, response)
    }

    pub fn operation(&self, request: &Request) -> Result<golden::Request, Malformed> {
        let format = self.config.format();
        let op = Op::from_code(request.op).filter(|op| self.config.has(*op));
        let op = op.ok_or(Malformed::Op)?;
        let rounding = Rounding::from_code(request.mode).ok_or(Malformed::Mode)?;
        let precision = Precision::new(format, request.digits, rounding);
        let precision = precision.or(Err(Malformed::Digits))?;
        let mut flaw = None;
        let words = op.operand_kinds().iter().zip(&request.operands);
        let operands = words.map_while(|(kind, word)| {
            let value = Value::unpack(*kind, format, word.view_bits());
            value.map_err(|cause| flaw = Some(cause)).ok()
        });
        golden::Request::new(op, operands, precision).map_err(|_| match flaw {
            Some(golden::Malformed::LeadingBitClear) => Malformed::LeadingBit,
            Some(golden::Malformed::Exponent(_)) => Malformed::Exponent,
            _ => Malformed::Len,
        })
    }

    /// The model's response to an operation; `None` stands for a malformed request.
    pub fn response(&self, operation: Option<&golden::Request>, tag: u64) -> Response {
        let malformed = || Answer::malformed(self.config.format());
        let answer = operation.map_or_else(malformed, golden::Request::answer);
        Response {
            result: self.pack(&answer.value),
            flags: answer.flags.bits(),
            cancelled: match answer.cancelled {
                Cancelled::Bits(bits) => bits.into(),
                Cancelled::All => self.all_cancelled(),
            },
            tag,
        }
    }

    /// [`Self::answer`], where the operation is known; `None` stands for a malformed request.
    pub fn read(&self, op: Option<Op>, tag: u64, response: &Response) -> Result<Answer, UnitError> {
        let refuse = |cause: String| Err(UnitError::Unreadable(cause));
        if response.tag != tag {
            return refuse(format!("its tag is {}, not {tag}", response.tag));
        }
        if response.cancelled != 0 && !op.is_some_and(Op::reports_cancelled) {
            return refuse("rsp_cancelled must be zero".to_owned());
        }
        let kind = op.map_or(ValueKind::Number, Op::result_kind);
        match Value::unpack_result(kind, self.config.format(), response.result.view_bits()) {
            Err(cause) => refuse(format!("in rsp_result, {cause}")),
            Ok(value) => Ok(Answer {
                value,
                flags: Flags::from_bits(response.flags),
                cancelled: match response.cancelled {
                    all if all == self.all_cancelled() => Cancelled::All,
                    bits => Cancelled::Bits(bits as u32),
                },
            }),
        }
    }

    pub fn all_cancelled(&self) -> u64 {
        word::mask(self.interface.cancelled_bits)
    }

    fn pack(&self, value: &Value) -> Word {
        let bits = self.interface.word_bits;
        let mut packed = word::zeros(bits);
        value.pack_into(&mut packed.view_bits_mut::<Lsb0>()[..bits]);
        packed
    }
}

impl Request {
    /// In the order of [`Interface::request_ports`].
    pub fn port_values(&self) -> [Word; 7] {
        let [a, b, c] = self.operands.clone();
        let (op, mode, digits) = (self.op.into(), self.mode.into(), self.digits as u64);
        let [op, mode, digits, tag] = [op, mode, digits, self.tag].map(word::narrow);
        [op, mode, digits, tag, a, b, c]
    }

    pub fn from_port_values([op, mode, digits, tag, a, b, c]: [Word; 7]) -> Self {
        Self {
            op: op[0] as u8,
            mode: mode[0] as u8,
            digits: digits[0] as usize,
            tag: tag[0],
            operands: [a, b, c],
        }
    }
}

impl Response {
    /// In the order of [`Interface::response_ports`].
    pub fn port_values(&self) -> [Word; 4] {
        let narrow = [self.flags.into(), self.cancelled, self.tag];
        let [flags, cancelled, tag] = narrow.map(word::narrow);
        [self.result.clone(), flags, cancelled, tag]
    }
}
