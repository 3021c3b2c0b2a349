//! The engine's program words, before they are bits.

use std::{fmt, ops};

use super::assembly::Length;
use crate::operand::{Operand, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    Sum,
    /// `a`, with the radii of both operands.
    Copy,
    Product,
    /// What is left of the exact product after a register's worth of leading bits.
    LowProduct,
    Quotient,
    /// Both operands are the radicand.
    Root,
    /// A sum that is written nowhere, so it compares `a` with `-b`.
    Comparison {
        /// -0 is less than +0.
        signed_zeros: bool,
        /// An open order is no doubt, and the middles decide.
        lenient: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Nearest,
    TowardZero,
    Odd,
    /// The mode that came with the row.
    Rows,
}

/// How a result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finish {
    pub length: Length,
    pub mode: Mode,
    /// The exponent is held within the format's range.
    pub bounded: bool,
}

/// What a word does beside its operation. An integer that passes between a number and the rest of
/// the engine lies just below the number's leading bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    Plain,
    /// A result that is not accurate enough for an output is a doubt.
    Checks,
    /// The length goes into `a`.
    ReadsPrec,
    ReadsWork,
    /// The length, or the index, comes from the result.
    SetsPrec,
    SetsWork,
    SetsIndex,
    /// The row's index is added to the address of `a`.
    Load,
    /// The row's index is added to the address of the result.
    Store,
    /// The exponent of `b` goes into `a`.
    Exponent,
    /// `a` is scaled by two to the power that `b` holds.
    Scale,
    /// `a`, which is 1, becomes the radius of `b`.
    Radius,
    /// A quotient of which only a digit and the next bit are right, and whether more follow. Its
    /// radius has no rounding error.
    Estimate,
}

/// A set of the things that a comparison can find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Findings(u8);

impl Findings {
    pub const NONE: Self = Self(0);
    pub const LESS: Self = Self(1);
    pub const EQUAL: Self = Self(2);
    pub const GREATER: Self = Self(4);
    pub const A_IS_NAN: Self = Self(8);
    pub const ONLY_B_IS_NAN: Self = Self(16);
    /// The radii leave the order open. One of the others holds too.
    pub const OPEN: Self = Self(32);
    const OF_MIDDLES: Self = Self(31);
    const NAMES: [&str; 6] = ["less", "equal", "greater", "a nan", "b nan", "open"];

    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl ops::BitOr for Findings {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// What a rounded result can be. NaN is none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Zero,
    Negative,
    Positive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    /// Of a comparison.
    Finds(Findings),
    Is(Sign),
    IsNot(Sign),
}

impl Condition {
    /// The condition that holds when this does not, if the engine has it.
    pub(super) const fn opposite(self) -> Option<Self> {
        match self {
            Self::Finds(findings) if Findings::OF_MIDDLES.contains(findings) => {
                Some(Self::Finds(Findings(Findings::OF_MIDDLES.0 ^ findings.0)))
            }
            Self::Is(sign) => Some(Self::IsNot(sign)),
            Self::IsNot(sign) => Some(Self::Is(sign)),
            Self::Always | Self::Finds(_) => None,
        }
    }
}

/// Where a jump leads. A target is a label, and in finished code an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Jump(usize),
    Call(usize),
    Return,
    BadIndex,
}

/// When a word counts a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The limit takes precedence over the word's doubt.
    Before,
    After,
    IfJumps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    pub op: Opcode,
    pub to: usize,
    pub operands: [Operand; 2],
    pub finish: Finish,
    pub variant: Variant,
    /// The operands' radii are ignored, and the result gets none.
    pub middles: bool,
    /// It has no doubt. Unless it is bounded, its radius is not confined.
    pub quiet: bool,
    pub jump: Option<(Condition, Flow)>,
    pub step: Option<Step>,
}

impl Word {
    pub const fn new(op: Opcode, to: usize, operands: [Operand; 2], finish: Finish) -> Self {
        Self {
            op,
            to,
            operands,
            finish,
            variant: Variant::Plain,
            middles: false,
            quiet: false,
            jump: None,
            step: None,
        }
    }

    #[must_use]
    pub const fn with(self, variant: Variant) -> Self {
        Self { variant, ..self }
    }

    #[must_use]
    pub const fn of_middles(self) -> Self {
        Self {
            middles: true,
            ..self
        }
    }

    #[must_use]
    pub const fn quietly(self) -> Self {
        Self {
            quiet: true,
            ..self
        }
    }

    #[must_use]
    pub const fn jumping(self, condition: Condition, target: usize) -> Self {
        Self {
            jump: Some((condition, Flow::Jump(target))),
            ..self
        }
    }

    /// The register that it writes, unless the row's index has a say.
    pub(super) fn result(&self) -> Option<usize> {
        let is_comparison = matches!(self.op, Opcode::Comparison { .. });
        (!is_comparison && self.variant != Variant::Store).then_some(self.to)
    }

    /// Whether one beat holds it.
    pub fn is_short(&self) -> bool {
        use Variant::{Checks, Plain, ReadsPrec, SetsPrec};
        let is_near = |it: &Operand| {
            let (Source::Register(index) | Source::Constant(index)) = it.source;
            index < 1 << 9
        };
        matches!(self.variant, Plain | Checks | ReadsPrec | SetsPrec)
            && matches!(self.jump, None | Some((_, Flow::Jump(..2048))))
            && !(self.middles || self.quiet || self.uses_work() || self.step.is_some())
            && self.operands.iter().all(is_near)
            && self.to < 1 << 8
    }

    /// Whether `prec` gives way to the row's second length.
    pub fn uses_work(&self) -> bool {
        self.finish.length == Length::Work
            || matches!(self.variant, Variant::ReadsWork | Variant::SetsWork)
    }
}

/// A line of a listing.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let lower = |it: &dyn fmt::Debug| format!("{it:?}").to_lowercase();
        let [a, b] = self.operands.map(operand_text);
        let mut parts = vec![match self.op {
            Opcode::Comparison { .. } => format!("comparison({a}, {b})"),
            op => format!("r{} = {}({a}, {b})", self.to, lower(&op)),
        }];
        let flags = [
            (self.finish.mode != Mode::Nearest, lower(&self.finish.mode)),
            (!self.finish.bounded, "unbounded".into()),
            (self.variant != Variant::Plain, lower(&self.variant)),
            (self.middles, "middles".into()),
            (self.quiet, "quiet".into()),
        ];
        parts.push(lower(&self.finish.length));
        parts.extend(flags.into_iter().filter(|it| it.0).map(|it| it.1));
        parts.extend(self.step.map(|step| format!("step {}", lower(&step))));
        parts.extend(self.jump.map(|(condition, flow)| match condition {
            Condition::Always => lower(&flow),
            Condition::Finds(found) => {
                let names = Findings::NAMES.iter().enumerate();
                let names = names.filter(|(at, _)| found.0 >> at & 1 == 1);
                let names: Vec<_> = names.map(|(_, name)| *name).collect();
                format!("{} if {}", lower(&flow), names.join(" or "))
            }
            Condition::Is(sign) => format!("{} if {}", lower(&flow), lower(&sign)),
            Condition::IsNot(sign) => format!("{} unless {}", lower(&flow), lower(&sign)),
        }));
        f.write_str(&parts.join(", "))
    }
}

fn operand_text(operand: Operand) -> String {
    let name = match operand.source {
        Source::Register(index) => format!("r{index}"),
        Source::Constant(index) => format!("c{index}"),
    };
    let sign = if operand.negated { "-" } else { "" };
    let bar = if operand.absolute { "|" } else { "" };
    format!("{sign}{bar}{name}{bar}")
}
