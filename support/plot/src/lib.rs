//! Line charts as SVG, drawn by `plotters`: a grid of panels, with one legend at the right.
//!
//! ```
//! use grossfloat_plot::{Axis, Figure, Panel, Series};
//!
//! let area = Series::new("t < 64", [(53.0, 2083.0), (265.0, 8755.0)]).dashed().marked();
//! let panel = Panel::new("adders", Axis::log("bits"), Axis::log("LUTs")).with(area);
//! let svg = Figure::new(vec![panel]).to_svg();
//! assert!(svg.starts_with("<svg") && svg.contains("t &lt; 64"));
//! ```

mod axis;
mod draw;
mod figure;

pub use axis::Axis;
pub use figure::{Figure, Panel, Series};
