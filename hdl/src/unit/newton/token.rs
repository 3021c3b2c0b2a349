//! The sequence of products in a division or a square root, and the token that follows it.
//!
//! With Z the reciprocal (or reciprocal root) so far, an iteration is
//!
//! | phase     | division    | square root of 2h              |
//! |-----------|-------------|--------------------------------|
//! | `scale`   | t = Z·Y     | g = Z·h                        |
//! | `square`  |             | t = g·Z                        |
//! | `refine`  | Z = (2−t)·Z | Z = (3/2−t)·Z; last: (3/2−t)·g |
//!
//! A division then has `finish`, Z·X. Both end with `check`, which multiplies the candidate back.
//! The first factor is always the product before, and the second is a [`Word`].

use grossfloat_golden::Op;

use super::plan::Plan;
use crate::{
    interface::bits_for,
    netlist::{Bundle, Module, Signal, any, bundle, concat},
    parts::wiring::Wiring,
    unit::shape::{Shape, working_digits},
};

bundle! {
    /// What a request asks for.
    pub struct Job {
        /// The place of its response in the queue, and of its values in the memories.
        place: Signal,
        is_sqrt: Signal,
        precision: Signal,
        x_len: Signal,
        y_len: Signal,
    }
}

bundle! {
    /// One-hot: the product that starts next. In `verdict` all have started.
    pub struct Phase {
        scale: Signal,
        square: Signal,
        refine: Signal,
        finish: Signal,
        check: Signal,
        verdict: Signal,
    }
}

bundle! {
    pub struct Progress {
        job: Job,
        phase: Phase,
        iteration: Signal,
    }
}

bundle! {
    /// A job, with all that its next product needs.
    pub struct Token {
        progress: Progress,
        is_last: Signal,
        a_len: Signal,
        b_len: Signal,
        /// The product takes several steps.
        is_long: Signal,
        word: Signal,
    }
}

/// The words that a job keeps for the second factor.
#[derive(Clone, Copy)]
pub enum Word {
    Y,
    X,
    Z,
    G,
}

impl Word {
    pub fn code(self) -> Signal {
        Signal::constant(2, self as u64)
    }
}

impl Job {
    /// `entries` of this job's operation, at `index`.
    pub fn lookup(
        &self,
        m: &Module,
        name: &str,
        index: &Signal,
        width: usize,
        entries: impl Fn(Op) -> Vec<usize>,
    ) -> Signal {
        let [root, quotient] = [Op::Sqrt, Op::Div]
            .map(|op| lookup(m, &format!("{op}_{name}"), index, width, entries(op)));
        self.is_sqrt.mux(root, quotient)
    }
}

impl Progress {
    pub fn first(job: &Job, plan: &Plan) -> Self {
        let [root, quotient] = [Op::Sqrt, Op::Div].map(|op| plan.recipe(op).ladder.len());
        let no = Signal::flag(false);
        Self {
            job: job.clone(),
            phase: Phase {
                scale: Signal::flag(true),
                square: no.clone(),
                refine: no.clone(),
                finish: no.clone(),
                check: no.clone(),
                verdict: no,
            },
            iteration: Signal::zeros(bits_for(root.max(quotient))),
        }
    }

    /// With constants for what the unit's operations decide, which a register or a memory hides.
    pub fn within(mut self, shape: &Shape) -> Self {
        if !shape.has(Op::Sqrt) {
            (self.job.is_sqrt, self.phase.square) = (Signal::flag(false), Signal::flag(false));
        }
        if !shape.has(Op::Div) {
            (self.job.is_sqrt, self.phase.finish) = (Signal::flag(true), Signal::flag(false));
        }
        self
    }

    /// The token, after as many as two `stages`.
    pub fn described(&self, m: &Module, shape: &Shape, plan: &Plan, stages: usize) -> Token {
        m.section(
            "The working length grows with the accuracy. Z has that of the iteration before.",
        );
        let (job, len_bits) = (&self.job, plan.folding.len_bits());
        let ladder = |op| &plan.recipe(op).ladder[..];
        // Entry 0 of a table by precision is for a malformed request.
        let early = job.lookup(m, "early", &job.precision, self.iteration.width(), |op| {
            [&[0], &plan.recipe(op).early_iterations[..]].concat()
        });
        let full = (0..=shape.max_digits).map(|digits| working_digits(shape.format(), digits));
        let lengths = Lengths {
            progress: self.clone(),
            is_last: self.iteration.equals(early),
            full: lookup(m, "full_len", &job.precision, len_bits, full.collect()),
            rung: job.lookup(m, "rung", &self.iteration, len_bits, |op| {
                ladder(op).to_vec()
            }),
            z: job.lookup(m, "z_len", &self.iteration, len_bits, |op| {
                [&[plan.seed_digits()], ladder(op)].concat()
            }),
        };
        let token = staged(m, "planned", &lengths, stages > 1).token(m, plan);
        staged(m, "next", &token, stages > 0)
    }
}

bundle! {
    struct Lengths {
        progress: Progress,
        is_last: Signal,
        full: Signal,
        rung: Signal,
        z: Signal,
    }
}

impl Lengths {
    fn token(&self, m: &Module, plan: &Plan) -> Token {
        let Progress { job, phase, .. } = &self.progress;
        let (is_sqrt, is_last, folding) = (&job.is_sqrt, &self.is_last, plan.folding);
        let work = m.wire("work_len", is_last.mux(&self.full, &self.rung));
        let [x_len, y_len] = [&job.x_len, &job.y_len].map(|len| len.zero_extend(work.width()));
        // Only with all of Y does the last iteration stay below the true reciprocal.
        let takes_y = !is_sqrt & ((&phase.scale & is_last) | &phase.check);
        let takes_g = m.wire("takes_g", &phase.refine & is_sqrt & is_last);
        let takes_work = any([&phase.scale, &phase.check, &takes_g]);
        let b_len = phase.finish.mux(x_len, takes_work.mux(&work, &self.z));
        let b_len = m.wire("b_len", takes_y.mux(y_len, b_len));
        let a_len = m.wire("a_len", phase.scale.mux(&self.z, work));
        let beyond = |most: usize| [&a_len, &b_len].map(|len| len.exceeds(most as u64));
        let ([a_wide, b_wide], [a_deep, b_deep]) = (beyond(folding.across), beyond(folding.down));

        let saved = takes_g.mux(Word::G.code(), Word::Z.code());
        let takes_x = &phase.finish | (&phase.verdict & !is_sqrt);
        let operand = takes_x.mux(Word::X.code(), Word::Y.code());
        Token {
            progress: self.progress.clone(),
            is_last: is_last.clone(),
            is_long: (a_wide | b_wide | (a_deep & b_deep)) & !&phase.verdict,
            word: (&phase.square | &phase.refine).mux(saved, operand),
            a_len,
            b_len,
        }
    }
}

impl Token {
    /// Where the job is once this product has started.
    pub fn advanced(&self) -> Progress {
        let Progress {
            job,
            phase,
            iteration,
        } = &self.progress;
        let (repeats, ends) = (
            &phase.refine & !&self.is_last,
            &phase.refine & &self.is_last,
        );
        Progress {
            job: job.clone(),
            iteration: repeats.mux(iteration.plus(1), iteration),
            phase: Phase {
                scale: repeats,
                square: &phase.scale & &job.is_sqrt,
                refine: (&phase.scale & !&job.is_sqrt) | &phase.square,
                finish: &ends & !&job.is_sqrt,
                check: (ends & &job.is_sqrt) | &phase.finish,
                verdict: phase.check.clone(),
            },
        }
    }

    /// The address of the second factor.
    pub fn address(&self) -> Signal {
        concat([&self.progress.job.place, &self.word])
    }
}

fn staged<B: Bundle>(m: &Module, name: &str, bundle: &B, is_cut: bool) -> B {
    match is_cut {
        true => bundle.registered(m, name),
        false => bundle.named(m, name),
    }
}

fn lookup(m: &Module, name: &str, index: &Signal, width: usize, entries: Vec<usize>) -> Signal {
    if entries.iter().all(|&entry| entry == 0) {
        return Signal::zeros(width);
    }
    let entries: Vec<u64> = entries.into_iter().map(|entry| entry as u64).collect();
    m.table(name, index, width, &entries)
}
