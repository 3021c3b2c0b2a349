//! What an operator can compute, and its ports.

use grossfloat_golden::{Format, Number};
use grossfloat_kernel::dataflow::{BoundOp, Bounds};

use super::{arithmetic::Arithmetic, bound, convert, integer, order, value::Value};
use crate::{
    blocks::{array::fixed, recurrence::Pace, rounder::Rounded},
    netlist::{Module, Signal, concat},
};

/// An operation on numbers of `a`, `b` and `c` bits, whose result has `to` bits.
///
/// The inputs are its operands in that order, and the output `y` is its result. Each is the word of
/// a [`Value`] unless something else is said. One that has a `to` also gives the flag `inexact`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    Add {
        a: usize,
        b: usize,
        to: usize,
    },
    /// A smaller adder, for operands whose signs differ only if one is a zero, an infinity or NaN.
    AddLikeSigns {
        a: usize,
        b: usize,
        to: usize,
    },
    Mul {
        a: usize,
        b: usize,
        to: usize,
    },
    /// A product on fewer DSP blocks, in at most `interval` cycles. A third input, `start`, marks
    /// the operands, and the result means nothing in other cycles. The longer factor is folded.
    FoldedMul {
        a: usize,
        b: usize,
        to: usize,
        interval: usize,
    },
    /// The factor is of the library's format.
    MulByConstant {
        a: usize,
        factor: Number,
        to: usize,
    },
    Square {
        a: usize,
        to: usize,
    },
    /// `a·b + c`.
    Fma {
        a: usize,
        b: usize,
        c: usize,
        to: usize,
    },
    Div {
        a: usize,
        b: usize,
        to: usize,
    },
    Sqrt {
        a: usize,
        to: usize,
    },
    /// These two have `start` as a folded product has, and fewer subtractors.
    FoldedDiv {
        a: usize,
        b: usize,
        to: usize,
        interval: usize,
    },
    FoldedSqrt {
        a: usize,
        to: usize,
        interval: usize,
    },
    Round {
        a: usize,
        to: usize,
    },
    /// `y` is one of the `CMP_` codes of [`Interface`](crate::Interface).
    Compare {
        a: usize,
        b: usize,
    },
    /// The result is as long as the longer operand.
    Min {
        a: usize,
        b: usize,
    },
    Max {
        a: usize,
        b: usize,
    },
    /// The exponent of a finite number other than zero.
    Exponent {
        a: usize,
        to: usize,
    },
    /// `y` is the number rounded toward zero, in `bits` bits of two's complement, if it fits them.
    ToInteger {
        a: usize,
        bits: usize,
    },
    /// The operand is a binary64.
    FromDouble {
        to: usize,
    },
    /// `y` is the nearest binary64.
    ToDouble {
        a: usize,
    },
    /// The operand is a packed number of the format. If it is `malformed`, a further flag, the
    /// result is NaN.
    Unpack {
        to: usize,
    },
    /// `y` is a packed number of the format, which must hold `a` bits.
    Pack {
        a: usize,
    },
    /// `op` says what the operands and `y` are. A number among them has `a` bits.
    Bound {
        op: BoundOp,
        bounds: Bounds,
        a: usize,
    },
}

impl Operation {
    /// The end of the module's name. `serial` tells constants apart.
    pub(super) fn name(&self, serial: usize) -> String {
        match *self {
            Self::Add { a, b, to } => format!("add_{a}_{b}_to_{to}"),
            Self::AddLikeSigns { a, b, to } => format!("add_like_signs_{a}_{b}_to_{to}"),
            Self::Mul { a, b, to } => format!("mul_{a}_{b}_to_{to}"),
            Self::FoldedMul { a, b, to, interval } => format!("mul_{a}_{b}_to_{to}_in_{interval}"),
            Self::MulByConstant { a, to, .. } => format!("mul_{a}_constant{serial}_to_{to}"),
            Self::Square { a, to } => format!("square_{a}_to_{to}"),
            Self::Fma { a, b, c, to } => format!("fma_{a}_{b}_{c}_to_{to}"),
            Self::Div { a, b, to } => format!("div_{a}_{b}_to_{to}"),
            Self::Sqrt { a, to } => format!("sqrt_{a}_to_{to}"),
            Self::FoldedDiv { a, b, to, interval } => format!("div_{a}_{b}_to_{to}_in_{interval}"),
            Self::FoldedSqrt { a, to, interval } => format!("sqrt_{a}_to_{to}_in_{interval}"),
            Self::Round { a, to } => format!("round_{a}_to_{to}"),
            Self::Compare { a, b } => format!("compare_{a}_{b}"),
            Self::Min { a, b } => format!("min_{a}_{b}"),
            Self::Max { a, b } => format!("max_{a}_{b}"),
            Self::Exponent { a, to } => format!("exponent_{a}_to_{to}"),
            Self::ToInteger { a, bits } => format!("integer_{a}_to_{bits}"),
            Self::FromDouble { to } => format!("double_to_{to}"),
            Self::ToDouble { a } => format!("double_from_{a}"),
            Self::Unpack { to } => format!("unpack_to_{to}"),
            Self::Pack { a } => format!("pack_{a}"),
            Self::Bound { op, .. } => match op {
                BoundOp::Error(bits) | BoundOp::IsWide(bits) => format!("{}_{bits}", op.name()),
                _ => op.name().to_owned(),
            },
        }
    }

    pub(super) fn description(&self) -> String {
        let factor = match self {
            Self::Bound { .. } => {
                return format!(
                    "A pipelined operator on bounds. From the top, a bound is a flag that none is \
                     known, a flag that it is zero, and its logarithm with {} binary places.",
                    Bounds::FRACTION_BITS
                );
            }
            Self::MulByConstant { factor, .. } => format!(" The constant is {factor}."),
            _ => String::new(),
        };
        format!(
            "A pipelined operator, which rounds to nearest. Its name gives its lengths in bits.{factor}\n\n\
             From the top, a number is its sign, two bits of kind, its exponent and its digits."
        )
    }

    pub(super) fn interval(&self, tile: (usize, usize)) -> usize {
        match *self {
            Self::FoldedMul { a, b, interval, .. } => {
                a.max(b)
                    .div_ceil(fixed::step_bits(tile, a.max(b), interval))
            }
            Self::FoldedDiv { interval, .. } | Self::FoldedSqrt { interval, .. } => interval,
            _ => 1,
        }
    }

    /// Gives `m` its ports and its logic.
    pub(super) fn build(&self, m: &Module, format: Format, results: Format) {
        let input = |name, bits| Value::input(m, format, name, bits);
        let pair = |a, b| [input("a", a), input("b", b)];
        let start = || m.input("start", 1).at(0);
        let at = |to| Arithmetic::new(m, format, results, to);
        let exact = |y| vec![("y", y)];
        let outputs = match *self {
            Self::Add { a, b, to } => flagged(at(to).add(pair(a, b))),
            Self::AddLikeSigns { a, b, to } => flagged(at(to).add_like_signs(pair(a, b))),
            Self::Mul { a, b, to } => flagged(at(to).mul(pair(a, b))),
            Self::FoldedMul { a, b, to, interval } => {
                let factors = pair(a, b);
                flagged(at(to).folded_mul(factors, &start(), interval))
            }
            Self::MulByConstant { a, ref factor, to } => {
                assert_eq!(factor.format(), format, "the constant's format");
                flagged(at(to).mul([input("a", a), Value::constant(factor)]))
            }
            Self::Square { a, to } => flagged(at(to).square(input("a", a))),
            Self::Fma { a, b, c, to } => flagged(at(to).fma(pair(a, b), input("c", c))),
            Self::Div { a, b, to } => flagged(at(to).div(pair(a, b), None)),
            Self::Sqrt { a, to } => flagged(at(to).sqrt(input("a", a), None)),
            Self::FoldedDiv { a, b, to, interval } => {
                let (operands, start) = (pair(a, b), &start());
                flagged(at(to).div(operands, Some(Pace { start, interval })))
            }
            Self::FoldedSqrt { a, to, interval } => {
                let (operand, start) = (input("a", a), &start());
                flagged(at(to).sqrt(operand, Some(Pace { start, interval })))
            }
            Self::Round { a, to } => flagged(at(to).round(input("a", a))),
            Self::Compare { a, b } => exact(order::code(m, pair(a, b))),
            Self::Min { a, b } => exact(order::extreme(m, pair(a, b), false).word()),
            Self::Max { a, b } => exact(order::extreme(m, pair(a, b), true).word()),
            Self::Exponent { a, to } => flagged(integer::exponent(m, results, &input("a", a), to)),
            Self::ToInteger { a, bits } => exact(integer::whole_part(m, &input("a", a), bits)),
            Self::FromDouble { to } => flagged(convert::from_double(m, format, to)),
            Self::ToDouble { a } => exact(convert::to_double(m, &input("a", a))),
            Self::Unpack { to } => {
                let (rounded, malformed) = convert::unpack(m, format, to);
                [flagged(rounded), vec![("malformed", malformed)]].concat()
            }
            Self::Pack { a } => exact(convert::pack(m, format, &input("a", a))),
            Self::Bound { op, bounds, a } => exact(bound::build(m, format, bounds, op, a)),
        };
        m.section("The results leave from registers.");
        let stage = outputs.iter().filter_map(|(_, it)| it.stage()).max();
        for (name, value) in outputs {
            m.output(name, m.register(name, value.delayed_to(stage.unwrap_or(0))));
        }
    }
}

fn flagged(rounded: Rounded) -> Vec<(&'static str, Signal)> {
    let word = concat([rounded.sign, rounded.kind, rounded.exponent, rounded.digits]);
    vec![("y", word), ("inexact", rounded.inexact)]
}
