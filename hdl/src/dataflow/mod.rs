//! A core for one kernel: operators wired as its graph, between two AXI4-Stream ports.
//!
//! ```text
//! row ─ unpack ─ straight ─ queue ─┬─ ring ─┬─ reorder ─ straight ─ pack ─ queue ─ row
//!                                  └────────┘
//! ```
//!
//! No operator ever waits. A row enters a section only with a credit for a place in the memory at
//! that section's end.

mod config;
mod datapath;
mod flow;
mod pipeline;
mod ring;
mod timing;
mod units;

use std::rc::Rc;

pub use config::{DataflowConfig, DataflowConfigError, RowLayout};
use serde::{Deserialize, Serialize};

use crate::{
    Clock, Fabric,
    netlist::{Definition, Signal, Size, any, concat, select},
    parts::wiring::set_or_clear,
};
use pipeline::Pipeline;
use timing::{one_hot, rotate};

/// What the operators are pipelined for, unless a clock is given.
const DEFAULT_MHZ: f64 = 115.0;

/// A generated core.
#[derive(Clone, Debug)]
pub struct DataflowDesign {
    top: Rc<Definition>,
    figures: Figures,
}

/// A core's speed, and what synthesis is expected to find.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figures {
    /// The most cycles from a row to its answer in an idle core, if it goes round no ring.
    pub latency: usize,
    /// For each ring, the cycles of one turn.
    pub turns: Vec<usize>,
    /// The cycles between two rows, or two turns, in one copy.
    pub interval: usize,
    /// No more rows than this are ever inside.
    pub capacity: usize,
    pub expected_luts: usize,
    pub expected_dsps: usize,
    #[serde(skip)]
    pub size: Size,
}

impl DataflowConfig {
    /// Those of its design, which is generated at most once for them.
    pub fn figures(&self) -> &Figures {
        self.figures
            .get_or_init(|| DataflowDesign::at(self, clock(self)).figures)
    }
}

fn clock(config: &DataflowConfig) -> Clock {
    let default = Clock::new(DEFAULT_MHZ, Fabric::Ecp5).expect("it is a rate");
    config.clock().unwrap_or(default)
}

impl DataflowDesign {
    pub fn new(config: &DataflowConfig) -> Self {
        let design = Self::at(config, clock(config));
        config.figures.get_or_init(|| design.figures.clone());
        design
    }

    /// The clock rate that the core is expected to meet with every stage that it can have.
    pub fn highest_mhz(config: &DataflowConfig, fabric: Fabric) -> f64 {
        let out_of_reach = Clock::new(1e6, fabric).expect("it is a rate");
        Self::at(config, out_of_reach)
            .top
            .highest_clock(fabric)
            .mhz()
    }

    fn at(config: &DataflowConfig, clock: Clock) -> Self {
        let pipeline = Pipeline::new(config, clock);
        let top = top(config, &pipeline);
        let is_held = holds_rows(config);
        let figures = Figures {
            latency: pipeline.latency + usize::from(is_held) * config.interval(),
            turns: pipeline.turns,
            interval: config.interval(),
            capacity: (pipeline.capacity + usize::from(is_held)) * config.copies(),
            expected_luts: top.expected_luts() + top.expected_memory_luts(),
            expected_dsps: top.size().multipliers,
            size: top.size(),
        };
        Self { top, figures }
    }

    /// The module `PREFIX_kernel`.
    pub fn top(&self) -> &Rc<Definition> {
        &self.top
    }

    pub fn figures(&self) -> &Figures {
        &self.figures
    }
}

/// All copies take their rows in the same cycle of the interval, so each then needs one at hand.
fn holds_rows(config: &DataflowConfig) -> bool {
    config.copies() > 1 && config.interval() > 1
}

fn top(config: &DataflowConfig, pipeline: &Pipeline) -> Rc<Definition> {
    let description = format!(
        "The kernel {}. A beat is a row, and rows leave in the order in which they came.",
        config.file_name()
    );
    let (m, layout) = (
        config.target().module("kernel", &description),
        config.layout(),
    );
    let valid = m.input("s_axis_tvalid", 1);
    let data = m.input("s_axis_tdata", layout.input_bits());
    let row = concat([m.input("s_axis_tlast", 1), data]);
    let ready = m.input("m_axis_tready", 1);
    let [filled, drained] = ["filled", "drained"].map(|it| one_hot(&m, it, config.copies()));
    let is_awake = m.control("is_awake", 1);
    m.update(&is_awake, Signal::flag(true));

    let (mut has_room, mut has_answer, mut answers) = (Vec::new(), Vec::new(), Vec::new());
    for copy in 0..config.copies() {
        m.section(&format!("Copy {copy} of the pipeline."));
        let (is_filled, is_drained) = (filled.bit(copy), drained.bit(copy));
        let takes = m.forward("takes", 1);
        let (mut offers, mut offered, mut room) = (&valid & &is_filled, row.clone(), takes.clone());
        if holds_rows(config) {
            let is_full = m.control("is_full", 1);
            room = m.wire("has_room", (!&is_full | &takes) & &is_awake);
            set_or_clear(&m, &is_full, offers & &room, &takes);
            (offers, offered) = (is_full, m.register_when("held", &room, &row));
        }
        let pops = &ready & &is_drained;
        let inputs = [
            ("row_valid", &offers),
            ("row", &offered),
            ("answer_ready", &pops),
        ];
        let instance = m.instance("pipeline", &pipeline.definition, &inputs);
        m.drive(&takes, instance["row_ready"].untimed());
        has_room.push(room & is_filled);
        has_answer.push(instance["answer_valid"].untimed() & &is_drained);
        answers.push((is_drained, instance["answer"].untimed()));
    }

    m.section("The copies take rows in turn, and give their answers in the same turn.");
    let has_room = m.wire("is_ready", any(has_room));
    let has_answer = m.wire("has_answer", any(has_answer));
    rotate(&m, &filled, &has_room & valid);
    rotate(&m, &drained, &has_answer & ready);
    let answer = m.wire("answer", select(answers));
    m.output("s_axis_tready", has_room);
    m.output("m_axis_tvalid", has_answer);
    m.output("m_axis_tdata", answer.low(layout.output_bits()));
    m.output("m_axis_tlast", answer.msb());
    m.output("m_axis_tuser", answer.below_top(1).top(layout.user_bits));
    m.finish()
}
