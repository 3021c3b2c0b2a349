//! Packets with a field that the engine cannot hold, and loops that take no step.

use grossfloat_hdl::{
    Field,
    engine::layout::{extension, header, number, setup},
};
use grossfloat_kernel::{
    Accuracy,
    engine::assembly::{Comparison, Length, Statement},
    machine::{
        Operation::{Add, Mul},
        Orders,
    },
};
use grossfloat_ports::{
    engine::{EngineProgram, packets},
    stream::{Link, Packet},
};

use crate::{
    bench::{Bench, compute, output, r},
    small,
};

fn with(mut packet: Packet, beat: usize, field: Field, value: i64) -> Packet {
    let mask = (u64::MAX >> (64 - field.width)) << field.lsb;
    packet[beat] = packet[beat] & !mask | value.cast_unsigned() << field.lsb & mask;
    packet
}

/// The status of each, when they are sent one at a time.
fn statuses(bench: &mut Bench, requests: &[Packet]) -> Vec<u64> {
    let link = bench.host.link();
    let status =
        |request: &Packet| link.exchange(std::slice::from_ref(request)).unwrap()[0][0] % 16;
    requests.iter().map(status).collect()
}

/// `y = x*1`, in long words and in short ones.
fn products(bench: &Bench, accuracy: Accuracy) -> [EngineProgram; 2] {
    let mut assembly = bench.program(accuracy, [1, 1]);
    let one = bench.constant(&mut assembly, "1");
    assembly.statements = vec![compute(1, Mul(r(0), one), Length::Prec), output(1)];
    [EngineProgram::new, EngineProgram::in_short_words]
        .map(|it| it(&bench.config, &assembly).unwrap())
}

#[test]
fn an_exponent_outside_the_format_is_malformed() {
    let mut bench = Bench::new(small());
    for accuracy in [Accuracy::Digits(1), Accuracy::Bits(4)] {
        for program in products(&bench, accuracy) {
            assert_eq!(statuses(&mut bench, &program.load()), [header::OK; 3]);
            let row = program.row(&[bench.given("1")]).unwrap();
            let rows = |exponents: &[i64]| -> Vec<_> {
                exponents
                    .iter()
                    .map(|&it| with(row.clone(), 1, number::EXPONENT, it))
                    .collect()
            };
            let outside = rows(&[
                128,
                -127,
                1023,
                2048,
                -2048,
                1 << 16,
                i32::MIN.into(),
                i32::MAX.into(),
            ]);
            assert_eq!(statuses(&mut bench, &outside), [header::MALFORMED; 8]);
            assert_eq!(
                statuses(&mut bench, &rows(&[127, 0, -126])),
                [header::OK; 3]
            );
        }
    }
}

#[test]
fn a_field_that_would_be_cut_is_malformed() {
    let mut bench = Bench::new(small());
    let [program, _] = products(&bench, Accuracy::Bits(4));
    let [code, constants, setup] = <[Packet; 3]>::try_from(program.load()).unwrap();
    let row = program.row(&[bench.given("1")]).unwrap();
    let inexact_zero = vec![row[0], 1 << number::FLAGS.lsb];
    let faulty = [
        with(constants, 1, number::EXPONENT, 1024),
        with(
            with(row.clone(), 0, header::ADDRESS, 1),
            1,
            number::EXPONENT,
            -1025,
        ),
        with(inexact_zero, 1, number::EXPONENT, 2048),
        with(code.clone(), 0, header::LONG, 0),
        with(code.clone(), 1, extension::A_HIGH, 2),
        with(code.clone(), 1, extension::B_HIGH, 16),
        with(code.clone(), 3, extension::TO_HIGH, 4),
        with(code.clone(), 3, extension::TARGET_HIGH, 1),
        with(code.clone(), 0, header::ADDRESS, 2047),
        code[..4].to_vec(),
        with(setup.clone(), 0, header::LONG_LENGTH, 2048),
        with(setup.clone(), 0, header::LONG_INPUTS, 1025),
        with(setup.clone(), 0, header::LONG_OUTPUTS, 1024),
        with(setup.clone(), 3, setup::LONG_BASE, 1024),
    ];
    for packet in faulty {
        assert_eq!(statuses(&mut bench, &program.load()), [header::OK; 3]);
        let is_setup = packet[0] % 16 == header::LONG_SETUP;
        let after = statuses(&mut bench, &[packet.clone(), row.clone()]);
        assert_eq!(after[0], header::MALFORMED, "{packet:x?}");
        assert_eq!(after[1] == header::MALFORMED, is_setup, "{packet:x?}");
    }
}

#[test]
fn jumps_back_that_are_no_steps_have_a_limit_between_two_steps() {
    let mut bench = Bench::new(small());
    let mut assembly = bench.program(Accuracy::Digits(4), [1, 0]);
    let [zero, one] = ["0", "1"].map(|it| bench.constant(&mut assembly, it));
    let count_down = |label| {
        [
            Statement::Step,
            Statement::Move { to: 1, from: r(0) },
            Statement::Label(label),
            compute(1, Add(r(1), -one), Length::Prec),
            Statement::Branch {
                operands: [r(1), zero],
                comparison: Comparison::Balls(!Orders::LESS),
                target: label,
            },
        ]
    };
    assembly.statements = [0, 1, 2].map(count_down).concat();
    let program = EngineProgram::new(&bench.config, &assembly).unwrap();
    let mut load = program.load();
    load[2] = with(load[2].clone(), 1, setup::JUMP_BITS, 4);
    let responses = bench.host.link().exchange(&load).unwrap();
    assert_eq!(responses, vec![packets::accepted(); 3]);
    let rows = ["16", "17", "inf", "0"].map(|it| program.row(&[bench.given(it)]).unwrap());
    let expected = [
        header::OK,
        header::STEP_LIMIT,
        header::STEP_LIMIT,
        header::OK,
    ];
    assert_eq!(statuses(&mut bench, &rows), expected);
}
