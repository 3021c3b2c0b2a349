//! The codes on the ports, as named constants.

use grossfloat_golden::Rounding;

use crate::{Interface, netlist::Signal};

pub fn kind_code(kind: u8) -> Signal {
    code("kind", &Interface::KINDS, kind)
}

/// An answer of `cmp`.
pub fn order_code(order: u8) -> Signal {
    code("cmp", &Interface::ORDERS, order)
}

pub fn mode_code(rounding: Rounding) -> Signal {
    let code = Signal::constant(Interface::MODE_BITS, rounding.code().into());
    code.called(&format!("mode_{}", rounding.name()))
}

fn code(prefix: &str, names: &[(&str, u8)], code: u8) -> Signal {
    let named = names.iter().find(|named| named.1 == code);
    let (name, _) = named.expect("the code is the interface's");
    Signal::constant(2, code.into()).called(&format!("{prefix}_{name}"))
}
