//! Takes requests apart, checks them, and chooses a core for each row.

use grossfloat_golden::Rounding;

use super::{
    numbers,
    reading::{Kind, Reading},
    rotated, setup,
};
use crate::{
    engine::{
        delivered::Strobes,
        layout::{MOST_CONTEXTS, header},
        shape::{Offer, Settings, Shape},
        wiring::beat_of,
        word::Word,
    },
    interface::bits_for,
    netlist::{Child, Module, Signal, any, bundle, concat},
    parts::wiring::{Wiring, field, pulse, set_or_clear},
    stream::Inputs,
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
        is_extension: Signal,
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
    let is_long = |code| is(code) & field(&data, header::LONG);
    let announced = Kind {
        row: is(header::ROW),
        setup: is(header::SETUP) | is_long(header::LONG_SETUP),
        code: is(header::CODE) | is_long(header::LONG_CODE),
        constants: is(header::CONSTANTS),
        is_long: is(header::LONG_SETUP) | is(header::LONG_CODE),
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

    let is_refused = m.forward("is_refused", 1);
    let numbers = numbers::follow(&m, shape, &reading);
    let setup = setup::follow(&m, shape, &reading, &contexts, &is_refused);

    m.section("Count what the packet holds, and look for faults.");
    let is_code = m.wire("is_code", continues & &kind.code);
    let has_extension = m.state("has_extension", 1);
    let is_extension = m.wire("is_extension", &is_code & &kind.is_long & !&has_extension);
    let is_word = m.wire("is_word", is_code & !&is_extension);
    set_or_clear(&m, &has_extension, &is_extension, opens | &is_word);
    let address_bits = shape.pc_bits.max(shape.address_bits);
    let address = m.state("address", address_bits.max(header::ADDRESS.width) + 1);
    let first = field(beat, header::ADDRESS).when(!&kind.row);
    let next = opens.mux(first.zero_extend(address.width()), address.plus(1));
    m.update_when(&address, opens | &numbers.completes | &is_word, next);
    let input_count = &setup.settings.inputs;
    let last_input = m.register("last_input", input_count.plus(-1));
    let has_all = opens.mux(
        !input_count.any(),
        address.low(last_input.width()).equals(last_input),
    );
    let has_all = m.register_when("has_all_inputs", &(opens | &numbers.completes), has_all);
    let is_spare = (kind.row).mux(&has_all, address.above(shape.address_bits).any());
    let [is_bad_extension, is_bad_word] = Word::is_out_of_reach(shape, beat);
    let is_flawed = any([
        &numbers.is_flawed,
        &(&numbers.is_head & is_spare),
        &(&is_extension & is_bad_extension),
        &(&is_word & (is_bad_word | address.above(shape.pc_bits).any())),
        &setup.is_flawed,
    ]);
    let is_bad_row = is_unset | !is_sound_row(shape, beat);
    let is_bad_load = (kind.setup).mux(&setup.is_too_large, !(&kind.code | &kind.constants));
    let is_bad_header = kind.row.mux(is_bad_row, is_bad_load);
    let fault = m.state("fault", 1);
    m.update(&fault, opens.mux(is_bad_header, &fault | is_flawed));

    m.section("A cycle later the beat's own faults are known too.");
    let has_ended = pulse(&m, "ends", (opens | continues) & was_last);
    let is_whole = numbers.is_between
        & kind
            .row
            .mux(has_all, !(&setup.is_unfinished | has_extension));
    let is_sound = m.wire("is_sound", is_whole & !&fault);
    let is_launched = m.wire("is_launched", &kind.row & &is_sound);
    m.update(&launches, &has_ended & &is_launched);
    set_or_clear(&m, &replies, has_ended & !is_launched, reply_taken);
    let is_malformed = m.register("is_malformed", !is_sound);
    m.drive(&is_refused, &replies & &is_malformed);
    let late = |name: &str, now: &Signal| pulse(&m, name, now.clone());
    let checked =
        |name: &str, now: &Signal| late(&format!("{name}_checked"), &(late(name, now) & !&fault));
    let message = Message {
        strobes: Strobes {
            writes: checked("writes", &numbers.writes),
            launches,
            stores_word: checked("stores_word", &is_word),
            clears: late("cleared", &late("clearing", &setup.clears)),
            adds_context: checked("adds_context", &setup.is_context),
        },
        is_header: opens.delayed(2),
        is_head: numbers.is_head.delayed(2),
        is_digit: numbers.is_digit.delayed(2),
        is_extension: is_extension.delayed(2),
        cores: m.register("cores", core | (!&kind.row).repeat(shape.cores())),
        address: address.low(address_bits).delayed(2),
        beat: beat.delayed(2),
    };
    let status = Signal::constant(header::KIND.width, header::MALFORMED);
    let status = status.when(is_malformed);
    let tag = m.register_when("tag", opens, field(beat, header::TAG));
    let reply = Offer {
        valid: replies,
        data: beat_of(&[(header::KIND, &status), (header::TAG, &tag)]),
        last: Signal::flag(true),
    };
    let parsed = Parsed {
        ready,
        message,
        settings: setup.settings,
        reply,
    };
    m.give("parser", "", &parsed)
}

fn is_sound_row(shape: &Shape, beat: &Signal) -> Signal {
    let (digits, mode) = (field(beat, header::DIGITS), field(beat, header::MODE));
    let is_mode = any(Rounding::ALL.map(|rounding| mode.is(rounding.code().into())));
    let is_near = !field(beat, header::ADDRESS).above(shape.pc_bits).any();
    is_mode & is_near & digits.any() & !digits.exceeds(shape.format().max_digits() as u64)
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
