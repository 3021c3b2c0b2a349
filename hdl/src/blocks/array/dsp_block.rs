//! An ECP5's DSP block with its own input registers, which no synthesis tool here infers.

use std::rc::Rc;

use crate::{Config, netlist::Definition, schedule::Cut};

pub const FACTOR_BITS: usize = 18;

const DESCRIPTION: &str = "\
The product of two unsigned factors, on one DSP block of a Lattice ECP5.

Where the factors have registers, synthesis gets the block itself, with those inside it.
A simulator, and any tool that does not define SYNTHESIS, gets the same in plain Verilog.";

pub fn define(config: &Config) -> Rc<Definition> {
    let m = config.module("dsp_block", DESCRIPTION);
    let factor = |name| m.step(Cut::SpreadFactors, name, m.input(name, FACTOR_BITS).at(0));
    let [a, b] = ["a", "b"].map(factor);
    m.output("product", a.widening_mul(&b));
    if m.cuts(Cut::SpreadFactors) {
        m.synthesize_as(primitive());
    }
    m.finish()
}

/// With its output register on too, nextpnr would not time the multiplication.
fn primitive() -> String {
    let pins = |pin: &str, count: usize, net: &dyn Fn(usize) -> String| {
        let pins: Vec<String> = (0..count)
            .map(|bit| format!(".{pin}{bit}({}),", net(bit)))
            .collect();
        let line = |pins: &[String]| format!("    {}\n", pins.join(" "));
        pins.chunks(6).map(line).collect::<String>()
    };
    [
        "MULT18X18D #(\n    .REG_INPUTA_CLK(\"CLK0\"),\n    .REG_INPUTB_CLK(\"CLK0\"),\n",
        "    .GSR(\"DISABLED\")\n) u_block (\n",
        &pins("A", FACTOR_BITS, &|bit| format!("a[{bit}]")),
        &pins("B", FACTOR_BITS, &|bit| format!("b[{bit}]")),
        &pins("C", FACTOR_BITS, &|_| "1'b0".to_owned()),
        &pins("P", 2 * FACTOR_BITS, &|bit| format!("product[{bit}]")),
        "    .SIGNEDA(1'b0), .SIGNEDB(1'b0), .SOURCEA(1'b0), .SOURCEB(1'b0),\n",
        "    .CLK0(clk), .CE0(1'b1), .RST0(1'b0)\n);\n",
    ]
    .concat()
}
