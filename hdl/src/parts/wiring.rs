//! Bundles across ports and registers.

use std::rc::Rc;

use crate::{
    Field,
    netlist::{Bundle, Definition, Instance, Module, Signal, concat, select},
};

/// Further ways to treat all the signals of a bundle alike.
pub trait Wiring: Bundle {
    fn packed(&self) -> Signal {
        concat(self.signals())
    }

    /// The bundle of this shape that `packed` made `word` from.
    fn unpacked(&self, word: &Signal) -> Self {
        let mut rest = word.clone();
        self.map("", &mut |_, like| {
            let part = rest.top(like.width());
            rest = rest.below_top(like.width());
            part
        })
    }

    fn all_at(&self, stage: usize) -> Self {
        self.map("", &mut |_, signal| signal.at(stage))
    }

    fn all_untimed(&self) -> Self {
        self.map("", &mut |_, signal| signal.untimed())
    }

    fn registered(&self, m: &Module, name: &str) -> Self {
        self.map(name, &mut |name, signal| m.register(name, signal))
    }

    fn registered_when(&self, m: &Module, name: &str, enable: &Signal) -> Self {
        self.map(name, &mut |name, it| m.register_when(name, enable, it))
    }

    /// Input ports of this shape.
    fn inputs(&self, m: &Module, name: &str) -> Self {
        self.map(name, &mut |name, like| m.input(name, like.width()))
    }

    fn output(&self, m: &Module, name: &str) {
        for (name, signal) in self.ports(name) {
            m.output(&name, signal.untimed());
        }
    }

    /// The outputs of this shape that an instance has under `name`.
    fn outputs_of(&self, instance: &Instance, name: &str) -> Self {
        self.map(name, &mut |name, _| instance[name].clone())
    }

    fn ports(&self, name: &str) -> Vec<(String, Signal)> {
        let mut ports = Vec::new();
        self.map(name, &mut |name, signal| {
            ports.push((name.to_owned(), signal.clone()));
            signal.clone()
        });
        ports
    }

    /// Wires of this shape, to be driven later.
    fn forward(&self, m: &Module, name: &str) -> Self {
        self.map(name, &mut |name, like| m.forward(name, like.width()))
    }

    fn drive(&self, m: &Module, value: &Self) {
        for (forward, value) in self.signals().iter().zip(value.signals()) {
            m.drive(forward, value.untimed());
        }
    }

    /// The bundle whose condition holds, or zeros. At most one may hold.
    fn selected(choices: &[(&Signal, &Self)]) -> Self {
        let packed = choices.iter().map(|(when, it)| (*when, it.packed()));
        choices[0].1.unpacked(&select(packed))
    }
}

impl<B: Bundle> Wiring for B {}

pub fn field(word: &Signal, field: Field) -> Signal {
    word.slice(field.lsb..field.end())
}

/// An instance with a list of [`Wiring::ports`].
pub fn instantiate(
    m: &Module,
    name: &str,
    definition: &Rc<Definition>,
    ports: &[(String, Signal)],
) -> Instance {
    let ports: Vec<_> = ports.iter().map(|(name, it)| (&**name, it)).collect();
    m.instance(name, definition, &ports)
}

/// A register that is cleared by reset and keeps the stage, for a valid bit.
pub fn pulse(m: &Module, name: &str, value: impl Into<Signal>) -> Signal {
    m.valid(name, value).delayed(1)
}

/// Sets or clears a state bit. Setting wins.
pub fn set_or_clear(m: &Module, bit: &Signal, sets: impl Into<Signal>, clears: impl Into<Signal>) {
    m.update(
        bit,
        sets.into().untimed() | (bit & !clears.into().untimed()),
    );
}
