//! What an expression stands for while a kernel is compiled.

use std::rc::Rc;

use super::{Lowered, Lowerer};
use crate::ir::Operand;

#[derive(Clone)]
pub(super) enum Value {
    Scalar(Scalar),
    Array(Array),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scalar {
    pub re: Operand,
    pub im: Option<Operand>,
    pub integer: Integer,
}

/// Counters and lengths are exact at any `prec`, and so is what `+ - *` make of them and of plain
/// integers. Assignment makes an ordinary number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Integer {
    No,
    /// What the text says. The operand is that, rounded as any constant is.
    Plain(i64),
    Counted,
}

/// An element's place in its array, by rows and from 0: `offset`, plus `index` if there is one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub index: Option<Operand>,
    pub offset: i64,
}

impl Position {
    pub const fn at(offset: usize) -> Self {
        let (index, offset) = (None, offset as i64);
        Self { index, offset }
    }
}

type Element = dyn Fn(&mut Lowerer, Position) -> Lowered<Scalar>;

/// Its elements are worked out only when they are stored, so `2*v + w` needs no room of its own.
#[derive(Clone)]
pub(super) struct Array {
    pub shape: Vec<usize>,
    pub is_complex: bool,
    pub elements: Elements,
}

#[derive(Clone)]
pub(super) enum Elements {
    Stored(Stored),
    /// By rows.
    Listed(Rc<[Scalar]>),
    Computed {
        element: Rc<Element>,
        /// It takes a position that is found at run time.
        can_loop: bool,
        /// The count of such arrays within one another.
        depth: usize,
    },
}

/// Arrays of the IR: the real parts, and the imaginary ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Stored {
    pub re: usize,
    pub im: Option<usize>,
    /// No name stands for it.
    pub is_temporary: bool,
}

impl Scalar {
    pub const fn real(re: Operand) -> Self {
        Self::new(re, None)
    }

    pub const fn new(re: Operand, im: Option<Operand>) -> Self {
        let integer = Integer::No;
        Self { re, im, integer }
    }

    pub const fn counted(re: Operand) -> Self {
        let (im, integer) = (None, Integer::Counted);
        Self { re, im, integer }
    }

    pub fn parts(self) -> impl Iterator<Item = Operand> {
        [self.re].into_iter().chain(self.im)
    }

    pub fn map(self, mut part: impl FnMut(Operand) -> Operand) -> Self {
        Self::new(part(self.re), self.im.map(part))
    }

    pub fn negated(self) -> Self {
        let integer = match self.integer {
            Integer::Plain(value) => value.checked_neg().map_or(Integer::No, Integer::Plain),
            other => other,
        };
        Self {
            integer,
            ..self.map(|part| -part)
        }
    }
}

impl From<Scalar> for Value {
    fn from(scalar: Scalar) -> Self {
        Self::Scalar(scalar)
    }
}

impl From<Operand> for Value {
    fn from(real: Operand) -> Self {
        Scalar::real(real).into()
    }
}

impl Value {
    pub const fn is_complex(&self) -> bool {
        match self {
            Self::Scalar(scalar) => scalar.im.is_some(),
            Self::Array(array) => array.is_complex,
        }
    }

    pub fn shape(&self) -> &[usize] {
        match self {
            Self::Scalar(_) => &[],
            Self::Array(array) => &array.shape,
        }
    }

    pub fn scalar(&self, at: usize) -> Lowered<Scalar> {
        match self {
            Self::Scalar(scalar) => Ok(*scalar),
            Self::Array(array) => {
                let found = described(&array.shape);
                Err((at, format!("expected a number, found {found}")))
            }
        }
    }

    pub fn real(&self, at: usize) -> Lowered<Operand> {
        match self.scalar(at)? {
            Scalar { re, im: None, .. } => Ok(re),
            _ => {
                let cause =
                    "expected a real number, found a complex one: take its real, imag or abs";
                Err((at, cause.into()))
            }
        }
    }
}

impl Array {
    pub fn len(&self) -> usize {
        self.shape.iter().product()
    }

    pub fn stored(shape: &[usize], stored: Stored) -> Self {
        Self {
            shape: shape.to_vec(),
            is_complex: stored.im.is_some(),
            elements: Elements::Stored(stored),
        }
    }

    pub fn listed(shape: Vec<usize>, all: Vec<Scalar>) -> Self {
        Self {
            shape,
            is_complex: all.iter().any(|it| it.im.is_some()),
            elements: Elements::Listed(all.into()),
        }
    }

    pub const fn as_stored(&self) -> Option<Stored> {
        match self.elements {
            Elements::Stored(stored) => Some(stored),
            _ => None,
        }
    }

    pub const fn can_loop(&self) -> bool {
        match self.elements {
            Elements::Stored(_) => true,
            Elements::Listed(_) => false,
            Elements::Computed { can_loop, .. } => can_loop,
        }
    }

    pub const fn depth(&self) -> usize {
        match self.elements {
            Elements::Computed { depth, .. } => depth,
            _ => 0,
        }
    }
}

/// For a message: "a number", "an array of 3" or "an array of 2 by 3".
pub(super) fn described(shape: &[usize]) -> String {
    let sizes: Vec<_> = shape.iter().map(usize::to_string).collect();
    match sizes[..] {
        [] => "a number".into(),
        _ => format!("an array of {}", sizes.join(" by ")),
    }
}
