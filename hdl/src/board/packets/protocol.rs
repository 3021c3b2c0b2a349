//! The bytes of the link that carries packets, for the design and the host alike.
//!
//! Beats travel in two streams of bytes, one each way. A frame says where in its stream its bytes
//! belong, so one that is sent again changes nothing. `docs/reference/boards.md` explains it.
//!
//! ```text
//! request  kind, sequence number, [sent before, received so far, bytes], CRC
//! answer   kind + 0x80, sequence number, identity, is open, received so far, used, [bytes], CRC
//! ```

use grossfloat_golden::{Format, Signature};

use crate::{
    Arch, Spec,
    board::protocol::HEADER_BYTES,
    engine::layout::{PROGRAM_WORDS, REGISTER_WORDS},
};

/// The first byte of an identity.
pub const VERSION: u8 = 2;

/// The kind of request that resets the design, and starts both streams.
pub const OPEN: u8 = 0x10;
/// The kind of request that carries bytes, and fetches them.
pub const EXCHANGE: u8 = 0x11;

/// Eight bytes of `tdata`, the lowest first, and one that is 1 for `tlast`.
pub const BEAT_BYTES: usize = 9;
/// The bytes that a board holds of each stream.
pub const QUEUE_BYTES: usize = 1024;
/// A place in a stream counts bytes modulo twice that, so that full differs from empty.
pub const PLACES: usize = 2 * QUEUE_BYTES;
pub const PLACE_BYTES: usize = 2;

pub const IDENTITY_BYTES: usize = 17;
/// The bytes of an exchange before those of the stream.
pub const REQUEST_HEAD_BYTES: usize = HEADER_BYTES + 2 * PLACE_BYTES;
/// The bytes of an answer before those of the stream.
pub const ANSWER_HEAD_BYTES: usize = HEADER_BYTES + IDENTITY_BYTES + 1 + 2 * PLACE_BYTES;

/// Set in an engine's window where that holds the sizes of its memories.
const SIZES: u32 = 1 << 31;

/// An architecture's byte in an identity. The parallel unit has another link.
const fn code(arch: Arch) -> u32 {
    match arch {
        Arch::Parallel => 0,
        Arch::DigitSerial => 1,
        Arch::Engine => 2,
        Arch::Dataflow => 3,
    }
}

/// What a board says of itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Identity {
    /// Without the name and the DSP tile, which change no result. A kernel's core has only its
    /// format, and in `window` a checksum of the kernel and of the options that shape its rows.
    pub parameters: Spec,
    /// The design's clock rate, rounded down.
    pub mhz: u8,
}

impl Identity {
    pub fn new(parameters: &Spec, clock_hz: u32) -> Self {
        let mut parameters = parameters.clone();
        (parameters.name, parameters.dsp) = (None, None);
        if parameters.is_for_kernel() {
            let rows = parameters.of_rows();
            let text = serde_json::to_vec(&rows).expect("a spec is plain data");
            parameters = Spec::new(Arch::Dataflow, rows.format().unwrap_or_default());
            parameters.window = Some(crc32fast::hash(&text).max(1).into());
        }
        let mhz = (clock_hz / 1_000_000).clamp(1, 255) as u8;
        Self { parameters, mhz }
    }

    /// The version, `t` in two bytes, `T`, `E`, three bytes with a bit for each op code, the lanes
    /// in two, the architecture, the cores, the window in four, and the MHz. What is absent is zero.
    ///
    /// An engine has no window. Unless its memories have the default sizes, their logarithms take
    /// two of those bytes: the program's, and then the registers'.
    pub fn to_bytes(&self) -> [u8; IDENTITY_BYTES] {
        let p = &self.parameters;
        let has = |row: &&Signature| p.ops.iter().flatten().any(|name| name == row.name);
        let ops = Signature::all().filter(has).map(|row| 1 << row.code);
        let sizes = [
            p.program_words.unwrap_or(PROGRAM_WORDS),
            p.registers.unwrap_or(REGISTER_WORDS),
        ];
        let logarithms =
            (sizes != [PROGRAM_WORDS, REGISTER_WORDS]).then(|| sizes.map(usize::trailing_zeros));
        let sizes = logarithms.map(|[words, registers]| u64::from(SIZES | registers << 8 | words));
        let fields: [(u64, usize); 10] = [
            (VERSION.into(), 1),
            (p.t.into(), 2),
            (p.big_t.into(), 1),
            (p.exp_bits.into(), 1),
            (ops.sum(), 3),
            (p.lanes.unwrap_or(0) as u64, 2),
            (code(p.arch).into(), 1),
            (p.cores.unwrap_or(0) as u64, 1),
            (p.window.or(sizes).unwrap_or(0), 4),
            (self.mhz.into(), 1),
        ];
        let little_endian =
            |(value, bytes): (u64, usize)| value.to_le_bytes().into_iter().take(bytes);
        let mut bytes = fields.into_iter().flat_map(little_endian);
        std::array::from_fn(|_| bytes.next().unwrap_or(0))
    }

    /// The identity in these bytes, if it is a possible one of this version.
    pub fn from_bytes(bytes: [u8; IDENTITY_BYTES]) -> Option<Self> {
        let mut rest = &bytes[1..];
        let [t, big_t, exp_bits, ops, lanes, arch, cores, window, mhz] =
            [2, 1, 1, 3, 2, 1, 1, 4, 1].map(|width| {
                let field;
                (field, rest) = rest.split_at(width);
                (field.iter().rev()).fold(0, |value, &byte| value << 8 | u32::from(byte))
            });
        let given = |value: u32| (value != 0).then_some(value as usize);
        let arch = *(Arch::ALL.iter()).find(|known| arch != 0 && code(**known) == arch)?;
        let mut parameters = Spec::new(arch, Format::new(t, big_t, exp_bits).ok()?);
        let rows = Signature::all().filter(|row| ops >> row.code & 1 == 1);
        parameters.ops = given(ops).map(|_| rows.map(|row| row.name.to_owned()).collect());
        (parameters.lanes, parameters.cores) = (given(lanes), given(cores));
        if arch == Arch::Engine && window & SIZES != 0 {
            let size = |byte: u32| 1_usize.checked_shl(window >> (8 * byte) & 0xff);
            (parameters.program_words, parameters.registers) = (Some(size(0)?), Some(size(1)?));
        } else {
            parameters.window = given(window).map(|bits| bits as u64);
        }
        let mhz = given(mhz)? as u8;
        Some(Self { parameters, mhz }).filter(|identity| identity.to_bytes() == bytes)
    }
}
