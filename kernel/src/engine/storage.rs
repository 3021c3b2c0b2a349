//! Where a module's inputs, outputs, arrays and constants lie in a core.

use std::collections::HashMap;

use grossfloat_golden::Rounded;

use crate::ir::{Module, Op, Operand, Source, Storage};

/// A row has its inputs, its outputs, its arrays, and then the pool that values share.
pub struct Layout {
    /// For each register below the pool, whether no value may be put there.
    pub is_reserved: Vec<bool>,
    /// The first element of each array that is loaded or stored.
    pub arrays: HashMap<usize, Source>,
    pub constants: Vec<Rounded>,
    /// Where the module's constants are among those.
    placed: HashMap<usize, usize>,
}

impl Layout {
    pub fn of(module: &Module) -> Self {
        // A second pass needs the inputs again.
        let mut is_reserved = vec![module.is_rigorous(); module.inputs];
        is_reserved.resize(module.inputs + module.outputs.len(), false);
        let mut layout = Self {
            is_reserved,
            arrays: HashMap::new(),
            constants: Vec::new(),
            placed: HashMap::new(),
        };
        for instruction in module.functions.iter().flat_map(|it| it.instructions()) {
            if let Op::Load { array, .. } | Op::Store { array, .. } = instruction.op
                && !layout.arrays.contains_key(&array)
            {
                let first = layout.place(module, array);
                layout.arrays.insert(array, first);
            }
        }
        layout
    }

    fn place(&mut self, module: &Module, array: usize) -> Source {
        let (array, end) = (&module.arrays[array], self.is_reserved.len());
        match array.storage {
            Storage::Local => {
                self.is_reserved.resize(end + array.len, true);
                Source::Register(end)
            }
            Storage::Inputs(first) => {
                self.is_reserved[first..first + array.len].fill(true);
                Source::Register(first)
            }
            Storage::Constants(ref all) => {
                for &operand in all {
                    if let (Source::Constant(index), false) = (operand.source, operand.negated) {
                        self.placed.entry(index).or_insert(self.constants.len());
                    }
                    self.constants.extend(module.constants.get(operand));
                }
                Source::Constant(self.constants.len() - all.len())
            }
        }
    }

    pub const fn pool(&self) -> usize {
        self.is_reserved.len()
    }

    pub fn is_reserved(&self, register: usize) -> bool {
        self.is_reserved.get(register) == Some(&true)
    }

    /// An operand that reads one of the module's constants, as one that reads the core's.
    pub fn constant(&mut self, module: &Module, operand: Operand) -> Operand {
        let Source::Constant(index) = operand.source else {
            return operand;
        };
        operand.over(Operand::constant(*self.placed.entry(index).or_insert_with(
            || {
                self.constants.push(module.constants[index].clone());
                self.constants.len() - 1
            },
        )))
    }
}
