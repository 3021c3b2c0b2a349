//! Computes a ball for each subexpression, at the precision that it has been given.

use grossfloat_golden::{
    ArithmeticError, Cost, Flags, Format, Number, Op, Precision, Request, Rounded,
};
use grossfloat_kernel::{
    Cause,
    syntax::{Constant, Mathematical},
};

use super::{
    functions::{Functions, broken_rule, is_stepped},
    graph::{Call, Expression, Term},
    zeros::Zeros,
};
use crate::{Ball, Magnitude, meter::Meter};

/// An expression that certainly has no value, or a backend that failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EvalError {
    #[error("division by zero in '{0}'")]
    DivisionByZero(String),
    #[error("square root of a negative number in '{0}'")]
    NegativeRadicand(String),
    #[error("'{call}' has no value: {rule}")]
    Domain { call: String, rule: &'static str },
    /// The format is too small for a function.
    #[error("{0}")]
    Format(String),
    #[error(transparent)]
    Backend(#[from] ArithmeticError),
}

/// Why a subexpression has no ball.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    /// An operand has none.
    Inherited,
    DivisorMayBeZero,
    RadicandMayBeNegative,
    /// A function's operand may be at a jump, or outside its domain.
    NearAnEdge,
    LargeArgument,
    Overflow,
    /// The range is left, but by an operand of which no bit is known.
    ErrorExplodes,
}

#[derive(Clone)]
pub(super) struct Slot {
    pub digits: usize,
    pub value: Result<Ball, Gap>,
    /// Those of its own operation.
    pub flags: Flags,
    /// Before a pass: to be computed again. In a pass, once its level is done: changed.
    stale: bool,
}

pub(super) struct Values<'a> {
    pub expression: &'a Expression,
    pub format: Format,
    pub slots: Vec<Slot>,
    pub functions: Functions,
    levels: Vec<Vec<usize>>,
    zeros: Zeros<'a>,
}

enum Task {
    /// Needs no arithmetic.
    Known(Result<Ball, Gap>),
    Read(Rounded),
    Call(&'static str, Vec<Ball>),
    /// With how far the operands' errors can move the result.
    Compute(Request, Magnitude),
}

impl<'a> Values<'a> {
    pub fn new(expression: &'a Expression, format: Format) -> Result<Self, EvalError> {
        let levels = expression.levels();
        let called = (levels.iter().flatten()).filter_map(|&node| match expression.term(node) {
            Term::Call(Call(name, ..)) => Some(*name),
            _ => None,
        });
        let fresh = Slot {
            digits: 1,
            value: Err(Gap::Inherited),
            flags: Flags::NONE,
            stale: true,
        };
        Ok(Self {
            expression,
            format,
            slots: vec![fresh; expression.root + 1],
            functions: Functions::new(called, format).map_err(EvalError::Format)?,
            levels,
            zeros: Zeros::new(expression),
        })
    }

    /// The nodes that the result depends on, operands first.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.levels.iter().flatten().copied()
    }

    pub fn term(&self, node: usize) -> &'a Term {
        self.expression.term(node)
    }

    pub fn value(&self, node: usize) -> Option<&Ball> {
        self.slots[node].value.as_ref().ok()
    }

    /// Gives a node more digits, and says whether that will change anything by itself.
    pub fn raise(&mut self, node: usize, digits: usize) -> bool {
        let slot = &mut self.slots[node];
        let digits = digits.min(self.format.max_digits());
        let matters = digits > slot.digits && slot.flags.contains(Flags::INEXACT);
        slot.digits = slot.digits.max(digits);
        slot.stale |= matters;
        matters
    }

    /// Computes what was raised and what depends on it, a level in flight together.
    pub fn pass(&mut self, meter: &mut Meter) -> Result<(), EvalError> {
        for level in 0..self.levels.len() {
            let is_due = |&node: &usize| {
                let mut inputs = self.term(node).operands().chain([node]);
                inputs.any(|input| self.slots[input].stale)
            };
            let due: Vec<_> = self.levels[level].iter().copied().filter(is_due).collect();
            let (mut requests, mut waiting) = (Vec::new(), Vec::new());
            for node in due {
                let precision = meter.precision(self.slots[node].digits);
                match self.task(node, precision)? {
                    Task::Known(value) => self.store(node, value, Flags::NONE),
                    Task::Read(read) => self.store_rounded(node, read, precision, Magnitude::ZERO),
                    Task::Call(name, operands) => self.call(node, name, operands, precision)?,
                    Task::Compute(request, spread) => {
                        requests.push(request);
                        waiting.push((node, precision, spread));
                    }
                }
            }
            for (result, (node, precision, spread)) in
                meter.run(&requests)?.into_iter().zip(waiting)
            {
                self.store_rounded(node, result, precision, spread);
            }
        }
        self.slots.iter_mut().for_each(|slot| slot.stale = false);
        Ok(())
    }

    fn task(&self, node: usize, at: Precision) -> Result<Task, EvalError> {
        let term = self.term(node);
        let operands: Option<Vec<_>> = term.operands().map(|operand| self.value(operand)).collect();
        let Some(operands) = operands else {
            return Ok(Task::Known(Err(Gap::Inherited)));
        };
        let compute = |request, spread: Option<Magnitude>, gap| {
            spread.map_or(Task::Known(Err(gap)), |spread| {
                Task::Compute(request, spread)
            })
        };
        Ok(match (term, &operands[..]) {
            (Term::Literal(text), _) => Task::Read(at.parse(text).expect("the parser checked it")),
            (Term::Pi, _) => {
                let pi = Mathematical::named("PI").expect("it is among the constants");
                Task::Read(Constant::Mathematical(pi).rounded(at))
            }
            (Term::Call(Call(name, ..)), _) => {
                Task::Call(name, operands.iter().map(|&it| it.clone()).collect())
            }
            (Term::ZerothPower(_), _) => Task::Known(Ok(Ball::exact(Number::one(self.format)))),
            (Term::Neg(_), [a]) => Task::Known(Ok(a.negated())),
            (Term::Abs(_), [a]) => Task::Known(Ok(a.abs())),
            (Term::Max(..), [a, b]) => Task::Known(Ok(a.max(b))),
            (Term::Min(..), [a, b]) => Task::Known(Ok(a.negated().max(&b.negated()).negated())),
            (Term::Add(..), [a, b]) => {
                Task::Compute(Request::add(&a.center, &b.center, at), a.radius + b.radius)
            }
            (Term::Sub(..), [a, b]) => {
                Task::Compute(Request::sub(&a.center, &b.center, at), a.radius + b.radius)
            }
            (Term::Mul(..), [a, b]) => {
                Task::Compute(Request::mul(&a.center, &b.center, at), a.product_spread(b))
            }
            (Term::Div(..), [_, b]) if b.is_exact_zero() => {
                return Err(EvalError::DivisionByZero(self.expression.quote(node)));
            }
            (Term::Div(..), [a, b]) => {
                let request = Request::div(&a.center, &b.center, at);
                compute(request, a.quotient_spread(b), Gap::DivisorMayBeZero)
            }
            (Term::Sqrt(_), [a]) if a.center.is_negative() && !a.may_be_zero() => {
                return Err(EvalError::NegativeRadicand(self.expression.quote(node)));
            }
            (&Term::Sqrt(radicand), [a])
                if a.is_swamped() && self.expression.is_nonnegative(radicand) =>
            {
                Task::Known(Ok(Ball {
                    center: Number::zero(self.format),
                    radius: a.upper() / a.upper().sqrt_down(),
                }))
            }
            (Term::Sqrt(_), [a]) => compute(
                Request::sqrt(&a.center, at),
                a.root_spread(),
                Gap::RadicandMayBeNegative,
            ),
            _ => unreachable!(
                "a term has its own number of operands, and only a polynomial has an unknown"
            ),
        })
    }

    fn call(
        &mut self,
        node: usize,
        name: &str,
        mut operands: Vec<Ball>,
        at: Precision,
    ) -> Result<(), EvalError> {
        let mut found = self.run_function(node, name, &operands, at)?;
        // No ball decides floor(0.3/0.1) or acos(0.1*10), but their rational values do.
        let is_open = |ball: &Ball| ball.is_swamped() || (is_stepped(name) && !ball.is_exact());
        if found.as_ref().map_or(true, is_open) {
            if let Some(value) = self.zeros.rational(node, at) {
                self.store_rounded(node, value, at, Magnitude::ZERO);
                return Ok(());
            }
            let before = operands.clone();
            for (ball, operand) in operands.iter_mut().zip(self.term(node).operands()) {
                let value = self.zeros.rational(operand, Precision::full(self.format));
                if let Some(value) = value.filter(Rounded::is_exact) {
                    *ball = Ball::exact(value.value);
                }
            }
            if operands != before {
                found = self.run_function(node, name, &operands, at)?;
            }
        }
        let least = Magnitude::two_to(i64::from(self.format.emin()) + 2);
        let flags = match &found {
            Ok(ball) if ball.is_exact() => Flags::NONE,
            Ok(ball) if ball.center.is_zero() && ball.radius < least => {
                Flags::INEXACT | Flags::UNDERFLOW
            }
            _ => Flags::INEXACT,
        };
        let is_circular = matches!(name, "sin" | "cos" | "tan");
        let value = found.map_err(|cause| match cause {
            _ if is_circular && operands[0].lower() >= Magnitude::two_to(1024) => {
                Gap::LargeArgument
            }
            Cause::Range if self.swamped_operand(node).is_some() => Gap::ErrorExplodes,
            Cause::Range => Gap::Overflow,
            _ => Gap::NearAnEdge,
        });
        self.store(node, value, flags);
        Ok(())
    }

    fn run_function(
        &mut self,
        node: usize,
        name: &str,
        operands: &[Ball],
        at: Precision,
    ) -> Result<Result<Ball, Cause>, EvalError> {
        let (found, work) = self.functions.run(name, operands, at.digits());
        self.functions.work += work;
        match found
            .is_err()
            .then(|| broken_rule(name, operands))
            .flatten()
        {
            Some(rule) => Err(EvalError::Domain {
                call: self.expression.quote(node),
                rule,
            }),
            None => Ok(found),
        }
    }

    fn store_rounded(&mut self, node: usize, result: Rounded, at: Precision, spread: Magnitude) {
        let flags = result.flags;
        // A radius past every range says nothing, and squaring it again and again would wrap it.
        let in_range = result.value.is_finite() && spread < Magnitude::two_to(1 << 32);
        let value = in_range.then(|| Ball::rounded(result, at, spread));
        let gap = match self.swamped_operand(node) {
            Some(_) => Gap::ErrorExplodes,
            None => Gap::Overflow,
        };
        self.store(node, value.ok_or(gap), flags);
    }

    /// An operand of which no bit is known.
    pub fn swamped_operand(&self, node: usize) -> Option<usize> {
        self.term(node)
            .operands()
            .find(|&operand| self.value(operand).is_some_and(Ball::is_swamped))
    }

    fn store(&mut self, node: usize, value: Result<Ball, Gap>, flags: Flags) {
        let (value, flags) = match value {
            Ok(ball) if ball.is_swamped() && self.zeros.proves(node, &ball) => {
                (Ok(Ball::exact(Number::zero(self.format))), Flags::NONE)
            }
            value => (value, flags),
        };
        let slot = &mut self.slots[node];
        slot.stale = slot.value != value;
        (slot.value, slot.flags) = (value, flags);
    }

    pub fn lengths(&self) -> Vec<(String, usize)> {
        let mut nodes: Vec<_> = self.nodes().collect();
        nodes.sort_unstable();
        let mut lengths: Vec<(String, usize)> = Vec::new();
        for node in nodes {
            let Some(value) = self.value(node) else {
                continue;
            };
            let text = self.expression.quote(node);
            // The squarings within a power all have its text.
            lengths.pop_if(|(before, _)| *before == text);
            lengths.push((text, value.center.len()));
        }
        lengths
    }

    /// The cost of one pass with every number at `T+1` digits.
    pub fn fixed_cost(&self) -> Cost {
        let full = Precision::full(self.format);
        let ops = self.nodes().filter_map(|node| match self.term(node) {
            Term::Add(..) | Term::Sub(..) => Some(Op::Add),
            Term::Mul(..) => Some(Op::Mul),
            Term::Div(..) => Some(Op::Div),
            Term::Sqrt(_) => Some(Op::Sqrt),
            Term::Literal(_) | Term::Pi | Term::Unknown | Term::ZerothPower(_) | Term::Call(_) => {
                None
            }
            Term::Neg(_) | Term::Abs(_) | Term::Min(..) | Term::Max(..) => None,
        });
        let calls = self.nodes().filter_map(|node| {
            let term @ Term::Call(Call(name, ..)) = self.term(node) else {
                return None;
            };
            let operands: Option<Vec<_>> =
                term.operands().map(|it| self.value(it).cloned()).collect();
            Some(self.functions.run(name, &operands?, full.digits()).1.cost)
        });
        ops.map(|op| Cost::of(op, [full.digits(); 3], full))
            .chain(calls)
            .sum()
    }
}
