//! Fields within beats, and instances with lists of ports.

use std::rc::Rc;

use crate::{
    Field,
    netlist::{Definition, Instance, Module, Signal, concat},
    stream::BEAT_BITS,
};

pub fn field(word: &Signal, field: Field) -> Signal {
    word.slice(field.lsb..field.end())
}

/// A beat with these fields, in rising order, and zeros between them.
pub fn beat_of(fields: &[(Field, &Signal)]) -> Signal {
    let placed = |below: Signal, &(field, value): &(Field, &Signal)| {
        concat([value.zero_extend(field.width), below.zero_extend(field.lsb)])
    };
    let fields = fields.iter();
    fields.fold(Signal::zeros(0), placed).zero_extend(BEAT_BITS)
}

pub fn instantiate(
    m: &Module,
    name: &str,
    definition: &Rc<Definition>,
    ports: &[(String, Signal)],
) -> Instance {
    let ports: Vec<_> = ports.iter().map(|(name, it)| (&**name, it)).collect();
    m.instance(name, definition, &ports)
}
