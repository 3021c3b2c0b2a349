//! Numbers to text. Every form reads back through [`Precision::parse`].

use std::{f64::consts::LOG10_2, fmt};

use num_bigint::BigUint;

use super::{MAX_NUMBER_BYTES, scaling};
use crate::{Kind, Number, Precision, Rounding, words};

/// The C99 hexadecimal float with no trailing zeros: `0x1.8p+1`, `-0x0p+0`, `inf`, `nan`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spell("0x0p+0", |text| {
            let fraction_bits = self.significant_bits() - 1;
            text.reserve(fraction_bits / 4 + 20);
            text.push_str(if fraction_bits == 0 { "0x1" } else { "0x1." });
            for offset in (0..fraction_bits).step_by(64) {
                let word = words::bits_from_top(self.words(), 1 + offset, 64);
                for place in 0..(fraction_bits - offset).div_ceil(4).min(16) {
                    let nibble = (word >> (60 - 4 * place)) & 15;
                    text.push(b"0123456789abcdef"[nibble as usize].into());
                }
            }
            text.push_str(&format!("p{:+}", self.exponent));
        }))
    }
}

impl Number {
    /// The paper's form, with every digit in use: `2^-3*1.111|1.100|1.011`.
    pub fn to_grossdigits(&self) -> String {
        self.spell("0", |text| {
            text.push_str(&format!("2^{}*", self.exponent));
            for offset in 0..self.bits() {
                let starts_digit = offset % self.format.digit_bits() == 0;
                if starts_digit && offset > 0 {
                    text.push('|');
                }
                let bit = words::bits_from_top(self.words(), offset, 1);
                text.push(if bit == 1 { '1' } else { '0' });
                if starts_digit {
                    text.push('.');
                }
            }
        })
    }

    /// The value rounded to this many significant decimal figures, at least one.
    ///
    /// The layout is that of C's `%#g`, without a needless point or padding in the exponent:
    /// `0.00125`, `12.50`, `1.25e-7`, `1.25e+30`.
    pub fn to_decimal(&self, figures: usize, rounding: Rounding) -> String {
        self.spell("0", |text| {
            let (digits, tens) = self.decimal_digits(figures.clamp(1, MAX_NUMBER_BYTES), rounding);
            text.push_str(&lay_out(&digits, tens, digits.len()));
        })
    }

    /// A short decimal that reads back as this value, at this length and to nearest.
    ///
    /// At one digit of 53 bits that is `0.1` for the double nearest a tenth.
    pub fn to_short_decimal(&self) -> String {
        self.spell("0", |text| {
            let own = Precision::new(self.format, self.len(), Rounding::NearestEven)
                .expect("a number's length is in range");
            let magnitude = self.abs().trimmed();
            let enough = (self.bits() as f64 * LOG10_2) as usize + 2;
            let spelled = |figures| {
                let (digits, tens) = self.decimal_digits(figures, Rounding::NearestEven);
                lay_out(digits.trim_end_matches('0'), tens, enough)
            };
            let too_few = |figures: &usize| {
                let read_back = own.parse(&spelled(*figures));
                !read_back.is_ok_and(|read| read.value == magnitude)
            };
            let candidates: Vec<usize> = (1..enough).collect();
            text.push_str(&spelled(1 + candidates.partition_point(too_few)));
        })
    }

    /// The sign and the special values, which all forms share.
    fn spell(&self, zero: &str, finite: impl FnOnce(&mut String)) -> String {
        let mut text = String::from(if self.negative { "-" } else { "" });
        match self.kind {
            Kind::Zero => text.push_str(zero),
            Kind::Finite => finite(&mut text),
            Kind::Infinite => text.push_str("inf"),
            Kind::Nan => text.push_str("nan"),
        }
        text
    }

    /// The digits `ddd` and the power in `d.dd · 10^tens`.
    fn decimal_digits(&self, figures: usize, rounding: Rounding) -> (String, i64) {
        let (words, twos) = self.to_parts();
        let integer = scaling::big_integer(words);
        let limit = BigUint::from(10u8).pow(figures as u32);
        // The estimate is never too high, so the loop ends at the true power.
        let mut tens = (f64::from(self.exponent) * LOG10_2 - 1e-6).floor() as i64;
        loop {
            let shift = figures as i64 - 1 - tens;
            let (halves, sticky) = scaling::scale(&integer, twos + shift + 1, shift, limit.bits());
            let whole = &halves >> 1u8;
            if whole < limit {
                let lost = u64::from(halves.bit(0)) << 63 | u64::from(sticky);
                let away = rounding.rounds_away(self.negative, whole.bit(0), lost);
                let mut digits = (whole + u8::from(away)).to_string();
                tens += (digits.len() - figures) as i64;
                digits.truncate(figures);
                return (digits, tens);
            }
            tens += 1;
        }
    }
}

/// Writes `d.dd · 10^tens`, with no exponent if it is at least 0.0001 and under `10^plain_below`.
fn lay_out(digits: &str, tens: i64, plain_below: usize) -> String {
    let with_point = |whole_places: usize| match digits.split_at_checked(whole_places) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
        _ => format!("{digits:0<whole_places$}"),
    };
    if (-4..0).contains(&tens) {
        format!("0.{}{digits}", "0".repeat((-1 - tens) as usize))
    } else if (0..plain_below as i64).contains(&tens) {
        with_point(tens as usize + 1)
    } else {
        format!("{}e{tens:+}", with_point(1))
    }
}
