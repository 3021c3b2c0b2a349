//! Operators of fixed lengths, from which a kernel's pipeline is wired.
//!
//! An [`Operator`] is a pure function with no handshake and no reset. It takes operands in every
//! cycle, and its result is the model's, rounded to nearest with ties to even, a fixed number of
//! cycles later. A [`Library`] builds each [`Operation`] once, in the fewest stages that are
//! expected to meet its clock.
//!
//! - Lengths are in bits, so that a double or a small integer costs what it holds. A result of `k`
//!   digits has `k * format.digit_bits()`.
//! - A number is one word, which [`Value`] makes and takes apart. Signs, constants and padding are
//!   wiring: to subtract, add [`Value::negated`].
//! - [`Operator::apply`] brings the operands to one stage, and its results know theirs. So the
//!   netlist adds the delays that balance a graph.
//! - Results come from registers, and operands should too. The clock is met for the operator
//!   alone: a full chip is slower, so ask for more there.
//!
//! ```
//! use grossfloat_golden::Format;
//! use grossfloat_hdl::{Clock, Fabric, netlist::Module};
//! use grossfloat_hdl::operators::{Library, Operation, Value};
//!
//! let format = Format::default();
//! let mut library = Library::new("mine", format, Clock::new(100.0, Fabric::Ecp5)?);
//! let square = library.get(&Operation::Square { a: 53, to: 106 });
//! let add = library.get(&Operation::Add { a: 106, b: 53, to: 53 });
//! assert_eq!(square.estimate().dsps, 6);
//!
//! let m = Module::new("mine_kernel", "x*x - x, rounded once.");
//! let x = m.input("x", Value::word_bits(format, 53)).at(0);
//! let xx = square.apply(&m, "xx", &[&x]);
//! let minus_x = Value::of(format, &x).negated().word();
//! m.output("y", &add.apply(&m, "y", &[&xx["y"], &minus_x])["y"]);
//! assert_eq!(m.finish().latency(), square.latency() + add.latency());
//! # Ok::<(), grossfloat_hdl::ClockError>(())
//! ```

mod arithmetic;
mod bound;
mod convert;
mod integer;
mod operation;
mod order;
mod value;

use std::rc::Rc;

use grossfloat_golden::Format;

pub use operation::Operation;
pub use value::Value;

use crate::{
    Clock, Dsp,
    blocks::array::fixed,
    netlist::{Definition, Direction, Instance, Module, Signal, Target},
    scheduler,
};

/// The operators of one design.
pub struct Library {
    target: Target,
    format: Format,
    results: Format,
    clock: Clock,
    built: Vec<(Operation, Rc<Operator>)>,
}

/// A module that computes one [`Operation`].
#[derive(Debug)]
pub struct Operator {
    definition: Rc<Definition>,
    interval: usize,
}

/// What synthesis is expected to find, before any tool runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// Lookup tables of four inputs, with those of carry chains.
    pub luts: usize,
    pub dsps: usize,
    pub registers: usize,
}

impl Library {
    /// `prefix` starts every module's name, and `format` gives the range of exponents.
    pub fn new(prefix: &str, format: Format, clock: Clock) -> Self {
        let target = Target::new(prefix, clock.fabric().vendor());
        Self {
            target,
            format,
            results: format,
            clock,
            built: Vec::new(),
        }
    }

    /// Gives the results of those operators that round the range of `format`, which is no wider.
    pub fn with_results(mut self, format: Format) -> Self {
        self.results = format;
        self
    }

    /// Tiles products for `dsp`, and not for the clock's fabric. With `registers`, the ECP5's
    /// blocks are instantiated.
    pub fn with_dsp(mut self, dsp: Dsp, registers: bool) -> Self {
        (self.target.vendor, self.target.dsp_registers) = (dsp.vendor(), registers);
        self
    }

    /// The operator, at its highest rate if the clock is out of reach. Its
    /// [`Definition::expected_mhz`] tells.
    ///
    /// # Panics
    ///
    /// If a length or an interval is zero.
    pub fn get(&mut self, operation: &Operation) -> Rc<Operator> {
        if let Some((_, known)) = self.built.iter().find(|(built, _)| built == operation) {
            return known.clone();
        }
        let name = operation.name(self.built.len());
        let needed = fixed::needed_cuts(self.clock);
        let definition = scheduler::pipelined(self.clock, &needed, |schedule| {
            let m = self
                .target
                .scheduled(schedule)
                .module(&name, &operation.description());
            operation.build(&m, self.format, self.results);
            m.finish()
        });
        let interval = operation.interval(self.target.vendor.tile());
        let operator = Rc::new(Operator {
            definition,
            interval,
        });
        self.built.push((operation.clone(), operator.clone()));
        operator
    }
}

impl Operator {
    pub fn definition(&self) -> &Rc<Definition> {
        &self.definition
    }

    /// The cycles from the operands to the result: at least one.
    pub fn latency(&self) -> usize {
        self.definition.latency()
    }

    /// The fewest cycles from one `start` to the next. It is 1 unless it is folded.
    pub fn interval(&self) -> usize {
        self.interval
    }

    pub fn estimate(&self) -> Estimate {
        let size = self.definition.size();
        Estimate {
            luts: self.definition.expected_luts(),
            dsps: size.multipliers,
            registers: size.register_bits,
        }
    }

    /// An instance in `m`. The `inputs` and the outputs are those that [`Operation`] lists.
    #[track_caller]
    pub fn apply(&self, m: &Module, name: &str, inputs: &[&Signal]) -> Instance {
        let ports = self
            .definition
            .data_ports()
            .filter(|port| port.direction == Direction::Input);
        let ports: Vec<&str> = ports.map(|port| &*port.name).collect();
        assert_eq!(inputs.len(), ports.len(), "`{name}` takes {ports:?}");
        let inputs: Vec<_> = ports.into_iter().zip(inputs.iter().copied()).collect();
        m.instance(name, &self.definition, &inputs)
    }
}
