//! One built-in function on its own, for callers that keep their own bounds and choose their own lengths.

use grossfloat_golden::{Flags, Format, Number, Rounded};

use crate::{Accuracy, Cause, CompileError, Compiled, Kernel, Options, Work, syntax::Builtin};

/// All values within `radius` of `middle`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    pub middle: Number,
    pub radius: Number,
}

/// A function of real numbers, compiled for the model as a kernel's call of it is under `--bits`.
///
/// ```
/// use grossfloat_golden::{Format, Number};
/// use grossfloat_kernel::{Enclosure, Routine, syntax::Builtin};
///
/// let format = Format::default();
/// let root = Routine::new(Builtin::named("sqrt").unwrap(), format)?;
/// let one = Enclosure { middle: Number::one(format), radius: Number::zero(format) };
/// let (found, _work) = root.enclose(&[one], 2);
/// assert_eq!(found.unwrap().middle, Number::one(format));
/// # Ok::<(), grossfloat_kernel::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Routine(Compiled);

impl Routine {
    /// It takes the fewest arguments that the function can. It fails if the format is too small.
    pub fn new(function: &Builtin, format: Format) -> Result<Self, CompileError> {
        let each = |text: fn(usize) -> String| {
            Vec::from_iter((0..*function.arguments.start()).map(text)).join(", ")
        };
        let inputs = each(|at| format!("x{at}, r{at}"));
        let operands = each(|at| format!("widen(x{at}, r{at})"));
        let name = function.name;
        let kernel = Kernel::parse(&format!("input {inputs}; y = {name}({operands}); output y"))?;
        let mut options = Options::new(format, Accuracy::Bits(1));
        options.reports_radii = true;
        kernel.compile(options).map(Self)
    }

    /// One pass at `digits` digits. The result holds the function's value at all values of the
    /// operands, however wide that makes it. Its radius is of the widened format.
    ///
    /// # Panics
    /// If the operands are too few or too many, or of another format.
    pub fn enclose(
        &self,
        operands: &[Enclosure],
        digits: usize,
    ) -> (Result<Enclosure, Cause>, Work) {
        let numbers = operands.iter().flat_map(|it| [&it.middle, &it.radius]);
        let row = Vec::from_iter(numbers.map(|it| Rounded::new(it.clone(), Flags::NONE)));
        let mut interpreter = self.0.interpreter();
        let found = interpreter.run_once(&row, digits).map(|answer| Enclosure {
            middle: answer.outputs[0].clone(),
            radius: answer.radii[0].clone(),
        });
        (found, interpreter.work())
    }
}
