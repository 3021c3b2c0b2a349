//! Multiplication and the fused multiply-add.

use super::sum::{cancelled, sum};
use crate::{
    Cancelled,
    Kind::{Finite, Infinite, Nan, Zero},
    Number, Precision, Rounded,
    unrounded::Unrounded,
    words::{self, LowHalf, Window, Words, in_window},
};

impl Precision {
    /// `a · b`.
    #[inline]
    pub fn mul(&self, a: &Number, b: &Number) -> Rounded {
        if (a.kind, b.kind) == (Finite, Finite) {
            in_window!(self.widest([a, b]), finite_product(self, a, b))
        } else {
            self.special_product(a, b)
        }
    }

    fn special_product(&self, a: &Number, b: &Number) -> Rounded {
        let negative = a.negative != b.negative;
        match (a.kind, b.kind) {
            (Nan, _) | (_, Nan) => self.quiet_nan(),
            (Zero, Infinite) | (Infinite, Zero) => self.invalid(),
            (Infinite, _) | (_, Infinite) => self.signed(Infinite, negative),
            _ => self.signed(Zero, negative),
        }
    }

    /// `a · b + c`, rounded once.
    pub fn fma(&self, a: &Number, b: &Number, c: &Number) -> Rounded {
        match (a.kind, b.kind, c.kind) {
            (Finite, Finite, Finite) => {
                in_window!(self.widest([a, b, c]), finite_fma(self, a, b, c))
            }
            (Finite, Finite, Zero) => self.mul(a, b),
            (Finite, Finite, Infinite) | (_, _, Nan) => self.round(c),
            _ => {
                let product = self.special_product(a, b);
                let mut sum = self.add(&product.value, c);
                sum.flags |= product.flags;
                sum
            }
        }
    }
}

#[inline(never)]
fn finite_product<W: Window>(precision: &Precision, a: &Number, b: &Number, len: usize) -> Rounded {
    let len = W::len(len);
    let mut product = product::<W>(a, b, len, LowHalf::Sticky).resized::<W>(len);
    product.normalize_by_one();
    product.round(precision, Cancelled::NONE)
}

#[inline(never)]
fn finite_fma<W: Window>(
    precision: &Precision,
    a: &Number,
    b: &Number,
    c: &Number,
    len: usize,
) -> Rounded {
    let len = W::len(len);
    let addend = Unrounded::<W>::of(c, len).resized(2 * len);
    let top = (a.exponent + b.exponent).max(c.exponent);
    let mut product = product::<W>(a, b, len, LowHalf::Exact);
    product.normalize_by_one();
    let (higher, lower) = if product.exponent < addend.exponent {
        (addend, product)
    } else {
        (product, addend)
    };
    match sum(higher, lower) {
        Some(sum) => {
            let cancelled = cancelled(top.into(), &sum);
            sum.resized::<W>(len).round(precision, cancelled)
        }
        None => precision.zero_sum(Cancelled::All),
    }
}

/// The product, whose leading one may be a place below the top.
#[inline(always)]
fn product<W: Window>(
    a: &Number,
    b: &Number,
    len: usize,
    low_half: LowHalf,
) -> Unrounded<W::Double> {
    let (x, y): (W, W) = (a.significand.load(len), b.significand.load(len));
    let mut product = Unrounded {
        negative: a.negative != b.negative,
        exponent: i64::from(a.exponent + b.exponent) + 1,
        significand: W::Double::zeros(2 * len),
    };
    words::multiply(
        product.significand.as_mut(),
        x.as_ref(),
        y.as_ref(),
        low_half,
    );
    product
}
