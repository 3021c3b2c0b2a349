//! The sizes of a core's memories.

use super::{EngineConfig, layout};

impl EngineConfig {
    /// The words of a core's program memory. A program may use all but the last.
    pub fn program_words(&self) -> usize {
        layout::PROGRAM_WORDS
    }

    /// The numbers that a core holds: the constants, and then the registers of each context.
    pub fn registers(&self) -> usize {
        layout::REGISTER_WORDS
    }

    /// Every engine that is generated today has. An older one is known only from its manifest.
    pub fn has_long_words(&self) -> bool {
        true
    }
}
