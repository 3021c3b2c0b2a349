//! The convolution array in the unit, shared between products and Newton's iteration.

use super::{
    deferral::Deferral,
    newton::{self, Factors, Plan, Quotient, Shared},
    request::{Incoming, Operand},
    shape::{ITERATIONS, PRODUCTS, Shape},
};
use crate::{
    blocks::array,
    netlist::{Module, Signal, Speedup, concat, cuts},
    parts::wiring::Wiring,
};

cuts! {
    pub TRIM_PRODUCT;
}

pub struct Multiplier {
    /// The next request can be taken. It has no stage.
    pub free: Signal,
    /// The same from other registers, to keep the held request's load off the handshake.
    pub loads: Signal,
    pub product: Signal,
    pub divider: Option<Divider>,
}

/// The sequencer of divisions and square roots, as the rest of the unit sees it.
pub struct Divider {
    pub plan: Plan,
    pub deferral: Deferral,
    /// At the product's stage.
    pub quotient: Quotient,
    /// No request may be accepted in the next cycle. It has no stage.
    pub claims_array: Signal,
    /// Wires for the unit to drive, as in [`Shared`].
    pub has_place: Signal,
    pub rounder_is_taken: Signal,
}

impl Multiplier {
    pub fn build(m: &Module, shape: &Shape, incoming: &Incoming) -> Self {
        let Incoming {
            request, offered, ..
        } = *incoming;
        let mut multiplier = Self {
            free: Signal::flag(true),
            loads: Signal::flag(true),
            product: Signal::zeros(2 * shape.bits),
            divider: None,
        };
        let Some(folding) = shape.folding() else {
            return multiplier;
        };
        m.section("Multiply.");
        let definition = array::define(&shape.target, folding);
        let digits = |operand: &Operand| operand.digits.untimed().resize_fraction(folding.bits());
        let len = |operand: &Operand| operand.len.untimed().zero_extend(folding.len_bits());
        // The sideband has the product of a zero, an infinity or a NaN, whose length means nothing.
        let multiplies =
            request.op.is_in(PRODUCTS) & &request.a.class.finite & &request.b.class.finite;
        let mut factors = Factors {
            start: offered & m.wire("multiplies", multiplies).untimed(),
            a_digits: digits(&request.a),
            a_len: len(&request.a),
            b_digits: digits(&request.b),
            b_len: len(&request.b),
        };

        if m.builds(Speedup::CopyOnArray) {
            factors = times_one_unless(shape, &request.op.is_in(PRODUCTS).untimed(), factors);
        }

        let ready = m.forward("array_is_ready", 1);
        let product = m.forward("product", 2 * folding.bits());
        let latency = definition.port("product").and_then(|port| port.latency);
        let latency = latency.expect("the array has a product");
        if shape.has_any(ITERATIONS) {
            // The last increment gets a register of its own if none follows it soon.
            let delivery = 1 + usize::from(!m.cuts(TRIM_PRODUCT));
            let plan = Plan::new(shape.format(), folding, latency, delivery);
            let shared = Shared {
                requested: factors,
                ready: ready.clone(),
                product: product.clone(),
                has_place: m.forward("has_place", 1),
                rounder_is_taken: m.forward("rounder_is_taken", 1),
            };
            let sequencer = newton::build(m, shape, &plan, incoming, &shared);
            factors = sequencer.factors;
            multiplier.free = !sequencer.pauses;
            multiplier.loads = !sequencer.holds;
            multiplier.divider = Some(Divider {
                deferral: Deferral::new(m, &plan, &sequencer.traffic, &incoming.held.place),
                quotient: sequencer.quotient.all_at(latency),
                claims_array: sequencer.traffic.claims_array,
                has_place: shared.has_place,
                rounder_is_taken: shared.rounder_is_taken,
                plan,
            });
        }
        let inputs = [
            ("start", &factors.start),
            ("a_digits", &factors.a_digits),
            ("a_len", &factors.a_len),
            ("b_digits", &factors.b_digits),
            ("b_len", &factors.b_len),
        ];
        let array = m.instance("array", &definition, &inputs);
        m.drive(&ready, &array["ready"]);
        m.drive(&product, &array["product"]);
        Self {
            free: multiplier.free & &ready,
            loads: multiplier.loads & ready,
            product: product.at(latency),
            ..multiplier
        }
    }
}

/// An idle array multiplies whatever it is given, so a product of one step needs no `start`.
fn times_one_unless(shape: &Shape, is_product: &Signal, factors: Factors) -> Factors {
    let (digits, len) = (&factors.b_digits, &factors.b_len);
    let one = Signal::flag(true).resize_fraction(shape.digit_bits);
    let leading = is_product.mux(digits.top(shape.digit_bits), one);
    Factors {
        b_digits: concat([leading, digits.below_top(shape.digit_bits)]),
        b_len: is_product.mux(len, Signal::constant(len.width(), 1)),
        ..factors
    }
}
