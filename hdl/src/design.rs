//! A generated unit: its modules and its timing.

use std::rc::Rc;

use grossfloat_golden::Op;

use crate::{
    Config, Fabric,
    blocks::{Block, array::Folding},
    netlist::{Definition, SourceFile},
    unit::{self, Plan, Timing},
};

/// The unit of one [`Config`].
///
/// ```
/// use grossfloat_golden::{Format, Op};
/// use grossfloat_hdl::{Config, Design};
///
/// let design = Design::new(&Config::new(Format::default()));
/// assert_eq!(design.top().name(), "grossfloat_fpu");
/// assert_eq!(design.issue_interval(Op::Mul, 5, 1), Some(1));
/// assert!(design.files().iter().any(|file| file.name == "grossfloat_normalizer.v"));
/// ```
#[derive(Clone, Debug)]
pub struct Design {
    config: Config,
    top: Rc<Definition>,
    timing: Timing,
}

impl Design {
    pub fn new(config: &Config) -> Self {
        let (top, timing) = unit::build(config);
        Self {
            config: config.clone(),
            top,
            timing,
        }
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    /// The module `PREFIX_fpu`.
    pub fn top(&self) -> &Rc<Definition> {
        &self.top
    }

    /// A Verilog file for each module.
    pub fn files(&self) -> Vec<SourceFile> {
        self.top.files()
    }

    /// A block, unless the unit's operations have no need of it.
    pub fn block(&self, block: Block) -> Option<&Definition> {
        self.top.find(&self.config.module_name(block.name()))
    }

    /// The digit multipliers that were built. Beyond `T+1` they come in whole multiples of `T+1`,
    /// and a unit that never multiplies has none.
    pub fn lanes(&self) -> usize {
        self.timing.folding.map_or(0, Folding::lanes)
    }

    /// The most cycles from a request to its response in an idle unit. For `div` and `sqrt`,
    /// `digits` is the precision, whatever the operands. For any other operation it is the length
    /// of the longer factor, whatever the precision. `None` if the unit lacks `op` or that many digits.
    pub fn latency(&self, op: Op, digits: usize) -> Option<usize> {
        self.can(op, &[digits])
            .then(|| self.timing.latency(op, digits))
    }

    /// The cycles from a request to the next, for operands `a` and `b` of these lengths and a
    /// precision as long as the longer. Divisions and roots overlap, so for them it is a bound on
    /// the average over a long run. `None` if the unit lacks `op` or that many digits.
    pub fn issue_interval(&self, op: Op, a_len: usize, b_len: usize) -> Option<usize> {
        self.can(op, &[a_len, b_len])
            .then(|| self.timing.issue_interval(op, a_len, b_len))
    }

    /// The most cycles from a request to the next, with `digits` as for [`Self::latency`].
    pub fn longest_interval(&self, op: Op, digits: usize) -> Option<usize> {
        self.can(op, &[digits])
            .then(|| self.timing.slowest(op, digits).1)
    }

    /// The clock rate that the delay model expects after routing, rounded down to 0.1 MHz.
    pub fn expected_mhz(&self, fabric: Fabric) -> f64 {
        self.top.expected_mhz(fabric)
    }

    /// The most requests that can be awaiting their responses.
    pub fn capacity(&self) -> usize {
        self.timing.capacity
    }

    /// The seeds and lengths of Newton's iteration, which a proof checks against the Verilog.
    #[doc(hidden)]
    pub fn newton_plan(&self) -> Option<&Plan> {
        self.timing.plan.as_ref()
    }

    fn can(&self, op: Op, lengths: &[usize]) -> bool {
        let valid = 1..=self.config.format().max_digits();
        self.config.has(op) && lengths.iter().all(|len| valid.contains(len))
    }
}
