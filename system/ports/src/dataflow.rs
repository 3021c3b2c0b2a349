//! The rows of a kernel's core: their beats, the model's answers to them, and a host.
//!
//! On a [`Link`], a beat is one packet: the words of `tdata`, then one for `tlast`, and in an
//! answer one for `tuser`.

use bitvec::prelude::*;
use fastrand::Rng;
use grossfloat_golden::{Format, Kind, Number, Precision, Rounded, ValueKind};
use grossfloat_hdl::dataflow::{DataflowConfig, Figures, RowLayout};
use grossfloat_kernel::{Answer, Compiled, RowError, Verdict, dataflow::Digits, random::Generator};

use crate::{
    UnitError,
    stream::{Link, Packet, Sample},
};

/// By their codes in `tuser`. The last is a malformed row's too.
const VERDICTS: [Verdict; 4] = [
    Verdict::Ok,
    Verdict::StepLimit,
    Verdict::Uncertain,
    Verdict::BadIndex,
];
/// The [`Sample::note`] of a row in which a column holds no number. Any other's is its status.
pub const MALFORMED: &str = "malformed";
/// The turns that the library's own loops may take, which are no steps.
const LIBRARY_TURNS: u64 = 100_000;
/// A random row that takes more steps is drawn again, so many times at most.
const MOST_RANDOM_STEPS: u32 = 500;
const MOST_DRAWS: usize = 16;

/// How one core's rows lie in its beats.
#[derive(Clone, Copy)]
pub struct Beats<'a> {
    config: &'a DataflowConfig,
    layout: RowLayout,
}

impl<'a> Beats<'a> {
    pub fn new(config: &'a DataflowConfig) -> Self {
        let layout = config.layout();
        Self { config, layout }
    }

    /// The beat of a row whose numbers are rounded as the kernel's inputs are.
    pub fn request(&self, row: &[Rounded], is_last: bool) -> Result<Packet, RowError> {
        let (found, wanted, format) = (row.len(), self.layout.inputs, self.config.format());
        if found != wanted {
            return Err(RowError::Count { found, wanted });
        }
        let mut words = vec![0; self.layout.input_bits().div_ceil(64)];
        let fields = words
            .view_bits_mut::<Lsb0>()
            .chunks_mut(self.layout.input_stride);
        for (field, Rounded { value, .. }) in fields.zip(row) {
            if value.format() != format {
                return Err(RowError::Format(format));
            } else if !self.config.spec().doubles {
                value.pack_into(field);
            } else if value.is_finite() {
                // A short digit rounds the largest doubles up to 2^1024, and so will the core.
                field.store_le(value.to_f64().clamp(f64::MIN, f64::MAX).to_bits());
            } else {
                field.store_le(value.to_f64().to_bits());
            }
        }
        words.push(is_last.into());
        Ok(words)
    }

    /// The row that a core finds in a beat, unless it is malformed.
    fn row(&self, request: &[u64]) -> Option<Vec<Rounded>> {
        let (config, format) = (self.config, self.config.format());
        let precision = Precision::full(format).with_digits(config.digits()).ok()?;
        let number = |field: &BitSlice<u64>| match config.spec().doubles {
            true => Some(precision.from_f64(field.load_le())),
            false => Some(precision.round(&Number::unpack(format, field).ok()?)),
        };
        let fields = request.view_bits::<Lsb0>().chunks(self.layout.input_stride);
        fields.take(self.layout.inputs).map(number).collect()
    }

    /// The beat of an answer, or of a malformed row.
    fn response(&self, answer: Option<&Answer>, last: u64) -> Packet {
        let mut words = vec![0; self.layout.output_bits().div_ceil(64)];
        let fields = words
            .view_bits_mut::<Lsb0>()
            .chunks_mut(self.layout.output_stride);
        for (field, number) in fields.zip(answer.iter().flat_map(|it| &it.outputs)) {
            match self.config.spec().doubles_out {
                true => field.store_le(Precision::full(number.format()).to_f64(number).value),
                false => number.pack_into(field),
            }
        }
        let status = answer.and_then(|it| VERDICTS.iter().position(|known| *known == it.status));
        let digits = answer.filter(|_| self.layout.user_bits > RowLayout::STATUS_BITS);
        let user = digits.map_or(0, |it| it.digits << RowLayout::STATUS_BITS)
            | status.unwrap_or(VERDICTS.len() - 1);
        words.extend([last, user as u64]);
        words
    }

    /// What a core's beat says.
    pub fn answer(&self, response: &[u64]) -> Result<Answer, UnitError> {
        let data_words = self.layout.output_bits().div_ceil(64);
        let Some((data, &[_, user])) = response.split_at_checked(data_words) else {
            return Err(UnitError::Unreadable("it is no beat of this core".into()));
        };
        let (format, status) = (
            self.config.format(),
            VERDICTS[user as usize % VERDICTS.len()],
        );
        let number = |field: &BitSlice<u64>| match self.config.spec().doubles_out {
            true => Ok(of_double(format, field.load_le())),
            false => {
                Number::unpack(format, field).map_err(|it| UnitError::Unreadable(it.to_string()))
            }
        };
        let count = if status == Verdict::Ok {
            self.layout.outputs
        } else {
            0
        };
        let fields = data.view_bits::<Lsb0>().chunks(self.layout.output_stride);
        let outputs = fields.take(count).map(number).collect::<Result<_, _>>()?;
        let digits = match self.config.graph().digits {
            Digits::Fixed(digits) => digits,
            Digits::Bits(_) => user as usize >> RowLayout::STATUS_BITS,
        };
        Ok(Answer::new(status, digits, outputs))
    }

    /// The row's numbers, for a message.
    pub fn describe(&self, request: &[u64]) -> String {
        let texts = |row: Vec<Rounded>| {
            row.iter()
                .map(|it| it.value.to_string())
                .collect::<Vec<_>>()
        };
        self.row(request)
            .map_or(MALFORMED.to_owned(), |row| texts(row).join(", "))
    }

    /// Runs rows at the core's full rate, and gives `each` their answers in order. An error in
    /// `rows` ends the run, after the answers to the rows before it.
    pub fn run<E: From<UnitError> + From<RowError>>(
        &self,
        link: &mut dyn Link,
        figures: &Figures,
        rows: impl Iterator<Item = Result<Vec<Rounded>, E>>,
        mut each: impl FnMut(Answer) -> Result<(), E>,
    ) -> Result<(), E> {
        link.allow_silence(longest_silence(self.config, figures));
        let (mut due, mut ended) = (0, Ok(()));
        for row in rows {
            match row.and_then(|row| Ok(self.request(&row, true)?)) {
                Ok(request) => link.send(&request)?,
                Err(error) => {
                    ended = Err(error);
                    break;
                }
            }
            if due > 2 * figures.capacity {
                each(self.answer(&link.receive()?)?)?;
            } else {
                due += 1;
            }
        }
        (0..due).try_for_each(|_| each(self.answer(&link.receive()?)?))?;
        ended
    }
}

/// The largest numbers of a narrow range round up out of it.
fn of_double(format: Format, bits: u64) -> Number {
    let own = Precision::full(format).from_f64(bits);
    match own.is_exact() {
        true => own.value,
        false => Precision::full(format.widened()).from_f64(bits).value,
    }
}

/// The cycles for which a sound core may neither take a row nor give an answer.
pub fn longest_silence(config: &DataflowConfig, figures: &Figures) -> u64 {
    let turns = u64::from(config.compiled().options().max_steps) + LIBRARY_TURNS;
    let cycles: usize = figures.turns.iter().sum();
    turns * cycles as u64 + 4 * figures.latency as u64 + 1000
}

/// A seeded source of beats, with the model's answers. Some are malformed, and most have rubbish
/// in the bits that a core must ignore.
pub struct Samples<'a> {
    beats: Beats<'a>,
    /// The kernel with a low limit of steps, if its own is high.
    impatient: Option<Compiled>,
    rng: Rng,
    generator: Generator,
}

impl<'a> Samples<'a> {
    pub fn new(config: &'a DataflowConfig, seed: u64) -> Self {
        let mut options = *config.compiled().options();
        let may_be_long = options.max_steps > MOST_RANDOM_STEPS && !config.graph().rings.is_empty();
        options.max_steps = MOST_RANDOM_STEPS;
        Self {
            beats: Beats::new(config),
            impatient: may_be_long
                .then(|| config.kernel().compile(options).ok())
                .flatten(),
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
        let run = |compiled: &Compiled, request: &[u64]| {
            let row = beats.row(request)?;
            Some(
                compiled
                    .interpreter()
                    .run(&row)
                    .expect("the row is the kernel's")
                    .clone(),
            )
        };
        let mut request = self.data();
        for _ in 0..MOST_DRAWS {
            match self.impatient.as_ref().and_then(|it| run(it, &request)) {
                Some(answer) if answer.status == Verdict::StepLimit => request = self.data(),
                _ => break,
            }
        }
        let answer = run(beats.config.compiled(), &request);
        request.push(last);
        Sample {
            note: answer
                .as_ref()
                .map_or(MALFORMED, |it| it.status.name())
                .to_owned(),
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
            let ignored = match number.kind() {
                Kind::Finite => format.max_bits() - number.len() * format.digit_bits(),
                // Only the sign and the kind count.
                _ => meant - 3,
            };
            field[ignored..meant].clone_from_bitslice(&packed[ignored..]);
        }
        words
    }
}
