//! What the gateway hands to the cores.

use super::{
    layout::header,
    shape::{Head, Shape},
    word::Word,
};
use crate::{
    Interface,
    netlist::{Signal, bundle},
};

bundle! {
    /// What the gateway does to a core in one cycle. There is no handshake.
    pub struct Strobes {
        /// Writes a digit, or with the first one the head too and zeros for the other digits.
        writes: Signal,
        /// Starts a row in the context that its inputs went to.
        launches: Signal,
        stores_word: Signal,
        /// Forgets the contexts, and adds one.
        clears: Signal,
        adds_context: Signal,
    }
}

impl Strobes {
    pub fn like() -> Self {
        let no = Signal::flag(false);
        Self {
            writes: no.clone(),
            launches: no.clone(),
            stores_word: no.clone(),
            clears: no.clone(),
            adds_context: no,
        }
    }
}

bundle! {
    /// What goes with the strobes. All cores see the same.
    pub struct Delivery {
        word: Word,
        /// The first register of a context.
        base: Signal,
        /// Of a word, of a constant, or of an input within its context.
        address: Signal,
        is_row: Signal,
        /// A bit for each digit, the leading one's highest.
        column: Signal,
        digit: Signal,
        head: Head,
        inexact: Signal,
        tag: Signal,
        prec: Signal,
        mode: Signal,
        entry: Signal,
    }
}

impl Delivery {
    pub fn like(shape: &Shape) -> Self {
        Self {
            word: Word::like(shape),
            base: Signal::zeros(shape.address_bits),
            address: Signal::zeros(shape.pc_bits.max(shape.address_bits)),
            is_row: Signal::zeros(1),
            column: Signal::zeros(shape.digits),
            digit: Signal::zeros(shape.digit_bits),
            head: Head::like(shape),
            inexact: Signal::zeros(1),
            tag: Signal::zeros(header::TAG.width),
            prec: Signal::zeros(shape.len_bits),
            mode: Signal::zeros(Interface::MODE_BITS),
            entry: Signal::zeros(shape.pc_bits),
        }
    }
}
