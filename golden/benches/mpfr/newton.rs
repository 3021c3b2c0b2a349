//! The paper's Newton run: (x-1)^5 from 2, by Horner's rule with separate multiply and add.

use std::hint::black_box;

use grossfloat_golden::{Format, Number, Precision};
use rug::{Assign, Float};

use crate::{
    operations::float,
    timing::{Comparison, Side},
};

const POLYNOMIAL: [i64; 6] = [1, -5, 10, -10, 5, -1];
const DERIVATIVE: [i64; 5] = [5, -20, 30, -20, 5];
const STEPS: usize = 162;
const DIGIT_BITS: u32 = 53;
const BITS: u32 = 5 * DIGIT_BITS;

/// The model at five digits and with the paper's controller, each beside MPFR doing the same.
pub fn comparisons() -> [Comparison; 2] {
    [("newton_fixed", false), ("newton_dynamic", true)].map(|(name, dynamic)| {
        let (ours, mut theirs) = (OnModel::new(dynamic), OnMpfr::new(dynamic));
        let root = ours.run();
        assert!((root.to_f64() - 1.0).abs() < 1e-15, "{name} ends at {root}");
        assert_eq!(float(&root), *theirs.run());
        Comparison {
            name,
            bits: BITS as usize,
            arb_nanoseconds: None,
            model: Side::new(1, move || drop(black_box(black_box(&ours).run()))),
            mpfr: Side::new(1, move || _ = black_box(theirs.run())),
        }
    })
}

struct OnModel {
    dynamic: bool,
    full: Precision,
    polynomial: [Number; 6],
    derivative: [Number; 5],
}

impl OnModel {
    fn new(dynamic: bool) -> Self {
        let full = Precision::full(Format::default());
        Self {
            dynamic,
            full,
            polynomial: POLYNOMIAL.map(|c| full.from_i64(c).value),
            derivative: DERIVATIVE.map(|c| full.from_i64(c).value),
        }
    }

    fn run(&self) -> Number {
        let for_x = if self.dynamic {
            self.full.with_digits(1).unwrap()
        } else {
            self.full
        };
        let mut at = for_x;
        let mut x = at.from_i64(2).value;
        let mut last_step = Number::infinity(at.format());
        for _ in 0..STEPS {
            let horner = |coefficients: &[Number]| {
                let mut sum = coefficients[0].clone();
                for coefficient in &coefficients[1..] {
                    sum = at.add(&at.mul(&sum, &x).value, coefficient).value;
                }
                sum
            };
            let step = for_x
                .div(&horner(&self.polynomial), &horner(&self.derivative))
                .value;
            x = for_x.sub(&x, &step).value;
            // The paper's rule: a step that has not shrunk is noise. So is one that vanished.
            if step.is_zero()
                || step
                    .compare_magnitude(&last_step)
                    .is_some_and(|order| order.is_ge())
            {
                at = at.with_digits(at.digits() + 1).unwrap_or(at);
            }
            last_step = step;
        }
        x
    }
}

/// The coefficients and variables at one precision, since MPFR's quick paths need them all alike.
struct Level {
    polynomial: [Float; 6],
    derivative: [Float; 5],
    variables: [Float; 4],
}

impl Level {
    fn new(digits: u32) -> Self {
        let float = |value: i64| Float::with_val(digits * DIGIT_BITS, value);
        Self {
            polynomial: POLYNOMIAL.map(float),
            derivative: DERIVATIVE.map(float),
            variables: [0; 4].map(float),
        }
    }

    fn find_step(&mut self, at: &Float, step: &mut Float) {
        let [x, value, slope, scratch] = &mut self.variables;
        x.assign(at);
        for (sum, coefficients) in [
            (&mut *value, &self.polynomial[..]),
            (&mut *slope, &self.derivative),
        ] {
            sum.assign(&coefficients[0]);
            for coefficient in &coefficients[1..] {
                scratch.assign(&*sum * &*x);
                sum.assign(&*scratch + coefficient);
            }
        }
        step.assign(&*value / &*slope);
    }
}

/// Every variable is allocated before the clock starts.
struct OnMpfr {
    levels: Vec<Level>,
    variables: [Float; 3],
}

impl OnMpfr {
    fn new(dynamic: bool) -> Self {
        let first = if dynamic { 1 } else { 5 };
        Self {
            levels: (first..=5).map(Level::new).collect(),
            variables: [(); 3].map(|()| Float::new(first * DIGIT_BITS)),
        }
    }

    fn run(&mut self) -> &Float {
        let [x, step, last_step] = &mut self.variables;
        x.assign(2);
        last_step.assign(f64::INFINITY);
        let mut level = 0;
        for _ in 0..STEPS {
            self.levels[level].find_step(x, step);
            *x -= &*step;
            if step.is_zero() || step.cmp_abs(last_step).is_some_and(|order| order.is_ge()) {
                level = (level + 1).min(self.levels.len() - 1);
            }
            std::mem::swap(step, last_step);
        }
        x
    }
}
