//! Joins `verilog/job.sv` and `verilog/division.sv` to a unit and its ordering.

use grossfloat_golden::Op;
use grossfloat_hdl::NewtonPlan;

use super::recipe::Recipe;
use crate::{
    circuit::{Circuit, Memory},
    error::{ProofError, Result},
    graph::{Lit, Word},
    induction::Lemmas,
    netlist::Verilog,
    ordering::Ordering,
    unit::Unit,
    words::{constant, resized},
};

const JOB: &str = include_str!("../../verilog/job.sv");
const TEXT: &str = include_str!("../../verilog/division.sv");

/// The lemmas of the ordering on which these build.
const KNOWN: [&str; 7] = [
    "step_counts",
    "steps_launch",
    "steps_whereabouts",
    "steps_tokens",
    "window_round",
    "fixed_pause",
    "shared_pause",
];
/// The cycles from a pick, through the memories, to the end of the next job's pause.
const STEPS: usize = 6;

const JOB_FIELDS: [&str; 4] = ["is_sqrt", "precision", "x_len", "y_len"];
const PHASES: [&str; 6] = ["scale", "square", "refine", "finish", "check", "verdict"];
const TOKEN_FIELDS: [&str; 5] = ["is_last", "a_len", "b_len", "is_long", "word"];

/// What the unit keeps of a request for its rounder, in a memory with a place for each job.
pub struct Aside {
    pub memory: Memory,
    pub recalled: Word,
    /// The cycles from the request until it is written.
    pub stage: usize,
}

impl Aside {
    fn find(unit: &Unit, name: &str) -> Result<Self> {
        let memory = unit.circuit.memory(&format!("{name}s"))?.clone();
        let ops = [Op::Div, Op::Sqrt]
            .into_iter()
            .filter(|&op| unit.layout.config().has(op));
        let mut stages = ops.filter_map(|op| {
            unit.delay(unit.plain_request(op), [unit.req_ready, memory.enables[0]])
        });
        Ok(Self {
            stage: (stages.find(|&stage| stage > 0))
                .ok_or_else(|| ProofError::Lacks(format!("write to {name}s")))?,
            recalled: unit.circuit.net(name, memory.data.len())?.to_vec(),
            memory,
        })
    }

    /// From the lowest: whether the place is written, with what, what it holds, and what is read.
    fn watch(&self, circuit: &mut Circuit, place: &[Lit]) -> Word {
        let Memory {
            name,
            address,
            enables,
            data,
        } = &self.memory;
        let is_here = (circuit.graph).equals(&resized(address, place.len(), false), place);
        let writes = circuit.graph.and(enables[0], is_here);
        let stored = resized(&circuit.read(name, place), data.len(), false);
        [&[writes][..], data, &stored, &self.recalled].concat()
    }
}

/// How the lemmas see a job leave.
pub struct Delivery {
    pub event: Lit,
    pub asides: [Aside; 2],
    /// The sticky bit and the digits, and the cycles after the event in which they stand.
    pub answer: Word,
    pub answer_stage: usize,
}

/// The lemmas by which the unit takes the job's steps.
pub fn steps(
    unit: &Unit,
    ordering: &Ordering,
    plan: &NewtonPlan,
    recipes: &[Recipe; 2],
) -> Result<(Lemmas, Delivery)> {
    let (config, mut circuit) = (unit.layout.config(), ordering.lemmas.circuit.clone());
    let place = circuit.probe("lemma.place");
    let mut parameters = vec![
        ("DIGIT_BITS", config.format().digit_bits()),
        ("DIGITS", config.format().max_digits()),
        ("GUARD_DIGITS", recipes[0].guard_digits),
        ("FLIGHT", unit.array_latency - 1),
        ("ACROSS", plan.folding.across),
        ("DOWN", plan.folding.down),
    ];
    let product = (circuit.net("u_array.product", 2 * plan.folding.bits())?).to_vec();
    add_job(unit, &mut circuit, recipes, &parameters)?;

    let mut inputs = tokens(&mut circuit, unit.capacity);
    inputs.extend(stored(&mut circuit, &place));
    let [scale, sideband] = ["deferred_scale", "deferred_sideband"].map(|it| Aside::find(unit, it));
    let (scale, sideband) = (scale?, sideband?);
    let array = |name: &str| circuit.probe(&format!("u_array.{name}"));
    let arrives = format!("u_newton.comes_d{}_q", (unit.array_latency - 2).min(3));
    inputs.extend([
        ("array_start", array("start")),
        ("array_ready", array("ready")),
        ("array_a_len", array("a_len")),
        ("array_b_len", array("b_len")),
        ("array_a_digits", array("a_digits")),
        ("array_b_digits", array("b_digits")),
        ("arrives", circuit.probe(&arrives)),
        ("started", circuit.probe("u_newton.started_q")),
        ("wanted", circuit.probe("u_newton.wanted_q")),
        ("has_div", vec![config.has(Op::Div).into()]),
        ("has_sqrt", vec![config.has(Op::Sqrt).into()]),
        ("scale_memory", scale.watch(&mut circuit, &place)),
        ("sideband_memory", sideband.watch(&mut circuit, &place)),
    ]);
    parameters.extend([
        ("PLACE_BITS", place.len()),
        ("DELIVERY", plan.delivery),
        ("SCALE_BITS", scale.recalled.len()),
        ("SCALE_STAGE", scale.stage),
        ("SIDEBAND_BITS", sideband.recalled.len()),
        ("SIDEBAND_STAGE", sideband.stage),
    ]);
    let netlist = Verilog::of_lemmas(TEXT, "division", &parameters)?;
    inputs.extend(circuit.inputs_of(&netlist, &["job.", "lemma.", "u_newton."]));

    let known = KNOWN.map(|name| circuit.bit(&format!("lemma.{name}")));
    let longest = unit.array_latency.max(scale.stage).max(sideband.stage);
    let digits = circuit.net("u_newton.quotient_digits", config.format().max_bits() + 2)?;
    let delivery = Delivery {
        event: circuit.bit("u_newton.traffic_delivers")?,
        asides: [scale, sideband],
        answer: [&[circuit.bit("u_newton.quotient_sticky")?], digits].concat(),
        answer_stage: plan.delivery,
    };
    let mut lemmas = Lemmas::new(circuit, &netlist, &inputs, longest)?;
    lemmas.known = known.into_iter().collect::<Result<_>>()?;
    (lemmas.steps, lemmas.free) = (STEPS, product);
    Ok((lemmas, delivery))
}

fn add_job(
    unit: &Unit,
    circuit: &mut Circuit,
    recipes: &[Recipe; 2],
    shared: &[(&'static str, usize)],
) -> Result<()> {
    let (number, index_bits) = (&unit.layout.number, recipes[0].index_bits);
    let table = |count: usize, entries: fn(&Recipe) -> Vec<u64>| {
        let padded = |recipe| {
            entries(recipe)
                .into_iter()
                .chain(std::iter::repeat(0))
                .take(count)
        };
        let entries = recipes.iter().flat_map(padded);
        Word::from_iter(entries.flat_map(|entry| constant(entry, Recipe::ENTRY_BITS)))
    };
    fn wide(entries: &[usize]) -> Vec<u64> {
        entries.iter().map(|&it| it as u64).collect()
    }
    let op = &unit.request[unit.layout.op.clone()];
    let root = constant(Op::Sqrt.code().into(), op.len());
    let mut inputs = vec![
        ("begins", circuit.probe("lemma.job_begins")),
        ("starts", circuit.probe("lemma.job_starts")),
        ("asks_root", vec![circuit.graph.equals(op, &root)]),
        ("ready", circuit.probe("u_array.ready")),
        ("product", circuit.probe("u_array.product")),
        ("lengths", table(16, |it| wide(&it.lengths))),
        (
            "iterations",
            table(1 << number.len.width, |it| {
                wide(&[&[0], &it.iterations[..]].concat())
            }),
        ),
        ("seeds", table(2 << index_bits, |it| it.seeds.clone())),
    ];
    let own = [("E", number.exponent.width), ("INDEX_BITS", index_bits)];
    let netlist = Verilog::of_lemmas(JOB, "job", &[shared, &own].concat())?;
    inputs.extend(circuit.inputs_of(&netlist, &[""]));
    circuit.add(&netlist, "job.", &inputs)
}

/// Whether each register that holds a token has the job's. A field that it lacks is constant or unused.
fn tokens(circuit: &mut Circuit, capacity: usize) -> Vec<(&'static str, Word)> {
    let job = JOB_FIELDS.map(|it| (format!("job_{it}"), it));
    let phases = PHASES.map(|it| (format!("phase_{it}"), it));
    let progress = [&job[..], &phases, &[("iteration".to_owned(), "iteration")]].concat();
    let token = Vec::from_iter(
        (progress
            .iter()
            .map(|(name, own)| (format!("progress_{name}"), *own)))
        .chain(TOKEN_FIELDS.map(|it| (it.to_owned(), it)))
        .chain([("progress_job_place".to_owned(), "place")]),
    );
    // Each bit of a register, with the value that it should have.
    let bits = |pattern: &str, fields: &[(String, &str)]| {
        let field = |(name, own): &(String, &str)| {
            let net = circuit.probe(&format!("u_newton.{}", pattern.replace('#', name)));
            let own = resized(
                circuit
                    .find_in(&["job.", "lemma."], own)
                    .unwrap_or_default(),
                net.len(),
                false,
            );
            net.into_iter().zip(own)
        };
        Vec::from_iter(fields.iter().flat_map(field))
    };
    let arriving = bits("arriving_#_q", &token);
    let mut registers = vec![
        ("held_agrees", bits("#", &job)),
        ("picked_agrees", bits("picked_#_q", &token)),
        ("starting_agrees", bits("starting_#_q", &token)),
        ("stepping_agrees", bits("stepping_#_q", &progress)),
    ];
    // The queue's columns are known by the bits that are written to them.
    let written = circuit
        .memory("u_newton.waiting_entries")
        .map(|it| it.data.clone());
    let written = written.unwrap_or_default();
    let in_queue = |entry: Word| {
        let wanted = |bit: &Lit| {
            arriving
                .iter()
                .find(|(own, _)| own == bit)
                .map_or(*bit, |it| it.1)
        };
        Vec::from_iter(entry.into_iter().zip(written.iter().map(wanted)))
    };
    registers.push((
        "oldest_agrees",
        in_queue(circuit.probe("u_newton.waiting_oldest_q")),
    ));
    let slot = |at| {
        circuit.read(
            "u_newton.waiting_entries",
            &constant(at, capacity.ilog2() as usize),
        )
    };
    let slots = Vec::from_iter((0..capacity as u64).map(slot).map(in_queue));
    registers.push(("arriving_agrees", arriving));

    let mut agrees = |bits: Vec<(Lit, Lit)>| {
        let (actual, wanted): (Word, Word) = bits.into_iter().unzip();
        circuit.graph.equals(&actual, &wanted)
    };
    let mut inputs = vec![(
        "waiting_agrees",
        slots.into_iter().map(&mut agrees).collect(),
    )];
    inputs.extend(
        registers
            .into_iter()
            .map(|(name, bits)| (name, vec![agrees(bits)])),
    );
    inputs
}

/// What the memories of values hold for the job.
fn stored(circuit: &mut Circuit, place: &[Lit]) -> [(&'static str, Word); 7] {
    let second = |word| [&constant(word, 2), place].concat();
    [
        ("stored_first", "firsts", place.to_vec()),
        ("stored_y", "seconds", second(0)),
        ("stored_x", "seconds", second(1)),
        ("stored_z", "seconds", second(2)),
        ("stored_g", "seconds", second(3)),
        ("stored_increment", "increments", place.to_vec()),
        ("stored_verdict", "verdicts", place.to_vec()),
    ]
    .map(|(input, memory, address)| (input, circuit.read(&format!("u_newton.{memory}"), &address)))
}
