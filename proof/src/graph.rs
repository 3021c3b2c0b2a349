//! Gates with no state, in which equal gates are one and constants fold.

use std::ops::{BitXor, Not};

use foldhash::HashMap;

/// A gate's output, or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lit(pub u32);

/// Bits, from the lowest.
pub type Word = Vec<Lit>;

impl Lit {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub const fn of(node: usize) -> Self {
        Self((node as u32) << 1)
    }

    pub const fn node(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub const fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    pub const fn constant(self) -> Option<bool> {
        match self.node() {
            0 => Some(self.is_inverted()),
            _ => None,
        }
    }

    /// What it becomes, where each node becomes its entry.
    pub fn through(self, nodes: &[Self]) -> Self {
        nodes[self.node()] ^ self.is_inverted()
    }

    /// Its value in 64 patterns, from those of the nodes.
    pub fn value(self, nodes: &[u64]) -> u64 {
        nodes[self.node()] ^ u64::from(self.is_inverted()).wrapping_neg()
    }
}

impl From<bool> for Lit {
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        self ^ true
    }
}

impl BitXor<bool> for Lit {
    type Output = Self;

    fn bitxor(self, inverts: bool) -> Self {
        Self(self.0 ^ u32::from(inverts))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gate {
    False,
    Input,
    And([Lit; 2]),
    Xor([Lit; 2]),
    /// The select, and the values where it is set and clear.
    Mux([Lit; 3]),
}

impl Gate {
    pub fn operands(&self) -> &[Lit] {
        match self {
            Self::False | Self::Input => &[],
            Self::And(operands) | Self::Xor(operands) => operands,
            Self::Mux(operands) => operands,
        }
    }
}

/// Each gate comes after its operands.
#[derive(Clone)]
pub struct Graph {
    gates: Vec<Gate>,
    known: HashMap<Gate, Lit>,
}

impl Default for Graph {
    fn default() -> Self {
        Self {
            gates: vec![Gate::False],
            known: HashMap::default(),
        }
    }
}

impl Graph {
    pub fn gates(&self) -> &[Gate] {
        &self.gates
    }

    pub fn input(&mut self) -> Lit {
        self.gates.push(Gate::Input);
        Lit::of(self.gates.len() - 1)
    }

    pub fn inputs(&mut self, count: usize) -> Word {
        (0..count).map(|_| self.input()).collect()
    }

    fn gate(&mut self, gate: Gate) -> Lit {
        *self.known.entry(gate).or_insert_with(|| {
            self.gates.push(gate);
            Lit::of(self.gates.len() - 1)
        })
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        match (a.min(b), a.max(b)) {
            (Lit::FALSE, _) => Lit::FALSE,
            (Lit::TRUE, b) => b,
            (a, b) if a == b => a,
            (a, b) if a == !b => Lit::FALSE,
            (a, b) => self.gate(Gate::And([a, b])),
        }
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let plain = match (a.node().min(b.node()), a.node().max(b.node())) {
            (low, high) if low == high => Lit::FALSE,
            (0, high) => Lit::of(high),
            (low, high) => self.gate(Gate::Xor([low, high].map(Lit::of))),
        };
        plain ^ (a.is_inverted() != b.is_inverted())
    }

    pub fn mux(&mut self, select: Lit, yes: Lit, no: Lit) -> Lit {
        if select.is_inverted() {
            return self.mux(!select, no, yes);
        }
        let given = |value: Lit, is_set: bool| match value.node() == select.node() {
            true => Lit::from(is_set) ^ value.is_inverted(),
            false => value,
        };
        match (given(yes, true), given(no, false)) {
            _ if select == Lit::FALSE => no,
            (yes, no) if yes == no => yes,
            (yes, no) if yes == !no => self.xor(select, no),
            (Lit::FALSE, no) => self.and(!select, no),
            (Lit::TRUE, no) => self.or(select, no),
            (yes, Lit::FALSE) => self.and(select, yes),
            (yes, Lit::TRUE) => self.or(!select, yes),
            (yes, no) => {
                let inverts = yes.is_inverted();
                self.gate(Gate::Mux([select, yes ^ inverts, no ^ inverts])) ^ inverts
            }
        }
    }

    /// What `value` is where `condition` holds, if it is a choice by that condition.
    pub fn given(&self, condition: Lit, value: Lit) -> Lit {
        match self.gates[value.node()] {
            Gate::Mux([select, yes, _]) if select == condition => yes ^ value.is_inverted(),
            Gate::Mux([select, _, no]) if select == !condition => no ^ value.is_inverted(),
            Gate::And(terms) if terms.contains(&!condition) => value.is_inverted().into(),
            _ => value,
        }
    }

    /// A gate of another graph, whose earlier nodes are `nodes` here.
    pub fn like(&mut self, gate: Gate, nodes: &[Lit]) -> Lit {
        let here = |operand: Lit| operand.through(nodes);
        match gate {
            Gate::False => Lit::FALSE,
            Gate::Input => self.input(),
            Gate::And([a, b]) => self.and(here(a), here(b)),
            Gate::Xor([a, b]) => self.xor(here(a), here(b)),
            Gate::Mux([select, yes, no]) => self.mux(here(select), here(yes), here(no)),
        }
    }

    /// The nodes on which `roots` depend, in order.
    pub fn cone(&self, roots: &[Lit]) -> Vec<usize> {
        let mut is_needed = vec![false; self.gates.len()];
        for root in roots {
            is_needed[root.node()] = true;
        }
        for (node, gate) in self.gates.iter().enumerate().rev() {
            if is_needed[node] {
                for operand in gate.operands() {
                    is_needed[operand.node()] = true;
                }
            }
        }
        (1..self.gates.len()).filter(|&at| is_needed[at]).collect()
    }

    /// Copies `roots` from `other`, whose first inputs become `inputs`.
    pub fn copy(&mut self, other: &Self, roots: &[Lit], inputs: &[Lit]) -> Word {
        let first = (1..).map(Lit::of).zip(inputs.iter().copied());
        self.copy_with(other, roots, first)
    }

    /// The same, where each of these inputs of `other` is given with what it becomes.
    pub fn copy_with(
        &mut self,
        other: &Self,
        roots: &[Lit],
        inputs: impl Iterator<Item = (Lit, Lit)>,
    ) -> Word {
        let mut nodes = vec![Lit::FALSE; other.gates.len()];
        let mut is_given = vec![false; other.gates.len()];
        for (input, value) in inputs {
            (nodes[input.node()], is_given[input.node()]) = (value, true);
        }
        for node in other
            .cone(roots)
            .into_iter()
            .filter(|&node| !is_given[node])
        {
            nodes[node] = self.like(other.gates[node], &nodes);
        }
        roots.iter().map(|root| root.through(&nodes)).collect()
    }

    /// Extends `values`, which has 64 patterns for each of the first nodes, to all of them.
    pub fn simulate(&self, values: &mut Vec<u64>, mut input: impl FnMut(usize) -> u64) {
        for (node, gate) in self.gates.iter().enumerate().skip(values.len()) {
            let of = |operand: Lit| operand.value(values);
            values.push(match *gate {
                Gate::False => 0,
                Gate::Input => input(node),
                Gate::And([a, b]) => of(a) & of(b),
                Gate::Xor([a, b]) => of(a) ^ of(b),
                Gate::Mux([select, yes, no]) => of(select) & of(yes) | !of(select) & of(no),
            });
        }
    }

    /// The clauses that tie a node to its operands.
    pub fn clauses(&self, node: usize, mut add: impl FnMut(&[Lit])) {
        let out = Lit::of(node);
        match self.gates[node] {
            Gate::False => add(&[!out]),
            Gate::Input => {}
            Gate::And([a, b]) => {
                add(&[!out, a]);
                add(&[!out, b]);
                add(&[out, !a, !b]);
            }
            Gate::Xor([a, b]) => {
                for (x, y) in [(false, false), (false, true), (true, false), (true, true)] {
                    add(&[a ^ x, b ^ y, out ^ (x == y)]);
                }
            }
            Gate::Mux([select, yes, no]) => {
                for inverts in [false, true] {
                    let [yes, no, out] = [yes ^ inverts, no ^ inverts, !out ^ inverts];
                    add(&[!select, yes, out]);
                    add(&[select, no, out]);
                    add(&[yes, no, out]);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every gate on every choice of operands among three inputs, constants and complements.
    #[test]
    fn gates_fold_and_are_encoded_as_their_truth_tables_say() {
        let mut graph = Graph::default();
        graph.inputs(3);
        let operands = || (0..8).map(Lit);
        let mut values = vec![0, 0xaa, 0xcc, 0xf0];
        for (s, a, b) in operands()
            .flat_map(|s| operands().flat_map(move |a| operands().map(move |b| (s, a, b))))
        {
            let built = [graph.and(a, b), graph.xor(a, b), graph.mux(s, a, b)];
            graph.simulate(&mut values, |_| unreachable!());
            let [s, a, b] = [s, a, b].map(|it| it.value(&values));
            let expected = [a & b, a ^ b, s & a | !s & b];
            assert_eq!(built.map(|it| it.value(&values)), expected);
        }
        for node in graph.cone(&Vec::from_iter((4..values.len()).map(Lit::of)))[3..].to_vec() {
            for expected in [0, !0] {
                values[node] = !values[node];
                let mut all = !0;
                graph.clauses(node, |clause| {
                    all &= clause.iter().fold(0, |any, lit| any | lit.value(&values));
                });
                assert_eq!(all, expected);
            }
        }
    }
}
