//! The ECP5's blocks with their own registers on, which Yosys does not infer.
//!
//! Each is a module of plain Verilog, in whose place synthesis reads the vendor's primitive.

pub mod dsp_block;
pub mod ram_block;

/// The connections of a primitive's bus, which has a pin for each bit.
fn pins(bus: &str, count: usize, net: impl Fn(usize) -> String) -> String {
    let pins: Vec<String> = (0..count)
        .map(|bit| format!(".{bus}{bit}({}),", net(bit)))
        .collect();
    let line = |pins: &[String]| format!("    {}\n", pins.join(" "));
    pins.chunks(6).map(line).collect()
}

fn wired(bus: &str, count: usize, port: &str) -> String {
    pins(bus, count, |bit| format!("{port}[{bit}]"))
}

fn tied(bus: &str, count: usize, level: bool) -> String {
    pins(bus, count, |_| constant(level))
}

fn constant(level: bool) -> String {
    format!("1'b{}", u8::from(level))
}
