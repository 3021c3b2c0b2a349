//! Embeds the digit-serial unit or the engine in a rust-hdl design, which counts the responses, and
//! prints the whole as Verilog.
//!
//! ```text
//! cargo run --example rust_hdl_packets engine > counted.v
//! ```

use grossfloat::{Arch, Design, Format, Spec};
use rust_hdl::prelude::*;

/// The receiving end of an AXI4-Stream channel.
#[derive(LogicInterface, Default)]
#[join = "Sender"]
struct Receiver {
    pub valid: Signal<In, Bit>,
    pub data: Signal<In, Bits<64>>,
    pub last: Signal<In, Bit>,
    pub ready: Signal<Out, Bit>,
}

#[derive(LogicInterface, Default)]
#[join = "Receiver"]
struct Sender {
    pub valid: Signal<Out, Bit>,
    pub data: Signal<Out, Bits<64>>,
    pub last: Signal<Out, Bit>,
    pub ready: Signal<In, Bit>,
}

/// Its ports are the same for every format. rust-hdl cannot simulate a wrapper: use the Verilog.
#[derive(LogicBlock, Default)]
struct Unit {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub requests: Receiver,
    pub responses: Sender,
    _top: String,
    _cores: String,
}

impl Logic for Unit {
    fn update(&mut self) {}

    fn connect(&mut self) {
        self.requests.ready.connect();
        self.responses.valid.connect();
        self.responses.data.connect();
        self.responses.last.connect();
    }

    fn hdl(&self) -> Verilog {
        let channels = [("s", "requests"), ("m", "responses")].map(|(side, channel)| {
            let join = |wire| format!(", .{side}_axis_t{wire}({channel}${wire})");
            ["valid", "data", "last", "ready"].map(join).concat()
        });
        let (top, channels) = (&self._top, channels.concat());
        Verilog::Wrapper(Wrapper {
            code: format!("{top} unit (.clk(clock), .rst(reset){channels});"),
            cores: self._cores.clone(),
        })
    }
}

#[derive(LogicBlock, Default)]
struct Counted {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub requests: Receiver,
    pub responses: Sender,
    pub answered: Signal<Out, Bits<16>>,
    unit: Unit,
    count: DFF<Bits<16>>,
}

impl Logic for Counted {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.unit.clock.next = self.clock.val();
        self.unit.reset.next = self.reset.val();
        Receiver::link(&mut self.requests, &mut self.unit.requests);
        Sender::link(&mut self.responses, &mut self.unit.responses);
        self.answered.next = self.count.q.val();
        if self.responses.valid.val() & self.responses.ready.val() & self.responses.last.val() {
            self.count.d.next = self.count.q.val() + 1;
        }
        if self.reset.val() {
            self.count.d.next = 0.into();
        }
    }
}

/// rust-hdl names the top module `top`.
fn verilog(arch: Arch) -> anyhow::Result<String> {
    let top = Design::new(&Spec::new(arch, Format::new(7, 1, 6)?))?.top();
    let mut counted = Counted::default();
    counted.unit._top = top.name().to_owned();
    counted.unit._cores = top.files().into_iter().map(|file| file.text).collect();
    for input in [&mut counted.requests.valid, &mut counted.requests.last] {
        input.connect();
    }
    counted.requests.data.connect();
    counted.responses.ready.connect();
    counted.connect_all();
    Ok(generate_verilog(&counted))
}

fn main() -> anyhow::Result<()> {
    let is_engine = std::env::args().any(|argument| argument == "engine");
    let arch = if is_engine {
        Arch::Engine
    } else {
        Arch::DigitSerial
    };
    print!("{}", verilog(arch)?);
    Ok(())
}

#[test]
fn three_packets_get_three_responses_under_icarus() {
    use grossfloat_flow::tools::{IVERILOG, Tool, VVP, run};

    // A header of zeros alone is malformed, and is answered all the same.
    let bench = r"
        module bench;
            reg clock = 0, reset = 1;
            integer sent = 0;
            wire ready;
            wire [15:0] answered;
            top dut (.clock(clock), .reset(reset), .answered(answered), .responses$ready(1'b1),
                     .requests$valid(!reset && sent < 3), .requests$data(64'd0),
                     .requests$last(1'b1), .requests$ready(ready));
            always #1 clock = !clock;
            always @(posedge clock) begin
                reset <= 0;
                if (!reset && ready && sent < 3) sent <= sent + 1;
            end
            initial #2000 begin
                $display(answered);
                $finish;
            end
        endmodule";
    for arch in [Arch::DigitSerial, Arch::Engine] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("all.v"), verilog(arch).unwrap() + bench).unwrap();
        let tool = |tool: Tool, argument| {
            run(tool.command().unwrap().current_dir(&folder).arg(argument)).unwrap()
        };
        tool(IVERILOG, "all.v");
        let printed = tool(VVP, "a.out");
        assert_eq!(printed.split_whitespace().next(), Some("3"), "{arch}");
    }
}
