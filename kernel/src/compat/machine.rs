//! The instruction set of the engine as it was first released, as an adapter over the IR.
//!
//! A [`Program`] runs once for each row. The row's inputs start in the first registers, the
//! instructions run from the first until control passes the last, and the outputs are then read.
//! A [`Machine`] gives the same [`Outcome`] as the hardware, bit for bit.
//!
//! ```
//! use grossfloat_golden::{Format, Precision};
//! use grossfloat_kernel::machine::*;
//!
//! let format = Format::default();
//! let x = Operand::register(0);
//! let mut listing = Listing::new(format, Accuracy::Bits(100));
//! listing.inputs = 1;
//! listing.instructions.push(Instruction::Compute {
//!     to: 1,
//!     operation: Operation::Sqrt(x),
//!     length: Length::Prec,
//! });
//! listing.outputs.push(Operand::register(1));
//! let program = Program::new(listing)?;
//!
//! let mut machine = Machine::new(&program);
//! let outcome = machine.run(&[Precision::full(format).parse("2")?])?;
//! assert_eq!((outcome.status, outcome.digits), (Status::Ok, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use super::{
    instruction::{Instruction, Length},
    listing::Listing,
    outcome::{Machine, Outcome, Status},
    program::Program,
};
pub use crate::{
    Accuracy, Work,
    error::{ProgramError, RowError},
    operand::{Operand, Operation, Orders, Source},
};
