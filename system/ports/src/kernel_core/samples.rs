//! Random rows for a kernel's core.

use bitvec::prelude::*;
use fastrand::Rng;
use grossfloat_golden::{Format, Precision, ValueKind};
use grossfloat_hdl::kernel_core::CoreConfig;
use grossfloat_kernel::{Verdict, random::Generator};

use super::{Beats, unused_bits};
use crate::stream::{Packet, Sample};

/// The [`Sample::note`] of a row in which a column holds no number. Any other's is its status.
pub const MALFORMED: &str = "malformed";
/// The note of a row that is `ok`, and took more than its first pass.
pub const RAISED: &str = "ok, with more digits";
/// A random row that takes more steps is drawn again, so many times at most.
const MOST_RANDOM_STEPS: u32 = 500;
const MOST_DRAWS: usize = 16;

/// A seeded source of beats, with the model's answers. Some are malformed, and most have rubbish
/// in the bits that a core must ignore.
pub struct Samples<'a> {
    beats: Beats<'a>,
    rng: Rng,
    generator: Generator,
}

impl<'a> Samples<'a> {
    pub fn new(config: &'a CoreConfig, seed: u64) -> Self {
        Self {
            beats: Beats::new(config),
            rng: Rng::with_seed(seed),
            generator: Generator::new(config.format(), !seed),
        }
    }

    /// The last of them has `tlast`, and so do some others.
    pub fn take(&mut self, count: usize) -> Vec<Sample> {
        (1..=count).map(|at| self.sample(at == count)).collect()
    }

    fn sample(&mut self, is_last: bool) -> Sample {
        let (beats, last) = (self.beats, u64::from(is_last || self.rng.u8(..4) == 0));
        let run = |steps: u32, request: &[u64]| {
            let mut model = beats.config.compiled().interpreter().within(steps);
            Some(
                model
                    .run(&beats.row(request)?)
                    .expect("the row is the kernel's")
                    .clone(),
            )
        };
        let has_high_limit = beats.config.compiled().options().max_steps > MOST_RANDOM_STEPS;
        let is_long = |request: &[u64]| {
            run(MOST_RANDOM_STEPS, request).is_some_and(|it| it.status == Verdict::StepLimit)
        };
        let mut request = self.data();
        for _ in 0..MOST_DRAWS {
            if !(has_high_limit && is_long(&request)) {
                break;
            }
            request = self.data();
        }
        let answer = run(u32::MAX, &request);
        request.push(last);
        let first = beats
            .config
            .spec()
            .bits
            .map(|_| beats.config.compiled().options().starting_digits());
        let note = match &answer {
            None => MALFORMED,
            Some(it)
                if it.status == Verdict::Ok && first.is_some_and(|first| it.digits > first) =>
            {
                RAISED
            }
            Some(it) => it.status.name(),
        };
        Sample {
            note: note.to_owned(),
            request,
            response: beats.response(answer.as_ref(), last),
        }
    }

    fn data(&mut self) -> Packet {
        let Beats { config, layout } = self.beats;
        let (format, rng) = (config.format(), &mut self.rng);
        let mut words: Packet = (0..layout.input_bits().div_ceil(64))
            .map(|_| rng.u64(..))
            .collect();
        let all = words.view_bits_mut::<Lsb0>();
        all[layout.input_bits()..].fill(false);
        if layout.has_marks && rng.bool() {
            all[layout.value_bits()..][..layout.inputs].fill(false);
        }
        let (is_plain, spoiled) = (rng.bool(), rng.usize(..16 * layout.inputs.max(1)));
        let source = if config.spec().doubles {
            Format::default()
        } else {
            format
        };
        let source = Precision::full(source);
        let columns = all
            .chunks_mut(layout.input_stride)
            .zip(self.generator.row(layout.inputs));
        for (_, (field, text)) in columns.enumerate().filter(|it| it.0 != spoiled) {
            // Most kernels are meant for numbers near 1.
            let integer: Vec<_> = (0..=source.bits() / 64).map(|_| rng.u64(..)).collect();
            let scale = rng.i64(-1..=2) - 64 * integer.len() as i64;
            let plain = source.from_parts(rng.bool(), &integer, scale);
            let number = source
                .parse(&text)
                .ok()
                .filter(|_| !is_plain)
                .unwrap_or(plain)
                .value;
            if config.spec().doubles {
                field.store_le(number.to_f64().to_bits());
                continue;
            }
            let (packed, meant) = (number.pack(), ValueKind::Number.packed_bits(format));
            let ignored = unused_bits(&number);
            field[ignored..meant].clone_from_bitslice(&packed[ignored..]);
        }
        words
    }
}
