//! The rounder: every result is a sum, and is rounded and held to the format's range here.

use grossfloat_golden::{Kind, Rounding};

use super::{
    cutter::{Cut, Sum, cut},
    extent::{Extent, store},
};
use crate::{
    interface::bits_for,
    netlist::{Child, Module, Signal, any, bundle, concat, select},
    parts::{
        direction::{Direction, is_mode},
        queue::{Access, Queue, Storage},
        signed_exceeds,
    },
    serial::{
        bundles::{Sideband, Write},
        core::lanes::Words,
        gates::{held, kind_code, signed, signed_is},
        packet::number,
        sizes::Sizes,
    },
};

const DESCRIPTION: &str = "\
The rounder: it stores a sum, cuts it into digits, and decides what the result is.

The digits go to the sender's memory as they are cut, and the sender adds the unit of a rounding.
A sum keeps its slot and its sideband until the sender takes its verdict.";

/// The cycles from the end of the cut until the verdict stands.
const DECIDING_CYCLES: usize = 3;

bundle! {
    /// A result's first beat, and how its digits differ from those that were cut.
    pub(in crate::serial) struct Verdict {
        exponent: Signal,
        len: Signal,
        kind: Signal,
        negative: Signal,
        flags: Signal,
        cancelled: Signal,
        is_all_cancelled: Signal,
        /// The stored digits are not the result's.
        is_blank: Signal,
        is_largest: Signal,
        gains_unit: Signal,
        closes: Signal,
    }
}

bundle! {
    pub(in crate::serial) struct Sums {
        words: Words,
        sideband: Sideband,
        has_sideband: Signal,
        sender_is_busy: Signal,
    }
}

bundle! {
    pub(in crate::serial) struct Rounded {
        digits: Write,
        verdict: Verdict,
        has_verdict: Signal,
        /// For another sideband.
        has_room: Signal,
    }
}

pub(in crate::serial) fn round(parent: &Module, sizes: &Sizes, sums: &Sums) -> Rounded {
    let m = Child::new(parent, &sizes.module("rounder"), DESCRIPTION);
    let sums = m.take("", sums);
    let stored = store(&m, sizes, &sums.words);

    m.section("The sums that wait.");
    let [is_busy, has_verdict] = ["is_busy", "has_verdict"].map(|name| m.control(name, 1));
    let retires = m.wire("retires", &has_verdict & !&sums.sender_is_busy);
    let access = Access::new(&sums.has_sideband, &sums.sideband, &retires);
    let sidebands = Queue::new(&m, "sideband_", Storage::Registers, sizes.slots, access);
    let access = Access::new(&stored.is_done, &stored.extent, &retires);
    let extents = Queue::new(&m, "extent_", Storage::Registers, sizes.slots, access);
    let starts = m.wire("starts", &sidebands.valid & &extents.valid & !&is_busy);
    m.update(&is_busy, is_busy.mux(!&retires, &starts));
    let slot = m.control("slot_read", bits_for(sizes.slots - 1));
    m.update_when(&slot, &retires, slot.plus(1));

    let sum = Sum {
        stored: &stored.write,
        slot: &slot,
        extent: &extents.head,
        digits: &sidebands.head.order.digits,
    };
    let cut = cut(&m, sizes, &sum, &starts);
    let verdict = decide(&m, sizes, &sidebands.head, &extents.head, &cut);
    let is_decided = m.valid("is_decided", &cut.is_done);
    let is_decided = is_decided.delayed(DECIDING_CYCLES - 1);
    m.update(&has_verdict, has_verdict.mux(!retires, is_decided));
    let rounded = Rounded {
        digits: cut.digits,
        verdict,
        has_verdict,
        has_room: sidebands.has_room,
    };
    m.give("rounder", "", &rounded)
}

/// The inputs stand still, so these registers need no enables.
fn decide(m: &Module, sizes: &Sizes, sideband: &Sideband, extent: &Extent, cut: &Cut) -> Verdict {
    let (order, seen, format) = (&sideband.order, &sideband.seen, sizes.format);
    let (emin, emax) = (i64::from(format.emin()), i64::from(format.emax()));

    m.section("The exponent of the leading digit, and what the terms' kinds decide.");
    let wide = |value: &Signal| value.zero_extend(sideband.height.width() + 1);
    let edge = concat([&extent.word, &extent.place]);
    let lost = m.register("lost", wide(&sideband.height) - wide(&edge));
    let exponent = m.register("exponent", &order.top - signed(&lost, sizes.exponent_bits));
    let is_at = |name, value| m.register(name, signed_is(&exponent, value));
    let is_above = m.register("is_above", signed_exceeds(&exponent, emax));
    let is_below = m.register("is_below", !signed_exceeds(&exponent, emin - 1));
    let (is_at_top, is_half) = (is_at("is_at_top", emax), is_at("is_half", emin - 1));
    let is_quarter = is_at("is_quarter", emin - 2);
    let direction = Direction::of(&order.mode, &extent.negative);
    let direction = held(m, "direction", &Signal::flag(true), &direction);
    let clashes = &seen.plus_infinity & &seen.minus_infinity & !&seen.nan;
    let is_order = m.register("is_order", &order.compares & !&order.is_refused);
    let is_invalid = m.register(
        "is_invalid",
        &order.is_refused | (&clashes & !&order.compares),
    );
    let is_nan = m.register("is_nan", any([&order.is_refused, &seen.nan, &clashes]));
    let has_infinity = &seen.plus_infinity | &seen.minus_infinity;
    let is_special = m.register("is_special", &is_nan | &has_infinity);
    let is_number = m.register("is_number", !&is_special & &extent.is_nonzero & !&is_order);
    let is_down = is_mode(&order.mode, Rounding::Down);
    let zero_is_negative = &seen.minus & (!&seen.plus | is_down);
    let negative = extent.is_nonzero.mux(&extent.negative, zero_is_negative);
    let negative = m.register("negative", has_infinity.mux(&seen.minus_infinity, negative));
    let is_equal = clashes | (!&is_special & !&extent.is_nonzero);
    let is_equal = m.register("is_equal", is_equal);
    let ordering = concat([!&is_equal & !&negative, is_equal]) | seen.nan.repeat(2);

    m.section("Round.");
    let away = direction.increments(&cut.odd, &cut.half, &cut.sticky);
    let gains_unit = m.register("gains_unit", &cut.lacks_unit | away);
    let is_inexact = m.register("is_inexact", &cut.half | &cut.sticky);
    // Minus a power of two is found a place too low.
    let is_power = m.register("is_power", &cut.lacks_unit & &cut.is_all_ones);
    let carries = m.wire("carries", &gains_unit & &cut.is_all_ones);
    let is_past_half = any([&cut.has_fraction, &is_inexact, &extent.negative]);
    let reaches_least = any([
        &direction.nearest_even & &is_half & is_past_half,
        &direction.nearest_away & (&is_half | (is_quarter & &is_power)),
        &direction.outward | &direction.odd,
    ]);
    let reaches_least = m.register("reaches_least", reaches_least);
    let overflows = m.register(
        "overflows",
        &is_number & (is_above | (is_at_top & &carries)),
    );
    let underflows = m.register("underflows", &is_number & is_below & !(is_half & &carries));
    let exponent = exponent.low(format.exp_bits() as usize);
    let carried = m.register("carried", carries).zero_extend(exponent.width());
    let exponent = m.register("rounded_exponent", exponent + carried);
    let len = m.register("rounded_len", gains_unit.mux(&cut.raised_len, &cut.len));
    let cancelled = m.register("cancelled", &lost - is_power.zero_extend(lost.width()));

    m.section("Hold the result to the range.");
    let to_infinity = direction.overflows_to_infinity();
    let is_normal = m.register("is_normal", &is_number & !&overflows & !&underflows);
    let is_largest = m.register("is_largest", &overflows & !&to_infinity);
    let is_least = m.register("is_least", &underflows & reaches_least);
    let is_infinite = m.register(
        "is_infinite",
        is_special.clone() | (&overflows & to_infinity),
    );
    let is_finite = any([&is_normal, &is_largest, &is_least]);
    let bound = |value| Signal::signed_constant(exponent.width(), value);
    let is_short = !any([&is_normal, &is_largest, &is_order]);
    let reports = &order.reports_cancelled & !&order.is_refused;
    let kind = select([
        (is_finite, kind_code(Kind::Finite)),
        (is_infinite, kind_code(Kind::Infinite)),
    ]);
    let cancelled_bits = sizes.cancelled_bits().min(number::CANCELLED.width);
    Verdict {
        exponent: select([
            (&is_largest, bound(emax)),
            (&is_least, bound(emin)),
            (&is_order, ordering.zero_extend(exponent.width())),
            (&is_normal, exponent.clone()),
        ]),
        len: select([
            (&is_normal, len),
            (&is_largest, order.digits.clone()),
            (&is_short, Signal::constant(sizes.len_bits, 1)),
        ]),
        kind: (kind | is_nan.repeat(2)).when(!&is_order),
        negative: negative & !is_nan & !is_order,
        flags: concat([
            is_invalid,
            order.divides_by_zero.clone(),
            overflows.clone(),
            underflows.clone(),
            any([overflows, underflows, is_number & is_inexact]),
        ]),
        cancelled: (cancelled.resize(cancelled_bits)).when(&reports & !cancelled.msb()),
        is_all_cancelled: reports & !&extent.is_nonzero,
        gains_unit: gains_unit & &is_normal,
        is_blank: !is_normal,
        is_largest,
        closes: order.closes.clone(),
    }
}
