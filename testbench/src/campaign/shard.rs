//! One of several runs that share a campaign.

use std::{fmt, str::FromStr};

/// Shard `I` of `N`, written `I/N`. Shards may be numbered from 0 or from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    of: u64,
}

/// Text that names no shard.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected I/N, such as 2/8, with N at least 1 and I at most N")]
pub struct ShardError;

impl Shard {
    pub fn new(index: u64, of: u64) -> Result<Self, ShardError> {
        let is_valid = of > 0 && index <= of;
        is_valid.then_some(Self { index, of }).ok_or(ShardError)
    }

    pub fn index(self) -> u64 {
        self.index
    }

    /// The shares of any `N` shards in a row add up to `count`.
    pub(super) fn share_of(self, count: u64) -> u64 {
        let place = self.index.checked_sub(1).unwrap_or(self.of - 1);
        count / self.of + u64::from(place < count % self.of)
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let (index, of) = text.split_once('/').ok_or(ShardError)?;
        let number = |part: &str| part.trim().parse().map_err(|_| ShardError);
        Self::new(number(index)?, number(of)?)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.of)
    }
}
