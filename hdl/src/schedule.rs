//! The depths of pipeline that need no clock.

/// How much logic stands between two registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pipeline {
    /// The highest clock rate.
    #[default]
    Fast,
    /// Fewer cycles and fewer registers, at a lower clock rate.
    Shallow,
}

impl Pipeline {
    pub const ALL: [Self; 2] = [Self::Fast, Self::Shallow];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Fast => "fast",
            Self::Shallow => "shallow",
        }
    }
}
