//! The fields and codes of the engine's packets and program words. `docs/reference/engine.md` explains them.

use crate::Field;

const fn field(lsb: usize, width: usize) -> Field {
    Field { lsb, width }
}

/// The numbers that a core holds by default: the constants, and then each context's registers.
pub const REGISTER_WORDS: usize = 1024;
/// The words of a core's program memory by default. A program may use all but the last.
pub const PROGRAM_WORDS: usize = 2048;
/// The rows that a core can have under way.
pub const MOST_CONTEXTS: usize = 64;
/// The calls that a row can be within.
pub const MOST_DEPTH: usize = 255;

/// The first beat of a request or a response.
pub mod header {
    use super::{Field, field};

    /// What a request is, or the status of a response.
    pub const KIND: Field = field(0, 4);
    pub const TAG: Field = field(4, 16);
    /// Where a row starts in the program, where code or constants go, or a program's length.
    pub const ADDRESS: Field = field(20, 11);
    /// A row's `prec`.
    pub const DIGITS: Field = field(32, 9);
    /// A row's rounding mode.
    pub const MODE: Field = field(44, 3);
    /// The numbers of a row and of its response, in a setup.
    pub const INPUTS: Field = field(48, 8);
    pub const OUTPUTS: Field = field(56, 8);
    /// Set in a long setup and in long code, which are malformed without it.
    pub const LONG: Field = field(63, 1);
    /// The sizes in a long setup.
    pub const LONG_LENGTH: Field = field(20, 15);
    pub const LONG_INPUTS: Field = field(35, 14);
    pub const LONG_OUTPUTS: Field = field(49, 14);

    pub const ROW: u64 = 1;
    pub const SETUP: u64 = 2;
    pub const CODE: u64 = 3;
    pub const CONSTANTS: u64 = 4;
    /// After it, only a word's [`STEP`](super::extension::STEP) counts against `max_steps`.
    pub const LONG_SETUP: u64 = 5;
    /// Each word comes after its [`extension`](super::extension).
    pub const LONG_CODE: u64 = 6;

    pub const OK: u64 = 0;
    pub const STEP_LIMIT: u64 = 1;
    pub const UNCERTAIN: u64 = 2;
    pub const MALFORMED: u64 = 3;
    pub const BAD_INDEX: u64 = 4;
}

/// The beats of a setup after its header.
pub mod setup {
    use super::{Field, field};

    pub const MAX_STEPS: Field = field(0, 32);
    /// The bits to which outputs are checked.
    pub const BITS: Field = field(32, 16);
    /// Registers have radii, and a doubt restarts the row.
    pub const RIGOROUS: Field = field(48, 1);
    /// In a long setup: a row may take two to this power jumps back between two steps.
    pub const JUMP_BITS: Field = field(49, 5);

    /// In each further beat, the first register of a context.
    pub const BASE: Field = field(0, 10);
    pub const LONG_BASE: Field = field(0, 14);
}

/// The first beat of a number. Its digits follow if it is finite and not zero.
pub mod number {
    use super::{Field, field};

    pub const EXPONENT: Field = field(0, 32);
    pub const LEN: Field = field(32, 9);
    pub const KIND: Field = field(41, 2);
    pub const SIGN: Field = field(43, 1);
    /// A request has only `inexact`, the lowest.
    pub const FLAGS: Field = field(44, 5);
    /// In a response, the low bits of the exponent before rounding.
    pub const EXACT_EXPONENT: Field = field(49, 15);
}

/// A word of the program.
pub mod word {
    use super::{Field, field};

    /// The operands, whose parts are in [`operand`](super::operand).
    pub const A: Field = field(0, 12);
    pub const B: Field = field(12, 12);
    pub const OP: Field = field(24, 3);
    /// The register to write, or for a comparison its [`condition`](super::condition).
    pub const TO: Field = field(27, 8);
    pub const TARGET: Field = field(35, 11);
    /// Goes on at the target unless the [`TEST`] holds, and so with no test in any case.
    pub const JUMPS: Field = field(46, 1);
    pub const MODE: Field = field(47, 2);
    /// The result's exponent is not held within the format's range.
    pub const UNBOUNDED: Field = field(49, 1);
    /// `prec` goes into the bits of `a` below its leading one, or comes from those of the result.
    pub const READS_PREC: Field = field(50, 1);
    pub const SETS_PREC: Field = field(51, 1);
    /// A result whose radius is too wide for an output is a doubt.
    pub const CHECKS: Field = field(52, 1);
    /// The digits of the result, or 0 for `prec`.
    pub const DIGITS: Field = field(53, 9);
    /// Goes on at the target if the rounded result passes this [`test`](super::test).
    pub const TEST: Field = field(62, 2);

    pub const SUM: u64 = 0;
    /// `a`, with the radii of both operands.
    pub const COPY: u64 = 1;
    pub const PRODUCT: u64 = 2;
    /// What is left of the exact product after a register's worth of leading bits.
    pub const LOW_PRODUCT: u64 = 3;
    pub const QUOTIENT: u64 = 4;
    /// Both operands are the radicand.
    pub const ROOT: u64 = 5;
    /// Compares `a` with `-b`.
    pub const COMPARISON: u64 = 6;

    pub const NEAREST: u64 = 0;
    pub const TOWARD_ZERO: u64 = 1;
    pub const ODD: u64 = 2;
    pub const ROWS_MODE: u64 = 3;
}

/// The first beat of a long word. A short word is one whose extension is all zeros.
pub mod extension {
    use super::{Field, field};

    /// The bits above those that the [`word`](super::word) has room for.
    pub const A_HIGH: Field = field(0, 5);
    pub const B_HIGH: Field = field(5, 5);
    pub const TO_HIGH: Field = field(10, 6);
    pub const TARGET_HIGH: Field = field(16, 4);
    /// One of [`variant`](super::variant).
    pub const VARIANT: Field = field(20, 3);
    /// One of [`flow`](super::flow).
    pub const FLOW: Field = field(23, 2);
    /// One of [`step`](super::step).
    pub const STEP: Field = field(25, 2);
    /// The row's second length takes the place of `prec`.
    pub const WORK: Field = field(27, 1);
    /// The operands' radii are ignored, and the result gets none.
    pub const MIDDLES: Field = field(28, 1);
    /// The word has no doubt. If it is unbounded, its radius is not confined either.
    pub const QUIET: Field = field(29, 1);
}

/// What a long word does beside its operation.
pub mod variant {
    pub const PLAIN: u64 = 0;
    /// The row's index is added to the address of `a`, or to that of the result.
    pub const LOAD: u64 = 1;
    pub const STORE: u64 = 2;
    /// The index comes from the bits below the result's leading one.
    pub const SETS_INDEX: u64 = 3;
    /// The exponent of `b` goes into the bits of `a` below its leading one.
    pub const EXPONENT: u64 = 4;
    /// The bits of `b` below its leading one are added to the exponent of `a`.
    pub const SCALE: u64 = 5;
    /// `a`, which is 1, becomes the radius of `b`.
    pub const RADIUS: u64 = 6;
    /// A quotient is found only to one digit and a bit, and its radius has no rounding error.
    pub const ESTIMATE: u64 = 7;
}

/// What a long word's jump does.
pub mod flow {
    pub const JUMP: u64 = 0;
    pub const CALL: u64 = 1;
    pub const RETURN: u64 = 2;
    pub const BAD_INDEX: u64 = 3;
}

/// When a long word counts a step.
pub mod step {
    pub const NEVER: u64 = 0;
    /// The limit takes precedence over the word's doubt.
    pub const BEFORE: u64 = 1;
    pub const AFTER: u64 = 2;
    pub const IF_JUMPS: u64 = 3;
}

/// What a word can ask of its own result. NaN passes none.
pub mod test {
    pub const NONE: u64 = 0;
    pub const ZERO: u64 = 1;
    pub const NEGATIVE: u64 = 2;
    pub const POSITIVE: u64 = 3;
}

/// An operand within a word.
pub mod operand {
    use super::{Field, field};

    /// Counted from the context's first register, or for a constant from the core's.
    pub const INDEX: Field = field(0, 9);
    pub const IS_CONSTANT: Field = field(9, 1);
    pub const ABSOLUTE: Field = field(10, 1);
    pub const NEGATED: Field = field(11, 1);
}

/// The positions of a condition's bits. The first six are the findings on which it jumps.
pub mod condition {
    pub const LESS: usize = 0;
    pub const EQUAL: usize = 1;
    pub const GREATER: usize = 2;
    pub const A_IS_NAN: usize = 3;
    pub const ONLY_B_IS_NAN: usize = 4;
    /// The radii leave the order open.
    pub const OPEN: usize = 5;
    /// -0 is less than +0.
    pub const SIGNED_ZEROS: usize = 6;
    /// An open order is no doubt, and the middles decide.
    pub const LENIENT: usize = 7;
}
