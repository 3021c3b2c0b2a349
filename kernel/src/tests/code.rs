//! What the compiler's output costs on the engine.

use super::{ESCAPE, INCIRCLE, NEWTON, compiled};
use crate::{
    Accuracy, Kernel,
    engine::{
        assembly::{Assembly, Statement},
        translate,
    },
    machine::{Listing, Machine, Program},
};

fn assembly(source: &str, accuracy: Accuracy) -> Assembly {
    translate(compiled(&Kernel::parse(source).unwrap(), accuracy).module()).unwrap()
}

fn count(assembly: &Assembly, is_counted: fn(&Statement) -> bool) -> usize {
    assembly
        .statements
        .iter()
        .filter(|it| is_counted(it))
        .count()
}

fn is_copy(statement: &Statement) -> bool {
    matches!(statement, Statement::Move { from, .. } if from.as_register().is_some())
}

#[test]
fn a_loop_copies_nothing_that_it_can_work_out_in_place() {
    for accuracy in [Accuracy::Digits(2), Accuracy::Bits(1)] {
        let assembly = assembly(ESCAPE, accuracy);
        let turn = assembly
            .statements
            .iter()
            .skip_while(|it| **it != Statement::Step);
        assert_eq!(turn.filter(|it| is_copy(it)).count(), 0, "{assembly:#?}");
        assert!(assembly.registers <= 9);
    }
}

#[test]
fn a_recurrence_of_two_terms_copies_only_on_its_way_out() {
    let source = "input x; a = 0; b = 1; for k = 1:9; a, b = x*a - b, a; end; output a";
    let assembly = assembly(source, Accuracy::Digits(1));
    assert_eq!(count(&assembly, |it| *it == Statement::Step), 2);
    assert!(count(&assembly, is_copy) <= 1, "{assembly:#?}");
}

#[test]
fn a_length_that_a_kernel_sets_is_read_where_it_was_set() {
    let assembly = assembly(NEWTON, Accuracy::Digits(5));
    assert_eq!(
        count(&assembly, |it| matches!(it, Statement::SetWork { .. })),
        0
    );
    assert!(assembly.registers <= 10, "{assembly:#?}");
}

#[test]
fn assignments_and_signs_cost_nothing() {
    let swapped = assembly(
        "input a, b; t = a; a = -b; b = abs(t); output a, b",
        Accuracy::Digits(1),
    );
    assert!(count(&swapped, is_copy) == 0 && swapped.constants.is_empty());
    let incircle = assembly(INCIRCLE, Accuracy::Bits(1));
    assert_eq!(
        count(&incircle, |it| matches!(it, Statement::Compute { .. })),
        29
    );
}

#[test]
fn a_short_pass_multiplies_short_numbers() {
    let kernel = Kernel::parse("input x; y = x*x*0.1; output y").unwrap();
    let compiled = compiled(&kernel, Accuracy::Bits(20));
    let mut machine = Machine::new(compiled.program());
    machine.run(&[compiled.input("0.3").unwrap()]).unwrap();
    assert_eq!(machine.work().cost.digit_multiplications, 2);
}

#[test]
fn an_output_takes_no_second_register() {
    let names: Vec<_> = (1..=200).map(|k| format!("y{k}")).collect();
    let body: String = (1..=200).map(|k| format!("y{k} = x + {k}\n")).collect();
    let source = format!("input x\n{body}output {}", names.join(", "));
    assert!(assembly(&source, Accuracy::Digits(1)).registers <= 202);
}

#[test]
fn a_loop_over_an_array_stays_a_loop_and_needs_no_checks() {
    let source = "input v[100]; s = 0; for k = 2:100; s += v[k]*v[k - 1]; end; output s";
    let assembly = assembly(source, Accuracy::Digits(1));
    assert!(assembly.statements.len() < 25, "{assembly:#?}");
    assert_eq!(count(&assembly, |it| *it == Statement::BadIndex), 0);
    assert_eq!(
        count(&assembly, |it| matches!(it, Statement::SetIndex { .. })),
        1
    );
}

#[test]
fn a_released_kernel_has_a_listing_that_gives_its_lines() {
    for (source, accuracy, row) in [
        (NEWTON, Accuracy::Digits(5), &["2"][..]),
        (ESCAPE, Accuracy::Bits(1), &["-0.75", "0.1"]),
    ] {
        let compiled = compiled(&Kernel::parse(source).unwrap(), accuracy);
        let copy = Program::new(Listing::clone(compiled.program())).unwrap();
        let row: Vec<_> = row.iter().map(|it| compiled.input(it).unwrap()).collect();
        let (mut ours, mut theirs) = (Machine::new(compiled.program()), Machine::new(&copy));
        assert_eq!(ours.run(&row), theirs.run(&row));
        assert_eq!(ours.work().steps, theirs.work().steps);
    }
}
