//! The beat that the parser has in hand.

use crate::netlist::{Signal, bundle};

bundle! {
    pub struct Kind {
        row: Signal,
        setup: Signal,
        code: Signal,
        constants: Signal,
        /// Of a setup, or of code.
        is_long: Signal,
    }
}

pub struct Reading {
    pub beat: Signal,
    /// It is a header that has been admitted, or a later beat.
    pub opens: Signal,
    pub continues: Signal,
    /// Of the packet that was opened last.
    pub kind: Kind,
}
