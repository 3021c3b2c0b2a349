//! Which nets the outputs depend on, and which of their bits are read.

use std::{ops::Range, rc::Rc};

use super::{
    Signal,
    body::{Body, Contents, Driver, NetId},
    signal::Expr,
};

pub(super) struct Liveness {
    pub nets: Vec<bool>,
    pub instances: Vec<bool>,
    pub needs_clock: bool,
    pub needs_reset: bool,
    read: Vec<Vec<Range<usize>>>,
    waiting: Vec<NetId>,
}

impl Liveness {
    pub fn of(body: &Rc<Body>) -> Self {
        let contents = body.0.borrow();
        let mut live = Self {
            nets: vec![false; contents.nets.len()],
            instances: vec![false; contents.instances.len()],
            needs_clock: false,
            needs_reset: false,
            read: vec![Vec::new(); contents.nets.len()],
            waiting: Vec::new(),
        };
        for (_, value) in &contents.outputs {
            live.mark_read(body, value);
        }
        while let Some(id) = live.waiting.pop() {
            for signal in live.sources(&contents, id) {
                live.mark_read(body, signal);
            }
        }
        live
    }

    fn mark(&mut self, id: NetId) {
        if !std::mem::replace(&mut self.nets[id], true) {
            self.waiting.push(id);
        }
    }

    fn mark_read(&mut self, owner: &Rc<Body>, signal: &Signal) {
        if let Expr::Net { body, id, lsb } = &*signal.expr {
            assert!(
                body.as_ptr() == Rc::as_ptr(owner),
                "a signal is used outside its module"
            );
            self.read[*id].push(*lsb..lsb + signal.width());
            self.mark(*id);
        }
        for operand in signal.expr.operands() {
            self.mark_read(owner, operand);
        }
    }

    /// The signals that a net's driver reads.
    fn sources<'a>(&mut self, contents: &'a Contents, id: NetId) -> Vec<&'a Signal> {
        let net = &contents.nets[id];
        let (mut sources, clocked, resets) = match &net.driver {
            Driver::Input => (vec![], false, false),
            Driver::Forward(None) | Driver::Register(None) => {
                panic!("`{}` has no driver", net.name)
            }
            Driver::Wire(value)
            | Driver::Forward(Some(value))
            | Driver::Table { index: value, .. } => (vec![value], false, false),
            Driver::Register(Some(update)) => (
                vec![&update.enable, &update.value],
                true,
                net.reset.is_some(),
            ),
            Driver::Memory { writes, .. } => {
                let sources = writes
                    .iter()
                    .flat_map(|(address, update)| [address, &update.enable, &update.value]);
                (sources.collect(), true, false)
            }
            Driver::Read { memory, address } => {
                self.read[*memory].push(0..net.width);
                self.mark(*memory);
                (vec![address], false, false)
            }
            Driver::Instance(index) if self.instances[*index] => (vec![], false, false),
            Driver::Instance(index) => {
                let instance = &contents.instances[*index];
                self.instances[*index] = true;
                for (_, output) in &instance.outputs {
                    self.mark(*output);
                }
                let sources = instance.inputs.iter().map(|(_, value)| value).collect();
                (
                    sources,
                    instance.definition.clock.is_some(),
                    instance.definition.has_reset,
                )
            }
        };
        self.needs_clock |= clocked;
        self.needs_reset |= resets;
        sources.extend(contents.reset.iter().filter(|_| resets));
        sources
    }

    /// The runs of bits of a net that nothing reads.
    pub fn unread(&self, id: NetId, width: usize) -> Vec<Range<usize>> {
        let mut read = self.read[id].clone();
        read.sort_by_key(|range| range.start);
        read.push(width..width);
        let mut gaps = Vec::new();
        let mut next = 0;
        for range in read {
            if range.start > next {
                gaps.push(next..range.start);
            }
            next = next.max(range.end);
        }
        gaps
    }
}
