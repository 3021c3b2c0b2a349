//! The fast paths over many numbers, against the single operations that MPFR checks.

use grossfloat_golden::{
    Accumulator, Answer, Arithmetic, ArithmeticError, Cost, Format, Model, Number, NumberArray,
    Precision, Request,
};
use proptest::{collection::vec, num::f64, prelude::*};

use crate::strategies::{Random, format, formats, reductions, seeded};

/// The model with none of its shortcuts.
struct Plain(Model);

impl Arithmetic for Plain {
    fn format(&self) -> Format {
        self.0.format()
    }

    fn execute_all(&mut self, requests: &[Request]) -> Result<Vec<Answer>, ArithmeticError> {
        self.0.execute_all(requests)
    }

    fn cost(&self) -> Cost {
        self.0.cost()
    }
}

/// Mostly of one digit, in formats whose digit is a double's.
fn lists() -> impl Strategy<Value = Vec<Number>> {
    let doubles = (0..2u32, 3..14u32).prop_map(|(big_t, exp_bits)| format(52, big_t, exp_bits));
    prop_oneof![4 => doubles, 1 => formats()].prop_perturb(|format, rng| {
        let mut random = Random(rng);
        (0..41).map(|_| random.number(format)).collect()
    })
}

proptest! {
    #![proptest_config(seeded(4_000))]

    #[test]
    fn a_multiple_is_added_as_by_single_requests(list in lists()) {
        let format = list[0].format();
        let at = Precision::full(format).with_digits(1).unwrap();
        let run = |unit: &mut dyn Arithmetic| {
            let mut sums = list[21..].to_vec();
            let done = unit.add_multiple(&mut sums, &list[1..21], &list[0], at).unwrap();
            (sums, done, unit.cost())
        };
        prop_assert_eq!(run(&mut Model::new(format)), run(&mut Plain(Model::new(format))));
    }

    #[test]
    fn doubles_are_multiplied_as_their_numbers_are(pairs in vec((f64::ANY, f64::ANY), 0..4)) {
        let at = Precision::full(format(63, 63, 16));
        let [mut ours, mut theirs] = [Accumulator::new(), Accumulator::new()];
        for (a, b) in pairs {
            ours.add_f64_product(a, b);
            theirs.add_product(&at.from_f64(a.to_bits()).value, &at.from_f64(b.to_bits()).value);
        }
        prop_assert_eq!(ours.round(at), theirs.round(at));
    }

    #[test]
    fn arrays_hold_and_multiply_rounded_numbers(request in reductions()) {
        let at = request.precision();
        let [(a, x), (b, y)] = [request.a(), request.b()].map(|list| {
            let mut array = NumberArray::new(at);
            list.iter().for_each(|number| _ = array.push(number));
            let rounded: Vec<_> = list.iter().map(|number| at.round(number).value).collect();
            (array, rounded)
        });
        prop_assert_eq!(&a.iter().collect::<Vec<_>>(), &x);
        let mut sum = Accumulator::new();
        sum.add_products(&a, &b);
        prop_assert_eq!(sum.round(at), at.dot(x.iter().zip(&y)));
    }
}
