//! The coprocessor's own registers: identity, status, settings and the way into the queue.

use super::{
    super::{Access, map::BUS_BITS},
    Context,
    port::{Reply, Transfer},
    scheduler::{Command, Section},
};
use crate::netlist::{Child, Module, Signal, any, bundle, concat, select};

bundle! {
    /// How the commands are getting on.
    pub(super) struct Progress {
        busy: Signal,
        queue_full: Signal,
        /// The flags of a response in this cycle, and zero in any other.
        flags: Signal,
        /// Whether `cancelled` is that of an add, sub or fma.
        counted: Signal,
        cancelled: Signal,
    }
}

bundle! {
    pub(super) struct Control {
        reply: Reply,
        push: Signal,
        command: Command,
    }
}

/// `transfer` is valid only for addresses below the numbers.
pub(super) fn control(
    top: &Module,
    context: &Context,
    transfer: &Transfer,
    progress: &Progress,
) -> Control {
    let m = Child::new(
        top,
        &context.module_name("control"),
        "The registers below the numbers: identity, status, counters, settings and COMMAND.",
    );
    let (transfer, progress) = (m.take("transfer", transfer), m.take("progress", progress));
    let (map, data) = (&context.map, &transfer.data);

    m.section("A cycle to decode. Nothing is selected by an access that the register forbids.");
    let done = m.forward("done", 1);
    let decoded = m.control("decoded", 1);
    m.update(&decoded, &transfer.valid & !&done);
    let (reading, writing) = (!&transfer.write, &transfer.write & &transfer.whole);
    let selects = map.registers.iter().map(|register| {
        let allowed = match register.access {
            Access::Read => reading.clone(),
            Access::Write => writing.clone(),
            Access::ReadWrite => &reading | &writing,
        };
        let addressed = transfer.address.is(register.word_address() as u64);
        let name = format!("at_{}", register.name.to_lowercase());
        (&register.name, m.register(&name, addressed & allowed))
    });
    let selects: Vec<_> = selects.collect();
    let at = |name: &str| {
        let found = selects.iter().find(|(register, _)| *register == name);
        &found.expect("the map has the register").1
    };
    let busy = m.register("busy", &progress.busy);
    let waits = ((at("FLAGS") | at("CANCELLED")) & &busy) | (at("COMMAND") & &progress.queue_full);
    m.drive(&done, &decoded & !waits);
    let writes = |name: &str| &done & &transfer.write & at(name);

    m.section("What the responses leave behind.");
    let flags = m.control("flags", progress.flags.width());
    let cleared = data.low(flags.width()).when(writes("FLAGS"));
    m.update(&flags, (&flags & !cleared) | &progress.flags);
    let cancelled = m.control("cancelled", progress.cancelled.width());
    m.update_when(&cancelled, &progress.counted, &progress.cancelled);
    let all_cancelled = cancelled.all().repeat(BUS_BITS - cancelled.width());

    m.section("Counters.");
    let cycles = m.control("cycles", BUS_BITS);
    m.update(&cycles, cycles.plus(1));
    let busy_cycles = m.control("busy_cycles", BUS_BITS);
    m.update_when(&busy_cycles, &progress.busy, busy_cycles.plus(1));

    m.section("Settings, which a command takes with it into the queue.");
    let digits = m.state("digits", context.interface.len.width);
    let most = context.config.format().max_digits() as u64;
    m.set_reset(&digits, Signal::constant(digits.width(), most));
    m.update_when(&digits, writes("DIGITS"), context.length(data));
    let section_bits = map["SECTIONS"].fields.iter().map(|field| field.width).sum();
    let sections = m.control("sections", section_bits);
    m.update_when(&sections, writes("SECTIONS"), data.low(section_bits));
    let section = |operand| {
        let asked = map["SECTIONS"].field(operand, &sections);
        Section {
            given: asked.any(),
            len: context.length(&asked),
        }
    };
    let field = |name| map["COMMAND"].field(name, data);
    let command = Command {
        op: field("op"),
        mode: field("mode"),
        digits: digits.clone(),
        result: field("result"),
        a: field("a"),
        b: field("b"),
        c: field("c"),
        a_section: section("a"),
        b_section: section("b"),
        c_section: section("c"),
    };

    let constants = map.registers.iter().filter_map(|register| {
        let value = Signal::constant(BUS_BITS, register.value?.into());
        Some((register.name.as_str(), value))
    });
    let values = constants.chain([
        ("STATUS", map["STATUS"].word(&[&busy, &progress.queue_full])),
        ("FLAGS", flags),
        ("CANCELLED", concat([all_cancelled, cancelled])),
        ("CYCLES", cycles),
        ("BUSY_CYCLES", busy_cycles),
        ("DIGITS", digits),
        ("SECTIONS", sections),
    ]);
    let control = Control {
        reply: Reply {
            done: done.clone(),
            error: !any(selects.iter().map(|(_, selected)| selected)),
            data: select(values.map(|(name, value)| (at(name), value.zero_extend(BUS_BITS)))),
        },
        push: writes("COMMAND"),
        command,
    };
    m.give("control", "", &control)
}
