//! The reader: which beat of a request is which, and whether the request is sound.

use grossfloat_golden::{Kind, Op, Reduction, Rounding, Route, Signature, ValueKind};

use super::block::{self, Walk};
use crate::{
    netlist::{Bundle, Child, Module, Signal, any, bundle, concat},
    parts::wiring::field,
    serial::{
        bundles::{Command, Events, Head, Shape, Tokens},
        gates::{counter, echo, held, held_valid, is_kind, is_uniform, update_first},
        packet::{MATMUL, MOST_TERMS, header, number},
        sizes::Sizes,
    },
    stream,
};

const DESCRIPTION: &str = "\
The reader: it tells a request's beats apart, checks them, and hands them on.

`tlast` always ends a request. After a flaw nothing more is handed on but the end, which is then
marked as refused.";

bundle! {
    pub(in crate::serial) struct Read {
        tokens: Tokens,
        shape: Shape,
        ready: Signal,
    }
}

bundle! {
    /// A beat, and what it would mean in each place of a packet.
    struct Beat {
        data: Signal,
        is_last: Signal,
        is_sound_header: Signal,
        is_block: Signal,
        is_import: Signal,
        is_wide_import: Signal,
        is_reduction: Signal,
        has_sound_len: Signal,
        has_sound_exponent: Signal,
        has_one_digit: Signal,
        is_finite: Signal,
    }
}

bundle! {
    /// What the operation makes of its operands.
    struct Plan {
        takes_two: Signal,
        multiplies: Signal,
        adds: Signal,
        negates: Signal,
        drops_sign: Signal,
    }
}

/// `may_go` says that a beat can be handed on in the next cycle; `is_idle`, that no job is left.
pub(in crate::serial) fn read(
    parent: &Module,
    sizes: &Sizes,
    port: &stream::Inputs,
    [may_go, is_idle]: [&Signal; 2],
) -> Read {
    let m = Child::new(parent, &sizes.module("reader"), DESCRIPTION);
    let (valid, data) = (m.take("valid", &port.valid), m.take("data", &port.data));
    let is_last = m.take("last", &port.last);
    let (may_go, is_idle) = (m.take("may_go", may_go), m.take("is_idle", is_idle));

    m.section("Both stages move together.");
    let go = m.control("go", 1);
    let is_valid = held_valid(&m, "is_valid", &go, valid);
    let beat = held(&m, "beat", &go, &inspect(sizes, data, is_last));
    let step = m.wire("step", &go & &is_valid);

    m.section("The place in the packet.");
    let [in_packet, at_number, at_digit] =
        ["in_packet", "at_number", "at_digit"].map(|name| m.control(name, 1));
    let at_header = !&in_packet;
    let goes_on = !&beat.is_last;
    let at_shape = held_valid(
        &m,
        "at_shape",
        &step,
        &at_header & &beat.is_block & &goes_on,
    );
    let (on_header, on_number) = (&step & &at_header, &step & &at_number);
    let (command, plan) = decode(sizes, &beat);
    let command = held(&m, "command", &on_header, &command);
    let plan = held(&m, "plan", &on_header, &plan);

    let len = field(&beat.data, number::LEN);
    let (left, is_last_digit) = (m.state("left", sizes.len_bits), m.state("last_digit", 1));
    let fewer = at_number.mux(len.low(sizes.len_bits), left.plus(-1));
    m.update_when(&left, &step, fewer);
    // A pattern's beats count as digits.
    let is_next_last = at_number.mux(&beat.has_one_digit, left.is(2));
    let imports = m.register_when("imports", &on_header, &beat.is_import);
    let is_next_last = at_header.mux(!&beat.is_wide_import, is_next_last | &imports);
    m.update_when(&is_last_digit, &step, is_next_last);
    let ends_number = m.wire("ends_number", &at_digit & &is_last_digit);
    let has_numbers = &at_header & !&beat.is_block & !&beat.is_import;
    let to_number = any([&has_numbers, &at_shape, &ends_number]);
    let to_digit = (&at_header & &beat.is_import) | &at_number | (&at_digit & !&is_last_digit);
    m.update_when(&in_packet, &step, &goes_on);
    m.update_when(&at_number, &step, to_number & &goes_on);
    m.update_when(&at_digit, &step, to_digit & &goes_on);

    m.section("Which operand this is.");
    let [is_first, is_second] = ["is_first", "is_second"].map(|name| m.state(name, 1));
    let on_end = m.wire("on_end", &step & &ends_number);
    let is_final = is_first.mux(!&plan.takes_two, !(&is_second & &command.fuses));
    let is_final = m.wire("is_final", is_final);
    let (yes, no) = (Signal::flag(true), Signal::flag(false));
    let then_second = &is_first & !&is_final;
    update_first(
        &m,
        &is_first,
        &[(&on_header, yes), (&on_end, is_final.clone())],
    );
    update_first(&m, &is_second, &[(&on_header, no), (&on_end, then_second)]);
    let walk = match sizes.has_blocks() {
        true => block::walk(
            &m,
            sizes,
            &beat.data,
            [&(&step & &at_shape), &(&step & &at_digit), &on_end],
        ),
        false => Walk::absent(),
    };
    let is_block = &command.is_block;
    let completes = m.wire("completes", is_block.mux(&walk.ends_column, &is_final));

    m.section("The flaws.");
    let head = Head {
        negative: (field(&beat.data, number::SIGN) & !&plan.drops_sign)
            ^ (&plan.negates & &is_final),
        kind: field(&beat.data, number::KIND),
        exponent: (beat.data.low(sizes.format.exp_bits() as usize)).when(&beat.is_finite),
        len: len.low(sizes.len_bits),
        is_shared: is_block.mux(&walk.in_columns, &plan.multiplies & &is_second),
        is_addend: &plan.adds & &is_final,
        opens: !is_block | &walk.opens,
    };
    let head = held(&m, "head", &on_number, &head);
    let needs_one = m.register_when("needs_one", &step, &at_number & &beat.is_finite);
    let [is_refused, counts_term] = ["is_refused", "counts_term"].map(|name| m.state(name, 1));
    let is_reduction = &command.accumulates & !is_block;
    m.update(&counts_term, &on_number & &is_first & &is_reduction);
    let term_bits = MOST_TERMS.ilog2() as usize + 1;
    let terms = counter(&m, "terms", (term_bits, 0), &at_header, &counts_term);
    let bad_number = any([
        !&beat.has_sound_len,
        &beat.is_finite & !&beat.has_sound_exponent,
        is_block & &walk.has_wrong_len,
        &is_reduction & &is_first & terms.msb(),
    ]);
    let is_whole = m.wire("is_whole", &ends_number & &completes);
    let bad_end = is_whole.mux(&goes_on & !&command.accumulates, &beat.is_last);
    let bad_beat = any([
        &is_refused,
        &(&at_number & bad_number),
        &(&needs_one & !beat.data.bit(sizes.digit_bits - 1)),
        &(is_block & &at_digit & &walk.overflows),
        &bad_end,
    ]);
    let bad_header = !&beat.is_sound_header | (&beat.is_last & !&beat.is_reduction);
    m.update_when(&is_refused, &step, at_header.mux(bad_header, bad_beat));

    m.section("Hand the beat on.");
    let is_sound = &is_valid & !&is_refused;
    let ends_term = is_block.mux(&walk.ends_column, !(&plan.multiplies & &is_first));
    let events = Events {
        start: &is_valid & &at_header,
        number: &is_sound & &at_number,
        digit: &is_sound & &at_digit,
        ends_term: &is_valid & &ends_number & ends_term,
        ends_row: &is_valid & &ends_number & is_block & &walk.ends_row,
        ends_packet: &is_valid & &beat.is_last,
    };
    let mut on = events.map("has", &mut |name, event| {
        held_valid(&m, name, &go, event.clone()) & &go
    });
    on.ends_term = &on.ends_term & !&is_refused;

    m.section("A block has the operand memories to itself.");
    let waits = m.forward("waits", 1);
    let waited = echo(&m, "waited", &waits);
    let after_block = held_valid(&m, "after_block", &on_header, beat.is_block.clone());
    let meets_block = &on_header & (&beat.is_block | after_block);
    m.drive(&waits, meets_block | (waited & !is_idle));
    m.update(&go, may_go & !waits);
    let read = Read {
        tokens: Tokens {
            on,
            command,
            head,
            data: m.register_when("data", &go, &beat.data),
            is_last_digit: m.register_when("was_last_digit", &go, is_last_digit),
            is_refused,
            divides_by_zero: Signal::flag(false),
        },
        shape: walk.shape,
        ready: go,
    };
    m.give("reader", "", &read)
}

/// The bits of an operation's code that tell the known ones apart.
fn code_of(beat: &Signal) -> Signal {
    field(beat, header::OP).low(MATMUL.ilog2() as usize + 1)
}

/// Whether a header names one of the unit's operations of which `wanted` holds.
fn names(sizes: &Sizes, beat: &Signal, wanted: impl Fn(&Signature) -> bool) -> Signal {
    let ops = sizes.config.signatures().filter(|op| wanted(op));
    any(ops.map(|op| code_of(beat).is(op.code.into())))
}

fn inspect(sizes: &Sizes, data: Signal, is_last: Signal) -> Beat {
    let (most, exp_bits) = (sizes.format.max_digits(), sizes.format.exp_bits() as usize);
    let is_length = |len: Signal| len.any() & !len.exceeds(most as u64);
    let is_block = code_of(&data).is(MATMUL.into()) & Signal::flag(sizes.has_blocks());
    let is_known = (names(sizes, &data, |_| true) | &is_block)
        & !field(&data, header::OP).above(code_of(&data).width()).any();
    let is_mode = |mode: Rounding| field(&data, header::MODE).is(mode.code().into());
    let exponent = field(&data, number::EXPONENT);
    // Two values of E bits lie below emin.
    let is_too_low = exponent.msb() & !exponent.slice(1..exp_bits - 1).any();
    Beat {
        is_last,
        is_sound_header: is_known
            & any(Rounding::ALL.map(is_mode))
            & is_length(field(&data, header::DIGITS)),
        is_block,
        is_import: names(sizes, &data, |op| op.route == Route::Import),
        is_wide_import: names(sizes, &data, |op| op.operands == [ValueKind::Bits(128)]),
        is_reduction: names(sizes, &data, |op| op.route == Route::Accumulation),
        has_sound_len: is_length(field(&data, number::LEN)),
        has_sound_exponent: is_uniform(&exponent.above(exp_bits - 1)) & !is_too_low,
        has_one_digit: field(&data, number::LEN).is(1),
        is_finite: is_kind(&field(&data, number::KIND), Kind::Finite),
        data,
    }
}

fn decode(sizes: &Sizes, beat: &Beat) -> (Command, Plan) {
    let data = &beat.data;
    let takes = |routes: &[Route]| names(sizes, data, |op| routes.contains(&op.route));
    let is = |ops: &[Op]| names(sizes, data, |op| ops.iter().any(|is| is.code() == op.code));
    let is_dot = names(sizes, data, |op| op.code == Reduction::Dot.code());
    // Past 2^E, every `n` overflows or underflows alike.
    let (n, kept) = (
        field(data, header::SCALE),
        sizes.format.exp_bits() as usize + 1,
    );
    let saturated = concat([n.msb(), (!n.msb()).repeat(kept)]);
    let n = is_uniform(&n.above(kept)).mux(n.low(kept + 1), saturated);
    let command = Command {
        op: code_of(data),
        mode: field(data, header::MODE).low(3),
        digits: field(data, header::DIGITS).low(sizes.len_bits),
        scale: n.when(takes(&[Route::Scaling])),
        fuses: takes(&[Route::ProductSum]),
        reports_cancelled: takes(&[Route::Sum, Route::ProductSum]),
        compares: takes(&[Route::Comparison]),
        accumulates: &beat.is_reduction | &beat.is_block,
        is_block: beat.is_block.clone(),
    };
    let plan = Plan {
        takes_two: names(sizes, data, |op| {
            op.operands.get(1) == Some(&ValueKind::Number)
        }),
        multiplies: takes(&[Route::Product, Route::ProductSum]) | is_dot,
        adds: takes(&[Route::Sum, Route::ProductSum, Route::Comparison]),
        negates: is(&[Op::Sub, Op::Cmp, Op::Neg]),
        drops_sign: is(&[Op::Abs]),
    };
    (command, plan)
}
