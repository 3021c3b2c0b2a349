//! Parsing and printing against MPFR, and the parser under fuzzing.

use grossfloat_golden::{
    Flags, Format, Kind, MAX_NUMBER_BYTES, Number, Precision, Rounding, Value, ValueKind,
};
use proptest::{collection::vec, prelude::*, sample::select};
use rug::{Float, Integer, float::Round};

use crate::{
    oracle::{assert_matches, float, rounded},
    strategies::{Random, format, numbers, precisions, seeded},
};

fn assert_parses_as_mpfr(text: &str, at: Precision) {
    let exact = |bits, mode| Float::with_val_round(bits, Float::parse(text).unwrap(), mode);
    assert_matches(&at.parse(text).unwrap(), &rounded(&exact, at), &(text, at));
}

/// A decimal at, just under or just over a rounding boundary.
fn near_boundary() -> impl Strategy<Value = (String, Precision)> {
    (precisions(), -300..300i32, -1..=1i32).prop_perturb(|(at, twos, nudge), rng| {
        let boundary = Random(rng).integer(at.bits() + 1);
        let twos = twos.clamp(at.format().emin() - 2, at.format().emax()) - at.bits() as i32;
        let places = 20 + twos.min(0).unsigned_abs();
        let scaled = (boundary * Integer::from(Integer::u_pow_u(10, places))) << twos;
        (format!("{}e-{places}", scaled + nudge), at)
    })
}

proptest! {
    #![proptest_config(seeded(6_000))]

    #[test]
    fn decimals(text in "-?[0-9]{1,30}(\\.[0-9]{1,90})?(e-?[0-9]{1,3}|e-?[0-9]{1,9})?", at in precisions()) {
        assert_parses_as_mpfr(&text, at);
    }

    #[test]
    fn decimals_beside_a_boundary((text, at) in near_boundary()) {
        assert_parses_as_mpfr(&text, at);
    }

    #[test]
    fn hexadecimal_floats(digits in "-?[0-9a-f]{1,3}\\.[08f]{1,90}[0-9a-f]?", twos in -200..200i32, at in precisions()) {
        let value = Float::with_val(400, Float::parse_radix(&digits, 16).unwrap()) << twos;
        let (sign, digits) = digits.split_at(usize::from(digits.starts_with('-')));
        let text = format!("{sign}0x{digits}p{twos}");
        let exact = |bits, mode| Float::with_val_round(bits, &value, mode);
        assert_matches(&at.parse(&text).unwrap(), &rounded(&exact, at), &(text, at));
    }

    #[test]
    fn printed_decimals_are_correctly_rounded(x in numbers(), figures in 1..90usize, mode in 0..4usize) {
        prop_assume!(x.kind() == Kind::Finite);
        let theirs = [Round::Nearest, Round::Zero, Round::Down, Round::Up][mode];
        let (negative, digits, tens) = float(&x).to_sign_string_exp_round(10, Some(figures), theirs);
        let ours = x.to_decimal(figures, Rounding::ALL[mode]);
        let (significand, power) = ours.split_once('e').unwrap_or((&ours, "0"));
        let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
        let our_digits = format!("{whole}{fraction}").trim_start_matches(['-', '0']).to_owned();
        let our_tens = power.parse::<i32>().unwrap() + our_digits.len() as i32 - fraction.len() as i32;
        prop_assert_eq!((ours.starts_with('-'), our_digits, Some(our_tens)), (negative, digits, tens));
    }
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn every_form_reads_back(x in numbers()) {
        let own = Precision::full(x.format()).with_digits(x.len()).unwrap();
        let binary = x.to_grossdigits();
        for text in [x.to_string(), x.to_string().to_uppercase(), binary.replace('|', ""), binary, x.to_short_decimal()] {
            prop_assert_eq!(own.parse(&text).unwrap().value, x.trimmed(), "{}", text);
        }
    }

    #[test]
    fn short_decimals_are_no_longer_than_rusts(double in prop::num::f64::NORMAL) {
        let x = Precision::full(Format::default()).from_f64(double.to_bits()).value;
        let ours = x.to_short_decimal();
        let figures = |text: &str| text.split('e').next().unwrap().replace(['-', '.'], "").trim_matches('0').len();
        prop_assert_eq!(ours.parse::<f64>().unwrap(), double);
        prop_assert!(figures(&ours) <= figures(&format!("{double:e}")), "{}", ours);
    }
}

const PIECES: [&str; 30] = [
    "0",
    "1",
    "1",
    "9",
    "f",
    "0x",
    "0X",
    ".",
    ".",
    "e",
    "E",
    "p",
    "-",
    "+",
    "−",
    "2^",
    "2^0*",
    "*",
    "|",
    "1.1",
    ",",
    " ",
    "inf",
    "nan",
    "∞",
    "é",
    "\0",
    "99999999999999999999",
    "00000000000000000000",
    "·",
];

proptest! {
    #![proptest_config(seeded(60_000))]

    /// Whatever Rust reads as a double, the model reads as the same one.
    #[test]
    fn fuzzed_text_is_read_or_refused(pieces in vec(select(&PIECES), 0..8)) {
        let (text, at) = (pieces.concat(), Precision::full(format(52, 0, 11)));
        let ours = at.parse(&text);
        match (&ours, text.parse::<f64>()) {
            (Ok(read), Ok(double)) if !double.is_nan() && !read.flags.contains(Flags::UNDERFLOW) => {
                prop_assert_eq!(read.value.to_f64().to_bits(), double.to_bits());
            }
            (Ok(read), _) => prop_assert_eq!(&at.parse(&read.value.to_string()).unwrap().value, &read.value),
            (Err(error), double) => prop_assert!(double.is_err(), "{}", error),
        }
        for kind in [ValueKind::Bits(32), ValueKind::Integer, ValueKind::Order] {
            prop_assert!(Value::parse(kind, &text, at).ok().is_none_or(|value| value.is(kind)));
        }
    }
}

fn read(text: &str) -> String {
    match Precision::full(Format::default()).parse(text) {
        Ok(read) => format!("{} {}", read.value, read.flags),
        Err(error) => error.to_string(),
    }
}

#[test]
fn fractions_and_fortran_exponents_are_rounded_once() {
    for rounding in Rounding::ALL {
        let at = Precision::full(Format::default()).with_rounding(rounding);
        let number = |text| at.parse(text).unwrap().value;
        for (text, above, below) in [
            ("-1/3", "-1", "3"),
            ("0.1/0.7", "1", "7"),
            ("3e9/6D-2", "3e11", "6"),
            ("0x1p-9/3q40", "0x1p-9", "3e40"),
        ] {
            assert_eq!(
                at.parse(text).unwrap(),
                at.div(&number(above), &number(below)),
                "{text}"
            );
        }
    }
}

#[test]
fn untidy_spellings() {
    for text in [
        "-1.5",
        " \u{2212}1.5\u{a0}",
        "-15E\u{2212}1",
        "-.15e+1",
        "-0X1.8",
        "-0x.Cp1",
        "- 2^0 * 1.1",
        "-2^-3*1100",
        "-2^0·1.|1.|0.",
    ] {
        assert_eq!(read(text), "-0x1.8p+0 none", "{text}");
    }
    assert_eq!(read("-Infinity"), "-inf none");
    assert_eq!(read("-NaN"), "nan none");
}

#[test]
fn absurd_exponents_are_answered() {
    let huge = "9".repeat(500);
    for form in ["1e#", "0x1p#", "2^#*1.0"] {
        assert_eq!(read(&form.replace('#', &huge)), "inf inexact, overflow");
        assert_eq!(
            read(&form.replace('#', &format!("-{huge}"))),
            "0x0p+0 inexact, underflow"
        );
    }
    assert_eq!(read(&format!("-0e{huge}")), "-0x0p+0 none");
    assert_eq!(
        read(&format!("0.{}1e50001", "0".repeat(50_000))),
        "0x1p+0 none"
    );
}

#[test]
fn refusals_name_the_cause() {
    let too_long = "1".repeat(MAX_NUMBER_BYTES + 1);
    for (text, cause) in [
        ("1,5", "decimal comma"),
        ("0x1,8p0", "decimal comma"),
        ("1,000.5", "thousands"),
        ("", "no digits"),
        ("0x.p1", "no digits"),
        ("1e", "exponent has no digits"),
        ("1.2.3", "unexpected '.'"),
        ("1 000", "unexpected ' '"),
        ("--1", "unexpected '-'"),
        ("2^0*1.2", "unexpected '2'"),
        ("10^3", "2^-3*1.111|1.100"),
        ("2^0*1.111|1.1|1.011", "differ in width"),
        ("2^0*10.00|1.010", "more than one bit before the point"),
        ("2^0*1.111|10.00", "more than one bit before the point"),
        (&too_long, "longer than 100000 bytes"),
    ] {
        let message = read(text);
        assert!(message.contains(cause) && message.len() < 200, "{message}");
    }
}

#[test]
fn other_values() {
    let parse =
        |kind, text: &str| Value::parse(kind, text, Precision::full(Format::default())).ok();
    assert_eq!(
        parse(ValueKind::Bits(32), "0X3F800000"),
        Some(Value::Bits(0x3f80_0000))
    );
    assert_eq!(parse(ValueKind::Bits(32), "0x100000000"), None);
    assert_eq!(
        parse(ValueKind::Bits(128), &format!("0x1{}", "0".repeat(32))),
        None
    );
    assert_eq!(parse(ValueKind::Bits(64), "12"), None);
    assert_eq!(
        parse(ValueKind::Integer, "\u{2212}2147483648"),
        Some(Value::Integer(i32::MIN))
    );
    assert_eq!(parse(ValueKind::Integer, "2147483648"), None);
    assert_eq!(
        parse(ValueKind::Order, "Unordered"),
        Some(Value::Order(None))
    );
}

#[test]
fn layouts() {
    let number = |text| -> Number {
        Precision::full(format(52, 0, 16))
            .parse(text)
            .unwrap()
            .value
    };
    for (text, four_figures, short) in [
        ("0.1", "0.1000", "0.1"),
        ("-12.5", "-12.50", "-12.5"),
        ("1000", "1000", "1000"),
        ("9999.5", "1.000e+4", "9999.5"),
        ("0.00012344", "0.0001234", "0.00012344"),
        ("1e-5", "1.000e-5", "1e-5"),
        ("1e300", "1.000e+300", "1e+300"),
        ("-0", "-0", "-0"),
    ] {
        assert_eq!(
            number(text).to_decimal(4, Rounding::NearestEven),
            four_figures
        );
        assert_eq!(number(text).to_short_decimal(), short);
    }
    assert_eq!(number("2.5").to_decimal(1, Rounding::NearestAway), "3");
    assert_eq!(number("2.1").to_decimal(1, Rounding::Odd), "3");
}
