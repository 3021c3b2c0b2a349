//! The way to running hardware.

use crate::{Unit, UnitError, stream::Link};

/// A simulator or a board, by what its ports carry. A [`Host`](crate::Host) gives it meaning.
pub enum Connection {
    /// The parallel unit's requests and responses.
    Unit(Box<dyn Unit>),
    /// Runs of 64-bit words.
    Link(Box<dyn Link>),
}

impl Connection {
    pub fn into_unit(self) -> Result<Box<dyn Unit>, UnitError> {
        match self {
            Self::Unit(unit) => Ok(unit),
            Self::Link(_) => Err(UnitError::OtherPorts),
        }
    }

    pub fn into_link(self) -> Result<Box<dyn Link>, UnitError> {
        match self {
            Self::Link(link) => Ok(link),
            Self::Unit(_) => Err(UnitError::OtherPorts),
        }
    }

    pub fn as_unit(&mut self) -> Result<&mut dyn Unit, UnitError> {
        match self {
            Self::Unit(unit) => Ok(unit.as_mut()),
            Self::Link(_) => Err(UnitError::OtherPorts),
        }
    }

    pub fn as_link(&mut self) -> Result<&mut dyn Link, UnitError> {
        match self {
            Self::Link(link) => Ok(link.as_mut()),
            Self::Unit(_) => Err(UnitError::OtherPorts),
        }
    }
}
