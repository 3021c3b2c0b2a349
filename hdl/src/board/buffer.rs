//! The queue of received bytes.

use std::rc::Rc;

use crate::netlist::{Definition, Module};

/// A queue of `bytes` bytes, a power of two, in block RAM.
pub(super) fn buffer(name: &str, bytes: usize) -> Rc<Definition> {
    let m = Module::new(
        name,
        &format!(
            "A queue of {bytes} bytes that gives out one in every second cycle.\n\
             A byte that finds it full is dropped, which spoils its frame."
        ),
    );
    let (in_valid, in_data) = (m.input("in_valid", 1), m.input("in_data", 8));
    let out_ready = m.input("out_ready", 1);

    let memory = m.block_memory("bytes", 8, bytes);
    let [head, tail] = ["head", "tail"].map(|name| m.control(name, bytes.ilog2() as usize));
    let next_tail = m.wire("next_tail", tail.plus(1));
    let store = m.wire("store", in_valid & !next_tail.equals(&head));
    m.write(&memory, &store, &tail, in_data);
    m.update_when(&tail, &store, next_tail);

    let held = m.control("held", 1);
    let fetch = m.wire("fetch", !&held & !head.equals(&tail));
    let data = m.register_when("data", &fetch, m.read("oldest", &memory, &head));
    m.update_when(&head, &fetch, head.plus(1));
    m.update(&held, fetch | (&held & !out_ready));

    m.output("out_valid", held);
    m.output("out_data", data);
    m.finish()
}
