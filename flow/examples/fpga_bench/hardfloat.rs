//! Berkeley HardFloat on the same device with the same tools. docs/performance.md has the method.

use grossfloat_golden::Op;

pub const NAME: &str = "HardFloat";

pub struct Unit {
    pub ops: &'static [Op],
    pub bits: usize,
    pub luts: usize,
    pub dsps: usize,
    /// The routed clock rate, or why there is none.
    pub mhz: Result<f64, &'static str>,
    /// Both the latency and the issue interval: no unit is pipelined.
    pub cycles: usize,
}

const fn unit(
    ops: &'static [Op],
    bits: usize,
    [luts, dsps]: [usize; 2],
    mhz: Result<f64, &'static str>,
    cycles: usize,
) -> Unit {
    Unit {
        ops,
        bits,
        luts,
        dsps,
        mhz,
        cycles,
    }
}

const DIVIDER: &[Op] = &[Op::Div, Op::Sqrt];

pub const UNITS: [Unit; 8] = [
    unit(&[Op::Add], 53, [2_083, 0], Ok(30.7), 1),
    unit(&[Op::Add], 106, [3_457, 0], Ok(24.5), 1),
    unit(&[Op::Add], 265, [8_755, 0], Ok(15.2), 1),
    unit(&[Op::Mul], 53, [1_847, 9], Ok(32.4), 1),
    unit(
        &[Op::Mul],
        106,
        [4_314, 36],
        Err("not routed in 4 minutes"),
        1,
    ),
    // The LUT count is approximate.
    unit(&[Op::Mul], 265, [21_000, 225], Err("does not fit"), 1),
    unit(DIVIDER, 53, [1_791, 0], Ok(53.0), 55),
    unit(DIVIDER, 265, [5_809, 0], Ok(32.2), 267),
];
