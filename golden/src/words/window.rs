//! Where words live: in a number, and during an operation.
//!
//! An operation is written once, over a [`Window`]. It is compiled for arrays of one to five words,
//! which cover the default format without the heap, and for a vector of any length.

use super::{is_zero, keep_top};

const INLINE_WORDS: usize = 5;

/// A number's significand, its leading bit at the top of the last word.
#[derive(Clone)]
pub(crate) struct Storage {
    /// The top words. A short operation reads them without asking whether there are more.
    top: [u64; INLINE_WORDS],
    /// All the words, if there are more.
    all: Option<Box<[u64]>>,
}

impl Storage {
    pub(crate) const ZERO: Self = Self {
        top: [0; INLINE_WORDS],
        all: None,
    };

    /// A significand of at most `bits` bits, which `fill` writes over zeros.
    #[inline]
    pub(crate) fn build(bits: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let len = bits.div_ceil(64);
        if len <= INLINE_WORDS {
            let mut storage = Self::ZERO;
            fill(&mut storage.top);
            storage
        } else {
            let mut words = vec![0; len];
            fill(&mut words);
            words.into_storage()
        }
    }

    #[inline(always)]
    pub(crate) fn words(&self) -> &[u64] {
        self.all.as_deref().unwrap_or(&self.top)
    }

    /// The top `len` words.
    #[inline(always)]
    pub(crate) fn load<W: Words>(&self, len: usize) -> W {
        if len <= INLINE_WORDS {
            W::top_of(&self.top, len)
        } else {
            W::top_of(self.words(), len)
        }
    }

    /// The top `bits` bits alone.
    #[inline]
    pub(crate) fn truncated(&self, bits: usize) -> Self {
        Self::build(bits, |words| {
            for (to, from) in words.iter_mut().rev().zip(self.words().iter().rev()) {
                *to = *from;
            }
            keep_top(words, bits);
        })
    }
}

/// An array or a vector of words. An array ignores the `len` that it is asked for.
pub(crate) trait Words: AsRef<[u64]> + AsMut<[u64]> + Clone {
    fn zeros(len: usize) -> Self;

    /// The top `len` words of `source`, with zeros below if it has fewer.
    fn top_of(source: &[u64], len: usize) -> Self;

    /// The same, with the lowest bit set if a one was left behind.
    #[inline(always)]
    fn sticky_top_of(source: &[u64], len: usize) -> Self {
        let mut top = Self::top_of(source, len);
        let left_behind = &source[..source.len().saturating_sub(len)];
        top.as_mut()[0] |= u64::from(!is_zero(left_behind));
        top
    }

    fn into_storage(self) -> Storage;
}

impl<const N: usize> Words for [u64; N] {
    #[inline(always)]
    fn zeros(_: usize) -> Self {
        [0; N]
    }

    #[inline(always)]
    fn top_of(source: &[u64], _: usize) -> Self {
        // Word by word: a block copy would make the processor wait for the stores before it.
        std::array::from_fn(|index| {
            let place = (index + source.len()).checked_sub(N);
            place.map_or(0, |place| source[place])
        })
    }

    #[inline(always)]
    fn into_storage(self) -> Storage {
        debug_assert!(N <= INLINE_WORDS);
        Storage {
            top: Words::top_of(&self, INLINE_WORDS),
            all: None,
        }
    }
}

impl Words for Vec<u64> {
    #[inline]
    fn zeros(len: usize) -> Self {
        Self::top_of(&[], len)
    }

    #[inline]
    fn top_of(source: &[u64], len: usize) -> Self {
        let taken = &source[source.len().saturating_sub(len)..];
        let mut top = Self::with_capacity(len);
        top.resize(len - taken.len(), 0);
        top.extend_from_slice(taken);
        top
    }

    #[inline]
    fn into_storage(self) -> Storage {
        Storage {
            top: Words::top_of(&self, INLINE_WORDS),
            all: Some(self.into()),
        }
    }
}

/// The working width of an operation, with the type that holds a product.
pub(crate) trait Window: Words {
    type Double: Words;

    /// The words in the window when `wanted` are asked for: a constant, for an array.
    fn len(wanted: usize) -> usize;
}

macro_rules! array_windows {
    ($($len:literal)*) => {$(
        impl Window for [u64; $len] {
            type Double = [u64; 2 * $len];

            #[inline(always)]
            fn len(_: usize) -> usize {
                $len
            }
        }
    )*};
}
array_windows!(1 2 3 4 5);

impl Window for Vec<u64> {
    type Double = Self;

    #[inline(always)]
    fn len(wanted: usize) -> usize {
        wanted
    }
}

/// Calls `function::<W>(arguments…, len)` with the smallest window that holds `bits` and three more.
///
/// The three are the classic guard, round and sticky bits: a difference that is not exact in the
/// window loses at most one leading bit, and then two are left to round by.
macro_rules! in_window {
    ($bits:expr, $function:ident($($argument:expr),*)) => {
        match ($bits + 3).div_ceil(64) {
            1 => $function::<[u64; 1]>($($argument,)* 1),
            2 => $function::<[u64; 2]>($($argument,)* 2),
            3 => $function::<[u64; 3]>($($argument,)* 3),
            4 => $function::<[u64; 4]>($($argument,)* 4),
            5 => $function::<[u64; 5]>($($argument,)* 5),
            len => $function::<Vec<u64>>($($argument,)* len),
        }
    };
}
pub(crate) use in_window;
