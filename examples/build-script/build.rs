//! Generates a unit into `OUT_DIR`, and its width as a Rust constant.

use std::{env, error::Error, fs, path::Path};

use grossfloat_golden::{Format, Op};
use grossfloat_hdl::{Config, Interface};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    generate(Path::new(&env::var("OUT_DIR")?))
}

pub fn generate(out: &Path) -> Result<(), Box<dyn Error>> {
    let config = Config::new(Format::new(23, 1, 8)?)
        .with_ops([Op::Add, Op::Mul])?
        .with_name("mine")?;
    grossfloat_package::package(&config).write(&out.join("fpu"))?;

    let word_bits = Interface::new(&config).word_bits;
    Ok(fs::write(out.join("word_bits.rs"), word_bits.to_string())?)
}
