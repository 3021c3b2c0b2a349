//! A unit's Verilog as a circuit, with its ports, and its simulation.

use grossfloat_golden::{Op, Precision, Value, ValueKind};
use grossfloat_hdl::{Config, Design, NewtonPlan};
use grossfloat_ports::{Request, Stimulus};
use grossfloat_testbench::{Sources, cases::case_line};

use crate::{
    circuit::Circuit,
    error::Result,
    graph::{Graph, Lit, Word},
    layout::Layout,
    netlist::Verilog,
    simulation::Simulation,
    window::{Rank, WARM_UP, Window},
};

pub struct Unit {
    pub layout: Layout,
    pub circuit: Circuit,
    pub rst: Lit,
    pub req_valid: Lit,
    pub req_ready: Lit,
    pub rsp_valid: Lit,
    pub rsp_ready: Lit,
    pub request: Word,
    pub response: Word,
    pub ranks: Vec<Rank>,
    /// What follows only guides a proof, and is what the generator would build.
    pub plan: Option<NewtonPlan>,
    pub capacity: usize,
    pub array_latency: usize,
    pub lane_latency: usize,
    /// More cycles than any request takes, however malformed.
    pub horizon: usize,
}

impl Unit {
    pub fn read(config: &Config, sources: &Sources) -> Result<Self> {
        let files = sources.files().iter();
        let verilog = Verilog {
            files: (files.map(|(name, text)| (name.as_str(), text.as_slice()))).collect(),
            top: sources.top(),
            parameters: Vec::new(),
            checks: true,
        };
        let netlist = verilog.read()?;
        let layout = Layout::new(config);
        netlist.check_inputs(["clk", "rst", "req_valid", "rsp_ready"])?;
        netlist.check_inputs(layout.number.request_ports().map(|(name, _)| name))?;
        let mut circuit = Circuit::default();
        circuit.add(&netlist, "", &[])?;
        let joined = |ports: &mut dyn Iterator<Item = (&str, usize)>| {
            let nets = ports.map(|(name, bits)| circuit.net(name, bits));
            nets.collect::<Result<Vec<_>>>().map(|nets| nets.concat())
        };
        let request = joined(&mut layout.number.request_ports().into_iter())?;
        let response = joined(&mut layout.number.response_ports().into_iter().rev())?;

        let (design, digits) = (Design::new(config), config.format().max_digits());
        let latency_of = |module| {
            let module = design.top().find(&config.module_name(module));
            module
                .and_then(|it| it.port("product")?.latency)
                .unwrap_or(0)
        };
        let latencies = config.ops().filter_map(|op| design.latency(op, digits));
        Ok(Self {
            rst: circuit.bit("rst")?,
            req_valid: circuit.bit("req_valid")?,
            req_ready: circuit.bit("req_ready")?,
            rsp_valid: circuit.bit("rsp_valid")?,
            rsp_ready: circuit.bit("rsp_ready")?,
            ranks: ranks(&circuit, &layout, &request),
            capacity: design.capacity(),
            array_latency: latency_of("convolution_array"),
            lane_latency: latency_of("digit_multiplier"),
            horizon: 4 * latencies.max().unwrap_or(0) + (digits + 7).pow(2),
            plan: design.newton_plan().cloned(),
            layout,
            circuit,
            request,
            response,
        })
    }

    /// The bits of a request that decide its timing.
    pub fn steering(&self, request: &[Lit]) -> Word {
        let steers = |(port, _): &(&Lit, _)| self.ranks[port.node()] == Rank::Control;
        let bits = self.request.iter().zip(request).filter(steers);
        bits.map(|(_, bit)| *bit).collect()
    }

    /// A window from any state, with a request in cycle [`WARM_UP`], and whether it is accepted.
    pub fn offer(&self, graph: Graph, request: &[Lit]) -> (Window<'_>, Lit) {
        let mut window = Window::awake(&self.circuit, graph, self.rst);
        let is_accepted = self.offer_in(&mut window, WARM_UP, request);
        (window, is_accepted)
    }

    pub fn offer_in(&self, window: &mut Window, cycle: usize, request: &[Lit]) -> Lit {
        window.set(&[self.req_valid], cycle, &[Lit::TRUE]);
        window.set(&self.request, cycle, request);
        window.at(self.req_ready, cycle)
    }

    /// What the ports hold in the two cycles before this one, and the two after it.
    pub fn neighbours(&self, window: &mut Window, cycle: usize) -> Word {
        let cycles = [cycle - 2, cycle - 1, cycle + 1, cycle + 2];
        cycles
            .map(|cycle| window.word_at(&self.request, cycle))
            .concat()
    }

    /// An operation on ones, at one digit.
    pub fn plain_request(&self, op: Op) -> Request {
        let format = self.layout.config().format();
        let precision = Precision::new(format, 1, Default::default()).expect("one digit fits");
        let one = |kind: &ValueKind| match kind {
            ValueKind::Number => Value::Number(precision.from_i64(1).value),
            ValueKind::Integer => Value::Integer(1),
            _ => Value::Bits(1),
        };
        let operands = op.operand_kinds().iter().map(one);
        let request = grossfloat_golden::Request::new(op, operands, precision);
        (self.layout.ports).request(&request.expect("the operands are of its kinds"), 0)
    }

    /// Offers requests back to back after a reset, and takes responses from cycle `stall` on.
    /// Gives those that came. Each cycle is shown to `observe`.
    pub fn run(
        &self,
        mut run: Simulation,
        requests: &[Request],
        stall: usize,
        mut observe: impl FnMut(&mut Simulation),
    ) -> Vec<Vec<bool>> {
        let (mut waiting, mut responses) = (requests.iter().peekable(), Vec::new());
        for cycle in 0..stall + self.horizon * requests.len() {
            let request = waiting.peek().map(|it| self.layout.request(it));
            run.set(
                &[self.req_valid, self.rsp_ready],
                [request.is_some(), cycle >= stall],
            );
            run.set(&self.request, request.unwrap_or_default());
            observe(&mut run);
            waiting.next_if(|_| run.bit(self.req_ready));
            if cycle >= stall && run.bit(self.rsp_valid) {
                responses.push(run.word(&self.response));
            }
            if responses.len() == requests.len() {
                break;
            }
            run.tick();
        }
        responses
    }

    /// For a lone request, the cycles from the first in which one event holds to that of another.
    pub fn delay(&self, request: Request, events: [Lit; 2]) -> Option<usize> {
        let mut trace = Vec::new();
        let run = Simulation::new(&self.circuit, self.rst, None);
        self.run(run, &[request], 0, |run| trace.push(run.word(&events)));
        let [from, to] = [0, 1].map(|at| trace.iter().position(|cycle| cycle[at]));
        to?.checked_sub(from?)
    }

    /// A short case file on which the unit differs from the model. It has the middle one of
    /// `requests`: alone, behind another operation, or among its neighbours.
    pub fn replay(&self, requests: &[Request]) -> Option<String> {
        let (ports, middle) = (&self.layout.ports, requests.len() / 2);
        let tidy = ports
            .operation(&requests[middle])
            .map(|it| ports.request(&it, 0));
        let forms = Vec::from_iter(tidy.into_iter().chain([requests[middle].clone()]));
        let others = self
            .layout
            .config()
            .ops()
            .map(|op| Some(self.plain_request(op)));
        let behind = |first: Option<Request>| {
            (forms.iter()).map(move |last| Vec::from_iter(first.iter().chain([last]).cloned()))
        };
        let spans = (middle..requests.len())
            .flat_map(|last| (0..=middle).rev().map(move |first| first..=last));
        let runs = [None].into_iter().chain(others).flat_map(behind);
        let mut runs = runs.chain(spans.map(|span| requests[span].to_vec()));
        let run = runs.find(|run| self.fails(run))?;
        Some(self.case_file(&run))
    }

    /// The case file of the first that is answered wrongly when it comes alone.
    pub fn first_wrong(&self, requests: Vec<Request>) -> Option<String> {
        let built = |it: &Request| self.layout.ports.operation(it).is_ok();
        let mut runs = requests.into_iter().filter(built).map(|request| [request]);
        runs.find(|run| self.fails(run))
            .map(|run| self.case_file(&run))
    }

    /// A case file from a burst of hard requests, which a gross fault does not pass.
    pub fn try_burst(&self, op: Op) -> Option<String> {
        const REQUESTS: usize = 64;
        let mut stimulus = Stimulus::new(self.layout.config(), 1);
        let drafts = (0..REQUESTS).map(|_| stimulus.draft_of(op).request);
        let burst = Vec::from_iter(drafts.filter(|it| self.layout.ports.operation(it).is_ok()));
        if !self.fails(&burst) {
            return None;
        }
        let whole = self.case_file(&burst);
        self.first_wrong(burst).or(Some(whole))
    }

    /// `run` offers a line behind the one before only if it has its end.
    fn case_file(&self, run: &[Request]) -> String {
        run.iter()
            .map(|it| case_line(&self.layout.ports, it) + "\n")
            .collect()
    }

    /// Whether a response is wrong or missing. A simulator has its own state at power-up, so
    /// that must be so from several.
    fn fails(&self, requests: &[Request]) -> bool {
        let expected = |request| self.layout.response(&self.layout.ports.expected(request));
        [None, Some(1), Some(2), Some(3)].into_iter().all(|seed| {
            let run = Simulation::new(&self.circuit, self.rst, seed);
            let responses = self.run(run, requests, 0, |_| {});
            responses.into_iter().ne(requests.iter().map(expected))
        })
    }
}

fn ranks(circuit: &Circuit, layout: &Layout, request: &[Lit]) -> Vec<Rank> {
    let mut data = [&request[layout.mode.clone()], &request[layout.tag.clone()]].concat();
    for operand in layout.operands.clone() {
        let word = &request[operand];
        data.extend(
            [
                &word[..layout.number.len.lsb],
                &word[layout.number.sign.lsb..],
            ]
            .concat(),
        );
    }
    Rank::of_each(circuit, &data)
}
