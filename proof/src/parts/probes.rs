//! Joins the inputs of a module of lemmas to a design's nets.

use crate::{
    circuit::Circuit,
    graph::{Lit, Word},
    induction::Lemmas,
    netlist::Verilog,
    solver::Solver,
};

const TEXT: &str = concat!(
    include_str!("../../verilog/bus.sv"),
    include_str!("../../verilog/gateway.sv"),
    include_str!("../../verilog/rows.sv"),
    include_str!("../../verilog/shell.sv"),
    include_str!("../../verilog/tokens.sv"),
);

/// An input that is not given a net reads its namesake, which is sought in each scope in turn.
pub struct Probes {
    circuit: Circuit,
    scopes: Vec<String>,
    inputs: Vec<(String, Word)>,
}

impl Probes {
    pub fn new(circuit: &Circuit, scopes: &[&str]) -> Self {
        Self {
            circuit: circuit.clone(),
            scopes: scopes
                .iter()
                .chain(&[""])
                .map(|&it| it.to_owned())
                .collect(),
            inputs: Vec::new(),
        }
    }

    pub fn find(&self, name: &str) -> Option<Word> {
        let given = self.inputs.iter().find(|(input, _)| input == name);
        let scopes = Vec::from_iter(self.scopes.iter().map(String::as_str));
        let given = given.map(|(_, word)| word.as_slice());
        given
            .or_else(|| self.circuit.find_in(&scopes, name))
            .map(Vec::from)
    }

    pub fn net(&self, name: &str) -> Word {
        self.find(name)
            .unwrap_or_else(|| panic!("there is no {name}"))
    }

    /// The longest delay of a net that its module takes.
    pub fn delay(&self, name: &str) -> usize {
        let is_taken = |cycles: &usize| self.find(&format!("{name}_d{cycles}_q")).is_some();
        (1..1000)
            .rfind(is_taken)
            .unwrap_or_else(|| panic!("{name} is not delayed"))
    }

    pub fn give(&mut self, input: &str, word: impl Into<Word>) {
        self.inputs.push((input.to_owned(), word.into()));
    }

    /// Each word of the list is `input=net`, or has several nets with commas, from the lowest.
    /// A net with a `?` after it is zero if it is absent.
    pub fn join(&mut self, list: &str) {
        let net = |name: &str| match name.strip_suffix('?') {
            Some(name) => self.find(name).unwrap_or(vec![Lit::FALSE]),
            None => self.net(name),
        };
        let pairs = list
            .split_whitespace()
            .map(|pair| pair.split_once('=').unwrap());
        let joined =
            pairs.map(|(input, nets)| (input.to_owned(), nets.split(',').flat_map(net).collect()));
        let joined = Vec::from_iter(joined);
        self.inputs.extend(joined);
    }

    /// An input that may have any value, and keeps it.
    pub fn rigid(&mut self, input: &str, bits: usize) -> Word {
        let word = self.circuit.rigid(bits);
        self.give(input, word.clone());
        word
    }

    /// Gives `INPUT_writes`, `INPUT_address` and `INPUT_word`, and says how many bits an address has.
    pub fn writer(&mut self, input: &str, memory: &str) -> usize {
        let memory = self.circuit.memory(&self.memory(memory)).unwrap().clone();
        let bits = memory.address.len();
        self.give(&format!("{input}_writes"), [memory.enables[0]]);
        self.give(&format!("{input}_address"), memory.address);
        self.give(&format!("{input}_word"), memory.data);
        bits
    }

    /// Gives `INPUT_stored`, the word at a place, and says how many bits it has.
    pub fn reader(&mut self, input: &str, memory: &str, place: &[Lit]) -> usize {
        let word = self.circuit.read(&self.memory(memory), place);
        self.give(&format!("{input}_stored"), word.clone());
        word.len()
    }

    fn memory(&self, name: &str) -> String {
        let mut names = self.scopes.iter().map(|scope| format!("{scope}{name}"));
        let found = names.find(|it| self.circuit.memory(it).is_ok());
        found.unwrap_or_else(|| panic!("there is no memory {name}"))
    }

    pub fn lemmas(self, top: &str, parameters: &[(&str, usize)], delay: usize) -> Lemmas {
        let netlist = Verilog::of_lemmas(TEXT, top, parameters).unwrap();
        let inputs = Vec::from_iter(netlist.inputs().map(|name| (name, self.net(name))));
        Lemmas::new(self.circuit, &netlist, &inputs, delay).unwrap()
    }
}

/// The first lemma of each part that is not proved.
pub fn failures(parts: &[Lemmas], solver: &Solver) -> Vec<String> {
    let failure = |part: &Lemmas| part.prove(solver).unwrap().map(|(name, _)| name.to_owned());
    parts.iter().filter_map(failure).collect()
}
