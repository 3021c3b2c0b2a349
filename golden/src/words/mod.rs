//! Unsigned integers as slices of machine words, the lowest word first.
//!
//! Everything is inlined, so that on an array the loops unroll and the words stay in registers.

mod divide;
mod multiply;
mod window;

pub(crate) use divide::{divide, square_root};
pub(crate) use multiply::{LowHalf, multiply};
pub(crate) use window::{Storage, Window, Words, in_window};

pub(crate) const TOP_BIT: u64 = 1 << 63;

/// Up to this many words are an array in registers: visiting each beats a search or a `memmove`.
const FEW_WORDS: usize = 10;

const BLOCK: usize = 8;

#[inline(always)]
pub(crate) fn is_zero(x: &[u64]) -> bool {
    if x.len() <= FEW_WORDS {
        x.iter().fold(0, |any, word| any | word) == 0
    } else {
        x.iter().rev().all(|word| *word == 0)
    }
}

#[inline(always)]
pub(crate) fn top_bit(x: &[u64]) -> bool {
    x[x.len() - 1] & TOP_BIT != 0
}

#[inline(always)]
pub(crate) fn set_top_bit(x: &mut [u64]) {
    x[x.len() - 1] |= TOP_BIT;
}

#[inline(always)]
pub(crate) fn leading_zeros(x: &[u64]) -> usize {
    for (index, word) in x.iter().rev().enumerate() {
        if *word != 0 {
            return 64 * index + word.leading_zeros() as usize;
        }
        std::hint::cold_path();
    }
    64 * x.len()
}

#[inline(always)]
pub(crate) fn trailing_zeros(x: &[u64]) -> usize {
    for (index, word) in x.iter().enumerate() {
        if *word != 0 {
            return 64 * index + word.trailing_zeros() as usize;
        }
        std::hint::cold_path();
    }
    64 * x.len()
}

/// The low words that a product or a quotient can skip: in a long window, those that are zero.
#[inline(always)]
fn unused_words(x: &[u64]) -> usize {
    if x.len() > FEW_WORDS {
        trailing_zeros(x) / 64
    } else {
        0
    }
}

/// The `count` bits, 1 to 64, that start `offset` bits below the top. Bits past the end are zero.
#[inline]
pub(crate) fn bits_from_top(x: &[u64], offset: usize, count: usize) -> u64 {
    let word = |index: usize| x.iter().rev().nth(index).copied().unwrap_or(0);
    let pair = join(word(offset / 64), word(offset / 64 + 1));
    (pair << (offset % 64) >> (128 - count)) as u64
}

/// Clears all but the top `bits` bits.
pub(crate) fn keep_top(x: &mut [u64], bits: usize) {
    let dropped = (64 * x.len()).saturating_sub(bits);
    x[..dropped / 64].fill(0);
    x[dropped / 64] &= u64::MAX << (dropped % 64);
}

#[inline(always)]
pub(crate) fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// `x += y`, for equal lengths. Returns the carry.
#[inline(always)]
pub(crate) fn add(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, u64::carrying_add)
}

/// `x -= y`, for equal lengths. Returns the borrow.
#[inline(always)]
pub(crate) fn subtract(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, u64::borrowing_sub)
}

#[inline(always)]
fn ripple(x: &mut [u64], y: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let mut carry = false;
    in_blocks(
        x,
        y,
        #[inline(always)]
        |x, y| {
            for (x, y) in x.iter_mut().zip(y) {
                (*x, carry) = step(*x, *y, carry);
            }
        },
    );
    carry
}

/// Visits two slices of one length, `BLOCK` words at a time. A block has no loop counter, so its
/// carries can stay in the processor's flag.
#[inline(always)]
fn in_blocks(x: &mut [u64], y: &[u64], mut visit: impl FnMut(&mut [u64], &[u64])) {
    let (x_blocks, x_rest) = x.as_chunks_mut::<BLOCK>();
    let (y_blocks, y_rest) = y.as_chunks::<BLOCK>();
    for (x, y) in x_blocks.iter_mut().zip(y_blocks) {
        visit(x, y);
    }
    visit(x_rest, y_rest);
}

/// Doubles `x` or leaves it, with no branch to mispredict.
#[inline(always)]
pub(crate) fn double_if(x: &mut [u64], double: bool) {
    let mask = u64::from(double).wrapping_neg();
    let mut carry = false;
    for x in x {
        (*x, carry) = x.carrying_add(*x & mask, carry);
    }
}

/// `x += word`, dropping a carry out of the top.
#[inline(always)]
pub(crate) fn add_word(x: &mut [u64], mut word: u64) {
    for x in x {
        let carry;
        (*x, carry) = x.overflowing_add(word);
        if !carry {
            break;
        }
        word = 1;
    }
}

/// The two's complement.
#[inline(always)]
pub(crate) fn negate(x: &mut [u64]) {
    let mut borrow = false;
    for x in x {
        (*x, borrow) = 0u64.borrowing_sub(*x, borrow);
    }
}

/// Shifts left by less than the whole width.
#[inline(always)]
pub(crate) fn shift_left(x: &mut [u64], count: usize) {
    let (len, words, bits) = (x.len(), count / 64, count % 64);
    if len <= FEW_WORDS {
        for _ in 0..words {
            x.iter_mut().fold(0, |below, x| std::mem::replace(x, below));
        }
    } else if words > 0 {
        x.copy_within(..len - words, words);
        x[..words].fill(0);
    }
    if bits > 0 {
        let mut below = 0;
        for x in x {
            (*x, below) = (*x << bits | below >> (64 - bits), *x);
        }
    }
}

/// Shifts right by any count, and sets the lowest bit if a one falls off: it is *sticky*.
#[inline(always)]
pub(crate) fn shift_right_sticky(x: &mut [u64], mut count: u64) {
    let len = x.len();
    let mut lost = 0;
    if count >= 64 {
        std::hint::cold_path();
        // One place short of the whole width leaves the same: whether there was any one at all.
        count = count.min(64 * len as u64 - 1);
        lost = drop_words(x, count as usize / 64);
    }
    let bits = count % 64;
    if bits > 0 {
        lost |= x[0] << (64 - bits);
        for index in 1..len {
            x[index - 1] = x[index - 1] >> bits | x[index] << (64 - bits);
        }
        x[len - 1] >>= bits;
    }
    x[0] |= u64::from(lost != 0);
}

/// Shifts right by whole words. Returns zero if all that fell off were.
#[inline(always)]
fn drop_words(x: &mut [u64], words: usize) -> u64 {
    let len = x.len();
    let mut lost = 0;
    if len <= FEW_WORDS {
        for _ in 0..words {
            let from_top = x.iter_mut().rev();
            lost |= from_top.fold(0, |above, x| std::mem::replace(x, above));
        }
    } else {
        lost = u64::from(!is_zero(&x[..words]));
        x.copy_within(words.., 0);
        x[len - words..].fill(0);
    }
    lost
}
