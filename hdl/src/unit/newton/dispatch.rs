//! Whose product starts next.
//!
//! A job's token goes round beside its product, and is *due* two cycles before the product
//! arrives. If it is picked then, the product goes straight back into the array. If not, the token
//! joins a queue, and its product is read from memory. A product starts two cycles after its pick.

use super::{
    plan::{LEAD, Plan},
    token::{Job, Progress, Token},
};
use crate::{
    netlist::{Bundle, Module, Signal, any, bundle},
    parts::{
        queue::{Access, Queue, Storage},
        wiring::{Wiring, pulse},
    },
    unit::shape::Shape,
};

bundle! {
    /// What the rest of the unit says. No signal has a stage.
    pub struct Surroundings {
        array_is_ready: Signal,
        /// A result that is picked now would meet another at the rounder.
        rounder_is_taken: Signal,
        /// A division or a root is waiting at the ports, and nothing but the array keeps it there.
        yields: Signal,
        /// A job has been accepted, and has no token yet.
        has_new_job: Signal,
    }
}

/// A token in one place on its way round. No signal has a stage.
pub struct Slot {
    pub valid: Signal,
    pub token: Token,
}

pub struct Dispatch {
    /// The new job gets its token. The memory of second factors is free for the next two cycles.
    pub enters: Signal,
    /// Its product arrives in the next cycle.
    pub arriving: Slot,
    /// The addresses of the two factors, which are wanted two cycles later.
    pub addresses: [Signal; 2],
    /// It was picked in the last cycle.
    pub picked: Slot,
    /// It was picked as soon as it was due.
    pub is_express: Signal,
    /// Its product starts.
    pub starting: Slot,
    /// No request may be accepted in the next cycle.
    pub claims_array: Signal,
}

pub fn build(m: &Module, shape: &Shape, plan: &Plan, job: &Job, unit: &Surroundings) -> Dispatch {
    m.section("Follow each product through the array.");
    let latency = plan.product_latency;
    let first = Progress::first(job, plan);
    let (starts, is_starting) = (m.forward("starts", 1), m.control("is_starting", 1));
    let in_array = m.control("in_array", 1);
    m.update(&is_starting, &starts);
    m.update_when(&in_array, &unit.array_is_ready, &is_starting);
    let last_step = m.valid("last_step", &in_array & &unit.array_is_ready);
    let stepping = first.map("stepping", &mut |name, like| m.state(name, like.width()));
    // Whether a product may arrive in so many cycles. The steps that are left are not known.
    let may_arrive_in = |cycles: usize| match latency.checked_sub(cycles) {
        Some(ago @ 2..) => last_step.delayed(ago - 1),
        Some(1) => in_array.clone(),
        Some(_) => &in_array | &is_starting,
        None => any([&in_array, &is_starting, &starts]),
    };

    m.section("A new job takes an empty place in the round, as if its seed were a product.");
    let stages = (latency - 3).min(2);
    let enters = m.forward("enters", 1);
    let is_new = m.valid("is_new", &enters).delayed(2 - stages);
    let returned = stepping.map("", &mut |_, signal| signal.delayed(latency - 3 - stages));
    let progress = first.or_else(&is_new, &returned).within(shape);
    let token = progress.named(m, "due").described(m, shape, plan, stages);
    let comes = m.valid("comes", is_new | last_step.delayed(latency - 3 - stages));
    let due = Slot {
        valid: comes.delayed(stages),
        token,
    };
    let arriving = Slot {
        valid: comes.delayed(stages + 1),
        token: due.token.registered(m, "arriving"),
    };
    let is_blocked = any([due.saves(), arriving.saves(), may_arrive_in(LEAD - 1)]);
    m.drive(&enters, &unit.has_new_job & !is_blocked);

    m.section("Queue the tokens that were not picked when they were due.");
    let (is_express, pops) = (m.control("is_express", 1), m.forward("pops", 1));
    let pushes = m.wire("pushes", &arriving.valid & !&is_express);
    let places = 1 << arriving.token.progress.job.place.width();
    let access = Access::new(&pushes, &arriving.token, &pops);
    let waiting = Queue::new(m, "waiting_", Storage::RegisteredLut, places, access);
    let mut head = Slot {
        valid: waiting.valid,
        token: waiting.head,
    };
    head.token.progress = head.token.progress.within(shape);

    m.section(
        "Pick the oldest. The array must be ready in two cycles, so a long product holds all up.\n\
         A check needs its estimate from memory, and a verdict that is due needs X from there.",
    );
    let (may_pick, after_long) = (m.control("may_pick", 1), m.control("after_long", 1));
    let phase = &due.token.progress.phase;
    let compares = m.wire("compares", &due.valid & &phase.verdict);
    let is_clear = m.wire("is_clear", &may_pick & !&after_long & &unit.array_is_ready);
    let is_ripe = !&compares & !(&head.token.progress.phase.verdict & &unit.rounder_is_taken);
    m.drive(&pops, &is_clear & &head.valid & is_ripe);
    let hurries = &due.valid & !&head.valid & !&phase.check & !&phase.verdict;
    m.update(&is_express, &is_clear & &hurries);
    let is_picked = m.wire("is_picked", &pops | (is_clear & hurries));
    let token = head.token.or_else(&head.valid, &due.token);
    let addresses = [
        token.progress.job.place.clone(),
        compares.mux(due.token.address(), token.address()),
    ];
    let picked = Slot {
        valid: pulse(m, "picks", &is_picked),
        token: token.registered(m, "picked"),
    };
    let is_verdict = &picked.token.progress.phase.verdict;
    m.drive(&starts, &picked.valid & !is_verdict);
    let is_long = (&is_picked & &token.is_long) | (&picked.valid & &picked.token.is_long);
    m.update(&after_long, is_long);
    let starting = Slot {
        valid: is_starting.clone(),
        token: picked.token.registered(m, "starting"),
    };
    let advanced = starting.token.advanced().signals();
    for (register, value) in stepping.signals().iter().zip(advanced) {
        m.update_when(register, &is_starting, value);
    }

    let will_be_due = match stages {
        0 => may_arrive_in(3) | m.valid("entered", &enters).delayed(1),
        _ => comes.delayed(stages - 1),
    };
    let wants = any([will_be_due, pushes, waiting.has_backlog, head.valid]);
    let wants = m.wire("wants", wants & !&unit.yields);
    m.update(&may_pick, &wants);
    Dispatch {
        claims_array: any([&wants, &may_pick, &picked.valid]),
        enters,
        arriving,
        addresses,
        picked,
        is_express,
        starting,
    }
}

impl Slot {
    /// The product that comes with it is a new Z or g, which is a second factor later.
    pub fn saves(&self) -> Signal {
        let phase = &self.token.progress.phase;
        &self.valid & (&phase.scale | &phase.square)
    }
}
