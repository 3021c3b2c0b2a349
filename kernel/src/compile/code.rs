//! Instructions before they are a program: with labels, and as many registers as they like.

use std::collections::HashMap;

use grossfloat_golden::Rounded;

use crate::{
    Options,
    machine::{Instruction, Listing, Operand, Operation, ProgramError, Source},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line {
    Label(usize),
    /// Its target is a label.
    Do(Instruction),
}

#[derive(Default)]
pub(super) struct Code {
    /// They are in the first registers.
    pub inputs: usize,
    pub registers: usize,
    pub labels: usize,
    pub constants: Vec<Rounded>,
    pub lines: Vec<Line>,
    pub outputs: Vec<Operand>,
}

pub(super) fn check_size(
    what: &'static str,
    needed: usize,
    most: usize,
) -> Result<(), ProgramError> {
    match needed > most {
        true => Err(ProgramError::TooLarge { what, needed, most }),
        false => Ok(()),
    }
}

pub(super) fn register(operand: Operand) -> Option<usize> {
    match operand.source {
        Source::Register(index) => Some(index),
        Source::Constant(_) => None,
    }
}

/// The register written and the one read, if the instruction does nothing but copy.
pub(super) fn plain_copy(instruction: &Instruction) -> Option<(usize, usize)> {
    match *instruction {
        Instruction::Move { to, from } if !from.negated && !from.absolute => {
            Some((to, register(from)?))
        }
        _ => None,
    }
}

impl Line {
    fn instruction(&self) -> Option<&Instruction> {
        match self {
            Self::Label(_) => None,
            Self::Do(instruction) => Some(instruction),
        }
    }
}

impl Code {
    fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.lines.iter().filter_map(Line::instruction)
    }

    /// The copies, and the other instructions but for jumps.
    pub fn count(&self) -> (usize, usize) {
        self.instructions()
            .fold((0, 0), |(copies, others), instruction| match instruction {
                Instruction::Move { .. } => (copies + 1, others),
                Instruction::Jump { .. } => (copies, others),
                _ => (copies, others + 1),
            })
    }

    /// Drops each copy whose value no other instruction and no output needs, and numbers the
    /// remaining registers anew. `rounding_copies` says that the kernel wrote no `Round` itself.
    pub fn sweep(&mut self, rounding_copies: bool) {
        let copy_to = |instruction: &Instruction| match *instruction {
            Instruction::Move { to, .. } | Instruction::GetPrec { to } => Some(to),
            Instruction::Compute {
                to,
                operation: Operation::Round(_),
                ..
            } if rounding_copies => Some(to),
            _ => None,
        };
        let mut copied_from = vec![Vec::new(); self.registers];
        let mut wanted: Vec<usize> = self.outputs.iter().copied().filter_map(register).collect();
        for instruction in self.instructions() {
            let read = instruction.operands().filter_map(register);
            match copy_to(instruction) {
                Some(to) => copied_from[to].extend(read),
                None => wanted.extend(read),
            }
        }
        let mut is_needed = vec![false; self.registers];
        while let Some(index) = wanted.pop() {
            is_needed[index] = true;
            wanted.append(&mut copied_from[index]);
        }
        self.lines.retain(|line| {
            line.instruction()
                .and_then(copy_to)
                .is_none_or(|to| is_needed[to])
        });

        let mut numbers: HashMap<usize, usize> =
            (0..self.inputs).map(|index| (index, index)).collect();
        self.rename(|source| match source {
            Source::Register(index) => {
                let next = numbers.len();
                Source::Register(*numbers.entry(index).or_insert(next))
            }
            constant => constant,
        });
        self.registers = numbers.len();
    }

    /// Replaces every register and constant, read or written.
    pub fn rename(&mut self, mut renamed: impl FnMut(Source) -> Source) {
        for line in &mut self.lines {
            let Line::Do(instruction) = line else {
                continue;
            };
            let (written, read) = instruction.parts_mut();
            for operand in read {
                operand.source = renamed(operand.source);
            }
            if let Some(to) = written
                && let Source::Register(index) = renamed(Source::Register(*to))
            {
                *to = index;
            }
        }
        for output in &mut self.outputs {
            output.source = renamed(output.source);
        }
    }

    pub fn assemble(mut self, options: Options) -> Listing {
        let is_idle = |instruction: &Instruction| {
            plain_copy(instruction).is_some_and(|(to, from)| to == from)
        };
        self.lines
            .retain(|line| !line.instruction().is_some_and(is_idle));
        self.shorten_jumps();

        let mut kept = HashMap::new();
        let (all, mut constants) = (std::mem::take(&mut self.constants), Vec::new());
        self.rename(|source| match source {
            Source::Constant(index) => Source::Constant(*kept.entry(index).or_insert_with(|| {
                constants.push(all[index].clone());
                constants.len() - 1
            })),
            register => register,
        });
        let mut listing = Listing::new(options.format, options.accuracy);
        listing.inputs = self.inputs;
        listing.constants = constants;
        listing.instructions = self.linked();
        listing.outputs = self.outputs;
        listing.max_steps = options.max_steps;
        listing
    }

    /// The instructions, with indices for targets.
    pub fn linked(&self) -> Vec<Instruction> {
        let (mut places, mut instructions) = (vec![0; self.labels], Vec::new());
        for line in &self.lines {
            match *line {
                Line::Label(label) => places[label] = instructions.len(),
                Line::Do(instruction) => instructions.push(instruction),
            }
        }
        for instruction in &mut instructions {
            if let Instruction::Branch { target, .. } | Instruction::Jump { target } = instruction {
                *target = places[*target];
            }
        }
        instructions
    }

    /// Drops a jump to the next instruction, and turns a branch over a jump into one branch.
    fn shorten_jumps(&mut self) {
        let mut reversed: Vec<Line> = Vec::new();
        for &line in self.lines.iter().rev() {
            let opens_with = |lines: &[Line], label| {
                let mut labels = lines
                    .iter()
                    .rev()
                    .take_while(|line| line.instruction().is_none());
                labels.any(|line| *line == Line::Label(label))
            };
            match (line, reversed.split_last()) {
                (Line::Do(Instruction::Jump { target }), _) if opens_with(&reversed, target) => {}
                (
                    Line::Do(Instruction::Branch {
                        a,
                        b,
                        when,
                        target: over,
                    }),
                    Some((&Line::Do(Instruction::Jump { target }), after)),
                ) if opens_with(after, over) => {
                    reversed.pop();
                    reversed.push(Line::Do(Instruction::Branch {
                        a,
                        b,
                        when: !when,
                        target,
                    }));
                }
                _ => reversed.push(line),
            }
        }
        reversed.reverse();
        self.lines = reversed;
    }
}
