//! What a module holds, counted on its graph.

use super::graph::{Definition, Driver, Expr, Signal};

/// The costly parts of a module and of every instance below it, before synthesis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// The products. In generated hardware each fits one DSP block.
    pub multipliers: usize,
    /// The bits of registers that are read. Synthesis may find that it needs fewer.
    pub register_bits: usize,
    pub memory_bits: usize,
}

/// Lookup tables for each bit of a selection and for each input of a gate, as Yosys maps the
/// operators to an ECP5.
const MUX_LUTS: f64 = 1.2;
const GATE_INPUT_LUTS: f64 = 0.3;

impl Definition {
    /// The lookup tables of four inputs that synthesis is expected to use, with those of carry
    /// chains and without those of memories.
    pub fn expected_luts(&self) -> usize {
        let mut luts = 0.0;
        self.visit(&mut |signal| {
            let operands = signal.expr.operands();
            let variable = || operands.iter().map(variable_bits);
            let widest = |skipped| variable().skip(skipped).max().unwrap_or(0) as f64;
            luts += match &*signal.expr {
                Expr::Binary("*", _) => 0.0,
                // Against a constant it is a gate, or a register's reset.
                Expr::Mux(_) if variable().any(|bits| bits == 0) => GATE_INPUT_LUTS * widest(1),
                Expr::Mux(_) => MUX_LUTS * widest(1),
                Expr::Binary("==", _) | Expr::Reduce(..) | Expr::Bitwise(..) => {
                    GATE_INPUT_LUTS * variable().sum::<usize>() as f64
                }
                Expr::Binary(..) => widest(0) + 2.0,
                _ => 0.0,
            };
        });
        let below = self
            .live_instances()
            .map(|it| it.definition.expected_luts());
        luts as usize + below.sum::<usize>()
    }

    pub fn size(&self) -> Size {
        let mut size = Size::default();
        self.visit(&mut |signal| {
            size.multipliers += usize::from(matches!(*signal.expr, Expr::Binary("*", _)));
        });
        for (id, net) in self.live_nets() {
            match net.driver {
                Driver::Register(_) => {
                    // A delayed copy holds what it or a later one gives.
                    let readers = match net.tap {
                        Some((source, cycles)) => &self.contents.delays[&source][cycles - 1..],
                        None => &[id],
                    };
                    let unread = self.live.unread(readers, net.width).into_iter().flatten();
                    size.register_bits += net.width - unread.count();
                }
                Driver::Memory { depth, .. } => size.memory_bits += depth * net.width,
                _ => {}
            }
        }
        for instance in self.live_instances() {
            let below = instance.definition.size();
            size.multipliers += below.multipliers;
            size.register_bits += below.register_bits;
            size.memory_bits += below.memory_bits;
        }
        size
    }
}

fn variable_bits(signal: &Signal) -> usize {
    match &*signal.expr {
        Expr::Constant(..) => 0,
        Expr::Concat(parts) => parts.iter().map(variable_bits).sum(),
        _ => signal.width,
    }
}
