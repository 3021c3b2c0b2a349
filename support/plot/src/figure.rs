//! What a figure shows.

use crate::axis::Axis;

/// A line through points. Series of one label have one colour in all panels.
#[derive(Clone, Debug)]
#[must_use]
pub struct Series {
    pub(crate) label: String,
    pub(crate) points: Vec<(f64, f64)>,
    pub(crate) is_dashed: bool,
    pub(crate) is_marked: bool,
    pub(crate) notes: Vec<((f64, f64), String)>,
}

impl Series {
    /// A point with a NaN is left out. One that is off the scale, such as 0 on a logarithmic axis,
    /// lies on the frame.
    pub fn new(label: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self {
            label: label.into(),
            points: points.into_iter().collect(),
            is_dashed: false,
            is_marked: false,
            notes: Vec::new(),
        }
    }

    pub fn dashed(self) -> Self {
        Self {
            is_dashed: true,
            ..self
        }
    }

    /// With a dot on each point.
    pub fn marked(self) -> Self {
        Self {
            is_marked: true,
            ..self
        }
    }

    /// With a dot and a few words at this point.
    pub fn note(mut self, point: (f64, f64), text: impl Into<String>) -> Self {
        self.notes.push((point, text.into()));
        self
    }
}

/// A pair of axes and its series, of which the first is drawn on top.
#[derive(Clone, Debug)]
#[must_use]
pub struct Panel {
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
}

impl Panel {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            x,
            y,
            series: Vec::new(),
        }
    }

    pub fn with(self, series: Series) -> Self {
        self.with_all([series])
    }

    pub fn with_all(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        self.series.extend(series);
        self
    }
}

/// Panels in a grid, row by row.
#[derive(Clone, Debug)]
#[must_use]
pub struct Figure {
    pub(crate) panels: Vec<Panel>,
    pub(crate) columns: usize,
    pub(crate) panel_size: (u32, u32),
}

impl Figure {
    /// One column of panels, each of 600 by 440 pixels.
    pub fn new(panels: Vec<Panel>) -> Self {
        Self {
            panels,
            columns: 1,
            panel_size: (600, 440),
        }
    }

    /// This many panels side by side, from 1 to 100.
    pub fn columns(self, columns: usize) -> Self {
        Self {
            columns: columns.clamp(1, 100),
            ..self
        }
    }

    /// In pixels, each from 150 to 4,000.
    pub fn panel_size(self, width: u32, height: u32) -> Self {
        Self {
            panel_size: (width.clamp(150, 4000), height.clamp(150, 4000)),
            ..self
        }
    }
}
