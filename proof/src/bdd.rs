//! Binary decision diagrams, for sums of many terms.
//!
//! With the heaviest bits on top, each bit of a sum has a small diagram, however it was added.
//! A SAT solver is lost once two adders take five terms in different orders.

use std::hash::BuildHasher;

use foldhash::HashMap;

use crate::graph::{Gate, Graph, Lit};

/// About a gigabyte and a half.
const MOST_NODES: usize = 1 << 25;
/// A few minutes.
const MOST_STEPS: usize = 1 << 30;
const MOST_REMEMBERED: usize = 1 << 23;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    level: u32,
    /// It is never inverted, which makes the form canonical.
    set: Lit,
    clear: Lit,
}

struct Diagrams<'a> {
    nodes: Vec<Node>,
    known: HashMap<Node, Lit>,
    /// Recent choices, each at its hash. One that is forgotten is made again.
    choices: Vec<([Lit; 3], Lit)>,
    steps: usize,
    must_stop: &'a dyn Fn() -> bool,
}

/// No choice with a constant select is ever looked up.
const FORGOTTEN: ([Lit; 3], Lit) = ([Lit::FALSE; 3], Lit::FALSE);

impl Diagrams<'_> {
    fn node(&mut self, level: u32, set: Lit, clear: Lit) -> Lit {
        if set == clear {
            return set;
        }
        let inverts = set.is_inverted();
        let [set, clear] = [set ^ inverts, clear ^ inverts];
        let node = Node { level, set, clear };
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Lit::of(self.nodes.len() - 1)
        }) ^ inverts
    }

    fn choose(&mut self, key @ [select, yes, no]: [Lit; 3]) -> Option<Lit> {
        match (select, yes, no) {
            (Lit::FALSE, ..) => return Some(no),
            (_, Lit::TRUE, Lit::FALSE) => return Some(select),
            (_, Lit::FALSE, Lit::TRUE) => return Some(!select),
            _ if select == Lit::TRUE || yes == no => return Some(yes),
            _ if select.is_inverted() => return self.choose([!select, no, yes]),
            _ if yes.is_inverted() => return self.choose([select, !yes, !no]).map(|it| !it),
            _ if self.nodes.len() > MOST_NODES || self.steps > MOST_STEPS => return None,
            _ => {}
        }
        let hash = self.known.hasher().hash_one(key) as usize;
        let (known, chosen) = self.choices[hash % self.choices.len()];
        if known == key {
            return Some(chosen);
        }
        self.steps += 1;
        let level = key.iter().map(|it| self.nodes[it.node()].level).max()?;
        let [set, clear] = [true, false].map(|value| {
            key.map(|it| match self.nodes[it.node()] {
                node if node.level < level => it,
                node => (if value { node.set } else { node.clear }) ^ it.is_inverted(),
            })
        });
        let (set, clear) = (self.choose(set)?, self.choose(clear)?);
        let chosen = self.node(level, set, clear);
        let places = self.choices.len();
        self.choices[hash % places] = (key, chosen);
        Some(chosen)
    }
}

/// Whether `wrong` never holds, even if the nodes of `free`, the lightest first, take any values.
/// It is false, too, if `wrong` reads another input or the diagrams grow too large.
pub fn is_impossible(
    graph: &Graph,
    wrong: Lit,
    free: &[Lit],
    must_stop: &dyn Fn() -> bool,
) -> bool {
    let leaf = Node {
        level: 0,
        set: Lit::FALSE,
        clear: Lit::FALSE,
    };
    let mut diagrams = Diagrams {
        nodes: vec![leaf],
        known: HashMap::default(),
        choices: vec![FORGOTTEN; (16 * free.len().pow(2) + 1).min(MOST_REMEMBERED)],
        steps: 0,
        must_stop,
    };
    let mut values = vec![None; graph.gates().len()];
    for (level, bit) in (1..).zip(free) {
        values[bit.node()] = Some(diagrams.node(level, Lit::TRUE, Lit::FALSE));
    }
    values[0] = Some(Lit::FALSE);
    diagram(graph, &mut diagrams, &mut values, wrong) == Some(Lit::FALSE)
}

fn diagram(graph: &Graph, all: &mut Diagrams, values: &mut [Option<Lit>], lit: Lit) -> Option<Lit> {
    if values[lit.node()].is_none() {
        let mut of = |operand| diagram(graph, all, values, operand);
        let choice = match graph.gates()[lit.node()] {
            Gate::False | Gate::Input => return None,
            Gate::And([a, b]) => [of(a)?, of(b)?, Lit::FALSE],
            Gate::Xor([a, b]) => [of(a)?, of(!b)?, of(b)?],
            Gate::Mux([select, yes, no]) => [of(select)?, of(yes)?, of(no)?],
        };
        if (all.must_stop)() {
            return None;
        }
        values[lit.node()] = all.choose(choice);
    }
    Some(values[lit.node()]? ^ lit.is_inverted())
}
