//! The engine programs that are recorded: every operation, flag and test of a word, plain and
//! rigorous, and what the release's compiler made of some kernels. Only a recording runs this.

use grossfloat_golden::{Precision, Rounded, Rounding};
use grossfloat_hdl::{
    Field,
    engine::layout::{condition, header, operand, setup, test, word},
};
use grossfloat_kernel::{Accuracy, Options};
use grossfloat_ports::{engine::packets, stream::Packet};

use super::{engine, kernels, packets::Noted, small};

const fn put(field: Field, value: u64) -> u64 {
    value << field.lsb
}

const CONSTANTS: [&str; 5] = ["0", "1", "2", "8", "0.1"];
const ZERO: u64 = put(operand::IS_CONSTANT, 1);
const ONE: u64 = ZERO + 1;
const TWO: u64 = ZERO + 2;
/// `prec` lies in the bits below this constant's leading one.
const FRAME: u64 = ZERO + 3;
const TENTH: u64 = ZERO + 4;
const ABS: u64 = put(operand::ABSOLUTE, 1);
const MINUS: u64 = put(operand::NEGATED, 1);

// A context has the two inputs, and then the outputs.
const A: u64 = 0;
const B: u64 = 1;
const FIRST_OUTPUT: u64 = 2;
const SPARE: u64 = 31;

const WHOLE: u64 = put(word::DIGITS, 4);
const UNBOUNDED: u64 = put(word::UNBOUNDED, 1);
const CHECKS: u64 = put(word::CHECKS, 1);
const JUMPS: u64 = put(word::JUMPS, 1);
const ROWS_MODE: u64 = put(word::MODE, word::ROWS_MODE);

const OPERATIONS: [(u64, [u64; 2]); 6] = [
    (word::SUM, [A, B]),
    (word::COPY, [A, B]),
    (word::PRODUCT, [A, B]),
    (word::LOW_PRODUCT, [A, B]),
    (word::QUOTIENT, [A, B]),
    (word::ROOT, [A, A]),
];

const PLAIN_ROWS: &str = "0.7 1.3, -13.71 0.1, 2.25 -2.25, 1.5 1.5, 0 -0, -0 0, 3 0, inf -inf, \
    nan 1, 1 nan, 1e38 1e30, 1e-30 -1e-30, 0x1.01p0 0x1p-20";
/// No bound here is near the edge of a doubt.
const RIGOROUS_ROWS: &str = "0.7 1.3, 2.25 -2.25, 1.5 1.5, 1000.1 -1000, 0.1 0.1, 0.1 -0.1, 3 0, \
    -2 3, inf 1";

fn word(op: u64, to: u64, [a, b]: [u64; 2], rest: u64) -> u64 {
    put(word::OP, op) | put(word::TO, to) | put(word::A, a) | put(word::B, b) | rest
}

/// Each word writes an output of its own.
fn outputs(words: impl IntoIterator<Item = (u64, [u64; 2], u64)>) -> Vec<u64> {
    let words = (FIRST_OUTPUT..).zip(words);
    let words = words.map(|(to, (op, operands, rest))| word(op, to, operands, rest));
    words.collect()
}

/// The one output has a bit for each of these words, from the top, that is set unless it jumps.
fn jumps(words: impl IntoIterator<Item = u64>) -> Vec<u64> {
    let mask = FIRST_OUTPUT;
    let mut code = vec![word(word::COPY, mask, [ONE, ZERO], WHOLE)];
    for jump in words {
        let target = put(word::TARGET, code.len() as u64 + 3);
        let add = |other| word(word::SUM, mask, [mask, other], WHOLE);
        code.extend([add(mask), jump | target, add(ONE)]);
    }
    code
}

fn comparisons(with: u64) -> Vec<u64> {
    let rest = WHOLE | put(word::MODE, word::TOWARD_ZERO);
    let compare = |on| word(word::COMPARISON, on | with, [A, B | MINUS], rest);
    let findings = (0..=condition::OPEN).map(|finding| 1 << finding);
    let signed = (0..3).map(|order| 1 << order | 1 << condition::SIGNED_ZEROS);
    let words = findings.chain(signed).chain([0, 0b11101]).map(compare);
    jumps(words.chain([compare(0) | JUMPS]))
}

fn tests(operations: &[(u64, [u64; 2])]) -> Vec<u64> {
    let mut words = Vec::new();
    for &(op, operands) in operations {
        for test in [test::NONE, test::ZERO, test::NEGATIVE, test::POSITIVE] {
            let tested = word(op, SPARE, operands, put(word::TEST, test));
            words.extend([tested, tested | JUMPS]);
        }
    }
    jumps(words)
}

/// Adds 1 to `a` until it is not below `b`.
fn counting() -> Vec<u64> {
    let (less, back) = (1 << condition::LESS, put(word::TARGET, 1));
    vec![
        word(word::COPY, FIRST_OUTPUT, [A, ZERO], WHOLE),
        word(word::SUM, FIRST_OUTPUT, [FIRST_OUTPUT, ONE], 0),
        word(
            word::COMPARISON,
            less,
            [FIRST_OUTPUT, B | MINUS],
            WHOLE | back,
        ),
    ]
}

fn number(text: &str) -> Rounded {
    Precision::full(small()).parse(text).unwrap()
}

/// The beats of these numbers, as the release's host writes them.
fn beats<'a>(texts: impl Iterator<Item = &'a str>) -> Packet {
    let kernel = grossfloat_kernel::Kernel::parse("input x; output x").unwrap();
    let compiled = kernel.compile(Options::new(small(), Accuracy::Bits(1)));
    let compiled = compiled.unwrap();
    let row = |text| packets::row(compiled.program(), &[number(text)]).unwrap();
    texts.flat_map(|text| row(text).split_off(1)).collect()
}

fn row(text: &str, entry: u64, digits: u64, mode: Rounding) -> Packet {
    let first = put(header::KIND, header::ROW)
        | put(header::ADDRESS, entry)
        | put(header::DIGITS, digits)
        | put(header::MODE, mode.code().into());
    [vec![first], beats(text.split_whitespace())].concat()
}

#[derive(Default)]
struct Session(Vec<Noted>);

impl Session {
    fn send(&mut self, note: String, packet: Packet) {
        let tag = self.0.len() as u16 + 1;
        self.0.push((note, packets::tagged(packet, tag)));
    }

    /// Loads the code in two parts, the later one first.
    fn load(&mut self, name: &str, code: &[u64], outputs: usize, bits: Option<u64>) {
        let (head, tail) = code.split_at(1);
        let at =
            |kind, address: usize| put(header::KIND, kind) | put(header::ADDRESS, address as _);
        for (address, words) in [(1, tail), (0, head)] {
            let packet = [&[at(header::CODE, address)], words].concat();
            self.send(format!("{name}: code"), packet);
        }
        let sizes = put(header::INPUTS, 2) | put(header::OUTPUTS, outputs as u64);
        let accuracy = bits.map_or(0, |it| put(setup::BITS, it) | put(setup::RIGOROUS, 1));
        let limits = put(setup::MAX_STEPS, 5) | accuracy;
        let packet = vec![at(header::SETUP, code.len()) | sizes, limits, 8, 500, 992];
        self.send(format!("{name}: setup"), packet);
    }

    fn plain(&mut self, name: &str, code: &[u64], outputs: usize) {
        self.load(name, code, outputs, None);
        let modes = Rounding::ALL.into_iter().cycle();
        for ((text, mode), digits) in PLAIN_ROWS.split(", ").zip(modes).zip((1..=4).cycle()) {
            self.send(format!("{name}: {text}"), row(text, 0, digits, mode));
        }
    }

    fn rigorous(&mut self, name: &str, code: &[u64], outputs: usize, bits: u64) {
        let name = format!("rigorous {name}");
        self.load(&name, code, outputs, Some(bits));
        for text in RIGOROUS_ROWS.split(", ") {
            let packet = row(text, 0, 1, Rounding::NearestEven);
            self.send(format!("{name}: {text}"), packet);
        }
    }

    fn arithmetic(&mut self) {
        let code = outputs(OPERATIONS.map(|(op, operands)| (op, operands, ROWS_MODE)));
        self.plain("operations", &code, code.len());
        for (op, operands) in OPERATIONS {
            let code = [
                word(op, SPARE, operands, 0),
                word(word::COPY, FIRST_OUTPUT, [SPARE, ZERO], WHOLE | CHECKS),
            ];
            self.rigorous(&format!("operation {op}"), &code, 1, 11);
        }
    }

    fn flags(&mut self) {
        let rounded = |mode, digits| put(word::MODE, mode) | put(word::DIGITS, digits);
        let frames = [FRAME, FRAME | MINUS];
        let code = outputs([
            (word::SUM, [A, TENTH], rounded(word::NEAREST, 1)),
            (
                word::SUM,
                [A | ABS, B | MINUS],
                rounded(word::TOWARD_ZERO, 2),
            ),
            (word::PRODUCT, [A | MINUS, B | ABS], rounded(word::ODD, 1)),
            (
                word::SUM,
                [TENTH | MINUS, B | ABS | MINUS],
                rounded(word::ODD, 3),
            ),
            (word::PRODUCT, [A, B], UNBOUNDED),
            (word::LOW_PRODUCT, [A, B], WHOLE | UNBOUNDED),
            (word::SUM, frames, WHOLE | put(word::READS_PREC, 1)),
            (word::SUM, [TWO, FRAME], WHOLE | put(word::SETS_PREC, 1)),
            (word::QUOTIENT, [ONE, A], CHECKS),
        ]);
        self.plain("flags", &code, code.len());
        self.rigorous("flags", &code, code.len(), 6);
    }

    fn control(&mut self) {
        self.plain("comparisons", &comparisons(0), 1);
        self.rigorous("comparisons", &comparisons(0), 1, 1);
        let lenient = comparisons(1 << condition::LENIENT);
        self.rigorous("lenient comparisons", &lenient, 1, 1);
        for (half, operations) in OPERATIONS.chunks(3).enumerate() {
            self.plain(&format!("tests {half}"), &tests(operations), 1);
        }
        self.rigorous("tests", &tests(&OPERATIONS[..3]), 1, 1);
        for bits in [None, Some(1)] {
            self.load("a loop", &counting(), 1, bits);
            for text in ["0 1", "0 6", "0 7", "0 inf"] {
                let packet = row(text, 0, 1, Rounding::NearestEven);
                self.send(format!("a loop: {text}"), packet);
            }
        }
        let code = [A, B].map(|it| word(word::COPY, FIRST_OUTPUT, [it, ZERO], 0));
        self.load(
            "an entry",
            &[code[0] | JUMPS | put(word::TARGET, 2), code[1]],
            1,
            None,
        );
        for entry in [0, 1] {
            self.send(format!("entry {entry}"), row("1 2", entry, 1, Rounding::Up));
        }
    }

    fn malformed(&mut self) {
        let sound = row("1 2", 0, 1, Rounding::Up);
        let flawed = [
            ("no kind", vec![0, 1]),
            ("cut short", sound[..sound.len() - 1].to_vec()),
            ("too long", [&sound[..], &[0]].concat()),
            ("no digits", row("1 2", 0, 0, Rounding::Up)),
            ("too many digits", row("1 2", 0, 5, Rounding::Up)),
            ("a sound row after these", sound),
            ("a barrier", packets::barrier()),
        ];
        for (note, packet) in flawed {
            self.send(note.to_owned(), packet);
        }
    }

    fn compiled(&mut self, file: &str, accuracy: Accuracy, rows: &str) {
        let compiled = kernels::source(file).compile(Options::new(small(), accuracy));
        let (compiled, name) = (compiled.unwrap(), format!("{file} {accuracy:?}"));
        for packet in packets::load(&engine(), compiled.program()).unwrap() {
            self.send(format!("{name}: load"), packet);
        }
        for text in rows.split(", ") {
            let inputs = text.split(' ').map(|it| compiled.input(it).unwrap());
            let packet = packets::row(compiled.program(), &inputs.collect::<Vec<_>>());
            self.send(format!("{name}: {text}"), packet.unwrap());
        }
    }
}

pub fn session() -> Vec<Noted> {
    let mut session = Session::default();
    session.send(
        "a row before any setup".into(),
        row("1 2", 0, 1, Rounding::Up),
    );
    for (address, text) in (0..).zip(CONSTANTS) {
        let first = put(header::KIND, header::CONSTANTS) | put(header::ADDRESS, address);
        let packet = [vec![first], beats([text].into_iter())].concat();
        session.send(format!("the constant {text}"), packet);
    }
    session.arithmetic();
    session.flags();
    session.control();
    session.malformed();
    for accuracy in [Accuracy::Digits(2), Accuracy::Bits(3)] {
        session.compiled("escape.gf", accuracy, "0 0, 0.3 0.9, 0.5 0.5, 2 2");
        session.compiled("operations.gf", accuracy, "1.5 -3, 2.25 0.5, 7 7");
        session.compiled("loops.gf", accuracy, "0, 5");
    }
    session.compiled("operations.gf", Accuracy::Digits(4), "0.1 0.3, nan 2, -0 0");
    session.compiled(
        "precision.gf",
        Accuracy::Digits(2),
        "0.7 2.9, 0.7 0, 0.7 99",
    );
    session.0
}
