//! What can go wrong between a host and a board.

use std::{io, time::Duration};

use grossfloat_hdl::board::protocol::VERSION;
use grossfloat_testbench::verilator::BuildError;

/// A link that could not be opened, or that was given up.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    #[error("cannot open the port: {cause}{advice}")]
    Open { cause: io::Error, advice: String },
    #[error("another program is using the port")]
    Busy,
    #[error("the port cannot be set to {baud} baud: {cause}")]
    Baud { baud: u32, cause: io::Error },
    #[error("the port was lost: {0}")]
    Lost(io::Error),
    #[error(transparent)]
    Build(#[from] BuildError),
    #[error("the board's simulator stopped: {0}")]
    Simulator(io::Error),
    #[error(
        "the board gave no answer in {waited:.1?} at {baud} baud. Check the port, the baud rate, \
         and that the bitstream is loaded"
    )]
    Silent { waited: Duration, baud: u32 },
    #[error(
        "the board sent {bytes} bytes in {waited:.1?} at {baud} baud, but no intact answer. Check \
         the baud rate, and that the bitstream is grossfloat's"
    )]
    Garbled {
        bytes: usize,
        waited: Duration,
        baud: u32,
    },
    #[error(
        "a request or its answer was damaged {0} times running. Check the cable, or build the \
         board for a lower baud rate"
    )]
    Noisy(u32),
    #[error("the port echoes what is sent to it: it is looped back, or is no grossfloat board")]
    Echo,
    #[error(
        "the board speaks version {0} of the link, and this program version {VERSION}. Build its \
         bitstream again"
    )]
    Version(u8),
    #[error("the board's bitstream changed during the run")]
    Changed,
    #[error("the board sent an intact frame that breaks the link's protocol")]
    Protocol,
}
