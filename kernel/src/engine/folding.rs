//! Folds jumps, steps and tests into the words beside them, and then numbers the words.
//!
//! No rule changes how many jumps back a row takes, since a short setup counts those as steps.

use super::{
    assembly::Label,
    word::{Condition, Flow, Opcode, Step, Variant, Word},
};
use crate::operand::{Operand, Source};

#[derive(Clone, Copy)]
pub enum Item {
    Label(Label),
    Word(Word),
    /// A comparison, and the same as a condition on the result of a word that writes the register.
    Test(Word, usize, Condition),
    Goto(Flow),
    Step,
}

struct Folder {
    words: Vec<Word>,
    /// A word that does nothing, for a jump or a step that finds no other.
    idle: Word,
    /// For each label, the jumps that lead to it.
    uses: Vec<usize>,
    /// The next item can be reached only through the last word.
    is_joined: bool,
    /// A step that the last word could not take.
    owes_step: bool,
}

pub fn fold(
    items: &[Item],
    labels: usize,
    entries: &[Label],
    idle: Word,
) -> (Vec<Word>, Vec<usize>) {
    let mut folder = Folder {
        words: Vec::new(),
        idle,
        uses: vec![0; labels],
        is_joined: false,
        owes_step: false,
    };
    for label in items.iter().filter_map(target).chain(entries.to_vec()) {
        folder.uses[label] += 1;
    }
    let mut places = vec![0; labels];
    for (at, item) in items.iter().enumerate() {
        match *item {
            Item::Label(label) if folder.uses[label] == 0 => {}
            Item::Label(label) => {
                folder.pay_step();
                folder.is_joined = false;
                places[label] = folder.words.len();
            }
            Item::Word(word) => folder.word(word),
            Item::Test(word, register, condition) => folder.test(word, register, condition),
            Item::Goto(flow) => folder.goto(flow, &items[at + 1..]),
            Item::Step => folder.step(),
        }
    }
    folder.pay_step();
    let mut words = folder.words;
    for (_, flow) in words.iter_mut().filter_map(|word| word.jump.as_mut()) {
        if let Flow::Jump(target) | Flow::Call(target) = flow {
            *target = places[*target];
        }
    }
    thread(&mut words, idle);
    (words, entries.iter().map(|&it| places[it]).collect())
}

fn target(item: &Item) -> Option<Label> {
    let flow = match item {
        Item::Word(word) | Item::Test(word, ..) => word.jump?.1,
        Item::Goto(flow) => *flow,
        Item::Label(_) | Item::Step => return None,
    };
    match flow {
        Flow::Jump(label) | Flow::Call(label) => Some(label),
        Flow::Return | Flow::BadIndex => None,
    }
}

impl Folder {
    /// The last word, if the next item follows it on every path and with nothing between.
    fn last_before(&mut self) -> Option<&mut Word> {
        let is_next = self.is_joined && !self.owes_step;
        self.words
            .last_mut()
            .filter(|it| is_next && it.jump.is_none())
    }

    fn pay_step(&mut self) {
        if self.owes_step {
            self.word(self.idle);
        }
    }

    fn step(&mut self) {
        self.pay_step();
        match self.last_before().filter(|last| last.step.is_none()) {
            Some(last) => last.step = Some(Step::After),
            None => self.owes_step = true,
        }
    }

    fn word(&mut self, mut word: Word) {
        // A row that meets its limit reports `prec` as it was.
        if word.variant == Variant::SetsPrec {
            self.pay_step();
        }
        if let Some(last) = self.last_before()
            && let Some(both) = load_and_round(last, &word)
        {
            *last = both;
            return;
        }
        word.step = std::mem::take(&mut self.owes_step).then_some(Step::Before);
        self.words.push(word);
        self.is_joined = true;
    }

    fn test(&mut self, word: Word, register: usize, condition: Condition) {
        match self
            .last_before()
            .filter(|it| it.result() == Some(register))
        {
            Some(last) => last.jump = word.jump.map(|(_, flow)| (condition, flow)),
            None => self.word(word),
        }
    }

    fn goto(&mut self, flow: Flow, rest: &[Item]) {
        let follows = |label: Label| {
            let labels = rest.iter().take_while(|it| matches!(it, Item::Label(_)));
            { labels }.any(|it| matches!(*it, Item::Label(placed) if placed == label))
        };
        if let Flow::Jump(label) = flow
            && follows(label)
        {
            self.uses[label] -= 1;
        } else if let Some(last) = self.last_before() {
            last.jump = Some((Condition::Always, flow));
        } else if let Some(last) = self.words.last_mut().filter(|_| self.is_joined)
            && let Some((condition, Flow::Jump(over))) = last.jump
            && let Some(opposite) = condition.opposite().filter(|_| follows(over))
            && (last.step).is_none_or(|step| step != Step::IfJumps && !self.owes_step)
        {
            last.jump = Some((opposite, flow));
            if std::mem::take(&mut self.owes_step) {
                last.step = Some(Step::IfJumps);
            }
            self.uses[over] -= 1;
        } else {
            let jump = Some((Condition::Always, flow));
            self.word(Word { jump, ..self.idle });
        }
    }
}

/// One word for a load and a copy of its result to the same register.
fn load_and_round(load: &Word, copy: &Word) -> Option<Word> {
    let ([stored, zero], [from, other]) = (load.operands, copy.operands);
    let is_load = load.variant == Variant::Load && load.quiet && !load.finish.bounded;
    let is_copy = copy.op == Opcode::Copy && copy.variant == Variant::Plain && other == zero;
    let is_in_place = from.source == Source::Register(load.to) && copy.to == load.to;
    let is_plain = !stored.absolute && !stored.negated && load.step != Some(Step::After);
    let source = stored.source;
    (is_load && is_copy && is_in_place && is_plain).then_some(Word {
        operands: [Operand { source, ..from }, zero],
        variant: Variant::Load,
        step: load.step,
        ..*copy
    })
}

/// A word that goes on to a later one which only jumps takes that jump itself.
fn thread(words: &mut [Word], idle: Word) {
    for at in (0..words.len()).rev() {
        let word = words[at];
        let (condition, next) = match word.jump {
            None => (Condition::Always, at + 1),
            Some((condition, Flow::Jump(next))) if next > at => (condition, next),
            Some(_) => continue,
        };
        let Some(&later @ Word { jump, step, .. }) = words.get(next) else {
            continue;
        };
        let flow = match jump {
            Some((Condition::Always, Flow::Jump(to))) if to <= at || to > next => Flow::Jump(to),
            Some((Condition::Always, flow @ (Flow::Return | Flow::BadIndex))) => flow,
            _ => continue,
        };
        if later == (Word { jump, step, ..idle }) && (step.is_none() || word.step.is_none()) {
            words[at].jump = Some((condition, flow));
            words[at].step = word.step.or(step.map(|_| Step::IfJumps));
        }
    }
}
