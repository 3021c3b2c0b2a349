//! The seeds and lengths that the generator would give a unit. They are proved to be the Verilog's.

use grossfloat_golden::{Format, Op};
use grossfloat_hdl::NewtonPlan;

#[derive(Clone)]
pub struct Recipe {
    pub op: Op,
    pub digit_bits: usize,
    pub guard_digits: usize,
    pub index_bits: usize,
    /// Each has one whole bit, at the top of an entry. A root's come for an even exponent first.
    pub seeds: Vec<u64>,
    /// The length of z as each iteration begins, which is the working length of the one before.
    pub lengths: Vec<usize>,
    /// For each precision from one digit, the iterations before the last.
    pub iterations: Vec<usize>,
}

impl Recipe {
    /// The bits of an entry in the tables of `verilog/job.sv`.
    pub const ENTRY_BITS: usize = 16;

    /// That of a division, and that of a root.
    pub fn both(format: Format, plan: &NewtonPlan) -> [Self; 2] {
        [Op::Div, Op::Sqrt].map(|op| Self::of(format, plan, op))
    }

    fn of(format: Format, plan: &NewtonPlan, op: Op) -> Self {
        let recipe = plan.recipe(op);
        let aligned = |seed: &u64| seed << (Self::ENTRY_BITS - plan.seed_bits);
        Self {
            op,
            digit_bits: format.digit_bits(),
            guard_digits: plan.folding.max_digits - format.max_digits(),
            index_bits: plan.index_bits,
            seeds: recipe.seeds.iter().map(aligned).collect(),
            lengths: [&[plan.seed_digits()], &recipe.ladder[..]].concat(),
            iterations: recipe.early_iterations.clone(),
        }
    }

    /// The length of the array's operands.
    pub fn most_digits(&self) -> usize {
        self.iterations.len() + self.guard_digits
    }
}
