//! A loop as a ring.
//!
//! The loop's variables are its header's parameters and the row's cells. The body is walked under
//! a guess of which of them change and of what is true of those, until the guess bears itself out.

use std::collections::HashMap;

use super::{Frame, Path, Walked, Walker, plan::LoopPlan, steps::Steps};
use crate::{
    dataflow::{
        bound::Bound,
        builder::{Ball, Builder},
        facts::{Facts, Interval, hull},
        graph::{Arithmetic, Op, Ring, Shape},
    },
    ir::Operand,
    stack::grown,
};

/// The bounds of an integer that have grown more often than this are given up.
const MOST_WIDENINGS: usize = 4;

#[derive(Clone, Copy)]
struct Variable {
    /// Its value on entry, at the start of a pass, and at the end. A cell may have none yet.
    first: Option<Operand>,
    now: Option<Operand>,
    next: Option<Operand>,
    /// What stands for a value that it does not have yet.
    unset: Operand,
    /// `None` while it is taken not to change, or once it is derived.
    carried: Option<Shape>,
    widenings: usize,
}

/// A variable that is one operation on others, both on entry and at the end of each pass. That is
/// done once, at the start of a pass.
struct Derived {
    variable: usize,
    op: Op,
    /// Each is a variable, or else an operand from before the ring.
    args: Vec<Result<usize, Operand>>,
}

impl<'a> Walker<'a> {
    /// Does nothing and gives `false` if no row can go round.
    pub(super) fn ring(
        &mut self,
        frame: &mut Frame<'a>,
        plan: &LoopPlan,
        entry: &Path,
    ) -> Walked<bool> {
        let (line, zero) = (self.graph.place, self.graph.integer(0));
        self.settle_checks();
        let mut steps = self.state.steps.clone();
        let first_count = steps.count(&mut self.graph);
        let firsts = self.parts(&entry.args);
        let unset = match self.module.is_rigorous() {
            true => vec![zero, self.graph.fixed(Bound::Zero)],
            false => vec![zero],
        };
        let (before, mark) = (self.state.clone(), self.graph.nodes.len());
        let waiting: Vec<_> = plan
            .exits
            .iter()
            .map(|&it| frame.arrivals[it].len())
            .collect();
        let undo = |this: &mut Self, frame: &mut Frame| {
            this.graph.truncate(mark);
            (this.state, this.graph.place) = (before.clone(), line);
            let exits = plan.exits.iter().zip(&waiting);
            exits.for_each(|(&exit, &len)| frame.arrivals[exit].truncate(len));
        };
        let variables = firsts.into_iter().zip(unset.into_iter().cycle());
        let mut variables: Vec<_> = variables.map(Variable::new).collect();
        let turns = plan.counts_steps.then_some(self.module.max_steps);
        // A derived value's bound would still need the operation before the ring.
        let mut derived = self.module.is_rigorous().then(Vec::new);
        self.graph.section += 1;
        let (back, count) = loop {
            self.spend(variables.len() / 8)?;
            start_pass(
                &mut self.graph,
                &mut variables,
                derived.as_deref().unwrap_or_default(),
            );
            let shape = self.graph.shape(first_count);
            let count = self.graph.node(Op::Carried, &[first_count], shape);
            let mut params = self.values(&variables);
            self.state.cells = params.split_off(entry.args.len());
            self.state.steps = Steps::from(count);
            let (when, args) = (entry.when, params.into_iter().flatten().collect());
            let Some(back) = self.turn(frame, plan, Path { when, args })? else {
                undo(self, frame);
                self.graph.section -= 1;
                return Ok(false);
            };
            let nexts = self.parts(&back.args);
            variables
                .iter_mut()
                .zip(nexts)
                .for_each(|(it, next)| it.next = next);
            let mut has_changed = false;
            for (at, variable) in variables.iter_mut().enumerate() {
                if !derived
                    .iter()
                    .flatten()
                    .any(|it: &Derived| it.variable == at)
                {
                    has_changed |= variable.widen(&self.graph, turns);
                }
            }
            if !has_changed && derived.is_none() {
                has_changed = !derived
                    .insert(derive(&self.graph, &mut variables, mark))
                    .is_empty();
            }
            if !has_changed {
                break (back.when, count);
            }
            undo(self, frame);
        };

        self.graph.place = line;
        self.settle_checks();
        let graph = &mut self.graph;
        let next_count = self.state.steps.count(graph);
        let carried = variables.iter().filter(|it| it.carried.is_some());
        for (now, next) in carried
            .filter_map(|it| it.now.zip(it.next))
            .chain([(count, next_count)])
        {
            graph.nodes[now.as_register().expect("it is a node")]
                .args
                .push(next);
        }
        let is_limited = self.state.steps.exceed_limit(graph);
        let has_ended = graph.conditions.or(is_limited, self.is_malformed);
        let has_ended = graph.conditions.or(has_ended, self.state.has_doubt);
        let repeats = graph.conditions.unless(back, has_ended);
        let repeats = graph.flag(repeats);
        self.rings.push(Ring { repeats, line });
        graph.section += 1;

        // A row that would still go round has ended, and may take any way out. With that, the ways
        // out add up to the way in.
        let mut exits = plan.exits.iter().zip(waiting);
        if let Some((&exit, at)) = exits.find(|&(&exit, at)| frame.arrivals[exit].len() > at) {
            let path = &mut frame.arrivals[exit][at];
            path.when = graph.conditions.or(path.when, back);
        }
        Ok(true)
    }

    /// These arguments of the header and then the cells. A ball is two variables.
    fn parts(&mut self, args: &[Operand]) -> Vec<Option<Operand>> {
        let values = args
            .iter()
            .copied()
            .map(Some)
            .chain(self.state.cells.iter().copied());
        if !self.module.is_rigorous() {
            return values.collect();
        }
        let balls = values.map(|value| value.map(|it| self.graph.split(it)));
        balls
            .flat_map(|ball| [ball.map(|it| it.middle), ball.map(|it| it.bound)])
            .collect()
    }

    /// The inverse of [`Self::parts`], at the start of a pass.
    fn values(&mut self, variables: &[Variable]) -> Vec<Option<Operand>> {
        if !self.module.is_rigorous() {
            return variables.iter().map(|it| it.now).collect();
        }
        let join = |pair: &[Variable]| {
            let (middle, bound) = pair[0].now.zip(pair[1].now)?;
            Some(self.graph.join(Ball { middle, bound }))
        };
        variables.chunks(2).map(join).collect()
    }
}

fn start_pass(graph: &mut Builder, variables: &mut [Variable], derived: &[Derived]) {
    let zero = graph.integer(0);
    for variable in variables.iter_mut() {
        let Variable { first, unset, .. } = *variable;
        let carry = |shape| graph.node(Op::Carried, &[first.unwrap_or(unset)], shape);
        variable.now = variable.carried.map(carry).or(first);
    }
    for Derived { variable, op, args } in derived {
        let read = |arg: &Result<usize, Operand>| match *arg {
            Ok(at) => variables[at].now.unwrap_or(zero),
            Err(fixed) => fixed,
        };
        let args: Vec<_> = args.iter().map(read).collect();
        if let Op::Rounded { of, bits, is_wide } = *op {
            variables[*variable].now = Some(graph.rounded(of, &args, bits, is_wide));
        }
    }
}

/// Finds them, each after those that it reads, and no longer carries them. The ring's nodes start
/// at `mark`.
fn derive(graph: &Builder, variables: &mut [Variable], mark: usize) -> Vec<Derived> {
    let carried = variables
        .iter()
        .enumerate()
        .filter(|(_, it)| it.carried.is_some());
    let mut pairs: Vec<_> = carried
        .filter_map(|(at, it)| Some((it.first.zip(it.next)?, at)))
        .collect();
    pairs.sort_by_key(|((_, next), _)| next.as_register());
    let by_values: HashMap<_, _> = pairs.iter().copied().collect();
    let source = |(&first, &next): (&Operand, &Operand)| {
        let is_fixed = first == next && first.as_register().is_none_or(|id| id < mark);
        let variable = by_values.get(&(first, next)).map(|&at| Ok(at));
        is_fixed.then_some(Err(first)).or(variable)
    };
    let derived = |&((first, next), variable): &((Operand, Operand), usize)| {
        let (first, next) = (
            graph.plain(first)?,
            graph.plain(next).filter(|it| it.section == graph.section)?,
        );
        let Op::Rounded { of, .. } = first.op else {
            return None;
        };
        let commutes = matches!(of, Arithmetic::Add | Arithmetic::Mul);
        let swapped = || {
            first
                .args
                .iter()
                .rev()
                .zip(&next.args)
                .map(source)
                .collect()
        };
        let args: Option<Vec<_>> = first.args.iter().zip(&next.args).map(source).collect();
        let args = args.or_else(|| commutes.then(swapped).flatten())?;
        let op = first.op;
        (op == next.op).then_some(Derived { variable, op, args })
    };
    let derived: Vec<_> = pairs.iter().filter_map(derived).collect();
    derived
        .iter()
        .for_each(|it| variables[it.variable].carried = None);
    derived
}

impl Variable {
    const fn new((first, unset): (Option<Operand>, Operand)) -> Self {
        Self {
            unset,
            first,
            now: first,
            next: first,
            carried: None,
            widenings: 0,
        }
    }

    /// Makes the guess cover the next value, and says whether it did not. A row goes round at most
    /// `turns` times.
    fn widen(&mut self, graph: &Builder, turns: Option<u32>) -> bool {
        let Some(next) = self.next.filter(|_| self.next != self.now) else {
            return false;
        };
        let first = match graph.shape(self.first.unwrap_or(self.unset)) {
            Shape::Number(facts) => facts,
            bound => return self.carried.replace(bound).is_none(),
        };
        let carried = self.carried.map(Shape::facts);
        let counted = || {
            let (now, turns) = (
                self.now.filter(|_| self.carried.is_some())?,
                i128::from(turns?),
            );
            let (step, bits) = drift(graph, now, next, &mut HashMap::new())?;
            let (least, most) = first.integer?;
            let reach = (least + turns * step.0.min(0), most + turns * step.1.max(0));
            Facts::of_integers(graph.module.format, reach, bits).filter(|it| !it.is_wide)
        };
        let mut wider = carried
            .unwrap_or(first)
            .or(counted().unwrap_or(graph.facts(next)));
        self.widenings += usize::from(Some(wider.integer) != carried.map(|it| it.integer));
        if self.widenings > MOST_WIDENINGS {
            wider.integer = None;
        }
        self.carried = Some(Shape::Number(wider));
        carried != Some(wider)
    }
}

/// If `to` is exactly `from` plus an integer: its bounds, and the fewest bits of a sum on the way.
fn drift(
    graph: &Builder,
    from: Operand,
    to: Operand,
    known: &mut HashMap<Operand, Option<(Interval, usize)>>,
) -> Option<(Interval, usize)> {
    if to == from {
        return Some(((0, 0), usize::MAX));
    }
    if let Some(&found) = known.get(&to) {
        return found;
    }
    let node = graph
        .plain(to)
        .filter(|_| graph.facts(to).integer.is_some())?;
    let mut of = |operand| grown(|| drift(graph, from, operand, known));
    let found = match (node.op, &node.args[..]) {
        (Op::Select, &[_, yes, no]) => of(yes)
            .zip(of(no))
            .map(|(yes, no)| (hull(yes.0, no.0), yes.1.min(no.1))),
        (
            Op::Rounded {
                of: Arithmetic::Add,
                bits,
                ..
            },
            &[a, b],
        ) => [(a, b), (b, a)].into_iter().find_map(|(own, other)| {
            let ((step, fewest), more) = (of(own)?, graph.facts(other).integer?);
            Some(((step.0 + more.0, step.1 + more.1), fewest.min(bits)))
        }),
        _ => None,
    };
    known.insert(to, found);
    found
}
