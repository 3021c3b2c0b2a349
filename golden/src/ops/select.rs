//! The operations that round one of their operands, with a new sign or exponent at most.

use std::cmp::Ordering;

use crate::{
    Cancelled, Kind, Number, Precision, Rounded,
    unrounded::Unrounded,
    words::{Window, in_window},
};

impl Precision {
    /// `a` at this precision, and in this format.
    pub fn round(&self, a: &Number) -> Rounded {
        self.rescaled(a, a.negative, 0)
    }

    /// `-a`. The sign changes before the rounding.
    pub fn neg(&self, a: &Number) -> Rounded {
        self.rescaled(a, !a.negative, 0)
    }

    /// `|a|`. The sign changes before the rounding.
    pub fn abs(&self, a: &Number) -> Rounded {
        self.rescaled(a, false, 0)
    }

    /// `a · 2^n`.
    pub fn scale(&self, a: &Number, n: i32) -> Rounded {
        self.rescaled(a, a.negative, n)
    }

    /// IEEE 754's minimumNumber: a NaN loses to any number, and -0 is less than +0.
    pub fn min(&self, a: &Number, b: &Number) -> Rounded {
        self.round(pick(a, b, Ordering::Less))
    }

    /// IEEE 754's maximumNumber: a NaN loses to any number, and +0 is greater than -0.
    pub fn max(&self, a: &Number, b: &Number) -> Rounded {
        self.round(pick(a, b, Ordering::Greater))
    }

    /// `±|a| · 2^n`.
    pub(super) fn rescaled(&self, a: &Number, negative: bool, n: i32) -> Rounded {
        match a.kind {
            Kind::Finite => in_window!(self.widest([a]), finite_rescaled(self, a, negative, n)),
            Kind::Nan => self.quiet_nan(),
            kind => self.signed(kind, negative),
        }
    }
}

fn finite_rescaled<W: Window>(
    precision: &Precision,
    a: &Number,
    negative: bool,
    n: i32,
    len: usize,
) -> Rounded {
    let mut value = Unrounded::<W>::of(a, W::len(len));
    value.negative = negative;
    value.exponent += i64::from(n);
    value.round(precision, Cancelled::NONE)
}

fn pick<'a>(a: &'a Number, b: &'a Number, wanted: Ordering) -> &'a Number {
    let first_wins = match a.compare(b) {
        Some(order) => order.then(b.negative.cmp(&a.negative)) == wanted,
        None => b.is_nan(),
    };
    if first_wins { a } else { b }
}
