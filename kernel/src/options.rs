//! What a kernel is compiled for.

use std::str::FromStr;

use grossfloat_golden::{Flags, Format, Kind, Number, ParseError, Precision, Rounded, Rounding};

/// What a program's arithmetic means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Accuracy {
    /// Floating point. `prec` starts at this many digits. Inputs and constants are used as they
    /// are given, so round them first.
    Digits(usize),
    /// Real arithmetic, with each output within 2^-N of the truth, relatively.
    ///
    /// Every value has a radius. `prec` starts at 1, and the row starts again with more digits when
    /// a branch is undecided, an output is too wide, a divisor or radicand may be zero, or an
    /// operand or result is not finite. So a program may neither overwrite its inputs nor set `prec`.
    ///
    /// Give inputs and constants as [`Precision::full`] rounds them, with their flags: an inexact
    /// one gets a radius.
    Bits(usize),
}

impl Accuracy {
    /// The greatest `N` of [`Self::Bits`].
    pub const MAX_BITS: usize = 65_535;
}

/// What a kernel is compiled for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    pub format: Format,
    pub accuracy: Accuracy,
    /// Whether the text of an input, or of a table's entry, stands for the nearest binary64.
    pub doubles: bool,
    /// The most turns that a row's loops may take together, in one pass.
    pub max_steps: u32,
    /// Under [`Accuracy::Bits`], each real output is the exact one rounded to nearest-even at `N` bits.
    pub nearest: bool,
    /// Under [`Accuracy::Bits`], an output also passes once its bound is under this.
    pub tolerance: Option<Tolerance>,
    /// Whether the model gives [`Answer::radii`](crate::Answer::radii).
    pub reports_radii: bool,
    /// Under [`Accuracy::Bits`], the digits of a row's first pass.
    pub first_digits: usize,
}

impl Options {
    pub const DEFAULT_MAX_STEPS: u32 = 1_000_000;

    pub const fn new(format: Format, accuracy: Accuracy) -> Self {
        Self {
            format,
            accuracy,
            doubles: false,
            max_steps: Self::DEFAULT_MAX_STEPS,
            nearest: false,
            tolerance: None,
            reports_radii: false,
            first_digits: 1,
        }
    }

    /// `prec` at a row's start.
    pub fn starting_digits(&self) -> usize {
        match self.accuracy {
            Accuracy::Digits(digits) => digits,
            Accuracy::Bits(_) => self.first_digits.clamp(1, self.format.max_digits()),
        }
    }

    /// The most bits that an input has.
    pub fn input_bits(&self) -> usize {
        let bits = self.input_precision().bits();
        match self.doubles {
            true => bits.min(f64::MANTISSA_DIGITS as usize),
            false => bits,
        }
    }

    /// False if inputs are doubles, and some double is rounded on its way in.
    pub(crate) fn has_exact_doubles(&self) -> bool {
        let holds = |it: f64| self.input_precision().from_f64(it.to_bits()).is_exact();
        !self.doubles || (holds(f64::MAX) && holds(f64::from_bits(1)))
    }

    /// What inputs and constants are rounded to.
    pub fn input_precision(&self) -> Precision {
        let full = Precision::full(self.format);
        match self.accuracy {
            Accuracy::Digits(digits) => full.with_digits(digits).unwrap_or(full),
            Accuracy::Bits(_) => full,
        }
    }

    /// Whether an input can have more than one digit.
    pub(crate) const fn has_long_inputs(&self) -> bool {
        let bits = if self.doubles {
            53
        } else {
            self.format.max_bits()
        };
        bits > self.format.digit_bits()
    }

    pub(crate) fn input(&self, text: &str) -> Result<Rounded, ParseError> {
        match self.doubles {
            true => nearest_double(text).map(|it| self.input_precision().from_f64(it.to_bits())),
            false => self.input_precision().parse(text),
        }
    }
}

fn nearest_double(text: &str) -> Result<f64, ParseError> {
    // The standard library is quicker, where it knows the form. It gives up on a huge exponent.
    if text.len() < 100
        && let Ok(double) = text.parse()
    {
        return Ok(double);
    }
    // Rounding to odd leaves the second rounding to be the only one that counts.
    let odd = Precision::full(Format::default()).with_rounding(Rounding::Odd);
    Ok(odd.parse(text)?.value.to_f64())
}

/// A positive bound on an absolute error, read from text and rounded down to 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tolerance {
    integer: u64,
    scale: i64,
}

impl Tolerance {
    fn precision() -> Precision {
        let format = Format::new(63, 0, 30).expect("it is within the limits");
        Precision::full(format).with_rounding(Rounding::TowardZero)
    }

    /// Its value, in a format of its own.
    pub fn value(self) -> Number {
        Self::precision()
            .from_parts(false, &[self.integer], self.scale)
            .value
    }

    /// Rounded down to the widened format, as an exact number.
    pub(crate) fn at_most(self, format: Format) -> Rounded {
        let down = Precision::full(format.widened()).with_rounding(Rounding::TowardZero);
        Rounded::new(
            down.from_parts(false, &[self.integer], self.scale).value,
            Flags::NONE,
        )
    }
}

impl FromStr for Tolerance {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let value = Self::precision()
            .parse(text)
            .map_err(|it| it.to_string())?
            .value;
        match value.to_parts() {
            (&[integer], scale) if value.kind() == Kind::Finite && !value.is_negative() => {
                Ok(Self { integer, scale })
            }
            _ => Err("a tolerance must be a positive number".into()),
        }
    }
}
