//! Static timing of a finished module, from a few delays of its device.

use std::iter;

use super::{
    cuts::Cut,
    graph::{Definition, Driver, Expr, Instantiation, Net, NetId, Signal},
};

/// The inputs that one level of lookup tables joins, in effect.
const LEVEL_INPUTS: f64 = 3.5;
/// What a gate adds to the weight of its inputs, however early all but one are.
const GATE_WEIGHT: f64 = 0.15;
/// A net that steers this many bits is not copied into the gates that read it.
const SELECT_LOAD: f64 = 8.0;

/// Delays in ns, each with its usual wire.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Delays {
    /// Out of one register and into the next.
    pub register: f64,
    /// One level of lookup tables.
    pub level: f64,
    /// Onto a carry chain and off it, and then for each bit along it.
    pub chain: f64,
    pub carry: f64,
    pub multiplier: f64,
    /// Wire, for the square root of the bits that one bit steers or is gathered from.
    pub spread: f64,
    /// The share by which all paths grow, for the square root of a design's thousands of gates.
    pub crowding: f64,
    /// What a select loses by being a net of its own, which no gate after it can absorb.
    pub select: f64,
    /// Wire out of a module, for the square root of its thousands of gates.
    pub port: f64,
}

impl Delays {
    pub const COUNT: usize = 9;
}

impl From<[f64; Self::COUNT]> for Delays {
    fn from(
        [
            register,
            level,
            chain,
            carry,
            multiplier,
            spread,
            crowding,
            select,
            port,
        ]: [f64; Self::COUNT],
    ) -> Self {
        Self {
            register,
            level,
            chain,
            carry,
            multiplier,
            spread,
            crowding,
            select,
            port,
        }
    }
}

/// What static timing found.
pub(crate) struct Paths {
    /// The period that each register, output and possible cut needs, with the last place at which
    /// its longest path could be cut. Each comes after those that it depends on.
    ends: Vec<Arrival>,
    /// The places that the module names, whether cut or not, from its inputs on.
    pub places: Vec<Cut>,
}

#[derive(Clone, Copy, Default)]
struct Arrival {
    ns: f64,
    last_place: Option<Cut>,
}

impl Arrival {
    fn after(self, ns: f64) -> Self {
        Self {
            ns: self.ns + ns,
            ..self
        }
    }

    fn later(self, other: Self) -> Self {
        if other.ns > self.ns { other } else { self }
    }
}

impl Paths {
    /// Times a module between registers.
    pub fn of(top: &Definition, delays: Delays) -> Self {
        let mut timer = Timer {
            delays,
            scopes: Vec::new(),
            gates: 0,
            paths: Self {
                ends: Vec::new(),
                places: Vec::new(),
            },
        };
        timer.enter(top, None);
        timer.time_registers(0);
        for (_, value) in &top.contents.outputs {
            timer.end_at(0, value);
        }
        let growth = 1.0 + delays.crowding * (timer.gates as f64 / 1000.0).sqrt();
        for end in &mut timer.paths.ends {
            end.ns = (end.ns + delays.register) * growth;
        }
        timer.paths
    }

    pub fn period(&self) -> f64 {
        self.ends.iter().map(|end| end.ns).fold(0.0, f64::max)
    }

    /// Where to cut the first path that is longer than `period` and can be cut.
    pub fn first_remedy(&self, period: f64) -> Option<Cut> {
        let late = self.ends.iter().filter(|end| end.ns > period);
        late.filter_map(|end| end.last_place).next()
    }
}

fn is_block_ram(net: &Net) -> bool {
    matches!(net.driver, Driver::Memory { in_block_ram, .. } if in_block_ram)
}

/// One instance of a module.
struct Scope<'a> {
    module: &'a Definition,
    parent: Option<(usize, &'a Instantiation)>,
    /// The scope of each instance that is live.
    children: Vec<Option<usize>>,
    /// For each net, the bits that a bit of it steers.
    loads: Vec<f64>,
    arrivals: Vec<Option<Arrival>>,
    /// The square root of its thousands of gates.
    span: f64,
}

struct Timer<'a> {
    delays: Delays,
    scopes: Vec<Scope<'a>>,
    gates: usize,
    paths: Paths,
}

impl<'a> Timer<'a> {
    fn enter(
        &mut self,
        module: &'a Definition,
        parent: Option<(usize, &'a Instantiation)>,
    ) -> usize {
        let (nets, scope) = (&module.contents.nets, self.scopes.len());
        let mut loads = vec![0.0; nets.len()];
        let mut load = |select: &'a Signal, bits: usize| {
            let mut waiting = vec![select];
            while let Some(signal) = waiting.pop() {
                if let Expr::Net { id, .. } = *signal.expr {
                    loads[id] += (bits * signal.width) as f64 / nets[id].width as f64;
                }
                waiting.extend(signal.expr.operands());
            }
        };
        let mut gates = 0;
        module.visit(&mut |signal| {
            if let Expr::Mux([select, ..]) | Expr::Repeat(select) = &*signal.expr {
                load(select, signal.width);
            }
            if let Expr::Mux(_) | Expr::Bitwise(..) | Expr::Binary(..) = &*signal.expr {
                gates += signal.width;
            }
        });
        for (_, net) in module.live_nets() {
            if let Driver::Register(Some(update)) = &net.driver {
                load(&update.enable, net.width);
            }
        }
        self.gates += gates;
        let arrivals = vec![None; nets.len()];
        self.scopes.push(Scope {
            module,
            parent,
            children: Vec::new(),
            loads,
            arrivals,
            span: (gates as f64 / 1000.0).sqrt(),
        });
        for (instance, live) in module.contents.instances.iter().zip(&module.live.instances) {
            let child = live.then(|| self.enter(&instance.definition, Some((scope, instance))));
            self.scopes[scope].children.push(child);
        }
        scope
    }

    /// In the order in which the module was built, which is that of its data.
    fn time_registers(&mut self, scope: usize) {
        let module = self.scopes[scope].module;
        for (id, net) in module.live_nets() {
            let is_new = |cut: &Cut| !self.paths.places.contains(cut);
            self.paths.places.extend(net.cut.filter(is_new));
            match &net.driver {
                Driver::Register(_) | Driver::Memory { .. } => {
                    for source in net.driver.sources() {
                        self.end_at(scope, source);
                    }
                }
                &Driver::Instance(index) if module.contents.instances[index].outputs[0].1 == id => {
                    self.time_registers(self.child(scope, index));
                }
                _ => {}
            }
        }
    }

    fn child(&self, scope: usize, instance: usize) -> usize {
        self.scopes[scope].children[instance].expect("a live net has a live driver")
    }

    fn end_at(&mut self, scope: usize, signal: &Signal) {
        let arrival = self.signal(scope, signal);
        self.paths.ends.extend(arrival);
    }

    fn net(&mut self, scope: usize, id: NetId) -> Arrival {
        if let Some(known) = self.scopes[scope].arrivals[id] {
            return known;
        }
        // A word may feed other bits of itself.
        self.scopes[scope].arrivals[id] = Some(Arrival::default());
        let Scope { module, parent, .. } = self.scopes[scope];
        let net = &module.contents.nets[id];
        let arrival = match &net.driver {
            Driver::Wire(value) | Driver::Forward(Some(value)) => self.signal(scope, value),
            // A block RAM takes its address at the clock's edge, and has no logic before that.
            Driver::Read { memory, address } if is_block_ram(&module.contents.nets[*memory]) => {
                self.signal(scope, address)
            }
            Driver::Table { index, .. } | Driver::Read { address: index, .. } => {
                let lookup = self.gather(1 << index.width.saturating_sub(3)) + self.delays.level;
                let spread = self.delays.spread * (net.width as f64).sqrt();
                self.signal(scope, index)
                    .map(|at| at.after(lookup + spread))
            }
            Driver::Input => parent.and_then(|(outer, instance)| {
                let (_, value) = instance.inputs.iter().find(|(port, _)| *port == net.name)?;
                self.signal(outer, value)
            }),
            &Driver::Instance(index) => {
                let instance = &module.contents.instances[index];
                let mut ports = iter::zip(&instance.outputs, &instance.definition.contents.outputs);
                let port = ports.find(|((_, output), _)| *output == id);
                let child = self.child(scope, index);
                let wire = self.delays.port * self.scopes[child].span;
                port.and_then(|(_, (_, value))| Some(self.signal(child, value)?.after(wire)))
            }
            _ => None,
        };
        let mut arrival = arrival.unwrap_or_default();
        if let (Some(cut), Driver::Wire(_)) = (net.cut, &net.driver) {
            self.paths.ends.push(arrival);
            arrival.last_place = Some(cut);
        }
        let load = self.scopes[scope].loads[id];
        if load >= SELECT_LOAD && arrival.ns > 0.0 {
            arrival.ns += self.delays.select;
        }
        arrival.ns += self.delays.spread * load.sqrt();
        self.scopes[scope].arrivals[id] = Some(arrival);
        arrival
    }

    /// `None` for a constant.
    fn signal(&mut self, scope: usize, signal: &Signal) -> Option<Arrival> {
        if let Expr::Net { id, .. } = *signal.expr {
            return Some(self.net(scope, id));
        }
        let operands = signal.expr.operands();
        let inputs: Vec<Arrival> = operands
            .iter()
            .filter_map(|operand| self.signal(scope, operand))
            .collect();
        let latest = inputs.iter().copied().reduce(Arrival::later)?;
        let Delays {
            level,
            chain,
            carry,
            multiplier,
            ..
        } = self.delays;
        let bits = operands[0].width;
        Some(latest.after(match *signal.expr {
            // Synthesis builds the best tree, in which an early input costs less than a late one.
            Expr::Bitwise(..) | Expr::Mux(_) => {
                let weight = |input: &Arrival| LEVEL_INPUTS.powf((input.ns - latest.ns) / level);
                let weight: f64 = inputs.iter().map(weight).sum();
                level * (weight + GATE_WEIGHT).log(LEVEL_INPUTS)
            }
            Expr::Reduce(..) | Expr::Binary("==", _) => self.gather(bits * inputs.len()),
            Expr::Binary("*", _) => multiplier,
            Expr::Binary(..) => chain + carry * bits as f64,
            _ => 0.0,
        }))
    }

    fn gather(&self, bits: usize) -> f64 {
        let bits = bits as f64;
        self.delays.level * bits.log(LEVEL_INPUTS) + self.delays.spread * (bits.sqrt() - 1.0)
    }
}
