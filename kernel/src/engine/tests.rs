use grossfloat_golden::{Format, Op, Precision};

use super::{
    AssemblyError, Target, assemble,
    assembly::{Assembly, Comparison, Length, Statement, Statement::*},
};
use crate::{
    Accuracy,
    operand::{Operand, Operation, Orders},
};

const X: Operand = Operand::register(0);

/// A program of two registers, whose constant is 1.
fn program(statements: Vec<Statement>) -> Assembly {
    let mut assembly = Assembly::new(Format::default(), Accuracy::Digits(2));
    assembly.constants = vec![Precision::full(assembly.format).from_i64(1)];
    (assembly.registers, assembly.statements) = (2, statements);
    assembly
}

const fn compute(operation: Operation) -> Statement {
    Compute {
        to: 1,
        operation,
        length: Length::Prec,
        bounded: true,
    }
}

fn refusal(assembly: &Assembly, target: &Target) -> String {
    assemble(assembly, target).unwrap_err().to_string()
}

#[test]
fn jumps_calls_returns_and_steps_take_no_words() {
    let sum = compute(Operation::Add(X, -X.abs()));
    let leaves = Branch {
        operands: [X, Operand::constant(0)],
        comparison: Comparison::Balls(Orders::LESS),
        target: 2,
    };
    let call = Call {
        target: 1,
        depth: 0,
    };
    let function = [Label(1), Step, sum, Return { depth: 0 }];
    let main = [
        Label(0),
        sum,
        call,
        leaves,
        Step,
        Jump(0),
        Label(2),
        Jump(3),
    ];
    let assembly = program([&main[..], &function, &[Label(3)]].concat());
    let listing = assemble(&assembly, &Target::new(64, 256))
        .unwrap()
        .to_string();
    let lines: Vec<_> = listing.lines().map(str::trim).collect();
    let expected = [
        "c0 = 0x1p+0",
        "c1 = 0",
        "0: r1 = sum(r0, -|r0|), prec, call(3)",
        "1: comparison(r0, -c0), digits(5), towardzero, step ifjumps, jump(0) if equal or greater or a nan or b nan",
        "2: comparison(c1, -c1), digits(5), towardzero, jump(4)",
        "3: r1 = sum(r0, -|r0|), prec, step before, return",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn a_refusal_names_the_options_that_make_room() {
    let mut assembly = program(vec![Move { to: 1, from: X }; 128]);
    assembly.registers = 255;
    assert_eq!(
        refusal(&assembly, &Target::new(64, 256)),
        "the kernel is too large for the engine: it needs 128 words, and there is room for 63. \
         --program-words 256 --registers 512 would make room"
    );
    assert!(assemble(&assembly, &Target::new(256, 512)).is_ok());
    assembly.registers = 20_000;
    assert_eq!(
        refusal(&assembly, &Target::new(64, 256)),
        "the kernel is too large for any engine: it needs 20002 registers, and the limit is 16384"
    );
}

#[test]
fn long_division_gives_way_where_it_has_no_room_or_no_array() {
    let assembly = program(vec![compute(Operation::Div(X, X)); 20]);
    let words = |target: &Target| assemble(&assembly, target).unwrap().words.len();
    let mut target = Target::new(2048, 1024);
    assert!(words(&target) > 80);
    assert_eq!(words(&Target::new(64, 1024)), 20);
    target.ops = vec![Op::Div];
    assert_eq!(words(&target), 20);
}

#[test]
fn what_an_engine_cannot_do_is_refused() {
    let mut older = Target::new(2048, 1024);
    older.has_long_words = false;
    let refused = |statement| assemble(&program(vec![statement]), &older).unwrap_err();
    assert_eq!(refused(BadIndex), AssemblyError::NeedsLongWords);
    assert_eq!(refused(Jump(7)), AssemblyError::Label(7));
}
