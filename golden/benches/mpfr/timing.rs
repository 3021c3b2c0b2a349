//! Timing that holds on a busy machine: short passes, the two sides in turn, the fastest of each.

use std::time::Instant;

const ROUNDS: usize = 40;
/// Passes in a row. The first brings the code and the operands into the cache.
const PASSES: usize = 4;

/// One pass over some work, and the least time that an item of it has taken.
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
            nanoseconds: f64::INFINITY,
        }
    }

    fn sample(&mut self) {
        for _ in 0..PASSES {
            let start = Instant::now();
            (self.pass)();
            let each = start.elapsed().as_secs_f64() * 1e9 / self.items as f64;
            self.nanoseconds = self.nanoseconds.min(each);
        }
    }
}

pub struct Comparison {
    pub name: &'static str,
    pub bits: usize,
    /// The most that the ratio should be.
    pub target: f64,
    pub model: Side,
    pub mpfr: Side,
}

impl Comparison {
    pub fn ratio(&self) -> f64 {
        self.model.nanoseconds / self.mpfr.nanoseconds
    }

    pub fn meets_target(&self) -> bool {
        self.ratio() <= self.target
    }
}

/// Each round visits every comparison, so that a slow spell spoils none of them wholly.
pub fn measure(comparisons: &mut [Comparison]) {
    for _ in 0..ROUNDS {
        for comparison in &mut *comparisons {
            comparison.model.sample();
            comparison.mpfr.sample();
        }
    }
}
