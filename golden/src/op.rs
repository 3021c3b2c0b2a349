//! The one table of operations: name, code, operands, result and route.

use std::{fmt, str::FromStr};

use crate::ValueKind::{self, Bits, Integer, Number, Order};

/// What is known of an operation without doing it: its row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Signature {
    /// The name in case files and on the command line.
    pub name: &'static str,
    /// The code on a unit's ports and in its packets.
    pub code: u8,
    /// The operands `a`, `b`, `c`, as far as it has them. A [`Reduction`] takes a list of each.
    pub operands: &'static [ValueKind],
    pub result: ValueKind,
    pub route: Route,
}

/// The way from operands to result. Operations of one route share their hardware.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Route {
    /// Two terms are aligned and added.
    Sum,
    /// One operand is rounded, with a sign that the operation chooses.
    Copy,
    /// Two factors are multiplied.
    Product,
    /// An exact product is added to a third operand.
    ProductSum,
    /// Products and sums are repeated until the result is long enough.
    Iteration,
    /// The operands are compared, and one is rounded.
    Choice,
    /// The exponent is moved.
    Scaling,
    /// The operands are compared, and nothing is rounded.
    Comparison,
    /// A bit pattern becomes a number.
    Import,
    /// A number becomes a bit pattern.
    Export,
    /// Any count of terms is summed exactly.
    Accumulation,
}

macro_rules! table {
    ($(
        $(#[$doc:meta])*
        $set:ident, $unknown:ident {
            $($op:ident = $code:literal, $name:literal, $operands:expr, $result:expr, $route:ident;)*
        }
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $set {
            $(#[doc = concat!("`", $name, "`")] $op = $code,)*
        }

        #[doc = concat!("A name that is no [`", stringify!($set), "`].")]
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $unknown(pub String);

        impl $set {
            /// All of them, in the order of the codes.
            pub const ALL: [Self; [$($code),*].len()] = [$(Self::$op),*];

            /// Its row of the table.
            #[inline]
            pub const fn signature(self) -> &'static Signature {
                match self {
                    $(Self::$op => &Signature {
                        name: $name,
                        code: $code,
                        operands: &$operands,
                        result: $result,
                        route: Route::$route,
                    },)*
                }
            }

            /// The name in case files and on the command line.
            pub const fn name(self) -> &'static str {
                self.signature().name
            }

            /// The code on a unit's ports and in its packets.
            pub const fn code(self) -> u8 {
                self as u8
            }

            /// Its place in [`Self::ALL`]. Codes may leave gaps.
            pub const fn index(self) -> usize {
                let mut index = 0;
                while Self::ALL[index].code() != self.code() {
                    index += 1;
                }
                index
            }

            /// The way from operands to result.
            pub const fn route(self) -> Route {
                self.signature().route
            }

            /// The one that has this code, if any does.
            pub fn from_code(code: u8) -> Option<Self> {
                Self::ALL.into_iter().find(|item| item.code() == code)
            }
        }

        impl FromStr for $set {
            type Err = $unknown;

            fn from_str(name: &str) -> Result<Self, $unknown> {
                Self::ALL
                    .into_iter()
                    .find(|item| item.name().eq_ignore_ascii_case(name.trim()))
                    .ok_or_else(|| $unknown(name.to_owned()))
            }
        }

        impl fmt::Display for $set {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl fmt::Display for $unknown {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let names = $set::ALL.map($set::name).join(", ");
                write!(f, "unknown operation {:?}; expected one of {names}", self.0)
            }
        }

        impl std::error::Error for $unknown {}
    )*};
}

table! {
    /// An operation on up to three operands.
    Op, UnknownOp {
        Add      = 0,  "add",       [Number, Number],         Number,    Sum;
        Sub      = 1,  "sub",       [Number, Number],         Number,    Sum;
        Mul      = 2,  "mul",       [Number, Number],         Number,    Product;
        Round    = 3,  "round",     [Number],                 Number,    Copy;
        Div      = 4,  "div",       [Number, Number],         Number,    Iteration;
        Sqrt     = 5,  "sqrt",      [Number],                 Number,    Iteration;
        Fma      = 6,  "fma",       [Number, Number, Number], Number,    ProductSum;
        Neg      = 7,  "neg",       [Number],                 Number,    Copy;
        Abs      = 8,  "abs",       [Number],                 Number,    Copy;
        Min      = 9,  "min",       [Number, Number],         Number,    Choice;
        Max      = 10, "max",       [Number, Number],         Number,    Choice;
        Scale    = 11, "scale",     [Number, Integer],        Number,    Scaling;
        Cmp      = 12, "cmp",       [Number, Number],         Order,     Comparison;
        FromF32  = 13, "from_f32",  [Bits(32)],               Number,    Import;
        FromF64  = 14, "from_f64",  [Bits(64)],               Number,    Import;
        FromF128 = 15, "from_f128", [Bits(128)],              Number,    Import;
        FromI64  = 16, "from_i64",  [Bits(64)],               Number,    Import;
        ToF32    = 17, "to_f32",    [Number],                 Bits(32),  Export;
        ToF64    = 18, "to_f64",    [Number],                 Bits(64),  Export;
        ToF128   = 19, "to_f128",   [Number],                 Bits(128), Export;
        ToI64    = 20, "to_i64",    [Number],                 Bits(64),  Export;
    }

    /// An operation on lists of any length: the exact sum of all terms, rounded once.
    Reduction, UnknownReduction {
        Dot      = 21, "dot",       [Number, Number],         Number,    Accumulation;
        Sum      = 22, "sum",       [Number],                 Number,    Accumulation;
    }
}

impl Signature {
    /// The whole table, in the order of the codes: every [`Op`], then every [`Reduction`].
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        let ops = Op::ALL.into_iter().map(Op::signature);
        ops.chain(Reduction::ALL.map(Reduction::signature))
    }
}

impl Route {
    /// The operations that take this route, in the order of the codes.
    pub fn ops(self) -> impl Iterator<Item = Op> + Clone {
        Op::ALL.into_iter().filter(move |op| op.route() == self)
    }
}

impl Op {
    /// How many of the operands `a`, `b`, `c`, in that order, are numbers.
    pub const fn number_operands(self) -> usize {
        let kinds = self.operand_kinds();
        let mut count = 0;
        while count < kinds.len() && matches!(kinds[count], Number) {
            count += 1;
        }
        count
    }

    /// What the operands `a`, `b`, `c` are, as far as the operation has them.
    #[inline]
    pub const fn operand_kinds(self) -> &'static [ValueKind] {
        self.signature().operands
    }

    /// What the result is.
    pub const fn result_kind(self) -> ValueKind {
        self.signature().result
    }

    /// Whether the answer holds `cancelled`.
    pub const fn reports_cancelled(self) -> bool {
        matches!(self.route(), Route::Sum | Route::ProductSum)
    }

    /// The width of the bit pattern that a conversion reads or writes.
    pub const fn pattern_bits(self) -> Option<usize> {
        match (self.operand_kinds()[0], self.result_kind()) {
            (Bits(width), _) | (_, Bits(width)) => Some(width),
            (Number | Integer | Order, Number | Integer | Order) => None,
        }
    }
}
