//! Values to and from the words on a unit's ports.
//!
//! From bit 0 up, a number is: `T+1` digits with the leading one highest, the exponent in two's
//! complement, the length, two bits of [`Kind`], and the sign. Other values take the low bits.

use std::ops::Range;

use bitvec::prelude::*;

use crate::{Format, Kind, Number, Value, ValueKind, words, words::Storage};

/// Why a word holds no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Malformed {
    #[error("the word has {found} bits, but the value takes {wanted}")]
    ShortWord { found: usize, wanted: usize },
    #[error("the length is {0}, which is not 1 to T+1")]
    Length(usize),
    #[error("the leading bit is clear")]
    LeadingBitClear,
    #[error("the exponent is {0}, which is below emin")]
    Exponent(i32),
    #[error("a bit that a result leaves clear is set, or the length is not the shortest")]
    NotCanonical,
}

/// The fields above the digits.
struct Layout {
    exponent: Range<usize>,
    len: Range<usize>,
    kind: Range<usize>,
    sign: usize,
}

impl Layout {
    fn of(format: Format) -> Self {
        let exponent = format.max_bits();
        let len = exponent + format.exp_bits() as usize;
        let kind = len + format.max_digits().ilog2() as usize + 1;
        Self {
            exponent: exponent..len,
            len: len..kind,
            kind: kind..kind + 2,
            sign: kind + 2,
        }
    }
}

/// Where the words of a significand lie, from the top down, for its first `bits` bits.
fn word_fields(format: Format, bits: usize) -> impl Iterator<Item = Range<usize>> {
    let top = format.max_bits();
    let offsets = (0..bits).step_by(64);
    offsets.map(move |offset| top - bits.min(offset + 64)..top - offset)
}

impl ValueKind {
    /// The low bits of a word that a value of this kind takes.
    pub fn packed_bits(self, format: Format) -> usize {
        match self {
            Self::Number => Layout::of(format).sign + 1,
            Self::Bits(width) => width,
            Self::Integer => 32,
            Self::Order => 2,
        }
    }
}

impl Number {
    /// The number as a word of its own width.
    pub fn pack(&self) -> BitVec<u32, Lsb0> {
        let mut word = BitVec::repeat(false, ValueKind::Number.packed_bits(self.format));
        self.pack_into(&mut word);
        word
    }

    /// Writes the number to the low bits of `word`, and clears the others.
    ///
    /// # Panics
    ///
    /// If the word is shorter than [`ValueKind::packed_bits`].
    pub fn pack_into<T: BitStore>(&self, word: &mut BitSlice<T, Lsb0>) {
        let layout = Layout::of(self.format);
        word.fill(false);
        for (field, bits) in word_fields(self.format, self.bits()).zip(self.words().iter().rev()) {
            let unused = 64 - field.len();
            word[field].store_le(bits >> unused);
        }
        word[layout.exponent].store_le(self.exponent);
        word[layout.len].store_le(self.len);
        word[layout.kind].store_le(self.kind as u8);
        word.set(layout.sign, self.negative);
    }

    /// Reads an operand as a unit does. It ignores digits past the length, the other fields of a
    /// zero, an infinity or NaN, and bits above the sign.
    pub fn unpack<T: BitStore>(
        format: Format,
        word: &BitSlice<T, Lsb0>,
    ) -> Result<Self, Malformed> {
        let word = low_bits(word, ValueKind::Number.packed_bits(format))?;
        let layout = Layout::of(format);
        let negative = word[layout.sign];
        match word[layout.kind].load_le::<u8>() {
            0 => return Ok(Self::special(format, Kind::Zero, negative)),
            2 => return Ok(Self::special(format, Kind::Infinite, negative)),
            3 => return Ok(Self::nan(format)),
            _ => {}
        }
        let len: usize = word[layout.len].load_le();
        if !(1..=format.max_digits()).contains(&len) {
            return Err(Malformed::Length(len));
        }
        let exponent: i32 = word[layout.exponent].load_le();
        if exponent < format.emin() {
            return Err(Malformed::Exponent(exponent));
        }
        let bits = len * format.digit_bits();
        let significand = Storage::build(bits, |words| {
            for (field, bits) in word_fields(format, bits).zip(words.iter_mut().rev()) {
                let unused = 64 - field.len();
                *bits = word[field].load_le::<u64>() << unused;
            }
        });
        if !words::top_bit(significand.words()) {
            return Err(Malformed::LeadingBitClear);
        }
        Ok(Self {
            significand,
            format,
            exponent,
            len: len as u16,
            kind: Kind::Finite,
            negative,
        })
    }
}

impl Value {
    /// Writes the value to the low bits of `word`, and clears the others.
    ///
    /// # Panics
    ///
    /// If the word is too short for a number, or empty.
    pub fn pack_into<T: BitStore>(&self, word: &mut BitSlice<T, Lsb0>) {
        let raw = match self {
            Self::Number(number) => return number.pack_into(word),
            Self::Bits(bits) => *bits,
            Self::Integer(n) => n.cast_unsigned().into(),
            Self::Order(order) => Self::order_code(*order) as u128,
        };
        word.fill(false);
        let width = word.len().min(128);
        word[..width].store_le(raw);
    }

    /// Reads an operand as a unit does; see [`Number::unpack`].
    pub fn unpack<T: BitStore>(
        kind: ValueKind,
        format: Format,
        word: &BitSlice<T, Lsb0>,
    ) -> Result<Self, Malformed> {
        let word = low_bits(word, kind.packed_bits(format))?;
        Ok(match kind {
            ValueKind::Number => Self::Number(Number::unpack(format, word)?),
            ValueKind::Bits(_) => Self::Bits(word.load_le()),
            ValueKind::Integer => Self::Integer(word.load_le()),
            ValueKind::Order => Self::Order(Self::ORDERS[word.load_le::<usize>()].0),
        })
    }

    /// Reads a result, and ignores nothing: the word must be the one that a correct unit gives.
    pub fn unpack_result<T: BitStore>(
        kind: ValueKind,
        format: Format,
        word: &BitSlice<T, Lsb0>,
    ) -> Result<Self, Malformed> {
        let value = match Self::unpack(kind, format, word)? {
            Self::Number(number) => Self::Number(number.trimmed()),
            other => other,
        };
        let mut canonical = BitVec::<T, Lsb0>::repeat(false, word.len());
        value.pack_into(&mut canonical);
        if canonical == word {
            Ok(value)
        } else {
            Err(Malformed::NotCanonical)
        }
    }
}

fn low_bits<T: BitStore>(
    word: &BitSlice<T, Lsb0>,
    wanted: usize,
) -> Result<&BitSlice<T, Lsb0>, Malformed> {
    let found = word.len();
    word.get(..wanted)
        .ok_or(Malformed::ShortWord { found, wanted })
}
