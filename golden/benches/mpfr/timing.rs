//! Timing that holds on a busy machine.
//!
//! A round times the two sides back to back, each by its fastest pass, and the round with the median
//! ratio is reported. The fastest pass of a whole run would not do: a shared core has rare quick
//! spells, and one side may catch one alone.

use std::time::Instant;

const ROUNDS: usize = 101;
/// Passes in a row. The first brings the code and the operands into the cache.
const PASSES: usize = 4;

/// One pass over some work, and the time that an item of it takes.
pub struct Side {
    pass: Box<dyn FnMut()>,
    items: usize,
    pub nanoseconds: f64,
}

impl Side {
    pub fn new(items: usize, pass: impl FnMut() + 'static) -> Self {
        Self {
            pass: Box::new(pass),
            items,
            nanoseconds: f64::NAN,
        }
    }

    fn fastest_pass(&mut self) -> f64 {
        let time = |_| {
            let start = Instant::now();
            (self.pass)();
            start.elapsed().as_secs_f64() * 1e9 / self.items as f64
        };
        (0..PASSES).map(time).fold(f64::INFINITY, f64::min)
    }
}

pub struct Comparison {
    pub name: &'static str,
    pub bits: usize,
    pub model: Side,
    pub mpfr: Side,
    /// For comparison only: Arb does not round correctly.
    pub arb_nanoseconds: Option<f64>,
}

impl Comparison {
    pub fn ratio(&self) -> f64 {
        self.model.nanoseconds / self.mpfr.nanoseconds
    }
}

/// Each round visits every comparison, so that a slow spell spoils none of them wholly.
pub fn measure(comparisons: &mut [Comparison]) {
    let mut rounds = vec![Vec::new(); comparisons.len()];
    for _ in 0..ROUNDS {
        for (row, rounds) in comparisons.iter_mut().zip(&mut rounds) {
            rounds.push((row.model.fastest_pass(), row.mpfr.fastest_pass()));
        }
    }
    for (row, mut rounds) in comparisons.iter_mut().zip(rounds) {
        rounds.sort_by(|x, y| (x.0 / x.1).total_cmp(&(y.0 / y.1)));
        (row.model.nanoseconds, row.mpfr.nanoseconds) = rounds[ROUNDS / 2];
    }
}
