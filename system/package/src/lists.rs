//! The lists from which tools learn the files: `.f` files and a FuseSoC core.

use grossfloat_golden::Format;

use crate::NOTICE;

/// Paths within the output folder.
pub(crate) struct Paths {
    pub rtl: Vec<String>,
    pub bus: Vec<String>,
    pub testbench: Vec<String>,
}

/// A path a line, with no comments, which some tools would take for paths.
pub(crate) fn file_list<'a>(paths: impl IntoIterator<Item = &'a String>) -> String {
    paths.into_iter().map(|path| format!("{path}\n")).collect()
}

/// The top module is `name`, an underscore and `top`.
pub(crate) fn fusesoc_core(name: &str, format: Format, top: &str, paths: &Paths) -> String {
    let fileset = |name: &str, paths: &[String]| {
        let files: String = paths.iter().map(|p| format!("      - {p}\n")).collect();
        format!("  {name}:\n    file_type: verilogSource-2005\n    files:\n{files}")
    };
    let has_bus = !paths.bus.is_empty();
    let bus = if has_bus {
        fileset("bus", &paths.bus)
    } else {
        String::new()
    };
    let filesets = fileset("rtl", &paths.rtl) + &bus + &fileset("tb", &paths.testbench);
    let all = if has_bus { "rtl, bus" } else { "rtl" };
    let lint = |target: &str, filesets: &str, module: &str| {
        format!(
            "  {target}:
    description: Lints {name}_{module} with Verilator
    filesets: [{filesets}]
    toplevel: {name}_{module}
    flow: lint
    flow_options:
      tool: verilator
      verilator_options: [-Wall]
"
        )
    };
    let mut lints = lint("lint", "rtl", top);
    if has_bus {
        lints += &(lint("lint_axis", all, "axis") + &lint("lint_axil", all, "axil"));
    }
    format!(
        "CAPI=2:
# {NOTICE}
name: \"::{name}:{version}\"
description: \"Dynamic-precision floating-point unit, {format}\"

filesets:
{filesets}
targets:
  default:
    filesets: [{all}]
    toplevel: {name}_{top}
  sim:
    description: Runs the self-checking testbench with Icarus Verilog
    filesets: [rtl, tb]
    toplevel: {name}_{top}_tb
    flow: sim
    flow_options:
      tool: icarus
{lints}",
        version = env!("CARGO_PKG_VERSION"),
    )
}
