use grossfloat_golden::{Format, Model};
use grossfloat_numerics::eval::{Expression, MAX_LENGTH, MAX_NESTING, Scope, evaluate};
use proptest::prelude::*;

use crate::{format, seeded};

fn value_of(expression: &Expression) -> f64 {
    let found = evaluate(&mut Model::new(Format::default()), expression, 100).unwrap();
    found.value.unwrap().center().to_f64()
}

fn value(text: &str) -> f64 {
    value_of(
        &text
            .parse()
            .unwrap_or_else(|error| panic!("{text}: {error}")),
    )
}

fn refusal(text: &str) -> String {
    text.parse::<Expression>().unwrap_err().to_string()
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, wanted) in [
        ("1 + 2*3", 7.0),
        ("8 - 3 - 2", 3.0),
        ("8/4/2", 1.0),
        ("-2^2", -4.0),
        ("(-2)^3", -8.0),
        ("2^3^2", 512.0),
        ("2^-2*3", 0.75),
        ("2*-3", -6.0),
        ("1 - -+1", 2.0),
        ("0^0", 1.0),
        ("n = 3; 2^(2*n - 8/4)", 16.0),
        ("2^2.0", 4.0),
        ("0x1.8p1 + 0x1e+2", 35.0),
        ("e = 2; 2e1*e", 40.0),
        ("abs(-2) + ABS(3)", 5.0),
        ("min(1,2) + max(-1, -3, -2)", 0.0),
        ("pow(2,3) + pow(2, -1) + 2^max(1, 2)", 12.5),
        ("fma(2, 3, 4)", 10.0),
        ("min = 2; max(min, 1)", 2.0),
        ("R=3; r=1; R-r", 2.0),
        ("x = 3\n-x^2", -9.0),
        ("y = 10;\n - 2", -2.0),
        ("y = 10 -\n 2\ny", 8.0),
        ("unused = 1/0; 5", 5.0),
        (
            "end = 1; if = 2; im = 3; exp = 4\nx = exp\n(end + if*im + x)",
            11.0,
        ),
        ("Pi = 3; pi", 3.0),
        ("sqrt[9] + max{1, 2} + abs\n(-1)", 6.0),
        ("2^1e1", 1024.0),
    ] {
        assert_eq!(value(text), wanted, "{text}");
    }
}

#[test]
fn untidy_text_reads_as_clean_text() {
    for text in [
        "sqrt(16)*3/2 - 1.5e-1*10^2",
        "\u{feff} SQRT ( 16 )\t* 3 / 2\r\n\r\n - 1.5E-1 * 10 ** 2 \r\n",
        "√16 × 3 ÷ 2 − 1.5e−1·10²",
        "[sqrt(0X10)*{3}]/2.\u{a0}– .15D+2;",
        "# a comment\nRoot = sqrt(16)  # another\nhalf = (3\n/2)\n-15 + ROOT*Half",
    ] {
        assert_eq!(value(text), -9.0, "{text}");
    }
}

#[test]
fn definitions_may_come_one_at_a_time() {
    let scope = Scope::default()
        .define("x=3")
        .unwrap()
        .define("y = x^2")
        .unwrap();
    assert_eq!(value_of(&scope.clone().parse("y - x").unwrap()), 6.0);
    assert_eq!(scope.clone().parse("y + z").unwrap_err().column, 5);
    assert!(scope.define("4").unwrap_err().cause.contains("definition"));
}

#[test]
fn a_name_in_another_letter_case_serves_with_a_warning() {
    let expression = Scope::default()
        .define("m=2")
        .unwrap()
        .parse("M/m + M - M")
        .unwrap();
    assert_eq!(value_of(&expression), 1.0);
    assert_eq!(
        expression.warnings(),
        ["M has no value of its own, and is taken for m"]
    );
    assert!(
        "R=3; r=1; R-r"
            .parse::<Expression>()
            .unwrap()
            .warnings()
            .is_empty()
    );
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (text, wanted) in [
        ("", "column 1: the expression is empty"),
        ("1,5 + 2", "column 2: a comma is ambiguous"),
        (
            "1 000",
            "column 3: expected an operator, found '000'; a number may not hold spaces",
        ),
        ("1.000.000", "column 1: this number has more than one point"),
        (
            "x = 2; 1/2x",
            "column 11: expected an operator, found 'x'; a product needs its '*'",
        ),
        (
            "−1 +",
            "column 5: expected a number, a name or a bracket, but the expression ends",
        ),
        ("1 +\n(2", "line 2, column 1: this bracket is never closed"),
        ("(2]", "column 3: expected ')'"),
        ("2)", "column 2: this bracket was never opened"),
        (
            "gamma(1)",
            "column 1: the function gamma is not offered; there are abs",
        ),
        ("zeros(2)", "column 1: the function zeros is not offered"),
        (
            "2*e",
            "column 3: e has no value; for Euler's number, write exp(1)",
        ),
        ("x = 2; x(1 + x)", "column 8: x is not a function"),
        ("log(1,5)", "column 6: a comma is ambiguous"),
        ("round(1.5, 2)", "column 1: round takes one argument"),
        ("y = 10\n - 2", "line 2, column 2: this line is ambiguous"),
        (
            "x = 2\ny = 2\n\n+x # and y?",
            "line 4, column 1: this line is ambiguous",
        ),
        (
            "Ab = 1; AB = 2; ab",
            "column 17: ab has no value; it may mean Ab or AB",
        ),
        ("abs(1,5)", "column 6: a comma is ambiguous"),
        ("max(1,5, 2,5)", "column 6: a comma is ambiguous"),
        ("(1, 2)", "column 3: a comma is ambiguous"),
        ("min(1)", "column 1: min takes two or more"),
        ("sqrt 2", "column 6: expected '('"),
        ("t = 1; t = 2; t", "column 8: t is defined twice"),
        ("x = x + 1; x", "column 5: x has no value"),
        ("x = 1", "column 6: expected a number"),
        ("2^-3*1.1|1.0", "column 9: '|' has no meaning"),
        ("5!", "column 2: unexpected '!'"),
    ] {
        assert!(
            refusal(text).starts_with(wanted),
            "{text}: {}",
            refusal(text)
        );
    }
}

#[test]
fn a_fault_is_marked_in_its_line() {
    let scope = Scope::default().define("a = 1").unwrap();
    let error = scope.parse("b = 2\n√a + c").unwrap_err();
    assert!(
        error.excerpt().ends_with("2 | √a + c\n  |      ^"),
        "{}",
        error.excerpt()
    );
}

#[test]
fn the_limits_are_reached_and_not_passed() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(value(&nested(MAX_NESTING)), 1.0);
    for text in [
        nested(MAX_NESTING + 1),
        "(".repeat(60_000),
        "-".repeat(60_000),
        "1^".repeat(30_000),
        "√".repeat(20_000),
    ] {
        assert!(refusal(&text).contains("200 deep at most"));
    }
    let longest = "+1".repeat(MAX_LENGTH / 2);
    assert_eq!(value(&longest), (MAX_LENGTH / 2) as f64);
    assert!(refusal(&(longest + " ")).contains("65536 bytes at most"));
}

fn fragments() -> impl Strategy<Value = String> {
    let signs = "+ - * / ^ ** ( ) [ ] = ; , . # √ − × ² ⁻ sqrt min abs pow x X e E d p 0x 0 1 2 .5 99999999999999999999 \n \r é";
    let fragment = prop_oneof![
        8 => prop::sample::select(signs.split(' ').chain([" "]).map(String::from).collect::<Vec<_>>()),
        4 => (0..20u8).prop_map(|small| small.to_string()),
        1 => any::<char>().prop_map(String::from),
    ];
    prop::collection::vec(fragment, 0..10).prop_map(|fragments| fragments.concat())
}

proptest! {
    #![proptest_config(seeded(30_000))]

    #[test]
    fn any_text_is_evaluated_or_refused_at_a_place_in_it(text in fragments()) {
        match text.parse::<Expression>() {
            Ok(expression) => {
                if let Ok(found) = evaluate(&mut Model::new(format(7, 3, 8)), &expression, 10) {
                    prop_assert!(found.shortfall.is_some() || found.value.unwrap().has_bits(10));
                }
            }
            Err(error) => {
                let line = text.replace("\r\n", "\n");
let line = line.split(['\n', '\r']).nth(error.line - 1).unwrap();
                prop_assert!(error.column <= line.chars().count() + 1);
            }
        }
    }
}
