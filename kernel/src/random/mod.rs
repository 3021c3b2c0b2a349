//! Random kernels and rows, to test the compiler, the model and the engine with.

mod larger;

use fastrand::Rng;
use grossfloat_golden::Format;

const NAMES: [&str; 6] = ["a", "b", "c", "u", "v", "w"];
const RELATIONS: [&str; 6] = ["<", "<=", "==", "!=", ">=", ">"];
const PLAIN: [&str; 10] = ["0", "1", "1", "2", "3", "4", "0.5", "0.75", "0.1", "0.3"];

/// A seeded source of small kernels, and of rows for them.
///
/// They lean towards what is hard: cancellation, comparisons at equality, division by nearly zero,
/// and the ends of the format's range. Loops count to six at most, so they end in any format that
/// can count that far.
///
/// ```
/// use grossfloat_golden::Format;
/// use grossfloat_kernel::{Kernel, random::Generator};
///
/// let mut generator = Generator::new(Format::default(), 7);
/// let kernel = Kernel::parse(&generator.kernel())?;
/// let row = generator.row(kernel.inputs().len());
/// # Ok::<(), grossfloat_kernel::SourceError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    rng: Rng,
    format: Format,
    chooses_precision: bool,
    divides: bool,
    /// The first so many of `NAMES` have values.
    named: usize,
    /// The kernel's constants. They are few, so that equal values meet.
    constants: Vec<String>,
    /// Whether the larger language is asked for, and whether the code in hand may use it.
    has_larger: bool,
    is_larger: bool,
    calls_library: bool,
    /// Picks the kernel's function from the library.
    routine: usize,
    /// Those of the `for` loops around the code in hand.
    counters: Vec<String>,
}

impl Generator {
    pub fn new(format: Format, seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            format,
            chooses_precision: false,
            divides: true,
            named: 0,
            constants: Vec::new(),
            has_larger: false,
            is_larger: false,
            calls_library: false,
            routine: 0,
            counters: Vec::new(),
        }
    }

    /// Leaves out quotients, square roots and negative powers.
    #[must_use]
    pub fn without_division(self) -> Self {
        Self {
            divides: false,
            ..self
        }
    }

    /// Adds `for`, arrays, functions and complex numbers, if the format can count their elements.
    #[must_use]
    pub fn with_larger_language(self) -> Self {
        let has_larger = Self::has_larger_language(self.format);
        Self { has_larger, ..self }
    }

    /// Whether the format can count the elements of the random kernels' arrays.
    pub const fn has_larger_language(format: Format) -> bool {
        format.max_bits() >= 8 && format.emax() >= 7
    }

    /// Adds the library's functions to the larger language, if the format has them.
    #[must_use]
    pub fn with_library(self) -> Self {
        Self {
            calls_library: true,
            ..self.with_larger_language()
        }
    }

    /// The source of a kernel that may use `prec` and `round`.
    pub fn kernel(&mut self) -> String {
        self.chooses_precision = self.rng.u8(..4) > 0;
        self.source()
    }

    /// The source of a kernel that uses neither, and so can be run to a number of bits.
    pub fn exact_kernel(&mut self) -> String {
        self.chooses_precision = false;
        self.source()
    }

    /// The text of each input of a row.
    pub fn row(&mut self, inputs: usize) -> Vec<String> {
        let mut row: Vec<String> = Vec::new();
        for _ in 0..inputs {
            let text = match self.rng.u8(..40) {
                0 => self.pick(&["inf", "-inf", "nan", "-0"]).to_owned(),
                _ if self.has_larger && row.is_empty() && self.rng.u8(..8) > 0 => {
                    self.rng.u8(1..=5).to_string()
                }
                1..8 if !row.is_empty() => row[self.rng.usize(..row.len())].clone(),
                8..18 => format!("-{}", self.magnitude()),
                _ => self.magnitude(),
            };
            row.push(text);
        }
        row
    }

    fn source(&mut self) -> String {
        self.constants = (0..3).map(|_| self.magnitude()).collect();
        if self.rng.bool() {
            self.constants[1] = self.twin(&self.constants[0].clone());
        }
        (self.named, self.is_larger) = (self.rng.usize(1..=3), false);
        let mut source = format!("input {}\n", NAMES[..self.named].join(", "));
        if self.has_larger {
            source = format!(
                "input n, V[5]\n{source}{}{}",
                self.functions(),
                self.aggregates()
            );
            (self.is_larger, self.routine) = (true, self.rng.usize(..));
        }
        for _ in 0..self.rng.usize(1..=3) {
            source += &format!("{} = {}\n", NAMES[self.named], self.expression(2));
            self.named += 1;
        }
        source += &self.block(2);
        let mut outputs = NAMES[..self.named].to_vec();
        outputs.extend(self.chooses_precision.then_some("prec"));
        outputs.extend(["V", "W", "A", "z"].iter().filter(|_| self.has_larger));
        self.rng.shuffle(&mut outputs);
        outputs.truncate(self.rng.usize(1..=3));
        source + "output " + &outputs.join(", ") + "\n"
    }

    fn block(&mut self, depth: usize) -> String {
        (0..self.rng.usize(1..=depth + 1))
            .map(|_| self.statement(depth) + "\n")
            .collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        if self.is_larger && self.rng.bool() {
            return self.larger_statement(depth);
        }
        let (x, y, z) = (self.name(), self.name(), self.name());
        match self.rng.u8(..12) {
            0..3 if depth > 0 => {
                let mut text = format!("if {}\n{}", self.condition(1), self.block(depth - 1));
                if self.rng.u8(..3) == 0 {
                    text += &format!("elseif {}\n{}", self.condition(1), self.block(0));
                }
                if self.rng.bool() {
                    text += &format!("else\n{}", self.block(0));
                }
                text + "end"
            }
            3..6 if depth > 0 => {
                let (k, turns) = (format!("k{depth}"), self.rng.u8(..=4));
                let also = match self.rng.u8(..3) {
                    0 => format!(" && ({})", self.condition(1)),
                    _ => String::new(),
                };
                // A `continue` would pass over the sum that ends the loop.
                let outer = std::mem::take(&mut self.counters);
                let body = self.block(depth - 1);
                self.counters = outer;
                let (first, below, step) = match self.rng.u8(..3) {
                    0 => (
                        self.pick(&["1", "2", "-0", "0.5"]),
                        "<=",
                        self.rng.u8(1..=2),
                    ),
                    _ => ("0", "<", 1),
                };
                let after = match self.rng.u8(..3) {
                    0 => format!("; {x} = {k}"),
                    _ => String::new(),
                };
                format!(
                    "{k} = {first}\nwhile {k} {below} {turns}{also}\n{body}{k} = {k} + {step}\nend{after}"
                )
            }
            6 => format!(
                "t = {x}; {x} = {}{y}; {y} = {z}; {z} = t",
                self.pick(&["", "", "-"])
            ),
            7 if self.chooses_precision => format!("prec = {}", self.digits()),
            8 => format!("{x} = {}", self.expression(0)),
            _ => format!("{x} = {}", self.expression(2)),
        }
    }

    fn condition(&mut self, depth: usize) -> String {
        let relation = self.pick(&RELATIONS);
        match self.rng.u8(..10) {
            0 if depth > 0 => format!("!({})", self.condition(depth)),
            1..4 if depth > 0 => {
                let (first, join) = (self.condition(depth - 1), self.pick(&["&&", "||"]));
                format!("{first} {join} {}", self.condition(depth))
            }
            // Equal in exact arithmetic, and often not after rounding.
            4 => format!("({0} + {1}) - {1} {relation} {0}", self.leaf(), self.leaf()),
            7 => format!("{} {relation} {}", self.constants[0], self.constants[1]),
            5 | 6 => format!("{} {relation} 0", self.expression(depth)),
            _ => format!("{} {relation} {}", self.expression(1), self.expression(0)),
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return match self.rng.u8(..10) {
                0 => format!("(-{})", self.leaf()),
                1 => format!("abs({})", self.leaf()),
                _ => self.leaf(),
            };
        }
        let [x, y, z] = [(); 3].map(|()| {
            let depth = self.rng.usize(..depth);
            self.expression(depth)
        });
        match self.rng.u8(..24) {
            0..3 => format!("({x} + {y})"),
            3..6 => format!("({x} - {y})"),
            6 => format!("({x} + {y} - {x})"),
            7 => format!("fma({x}, {y}, {z})"),
            8 => format!("fma({x}, {y}, -({x}*{y}))"),
            9 => format!("min({x}, {y})"),
            10 => format!("max({x}, {y})"),
            11 => format!("(-abs({x} - {y}))"),
            12 => format!(
                "({x}^{})",
                self.rng.i8(if self.divides { -3 } else { 0 }..=5)
            ),
            20 => format!("({} - {})", self.constants[0], self.constants[1]),
            13 | 14 if self.divides => format!("({x} / {y})"),
            15 if self.divides => format!("({x} / ({y} + {z} - {y}))"),
            16 if self.divides => format!("sqrt({}({x}))", self.pick(&["abs", "abs", ""])),
            17..20 if self.chooses_precision => {
                format!("round({}, {})", self.expression(depth), self.digits())
            }
            _ => format!("({x} * {y})"),
        }
    }

    /// An expression for a length, which is sometimes out of range or no integer.
    fn digits(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => "prec + 1".into(),
            1 => "prec - 1".into(),
            2 => self.expression(0),
            _ => self.rng.usize(..self.format.max_digits() + 2).to_string(),
        }
    }

    fn leaf(&mut self) -> String {
        match self.rng.u8(..16) {
            0..3 => self.constants[self.rng.usize(..self.constants.len())].clone(),
            3 if self.chooses_precision => "prec".into(),
            4..8 if self.is_larger => self.larger_leaf(),
            _ => self.name().into(),
        }
    }

    /// A number that rounds as this one does, and mostly is not the same.
    fn twin(&mut self, text: &str) -> String {
        let (digits, exponent) = text.split_at(
            text.find(if text.contains('x') { 'p' } else { 'e' })
                .unwrap_or(text.len()),
        );
        let point = if digits.contains('.') { "" } else { "." };
        let zeros = "0".repeat(self.format.max_bits() / 3 + 2);
        format!(
            "{digits}{point}{zeros}{}{exponent}",
            self.pick(&[0, 1, 1, 7])
        )
    }

    fn name(&mut self) -> &'static str {
        self.pick(&NAMES[..self.named])
    }

    fn magnitude(&mut self) -> String {
        let (bits, emax) = (self.format.max_bits() as i32, self.format.emax());
        let exponent = match self.rng.u8(..16) {
            0..6 => return self.pick(&PLAIN).into(),
            6..8 => return format!("{}e{}", self.rng.u32(1..1000), self.rng.i8(-3..=0)),
            // Next to one.
            8 => {
                return format!(
                    "0x1.{}1p0",
                    "0".repeat(self.rng.usize(..=bits as usize / 4))
                );
            }
            9 => self.pick(&[emax, -emax, emax / 2, -emax / 2]) + self.rng.i32(-1..=1),
            10..12 => self.rng.i32(-bits..=bits).clamp(-emax, emax),
            _ => self.rng.i32(-2..=2),
        };
        let most = self.pick(&[1, self.format.digit_bits() / 4, bits as usize / 4 + 1]);
        let fraction: String = (0..self.rng.usize(..=most))
            .map(|_| self.rng.digit(16))
            .collect();
        format!("0x1.{fraction}p{exponent}")
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }
}
