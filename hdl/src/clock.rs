//! A clock to pipeline to, and the delays of the devices that it may run on.

use std::{fmt, str::FromStr};

use serde_json::Number;

use crate::netlist::Delays;

/// The logic of a family of FPGAs, as far as its speed goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fabric {
    /// Lattice ECP5, at its slowest grade.
    #[default]
    Ecp5,
    /// Lattice iCE40 UltraPlus.
    Ice40Up,
    Ice40Hx,
    Ice40Lp,
}

/// A clock rate on a fabric.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Clock {
    hertz: u64,
    fabric: Fabric,
}

/// A clock that no hardware can be built for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ClockError {
    #[error("the clock is {0} MHz, but must be a number from 0.001 up")]
    Rate(String),
    #[error("unknown fabric {0:?}; expected {names}", names = Fabric::ALL.map(Fabric::name).join(", "))]
    Fabric(String),
    #[error(
        "a clock of {} MHz is out of reach: the highest on offer for this unit on {} is {} MHz",
        asked.mhz(), asked.fabric, highest.mhz()
    )]
    OutOfReach { asked: Clock, highest: Clock },
}

impl Clock {
    pub fn new(mhz: f64, fabric: Fabric) -> Result<Self, ClockError> {
        if !(mhz.is_finite() && mhz >= 0.001) {
            return Err(ClockError::Rate(mhz.to_string()));
        }
        let hertz = (mhz * 1e6).round() as u64;
        Ok(Self { hertz, fabric })
    }

    /// The highest whole number of MHz, or of kHz below that, that leaves a path this long its time.
    pub(crate) fn allowing(period_ns: f64, fabric: Fabric) -> Self {
        let hertz = (1e9 / period_ns) as u64;
        let unit = if hertz < 1_000_000 { 1_000 } else { 1_000_000 };
        Self {
            hertz: hertz - hertz % unit,
            fabric,
        }
    }

    pub fn mhz(self) -> f64 {
        self.hertz as f64 / 1e6
    }

    pub fn fabric(self) -> Fabric {
        self.fabric
    }

    /// The `clock` and the `fabric` of a manifest.
    pub(crate) fn record(clock: Option<Self>) -> (Option<Number>, Option<String>) {
        let mhz = clock.and_then(|clock| Number::from_f64(clock.mhz()));
        (mhz, clock.map(|clock| clock.fabric.to_string()))
    }

    /// The inverse of [`Self::record`].
    pub(crate) fn recorded(
        mhz: Option<&Number>,
        fabric: Option<&str>,
    ) -> Result<Option<Self>, ClockError> {
        let on_fabric = |mhz| Self::new(mhz, fabric.map_or(Ok(Fabric::default()), str::parse)?);
        mhz.and_then(Number::as_f64).map(on_fabric).transpose()
    }

    pub(crate) fn period_ns(self) -> f64 {
        1e9 / self.hertz as f64
    }
}

impl Fabric {
    pub const ALL: [Self; 4] = [Self::Ecp5, Self::Ice40Up, Self::Ice40Hx, Self::Ice40Lp];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Ecp5 => "ecp5",
            Self::Ice40Up => "ice40-up",
            Self::Ice40Hx => "ice40-hx",
            Self::Ice40Lp => "ice40-lp",
        }
    }

    pub(crate) fn delays(self) -> Delays {
        self.constants().into()
    }

    /// In the order of the fields of [`Delays`], as `scheduler/tests.rs` finds them.
    pub(crate) fn constants(self) -> [f64; Delays::COUNT] {
        self.vendor()
            .delays()
            .expect("every fabric has been fitted")
    }
}

impl FromStr for Fabric {
    type Err = ClockError;

    fn from_str(text: &str) -> Result<Self, ClockError> {
        Self::ALL
            .into_iter()
            .find(|fabric| fabric.name().eq_ignore_ascii_case(text.trim()))
            .ok_or_else(|| ClockError::Fabric(text.to_owned()))
    }
}

impl fmt::Display for Fabric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
