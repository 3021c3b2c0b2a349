//! The functions, written once in the kernel language, so that every back end gives the same bits.
//!
//! A routine is compiled for the format in hand, and for its caller's `prec` if that is constant.
//! The compiler rounds what it returns. Its code differs from a kernel's in these ways:
//!
//! - Every result has the range of [`Format::widened`], and must stay within it.
//! - Numbers have all `T+1` digits, and nothing is shortened unless the routine rounds it.
//! - `prec` is the routine's own, under `--bits` too, and its callees start from it. A length or an
//!   index that is found at run time is not checked: it must be an exact integer within its range.
//! - Its loops are no steps, so each must end. A `for` with constant bounds is unrolled.
//! - It has the constants and tables of [`named`], and these primitives:
//!
//! | primitive | gives |
//! |---|---|
//! | `exponent(x)` | the exponent of a middle that is finite and not zero |
//! | `power_of_two(n)` | `2^n`, for an exact integer |
//! | `high_product(a, b)`, `low_product(a, b)` | two numbers whose sum is the exact product. The second has its radius |
//! | `radius(x)` | an exact number that is short of the radius by at most 2^-15 of itself, or in a format of under 16 bits by a last place. It is 0 under `--digits` |
//! | `rarely(x)` | `x`, on a way that few rows take, and that a pipeline leaves to its engine |
//! | `is_open(a, b)` | as a condition, whether a comparison would be a doubt |
//! | `out_of_domain()`, `out_of_range()`, `inaccurate()`, `undecided()` | a doubt with that cause, and NaN under `--digits` |

mod constants;
mod fixed;
mod series;

use std::{collections::HashMap, sync::LazyLock};

pub(crate) use constants::{Named, named};
use grossfloat_files::tokens::locate;
use grossfloat_golden::Format;

use crate::syntax::{self, Fault, Function};

const FILES: &[(&str, &str)] = &[
    ("balls.gf", include_str!("balls.gf")),
    ("circular.gf", include_str!("circular.gf")),
    ("complex.gf", include_str!("complex.gf")),
    ("error_function.gf", include_str!("error_function.gf")),
    ("exact.gf", include_str!("exact.gf")),
    ("exponential.gf", include_str!("exponential.gf")),
    ("hyperbolic.gf", include_str!("hyperbolic.gf")),
    ("inverse_circular.gf", include_str!("inverse_circular.gf")),
    ("logarithm.gf", include_str!("logarithm.gf")),
    ("outputs.gf", include_str!("outputs.gf")),
    ("powers.gf", include_str!("powers.gf")),
    ("remainders.gf", include_str!("remainders.gf")),
    ("series.gf", include_str!("series.gf")),
];

/// Each routine, and the index of its file.
static ROUTINES: LazyLock<HashMap<String, (Function, usize)>> = LazyLock::new(|| {
    let mut routines = HashMap::new();
    for (file, (name, source)) in FILES.iter().enumerate() {
        let tree = syntax::parse(source);
        let tree =
            tree.unwrap_or_else(|(at, cause)| panic!("{name}, {:?}: {cause}", locate(source, at)));
        for function in tree.functions {
            let twin = routines.insert(function.name.text.clone(), (function, file));
            assert!(twin.is_none(), "{name} defines a routine again");
        }
    }
    routines
});

pub(crate) fn routine(name: &str) -> Option<&'static Function> {
    ROUTINES.get(name).map(|it| &it.0)
}

/// Adds the library's file and line to a fault in one of its routines.
pub(crate) fn placed(routine: &str, (at, cause): Fault) -> Fault {
    let (file, source) = FILES[ROUTINES[routine].1];
    (
        at,
        format!(
            "{cause}, in the library's {file} at line {}",
            locate(source, at).0
        ),
    )
}

/// A routine keeps exponents as integers, and needs some bits to work with.
pub(crate) fn check_format(what: &str, format: Format) -> Result<(), String> {
    let least = 24.max(format.exp_bits() as usize + 3);
    match format.max_bits() >= least && format.exp_bits() >= 8 {
        true => Ok(()),
        false => Err(format!(
            "{what} needs a format of {least} bits or more with 8 exponent bits or more, \
             and {format} is smaller"
        )),
    }
}
