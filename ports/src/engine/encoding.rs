//! The engine's program words, and the runs of them that stand for larger operations.

use grossfloat_hdl::Field;
use grossfloat_hdl::engine::{
    EngineConfig,
    layout::{
        MOST_CONTEXTS, REGISTER_WORDS,
        condition::{A_IS_NAN, EQUAL, GREATER, LENIENT, LESS, OPEN, SIGNED_ZEROS},
        operand, test, word,
    },
};
use grossfloat_kernel::machine::{Operand, Source};

use super::wire::{Wire, put};

/// The constant that every image starts with.
pub const ZERO: Operand = Operand::constant(0);
/// The registers that [`Assembler::fma`] works in.
pub const FMA_SCRATCH: usize = 5;

/// A program as a core holds it.
#[derive(Clone, Debug)]
pub struct Image {
    pub words: Vec<u64>,
    pub constants: Vec<Wire>,
    pub inputs: usize,
    pub outputs: usize,
    /// Of one context.
    pub registers: usize,
    pub max_steps: u32,
    /// The accuracy of a rigorous program.
    pub bits: Option<usize>,
}

impl Image {
    /// The first register of each context that a core has room for.
    pub fn bases(&self) -> impl Iterator<Item = usize> {
        let size = self.registers.max(1);
        let bases = (self.constants.len()..=REGISTER_WORDS - size).step_by(size);
        bases.take(MOST_CONTEXTS)
    }

    pub fn contexts(&self) -> usize {
        self.bases().count()
    }
}

/// A place in the program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Label(usize);

/// The fields of a word that say how its result is rounded.
#[derive(Clone, Copy)]
pub struct Finish(pub u64);

impl Finish {
    /// `digits` is 0 for the row's `prec`.
    pub const fn bounded(digits: usize, mode: u64) -> Self {
        Self(put(word::DIGITS, digits as u64) | put(word::MODE, mode))
    }

    /// The same with a flag of the word set.
    pub const fn with(self, flag: Field) -> Self {
        Self(self.0 | put(flag, 1))
    }
}

/// The fields of a word that say on which of its own results it jumps.
#[derive(Clone, Copy)]
pub struct Test(u64);

impl Test {
    pub const fn of(code: u64) -> Self {
        Self(put(word::TEST, code))
    }
}

impl std::ops::Not for Test {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ put(word::JUMPS, 1))
    }
}

pub struct Assembler {
    register_digits: usize,
    words: Vec<(u64, Option<Label>)>,
    places: Vec<usize>,
}

impl Assembler {
    pub fn new(config: &EngineConfig) -> Self {
        Self {
            register_digits: config.register_digits(),
            words: Vec::new(),
            places: Vec::new(),
        }
    }

    /// To all the digits of a register, and with no bound on the exponent.
    pub const fn whole(&self, mode: u64) -> Finish {
        Finish::bounded(self.register_digits, mode).with(word::UNBOUNDED)
    }

    pub fn label(&mut self) -> Label {
        self.places.push(0);
        Label(self.places.len() - 1)
    }

    /// Puts the label at the next word, and gives that word's address.
    pub fn place(&mut self, label: Label) -> usize {
        self.places[label.0] = self.words.len();
        self.words.len()
    }

    pub fn compute(&mut self, op: u64, to: usize, [a, b]: [Operand; 2], finish: Finish) {
        let fields = put(word::OP, op) | put(word::TO, to as u64) | finish.0;
        self.words.push((
            fields | put(word::A, bits_of(a)) | put(word::B, bits_of(b)),
            None,
        ));
    }

    /// The last word goes on at `target`, which costs nothing.
    pub fn then_jump(&mut self, target: Label) {
        self.then_jump_if(!Test::of(test::NONE), target);
    }

    /// The same, but only if its result passes the test.
    pub fn then_jump_if(&mut self, test: Test, target: Label) {
        let last = self.words.last_mut().expect("a jump follows a word");
        *last = (last.0 | test.0, Some(target));
    }

    /// Whether the last word has no target of its own.
    pub fn can_add_jump(&self) -> bool {
        self.words.last().is_some_and(|last| last.1.is_none())
    }

    pub fn branch(&mut self, [a, b]: [Operand; 2], conditions: &[usize], target: Label) {
        let conditions = conditions.iter().map(|bit| 1 << bit).sum();
        let finish = Finish::bounded(self.register_digits, word::TOWARD_ZERO);
        self.compute(word::COMPARISON, conditions, [a, -b], finish);
        self.words.last_mut().expect("it was just added").1 = Some(target);
    }

    pub fn jump(&mut self, target: Label) {
        self.branch([ZERO; 2], &[], target);
        self.then_jump(target);
    }

    /// `min` or `max`, and then `exit` or the next word. Only a rigorous order can be open.
    pub fn choose(&mut self, choice: &Choice, exit: Label) {
        let [a, b] = choice.operands;
        let loses = if choice.is_max { LESS } else { GREATER };
        let pick = |code: &mut Self, radii: [Operand; 2]| {
            let takes_b = code.label();
            code.branch([a, b], &[loses, A_IS_NAN, SIGNED_ZEROS, LENIENT], takes_b);
            code.compute(word::COPY, choice.to, [a, radii[0]], choice.finish);
            code.then_jump(exit);
            code.place(takes_b);
            code.compute(word::COPY, choice.to, [b, radii[1]], choice.finish);
        };
        if choice.is_rigorous {
            let undecided = self.label();
            self.branch([a, b], &[OPEN, LENIENT], undecided);
            pick(self, [ZERO; 2]);
            self.then_jump(exit);
            self.place(undecided);
            pick(self, [b, a]);
        } else {
            pick(self, [ZERO; 2]);
        }
    }

    /// `a·b + c`, rounded once, after Boldo and Melquiond: the two errors of `high + c` are summed
    /// to odd, which keeps all that the last rounding needs.
    pub fn fma(
        &mut self,
        to: usize,
        [a, b, c]: [Operand; 3],
        scratch: usize,
        finish: Finish,
        exit: Label,
    ) {
        let places: [usize; FMA_SCRATCH] = std::array::from_fn(|at| scratch + at);
        let [high, low, sum, u, v] = places.map(Operand::register);
        let [to_high, to_low, to_sum, to_u, to_v] = places;
        let (nearest, plain) = (self.whole(word::NEAREST), self.label());
        self.compute(
            word::PRODUCT,
            to_high,
            [a, b],
            self.whole(word::TOWARD_ZERO),
        );
        self.compute(word::LOW_PRODUCT, to_low, [a, b], nearest);
        self.branch([low, ZERO], &[EQUAL], plain);
        self.compute(word::SUM, to_sum, [high, c], nearest);
        self.compute(word::SUM, to_u, [sum, -high], nearest);
        self.compute(word::SUM, to_v, [sum, -u], nearest);
        self.branch([v, v], &[A_IS_NAN], plain);
        self.compute(word::SUM, to_v, [high, -v], nearest);
        self.compute(word::SUM, to_u, [c, -u], nearest);
        self.compute(word::SUM, to_u, [u, v], nearest);
        self.compute(word::SUM, to_u, [u, low], self.whole(word::ODD));
        self.compute(word::SUM, to, [sum, u], finish);
        self.then_jump(exit);
        self.place(plain);
        self.compute(word::SUM, to, [high, c], finish);
    }

    pub fn finish(self) -> Vec<u64> {
        let linked = |(fields, target): (u64, Option<Label>)| {
            fields | target.map_or(0, |label| put(word::TARGET, self.places[label.0] as u64))
        };
        self.words.iter().copied().map(linked).collect()
    }
}

pub struct Choice {
    pub is_max: bool,
    pub to: usize,
    pub operands: [Operand; 2],
    pub finish: Finish,
    pub is_rigorous: bool,
}

fn bits_of(read: Operand) -> u64 {
    let (index, is_constant) = match read.source {
        Source::Register(index) => (index, false),
        Source::Constant(index) => (index, true),
    };
    put(operand::INDEX, index as u64)
        | put(operand::IS_CONSTANT, is_constant.into())
        | put(operand::ABSOLUTE, read.absolute.into())
        | put(operand::NEGATED, read.negated.into())
}
