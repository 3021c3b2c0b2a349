//! A queue in block RAM with a place for every context, so that it is never full.

use super::{layout::MOST_CONTEXTS, shape::Shape};
pub use crate::parts::queue::{Access, Queue};
use crate::{
    interface::bits_for,
    netlist::{Bundle, Child, Module},
    parts::queue::Storage,
};

const DESCRIPTION: &str = "\
A queue in block RAM that is never full. Its oldest entry is on show three cycles after it came,
and can be taken in every cycle.";

pub fn queue<B: Bundle>(parent: &Module, shape: &Shape, name: &str, access: Access<B>) -> Queue<B> {
    let (name, depth) = (format!("{name}_queue"), 1 << bits_for(MOST_CONTEXTS));
    let child = Child::new(parent, &shape.module_name(&name), DESCRIPTION);
    Queue::in_child(child, &name, Storage::RegisteredBlock, depth, access)
}
