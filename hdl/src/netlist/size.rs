//! What a module holds, counted on its graph.

use super::graph::{Definition, Driver, Expr};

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

impl Definition {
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
