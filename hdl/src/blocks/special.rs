//! Zeros, infinities and NaNs, as IEEE 754 has them.

use crate::{
    Interface,
    netlist::{Module, Signal, bundle},
    parts::codes::kind_code,
};

bundle! {
    /// What decides a result without arithmetic.
    pub struct Class {
        sign: Signal,
        zero: Signal,
        finite: Signal,
        inf: Signal,
        nan: Signal,
    }
}

impl Class {
    /// From a number's sign and one of the `KIND_` codes.
    pub fn of(sign: &Signal, kind: &Signal) -> Self {
        let is = |code: u8| kind.equals(kind_code(code));
        Self {
            sign: sign.clone(),
            zero: is(Interface::KIND_ZERO),
            finite: is(Interface::KIND_FINITE),
            inf: is(Interface::KIND_INF),
            nan: is(Interface::KIND_NAN),
        }
    }
}

bundle! {
    /// A result that is not computed. `nan` overrides `inf`, and `inf` overrides `zero`.
    pub struct Special {
        nan: Signal,
        inf: Signal,
        zero: Signal,
        /// The sign of such a result, and of a sum that comes out as zero.
        sign: Signal,
        invalid: Signal,
        divide_by_zero: Signal,
    }
}

impl Special {
    /// An operation that passes this operand on.
    pub fn of(class: &Class) -> Self {
        Self {
            nan: class.nan.clone(),
            inf: class.inf.clone(),
            zero: class.zero.clone(),
            sign: class.sign.clone(),
            ..Self::none()
        }
    }

    pub fn none() -> Self {
        let no = Signal::flag(false);
        Self {
            nan: no.clone(),
            inf: no.clone(),
            zero: no.clone(),
            sign: no.clone(),
            invalid: no.clone(),
            divide_by_zero: no,
        }
    }

    pub fn signed(self, sign: Signal) -> Self {
        Self { sign, ..self }
    }

    /// `nan` says whether any operand is a NaN, since that of a fused sum counts too.
    pub fn product(a: &Class, b: &Class, nan: Signal) -> Self {
        let product = Self {
            nan,
            inf: &a.inf | &b.inf,
            zero: &a.zero | &b.zero,
            sign: &a.sign ^ &b.sign,
            ..Self::none()
        };
        product.invalid_if((&a.inf & &b.zero) | (&a.zero & &b.inf))
    }

    pub fn quotient(a: &Class, b: &Class) -> Self {
        let quotient = Self {
            nan: &a.nan | &b.nan,
            inf: &a.inf | &b.zero,
            zero: &a.zero | &b.inf,
            sign: &a.sign ^ &b.sign,
            divide_by_zero: &a.finite & &b.zero,
            ..Self::none()
        };
        quotient.invalid_if((&a.zero & &b.zero) | (&a.inf & &b.inf))
    }

    pub fn root(a: &Class) -> Self {
        Self::of(a).invalid_if(&a.sign & !&a.zero)
    }

    /// The digits decide whether a sum is zero. `rounds_down` gives its sign if the terms' differ.
    pub fn sum(m: &Module, first: &Self, second: &Self, rounds_down: &Signal) -> Self {
        let opposite = m.wire("opposite", &first.sign ^ &second.sign);
        let zero_sign = opposite.mux(m.wire("rounds_down", rounds_down), &first.sign);
        let sum = Self {
            nan: &first.nan | &second.nan,
            inf: &first.inf | &second.inf,
            sign: first
                .inf
                .mux(&first.sign, second.inf.mux(&second.sign, zero_sign)),
            invalid: first.invalid.clone(),
            ..Self::none()
        };
        sum.invalid_if(&first.inf & &second.inf & opposite)
    }

    /// Makes the result NaN if `condition` holds, with a flag unless it was NaN already.
    fn invalid_if(self, condition: Signal) -> Self {
        Self {
            invalid: &self.invalid | (&condition & !&self.nan),
            nan: &self.nan | condition,
            ..self
        }
    }
}
