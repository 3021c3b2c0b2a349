//! The table of built-in functions. Kernels, FPCore and `eval` all read it.

use std::ops::RangeInclusive;

/// What the compiler makes of a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    Abs,
    Abs2,
    Min,
    Max,
    Sqrt,
    Fma,
    Pow,
    /// With a length, the rounding of the last operation. With none, C's `round`.
    Round,
    Real,
    Imag,
    Conj,
    Widen,
    Mid,
    Zeros,
    Length,
    Size,
    Dimensions,
    /// The library's routine of the same name, whose result is not rounded.
    Exact,
    /// The library's routine of the same name, whose result is rounded to `prec`.
    Rounded,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Builtin {
    pub name: &'static str,
    pub arguments: RangeInclusive<usize>,
    pub meaning: Meaning,
    /// No real argument makes it negative.
    pub is_nonnegative: bool,
}

const fn takes(count: usize, name: &'static str, meaning: Meaning) -> Builtin {
    between(count, count, name, meaning)
}

const fn between(least: usize, most: usize, name: &'static str, meaning: Meaning) -> Builtin {
    Builtin {
        name,
        arguments: least..=most,
        meaning,
        is_nonnegative: false,
    }
}

const fn nonnegative(count: usize, name: &'static str) -> Builtin {
    let mut row = takes(count, name, Meaning::Rounded);
    row.is_nonnegative = true;
    row
}

pub static FUNCTIONS: &[Builtin] = &[
    takes(1, "abs", Meaning::Abs),
    between(2, usize::MAX, "min", Meaning::Min),
    between(2, usize::MAX, "max", Meaning::Max),
    takes(1, "sqrt", Meaning::Sqrt),
    takes(3, "fma", Meaning::Fma),
    takes(2, "pow", Meaning::Pow),
    between(1, 2, "round", Meaning::Round),
    takes(1, "floor", Meaning::Exact),
    takes(1, "ceil", Meaning::Exact),
    takes(1, "trunc", Meaning::Exact),
    takes(1, "nearbyint", Meaning::Exact),
    takes(2, "fmod", Meaning::Exact),
    takes(2, "remainder", Meaning::Exact),
    takes(2, "copysign", Meaning::Exact),
    nonnegative(2, "fdim"),
    takes(1, "sign", Meaning::Exact),
    nonnegative(1, "exp"),
    nonnegative(1, "exp2"),
    takes(1, "expm1", Meaning::Rounded),
    takes(1, "log", Meaning::Rounded),
    takes(1, "log2", Meaning::Rounded),
    takes(1, "log10", Meaning::Rounded),
    takes(1, "log1p", Meaning::Rounded),
    takes(1, "cbrt", Meaning::Rounded),
    nonnegative(2, "hypot"),
    takes(1, "sin", Meaning::Rounded),
    takes(1, "cos", Meaning::Rounded),
    takes(1, "tan", Meaning::Rounded),
    takes(1, "asin", Meaning::Rounded),
    nonnegative(1, "acos"),
    takes(1, "atan", Meaning::Rounded),
    takes(2, "atan2", Meaning::Rounded),
    takes(1, "sinh", Meaning::Rounded),
    nonnegative(1, "cosh"),
    takes(1, "tanh", Meaning::Rounded),
    takes(1, "asinh", Meaning::Rounded),
    nonnegative(1, "acosh"),
    takes(1, "atanh", Meaning::Rounded),
    takes(1, "erf", Meaning::Rounded),
    nonnegative(1, "erfc"),
    takes(1, "real", Meaning::Real),
    takes(1, "imag", Meaning::Imag),
    takes(1, "conj", Meaning::Conj),
    takes(1, "abs2", Meaning::Abs2),
    takes(2, "widen", Meaning::Widen),
    takes(1, "mid", Meaning::Mid),
    between(1, 8, "zeros", Meaning::Zeros),
    takes(1, "length", Meaning::Length),
    takes(2, "size", Meaning::Size),
    takes(1, "ndims", Meaning::Dimensions),
];

const ALIASES: [(&str, &str); 5] = [
    ("fabs", "abs"),
    ("fmin", "min"),
    ("fmax", "max"),
    ("power", "pow"),
    ("rint", "nearbyint"),
];

impl Builtin {
    /// Letter case does not count.
    pub fn named(name: &str) -> Option<&'static Self> {
        let alias = ALIASES.iter().find(|it| it.0.eq_ignore_ascii_case(name));
        let name = alias.map_or(name, |it| it.1);
        FUNCTIONS
            .iter()
            .find(|row| row.name.eq_ignore_ascii_case(name))
    }

    /// The message for a call of a function that does not exist.
    pub fn unknown(name: &str) -> String {
        let names: Vec<_> = FUNCTIONS.iter().map(|row| row.name).collect();
        format!(
            "{name:.40} is not offered: the functions are {}",
            names.join(", ")
        )
    }

    /// Fails with the message for a call that has this many arguments.
    pub fn check_count(&self, given: usize) -> Result<(), String> {
        check_count(self.name, &self.arguments, given)
    }
}

pub(super) fn check_count(
    name: &str,
    wanted: &RangeInclusive<usize>,
    given: usize,
) -> Result<(), String> {
    let word = |count: usize| {
        let small = ["no", "one", "two", "three"].get(count);
        small.map_or_else(|| count.to_string(), |&word| word.to_owned())
    };
    let wanted = match (*wanted.start(), *wanted.end()) {
        _ if wanted.contains(&given) => return Ok(()),
        (1, 1) => "one argument".to_owned(),
        (least, usize::MAX) => format!("{} or more arguments", word(least)),
        (least, most) if least == most => format!("{} arguments", word(least)),
        (least, most) => format!("{} to {} arguments", word(least), word(most)),
    };
    Err(format!("{name} takes {wanted}, not {given}"))
}
