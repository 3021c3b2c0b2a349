//! Gates, registers and memories on one clock.

use foldhash::HashMap;

use crate::{
    blast::Blaster,
    error::{ProofError, Result},
    graph::{Graph, Lit, Word},
    netlist::{Bit, Cell, Netlist},
};

/// What an input of the graph stands for. Any other is free in every cycle.
#[derive(Clone, Copy)]
pub enum Source {
    /// It takes this value at each clock edge.
    Register(Lit),
    Read {
        port: usize,
        column: usize,
    },
}

/// Its one write port, with an enable for each column.
#[derive(Clone, Default)]
pub struct Memory {
    pub name: String,
    pub address: Word,
    pub enables: Word,
    pub data: Word,
}

#[derive(Clone)]
pub struct ReadPort {
    pub memory: usize,
    pub address: Word,
}

/// To a proof its state at power-up is unknown.
#[derive(Clone, Default)]
pub struct Circuit {
    pub graph: Graph,
    pub sources: HashMap<usize, Source>,
    pub memories: Vec<Memory>,
    pub ports: Vec<ReadPort>,
    /// The two factors of each `*`, and as many bits of its product as it keeps.
    pub multipliers: Vec<[Word; 3]>,
    /// The registers that the Verilog gives a first value, as a simulator would.
    pub initial: HashMap<usize, bool>,
    nets: HashMap<String, Word>,
}

impl Circuit {
    /// Adds a netlist, with `inputs` joined to these words, of which the first counts.
    /// Its nets' names get the `prefix`.
    pub fn add(&mut self, netlist: &Netlist, prefix: &str, inputs: &[(&str, Word)]) -> Result<()> {
        let mut blaster = Blaster::new(&mut self.graph, netlist);
        for (name, word) in inputs {
            blaster.bind_net(name, word);
        }
        let mut stateful = Vec::new();
        for (name, cell) in &netlist.cells {
            if let Some(output) = state_of(netlist, name, cell)? {
                let state = blaster.graph.inputs(output.len());
                blaster.bind(output, &state);
                stateful.push((name, cell, state));
            }
        }
        for (name, cell, state) in stateful {
            let mut port = |name| blaster.word(cell.port(name));
            let next = port("D")?.into_iter().map(Source::Register);
            (self.sources).extend(state.iter().map(|bit| bit.node()).zip(next));
            if cell.kind == "$dff" {
                continue;
            }
            let (address, enables, data) = (port("WR_ADDR")?, port("WR_EN")?, port("WR_DATA")?);
            let addresses = port("RD_ADDR")?;
            // Yosys makes a word unknown while it is not written.
            let written = |(&bit, &enable)| blaster.graph.given(enable, bit);
            let memory = Memory {
                name: name.clone(),
                data: data.iter().zip(&enables).map(written).collect(),
                address,
                enables,
            };
            let addresses = addresses.chunks(memory.address.len());
            for (address, word) in addresses.zip(state.chunks(memory.data.len())) {
                self.sources.extend(columns(self.ports.len(), word));
                self.ports.push(ReadPort {
                    memory: self.memories.len(),
                    address: address.to_vec(),
                });
            }
            self.memories.push(memory);
        }
        for (name, bits) in netlist.nets() {
            let word = blaster.word(bits)?;
            self.nets.insert(format!("{prefix}{name}"), word);
        }
        for (bit, value) in netlist.initial_values() {
            self.initial.insert(blaster.word(&[bit])?[0].node(), value);
        }
        self.multipliers.append(&mut blaster.multipliers);
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<&[Lit]> {
        self.nets.get(name).map(Vec::as_slice)
    }

    /// A net that is absent has no bits, and so is zero as an input.
    pub fn probe(&self, name: &str) -> Word {
        self.find(name).unwrap_or_default().to_vec()
    }

    /// The wire or register of this name in the first scope that has one.
    pub fn find_in(&self, scopes: &[&str], name: &str) -> Option<&[Lit]> {
        let names = |scope| ["", "_q"].map(|ending| format!("{scope}{name}{ending}"));
        scopes.iter().flat_map(names).find_map(|it| self.find(&it))
    }

    /// The inputs of `netlist` that have a namesake in these scopes, each with its net.
    pub fn inputs_of<'a>(&self, netlist: &'a Netlist, scopes: &[&str]) -> Vec<(&'a str, Word)> {
        let found = |name| Some((name, self.find_in(scopes, name)?.to_vec()));
        netlist.inputs().filter_map(found).collect()
    }

    pub fn memory(&self, name: &str) -> Result<&Memory> {
        let memory = self.memories.iter().find(|it| it.name == name);
        memory.ok_or_else(|| ProofError::Lacks(format!("memory {name}")))
    }

    pub fn net(&self, name: &str, bits: usize) -> Result<&[Lit]> {
        let net = self.find(name).filter(|net| net.len() == bits);
        net.ok_or_else(|| ProofError::Lacks(format!("{name} of {bits} bits")))
    }

    pub fn bit(&self, name: &str) -> Result<Lit> {
        Ok(self.net(name, 1)?[0])
    }

    /// A word that is free at power-up, and never changes.
    pub fn rigid(&mut self, bits: usize) -> Word {
        let word = self.graph.inputs(bits);
        let keeps = |bit: &Lit| (bit.node(), Source::Register(*bit));
        self.sources.extend(word.iter().map(keeps));
        word
    }

    /// One more read port. It has no bits if there is no such memory.
    pub fn read(&mut self, name: &str, address: &[Lit]) -> Word {
        let fits = |it: &Memory| it.name == name && it.address.len() == address.len();
        let Some(memory) = self.memories.iter().position(fits) else {
            return Word::new();
        };
        let word = self.graph.inputs(self.memories[memory].data.len());
        self.sources.extend(columns(self.ports.len(), &word));
        let address = address.to_vec();
        self.ports.push(ReadPort { memory, address });
        word
    }

    /// For each node, whether any of `inputs` can ever reach it.
    pub fn reached_from(&self, inputs: &[Lit]) -> Vec<bool> {
        let mut readers = vec![Vec::new(); self.graph.gates().len()];
        for (node, gate) in self.graph.gates().iter().enumerate() {
            let mut reads = |bits: &[Lit]| {
                for bit in bits {
                    readers[bit.node()].push(node);
                }
            };
            reads(gate.operands());
            match self.sources.get(&node) {
                Some(&Source::Register(next)) => reads(&[next]),
                Some(&Source::Read { port, column }) => {
                    let memory = &self.memories[self.ports[port].memory];
                    reads(&self.ports[port].address);
                    reads(&memory.address);
                    reads(&[memory.enables[column], memory.data[column]]);
                }
                None => {}
            }
        }
        let mut is_reached = vec![false; readers.len()];
        let mut waiting: Vec<usize> = inputs.iter().map(|bit| bit.node()).collect();
        while let Some(node) = waiting.pop() {
            is_reached[node] = true;
            waiting.append(&mut readers[node]);
        }
        is_reached
    }
}

fn columns(port: usize, word: &[Lit]) -> impl Iterator<Item = (usize, Source)> {
    let source = move |(column, bit): (usize, &Lit)| (bit.node(), Source::Read { port, column });
    word.iter().enumerate().map(source)
}

/// The output of a register or a memory, which must be of the plainest kind.
fn state_of<'a>(netlist: &Netlist, name: &str, cell: &'a Cell) -> Result<Option<&'a [Bit]>> {
    let is_clocked = |port: &str| {
        Some(cell.port(port)) == netlist.net("clk") && cell.has(&format!("{port}_POLARITY"))
    };
    let is_plain_memory = || {
        let address_bits = cell.port("WR_ADDR").len();
        (1..16).contains(&address_bits)
            && cell.number("SIZE") == Some(1 << address_bits)
            && cell.has("WR_CLK_ENABLE")
            && !["OFFSET", "RD_CLK_ENABLE"].iter().any(|it| cell.has(it))
    };
    let refuse = |what: &str| Err(ProofError::Unsupported(format!("{what}, {name}")));
    match cell.kind.as_str() {
        "$dff" if is_clocked("CLK") => Ok(Some(cell.port("Q"))),
        "$dff" => refuse("a register that is not on the rising edge of clk"),
        "$mem_v2" if is_clocked("WR_CLK") && is_plain_memory() => Ok(Some(cell.port("RD_DATA"))),
        "$mem_v2" => refuse("a memory without one write port on clk and 2^n words"),
        _ => Ok(None),
    }
}
