//! `+ - * /` and integer powers, of integers, real and complex numbers, and arrays.

use super::{
    Lowered, Lowerer,
    value::{Integer, Scalar, Value, described},
};
use crate::{
    ir::{Op, Operand, Range},
    syntax::Operator,
};

impl Lowerer<'_> {
    pub(super) fn operation(
        &mut self,
        (operator, at): (Operator, usize),
        [a, b]: [Value; 2],
        length: Operand,
    ) -> Lowered<Value> {
        let is_allowed = match (operator, a.shape(), b.shape()) {
            (Operator::Add | Operator::Sub, a, b) => a == b,
            (Operator::Mul, a, b) => a.is_empty() || b.is_empty(),
            (Operator::Div, _, b) => b.is_empty(),
        };
        if !is_allowed {
            let (a, b) = (described(a.shape()), described(b.shape()));
            let cause = format!(
                "this cannot join {a} and {b}: arrays of one size add and subtract, and a number \
                 multiplies or divides an array. For anything else, write a loop"
            );
            return Err((at, cause));
        }
        let is_complex = a.is_complex() || b.is_complex();
        self.mapped([a, b], is_complex, at, move |this, [a, b]| {
            this.apply(operator, a, b, length)
        })
    }

    pub(super) fn apply(
        &mut self,
        operator: Operator,
        a: Scalar,
        b: Scalar,
        length: Operand,
    ) -> Lowered<Scalar> {
        if a.im.is_some() || b.im.is_some() {
            return self.complex(operator, a, b, length);
        }
        let integer = combined(operator, a.integer, b.integer);
        let re = match integer {
            Integer::Counted => {
                let (a, b, full) = (self.exactly(a), self.exactly(b), self.full_length());
                let op = if operator == Operator::Mul {
                    Op::Mul
                } else {
                    Op::Add
                };
                let b = if operator == Operator::Sub { -b } else { b };
                self.emit(op, self.range(), &[a, b, full])
            }
            _ => self.rounded(operator, a.re, b.re, length),
        };
        Ok(Scalar {
            re,
            im: None,
            integer,
        })
    }

    /// A plain integer as it was written, and any other number as it is.
    pub(super) fn exactly(&mut self, value: Scalar) -> Operand {
        match value.integer {
            Integer::Plain(integer) if self.digits_for((integer, integer)).is_some() => {
                self.integer(integer)
            }
            _ => value.re,
        }
    }

    pub(super) fn rounded(
        &mut self,
        operator: Operator,
        a: Operand,
        b: Operand,
        length: Operand,
    ) -> Operand {
        let (op, a, b) = match operator {
            Operator::Add => (Op::Add, a, b),
            Operator::Sub => match self.difference_of_equals(a, b) {
                Some(zero) => return zero,
                None => (Op::Add, a, -b),
            },
            Operator::Mul => (Op::Mul, self.shortened(a), self.shortened(b)),
            Operator::Div => (Op::Div, self.shortened(a), self.shortened(b)),
        };
        self.emit(op, self.range(), &[a, b, length])
    }

    /// In real arithmetic, a value less itself is zero however little is known of it. Equal
    /// operands stand for one real number: constants that only round alike are not equal.
    pub(super) fn difference_of_equals(&mut self, a: Operand, b: Operand) -> Option<Operand> {
        (a == b && self.is_rigorous() && !self.frame.is_library).then(|| self.zero_if_real(a))
    }

    /// The product with zero has no radius, and still has a doubt for what is no real number.
    fn zero_if_real(&mut self, value: Operand) -> Operand {
        let args = [value, self.integer(0), self.frame.prec()];
        self.emit(Op::Mul, self.range(), &args).abs()
    }

    /// Each real operation within it is rounded, but for those of a quotient by a complex number.
    fn complex(
        &mut self,
        operator: Operator,
        a: Scalar,
        b: Scalar,
        length: Operand,
    ) -> Lowered<Scalar> {
        let mut real = |operator, a, b| self.rounded(operator, a, b, length);
        let (re, im) = match (operator, a.im, b.im) {
            (Operator::Add | Operator::Sub, Some(x), Some(y)) => {
                (real(operator, a.re, b.re), real(operator, x, y))
            }
            (Operator::Add | Operator::Sub, Some(im), None) | (Operator::Add, None, Some(im)) => {
                (real(operator, a.re, b.re), im)
            }
            (Operator::Sub, None, Some(im)) => (real(operator, a.re, b.re), -im),
            (Operator::Mul | Operator::Div, Some(im), None) => {
                (real(operator, a.re, b.re), real(operator, im, b.re))
            }
            (Operator::Mul, None, Some(im)) => {
                (real(operator, a.re, b.re), real(operator, a.re, im))
            }
            (Operator::Mul, Some(x), Some(y)) => {
                let pairs = [(a.re, b.re), (x, y), (a.re, y), (x, b.re)];
                let [p, q, r, s] = pairs.map(|(a, b)| real(Operator::Mul, a, b));
                (real(Operator::Sub, p, q), real(Operator::Add, r, s))
            }
            _ => {
                let a = self.converted(a, true);
                let parts: Vec<_> = a
                    .parts()
                    .chain(b.parts())
                    .map(|it| self.shortened(it))
                    .collect();
                return self.complex_routine("complex_quotient", &parts, length);
            }
        };
        Ok(Scalar::new(re, Some(im)))
    }

    /// Squares and multiplies, from the exponent's top bit down. Only the last operation is
    /// rounded to `length`, and there is none for the exponents 0 and 1.
    pub(super) fn integer_power(
        &mut self,
        base: Scalar,
        exponent: i64,
        length: Operand,
    ) -> Lowered<Scalar> {
        let (one, count) = (Scalar::real(self.integer(1)), exponent.unsigned_abs());
        let Some(top) = count.checked_ilog2() else {
            if self.is_rigorous() {
                base.map(|part| self.zero_if_real(part));
            }
            return Ok(self.converted(one, base.im.is_some()));
        };
        let (mut power, prec) = (base, self.frame.prec());
        for bit in (0..top).rev() {
            let (is_set, is_last) = (count >> bit & 1 == 1, bit == 0 && exponent > 0);
            let length_if = |is_last| if is_last { length } else { prec };
            power = self.apply(Operator::Mul, power, power, length_if(is_last && !is_set))?;
            if is_set {
                power = self.apply(Operator::Mul, power, base, length_if(is_last))?;
            }
        }
        match exponent > 0 {
            true => Ok(power),
            false => self.apply(Operator::Div, one, power, length),
        }
    }

    /// Under `--digits`, a number is its own middle.
    pub(super) fn middle(&mut self, value: Operand, range: Range) -> Operand {
        match self.is_rigorous() {
            true => self.emit(Op::Mid, range, &[value]),
            false => value,
        }
    }
}

fn combined(operator: Operator, a: Integer, b: Integer) -> Integer {
    match (a, b) {
        (Integer::No, _) | (_, Integer::No) => Integer::No,
        (Integer::Plain(a), Integer::Plain(b)) => {
            let exact = match operator {
                Operator::Add => a.checked_add(b),
                Operator::Sub => a.checked_sub(b),
                Operator::Mul => a.checked_mul(b),
                Operator::Div => a.checked_div(b).filter(|quotient| quotient * b == a),
            };
            exact.map_or(Integer::No, Integer::Plain)
        }
        _ if operator == Operator::Div => Integer::No,
        _ => Integer::Counted,
    }
}
