//! Branches that the word before them decides, against the model, which runs them as written.

use grossfloat_kernel::{Accuracy, Kernel, Options, Outcome, machine::Machine};
use grossfloat_ports::{UnitError, engine::EngineHost};

use crate::{simulator, small};

const VALUES: [&str; 9] = ["0", "-0", "1", "-1", "3", "1e-30", "1e30", "-inf", "nan"];

/// Every pair of `VALUES`, under step limits on both sides of the loops' counts.
fn check(body: &str) {
    let kernel = Kernel::parse(&format!("input a, b\n{body}\noutput x, k, prec")).unwrap();
    let mut host = EngineHost::new(&small(), simulator(&small()).start().unwrap());
    for (digits, max_steps) in [(1, 0), (4, 2), (1, 3), (2, 4), (1, 300)] {
        let mut options = Options::new(small().format(), Accuracy::Digits(digits));
        options.max_steps = max_steps;
        let compiled = kernel.compile(options).unwrap();
        let pairs = VALUES.iter().flat_map(|a| VALUES.map(|b| [*a, b]));
        let rows: Vec<_> = pairs
            .map(|row| row.map(|it| compiled.input(it).unwrap()))
            .collect();
        let (mut machine, mut asked) = (Machine::new(compiled.program()), rows.iter());
        let compare = |outcome: Outcome| {
            let row = asked.next().unwrap();
            assert_eq!(
                &outcome,
                machine.run(row).unwrap(),
                "{body}\n{row:?} {max_steps}"
            );
            Ok(())
        };
        let inputs = rows.iter().map(Ok::<_, UnitError>);
        host.run(compiled.program(), inputs, compare).unwrap();
        assert!(asked.next().is_none());
    }
}

#[test]
fn a_test_against_zero_sees_the_rounded_result() {
    for relation in ["<", "<=", "==", "!=", ">=", ">"] {
        check(&format!("x = a*b; k = 0\nif x {relation} 0\nk = 1\nend"));
        check(&format!(
            "x = a - b; k = a/b; k = k*3\nif x {relation} 0 || k {relation} 0\nx = x + k\nend"
        ));
        check(&format!(
            "x = a; k = 0\nwhile x {relation} 0\nk = k + 1; x = x - b\nend"
        ));
    }
}

#[test]
fn a_counter_ends_with_the_value_that_was_written() {
    // A digit has 8 bits here, so at one digit 256 + 1 is 256.
    let counts = [
        ("0", "< 3", "1"),
        ("-3", "<= 0", "1"),
        ("-4", "< 3", "2"),
        ("5", "< 3", "1"),
        ("-0", "< -1", "1"),
        ("0.5", "<= 3", "1"),
        ("254", "< 258", "1"),
        ("-200", "< 200", "3"),
        ("0", "< 3", "-1"),
    ];
    for (first, test, step) in counts {
        for also in ["", " && x < 4"] {
            check(&format!(
                "x = a; k = {first}\nwhile k {test}{also}\nk = k + {step}; x = x + b\nend"
            ));
        }
    }
    check(
        "x = a; k = 0\nwhile k < 2\nj = 1\nwhile j <= 2\nx = x + b; j = j + 1\nend\nk = k + 1\nend",
    );
    check("x = a; k = 9\nif a < b\nk = 0\nwhile k < 3\nx = x*b; k = k + 1\nend\nend");
    check("x = a; k = 0\nwhile k < 3\nx = x + k; prec = prec + 1; k = k + 1\nend");
}
