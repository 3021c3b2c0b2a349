//! `grossfloat trace`.

use crate::{Ran, grossfloat};

fn trace(arguments: &str) -> Ran {
    let arguments: Vec<&str> = ["trace"].into_iter().chain(arguments.split(' ')).collect();
    grossfloat(&arguments)
}

#[test]
fn negative_operands_are_not_taken_for_options() {
    for (arguments, result) in [
        ("sub -0x1.8p+1 -1e0 --t 3", "-0x1p+1"),
        ("--round rdn fma -2 -3 -6", "-0x0p+0"),
        ("mul -inf -.5", "inf"),
        ("scale \u{2212}1 -3", "-0x1p-3"),
    ] {
        let ran = trace(arguments);
        assert!(
            ran.exits(0).contains(&format!("result     {result}\n")),
            "{ran:?}"
        );
    }
}

#[test]
fn sections_and_the_precision_apply() {
    let ran =
        trace("sub 0x1.b6bep+0 0x1.b6bb6db9p+0 --t 7 --T 3 --b-digits 2 --digits 2 --round rtz");
    let printed = ran.exits(0);
    for part in [
        "two's complement",
        "result     0x1p-14\n",
        "cancelled  14\n",
    ] {
        assert!(printed.contains(part), "{printed}");
    }
    assert!(ran.stderr.contains("b is rounded"));
}

#[test]
fn bad_arguments_are_named() {
    for (arguments, cause) in [
        ("add 1", "add needs operand b"),
        ("sqrt 1 2", "sqrt has no operand b"),
        ("pow 1 2", "unknown operation"),
        ("add 1 2,5", "operand b: cannot read \"2,5\""),
        ("add 1 2 --digits 6", "--digits: 6 digits is out of range"),
        (
            "add 1 2 --a-digits 0",
            "--a-digits: 0 digits is out of range",
        ),
        ("add 1 2 --c-digits 1", "add has no number c"),
        ("add 1 2 --digit 2", "no such option"),
        ("fma 1 2 3 4", "fourth operand"),
        ("add 1 2 --t 1024", "must be 0 to 1023"),
    ] {
        trace(arguments).is_refused(cause);
    }
}
