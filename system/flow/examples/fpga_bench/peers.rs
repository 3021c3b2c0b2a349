//! Berkeley HardFloat and FloPoCo on the same device with the same tools. docs/measurements.md has the method.

use grossfloat_golden::Op;

pub const HARDFLOAT: &str = "HardFloat";
pub const FLOPOCO: &str = "FloPoCo";

pub struct Unit {
    pub maker: &'static str,
    pub ops: &'static [Op],
    pub bits: usize,
    pub luts: usize,
    pub dsps: usize,
    /// The routed clock rate, or why there is none.
    pub mhz: Result<f64, &'static str>,
    pub latency: usize,
    pub interval: usize,
}

/// None of its units is pipelined.
const fn hardfloat(
    ops: &'static [Op],
    bits: usize,
    [luts, dsps]: [usize; 2],
    mhz: Result<f64, &'static str>,
    cycles: usize,
) -> Unit {
    Unit {
        maker: HARDFLOAT,
        ops,
        bits,
        luts,
        dsps,
        mhz,
        latency: cycles,
        interval: cycles,
    }
}

/// A pipelined unit for binary64.
const fn flopoco(ops: &'static [Op], area: [usize; 2], mhz: f64, latency: usize) -> Unit {
    Unit {
        maker: FLOPOCO,
        interval: 1,
        ..hardfloat(ops, 53, area, Ok(mhz), latency)
    }
}

const DIVIDER: &[Op] = &[Op::Div, Op::Sqrt];

pub const UNITS: [Unit; 13] = [
    hardfloat(&[Op::Add], 53, [2_083, 0], Ok(30.7), 1),
    hardfloat(&[Op::Add], 106, [3_457, 0], Ok(24.5), 1),
    hardfloat(&[Op::Add], 265, [8_755, 0], Ok(15.2), 1),
    hardfloat(&[Op::Mul], 53, [1_847, 9], Ok(32.4), 1),
    hardfloat(
        &[Op::Mul],
        106,
        [4_314, 36],
        Err("not routed in 4 minutes"),
        1,
    ),
    // The LUT count is approximate.
    hardfloat(&[Op::Mul], 265, [21_000, 225], Err("does not fit"), 1),
    hardfloat(DIVIDER, 53, [1_791, 0], Ok(53.0), 55),
    hardfloat(DIVIDER, 265, [5_809, 0], Ok(32.2), 267),
    flopoco(&[Op::Add], [1_199, 0], 49.1, 3),
    flopoco(&[Op::Add], [1_466, 0], 90.1, 8),
    flopoco(&[Op::Add], [1_085, 0], 142.7, 13),
    flopoco(&[Op::Mul], [2_891, 12], 75.2, 4),
    flopoco(&[Op::Mul], [2_847, 12], 101.0, 7),
];
