//! Kinds of fault that other units have shipped, each with values worked out from the contract.

use grossfloat_golden::{Flags, Format, Op, Precision, Request, Rounding, Value};

use crate::strategies::format;

/// Runs `op operands…` at one digit in each mode: rne, rtz, rdn, rup, rna, rto.
#[track_caller]
fn assert_modes(format: Format, case: &str, expected: [&str; 6]) {
    let (op, operands) = case.split_once(' ').unwrap();
    let op: Op = op.parse().unwrap();
    let answers = Rounding::ALL.map(|rounding| {
        let texts = op.operand_kinds().iter().zip(operands.split(' '));
        let values =
            texts.map(|(kind, text)| Value::parse(*kind, text, Precision::full(format)).unwrap());
        let answer = Request::new(op, values, Precision::new(format, 1, rounding).unwrap())
            .unwrap()
            .answer();
        let letters = [
            (Flags::INVALID, 'i'),
            (Flags::DIVIDE_BY_ZERO, 'z'),
            (Flags::OVERFLOW, 'o'),
            (Flags::UNDERFLOW, 'u'),
            (Flags::INEXACT, 'x'),
        ];
        let raised: String = letters
            .iter()
            .filter(|(flag, _)| answer.flags.contains(*flag))
            .map(|(_, letter)| letter)
            .collect();
        format!("{} {raised}", answer.value.to_text(op.result_kind()))
            .trim_end()
            .to_owned()
    });
    assert_eq!(answers, expected, "{case}");
}

/// Digits of four bits, and exponents from -6 to 7.
#[track_caller]
fn small(case: &str, expected: [&str; 6]) {
    assert_modes(format(3, 2, 4), case, expected);
}

#[track_caller]
fn wide(case: &str, expected: [&str; 6]) {
    assert_modes(Format::default(), case, expected);
}

#[test]
fn a_zero_sum_is_negative_only_under_rdn() {
    for case in [
        "sub 3 3",
        "add -3 3",
        "add 0 -0",
        "sub -0 -0",
        "fma 2 3 -6",
        "fma -0 5 0",
    ] {
        small(
            case,
            ["0x0p+0", "0x0p+0", "-0x0p+0", "0x0p+0", "0x0p+0", "0x0p+0"],
        );
    }
    for case in [
        "add -0 -0",
        "sub -0 0",
        "fma -0 5 -0",
        "sqrt -0",
        "min 0 -0",
        "div 1 -inf",
        "neg 0",
    ] {
        small(case, ["-0x0p+0"; 6]);
    }
    for case in ["add 0 0", "max -0 0", "abs -0", "from_i64 0x0"] {
        small(case, ["0x0p+0"; 6]);
    }
}

#[test]
fn a_product_that_underflows_keeps_its_sign_beside_a_zero_addend() {
    let (zero, least) = ("-0x0p+0 ux", "-0x1p-6 ux");
    small(
        "fma -0x1p-6 0x1p-6 0",
        [zero, zero, least, zero, zero, least],
    );
}

#[test]
fn quotients_and_roots_beside_a_boundary() {
    small("div 0x1.2cp+1 0x1.9p+0", ["0x1.8p+0"; 6]);
    let (below, at, above) = ("0x1.6p+0 x", "0x1.8p+0 x", "0x1.ap+0 x");
    small("div 0x1.2c2p+1 0x1.9p+0", [at, at, at, above, at, above]);
    small("div 0x1.2bep+1 0x1.9p+0", [at, below, below, at, at, below]);
    small("sqrt 2.25", ["0x1.8p+0"; 6]);
    small("sqrt 0x1.202p+1", [at, at, at, above, at, above]);
    small("sqrt 0x1.1fep+1", [at, below, below, at, at, below]);
}

#[test]
fn overflow_follows_the_mode() {
    let (inf, most) = ("inf ox", "0x1.ep+7 ox");
    for case in [
        "mul 16 16",
        "add 128 128",
        "div 128 0.25",
        "scale 1 2147483647",
    ] {
        small(case, [inf, most, most, inf, inf, most]);
    }
    let (inf, most) = ("-inf ox", "-0x1.ep+7 ox");
    small("mul -16 16", [inf, most, inf, most, inf, most]);
    let (inf, most) = ("0x7f800000 ox", "0x7f7fffff ox");
    wide("to_f32 0x1p+128", [inf, most, most, inf, inf, most]);
}

#[test]
fn total_underflow_follows_the_mode() {
    let (zero, least) = ("0x0p+0 ux", "0x1p-6 ux");
    small(
        "scale 1 -2147483648",
        [zero, zero, zero, least, zero, least],
    );
    small("mul 0x1p-6 0.5", [zero, zero, zero, least, least, least]);
    // Rounded to a digit first, this would look like the tie above.
    small(
        "mul 0x1.002p-6 0.5",
        [least, zero, zero, least, least, least],
    );
    let (zero, least) = ("0x80000000 ux", "0x80000001 ux");
    wide("to_f32 -0x1p-200", [zero, zero, least, zero, zero, least]);
}

#[test]
fn underflow_is_judged_after_rounding() {
    small("mul 0x1p-3 0x1p-3", ["0x1p-6"; 6]);
    wide("to_f32 0x1p-149", ["0x00000001"; 6]);
    let (zero, tiny, normal) = ("0x0p+0 ux", "0x1p-6 ux", "0x1p-6 x");
    small(
        "mul 0x1.fp-6 0.5",
        [normal, zero, zero, normal, normal, tiny],
    );
    small("mul 0x1.ep-6 0.5", [tiny, zero, zero, tiny, tiny, tiny]);
    let (below, tiny, normal) = ("0x007fffff ux", "0x00800000 ux", "0x00800000 x");
    wide(
        "to_f32 0x1.fffffep-127",
        [tiny, below, below, tiny, tiny, below],
    );
    wide(
        "to_f32 0x1.ffffffp-127",
        [normal, below, below, normal, normal, below],
    );
}

#[test]
fn a_rounding_carry_reaches_the_exponent() {
    let (below, above) = ("0x1.ep+0 x", "0x1p+1 x");
    small(
        "round 0x1.ffep+0",
        [above, below, below, above, above, below],
    );
    let (most, inf) = ("0x1.ep+7 x", "inf ox");
    small("round 0x1.fp+7", [inf, most, most, inf, inf, most]);
}

#[test]
fn a_tie_at_one_bit_goes_to_the_larger_magnitude() {
    let (two, four) = ("0x1p+1 x", "0x1p+2 x");
    assert_modes(
        format(0, 3, 4),
        "add 2 1",
        [four, two, two, four, four, two],
    );
}

#[test]
fn the_sign_changes_before_the_rounding() {
    let (near, far) = ("-0x1p+0 x", "-0x1.2p+0 x");
    small("neg 0x1.01p+0", [near, near, far, near, near, far]);
}

#[test]
fn special_operands() {
    for case in [
        "sub inf inf",
        "mul 0 inf",
        "div 0 0",
        "div inf inf",
        "sqrt -1",
        "fma 0 inf 1",
        "fma 1 inf -inf",
        "from_f32 0x7f800001",
    ] {
        small(case, ["nan i"; 6]);
    }
    for case in [
        "add nan 1",
        "fma 0 inf nan",
        "neg nan",
        "min nan nan",
        "from_f32 0xffc00001",
    ] {
        small(case, ["nan"; 6]);
    }
    small("div -1 0", ["-inf z"; 6]);
    small("div inf 0", ["inf"; 6]);
    small("fma 128 128 -inf", ["-inf"; 6]);
    small("max nan -2", ["-0x1p+1"; 6]);
    small("cmp nan nan", ["unordered"; 6]);
    small("cmp -0 0", ["eq"; 6]);
    small("to_f32 nan", ["0x7fc00000"; 6]);
    small("to_f64 nan", ["0x7ff8000000000000"; 6]);
    small("to_f128 nan", ["0x7fff8000000000000000000000000000"; 6]);
}

#[test]
fn integers_saturate_as_on_risc_v() {
    for case in ["to_i64 nan", "to_i64 inf", "to_i64 0x1p+63"] {
        wide(case, ["0x7fffffffffffffff i"; 6]);
    }
    wide("to_i64 -0x1p+63", ["0x8000000000000000"; 6]);
    let (fits, out) = ("0x8000000000000000 x", "0x8000000000000000 i");
    wide(
        "to_i64 -9223372036854775808.5",
        [fits, fits, out, fits, out, out],
    );
}

#[test]
fn the_codes_are_the_contracts() {
    let modes = Rounding::ALL.map(|mode| (mode.name(), mode.code()));
    assert_eq!(
        modes,
        [
            ("rne", 0),
            ("rtz", 1),
            ("rdn", 2),
            ("rup", 3),
            ("rna", 4),
            ("rto", 6)
        ]
    );
    let flags = [
        "invalid",
        "divide_by_zero",
        "overflow",
        "underflow",
        "inexact",
    ];
    assert_eq!(
        flags.map(|name| name.parse::<Flags>().unwrap().bits()),
        [16, 8, 4, 2, 1]
    );
    assert!(Flags::from_bits(31).names().is_sorted());
}
