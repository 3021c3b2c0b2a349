//! The operators that round: a block, a normalizer and the rounder, in a row.

use grossfloat_golden::Format;

use super::value::Value;
use crate::{
    blocks::{
        adder::{self, Addend},
        array::fixed,
        normalizer::{by_one_place, normalize},
        recurrence::{self, Pace, Truncated},
        rounder::{Rounded, to_nearest},
        special::Special,
        unrounded::Unrounded,
    },
    interface::bits_for,
    netlist::{Bundle, Module, Signal, concat, cuts},
    parts::carry::column_bits,
};

cuts! {
    ADD_EXPONENTS;
    MULTIPLY;
    PLACE_RADICAND;
}

/// Arithmetic in one module, whose result has `bits` bits.
pub struct Arithmetic<'a> {
    m: &'a Module,
    /// The ranges of the operands and of the result.
    format: Format,
    results: Format,
    bits: usize,
}

/// A result before it is normalized and rounded.
struct Exact {
    value: Unrounded,
    special: Special,
}

impl<'a> Arithmetic<'a> {
    pub fn new(m: &'a Module, format: Format, results: Format, bits: usize) -> Self {
        assert!(bits > 0, "a result has no bits");
        Self {
            m,
            format,
            results,
            bits,
        }
    }

    pub fn round(&self, a: Value) -> Rounded {
        let Exact { value, special } = self.exact("a", &a, self.exponent_bits(1, 0));
        to_nearest(self.m, self.results, &value, &special, self.bits)
    }

    pub fn add(&self, [a, b]: [Value; 2]) -> Rounded {
        let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
        let exponent_bits = self.exponent_bits(1, long.bits());
        let (first, second) = (
            self.exact("long", &long, exponent_bits),
            self.exact("short", &short, exponent_bits),
        );
        let is_wide = long.bits() > short.bits().max(self.bits);
        self.sum(first, second, is_wide)
    }

    pub fn add_like_signs(&self, [a, b]: [Value; 2]) -> Rounded {
        let (m, width) = (self.m, self.bits.max(a.bits()).max(b.bits()));
        let [a, b] =
            [("a", &a), ("b", &b)].map(|(name, it)| self.exact(name, it, self.exponent_bits(1, 0)));
        let special = Special {
            zero: &a.special.zero & &b.special.zero,
            ..Special::sum(m, &a.special, &b.special, &Signal::flag(false))
        };
        let digit_bits = column_bits(width);
        let [a, b] = [a, b].map(|it| addend(&it.value, digit_bits, width));
        let value = adder::add_magnitudes(m, digit_bits, &a, &b);
        self.finish(Exact { value, special })
    }

    pub fn mul(&self, [a, b]: [Value; 2]) -> Rounded {
        let digits = fixed::product(self.m, &a.digits, &b.digits);
        self.finish(self.product([&a, &b], digits, self.exponent_bits(2, 0)))
    }

    pub fn folded_mul(&self, [a, b]: [Value; 2], start: &Signal, interval: usize) -> Rounded {
        let (long, short) = if a.bits() < b.bits() {
            (&b, &a)
        } else {
            (&a, &b)
        };
        let step_bits = fixed::step_bits(self.m.target().vendor.tile(), long.bits(), interval);
        if step_bits >= long.bits() {
            return self.mul([a, b]);
        }
        let digits = fixed::folded(self.m, start, &short.digits, &long.digits, step_bits);
        self.finish(self.product([&a, &b], digits, self.exponent_bits(2, 0)))
    }

    pub fn square(&self, a: Value) -> Rounded {
        let digits = fixed::square(self.m, &a.digits);
        self.finish(self.product([&a, &a], digits, self.exponent_bits(2, 0)))
    }

    pub fn fma(&self, [a, b]: [Value; 2], c: Value) -> Rounded {
        let digits = fixed::product(self.m, &a.digits, &b.digits);
        let exponent_bits = self.exponent_bits(2, digits.width().max(c.bits()));
        let mut product = self.product([&a, &b], digits, exponent_bits);
        product.value.zero = product.special.zero.clone();
        self.sum(product, self.exact("c", &c, exponent_bits), true)
    }

    pub fn div(&self, [a, b]: [Value; 2], pace: Option<Pace>) -> Rounded {
        let m = self.m;
        let special = Special::quotient(&a.class(m, "a"), &b.class(m, "b"));
        let [of_a, of_b] = [&a, &b].map(|it| it.exponent.sign_extend(self.exponent_bits(2, 0)));
        let exponent = m.step(ADD_EXPONENTS, "exponent", of_a - of_b);
        let quotient = match pace {
            Some(pace) => recurrence::folded_quotient(m, pace, &a.digits, &b.digits, self.bits + 2),
            None => recurrence::quotient(m, &a.digits, &b.digits, self.bits + 2),
        };
        let value = unrounded(&special, exponent, quotient);
        self.finish(Exact { value, special })
    }

    pub fn sqrt(&self, a: Value, pace: Option<Pace>) -> Rounded {
        let (m, no) = (self.m, &Signal::flag(false));
        let special = Special::root(&a.class(m, "a")).named(m, "special");
        let radicand = a
            .exponent
            .bit(0)
            .mux(concat([&a.digits, no]), concat([no, &a.digits]));
        let radicand = m.step(PLACE_RADICAND, "radicand", radicand);
        let root = match pace {
            Some(pace) => recurrence::folded_root(m, pace, &radicand, self.bits + 1),
            None => recurrence::root(m, &radicand, self.bits + 1),
        };
        let exponent = a.exponent.above(1).sign_extend(self.exponent_bits(1, 0));
        to_nearest(
            m,
            self.results,
            &unrounded(&special, exponent, root),
            &special,
            self.bits,
        )
    }

    /// The width of an exponent that adds those of so many `factors`, and falls by at most the
    /// width of a sum with a term of `cancelled` bits.
    fn exponent_bits(&self, factors: usize, cancelled: usize) -> usize {
        const GUARD_PLACES: usize = 8;
        let fall = if cancelled > 0 {
            cancelled.max(self.bits)
        } else {
            0
        };
        bits_for(factors * self.format.emax() as usize + fall + GUARD_PLACES) + 1
    }

    fn exact(&self, name: &str, x: &Value, exponent_bits: usize) -> Exact {
        let class = x.class(self.m, name);
        let value = Unrounded {
            zero: class.zero.clone(),
            sign: x.sign.clone(),
            exponent: x.exponent.sign_extend(exponent_bits),
            digits: x.digits.clone(),
            sticky: Signal::flag(false),
        };
        Exact {
            value,
            special: Special::of(&class),
        }
    }

    fn product(&self, [a, b]: [&Value; 2], digits: Signal, exponent_bits: usize) -> Exact {
        let (m, one) = (self.m, &Signal::flag(true));
        let (x, y) = (a.class(m, "a"), b.class(m, "b"));
        let special = Special::product(&x, &y, &x.nan | &y.nan).named(m, "product");
        // The top bit weighs twice the leading bits' product, so a carry comes in.
        let [of_a, of_b] = [a, b].map(|it| concat([&it.exponent.sign_extend(exponent_bits), one]));
        let exponent = m.step(ADD_EXPONENTS, "exponent", of_a + of_b).above(1);
        let (bits, sticky) = (m.step(MULTIPLY, "product", digits), Signal::flag(false));
        Exact {
            value: unrounded(&special, exponent, Truncated { bits, sticky }),
            special,
        }
    }

    /// `first` is wide if it has more bits than the other and the result, or may start with a zero.
    fn sum(&self, mut first: Exact, second: Exact, is_wide: bool) -> Rounded {
        let m = self.m;
        let special = Special::sum(m, &first.special, &second.special, &Signal::flag(false));
        let b_bits = self.bits.max(second.value.digits.width());
        let mut a_bits = b_bits;
        if is_wide {
            // Under a zero bit, it is shifted only where it is too small to cancel much.
            let Unrounded {
                digits, exponent, ..
            } = &mut first.value;
            *digits = digits.zero_extend(digits.width() + 1);
            *exponent = m.step(ADD_EXPONENTS.level(1), "raised_exponent", exponent.plus(1));
            a_bits = digits.width().max(b_bits + 2);
        }
        let digit_bits = column_bits(adder::window_bits(a_bits, b_bits));
        let (a, b) = (
            addend(&first.value, digit_bits, a_bits),
            addend(&second.value, digit_bits, b_bits),
        );
        let stage = a.latest_stage().unwrap_or(0);
        let sum = adder::add(
            m,
            digit_bits,
            &a.all_delayed_to(stage),
            &b.all_delayed_to(stage),
        );
        let (value, _) = normalize(m, &sum, self.bits);
        to_nearest(
            m,
            self.results,
            &value,
            &special.named(m, "special"),
            self.bits,
        )
    }

    /// Rounds a value whose leading one is in one of its top two places.
    fn finish(&self, Exact { value, special }: Exact) -> Rounded {
        let (m, bits) = (self.m, self.bits);
        to_nearest(
            m,
            self.results,
            &by_one_place(m, &value, bits),
            &special.named(m, "special"),
            bits,
        )
    }
}

fn unrounded(special: &Special, exponent: Signal, digits: Truncated) -> Unrounded {
    Unrounded {
        zero: Signal::flag(false),
        sign: special.sign.clone(),
        exponent,
        digits: digits.bits,
        sticky: digits.sticky,
    }
}

fn addend(value: &Unrounded, digit_bits: usize, bits: usize) -> Addend {
    let len = bits.div_ceil(digit_bits);
    Addend {
        digits: value.digits.resize_fraction(bits),
        len: Signal::constant(bits_for(len), len as u64),
        zero: value.zero.clone(),
        exponent: value.exponent.clone(),
        sign: value.sign.clone(),
    }
}
