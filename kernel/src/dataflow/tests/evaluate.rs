//! Runs a graph on one row, in MPFR's numbers.

use std::cmp::Ordering;

use grossfloat_golden::{Format, Precision, Rounded};
use rug::{
    Float,
    float::Round::{Nearest, Zero},
};

use crate::{
    dataflow::{Arithmetic, BoundOp, Bounds, Graph, Node, Op, Shape, bound::Bound},
    ir::Operand,
    tests::functions::to_mpfr,
};

#[derive(Clone, Debug)]
enum Value {
    /// With whether it is inexact.
    Number(Float, bool),
    Order(Option<Ordering>),
    Bits(u64),
}

pub struct Row<'a> {
    graph: &'a Graph,
    values: Vec<Value>,
}

fn ranged(format: Format, (rounded, error): (Float, Ordering)) -> Value {
    let power = |n: i32| (Float::with_val(2, 1) << n).copysign(&rounded);
    let is_above_half = || {
        let away = if rounded.is_sign_negative() {
            error
        } else {
            error.reverse()
        };
        rounded
            .cmp_abs(&power(format.emin() - 1))
            .map(|it| it.then(away))
            == Some(Ordering::Greater)
    };
    match rounded.get_exp().map(|it| it - 1) {
        Some(p) if p > format.emax() => Value::Number(rounded / 0_u8, true),
        Some(p) if p < format.emin() && is_above_half() => {
            Value::Number(power(format.emin()), true)
        }
        Some(p) if p < format.emin() => Value::Number(Float::new(2).copysign(&rounded), true),
        _ => Value::Number(rounded, error.is_ne()),
    }
}

impl<'a> Row<'a> {
    pub fn run(graph: &'a Graph, inputs: &[Rounded]) -> Self {
        let literal = |node: &Node| match node.op {
            Op::Literal(bits) => Value::Bits(bits),
            _ => Value::Bits(0),
        };
        let values = graph.nodes.iter().map(literal).collect();
        let mut row = Self { graph, values };
        for section in 0..=graph.last_section() {
            for pass in 0.. {
                let carried = graph.section(section).filter(|it| it.1.op == Op::Carried);
                let carried =
                    carried.map(|(id, it)| (id, row.held(it, row.read(it.args[pass.min(1)]))));
                for (id, value) in carried.collect::<Vec<_>>() {
                    row.values[id] = value;
                }
                for (id, node) in graph.section(section).filter(|it| it.1.op != Op::Carried) {
                    row.values[id] = row.held(node, row.node(node, inputs));
                }
                if section % 2 == 0 || row.bits(graph.rings[section / 2].repeats) == 0 {
                    break;
                }
            }
        }
        row
    }

    /// What is left of a value on the wires that its node has.
    fn held(&self, node: &Node, value: Value) -> Value {
        match (value, node.shape) {
            (Value::Number(it, flag), Shape::Number(facts)) => {
                Value::Number(Float::with_val_round(facts.bits as u32, it, Zero).0, flag)
            }
            (Value::Bits(bits), Shape::Bits(width)) => {
                Value::Bits(bits & (u64::MAX >> (64 - width)))
            }
            (value, _) => value,
        }
    }

    fn read(&self, operand: Operand) -> Value {
        let Some(id) = operand.as_register() else {
            return Value::Number(to_mpfr(&self.graph.constant(operand).unwrap()), false);
        };
        match self.values[id].clone() {
            Value::Number(it, flag) if operand.flips(it.is_sign_negative()) => {
                Value::Number(-it, flag)
            }
            Value::Bits(bits) => Value::Bits(bits ^ u64::from(operand.negated)),
            value => value,
        }
    }

    pub fn number(&self, operand: Operand) -> Float {
        match self.read(operand) {
            Value::Number(number, _) => number,
            other => panic!("{other:?} is no number"),
        }
    }

    fn bits(&self, operand: Operand) -> u64 {
        match self.read(operand) {
            Value::Bits(bits) => bits,
            other => panic!("{other:?} is no word"),
        }
    }

    /// The integer of these flags, the low one first.
    pub fn integer(&self, flags: &[Operand]) -> usize {
        flags
            .iter()
            .rfold(0, |all, it| 2 * all + self.bits(*it) as usize)
    }

    fn node(&self, node: &Node, inputs: &[Rounded]) -> Value {
        let (format, args) = (self.graph.format, &node.args);
        let (number, bits) = (
            |at: usize| self.number(args[at]),
            |at: usize| self.bits(args[at]),
        );
        let (exact, flag) = (
            |it| Value::Number(it, false),
            |it: bool| Value::Bits(it.into()),
        );
        match node.op {
            Op::Input(column) => {
                Value::Number(to_mpfr(&inputs[column].value), !inputs[column].is_exact())
            }
            Op::Malformed | Op::Last => flag(false),
            Op::Rounded { of, bits, is_wide } => {
                let [a, b, c] = [0, 1, 2].map(|at| number(at % args.len()));
                let bits = bits as u32;
                let rounded = match of {
                    Arithmetic::Add => Float::with_val_round(bits, &a + &b, Nearest),
                    Arithmetic::Mul => Float::with_val_round(bits, &a * &b, Nearest),
                    Arithmetic::Fma => Float::with_val_round(bits, &a * &b + &c, Nearest),
                    Arithmetic::Div => Float::with_val_round(bits, &a / &b, Nearest),
                    Arithmetic::Sqrt => Float::with_val_round(bits, a.sqrt_ref(), Nearest),
                    Arithmetic::Round => Float::with_val_round(bits, a, Nearest),
                };
                ranged(if is_wide { format.widened() } else { format }, rounded)
            }
            Op::Min | Op::Max => {
                let (a, b, bits) = (number(0), number(1), node.shape.facts().bits as u32);
                exact(match node.op {
                    Op::Min => Float::with_val(bits, a.min_ref(&b)),
                    _ => Float::with_val(bits, a.max_ref(&b)),
                })
            }
            Op::Order => Value::Order(number(0).partial_cmp(&number(1))),
            Op::Is(orders) => {
                flag(matches!(self.read(args[0]), Value::Order(it) if orders.contains(it)))
            }
            Op::IsNegative => flag(number(0).is_sign_negative()),
            Op::Select => self.read(args[2 - bits(0) as usize]),
            Op::Truncate => self.read(args[0]),
            Op::Exponent => exact(Float::with_val(
                64,
                number(0).get_exp().map_or(0, |it| it - 1),
            )),
            Op::Whole => Value::Bits(number(0).trunc().to_f64() as i64 as u64),
            Op::PowerOfTwo => {
                let above = 64 - format.widened().exp_bits();
                let Shape::Bits(width) = self.graph.shape(args[0]) else {
                    unreachable!()
                };
                let above = above.max(64 - width as u32);
                exact(Float::with_val(2, 1) << ((bits(0) << above).cast_signed() >> above) as i32)
            }
            Op::Pick => self.read(args[1 + bits(0) as usize % (args.len() - 1)]),
            Op::Count(steps) => Value::Bits(bits(0) + steps * bits(1)),
            Op::Exceeds(limit) => flag(bits(0) > limit),
            Op::Inexact => flag(matches!(self.read(args[0]), Value::Number(_, true))),
            Op::Bit(at) => Value::Bits(bits(0) >> at),
            Op::Bound(op) => Value::Bits(self.bound(op, args)),
            op => panic!("{op:?} is not evaluated"),
        }
    }

    fn bound(&self, op: BoundOp, args: &[Operand]) -> u64 {
        let bounds = Bounds::of(self.graph.format);
        let bound = |at: usize| bounds.read(self.bits(args[at]));
        let result = match op {
            BoundOp::IsWide(bits) => {
                let top = self.number(args[1]).get_exp().map(|it| i64::from(it) - 1);
                return u64::from(match bound(0) {
                    Bound::Level(level) => {
                        Some((level >> Bounds::FRACTION_BITS) + bits as i64) >= top || top.is_none()
                    }
                    other => other == Bound::Void,
                });
            }
            BoundOp::Sum | BoundOp::Product => match (bound(0), bound(1)) {
                (Bound::Void, _) | (_, Bound::Void) => Bound::Void,
                (Bound::Level(a), Bound::Level(b)) => bounds.of_levels(op, a, b),
                (Bound::Zero, other) | (other, Bound::Zero) if op == BoundOp::Sum => other,
                _ => Bound::Zero,
            },
            BoundOp::Error(_) if self.bits(args[1]) == 0 && self.number(args[0]).is_finite() => {
                Bound::Zero
            }
            _ => {
                let (number, wide) = (self.number(args[0]), Format::new(63, 0, 30).unwrap());
                let (fraction, scale) = number.to_f64_exp_round(Zero);
                let at = Precision::full(wide);
                let fraction = at.from_f64(fraction.to_bits()).value;
                bounds.of_constant(
                    op,
                    &at.scale(&fraction, if number.is_normal() { scale } else { 0 })
                        .value,
                )
            }
        };
        bounds.word(result)
    }
}
