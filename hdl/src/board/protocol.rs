//! The bytes of the serial link, for the design and the host alike. `docs/reference/boards.md` explains them.
//!
//! Every field is little-endian. A request's kind is its number of operands.
//!
//! ```text
//! request  kind, sequence number, [op and mode, digits, operands], CRC
//! answer   kind + 0x80, sequence number, identity, [flags, cancelled, result], CRC
//! ```

use grossfloat_golden::{Format, Op};

use crate::{Config, Interface};

/// The first byte of an identity. It will stay there whatever else changes.
pub const VERSION: u8 = 1;

/// Opens and closes a frame.
pub const DELIMITER: u8 = 0x7e;
/// Within a frame, a delimiter or an escape is sent as an escape and itself XOR [`ESCAPED`].
pub const ESCAPE: u8 = 0x7d;
pub const ESCAPED: u8 = 0x20;

/// The kind of request that has no operation, and is answered with the identity alone.
pub const IDENTIFY: u8 = 0;
pub const MOST_OPERANDS: u8 = 3;
/// Set in the kind of an answer.
pub const ANSWER: u8 = 0x80;

pub const SEQUENCE_BYTES: usize = 4;
/// The kind and the sequence number.
pub const HEADER_BYTES: usize = 1 + SEQUENCE_BYTES;
pub const DIGITS_BYTES: usize = 2;
pub const IDENTITY_BYTES: usize = 10;
pub const CANCELLED_BYTES: usize = 2;
pub const CRC_BYTES: usize = 4;

/// The part of the buffer that a host keeps free of operations, to ask for the identity.
pub const SPARE_BYTES: usize = 256;

const _: () = assert!(
    Op::ALL[Op::ALL.len() - 1].code() < 24,
    "the identity has no bit for this operation: it needs a new version"
);

/// What a board says of itself: the version, `t` in two bytes, `T`, `E`, three bytes with a bit for
/// each op code, and the lanes less one in two.
pub fn identity(config: &Config) -> [u8; IDENTITY_BYTES] {
    let format = config.format();
    let [t0, t1, ..] = format.t().to_le_bytes();
    let (big_t, exp_bits) = (format.big_t() as u8, format.exp_bits() as u8);
    let ops: u32 = config.ops().map(|op| 1 << op.code()).sum();
    let [ops0, ops1, ops2, _] = ops.to_le_bytes();
    let [lanes0, lanes1, ..] = (config.lanes() - 1).to_le_bytes();
    [
        VERSION, t0, t1, big_t, exp_bits, ops0, ops1, ops2, lanes0, lanes1,
    ]
}

/// The format, operations and lanes in an identity of this version, if it is a possible one.
pub fn read_identity(bytes: [u8; IDENTITY_BYTES]) -> Option<Config> {
    let [_, t0, t1, big_t, exp_bits, ops0, ops1, ops2, lanes0, lanes1] = bytes;
    let t = u16::from_le_bytes([t0, t1]);
    let format = Format::new(t.into(), big_t.into(), exp_bits.into()).ok()?;
    let ops = u32::from_le_bytes([ops0, ops1, ops2, 0]);
    let ops = Op::ALL.into_iter().filter(|op| ops >> op.code() & 1 == 1);
    let lanes = usize::from(u16::from_le_bytes([lanes0, lanes1])) + 1;
    let config = Config::new(format)
        .with_ops(ops)
        .ok()?
        .with_lanes(lanes)
        .ok()?;
    (identity(&config) == bytes).then_some(config)
}

/// The sizes that follow from a format and a set of operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    word_bytes: usize,
}

impl Layout {
    pub fn new(config: &Config) -> Self {
        Self {
            word_bytes: Interface::new(config).word_bits.div_ceil(8),
        }
    }

    /// The bytes of an operand or a result.
    pub fn word_bytes(self) -> usize {
        self.word_bytes
    }

    /// The bytes of a request before its CRC.
    pub fn request_bytes(self, kind: u8) -> usize {
        match kind {
            IDENTIFY => HEADER_BYTES,
            operands => HEADER_BYTES + 1 + DIGITS_BYTES + usize::from(operands) * self.word_bytes,
        }
    }

    /// The bytes, before the CRC, of the answer to that kind of request.
    pub fn answer_bytes(self, kind: u8) -> usize {
        match kind {
            IDENTIFY => HEADER_BYTES + IDENTITY_BYTES,
            _ => HEADER_BYTES + IDENTITY_BYTES + 1 + CANCELLED_BYTES + self.word_bytes,
        }
    }

    /// The bytes of unanswered requests that a board can hold. The least is what a host needs in
    /// flight to hide a USB adapter's delay.
    pub fn buffer_bytes(self) -> usize {
        let longest = most_on_the_wire(self.request_bytes(MOST_OPERANDS));
        (longest + SPARE_BYTES).next_power_of_two().max(2048)
    }
}

/// The length of a frame with this much content if every byte is escaped.
pub const fn most_on_the_wire(content_bytes: usize) -> usize {
    2 * (content_bytes + CRC_BYTES) + 2
}
