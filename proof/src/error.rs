use std::io;

use grossfloat_flow::tools::ToolError;
use grossfloat_golden::Op;

/// Why no proof could be tried. A fault in the unit is no error, and is in the report.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    #[error(transparent)]
    Tool(#[from] ToolError),
    #[error("cannot use a temporary file: {0}")]
    File(#[from] io::Error),
    #[error("cannot read the netlist that Yosys wrote: {0}")]
    Netlist(#[from] serde_json::Error),
    #[error("cannot start a thread: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("the Verilog has {0}, which a proof cannot read")]
    Unsupported(String),
    #[error("the Verilog has no {0}")]
    Lacks(String),
    #[error("the unit was built without {0}")]
    NotBuilt(Op),
    #[error("a proof takes formats of up to {most} bits, and this one has {bits}")]
    TooWide { bits: usize, most: usize },
    #[error("the specification and the model differ, which is a fault in grossfloat, on {0}")]
    Specification(String),
    #[error("the solver ended with no answer: {0}")]
    Solver(String),
}

pub type Result<T> = std::result::Result<T, ProofError>;
