//! Long division and the long-hand square root, a word at a time, each with its exact remainder.

use super::{add, join, multiply::subtract_multiple, unused_words};

/// Divides, and leaves the remainder in `rest`.
///
/// `rest` is as long as the quotient and the divisor together, and its top words are less than the
/// divisor, whose top bit is set.
#[inline(always)]
pub(crate) fn divide(quotient: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let unused = unused_words(divisor);
    let (rest, divisor) = (&mut rest[unused..], &divisor[unused..]);
    for (place, digit) in quotient.iter_mut().enumerate().rev() {
        let rest = &mut rest[place..=place + divisor.len()];
        *digit = estimate(rest, divisor);
        if subtract_multiple(rest, divisor, *digit) {
            *digit -= 1;
            add_back(rest, divisor);
        }
    }
}

/// Finds twice the integer square root of `rest`, and leaves the remainder there.
///
/// `rest` is twice as long as `doubled`, which starts as zeros, and has two or three leading zero
/// bits. So the doubled root, which is each step's divisor, has its top bit set.
#[inline(always)]
pub(crate) fn square_root(doubled: &mut [u64], rest: &mut [u64]) {
    let len = doubled.len();
    let top = join(rest[2 * len - 1], rest[2 * len - 2]);
    let first = word_root(top);
    doubled[len - 1] = 2 * first;
    rest[2 * len - 1] = 0;
    rest[2 * len - 2] = (top - u128::from(first).pow(2)) as u64;

    for place in (0..len - 1).rev() {
        // Appending `digit` to a root R adds digit · (2R·2^64 + digit) to its square.
        let rest = &mut rest[2 * place..=len + place];
        let divisor = &mut doubled[place..];
        let mut digit = estimate(rest, divisor);
        divisor[0] = digit;
        let mut negative = subtract_multiple(rest, divisor, digit);
        let even_word = divisor[1];
        let append = |divisor: &mut [u64], digit: u64| {
            divisor[0] = digit << 1;
            divisor[1] = even_word | digit >> 63;
        };
        while negative {
            digit -= 1;
            append(divisor, digit);
            divisor[0] |= 1;
            negative = !add_back(rest, divisor);
        }
        append(divisor, digit);
    }
}

/// The next word of a quotient, or one more, from the three top words of `rest` and the two of the
/// divisor: step D3 of Knuth's Algorithm D.
#[inline(always)]
fn estimate(rest: &[u64], divisor: &[u64]) -> u64 {
    let len = divisor.len();
    let (top, leading) = (join(rest[len], rest[len - 1]), divisor[len - 1]);
    let mut digit = if rest[len] < leading {
        (top / u128::from(leading)) as u64
    } else {
        u64::MAX
    };
    if len > 1 {
        let mut left = top - u128::from(digit) * u128::from(leading);
        while left >> 64 == 0
            && u128::from(digit) * u128::from(divisor[len - 2]) > join(left as u64, rest[len - 2])
        {
            digit -= 1;
            left += u128::from(leading);
        }
    }
    digit
}

/// `rest += divisor`, where `rest` has one word more. Returns the carry.
#[inline(always)]
fn add_back(rest: &mut [u64], divisor: &[u64]) -> bool {
    let (low, top) = rest.split_at_mut(divisor.len());
    let carry;
    (top[0], carry) = top[0].overflowing_add(u64::from(add(low, divisor)));
    carry
}

/// The integer square root of `x`, for `2^124 ≤ x < 2^126`.
#[inline(always)]
fn word_root(x: u128) -> u64 {
    // A double gives 52 bits and a Newton step the others. Only the loops decide the answer.
    let guess = (((x >> 64) as i64 as f64).sqrt() * 2f64.powi(31)) as i64;
    let error = (x as i128 - 4 * i128::from(guess).pow(2)) >> 16;
    let step = error as i64 as f64 * (2f64.powi(14) / guess as f64);
    let mut root = (2 * guess as u64).wrapping_add_signed(step as i64);
    while u128::from(root).pow(2) > x {
        root -= 1;
    }
    while u128::from(root + 1).pow(2) <= x {
        root += 1;
    }
    root
}
