//! A number with a bound on its error, and how that bound passes through each operation.

use std::{cmp::Ordering, f64::consts::LOG10_2};

use grossfloat_files::numeral::{Exact, Numeral};
use grossfloat_golden::{Flags, Format, Number, ParseError, Precision, Rounded, Rounding};

use crate::Magnitude;

/// All values within `radius` of `center`. The true value is one of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ball {
    pub(crate) center: Number,
    pub(crate) radius: Magnitude,
}

/// Text that gives no value in the format's range.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    #[error(transparent)]
    Unreadable(#[from] ParseError),
    #[error("{0:.40} is not a finite number")]
    NotFinite(String),
    #[error("{text:.40} is out of the format's range, 2^{} to 2^{}; try a larger --exp-bits", format.emin(), format.emax() + 1)]
    OutOfRange { text: String, format: Format },
    #[error("out of memory: the terms need more than this process may have")]
    OutOfMemory,
}

/// No radius is smaller, unless it is zero. Repeated squaring would otherwise wrap its exponent.
const LEAST_RADIUS: Magnitude = Magnitude::two_to(-(1 << 40));

impl Ball {
    /// The text rounded to `T+1` digits, with the error of that rounding.
    pub fn parse(text: &str, format: Format) -> Result<Self, InputError> {
        let full = Precision::full(format);
        Self::of_input(text, full.parse(text)?, full)
    }

    /// As [`parse`](Self::parse), with the text's exact value.
    pub(crate) fn parse_with_value(
        text: &str,
        format: Format,
    ) -> Result<(Self, Exact), InputError> {
        let full = Precision::full(format);
        match Numeral::parse(text) {
            Ok(Numeral::Finite(exact)) => {
                Ok((Self::of_input(text, full.round_exact(&exact), full)?, exact))
            }
            _ => Err(Self::parse(text, format).expect_err("it is no finite number")),
        }
    }

    fn of_input(text: &str, read: Rounded, full: Precision) -> Result<Self, InputError> {
        let format = full.format();
        let text = || text.trim().to_owned();
        if read.flags.contains(Flags::OVERFLOW) || read.flags.contains(Flags::UNDERFLOW) {
            return Err(InputError::OutOfRange {
                text: text(),
                format,
            });
        }
        if !read.value.is_finite() {
            return Err(InputError::NotFinite(text()));
        }
        Ok(Self::rounded(read, full, Magnitude::ZERO))
    }

    /// The values within `radius` of a finite number.
    pub fn around(center: Number, radius: &Number) -> Self {
        let radius = Magnitude::above(radius);
        Self { center, radius }
    }

    /// A finite number that has no error.
    pub(crate) fn exact(center: Number) -> Self {
        Self {
            center,
            radius: Magnitude::ZERO,
        }
    }

    /// A result rounded to nearest, whose operands' errors move it by `spread` at most.
    ///
    /// After an overflow the center is infinite, and the radius means nothing.
    pub(crate) fn rounded(result: Rounded, precision: Precision, spread: Magnitude) -> Self {
        let rounding = if result.flags.contains(Flags::UNDERFLOW) {
            Magnitude::two_to(precision.format().emin().into())
        } else if result.is_exact() {
            Magnitude::ZERO
        } else {
            Magnitude::two_to(i64::from(result.value.exponent()) - precision.bits() as i64)
        };
        let radius = spread + rounding;
        Self {
            center: result.value,
            radius: if radius.is_zero() {
                radius
            } else {
                radius.max(LEAST_RADIUS)
            },
        }
    }

    pub fn center(&self) -> &Number {
        &self.center
    }

    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    /// A bound on the center's error over the true value; `None` if that may be zero and is not
    /// known to be.
    pub fn relative_error(&self) -> Option<Magnitude> {
        if self.is_exact() {
            return Some(Magnitude::ZERO);
        }
        (!self.may_be_zero()).then(|| self.radius / self.lower())
    }

    /// Whether the relative error is under `2^-bits`.
    pub fn has_bits(&self, bits: u32) -> bool {
        self.relative_error()
            .is_some_and(|error| error < tolerance(bits))
    }

    /// The least and the greatest value, rounded outward, in the widest format.
    pub fn ends(&self) -> (Number, Number) {
        let wide = Precision::full(widest_format());
        let radius = self.radius.to_number(wide.with_rounding(Rounding::Up));
        (
            wide.with_rounding(Rounding::Down)
                .sub(&self.center, &radius)
                .value,
            wide.with_rounding(Rounding::Up)
                .add(&self.center, &radius)
                .value,
        )
    }

    /// The longest decimal that every value in the ball rounds to, if there is one.
    pub fn certain_decimal(&self) -> Option<String> {
        let held = self.center.format().max_bits() as f64;
        if self.is_exact() {
            return Some(exact_decimal(&self.center, (held * LOG10_2) as usize + 2));
        }
        let known = (-self.relative_error()?.log2()).min(held);
        let (low, high) = self.ends();
        // Rounding is monotonic, so what both ends round to, all between them do.
        (1..=(known * LOG10_2) as usize + 2)
            .rev()
            .find_map(|figures| {
                let [low, high] =
                    [&low, &high].map(|end| end.to_decimal(figures, Rounding::NearestEven));
                (low == high).then_some(low)
            })
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    pub(crate) fn is_exact_zero(&self) -> bool {
        self.is_exact() && self.center.is_zero()
    }

    pub(crate) fn may_be_zero(&self) -> bool {
        self.lower().is_zero()
    }

    /// Whether the error is as large as the value, so that not even its sign is known.
    pub(crate) fn is_swamped(&self) -> bool {
        self.may_be_zero() && !self.is_exact()
    }

    /// No value in the ball is larger in magnitude.
    pub(crate) fn upper(&self) -> Magnitude {
        Magnitude::above(&self.center) + self.radius
    }

    /// No value in the ball is smaller in magnitude.
    pub(crate) fn lower(&self) -> Magnitude {
        Magnitude::below(&self.center).sub_down(self.radius)
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            center: -&self.center,
            radius: self.radius,
        }
    }

    pub(crate) fn abs(&self) -> Self {
        Self {
            center: self.center.abs(),
            radius: self.radius,
        }
    }

    /// Holds the larger of any two values in the balls.
    pub(crate) fn max(&self, other: &Self) -> Self {
        let larger = if self.center.compare(&other.center) == Some(Ordering::Less) {
            other
        } else {
            self
        };
        let wide = Precision::full(widest_format());
        let gap = Self::rounded(
            wide.sub(&self.center, &other.center),
            wide,
            self.radius + other.radius,
        );
        Self {
            center: larger.center.clone(),
            radius: if gap.center.is_finite() && !gap.may_be_zero() {
                larger.radius
            } else {
                self.radius.max(other.radius)
            },
        }
    }

    pub(crate) fn widened(&self, by: Magnitude) -> Self {
        Self {
            center: self.center.clone(),
            radius: self.radius + by,
        }
    }

    /// The ball around the center's first `len` digits.
    pub(crate) fn section(&self, len: usize) -> Self {
        if len >= self.center.len() {
            return self.clone();
        }
        let bits = len * self.center.format().digit_bits();
        let last_bit = Magnitude::two_to(i64::from(self.center.exponent()) + 1 - bits as i64);
        Self {
            center: self.center.section(len),
            radius: self.radius + last_bit,
        }
    }

    /// The ball with its center rounded to nearest, on the host, as input is.
    pub(crate) fn rounded_to(&self, precision: Precision) -> Self {
        Self::rounded(precision.round(&self.center), precision, self.radius)
    }

    pub(crate) fn product_spread(&self, other: &Self) -> Magnitude {
        self.upper() * other.radius + Magnitude::above(&other.center) * self.radius
    }

    /// `None` if the divisor may be zero.
    pub(crate) fn quotient_spread(&self, divisor: &Self) -> Option<Magnitude> {
        (!divisor.may_be_zero()).then(|| {
            let quotient = Magnitude::above(&self.center) / Magnitude::below(&divisor.center);
            (self.radius + quotient * divisor.radius) / divisor.lower()
        })
    }

    /// `None` if the radicand may be negative.
    pub(crate) fn root_spread(&self) -> Option<Magnitude> {
        if self.is_exact_zero() {
            return Some(Magnitude::ZERO);
        }
        let positive = !self.may_be_zero() && !self.center.is_negative();
        positive.then(|| self.radius / self.lower().sqrt_down().scaled(1))
    }
}

/// `2^-bits`.
pub(crate) fn tolerance(bits: u32) -> Magnitude {
    Magnitude::two_to(-i64::from(bits))
}

/// A format that holds every number of every other, for bookkeeping on the host.
pub(crate) fn widest_format() -> Format {
    Format::new(63, 63, 30).expect("these are the limits")
}

/// The number in full if `figures` suffice, and otherwise rounded to that many.
fn exact_decimal(number: &Number, figures: usize) -> String {
    let [down, up] = [Rounding::Down, Rounding::Up].map(|mode| number.to_decimal(figures, mode));
    if down != up {
        return number.to_decimal(figures, Rounding::NearestEven);
    }
    let (digits, exponent) = up.split_at(up.find('e').unwrap_or(up.len()));
    match digits.contains('.') {
        true => {
            digits
                .trim_end_matches('0')
                .trim_end_matches('.')
                .to_owned()
                + exponent
        }
        false => up,
    }
}
