//! A program for the engine with its registers allocated, before it is words.

use grossfloat_golden::{Format, Rounded};

pub use crate::model::admit;

use crate::{
    Accuracy, Options,
    operand::{Operand, Operation, Orders, Source},
};

/// A place in the program.
pub type Label = usize;

/// A row starts at the first statement, and ends `ok` when it passes the last.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assembly {
    pub format: Format,
    pub accuracy: Accuracy,
    pub max_steps: u32,
    /// A row's inputs are its first registers, and its outputs the next.
    pub inputs: usize,
    pub outputs: usize,
    /// Of a row, inputs and outputs included.
    pub registers: usize,
    /// An inexact one has a radius. Exponents may be those of [`Format::widened`].
    pub constants: Vec<Rounded>,
    pub statements: Vec<Statement>,
}

impl Assembly {
    /// A program with nothing in it.
    pub const fn new(format: Format, accuracy: Accuracy) -> Self {
        Self {
            format,
            accuracy,
            max_steps: Options::DEFAULT_MAX_STEPS,
            inputs: 0,
            outputs: 0,
            registers: 0,
            constants: Vec::new(),
            statements: Vec::new(),
        }
    }
}

/// The digits to which a result is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// The row's `prec`, which under `--bits` is the length of the pass.
    Prec,
    /// The row's second length, with which a function takes guard digits.
    Work,
    Digits(usize),
}

/// How a comparison treats radii. Under `--digits` there are none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// It jumps on these orders. An order that the radii leave open is a doubt. The radii are held
    /// against the difference as the format itself rounds it, toward zero.
    Balls(Orders),
    /// The same, of operands that are known to be finite with no radius.
    Exact(Orders),
    /// It jumps if the radii leave the order open, or with `false` if they do not, which
    /// takes a second slot.
    IsOpen(bool),
}

/// `to` is a register, which may also be an operand.
///
/// Under `--bits`, a statement has a doubt if an operand or its result is not finite, or if its
/// radius overflows, unless it is said to have none. A result has the range of
/// [`Format::widened`], unless it is `bounded`. The engine does not check that range: an exponent
/// beyond it wraps round. A radius is confined to the format's own range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statement {
    Label(Label),
    /// To nearest. Under `--bits`, `Fma` is a product and then a sum.
    Compute {
        to: usize,
        operation: Operation,
        length: Length,
        bounded: bool,
    },
    /// A bounded rounding to `prec` that has no doubt. Where `Round` would have one, what it
    /// leaves is not finite, or has the radius that overflowed.
    Shorten {
        to: usize,
        from: Operand,
    },
    /// Copies the number and its radius bit for bit, and has no doubt.
    Move {
        to: usize,
        from: Operand,
    },
    /// IEEE 754's minimumNumber or maximumNumber. An open order gives it both radii.
    Choose {
        to: usize,
        operands: [Operand; 2],
        is_max: bool,
    },
    /// The product of the middles, rounded toward zero at `T+1` digits, with no radius.
    HighProduct {
        to: usize,
        operands: [Operand; 2],
    },
    /// The rest of that product, which is exact, with the radius that a product inherits. It is
    /// a zero of the product's sign if there is no rest.
    LowProduct {
        to: usize,
        operands: [Operand; 2],
    },
    /// The exponent of a middle that is finite and not zero, as an exact integer.
    Exponent {
        to: usize,
        of: Operand,
    },
    /// `2^n`, for an exact integer `n` that is an exponent of [`Format::widened`].
    PowerOfTwo {
        to: usize,
        n: Operand,
    },
    /// The middle, with no radius.
    Mid {
        to: usize,
        of: Operand,
    },
    /// The radius as an exact number: its mantissa without the `+ 1`, cut to `T+1` digits. No
    /// radius gives +0.
    Radius {
        to: usize,
        of: Operand,
    },
    /// `x`, with the radius `rx.plus(Radius::of(e).plus(re))`, confined as an inherited one is.
    Widen {
        to: usize,
        x: Operand,
        e: Operand,
    },
    /// Bounded, and to nearest at `T+1` digits.
    GetPrec {
        to: usize,
    },
    /// Rounds down, and holds the length within 1 to `T+1`. NaN gives 1. Only under `--digits`.
    SetPrec {
        from: Operand,
    },
    /// From an exact integer of 1 to `T+1`.
    SetWork {
        from: Operand,
    },
    /// Sets the row's index from an exact integer, whose magnitude is at most the count of a
    /// core's registers, and less than half of 2 to the bits of a register.
    SetIndex {
        from: Operand,
    },
    /// A `Move` from the register or constant that is `offset` and the index past `array`.
    Load {
        to: usize,
        array: Source,
        offset: isize,
    },
    /// A `Move` to the register that is `offset` and the index past `array`.
    Store {
        array: usize,
        offset: isize,
        from: Operand,
    },
    /// A `Move` to an output's register that under `--bits` has a doubt unless it is accurate.
    Output {
        to: usize,
        from: Operand,
    },
    Branch {
        operands: [Operand; 2],
        comparison: Comparison,
        target: Label,
    },
    Jump(Label),
    /// Keeps the place that follows, for the `Return` of the same depth. Depths count from 0, and
    /// calls must nest: the engine has a stack, and reads the depths only to make room for it.
    /// It keeps `prec`, but not the second length or the index.
    Call {
        target: Label,
        depth: usize,
    },
    Return {
        depth: usize,
    },
    /// A turn of a kernel's loop, and the only thing that counts against `max_steps`. At the limit
    /// the row ends, before the next statement has any effect or doubt.
    Step,
    /// Starts the row again with more digits, or ends it as `uncertain`. Only under `--bits`.
    Doubt,
    /// Ends the row as `bad_index`.
    BadIndex,
}
