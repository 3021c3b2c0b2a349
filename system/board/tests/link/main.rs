//! The host and the boards' designs, at the UART pins.

mod faults;
mod fuzz;
mod packets;
mod wire;

use grossfloat_board::{Line, Link, SimulatedLine};
use grossfloat_constraints::Board;
use grossfloat_golden::Format;
use grossfloat_hdl::Config;
use grossfloat_ports::{Ports, Request, Response, Stimulus, Unit};

/// Four cycles to a bit, and four operations.
fn icebreaker(seed: u16) -> SimulatedLine {
    let board = Board::find("icebreaker").unwrap();
    SimulatedLine::power_up_with_seed(&board, seed).unwrap()
}

/// Eight and a third cycles to a bit, and every operation, in a format that builds quickly.
fn small_ulx3s(seed: u16) -> SimulatedLine {
    let config = Config::new(Format::new(7, 1, 8).unwrap());
    let board = Board::find("ulx3s-85f").unwrap().with_config(config);
    SimulatedLine::power_up_with_seed(&board, seed).unwrap()
}

/// Random requests, malformed ones among them, and the model's responses.
fn cases(config: &Config, seed: u64, count: usize) -> (Vec<Request>, Vec<Response>) {
    let requests: Vec<_> = Stimulus::new(config, seed).take(count).collect();
    let responses = Ports::new(config).exchange(&requests).unwrap();
    (requests, responses)
}

#[track_caller]
fn assert_agrees(link: &mut Link<impl Line>, seed: u64, count: usize) {
    let (requests, expected) = cases(link.config(), seed, count);
    let responses = link.exchange(&requests).unwrap();
    assert_eq!(responses.len(), count);
    for (request, pair) in requests.iter().zip(responses.iter().zip(&expected)) {
        assert_eq!(pair.0, pair.1, "{request:x?}");
    }
}
