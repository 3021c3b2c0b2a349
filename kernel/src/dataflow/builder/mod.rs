//! Adds nodes to a graph: each only once, as short as it can be, and none for what is known.

mod balls;

use std::{cmp::Ordering, collections::HashMap};

pub use balls::Ball;

use super::{
    conditions::{ALWAYS, Condition, Conditions, NEVER},
    facts::{Facts, Interval},
    graph::{Arithmetic, Node, NodeId, Op, Shape, shape_of},
};
use crate::{
    ir::{self, Module, Operand, Orders, Place, Range, Test},
    model,
    stack::grown,
};

const FLAG: Shape = Shape::Bits(1);

pub struct Builder {
    /// It has no code. It holds the constants, for the model to fold.
    pub module: Module,
    pub nodes: Vec<Node>,
    pub conditions: Conditions,
    /// Those of the next node.
    pub section: usize,
    pub place: Place,
    known: HashMap<(Op, Vec<Operand>, Shape), NodeId>,
    flags: HashMap<Condition, Operand>,
}

impl Builder {
    pub fn new(of: &Module) -> Self {
        let mut module = Module::new(of.format, of.accuracy, of.max_steps);
        module.constants = of.constants.clone();
        Self {
            module,
            nodes: Vec::new(),
            conditions: Conditions::default(),
            section: 0,
            place: None,
            known: HashMap::new(),
            flags: HashMap::new(),
        }
    }

    pub fn shape(&self, operand: Operand) -> Shape {
        shape_of(
            self.module.format,
            &self.nodes,
            &self.module.constants,
            operand,
        )
    }

    pub fn facts(&self, operand: Operand) -> Facts {
        self.shape(operand).facts()
    }

    /// The node that an operand reads, if it leaves the sign alone.
    pub fn plain(&self, operand: Operand) -> Option<&Node> {
        let id = operand.as_register().filter(|_| operand == operand.bare());
        id.map(|id| &self.nodes[id])
    }

    pub fn integer(&mut self, value: i64) -> Operand {
        self.module.constants.of_integer(value)
    }

    pub fn node(&mut self, op: Op, args: &[Operand], shape: Shape) -> Operand {
        let key = (op, args.to_vec(), shape);
        if let Some(&id) = self.known.get(&key) {
            return Operand::register(id);
        }
        if op != Op::Carried {
            self.known.insert(key, self.nodes.len());
        }
        self.nodes.push(Node {
            op,
            args: args.to_vec(),
            shape,
            section: self.section,
            name: None,
            // It is a byte of the source until the graph is whole.
            line: self.place,
        });
        Operand::register(self.nodes.len() - 1)
    }

    /// A node keeps its first name.
    pub fn name(&mut self, operand: Operand, name: Option<&str>) {
        if let (Some(id), Some(name)) = (operand.as_register(), name) {
            self.nodes[id].name.get_or_insert_with(|| name.to_owned());
            if let (Op::Ball, &[middle, bound]) = (self.nodes[id].op, &self.nodes[id].args[..]) {
                self.name(middle, Some(name));
                self.name(bound, Some(&format!("{name} bound")));
            }
        }
    }

    /// Forgets every node but the first `len`.
    pub fn truncate(&mut self, len: usize) {
        self.nodes.truncate(len);
        self.known.retain(|_, id| *id < len);
        self.flags.clear();
    }

    /// The model's result, if every argument is a constant.
    pub fn fold(&mut self, op: ir::Op, range: Range, args: &[Operand]) -> Option<Operand> {
        let number = model::evaluate(&self.module, op, range, args)?;
        Some(self.module.constants.exact(&number))
    }

    pub fn rounded(
        &mut self,
        of: Arithmetic,
        args: &[Operand],
        bits: usize,
        is_wide: bool,
    ) -> Operand {
        let facts: Vec<_> = args.iter().map(|it| self.facts(*it)).collect();
        // A constant comes last.
        let rank = |it: Operand| it.as_register().unwrap_or(usize::MAX);
        let exact = match (of, args) {
            (Arithmetic::Add, &[a, b]) if a == b => {
                let two = self.integer(2);
                return self.rounded(Arithmetic::Mul, &[a, two], bits, is_wide);
            }
            (Arithmetic::Add | Arithmetic::Mul, &[a, b]) if rank(a) > rank(b) => {
                return self.rounded(of, &[b, a], bits, is_wide);
            }
            (Arithmetic::Mul, &[a, b]) if a.negated => {
                return -self.rounded(of, &[-a, b], bits, is_wide);
            }
            (Arithmetic::Mul, &[a, b]) if b.negated => {
                return -self.rounded(of, &[a, -b], bits, is_wide);
            }
            (Arithmetic::Mul | Arithmetic::Div, &[a, b])
                if self.module.constants.integer(b) == Some(1) =>
            {
                return self.rounded(Arithmetic::Round, &[a], bits, is_wide);
            }
            (Arithmetic::Div, &[a, b]) if facts[1].bits == 1 && b.as_register().is_none() => {
                let one = self.integer(1);
                match self.fold(ir::Op::Div, Range::Wide, &[one, b, one]) {
                    Some(inverse) => {
                        return self.rounded(Arithmetic::Mul, &[a, inverse], bits, is_wide);
                    }
                    None => facts[0].times(facts[1]).endless(),
                }
            }
            (Arithmetic::Round, &[a])
                if facts[0].bits <= bits && (is_wide || !facts[0].is_wide) =>
            {
                return a;
            }
            (Arithmetic::Mul, &[a, b]) if a == b => facts[0].abs().times(facts[0].abs()),
            (Arithmetic::Add, _) => facts[0].plus(facts[1]),
            (Arithmetic::Mul, _) => facts[0].times(facts[1]),
            (Arithmetic::Fma, _) => facts[0].times(facts[1]).plus(facts[2]),
            (Arithmetic::Div, _) => facts[0].times(facts[1]).endless(),
            (Arithmetic::Sqrt, _) => facts[0].abs().endless(),
            (Arithmetic::Round, _) => facts[0],
        };
        let facts = exact.rounded(self.module.format, bits, is_wide);
        self.node(
            Op::Rounded { of, bits, is_wide },
            args,
            Shape::Number(facts),
        )
    }

    /// [`Op::Min`] or [`Op::Max`].
    pub fn extreme(&mut self, op: Op, [a, b]: [Operand; 2]) -> Operand {
        let facts = self.facts(a).or(self.facts(b));
        self.node(op, &[a, b], Shape::Number(facts))
    }

    /// The product cut to `T+1` digits, and the rest of it with the same sign.
    pub fn split_product(&mut self, [a, b]: [Operand; 2]) -> [Operand; 2] {
        let (format, most) = (self.module.format, self.module.format.max_bits());
        let bits = self.facts(a).times(self.facts(b)).bits;
        let exact = self.rounded(Arithmetic::Mul, &[a, b], bits, true);
        let facts = self.facts(exact);
        let high = match facts.bits <= most {
            true => exact,
            false => {
                let facts = facts.endless().rounded(format, most, true);
                self.node(Op::Truncate, &[exact], Shape::Number(facts))
            }
        };
        let rest_bits = bits.saturating_sub(most).max(1);
        let rest = self.rounded(Arithmetic::Add, &[exact, -high], rest_bits, true);
        let is_negative = self.node(Op::IsNegative, &[high], FLAG);
        [high, self.select(is_negative, -rest.abs(), rest.abs())]
    }

    pub fn exponent(&mut self, a: Operand) -> Operand {
        let format = self.module.format;
        let own = if self.facts(a).is_wide {
            format.widened()
        } else {
            format
        };
        let exact = Facts {
            integer: Some((own.emin().into(), own.emax().into())),
            ..Facts::any(usize::MAX, true)
        };
        let facts = exact.rounded(format, format.max_bits(), true);
        self.node(Op::Exponent, &[a], Shape::Number(facts))
    }

    pub fn power_of_two(&mut self, a: Operand) -> Operand {
        let wide = self.module.format.widened();
        let whole = self.whole(a, (wide.emin().into(), wide.emax().into()));
        let facts = Facts::any(1, true).abs();
        self.node(Op::PowerOfTwo, &[whole], Shape::Number(facts))
    }

    /// The element whose position is `index`, where the first has the position `first`.
    pub fn pick(&mut self, index: Operand, first: i128, elements: &[Operand]) -> Operand {
        if !self.module.is_rigorous() {
            return self.pick_part(index, first, elements);
        }
        let balls = elements.iter().map(|it| self.split(*it));
        let (middles, bounds): (Vec<_>, Vec<_>) = balls.map(|it| (it.middle, it.bound)).unzip();
        let [middle, bound] = [middles, bounds].map(|it| self.pick_part(index, first, &it));
        self.join(Ball { middle, bound })
    }

    fn pick_part(&mut self, index: Operand, first: i128, elements: &[Operand]) -> Operand {
        if elements.iter().all(|it| *it == elements[0]) {
            return elements[0];
        }
        let whole = self.whole(index, (first, first + elements.len() as i128 - 1));
        let size = elements.len().next_power_of_two();
        let mut args = vec![elements[0]; size + 1];
        args[0] = whole;
        for (position, &element) in (first..).zip(elements) {
            args[1 + position.rem_euclid(size as i128) as usize] = element;
        }
        let shape = elements.iter().map(|it| self.shape(*it)).reduce(Shape::or);
        self.node(Op::Pick, &args, shape.expect("they differ"))
    }

    fn whole(&mut self, a: Operand, (least, most): Interval) -> Operand {
        let bits = least.abs().max(most.abs()).max(1).ilog2() as usize + 2;
        self.node(Op::Whole, &[a], Shape::Bits(bits))
    }

    pub fn compare(&mut self, orders: Orders, [a, b]: [Operand; 2]) -> Condition {
        let ranges = self.facts(a).integer.zip(self.facts(b).integer);
        let by_range = ranges.and_then(|(a, b)| {
            let possible = [
                (a.0 < b.1, Ordering::Less),
                (a.0 <= b.1 && b.0 <= a.1, Ordering::Equal),
                (a.1 > b.0, Ordering::Greater),
            ];
            let possible = possible.into_iter().filter(|it| it.0);
            let mut outcomes = possible.map(|it| orders.contains(Some(it.1)));
            outcomes
                .next()
                .filter(|first| outcomes.all(|it| it == *first))
        });
        match by_range.or_else(|| model::decide(&self.module, Test::Balls(orders), [a, b])) {
            Some(holds) => return if holds { ALWAYS } else { NEVER },
            None if orders.contains(None) => {
                let opposite = self.compare(!orders, [a, b]);
                return self.conditions.not(opposite);
            }
            None => {}
        }
        let order = self.node(Op::Order, &[a, b], Shape::Bits(2));
        self.condition(Op::Is(orders), &[order])
    }

    /// That of a new flag.
    pub fn condition(&mut self, op: Op, args: &[Operand]) -> Condition {
        let flag = self.node(op, args, FLAG).as_register();
        self.conditions.of_flag(flag.expect("it is a node"))
    }

    pub fn flag(&mut self, condition: Condition) -> Operand {
        if let Some(&known) = self.flags.get(&condition) {
            return known;
        }
        let flag = match self.conditions.top(condition) {
            None => self.node(Op::Literal((condition == ALWAYS).into()), &[], FLAG),
            Some((flag, [ALWAYS, NEVER])) => Operand::register(flag),
            Some((flag, [NEVER, ALWAYS])) => -Operand::register(flag),
            Some((flag, halves)) => {
                let [yes, no] = halves.map(|it| grown(|| self.flag(it)));
                self.node(Op::Select, &[Operand::register(flag), yes, no], FLAG)
            }
        };
        self.flags.insert(condition, flag);
        flag
    }

    /// One of two numbers, or of two bounds.
    pub fn choose(&mut self, condition: Condition, yes: Operand, no: Operand) -> Operand {
        match condition {
            ALWAYS => yes,
            NEVER => no,
            _ if yes == no => yes,
            _ => {
                let flag = self.flag(condition);
                if !self.module.is_rigorous() || self.shape(yes).is_bits() {
                    return self.select(flag, yes, no);
                }
                let (yes, no) = (self.split(yes), self.split(no));
                let middle = self.select(flag, yes.middle, no.middle);
                let bound = self.select(flag, yes.bound, no.bound);
                self.join(Ball { middle, bound })
            }
        }
    }

    /// The same condition as one flag, so that a diagram over many such stays small.
    pub fn opaque(&mut self, condition: Condition) -> Condition {
        if matches!(condition, ALWAYS | NEVER) {
            return condition;
        }
        let flag = self.flag(condition);
        let own = (self.conditions).of_flag(flag.as_register().expect("it is a node"));
        if flag.negated {
            self.conditions.not(own)
        } else {
            own
        }
    }

    fn select(&mut self, flag: Operand, yes: Operand, no: Operand) -> Operand {
        let (yes, no) = (self.given(flag, yes), self.given(-flag, no));
        if yes == no {
            return yes;
        }
        let shape = self.shape(yes).or(self.shape(no));
        self.node(Op::Select, &[flag, yes, no], shape)
    }

    /// What `value` is where `flag` holds.
    pub fn given(&self, flag: Operand, value: Operand) -> Operand {
        match self.plain(value).map(|it| (it.op, &it.args[..])) {
            Some((Op::Select, &[own, yes, _])) if own == flag => yes,
            Some((Op::Select, &[own, _, no])) if own == -flag => no,
            _ => value,
        }
    }
}
