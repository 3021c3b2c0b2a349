//! A kernel's constants, kept exact until the format is known.

mod mathematical;

use grossfloat_files::numeral::Numeral;
use grossfloat_golden::{Flags, Format, ParseError, Precision, Rounded};
use num_bigint::BigUint;
use num_integer::Integer;

pub use mathematical::Mathematical;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// A text that the model reads.
    Text(String),
    Mathematical(Mathematical),
}

impl Constant {
    pub fn read(text: &str) -> Result<Self, ParseError> {
        let parsed = Precision::full(Format::default()).parse(text);
        parsed.map(|_| Self::Text(text.to_owned()))
    }

    pub fn rounded(&self, precision: Precision) -> Rounded {
        match self {
            Self::Text(text) => precision.parse(text).expect("the text was read before"),
            // More bits follow the last, however many the precision takes.
            Self::Mathematical(constant) => {
                let integer = (constant.scaled() | BigUint::from(1u8)).to_u64_digits();
                precision.from_parts(false, &integer, -(mathematical::PLACES as i64))
            }
        }
    }

    /// The value, if it is an integer that can be an exponent.
    pub fn integer(&self) -> Option<i64> {
        let full = Precision::full(Format::default());
        let value = self.rounded(full);
        let integer = full.to_i64(&value.value);
        (value.is_exact() && integer.flags == Flags::NONE).then_some(integer.value)
    }

    /// The same for two constants only if they are the same real number, however they are written.
    /// Their roundings cannot tell: 0.1 and 0.1001 round alike in a short format.
    pub(crate) fn identity(&self) -> String {
        let Self::Text(text) = self else {
            return format!("{self:?}");
        };
        let Ok(Numeral::Finite(exact)) = Numeral::parse(text) else {
            return text.clone();
        };
        if exact.is_zero() {
            return "0".into();
        }
        let (above, twos_above, fives_above) = factored(exact.numerator);
        let (below, twos_below, fives_below) = factored(exact.denominator);
        let common = below.gcd(&(&above % &below));
        let twos = exact.twos + twos_above - twos_below;
        let fives = exact.fives + fives_above - fives_below;
        let (above, below) = (above / &common, below / &common);
        format!("{} {above:x}/{below:x} {twos} {fives}", exact.negative)
    }
}

/// What is left of a positive integer without its factors 2 and 5, and the count of each.
fn factored(integer: BigUint) -> (BigUint, i64, i64) {
    let twos = integer.trailing_zeros().unwrap_or(0);
    let (mut rest, mut fives) = (integer >> twos, 0);
    for count in [27, 1] {
        let power = 5_u64.pow(count);
        while &rest % power == BigUint::ZERO {
            rest /= power;
            fives += i64::from(count);
        }
    }
    (rest, twos as i64, fives)
}
