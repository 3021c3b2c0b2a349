//! Work shared among threads, with results in an order that does not depend on their number.

use std::{sync::mpsc, thread};

/// Results that a thread may hold ready. This bounds memory, however many jobs there are.
const AHEAD: usize = 8;

/// The threads that can run at once.
pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Runs jobs `0..count`, each thread on a worker of its own, and hands the results to `consume` in
/// that order. The first error from `consume` stops the work.
pub fn in_order<T: Send, W: FnMut(u64) -> T, E>(
    count: u64,
    threads: usize,
    new_worker: impl Fn() -> W + Sync,
    mut consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let threads = count.min(threads as u64).max(1);
    thread::scope(|scope| {
        let spawn = |first| {
            let (sender, receiver) = mpsc::sync_channel(AHEAD);
            let new_worker = &new_worker;
            scope.spawn(move || {
                let mut results = (first..count).step_by(threads as usize).map(new_worker());
                let _stopped_early = results.try_for_each(|result| sender.send(result));
            });
            receiver
        };
        let receivers: Vec<_> = (0..threads).map(spawn).collect();
        // A channel closes early only if its thread panicked, which the scope passes on.
        (0..count)
            .map_while(|job| receivers[(job % threads) as usize].recv().ok())
            .try_for_each(&mut consume)
    })
}
