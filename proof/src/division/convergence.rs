//! The steps of `verilog/job.sv` give an estimate that is below the result, by at most u.
//!
//! Each iteration is run on polynomials. Its variables are the operands, the relative error of z,
//! and what each cut takes away, so one run stands for every request.

use grossfloat_golden::Op;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::{
    polynomial::{Polynomial, Range, Variables, power_of_two, whole},
    recipe::Recipe,
};

/// Whether that holds at every precision, and no value leaves its range on the way.
pub fn converges(recipe: &Recipe) -> bool {
    let fits = |len| (1..=recipe.most_digits()).contains(len);
    if !recipe.lengths.iter().all(fits) {
        return false;
    }
    let mut errors = vec![Some(seed_error(recipe))];
    for &work in &recipe.lengths[1..] {
        let last = errors[errors.len() - 1].as_ref();
        errors.push(last.and_then(|error| next_error(recipe, error, work)));
    }
    (1..).zip(&recipe.iterations).all(|(precision, &early)| {
        let u = power_of_two(-1 - (precision * recipe.digit_bits) as i64);
        let error = errors.get(early).and_then(Option::as_ref);
        let work = precision + recipe.guard_digits;
        let shortfall = error.and_then(|error| shortfall(recipe, error, work));
        // The check takes the whole candidate.
        last_place(recipe, work) <= u
            && shortfall.is_some_and(|[least, most]| least > whole(0) && most <= u)
    })
}

fn last_place(recipe: &Recipe, digits: usize) -> BigRational {
    power_of_two(1 - (digits * recipe.digit_bits) as i64)
}

/// The greatest |1 - z·y| of any seed z. For a root, y is the root of the radicand, in [1, 2).
fn seed_error(recipe: &Recipe) -> BigRational {
    const ROOT_BITS: i64 = 40;
    let count = 1 << recipe.index_bits;
    let ends = |(at, &seed): (usize, &u64)| {
        let [low, high] =
            [0, 1].map(|end| BigInt::from((count + at % count + end) << (at / count)));
        let unit = power_of_two(-(recipe.index_bits as i64));
        let root = |it: BigInt| (it << (2 * ROOT_BITS as usize - recipe.index_bits)).sqrt();
        let (ends, unit) = match recipe.op {
            Op::Div => ([low, high], unit),
            _ => ([root(low), root(high) + 1], power_of_two(-ROOT_BITS)),
        };
        // The first product takes only this much of a seed.
        let place = last_place(recipe, recipe.lengths[0]);
        let z = (power_of_two(1 - Recipe::ENTRY_BITS as i64) * BigInt::from(seed) / &place).floor();
        ends.map(|y| whole(1) - &z * &place * &unit * y)
    };
    let errors = recipe.seeds.iter().enumerate().flat_map(ends);
    (errors.flat_map(|error| [-&error, error])).fold(whole(0), Ord::max)
}

/// The greatest error of z after an iteration that is not the last.
fn next_error(recipe: &Recipe, error: &BigRational, work: usize) -> Option<BigRational> {
    let mut iteration = Iteration::new(recipe, error, work);
    let (complement, _) = iteration.complement(false)?;
    let z = iteration.cut_product(&complement, &iteration.z.clone())?;
    let [low, high] = iteration.range_of(&(&constant(1) - &(&z * &iteration.y)));
    // Rounding up keeps the fractions short.
    let place = last_place(recipe, work) * power_of_two(-16);
    Some((high.max(-low) / &place).ceil() * place)
}

/// How far the last iteration's estimate may be below the result.
fn shortfall(recipe: &Recipe, error: &BigRational, work: usize) -> Option<Range> {
    let mut iteration = Iteration::new(recipe, error, work);
    let (complement, g) = iteration.complement(true)?;
    let shortfall = match g {
        Some(g) => &(&iteration.y * &half()) - &(&complement * &g),
        None => {
            let z = iteration.cut_product(&complement, &iteration.z.clone())?;
            &iteration.x * &(&iteration.reciprocal - &z)
        }
    };
    Some(iteration.range_of(&shortfall))
}

fn constant(value: i32) -> Polynomial {
    Polynomial::constant(whole(value))
}

fn half() -> Polynomial {
    Polynomial::constant(power_of_two(-1))
}

/// Its steps give nothing if a product may be too large for its word.
struct Iteration<'a> {
    recipe: &'a Recipe,
    variables: Variables,
    x: Polynomial,
    y: Polynomial,
    reciprocal: Polynomial,
    z: Polynomial,
    /// The last place of the working length.
    place: BigRational,
}

impl<'a> Iteration<'a> {
    fn new(recipe: &'a Recipe, error: &BigRational, work: usize) -> Self {
        let mut variables = Variables::default();
        let x = variables.within([whole(1), whole(2)]);
        let [y, reciprocal] = variables.with_reciprocal([whole(1), whole(2)]);
        let error = variables.within([-error, error.clone()]);
        Self {
            z: &(&constant(1) - &error) * &reciprocal,
            place: last_place(recipe, work),
            recipe,
            variables,
            x,
            y,
            reciprocal,
        }
    }

    fn range_of(&self, value: &Polynomial) -> Range {
        self.variables.range_of(value)
    }

    fn cut(&mut self, value: &Polynomial) -> Polynomial {
        value - &self.variables.within([whole(0), self.place.clone()])
    }

    fn below(&self, limit: i32, value: Polynomial) -> Option<Polynomial> {
        (self.range_of(&value)[1] < whole(limit)).then_some(value)
    }

    fn cut_product(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let product = self.below(2, a * b)?;
        Some(self.cut(&product))
    }

    /// The first factor of `refine`, and for a root g.
    fn complement(&mut self, is_last: bool) -> Option<(Polynomial, Option<Polynomial>)> {
        let (y, z) = (self.y.clone(), self.z.clone());
        let (whole, s, g) = if self.recipe.op == Op::Div {
            let y = if is_last { y } else { self.cut(&y) };
            (constant(2), self.below(2, &z * &y)?, None)
        } else {
            let h = self.cut(&(&(&y * &y) * &half()));
            let g = self.cut_product(&z, &h)?;
            (&constant(1) + &half(), self.below(1, &g * &z)?, Some(g))
        };
        // Inverting bits falls short by at least the last place of a whole product.
        let least = last_place(self.recipe, self.recipe.most_digits()).pow(2);
        let lost = self.variables.within([least, self.place.clone()]);
        Some((&(&whole - &s) - &lost, g))
    }
}

#[cfg(test)]
mod tests {
    use grossfloat_golden::Format;
    use grossfloat_hdl::{Config, Design};

    use super::*;

    fn recipes(t: u32, big_t: u32) -> [Recipe; 2] {
        let config = Config::new(Format::new(t, big_t, 8).unwrap());
        let design = Design::new(&config.with_ops([Op::Div, Op::Sqrt]).unwrap());
        Recipe::both(design.config().format(), design.newton_plan().unwrap())
    }

    #[test]
    fn the_generator_s_recipes_converge() {
        for (t, big_t) in [
            (0, 0),
            (0, 11),
            (1, 1),
            (3, 1),
            (6, 2),
            (7, 3),
            (52, 4),
            (255, 3),
        ] {
            assert!(recipes(t, big_t).iter().all(converges), "t={t} T={big_t}");
        }
    }

    #[test]
    fn one_iteration_less_a_poor_seed_or_no_guard_digit_does_not() {
        let flaws: [fn(&mut Recipe); 4] = [
            |it| it.iterations[4] -= 1,
            |it| it.seeds[77] -= it.seeds[77] / 16,
            |it| it.lengths[3] = 1,
            |it| it.guard_digits = 0,
        ];
        for recipe in recipes(52, 4) {
            for (at, flaw) in flaws.iter().enumerate() {
                let mut flawed = recipe.clone();
                flaw(&mut flawed);
                assert!(!converges(&flawed), "{} {at}", recipe.op);
            }
        }
    }
}
