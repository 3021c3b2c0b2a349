//! The files of a kernel's core.

mod datasheet;

use grossfloat_files::folder::Output;
use grossfloat_hdl::{
    Manifest,
    kernel_core::{CoreConfig, CoreDesign},
    netlist::SourceFile,
};
use grossfloat_kernel::Column;
use grossfloat_ports::{
    kernel_core::{Beats, Samples, longest_silence},
    word::to_hex,
};
use minijinja::context;
use serde_json::json;

use crate::{lists, render};

/// The rows that the testbench carries.
const ROWS: usize = 100;

/// The Verilog, with its kernel, a manifest, a datasheet and a testbench.
pub fn package_core(config: &CoreConfig) -> Output {
    let design = CoreDesign::new(config);
    let (top, rtl) = (design.top(), design.top().files());
    let testbench = [testbench(config, &design)];
    let paths = lists::Paths {
        rtl: crate::paths_in("rtl", &rtl),
        bus: Vec::new(),
        testbench: crate::paths_in("tb", &testbench),
    };
    let manifest = json!({
        "manifest_version": Manifest::VERSION,
        "generator": concat!("grossfloat ", env!("CARGO_PKG_VERSION")),
        "parameters": config.spec(),
        "top": top.name(),
        "files": rtl.iter().map(|file| &file.name).collect::<Vec<_>>(),
        "ports": top.ports(),
        "inputs": config.kernel().inputs().collect::<Vec<_>>(),
        "outputs": output_names(config),
        "layout": config.layout(),
        "figures": design.figures(),
    });
    let kernel = SourceFile {
        name: config.file_name().to_owned(),
        text: format!("{}\n", config.kernel().source()),
    };
    let core = lists::fusesoc_core(config.name(), config.format(), "kernel", &paths);
    Output::new("generate")
        .file(&format!("{}.f", top.name()), lists::file_list(&paths.rtl))
        .file(&format!("{}.core", config.name()), core)
        .sources("kernel", [kernel])
        .sources("tb", testbench)
        .sources("rtl", rtl)
        .file("DATASHEET.md", datasheet::datasheet(config, &design))
        .seal("manifest.json", format!("{manifest:#}\n"))
}

fn output_names(config: &CoreConfig) -> Vec<String> {
    config
        .compiled()
        .outputs()
        .iter()
        .flat_map(Column::names)
        .collect()
}

fn testbench(config: &CoreConfig, design: &CoreDesign) -> SourceFile {
    let (layout, samples) = (config.layout(), Samples::new(config, 1).take(ROWS));
    let (input_bits, output_bits, user_bits) =
        (layout.input_bits(), layout.output_bits(), layout.user_bits);
    let literal = |bits: usize, words: &[u64]| format!("{bits}'h{}", &to_hex(words)[2..]);
    let (mut lines, mut packets) = (Vec::new(), 0);
    for (row, sample) in samples.iter().enumerate() {
        let (&last, input) = sample.request.split_last().expect("it has tlast");
        let (output, [_, user]) = sample.response.split_last_chunk().expect("it has tuser");
        let (input, output) = (literal(input_bits, input), literal(output_bits, output));
        lines.push(format!("        // Row {row}: {}", sample.note));
        let ignored = literal(input_bits, &Beats::new(config).ignored(&sample.request));
        let input = format!("{input} ^ ({ignored} & {{{input_bits}{{1'bx}}}})");
        lines.push(format!("        requests[{row}] = {{1'b{last}, {input}}};"));
        lines.push(format!(
            "        responses[{row}] = {{1'b{last}, {user_bits}'d{user}, {output}}};"
        ));
        packets += last;
    }
    let top = design.top().name();
    let values = context! {
        top, packets, input_bits, output_bits, user_bits,
        request_beats => ROWS,
        response_beats => ROWS,
        patience => longest_silence(config, design.figures()).min(i32::MAX as u64),
        assignments => lines.join("\n"),
    };
    SourceFile {
        name: format!("{top}_tb.v"),
        text: render(include_str!("../../templates/stream_testbench.v"), values),
    }
}
