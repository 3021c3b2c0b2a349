//! A reference sum, against which decision diagrams check the hardware's.

use crate::{
    bdd,
    formula::Formula,
    graph::{Graph, Lit, Word},
    solver::Solver,
    words::{constant, resized},
};

/// A sum of words, each with the weight of its lowest bit.
pub struct Sum {
    pub total: Word,
    bits: Vec<(usize, Lit)>,
}

impl Sum {
    pub fn of_width(width: usize) -> Self {
        Self {
            total: constant(0, width),
            bits: Vec::new(),
        }
    }

    pub fn add(&mut self, graph: &mut Graph, lsb: usize, term: &[Lit]) {
        let placed = resized(&[&constant(0, lsb), term].concat(), self.total.len(), false);
        self.total = graph.add(&self.total, &placed, Lit::FALSE).0;
        self.bits.extend((lsb..).zip(term.iter().copied()));
    }

    /// Whether `word` is its low bits wherever `assumed` holds.
    pub fn is(mut self, graph: &mut Graph, word: &[Lit], assumed: Lit, solver: &Solver) -> bool {
        let differences = graph.bitwise(&self.total[..word.len()], word, Graph::xor);
        let wrong = graph.any(&differences);
        let formula = Formula::new(graph, 0, assumed, wrong);
        // Each bit is compared under the assumption, since the diagram of any difference is large.
        let differences: Word = differences
            .iter()
            .map(|&it| graph.and(it, assumed))
            .collect();
        let wrong = graph.any(&differences);
        self.bits.sort_by_key(|(weight, _)| *weight);
        let free = Word::from_iter(self.bits.iter().map(|(_, bit)| *bit));
        solver.recall_or(&formula, || {
            bdd::is_impossible(graph, wrong, &free, &|| solver.is_out_of_time())
        })
    }
}
