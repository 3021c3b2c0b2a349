//! `while`, `for`, and the loops that the compiler writes over an array.

use std::collections::BTreeSet;

use super::{
    Lowered, Lowerer,
    builder::Bounds,
    condition::Outcomes,
    frame::{Path, Slot},
    value::{Position, Scalar, Value},
};
use crate::{
    ir::{Op, Operand, Orders, Range, Test},
    syntax::{Counter, Expression, Statement, targets},
};

/// A loop of the library with constant bounds and no more turns is unrolled, so that each term of
/// a series gets its own constant and its own length.
const MOST_UNROLLED_TURNS: i64 = 256;
/// A loop over so few elements would be no shorter than they are.
const MOST_UNROLLED_ELEMENTS: usize = 4;

/// The counter's first value, its step, and its last value.
type Span = [Operand; 3];

impl<'a> Lowerer<'a> {
    pub(super) fn repetition(
        &mut self,
        condition: &'a Expression,
        body: &'a [Statement],
    ) -> Lowered<()> {
        let slots = self.assigned_slots(body);
        let header = self.open_loop(slots);
        self.frame.depth += 1;
        let [holds, mut ends] = self.condition(condition)?;
        self.frame.depth -= 1;
        self.join(holds);
        ends.extend(self.turn(body)?);
        self.close_loop(&header);
        self.join(ends);
        self.check_size(condition.span.start)
    }

    fn assigned_slots(&mut self, body: &'a [Statement]) -> Vec<(Slot, bool)> {
        let whole = targets(body).into_iter().filter(|it| it.indices.is_empty());
        let mut names: BTreeSet<_> = whole.map(|target| target.name.text.as_str()).collect();
        names.retain(|name| !self.frame.arrays.contains_key(name));
        let slot = |name| (self.frame.slot(name), self.is_complex_from_now(name, false));
        names.into_iter().map(slot).collect()
    }

    /// Goes on at the body's end, and gives the paths that leave the loop early.
    fn turn(&mut self, body: &'a [Statement]) -> Lowered<Vec<Path>> {
        if !self.frame.is_library {
            self.push(Op::Step, Range::Bounded, Vec::new(), 0);
        }
        self.frame.loops.push(Default::default());
        self.frame.depth += 1;
        self.block(body)?;
        self.frame.depth -= 1;
        let [breaks, mut onward] = self.frame.loops.pop().unwrap_or_default();
        onward.extend(self.suspend());
        self.join(onward);
        Ok(breaks)
    }

    pub(super) fn count(&mut self, counter: &'a Counter, body: &'a [Statement]) -> Lowered<()> {
        let span = self.span(counter)?;
        let name = counter.name.text.as_str();
        let frame = &mut self.frame;
        let hidden = (
            frame.slots.remove(name),
            frame.arrays.remove(name),
            frame.scalars.remove(name),
        );
        let is_written = targets(body).iter().any(|target| target.name.text == name);
        let turn = |this: &mut Self, value| {
            match is_written {
                true => this.assign(&counter.name, Value::from(value))?,
                false => this.bind(name, Scalar::counted(value)),
            }
            if !this.frame.is_library {
                this.module.for_loops.extend(this.place);
            }
            let breaks = this.turn(body)?;
            this.set_place(counter.name.at);
            Ok(breaks)
        };
        self.set_place(counter.name.at);
        match span.map(|it| self.module.constants.integer(it)) {
            [Some(first), Some(step), Some(last)]
                if self.frame.is_library && (last - first) / step < MOST_UNROLLED_TURNS =>
            {
                let mut ends = Vec::new();
                let values = (0..).map(|turn| first + turn * step);
                for value in values.take_while(|value| (last - value) * step >= 0) {
                    let value = self.integer(value);
                    ends.extend(turn(self, value)?);
                }
                ends.extend(self.suspend());
                self.join(ends);
            }
            _ => {
                let slots = self.assigned_slots(body);
                self.counted_loop(span, slots, turn)?;
            }
        }
        let frame = &mut self.frame;
        if let Some(own) = frame.slots.remove(name) {
            frame.set(own, None);
        }
        frame.scalars.remove(name);
        frame.slots.extend(hidden.0.map(|slot| (name, slot)));
        frame.arrays.extend(hidden.1.map(|array| (name, array)));
        frame.scalars.extend(hidden.2.then_some(name));
        self.check_size(counter.name.at)
    }

    fn span(&mut self, counter: &'a Counter) -> Lowered<Span> {
        let mut bound = |expression: &'a Expression, is_whole: bool| {
            let value = self.value(expression)?;
            value.real(expression.span.start)?;
            let value = value.scalar(expression.span.start)?;
            let operand = self.exactly(value);
            let integer = self.module.constants.integer(operand);
            let is_constant = operand.as_register().is_none();
            if is_whole && is_constant && integer.is_none() {
                return Err(expression.fault("a loop counts in integers, and this is none"));
            }
            let written = expression.plain_integer().or(integer);
            if written.is_some_and(|it| self.digits_for((it, it)).is_none()) {
                let format = self.module.format;
                return Err(expression.fault(format!("{format} cannot count so far exactly")));
            }
            Ok(operand)
        };
        let span = [
            bound(&counter.first, true)?,
            bound(&counter.step, true)?,
            bound(&counter.last, false)?,
        ];
        match self.module.constants.integer(span[1]) {
            Some(0) => Err(counter.step.fault("a loop's step cannot be zero")),
            _ => Ok(span),
        }
    }

    fn counted_loop(
        &mut self,
        span: Span,
        mut slots: Vec<(Slot, bool)>,
        turn: impl FnOnce(&mut Self, Operand) -> Lowered<Vec<Path>>,
    ) -> Lowered<()> {
        let slot = self.frame.new_slot();
        self.frame.set(slot, Some(Scalar::counted(span[0])));
        slots.push((slot, false));
        let header = self.open_loop(slots);
        let value = self.builder.function.values - 1;
        let counter = Operand::register(value);
        self.builder
            .bounds
            .extend(self.counter_bounds(span).map(|it| (value, it)));
        let [holds, mut ends] = self.goes_on(counter, span);
        self.join(holds);
        ends.extend(turn(self, counter)?);
        let full = self.full_length();
        let range = if self.frame.is_library {
            Range::Exact
        } else {
            Range::Bounded
        };
        let next = self.emit(Op::Add, range, &[counter, span[1], full]);
        self.frame.set(slot, Some(Scalar::counted(next)));
        self.close_loop(&header);
        self.join(ends);
        self.frame.set(slot, None);
        Ok(())
    }

    /// Those within the body. With no known last value, the limit on steps bounds the counter.
    fn counter_bounds(&self, [first, step, last]: Span) -> Option<Bounds> {
        let (first, step) = (self.bounds(first)?, self.module.constants.integer(step)?);
        let turns = i64::from(self.module.max_steps);
        let start = if step > 0 { first.1 } else { first.0 };
        let end = match self.bounds(last) {
            Some(last) if step > 0 => last.1.max(start),
            Some(last) => last.0.min(start),
            None => start.checked_add(step.checked_mul(turns)?)?,
        };
        let (bounds, past) = ((first.0.min(end), first.1.max(end)), end.checked_add(step)?);
        self.digits_for((bounds.0.min(past), bounds.1.max(past)))
            .map(|_| bounds)
    }

    /// A step that turns out to be zero makes no turn.
    fn goes_on(&mut self, counter: Operand, [_, step, last]: Span) -> Outcomes {
        let kind = if self.frame.is_library {
            Test::Exact
        } else {
            Test::Balls
        };
        let (zero, mut outcomes) = (self.integer(0), Outcomes::default());
        for (sign, order) in [
            (Orders::GREATER, Orders::LESS),
            (Orders::LESS, Orders::GREATER),
        ] {
            let [has_sign, other] = self.test(kind(sign), [step, zero]);
            self.join(has_sign);
            let [holds, fails] = self.test(kind(order | Orders::EQUAL), [counter, last]);
            outcomes[0].extend(holds);
            outcomes[1].extend(fails);
            self.join(other);
        }
        outcomes[1].extend(self.suspend());
        outcomes
    }

    /// Does the same at each position of an array. These turns are no steps.
    pub(super) fn for_each_position(
        &mut self,
        len: usize,
        can_loop: bool,
        each: impl Fn(&mut Self, Position) -> Lowered<()>,
    ) -> Lowered<()> {
        if !can_loop || len <= MOST_UNROLLED_ELEMENTS || !self.can_index(len) {
            return (0..len).try_for_each(|offset| {
                self.check_size(self.place.unwrap_or(0))?;
                each(self, Position::at(offset))
            });
        }
        let span = [0, 1, len as i64 - 1].map(|it| self.integer(it));
        self.counted_loop(span, Vec::new(), |this, counter| {
            let (index, offset) = (Some(counter), 0);
            each(this, Position { index, offset }).map(|()| Vec::new())
        })
    }
}
