//! Adds instructions to a function, and keeps what is known of their results.

use std::collections::{HashMap, HashSet};

use grossfloat_golden::{Number, Precision, Rounded};

use super::{Lowerer, value::Array};
use crate::{
    ir::{
        Block, BlockId, Edge, Exit, Function, Instruction, Op, Operand, Range, Source, Test, Value,
    },
    model,
};

/// The least and the greatest that an exact integer can be.
pub(super) type Bounds = (i64, i64);

pub(super) struct Builder {
    pub function: Function,
    /// Where the next instruction goes. No path reaches it if there is none.
    pub block: Option<BlockId>,
    pub bounds: HashMap<Value, Bounds>,
    /// Values that are exactly another plus a constant.
    pub sums: HashMap<Value, (Operand, i64)>,
    /// Under `--bits`, inputs and tables' entries that may be longer than the pass.
    pub long: HashSet<Value>,
    /// Arrays that start as NaN. The entry, which is left open, fills them.
    pub unset: Vec<Array>,
}

impl Builder {
    pub fn new(name: &str) -> Self {
        let mut builder = Self {
            function: Function {
                name: name.to_owned(),
                ..Function::default()
            },
            block: None,
            bounds: HashMap::new(),
            sums: HashMap::new(),
            long: HashSet::new(),
            unset: Vec::new(),
        };
        builder.new_block();
        builder.block = Some(builder.new_block());
        builder
    }

    pub fn new_block(&mut self) -> BlockId {
        self.function.push(Block::of(Exit::Return(Vec::new())))
    }

    pub fn new_param(&mut self, block: BlockId) -> Operand {
        let value = self.function.new_value();
        self.function.blocks[block].params.push(value);
        Operand::register(value)
    }

    pub fn leave(&mut self, exit: Exit) {
        if let Some(block) = self.block.take() {
            self.function.blocks[block].exit = exit;
        }
    }
}

impl Lowerer<'_> {
    /// Whose instructions are being written.
    pub(super) fn range(&self) -> Range {
        match self.frame.is_library {
            true => Range::Wide,
            false => Range::Bounded,
        }
    }

    /// Adds the instruction as it is.
    pub(super) fn push(
        &mut self,
        op: Op,
        range: Range,
        args: Vec<Operand>,
        results: usize,
    ) -> Vec<Operand> {
        let function = &mut self.builder.function;
        let results: Vec<_> = (0..results).map(|_| function.new_value()).collect();
        let operands = results.iter().copied().map(Operand::register).collect();
        self.size += 1;
        if let Some(block) = self.builder.block {
            let place = self.place;
            let instruction = Instruction {
                op,
                range,
                args,
                results,
                place,
            };
            function.blocks[block].code.push(instruction);
        }
        operands
    }

    /// The result of an operation, which is a constant if it can be.
    pub(super) fn emit(&mut self, op: Op, range: Range, args: &[Operand]) -> Operand {
        // Under `--bits` a long constant is shortened where it is used, and a result is not.
        let is_kept = |it: &Number| it.len() > 1 && range == Range::Bounded && self.is_rigorous();
        if let Some(result) = model::evaluate(&self.module, op, range, args)
            && !is_kept(&result)
        {
            self.size += 1;
            return self.module.constants.exact(&result);
        }
        let Some((bounds, digits)) = self.integer_result(op, args) else {
            return self.push(op, range, args.to_vec(), 1)[0];
        };
        let (a, b, length) = (args[0], args[1], self.integer(digits as i64));
        let result = self.push(op, Range::Exact, vec![a, b, length], 1)[0];
        let value = self.builder.function.values - 1;
        self.builder.bounds.insert(value, bounds);
        let constant = |(other, it)| Some((other, self.module.constants.integer(it)?));
        if op == Op::Add {
            let sum = [(a, b), (b, a)].into_iter().find_map(constant);
            self.builder.sums.extend(sum.map(|sum| (value, sum)));
        }
        result
    }

    /// The bounds of a sum or a product of integers that is sure not to round, and its digits.
    fn integer_result(&self, op: Op, args: &[Operand]) -> Option<(Bounds, usize)> {
        let (&[a, b, length], Op::Add | Op::Mul) = (args, op) else {
            return None;
        };
        let (a, b) = (self.bounds(a)?, self.bounds(b)?);
        let combine = if op == Op::Add {
            i64::checked_add
        } else {
            i64::checked_mul
        };
        let corners = [(a.0, b.0), (a.0, b.1), (a.1, b.0), (a.1, b.1)];
        let corners: Vec<_> =
            (corners.iter().map(|it| combine(it.0, it.1))).collect::<Option<_>>()?;
        let bounds = (*corners.iter().min()?, *corners.iter().max()?);
        let digits = self.digits_for(bounds)?;
        let given = self.module.constants.integer(length).unwrap_or(1);
        (digits as i64 <= given).then_some((bounds, digits))
    }

    /// The digits that hold every integer within the bounds, if the format has them.
    pub(super) fn digits_for(&self, (least, most): Bounds) -> Option<usize> {
        let format = self.module.format;
        let largest = least.checked_abs()?.max(most.checked_abs()?).max(2);
        let digits = ((largest - 1).ilog2() as usize + 1).div_ceil(format.digit_bits());
        let is_held = digits <= format.max_digits() && largest.ilog2() as i32 <= format.emax();
        is_held.then_some(digits)
    }

    /// `None` unless the operand is known to be an exact integer.
    pub(super) fn bounds(&self, operand: Operand) -> Option<Bounds> {
        let Source::Register(value) = operand.source else {
            return self.module.constants.integer(operand).map(|it| (it, it));
        };
        let (mut least, mut most) = *self.builder.bounds.get(&value)?;
        if operand.absolute {
            (least, most) = (least.max(-most).max(0), most.max(-least));
        }
        Some(if operand.negated {
            (-most, -least)
        } else {
            (least, most)
        })
    }

    /// Goes on in no block. Gives the block for a test that holds, and the one for a test that fails.
    pub(super) fn branch(&mut self, test: Test, args: [Operand; 2]) -> [Option<BlockId>; 2] {
        let Some(block) = self.builder.block else {
            return [None; 2];
        };
        if let Some(holds) = model::decide(&self.module, test, args) {
            self.builder.block = None;
            return [holds, !holds].map(|is_taken| is_taken.then_some(block));
        }
        let test = match test {
            Test::Balls(orders) if args.iter().all(|it| self.bounds(*it).is_some()) => {
                Test::Exact(orders)
            }
            test => test,
        };
        let blocks = [(); 2].map(|()| self.builder.new_block());
        let (edges, place) = (blocks.map(Edge::to), self.place);
        self.size += 1;
        self.builder.leave(Exit::Branch {
            test,
            args,
            edges,
            place,
        });
        blocks.map(Some)
    }

    pub(super) fn integer(&mut self, integer: i64) -> Operand {
        self.module.constants.of_integer(integer)
    }

    pub(super) fn nan(&mut self) -> Operand {
        self.module
            .constants
            .exact(&Number::nan(self.module.format))
    }

    pub(super) fn full_length(&mut self) -> Operand {
        self.integer(self.module.format.max_digits() as i64)
    }

    /// `identity` tells an inexact constant from others that round alike.
    pub(super) fn constant(
        &mut self,
        rounded: &Rounded,
        identity: impl FnOnce() -> String,
    ) -> Operand {
        let admitted = model::admit(self.module.accuracy, rounded);
        match admitted.is_exact() {
            true => self.module.constants.exact(&admitted.value),
            false => self.module.constants.inexact(&admitted.value, identity()),
        }
    }

    /// What the constants of the code in hand are rounded to.
    pub(super) fn literal_precision(&self) -> Precision {
        match self.frame.is_library {
            true => Precision::full(self.module.format.widened()),
            false => self.given.options.input_precision(),
        }
    }

    /// Under `--bits`, inputs and constants come with all their digits. This is the operand at the
    /// length of the pass, so that a short pass does not pay for long products.
    pub(super) fn shortened(&mut self, operand: Operand) -> Operand {
        let is_long = match operand.source {
            Source::Constant(index) => self.module.constants[index].value.len() > 1,
            Source::Register(value) => self.builder.long.contains(&value),
        };
        if !is_long || !self.is_rigorous() || self.frame.is_library {
            return operand;
        }
        let args = vec![operand.bare(), self.frame.prec()];
        operand.over(self.push(Op::Shorten, Range::Exact, args, 1)[0])
    }
}
