//! Embeds a generated unit in a rust-hdl design, an accumulator, and prints the whole as Verilog.
//!
//! ```text
//! cargo run --example rust_hdl > accumulator.v
//! ```

use grossfloat_golden::{Format, Op, Rounding};
use grossfloat_hdl::{Config, Design, Interface};
use rust_hdl::prelude::*;

/// rust-hdl fixes widths at compile time, so this is checked against the generator's.
const WORD_BITS: usize = 27;

fn config() -> Config {
    let format = Format::new(7, 1, 6).expect("the format is within the limits");
    let config = Config::new(format).with_ops([Op::Add]);
    config.expect("there is an operation")
}

/// The unit, set to add at full precision. rust-hdl cannot simulate a wrapper: use the Verilog.
#[derive(LogicBlock, Default)]
struct Adder {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub start: Signal<In, Bit>,
    pub ready: Signal<Out, Bit>,
    pub a: Signal<In, Bits<WORD_BITS>>,
    pub b: Signal<In, Bits<WORD_BITS>>,
    pub done: Signal<Out, Bit>,
    pub sum: Signal<Out, Bits<WORD_BITS>>,
}

impl Logic for Adder {
    fn update(&mut self) {}

    fn connect(&mut self) {
        self.ready.connect();
        self.done.connect();
        self.sum.connect();
    }

    fn hdl(&self) -> Verilog {
        let config = config();
        let (design, interface) = (Design::new(&config), Interface::new(&config));
        assert_eq!(interface.word_bits, WORD_BITS);
        let code = format!(
            "{top} unit (
    .clk(clock), .rst(reset),
    .req_valid(start), .req_ready(ready),
    .req_op(5'd{op}), .req_mode(3'd{mode}), .req_digits({len_bits}'d{digits}), .req_tag(8'd0),
    .req_a(a), .req_b(b), .req_c({WORD_BITS}'d0),
    .rsp_valid(done), .rsp_ready(1'b1),
    .rsp_result(sum), .rsp_flags(), .rsp_cancelled(), .rsp_tag()
);",
            top = design.top().name(),
            op = Op::Add.code(),
            mode = Rounding::NearestEven.code(),
            len_bits = interface.len.width,
            digits = config.format().max_digits(),
        );
        let cores = design.files().into_iter().map(|file| file.text).collect();
        Verilog::Wrapper(Wrapper { code, cores })
    }
}

/// Adds each term to a running total. A word of zeros is +0.
#[derive(LogicBlock, Default)]
struct Accumulator {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub term: Signal<In, Bits<WORD_BITS>>,
    pub term_valid: Signal<In, Bit>,
    pub term_ready: Signal<Out, Bit>,
    pub total: Signal<Out, Bits<WORD_BITS>>,
    adder: Adder,
    so_far: DFF<Bits<WORD_BITS>>,
    waiting: DFF<Bit>,
}

impl Logic for Accumulator {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, so_far, waiting);
        self.adder.clock.next = self.clock.val();
        self.adder.reset.next = self.reset.val();
        self.adder.a.next = self.so_far.q.val();
        self.adder.b.next = self.term.val();
        self.adder.start.next = self.term_valid.val() & !self.waiting.q.val();
        self.term_ready.next = self.adder.ready.val() & !self.waiting.q.val();
        self.total.next = self.so_far.q.val();
        if self.term_valid.val() & self.adder.ready.val() {
            self.waiting.d.next = true;
        }
        if self.adder.done.val() {
            self.so_far.d.next = self.adder.sum.val();
            self.waiting.d.next = false;
        }
        if self.reset.val() {
            self.so_far.d.next = 0.into();
            self.waiting.d.next = false;
        }
    }
}

/// rust-hdl names the top module `top`.
fn verilog() -> String {
    let mut accumulator = Accumulator::default();
    accumulator.connect_all();
    generate_verilog(&accumulator)
}

fn main() {
    print!("{}", verilog());
}

#[test]
fn ten_terms_add_up_under_icarus() {
    use grossfloat_flow::tools::{IVERILOG, VVP, run};

    // Fields from the top: sign, kind, len, exponent, digits. 10 · 1.9921875 = 2^4 · 0x1.3ec.
    let bench = "
        module bench;
            reg clock = 0, reset = 1;
            integer taken = 0;
            wire ready;
            wire [26:0] total;
            top dut (.clock(clock), .reset(reset), .term({1'b0, 2'd1, 2'd1, 6'd0, 16'hff00}),
                     .term_valid(taken < 10), .term_ready(ready), .total(total));
            always #1 clock = !clock;
            always @(posedge clock) begin
                reset <= 0;
                if (!reset && ready && taken < 10) taken <= taken + 1;
            end
            initial #1000 begin
                $display(\"len %0d exponent %0d digits %h\", total[23:22], total[21:16], total[15:0]);
                $finish;
            end
        endmodule";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("all.v"), verilog() + bench).unwrap();
    let tool = |tool: grossfloat_flow::tools::Tool, argument| {
        run(tool.command().unwrap().current_dir(&folder).arg(argument)).unwrap()
    };
    tool(IVERILOG, "all.v");
    let printed = tool(VVP, "a.out");
    assert!(
        printed.contains("len 2 exponent 4 digits 9f60"),
        "{printed}"
    );
}
