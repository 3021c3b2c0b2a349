//! What each of the IR's instructions adds to the graph.

use std::ops::RangeInclusive;

use super::{Frame, PREC, Path, Refusal, Walked, Walker};
use crate::{
    dataflow::{
        builder::Builder,
        conditions::{ALWAYS, Condition, NEVER},
        graph::{self, Arithmetic},
    },
    ir::{Instruction, Op, Operand, Orders, Range, Storage},
};

impl<'a> Walker<'a> {
    /// Gives the condition under which the row goes on.
    pub(super) fn instruction(
        &mut self,
        frame: &mut Frame<'a>,
        instruction: &Instruction,
        when: Condition,
    ) -> Walked<Condition> {
        self.graph.place = instruction.place.or(self.graph.place);
        self.spend(1)?;
        let mut args = frame.read_all(&instruction.args);
        if let (Some(_), Some(index)) = (instruction.index(), args.last_mut()) {
            *index = self.middle(*index, when);
        }
        let result = match instruction.op {
            Op::Step => {
                self.state.steps.take_one(when);
                return Ok(when);
            }
            // What follows from a constant folds away.
            Op::Rare if args[0].as_register().is_none() => return Ok(when),
            Op::Rare => {
                self.doubt(when, ALWAYS);
                return Ok(NEVER);
            }
            Op::Call(index) => {
                let Some(returned) = self.call(index, Path { when, args })? else {
                    return Ok(NEVER);
                };
                self.define(frame, &instruction.results, &returned.args);
                return Ok(returned.when);
            }
            Op::Store { array, offset } => {
                self.store(array, offset, &args, when)?;
                return Ok(when);
            }
            Op::Load { array, offset } => self.load(array, offset, args.first().copied(), when)?,
            Op::SetPrec => self.set_prec(args[0], when),
            Op::Prec => self.state.cells[PREC].expect("a row starts with it"),
            _ if self.module.is_rigorous() => match self.enclose(instruction, &args, when)? {
                Some(ball) => ball,
                None => return Ok(NEVER),
            },
            op => self.pure(op, instruction.range, &args)?,
        };
        self.define(frame, &instruction.results, &[result]);
        Ok(when)
    }

    pub(super) fn pure(&mut self, op: Op, range: Range, args: &[Operand]) -> Walked<Operand> {
        if let Some(constant) = self.graph.fold(op, range, args) {
            return Ok(constant);
        }
        let (graph, pair) = (&mut self.graph, || [args[0], args[1]]);
        let of = match op {
            Op::Add => Arithmetic::Add,
            Op::Mul => Arithmetic::Mul,
            Op::Fma => Arithmetic::Fma,
            Op::Div => Arithmetic::Div,
            Op::Sqrt => Arithmetic::Sqrt,
            Op::Round | Op::Shorten => Arithmetic::Round,
            Op::Min => return Ok(graph.extreme(graph::Op::Min, pair())),
            Op::Max => return Ok(graph.extreme(graph::Op::Max, pair())),
            Op::HighProduct => return Ok(graph.split_product(pair())[0]),
            Op::LowProduct => return Ok(graph.split_product(pair())[1]),
            Op::Exponent => return Ok(graph.exponent(args[0])),
            Op::PowerOfTwo => return Ok(graph.power_of_two(args[0])),
            Op::Mid | Op::Widen => return Ok(args[0]),
            Op::Radius => return Ok(graph.integer(0)),
            _ => {
                return Err(Refusal::new(
                    graph.place,
                    format!("a dataflow core has no operator for {op:?}"),
                ));
            }
        };
        let (&length, operands) = args.split_last().expect("it has a length");
        let digit_bits = self.module.format.digit_bits();
        Ok(by_length(graph, length, |graph, digits| {
            graph.rounded(of, operands, digits * digit_bits, range == Range::Wide)
        }))
    }

    /// A row that is past its limit reports the `prec` that it had there.
    fn set_prec(&mut self, wanted: Operand, when: Condition) -> Operand {
        let graph = &mut self.graph;
        let prec = graph.fold(Op::SetPrec, Range::Exact, &[wanted]);
        let prec =
            prec.unwrap_or_else(|| by_length(graph, wanted, |graph, it| graph.integer(it as i64)));
        let is_limited = self.state.steps.exceed_limit(graph);
        let when = graph.conditions.unless(when, is_limited);
        self.set_cell(PREC, prec, when);
        prec
    }

    fn set_cell(&mut self, cell: usize, value: Operand, when: Condition) {
        let cell = &mut self.state.cells[cell];
        *cell = Some(cell.map_or(value, |old| self.graph.choose(when, value, old)));
    }

    /// The positions that an element may have. A row whose index is outside has ended before.
    fn positions(
        &mut self,
        array: usize,
        offset: i64,
        index: Option<Operand>,
    ) -> Walked<RangeInclusive<usize>> {
        let last = self.module.arrays[array].len as i128 - 1;
        let bounds = index.map_or(Some((0, 0)), |it| self.graph.facts(it).integer);
        let within = |it: i128| (it + i128::from(offset)).clamp(0, last);
        let (first, last) = bounds.map_or((0, last), |(least, most)| (within(least), within(most)));
        self.spend((last - first) as usize)?;
        Ok(first as usize..=last as usize)
    }

    fn load(
        &mut self,
        array: usize,
        offset: i64,
        index: Option<Operand>,
        when: Condition,
    ) -> Walked<Operand> {
        let positions = self.positions(array, offset, index)?;
        let first = *positions.start() as i128 - i128::from(offset);
        let elements: Vec<_> = match &self.module.arrays[array].storage {
            Storage::Constants(all) => all[positions].to_vec(),
            Storage::Inputs(column) => self.inputs[*column..][positions].to_vec(),
            Storage::Local => {
                let (zero, flag) = (self.graph.integer(0), self.graph.flag(when));
                let cells = self.state.cells[self.bases[array]..][positions].iter();
                cells
                    .map(|it| self.graph.given(flag, it.unwrap_or(zero)))
                    .collect()
            }
        };
        Ok(index.map_or(elements[0], |index| {
            self.graph.pick(index, first, &elements)
        }))
    }

    fn store(
        &mut self,
        array: usize,
        offset: i64,
        args: &[Operand],
        when: Condition,
    ) -> Walked<()> {
        let (value, index) = (args[0], args.get(1).copied());
        self.graph
            .name(value, Some(&self.module.arrays[array].name));
        for position in self.positions(array, offset, index)? {
            let mut when = when;
            if let Some(index) = index {
                let own = self.graph.integer(position as i64 - offset);
                let is_it = self.graph.compare(Orders::EQUAL, [index, own]);
                when = self.graph.conditions.and(when, is_it);
            }
            self.set_cell(self.bases[array] + position, value, when);
            self.spend(0)?;
        }
        Ok(())
    }
}

/// What `value` gives for a length, which is rounded down and held within 1 to `T+1`. One that is
/// found at run time selects among all that it can be.
fn by_length(
    graph: &mut Builder,
    length: Operand,
    value: impl Fn(&mut Builder, usize) -> Operand,
) -> Operand {
    let most = graph.module.format.max_digits() as i128;
    let (least, greatest) = graph.facts(length).integer.unwrap_or((1, most));
    let [least, greatest] = [least, greatest].map(|it| it.clamp(1, most) as usize);
    let shortest = value(graph, least);
    (least + 1..=greatest).fold(shortest, |shorter, digits| {
        let (own, bound) = (value(graph, digits), graph.integer(digits as i64));
        let is_reached = graph.compare(Orders::GREATER | Orders::EQUAL, [length, bound]);
        graph.choose(is_reached, own, shorter)
    })
}
