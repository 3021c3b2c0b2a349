//! Released items that something newer has replaced.

use grossfloat_constraints::Board;
use grossfloat_hdl::board::BoardDesign;

use crate::bitstream::Project;

impl<'a> Project<'a> {
    /// The same as [`Self::with_design`].
    #[doc(hidden)]
    pub fn with_packets(board: &'a Board, design: &BoardDesign) -> Self {
        Self::with_design(board, design)
    }
}
