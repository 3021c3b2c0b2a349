//! A crate whose `build.rs` generates a unit.

/// The folder that `grossfloat generate` would have written.
pub const FOLDER: &str = concat!(env!("OUT_DIR"), "/fpu");

/// The width of an operand.
pub const WORD_BITS: usize = include!(concat!(env!("OUT_DIR"), "/word_bits.rs"));

#[test]
fn the_unit_is_there_and_has_the_width_of_the_constant() {
    let verilog = std::fs::read_to_string(format!("{FOLDER}/rtl/mine_fpu.v")).unwrap();
    assert_eq!(WORD_BITS, 48 + 8 + 2 + 3);
    assert!(verilog.contains(&format!("[{}:0] req_a,", WORD_BITS - 1)));
}
