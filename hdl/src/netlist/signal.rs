//! Expressions: their widths, their stages, and the wiring that needs no gates.

use std::{ops::Range, rc::Rc};

use super::graph::{Body, Expr, NetId, Signal};

impl Signal {
    pub(super) fn new(expr: Expr, width: usize, stage: Option<usize>) -> Self {
        Self {
            expr: Rc::new(expr),
            width,
            stage,
        }
    }

    /// An expression over operands that are already at one stage.
    pub(super) fn compound(expr: Expr, width: usize) -> Self {
        let stage = latest(expr.operands());
        Self::new(expr, width, stage)
    }

    pub(super) fn from_bits(bits: Vec<bool>) -> Self {
        let width = bits.len();
        Self::new(Expr::Constant(bits, None), width, None)
    }

    #[track_caller]
    pub fn constant(width: usize, value: u64) -> Self {
        assert!(
            width >= 64 || value >> width == 0,
            "{value} does not fit in {width} bits"
        );
        Self::from_bits(
            (0..width)
                .map(|bit| bit < 64 && value >> bit & 1 == 1)
                .collect(),
        )
    }

    /// A constant in two's complement.
    #[track_caller]
    pub fn signed_constant(width: usize, value: i64) -> Self {
        let sign_bits = value >> (width - 1).min(63);
        assert!(
            sign_bits == 0 || sign_bits == -1,
            "{value} does not fit in {width} bits"
        );
        Self::from_bits(
            (0..width)
                .map(|bit| value >> bit.min(63) & 1 == 1)
                .collect(),
        )
    }

    /// This constant as a `localparam`, which each module that reads it declares.
    pub fn called(&self, name: &str) -> Self {
        match self.constant_bits() {
            Some(bits) => {
                let named = Expr::Constant(bits.to_vec(), Some(name.to_ascii_uppercase()));
                Self::new(named, self.width, None)
            }
            None => self.clone(),
        }
    }

    pub fn zeros(width: usize) -> Self {
        Self::from_bits(vec![false; width])
    }

    pub fn ones(width: usize) -> Self {
        Self::from_bits(vec![true; width])
    }

    pub fn flag(value: bool) -> Self {
        Self::from_bits(vec![value])
    }

    /// May be zero, as for an empty slice. Such a signal never reaches the Verilog.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn stage(&self) -> Option<usize> {
        self.stage
    }

    pub(crate) fn constant_bits(&self) -> Option<&[bool]> {
        match &*self.expr {
            Expr::Constant(bits, _) => Some(bits),
            _ => None,
        }
    }

    /// Whether this is a constant whose every bit is `value`.
    pub fn is_always(&self, value: bool) -> bool {
        self.constant_bits()
            .is_some_and(|bits| bits.iter().all(|&bit| bit == value))
    }

    /// The same wires, taken to be at `stage`. No register is added.
    pub fn at(&self, stage: usize) -> Self {
        self.with_stage(Some(stage))
    }

    /// The same wires with no stage, for feedback and control.
    pub fn untimed(&self) -> Self {
        self.with_stage(None)
    }

    pub(super) fn with_stage(&self, stage: Option<usize>) -> Self {
        let stage = stage.filter(|_| self.constant_bits().is_none());
        Self {
            stage,
            ..self.clone()
        }
    }

    /// This signal as it is at a later stage. One with no stage stays as it is.
    #[track_caller]
    pub fn delayed_to(&self, stage: usize) -> Self {
        let Some(now) = self.stage else {
            return self.clone();
        };
        assert!(
            now <= stage,
            "a signal of stage {now} is wanted at stage {stage}"
        );
        self.delayed(stage - now)
    }

    /// This signal at the stage of `other`, if that is later.
    pub fn beside(&self, other: &Self) -> Self {
        self.delayed_to(self.stage.max(other.stage).unwrap_or(0))
    }

    /// This signal as it was `cycles` ago.
    pub fn delayed(&self, cycles: usize) -> Self {
        if cycles == 0 {
            return self.clone();
        }
        let later = match &*self.expr {
            Expr::Constant(..) => self.clone(),
            Expr::Net { id, lsb, .. } => self
                .body()
                .delayed(*id, cycles)
                .slice(*lsb..lsb + self.width),
            Expr::Concat(parts) => concat(parts.iter().map(|part| part.untimed().delayed(cycles))),
            Expr::Repeat(bit) => bit.delayed(cycles).repeat(self.width),
            Expr::Not(inner) => !inner.delayed(cycles),
            _ => self.as_net().delayed(cycles),
        };
        later.with_stage(self.stage.map(|stage| stage + cycles))
    }

    /// Verilog can slice and delay only what has a name.
    fn as_net(&self) -> Self {
        let (body, id) = self.first_net();
        body.wire(&format!("{}_term", body.stem(id)), self)
    }

    fn body(&self) -> Rc<Body> {
        self.first_net().0
    }

    fn first_net(&self) -> (Rc<Body>, NetId) {
        if let Expr::Net { body, id, .. } = &*self.expr {
            return (
                body.upgrade().expect("the signal's module is finished"),
                *id,
            );
        }
        let mut operands = self.expr.operands().iter();
        operands
            .find(|operand| operand.constant_bits().is_none())
            .expect("constants fold")
            .first_net()
    }

    /// Bits `range`, counted from the lowest.
    #[track_caller]
    pub fn slice(&self, range: Range<usize>) -> Self {
        assert!(
            range.start <= range.end && range.end <= self.width,
            "bits {range:?} of a signal of {} bits",
            self.width
        );
        let width = range.len();
        if width == self.width {
            return self.clone();
        }
        if width == 0 {
            return Self::zeros(0);
        }
        let part = |signal: &Signal| signal.untimed().slice(range.clone());
        let sliced = match &*self.expr {
            Expr::Constant(bits, _) => Self::from_bits(bits[range].to_vec()),
            Expr::Net { body, id, lsb } => Self::new(
                Expr::Net {
                    body: body.clone(),
                    id: *id,
                    lsb: lsb + range.start,
                },
                width,
                None,
            ),
            Expr::Concat(parts) => {
                let mut top = self.width;
                concat(parts.iter().filter_map(|part| {
                    let (bottom, end) = (top - part.width, top.min(range.end));
                    top = bottom;
                    let start = bottom.max(range.start);
                    (start < end).then(|| part.untimed().slice(start - bottom..end - bottom))
                }))
            }
            Expr::Repeat(bit) => bit.repeat(width),
            Expr::Not(inner) => !part(inner),
            Expr::Bitwise(operator, terms) => {
                Self::bitwise(operator, terms.iter().map(part).collect())
            }
            Expr::Mux([condition, yes, no]) => condition.untimed().mux(part(yes), part(no)),
            Expr::Binary(..) | Expr::Reduce(..) => self.as_net().slice(range),
        };
        sliced.with_stage(self.stage)
    }

    #[track_caller]
    pub fn bit(&self, index: usize) -> Self {
        self.slice(index..index + 1)
    }

    pub fn msb(&self) -> Self {
        self.top(1)
    }

    #[track_caller]
    pub fn low(&self, bits: usize) -> Self {
        self.slice(0..bits)
    }

    #[track_caller]
    pub fn top(&self, bits: usize) -> Self {
        assert!(
            bits <= self.width,
            "the top {bits} bits of a signal of {}",
            self.width
        );
        self.slice(self.width - bits..self.width)
    }

    /// What is left without the top `bits`; nothing, if there are no more.
    pub fn below_top(&self, bits: usize) -> Self {
        self.low(self.width.saturating_sub(bits))
    }

    /// What is left without the low `bits`; nothing, if there are no more.
    pub fn above(&self, bits: usize) -> Self {
        self.top(self.width.saturating_sub(bits))
    }

    /// Pieces of `bits` bits, the highest first. The last may be shorter.
    pub fn chunks(&self, bits: usize) -> Vec<Self> {
        let tops = (1..=self.width).rev().step_by(bits);
        tops.map(|top| self.slice(top.saturating_sub(bits)..top))
            .collect()
    }

    /// One bit, `count` times.
    #[track_caller]
    pub fn repeat(&self, count: usize) -> Self {
        assert_eq!(self.width, 1, "only one bit can be repeated");
        match (self.constant_bits(), count) {
            (Some(bits), _) => Self::from_bits(vec![bits[0]; count]),
            (None, 0) => Self::zeros(0),
            (None, 1) => self.clone(),
            (None, _) => Self::compound(Expr::Repeat(self.clone()), count),
        }
    }

    #[track_caller]
    pub fn zero_extend(&self, width: usize) -> Self {
        assert!(
            width >= self.width,
            "{} bits extended to {width}",
            self.width
        );
        concat([Self::zeros(width - self.width), self.clone()])
    }

    #[track_caller]
    pub fn sign_extend(&self, width: usize) -> Self {
        assert!(
            width >= self.width,
            "{} bits extended to {width}",
            self.width
        );
        concat([self.msb().repeat(width - self.width), self.clone()])
    }

    /// An integer cut or padded at the top.
    pub fn resize(&self, width: usize) -> Self {
        self.low(width.min(self.width)).zero_extend(width)
    }

    /// A fraction cut or padded at the bottom.
    pub fn resize_fraction(&self, width: usize) -> Self {
        concat([
            self.top(width.min(self.width)),
            Self::zeros(width.saturating_sub(self.width)),
        ])
    }

    pub fn shift_left(&self, bits: usize) -> Self {
        self.below_top(bits).resize_fraction(self.width)
    }

    pub fn shift_right(&self, bits: usize) -> Self {
        self.above(bits).zero_extend(self.width)
    }

    /// The one signal that this and the bits just below it make, if they are of a piece.
    fn joined(&self, lower: &Self) -> Option<Self> {
        let width = self.width + lower.width;
        match (&*self.expr, &*lower.expr) {
            (Expr::Constant(high, _), Expr::Constant(low, _)) => {
                Some(Self::from_bits([&low[..], high].concat()))
            }
            (
                Expr::Net { id, lsb, .. },
                Expr::Net {
                    id: low_id,
                    lsb: low_lsb,
                    ..
                },
            ) if id == low_id && *lsb == low_lsb + lower.width => Some(Self {
                width,
                ..lower.clone()
            }),
            _ => None,
        }
    }
}

impl From<&Signal> for Signal {
    fn from(signal: &Signal) -> Self {
        signal.clone()
    }
}

/// The parts side by side, the highest first, as in Verilog.
pub fn concat<S: Into<Signal>>(parts: impl IntoIterator<Item = S>) -> Signal {
    let parts = balanced(
        parts
            .into_iter()
            .map(Into::into)
            .filter(|part| part.width > 0)
            .collect(),
    );
    let stage = latest(&parts);
    let mut flat: Vec<Signal> = Vec::new();
    for part in &parts {
        let pieces = match &*part.expr {
            Expr::Concat(pieces) => pieces,
            _ => std::slice::from_ref(part),
        };
        for piece in pieces {
            match flat.last().and_then(|last| last.joined(piece)) {
                Some(joined) => *flat.last_mut().expect("it was just joined") = joined,
                None => flat.push(piece.clone()),
            }
        }
    }
    let width = flat.iter().map(Signal::width).sum();
    match flat.len() {
        0 => Signal::zeros(0),
        1 => flat[0].with_stage(stage),
        _ => Signal::new(Expr::Concat(flat), width, stage),
    }
}

pub(super) fn latest(signals: &[Signal]) -> Option<usize> {
    signals.iter().filter_map(Signal::stage).max()
}

/// The signals, each delayed to the stage of the latest.
pub(super) fn balanced(signals: Vec<Signal>) -> Vec<Signal> {
    match latest(&signals) {
        Some(stage) => signals
            .iter()
            .map(|signal| signal.delayed_to(stage))
            .collect(),
        None => signals,
    }
}
