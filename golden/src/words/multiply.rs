//! Products of word slices.

/// `product = x · y`. The product starts as zeros, and is as long as both factors together.
#[inline(always)]
pub(crate) fn multiply(product: &mut [u64], x: &[u64], y: &[u64]) {
    for (row, &factor) in y.iter().enumerate() {
        let mut carry = 0;
        for (sum, word) in product[row..].iter_mut().zip(x) {
            (*sum, carry) = word.carrying_mul_add(factor, carry, *sum);
        }
        product[row + x.len()] = carry;
    }
}

/// `x -= y · factor`, where `x` has one word more than `y`. Returns the borrow.
#[inline(always)]
pub(super) fn subtract_multiple(x: &mut [u64], y: &[u64], factor: u64) -> bool {
    let mut owed = 0;
    for (x, y) in x.iter_mut().zip(y) {
        let (low, high) = y.carrying_mul(factor, owed);
        let borrow;
        (*x, borrow) = x.overflowing_sub(low);
        owed = high + u64::from(borrow);
    }
    let borrow;
    (x[y.len()], borrow) = x[y.len()].overflowing_sub(owed);
    borrow
}
