//! The bits of a wide port.

use std::fmt::Write;

use grossfloat_hdl::Field;
use smallvec::SmallVec;

/// A port's bits, the lowest 64 first. It has no more items than the port's width needs.
pub type Word = SmallVec<[u64; 5]>;

pub fn zeros(bits: usize) -> Word {
    smallvec::smallvec![0; bits.div_ceil(64)]
}

/// The low `width` bits set, for a width of 1 to 64.
pub fn mask(width: usize) -> u64 {
    !0 >> (64 - width)
}

/// Reads a field of 1 to 64 bits.
pub fn get(word: &[u64], field: Field) -> u64 {
    (window(word, field.lsb / 64) >> (field.lsb % 64)) as u64 & mask(field.width)
}

/// Writes the low bits of `value` to a field of 1 to 64 bits.
pub fn set(word: &mut [u64], field: Field, value: u64) {
    let change = (get(word, field) ^ value) & mask(field.width);
    let change = u128::from(change) << (field.lsb % 64);
    for (item, change) in word[field.lsb / 64..].iter_mut().zip(halves(change)) {
        *item ^= change;
    }
}

pub fn narrow(value: u64) -> Word {
    Word::from_slice(&[value])
}

/// A word of `bits` bits that holds as many of `items` as fit.
pub fn from_items(items: impl IntoIterator<Item = u64>, bits: usize) -> Word {
    let mut word = zeros(bits);
    word.iter_mut()
        .zip(items)
        .for_each(|(place, item)| *place = item);
    word[(bits - 1) / 64] &= mask((bits - 1) % 64 + 1);
    word
}

pub fn from_pattern(pattern: u128, bits: usize) -> Word {
    from_items(halves(pattern), bits)
}

pub fn to_hex(word: &[u64]) -> String {
    let mut items = word.iter().rev().skip_while(|item| **item == 0);
    let mut text = format!("{:#x}", items.next().unwrap_or(&0));
    for item in items {
        let _ = write!(text, "{item:016x}");
    }
    text
}

fn window(word: &[u64], index: usize) -> u128 {
    let item = |index| word.get(index).copied().map_or(0, u128::from);
    item(index) | item(index + 1) << 64
}

fn halves(value: u128) -> [u64; 2] {
    [value as u64, (value >> 64) as u64]
}
