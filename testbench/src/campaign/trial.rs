//! The part of a campaign between two power-ups.

use crate::Traffic;

/// The requests under one pattern of pauses.
pub(crate) const BURST: usize = 256;

pub(crate) const fn pauses(gaps: u8, stalls: u8, longest_pause: u16) -> Traffic {
    Traffic {
        gaps,
        stalls,
        longest_pause,
        ready_waits_for_valid: false,
    }
}

const STEADY: Traffic = pauses(0, 0, 0);
/// One for each burst. The long stalls fill every queue.
pub(crate) const TRAFFIC: [Traffic; 8] = [
    pauses(32, 32, 3),
    pauses(0, 2, 120),
    STEADY,
    Traffic {
        ready_waits_for_valid: true,
        ..STEADY
    },
    STEADY,
    pauses(8, 0, 30),
    STEADY,
    STEADY,
];

/// One trial. All that happens in it follows from these, so it can be played again.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The first trial starts with a case of every class, so that a short run is wide too.
    pub index: u64,
    pub seed: u64,
    /// The responses to compare.
    pub count: usize,
    /// The first and the last cycle of a waveform, if the simulation writes one.
    pub traced: (u64, u64),
}

impl Trial {
    pub(super) const LONGEST: u64 = (BURST * TRAFFIC.len()) as u64;

    /// The pauses and the number of requests of each burst.
    pub fn bursts(&self) -> impl Iterator<Item = (Traffic, usize)> + use<> {
        let count = self.count;
        let sizes = (0..count).step_by(BURST);
        (TRAFFIC.into_iter().cycle()).zip(sizes.map(move |first| BURST.min(count - first)))
    }
}
