//! The packets that store words, and the codes within a word.

use super::{Fields, request};
use crate::{
    Field,
    engine::layout::{condition, extension, flow, header, operand, step, test, variant, word},
    stream::{Description, PacketLayout},
};

const REST: &Fields = &[
    ("op", word::OP, "one of `word_ops`"),
    (
        "to",
        word::TO,
        "the register to write, or a sum of `conditions`",
    ),
    ("target", word::TARGET, "where a jump goes"),
    ("jumps", word::JUMPS, "jump unless `test` holds"),
    ("mode", word::MODE, "one of `word_modes`"),
    (
        "unbounded",
        word::UNBOUNDED,
        "neither overflow nor underflow",
    ),
    (
        "reads_prec",
        word::READS_PREC,
        "put `prec` below the leading bit of a",
    ),
    (
        "sets_prec",
        word::SETS_PREC,
        "take `prec` from there in the result, unless rigorous",
    ),
    (
        "checks",
        word::CHECKS,
        "doubt a result that is not accurate to `bits`",
    ),
    (
        "digits",
        word::DIGITS,
        "the result's precision, or 0 for `prec`; at most a register's are kept",
    ),
    (
        "test",
        word::TEST,
        "jump if the result is as one of `word_tests` says",
    ),
];

const EXTENSION: &Fields = &[
    ("a_high", extension::A_HIGH, "the bits above `a_index`"),
    ("b_high", extension::B_HIGH, "the bits above `b_index`"),
    ("to_high", extension::TO_HIGH, "the bits above `to`"),
    (
        "target_high",
        extension::TARGET_HIGH,
        "the bits above `target`",
    ),
    ("variant", extension::VARIANT, "one of `word_variants`"),
    ("flow", extension::FLOW, "one of `word_flows`"),
    ("step", extension::STEP, "one of `word_steps`"),
    (
        "work",
        extension::WORK,
        "use, read or set the row's second length in place of `prec`, even if rigorous",
    ),
    (
        "middles",
        extension::MIDDLES,
        "ignore the operands' radii, and give the result none",
    ),
    (
        "quiet",
        extension::QUIET,
        "have no doubt; if `unbounded`, leave even a tiny radius as it is",
    ),
];

pub fn code() -> PacketLayout {
    let parts = [
        (
            "index",
            operand::INDEX,
            "a register of the context, or a constant",
        ),
        ("is_constant", operand::IS_CONSTANT, "which of those"),
        ("absolute", operand::ABSOLUTE, "clears the sign"),
        ("negated", operand::NEGATED, "then flips it"),
    ];
    let part = |(name, whole): (&str, Field)| {
        parts.map(|(part, Field { lsb, width }, holds)| {
            let lsb = whole.lsb + lsb;
            (format!("{name}_{part}"), Field { lsb, width }, holds)
        })
    };
    let operands = [("a", word::A), ("b", word::B)].map(part).concat();
    let operands = operands.iter().map(|(name, at, it)| (&**name, *at, *it));
    let fields: Vec<_> = operands.chain(REST.iter().copied()).collect();
    let address = [("address", header::ADDRESS, "where the first one goes")];
    request("code", "Stores words of the program.", &address).beat("word", "any", &fields)
}

pub fn long_code() -> PacketLayout {
    let summary = "Stores words of two beats each. A word of `code` has an extension of zeros.";
    let fields = [
        ("address", header::ADDRESS, "where the first one goes"),
        ("long", header::LONG, "1"),
    ];
    request("long_code", summary, &fields)
        .beat("extension", "1 before each word", EXTENSION)
        .beat("word", "any, as in `code`", &[])
}

pub fn with_codes(description: Description) -> Description {
    let ops = [
        ("sum", word::SUM),
        ("copy", word::COPY),
        ("product", word::PRODUCT),
        ("low_product", word::LOW_PRODUCT),
        ("quotient", word::QUOTIENT),
        ("root", word::ROOT),
        ("comparison", word::COMPARISON),
    ];
    let modes = [
        ("rne", word::NEAREST),
        ("rtz", word::TOWARD_ZERO),
        ("rto", word::ODD),
        ("row", word::ROWS_MODE),
    ];
    let tests = [
        ("none", test::NONE),
        ("zero", test::ZERO),
        ("negative", test::NEGATIVE),
        ("positive", test::POSITIVE),
    ];
    let conditions = [
        ("less", condition::LESS),
        ("equal", condition::EQUAL),
        ("greater", condition::GREATER),
        ("a_is_nan", condition::A_IS_NAN),
        ("only_b_is_nan", condition::ONLY_B_IS_NAN),
        ("open", condition::OPEN),
        ("signed_zeros", condition::SIGNED_ZEROS),
        ("lenient", condition::LENIENT),
    ];
    let variants = [
        ("plain", variant::PLAIN),
        ("load", variant::LOAD),
        ("store", variant::STORE),
        ("sets_index", variant::SETS_INDEX),
        ("exponent", variant::EXPONENT),
        ("scale", variant::SCALE),
        ("radius", variant::RADIUS),
        ("estimate", variant::ESTIMATE),
    ];
    let flows = [
        ("jump", flow::JUMP),
        ("call", flow::CALL),
        ("return", flow::RETURN),
        ("bad_index", flow::BAD_INDEX),
    ];
    let steps = [
        ("never", step::NEVER),
        ("before", step::BEFORE),
        ("after", step::AFTER),
        ("if_jumps", step::IF_JUMPS),
    ];
    description
        .with_codes("word_ops", ops)
        .with_codes("word_modes", modes)
        .with_codes("word_tests", tests)
        .with_codes("conditions", conditions.map(|(it, at)| (it, 1_u64 << at)))
        .with_codes("word_variants", variants)
        .with_codes("word_flows", flows)
        .with_codes("word_steps", steps)
}
