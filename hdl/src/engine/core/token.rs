//! A row on its way round a core, and the instruction that it has come to.

use grossfloat_golden::{Op, Rounding};

use crate::{
    Interface,
    engine::{
        layout::{flow, step, variant, word},
        shape::Shape,
        word::{Place, Word},
    },
    netlist::{Signal, bundle},
};

bundle! {
    /// All that a row needs beside its registers. It is in exactly one queue or pipeline stage.
    pub struct Token {
        /// The first register of its context.
        base: Signal,
        pc: Signal,
        prec: Signal,
        /// The second length.
        work: Signal,
        mode: Signal,
        /// This pass has run no word, so the stored counts are stale.
        is_fresh: Signal,
        /// A narrow divider could not settle this quotient.
        needs_wide: Signal,
    }
}

impl Token {
    pub fn like(shape: &Shape) -> Self {
        Self {
            base: Signal::zeros(shape.address_bits),
            pc: Signal::zeros(shape.pc_bits),
            work: Signal::zeros(shape.len_bits),
            prec: Signal::zeros(shape.len_bits),
            mode: Signal::zeros(Interface::MODE_BITS),
            is_fresh: Signal::zeros(1),
            needs_wide: Signal::zeros(1),
        }
    }

    /// Where an operand is in the register file.
    pub fn address_of(&self, place: &Place) -> Signal {
        self.base.when(!&place.is_constant) + &place.index
    }
}

bundle! {
    /// One is set. An operation that the engine lacks is a sum.
    pub struct Opcode {
        sum: Signal,
        copy: Signal,
        product: Signal,
        quotient: Signal,
        root: Signal,
    }
}

impl Opcode {
    pub fn of(shape: &Shape, code: &Signal) -> Self {
        let product = code.is(word::PRODUCT) | code.is(word::LOW_PRODUCT);
        let product = product & Signal::flag(shape.multiplies());
        let quotient = code.is(word::QUOTIENT) & Signal::flag(shape.has(Op::Div));
        let root = code.is(word::ROOT) & Signal::flag(shape.has(Op::Sqrt));
        let copy = code.is(word::COPY);
        Self {
            sum: !(&product | &quotient | &root | &copy),
            copy,
            product,
            quotient,
            root,
        }
    }

    pub fn divides(&self) -> Signal {
        &self.quotient | &self.root
    }
}

bundle! {
    /// A word of the program, as it applies to one row.
    pub struct Decoded {
        op: Opcode,
        /// The product's low half is wanted.
        is_low: Signal,
        /// The sum only decides a jump.
        compares: Signal,
        to: Signal,
        target: Signal,
        jumps: Signal,
        test: Signal,
        mode: Signal,
        digits: Signal,
        unbounded: Signal,
        /// The length that goes below the leading bit of `a`, or zero.
        length_read: Signal,
        sets_prec: Signal,
        sets_work: Signal,
        sets_index: Signal,
        checks: Signal,
        reads_exponent: Signal,
        reads_radius: Signal,
        scales: Signal,
        estimates: Signal,
        middles: Signal,
        quiet: Signal,
        /// What a jump does, if it is more than a jump.
        calls: Signal,
        returns: Signal,
        fails: Signal,
        steps_before: Signal,
        steps_after: Signal,
        steps_if_jumps: Signal,
    }
}

impl Decoded {
    pub fn of(shape: &Shape, stored: &Word, token: &Token, index: &Signal) -> Self {
        let (code, digits) = (&stored.op, &stored.digits);
        let fixed_modes = [
            (word::NEAREST, Rounding::NearestEven),
            (word::TOWARD_ZERO, Rounding::TowardZero),
            (word::ODD, Rounding::Odd),
        ];
        let mode = fixed_modes
            .iter()
            .fold(token.mode.clone(), |rest, (code, mode)| {
                let mode = Signal::constant(Interface::MODE_BITS, mode.code().into());
                stored.mode.is(*code).mux(mode, rest)
            });
        let length = stored.work.mux(&token.work, &token.prec);
        let is = |code| stored.variant.is(code);
        Self {
            op: Opcode::of(shape, code),
            is_low: code.is(word::LOW_PRODUCT) & Signal::flag(shape.has(Op::Fma)),
            compares: code.is(word::COMPARISON),
            to: &stored.to + index.when(is(variant::STORE)),
            target: stored.target.clone(),
            jumps: stored.jumps.clone(),
            test: stored.test.clone(),
            mode,
            digits: digits.any().mux(digits, &length),
            unbounded: stored.unbounded.clone(),
            length_read: length.when(&stored.reads_prec),
            sets_prec: &stored.sets_prec & !&stored.work,
            sets_work: &stored.sets_prec & &stored.work,
            sets_index: is(variant::SETS_INDEX),
            checks: stored.checks.clone(),
            reads_exponent: is(variant::EXPONENT),
            reads_radius: is(variant::RADIUS),
            scales: is(variant::SCALE),
            estimates: is(variant::ESTIMATE),
            middles: stored.middles.clone(),
            quiet: stored.quiet.clone(),
            calls: stored.flow.is(flow::CALL),
            returns: stored.flow.is(flow::RETURN),
            fails: stored.flow.is(flow::BAD_INDEX),
            steps_before: stored.step.is(step::BEFORE),
            steps_after: stored.step.is(step::AFTER),
            steps_if_jumps: stored.step.is(step::IF_JUMPS),
        }
    }
}
