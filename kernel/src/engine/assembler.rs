//! Turns the statements of an [`Assembly`] into the engine's words.

use std::collections::HashMap;

use grossfloat_golden::{Flags, Kind, Number, Op, Rounded};

use super::{
    assembly::{Assembly, Comparison, Label, Length, Statement, admit},
    code::Code,
    conditions::{condition, findings},
    folding::Item,
    image::{AssemblyError, Constant, Image, Target},
    quotient::LongDivision,
    runs::FMA_SCRATCH,
    word::{Condition, Findings, Finish, Flow, Mode, Opcode, Sign, Variant, Word},
};
use crate::{
    Accuracy,
    operand::{Operand, Operation, Source},
};

/// Long division takes eight slots for each digit, and the wide divider one or two cycles a bit.
const LEAST_LONG_DIVISION_DIGIT_BITS: usize = 16;
/// Its routine has eight words for each digit.
const MOST_LONG_DIVISION_DIGITS: usize = 32;
/// It takes a row four times as long as the wide divider does, so it needs rows to overlap.
const LEAST_LONG_DIVISION_CONTEXTS: usize = 5;

/// The program for an engine, or why that cannot hold it.
pub fn assemble(assembly: &Assembly, target: &Target) -> Result<Image, AssemblyError> {
    let format = assembly.format;
    let divides_by_digits = target.has_long_words
        && target.has(Op::Fma)
        && format.digit_bits() >= LEAST_LONG_DIVISION_DIGIT_BITS
        && (2..=MOST_LONG_DIVISION_DIGITS).contains(&format.max_digits());
    if divides_by_digits
        && let Ok(image) = Assembler::new(assembly, target, true).finish()
        && image.contexts(target.registers) >= LEAST_LONG_DIVISION_CONTEXTS
    {
        return Ok(image);
    }
    Assembler::new(assembly, target, false).finish()
}

/// A row has the program's registers, and then scratch. The assembler's constants come last too.
struct Assembler<'a> {
    assembly: &'a Assembly,
    target: &'a Target,
    code: Code,
    constants: Vec<Constant>,
    labels: HashMap<Label, Label>,
    scratch_used: usize,
    has_radii: bool,
    /// `prec`, if no row can change it.
    fixed_prec: Option<usize>,
    division: Option<LongDivision>,
    /// The most digits that long division is asked for.
    longest_quotient: usize,
}

impl<'a> Assembler<'a> {
    fn new(assembly: &'a Assembly, target: &'a Target, divides_by_digits: bool) -> Self {
        let given = assembly.constants.iter();
        let given = given.map(|it| Constant::Given(admit(assembly.accuracy, it)));
        let mut code = Code::new(assembly.format, Operand::constant(assembly.constants.len()));
        let has_radii = matches!(assembly.accuracy, Accuracy::Bits(_));
        let sets_prec = |it: &Statement| matches!(it, Statement::SetPrec { .. });
        Self {
            assembly,
            target,
            constants: given.chain([Constant::integer(0)]).collect(),
            labels: HashMap::new(),
            scratch_used: 0,
            has_radii,
            fixed_prec: match assembly.accuracy {
                Accuracy::Digits(prec) if !assembly.statements.iter().any(sets_prec) => Some(prec),
                _ => None,
            },
            division: divides_by_digits.then(|| LongDivision {
                entry: code.label(),
                scratch: assembly.registers,
                has_radii,
            }),
            longest_quotient: 0,
            code,
        }
    }

    fn finish(mut self) -> Result<Image, AssemblyError> {
        let Assembly { statements, .. } = self.assembly;
        check_labels(statements)?;
        statements.iter().for_each(|it| self.statement(*it));
        let depths = statements.iter().filter_map(|it| match it {
            Statement::Call { depth, .. } => Some(depth + 1),
            _ => None,
        });
        let mut depth = depths.max().unwrap_or(0);
        if let Some(division) = self.division.filter(|_| self.longest_quotient > 0) {
            let (end, one) = (self.code.label(), self.integer(1));
            self.code.jump(end);
            division.define(&mut self.code, self.longest_quotient, one);
            self.code.place(end);
            depth += 1;
        }
        if depth > Target::MOST_DEPTH {
            return Err(AssemblyError::TooLargeForAny {
                what: "calls within each other",
                needed: depth,
                most: Target::MOST_DEPTH,
            });
        }
        let (mut words, _) = self.code.finish(&[]);
        words.iter_mut().try_for_each(|it| suit(it, self.target))?;
        // A row keeps a return address under each register, and its counts under a pair of them.
        let least = depth.max(if self.target.has_long_words { 2 } else { 1 });
        let image = Image {
            format: self.assembly.format,
            accuracy: self.assembly.accuracy,
            max_steps: self.assembly.max_steps,
            inputs: self.assembly.inputs,
            outputs: self.assembly.outputs,
            registers: least.max(self.assembly.registers + self.scratch_used),
            constants: self.constants,
            words,
            has_long_words: self.target.has_long_words,
        };
        image.check_size(self.target)?;
        Ok(image)
    }

    fn label(&mut self, label: Label) -> Label {
        *self
            .labels
            .entry(label)
            .or_insert_with(|| self.code.label())
    }

    fn scratch(&mut self, count: usize) -> usize {
        self.scratch_used = self.scratch_used.max(count);
        self.assembly.registers
    }

    fn constant(&mut self, constant: Constant) -> Operand {
        let first = self.assembly.constants.len();
        let found = self.constants[first..]
            .iter()
            .position(|it| *it == constant);
        Operand::constant(found.map(|at| first + at).unwrap_or_else(|| {
            self.constants.push(constant);
            self.constants.len() - 1
        }))
    }

    fn integer(&mut self, integer: usize) -> Operand {
        self.constant(Constant::integer(integer as u64))
    }

    /// The power of two below whose bit a length is read and set.
    fn length_frame(&self) -> usize {
        2 << self.code.register_digits.ilog2()
    }

    /// The number whose sum with a signed integer of `bits` bits has that, biased, below its
    /// leading bit.
    fn signed_frame(&mut self, bits: usize) -> Operand {
        let scale = bits as i64 - 1;
        self.constant(Constant::Scaled { integer: 3, scale })
    }

    /// A copy with no doubt. Without radii there is none anyway.
    fn moved(&self, to: usize, from: Operand) -> Word {
        Word {
            quiet: self.has_radii,
            ..self.code.copy(to, from)
        }
    }

    fn statement(&mut self, statement: Statement) {
        let (zero, exact) = (self.code.zero, self.code.whole(Mode::Nearest));
        let word = match statement {
            Statement::Label(label) => {
                let label = self.label(label);
                return self.code.place(label);
            }
            Statement::Compute {
                to,
                operation,
                length,
                bounded,
            } => return self.compute(to, operation, nearest(length, bounded)),
            Statement::Shorten { to, from } => Word {
                finish: nearest(Length::Prec, true),
                ..self.moved(to, from)
            },
            Statement::Move { to, from } => self.moved(to, from),
            Statement::Choose {
                to,
                operands,
                is_max,
            } => return (self.code).choose(to, operands, is_max, exact, self.has_radii),
            Statement::HighProduct { to, operands } => {
                let finish = self.code.whole(Mode::TowardZero);
                Word::new(Opcode::Product, to, operands, finish).of_middles()
            }
            Statement::LowProduct { to, operands } => {
                Word::new(Opcode::LowProduct, to, operands, exact)
            }
            Statement::Exponent { to, of } => self.exponent(to, of),
            Statement::PowerOfTwo { to, n } => self.power_of_two(to, n),
            Statement::Mid { to, of } => Word {
                middles: self.has_radii,
                ..self.code.copy(to, of)
            },
            Statement::Radius { to, of } if self.has_radii => {
                let finish = Finish {
                    length: Length::Digits(self.assembly.format.max_digits()),
                    ..self.code.whole(Mode::TowardZero)
                };
                let word = Word::new(Opcode::Copy, to, [self.integer(1), of], finish);
                word.with(Variant::Radius).of_middles()
            }
            Statement::Radius { to, .. } => self.code.copy(to, zero),
            Statement::Widen { to, x, e } if self.has_radii => {
                // The product is zero, with the radius that is to be added.
                let (spare, unit) = (self.scratch(1), self.constant(Constant::UnitBall));
                (self.code).push(Word::new(Opcode::Product, spare, [e, unit], exact).quietly());
                Word::new(Opcode::Copy, to, [x, Operand::register(spare)], exact)
            }
            Statement::Widen { to, x, .. } => self.code.copy(to, x),
            Statement::GetPrec { to } => Word {
                finish: nearest(Length::Digits(self.assembly.format.max_digits()), true),
                ..self.length_less(to, Variant::ReadsPrec, 0)
            },
            Statement::SetPrec { from } => return self.set_prec(from),
            Statement::SetWork { from } => {
                let frame = self.integer(self.length_frame());
                self.setter(Variant::SetsWork, from, frame)
            }
            Statement::SetIndex { from } => {
                let bits = self.code.register_digits * self.assembly.format.digit_bits();
                let frame = self.signed_frame(bits.min(self.target.registers.ilog2() as usize + 1));
                self.setter(Variant::SetsIndex, from, frame)
            }
            Statement::Load { to, array, offset } => {
                let from = match array {
                    Source::Register(first) => Operand::register(self.address(first, offset)),
                    Source::Constant(first) => Operand::constant(self.address(first, offset)),
                };
                self.code.copy(to, from).quietly().with(Variant::Load)
            }
            Statement::Store {
                array,
                offset,
                from,
            } => (self.moved(self.address(array, offset), from)).with(Variant::Store),
            Statement::Output { to, from } => self.code.copy(to, from).with(Variant::Checks),
            Statement::Branch {
                operands,
                comparison,
                target,
            } => return self.branch(operands, comparison, target),
            Statement::Jump(target) => {
                let target = self.label(target);
                return self.code.jump(target);
            }
            Statement::Call { target, .. } => {
                let target = self.label(target);
                return self.code.goto(Flow::Call(target));
            }
            Statement::Return { .. } => return self.code.goto(Flow::Return),
            Statement::Step if self.target.has_long_words => {
                return self.code.items.push(Item::Step);
            }
            Statement::Step => return,
            Statement::Doubt => {
                let nan = Number::nan(self.assembly.format);
                let nan = Rounded::new(nan, Flags::NONE);
                let nan = self.constant(Constant::Given(nan));
                self.code.comparison([nan; 2], false, false)
            }
            Statement::BadIndex => return self.code.goto(Flow::BadIndex),
        };
        self.code.push(word);
    }

    /// A core's addresses wrap round, so an offset may lead out of a row and the index back in.
    fn address(&self, first: usize, offset: isize) -> usize {
        first.wrapping_add_signed(offset) % self.target.registers
    }

    fn compute(&mut self, to: usize, operation: Operation, finish: Finish) {
        let (op, operands) = match operation {
            Operation::Add(a, b) => (Opcode::Sum, [a, b]),
            Operation::Mul(a, b) => (Opcode::Product, [a, b]),
            Operation::Div(a, b) => return self.divide(to, [a, b], finish),
            Operation::Sqrt(a) => (Opcode::Root, [a, a]),
            Operation::Round(a) => (Opcode::Copy, [a, self.code.zero]),
            Operation::Fma(a, b, c) if self.has_radii => {
                let product = self.scratch(1);
                self.code.compute(Opcode::Product, product, [a, b], finish);
                (Opcode::Sum, [Operand::register(product), c])
            }
            Operation::Fma(a, b, c) => {
                let scratch = self.scratch(FMA_SCRATCH);
                return self.code.fma(to, [a, b, c], scratch, finish);
            }
        };
        self.code.compute(op, to, operands, finish);
    }

    fn divide(&mut self, to: usize, operands: [Operand; 2], finish: Finish) {
        let (digits, reads) = match finish.length {
            Length::Digits(digits) => (Some(digits), Variant::Plain),
            Length::Prec => (self.fixed_prec, Variant::ReadsPrec),
            Length::Work => (None, Variant::ReadsWork),
        };
        let Some(division) = self.division.filter(|_| digits != Some(1)) else {
            return self.code.compute(Opcode::Quotient, to, operands, finish);
        };
        self.scratch(LongDivision::SCRATCH);
        let most = digits.unwrap_or(self.assembly.format.max_digits());
        self.longest_quotient = self.longest_quotient.max(most);
        if let Some(digits) = digits {
            let left = self.integer(digits - 1);
            self.code.push(self.code.copy(division.counter(), left));
            return division.call(&mut self.code, to, operands, finish);
        }
        let [short, done] = [(); 2].map(|()| self.code.label());
        let left = self.length_less(division.counter(), reads, 1);
        (self.code).push(left.jumping(Condition::Is(Sign::Zero), short));
        division.call(&mut self.code, to, operands, finish);
        self.code.jump(done);
        self.code.place(short);
        self.code.compute(Opcode::Quotient, to, operands, finish);
        self.code.place(done);
    }

    /// A word that gives one of the row's lengths, less `less`.
    fn length_less(&mut self, to: usize, reads: Variant, less: usize) -> Word {
        let frame = self.length_frame();
        let terms = [self.integer(frame), -self.integer(frame + less)];
        Word::new(Opcode::Sum, to, terms, self.code.whole(Mode::Nearest)).with(reads)
    }

    fn setter(&self, sets: Variant, from: Operand, frame: Operand) -> Word {
        let word = self.code.comparison([from, -frame], false, true);
        let finish = self.code.whole(Mode::TowardZero);
        Word { finish, ..word }.with(sets)
    }

    fn set_prec(&mut self, wanted: Operand) {
        let limits = [1, self.assembly.format.max_digits(), self.length_frame()];
        let [one, most, frame] = limits.map(|it| self.integer(it));
        let [too_low, too_high, done] = [(); 3].map(|()| self.code.label());
        (self.code).branch([wanted, one], Findings::LESS | Findings::A_IS_NAN, too_low);
        (self.code).branch([wanted, most], Findings::GREATER, too_high);
        for (value, next) in [(wanted, too_low), (one, too_high), (most, done)] {
            self.code.push(self.setter(Variant::SetsPrec, value, frame));
            self.code.jump(done);
            self.code.place(next);
        }
    }

    /// Writes the first of two words, and gives the second.
    fn exponent(&mut self, to: usize, of: Operand) -> Word {
        let (bits, exact) = (self.exponent_bits(), self.code.whole(Mode::Nearest));
        let scale = bits as i64;
        let power = self.constant(Constant::Scaled { integer: 1, scale });
        let framed = Word::new(Opcode::Copy, to, [power, of], exact);
        self.code.push(framed.with(Variant::Exponent).of_middles());
        let terms = [Operand::register(to), -self.signed_frame(bits)];
        Word::new(Opcode::Sum, to, terms, exact)
    }

    /// The same.
    fn power_of_two(&mut self, to: usize, n: Operand) -> Word {
        let (frame, exact) = (
            self.signed_frame(self.exponent_bits()),
            self.code.whole(Mode::Nearest),
        );
        (self.code).push(Word::new(Opcode::Sum, to, [n, frame], exact).of_middles());
        let operands = [self.integer(1), Operand::register(to)];
        Word::new(Opcode::Copy, to, operands, exact).with(Variant::Scale)
    }

    const fn exponent_bits(&self) -> usize {
        self.assembly.format.widened().exp_bits() as usize
    }

    fn branch(&mut self, operands: [Operand; 2], comparison: Comparison, target: Label) {
        let target = self.label(target);
        let (orders, is_exact) = match comparison {
            Comparison::Balls(orders) => (orders, false),
            Comparison::Exact(orders) => (orders, true),
            Comparison::IsOpen(wanted) => return self.branch_if_open(operands, wanted, target),
        };
        let word = self.code.comparison(operands, false, false);
        let word = word.jumping(Condition::Finds(findings(orders)), target);
        let [a, b] = operands;
        let mut with_zero = [(a, b), (-b, a)]
            .into_iter()
            .filter(|it| self.is_zero(it.1));
        let test = with_zero.find_map(|(x, _)| match x.source {
            Source::Register(register) => Some((register, condition(x, orders, is_exact)?)),
            Source::Constant(_) => None,
        });
        match test.filter(|_| is_exact || !self.has_radii) {
            Some((register, test)) => self.code.items.push(Item::Test(word, register, test)),
            None => self.code.push(word),
        }
    }

    fn branch_if_open(&mut self, operands: [Operand; 2], wanted: bool, target: Label) {
        let next = self.code.label();
        if self.has_radii {
            let word = self.code.comparison(operands, false, true);
            let if_open = if wanted { target } else { next };
            (self.code).push(word.jumping(Condition::Finds(Findings::OPEN), if_open));
        }
        if !wanted {
            self.code.jump(target);
        }
        self.code.place(next);
    }

    fn is_zero(&self, operand: Operand) -> bool {
        let Source::Constant(index) = operand.source else {
            return false;
        };
        matches!(self.constants.get(index), Some(Constant::Given(it)) if it.value.kind() == Kind::Zero)
    }
}

const fn nearest(length: Length, bounded: bool) -> Finish {
    Finish {
        length,
        mode: Mode::Nearest,
        bounded,
    }
}

fn check_labels(statements: &[Statement]) -> Result<(), AssemblyError> {
    let mut places: HashMap<Label, usize> = HashMap::new();
    for statement in statements {
        match *statement {
            Statement::Label(label) => *places.entry(label).or_default() += 1,
            Statement::Branch { target, .. }
            | Statement::Jump(target)
            | Statement::Call { target, .. } => _ = places.entry(target).or_default(),
            _ => {}
        }
    }
    let faulty = places.into_iter().filter(|(_, count)| *count != 1).min();
    faulty.map_or(Ok(()), |(label, _)| Err(AssemblyError::Label(label)))
}

/// Refuses a word that the engine cannot run.
fn suit(word: &mut Word, target: &Target) -> Result<(), AssemblyError> {
    let needed = match word.op {
        Opcode::Product => Some(Op::Mul),
        Opcode::LowProduct => Some(Op::Fma),
        Opcode::Quotient => Some(Op::Div),
        Opcode::Root => Some(Op::Sqrt),
        Opcode::Sum | Opcode::Copy | Opcode::Comparison { .. } => None,
    };
    if let Some(op) = needed.filter(|&op| !target.has(op)) {
        return Err(AssemblyError::Lacks(op));
    }
    if target.has_long_words {
        return Ok(());
    }
    word.quiet = false;
    match word.is_short() {
        true => Ok(()),
        false => Err(AssemblyError::NeedsLongWords),
    }
}
