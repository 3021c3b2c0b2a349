//! Programs that fill an engine's memories.

use grossfloat_hdl::engine::EngineConfig;
use grossfloat_kernel::{
    Accuracy,
    engine::assembly::{Length, Statement},
    machine::{Operand, Operation::Add, Source},
};
use grossfloat_ports::engine::EngineProgram;

use crate::{
    bench::{Bench, compute, output, r},
    engine, sized, small,
};

/// A quarter of the registers are inputs, a quarter outputs, and the rest constants. A function at
/// the end of the program adds constants to the last output, until no word is left.
fn fills(config: EngineConfig) {
    let (words, count) = (config.program_words(), config.registers() / 4);
    let mut bench = Bench::new(config);
    let mut program = bench.program(Accuracy::Digits(4), [count, count]);
    let integer = |it: usize| bench.full().from_i64(it as i64);
    // The assembler has two constants of its own.
    let constants = 2 * count - 2;
    (program.registers, program.constants) = (2 * count, (0..constants).map(integer).collect());
    let (last, sums) = (2 * count - 1, words - 1 - count - 3);
    let copy = |at| Statement::Output {
        to: count + at,
        from: r(count - 1 - at),
    };
    let add = |at: usize| {
        compute(
            last,
            Add(r(last), Operand::constant(at % constants)),
            Length::Prec,
        )
    };
    let statements = &mut program.statements;
    statements.extend((0..count - 1).map(copy));
    statements.extend([
        Statement::SetIndex { from: r(count - 1) },
        Statement::Load {
            to: last,
            array: Source::Constant(count),
            offset: -3,
        },
        Statement::Call {
            target: 1,
            depth: 0,
        },
        output(last),
        Statement::Jump(2),
        Statement::Label(0),
    ]);
    statements.extend((0..sums).map(add));
    let rest = [Statement::Return { depth: 0 }, Statement::Label(1), add(1)];
    statements.extend(
        rest.into_iter()
            .chain([Statement::Jump(0), Statement::Label(2)]),
    );
    assert_eq!(bench.words(&program), words - 1);

    let row: Vec<_> = (0..count).map(integer).collect();
    let total = 2 * count - 4 + 1 + (0..sums).map(|at| at % constants).sum::<usize>();
    let expected: Vec<_> = (1..count)
        .rev()
        .chain([total])
        .map(|it| integer(it).value)
        .collect();
    for outcome in bench.run(&program, &[row.clone(), row]) {
        assert_eq!(outcome.outputs, expected);
    }
    program.registers += 1;
    let refusal = EngineProgram::new(&bench.config, &program).unwrap_err();
    assert!(refusal.to_string().contains("registers"), "{refusal}");
}

#[test]
fn the_default_engine_can_be_filled() {
    fills(small());
}

#[test]
fn an_engine_whose_memories_have_banks_can_be_filled() {
    let config = engine((7, 3, 8), 1, 1).with_ram_registers(true).unwrap();
    fills(sized(&config, 4096, 4096));
}

#[test]
#[ignore = "long: two million cycles"]
fn the_largest_engine_can_be_filled() {
    fills(sized(&engine((7, 3, 8), 1, 1), 32_768, 16_384));
}

#[test]
fn a_size_must_be_a_power_of_two_within_its_limits() {
    let mut spec = small().spec().clone();
    for size in [0, 128, 1000, 32_768] {
        spec.registers = Some(size);
        assert_eq!(
            EngineConfig::from_spec(&spec).unwrap_err().to_string(),
            format!("--registers is {size}, but must be a power of two from 256 to 16384")
        );
    }
}
