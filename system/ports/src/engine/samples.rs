//! Packets with their right responses, for the testbench that ships with an engine.

use grossfloat_golden::{Op, Precision, Rounded};
use grossfloat_hdl::engine::EngineConfig;
use grossfloat_kernel::machine::{
    Accuracy, Instruction, Length, Listing, Machine, Operand, Operation, Orders, Program,
};

use super::packets;
use crate::stream::{Packet, Sample};

/// Beyond this many bits, a quotient of full length takes an event-driven simulator too long.
const LONGEST_SHOWN: usize = 320;

/// Requests whose responses come in the same order, since a barrier follows each row.
pub fn samples(config: &EngineConfig) -> Vec<Sample> {
    let format = config.format();
    let digits = (LONGEST_SHOWN / format.digit_bits()).clamp(1, format.max_digits());
    let short = Precision::full(format).with_digits(digits);
    let short = short.unwrap_or(Precision::full(format));
    let number = |text| short.parse(text).expect("it is a number").value;
    let exact = |text| Rounded::new(number(text), Default::default());
    let mut samples = Vec::new();
    let mut add = |note: &str, request: Packet, response: Packet| {
        let tag = samples.len() as u16 + 1;
        samples.push(Sample {
            note: note.to_owned(),
            request: packets::tagged(request, tag),
            response: packets::tagged(response, tag),
        });
    };
    add("a packet of no kind", vec![0, 1, 2], packets::refused());
    for accuracy in [Accuracy::Digits(digits), Accuracy::Bits(1)] {
        let program = program(config, accuracy);
        for packet in packets::load(config, &program).expect("the program suits the engine") {
            add("a part of the program", packet, packets::accepted());
        }
        let mut machine = Machine::new(&program);
        for row in [["0.7", "1.3"], ["2", "1"], ["0", "-0.5"], ["nan", "inf"]] {
            let inputs = row.map(exact);
            let request = packets::row(&program, &inputs).expect("the row suits the program");
            let outcome = machine.run(&inputs).expect("the row suits the program");
            let cut = request[..request.len() - 1].to_vec();
            add("a row that is cut short", cut, packets::refused());
            add(
                &format!("the row {}", row.join(", ")),
                request,
                packets::response(&program, outcome),
            );
            add("a barrier", packets::barrier(), packets::accepted());
        }
    }
    samples
}

/// Adds `y` to `x` until it is above `y`, and then applies each operation that the engine has.
fn program(config: &EngineConfig, accuracy: Accuracy) -> Program {
    let [x, y, sum, result] = [0, 1, 2, 3].map(Operand::register);
    let compute = |to, operation| Instruction::Compute {
        to,
        operation,
        length: Length::Prec,
    };
    let mut listing = Listing::new(config.format(), accuracy);
    listing.inputs = 2;
    listing.max_steps = 3;
    listing.outputs = vec![sum, result];
    listing.instructions = vec![
        Instruction::Move { to: 2, from: -x },
        compute(2, Operation::Add(sum, y)),
        Instruction::Branch {
            a: sum,
            b: y,
            when: Orders::LESS,
            target: 1,
        },
        Instruction::Max {
            to: 3,
            a: x,
            b: sum,
        },
    ];
    let operations = [
        (Op::Mul, Operation::Mul(result, x)),
        (Op::Div, Operation::Div(result, y)),
        (Op::Sqrt, Operation::Sqrt(result.abs())),
        (Op::Fma, Operation::Fma(result, y, -x)),
    ];
    let present = operations.into_iter().filter(|(op, _)| config.has(*op));
    (listing.instructions).extend(present.map(|(_, operation)| compute(3, operation)));
    Program::new(listing).expect("the program is sound")
}
