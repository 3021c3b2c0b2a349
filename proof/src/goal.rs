//! One response against the specification's, in one case: a proof, or a case file.

use grossfloat_ports::Request;
use rayon::iter::ParallelIterator;

use crate::{
    cases::Case,
    error::Result,
    formula::{Formula, Verdict},
    graph::{Graph, Lit, Word},
    solver::Solver,
    sweep::Samples,
    unit::Unit,
};

/// From the best to the worst, so that the finding of several claims is their greatest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    /// No request of this kind is ever accepted.
    Unreached,
    Holds,
    /// It holds if the array's product is exact.
    HoldsAroundArray,
    /// It holds of a request that comes alone, and for this reason is not proved beside others.
    HoldsAlone(String),
    OutOfTime,
    /// A part of the proof fails for this reason, though no request is known to.
    Unproved(String),
    /// It may get no response.
    Unanswered,
    /// The solver's counter-example did not show in simulation.
    NotReplayed,
    /// With its case file.
    Fails(String),
}

pub fn worst(findings: impl ParallelIterator<Item = Result<Finding>>) -> Result<Finding> {
    findings.try_reduce(|| Finding::Unreached, |a, b| Ok(a.max(b)))
}

/// That a response is never `wrong` after a `history`.
pub struct Goal<'a> {
    pub unit: &'a Unit,
    pub graph: &'a Graph,
    pub history: Lit,
    pub wrong: Lit,
    /// What the ports hold in the two cycles before the request, and the two after it.
    pub neighbours: Word,
}

impl Goal<'_> {
    /// The history matters to few formulas, so it is first left out, which claims more.
    pub fn settle(&self, solver: &Solver, case: &Case, samples: &[Samples]) -> Result<Finding> {
        for (history, neighbours) in [(Lit::TRUE, &[][..]), (self.history, &self.neighbours)] {
            let mut graph = Graph::default();
            let (free, others) = (
                graph.inputs(case.inputs.len()),
                graph.inputs(neighbours.len()),
            );
            let inputs = graph.copy(self.graph, &case.inputs, &free);
            let given = (1..).map(Lit::of).zip(inputs.clone());
            let given = given.chain(neighbours.iter().copied().zip(others.clone()));
            let roots = graph.copy_with(self.graph, &[case.holds, history, self.wrong], given);
            let assumed = graph.and(roots[0], roots[1]);
            let formula = Formula::new(&graph, free.len() + others.len(), assumed, roots[2]);
            let values = match solver.settle(&formula, samples)? {
                Verdict::Holds => return Ok(Finding::Holds),
                Verdict::OutOfTime => return Ok(Finding::OutOfTime),
                Verdict::Fails(values) => values,
            };
            let read = |word: &[Lit]| self.request(&graph, word, &values);
            let mut run = Vec::from_iter(others.chunks(self.unit.request.len()).map(read));
            run.insert(run.len() / 2, read(&inputs));
            if let Some(case) = self.unit.replay(&run) {
                solver.stop();
                return Ok(Finding::Fails(case));
            }
        }
        Ok(Finding::NotReplayed)
    }

    /// The request on `word`, where the graph's first inputs have these values.
    fn request(&self, graph: &Graph, word: &[Lit], first: &[bool]) -> Request {
        let mut values = Vec::new();
        graph.simulate(&mut values, |node| {
            u64::from(first.get(node - 1) == Some(&true))
        });
        let bits = Vec::from_iter(word.iter().map(|bit| bit.value(&values) & 1 == 1));
        self.unit.layout.read_request(&bits)
    }
}
