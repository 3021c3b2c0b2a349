//! The problems. Another takes an entry here, and its kernel and a line in `benches/peers`.

use fastrand::Rng;

/// What `grossfloat kernel` is asked for.
#[derive(Clone, Copy)]
pub enum Accuracy {
    Digits(u32),
    Bits(u32),
}

pub struct Problem {
    pub name: &'static str,
    /// A file in `examples/kernels`.
    pub kernel: &'static str,
    pub accuracy: Accuracy,
    pub rows: Vec<Vec<f64>>,
}

impl Problem {
    /// The rows as a table, in decimals that read back as the same doubles.
    pub fn table(&self) -> String {
        let line = |row: &Vec<f64>| {
            let cells: Vec<_> = row.iter().map(|value| format!("{value:e}")).collect();
            cells.join(" ") + "\n"
        };
        self.rows.iter().map(line).collect()
    }
}

pub fn all(count: usize) -> Vec<Problem> {
    use Accuracy::{Bits, Digits};

    let starts = |count| uniform(count, &[(1.5, 3.0)]);
    let plane = || uniform(count, &[(-2.0, 0.5), (-1.25, 1.25)]);
    let points = uniform(count, &[(0.0, 1.0); 8]);
    // The corners of a rectangle lie on one circle.
    let corners = |row: &Vec<f64>| [0, 1, 2, 1, 2, 3, 0, 3].map(|at| row[at]).to_vec();
    let rectangles = points.iter().map(corners).collect();
    // A row of newton-fixed.gf takes so many cycles that a whole batch is too slow to simulate.
    let few = count.div_ceil(16);

    let entries = [
        ("newton", "newton.gf", Digits(5), starts(count)),
        ("newton-one-row", "newton.gf", Digits(5), starts(1)),
        ("newton-fixed", "newton-fixed.gf", Digits(5), starts(few)),
        ("escape-1", "escape.gf", Digits(1), plane()),
        ("escape-2", "escape.gf", Digits(2), plane()),
        ("escape-4", "escape.gf", Digits(4), plane()),
        ("escape-proved", "escape.gf", Bits(1), plane()),
        ("incircle", "incircle.gf", Bits(1), points),
        ("incircle-zero", "incircle.gf", Bits(1), rectangles),
    ];
    let problem = |(name, kernel, accuracy, rows)| Problem {
        name,
        kernel,
        accuracy,
        rows,
    };
    entries.map(problem).into()
}

/// Rows with a column for each range.
fn uniform(count: usize, ranges: &[(f64, f64)]) -> Vec<Vec<f64>> {
    let mut rng = Rng::with_seed(1);
    let mut draw = |(low, high): &(f64, f64)| low + (high - low) * rng.f64();
    (0..count)
        .map(|_| ranges.iter().map(&mut draw).collect())
        .collect()
}
