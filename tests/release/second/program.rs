//! A program written against the front door and the new crates, which must compute what it did.

use std::error::Error;

use grossfloat::{Accumulator, Arch, Format, Hardware, Options, Precision, Rounding};
use grossfloat_golden::Request;
use grossfloat_kernel::{
    Accuracy, Kernel,
    machine::{Instruction, Length, Listing, Machine, Operand, Operation, Orders, Program},
};
use grossfloat_ports::{
    Host, Task, UnitError,
    engine::{EngineHost, packets},
    serial::{self, ModelLink, SerialHost},
};
use serde_json::{Value, json};

use super::{beats_in_hex, digit_serial, engine, engine_simulator, small};
use crate::recording::SECOND;

type Facts = Result<Value, Box<dyn Error>>;

fn front_door() -> Facts {
    let at = Precision::full(small()).with_rounding(Rounding::Up);
    let terms = ["1e30", "0.1", "-1e30"].map(|text| at.parse(text).unwrap().value);
    let mut total = Accumulator::new();
    total.add_f64_product(0.1, 3.0);
    let numbers = [
        at.sum(&terms),
        at.dot(terms.iter().zip(&terms)),
        total.round(at),
    ];
    let mut designs = Vec::new();
    for arch in [Arch::Parallel, Arch::DigitSerial, Arch::Engine] {
        let options = Options::new().arch(arch).ops(["add", "mul"]).name("mine");
        let hardware = Hardware::new(small(), &options)?;
        designs.push(json!([hardware.module_name(), hardware.parameters()]));
    }
    let numbers = numbers.map(|it| json!([it.value.to_string(), it.flags.bits()]));
    Ok(json!({ "numbers": numbers, "designs": designs }))
}

/// A listing with every instruction, as a user's own compiler might write it.
fn listing(format: Format, accuracy: Accuracy) -> Result<Program, Box<dyn Error>> {
    let [x, y, z] = [0, 1, 2].map(Operand::register);
    let tenth = Operand::constant(0);
    let compute = |operation, length| Instruction::Compute {
        to: 2,
        operation,
        length,
    };
    let mut listing = Listing::new(format, accuracy);
    listing.inputs = 2;
    listing.max_steps = 20;
    listing.constants = vec![Precision::full(format).parse("0.1")?];
    listing.outputs = vec![z, -Operand::register(3)];
    listing.instructions = vec![
        Instruction::Move { to: 2, from: -x },
        compute(Operation::Add(z, y.abs()), Length::Prec),
        Instruction::Branch {
            a: z,
            b: y,
            when: Orders::LESS | Orders::UNORDERED,
            target: 1,
        },
        Instruction::Jump { target: 5 },
        Instruction::Move { to: 2, from: x },
        compute(Operation::Mul(z, tenth), Length::Prec),
        compute(Operation::Div(z, y), Length::Prec),
        compute(Operation::Sqrt(z.abs()), Length::Prec),
        compute(Operation::Fma(z, x, y), Length::Prec),
        Instruction::Min { to: 3, a: x, b: y },
        Instruction::Max {
            to: 2,
            a: z,
            b: tenth,
        },
    ];
    if let Accuracy::Digits(_) = accuracy {
        listing.instructions.extend([
            compute(Operation::Round(z), Length::Digits(1)),
            Instruction::SetPrec { from: y },
            Instruction::GetPrec { to: 3 },
        ]);
    }
    Ok(Program::new(listing)?)
}

/// The outcomes of listings on the model and the engine, and their packets in a format of wide digits.
fn machine() -> Facts {
    let mut facts = Vec::new();
    for format in [small(), Format::new(69, 1, 20)?] {
        for accuracy in [Accuracy::Digits(2), Accuracy::Bits(10)] {
            let program = listing(format, accuracy)?;
            let number = |text| Precision::full(format).parse(text).unwrap();
            let rows = [["7.3", "1.5"], ["100", "1"], ["1", "nan"]].map(|row| row.map(number));
            let mut outcomes = Vec::new();
            for row in &rows {
                let outcome = Machine::new(&program).run(row)?.clone();
                let response = packets::response(&program, &outcome);
                assert_eq!(
                    packets::outcome(&program, &response)?.outputs,
                    outcome.outputs
                );
                let sent = beats_in_hex(&packets::row(&program, row)?);
                facts.push(json!([
                    outcome.status.name(),
                    sent,
                    beats_in_hex(&response)
                ]));
                outcomes.push(response);
            }
            if format == small() {
                let mut host = EngineHost::new(&engine(), engine_simulator().start()?);
                let mut found = Vec::new();
                host.run(&program, rows.map(Ok::<_, UnitError>), |outcome| {
                    found.push(packets::response(&program, &outcome));
                    Ok(())
                })?;
                assert_eq!(found, outcomes);
            }
        }
    }
    Ok(facts.into())
}

fn kernels() -> Facts {
    let kernel = Kernel::parse("input x, a; y = sqrt(x + a) - sqrt(x); output y, a")?;
    let compiled = kernel.compile(grossfloat_kernel::Options::new(small(), Accuracy::Bits(8)))?;
    let mut outcomes = Vec::new();
    let read = |x| Ok(vec![compiled.input(x)?, compiled.input_f64(1.0)]);
    let ran = compiled.run_all(["2", "1e15", "two"], read, |outcome| {
        let outputs = Vec::from_iter(outcome.outputs.iter().map(ToString::to_string));
        outcomes.push(json!([outcome.status.name(), outcome.digits, outputs]));
        Ok::<_, Box<dyn Error + Send + Sync>>(())
    });
    let refusal = Kernel::parse("input x\ny = z\noutput y").err();
    Ok(json!({
        "inputs": Vec::from_iter(kernel.inputs()),
        "outputs": Vec::from_iter(kernel.outputs()),
        "outcomes": outcomes,
        "stops at a bad row": ran.is_err(),
        "place of an error": refusal.map(|error| error.place),
    }))
}

fn hosts() -> Facts {
    let at = Precision::full(small()).with_digits(2)?;
    let [a, b] = ["13.71", "-0.1"].map(|text| at.parse(text).unwrap().value);
    let task = Task::Operation(Request::mul(&a, &b, at));
    let mut host = SerialHost::new(&digit_serial(), ModelLink::new(&digit_serial()));
    host.ask(&task)?;
    let request = serial::request(&task);
    let response = serial::expected(&digit_serial(), &request);
    let answer = host.next_answer()?.value.to_string();
    Ok(json!([
        beats_in_hex(&request),
        beats_in_hex(&response),
        answer
    ]))
}

#[test]
fn it_behaves_as_before() {
    let parts = [
        ("front door", front_door()),
        ("machine", machine()),
        ("kernels", kernels()),
        ("hosts", hosts()),
    ];
    let facts = parts.map(|(name, facts)| (name.to_owned(), facts.unwrap()));
    SECOND.still_holds("program", facts);
}
