//! A circuit run cycle by cycle, from a state of zeros.

use foldhash::HashSet;

use crate::{
    circuit::{Circuit, Source},
    graph::{Gate, Lit},
};

pub struct Simulation<'a> {
    circuit: &'a Circuit,
    /// The value of each register and each input. An input keeps it until it is set again.
    state: Vec<bool>,
    /// The bits that are set, by memory, column and address.
    memories: HashSet<[usize; 3]>,
    /// What has been worked out in this cycle.
    values: Vec<Option<bool>>,
}

impl<'a> Simulation<'a> {
    /// It has had one cycle of reset.
    pub fn new(circuit: &'a Circuit, reset: Lit) -> Self {
        let nodes = circuit.graph.gates().len();
        let mut simulation = Self {
            circuit,
            state: vec![false; nodes],
            memories: HashSet::default(),
            values: vec![None; nodes],
        };
        simulation.set(&[reset], [true]);
        simulation.tick();
        simulation.set(&[reset], [false]);
        simulation
    }

    /// Sets inputs or registers, from the lowest bit. Any that are left get zeros.
    pub fn set(&mut self, net: &[Lit], values: impl IntoIterator<Item = bool>) {
        for (bit, value) in net
            .iter()
            .zip(values.into_iter().chain(std::iter::repeat(false)))
        {
            self.state[bit.node()] = value ^ bit.is_inverted();
        }
        self.values.fill(None);
    }

    pub fn bit(&mut self, bit: Lit) -> bool {
        let node = bit.node();
        let value = self.values[node].unwrap_or_else(|| match self.circuit.graph.gates()[node] {
            Gate::False => false,
            Gate::And([a, b]) => self.bit(a) && self.bit(b),
            Gate::Xor([a, b]) => self.bit(a) ^ self.bit(b),
            Gate::Mux([select, yes, no]) => {
                let chosen = if self.bit(select) { yes } else { no };
                self.bit(chosen)
            }
            Gate::Input => match self.circuit.sources.get(&node) {
                Some(&Source::Read { port, column }) => {
                    let port = &self.circuit.ports[port];
                    let address = self.number(&port.address);
                    self.memories.contains(&[port.memory, column, address])
                }
                _ => self.state[node],
            },
        });
        self.values[node] = Some(value);
        value ^ bit.is_inverted()
    }

    pub fn word(&mut self, net: &[Lit]) -> Vec<bool> {
        net.iter().map(|bit| self.bit(*bit)).collect()
    }

    pub fn number(&mut self, net: &[Lit]) -> usize {
        (net.iter().rev()).fold(0, |number, bit| 2 * number + usize::from(self.bit(*bit)))
    }

    /// A clock edge.
    pub fn tick(&mut self) {
        let (mut state, mut writes) = (self.state.clone(), Vec::new());
        for (&node, source) in &self.circuit.sources {
            if let Source::Register(next) = source {
                state[node] = self.bit(*next);
            }
        }
        for (at, memory) in self.circuit.memories.iter().enumerate() {
            let address = self.number(&memory.address);
            for (column, (enable, bit)) in memory.enables.iter().zip(&memory.data).enumerate() {
                if self.bit(*enable) {
                    writes.push(([at, column, address], self.bit(*bit)));
                }
            }
        }
        for (place, is_set) in writes {
            match is_set {
                true => self.memories.insert(place),
                false => self.memories.remove(&place),
            };
        }
        self.state = state;
        self.values.fill(None);
    }
}
