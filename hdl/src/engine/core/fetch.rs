//! Reads a slot's word, and then its operands.

use super::{
    issue::Slot,
    registers::{Operand, Registers},
    token::Decoded,
};
use crate::{
    blocks::unrounded::Unrounded,
    engine::{
        delivered::Delivery,
        layout::variant,
        shape::{Head, Shape},
        word::{Place, Read},
    },
    netlist::{Bundle, Module, Signal, bundle},
    parts::{
        biased,
        block_ram::{block_ram, brought_near, fetched},
        carry::carry_save,
        wiring::Wiring,
    },
};

pub struct Fetched {
    pub decoded: Decoded,
    /// With their signs changed as the word says.
    pub operands: [Operand; 2],
    /// `a` as it is stored.
    pub stored: Operand,
    index: IndexWrite,
}

bundle! {
    struct IndexWrite {
        enable: Signal,
        base: Signal,
        value: Signal,
    }
}

pub fn fetch(
    m: &Module,
    shape: &Shape,
    slot: &Slot,
    registers: &Registers,
    (stores_word, delivery): (&Signal, &Delivery),
) -> Fetched {
    m.section("Fetch the word and the row's index, and then the operands.");
    let (token, address) = (&slot.token, delivery.address.low(shape.pc_bits));
    let program = block_ram(m, "words", stores_word, &address, &delivery.word.packed());
    let word = brought_near(m, "word", &fetched(m, "word", &program, &token.pc));
    let stage = word.stage().expect("a word has a stage");
    let word = delivery.word.unpacked(&word);
    let write = IndexWrite {
        enable: Signal::zeros(1),
        base: Signal::zeros(shape.address_bits),
        value: Signal::zeros(shape.address_bits),
    };
    let write = write.forward(m, "index_write");
    let indexes = block_ram(m, "indexes", &write.enable, &write.base, &write.value);
    let index = brought_near(m, "index", &fetched(m, "index", &indexes, &token.base));
    let decoded = Decoded::of(shape, &word, token, &index);
    let decoded = decoded.all_delayed_to(stage).registered(m, "decoded");

    // The unloader reads the register at the token's base.
    let is_own = m.wire("is_own_word", !slot.unloads.delayed_to(stage));
    let first: Place = (word.a.place).map("a", &mut |name, it| m.wire(name, it.when(&is_own)));
    let terms = [
        &token.base.when(!&first.is_constant),
        &first.index,
        &index.when(word.variant.is(variant::LOAD) & is_own),
    ];
    let (parity, majority) = carry_save(m, "a_place", terms);
    let read = |name: &str, address: Signal, read: &Read, ahead: &Signal| {
        let address = m.wire(&format!("{name}_place"), address);
        let stored = registers.read(m, name, &address, &slot.reads_ahead.mux(ahead, &address));
        let sign = (&stored.head.sign & !&read.absolute) ^ &read.negated;
        let head = Head {
            sign: m.wire(&format!("{name}_sign"), sign),
            ..stored.head.clone()
        };
        let changed = Operand {
            head,
            ..stored.clone()
        };
        (changed, stored)
    };
    let (a, stored) = read(
        "a",
        parity + majority.shift_left(1),
        &word.a,
        &slot.places.a,
    );
    let (b, _) = read(
        "b",
        token.address_of(&word.b.place),
        &word.b,
        &slot.places.b,
    );
    Fetched {
        decoded,
        operands: [a, b],
        stored,
        index: write,
    }
}

impl Fetched {
    /// The index lies, biased, below the leading bit. Before rounding there is room for one bit
    /// more, which a tiny format needs.
    pub fn set_index(&self, m: &Module, shape: &Shape, slot: &Slot, value: &Unrounded) {
        let bits = shape.bits.min(shape.address_bits + 1);
        let index = biased(&value.digits.below_top(1).top(bits));
        let write = IndexWrite {
            enable: &slot.valid & &self.decoded.sets_index,
            base: slot.token.base.clone(),
            value: index.sign_extend(shape.address_bits + 1).below_top(1),
        };
        let stage = write.latest_stage().expect("a value has a stage");
        self.index.drive(m, &write.all_delayed_to(stage));
    }
}
