//! Runs from reset, in which every lemma must hold and every cover must be reached.

use grossfloat_hdl::kernel_core::CoreConfig;
use grossfloat_ports::kernel_core::Samples;

use crate::{
    induction::{Covers, Lemmas},
    simulation::Simulation,
};

pub struct Beat {
    pub data: Vec<u64>,
    pub last: bool,
}

/// Random rows for a core.
pub fn rows(config: &CoreConfig, count: usize) -> Vec<Beat> {
    let beat = |mut data: Vec<u64>| Beat {
        last: data.pop() == Some(1),
        data,
    };
    let samples = Samples::new(config, 1).take(count);
    samples.into_iter().map(|it| beat(it.request)).collect()
}

/// Packets of 64-bit beats.
pub fn packets(packets: &[Vec<u64>]) -> Vec<Beat> {
    let beats = |packet: &Vec<u64>| {
        let beat = |(&word, at)| Beat {
            data: vec![word],
            last: at == packet.len(),
        };
        Vec::from_iter(packet.iter().zip(1..).map(beat))
    };
    packets.iter().flat_map(beats).collect()
}

/// Offers the beats, while the output stalls in long stretches. The followed row or place is `followed`.
pub fn reach_covers(parts: &[Lemmas], beats: &[Beat], followed: usize) {
    const STRETCH: usize = 1000;
    const MOST_CYCLES: usize = 20_000;
    for part in parts {
        let port = |name: &str| part.circuit.probe(name);
        let mut run = Simulation::new(&part.circuit, port("rst")[0], None);
        for name in ["lemma.base", "lemma.place"] {
            run.set(&port(name), (0..32).map(|at| followed >> at & 1 == 1));
        }
        run.set(&port("s_axis_tkeep"), std::iter::repeat(true));
        let (mut covers, mut beats) = (Covers::of(part), beats.iter().peekable());
        for cycle in 0.. {
            assert!(cycle < MOST_CYCLES, "not reached: {:?}", covers.left());
            if let Some(beat) = beats.peek() {
                let bits = |word: &u64| Vec::from_iter((0..64).map(|at| word >> at & 1 == 1));
                run.set(&port("s_axis_tdata"), beat.data.iter().flat_map(bits));
                run.set(&port("s_axis_tlast"), [beat.last]);
            }
            run.set(&port("s_axis_tvalid"), [beats.peek().is_some()]);
            run.set(&port("m_axis_tready"), [cycle / STRETCH % 2 == 1]);
            covers.observe(&mut run);
            if covers.left().is_empty() {
                break;
            }
            beats.next_if(|_| run.bit(port("s_axis_tready")[0]));
            run.tick();
        }
    }
}
