//! The library's functions, which run on the model whatever the backend is.

use std::collections::{HashMap, hash_map::Entry};

use grossfloat_golden::{Format, Number, Precision, Rounding};
use grossfloat_kernel::{Cause, CompileError, Enclosure, Routine, Work, syntax::Builtin};

use crate::{Ball, Magnitude, ball::widest_format};

/// The routines that an expression calls, and what they have cost.
pub(super) struct Functions {
    format: Format,
    routines: HashMap<&'static str, Routine>,
    pub work: Work,
}

impl Functions {
    /// It fails with a message if the format is too small for one of them.
    pub fn new(names: impl Iterator<Item = &'static str>, format: Format) -> Result<Self, String> {
        let mut routines = HashMap::new();
        for name in names {
            if let Entry::Vacant(entry) = routines.entry(name) {
                let function = Builtin::named(name).expect("the name is from the table");
                entry.insert(Routine::new(function, format).map_err(|error| match error {
                    CompileError::Source(error) => error.cause,
                    other => other.to_string(),
                })?);
            }
        }
        Ok(Self {
            format,
            routines,
            work: Work::default(),
        })
    }

    /// A ball that holds the function's value at all values of the operands, and its cost.
    pub fn run(&self, name: &str, operands: &[Ball], digits: usize) -> (Result<Ball, Cause>, Work) {
        let up = Precision::full(self.format).with_rounding(Rounding::Up);
        let enclosure = |ball: &Ball| Enclosure {
            middle: ball.center.clone(),
            radius: ball.radius.to_number(up),
        };
        let operands: Vec<_> = operands.iter().map(enclosure).collect();
        if operands.iter().any(|it| !it.radius.is_finite()) {
            return (Err(Cause::Range), Work::default());
        }
        let (found, work) = self.routines[name].enclose(&operands, digits);
        (found.map(|it| Ball::around(it.middle, &it.radius)), work)
    }
}

/// Its values are integers, so one that is not exact lies across a jump.
pub(super) fn is_stepped(name: &str) -> bool {
    matches!(
        name,
        "floor" | "ceil" | "trunc" | "round" | "nearbyint" | "sign"
    )
}

/// The rule that all values of the operands break, if there is one.
pub(super) fn broken_rule(name: &str, operands: &[Ball]) -> Option<&'static str> {
    let (x, y) = (&operands[0], operands.last()?);
    let one = Number::one(widest_format());
    let (zero, minus_one) = (Number::zero(one.format()), -&one);
    let order =
        |end: &Number, bound: &Number| end.compare(bound).expect("a ball's ends are numbers");
    let ((low, high), (least_size, _)) = (x.ends(), x.abs().ends());
    let (is_broken, rule) = match name {
        "log" | "log2" | "log10" => (order(&high, &zero).is_le(), "its argument must be above 0"),
        "log1p" => (
            order(&high, &minus_one).is_le(),
            "its argument must be above -1",
        ),
        "acosh" => (order(&high, &one).is_lt(), "its argument must be 1 or more"),
        "asin" | "acos" => (
            order(&least_size, &one).is_gt(),
            "its argument must be from -1 to 1",
        ),
        "atanh" => (
            order(&least_size, &one).is_ge(),
            "its argument must be between -1 and 1",
        ),
        "fmod" | "remainder" => (y.is_exact_zero(), "it divides by zero"),
        "pow" if low.is_zero() && high.is_zero() => {
            (order(&y.ends().1, &zero).is_lt(), "it divides by zero")
        }
        "pow" => (
            order(&high, &zero).is_lt() && holds_no_integer(y),
            "a negative number has only integer powers; for a cube root, use cbrt",
        ),
        _ => return None,
    };
    is_broken.then_some(rule)
}

fn holds_no_integer(ball: &Ball) -> bool {
    let (wide, (low, high)) = (Precision::full(widest_format()), ball.ends());
    let ceiling = wide.with_rounding(Rounding::Up).to_i64(&low).value;
    let floor = wide.with_rounding(Rounding::Down).to_i64(&high).value;
    floor < ceiling
}

/// Estimates of the derivatives by each operand. They guide the planner, and prove nothing.
pub(super) fn slopes(name: &str, operands: &[&Ball], value: &Ball) -> [Magnitude; 2] {
    let (one, size) = (Magnitude::ONE, value.upper());
    let (a, b) = (operands[0], operands[operands.len() - 1]);
    let (x, y) = (a.upper(), b.upper());
    let over = |divisor: Magnitude| one / if divisor.is_zero() { one } else { divisor };
    let wide = Precision::full(widest_format());
    let beside = |center: &Number| {
        Magnitude::above(&wide.sub(center, &Number::one(wide.format())).value) + a.radius
    };
    let from_one = || beside(&a.center.abs());
    let slope = match name {
        "exp" | "exp2" | "cosh" => size,
        "expm1" | "sinh" => size + one,
        "log" | "log2" | "log10" => over(x).scaled(1),
        "log1p" => over(beside(&-&a.center)),
        "cbrt" => size * over(x),
        "tan" => one + size * size,
        "asin" | "acos" | "acosh" => over((from_one() * (x + one)).sqrt_down()),
        "atanh" => over(from_one()),
        "atan" | "tanh" | "erf" => over(one + x * x).scaled(1),
        "asinh" => over(one + x).scaled(1),
        "erfc" => size * (x + one).scaled(1),
        "atan2" => return [y, x].map(|other| other * over(x * x + y * y)),
        "fmod" | "remainder" => return [one, one + x * over(y)],
        "pow" if !x.is_zero() => {
            let logarithm = from_one().min(Magnitude::new(x.log2().abs() + 1.0, 0));
            return [size * y * over(x), size * logarithm.scaled(1)];
        }
        _ => one,
    };
    [slope; 2]
}
