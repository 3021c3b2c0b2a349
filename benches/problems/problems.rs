//! The problems. Another takes an entry here, and its kernel and a line in `benches/peers`.

use std::{fs, io, path::Path};

use fastrand::Rng;

/// What `grossfloat kernel` is asked for.
#[derive(Clone, Copy)]
pub enum Accuracy {
    Digits(u32),
    Bits(u32),
}

pub struct Problem {
    pub name: &'static str,
    /// A file in `examples/kernels`, or the name of a function.
    kernel: &'static str,
    pub accuracy: Accuracy,
    pub rows: Vec<Vec<f64>>,
}

impl Problem {
    pub fn source(&self) -> io::Result<String> {
        let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/kernels");
        match self.kernel.ends_with(".gf") {
            true => fs::read_to_string(examples.join(self.kernel)),
            false => Ok(format!("input x; y = {}(x); output y", self.kernel)),
        }
    }

    /// The numbers of `table c`, if the kernel has it.
    pub fn shared_table(&self) -> Option<String> {
        (self.kernel == "series.gf").then(|| (0..32).map(|k| format!("0x1p-{k}\n")).collect())
    }

    /// The rows as a table, in decimals that read back as the same doubles.
    pub fn table(&self) -> String {
        let line = |row: &Vec<f64>| {
            let cells: Vec<_> = row.iter().map(|value| format!("{value:e}")).collect();
            cells.join(" ") + "\n"
        };
        self.rows.iter().map(line).collect()
    }
}

/// A kernel's own pipeline, with the rate at which it routed.
#[derive(Clone, Copy)]
pub struct Core {
    pub flags: &'static str,
    pub mhz: f64,
    /// Its batch is the engine's so many times over, since a pipeline takes longer to fill.
    pub repeats: usize,
}

/// Those of `docs/measurements.md`.
pub fn core_of(problem: &str) -> Option<Core> {
    let (flags, mhz, repeats) = match problem {
        "horner-1" => ("", 118.6, 20),
        "horner-2" => ("--interval=4", 102.5, 20),
        "escape-2" => ("--copies=2", 80.5, 20),
        "incircle" => ("--interval=2", 103.8, 20),
        "incircle-zero" => ("--interval=2", 103.8, 1),
        _ => return None,
    };
    Some(Core {
        flags,
        mhz,
        repeats,
    })
}

/// In-circle rows, of which about this share lie on one circle and so are in doubt at one digit.
pub fn incircle_with_doubts(count: usize, share: f64) -> Problem {
    let mut rng = Rng::with_seed(2);
    let mut rows = uniform(count, &[(0.0, 1.0); 8]);
    for row in rows.iter_mut().filter(|_| rng.f64() < share) {
        *row = corners(row);
    }
    Problem {
        name: "incircle",
        kernel: "incircle.gf",
        accuracy: Accuracy::Bits(1),
        rows,
    }
}

/// The corners of a rectangle lie on one circle.
fn corners(row: &[f64]) -> Vec<f64> {
    [0, 1, 2, 1, 2, 3, 0, 3].map(|at| row[at]).to_vec()
}

pub fn all(count: usize) -> Vec<Problem> {
    use Accuracy::{Bits, Digits};

    let starts = |count| uniform(count, &[(1.5, 3.0)]);
    let plane = || uniform(count, &[(-2.0, 0.5), (-1.25, 1.25)]);
    let points = uniform(count, &[(0.0, 1.0); 8]);
    let rectangles = points.iter().map(|row| corners(row)).collect();
    // Some rows take so many cycles that a whole batch is too slow to simulate.
    let few = count.div_ceil(16);
    let (unit, arguments) = (
        || uniform(count, &[(-1.0, 1.0)]),
        || uniform(count, &[(0.1, 20.0)]),
    );
    let orbits = uniform(count.div_ceil(4), &[(0.01, 3.0), (0.0, 0.99)]);
    let markets = [
        (100.0, 100.0),
        (50.0, 400.0),
        (0.05, 2.0),
        (0.0, 0.1),
        (0.05, 0.5),
    ];
    let monic = [&[(1.0, 1.0)][..], &[(-1.0, 1.0); 8]].concat();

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
        ("horner-1", "horner.gf", Digits(1), unit()),
        ("horner-2", "horner.gf", Digits(2), unit()),
        ("series", "series.gf", Digits(2), unit()),
        // Beyond 30, the series cancels so far that two digits leave no double.
        (
            "bessel",
            "bessel.gf",
            Digits(2),
            uniform(count, &[(0.0, 30.0)]),
        ),
        ("kepler", "kepler.gf", Digits(2), orbits),
        (
            "option",
            "option.gf",
            Digits(2),
            uniform(count.div_ceil(4), &markets),
        ),
        (
            "lorenz",
            "lorenz.gf",
            Digits(2),
            uniform(count.div_ceil(42), &[(1.0, 10.0); 3]),
        ),
        (
            "roots",
            "roots.gf",
            Digits(2),
            uniform(count.div_ceil(24), &monic),
        ),
        ("exp-1", "exp", Digits(1), arguments()),
        ("exp-2", "exp", Digits(2), arguments()),
        ("log-1", "log", Digits(1), arguments()),
        ("log-2", "log", Digits(2), arguments()),
        ("sin-1", "sin", Digits(1), arguments()),
        ("sin-2", "sin", Digits(2), arguments()),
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
