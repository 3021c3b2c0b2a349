use grossfloat_golden::{Format, Number, Precision, Rounded};

use super::machine::*;

const X: Operand = Operand::register(0);
const Y: Operand = Operand::register(1);
const Z: Operand = Operand::register(2);

fn number(text: &str) -> Rounded {
    Precision::full(Format::default()).parse(text).unwrap()
}

fn compute(operation: Operation) -> Instruction {
    Instruction::Compute {
        to: 2,
        operation,
        length: Length::Prec,
    }
}

/// Two inputs, and register 2 as the output.
fn listing(accuracy: Accuracy, instructions: &[Instruction]) -> Listing {
    let mut listing = Listing::new(Format::default(), accuracy);
    listing.inputs = 2;
    listing.instructions = instructions.to_vec();
    listing.outputs = vec![Z];
    listing.max_steps = 10;
    listing
}

fn run(accuracy: Accuracy, instructions: &[Instruction], row: [&str; 2]) -> String {
    let program = Program::new(listing(accuracy, instructions)).unwrap();
    let mut machine = Machine::new(&program);
    let outcome = machine.run(&row.map(number)).unwrap();
    let output = outcome.outputs.first().map(Number::to_string);
    let status = outcome.status.name();
    format!("{} at {}", output.unwrap_or(status.into()), outcome.digits)
}

#[test]
fn an_exact_result_is_certain_and_an_inexact_zero_is_not() {
    let difference = [compute(Operation::Add(X, -Y))];
    let run = |row| run(Accuracy::Bits(1000), &difference, row);
    assert_eq!(run(["0.5", "0.5"]), "0x0p+0 at 1");
    assert_eq!(run(["0.1", "0.1"]), "uncertain at 5");
    assert_eq!(run(["inf", "1"]), "uncertain at 5");
    assert_eq!(run(["1e-99999", "0"]), "uncertain at 5");
    assert_eq!(run(["1", "-0x1p-60"]), "0x1.000000000000001p+0 at 2");
}

#[test]
fn a_choice_between_equal_balls_is_no_doubt() {
    let larger = [Instruction::Max { to: 2, a: X, b: Y }];
    assert!(run(Accuracy::Bits(200), &larger, ["0.1", "0.1"]).ends_with("p-4 at 1"));
    assert_eq!(
        run(Accuracy::Bits(1), &larger, ["-0.1", "0"]),
        "0x0p+0 at 1"
    );
}

#[test]
fn a_step_is_a_jump_back() {
    let count_down = [
        Instruction::Move { to: 2, from: X },
        compute(Operation::Add(Z, -Y)),
        Instruction::Branch {
            a: Z,
            b: Y,
            when: Orders::GREATER,
            target: 1,
        },
    ];
    let run = |start| run(Accuracy::Digits(1), &count_down, [start, "1"]);
    assert_eq!(run("12"), "0x1p+0 at 1");
    assert_eq!(run("13"), "step_limit at 1");
}

#[test]
fn prec_is_rounded_down_and_held_within_the_format() {
    let set = [
        Instruction::SetPrec { from: X },
        Instruction::GetPrec { to: 2 },
    ];
    for (wanted, digits) in [("2.9", 2), ("nan", 1), ("-3", 1), ("inf", 5), ("1e9", 5)] {
        let expected = format!("{} at {digits}", number(&digits.to_string()).value);
        assert_eq!(run(Accuracy::Digits(3), &set, [wanted, "0"]), expected);
    }
}

#[test]
fn a_listing_that_could_differ_on_hardware_is_refused() {
    let refusal =
        |accuracy, instructions: &[_]| Program::new(listing(accuracy, instructions)).err();
    let skip = Instruction::Branch {
        a: X,
        b: Y,
        when: Orders::LESS,
        target: 2,
    };
    let copy = |to| Instruction::Move { to, from: X };
    assert_eq!(
        refusal(Accuracy::Digits(1), &[skip, copy(2)]),
        Some(ProgramError::Unset { register: 2, at: 2 })
    );
    assert_eq!(
        refusal(Accuracy::Digits(1), &[skip]),
        Some(ProgramError::Target(0))
    );
    assert_eq!(
        refusal(Accuracy::Bits(1), &[copy(2), copy(1)]),
        Some(ProgramError::WritesInput(1))
    );
    assert!(matches!(
        refusal(Accuracy::Digits(1), &[copy(usize::MAX)]),
        Some(ProgramError::TooLarge { .. })
    ));
}
