//! The back end for a core of one kernel: from the IR to a [`Graph`] with no control flow.
//!
//! Calls are written out, `for` loops with constant bounds are unrolled, an array is its elements,
//! and both arms of an `if` are computed. Any other loop, or one that is too long, becomes a [`Ring`].
//!
//! ```
//! use grossfloat_golden::Format;
//! use grossfloat_kernel::{Accuracy, Kernel, Options, dataflow::Graph};
//!
//! let kernel = Kernel::parse("input x, y; p = x*y; output p")?;
//! let mut options = Options::new(Format::default(), Accuracy::Digits(5));
//! options.doubles = true;
//! let graph = Graph::new(&kernel, &kernel.compile(options)?, false)?;
//! // The product of two doubles is exact in two digits.
//! assert_eq!(graph.facts(graph.outputs[0]).bits, 106);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bound;
mod builder;
mod conditions;
mod facts;
mod graph;
#[cfg(test)]
mod tests;
mod walk;

use std::collections::HashMap;

pub use bound::{BoundOp, Bounds};
pub use facts::Facts;
pub use graph::{Arithmetic, Graph, Node, NodeId, Op, Ring, Shape};
pub use walk::{MAX_NODES, MAX_WORK};

use crate::{Compiled, Kernel, SourceError};

impl Graph {
    /// The graph of `kernel`, of which `compiled` was made. A refusal names the line.
    ///
    /// Under `--bits` it is a row's first pass, and `marks` says that a mark comes with each input
    /// which has been rounded.
    pub fn new(kernel: &Kernel, compiled: &Compiled, marks: bool) -> Result<Self, SourceError> {
        let refusal = |walk::Refusal {
                           place: at, cause, ..
                       }| {
            let cause = format!("{cause}; --arch engine builds it");
            SourceError::new(kernel.source(), at, cause)
        };
        let names: Vec<_> = kernel.inputs().collect();
        let walked = walk::kernel(compiled.module(), compiled.options(), &names, marks);
        let mut graph = walked.map_err(refusal)?.without_dead_nodes();
        let mut lines = HashMap::new();
        let mut locate = |place: &mut Option<usize>| {
            *place = place.map(|at| *lines.entry(at).or_insert_with(|| kernel.locate(at).0));
        };
        graph.nodes.iter_mut().for_each(|it| locate(&mut it.line));
        graph.rings.iter_mut().for_each(|it| locate(&mut it.line));
        Ok(graph)
    }
}
