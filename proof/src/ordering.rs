//! Joins `verilog/ordering.sv` and `verilog/progress.sv` to a unit.
//!
//! The lemmas read some of the unit's control registers. They are proved and never assumed, so
//! Verilog whose nets have other names or meanings can only leave them open.

use grossfloat_golden::{Op, Route};
use grossfloat_ports::Request;

use crate::{
    circuit::Circuit,
    error::Result,
    formula::Verdict,
    graph::{Lit, Word},
    induction::Lemmas,
    netlist::Verilog,
    solver::Solver,
    unit::Unit,
    words::constant,
};

const PROGRESS: &str = include_str!("../verilog/progress.sv");
const TEXT: &str = include_str!("../verilog/ordering.sv");

/// Each input of the lemmas, and the unit's net for it. One that the unit lacks is zero.
const PROBES: &[(&str, &str)] = &[
    ("rst", "rst"),
    ("req_valid", "req_valid"),
    ("req_ready", "req_ready"),
    ("req_op", "req_op"),
    ("rsp_valid", "rsp_valid"),
    ("rsp_ready", "rsp_ready"),
    ("direct_waits", "direct_waits_q"),
    ("slow_waits", "slow_waits_q"),
    ("held_place", "held_place_q"),
    ("next_place", "next_place_q"),
    ("finished", "u_queue.finished"),
    ("will_finish", "u_queue.will_finish"),
    ("entry", "u_queue.entry"),
    ("reserved", "u_queue.reserved_q"),
    ("head", "u_queue.head_q"),
    ("second", "u_queue.second_q"),
    ("tail", "u_queue.tail_q"),
    ("coming_place", "u_queue.place"),
    ("finished_place", "u_queue.place_d1_q"),
    ("laps", "u_queue.laps_q"),
    ("has_new_job", "u_newton.has_new_job_q"),
    ("pauses", "u_newton.pauses_q"),
    ("enters", "u_newton.enters"),
    ("pushes", "u_newton.pushes"),
    ("is_express", "u_newton.is_express_q"),
    ("waiting_valid", "u_newton.waiting_valid_q"),
    ("picks", "u_newton.picks_d1_q"),
    ("delivers", "u_newton.traffic_delivers"),
    ("is_starting", "u_newton.is_starting_q"),
    ("in_array", "u_newton.in_array_q"),
    ("last_step", "u_newton.last_step"),
    ("arriving_place", "u_newton.arriving_progress_job_place_q"),
    ("waiting_head", "u_newton.waiting_head_q"),
    ("waiting_tail", "u_newton.waiting_tail_q"),
    ("picked_place", "u_newton.picked_progress_job_place_q"),
    ("starting_place", "u_newton.starting_progress_job_place_q"),
    ("stepping_place", "u_newton.stepping_job_place_q"),
];

/// When a request's response can be seen: `delay` cycles after the first in which `event` holds.
#[derive(Clone, Copy)]
pub struct Exit {
    pub event: Lit,
    pub delay: usize,
}

pub struct Ordering {
    pub lemmas: Lemmas,
    /// Those by which the unit never hangs.
    pub progress: Lemmas,
    /// The launches, and the entry of the queue.
    pub exits: Vec<Exit>,
    pub entry: Word,
    /// The cycles from the delivery of a quotient or a root until it enters.
    pub delivery: Option<usize>,
}

impl Ordering {
    pub fn new(unit: &Unit) -> Result<Self> {
        let mut circuit = unit.circuit.clone();
        let entry = circuit.net("u_queue.entry", unit.response.len())?.to_vec();
        let finished = circuit.bit("u_queue.finished")?;
        let config = unit.layout.config();
        let exit = |name: &str| measure(unit, unit.circuit.bit(name).ok()?, finished);
        let [direct, slow, delivery] = ["direct", "slow", "u_newton.traffic_delivers"].map(exit);
        let delay = |exit: Option<Exit>| exit.map_or(0, |exit| exit.delay);
        let place_bits = unit.capacity.ilog2() as usize;
        let iterations = config.ops().filter(|op| op.route() == Route::Iteration);
        let iterations: u64 = iterations.map(|op| 1 << op.code()).sum();
        let round_trip = unit.array_latency.saturating_sub(2);
        let parameters = [
            ("PLACE_BITS", place_bits),
            ("RESPONSE_BITS", entry.len()),
            ("DIRECT", delay(direct)),
            ("SLOW", delay(slow)),
            ("DELIVERY", delay(delivery)),
            ("REORDERS", (iterations != 0).into()),
            ("ROUND_TRIP", round_trip),
        ];
        let netlist = Verilog::of_lemmas(TEXT, "ordering", &parameters)?;

        let probe = |name: &str| unit.circuit.probe(name);
        let mut inputs = Vec::from_iter(PROBES.iter().map(|&(input, net)| (input, probe(net))));
        let place = circuit.rigid(place_bits);
        let place_in = |token: Word| token[token.len().saturating_sub(place_bits)..].to_vec();
        let waiting = |at| circuit.read("u_newton.waiting_entries", &constant(at, place_bits));
        let waiting = (0..unit.capacity as u64)
            .map(waiting)
            .flat_map(place_in)
            .collect();
        inputs.extend([
            ("direct", Word::from_iter(direct.map(|exit| exit.event))),
            ("slow", Word::from_iter(slow.map(|exit| exit.event))),
            ("waiting_places", waiting),
            ("oldest_place", place_in(probe("u_newton.waiting_oldest_q"))),
            ("stored", stored(unit, &mut circuit, &place)),
            ("response", unit.response.clone()),
            ("iterations", constant(iterations, 32)),
            ("place", place),
        ]);
        let longest = delay(direct).max(delay(slow)).max(round_trip);
        let lemmas = Lemmas::new(circuit, &netlist, &inputs, longest)?;
        Ok(Self {
            progress: progress(&lemmas.circuit, longest)?,
            lemmas,
            exits: direct.into_iter().chain(slow).collect(),
            delivery: delivery.map(|exit| exit.delay),
            entry,
        })
    }

    /// The first lemma that is not proved, and why.
    pub fn prove(&self, solver: &Solver) -> Result<Option<(&str, Verdict)>> {
        match self.lemmas.prove(solver)? {
            None => self.progress.prove(solver),
            failure => Ok(failure),
        }
    }
}

/// `circuit` has the ordering's nets, and no response takes more than `longest` from its launch.
fn progress(circuit: &Circuit, longest: usize) -> Result<Lemmas> {
    /// The cycles for a new job to enter, and for a token to be queued and picked.
    const SPARE: usize = 20;
    // An array that takes one step has no counters, and a unit with no array never waits for one.
    let array =
        |name| (circuit.find(&format!("u_array.{name}"))).map_or(vec![Lit::TRUE], Vec::from);
    let mut inputs = vec![
        ("array_ready", array("ready")),
        ("chunk", array("chunk_q")),
        ("band", array("band_q")),
        ("lowest_chunk", array("lowest_chunk_q")),
    ];
    let parameters = [
        ("PATIENCE", longest + SPARE),
        ("CHUNKS", inputs[1].1.len()),
        ("BANDS", inputs[2].1.len()),
    ];
    let netlist = Verilog::of_lemmas(PROGRESS, "progress", &parameters)?;
    inputs.extend(circuit.inputs_of(&netlist, &["lemma."]));
    Lemmas::new(circuit.clone(), &netlist, &inputs, longest + SPARE)
}

/// The cycles from `event` to `finished`, for a lone request that causes it.
fn measure(unit: &Unit, event: Lit, finished: Lit) -> Option<Exit> {
    let unknown = Request {
        op: 31,
        ..unit.plain_request(Op::Cmp)
    };
    let built = unit.layout.config().ops().map(|op| unit.plain_request(op));
    let mut requests = [unknown].into_iter().chain(built);
    let delay = requests.find_map(|request| unit.delay(request, [event, finished]))?;
    Some(Exit { event, delay })
}

/// The queue's entry at `place`. A queue that reorders keeps the fraction in a memory of its own.
fn stored(unit: &Unit, circuit: &mut Circuit, place: &[Lit]) -> Word {
    let memories = ["entries", "remnants", "fractions"];
    let [whole, mut rest, fraction] =
        memories.map(|it| circuit.read(&format!("u_queue.{it}"), place));
    let below = (unit.response.len() - unit.layout.number.word_bits).min(rest.len());
    rest.splice(below..below, fraction);
    [whole, rest].concat()
}

#[cfg(test)]
mod tests {
    use grossfloat_golden::Format;
    use grossfloat_hdl::{Config, Design};
    use grossfloat_testbench::Sources;

    use super::*;
    use crate::{induction::Covers, simulation::Simulation, solver::tests::with_solver};

    #[test]
    fn the_lemmas_hold_in_runs_that_reach_each_cover() {
        with_solver(|solver| {
            let ops = [Op::Add, Op::Min, Op::Div];
            let config = Config::new(Format::new(1, 1, 3).unwrap())
                .with_ops(ops)
                .unwrap();
            let sources = Sources::of(Design::new(&config).top());
            let unit = Unit::read(&config, &sources).unwrap();
            let ordering = Ordering::new(&unit).unwrap();
            assert_eq!(ordering.prove(solver).unwrap(), None);
            let full = vec![Op::Add; unit.capacity];
            for (lemmas, cover, ops) in [
                (&ordering.lemmas, "full", &full[..]),
                (&ordering.lemmas, "stalled", &[Op::Add]),
                (&ordering.lemmas, "slow", &[Op::Min]),
                (&ordering.lemmas, "overtaken", &[Op::Div, Op::Add]),
                (&ordering.lemmas, "waiting", &[Op::Div; 4]),
                (&ordering.progress, "still", &[Op::Add]),
                (&ordering.progress, "stepping", &[Op::Div; 4]),
            ] {
                let requests = Vec::from_iter(ops.iter().map(|&op| unit.plain_request(op)));
                let mut covers = Covers::of(lemmas);
                assert!(covers.left().contains(&cover), "{cover}");
                let run = Simulation::new(&lemmas.circuit, unit.rst, None);
                let responses = unit.run(run, &requests, 100, |run| covers.observe(run));
                assert_eq!(responses.len(), ops.len());
                assert!(!covers.left().contains(&cover), "{cover}");
            }
        });
    }
}
