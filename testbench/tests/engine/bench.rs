//! Runs programs that are written statement by statement.

use grossfloat_golden::{Flags, Format, Number, Precision, Rounded};
use grossfloat_hdl::engine::EngineConfig;
use grossfloat_kernel::{
    Accuracy, Answer,
    engine::assembly::{Assembly, Length, Statement},
    machine::{Operand, Operation},
};
use grossfloat_ports::{
    UnitError,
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
