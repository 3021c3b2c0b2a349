//! Some cycles of a circuit as one graph, from any state at all.
//!
//! A window also stands for every shorter run from power-up: the circuit may sleep through its
//! first cycles, under reset and with its state as it was. So what holds of a window holds at all
//! times, and an induction needs no base case of its own.

use foldhash::HashMap;

use crate::{
    circuit::{Circuit, Source},
    graph::{Gate, Graph, Lit, Word},
    sat::Sat,
};

/// A question about control signals that takes more is left unanswered.
const CONFLICTS: u64 = 20_000;

/// Cycles in which replicas come to agree, and the address of a delay enters its range.
pub const WARM_UP: usize = 9;

/// How a signal is built.
#[derive(Clone, Copy)]
enum View {
    Whole,
    /// With a constant for each control signal that the assumption decides. The data of other
    /// requests then drop out, and are never built.
    Decided,
}

/// What a node depends on. Of two operands the lower is built first, and often spares the other.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Rank {
    /// Only on what decides the timing of requests.
    Control,
    Data,
    Product,
}

impl Rank {
    /// For each node, where these inputs are data.
    pub fn of_each(circuit: &Circuit, data: &[Lit]) -> Vec<Self> {
        let products = circuit
            .multipliers
            .iter()
            .flat_map(|[.., product]| product.clone());
        let products = Word::from_iter(products.filter(|bit| bit.constant().is_none()));
        let [is_data, is_product] = [data, &products].map(|inputs| circuit.reached_from(inputs));
        let rank = |reached| match reached {
            (false, _) => Self::Control,
            (true, false) => Self::Data,
            (true, true) => Self::Product,
        };
        is_data.into_iter().zip(is_product).map(rank).collect()
    }
}

pub struct Window<'a> {
    circuit: &'a Circuit,
    pub graph: Graph,
    /// For each view, cycle and node, one more than its literal. Zeros take no memory until then.
    values: [Vec<Vec<u32>>; 2],
    /// For each of the first cycles, whether it begins with the power-up state.
    asleep: Word,
    /// For a memory and a column, each address at which its first contents were read, with the bit.
    contents: HashMap<[usize; 2], Vec<(Word, Lit)>>,
    /// Whether a port reads, in a cycle, at the address that is written in an earlier one.
    matches: HashMap<[usize; 3], Lit>,
    /// Inputs that are low from some cycle on.
    low_from: HashMap<usize, usize>,
    control: Control<'a>,
}

/// Finds out which control signals are constant.
#[derive(Default)]
struct Control<'a> {
    ranks: &'a [Rank],
    assumed: Option<Lit>,
    sat: Sat,
    /// Solutions of the assumption, one in each bit. They spare most questions.
    inputs: HashMap<usize, u64>,
    solutions: usize,
    values: Vec<u64>,
    decided: HashMap<Lit, Option<bool>>,
    /// For each gate of the window, whether it reads only control inputs that were named.
    steers: Vec<bool>,
}

impl<'a> Window<'a> {
    /// By cycle `awake`, the circuit has been reset. The window's gates follow those of `graph`.
    pub fn new(circuit: &'a Circuit, graph: Graph, reset: Lit, awake: usize) -> Self {
        let mut window = Self {
            circuit,
            graph,
            values: Default::default(),
            asleep: Word::new(),
            contents: HashMap::default(),
            matches: HashMap::default(),
            low_from: HashMap::default(),
            control: Control::default(),
        };
        let mut asleep = Lit::FALSE;
        for cycle in (0..awake).rev() {
            let [sleeps, resets] = [(); 2].map(|()| window.graph.input());
            asleep = window.graph.or(asleep, sleeps);
            window.asleep.insert(0, asleep);
            let resets = window.graph.or(asleep, resets);
            window.set(&[reset], cycle, &[resets]);
        }
        window
    }

    /// From cycle [`WARM_UP`] on there is no reset, since nothing is claimed of what one drops.
    pub fn awake(circuit: &'a Circuit, graph: Graph, reset: Lit) -> Self {
        let mut window = Self::new(circuit, graph, reset, WARM_UP);
        window.hold_low(reset, WARM_UP);
        window
    }

    pub fn is_asleep(&self, cycle: usize) -> Lit {
        *self.asleep.get(cycle).unwrap_or(&Lit::FALSE)
    }

    /// Drives an input, or cuts a net. Nothing that depends on it may have been built.
    pub fn set(&mut self, net: &[Lit], cycle: usize, word: &[Lit]) {
        self.replace(View::Whole, net, cycle, word);
    }

    /// Holds an input low from `cycle` on, wherever it is not set.
    pub fn hold_low(&mut self, input: Lit, cycle: usize) {
        self.low_from.insert(input.node(), cycle);
    }

    /// Cuts a net, for [`Self::decided`] and until the next assumption.
    pub fn cut(&mut self, net: &[Lit], cycle: usize, word: &[Lit]) {
        self.replace(View::Decided, net, cycle, word);
    }

    fn replace(&mut self, view: View, net: &[Lit], cycle: usize, word: &[Lit]) {
        for (bit, value) in net.iter().zip(word).filter(|(bit, _)| bit.node() > 0) {
            *self.slot(view, bit.node(), cycle) = (*value ^ bit.is_inverted()).0 + 1;
        }
    }

    pub fn at(&mut self, bit: Lit, cycle: usize) -> Lit {
        self.value(View::Whole, bit, cycle)
    }

    /// Whether anything so far has needed this bit.
    pub fn is_built(&mut self, bit: Lit, cycle: usize) -> bool {
        *self.slot(View::Whole, bit.node(), cycle) != 0
    }

    pub fn word_at(&mut self, net: &[Lit], cycle: usize) -> Word {
        net.iter().map(|bit| self.at(*bit, cycle)).collect()
    }

    /// Whether a condition on control signals may hold. In doubt, it may.
    pub fn may_hold(&mut self, condition: Lit) -> bool {
        let sat = &mut self.control.sat;
        sat.can_hold(&self.graph, &[condition], CONFLICTS) != Some(false)
    }

    /// Sets the condition under which [`Self::decided`] is right.
    /// The `steering` inputs of the window are those of control that are worth the solver's time.
    pub fn assume(&mut self, condition: Lit, ranks: &'a [Rank], steering: &[Lit]) {
        let last = steering.iter().map(|bit| bit.node()).max().unwrap_or(0);
        let steers = (0..=last)
            .map(|node| steering.contains(&Lit::of(node)))
            .collect();
        self.values[View::Decided as usize].clear();
        self.control = Control {
            ranks,
            steers,
            assumed: Some(condition),
            sat: std::mem::take(&mut self.control.sat),
            ..Control::default()
        };
    }

    pub fn decided(&mut self, net: &[Lit], cycle: usize) -> Word {
        let value = |bit: &Lit| self.value(View::Decided, *bit, cycle);
        net.iter().map(value).collect()
    }

    fn slot(&mut self, view: View, node: usize, cycle: usize) -> &mut u32 {
        let cycles = &mut self.values[view as usize];
        while cycles.len() <= cycle {
            cycles.push(vec![0; self.circuit.graph.gates().len()]);
        }
        &mut cycles[cycle][node]
    }

    fn rank(&self, view: View, bit: Lit) -> Rank {
        match view {
            View::Whole => Rank::Data,
            View::Decided => self.control.ranks[bit.node()],
        }
    }

    fn value(&mut self, view: View, bit: Lit, cycle: usize) -> Lit {
        let node = bit.node();
        let built = self.slot(view, node, cycle).checked_sub(1);
        let value = built.map(Lit).unwrap_or_else(|| {
            let whole =
                (self.rank(view, bit) == Rank::Control).then(|| self.at(Lit::of(node), cycle));
            let decided = whole.and_then(|whole| self.control.decide(&self.graph, whole));
            let mut value = decided.map_or_else(|| self.build(view, node, cycle), Lit::from);
            // Data may have dropped out of it.
            if matches!(view, View::Decided) && self.control.steers(&self.graph, value) {
                value = (self.control.decide(&self.graph, value)).map_or(value, Lit::from);
            }
            *self.slot(view, node, cycle) = value.0 + 1;
            value
        });
        value ^ bit.is_inverted()
    }

    fn build(&mut self, view: View, node: usize, cycle: usize) -> Lit {
        match self.circuit.graph.gates()[node] {
            Gate::False => Lit::FALSE,
            Gate::And([a, b]) => {
                let [a, b] = if self.rank(view, b) < self.rank(view, a) {
                    [b, a]
                } else {
                    [a, b]
                };
                let a = self.value(view, a, cycle);
                self.choose(a, |it, is_set| match is_set {
                    true => it.value(view, b, cycle),
                    false => Lit::FALSE,
                })
            }
            Gate::Xor(operands) => {
                let [a, b] = operands.map(|it| self.value(view, it, cycle));
                self.graph.xor(a, b)
            }
            Gate::Mux([select, yes, no]) => {
                let select = self.value(view, select, cycle);
                self.choose(select, |it, is_set| {
                    it.value(view, if is_set { yes } else { no }, cycle)
                })
            }
            Gate::Input => match (self.circuit.sources.get(&node), view) {
                (Some(&Source::Read { port, column }), _) => {
                    self.read(view, [port, column], cycle, cycle)
                }
                (Some(&Source::Register(next)), _) if cycle > 0 => {
                    self.choose(self.is_asleep(cycle), |it, is_asleep| match is_asleep {
                        true => it.at(Lit::of(node), 0),
                        false => it.value(view, next, cycle - 1),
                    })
                }
                _ if self.low_from.get(&node).is_some_and(|&from| cycle >= from) => Lit::FALSE,
                (_, View::Decided) => self.at(Lit::of(node), cycle),
                (_, View::Whole) => self.graph.input(),
            },
        }
    }

    /// A choice, of which only the arms that may be taken are built.
    fn choose(&mut self, select: Lit, mut arm: impl FnMut(&mut Self, bool) -> Lit) -> Lit {
        if let Some(is_set) = select.constant() {
            return arm(self, is_set);
        }
        let (yes, no) = (arm(self, true), arm(self, false));
        self.graph.mux(select, yes, no)
    }

    /// The bit at the address that a port has in `cycle`, as it stood at the start of cycle `asof`.
    fn read(&mut self, view: View, [port, column]: [usize; 2], cycle: usize, asof: usize) -> Lit {
        let circuit = self.circuit;
        let (reader, memory) = (&circuit.ports[port], circuit.ports[port].memory);
        let Some(earlier) = asof.checked_sub(1) else {
            let address = self.word_at(&reader.address, cycle);
            return self.first_contents([memory, column], address);
        };
        let writer = &circuit.memories[memory];
        let key = [port, cycle, earlier];
        let matches = self.matches.get(&key).copied().unwrap_or_else(|| {
            let wanted = self.word_at(&reader.address, cycle);
            let written = self.word_at(&writer.address, earlier);
            let is_same = self.graph.equals(&wanted, &written);
            self.graph.and(is_same, !self.is_asleep(asof))
        });
        self.matches.insert(key, matches);
        let enable = self.at(writer.enables[column], earlier);
        let mut is_written = self.graph.and(matches, enable);
        if matches!(view, View::Decided) {
            let decided = self.control.decide(&self.graph, is_written);
            is_written = decided.map_or(is_written, Lit::from);
        }
        self.choose(is_written, |it, is_written| match is_written {
            true => it.value(view, writer.data[column], earlier),
            false => it.read(view, [port, column], cycle, earlier),
        })
    }

    /// A bit is free unless its address is that of an earlier read, so a deep memory costs no more.
    fn first_contents(&mut self, column: [usize; 2], address: Word) -> Lit {
        let reads = self.contents.entry(column).or_default();
        if let Some((_, bit)) = reads.iter().find(|(earlier, _)| *earlier == address) {
            return *bit;
        }
        let mut bit = self.graph.input();
        for (earlier, value) in reads.iter() {
            let is_same = self.graph.equals(earlier, &address);
            bit = self.graph.mux(is_same, *value, bit);
        }
        reads.push((address, bit));
        bit
    }
}

impl Control<'_> {
    fn steers(&mut self, graph: &Graph, lit: Lit) -> bool {
        for gate in &graph.gates()[self.steers.len()..] {
            let reads_others = gate.operands().iter().any(|it| !self.steers[it.node()]);
            self.steers.push(*gate != Gate::Input && !reads_others);
        }
        self.steers[lit.node()]
    }

    /// The value that `lit` must have, if the solver shows that it has only one.
    fn decide(&mut self, graph: &Graph, lit: Lit) -> Option<bool> {
        if let Some(known) = lit.constant().map(Some).or(self.decided.get(&lit).copied()) {
            return known;
        }
        let assumed = self.assumed?;
        if self.solutions == 0 && self.sat.can_hold(graph, &[assumed], CONFLICTS)? {
            self.keep_solution(graph);
        }
        let inputs = &self.inputs;
        let mixed = |node: usize| fastrand::Rng::with_seed(node as u64).u64(..);
        graph.simulate(&mut self.values, |node| {
            inputs.get(&node).copied().unwrap_or_else(|| mixed(node))
        });
        let seen = lit.value(&self.values);
        let guess = [0, !0].contains(&seen).then_some(seen != 0);
        let decided = guess.filter(|&guess| {
            let differs = self.sat.can_hold(graph, &[assumed, lit ^ guess], CONFLICTS);
            match differs {
                Some(true) => self.keep_solution(graph),
                Some(false) => self.sat.require(graph, &[!assumed, lit ^ !guess]),
                None => {}
            }
            differs == Some(false)
        });
        self.decided.insert(lit, decided);
        decided
    }

    fn keep_solution(&mut self, graph: &Graph) {
        let bit = 1 << (self.solutions % 64);
        let gates = graph.gates().iter().enumerate();
        for (node, _) in gates.filter(|(_, gate)| **gate == Gate::Input) {
            if let Some(value) = self.sat.value(node) {
                let all = u64::from(value).wrapping_neg();
                let patterns = self.inputs.entry(node).or_insert(all);
                *patterns = *patterns & !bit | all & bit;
            }
        }
        self.solutions += 1;
        self.values.clear();
    }
}
