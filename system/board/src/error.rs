//! What can go wrong between a host and a board.

use std::{io, time::Duration};

use grossfloat_flow::verilator::BuildError;
use grossfloat_hdl::board::{packets, protocol};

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
    #[error("{}", other_version(*.0))]
    Version(u8),
    #[error("the board's bitstream changed during the run")]
    Changed,
    #[error("the board sent an intact frame that breaks the link's protocol")]
    Protocol,
    #[error("the board answers, but its design has taken and given nothing for {0:.1?}")]
    Stuck(Duration),
}

fn other_version(version: u8) -> String {
    match version {
        protocol::VERSION => "the board holds the parallel unit".to_owned(),
        packets::protocol::VERSION => {
            "the board holds the digit-serial unit or the engine".to_owned()
        }
        _ => format!(
            "the board speaks version {version} of the link, which this program does not know. \
             Build its bitstream again"
        ),
    }
}
