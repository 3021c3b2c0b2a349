//! Balls under `--bits`: a number's node and its bound's, joined only while the graph is built.

use grossfloat_golden::{Precision, Rounded};

use super::{Builder, FLAG};
use crate::{
    dataflow::{
        bound::{Bound, BoundOp, Bounds},
        graph::{Arithmetic, Op, Shape},
    },
    ir::Operand,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ball {
    pub middle: Operand,
    pub bound: Operand,
}

impl Builder {
    pub const fn bounds(&self) -> Bounds {
        Bounds::of(self.module.format)
    }

    pub fn fixed(&mut self, bound: Bound) -> Operand {
        let bounds = self.bounds();
        let shape = Shape::Bits(bounds.word_bits());
        self.node(Op::Literal(bounds.word(bound)), &[], shape)
    }

    /// What a bound is, if it is the same for every row.
    pub fn known(&self, bound: Operand) -> Option<Bound> {
        match self.plain(bound)?.op {
            Op::Literal(word) => Some(self.bounds().read(word)),
            _ => None,
        }
    }

    /// The bound of a value that is an [`Op::Vague`].
    pub fn vague(&self, value: Operand) -> Option<Operand> {
        let node = self.plain(value)?;
        (node.op == Op::Vague).then(|| node.args[0])
    }

    /// Nothing is known of a vague value here, nor of a constant that is no real number.
    pub fn split(&mut self, value: Operand) -> Ball {
        let node = value.as_register().map(|id| &self.nodes[id]);
        let (middle, bound) = match (node, self.module.constants.get(value)) {
            (Some(node), _) if node.op == Op::Ball => {
                let (middle, bound) = (value.over(node.args[0]), node.args[1]);
                return Ball { middle, bound };
            }
            (Some(node), _) if node.op != Op::Vague => (value, Bound::Zero),
            (_, Some(constant)) if constant.value.is_finite() => {
                return self.constant(&constant, self.module.format.max_bits());
            }
            _ => (self.integer(0), Bound::Void),
        };
        let bound = self.fixed(bound);
        Ball { middle, bound }
    }

    pub fn join(&mut self, Ball { middle, bound }: Ball) -> Operand {
        match self.known(bound) {
            Some(Bound::Zero) => middle,
            _ => self.node(Op::Ball, &[middle, bound], self.shape(middle)),
        }
    }

    fn constant(&mut self, rounded: &Rounded, bits: usize) -> Ball {
        let bound = match rounded.is_exact() && rounded.value.is_finite() {
            true => Bound::Zero,
            false => (self.bounds()).of_constant(BoundOp::Error(bits), &rounded.value),
        };
        Ball {
            middle: self.module.constants.exact(&rounded.value),
            bound: self.fixed(bound),
        }
    }

    /// A result of exact operands, with its rounding error.
    pub fn rounded_ball(
        &mut self,
        of: Arithmetic,
        args: &[Operand],
        bits: usize,
        is_wide: bool,
    ) -> Ball {
        if let Some(constant) = self.rounded_constant(of, args, bits, is_wide) {
            return self.constant(&constant, bits);
        }
        let middle = self.rounded(of, args, bits, is_wide);
        let is_operand = args.iter().any(|it| it.source == middle.source);
        let bound = match is_operand || self.facts(middle).integer.is_some() {
            true => self.fixed(Bound::Zero),
            false => self.error(middle, bits),
        };
        Ball { middle, bound }
    }

    fn rounded_constant(
        &self,
        of: Arithmetic,
        args: &[Operand],
        bits: usize,
        is_wide: bool,
    ) -> Option<Rounded> {
        let value = |it: &Operand| Some(self.module.constants.get(*it)?.value);
        let args: Vec<_> = args.iter().map(value).collect::<Option<_>>()?;
        let format = self.module.format;
        let at = Precision::full(if is_wide { format.widened() } else { format });
        let at = at.with_digits(bits.div_ceil(format.digit_bits())).ok()?;
        Some(match of {
            Arithmetic::Add => at.add(&args[0], &args[1]),
            Arithmetic::Mul => at.mul(&args[0], &args[1]),
            Arithmetic::Fma => at.fma(&args[0], &args[1], &args[2]),
            Arithmetic::Div => at.div(&args[0], &args[1]),
            Arithmetic::Sqrt => at.sqrt(&args[0]),
            Arithmetic::Round => at.round(&args[0]),
        })
    }

    /// That of an input or of a rounded result.
    pub fn error(&mut self, number: Operand, bits: usize) -> Operand {
        let number = number.bare();
        // The flag comes from the number's own operator.
        let own = self.plain(number).map_or(self.section, |it| it.section);
        let current = std::mem::replace(&mut self.section, own);
        let is_inexact = self.node(Op::Inexact, &[number], FLAG);
        self.section = current;
        self.bound(BoundOp::Error(bits), &[number, is_inexact])
    }

    /// [`BoundOp::Magnitude`], [`BoundOp::Inverse`] or [`BoundOp::RootSlope`].
    pub fn measure(&mut self, op: BoundOp, number: Operand) -> Operand {
        match self.module.constants.get(number) {
            Some(constant) => self.fixed(self.bounds().of_constant(op, &constant.value)),
            None => self.bound(op, &[number.bare()]),
        }
    }

    pub fn sum(&mut self, a: Operand, b: Operand) -> Operand {
        match [a, b].map(|it| self.known(it)) {
            [Some(Bound::Zero), _] | [_, Some(Bound::Void)] => b,
            [_, Some(Bound::Zero)] | [Some(Bound::Void), _] => a,
            _ => self.of_two(BoundOp::Sum, [a, b]),
        }
    }

    pub fn product(&mut self, a: Operand, b: Operand) -> Operand {
        match [a, b].map(|it| self.known(it)) {
            [_, Some(Bound::Void)] => b,
            [Some(Bound::Zero | Bound::Void), _] => a,
            [_, Some(Bound::Zero)] => b,
            _ => self.of_two(BoundOp::Product, [a, b]),
        }
    }

    fn of_two(&mut self, op: BoundOp, mut args: [Operand; 2]) -> Operand {
        if let [Some(Bound::Level(a)), Some(Bound::Level(b))] = args.map(|it| self.known(it)) {
            return self.fixed(self.bounds().of_levels(op, a, b));
        }
        args.sort_by_key(|it| it.as_register());
        self.bound(op, &args)
    }

    fn bound(&mut self, op: BoundOp, args: &[Operand]) -> Operand {
        self.node(Op::Bound(op), args, Shape::Bits(self.bounds().word_bits()))
    }

    /// Above the magnitude of every number in the ball.
    pub fn farthest(&mut self, ball: Ball) -> Operand {
        let magnitude = self.measure(BoundOp::Magnitude, ball.middle);
        self.sum(magnitude, ball.bound)
    }

    /// What a product inherits from its factors.
    pub fn spread_of_product(&mut self, a: Ball, b: Ball) -> Operand {
        let farthest = self.farthest(a);
        let of_b = self.product(b.bound, farthest);
        if a.bound == b.bound && a.middle.source == b.middle.source {
            return self.doubled(of_b);
        }
        let magnitude = self.measure(BoundOp::Magnitude, b.middle);
        let of_a = self.product(a.bound, magnitude);
        self.sum(of_a, of_b)
    }

    /// A step more than twice.
    pub fn doubled(&mut self, bound: Operand) -> Operand {
        let factor = self.fixed(Bound::Level((1 << Bounds::FRACTION_BITS) + 1));
        self.product(bound, factor)
    }
}
