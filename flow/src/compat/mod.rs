//! Released items that something newer has replaced.

pub mod threads;
