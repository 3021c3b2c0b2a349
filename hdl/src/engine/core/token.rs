//! A row on its way round a core, and the instruction that it has come to.

use grossfloat_golden::{Op, Rounding};

use crate::{
    Interface,
    engine::{
        layout::{operand, word},
        shape::{ADDRESS_BITS, PC_BITS, Shape},
    },
    netlist::{Signal, bundle},
    parts::wiring::field,
};

bundle! {
    /// All that a row needs beside its registers. It is in exactly one queue or pipeline stage.
    pub struct Token {
        /// The first register of its context.
        base: Signal,
        pc: Signal,
        prec: Signal,
        mode: Signal,
        /// This pass has taken no step, so the stored count is stale.
        is_fresh: Signal,
        /// A narrow divider could not settle this quotient.
        needs_wide: Signal,
    }
}

impl Token {
    pub fn like(shape: &Shape) -> Self {
        Self {
            base: Signal::zeros(ADDRESS_BITS),
            pc: Signal::zeros(PC_BITS),
            prec: Signal::zeros(shape.len_bits),
            mode: Signal::zeros(Interface::MODE_BITS),
            is_fresh: Signal::zeros(1),
            needs_wide: Signal::zeros(1),
        }
    }

    /// Where an operand is in the register file.
    pub fn address_of(&self, operand: &Signal) -> Signal {
        let base = self.base.when(!field(operand, operand::IS_CONSTANT));
        base + field(operand, operand::INDEX).zero_extend(ADDRESS_BITS)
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
        reads_prec: Signal,
        sets_prec: Signal,
        checks: Signal,
    }
}

impl Decoded {
    pub fn of(shape: &Shape, stored: &Signal, token: &Token) -> Self {
        let part = |at| field(stored, at);
        let code = part(word::OP);
        let digits = part(word::DIGITS).low(shape.len_bits);
        let fixed_modes = [
            (word::NEAREST, Rounding::NearestEven),
            (word::TOWARD_ZERO, Rounding::TowardZero),
            (word::ODD, Rounding::Odd),
        ];
        let mode = fixed_modes
            .iter()
            .fold(token.mode.clone(), |rest, (code, mode)| {
                let mode = Signal::constant(Interface::MODE_BITS, mode.code().into());
                part(word::MODE).is(*code).mux(mode, rest)
            });
        Self {
            op: Opcode::of(shape, &code),
            is_low: code.is(word::LOW_PRODUCT) & Signal::flag(shape.has(Op::Fma)),
            compares: code.is(word::COMPARISON),
            to: part(word::TO),
            target: part(word::TARGET),
            jumps: part(word::JUMPS),
            test: part(word::TEST),
            mode,
            digits: digits.any().mux(&digits, &token.prec),
            unbounded: part(word::UNBOUNDED),
            reads_prec: part(word::READS_PREC),
            sets_prec: part(word::SETS_PREC),
            checks: part(word::CHECKS),
        }
    }
}
