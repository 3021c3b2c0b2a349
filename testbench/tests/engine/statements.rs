//! Each statement of an assembly, against values from the golden model.

use grossfloat_golden::{Kind, Number, Precision, Rounding};
use grossfloat_kernel::{
    Accuracy::{Bits, Digits},
    Verdict,
    engine::assembly::{
        Comparison, Length,
        Statement::{self, *},
    },
    machine::{
        Operand,
        Operation::{Add, Div, Mul, Round},
        Orders, Source,
    },
};

use crate::{
    bench::{Bench, compute, exact, output, r},
    engine, one_lane, small,
};

/// The default format, one of 32 bits, and one of 6, whose registers have more digits than it.
fn benches() -> impl Iterator<Item = Bench> {
    [one_lane(), small(), engine((2, 1, 5), 1, 1)]
        .into_iter()
        .map(Bench::new)
}

/// Those that the functions work in.
fn roomy_benches() -> impl Iterator<Item = Bench> {
    benches().take(2)
}

fn most(bench: &Bench) -> usize {
    bench.format().max_digits()
}

const fn branch(operands: [Operand; 2], comparison: Comparison, target: usize) -> Statement {
    Branch {
        operands,
        comparison,
        target,
    }
}

const fn call(target: usize, depth: usize) -> Statement {
    Call { target, depth }
}

#[test]
fn calls_nest_and_each_row_has_its_own_stack() {
    for mut bench in benches() {
        let mut program = bench.program(Digits(most(&bench)), [1, 1]);
        let [zero, one] = ["0", "1"].map(|it| bench.constant(&mut program, it));
        let (count, positive) = (compute(1, Add(r(1), one), Length::Prec), Orders::GREATER);
        let (inner, outer, skip, end) = (0, 1, 2, 3);
        program.statements = vec![
            Jump(4),
            Label(inner),
            count,
            Return { depth: 1 },
            Label(4),
            Move { to: 1, from: zero },
            call(outer, 0),
            call(outer, 0),
            Jump(end),
            Label(outer),
            call(inner, 1),
            branch([r(0), zero], Comparison::Balls(positive), skip),
            Return { depth: 0 },
            Label(skip),
            call(inner, 1),
            count,
            Return { depth: 0 },
            Label(end),
            output(1),
        ];
        let rows: Vec<_> = (0..200)
            .map(|at| vec![bench.given(["1", "-1", "0"][at % 3])])
            .collect();
        for (at, outcome) in bench.run(&program, &rows).into_iter().enumerate() {
            assert_eq!(outcome.outputs, [bench.number(["6", "2", "2"][at % 3])]);
        }
    }
}

#[test]
fn calls_reach_the_greatest_depth() {
    let mut bench = Bench::new(small());
    let mut program = bench.program(Digits(4), [1, 1]);
    let one = bench.constant(&mut program, "1");
    program.statements = vec![Move { to: 1, from: r(0) }, call(0, 0), output(1), Jump(255)];
    for depth in 0..255 {
        program.statements.push(Label(depth));
        program
            .statements
            .extend((depth < 254).then_some(call(depth + 1, depth + 1)));
        program
            .statements
            .extend([compute(1, Add(r(1), one), Length::Prec), Return { depth }]);
    }
    program.statements.push(Label(255));
    let rows = vec![vec![bench.given("3")]; 8];
    for outcome in bench.run(&program, &rows) {
        assert_eq!(outcome.outputs, [bench.number("258")]);
    }
}

#[test]
fn loads_and_stores_follow_an_index_of_either_sign() {
    for mut bench in benches() {
        for accuracy in [Digits(1), Bits(1)] {
            let mut program = bench.program(accuracy, [2, 3]);
            let table = ["3", "-5", "0.75", "7", "-0", "12", "1"];
            let constants = table.map(|it| bench.constant(&mut program, it));
            let cleared = (5..12).map(|to| Move {
                to,
                from: constants[6],
            });
            // The first index is from -30 to -24, and the second from 20 to 26.
            let load = |to, array, offset| Load { to, array, offset };
            let accesses = [
                SetIndex { from: r(0) },
                load(2, Source::Constant(0), 30),
                Store {
                    array: 5,
                    offset: 30,
                    from: -r(2),
                },
                SetIndex { from: r(1) },
                load(3, Source::Register(5), -20),
                load(4, Source::Constant(0), -20),
                compute(4, Round(r(4).abs()), Length::Prec),
            ];
            program.statements = cleared
                .chain(accesses)
                .chain([2, 3, 4].map(output))
                .collect();
            assert_eq!(bench.words(&program), program.statements.len() - 1);
            let pairs: Vec<_> = (0..49).map(|at| (at / 7, at % 7)).collect();
            let integer = |it: usize, from: i64| bench.full().from_i64(it as i64 + from);
            let rows: Vec<_> = pairs
                .iter()
                .map(|&(i, j)| vec![integer(i, -30), integer(j, 20)])
                .collect();
            for (&(i, j), outcome) in pairs.iter().zip(bench.run(&program, &rows)) {
                let [first, second] = [i, j].map(|at| bench.number(table[at]));
                let stored = if i == j { -&first } else { bench.number("1") };
                let magnitude = bench.full().abs(&second).value;
                assert_eq!(outcome.outputs, [first, stored, magnitude], "{i} {j}");
            }
        }
    }
}

#[test]
fn an_index_may_be_as_large_as_a_core() {
    let mut bench = Bench::new(small());
    for index in [-1024_isize, -1023, -513, 512, 1023, 1024] {
        let mut program = bench.program(Digits(4), [2, 1]);
        let (array, offset) = (Source::Register(1), -index);
        program.statements = vec![
            SetIndex { from: r(0) },
            Load {
                to: 2,
                array,
                offset,
            },
            output(2),
        ];
        let outcome = bench.row(&program, &[&index.to_string(), "2.5"]);
        assert_eq!(outcome.outputs, [bench.number("2.5")], "{index}");
    }
}

#[test]
fn the_second_length_is_apart_from_prec() {
    for mut bench in benches() {
        let mut program = bench.program(Digits(1), [3, 5]);
        program.statements = vec![
            SetWork { from: r(0) },
            compute(3, Div(r(1), r(2)), Length::Work),
            compute(4, Mul(r(3), r(3)), Length::Work),
            compute(5, Div(r(1), r(2)), Length::Prec),
            SetPrec { from: r(2) },
            compute(6, Add(r(3), r(4)), Length::Work),
            GetPrec { to: 7 },
        ];
        program.statements.extend((3..8).map(output));
        let [a, b] = ["1", "3"].map(|it| bench.number(it));
        for work in 1..=most(&bench) {
            let at = |digits| bench.full().with_digits(digits).unwrap();
            let (third, prec) = (at(work).div(&a, &b).value, most(&bench).min(3));
            let ninth = at(work).mul(&third, &third).value;
            let sum = at(work).add(&third, &ninth).value;
            let expected = [
                third,
                ninth,
                at(1).div(&a, &b).value,
                sum,
                bench.number(&prec.to_string()),
            ];
            let outcome = bench.row(&program, &[&work.to_string(), "1", "3"]);
            assert_eq!((outcome.digits, outcome.outputs), (prec, expected.into()));
        }
    }
}

#[test]
fn exponents_and_powers_reach_beyond_the_format() {
    for mut bench in roomy_benches() {
        let (emax, whole) = (bench.format().emax(), Length::Digits(most(&bench)));
        for accuracy in [Digits(1), Bits(8)] {
            let mut program = bench.program(accuracy, [2, 3]);
            program.statements = vec![
                Exponent { to: 2, of: -r(0) },
                PowerOfTwo { to: 5, n: r(1) },
                Exponent { to: 3, of: r(5) },
                Compute {
                    to: 5,
                    operation: Mul(r(5), r(0)),
                    length: whole,
                    bounded: false,
                },
                PowerOfTwo { to: 6, n: -r(1) },
                compute(4, Mul(r(5), r(6)), whole),
            ];
            program.statements.extend((2..5).map(output));
            let near_top = format!("0x1.8p{emax}");
            let cases = [
                ("1", 0),
                ("-0.75", -1),
                ("1000", 9),
                (&near_top, emax),
                ("0x1p-100", -100),
            ];
            for (x, exponent) in cases {
                for n in [0, 1, -1, 77, emax + 9, -2 * emax] {
                    let expected =
                        [&exponent.to_string(), &n.to_string(), x].map(|it| bench.number(it));
                    assert_eq!(
                        bench.row(&program, &[x, &n.to_string()]).outputs,
                        expected,
                        "{x} {n}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_halves_of_a_product_are_exact() {
    for mut bench in roomy_benches() {
        let mut program = bench.program(Digits(1), [2, 2]);
        let operands = [r(0), r(1)];
        program.statements = vec![
            HighProduct { to: 2, operands },
            LowProduct { to: 3, operands },
            output(2),
            output(3),
        ];
        for [a, b] in [
            ["0.1", "0.7"],
            ["-1.9", "1.9"],
            ["1.1", "-1.2"],
            ["-3", "5"],
        ] {
            let (x, y) = (bench.number(a), bench.number(b));
            let high = bench
                .full()
                .with_rounding(Rounding::TowardZero)
                .mul(&x, &y)
                .value;
            let low = match bench.full().fma(&x, &y, &-&high).value {
                none if none.kind() == Kind::Zero => bench.number("-0"),
                rest => rest,
            };
            assert_eq!(bench.row(&program, &[a, b]).outputs, [high, low]);
        }
    }
}

/// The radius `2^power` as `Radius` gives it: sixteen ones, cut to the format.
fn as_read(bench: &Bench, power: i64) -> Number {
    let cut = bench.full().with_rounding(Rounding::TowardZero);
    cut.from_parts(false, &[0xffff], power - 16).value
}

#[test]
fn radii_are_read_dropped_and_widened() {
    for mut bench in benches() {
        let mut program = bench.program(Bits(0), [2, 6]);
        let zero = bench.constant(&mut program, "0");
        program.statements = vec![
            Radius { to: 2, of: -r(0) },
            Mid { to: 3, of: r(0) },
            Radius { to: 4, of: r(3) },
            Widen {
                to: 8,
                x: zero,
                e: r(1),
            },
            Radius { to: 5, of: r(8) },
            Widen {
                to: 8,
                x: r(0),
                e: zero,
            },
            Radius { to: 6, of: r(8) },
            Widen {
                to: 9,
                x: r(8),
                e: r(2),
            },
            Radius { to: 7, of: r(9) },
        ];
        program.statements.extend((2..8).map(output));
        // 10.1 lies between 8 and 16, and its radius is half its last place.
        let power = 3 - bench.format().max_bits() as i64;
        let (own, none) = (as_read(&bench, power), bench.number("0"));
        let outputs = bench.row(&program, &["10.1", "-0.375"]).outputs;
        let expected = [
            &own,
            &bench.number("10.1"),
            &none,
            &bench.number("0.375"),
            &own,
        ];
        assert_eq!(outputs.iter().take(5).collect::<Vec<_>>(), expected);
        // With under sixteen bits, what was read is less than the radius, but not by its last place.
        let cut = bench.full().with_rounding(Rounding::TowardZero);
        let all_bits = bench.format().max_bits() >= 16;
        let twice = if all_bits {
            as_read(&bench, power + 1)
        } else {
            cut.add(&own, &own).value
        };
        assert_eq!(outputs[5], twice);
    }
}

#[test]
fn a_copy_keeps_a_radius_below_the_floor() {
    let mut bench = Bench::new(small());
    let mut program = bench.program(Bits(0), [2, 2]);
    let unbounded = |to, operation| Compute {
        to,
        operation,
        length: Length::Digits(1),
        bounded: false,
    };
    program.statements = vec![
        unbounded(4, Mul(r(0), r(1))),
        Move { to: 5, from: r(4) },
        unbounded(6, Round(r(4))),
    ];
    for (to, of) in [(2, r(5)), (3, r(6))] {
        let read = [Radius { to, of }, Exponent { to, of: r(to) }, output(to)];
        program.statements.extend(read);
    }
    // The product is near 2^-200, and has 8 bits. The floor is emin - 32 - 1.
    let outcome = bench.row(&program, &["0x1.1p-100", "0x1.1p-100"]);
    assert_eq!(outcome.outputs, ["-209", "-159"].map(|it| bench.number(it)));
}

#[test]
fn only_copies_pass_what_is_not_finite() {
    for mut bench in benches() {
        let (to, from) = (2, r(0));
        let cases = [
            (Move { to, from }, false),
            (Shorten { to, from }, false),
            (
                Load {
                    to,
                    array: Source::Register(0),
                    offset: 0,
                },
                false,
            ),
            (
                Store {
                    array: to,
                    offset: 0,
                    from,
                },
                false,
            ),
            (compute(to, Round(from), Length::Prec), true),
            (Mid { to, of: from }, true),
            (Radius { to, of: from }, true),
            (
                Widen {
                    to,
                    x: r(1),
                    e: from,
                },
                true,
            ),
            (
                Widen {
                    to,
                    x: from,
                    e: r(1),
                },
                true,
            ),
            (Doubt, true),
        ];
        for (statement, doubts) in cases {
            let mut program = bench.program(Bits(1), [1, 1]);
            let zero = bench.constant(&mut program, "0");
            program.statements = vec![
                Move { to: 1, from: zero },
                SetIndex { from: zero },
                statement,
                output(1),
            ];
            let expected = if doubts {
                (Verdict::Uncertain, most(&bench))
            } else {
                (Verdict::Ok, 1)
            };
            for input in ["inf", "nan"] {
                let outcome = bench.row(&program, &[input]);
                assert_eq!((outcome.status, outcome.digits), expected, "{statement:?}");
            }
        }
    }
}

#[test]
fn a_shortened_number_has_the_length_of_the_pass() {
    for mut bench in benches() {
        let mut program = bench.program(Bits(bench.format().digit_bits()), [1, 1]);
        program.statements = vec![Shorten { to: 1, from: r(0) }, output(1)];
        let two = Precision::new(bench.format(), 2, Rounding::NearestEven).unwrap();
        let outcome = bench.row(&program, &["1.1"]);
        assert_eq!(
            (outcome.digits, outcome.outputs),
            (2, vec![two.round(&bench.number("1.1")).value])
        );
    }
}

#[test]
fn an_open_order_can_be_asked_for() {
    for mut bench in benches() {
        for wanted in [true, false] {
            let mut program = bench.program(Bits(1), [2, 1]);
            let [zero, one] = ["0", "1"].map(|it| bench.constant(&mut program, it));
            program.statements = vec![
                Move { to: 2, from: one },
                branch([r(0), r(1)], Comparison::IsOpen(wanted), 0),
                Move { to: 2, from: zero },
                Label(0),
                output(2),
            ];
            for (row, is_open) in [
                (["0.1", "0.1"], true),
                (["0.1", "3"], false),
                (["2", "2"], false),
            ] {
                let expected = bench.number(if is_open == wanted { "1" } else { "0" });
                assert_eq!(bench.row(&program, &row).outputs, [expected], "{row:?}");
            }
        }
    }
}

#[test]
fn a_test_against_zero_folds_into_the_word_before_it() {
    let mut bench = Bench::new(small());
    let singles = [
        Orders::LESS,
        Orders::EQUAL,
        Orders::GREATER,
        Orders::UNORDERED,
    ];
    let subset = |bits: usize| {
        (0..4)
            .filter(move |at| bits >> at & 1 == 1)
            .fold(Orders::NONE, |all, at| all | singles[at])
    };
    let mut folded = [0, 0];
    for (orders, is_exact) in (0..32).map(|bits| (subset(bits), bits >= 16)) {
        for (x, is_left) in [
            (r(2), true),
            (-r(2), true),
            (r(2).abs(), true),
            (r(2), false),
        ] {
            let mut program = bench.program(if is_exact { Bits(1) } else { Digits(4) }, [1, 1]);
            let [zero, one] = ["0", "1"].map(|it| bench.constant(&mut program, it));
            let comparison = if is_exact {
                Comparison::Exact(orders)
            } else {
                Comparison::Balls(orders)
            };
            program.statements = vec![
                Move { to: 1, from: one },
                Move { to: 2, from: r(0) },
                branch(if is_left { [x, zero] } else { [zero, x] }, comparison, 0),
                Move { to: 1, from: zero },
                Label(0),
                output(1),
            ];
            folded[usize::from(is_exact)] += usize::from(x == r(2) && bench.words(&program) == 4);
            let inputs = &["-2", "-0", "0", "3", "nan", "-inf"][..if is_exact { 4 } else { 6 }];
            let rows: Vec<_> = inputs.iter().map(|it| vec![bench.given(it)]).collect();
            for (row, outcome) in rows.iter().zip(bench.run(&program, &rows)) {
                let mut read = row[0].value.clone();
                read = if x.absolute {
                    bench.full().abs(&read).value
                } else {
                    read
                };
                read = if x.negated == is_left { -read } else { read };
                let jumps = orders.contains(read.compare(&bench.number("0")));
                assert_eq!(
                    outcome.outputs,
                    [bench.number(["0", "1"][usize::from(jumps)])]
                );
            }
        }
    }
    // On either side: three signs and their opposites, and without NaN each in two forms.
    assert_eq!(folded, [12, 24]);
}

#[test]
fn steps_take_no_slot_wherever_they_stand() {
    for mut bench in benches() {
        let mut program = bench.program(Digits(most(&bench)), [1, 1]);
        let [zero, one] = ["0", "1"].map(|it| bench.constant(&mut program, it));
        let count = compute(1, Add(r(1), one), Length::Prec);
        let test = |orders, target| branch([r(1), r(0)], Comparison::Balls(orders), target);
        // For a row that counts to 5, the steps that each takes.
        let loops = [
            (vec![Label(0), Step, count, test(Orders::LESS, 0)], 5),
            (vec![Label(0), count, Step, test(Orders::LESS, 0)], 5),
            (
                vec![
                    Label(0),
                    count,
                    test(Orders::EQUAL, 1),
                    Step,
                    Jump(0),
                    Label(1),
                ],
                4,
            ),
            (
                vec![
                    Label(0),
                    test(Orders::EQUAL, 1),
                    count,
                    Step,
                    Jump(0),
                    Label(1),
                ],
                5,
            ),
            (vec![Label(0), count, test(Orders::LESS, 0)], 0),
        ];
        for (body, steps) in loops {
            program.statements = [vec![Move { to: 1, from: zero }], body, vec![output(1)]].concat();
            assert_eq!(bench.words(&program), 4);
            for max_steps in [0, 3, 4, 5] {
                program.max_steps = max_steps;
                let outcome = bench.row(&program, &["5"]);
                match max_steps < steps {
                    true => assert_eq!(outcome.status, Verdict::StepLimit),
                    false => assert_eq!(outcome.outputs, [bench.number("5")]),
                }
            }
        }
    }
}

#[test]
fn a_row_ends_for_whichever_cause_comes_first() {
    let mut bench = Bench::new(small());
    let (limit, uncertain) = ((Verdict::StepLimit, 1), (Verdict::Uncertain, 4));
    let cases = [
        (vec![Step, Doubt], limit),
        (vec![Doubt, Step], uncertain),
        (vec![Step, BadIndex], limit),
        (vec![Move { to: 0, from: r(0) }, Step, BadIndex], limit),
        (vec![BadIndex, Step], (Verdict::BadIndex, 1)),
        (
            vec![Move { to: 0, from: r(0) }, BadIndex],
            (Verdict::BadIndex, 1),
        ),
        (vec![Doubt, BadIndex], uncertain),
        (vec![Step, SetPrec { from: r(0) }], limit),
    ];
    for (statements, expected) in cases {
        let sets_prec = matches!(statements[1], SetPrec { .. });
        let mut program = bench.program(if sets_prec { Digits(1) } else { Bits(1) }, [1, 0]);
        (program.max_steps, program.statements) = (0, statements);
        let outcome = bench.row(&program, &["3"]);
        assert_eq!((outcome.status, outcome.digits), expected, "{program:?}");
    }
}

#[test]
fn a_quotient_that_is_tried_twice_takes_one_step() {
    let mut bench = Bench::new(small());
    let mut program = bench.program(Digits(1), [2, 1]);
    program.max_steps = 1;
    program.statements = vec![Step, compute(2, Div(r(0), r(1)), Length::Prec), output(2)];
    // A narrow divider sees that the quotient is about 1, and no more.
    let row = ["0x1.00000004p0", "0x1.00000002p0"].map(|it| exact(bench.number(it)));
    assert_eq!(
        bench.run(&program, &[row.into()])[0].outputs,
        [bench.number("1")]
    );
}
