//! Runs programs that are written statement by statement.

use grossfloat_golden::{Flags, Format, Number, Precision, Rounded};
use grossfloat_hdl::engine::EngineConfig;
use grossfloat_kernel::{
    Accuracy, Answer, Compiled,
    engine::{
        assembly::{Assembly, Length, Statement},
        translate,
    },
    machine::{Operand, Operation},
};
use grossfloat_ports::{
    Host, UnitError,
    engine::{EngineHost, EngineProgram},
};
use grossfloat_testbench::stream::SimulatedLink;

use crate::simulator;

pub struct Bench {
    pub config: EngineConfig,
    pub host: EngineHost<SimulatedLink>,
}

impl Bench {
    pub fn new(config: EngineConfig) -> Self {
        let host = EngineHost::new(&config, simulator(&config).start().unwrap());
        Self { config, host }
    }

    pub fn format(&self) -> Format {
        self.config.format()
    }

    pub fn full(&self) -> Precision {
        Precision::full(self.format())
    }

    /// Rounded to `T+1` digits, with its flags.
    pub fn given(&self, text: &str) -> Rounded {
        self.full().parse(text).unwrap()
    }

    pub fn number(&self, text: &str) -> Number {
        self.given(text).value
    }

    /// A program with sixteen registers beside its inputs and outputs.
    pub fn program(&self, accuracy: Accuracy, [inputs, outputs]: [usize; 2]) -> Assembly {
        let mut assembly = Assembly::new(self.format(), accuracy);
        (assembly.inputs, assembly.outputs) = (inputs, outputs);
        assembly.registers = inputs + outputs + 16;
        assembly
    }

    /// Adds a constant to the program.
    pub fn constant(&self, assembly: &mut Assembly, text: &str) -> Operand {
        assembly.constants.push(self.given(text));
        Operand::constant(assembly.constants.len() - 1)
    }

    pub fn words(&self, assembly: &Assembly) -> usize {
        let program = EngineProgram::new(&self.config, assembly).unwrap();
        program.image().words.len()
    }

    pub fn run(&mut self, assembly: &Assembly, rows: &[Vec<Rounded>]) -> Vec<Answer> {
        let program = EngineProgram::new(&self.config, assembly).unwrap();
        let mut outcomes = Vec::new();
        let keep = |outcome| {
            outcomes.push(outcome);
            Ok::<_, UnitError>(())
        };
        (self.host.run_program(&program, rows.iter().map(Ok), keep)).unwrap();
        assert_eq!(outcomes.len(), rows.len());
        outcomes
    }

    /// The cycles that a kernel takes on rows of text. Its answers must be the model's.
    pub fn check(&mut self, compiled: &Compiled, rows: &[Vec<String>], title: &str) -> u64 {
        let read = |row: &Vec<String>| row.iter().map(|it| compiled.input(it).unwrap()).collect();
        let numbers: Vec<Vec<Rounded>> = rows.iter().map(read).collect();
        let (before, mut model) = (self.host.cycles().unwrap(), compiled.interpreter());
        let answers = self.run(&translate(compiled.module()).unwrap(), &numbers);
        for ((found, row), texts) in answers.into_iter().zip(&numbers).zip(rows) {
            let wanted = model.run(row).unwrap();
            assert_eq!(
                (found.status, found.digits, &found.outputs),
                (wanted.status, wanted.digits, &wanted.outputs),
                "{title} at {:?}, on {texts:?}",
                compiled.options().accuracy
            );
        }
        self.host.cycles().unwrap() - before
    }

    pub fn row(&mut self, assembly: &Assembly, texts: &[&str]) -> Answer {
        let row = texts.iter().map(|it| self.given(it)).collect();
        self.run(assembly, &[row]).remove(0)
    }
}

pub fn exact(number: Number) -> Rounded {
    Rounded::new(number, Flags::NONE)
}

pub const fn r(index: usize) -> Operand {
    Operand::register(index)
}

pub const fn compute(to: usize, operation: Operation, length: Length) -> Statement {
    Statement::Compute {
        to,
        operation,
        length,
        bounded: true,
    }
}

/// Makes a register an output where it is.
pub const fn output(to: usize) -> Statement {
    Statement::Output { to, from: r(to) }
}
