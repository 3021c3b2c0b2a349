//! For released options: the ports, the codes, the register map, the serial link, and the cycles.

use std::time::Duration;

use grossfloat_board::{Line, SimulatedLine, frame};
use grossfloat_constraints::Board;
use grossfloat_golden::{Format, Number, Op, Precision, Request, Value as Operand, ValueKind};
use grossfloat_hdl::{Config, Design, Manifest, Pipeline, bus};
use grossfloat_testbench::{Ports, Rtl, Simulator, verilator::Effort};
use serde_json::{Value, json};

use crate::{hex, printed, recording::FIRST};

const OPTIONS: &str = "
--lanes 1
--lanes 2 --dsp 25x18
--lanes 25 --ops mul,fma,div
--pipeline shallow
--pipeline shallow --lanes 1 --ops add,sub,mul,round
--ops add,sub,mul,round
--ops add,sub,mul,round --lanes 1
--ops add --name mine --tag-bits 64
--t 0 --T 0 --exp-bits 3 --tag-bits 1
--t 0 --T 5 --exp-bits 4 --pipeline shallow
--t 3 --T 2 --exp-bits 5 --lanes 6
--t 7 --T 3 --exp-bits 8 --ops mul
--t 7 --T 3 --exp-bits 8 --ops cmp,min,scale,to_f64,from_i64
--t 15 --T 2 --exp-bits 10 --lanes 1 --dsp 16x16 --ops add,sub,mul,round
--t 23 --T 0 --exp-bits 8
--t 52 --T 0 --exp-bits 11
--t 63 --T 7 --exp-bits 30 --lanes 3
--t 112 --T 0 --exp-bits 15 --ops add,fma,sqrt
--t 15 --T 63 --lanes 2 --ops add,mul
--t 255 --T 3 --lanes 1 --ops sub,mul";

/// Takes out what is prose, or free to change with the pipeline.
fn keep_promises(manifest: &mut Value) {
    for key in ["generator", "files", "capacity"] {
        manifest.as_object_mut().unwrap().remove(key);
    }
    for list in ["registers", "number"] {
        for register in manifest["coprocessor"][list].as_array_mut().unwrap() {
            register.as_object_mut().unwrap().remove("description");
        }
    }
    // The release understated these for a short result of long operands. `measured_cycles` has them.
    for operation in manifest["operations"].as_array_mut().unwrap() {
        if operation["name"] == "div" || operation["name"] == "sqrt" {
            for key in ["latency", "issue_interval"] {
                operation[key] = operation[key].as_array_mut().unwrap().pop().unwrap();
            }
        }
    }
}

#[test]
fn manifests_and_wrappers() {
    let describe = |options: &str| {
        let folder = tempfile::tempdir().unwrap();
        printed(folder.path(), &format!("generate -o . {options}"));
        let text = std::fs::read_to_string(folder.path().join("manifest.json")).unwrap();
        let mut facts = crate::json(&text);
        keep_promises(&mut facts);
        let manifest: Manifest = serde_json::from_str(&text).unwrap();
        let config = manifest.config().unwrap();
        let design = Design::new(&config);
        for wrap in [bus::stream_wrapper, bus::coprocessor] {
            let wrapper = wrap(&config, design.top());
            facts[wrapper.name()] = json!(wrapper.ports());
        }
        (format!("generate {options}"), facts)
    };
    FIRST.still_holds("hardware", OPTIONS.lines().map(describe));
}

/// Every operation, with operands of `len` digits and a result of `digits`.
fn timings(config: &Config) -> Value {
    let simulator = Simulator::build(&Rtl::generate(config), Effort::Quick).unwrap();
    let (ports, format) = (Ports::new(config), config.format());
    let time = |op: Op, len, digits| {
        let precision = Precision::full(format).with_digits(digits).unwrap();
        let operand = |&kind: &ValueKind| match kind {
            ValueKind::Number => Operand::Number(Number::one(format).with_len(len).unwrap()),
            _ => ["0x1", "1"]
                .iter()
                .find_map(|text| Operand::parse(kind, text, precision).ok())
                .unwrap(),
        };
        let request = Request::new(op, op.operand_kinds().iter().map(operand), precision);
        simulator
            .time(&ports.request(&request.unwrap(), 0))
            .unwrap()
    };
    let longest = format.max_digits();
    let lengths = [
        (1, 1),
        (1, longest),
        (longest, 1),
        (2, 2),
        (longest, longest),
    ];
    let of = |op: Op| {
        let timings = lengths.map(|(len, digits)| time(op, len, digits));
        let (latency, interval) = (timings.map(|t| t.latency), timings.map(|t| t.interval));
        (
            op.name(),
            json!({ "latency": latency, "issue_interval": interval }),
        )
    };
    config.ops().map(of).collect()
}

#[test]
fn measured_cycles() {
    let all = Config::new(Format::new(7, 3, 8).unwrap());
    let shallow = all.clone().with_pipeline(Pipeline::Shallow).with_lanes(1);
    let shallow = shallow
        .unwrap()
        .with_ops([Op::Add, Op::Fma, Op::Div, Op::Sqrt]);
    let units = [("fast", all), ("shallow", shallow.unwrap())];
    FIRST.still_holds(
        "cycles",
        units.map(|(name, config)| (name.to_owned(), timings(&config))),
    );
}

#[test]
fn the_serial_link_byte_for_byte() {
    let mut line = SimulatedLine::power_up(&Board::find("icebreaker").unwrap()).unwrap();
    let [one, one_and_a_half] = [0x80, 0xc0].map(|top| [0, 0, 0, 0, 0, top, 0, 0x14]);
    let requests = [
        vec![0, 0x7e, 0, 0, 0],
        [&[2, 0x7d, 0, 0, 0, 0x00, 3, 0][..], &one, &one_and_a_half].concat(),
        [&[2, 1, 2, 3, 4, 0x21, 1, 0][..], &one, &one].concat(),
        [
            &[2, 2, 0, 0, 0, 0x62, 2, 0][..],
            &one_and_a_half,
            &one_and_a_half,
        ]
        .concat(),
        [&[1, 3, 0, 0, 0, 0x05, 1, 0][..], &one].concat(),
    ];
    let exchange = |content: Vec<u8>| {
        let (mut sent, mut heard) = (Vec::new(), Vec::new());
        frame::encode(&content, &mut sent);
        line.send(&sent).unwrap();
        for _ in 0..10 {
            line.receive(&mut heard, Duration::from_micros(300))
                .unwrap();
        }
        (hex(&sent), hex(&heard).into())
    };
    FIRST.still_holds("link", requests.map(exchange));
}
