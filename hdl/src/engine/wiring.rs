//! Fields within beats.

use crate::{
    Field,
    netlist::{Signal, concat},
    stream::BEAT_BITS,
};

/// A beat with these fields, in rising order, and zeros between them.
pub fn beat_of(fields: &[(Field, &Signal)]) -> Signal {
    let placed = |below: Signal, &(field, value): &(Field, &Signal)| {
        concat([value.zero_extend(field.width), below.zero_extend(field.lsb)])
    };
    let fields = fields.iter();
    fields.fold(Signal::zeros(0), placed).zero_extend(BEAT_BITS)
}
