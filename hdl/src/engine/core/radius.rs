//! Upper bounds as small floats, and their sums and products.

use crate::{
    engine::shape::RADIUS_BITS,
    netlist::{Bundle, DspRegister, Module, Signal, bundle},
    parts::{carry::add_with_carry, dsp::DspBlock, wiring::Wiring},
};

const SHIFT_BITS: usize = RADIUS_BITS.ilog2() as usize;

bundle! {
    /// The bound `(mantissa + 1) · 2^(exponent - 15)`, so that dropping bits rounds up. The
    /// mantissa has its top bit set, or is all zeros for a radius of zero.
    pub struct Radius {
        exponent: Signal,
        mantissa: Signal,
    }
}

impl Radius {
    pub fn zero(exponent_bits: usize) -> Self {
        Self {
            exponent: Signal::zeros(exponent_bits),
            mantissa: Signal::zeros(RADIUS_BITS),
        }
    }

    pub fn one(exponent_bits: usize) -> Self {
        Self {
            exponent: Signal::ones(exponent_bits),
            mantissa: Signal::ones(RADIUS_BITS),
        }
    }

    pub fn is_zero(&self) -> Signal {
        !self.mantissa.msb()
    }

    /// With an exponent of this width.
    pub fn resized(&self, exponent_bits: usize) -> Self {
        let kept = self.exponent.low(exponent_bits.min(self.exponent.width()));
        Self {
            exponent: kept.sign_extend(exponent_bits),
            mantissa: self.mantissa.clone(),
        }
    }

    /// Four stages later.
    pub fn plus(&self, m: &Module, name: &str, other: &Self) -> Self {
        let cut = |part: &str, value: Signal| m.register(&format!("{name}_{part}"), value);
        let widened = |it: &Self| it.exponent.sign_extend(it.exponent.width() + 1);
        let excess = m.wire(
            &format!("{name}_difference"),
            widened(self) - widened(other),
        );
        let swaps = cut("swaps", !other.is_zero() & (self.is_zero() | excess.msb()));
        let shortfall = other.exponent.low(SHIFT_BITS) - self.exponent.low(SHIFT_BITS);
        let (excess, shortfall) = (cut("excess", excess), cut("shortfall", shortfall));

        let (high, low) = (excess.above(SHIFT_BITS), excess.low(SHIFT_BITS));
        let is_near = !high.any() | (high.all() & low.any());
        let is_near = cut("is_near", is_near);
        let distance = cut("distance", excess.msb().mux(shortfall, low));
        let large = other
            .or_else(&swaps, self)
            .registered(m, &format!("{name}_large"));
        let small = cut("small", swaps.mux(&self.mantissa, &other.mantissa));

        let aligned = (0..SHIFT_BITS).fold(small.when(is_near), |bits, level| {
            let moved = distance.bit(level).mux(bits.shift_right(1 << level), &bits);
            m.wire(&format!("{name}_by_{}", 1 << level), moved)
        });
        let sum = add_with_carry(
            m,
            &format!("{name}_total"),
            &large.mantissa,
            &aligned,
            &small.msb(),
        );
        normalized(m, name, &cut("sum", sum), &large.exponent)
    }

    /// Three stages later.
    pub fn times(&self, m: &Module, name: &str, other: &Self) -> Self {
        let cut = |part: &str, value: Signal| m.register(&format!("{name}_{part}"), value);
        let (ours, theirs) = (&self.mantissa, &other.mantissa);
        let product = match DspBlock::new(m, DspRegister::Output) {
            Some(block) => block.multiply(m, name, [ours, theirs]),
            None => cut("product", ours.widening_mul(theirs)),
        };
        let cross = cut(
            "cross",
            ours.widening_add(theirs).when(ours.msb() & theirs.msb()),
        );
        let exponent = cut("exponents", &self.exponent + &other.exponent);
        let total = m.wire(
            &format!("{name}_total"),
            &product + cross.zero_extend(product.width()),
        );
        normalized(m, name, &cut("top", total.top(RADIUS_BITS + 1)), &exponent)
    }
}

/// `wide` has one bit more than a mantissa, and `exponent` is the weight of its second.
fn normalized(m: &Module, name: &str, wide: &Signal, exponent: &Signal) -> Radius {
    let carry = wide.msb();
    let radius = Radius {
        exponent: exponent + carry.zero_extend(exponent.width()),
        mantissa: carry.mux(wide.above(1), wide.below_top(1)),
    };
    radius.registered(m, name)
}
