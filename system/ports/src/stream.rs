//! Packets of 64-bit beats, as the digit-serial unit and the engine take and give them.

use crate::UnitError;

/// The beats of one packet. `tlast` marks the last, so there is at least one.
pub type Packet = Vec<u64>;

/// The cycles with no beat in or out that count as a hang, until [`Link::allow_silence`] is called.
pub const DEFAULT_SILENCE: u64 = 1_000_000;

/// A way to a design that answers each packet with one packet: a simulator, or a board.
///
/// `send` never waits for the caller to `receive`, so any number of packets may be outstanding. A
/// simulator's clock runs with an idle input only while `receive` waits. So a caller that stays
/// further ahead than the design can hold measures it at full rate.
pub trait Link {
    fn send(&mut self, packet: &[u64]) -> Result<(), UnitError>;

    /// The next response, once it has come. It is an error if none is due.
    fn receive(&mut self) -> Result<Packet, UnitError>;

    /// Clock cycles from the first beat in to the last beat out, where they can be counted.
    fn cycles(&self) -> Option<u64> {
        None
    }

    /// Says that the design may now work for this many cycles with no beat in or out.
    fn allow_silence(&mut self, _cycles: u64) {}

    /// Sends all of `packets`, and returns as many responses.
    fn exchange(&mut self, packets: &[Packet]) -> Result<Vec<Packet>, UnitError> {
        packets.iter().try_for_each(|packet| self.send(packet))?;
        packets.iter().map(|_| self.receive()).collect()
    }
}

macro_rules! forward_link {
    ($($pointer:ty),*) => {$(
        impl<L: Link + ?Sized> Link for $pointer {
            fn send(&mut self, packet: &[u64]) -> Result<(), UnitError> {
                (**self).send(packet)
            }

            fn receive(&mut self) -> Result<Packet, UnitError> {
                (**self).receive()
            }

            fn cycles(&self) -> Option<u64> {
                (**self).cycles()
            }

            fn allow_silence(&mut self, cycles: u64) {
                (**self).allow_silence(cycles);
            }
        }
    )*};
}

forward_link!(Box<L>, &mut L);

/// A request and the response of a correct design, for a testbench that carries its vectors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sample {
    /// A few words on what it asks.
    pub note: String,
    pub request: Packet,
    pub response: Packet,
}
