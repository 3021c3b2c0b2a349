//! Any operation as data, and its answer.

use crate::{Flags, Format, Number, Op, Precision, Rounded, Value, ValueKind};

/// An operation with its operands and its precision. It is always well formed.
///
/// ```
/// use grossfloat_golden::{Format, Op, Precision, Request, Value};
///
/// let precision = Precision::full(Format::default());
/// let operands = [precision.parse("1.5")?.value.into(), Value::Integer(4)];
/// let answer = Request::new(Op::Scale, operands, precision)?.answer();
/// assert_eq!(answer.value.to_string(), "0x1.8p+4");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Request {
    op: Op,
    precision: Precision,
    operands: [Value; 3],
}

/// The result of any operation, its flags and `cancelled`.
pub type Answer = Rounded<Value>;

/// Operands that do not suit their operation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RequestError {
    #[error("{op} takes {wanted} operand{}, not {found}", if *wanted == 1 { "" } else { "s" })]
    Count { op: Op, wanted: usize, found: usize },
    #[error("operand {name} of {op} must be {wanted}")]
    Kind {
        op: Op,
        name: char,
        wanted: ValueKind,
    },
}

const UNUSED: Value = Value::Integer(0);

macro_rules! constructors {
    ($($name:ident($($operand:ident),*) => $op:ident, [$($unused:ident),*];)*) => {$(
        #[doc = concat!("The request for [`Precision::", stringify!($name), "`].")]
        #[inline]
        pub fn $name($($operand: &Number,)* precision: Precision) -> Self {
            Self { op: Op::$op, precision, operands: [$($operand.into(),)* $($unused),*] }
        }
    )*};
}

impl Request {
    /// Checks the operands against [`Op::operand_kinds`].
    pub fn new(
        op: Op,
        operands: impl IntoIterator<Item = Value>,
        precision: Precision,
    ) -> Result<Self, RequestError> {
        let kinds = op.operand_kinds();
        let mut slots = [UNUSED; 3];
        let mut found = 0;
        for operand in operands {
            if let Some(&wanted) = kinds.get(found) {
                if !operand.is(wanted) {
                    let name = ['a', 'b', 'c'][found];
                    return Err(RequestError::Kind { op, name, wanted });
                }
                slots[found] = operand;
            }
            found += 1;
        }
        let wanted = kinds.len();
        if found != wanted {
            return Err(RequestError::Count { op, wanted, found });
        }
        Ok(Self {
            op,
            precision,
            operands: slots,
        })
    }

    constructors! {
        add(a, b) => Add, [UNUSED];
        sub(a, b) => Sub, [UNUSED];
        mul(a, b) => Mul, [UNUSED];
        div(a, b) => Div, [UNUSED];
        fma(a, b, c) => Fma, [];
        sqrt(a) => Sqrt, [UNUSED, UNUSED];
        round(a) => Round, [UNUSED, UNUSED];
    }

    #[inline]
    pub const fn op(&self) -> Op {
        self.op
    }

    #[inline]
    pub const fn precision(&self) -> Precision {
        self.precision
    }

    /// `a`, `b` and `c`, as far as the operation has them. The `n` of `scale` is `b`.
    #[inline]
    pub fn operands(&self) -> &[Value] {
        &self.operands[..self.op.operand_kinds().len()]
    }

    /// Whether the precision and every operand are of this format, as a unit needs them.
    #[inline]
    pub fn has_format(&self, format: Format) -> bool {
        let mut numbers = self.operands.iter().filter_map(Value::as_number);
        self.precision.format() == format && numbers.all(|number| number.format() == format)
    }

    /// What the model answers.
    pub fn answer(&self) -> Answer {
        use Value::{Bits, Integer, Number};
        let at = &self.precision;
        let number = match (self.op, &self.operands) {
            (Op::Add, [Number(a), Number(b), _]) => at.add(a, b),
            (Op::Sub, [Number(a), Number(b), _]) => at.sub(a, b),
            (Op::Mul, [Number(a), Number(b), _]) => at.mul(a, b),
            (Op::Div, [Number(a), Number(b), _]) => at.div(a, b),
            (Op::Min, [Number(a), Number(b), _]) => at.min(a, b),
            (Op::Max, [Number(a), Number(b), _]) => at.max(a, b),
            (Op::Fma, [Number(a), Number(b), Number(c)]) => at.fma(a, b, c),
            (Op::Round, [Number(a), ..]) => at.round(a),
            (Op::Sqrt, [Number(a), ..]) => at.sqrt(a),
            (Op::Neg, [Number(a), ..]) => at.neg(a),
            (Op::Abs, [Number(a), ..]) => at.abs(a),
            (Op::Scale, [Number(a), Integer(n), _]) => at.scale(a, *n),
            (Op::FromF32, [Bits(bits), ..]) => at.from_f32(*bits as u32),
            (Op::FromF64, [Bits(bits), ..]) => at.from_f64(*bits as u64),
            (Op::FromF128, [Bits(bits), ..]) => at.from_f128(*bits),
            (Op::FromI64, [Bits(bits), ..]) => at.from_i64(*bits as i64),
            (Op::ToF32, [Number(a), ..]) => return at.to_f32(a).map(|bits| Bits(bits.into())),
            (Op::ToF64, [Number(a), ..]) => return at.to_f64(a).map(|bits| Bits(bits.into())),
            (Op::ToF128, [Number(a), ..]) => return at.to_f128(a).map(Bits),
            (Op::ToI64, [Number(a), ..]) => return at.to_i64(a).map(|n| Bits((n as u64).into())),
            (Op::Cmp, [Number(a), Number(b), _]) => {
                return Answer::exact(Value::Order(a.compare(b)));
            }
            _ => unreachable!("the constructors check the operands"),
        };
        number.map(Number)
    }
}

impl Answer {
    /// What a unit answers to a malformed request, whatever its operation: NaN and `invalid`.
    pub fn malformed(format: Format) -> Self {
        Self::new(Number::nan(format).into(), Flags::INVALID)
    }

    /// The answer as a number's, if the result is one.
    #[inline]
    pub fn into_number(self) -> Option<Rounded> {
        Some(Rounded {
            value: self.value.into_number()?,
            flags: self.flags,
            cancelled: self.cancelled,
        })
    }
}
