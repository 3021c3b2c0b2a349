//! The names of one function, and how their values meet where paths do.

use std::{
    collections::{HashMap, HashSet},
    rc::Rc,
};

use super::{
    Lowerer,
    value::{Array, Integer, Scalar, Value},
};
use crate::{
    ir::{BlockId, Edge, Exit, Operand},
    syntax::{Statement, targets},
};

/// An index into a frame's variables.
pub(super) type Slot = usize;
pub(super) const PREC: Slot = 0;
/// Copying this many variables takes about as long as writing an instruction.
const VARIABLES_TO_AN_INSTRUCTION: usize = 64;

pub(super) struct Frame<'a> {
    /// The function and the kinds of its arguments.
    pub signature: String,
    pub is_library: bool,
    pub slots: HashMap<&'a str, Slot>,
    slot_count: usize,
    /// The number in each slot, on the path in hand.
    variables: Variables,
    /// The names that stand for numbers by now.
    pub scalars: HashSet<&'a str>,
    /// An array lies in the same place on every path. The flag says that it may be written.
    pub arrays: HashMap<&'a str, (Array, bool)>,
    /// How often the text assigns each name, or one of its elements.
    pub writes: HashMap<&'a str, usize>,
    /// The count of the `if`s and loops around the statement in hand.
    pub depth: usize,
    /// For each loop around it, the paths of `break` and those of `continue`.
    pub loops: Vec<[Vec<Path>; 2]>,
    pub returns: Vec<(BlockId, Vec<Value>)>,
    /// What `end` stands for in each index around the expression in hand.
    pub last_indices: Vec<usize>,
}

type Variables = Rc<Vec<Option<Scalar>>>;

/// A block that has no exit yet, and the variables at its end.
pub(super) struct Path {
    block: BlockId,
    variables: Variables,
}

/// A loop's first block, and the slots that are its parameters.
pub(super) struct Header {
    block: BlockId,
    /// With whether each is complex.
    slots: Vec<(Slot, bool)>,
}

impl<'a> Frame<'a> {
    pub fn new(signature: String, body: &'a [Statement], is_library: bool) -> Self {
        let mut writes = HashMap::new();
        for target in targets(body) {
            *writes.entry(target.name.text.as_str()).or_default() += 1;
        }
        Self {
            signature,
            is_library,
            slots: HashMap::from([("prec", PREC)]),
            slot_count: 1,
            variables: Rc::default(),
            scalars: HashSet::from(["prec"]),
            arrays: HashMap::new(),
            writes,
            depth: 0,
            loops: Vec::new(),
            returns: Vec::new(),
            last_indices: Vec::new(),
        }
    }

    pub fn new_slot(&mut self) -> Slot {
        self.slot_count += 1;
        self.slot_count - 1
    }

    pub fn slot(&mut self, name: &'a str) -> Slot {
        let slot = (self.slots.get(name).copied()).unwrap_or_else(|| self.new_slot());
        self.slots.insert(name, slot);
        slot
    }

    pub fn get(&self, slot: Slot) -> Option<Scalar> {
        self.variables.get(slot).copied().flatten()
    }

    pub fn set(&mut self, slot: Slot, value: Option<Scalar>) {
        let variables = Rc::make_mut(&mut self.variables);
        variables.resize(variables.len().max(slot + 1), None);
        variables[slot] = value;
    }

    /// The length in use.
    pub fn prec(&self) -> Operand {
        self.get(PREC).expect("a frame starts with a length").re
    }

    /// The block, with the variables as they are.
    pub fn path(&self, block: Option<BlockId>) -> Option<Path> {
        let variables = self.variables.clone();
        block.map(|block| Path { block, variables })
    }
}

impl Lowerer<'_> {
    /// Leaves the path in hand for later.
    pub(super) fn suspend(&mut self) -> Option<Path> {
        self.frame.path(self.builder.block.take())
    }

    /// Goes on where the paths meet.
    pub(super) fn join(&mut self, paths: impl IntoIterator<Item = Path>) {
        let paths: Vec<_> = paths.into_iter().collect();
        self.builder.block = paths.first().map(|path| path.block);
        let Some(first) = paths.first() else { return };
        self.frame.variables = first.variables.clone();
        if paths.len() == 1 {
            return;
        }
        let count = self.frame.slot_count;
        self.size += paths.len() * count / VARIABLES_TO_AN_INSTRUCTION;
        let of = |path: &Path, slot: Slot| path.variables.get(slot).copied().flatten();
        let differs = |&slot: &Slot| paths.iter().any(|path| of(path, slot) != of(first, slot));
        let slots: Vec<_> = (0..count).filter(differs).collect();
        let unset = Scalar::real(self.nan());
        let values = |path: &Path| {
            slots
                .iter()
                .map(|&it| of(path, it).unwrap_or(unset))
                .collect()
        };
        let ends = paths
            .iter()
            .map(|path| (path.block, values(path)))
            .collect();
        for (&slot, value) in slots.iter().zip(self.merge(ends)) {
            self.frame.set(slot, Some(value));
        }
    }

    /// Goes on in a new block, to which each of these passes its values.
    pub(super) fn merge(&mut self, ends: Vec<(BlockId, Vec<Scalar>)>) -> Vec<Scalar> {
        let is_complex = |at: usize| ends.iter().any(|end| end.1[at].im.is_some());
        let kinds: Vec<_> = (0..ends[0].1.len()).map(is_complex).collect();
        let to = self.builder.new_block();
        for (block, values) in ends {
            self.builder.block = Some(block);
            self.jump_with(to, values.into_iter().zip(kinds.iter().copied()));
        }
        self.builder.block = Some(to);
        kinds.iter().map(|&it| self.new_params(to, it)).collect()
    }

    pub(super) fn new_params(&mut self, block: BlockId, is_complex: bool) -> Scalar {
        let re = self.builder.new_param(block);
        Scalar::new(re, is_complex.then(|| self.builder.new_param(block)))
    }

    /// Each value comes with whether its parameter is complex.
    fn jump_with(&mut self, to: BlockId, values: impl Iterator<Item = (Scalar, bool)>) {
        let mut args = Vec::new();
        for (value, is_complex) in values {
            let value = self.converted(value, is_complex);
            args.extend(value.parts().map(|part| match value.integer {
                Integer::Counted => part,
                _ => self.shortened(part),
            }));
        }
        self.size += args.len();
        self.builder.leave(Exit::Jump(Edge { to, args }));
    }

    /// A real number gets an imaginary part. A complex one loses it only in a stale attempt.
    pub(super) fn converted(&mut self, value: Scalar, is_complex: bool) -> Scalar {
        match (value.im, is_complex) {
            (None, true) => Scalar::new(value.re, Some(self.integer(0))),
            (Some(_), false) => Scalar::real(value.re),
            _ => value,
        }
    }

    /// Starts a loop in which these slots change. Each comes with whether it is complex.
    pub(super) fn open_loop(&mut self, slots: Vec<(Slot, bool)>) -> Header {
        let block = self.builder.new_block();
        let header = Header { block, slots };
        let is_reached = self.builder.block.is_some();
        self.close_loop(&header);
        self.builder.block = is_reached.then_some(block);
        for &(slot, is_complex) in &header.slots {
            let value = self.new_params(block, is_complex);
            self.frame.set(slot, Some(value));
        }
        header
    }

    /// Goes to the header, with the variables as they are.
    pub(super) fn close_loop(&mut self, header: &Header) {
        let unset = Scalar::real(self.nan());
        let value = |&(slot, is_complex)| (self.frame.get(slot).unwrap_or(unset), is_complex);
        let values: Vec<_> = header.slots.iter().map(value).collect();
        self.jump_with(header.block, values.into_iter());
    }
}
