//! Numbers as a core's registers hold them, and their beats.

use grossfloat_golden::{Flags, Format, Kind, Number, Precision, Rounded};
use grossfloat_hdl::{Field, engine::layout::number, stream::BEAT_BITS};
use num_bigint::BigUint;

use crate::{UnitError, stream::Packet};

/// The low bits of `value`, in their place.
pub const fn put(field: Field, value: u64) -> u64 {
    (value & (u64::MAX >> (BEAT_BITS - field.width))) << field.lsb
}

pub const fn get(beat: u64, field: Field) -> u64 {
    beat >> field.lsb & (u64::MAX >> (BEAT_BITS - field.width))
}

/// `±integer · 2^scale`, which need not be within a format's range.
#[derive(Clone, Debug)]
pub struct Wire {
    pub negative: bool,
    pub kind: Kind,
    pub integer: BigUint,
    pub scale: i64,
    /// The fewest digits at which it is sent.
    pub len: usize,
    pub flags: Flags,
    /// In a response, the low bits of the exponent before rounding.
    pub exact_exponent: u64,
}

impl Wire {
    pub fn new(negative: bool, integer: impl Into<BigUint>, scale: i64) -> Self {
        let integer = integer.into();
        let kind = if integer.bits() == 0 {
            Kind::Zero
        } else {
            Kind::Finite
        };
        Self {
            integer,
            scale,
            ..Self::special(negative, kind)
        }
    }

    pub const fn special(negative: bool, kind: Kind) -> Self {
        Self {
            negative,
            kind,
            integer: BigUint::ZERO,
            scale: 0,
            len: 1,
            flags: Flags::NONE,
            exact_exponent: 0,
        }
    }

    pub const fn zero() -> Self {
        Self::special(false, Kind::Zero)
    }

    pub fn of(number: &Number) -> Self {
        if number.kind() != Kind::Finite {
            return Self::special(number.is_negative(), number.kind());
        }
        let (words, scale) = number.to_parts();
        let halves = words
            .iter()
            .flat_map(|&word| [word as u32, (word >> 32) as u32]);
        Self {
            len: number.len(),
            ..Self::new(number.is_negative(), BigUint::new(halves.collect()), scale)
        }
    }

    pub fn flagged(rounded: &Rounded) -> Self {
        Self {
            flags: rounded.flags,
            ..Self::of(&rounded.value)
        }
    }

    /// That of the leading bit.
    pub fn exponent(&self) -> i64 {
        self.scale + self.integer.bits() as i64 - 1
    }

    /// The magnitude in whole units of `2^unit`.
    pub fn in_units(&self, unit: i64) -> BigUint {
        match self.scale - unit {
            up @ 0.. => &self.integer << up,
            down => &self.integer >> -down,
        }
    }

    pub fn write(&self, format: Format, packet: &mut Packet) {
        let head = put(number::KIND, self.kind as u64)
            | put(number::SIGN, self.negative.into())
            | put(number::FLAGS, self.flags.bits().into())
            | put(number::EXACT_EXPONENT, self.exact_exponent);
        let Some(zeros) = self.integer.trailing_zeros() else {
            return packet.push(head | put(number::LEN, 1));
        };
        let width = format.digit_bits();
        let len = ((self.integer.bits() - zeros) as usize)
            .div_ceil(width)
            .max(self.len);
        let exponent = put(number::EXPONENT, self.exponent().cast_unsigned());
        packet.push(head | exponent | put(number::LEN, len as u64));
        let digits = self.in_units(self.exponent() + 1 - (len * width) as i64);
        for digit in (0..len).rev() {
            for lsb in (0..width).step_by(BEAT_BITS).rev() {
                let bits = (&digits >> (digit * width + lsb)).iter_u64_digits().next();
                let width = BEAT_BITS.min(width - lsb);
                packet.push(put(Field { lsb: 0, width }, bits.unwrap_or(0)));
            }
        }
    }

    /// Takes a number from the front of `beats`, and ignores nothing: it must be as an engine gives it.
    pub fn read(format: Format, beats: &mut &[u64]) -> Result<Self, UnitError> {
        let unreadable = |what: &str| UnitError::Unreadable(what.to_owned());
        let &head = beats
            .first()
            .ok_or_else(|| unreadable("a number is missing"))?;
        let kinds = [Kind::Zero, Kind::Finite, Kind::Infinite, Kind::Nan];
        let kind = kinds[get(head, number::KIND) as usize];
        let (width, len) = (format.digit_bits(), get(head, number::LEN) as usize);
        let pieces = width.div_ceil(BEAT_BITS);
        let count = 1 + if kind == Kind::Finite {
            len * pieces
        } else {
            0
        };
        let (own, rest) =
            (beats.split_at_checked(count)).ok_or_else(|| unreadable("a number is cut short"))?;
        *beats = rest;
        let joined = |high: BigUint, &beat: &u64| (high << BEAT_BITS) + beat;
        let digits = own[1..]
            .chunks(pieces)
            .map(|digit| digit.iter().fold(BigUint::ZERO, joined));
        let exponent = i64::from((get(head, number::EXPONENT) as u32).cast_signed());
        let wire = Self {
            integer: digits.fold(BigUint::ZERO, |high, digit| (high << width) + digit),
            scale: exponent + 1 - (len * width) as i64,
            flags: Flags::from_bits(get(head, number::FLAGS) as u8),
            exact_exponent: get(head, number::EXACT_EXPONENT),
            ..Self::special(get(head, number::SIGN) == 1, kind)
        };
        let mut canonical = Vec::with_capacity(count);
        wire.write(format, &mut canonical);
        let is_flawed = (kind == Kind::Nan && wire.negative) || (kind == Kind::Finite && len == 0);
        match canonical == own && !is_flawed {
            true => Ok(wire),
            false => Err(unreadable(
                "a number has a stray bit, or not its shortest length",
            )),
        }
    }

    /// The same as a number of the format, which must hold it.
    pub fn to_number(&self, format: Format) -> Result<Number, UnitError> {
        let magnitude = match self.kind {
            Kind::Zero => Number::zero(format),
            Kind::Infinite => Number::infinity(format),
            Kind::Nan => Number::nan(format),
            Kind::Finite => {
                let words = self.integer.to_u64_digits();
                let rounded = Precision::full(format).from_parts(false, &words, self.scale);
                if !rounded.is_exact() {
                    return Err(UnitError::Unreadable(
                        "a number is outside the format".into(),
                    ));
                }
                rounded.value
            }
        };
        Ok(if self.negative { -magnitude } else { magnitude })
    }
}
