//! How a product folds onto the lanes.

use crate::interface::bits_for;

/// How the digit products are shared out among the lanes.
#[derive(Clone, Copy, Debug)]
pub struct Folding {
    /// The digits of an operand.
    pub max_digits: usize,
    pub digit_bits: usize,
    /// The digits of the longer operand that one step takes: a chunk.
    pub across: usize,
    /// The digits of the shorter operand that one step takes: a band.
    pub down: usize,
}

impl Folding {
    /// For operands of up to `max_digits`, on at most `lanes`.
    pub fn new(digit_bits: usize, max_digits: usize, lanes: usize) -> Self {
        Self {
            max_digits,
            digit_bits,
            across: lanes.min(max_digits),
            down: (lanes / max_digits).max(1),
        }
    }

    /// The cycles for which a product holds the lanes.
    pub fn steps(self, a_len: usize, b_len: usize) -> usize {
        a_len.min(b_len).div_ceil(self.down) * a_len.max(b_len).div_ceil(self.across)
    }

    pub fn lanes(self) -> usize {
        self.across * self.down
    }

    pub fn bits(self) -> usize {
        self.max_digits * self.digit_bits
    }

    pub fn len_bits(self) -> usize {
        bits_for(self.max_digits)
    }

    pub fn bands(self) -> usize {
        self.max_digits.div_ceil(self.down)
    }

    /// The digits of the product of a band and the longer operand.
    pub fn band_digits(self) -> usize {
        self.max_digits + self.down
    }
}
