//! A loop that copies a value for its next turn is written twice, with the two registers' roles
//! exchanged. A jump into the other version, which costs nothing, then stands for the copy.
//!
//! The parts before the copy come first and those after it last, so a turn still jumps back once.

use std::ops::Range;

use grossfloat_kernel::machine::{Instruction, Listing, Operand, Source};

/// The longest loop that is written twice.
const MOST_REPEATED: usize = 128;

/// A copy in an innermost loop.
struct Handover {
    body: Range<usize>,
    at: usize,
    to: usize,
    from: usize,
    /// If it takes a magnitude, the instructions that read it, which then do so themselves.
    takers: Vec<usize>,
}

pub fn alternate(listing: &mut Listing) {
    // A rewrite moves only what follows its loop's start.
    for start in (0..listing.instructions.len()).rev() {
        let Some(body) = innermost_loop(&listing.instructions, start) else {
            continue;
        };
        let mut places = body.clone().rev();
        if let Some(handover) = places.find_map(|at| Handover::find(listing, &body, at)) {
            handover.rewrite(&mut listing.instructions);
        }
    }
}

fn innermost_loop(code: &[Instruction], start: usize) -> Option<Range<usize>> {
    let last = code.iter().rposition(|it| it.target() == Some(start))?;
    let body = start..last + 1;
    let is_simple = |at: usize| code[at].target().is_none_or(|to| to > at || to == start);
    ((1..=MOST_REPEATED).contains(&body.len()) && body.clone().all(is_simple)).then_some(body)
}

impl Handover {
    fn find(listing: &Listing, body: &Range<usize>, at: usize) -> Option<Self> {
        let code = &listing.instructions;
        let Instruction::Move { to, from: read } = code[at] else {
            return None;
        };
        let Source::Register(from) = read.source else {
            return None;
        };
        let is_dead = |place: usize, register| readers(listing, place, register).is_empty();
        let targets = code[body.clone()].iter().filter_map(Instruction::target);
        let mut exits = targets.chain([body.end]).filter(|to| *to >= body.end);
        if read.negated
            || !is_dead(at + 1, from)
            || !exits.all(|exit| is_dead(exit, to) && is_dead(exit, from))
        {
            return None;
        }
        let takers = match read.absolute {
            true => readers(listing, at + 1, to),
            false => Vec::new(),
        };
        let meets = |place| (readers(listing, place, to).iter()).any(|it| takers.contains(it));
        let is_signed =
            |it: &Instruction| it.destination() == Some(to) && !is_magnitude(listing, it);
        let mut others = (0..code.len()).filter(|&other| is_signed(&code[other]));
        let is_safe = takers.is_empty() || !(meets(0) || others.any(|other| meets(other + 1)));
        is_safe.then(|| Self {
            body: body.clone(),
            at,
            to,
            from,
            takers,
        })
    }

    fn rewrite(&self, code: &mut Vec<Instruction>) {
        for &taker in &self.takers {
            let (_, operands) = code[taker].parts_mut();
            for operand in operands {
                operand.absolute |= operand.source == Source::Register(self.to);
            }
        }
        let (head, tail) = (self.body.start..self.at + 1, self.at + 1..self.body.end);
        // Each tail ends with a jump out, for when its test falls through.
        let (head_len, tail_len) = (head.len(), tail.len() + 1);
        let moved = |at: usize, version: usize| match at {
            _ if at < head.start => at,
            _ if at < head.end => at + version * head_len,
            _ if at < tail.end => at + head_len + version * tail_len,
            _ => at + head_len + 2 * tail_len - tail.len(),
        };
        let written = |at: usize, version: usize| {
            let mut instruction = code[at];
            if at == self.at {
                let target = moved(at + 1, 1 - version);
                return Instruction::Jump { target };
            }
            if let Instruction::Branch { target, .. } | Instruction::Jump { target } =
                &mut instruction
            {
                *target = moved(*target, version);
            }
            if version == 1 {
                self.exchange(&mut instruction);
            }
            instruction
        };
        let exit = Instruction::Jump {
            target: moved(tail.end, 0),
        };
        let mut both: Vec<_> = (0..head.end).map(|at| written(at, 0)).collect();
        both.extend(head.clone().map(|at| written(at, 1)));
        for version in 0..2 {
            both.extend(tail.clone().map(|at| written(at, version)).chain([exit]));
        }
        both.extend((tail.end..code.len()).map(|at| written(at, 0)));
        *code = both;
    }

    fn exchange(&self, instruction: &mut Instruction) {
        let (written, operands) = instruction.parts_mut();
        let read = operands.into_iter().filter_map(|it| match &mut it.source {
            Source::Register(index) => Some(index),
            Source::Constant(_) => None,
        });
        for index in written.into_iter().chain(read) {
            if [self.to, self.from].contains(index) {
                *index = self.to + self.from - *index;
            }
        }
    }
}

/// Whether what it writes never has a minus sign.
fn is_magnitude(listing: &Listing, instruction: &Instruction) -> bool {
    let Instruction::Move { from, .. } = instruction else {
        return false;
    };
    let is_plus =
        matches!(from.source, Source::Constant(at) if !listing.constants[at].value.is_negative());
    !from.negated && (from.absolute || is_plus)
}

/// The instructions that may read what the register holds before instruction `start`. The count
/// of instructions stands for the outputs.
fn readers(listing: &Listing, start: usize, register: usize) -> Vec<usize> {
    let code = &listing.instructions;
    let is_it = |it: Operand| it.source == Source::Register(register);
    let (mut found, mut waiting) = (Vec::new(), vec![start]);
    let mut is_seen = vec![false; code.len() + 1];
    while let Some(at) = waiting.pop() {
        if std::mem::replace(&mut is_seen[at], true) {
            continue;
        }
        let Some(instruction) = code.get(at) else {
            found.extend(listing.outputs.iter().copied().any(is_it).then_some(at));
            continue;
        };
        found.extend(instruction.operands().any(is_it).then_some(at));
        if instruction.destination() != Some(register) {
            let falls = !matches!(instruction, Instruction::Jump { .. });
            waiting.extend(
                falls
                    .then_some(at + 1)
                    .into_iter()
                    .chain(instruction.target()),
            );
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use grossfloat_golden::Format;
    use grossfloat_kernel::{
        Accuracy, Kernel, Options,
        machine::{Machine, Program},
    };

    use super::*;

    /// Loops of copies, magnitudes and choices, one of them nested.
    fn source(rng: &mut Rng) -> String {
        let mut statement = || {
            let [x, y, z] = [(); 3].map(|()| ["a", "b", "c", "d"][rng.usize(..4)]);
            match rng.u8(..9) {
                0 | 1 => format!("{x} = {y}\n"),
                2 => format!("{x} = abs({y})\n"),
                3 => format!("{x} = -{y}\n"),
                4 => format!("{x} = {y} * 0.75 - {z}\n"),
                5 => format!("t = {y} - 1.25; s = s + {x} * t; {x} = abs(t)\n"),
                6 => format!("t = {y} / 3; s = s - {x} + t; {x} = t\n"),
                7 => format!("if {y} < {z}\n{x} = 2\nelse\ns = s * 0.5 + {x}\nend\n"),
                _ => format!("if {y} > s\n{x} = -2\nend\n"),
            }
        };
        let [first, inner, rest] =
            [3, 2, 1].map(|count| (0..count).map(|_| statement()).collect::<String>());
        format!(
            "input a, n\nb = abs(a); c = 1; d = -3; s = 0; k = 0\n\
             while k < n\n{first}k = k + 1\nend\n\
             while k > 0 && s < 1e6\nj = 0; b = 1; c = abs(s)\nwhile j < 3 || j < k\n{inner}j = j + 1\nend\n\
             {rest}k = k - 2\nend\noutput s\n"
        )
    }

    #[test]
    fn outcomes_and_the_step_limit_stay_as_they_were() {
        let (mut rng, mut rewritten) = (Rng::with_seed(1), 0);
        for _ in 0..600 {
            let source = source(&mut rng);
            let mut options = Options::new(Format::default(), Accuracy::Digits(1));
            options.max_steps = 12;
            let compiled = Kernel::parse(&source).unwrap().compile(options).unwrap();
            let mut listing = Listing::clone(compiled.program());
            alternate(&mut listing);
            rewritten += usize::from(listing.instructions != compiled.program().instructions);
            let program = Program::new(listing).unwrap();
            let [mut old, mut new] = [compiled.program(), &program].map(Machine::new);
            for turns in 0..7 {
                let row =
                    [4.0 * rng.f64() - 2.0, f64::from(turns)].map(|it| compiled.input_f64(it));
                assert_eq!(new.run(&row).unwrap(), old.run(&row).unwrap(), "{source}");
            }
        }
        assert!(rewritten > 60, "only {rewritten} kernels were rewritten");
    }
}
