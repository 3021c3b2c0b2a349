//! Random formats, and operands that aim at ties, long carries, cancellation and the range's ends.

use grossfloat_golden::{
    Format, Number, Op, Precision, ReductionRequest, Request, Rounding, Value, ValueKind,
};
use proptest::{
    prelude::*,
    sample::select,
    test_runner::{RngSeed, TestRng},
};
use rug::{Integer, integer::Order};

/// So many cases from a fixed seed. `PROPTEST_RNG_SEED` chooses another.
pub fn seeded(cases: u32) -> ProptestConfig {
    let mut config = ProptestConfig::with_cases(cases);
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config.failure_persistence = None;
    config
}

pub fn format(t: u32, big_t: u32, exp_bits: u32) -> Format {
    Format::new(t, big_t, exp_bits).unwrap()
}

pub fn formats() -> impl Strategy<Value = Format> {
    let shapes = prop_oneof![
        2 => Just((52, 4)),
        2 => (Just(0), 0..70u32),
        2 => (0..400u32, Just(0)),
        3 => (0..8u32, 0..5u32),
        3 => (0..70u32, 0..9u32),
        3 => (58..66u32, 0..7u32),
        2 => (1..8u32, 0..6u32).prop_map(|(words, spare)| (64 * words - 1 - spare, 0)),
        1 => (0..1024u32, 0..256u32).prop_map(|(t, big_t)| (t, big_t.min(4096 / (t + 1) - 1))),
        1 => select(&[(1023, 3), (15, 255), (63, 63), (0, 255), (0, 0)]),
    ];
    let exp_bits = prop_oneof![3..=30u32, select(&[3, 8, 11, 16, 30])];
    (shapes, exp_bits).prop_map(|((t, big_t), exp_bits)| format(t, big_t, exp_bits))
}

pub fn precisions() -> impl Strategy<Value = Precision> {
    (formats(), select(&Rounding::ALL)).prop_perturb(|(format, rounding), rng| {
        Precision::new(format, Random(rng).len(format), rounding).unwrap()
    })
}

pub fn numbers() -> impl Strategy<Value = Number> {
    formats().prop_perturb(|format, rng| Random(rng).number(format))
}

pub fn requests(ops: &[Op]) -> impl Strategy<Value = Request> + use<> {
    (select(ops.to_vec()), precisions()).prop_perturb(|(op, at), rng| Random(rng).request(op, at))
}

/// Dot products and sums whose terms cancel, tie, and lie far apart.
pub fn reductions() -> impl Strategy<Value = ReductionRequest> {
    precisions().prop_perturb(|at, rng| Random(rng).reduction(at))
}

/// Every number of a tiny format, the special ones included.
pub fn every_number(format: Format) -> Vec<Number> {
    let (full, bits) = (Precision::full(format), format.max_bits() as i64);
    let mut all = vec![Number::zero(format), Number::infinity(format)];
    for exponent in format.emin()..=format.emax() {
        let scale = i64::from(exponent) + 1 - bits;
        all.extend((1 << (bits - 1)..1 << bits).map(|m| full.from_parts(false, &[m], scale).value));
    }
    let negatives: Vec<Number> = all.iter().map(|x| -x).collect();
    all.extend(negatives);
    all.push(Number::nan(format));
    all
}

pub struct Random(pub TestRng);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    fn around(&mut self, centre: i64, reach: usize) -> i64 {
        centre + self.below(2 * reach + 1) as i64 - reach as i64
    }

    fn len(&mut self, format: Format) -> usize {
        let most = format.max_digits();
        if self.one_in(3) {
            most
        } else {
            1 + self.below(most)
        }
    }

    /// Exactly `bits` bits: runs of zeros, of ones and of noise.
    pub fn integer(&mut self, bits: usize) -> Integer {
        let (mut integer, mut left) = (Integer::from(1), bits - 1);
        while left > 0 {
            let run = if self.one_in(3) {
                left
            } else {
                1 + self.below(left)
            };
            let noise: Vec<u64> = (0..run.div_ceil(64)).map(|_| self.0.next_u64()).collect();
            let piece = match self.below(4) {
                0 => Integer::new(),
                1 => Integer::from(-1),
                _ => Integer::from_digits(&noise, Order::Lsf),
            };
            integer = (integer << run) + piece.keep_bits(run as u32);
            left -= run;
        }
        integer
    }

    fn exponent(&mut self, format: Format) -> i64 {
        let (emin, emax) = (i64::from(format.emin()), i64::from(format.emax()));
        match self.below(10) {
            0 => self.around(emin, 3),
            1 => self.around(emax, 3),
            2 => self.around(emin / 2, 2),
            3 => self.around(emax / 2, 2),
            4 => self.around(0, emax as usize),
            5 => self.around(0, format.max_bits() + 4),
            _ => self.around(0, 3),
        }
    }

    fn finite(&mut self, format: Format, exponent: i64) -> Number {
        let exponent = exponent.clamp(format.emin().into(), format.emax().into());
        let bits = self.len(format) * format.digit_bits();
        let words = self.integer(bits).to_digits(Order::Lsf);
        let scale = exponent + 1 - bits as i64;
        Precision::full(format)
            .from_parts(self.one_in(2), &words, scale)
            .value
    }

    pub fn number(&mut self, format: Format) -> Number {
        let exponent = self.exponent(format);
        let number = match self.below(40) {
            0 => Number::zero(format),
            1 => Number::infinity(format),
            2 => Number::nan(format),
            _ => self.finite(format, exponent),
        };
        let number = if self.one_in(2) { -number } else { number };
        if self.one_in(8) {
            number.padded(self.len(format))
        } else {
            number
        }
    }

    /// `±x`, or that moved by something far smaller.
    fn near(&mut self, x: &Number) -> Number {
        let format = x.format();
        let below = self.below(format.max_bits() + 3) as i64;
        let nudge = self.finite(format, i64::from(x.exponent()) - below);
        let moved = Precision::full(format).add(x, &nudge).value;
        let near = if self.one_in(3) { x.clone() } else { moved };
        if self.one_in(2) { -near } else { near }
    }

    /// A number that the precision holds, or a tie between two.
    fn boundary(&mut self, at: Precision) -> Number {
        let words = self.integer(at.bits() + 1).to_digits(Order::Lsf);
        let scale = self.around(-(at.bits() as i64), 2);
        Precision::full(at.format())
            .from_parts(false, &words, scale)
            .value
    }

    fn pattern(&mut self, width: usize) -> Value {
        let bits = if self.one_in(2) {
            width
        } else {
            1 + self.below(width)
        };
        let top = u128::from(self.one_in(2)) << (width - 1);
        Value::Bits(self.integer(bits).to_u128_wrapping() ^ top)
    }

    fn reduction(&mut self, at: Precision) -> ReductionRequest {
        let format = at.format();
        let mut pairs = Vec::new();
        if self.one_in(2) {
            pairs.push((self.boundary(at), Number::one(format)));
        }
        let keeps_specials = self.one_in(4);
        for _ in 0..self.below(7) {
            let (a, b) = (self.number(format), self.number(format));
            if !(keeps_specials || a.is_finite() && b.is_finite()) {
                continue;
            }
            match self.below(4) {
                0 => {}
                1 => pairs.push((self.near(&a), b.clone())),
                _ => pairs.push((-&a, b.clone())),
            }
            pairs.insert(self.below(pairs.len() + 1), (a, b));
        }
        let (a, b) = pairs.into_iter().unzip();
        if self.one_in(3) {
            ReductionRequest::sum(a, at)
        } else {
            ReductionRequest::dot(a, b, at).unwrap()
        }
    }

    fn request(&mut self, op: Op, at: Precision) -> Request {
        let format = at.format();
        let full = Precision::full(format).with_rounding(Rounding::ALL[self.below(6)]);
        let [mut a, mut b, mut c] = [(); 3].map(|()| self.number(format));
        match op {
            _ if self.one_in(2) => {}
            Op::Add | Op::Sub if self.one_in(2) => {
                let below = self.around(at.bits() as i64, 3);
                b = self.finite(format, i64::from(a.exponent()) - below);
            }
            Op::Add | Op::Sub | Op::Min | Op::Max | Op::Cmp => b = self.near(&a),
            Op::Fma => c = self.near(&full.mul(&a, &b).value),
            // The hard cases: a rounding boundary, multiplied back.
            Op::Div => a = full.mul(&self.boundary(at), &b).value,
            Op::Mul => a = full.div(&self.boundary(at), &b).value,
            Op::Sqrt => {
                let root = self.boundary(at);
                a = full.mul(&root, &root).value;
            }
            Op::ToF32 | Op::ToF64 | Op::ToF128 | Op::ToI64 => {
                let edges = match op {
                    Op::ToF32 => [-149, -137, -126, 127],
                    Op::ToF64 => [-1074, -1050, -1022, 1023],
                    Op::ToF128 => [-16494, -16440, -16382, 16383],
                    _ => [0, 31, 62, 63],
                };
                let edge = edges[self.below(4)];
                let exponent = self.around(edge, 2);
                a = self.finite(format, exponent);
            }
            _ => {}
        }
        let mut numbers = [a, b, c].into_iter();
        let operands = op.operand_kinds().iter().map(|kind| match kind {
            ValueKind::Bits(width) => self.pattern(*width),
            ValueKind::Integer if self.one_in(8) => {
                Value::Integer([i32::MIN, i32::MAX][self.below(2)])
            }
            ValueKind::Integer => Value::Integer(self.exponent(format) as i32),
            _ => numbers.next().unwrap().into(),
        });
        Request::new(op, operands, at).unwrap()
    }
}
