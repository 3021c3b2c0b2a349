//! The kernel language: what a source means, and how a bad one is refused.

use grossfloat_golden::Format;

use super::{compiled, doubles, run};
use crate::{Accuracy, Kernel, MAX_NESTING, MAX_SOURCE_BYTES, MAX_TOKENS, Options};

/// The value of y, for x = 3.
#[track_caller]
fn y(body: &str) -> f64 {
    doubles(
        &Kernel::parse(&format!("input x\n{body}\noutput y")).unwrap(),
        &["3"],
    )[0]
}

#[test]
fn expressions_read_as_in_eval() {
    for (text, value) in [
        ("1 + 2*x - 4/8", 6.5),
        ("10 - x - 1", 6.0),
        ("12/x/2", 2.0),
        ("-x^2", -9.0),
        ("2^3^2", 512.0),
        ("2**-(1 + 1)", 0.25),
        ("x^0 + x^1 + pow(x, 5)", 247.0),
        ("[x − 1] × {x² + √16}", 26.0),
        ("0x1.8p1 + 1.5D+1 + .5", 18.5),
        ("min(x, 2) + max(x, 2)*abs(-x) + SQRT(4)", 13.0),
        ("fma(x, x, -1)", 8.0),
        ("x +\n 1 # one more\n", 4.0),
        ("max(x\n + 1,\n 2)", 4.0),
    ] {
        assert_eq!(y(&format!("y = {text}")), value, "{text}");
    }
}

#[test]
fn conditions_bind_as_in_c_and_only_inequality_holds_of_nan() {
    for (condition, holds) in [
        ("x < 3 || x > 3", false),
        ("x <= 3 && x >= 3 && x == 3", true),
        ("x != 3 || x ~= 3", false),
        ("x == 3 || x == 1 && x == 2", true),
        ("(x == 3 || x == 1) && x == 2", false),
        ("!(x < 1) && !x > 4", true),
        ("(x + 1)*2 > (7)", true),
        (
            "0/0 < x || 0/0 <= x || 0/0 == 0/0 || 0/0 >= x || 0/0 > x",
            false,
        ),
        ("0/0 != x && !(0/0 < x)", true),
        ("-0 == 0", true),
        ("x - 3", false),
        ("true && x < inf", true),
    ] {
        assert_eq!(
            y(&format!("if {condition}; y = 1; else; y = 0; end")) == 1.0,
            holds,
            "{condition}"
        );
    }
}

#[test]
fn statements_read_as_in_matlab() {
    for (body, value) in [
        ("X = 1; y = x - X", 2.0),
        (
            "if x < 1, y = 1, elseif x < 4, y = 2, elseif x < 5, y = 3, else y = 4, end",
            2.0,
        ),
        (
            "if x < 1\r\n y = 1\r\nelse if x < 2\r\n y = 2\r\nelse\r\n y = 3\r\nend\r\nend",
            3.0,
        ),
        ("y = 1; while x > 0; y = y*x; x = x - 1; end;", 6.0),
        ("y = 0; WHILE y < x\n y = y + 2\nEnd", 4.0),
        ("max = 5; End = 1; y = max(max, x) + End", 6.0),
        (
            "a = 1; y = 2; while x > 0; t = a; a = y; y = t; x = x - 1; end",
            1.0,
        ),
        (
            "prec = 99; y = prec; prec = -1; y = y + prec; prec = 2.9; y = y*prec",
            12.0,
        ),
    ] {
        assert_eq!(y(body), value, "{body}");
    }
}

#[test]
fn round_sets_the_digits_of_the_last_operation_alone() {
    let source = "input x
        long = round(1/x, 3); varying = round(1/x, x + 1); inner = round(1/x + 0, 3)
        cut = round(long, prec + 1); signed = round(-(1/x), 3); whole = -abs(max(long, 0))
        output long, varying, inner, cut, signed, whole, prec";
    let outcome = run(
        &compiled(&Kernel::parse(source).unwrap(), Accuracy::Digits(1)),
        &["3"],
    );
    let lengths: Vec<_> = outcome.outputs.iter().map(|output| output.len()).collect();
    assert_eq!((lengths, outcome.digits), (vec![3, 4, 1, 2, 1, 3, 1], 1));
}

#[test]
fn a_name_that_may_have_no_value_is_nan_and_gets_a_warning() {
    let kernel = Kernel::parse("input x\nif x > 0; y = 1; end\noutput y").unwrap();
    assert!(
        kernel.warnings()[0]
            .to_string()
            .starts_with("line 3, column 8: y is not assigned")
    );
    assert_eq!(doubles(&kernel, &["1"]), [1.0]);
    assert!(doubles(&kernel, &["0"])[0].is_nan());
    let kernel = Kernel::parse("output y; input x; if x > 0; y = 1; else; y = 2; end").unwrap();
    assert_eq!(kernel.warnings(), []);
}

#[test]
fn an_error_names_its_place_and_cause() {
    for (line, column, cause) in [
        ("y = z", 5, "z has no value"),
        ("y = X", 5, "letter case counts, and there is x"),
        ("y = y + 1", 5, "y has no value"),
        ("y = 2 x", 7, "a product needs its '*'"),
        ("y = x(2)", 5, "x is not a function"),
        ("y = gamma(x)", 5, "gamma is not offered"),
        ("y = min(x)", 5, "min takes two or more arguments, not 1"),
        ("y = (x", 5, "never closed"),
        ("y = x)", 6, "never opened"),
        ("y = (x]", 7, "expected an operator or ')'"),
        ("y = 1,5", 7, "decimal comma"),
        ("y = x < 1", 5, "a condition is not a number"),
        ("y = x $ 1", 7, "unexpected character"),
        ("y = 1 z = 2", 7, "put ';' between"),
        ("- 2", 1, "end it with the operator"),
        ("y + 1", 1, "expected '=' after y"),
        ("if x = 1; end", 6, "write '=='"),
        ("if 0 < x < 1; end", 10, "do not chain"),
        ("if x < 1 & x > 0; end", 10, "write '&&'"),
        ("if x < 1; y = 1", 1, "this 'if' has no 'end'"),
        ("while x < 1; else; end", 14, "the 'end' of this 'while'"),
        ("while", 6, "expected a condition"),
        ("end", 1, "this 'end' has no 'if' or 'while'"),
        ("end = 1", 1, "is a keyword"),
        ("for k = 1", 9, "expected a range"),
        ("input x", 7, "has a value already"),
        ("input prec", 7, "prec cannot be an input"),
        ("input a b", 9, "expected a comma"),
        ("output x, x", 11, "an output already"),
        ("if x < 1; input z; end", 11, "cannot stand inside"),
    ] {
        let error = Kernel::parse(&format!("input x\n{line}\n")).unwrap_err();
        assert!(
            error.place == Some((2, column)) && error.cause.contains(cause),
            "{line}: {error}"
        );
    }
    assert!(
        Kernel::parse("")
            .unwrap_err()
            .cause
            .contains("gives nothing back")
    );
}

#[test]
fn an_accuracy_excludes_prec_and_round() {
    for (line, message) in [
        (
            "prec = 2",
            "line 2, column 1: --bits chooses the precision, so the kernel may not use prec",
        ),
        (
            "x = round(x, 1)",
            "line 2, column 5: --bits chooses the precision, so the kernel may not use round",
        ),
    ] {
        let kernel = Kernel::parse(&format!("input x\n{line}\noutput x")).unwrap();
        let error = kernel
            .compile(Options::new(Format::default(), Accuracy::Bits(9)))
            .unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn a_source_is_taken_up_to_the_limits_and_refused_past_them() {
    let nestings: [fn(usize) -> String; 5] = [
        |depth| format!("y = {}x{}", "(".repeat(depth), ")".repeat(depth)),
        |depth| format!("y = {}x{}", "abs(".repeat(depth), ")".repeat(depth)),
        |depth| format!("y = {}x", "-".repeat(depth)),
        |depth| format!("y = x{}", "^1".repeat(depth)),
        |depth| {
            format!(
                "y = 0\n{}y = x\n{}",
                "if x > 0\n".repeat(depth),
                "end\n".repeat(depth)
            )
        },
    ];
    for nested in nestings {
        assert_eq!(y(&nested(MAX_NESTING)), 3.0);
        let error = Kernel::parse(&format!("input x\n{}", nested(MAX_NESTING + 1))).unwrap_err();
        assert!(error.cause.contains("nested too deep"), "{error}");
    }
    assert_eq!(y(&format!("y = 0{}", " + x".repeat(2000))), 6000.0);
    for source in [
        "x=1;".repeat(MAX_TOKENS / 2),
        "#".repeat(MAX_SOURCE_BYTES + 1),
    ] {
        assert!(
            Kernel::parse(&source)
                .unwrap_err()
                .cause
                .contains("too large")
        );
    }
}
