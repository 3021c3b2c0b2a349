//! Random uses of the larger language: `for`, arrays, functions and complex numbers.

use super::Generator;
use crate::{
    library,
    syntax::{Builtin, FUNCTIONS, Meaning},
};

impl Generator {
    /// Two functions of numbers, of which one is large enough to be called, and one of an array.
    pub(super) fn functions(&mut self) -> String {
        let (outer, is_larger) = (self.named, std::mem::take(&mut self.is_larger));
        self.named = 2;
        let short = self.expression(1);
        let (first, early, rest) = (self.block(1), self.condition(1), self.block(1));
        let [x, y, z] = [(); 3].map(|()| self.expression(2));
        let text = format!(
            "f(a, b) = {short}\n\
             function g(a, b)\n{first}if {early}\nreturn {x}\nend\n{rest}return f({y}, {z})\nend\n\
             function h(a, V)\nV[2] += a\nfor k = length(V):-2:1\na = a*V[k] + V[end]\nend\nreturn a\nend\n"
        );
        (self.named, self.is_larger) = (outer, is_larger);
        text
    }

    /// What gives the arrays and the complex number their first values.
    pub(super) fn aggregates(&mut self) -> String {
        let is_larger = std::mem::take(&mut self.is_larger);
        let [x, y, z] = [(); 3].map(|()| self.expression(1));
        let table = [(); 5].map(|()| self.magnitude()).join(", ");
        self.is_larger = is_larger;
        format!("W = [{x}, 1, {y}, 0.1, {z}]\nC = [{table}]\nA = zeros(5, 2)\nz = {x} + {y}*im\n")
    }

    pub(super) fn larger_statement(&mut self, depth: usize) -> String {
        let (x, y, value) = (self.name(), self.name(), self.expression(1));
        match self.rng.u8(..16) {
            0..4 if depth > 0 => self.counted_loop(depth),
            4 | 5 if !self.counters.is_empty() => {
                format!(
                    "if {}\n{}\nend",
                    self.condition(0),
                    self.pick(&["break", "continue"])
                )
            }
            6 | 7 => format!(
                "{}[{}] {}= {value}",
                self.pick(&["V", "W"]),
                self.index(),
                self.pick(&["", "+", "*"])
            ),
            8 => format!("A[{}, {}] -= {value}", self.index(), self.rng.u8(1..=2)),
            9 => {
                let arrays = [
                    format!("V = W*{x} - V"),
                    format!("W = {y}*C"),
                    "V, W = -W, V".into(),
                    "W = V".into(),
                ];
                arrays[self.rng.usize(..arrays.len())].clone()
            }
            10 => format!("V[{}], {x}, {y} = {y}, {value}, {x}", self.index()),
            11 => format!(
                "z = z*{} {} {x}",
                self.pick(&["z", "conj(z)", "im", y]),
                self.pick(&["+", "-"])
            ),
            12 if !self.counters.is_empty() => format!(
                "{x} = {}",
                self.counters[self.rng.usize(..self.counters.len())]
            ),
            _ => format!(
                "{x} {}= {}",
                self.pick(&["+", "-", "*"]),
                self.larger_leaf()
            ),
        }
    }

    fn counted_loop(&mut self, depth: usize) -> String {
        let counter = format!("j{depth}");
        let last = self.counters.last().cloned().unwrap_or("3".into());
        let ranges = [
            "1:4",
            "4:-1:1",
            "1:2:4",
            "2:1",
            "1:length(V) - 1",
            &format!("1:{last}"),
            "1:min(n, 4)",
        ];
        let range = ranges[self.rng.usize(..ranges.len())].to_owned();
        self.counters.push(counter.clone());
        let body = self.block(depth - 1);
        self.counters.pop();
        format!("for {counter} = {range}\n{body}end")
    }

    pub(super) fn larger_leaf(&mut self) -> String {
        let (x, y) = (self.name(), self.name());
        match self.rng.u8(..12) {
            0 => format!("f({x}, {y})"),
            1 | 2 => format!("g({x}, {})", self.leaf()),
            3 => format!("h({x}, {})", self.pick(&["V", "C", "W + V"])),
            4 => format!("{}(z)", self.pick(&["real", "imag", "abs2"])),
            5 => format!("A[{}, {}]", self.index(), self.rng.u8(1..=2)),
            6 | 7 if self.calls_library && library::check_format("", self.format).is_ok() => {
                self.library_call()
            }
            _ => format!("{}[{}]", self.pick(&["V", "W", "C"]), self.index()),
        }
    }

    /// One function serves a whole kernel, so that the engine can hold it.
    fn library_call(&mut self) -> String {
        let is_routine =
            |it: &&Builtin| matches!(it.meaning, Meaning::Exact | Meaning::Rounded | Meaning::Pow);
        let routines: Vec<_> = FUNCTIONS.iter().filter(is_routine).collect();
        let function = routines[self.routine % routines.len()];
        let arguments: Vec<_> = (0..*function.arguments.start())
            .map(|_| self.name())
            .collect();
        let call = format!("{}({})", function.name, arguments.join(", "));
        match self.rng.u8(..6) {
            0 => format!("widen({call}, eps)"),
            1 => format!("mid({call})"),
            _ => call,
        }
    }

    /// For an array of five. The input `n` is often no index.
    fn index(&mut self) -> String {
        let counter = self.rng.choice(&self.counters).cloned();
        match (self.rng.u8(..24), counter) {
            (0, _) => "n".into(),
            (1..8, Some(counter)) => counter,
            (8..12, Some(counter)) => format!("{counter} + 1"),
            (12..16, Some(counter)) => format!("5 - {counter}"),
            _ => self.rng.u8(1..=5).to_string(),
        }
    }
}
