//! The link that carries packets delivers each beat once, whatever the line does.

use std::rc::Rc;

use grossfloat_board::{Link as OperationLink, LinkError, PacketLink, SimulatedLine};
use grossfloat_constraints::Board;
use grossfloat_golden::Format;
use grossfloat_hdl::{
    Arch,
    board::packets::{PacketBoard, Pll},
    netlist::{Definition, Module},
    stream::{Description, Inputs, Outputs, Parameters, StreamDesign},
};
use grossfloat_ports::stream::{Link, Packet};
use grossfloat_testbench::Sources;

use crate::{
    faults::{FAULTS, Faulty, noise, none},
    icebreaker,
};

/// Answers each beat with the sum of all so far, so a beat lost or repeated spoils the rest.
/// A beat of all ones stops it for good.
struct RunningSum(Rc<Definition>);

impl RunningSum {
    fn new() -> Self {
        let m = Module::new("sum_fpu", "A running sum.");
        let input = Inputs::declare(&m);
        let [valid, last, stopped] = ["valid", "last", "stopped"].map(|name| m.control(name, 1));
        let total = m.control("total", 64);
        let taken = m.wire("taken", &input.valid & !&valid & !&stopped);
        m.update_when(&total, &taken, &total + &input.data);
        m.update_when(&last, &taken, &input.last);
        m.update_when(&stopped, &taken, input.data.all());
        m.update(&valid, taken | (&valid & !input.response_ready));
        let request_ready = !&valid & !stopped;
        let data = total;
        Outputs {
            valid,
            data,
            last,
            request_ready,
        }
        .declare(&m);
        Self(m.finish())
    }
}

impl StreamDesign for RunningSum {
    fn top(&self) -> &Rc<Definition> {
        &self.0
    }

    fn description(&self) -> Description {
        let format = Format::new(1000, 3, 30).unwrap();
        let mut parameters = Parameters::new(Arch::Engine, format);
        parameters.ops = Some(["add", "to_i64", "sum"].map(str::to_owned).into());
        (parameters.lanes, parameters.cores) = (Some(300), Some(7));
        parameters.window = Some(131_072);
        Description::new(parameters)
    }
}

fn line(seed: u16) -> SimulatedLine {
    let board = Board::find("icebreaker").unwrap();
    let design = PacketBoard::new(&RunningSum::new(), board.wiring(), None).unwrap();
    SimulatedLine::power_up_packets(&design, seed).unwrap()
}

/// Exchanges packets of up to `longest` beats, with the sum at `total` before them.
#[track_caller]
fn assert_sums(link: &mut impl Link, total: &mut u64, count: usize, longest: usize) {
    let mut random = fastrand::Rng::with_seed(*total);
    let mut packet = |_| {
        (0..random.usize(1..=longest))
            .map(|_| random.u64(..) & !1)
            .collect()
    };
    let packets: Vec<Packet> = (0..count).map(&mut packet).collect();
    let mut add = |beat: &u64| {
        *total = total.wrapping_add(*beat);
        *total
    };
    let expected = packets
        .iter()
        .map(|beats| beats.iter().map(&mut add).collect());
    assert_eq!(
        link.exchange(&packets).unwrap(),
        expected.collect::<Vec<Packet>>()
    );
}

#[test]
fn packets_longer_than_the_queues_cross_from_any_power_up() {
    for seed in 0..3 {
        let mut link = PacketLink::open(line(seed)).unwrap();
        assert_eq!(
            *link.parameters(),
            RunningSum::new().description().parameters
        );
        assert_sums(&mut link, &mut 0, 6, 400);
        assert_eq!(link.statistics().retries, 0);
        assert!(link.receive().is_err());
    }
}

#[test]
fn a_fault_at_any_byte_neither_loses_a_beat_nor_repeats_one() {
    let mut link = PacketLink::open_at(Faulty::new(line(0)), 0x7d7e_0000).unwrap();
    let mut total = 0;
    link.line_mut().bytes = [0, 0];
    assert_sums(&mut link, &mut total, 1, 1);
    for (direction, length) in link.line_mut().bytes.into_iter().enumerate() {
        for (place, fault) in
            (0..length).flat_map(|place| [0, 3].map(|skip| (place, FAULTS[(place + skip) % 8])))
        {
            let mut places = 0..;
            link.line_mut().damage[direction] = Box::new(move |byte| match places.next() {
                Some(now) if now == place => fault(byte),
                _ => vec![byte],
            });
            assert_sums(&mut link, &mut total, 1, 1);
        }
        link.line_mut().damage[direction] = none();
    }
    assert!(link.statistics().retries > 100);
}

#[test]
fn steady_noise_only_costs_retries() {
    let mut link = PacketLink::open_at(Faulty::new(line(0)), 1).unwrap();
    link.line_mut().damage = [noise(1, 1000), noise(2, 1000)];
    assert_sums(&mut link, &mut 0, 60, 60);
    assert!(link.statistics().retries > 10);
}

#[test]
fn a_design_that_stops_is_an_error() {
    let mut link = PacketLink::open(line(0)).unwrap();
    link.allow_silence(20_000);
    let error = link.exchange(&[vec![u64::MAX], vec![2]]).unwrap_err();
    assert!(error.to_string().contains("given nothing"), "{error}");
}

#[test]
fn a_board_that_was_configured_again_is_an_error() {
    let mut link = PacketLink::open(line(0)).unwrap();
    assert_sums(&mut link, &mut 0, 1, 3);
    *link.line_mut() = line(1);
    let error = link.exchange(&[vec![2]]).unwrap_err();
    assert!(error.to_string().contains("bitstream changed"), "{error}");
}

#[test]
fn each_host_says_what_the_other_kind_of_board_holds() {
    assert!(matches!(
        OperationLink::open(line(0)),
        Err(LinkError::Version(2))
    ));
    assert!(matches!(
        PacketLink::open(icebreaker(0)),
        Err(LinkError::Version(1))
    ));
}

#[test]
fn the_design_with_a_pll_lints_and_answers() {
    let board = Board::find("ulx3s-85f").unwrap();
    let pll = Pll::up_to(25_000_000, 75_000_000);
    let design = PacketBoard::new(&RunningSum::new(), board.wiring(), pll).unwrap();
    Sources::new(design.name(), design.files()).lint().unwrap();
    let line = SimulatedLine::power_up_packets(&design, 0).unwrap();
    assert_sums(&mut PacketLink::open(line).unwrap(), &mut 0, 3, 5);
}
