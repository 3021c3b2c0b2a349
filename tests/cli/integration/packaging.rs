//! The file lists, the example, the driver's source, the testbench and the FuseSoC core.

use std::fs;

use grossfloat_constraints::Board;
use grossfloat_flow::tools::{self, CXX, FUSESOC, IVERILOG, RISCV_GCC, VERILATOR, VVP};
use grossfloat_golden::Op;

use super::{CHECKOUT, Folder, SMALL, succeeds};
use crate::{command, finish};

const BASIC: &str = "--t 7 --T 2 --exp-bits 6 --ops add,sub,mul,round";

/// The user's timescale comes in a file after ours, and so does not carry over into them.
fn lint_with_and_without_a_timescale(folder: &Folder, sources: &str) {
    fs::write(
        folder.path("users.v"),
        "`timescale 1ns / 1ps\nmodule users;\nendmodule\n",
    )
    .unwrap();
    for sources in [
        sources.to_owned(),
        format!("{sources} users.v -Wno-MULTITOP"),
    ] {
        folder.run(VERILATOR, &format!("--lint-only -Wall {sources}"));
    }
}

fn lint_and_compile(arguments: &str) {
    let folder = Folder::generated(arguments);
    let name = folder.manifest().parameters.name;
    lint_with_and_without_a_timescale(
        &folder,
        &format!("-f {name}_fpu.f example/{name}_example.v"),
    );
    for wrapper in ["axis", "axil"] {
        lint_with_and_without_a_timescale(&folder, &format!("-f {name}_{wrapper}.f"));
    }
    let strict = format!("-c driver/{name}_driver.c -pedantic -Wall -Wextra -Wconversion -Werror");
    for polling in [
        String::new(),
        format!("-D{}_POLL_FIRST", name.to_uppercase()),
    ] {
        folder.run(
            RISCV_GCC,
            &format!("-std=c99 -ffreestanding {strict} {polling}"),
        );
    }
    folder.run(CXX, &format!("-fsyntax-only -x c++ driver/{name}_driver.h"));
}

#[test]
fn wrappers_example_and_driver_draw_no_warning() {
    for arguments in [
        "--t 0 --T 0 --exp-bits 3 --ops round --tag-bits 1 --name GF",
        "--t 31 --T 1 --exp-bits 30 --ops scale,cmp,to_f128 --tag-bits 64 --name my_grossfloat_unit",
        "--t 2 --T 6 --exp-bits 5 --ops from_f32",
        BASIC,
    ] {
        lint_and_compile(arguments);
    }
}

#[test]
#[ignore = "long: lints large units"]
fn wrappers_draw_no_warning_at_the_default_and_the_limits() {
    for arguments in [
        "",
        SMALL,
        "--t 1023 --T 3 --lanes 1 --ops add,to_f64",
        "--t 15 --T 255 --lanes 1 --ops add",
        "--t 0 --T 255 --lanes 1 --ops fma",
    ] {
        lint_and_compile(arguments);
    }
}

#[test]
fn the_testbench_draws_no_warning() {
    let sources = "--timing -f grossfloat_fpu.f tb/grossfloat_fpu_tb.v";
    lint_with_and_without_a_timescale(&Folder::generated(BASIC), sources);
}

#[test]
fn board_designs_draw_no_warning() {
    for board in Board::built_in() {
        let folder = Folder::empty();
        let mut bitstream = command(&["bitstream", "--files-only", "--board", board, "-o", "."]);
        bitstream.args(BASIC.split(' ')).current_dir(&folder.0);
        finish(&mut bitstream, "").exits(0);
        lint_with_and_without_a_timescale(&folder, "-y rtl rtl/grossfloat_board.v");
    }
}

#[test]
fn drivers_share_a_program_unless_their_macros_would_clash() {
    let compile = |other: &str| {
        let folders =
            [format!("{BASIC} --name fpu"), other.to_owned()].map(|it| Folder::generated(&it));
        let mut gcc = folders[0].tool(RISCV_GCC, "-std=c99 -ffreestanding -fsyntax-only -Werror");
        for folder in [&folders[0], &folders[1], &folders[0]] {
            let name = folder.manifest().parameters.name;
            gcc.arg("-include")
                .arg(folder.path(&format!("driver/{name}_driver.h")));
        }
        tools::run(gcc.arg("driver/fpu_driver.c")).map_err(|error| error.to_string())
    };
    compile("--t 3 --T 0 --ops add --name fpu2").unwrap();
    for other in [
        &format!("{BASIC} --name FPU"),
        "--t 3 --T 0 --ops add --name fpu",
    ] {
        assert!(
            compile(other)
                .unwrap_err()
                .contains("more than letter case")
        );
    }
}

/// Whether the testbench passed under Icarus, and what it printed.
fn simulate(folder: &Folder) -> (bool, String) {
    let sources = "-f grossfloat_fpu.f tb/grossfloat_fpu_tb.v";
    folder.run(IVERILOG, &format!("-g2005 -o tb.vvp {sources}"));
    let output = folder.tool(VVP, "tb.vvp").output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(
        output.status.success(),
        printed.contains("PASS"),
        "{printed}"
    );
    (output.status.success(), printed)
}

#[test]
fn the_testbench_passes_a_unit_with_every_operation() {
    let (passed, printed) = simulate(&Folder::generated(SMALL));
    assert!(passed, "{printed}");
}

#[test]
#[ignore = "long: Icarus at 4,096 bits"]
fn the_testbench_sizes_itself_to_the_widest_formats() {
    for format in ["--t 63 --T 63", "--t 1023 --T 3", "--t 15 --T 255"] {
        let folder = Folder::generated(&format!("{format} --lanes 1"));
        let testbench = folder.text("tb/grossfloat_fpu_tb.v");
        for op in Op::ALL {
            assert!(testbench.contains(&format!("// {op}\n")), "{format}: {op}");
        }
        let (passed, printed) = simulate(&folder);
        assert!(passed, "{format}: {printed}");
    }
}

#[test]
fn the_testbench_fails_on_planted_faults() {
    let folder = Folder::generated(BASIC);
    let top = "rtl/grossfloat_fpu.v";
    let sound = folder.text(top);
    for (port, fault, verdict) in [
        ("rsp_result", "(@) ^ rsp_flags[0]", "FAIL: vector"),
        ("rsp_flags", "(@) & 5'b11011", "FAIL: vector"),
        ("rsp_cancelled", "'bx", "FAIL: vector"),
        ("rsp_valid", "1'b0", "FAIL: no response"),
        ("rsp_valid", "1'b1", "FAIL: a response with no request"),
        (
            "req_ready",
            "1'bx",
            "FAIL: req_ready or rsp_valid is unknown",
        ),
    ] {
        let assignment = format!("assign {port} = ");
        let (before, rest) = sound.split_once(&assignment).unwrap();
        let (value, after) = rest.split_once(';').unwrap();
        let value = fault.replace('@', value);
        fs::write(
            folder.path(top),
            format!("{before}{assignment}{value};{after}"),
        )
        .unwrap();
        let (passed, printed) = simulate(&folder);
        assert!(!passed && printed.contains(verdict), "{port}: {printed}");
    }
}

#[test]
#[ignore = "long: builds Verilator's timing library"]
fn the_testbench_passes_under_verilator_too() {
    let folder = Folder::generated(BASIC);
    // Verilator's makefile refuses a folder with a space in its path.
    let build = tempfile::tempdir().unwrap();
    let arguments = "--binary -o tb -f grossfloat_fpu.f tb/grossfloat_fpu_tb.v --Mdir";
    succeeds(folder.tool(VERILATOR, arguments).arg(build.path()));
    let printed = succeeds(&mut std::process::Command::new(build.path().join("tb")));
    assert!(printed.contains("PASS"), "{printed}");
}

#[test]
fn fusesoc_runs_the_cores_targets() {
    let folder = Folder::generated(BASIC);
    let run = |target: &str| {
        let arguments = format!("--cores-root . run --target {target} ::grossfloat");
        let mut fusesoc = folder.tool(FUSESOC, &arguments);
        for variable in ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"] {
            fusesoc.env(variable, folder.path("home"));
        }
        succeeds(&mut fusesoc)
    };
    assert!(run("sim").contains("PASS"));
    for target in ["lint", "lint_axis", "lint_axil"] {
        run(target);
    }
}

#[test]
fn the_manual_has_the_datasheets_registers() {
    let manual = fs::read_to_string(format!("{CHECKOUT}/docs/reference/coprocessor.md")).unwrap();
    let datasheet = Folder::generated("").text("DATASHEET.md");
    let [in_manual, in_datasheet] = [&manual, &datasheet].map(|text| {
        let rows = text.lines().filter(|line| line.starts_with("| 0x"));
        rows.collect::<Vec<_>>()
    });
    assert!(!in_manual.is_empty());
    assert_eq!(in_manual, in_datasheet);
}
