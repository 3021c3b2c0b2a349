//! Embeds a kernel's core in a rust-hdl design, which keeps its latest answer, and prints the whole
//! as Verilog.
//!
//! ```text
//! cargo run --example rust_hdl_kernel > cube.v
//! ```

use grossfloat::{Arch, Format, KernelText, Options, Spec};
use rust_hdl::prelude::*;

/// A core with doubles in and out. rust-hdl cannot simulate a wrapper: use the Verilog.
#[derive(LogicBlock, Default)]
struct Core {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub x_valid: Signal<In, Bit>,
    pub x: Signal<In, Bits<64>>,
    pub x_ready: Signal<Out, Bit>,
    pub y_valid: Signal<Out, Bit>,
    pub y: Signal<Out, Bits<64>>,
    _top: String,
    _cores: String,
}

impl Logic for Core {
    fn update(&mut self) {}

    fn connect(&mut self) {
        self.x_ready.connect();
        self.y_valid.connect();
        self.y.connect();
    }

    fn hdl(&self) -> Verilog {
        let code = format!(
            "{} core (.clk(clock), .rst(reset), .s_axis_tvalid(x_valid), .s_axis_tready(x_ready), \
             .s_axis_tdata(x), .s_axis_tlast(1'b0), .m_axis_tvalid(y_valid), .m_axis_tready(1'b1), \
             .m_axis_tdata(y), .m_axis_tlast(), .m_axis_tuser());",
            self._top
        );
        let cores = self._cores.clone();
        Verilog::Wrapper(Wrapper { code, cores })
    }
}

#[derive(LogicBlock, Default)]
struct Latest {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub x: Signal<In, Bits<64>>,
    pub y: Signal<Out, Bits<64>>,
    core: Core,
    kept: DFF<Bits<64>>,
}

impl Logic for Latest {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, kept);
        self.core.clock.next = self.clock.val();
        self.core.reset.next = self.reset.val();
        self.core.x_valid.next = !self.reset.val();
        self.core.x.next = self.x.val();
        self.y.next = self.kept.q.val();
        if self.core.y_valid.val() {
            self.kept.d.next = self.core.y.val();
        }
    }
}

/// rust-hdl names the top module `top`.
fn verilog() -> anyhow::Result<String> {
    let kernel = KernelText::new("input x; y = x^3 - 2; output y".into(), false);
    let options = Options::new().kernel_text(kernel).set("digits", 1);
    let options = options.set("doubles", true).set("doubles_out", true);
    let top = options
        .build(Spec::new(Arch::Dataflow, Format::default()))?
        .top();
    let mut latest = Latest::default();
    latest.core._top = top.name().to_owned();
    latest.core._cores = top.files().into_iter().map(|file| file.text).collect();
    latest.x.connect();
    latest.connect_all();
    Ok(generate_verilog(&latest))
}

fn main() -> anyhow::Result<()> {
    print!("{}", verilog()?);
    Ok(())
}

#[test]
fn the_cube_of_three_less_two_is_25_under_icarus() {
    use std::{fs, process::Command};

    let bench = r#"
        module bench;
            reg clock = 0, reset = 1;
            wire [63:0] y;
            top dut (.clock(clock), .reset(reset), .x($realtobits(3.0)), .y(y));
            always #1 clock = !clock;
            always @(posedge clock) reset <= 0;
            initial #400 begin
                $display("%.1f", $bitstoreal(y));
                $finish;
            end
        endmodule"#;
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("all.v"), verilog().unwrap() + bench).unwrap();
    let mut shell = Command::new("sh");
    let shell = shell.args(["-c", "iverilog -o all all.v && vvp -n all"]);
    let ran = shell.current_dir(&folder).output().unwrap();
    assert!(ran.stdout.starts_with(b"25.0\n"), "{ran:?}");
}
