//! Block RAMs. They are slow to give a word, so each read ends in a second register.

use std::rc::Rc;

use super::search::pick;
use crate::netlist::{Definition, Memory, Module, Signal, Writer, concat};

/// A block RAM with one writer, whose signals are brought to one stage.
pub fn block_ram(
    m: &Module,
    name: &str,
    enable: &Signal,
    address: &Signal,
    value: &Signal,
) -> Memory {
    let stage = enable.stage().max(address.stage()).max(value.stage());
    let [enable, address, value] =
        [enable, address, value].map(|signal| signal.delayed_to(stage.unwrap_or(0)).untimed());
    let memory = m.block_memory(name, value.width(), 1 << address.width());
    m.write(&memory, enable, &address, value);
    memory
}

/// A word, two stages after its address.
pub fn fetched(m: &Module, name: &str, memory: &Memory, address: &Signal) -> Signal {
    let always = Signal::flag(true);
    let word = fetched_when(m, name, memory, &address.untimed(), [&always, &always]);
    match address.stage() {
        Some(stage) => word.at(stage + 2),
        None => word,
    }
}

/// A fetched word, for logic that is more than a gate deep.
///
/// A block may lie across the chip from its reader. Where the word's register is inside the block,
/// it therefore gets another, a stage later.
pub fn brought_near(m: &Module, name: &str, word: &Signal) -> Signal {
    match m.target().ram_registers {
        true => m.register(&format!("near_{name}"), word),
        false => word.clone(),
    }
}

/// A word after two registers, each with an enable. No signal has a stage.
///
/// The first enable must hold whenever the second does.
pub fn fetched_when(
    m: &Module,
    name: &str,
    memory: &Memory,
    address: &Signal,
    [reads, advances]: [&Signal; 2],
) -> Signal {
    let target = Some(m.target()).filter(|target| target.ram_registers);
    let mut depths = (1..=address.width()).rev();
    let Some(block) = target.and_then(|it| depths.find_map(|bits| it.vendor.ram_block(it, bits)))
    else {
        let stored = m.read(&format!("{name}_stored"), memory, address);
        let read = m.register_when(&format!("{name}_read"), reads, stored);
        return m.register_when(name, advances, read);
    };
    from_blocks(
        m,
        name,
        &block,
        &m.writer_of(memory),
        address,
        [reads, advances],
    )
}

/// Each reader gets blocks of its own, and the writer writes them all. A memory that is deeper than
/// a block has banks.
fn from_blocks(
    m: &Module,
    name: &str,
    block: &Rc<Definition>,
    writer: &Writer,
    address: &Signal,
    [reads, advances]: [&Signal; 2],
) -> Signal {
    let width = |port| block.port(port).expect("a block RAM has the port").width;
    let low = width("read_at");
    if address.width() > low {
        let bank = |at: u64| {
            let writer = Writer {
                enable: &writer.enable & writer.address.above(low).is(at),
                address: writer.address.low(low),
                value: writer.value.clone(),
            };
            let name = format!("{name}_bank_{at}");
            from_blocks(
                m,
                &name,
                block,
                &writer,
                &address.low(low),
                [reads, advances],
            )
        };
        let banks: Vec<_> = (0..1 << (address.width() - low)).map(bank).collect();
        let chosen = address.above(low).untimed();
        let chosen = m.register_when(&format!("{name}_read_bank"), reads, chosen);
        let chosen = m.register_when(&format!("{name}_bank"), advances, chosen);
        return m.wire(name, pick(&chosen, &banks));
    }
    let [write_at, read_at] = [&writer.address, address].map(|it| it.untimed().zero_extend(low));
    let part = |(at, bits): (usize, &Signal)| {
        let inputs = [
            ("writes", &writer.enable),
            ("write_at", &write_at),
            ("value", &bits.zero_extend(width("value"))),
            ("reads", reads),
            ("read_at", &read_at),
            ("advances", advances),
        ];
        m.instance(&format!("{name}_block_{at}"), block, &inputs)["word"].low(bits.width())
    };
    let parts = writer.value.chunks(width("value"));
    m.wire(name, concat(parts.iter().enumerate().map(part)))
}
