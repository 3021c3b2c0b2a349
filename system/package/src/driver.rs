//! The C driver: a header printed from the register map, and code that uses only its names.

use grossfloat_hdl::{Config, Manifest, bus::Register, netlist::SourceFile};

use crate::{NOTICE, longest_latency};

pub(crate) fn files(config: &Config, manifest: &Manifest) -> [SourceFile; 3] {
    [
        ("registers.h", registers_header(config, manifest).as_str()),
        ("driver.h", include_str!("../templates/driver.h")),
        ("driver.c", include_str!("../templates/driver.c")),
    ]
    .map(|(name, text)| SourceFile {
        name: config.module_name(name),
        text: with_prefix(text, config.name()),
    })
}

/// Renames every identifier, so that drivers for two formats can share a program.
fn with_prefix(text: &str, name: &str) -> String {
    let upper = format!("{}_", name.to_ascii_uppercase());
    let pieces = text.split("grossfloat_");
    let pieces: Vec<_> = pieces.map(|p| p.replace("GROSSFLOAT_", &upper)).collect();
    pieces.join(&format!("{name}_"))
}

fn registers_header(config: &Config, manifest: &Manifest) -> String {
    let (format, map) = (config.format(), &manifest.coprocessor);
    // Macros lose the letter case of the name, and the other guard keeps it.
    let [format_word, ops_word] = ["FORMAT", "OPS"].map(|name| map[name].value.unwrap_or(0));
    let guard = format!("grossfloat_registers_{format_word:x}_{ops_word:x}");
    let mut text = format!(
        r#"/* The registers of the AXI4-Lite coprocessor for {format}. Offsets are in bytes.
 *
 * {NOTICE}
 */
#ifndef {guard}
#define {guard}

#ifdef GROSSFLOAT_REGISTERS_H
#error "another unit's macros begin with GROSSFLOAT_ too: give each a --name that differs by more than letter case"
#endif
#define GROSSFLOAT_REGISTERS_H

"#
    );
    for (name, value) in [
        ("DIGIT_BITS", format.digit_bits()),
        ("MAX_DIGITS", format.max_digits()),
        ("QUEUE_DEPTH", map.queue_depth),
        ("ADDRESS_BITS", map.address_bits),
        ("LONGEST_WAIT", map.longest_wait(longest_latency(manifest))),
        ("LONGEST_IDLE_WAIT", map.longest_idle_wait()),
    ] {
        text += &define(name, format!("{value}u"));
    }
    text += &define("EMAX", format.emax().to_string());
    text += &define("EMIN", format!("({})", format.emin()));
    for register in &map.registers {
        text += &definitions("REG", register);
    }

    text += "\n/* Number n starts at BASE + n * STRIDE. The offsets below are from there. */\n";
    text += &define("NUMBER_COUNT", format!("{}u", map.number_count));
    text += &define("NUMBER_BASE", format!("{:#x}u", map.number_base));
    text += &define("NUMBER_STRIDE", format!("{:#x}u", map.number_stride));
    text += &define(
        "SIGNIFICAND_WORDS",
        format!("{}u", map["SIGNIFICAND"].words),
    );
    for register in &map.number {
        text += &definitions("NUMBER", register);
    }

    text += "\n/* Codes. */\n";
    for constant in &map.constants {
        text += &define(&constant.name, format!("{}u", constant.value));
    }
    text + "\n#endif\n"
}

fn definitions(group: &str, register: &Register) -> String {
    let name = &register.name;
    let mut text = format!("\n/* {} */\n", register.description);
    text += &define(
        &format!("{group}_{name}"),
        format!("{:#04x}u", register.offset),
    );
    if let Some(value) = register.value {
        text += &define(&format!("{name}_VALUE"), format!("{value:#010x}u"));
    }
    for field in &register.fields {
        let (stem, lsb) = (format!("{name}_{}", field.name), field.lsb);
        let mask = ((1u64 << field.width) - 1) << lsb;
        text += &define(&format!("{stem}_SHIFT"), lsb.to_string());
        text += &define(&format!("{stem}_MASK"), format!("{mask:#010x}u"));
    }
    text
}

fn define(name: &str, value: String) -> String {
    format!("#define GROSSFLOAT_{:<28} {value}\n", name.to_uppercase())
}
