//! FPCore: each form's meaning as the standard gives it, and what is refused.

use grossfloat_golden::{Format, Precision};
use rug::{Float, Integer, float::Constant as Named, integer::Order};

use super::{compiled, doubles, floating::agree, run};
use crate::{
    Accuracy, Kernel, MAX_NESTING, Options,
    syntax::{Constant, Mathematical},
};

fn core(body: &str) -> String {
    format!("(FPCore (a b)\n{body})")
}

#[test]
fn each_form_means_what_the_standard_says() {
    let options = Options::new(Format::default(), Accuracy::Digits(2));
    let rows = [["2", "5"], ["3", "3"], ["4", "-1"], ["nan", "0"]]
        .map(|row| row.map(String::from).to_vec());
    for (body, value) in [
        ("(- (/ (* a b) (+ a a)) (- a))", 4.5),
        ("(fma (sqrt (fabs -9)) (fmin a b) (fmax a b))", 11.0),
        ("(+ (+ 3/4 -1/2) (+ -.5e1 0X1.8P+1))", -1.75),
        (
            "(+ (+ (digits -3 -1 4) (digits 25 -1 10)) (+ (digits 2 2 3) (digits 18 -2 6)))",
            20.25,
        ),
        ("(+ 0.25f0 (+ -15d-1 0x1f))", 29.75),
        ("(let ([a b] [b a]) (- a b))", 3.0),
        ("(let* ([a b] [b a]) (- a b))", 0.0),
        ("(+ (let ([a 10]) a) (+ a (let () b)))", 17.0),
        (
            "(let ([PI a] [t* b] [prec 1] [end 1]) (* (+ PI t*) (+ prec end)))",
            14.0,
        ),
        ("(while (< i 3) ([i 0 (+ i 1)] [s 0 (+ s i)]) s)", 3.0),
        ("(while* (< i 3) ([i 0 (+ i 1)] [s i (+ s i)]) s)", 6.0),
        (
            "(while (< i 3) ([i 0 (+ i 1)] [a b b] [b a a]) (- a b))",
            -3.0,
        ),
        ("(+ a (while (< a 9) ([a a (* a 2)]) a))", 18.0),
        ("(while (let ([h (/ i 2)]) (< h a)) ([i 0 (+ i 1)]) i)", 4.0),
        (
            "(while (< i a) ([i 0 (+ i 1)] [s 0 (while (< k b) ([k 0 (+ k 1)] [s s (+ s k)]) s)]) s)",
            20.0,
        ),
        ("(while go ([go TRUE (< i 2)] [i 0 (+ i 1)]) i)", 3.0),
        ("(if (< 1 a b 6) (if (< 1 b a) 1 2) 3)", 2.0),
        ("(if (!= a b 2) 1 (if (!= a b 3) 2 3))", 2.0),
        (
            "(if (and (== a 2 a) (>= b b a) (<= a a) (> b a) (and) (not (or))) 1 0)",
            1.0,
        ),
        ("(if (or (< a 9) (while TRUE () FALSE)) 1 0)", 1.0),
        ("(let ([less (< a b)]) (if (if less FALSE TRUE) 1 0))", 0.0),
        ("(< a b)", 1.0),
        (
            "(if (and (< b INFINITY) (!= NAN NAN)) PI E)",
            std::f64::consts::PI,
        ),
        (
            ":pre (< (sin a) 0) :note \"a \\\" ) b\" ; (\n (! :precision binary32 (cast (# a)))",
            2.0,
        ),
    ] {
        let kernel = Kernel::parse_fpcore(&core(body), None).unwrap();
        assert_eq!(doubles(&kernel, &["2", "5"]), [value], "{body}");
        assert!(kernel.outputs().eq(["result"]));
        agree(
            &kernel,
            body,
            Options {
                max_steps: 50,
                ..options
            },
            &rows,
        );
        let real = run(&compiled(&kernel, Accuracy::Bits(200)), &["2", "5"]);
        assert!(
            body.contains("NAN") || real.outputs[0].to_f64() == value,
            "{body}"
        );
    }
}

const SEVERAL: &str = r#"
    (FPCore square ((! :precision binary32 x)) (* x x))
    (FPCore (x y) :name "Length, squared" (+ (square x) (square (- y x))))
    (FPCore () :name "needy" (exp 1))
    (FPCore () 7)"#;

#[test]
fn a_core_is_picked_by_its_name_and_may_call_others() {
    let result =
        |name, row: &[&str]| doubles(&Kernel::parse_fpcore(SEVERAL, Some(name)).unwrap(), row)[0];
    assert_eq!(result("Length, squared", &["3", "7"]), 25.0);
    assert_eq!(result("LENGTH, SQUARED", &["3", "7"]), 25.0);
    assert_eq!(result("square", &["3"]), 9.0);
    assert_eq!(result("4", &[]), 7.0);
    for (name, cause) in [
        (None, "pick one with --core"),
        (Some("cube"), "no core is named"),
    ] {
        let message = Kernel::parse_fpcore(SEVERAL, name).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
        assert!(
            message.ends_with(r#""square", "Length, squared", "needy", 4"#),
            "{message}"
        );
    }
}

#[test]
fn an_error_names_its_place_and_all_that_is_needed() {
    for (body, column, cause) in [
        (
            "(+ (tgamma a) (* (j0 a) (tgamma (lgamma b))))",
            4,
            "needs tgamma, j0, lgamma, which",
        ),
        ("(! :round toZero (+ a b))", 11, "needs :round toZero,"),
        ("(+ a c)", 6, "c is not an argument"),
        ("(let ([c 1] [d c]) d)", 16, "c is not an argument"),
        ("(let ([c 1] [c 2]) c)", 16, "bound twice"),
        ("(sqrt a b)", 1, "sqrt takes one argument, not 2"),
        ("(+ a TRUE)", 6, "expected a number"),
        ("(if a 1 2)", 5, "expected a condition"),
        ("(if TRUE 1 FALSE)", 12, "expected a number"),
        (
            "(while (< a b) ([a 1]) a)",
            17,
            "expected [name first next]",
        ),
        ("(+ a 1/0)", 6, "1/0"),
        ("(+ a 1x)", 6, "1x"),
        ("(digits 1 999999 3)", 1, "more than 100000 bits"),
        ("(digits 1 1 1)", 1, "2 or more"),
        ("(+ a b]", 7, "expected ')'"),
        ("a b", 3, "one body"),
        (":name \"open", 7, "never closed"),
    ] {
        let error = Kernel::parse_fpcore(&core(body), None).unwrap_err();
        assert!(
            error.place == Some((2, column)) && error.cause.contains(cause),
            "{body}: {error}"
        );
    }
    let doubling: String = (1..40)
        .map(|k| format!("(FPCore f{k} (x) (f{0} (f{0} x)))", k + 1))
        .collect();
    let nested = |depth| core(&format!("{}a{}", "(- ".repeat(depth), ")".repeat(depth)));
    for (source, cause) in [
        ("(FPCore f (x) (f x))".into(), "needs recursion"),
        ("(FPCore ((v n)) n)".into(), "needs tensors"),
        (
            "(FPCore ((! :round toZero x)) x)".into(),
            "needs :round toZero",
        ),
        (doubling + "(FPCore f40 (x) x)", "too large"),
        (nested(MAX_NESTING), "nested too deep"),
        ("; nothing".into(), "There are none"),
    ] {
        let error = Kernel::parse_fpcore(&source, Some("1")).unwrap_err();
        assert!(error.cause.contains(cause), "{error}");
    }
    assert_eq!(
        doubles(
            &Kernel::parse_fpcore(&nested(MAX_NESTING - 1), None).unwrap(),
            &["2", "5"]
        ),
        [-2.0]
    );
}

#[test]
fn the_constants_round_as_mpfr_rounds_them() {
    let float = |value: u8| Float::with_val(5000, value);
    let pi = || Float::with_val(5000, Named::Pi);
    for (name, truth) in [
        ("E", float(1).exp()),
        ("LOG2E", float(2).ln().recip()),
        ("LOG10E", float(10).ln().recip()),
        ("LN2", float(2).ln()),
        ("LN10", float(10).ln()),
        ("PI", pi()),
        ("PI_2", pi() / 2),
        ("PI_4", pi() / 4),
        ("M_1_PI", pi().recip()),
        ("M_2_PI", 2 / pi()),
        ("M_2_SQRTPI", 2 / pi().sqrt()),
        ("SQRT2", float(2).sqrt()),
        ("SQRT1_2", float(2).sqrt().recip()),
    ] {
        // Equal first bits, and more after them, make every shorter rounding right.
        let constant = Mathematical::named(name).unwrap();
        let ours = Integer::from_digits(&constant.scaled().to_u64_digits(), Order::Lsf);
        let theirs = (truth.clone() << 4200_u32).floor().to_integer().unwrap();
        assert_eq!(ours >> 24, theirs, "{name}");
        let double = Precision::full(Format::new(52, 0, 11).unwrap());
        let rounded = Constant::Mathematical(constant).rounded(double);
        assert!(
            !rounded.is_exact() && rounded.value.to_f64() == truth.to_f64(),
            "{name}"
        );
    }
}
