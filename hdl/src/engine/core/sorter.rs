//! Sends each row to the queue of the unit that its next instruction needs.

use grossfloat_golden::Op;

use super::{
    divider::Reach,
    token::{Opcode, Token},
};
use crate::{
    engine::{
        delivered::Delivery,
        layout::{header, variant, word},
        queue::{Access, Queue, queue},
        shape::{STATUS_BITS, Settings, Shape},
        word::{Place, Word},
    },
    interface::bits_for,
    netlist::{Bundle, Memory, Module, Signal, bundle, concat},
    parts::{
        block_ram::{block_ram, brought_near, fetched},
        wiring::{Wiring, pulse},
    },
};

bundle! {
    /// A row that has just started, or has finished an instruction.
    pub struct Arrival {
        valid: Signal,
        token: Token,
        /// Any status but `OK` ends the row.
        status: Signal,
    }
}

bundle! {
    /// Where the operands are. With these, a slot reads their digits without the program's word.
    pub struct Places {
        a: Signal,
        b: Signal,
    }
}

bundle! {
    pub struct Factors {
        a_len: Signal,
        b_len: Signal,
        is_low: Signal,
    }
}

bundle! {
    pub struct Product {
        token: Token,
        places: Places,
        factors: Factors,
        steps: Signal,
        is_single: Signal,
    }
}

bundle! {
    /// A quotient of one digit.
    pub struct Narrow {
        token: Token,
        places: Places,
        /// An operand may have bits that a narrow divider does not see.
        is_long: Signal,
    }
}

bundle! {
    pub struct Ending {
        base: Signal,
        prec: Signal,
        status: Signal,
    }
}

bundle! {
    pub struct Pops {
        plain: Signal,
        product: Signal,
        narrow: Signal,
        wide: Signal,
        ended: Signal,
    }
}

impl Pops {
    pub fn forward(m: &Module) -> Self {
        let pop = |name| m.forward(&format!("pops_{name}"), 1);
        Self {
            plain: pop("plain"),
            product: pop("product"),
            narrow: pop("narrow"),
            wide: pop("wide"),
            ended: pop("ended"),
        }
    }
}

pub struct Queues {
    pub plain: Queue<Token>,
    pub product: Queue<Product>,
    pub narrow: Queue<Narrow>,
    pub wide: Queue<Token>,
    pub ended: Queue<Ending>,
}

bundle! {
    /// The part of a word that decides the queue. It has a memory of its own.
    struct Summary {
        a: Place,
        b: Place,
        multiplies: Signal,
        is_low: Signal,
        divides: Signal,
        /// A narrow divider will do if this length is one digit, and with both set in any case.
        asks_prec: Signal,
        asks_work: Signal,
    }
}

impl Summary {
    fn of(shape: &Shape, stored: &Word) -> Self {
        let op = Opcode::of(shape, &stored.op);
        let is_short = stored.digits.is(1) | stored.variant.is(variant::ESTIMATE);
        let asks = |is_used: Signal| &op.quotient & (&is_short | (is_used & !stored.digits.any()));
        Self {
            a: stored.a.place.clone(),
            b: stored.b.place.clone(),
            is_low: stored.op.is(word::LOW_PRODUCT),
            divides: op.divides(),
            asks_prec: asks(!&stored.work),
            asks_work: asks(stored.work.clone()),
            multiplies: op.product,
        }
    }
}

pub struct Sources<'a> {
    pub arrival: &'a Arrival,
    pub settings: &'a Settings,
    pub stores_word: &'a Signal,
    pub delivery: &'a Delivery,
    /// The length of each register.
    pub lengths: &'a Memory,
}

pub fn build(m: &Module, shape: &Shape, sources: &Sources, pops: &Pops) -> Queues {
    m.section("Look at the next instruction of each row, and queue the row for its unit.");
    let Sources {
        arrival, delivery, ..
    } = *sources;
    let Arrival {
        valid,
        token,
        status,
    } = arrival;
    let summary = Summary::of(shape, &delivery.word);
    let packed = summary.packed();
    let summaries = block_ram(
        m,
        "summaries",
        sources.stores_word,
        &delivery.address.low(shape.pc_bits),
        &packed,
    );
    let next = fetched(m, "next", &summaries, &token.pc);
    let next = summary.unpacked(&brought_near(m, "next", &next));

    let is_ok = status.equals(Signal::constant(STATUS_BITS, header::OK));
    let goes_on = m.register(
        "goes_on",
        is_ok & token.pc.less_than(&sources.settings.length),
    );
    let runs = pulse(m, "runs", valid & &goes_on);
    // The memory hides which units the engine lacks.
    let multiplies = &next.multiplies & Signal::flag(shape.multiplies());
    let divides = &next.divides & Signal::flag(shape.has(Op::Div) || shape.has(Op::Sqrt));
    let is_short = (next.asks_prec).mux(
        &next.asks_work | token.prec.is(1),
        &next.asks_work & token.work.is(1),
    );
    let is_narrow = is_short & !&token.needs_wide & Signal::flag(shape.has(Op::Div));
    let is_narrow = m.wire("is_narrow", is_narrow);
    let product = product(m, shape, token, &next, sources.lengths);
    let whole_digits = (Reach::Narrow.operand_bits(shape) / shape.digit_bits) as u64;
    let Factors { a_len, b_len, .. } = &product.factors;
    let narrow = Narrow {
        token: token.clone(),
        places: product.places.clone(),
        is_long: a_len.exceeds(whole_digits) | b_len.exceeds(whole_digits),
    };
    let ending = Ending {
        base: token.base.clone(),
        prec: token.prec.clone(),
        status: status.clone(),
    };

    let to_plain = m.valid("to_plain", &runs & !(&multiplies | &divides));
    let to_product = m.valid("to_product", &runs & multiplies);
    let to_narrow = pulse(m, "to_narrow", &runs & &is_narrow);
    let to_wide = pulse(m, "to_wide", runs & divides & !is_narrow);
    let to_end = pulse(m, "to_end", valid & !goes_on);
    let [plain_moves, product_moves] =
        ["plain_moves", "product_moves"].map(|name| m.forward(name, 1));
    Queues {
        plain: waiting(m, shape, "plain", &to_plain, token, &plain_moves).buffered(
            m,
            "plain",
            &pops.plain,
            &plain_moves,
        ),
        product: waiting(m, shape, "product", &to_product, &product, &product_moves).buffered(
            m,
            "product",
            &pops.product,
            &product_moves,
        ),
        narrow: waiting(m, shape, "narrow", &to_narrow, &narrow, &pops.narrow),
        wide: waiting(m, shape, "wide", &to_wide, token, &pops.wide),
        ended: waiting(m, shape, "ended", &to_end, &ending, &pops.ended),
    }
}

fn waiting<B: Bundle>(
    m: &Module,
    shape: &Shape,
    name: &str,
    pushes: &Signal,
    entry: &B,
    pops: &Signal,
) -> Queue<B> {
    if pushes.is_always(false) {
        return Queue::empty(entry);
    }
    queue(m, shape, name, Access::new(pushes, entry, pops))
}

fn product(m: &Module, shape: &Shape, token: &Token, next: &Summary, lengths: &Memory) -> Product {
    let [(a_address, a_len), (b_address, b_len)] =
        [("a", &next.a), ("b", &next.b)].map(|(name, it)| {
            let address = m.register(&format!("{name}_factor_address"), token.address_of(it));
            let len = fetched(m, &format!("{name}_factor_len"), lengths, &address);
            (address, len)
        });
    let steps = steps(m, shape, &a_len, &b_len);
    Product {
        token: token.clone(),
        places: Places {
            a: a_address,
            b: b_address,
        },
        factors: Factors {
            a_len,
            b_len,
            is_low: next.is_low.clone(),
        },
        is_single: steps.is(1),
        steps,
    }
}

/// The cycles for which a product holds the array.
fn steps(m: &Module, shape: &Shape, a_len: &Signal, b_len: &Signal) -> Signal {
    const WIDEST_TABULATED: usize = 3;
    let folding = shape.folding();
    let width = bits_for(folding.steps(shape.digits, shape.digits));
    if shape.len_bits <= WIDEST_TABULATED {
        let lengths = shape.by_len(|len| len);
        let row = |a: &u64| shape.by_len(|b| folding.steps(*a as usize, b));
        let table: Vec<u64> = lengths.iter().flat_map(row).collect();
        let lengths = m.wire("factor_lengths", concat([a_len, b_len]));
        return m.register("steps", m.table("steps_for", &lengths, width, &table));
    }
    let is_swapped = m.wire("b_is_longer", a_len.less_than(b_len));
    let long = m.register("longer_len", is_swapped.mux(b_len, a_len));
    let short = m.register("shorter_len", is_swapped.mux(a_len, b_len));
    let chunks = shape.by_len(|len| folding.steps(1, len));
    let bands = shape.by_len(|len| folding.steps(len, len) / folding.steps(1, len));
    let [chunks, bands] =
        [("chunks", long, chunks), ("bands", short, bands)].map(|(name, len, it)| {
            m.register(
                name,
                m.table(&format!("{name}_for"), &len, shape.len_bits, &it),
            )
        });
    m.register(
        "steps",
        m.wire("all_steps", chunks.widening_mul(&bands))
            .resize(width),
    )
}
