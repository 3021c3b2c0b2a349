//! Rows on hardware, simulated or on a board.

use grossfloat_golden::Rounded;
use grossfloat_kernel::{Compiled, Outcome, Work, machine::Machine};
use grossfloat_testbench::verilator::Effort;

use crate::backend::Backend;

/// Fewer rows do not repay the longer build of an optimized simulator.
const MANY_ROWS: usize = 200;

/// Gives the work and the cycles. The engine counts no work, so with `counts_work` the model runs
/// each row too.
pub fn run(
    backend: Backend,
    compiled: &Compiled,
    mut rows: impl Iterator<Item = anyhow::Result<Vec<Rounded>>>,
    counts_work: bool,
    mut each: impl FnMut(Outcome) -> anyhow::Result<()>,
) -> anyhow::Result<(Work, Option<u64>)> {
    let mut first: Vec<_> = rows.by_ref().take(MANY_ROWS).collect();
    // There is nothing to answer, and so no reason to wait for a simulator.
    if first.first().is_some_and(Result::is_err) {
        first.remove(0)?;
    }
    let effort = match first.len() {
        MANY_ROWS => Effort::Optimized,
        _ => Effort::Quick,
    };
    let (design, connection) = backend.start(effort, None)?;
    let mut machine = Machine::new(compiled.program());
    let mut rows = first.into_iter().chain(rows).map(|row| {
        let row = row?;
        if counts_work {
            machine.run(&row)?;
        }
        Ok(row)
    });
    let cycles = design.run_kernel(connection, compiled, &mut rows, &mut |it| each(it.into()))?;
    Ok((machine.work(), cycles))
}
