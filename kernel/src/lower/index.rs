//! Indices, and the checks that keep them within their arrays.

use super::{
    Lowered, Lowerer,
    value::{Array, Position, Stored, Value, described},
};
use crate::{
    ir::{Cause, Exit, Op, Operand, Orders, Range, Test},
    syntax::{Expression, Target},
};

impl<'a> Lowerer<'a> {
    pub(super) fn indexed(
        &mut self,
        array: &'a Expression,
        indices: &'a [Expression],
    ) -> Lowered<Value> {
        let at = array.span.start;
        let Value::Array(array) = self.value(array)? else {
            return Err((
                at,
                "a number has no elements; a product needs its '*'".into(),
            ));
        };
        let position = self.position(&array, indices, at)?;
        let array = match position.index.is_some() && !array.can_loop() {
            true => self.addressable(&array, at)?,
            false => array,
        };
        self.set_place(at);
        match &array.shape[indices.len()..] {
            [] => self.element(&array, position).map(Value::Scalar),
            rest => {
                let shape = rest.to_vec();
                let part = self.mapped_at(array, shape, position);
                // It reads other positions than it gives, so it may not wait to be assigned.
                self.copied(&part, at).map(Value::Array)
            }
        }
    }

    /// Where an assignment to an element goes.
    pub(super) fn element_of(&mut self, target: &'a Target) -> Lowered<(Stored, Position)> {
        let name = &target.name;
        let array = self
            .frame
            .arrays
            .get(name.text.as_str())
            .map(|it| it.0.clone());
        let found = array.and_then(|array| Some((array.as_stored()?, array)));
        let (stored, array) = found.ok_or_else(|| {
            name.fault(format!(
                "{0} is no array: start with '{0} = zeros(n)'",
                name.text
            ))
        })?;
        Ok((stored, self.position(&array, &target.indices, name.at)?))
    }

    fn position(
        &mut self,
        array: &Array,
        indices: &'a [Expression],
        at: usize,
    ) -> Lowered<Position> {
        let (wanted, given) = (array.shape.len(), indices.len());
        if given > wanted || (given < wanted && !self.given.tree.is_fpcore) {
            let array = described(&array.shape);
            let wanted = if wanted == 1 {
                "one index".into()
            } else {
                format!("{wanted} indices")
            };
            return Err((
                at,
                format!("this is {array}, which takes {wanted}, not {given}"),
            ));
        }
        let (mut position, mut stride) = (Position::at(0), array.len());
        for (expression, &size) in indices.iter().zip(&array.shape) {
            self.frame.last_indices.push(size);
            let value = self.value(expression)?;
            self.frame.last_indices.pop();
            let at = expression.span.start;
            value.real(at)?;
            let index = self.exactly(value.scalar(at)?);
            self.set_place(at);
            let own = self.subscript(index, size, array.len(), at)?;
            stride /= size;
            position = self.advanced(position, own, stride);
        }
        Ok(position)
    }

    /// `position + stride·by`.
    pub(super) fn advanced(&mut self, position: Position, by: Position, stride: usize) -> Position {
        let (full, factor) = (self.full_length(), self.integer(stride as i64));
        let scaled = by.index.map(|index| match stride {
            1 => index,
            _ => self.emit(Op::Mul, Range::Wide, &[index, factor, full]),
        });
        Position {
            index: match (position.index, scaled) {
                (Some(a), Some(b)) => Some(self.emit(Op::Add, Range::Wide, &[a, b, full])),
                (a, b) => a.or(b),
            },
            offset: position.offset + by.offset * stride as i64,
        }
    }

    /// Whether the format can count far enough for an index that is found at run time.
    pub(super) fn can_index(&self, len: usize) -> bool {
        self.digits_for((0, 2 * len as i64)).is_some()
    }

    /// An index from 1 to `size`, as a position from 0. `len` is that of the whole array.
    fn subscript(
        &mut self,
        index: Operand,
        size: usize,
        len: usize,
        at: usize,
    ) -> Lowered<Position> {
        let (bounds, last) = (self.bounds(index), size as i64);
        let is_constant = index.as_register().is_none();
        match bounds {
            Some((only, _)) if is_constant && (1..=last).contains(&only) => {
                return Ok(Position::at(only as usize - 1));
            }
            Some((least, most)) if least > last || most < 1 => {
                let value = if least == most {
                    format!("the index {least}")
                } else {
                    "this index".into()
                };
                return Err((at, format!("{value} is outside the array's 1 to {size}")));
            }
            None if is_constant => return Err((at, "an index must be an integer".into())),
            _ if !self.can_index(if size == len { len } else { 2 * len }) => {
                let format = self.module.format;
                return Err((
                    at,
                    format!("{format} has too few integers to index {len} elements"),
                ));
            }
            _ => {}
        }
        let index = match self.frame.is_library {
            true => index,
            false => self.checked(index, last),
        };
        // Neighbours such as v[k] and v[k + 1] then share an index.
        let sum = index
            .as_register()
            .filter(|_| index == index.bare() && self.can_index(4 * len));
        let sum = sum.and_then(|value| self.builder.sums.get(&value).copied());
        let (index, shift) = sum.filter(|it| it.1.abs() <= last).unwrap_or((index, 0));
        let (index, offset) = (Some(index), shift - 1);
        Ok(Position { index, offset })
    }

    /// Ends the row unless the index is an integer from 1 to `last`. Gives it with no radius.
    fn checked(&mut self, index: Operand, last: i64) -> Operand {
        let bounds = self.bounds(index);
        let whole = match bounds {
            Some(_) => index,
            None => self.nearest_integer(index),
        };
        let (least, most) = bounds.unwrap_or((i64::MIN, i64::MAX));
        if least < 1 {
            let first = self.integer(1);
            self.require(Orders::GREATER | Orders::EQUAL, [whole, first]);
        }
        if most > last {
            let last = self.integer(last);
            self.require(Orders::LESS | Orders::EQUAL, [whole, last]);
        }
        if bounds.is_none() {
            self.require(Orders::EQUAL, [index, whole]);
        }
        whole
    }

    /// Of the middle, for a number from 0 to half the format's integers. Any other gives no index.
    fn nearest_integer(&mut self, number: Operand) -> Operand {
        let (full, bits) = (self.full_length(), self.module.format.max_bits() as i64);
        let top = self.integer(bits - 1);
        let frame = self.emit(Op::PowerOfTwo, Range::Wide, &[top]);
        let framed = self.emit(Op::Add, Range::Wide, &[number, frame, full]);
        let framed = self.middle(framed, Range::Wide);
        self.emit(Op::Add, Range::Wide, &[framed, -frame, full])
    }

    fn require(&mut self, orders: Orders, args: [Operand; 2]) {
        let [holds, fails] = self.branch(Test::Balls(orders), args);
        self.builder.block = fails;
        self.builder.leave(Exit::Trap(Cause::Index, self.place));
        self.builder.block = holds;
    }
}
