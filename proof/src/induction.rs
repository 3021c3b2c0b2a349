//! Lemmas about a circuit, written in Verilog and proved for all time.
//!
//! The name of an output tells how it is proved:
//!
//! | starts with | it follows from |
//! |---|---|
//! | `step_` | all the lemmas in the cycle before |
//! | `steps_` | all the lemmas in the two cycles before, or as many as are set |
//! | `fixed_` | itself in the cycle before |
//! | `window_` | the fixed ones alone, and any state a pipeline's length earlier |
//! | `shared_` | a step that has it for one row or place, which may be any. It names none itself |
//!
//! A step also has the fixed and window lemmas of its own cycle.
//! The one assumption is a reset in the first cycle.

use rayon::prelude::*;

use crate::{
    circuit::Circuit,
    error::Result,
    formula::{Formula, Verdict},
    graph::{Graph, Lit, Word},
    netlist::Netlist,
    solver::Solver,
    window::{WARM_UP, Window},
};

pub struct Lemmas {
    /// What they speak of, and their own logic.
    pub circuit: Circuit,
    outputs: Vec<(String, Lit)>,
    /// The longest delay that a window must see through.
    delay: usize,
    /// Signals that are free in a window, which spares it the logic before them.
    pub cut: Word,
    /// Signals that are free in every lemma.
    pub free: Word,
    /// What is already proved for all time, on which a step may build.
    pub known: Word,
    /// The cycles that a `steps_` lemma looks back.
    pub steps: usize,
}

/// One induction.
struct Step {
    depth: usize,
    /// What holds in the cycles before the last, and what holds in that too.
    given: Word,
    known: Word,
    free: Word,
}

impl Lemmas {
    /// An input of `netlist` that is not among `inputs` is free.
    pub fn new(
        mut circuit: Circuit,
        netlist: &Netlist,
        inputs: &[(&str, Word)],
        delay: usize,
    ) -> Result<Self> {
        circuit.add(netlist, "lemma.", inputs)?;
        let output = |name: &str| Ok((name.to_owned(), circuit.bit(&format!("lemma.{name}"))?));
        Ok(Self {
            outputs: netlist.outputs().map(output).collect::<Result<_>>()?,
            circuit,
            delay,
            cut: Word::new(),
            free: Word::new(),
            known: Word::new(),
            steps: 2,
        })
    }

    fn named(&self, prefix: &str) -> Word {
        let outputs = self
            .outputs
            .iter()
            .filter(|(name, _)| name.starts_with(prefix));
        outputs.map(|(_, holds)| *holds).collect()
    }

    fn all(&self) -> Word {
        ["step", "fixed_", "window_", "shared_"]
            .map(|it| self.named(it))
            .concat()
    }

    /// The first that is not proved, and why.
    pub fn prove(&self, solver: &Solver) -> Result<Option<(&str, Verdict)>> {
        let settle = |name| match self.claim(name, &[])? {
            Some(formula) => solver.settle(&formula, &[]),
            None => Ok(Verdict::Holds),
        };
        let verdicts =
            (self.outputs.par_iter()).map(|(name, _)| Ok((name.as_str(), settle(name)?)));
        verdicts
            .find_first(|it| !matches!(it, Ok((_, Verdict::Holds))))
            .transpose()
    }

    /// The values of `watched` in each cycle of a run that ends as a lemma fails.
    pub fn counter_example(
        &self,
        lemma: &str,
        watched: &[Lit],
        solver: &Solver,
    ) -> Result<Vec<Vec<bool>>> {
        let verdict = self
            .claim(lemma, watched)?
            .map(|it| solver.settle(&it, &[]));
        Ok(match verdict.transpose()? {
            Some(Verdict::Fails(values)) => values.chunks(watched.len()).map(Vec::from).collect(),
            _ => Vec::new(),
        })
    }

    /// What is to be proved of an output, if anything.
    fn claim(&self, name: &str, watched: &[Lit]) -> Result<Option<Formula>> {
        let holds = self.circuit.bit(&format!("lemma.{name}"))?;
        let step = match name.split('_').next() {
            Some("step") => self.step(1),
            Some("steps") => self.step(self.steps),
            Some("window") => Step {
                depth: self.delay + WARM_UP,
                given: self.named("fixed_"),
                known: Word::new(),
                free: [&self.free[..], &self.cut].concat(),
            },
            Some("fixed") => Step {
                given: vec![holds],
                known: Word::new(),
                ..self.step(1)
            },
            Some("shared" | "cover") => return Ok(None),
            _ => panic!("{name} does not say how it is proved"),
        };
        self.induction(holds, &step, watched).map(Some)
    }

    fn step(&self, depth: usize) -> Step {
        Step {
            depth,
            given: self.all(),
            known: [
                self.known.clone(),
                self.named("fixed_"),
                self.named("window_"),
            ]
            .concat(),
            free: self.free.clone(),
        }
    }

    /// The formula's first inputs are `watched`, cycle by cycle.
    fn induction(&self, lemma: Lit, step: &Step, watched: &[Lit]) -> Result<Formula> {
        let (reset, mut graph) = (self.circuit.bit("rst")?, Graph::default());
        let shown = graph.inputs((step.depth + 1) * watched.len());
        let mut window = Window::new(&self.circuit, graph, reset, step.depth);
        for cycle in 0..=step.depth {
            let free = window.graph.inputs(step.free.len());
            window.set(&step.free, cycle, &free);
        }
        let (mut assumed, mut seen) = (Word::new(), Word::new());
        for cycle in 0..=step.depth {
            let given = if cycle < step.depth {
                &step.given[..]
            } else {
                &[]
            };
            for holds in window.word_at(&[given, &step.known].concat(), cycle) {
                assumed.push(window.graph.or(window.is_asleep(cycle), holds));
            }
            seen.extend(window.word_at(watched, cycle));
        }
        let holds = window.at(lemma, step.depth);
        assumed.push(window.graph.equals(&shown, &seen));
        let assumed = window.graph.all(&assumed);
        Ok(Formula::new(&window.graph, shown.len(), assumed, !holds))
    }
}

/// The covers that a simulation has yet to reach.
#[cfg(test)]
pub struct Covers<'a> {
    outputs: Vec<&'a (String, Lit)>,
}

#[cfg(test)]
impl<'a> Covers<'a> {
    pub fn of(lemmas: &'a Lemmas) -> Self {
        let covers = Self {
            outputs: lemmas.outputs.iter().collect(),
        };
        assert!(!covers.left().is_empty());
        covers
    }

    /// Every lemma must hold in this cycle.
    pub fn observe(&mut self, run: &mut crate::simulation::Simulation) {
        self.outputs.retain(|(name, output)| {
            let (is_cover, holds) = (name.starts_with("cover_"), run.bit(*output));
            assert!(is_cover || holds, "{name}");
            !(is_cover && holds)
        });
    }

    pub fn left(&self) -> Vec<&'a str> {
        let names = self.outputs.iter().map(|it| it.0.strip_prefix("cover_"));
        names.flatten().collect()
    }
}
