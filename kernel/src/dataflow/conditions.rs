//! The conditions under which code runs, as reduced ordered binary decision diagrams.
//!
//! Equal conditions are one value, so where the arms of an `if` meet, its test drops out by itself.
//! The latest flag is on top, which makes one more test cost one more node.

use std::collections::HashMap;

use super::graph::NodeId;
use crate::stack::grown;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition(usize);

pub const NEVER: Condition = Condition(0);
pub const ALWAYS: Condition = Condition(1);

/// A flag, and what is left of a condition if it holds and if not.
pub type Decision = (NodeId, [Condition; 2]);

#[derive(Default)]
pub struct Conditions {
    decisions: Vec<Decision>,
    known: HashMap<Decision, Condition>,
    chosen: HashMap<[Condition; 3], Condition>,
    restricted: HashMap<[Condition; 2], Condition>,
}

impl Conditions {
    /// A measure of the work so far.
    pub fn size(&self) -> usize {
        self.chosen.len() + self.restricted.len()
    }

    pub fn of_flag(&mut self, flag: NodeId) -> Condition {
        self.decide((flag, [ALWAYS, NEVER]))
    }

    /// `None` for [`NEVER`] and [`ALWAYS`].
    pub fn top(&self, condition: Condition) -> Option<Decision> {
        Some(self.decisions[condition.0.checked_sub(2)?])
    }

    pub fn and(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose([a, b, NEVER])
    }

    pub fn or(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose([a, ALWAYS, b])
    }

    pub fn not(&mut self, a: Condition) -> Condition {
        self.choose([a, NEVER, ALWAYS])
    }

    /// `a` and not `b`.
    pub fn unless(&mut self, a: Condition, b: Condition) -> Condition {
        self.choose([b, NEVER, a])
    }

    /// A simpler condition that equals `condition` wherever `given` holds, after Coudert and Madre.
    pub fn restrict(&mut self, condition: Condition, given: Condition) -> Condition {
        let key = [condition, given];
        let (Some((own, _)), Some((other, _))) = (self.top(condition), self.top(given)) else {
            return condition;
        };
        if condition == given {
            return ALWAYS;
        }
        if let Some(&known) = self.restricted.get(&key) {
            return known;
        }
        let flag = own.max(other);
        let ([yes, no], cares) = (self.halves(condition, flag), self.halves(given, flag));
        let simpler = grown(|| match cares {
            [given, NEVER] => self.restrict(yes, given),
            [NEVER, given] => self.restrict(no, given),
            [a, b] if own < flag => {
                let either = self.or(a, b);
                self.restrict(condition, either)
            }
            [a, b] => {
                let halves = [self.restrict(yes, a), self.restrict(no, b)];
                self.decide((flag, halves))
            }
        });
        self.restricted.insert(key, simpler);
        simpler
    }

    fn choose(&mut self, key: [Condition; 3]) -> Condition {
        match key {
            [ALWAYS, only, _] | [NEVER, _, only] | [only, ALWAYS, NEVER] => return only,
            [_, yes, no] if yes == no => return yes,
            _ => {}
        }
        if let Some(&known) = self.chosen.get(&key) {
            return known;
        }
        let flags = key.iter().filter_map(|it| Some(self.top(*it)?.0));
        let flag = flags.max().expect("the test is no constant");
        let halves = [0, 1].map(|side| {
            let half = key.map(|it| self.halves(it, flag)[side]);
            grown(|| self.choose(half))
        });
        let chosen = self.decide((flag, halves));
        self.chosen.insert(key, chosen);
        chosen
    }

    fn halves(&self, condition: Condition, flag: NodeId) -> [Condition; 2] {
        let top = self.top(condition).filter(|it| it.0 == flag);
        top.map_or([condition; 2], |it| it.1)
    }

    fn decide(&mut self, decision: Decision) -> Condition {
        let [yes, no] = decision.1;
        if yes == no {
            return yes;
        }
        *self.known.entry(decision).or_insert_with(|| {
            self.decisions.push(decision);
            Condition(self.decisions.len() + 1)
        })
    }
}
