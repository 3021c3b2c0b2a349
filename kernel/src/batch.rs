//! Work on all cores, with the results in order and few items in flight.

use std::{
    collections::VecDeque,
    sync::{
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    time::{Duration, Instant},
};

/// Items go out in chunks that take about this long: few hand-overs, and yet an even load.
const CHUNK_TIME: Duration = Duration::from_millis(2);
const LONGEST_CHUNK: usize = 256;
/// Chunks in flight for each thread, so that one slow item does not idle the others.
const CHUNKS_AHEAD: usize = 8;

/// Gives `each` a result of `work` for every item, in order, until it fails.
pub fn map_in_order<T: Send, U: Send, E>(
    items: impl Iterator<Item = T>,
    work: impl Fn(&mut dyn Iterator<Item = T>) -> Vec<U> + Sync,
    mut each: impl FnMut(U) -> Result<(), E>,
) -> Result<(), E> {
    let mut items = items.fuse();
    // The global pool would not survive the fork of a process that has used it.
    let Ok(pool) = rayon::ThreadPoolBuilder::new().build() else {
        return items
            .flat_map(|it| work(&mut [it].into_iter()))
            .try_for_each(each);
    };
    let (work, is_over) = (&work, &AtomicBool::new(false));
    pool.in_place_scope_fifo(|scope| {
        let (mut replies, mut len) = (VecDeque::new(), 1);
        loop {
            while replies.len() < CHUNKS_AHEAD * pool.current_num_threads() {
                let chunk: Vec<T> = items.by_ref().take(len).collect();
                if chunk.is_empty() {
                    break;
                }
                let (reply, receiver) = mpsc::sync_channel(1);
                replies.push_back(receiver);
                scope.spawn_fifo(move |_| {
                    let start = Instant::now();
                    let mut wanted = chunk
                        .into_iter()
                        .take_while(|_| !is_over.load(Ordering::Relaxed));
                    // After an error, nobody waits for it.
                    let _ = reply.send((work(&mut wanted), start.elapsed()));
                });
            }
            // A reply is missing only after a panic, which the scope passes on.
            let Some(Ok((results, took))) = replies.pop_front().map(|reply| reply.recv()) else {
                return Ok(());
            };
            let fitting = CHUNK_TIME.div_duration_f64(took) * results.len() as f64;
            len = (fitting as usize).clamp(1, LONGEST_CHUNK.min(2 * len));
            let delivered = results.into_iter().try_for_each(&mut each);
            delivered.inspect_err(|_| is_over.store(true, Ordering::Relaxed))?;
        }
    })
}
