//! Takes requests apart, checks them, and chooses a core for each row.

use grossfloat_golden::Rounding;

use super::rotated;
use crate::{
    Interface,
    engine::{
        layout::{MOST_CONTEXTS, header, number, setup},
        shape::{ADDRESS_BITS, Offer, PC_BITS, Settings, Shape, Strobes},
        wiring::beat_of,
    },
    interface::bits_for,
    netlist::{Child, Module, Signal, any, bundle, concat},
    parts::wiring::{Wiring, field, pulse, set_or_clear},
    stream::{BEAT_BITS, Inputs},
};

const DESCRIPTION: &str = "\
Takes requests apart and checks them. It waits after a header, until a core has room for the row or
all are idle for a load, and after a last beat. In between it takes a beat in every cycle.

A sound row is answered by its core. Any other packet is answered here.";

bundle! {
    /// A beat, and what it means.
    pub struct Message {
        strobes: Strobes,
        is_header: Signal,
        is_head: Signal,
        is_digit: Signal,
        /// A bit for each core that it concerns.
        cores: Signal,
        address: Signal,
        beat: Signal,
    }
}

impl Message {
    /// Whether a core must keep a slot free for it.
    pub fn reserves(&self, core: usize) -> Signal {
        (&self.strobes.writes | &self.strobes.launches) & self.cores.bit(core)
    }
}

bundle! {
    pub struct Parsed {
        ready: Signal,
        message: Message,
        settings: Settings,
        reply: Offer,
    }
}

bundle! {
    struct Kind {
        row: Signal,
        setup: Signal,
        code: Signal,
        constants: Signal,
    }
}

/// The beat in hand.
struct Reading {
    beat: Signal,
    /// It is a header that has been admitted, or a later beat.
    opens: Signal,
    continues: Signal,
    /// Of the packet that was opened last.
    kind: Kind,
}

/// Where the beat stands among a packet's numbers.
struct Numbers {
    is_head: Signal,
    is_digit: Signal,
    writes: Signal,
    completes: Signal,
    is_flawed: Signal,
    is_between: Signal,
}

/// `finished` has a pulse for each row that a core has answered.
pub fn parse(
    parent: &Module,
    shape: &Shape,
    inputs: &Inputs,
    reply_taken: &Signal,
    finished: &Signal,
) -> Parsed {
    let m = Child::new(parent, &shape.module_name("parser"), DESCRIPTION);
    let (valid, data) = (m.take("valid", &inputs.valid), m.take("data", &inputs.data));
    let (last, reply_taken) = (
        m.take("last", &inputs.last),
        m.take("reply_taken", reply_taken),
    );
    let finished = m.take("finished", finished);

    m.section("Take a beat. A header stays until it is admitted.");
    let [ready, in_packet, waiting, opens, launches, replies, started] = [
        "ready",
        "in_packet",
        "waiting",
        "opens",
        "launches",
        "replies",
        "started",
    ]
    .map(|name| m.control(name, 1));
    let accepted = m.wire("accepted", valid & &ready);
    let is = |code| field(&data, header::KIND).is(code);
    let announced = Kind {
        row: is(header::ROW),
        setup: is(header::SETUP),
        code: is(header::CODE),
        constants: is(header::CONSTANTS),
    };
    let reading = Reading {
        beat: m.register_when("beat", &ready, &data),
        continues: pulse(&m, "continues", &accepted & &in_packet),
        kind: announced.registered_when(&m, "is", &(&ready & !&in_packet)),
        opens,
    };
    let Reading {
        beat,
        opens,
        continues,
        kind,
    } = &reading;
    let was_last = m.register_when("last", &ready, &last);
    m.update_when(&in_packet, &accepted, !&last);
    m.update(&started, Signal::flag(true));
    let replied = &replies & &reply_taken;
    let resumes = any([&(opens & !&was_last), &launches, &replied, &!&started]);
    m.update(&ready, accepted.mux(&in_packet & !last, &ready | resumes));

    m.section("Admit a row when a core has room for it, and anything else when all are idle.");
    let contexts = m.control("contexts", bits_for(MOST_CONTEXTS));
    let core = m.state("core", shape.cores());
    m.set_reset(&core, Signal::constant(1, 1).zero_extend(shape.cores()));
    let (room, is_idle) = occupancy(&m, &contexts, &core.when(&launches), &finished);
    let is_unset = m.register("is_unset", !contexts.any());
    let may_enter = kind.row.mux((room & &core).any() | &is_unset, is_idle);
    let admits = m.wire("admits", &waiting & may_enter);
    set_or_clear(&m, &waiting, accepted & !&in_packet, &admits);
    m.update(opens, &admits);
    m.update_when(&core, &launches | (waiting & !admits), rotated(&core));

    let numbers = numbers(&m, shape, &reading);
    let (settings, awaits_limits) = settings(&m, &reading);

    m.section("Count what the packet holds, and look for faults.");
    let address = m.state("address", PC_BITS + 1);
    let first = field(beat, header::ADDRESS).when(!&kind.row);
    let counts = &numbers.completes | (continues & &kind.code);
    let next = opens.mux(first.zero_extend(PC_BITS + 1), address.plus(1));
    m.update_when(&address, opens | counts, next);
    let last_input = m.register("last_input", settings.inputs.plus(-1));
    let has_all = opens.mux(
        !settings.inputs.any(),
        address.low(last_input.width()).equals(last_input),
    );
    let has_all = m.register_when("has_all_inputs", &(opens | &numbers.completes), has_all);
    let is_context = m.wire("is_context", continues & &kind.setup & !&awaits_limits);
    let is_crowded = contexts.exceeds(MOST_CONTEXTS as u64 - 1);
    let clears = m.wire("clears", opens & &kind.setup);
    let counts = &clears | (&is_context & !&is_crowded);
    m.update_when(&contexts, counts, contexts.plus(1).when(!&clears));
    let is_spare = kind.row.mux(&has_all, address.above(ADDRESS_BITS).any());
    let is_flawed = any([
        &numbers.is_flawed,
        &(&numbers.is_head & is_spare),
        &(continues & &kind.code & address.msb()),
        &(&is_context & is_crowded),
    ]);
    let is_bad_row = is_unset | !is_sound_row(shape, beat);
    let is_bad_header = kind
        .row
        .mux(is_bad_row, !any([&kind.setup, &kind.code, &kind.constants]));
    let fault = m.state("fault", 1);
    m.update(&fault, opens.mux(is_bad_header, &fault | is_flawed));

    m.section("A cycle later the beat's own faults are known too.");
    let has_ended = pulse(&m, "ends", (opens | continues) & was_last);
    let is_whole = numbers.is_between & kind.row.mux(has_all, !(&kind.setup & awaits_limits));
    let is_sound = m.wire("is_sound", is_whole & !&fault);
    let is_launched = m.wire("is_launched", &kind.row & &is_sound);
    m.update(&launches, &has_ended & &is_launched);
    set_or_clear(&m, &replies, has_ended & !is_launched, reply_taken);
    let late = |name: &str, now: &Signal| pulse(&m, name, now.clone());
    let checked =
        |name: &str, now: &Signal| late(&format!("{name}_checked"), &(late(name, now) & !&fault));
    let message = Message {
        strobes: Strobes {
            writes: checked("writes", &numbers.writes),
            launches,
            stores_word: checked("is_word", &(continues & &kind.code)),
            clears: late("cleared", &late("clearing", &clears)),
            adds_context: checked("adds_context", &is_context),
        },
        is_header: opens.delayed(2),
        is_head: numbers.is_head.delayed(2),
        is_digit: numbers.is_digit.delayed(2),
        cores: m.register("cores", core | (!&kind.row).repeat(shape.cores())),
        address: address.low(PC_BITS).delayed(2),
        beat: beat.delayed(2),
    };
    let status = Signal::constant(header::KIND.width, header::MALFORMED);
    let status = status.when(m.register("is_malformed", !is_sound));
    let tag = m.register_when("tag", opens, field(beat, header::TAG));
    let reply = Offer {
        valid: replies,
        data: beat_of(&[(header::KIND, &status), (header::TAG, &tag)]),
        last: Signal::flag(true),
    };
    let parsed = Parsed {
        ready,
        message,
        settings,
        reply,
    };
    m.give("parser", "", &parsed)
}

fn is_sound_row(shape: &Shape, beat: &Signal) -> Signal {
    let (digits, mode) = (field(beat, header::DIGITS), field(beat, header::MODE));
    let is_mode = any(Rounding::ALL.map(|rounding| mode.is(rounding.code().into())));
    is_mode & digits.any() & !digits.exceeds(shape.format().max_digits() as u64)
}

/// Which cores have a free context, and whether none has a row.
fn occupancy(m: &Module, contexts: &Signal, gains: &Signal, loses: &Signal) -> (Signal, Signal) {
    let count = |at: usize| {
        let rows = m.control(&format!("core_{at}_rows"), contexts.width());
        let step = concat([loses.bit(at).repeat(rows.width() - 1), Signal::flag(true)]);
        m.update_when(&rows, gains.bit(at) ^ loses.bit(at), &rows + step);
        rows
    };
    let counts: Vec<Signal> = (0..gains.width()).map(count).collect();
    let room = concat(counts.iter().rev().map(|rows| !rows.equals(contexts)));
    let is_idle = !any(counts.iter().map(Signal::any));
    (m.register("room", room), m.register("is_idle", is_idle))
}

fn numbers(m: &Module, shape: &Shape, reading: &Reading) -> Numbers {
    m.section("Tell the heads of numbers from their digits.");
    let Reading {
        beat,
        opens,
        continues,
        kind,
    } = reading;
    let (left, in_number) = (
        m.state("digits_left", shape.len_bits),
        m.state("in_number", 1),
    );
    let is_number = m.wire("is_number", continues & (&kind.row | &kind.constants));
    let is_head = m.wire("is_head", &is_number & !&in_number);
    let is_digit = m.wire("is_digit", is_number & &in_number);
    let ends_digit = match shape.beats_per_digit() {
        1 => is_digit.clone(),
        beats => {
            let piece = m.state("piece", beats);
            let next = is_digit.mux(rotated(&piece), Signal::constant(beats, 1));
            m.update_when(&piece, &is_head | &is_digit, next);
            m.wire("ends_digit", &is_digit & piece.msb())
        }
    };
    let len = field(beat, number::LEN);
    let has_digits = field(beat, number::KIND).is(Interface::KIND_FINITE.into());
    let is_bare = m.wire("is_bare", &is_head & !&has_digits);
    let ends_number = m.wire("ends_number", &ends_digit & left.is(1));
    let next = is_head.mux(len.low(shape.len_bits), left.plus(-1));
    m.update_when(&left, &is_head | &ends_digit, next);
    let begins = m.wire("begins", &is_head & has_digits);
    set_or_clear(m, &in_number, &begins, opens | &ends_number);
    let is_leading = m.register_when("is_leading", continues, &is_head);
    let lacks_one = &is_digit & is_leading & !beat.bit((shape.digit_bits - 1) % BEAT_BITS);
    Numbers {
        writes: &is_bare | ends_digit,
        completes: is_bare | ends_number,
        is_flawed: lacks_one | (begins & (!len.any() | len.exceeds(shape.digits as u64))),
        is_between: !in_number,
        is_head,
        is_digit,
    }
}

/// The settings, and whether a setup's next beat has its limits.
fn settings(m: &Module, reading: &Reading) -> (Settings, Signal) {
    m.section("Keep what a setup says.");
    let Reading {
        beat,
        opens,
        continues,
        kind,
    } = reading;
    let awaits_limits = m.state("awaits_limits", 1);
    set_or_clear(m, &awaits_limits, opens, continues);
    let has_header = m.wire("has_header", opens & &kind.setup);
    let has_limits = m.wire("has_limits", continues & &kind.setup & &awaits_limits);
    let keep = |name, when, at| m.register_when(name, when, field(beat, at));
    let settings = Settings {
        length: keep("length", &has_header, header::ADDRESS),
        inputs: keep("inputs", &has_header, header::INPUTS),
        outputs: keep("outputs", &has_header, header::OUTPUTS),
        max_steps: keep("max_steps", &has_limits, setup::MAX_STEPS),
        bits: keep("bits", &has_limits, setup::BITS),
        rigorous: keep("rigorous", &has_limits, setup::RIGOROUS),
    };
    (settings, awaits_limits)
}
