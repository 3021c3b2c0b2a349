//! What carries bytes to a board and back.

use std::time::Duration;

use crate::LinkError;

/// A wire to a board. It may corrupt, drop and insert bytes, but keeps them in order.
pub trait Line {
    /// Queues bytes for the board.
    fn send(&mut self, bytes: &[u8]) -> Result<(), LinkError>;

    /// Waits for some bytes, or for `patience` to pass, and appends them to `bytes`. Returns the
    /// time that passed on the board's clock.
    fn receive(&mut self, bytes: &mut Vec<u8>, patience: Duration) -> Result<Duration, LinkError>;

    fn baud(&self) -> u32;

    /// How long an answer may usually take, beyond the time of its bytes on the wire.
    fn delay(&self) -> Duration;
}
