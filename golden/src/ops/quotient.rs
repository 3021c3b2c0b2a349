//! Division and square root, by exact integer arithmetic: the hardware's iteration is not repeated.

use crate::{
    Cancelled, Flags,
    Kind::{Finite, Infinite, Nan, Zero},
    Number, Precision, Rounded,
    unrounded::Unrounded,
    words::{self, Window, Words, in_window},
};

impl Precision {
    /// `a / b`.
    pub fn div(&self, a: &Number, b: &Number) -> Rounded {
        let negative = a.negative != b.negative;
        match (a.kind, b.kind) {
            (Finite, Finite) => in_window!(self.widest([a, b]), finite_quotient(self, a, b)),
            (Nan, _) | (_, Nan) => self.quiet_nan(),
            (Zero, Zero) | (Infinite, Infinite) => self.invalid(),
            (Finite, Zero) => Rounded {
                flags: Flags::DIVIDE_BY_ZERO,
                ..self.signed(Infinite, negative)
            },
            (Infinite, _) => self.signed(Infinite, negative),
            (Zero, _) | (_, Infinite) => self.signed(Zero, negative),
        }
    }

    /// The square root of `a`. That of -0 is -0.
    pub fn sqrt(&self, a: &Number) -> Rounded {
        match (a.kind, a.negative) {
            (Finite, false) => in_window!(self.widest([a]), finite_root(self, a)),
            (Finite | Infinite, true) => self.invalid(),
            _ => self.round(a),
        }
    }
}

#[inline(never)]
fn finite_quotient<W: Window>(
    precision: &Precision,
    a: &Number,
    b: &Number,
    len: usize,
) -> Rounded {
    let len = W::len(len);
    let divisor: W = b.significand.load(len);
    let mut dividend: W = a.significand.load(len);
    // Half the dividend is less than the divisor, so the quotient fits the window.
    words::shift_right_sticky(dividend.as_mut(), 1);
    let mut rest = W::Double::top_of(dividend.as_ref(), 2 * len);

    let mut quotient = Unrounded {
        negative: a.negative != b.negative,
        exponent: i64::from(a.exponent - b.exponent),
        significand: W::zeros(len),
    };
    words::divide(
        quotient.significand.as_mut(),
        rest.as_mut(),
        divisor.as_ref(),
    );
    quotient.normalize_by_one();
    quotient.significand.as_mut()[0] |= u64::from(!words::is_zero(&rest.as_ref()[..len]));
    quotient.round(precision, Cancelled::NONE)
}

#[inline(never)]
fn finite_root<W: Window>(precision: &Precision, a: &Number, len: usize) -> Rounded {
    let len = W::len(len);
    let mut radicand: W = a.significand.load(len);
    // An odd exponent gives a factor of two to the significand.
    words::shift_right_sticky(radicand.as_mut(), 3 - (a.exponent & 1) as u64);
    let mut rest = W::Double::top_of(radicand.as_ref(), 2 * len);

    let mut root = Unrounded {
        negative: false,
        exponent: i64::from(a.exponent >> 1),
        significand: W::zeros(len),
    };
    words::square_root(root.significand.as_mut(), rest.as_mut());
    root.significand.as_mut()[0] |= u64::from(!words::is_zero(rest.as_ref()));
    root.round(precision, Cancelled::NONE)
}
