//! The pieces that every datasheet is made of.

use std::{collections::BTreeMap, fmt::Display};

use grossfloat_hdl::netlist::{Direction, Port};

pub(crate) fn bits(lsb: usize, width: usize) -> String {
    match width {
        0 | 1 => format!("[{lsb}]"),
        _ => format!("[{}:{lsb}]", lsb + width - 1),
    }
}

pub(crate) fn codes<C: Copy + Display + Ord>(codes: &BTreeMap<String, C>) -> String {
    let mut codes: Vec<_> = codes.iter().collect();
    codes.sort_by_key(|(_, code)| **code);
    let codes = codes.iter().map(|(name, code)| format!("{code} `{name}`"));
    codes.collect::<Vec<_>>().join(", ")
}

/// The heading and each row have ` | ` between their cells.
pub(crate) fn table(heading: &str, rows: impl Iterator<Item = String>) -> String {
    let rule = "|---".repeat(heading.split(" | ").count());
    let rows: String = rows.map(|row| format!("| {row} |\n")).collect();
    format!("| {heading} |\n{rule}|\n{rows}")
}

pub(crate) fn ports(ports: &[Port]) -> String {
    let row = |port: &Port| {
        let direction = match port.direction {
            Direction::Input => "in",
            Direction::Output => "out",
        };
        format!("`{}` | {direction} | {}", port.name, port.width)
    };
    table("port | direction | bits", ports.iter().map(row))
}
