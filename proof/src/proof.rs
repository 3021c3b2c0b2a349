//! A whole proof: the ordering, then each operation.

use std::{
    path::PathBuf,
    time::{Duration, Instant},
};

use grossfloat_flow::tools::{self, CADICAL};
use grossfloat_golden::{Op, Route};
use grossfloat_hdl::Config;
use grossfloat_testbench::Sources;
use rayon::prelude::*;

use crate::{
    arithmetic::Arithmetic,
    array::Lanes,
    cache::Cache,
    division,
    error::{ProofError, Result},
    formula::Verdict,
    ordering::Ordering,
    outcome::Outcome,
    report::{Report, name},
    solver::{STACK_BYTES, Solver},
    specification::Specification,
    unit::Unit,
};

/// Beyond this, the specification's multiplier alone takes gigabytes.
const WIDEST: usize = 1024;

/// What a proof has come to.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// It begins on an operation, or on another part of the work.
    Begins(&'a str),
    /// So many formulas have been settled.
    Settled(usize),
}

/// How to prove a unit.
#[derive(Clone, Debug)]
#[must_use]
pub struct Proof {
    ops: Option<Vec<Op>>,
    limit: Duration,
    threads: usize,
    cache: Cache,
}

impl Default for Proof {
    /// Every operation of the unit, on every core, for two hours at most, with the user's cache.
    fn default() -> Self {
        Self {
            ops: None,
            limit: Duration::from_secs(7200),
            threads: 0,
            cache: Cache(tools::cache_folder().map(|folder| folder.join("proofs"))),
        }
    }
}

impl Proof {
    pub fn with_ops(self, ops: impl IntoIterator<Item = Op>) -> Self {
        let ops = Some(ops.into_iter().collect());
        Self { ops, ..self }
    }

    /// What is not settled by then stays open.
    pub fn with_limit(self, limit: Duration) -> Self {
        let limit = limit.min(Duration::from_secs(1 << 30));
        Self { limit, ..self }
    }

    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Where proved formulas are kept, if anywhere.
    pub fn with_cache(self, folder: Option<PathBuf>) -> Self {
        let cache = Cache(folder);
        Self { cache, ..self }
    }

    /// Proves `sources`, which should behave as the unit of `config` does.
    pub fn run(
        &self,
        config: &Config,
        sources: &Sources,
        progress: impl Fn(Progress) + Sync,
    ) -> Result<Report> {
        let bits = config.format().max_bits();
        if bits > WIDEST {
            return Err(ProofError::TooWide { bits, most: WIDEST });
        }
        if let Some(&op) = self.ops.iter().flatten().find(|&&op| !config.has(op)) {
            return Err(ProofError::NotBuilt(op));
        }
        CADICAL.find()?;
        let settled = |count| progress(Progress::Settled(count));
        let solver = Solver::new(self.cache.clone(), Instant::now() + self.limit, &settled);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads);
        let begins = |part: &str| progress(Progress::Begins(part));
        (pool.stack_size(STACK_BYTES).build()?)
            .install(|| self.prove(config, sources, &solver, &begins))
    }

    fn prove(
        &self,
        config: &Config,
        sources: &Sources,
        solver: &Solver,
        begins: &(impl Fn(&str) + Sync),
    ) -> Result<Report> {
        begins("the Verilog");
        let unit = Unit::read(config, sources)?;
        let mut ops = Vec::from_iter(config.ops());
        ops.retain(|op| self.ops.as_ref().is_none_or(|asked| asked.contains(op)));
        let specification = Specification::read(&unit.layout)?;
        begins("the order of responses");
        let mut report = Report::default();
        let ordering = prove_ordering(&unit, solver, &mut report.notes)?;

        let lanes = match ops.iter().any(|&op| uses_array(op)) {
            true => Lanes::prove(&unit, solver),
            false => Lanes::default(),
        };
        let arithmetic = Arithmetic {
            unit: &unit,
            specification: &specification,
            solver,
            ordering: ordering.as_ref(),
            lanes: &lanes,
        };
        let outcome = |op, finding| Outcome::new(op, finding, &arithmetic);
        let prove = |op: Option<Op>| {
            begins(name(op));
            Ok(outcome(op, arithmetic.prove(op)?))
        };
        let (iterations, ops): (Vec<Op>, Vec<Op>) = ops.iter().partition(|&&op| iterates(op));
        // The quick ones go first, so that a limit leaves few open. `sub` has the formulas of `add`.
        let turn = |op: &Op| match op {
            Op::Add => 1,
            Op::Sub | Op::Mul => 2,
            Op::Fma => 3,
            _ => 0,
        };
        let mut results = vec![prove(None)?];
        for now in 0..4 {
            let due = ops.par_iter().filter(|op| turn(op) == now);
            results.extend(due.map(|&op| prove(Some(op))).collect::<Result<Vec<_>>>()?);
        }
        if !iterations.is_empty() {
            begins(&Vec::from_iter(iterations.iter().map(|op| op.name())).join(" and "));
            let findings = division::prove(&iterations, &arithmetic)?;
            results.extend(
                iterations
                    .iter()
                    .zip(findings)
                    .map(|(&op, it)| outcome(Some(op), it)),
            );
        }
        report.conclude(results);
        report.assumed = assumptions(config, &report.proved);
        (report.formulas, report.recalled) = solver.counts();
        Ok(report)
    }
}

/// The ordering, if it is proved. If not, a note says why.
fn prove_ordering(
    unit: &Unit,
    solver: &Solver,
    notes: &mut Vec<String>,
) -> Result<Option<Ordering>> {
    let cause = match Ordering::new(unit) {
        Err(missing @ ProofError::Lacks(_)) => missing.to_string(),
        Err(error) => return Err(error),
        Ok(ordering) => match ordering.prove(solver)? {
            None => return Ok(Some(ordering)),
            Some((_, Verdict::OutOfTime)) => "the time ran out".to_owned(),
            Some((lemma, _)) => format!(
                "the lemma {lemma} fails, so the unit is faulty or its control is not the generator's"
            ),
        },
    };
    notes.push(format!(
        "that every response comes, and in order, is not proved: {cause}"
    ));
    Ok(None)
}

fn iterates(op: Op) -> bool {
    op.route() == Route::Iteration
}

fn uses_array(op: Op) -> bool {
    iterates(op) || [Route::Product, Route::ProductSum].contains(&op.route())
}

fn assumptions(config: &Config, proved: &[&str]) -> Vec<String> {
    let mut assumed = vec![
        "rst is high in the first cycle. The state before it, all timing and later resets are free",
        "every bit is 0 or 1, and the Verilog means what Yosys reads, with SYNTHESIS not defined",
    ];
    let proves = |kind: fn(Op) -> bool| {
        config
            .ops()
            .any(|op| kind(op) && proved.contains(&op.name()))
    };
    if proves(uses_array) {
        assumed.push("a product is the sum of the products of its factors' parts");
    }
    if proves(iterates) {
        assumed
            .push("where two results are possible, multiplying back tells which is the exact one");
    } else if config.ops().any(iterates) {
        assumed
            .push("a division or a root ends. If one did not, the requests behind it would wait");
    }
    assumed.into_iter().map(str::to_owned).collect()
}
