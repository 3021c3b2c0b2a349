//! Room for the recursion over a kernel's tree, which calls make deeper than its text.

pub(crate) fn grown<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, work)
}
