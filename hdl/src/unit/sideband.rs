//! The sideband, which travels beside an operation's digits with all that is known without them.

use grossfloat_golden::{Op, Rounding};

use super::{
    deferral::Deferral,
    order::Order,
    request::{Opcode, Operand, Request},
    shape::{CHOICES, IMPORTS, PRODUCTS, Path, SUMS, Shape},
};
use crate::{
    blocks::special::{Class, Special},
    netlist::{Bundle, Child, Module, Signal, any, bundle, concat, cuts},
    parts::{
        biased,
        direction::{is_any_mode, is_mode},
        signed_exceeds,
    },
};

cuts! {
    CHECK_REQUEST.shallow();
    CLASSIFY_TERMS;
    CLASSIFY_RESULT.shallow();
    TERM_EXPONENTS.shallow();
    COMPARE_TERMS.shallow();
    TOP_EXPONENT.shallow();
}

const DESCRIPTION: &str = "\
Decides what needs no digits: whether a request is malformed, and the results of zeros, infinities
and NaNs. The sideband goes with the operation to the rounder, where it overrides the digits.";

bundle! {
    /// A result that is a bit pattern. It is all zeros for any other operation.
    pub struct Pattern {
        bits: Signal,
        invalid: Signal,
        overflow: Signal,
        underflow: Signal,
        inexact: Signal,
    }
}

impl Pattern {
    pub fn exact(bits: Signal) -> Self {
        let no = Signal::flag(false);
        Self {
            bits,
            invalid: no.clone(),
            overflow: no.clone(),
            underflow: no.clone(),
            inexact: no,
        }
    }
}

bundle! {
    pub struct Sideband {
        tag: Signal,
        mode: Signal,
        precision: Signal,
        special: Special,
        gives_pattern: Signal,
        pattern: Pattern,
        reports_cancelled: Signal,
        /// The low bits of the exponent from which cancelled bits are counted.
        top: Signal,
    }
}

bundle! {
    /// What a quotient or a root needs of its sideband.
    struct Essentials {
        tag: Signal,
        mode: Signal,
        precision: Signal,
        special: Special,
    }
}

impl Sideband {
    /// That of the quotient or root which is being delivered.
    pub fn recalled(&self, m: &Module, deferral: &Deferral) -> Self {
        let essentials = Essentials {
            tag: self.tag.clone(),
            mode: self.mode.clone(),
            precision: self.precision.clone(),
            special: self.special.clone(),
        };
        let recalled = deferral.recalled(m, "deferred_sideband", &essentials);
        Self {
            tag: recalled.tag,
            mode: recalled.mode,
            precision: recalled.precision,
            special: recalled.special,
            ..self.map("", &mut |_, like| Signal::zeros(like.width()))
        }
    }
}

/// What other parts of the unit have found out about the operation.
pub struct Findings<'a> {
    pub order: &'a Order,
    pub imported: &'a Special,
    pub pattern: &'a Pattern,
}

pub fn build(parent: &Module, shape: &Shape, held: &Request, found: &Findings) -> Sideband {
    let m = Child::new(parent, &shape.module_name("decoder"), DESCRIPTION);
    let (op, mode) = (m.take("is", &held.op), m.take("mode", &held.mode));
    let precision = m.take("precision", &held.precision);
    let operands = [("a", &held.a), ("b", &held.b), ("c", &held.c)];
    let operands = operands.map(|(name, operand)| m.take(name, operand));
    let takes_b = m.take("takes_b", &found.order.takes_b);
    let imported = m.take("imported", found.imported);

    let malformed = malformed(&m, shape, &op, &mode, &precision, &operands);
    let [a, b, c] = operands.each_ref().map(|operand| &operand.class);
    let computed = computed(&m, &op, &mode, [a, b, c]);

    m.section("Add the results of min, max and conversions, which are known later.");
    let chosen = Special::of(b).or_else(&takes_b, &Special::of(a));
    let special = chosen.or_else(&m.wire("is_choice", op.is_in(CHOICES)), &computed);
    let special = imported
        .or_else(&m.wire("is_import", op.is_in(IMPORTS)), &special)
        .named(&m, "outcome");
    let special = Special {
        nan: &special.nan | &malformed,
        invalid: &special.invalid | &malformed,
        divide_by_zero: &special.divide_by_zero & !&malformed,
        ..special
    };
    let all_finite = &a.finite & &b.finite & (&c.finite | !op.is(Op::Fma));
    let reports_cancelled = m.wire("is_sum_of_numbers", op.is_in(SUMS) & all_finite) & !&malformed;
    let gives_pattern = m.wire("is_pattern", op.is_in(Path::Sideband)) & !&malformed;
    let top = top_exponent(&m, shape, &op, &operands);
    let decided = Decided {
        special,
        gives_pattern,
        reports_cancelled,
        top,
    };
    let Decided {
        special,
        gives_pattern,
        reports_cancelled,
        top,
    } = m.give("decoder", "", &decided);

    let pattern = found.pattern.map("pattern", &mut |name, signal| {
        parent.wire(name, signal.when(&gives_pattern))
    });
    Sideband {
        tag: held.tag.clone(),
        mode: held.mode.clone(),
        precision: held.precision.clone(),
        special,
        gives_pattern,
        pattern,
        reports_cancelled,
        top,
    }
}

bundle! {
    struct Decided {
        special: Special,
        gives_pattern: Signal,
        reports_cancelled: Signal,
        top: Signal,
    }
}

fn malformed(
    m: &Module,
    shape: &Shape,
    op: &Opcode,
    mode: &Signal,
    precision: &Signal,
    operands: &[Operand; 3],
) -> Signal {
    m.section("Check the request. An operand that the operation does not use may hold anything.");
    let bad_length = |len: &Signal| !len.any() | len.exceeds(shape.max_digits as u64);
    let bad_operand = |(at, operand): (usize, &Operand)| {
        let users = Op::ALL.into_iter().filter(|op| op.number_operands() > at);
        let below_range = !signed_exceeds(&operand.exponent, i64::from(shape.format().emin()) - 1);
        let flawed = bad_length(&operand.len) | !operand.digits.msb() | below_range;
        any(users.map(|user| op.is(user))) & &operand.class.finite & flawed
    };
    let header = [
        !any(op.signals()),
        !is_any_mode(mode),
        bad_length(precision),
    ];
    let faults = concat(
        header
            .into_iter()
            .chain(operands.iter().enumerate().map(bad_operand)),
    );
    m.wire("malformed", m.step(CHECK_REQUEST, "faults", faults).any())
}

/// The special results of the operations that IEEE 754 calls arithmetic.
fn computed(m: &Module, op: &Opcode, mode: &Signal, [a, b, c]: [&Class; 3]) -> Special {
    m.section("Zeros, infinities and NaNs, as IEEE 754 has them.");
    let has_nan = &a.nan | &b.nan | (&c.nan & op.is(Op::Fma));
    let product = Special::product(a, b, has_nan).named(m, "product");
    let (quotient, root) = (Special::quotient(a, b), Special::root(a));
    let first = Special::of(a).signed(first_sign(op, &a.sign));
    let first = product.or_else(&op.is_in(PRODUCTS), &first);
    let first = root.or_else(&op.is(Op::Sqrt), &quotient.or_else(&op.is(Op::Div), &first));
    let second = Special::of(b).signed(&b.sign ^ op.is(Op::Sub));
    let second = Special::of(c).or_else(&op.is(Op::Fma), &second);
    let [first, second] = [("first", first), ("second", second)]
        .map(|(name, term)| m.step_all(CLASSIFY_TERMS, name, &term));

    let sum = Special::sum(m, &first, &second, &is_mode(mode, Rounding::Down));
    let computed = sum.or_else(&m.wire("is_sum", op.is_in(SUMS)), &first);
    m.step_all(CLASSIFY_RESULT, "computed", &computed)
}

/// The sign of `a` as `neg` and `abs` change it.
pub fn first_sign(op: &Opcode, sign: &Signal) -> Signal {
    (sign ^ op.is(Op::Neg)) & !op.is(Op::Abs)
}

fn top_exponent(m: &Module, shape: &Shape, op: &Opcode, operands: &[Operand; 3]) -> Signal {
    m.section("The larger exponent of the two terms of a sum.");
    let [a, b, c] = operands
        .each_ref()
        .map(|operand| operand.exponent.sign_extend(shape.exponent_bits));
    let first = m.step(TERM_EXPONENTS, "first_exponent", a + b.when(op.is(Op::Fma)));
    let second = m.step(TERM_EXPONENTS, "second_exponent", op.is(Op::Fma).mux(c, b));
    let is_second = m.step(
        COMPARE_TERMS,
        "second_is_top",
        biased(&first).less_than(biased(&second)),
    );
    let bits = shape.layout.cancelled_bits + 1;
    m.step(
        TOP_EXPONENT,
        "top",
        is_second.mux(second.low(bits), first.low(bits)),
    )
}
