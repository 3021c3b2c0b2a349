//! Block RAMs. They are slow to give a word, so each read ends in a second register.

use crate::{
    ecp5::ram_block,
    netlist::{Memory, Module, Signal},
};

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
    let names = [&format!("{name}_stored"), &format!("{name}_read"), name];
    let word = fetched_when(m, names, memory, &address.untimed(), [&always, &always]);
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
    match m.primitives().ram {
        Some(_) => m.register(&format!("near_{name}"), word),
        None => word.clone(),
    }
}

/// A word after two registers, each with an enable. No signal has a stage.
///
/// The first enable must hold whenever the second does.
pub fn fetched_when(
    m: &Module,
    [stored, read, name]: [&str; 3],
    memory: &Memory,
    address: &Signal,
    [reads, advances]: [&Signal; 2],
) -> Signal {
    if let Some(prefix) = &m.primitives().ram {
        let writer = m.writer_of(memory);
        return ram_block::fetch(m, (prefix, name), &writer, address, [reads, advances]);
    }
    let stored = m.read(stored, memory, address);
    let read = m.register_when(read, reads, stored);
    m.register_when(name, advances, read)
}
