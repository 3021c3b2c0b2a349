//! The register file: block RAMs with one write port and two read ports.

use super::radius::Radius;
use crate::{
    engine::shape::{Head, RADIUS_BITS, Shape},
    netlist::{Memory, Module, Signal, bundle, concat},
    parts::{
        block_ram::{block_ram, brought_near, fetched},
        wiring::Wiring,
    },
};

bundle! {
    pub struct Write {
        address: Signal,
        head: Head,
        writes_head: Signal,
        digits: Signal,
        /// A bit for each digit. A digit out of use is written too, as zero.
        writes_digits: Signal,
    }
}

bundle! {
    /// A number as it is read. `digits` may belong to a product that starts in the same slot.
    pub struct Operand {
        head: Head,
        /// The first bits of the digits that belong to `head`.
        leading: Signal,
        radius: Radius,
        digits: Signal,
    }
}

pub struct Registers {
    /// Wires to drive, since what is written comes from what is read.
    pub write: Write,
    pub radius: RadiusWrite,
    pub lengths: Memory,
    heads: Memory,
    radii: Memory,
    leading: Vec<Memory>,
    digits: Vec<Memory>,
}

bundle! {
    /// A radius is ready some cycles after its number, and long before that can be read.
    pub struct RadiusWrite {
        enable: Signal,
        address: Signal,
        value: Radius,
    }
}

impl Registers {
    pub fn new(m: &Module, shape: &Shape) -> Self {
        m.section("The register file.");
        let write = Write {
            address: Signal::zeros(shape.address_bits),
            head: Head::like(shape),
            writes_head: Signal::zeros(1),
            digits: Signal::zeros(shape.bits),
            writes_digits: Signal::zeros(shape.digits),
        };
        let radius = RadiusWrite {
            enable: Signal::zeros(1),
            address: Signal::zeros(shape.address_bits),
            value: Radius::zero(shape.exponent_bits),
        };
        let (write, radius) = (write.forward(m, "write"), radius.forward(m, "write_radius"));
        // The address comes a cycle early, to be copied for the RAMs that lie far apart.
        let address = |name: &str| m.register_copy(&format!("{name}_address"), &write.address);
        let near = address("head");
        let columns = |name: &str, bits: Signal, address: &dyn Fn(&str) -> Signal| {
            let columns = bits.chunks(shape.digit_bits).into_iter();
            let column = |(at, (bits, enable)): (usize, (Signal, Signal))| {
                let name = format!("{name}_{at}");
                block_ram(m, &name, &enable, &address(&name), &bits)
            };
            let columns = columns.zip(write.writes_digits.chunks(1));
            columns.enumerate().map(column).collect()
        };
        let leading = write.digits.top(RADIUS_BITS.min(shape.bits));
        let of_head = |name, value| block_ram(m, name, &write.writes_head, &near, &value);
        Self {
            lengths: of_head("lengths", write.head.len.clone()),
            heads: of_head("heads", write.head.packed()),
            radii: block_ram(
                m,
                "radii",
                &radius.enable,
                &radius.address,
                &radius.value.packed(),
            ),
            leading: columns("leading", leading, &|_| near.clone()),
            digits: columns("digits", write.digits.clone(), &address),
            write,
            radius,
        }
    }

    /// A number, three stages after its addresses, or four if its head must be brought near.
    pub fn read(&self, m: &Module, name: &str, head_at: &Signal, digits_at: &Signal) -> Operand {
        let head_at = m.register(&format!("{name}_address"), head_at);
        let digits_at = m.register(&format!("{name}_digits_address"), digits_at);
        let read = |part: &str, memory, at| fetched(m, &format!("{name}_{part}"), memory, at);
        let columns = |part: &str, memories, address| {
            let column = |(at, memory)| read(&format!("{part}_{at}"), memory, address);
            concat(<[Memory]>::iter(memories).enumerate().map(column))
        };
        let near = |part: &str, word| brought_near(m, &format!("{name}_{part}"), &word);
        let head = near("head", read("head", &self.heads, &head_at));
        let leading = near("leading", columns("leading", &self.leading, &head_at));
        let radius = near("radius", read("radius", &self.radii, &head_at));
        // The digits are too many to bring near, so their address waits for the head.
        let digits_at = brought_near(m, &format!("{name}_digits_address"), &digits_at);
        Operand {
            head: self.write.head.unpacked(&head),
            leading: leading.resize_fraction(RADIUS_BITS),
            radius: self.radius.value.unpacked(&radius),
            digits: columns("digit", &self.digits, &digits_at),
        }
    }
}
