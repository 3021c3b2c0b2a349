use grossfloat_golden::{Format, Precision};

use super::{ball::Ball, operations::apply, radius::Radius};
use crate::ir::Op;

/// Each operation is monotonic in each operand where it has no doubt, so the ends of the operands'
/// balls give its extremes. Those are computed with a thousand bits.
#[test]
fn a_result_covers_the_ends_of_its_operands() {
    let format = Format::new(9, 99, 16).unwrap();
    let (full, short) = (
        Precision::full(format),
        Precision::full(format).with_digits(2).unwrap(),
    );
    let mut state = 1_u64;
    let mut next = |below: u64| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) % below
    };
    let mut certain = 0;
    for _ in 0..3000 {
        let [(a, a_ends), (b, b_ends)] = [(); 2].map(|()| {
            let scale = next(9) as i64 - 4;
            let middle = full.from_parts(next(2) == 0, &[next(1 << 18)], scale).value;
            let reach = full.from_parts(false, &[next(1 << 18) | 1], scale - next(14) as i64);
            let ends = [
                full.add(&middle, &reach.value),
                full.sub(&middle, &reach.value),
            ];
            let radius = Radius::of(&reach.value);
            (Ball { middle, radius }, ends.map(|end| end.value))
        });
        let ball = |op| apply::<true>(op, [&a, &b, &b], short, format);
        for (x, y) in a_ends
            .iter()
            .flat_map(|x| b_ends.iter().map(move |y| (x, y)))
        {
            for (ball, truth) in [
                (ball(Op::Add), full.add(x, y)),
                (ball(Op::Mul), full.mul(x, y)),
                (ball(Op::Div), full.div(x, y)),
                (ball(Op::Sqrt), full.sqrt(x)),
            ] {
                let Ok(ball) = ball else { continue };
                let error = full.sub(&ball.middle, &truth.value).value;
                assert!(
                    error.is_finite() && (error.is_zero() || ball.radius >= Radius::of(&error)),
                    "{ball:?} from {a:?} and {b:?} misses {truth:?}"
                );
                certain += 1;
            }
        }
    }
    assert!(certain > 30_000, "{certain}");
}
