//! The exporter: a number becomes a bit pattern, and is sent without passing the accumulator.

use grossfloat_golden::{Kind, Op, Route};

use super::asked::{is_for, takes};
use crate::{
    interface::bits_for,
    netlist::{Bundle, Child, Module, Signal, any, bundle, concat},
    parts::{direction::Direction, ieee::Binary, shift::saturated, signed_exceeds},
    serial::{
        bundles::{Response, Tokens},
        gates::{echo, held, is_kind, signed, signed_is, update_first},
        packet::number,
        sizes::Sizes,
    },
    stream::BEAT_BITS,
};

const DESCRIPTION: &str = "\
The exporter: it keeps a number's leading bits, shifts them to the target's unit, and rounds.

Its response goes out in place of the sender's, once every earlier request has been answered.";

/// The cycles from a request's end until the parts of its number stand.
const ALIGNING_CYCLES: usize = 3;
/// The cycles from the last shift until the pattern stands.
const PACKING_CYCLES: usize = 5;

bundle! {
    /// The other requests, as they go to the loader and come back.
    pub(in crate::serial) struct Others {
        on_request: Signal,
        response: Response,
        ready: Signal,
    }
}

bundle! {
    pub(in crate::serial) struct Exported {
        response: Response,
        /// The reader must wait in the next cycle.
        will_work: Signal,
    }
}

bundle! {
    /// A number as one target sees it, before any bit is shifted out.
    struct Aligned {
        /// The target's precision and one bit more, at the bottom.
        bits: Signal,
        sticky: Signal,
        is_all_ones: Signal,
        /// How far the exponent lies below the least at which nothing need be shifted out.
        shortfall: Signal,
        is_above: Signal,
        is_at_top: Signal,
    }
}

fn precision(op: Op) -> usize {
    Binary::of(op).map_or(BEAT_BITS, |binary| binary.precision)
}

pub(in crate::serial) fn export(
    parent: &Module,
    sizes: &Sizes,
    tokens: &Tokens,
    others: &Others,
) -> Exported {
    let m = Child::new(parent, &sizes.module("exporter"), DESCRIPTION);
    let (tokens, others) = (m.take("token", tokens), m.take("other", others));
    let on = &tokens.on;
    let ops = Route::Export.ops().filter(|op| sizes.config.has(*op));
    let ops: Vec<_> = ops.map(|op| (op, is_for(&m, sizes, &tokens, op))).collect();
    let is = |wanted| any(ops.iter().filter(|(op, _)| *op == wanted).map(|of| &of.1));
    let widest = ops.iter().map(|(op, _)| precision(*op)).fold(0, usize::max);

    m.section("The number.");
    let exports = takes(sizes, &tokens, &[Route::Export]);
    let exports = m.register_when("exports", &on.start, exports);
    let begins = &on.ends_packet & !&on.start & !&tokens.is_refused & exports;
    let begins = m.valid("begins", begins);
    let head = held(&m, "head", &on.number, &tokens.head);
    let mode = m.register_when("mode", &on.start, &tokens.command.mode);
    let direction = Direction::of(&mode, &head.negative);
    let direction = held(&m, "direction", &Signal::flag(true), &direction);
    let is_finite = m.wire("is_finite", is_kind(&head.kind, Kind::Finite));
    let leading = leading_bits(&m, sizes, &tokens, &is_finite, widest + 1);
    let exponent = signed(&head.exponent, head.exponent.width().max(16) + 1);
    let aligned = by_op(&ops, |op| align(op, &leading, &exponent, widest));
    let aligned = held(&m, "aligned", &Signal::flag(true), &aligned);

    m.section("Overflow and tininess are judged after rounding with no bound on the exponent.");
    let away = direction.increments(&Signal::flag(true), &aligned.bits.bit(0), &aligned.sticky);
    let carries = m.register("carries", away & &aligned.is_all_ones);
    let overflows = &is_finite & (&aligned.is_above | (&aligned.is_at_top & &carries));
    let overflows = m.register("overflows", overflows);
    let is_short = m.register("is_short", signed_exceeds(&aligned.shortfall, 0));
    let is_saved = m.register("is_saved", aligned.shortfall.is(1) & carries);

    m.section("Shift out a bit in each cycle.");
    let (shifts, sticky) = (m.control("shifts", 1), m.state("sticky", 1));
    let (bits, left) = (
        m.state("bits", widest + 1),
        m.state("left", bits_for(widest + 2)),
    );
    let loads = begins.delayed(ALIGNING_CYCLES + 1);
    let steps = m.wire("steps", &shifts & left.any());
    let distance = saturated(&aligned.shortfall, left.width()).when(&is_short);
    let moving = [
        (&bits, aligned.bits.clone(), bits.shift_right(1)),
        (&sticky, aligned.sticky.clone(), &sticky | bits.bit(0)),
        (&left, distance, left.plus(-1)),
    ];
    for (register, first, next) in moving {
        update_first(&m, register, &[(&loads, first), (&steps, next)]);
    }
    m.update(&shifts, &loads | &steps);
    let is_packed = echo(&m, "is_shifted", shifts & !steps).delayed(PACKING_CYCLES - 1);

    m.section("Pack and round. A carry out of the fraction goes into the exponent.");
    let is_inexact = m.register("is_inexact", bits.bit(0) | &sticky);
    let away = m.register(
        "away",
        direction.increments(&bits.bit(1), &bits.bit(0), &sticky),
    );
    let is_nan = is_kind(&head.kind, Kind::Nan);
    let is_special = m.register("is_special", &is_nan | is_kind(&head.kind, Kind::Infinite));
    let is_largest = m.register(
        "is_largest",
        &overflows & !direction.overflows_to_infinity(),
    );
    let is_beyond = m.register("is_beyond", &is_special | &overflows);
    let negative = m.register("negative", &head.negative & !&is_nan);
    let pack = |op| {
        let kept = bits.above(1).low(precision(op));
        let Some(binary) = Binary::of(op) else {
            return kept.inverted_if(&negative).zero_extend(2 * BEAT_BITS);
        };
        let biased = exponent.plus(binary.emax()).low(binary.exponent_bits);
        let biased = m.register("biased", biased).when(&is_finite & !&is_short);
        let beyond = concat([
            Signal::ones(binary.exponent_bits - 1),
            !&is_largest,
            &is_largest | &is_nan,
            is_largest.repeat(binary.precision - 2),
        ]);
        let magnitude = is_beyond.mux(beyond, concat([biased, kept.below_top(1)]));
        concat([&negative, &magnitude]).zero_extend(2 * BEAT_BITS)
    };
    let packed = m.register("packed", by_op(&ops, pack));
    let is_integer = is(Op::ToI64);
    let gains = m.register("gains", (away ^ (&is_integer & &negative)) & !&is_beyond);
    let low = m.register("low", packed.low(BEAT_BITS).widening_add(&gains));
    let high = m.register(
        "high",
        packed.above(BEAT_BITS) + low.msb().zero_extend(BEAT_BITS),
    );
    let wraps = (low.msb() | low.bit(BEAT_BITS - 1)) ^ &negative;
    let saturates = m.register("saturates", &is_integer & (is_beyond | wraps));
    let limit = concat([negative.clone(), (!negative).repeat(BEAT_BITS - 1)]);
    let low = saturates.mux(limit, low.low(BEAT_BITS));
    let overflows = overflows & !&is_integer;
    let is_tiny = is_short & !is_saved & !is_integer;
    let flags = concat([
        saturates.clone(),
        Signal::flag(false),
        overflows.clone(),
        is_tiny & &is_inexact,
        (is_inexact | overflows) & !saturates,
    ]);

    let (response, is_sent) = send(
        &m,
        sizes,
        &others,
        &is_packed,
        &is(Op::ToF128),
        [flags, high, low],
    );
    let works = m.control("works", 1);
    let will_work = works.mux(!is_sent, begins);
    m.update(&works, &will_work);
    m.give(
        "exporter",
        "",
        &Exported {
            response,
            will_work,
        },
    )
}

/// What `make` gives for the operation that was asked for.
fn by_op<B: Bundle>(ops: &[(Op, Signal)], make: impl Fn(Op) -> B) -> B {
    let choose = |others: B, (op, is_op): &(Op, Signal)| make(*op).or_else(is_op, &others);
    ops[1..].iter().fold(make(ops[0].0), choose)
}

/// At least `bits` leading bits of the operand, and then one that stands for all the others.
fn leading_bits(
    m: &Module,
    sizes: &Sizes,
    tokens: &Tokens,
    is_finite: &Signal,
    bits: usize,
) -> Signal {
    let (on, digit) = (&tokens.on, tokens.data.low(sizes.digit_bits));
    let count = bits
        .div_ceil(sizes.digit_bits)
        .min(sizes.format.max_digits());
    // The turn passes from digit to digit, and stays with the last bit.
    let turn = m.state("turn", count + 1);
    let next = turn.shift_left(1) | turn.msb().resize_fraction(count + 1);
    let first = Signal::constant(count + 1, 1);
    update_first(m, &turn, &[(&on.number, first), (&on.digit, next)]);
    let keep = |index| {
        let width = if index == count { 1 } else { digit.width() };
        let kept = m.state("kept", width);
        let value = match index == count {
            true => &kept | digit.any(),
            false => digit.clone(),
        };
        let loads = &on.digit & turn.bit(index) & is_finite;
        update_first(
            m,
            &kept,
            &[(&on.number, Signal::zeros(width)), (&loads, value)],
        );
        kept
    };
    let digits = concat((0..count).map(keep));
    concat([
        digits.resize_fraction(bits.max(digits.width())),
        keep(count),
    ])
}

fn align(op: Op, leading: &Signal, exponent: &Signal, widest: usize) -> Aligned {
    let top = BEAT_BITS as i64 - 1;
    let (least, most) = Binary::of(op).map_or((top, top), |binary| (binary.emin(), binary.emax()));
    let bits = leading.top(precision(op) + 1);
    Aligned {
        is_all_ones: bits.above(1).all(),
        sticky: leading.below_top(bits.width()).any(),
        bits: bits.zero_extend(widest + 1),
        shortfall: Signal::signed_constant(exponent.width(), least) - exponent,
        is_above: signed_exceeds(exponent, most),
        is_at_top: signed_is(exponent, most),
    }
}

/// Returns the unit's response channel, and when the pattern's last beat is taken.
fn send(
    m: &Module,
    sizes: &Sizes,
    others: &Others,
    is_packed: &Signal,
    is_wide: &Signal,
    [flags, high, low]: [Signal; 3],
) -> (Response, Signal) {
    m.section("Wait for the earlier responses, and send.");
    let theirs = &others.response;
    // Besides its slots, the unit holds three jobs and two results.
    let owed = m.control("owed", bits_for(sizes.slots + 6));
    let is_asked = echo(m, "is_asked", &others.on_request);
    let is_answered = echo(
        m,
        "is_answered",
        &theirs.valid & &theirs.last & &others.ready,
    );
    m.update_when(
        &owed,
        &is_asked ^ is_answered,
        is_asked.mux(owed.plus(1), owed.plus(-1)),
    );
    let [waits, at_head, at_high, at_low] =
        ["waits", "at_head", "at_high", "at_low"].map(|name| m.control(name, 1));
    let starts = m.wire("starts", &waits & !owed.any());
    m.update(&waits, waits.mux(!&starts, is_packed));
    m.update(&at_head, at_head.mux(!&others.ready, starts));
    m.update_when(&at_high, &others.ready, &at_head & is_wide);
    m.update_when(&at_low, &others.ready, (&at_head & !is_wide) | &at_high);

    let len = concat([is_wide.clone(), !is_wide]).zero_extend(number::FLAGS.lsb - number::LEN.lsb);
    let head = concat([
        m.register("flags", flags),
        len,
        Signal::zeros(number::LEN.lsb),
    ]);
    let ours = Response {
        valid: Signal::flag(true),
        data: at_head.mux(head.zero_extend(BEAT_BITS), at_high.mux(high, low)),
        last: at_low.clone(),
    };
    let sends = m.wire("sends", any([&at_head, &at_high, &at_low]));
    (ours.or_else(&sends, theirs), at_low & &others.ready)
}
