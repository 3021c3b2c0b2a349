//! A board's whole design: the unit behind a serial link.
//!
//! ```text
//! uart_rx ─ receiver ─ buffer ─ frame reader ─ unit ─ frame writer ─ transmitter ─ uart_tx
//! ```
//!
//! ```
//! use grossfloat_golden::Format;
//! use grossfloat_hdl::{Config, board::{self, BitRate, Wiring}};
//!
//! let rate = BitRate::new(12_000_000, 3_000_000)?;
//! let wiring = Wiring::new(rate, "35".parse()?, "6".parse()?, "9".parse()?)?;
//! let top = board::design(&Config::new(Format::new(7, 1, 8)?), &wiring);
//! assert_eq!(top.name(), "grossfloat_board");
//! assert!(wiring.pcf().contains("set_io uart_rx 6"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod buffer;
mod framing;
pub mod protocol;
mod uart;
mod wiring;

use std::rc::Rc;

pub use uart::BitRate;
pub use wiring::{IoStandard, Level, Pin, Wiring, WiringError};

use crate::{
    Config, Design, Interface,
    netlist::{Definition, Module, Signal, concat},
};
use protocol::Layout;
use wiring::Role;

/// The cycles for which the design holds itself in reset once the FPGA is configured.
pub const RESET_CYCLES: u32 = 256;

/// The top module `PREFIX_board`, whose ports are the pins of `wiring`.
pub fn design(config: &Config, wiring: &Wiring) -> Rc<Definition> {
    let m = Module::new(
        &config.module_name("board"),
        &format!(
            "The unit ({}) behind a serial link:\n{}, 8 data bits, no parity, 1 stop bit.",
            config.format(),
            wiring.rate()
        ),
    );
    let line = m.input(&Role::Receive.port(), 1);

    m.section("Reset, from the moment the FPGA is configured until its block RAM has settled.");
    let age = m.state("age", RESET_CYCLES.ilog2() as usize + 1);
    m.set_power_up(&age, Signal::zeros(age.width()));
    let starting = m.wire("starting", !age.msb());
    m.update_when(&age, &starting, age.plus(1));
    m.reset_by(&starting);

    m.section("Bytes wait in the buffer while an earlier request is answered.");
    let [wants_byte, can_send] = ["wants_byte", "can_send"].map(|name| m.forward(name, 1));
    let receiver = m.instance(
        "receiver",
        &uart::receiver(&config.module_name("uart_rx"), wiring.rate()),
        &[("line", &line)],
    );
    let buffer = m.instance(
        "buffer",
        &buffer::buffer(
            &config.module_name("link_buffer"),
            Layout::new(config).buffer_bytes(),
        ),
        &[
            ("in_valid", &receiver["valid"]),
            ("in_data", &receiver["data"]),
            ("out_ready", &wants_byte),
        ],
    );
    let link = m.instance(
        "link",
        &link(&Design::new(config)),
        &[
            ("in_valid", &buffer["out_valid"]),
            ("in_data", &buffer["out_data"]),
            ("out_ready", &can_send),
        ],
    );
    let transmitter = m.instance(
        "transmitter",
        &uart::transmitter(&config.module_name("uart_tx"), wiring.rate()),
        &[("valid", &link["out_valid"]), ("data", &link["out_data"])],
    );
    m.drive(&wants_byte, &link["in_ready"]);
    m.drive(&can_send, &transmitter["ready"]);

    let waiting = m.wire("waiting", !starting & wants_byte);
    for (role, _) in wiring.pins() {
        let value = match role {
            Role::Clock | Role::Receive => continue,
            Role::Transmit => transmitter["line"].clone(),
            Role::Led(Level::High) => waiting.clone(),
            Role::Led(Level::Low) => !&waiting,
            Role::Tied(_, level) => Signal::flag(*level == Level::High),
        };
        m.output(&role.port(), value);
    }
    m.finish()
}

/// Requests in and answers out, as streams of bytes, with the unit between them.
fn link(design: &Design) -> Rc<Definition> {
    let config = design.config();
    let (layout, interface) = (Layout::new(config), Interface::new(config));
    let m = Module::new(
        &config.module_name("link"),
        "Answers each intact request frame, one at a time, and ignores every other frame.",
    );
    let [in_valid, in_data, out_ready] = [("in_valid", 1), ("in_data", 8), ("out_ready", 1)]
        .map(|(name, width)| m.input(name, width));

    m.section("A request is held until its answer has gone out.");
    let answered = m.forward("answered", 1);
    let request = m.instance(
        "request",
        &framing::reader(&config.module_name("frame_reader"), layout),
        &[
            ("in_valid", &in_valid),
            ("in_data", &in_data),
            ("ready", &answered),
        ],
    );
    let is_operation = m.wire(
        "is_operation",
        !request["kind"].is(protocol::IDENTIFY.into()),
    );

    m.section("With one request in the unit at a time, there is no need of a tag.");
    let issued = m.control("issued", 1);
    let offered = m.wire("offered", &request["valid"] & &is_operation & !&issued);
    let operand = |name| request[name].low(interface.word_bits);
    let unit = m.instance(
        "unit",
        design.top(),
        &[
            ("req_valid", &offered),
            ("req_op", &request["op_mode"].low(Interface::OP_BITS)),
            ("req_mode", &request["op_mode"].top(Interface::MODE_BITS)),
            ("req_digits", &request["digits"].low(interface.len.width)),
            ("req_tag", &Signal::zeros(interface.tag_bits)),
            ("req_a", &operand("a")),
            ("req_b", &operand("b")),
            ("req_c", &operand("c")),
            ("rsp_ready", &answered),
        ],
    );
    m.update(
        &issued,
        (&issued | (&offered & &unit["req_ready"])) & !&answered,
    );

    m.section("The answer, with its first byte lowest.");
    let byte = |value: u8| Signal::constant(8, value.into());
    let content = m.wire(
        "content",
        concat([
            unit["rsp_result"].zero_extend(8 * layout.word_bytes()),
            unit["rsp_cancelled"].zero_extend(8 * protocol::CANCELLED_BYTES),
            unit["rsp_flags"].zero_extend(8),
            concat(protocol::identity(config).into_iter().rev().map(byte)),
            request["sequence_number"].clone(),
            &request["kind"] | byte(protocol::ANSWER),
        ]),
    );
    let complete = m.wire(
        "complete",
        &request["valid"] & (!&is_operation | &unit["rsp_valid"]),
    );
    let answer = m.instance(
        "answer",
        &framing::writer(&config.module_name("frame_writer"), layout),
        &[
            ("valid", &complete),
            ("has_result", &is_operation),
            ("content", &content),
            ("out_ready", &out_ready),
        ],
    );
    m.drive(&answered, &answer["ready"]);

    m.output("in_ready", &request["in_ready"]);
    m.output("out_valid", &answer["out_valid"]);
    m.output("out_data", &answer["out_data"]);
    m.finish()
}
