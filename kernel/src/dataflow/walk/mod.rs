//! Runs the IR on nodes in place of numbers, down every path at once.
//!
//! Each block runs under a condition. Where paths meet, their values are selected, and whatever
//! else a block does takes effect only under its condition.

mod instructions;
mod plan;
mod rigorous;
mod ring;
mod steps;

use std::rc::Rc;

use super::{
    builder::Builder,
    conditions::{ALWAYS, Condition, NEVER},
    facts::Facts,
    graph::{Arithmetic, Graph, Op, Ring, Shape},
};
use crate::{
    Accuracy, Options,
    ir::{Block, BlockId, Cause, Exit, Function, Module, Operand, Orders, Place, Storage, Test},
    stack::grown,
};
use plan::{LoopPlan, Plan};
use steps::Steps;

/// The most operations that a kernel may have once it is written out.
pub const MAX_NODES: usize = 8192;
/// The most instructions that may be run to write it out, with those that fold to constants.
pub const MAX_WORK: usize = 1 << 18;
/// Each takes another walk.
const MOST_ROLLED: usize = 8;
/// The cell that holds `prec`.
const PREC: usize = 0;

pub struct Refusal {
    pub place: Place,
    pub cause: String,
    is_too_large: bool,
}

impl Refusal {
    fn new(place: Place, cause: impl Into<String>) -> Self {
        Self {
            place,
            cause: cause.into(),
            is_too_large: false,
        }
    }
}

type Walked<T> = Result<T, Refusal>;

struct Walker<'a> {
    module: &'a Module,
    plans: Vec<Rc<Plan>>,
    /// The first cell of each local array.
    bases: Vec<usize>,
    inputs: Vec<Operand>,
    is_malformed: Condition,
    graph: Builder,
    state: State,
    rings: Vec<Ring>,
    work: usize,
    /// That of the outermost loop that is being unrolled.
    unrolling: Place,
    /// Those of the `for` loops that are not unrolled.
    rolled: &'a [Place],
}

/// What a row has beside its values.
#[derive(Clone)]
struct State {
    /// `prec`, and the elements of the local arrays that have been stored to.
    cells: Vec<Option<Operand>>,
    steps: Steps,
    has_bad_index: Condition,
    has_doubt: Condition,
    /// Bounds that must not be void and flags that must be clear, with the conditions for that.
    checks: Vec<(Operand, Condition)>,
}

/// One call of a function.
struct Frame<'a> {
    function: &'a Function,
    plan: Rc<Plan>,
    values: Vec<Option<Operand>>,
    /// The paths that wait at each block.
    arrivals: Vec<Vec<Path>>,
    returns: Vec<Path>,
}

/// A way into a block, with its arguments. No two ways into a block hold together.
#[derive(Clone)]
struct Path {
    when: Condition,
    args: Vec<Operand>,
}

impl Frame<'_> {
    fn read(&self, operand: Operand) -> Operand {
        let value = |id: usize| self.values[id].expect("a value is defined before it is read");
        operand
            .as_register()
            .map_or(operand, |id| operand.over(value(id)))
    }

    fn read_all(&self, operands: &[Operand]) -> Vec<Operand> {
        operands.iter().map(|it| self.read(*it)).collect()
    }
}

/// The graph with its dead nodes, and with bytes of the source for lines.
pub fn kernel(module: &Module, options: &Options, names: &[&str], marks: bool) -> Walked<Graph> {
    // A `for` loop that is too long to write out becomes a ring.
    let mut rolled = Vec::new();
    loop {
        match attempt(module, options, names, marks, &rolled) {
            Err(Refusal {
                place,
                is_too_large: true,
                ..
            }) if !rolled.contains(&place) && rolled.len() < MOST_ROLLED => rolled.push(place),
            walked => return walked,
        }
    }
}

fn attempt(
    module: &Module,
    options: &Options,
    names: &[&str],
    marks: bool,
    rolled: &[Place],
) -> Walked<Graph> {
    let mut graph = Builder::new(module);
    let (digits, doubles) = (options.starting_digits(), options.doubles);
    let bits = options.input_bits();
    let shape = Shape::Number(Facts::any(bits, false));
    let input = |(column, &name)| {
        let input = graph.node(Op::Input(column), &[], shape);
        graph.name(input, Some(name));
        input
    };
    let mut inputs: Vec<_> = names.iter().enumerate().map(input).collect();
    let last = graph.node(Op::Last, &[], Shape::Bits(1));
    let is_malformed = match doubles || inputs.is_empty() {
        true => NEVER,
        false => graph.condition(Op::Malformed, &[]),
    };
    let (mut cells, mut bases) = (vec![Some(graph.integer(digits as i64))], Vec::new());
    for array in &module.arrays {
        bases.push(cells.len());
        if array.storage == Storage::Local {
            cells.resize(cells.len() + array.len, None);
        }
    }
    let plan = |function| Rc::new(Plan::of(module, function));
    let mut walker = Walker {
        module,
        plans: module.functions.iter().map(plan).collect(),
        bases,
        inputs: Vec::new(),
        is_malformed,
        state: State {
            cells,
            steps: Steps::none(&mut graph, MAX_WORK),
            has_bad_index: NEVER,
            has_doubt: NEVER,
            checks: Vec::new(),
        },
        graph,
        rings: Vec::new(),
        work: 0,
        unrolling: None,
        rolled,
    };
    if module.is_rigorous() {
        let may_be_inexact = marks || !options.has_exact_doubles();
        inputs = Vec::from_iter(inputs.iter().map(|it| walker.admit(*it, may_be_inexact)));
    }
    walker.inputs.clone_from(&inputs);
    let (when, args) = (ALWAYS, inputs);
    let returned = walker.call(0, Path { when, args })?;
    Ok(walker.finish(returned, last))
}

impl<'a> Walker<'a> {
    fn finish(mut self, mut returned: Option<Path>, last: Operand) -> Graph {
        if let (Accuracy::Bits(bits), Some(Path { when, args })) =
            (self.module.accuracy, &mut returned)
        {
            for (output, place) in args.iter_mut().zip(&self.module.outputs) {
                self.graph.place = *place;
                *output = self.output(*output, bits, *when);
            }
        }
        self.settle_checks();
        let (format, graph) = (self.module.format, &mut self.graph);
        let zeros = vec![graph.integer(0); self.module.outputs.len()];
        let outputs = returned.map_or(zeros, |it| it.args).into_iter();
        let confined = |it| graph.rounded(Arithmetic::Round, &[it], format.max_bits(), false);
        let outputs = outputs.map(confined).collect();

        // A row that is past its limit has run on, so whatever else it met came later.
        graph.place = None;
        let is_limited = self.state.steps.exceed_limit(graph);
        let conditions = &mut graph.conditions;
        let low = conditions.or(is_limited, self.state.has_bad_index);
        let high = conditions.unless(self.state.has_bad_index, is_limited);
        // The engine finds out whether a doubt came first.
        let low = conditions.unless(low, self.state.has_doubt);
        let high = conditions.or(high, self.state.has_doubt);
        let status = [low, high].map(|bit| conditions.or(bit, self.is_malformed));
        let status = status.map(|bit| graph.flag(bit));
        let digits = self.digits();
        Graph {
            format,
            nodes: self.graph.nodes,
            constants: self.graph.module.constants,
            rings: self.rings,
            outputs,
            status,
            digits,
            has_doubts: self.state.has_doubt != NEVER,
            last,
        }
    }

    fn digits(&mut self) -> Vec<Operand> {
        let (graph, most) = (&mut self.graph, self.module.format.max_digits());
        let prec = self.state.cells[PREC].expect("a row starts with it");
        let fixed = graph.module.constants.integer(prec);
        let mut bits = vec![NEVER; most.ilog2() as usize + 1];
        for digits in 1..=most {
            let length = graph.integer(digits as i64);
            let is_it = match fixed {
                Some(fixed) if fixed == digits as i64 => ALWAYS,
                Some(_) => NEVER,
                None => graph.compare(Orders::EQUAL, [prec, length]),
            };
            let is_it = graph.conditions.unless(is_it, self.is_malformed);
            for (_, bit) in (0..).zip(&mut bits).filter(|(at, _)| digits >> at & 1 == 1) {
                *bit = graph.conditions.or(*bit, is_it);
            }
        }
        bits.into_iter().map(|bit| graph.flag(bit)).collect()
    }

    /// `None` if no row comes back.
    fn call(&mut self, index: usize, entry: Path) -> Walked<Option<Path>> {
        let (function, plan) = (&self.module.functions[index], self.plans[index].clone());
        let mut frame = Frame {
            function,
            plan: plan.clone(),
            values: vec![None; function.values],
            arrivals: vec![Vec::new(); function.blocks.len()],
            returns: Vec::new(),
        };
        frame.arrivals[0].push(entry);
        grown(|| self.blocks(&mut frame, &plan.order))?;
        Ok(self.merge(frame.returns))
    }

    /// A loop runs whole at its header, and leaves nothing waiting at its other blocks.
    fn blocks(&mut self, frame: &mut Frame<'a>, order: &[BlockId]) -> Walked<()> {
        let plan = frame.plan.clone();
        for &block in order {
            let arrivals = std::mem::take(&mut frame.arrivals[block]);
            match (self.merge(arrivals), plan.loops.get(&block)) {
                (Some(entry), Some(inner)) => grown(|| self.repeat(frame, inner, entry))?,
                (Some(entry), None) => self.block(frame, block, entry)?,
                (None, _) => {}
            }
        }
        Ok(())
    }

    fn block(&mut self, frame: &mut Frame<'a>, id: BlockId, entry: Path) -> Walked<()> {
        let (block, mut when) = (&frame.function.blocks[id], entry.when);
        self.define(frame, &block.params, &entry.args);
        self.spend(1)?;
        for instruction in &block.code {
            when = self.instruction(frame, instruction, when)?;
            if when == NEVER {
                return Ok(());
            }
        }
        let whens = match block.exit {
            Exit::Jump(_) => [when, NEVER],
            Exit::Branch { .. } => {
                let holds = self.test(frame, &block.exit, when);
                let conditions = &mut self.graph.conditions;
                [conditions.and(when, holds), conditions.unless(when, holds)]
            }
            Exit::Return(ref args) => {
                let args = frame.read_all(args);
                frame.returns.push(Path { when, args });
                return Ok(());
            }
            Exit::Trap(cause, _) => {
                let ended = match cause {
                    Cause::Index => &mut self.state.has_bad_index,
                    _ => &mut self.state.has_doubt,
                };
                *ended = self.graph.conditions.or(*ended, when);
                return Ok(());
            }
        };
        for (edge, when) in block
            .exit
            .edges()
            .iter()
            .zip(whens)
            .filter(|it| it.1 != NEVER)
        {
            let args = frame.read_all(&edge.args);
            frame.arrivals[edge.to].push(Path { when, args });
        }
        Ok(())
    }

    /// Whether a block leaves by its first edge.
    fn test(&mut self, frame: &Frame, exit: &Exit, when: Condition) -> Condition {
        let Exit::Branch {
            test, args, place, ..
        } = exit
        else {
            return ALWAYS;
        };
        self.graph.place = place.or(self.graph.place);
        let args = args.map(|it| frame.read(it));
        match *test {
            _ if self.module.is_rigorous() => self.decide(*test, args, when),
            Test::Balls(orders) | Test::Exact(orders) => self.graph.compare(orders, args),
            Test::IsOpen => NEVER,
        }
    }

    fn define(&mut self, frame: &mut Frame, values: &[usize], operands: &[Operand]) {
        for (value, &operand) in values.iter().zip(operands) {
            frame.values[*value] = Some(operand);
            self.graph
                .name(operand, frame.function.names.get(value).map(String::as_str));
        }
    }

    /// One path for all of these. A selection tests only what tells them apart.
    fn merge(&mut self, paths: Vec<Path>) -> Option<Path> {
        paths.into_iter().rev().reduce(|later, path| {
            let when = self.graph.conditions.or(path.when, later.when);
            let is_it = self.graph.conditions.restrict(path.when, when);
            let pairs = path.args.into_iter().zip(later.args);
            let args = pairs
                .map(|(yes, no)| self.graph.choose(is_it, yes, no))
                .collect();
            Path { when, args }
        })
    }

    /// Unrolls a loop for as long as its test is known, unless it is a `while` that can be a ring.
    fn repeat(&mut self, frame: &mut Frame<'a>, plan: &LoopPlan, entry: Path) -> Walked<()> {
        let (outer, is_in_ring) = (self.unrolling, self.graph.section % 2 == 1);
        let place = plan.place.or(self.graph.place);
        let is_rolled = plan.is_while || (plan.counts_steps && self.rolled.contains(&place));
        let mut escapes = vec![Vec::new(); plan.escaping.len()];
        let mut next = Some(entry);
        while let Some(entry) = next {
            let mut leaves = entry.when;
            plan.escaping
                .iter()
                .for_each(|&value| frame.values[value] = None);
            let unrolls = (is_in_ring || !is_rolled) && self.is_decided(frame, plan, &entry)?;
            if !unrolls && is_in_ring && !plan.counts_steps && self.module.is_rigorous() {
                // The engine is there already, and the library's loops are for its hard cases.
                self.doubt(entry.when, ALWAYS);
                break;
            } else if !unrolls && is_in_ring {
                let cause = "a dataflow core has no loop within a loop, unless one of them has constant bounds";
                return Err(Refusal::new(place, cause));
            }
            self.graph.place = place;
            next = if !unrolls && self.ring(frame, plan, &entry)? {
                None
            } else {
                self.unrolling = outer.or(place);
                self.turn(frame, plan, entry)?
            };
            if let Some(next) = &next {
                leaves = self.graph.conditions.unless(leaves, next.when);
            }
            for (paths, &value) in escapes.iter_mut().zip(&plan.escaping) {
                let value = frame.values[value].filter(|_| leaves != NEVER);
                paths.extend(value.map(|it| Path {
                    when: leaves,
                    args: vec![it],
                }));
            }
        }
        for (paths, &value) in escapes.into_iter().zip(&plan.escaping) {
            frame.values[value] = self.merge(paths).map(|it| it.args[0]);
        }
        self.unrolling = outer;
        Ok(())
    }

    /// Runs a loop's blocks once, and gives the way back to its header.
    fn turn(
        &mut self,
        frame: &mut Frame<'a>,
        plan: &LoopPlan,
        entry: Path,
    ) -> Walked<Option<Path>> {
        let header = plan.order[0];
        self.block(frame, header, entry)?;
        self.blocks(frame, &plan.order[1..])?;
        let arrivals = std::mem::take(&mut frame.arrivals[header]);
        Ok(self.merge(arrivals))
    }

    /// Whether the loop's first test leads out of it or on, for every row alike.
    fn is_decided(&mut self, frame: &mut Frame<'a>, plan: &LoopPlan, entry: &Path) -> Walked<bool> {
        if !plan.starts_with_test {
            return Ok(false);
        }
        let header = &frame.function.blocks[plan.order[0]];
        self.define(frame, &header.params, &entry.args);
        // The trial leaves no check behind, since a ring would make it a second time.
        let before = self.state.clone();
        let is_decided = self.try_header(frame, header, entry.when);
        self.state = before;
        is_decided
    }

    fn try_header(
        &mut self,
        frame: &mut Frame<'a>,
        header: &Block,
        when: Condition,
    ) -> Walked<bool> {
        for instruction in &header.code {
            if self.instruction(frame, instruction, when)? == NEVER {
                return Ok(true);
            }
        }
        Ok(matches!(
            self.test(frame, &header.exit, when),
            ALWAYS | NEVER
        ))
    }

    fn spend(&mut self, work: usize) -> Walked<()> {
        self.work += work;
        let excess = if self.graph.nodes.len() > MAX_NODES {
            format!("has more than {MAX_NODES} operations")
        } else if self.work.max(self.graph.conditions.size() / 8) > MAX_WORK {
            format!("takes more than {MAX_WORK} instructions")
        } else {
            return Ok(());
        };
        let cause = format!("written out for a dataflow core, the kernel {excess}");
        Err(Refusal {
            is_too_large: true,
            ..Refusal::new(self.unrolling.or(self.graph.place), cause)
        })
    }
}
