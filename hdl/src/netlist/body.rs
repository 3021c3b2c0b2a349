//! The nets of a module under construction, and what drives each.

use std::{
    cell::RefCell,
    collections::{HashMap, HashSet},
    rc::Rc,
};

use super::{
    Definition,
    signal::{Expr, Signal},
};

pub(super) type NetId = usize;

pub(super) struct Net {
    pub name: String,
    pub width: usize,
    pub driver: Driver,
    /// The value that reset gives to the net, if it is a register, and to its delayed copies.
    pub reset: Option<Signal>,
    pub power_up: Option<Signal>,
    /// Synthesis must not merge this register with its twins.
    pub keep: bool,
    /// The section in which the net is declared, and the one in which it is driven.
    pub sections: (usize, usize),
}

pub(super) enum Driver {
    Input,
    Wire(Signal),
    /// A wire declared ahead of its value, to close a loop through registers.
    Forward(Option<Signal>),
    Register(Option<Update>),
    Table {
        index: Signal,
        entries: Vec<u64>,
    },
    /// An array of `depth` words. Its net stands for all of them.
    Memory {
        depth: usize,
        in_block_ram: bool,
        writes: Vec<(Signal, Update)>,
    },
    Read {
        memory: NetId,
        address: Signal,
    },
    Instance(usize),
}

pub(super) struct Update {
    pub enable: Signal,
    pub value: Signal,
}

pub(super) struct Instantiation {
    pub name: String,
    pub definition: Rc<Definition>,
    pub inputs: Vec<(String, Signal)>,
    pub outputs: Vec<(String, NetId)>,
    pub section: usize,
}

#[derive(Default)]
pub(super) struct Contents {
    pub nets: Vec<Net>,
    pub instances: Vec<Instantiation>,
    pub outputs: Vec<(String, Signal)>,
    /// The comment above each section but the first.
    pub headings: Vec<String>,
    pub reset: Option<Signal>,
    names: HashSet<String>,
    /// For each name asked for twice, the last number given out.
    repeats: HashMap<String, usize>,
    delays: HashMap<NetId, Vec<NetId>>,
}

#[derive(Default)]
pub(super) struct Body(pub RefCell<Contents>);

impl Contents {
    /// Reserves `wanted`, or it with a number if it is taken.
    pub fn unique_name(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.names.insert(name.clone()) {
            let count = self.repeats.entry(wanted.to_owned()).or_insert(1);
            *count += 1;
            name = format!("{wanted}_{count}");
        }
        name
    }

    /// Reserves a port's name. An inner net that has it gives way.
    #[track_caller]
    pub fn claim_port_name(&mut self, name: &str) {
        if self.names.insert(name.to_owned()) {
            return;
        }
        let inner = self
            .nets
            .iter()
            .position(|net| net.name == name && !matches!(net.driver, Driver::Input));
        let inner = inner.unwrap_or_else(|| panic!("there are two ports named `{name}`"));
        self.nets[inner].name = self.unique_name(&format!("{name}_w"));
    }
}

impl Body {
    #[track_caller]
    pub fn add(&self, name: &str, width: usize, driver: Driver) -> NetId {
        assert!(width > 0, "`{name}` has no bits");
        let mut contents = self.0.borrow_mut();
        let name = if matches!(driver, Driver::Input) {
            contents.claim_port_name(name);
            name.to_owned()
        } else {
            contents.unique_name(name)
        };
        let section = contents.headings.len();
        contents.nets.push(Net {
            name,
            width,
            driver,
            reset: None,
            power_up: None,
            keep: false,
            sections: (section, section),
        });
        contents.nets.len() - 1
    }

    pub fn signal(self: &Rc<Self>, id: NetId, stage: Option<usize>) -> Signal {
        let width = self.0.borrow().nets[id].width;
        Signal::new(
            Expr::Net {
                body: Rc::downgrade(self),
                id,
                lsb: 0,
            },
            width,
            stage,
        )
    }

    /// The net that `signal` is the whole of.
    #[track_caller]
    pub fn net_of(&self, signal: &Signal) -> NetId {
        match &*signal.expr {
            Expr::Net { id, .. } if self.0.borrow().nets[*id].width == signal.width() => *id,
            _ => panic!("the signal is not a whole net"),
        }
    }

    pub fn wire(self: &Rc<Self>, name: &str, value: &Signal) -> Signal {
        if value.constant_bits().is_some() {
            return value.clone();
        }
        self.signal(
            self.add(name, value.width(), Driver::Wire(value.clone())),
            value.stage(),
        )
    }

    pub fn register(&self, name: &str, value: &Signal) -> NetId {
        let update = Update {
            enable: Signal::flag(true),
            value: value.clone(),
        };
        self.add(name, value.width(), Driver::Register(Some(update)))
    }

    /// A net's name without the suffix of a register.
    pub fn stem(&self, id: NetId) -> String {
        let name = &self.0.borrow().nets[id].name;
        name.strip_suffix("_q").unwrap_or(name).to_owned()
    }

    /// A net as it was `cycles` ago. All readers share one chain of registers.
    pub fn delayed(self: &Rc<Self>, id: NetId, cycles: usize) -> Signal {
        let mut chain = self
            .0
            .borrow_mut()
            .delays
            .remove(&id)
            .unwrap_or_else(|| vec![id]);
        while chain.len() <= cycles {
            let name = format!("{}_d{}_q", self.stem(id), chain.len());
            let copy = self.register(&name, &self.signal(chain[chain.len() - 1], None));
            let nets = &mut self.0.borrow_mut().nets;
            nets[copy].reset = nets[id].reset.clone();
            chain.push(copy);
        }
        let delayed = self.signal(chain[cycles], None);
        self.0.borrow_mut().delays.insert(id, chain);
        delayed
    }
}
