//! A circuit run cycle by cycle.

use foldhash::HashMap;

use crate::{
    circuit::{Circuit, Source},
    graph::{Gate, Lit},
};

pub struct Simulation<'a> {
    circuit: &'a Circuit,
    /// The value of each register and each input. An input keeps it until it is set again.
    state: Vec<bool>,
    /// The bits that have been written or read, by memory, column and address.
    memories: HashMap<[usize; 3], bool>,
    /// Where the state at power-up comes from, unless it is all zeros.
    noise: Option<fastrand::Rng>,
    /// What has been worked out in this cycle.
    values: Vec<Option<bool>>,
}

impl<'a> Simulation<'a> {
    /// It has had one cycle of reset. Before that its state was random, or with no seed all zeros,
    /// but for `initial` values.
    pub fn new(circuit: &'a Circuit, reset: Lit, seed: Option<u64>) -> Self {
        let (nodes, mut noise) = (
            circuit.graph.gates().len(),
            seed.map(fastrand::Rng::with_seed),
        );
        let at_power_up = |node| match circuit.initial.get(&node) {
            Some(&value) => value,
            None => circuit.sources.contains_key(&node) && draw(&mut noise),
        };
        let mut simulation = Self {
            circuit,
            state: (0..nodes).map(at_power_up).collect(),
            memories: HashMap::default(),
            noise,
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
                    let stored = self.memories.entry([port.memory, column, address]);
                    *stored.or_insert_with(|| draw(&mut self.noise))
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

    fn number(&mut self, net: &[Lit]) -> usize {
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
        self.memories.extend(writes);
        self.state = state;
        self.values.fill(None);
    }
}

fn draw(noise: &mut Option<fastrand::Rng>) -> bool {
    noise.as_mut().is_some_and(fastrand::Rng::bool)
}
