//! A module's constants. Two operands are the same only if they stand for the same real number.

use std::{collections::HashMap, ops::Index};

use grossfloat_golden::{Flags, Format, Kind, Number, Precision, Rounded};

use super::{Operand, Source};

/// Magnitudes in the widened format: a sign belongs to the operand. An inexact one has a radius
/// of half a unit in the last place of `T+1` digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constants {
    wide: Precision,
    values: Vec<Rounded>,
    known: HashMap<(Number, Option<String>), usize>,
}

impl Index<usize> for Constants {
    type Output = Rounded;

    fn index(&self, index: usize) -> &Rounded {
        &self.values[index]
    }
}

impl Constants {
    pub(super) fn new(format: Format) -> Self {
        Self {
            wide: Precision::full(format.widened()),
            values: Vec::new(),
            known: HashMap::new(),
        }
    }

    pub fn all(&self) -> &[Rounded] {
        &self.values
    }

    pub fn exact(&mut self, number: &Number) -> Operand {
        self.intern(number, None)
    }

    /// The rounding of a real number. `identity` tells it from the others that round alike.
    pub fn inexact(&mut self, number: &Number, identity: String) -> Operand {
        self.intern(number, Some(identity))
    }

    /// It is rounded if `T+1` digits cannot hold it.
    pub fn of_integer(&mut self, integer: i64) -> Operand {
        self.exact(&self.wide.from_i64(integer).value)
    }

    fn intern(&mut self, number: &Number, identity: Option<String>) -> Operand {
        let flags = match identity {
            Some(_) => Flags::INEXACT,
            None => Flags::NONE,
        };
        let magnitude = self.wide.abs(number).value;
        let index = self.known.entry((magnitude.clone(), identity));
        let operand = Operand::constant(*index.or_insert_with(|| {
            self.values.push(Rounded::new(magnitude, flags));
            self.values.len() - 1
        }));
        if number.is_negative() {
            -operand
        } else {
            operand
        }
    }

    /// What the operand reads, if it is a constant.
    pub fn get(&self, operand: Operand) -> Option<Rounded> {
        let Source::Constant(index) = operand.source else {
            return None;
        };
        let Rounded { value, flags, .. } = self.values[index].clone();
        let value = if operand.negated { -value } else { value };
        Some(Rounded::new(value, flags))
    }

    /// The value of a constant that is exactly an integer. No sum gives -0 back, so that is none.
    pub fn integer(&self, operand: Operand) -> Option<i64> {
        let constant = self.get(operand).filter(Rounded::is_exact)?.value;
        let whole = self.wide.to_i64(&constant);
        let is_minus_zero = constant.kind() == Kind::Zero && constant.is_negative();
        (whole.flags == Flags::NONE && !is_minus_zero).then_some(whole.value)
    }
}
