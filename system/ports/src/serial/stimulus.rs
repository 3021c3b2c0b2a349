//! Random packets, sound and spoiled.

use fastrand::Rng;
use grossfloat_golden::{Kind, Number, Op, Reduction, Request};
use grossfloat_hdl::{
    Config, Field,
    serial::{
        SerialConfig,
        packet::{BLOCK_DIGITS, MATMUL, header, number, shape},
    },
};

use super::{
    beats::{get, put},
    encode::{Block, request},
    model::{Flaw, expected},
};
use crate::{
    Malformed, Ports, Stimulus, Task,
    stimulus::Terms,
    stream::{Packet, Sample},
};

/// An endless supply of packets that depends on the configuration and the seed alone.
pub struct PacketStimulus {
    config: SerialConfig,
    rng: Rng,
    terms: Terms,
    /// Of a parallel unit with every operation.
    ports: Ports,
    operations: Stimulus,
}

impl PacketStimulus {
    pub fn new(config: &SerialConfig, seed: u64) -> Self {
        let (mut rng, parallel) = (Rng::with_seed(seed), Config::new(config.format()));
        Self {
            config: config.clone(),
            terms: Terms::new(config.format(), config.window(), rng.u64(..)),
            ports: Ports::new(&parallel),
            operations: Stimulus::new(&parallel, rng.u64(..)),
            rng,
        }
    }

    pub fn operation(&mut self, op: Op) -> Request {
        loop {
            if let Ok(request) = self.ports.operation(&self.operations.draft_of(op).request) {
                return request;
            }
        }
    }

    /// A sound request for the operation, the reduction or the block of this code.
    pub fn sound(&mut self, code: u8) -> Packet {
        match (Op::from_code(code), Reduction::from_code(code)) {
            (Some(op), _) => request(&Task::Operation(self.operation(op))),
            (_, Some(reduction)) => request(&Task::Reduction(self.terms.reduction(reduction))),
            _ => self.block(),
        }
    }

    /// The codes that the unit knows.
    pub fn codes(&self) -> Vec<u8> {
        let blocks = self.config.has_reduction(Reduction::Dot).then_some(MATMUL);
        let ops = self.config.signatures().map(|op| op.code);
        ops.chain(blocks).collect()
    }

    fn block(&mut self) -> Packet {
        let (lanes, most) = (self.config.lanes(), self.config.format().max_digits());
        let rng = &mut self.rng;
        let mut few = |most: usize| 1 + (rng.usize(..most) >> rng.u8(..3));
        let (row_len, column_len) = (few(most.min(9)), few(most.min(9)));
        let (mut terms, mut passes, width) = (few(6), few(3), few(4));
        if rng.u8(..32) == 0 {
            // The memories are full, or one entry too small.
            (terms, passes) = (BLOCK_DIGITS / row_len.max(column_len) + rng.usize(..2), 1);
        }
        let mut lines = |count, len| -> Vec<Vec<Number>> {
            (0..count).map(|_| self.terms.line(terms, len)).collect()
        };
        let lines = [lines(passes * lanes, row_len), lines(width, column_len)];
        let [rows, columns] =
            (lines.each_ref()).map(|of| Vec::from_iter(of.iter().map(Vec::as_slice)));
        let block = Block {
            rows: &rows,
            columns: &columns,
            precision: self.terms.precision(),
        };
        block.request(lanes)
    }

    /// Fills every bit of a sound packet that the unit must ignore with rubbish.
    pub fn untidy(&mut self, packet: &mut [u64]) {
        let low = |width| Field { lsb: 0, width };
        let mut keep = |beat: &mut u64, fields: &[Field]| {
            let restore = |rubbish, field: &Field| put(rubbish, *field, get(*beat, *field));
            *beat = fields.iter().fold(self.rng.u64(..), restore);
        };
        let op = Op::from_code(get(packet[0], header::OP) as u8);
        let heads = heads(packet);
        if op != Some(Op::Scale) {
            keep(&mut packet[0], &[header::OP, header::MODE, header::DIGITS]);
        }
        match (op, heads.first()) {
            (Some(Op::FromF32), _) => keep(&mut packet[1], &[low(32)]),
            (_, Some(2)) => keep(
                &mut packet[1],
                &[
                    shape::TERMS,
                    shape::PASSES,
                    shape::ROW_LEN,
                    shape::COLUMN_LEN,
                ],
            ),
            _ => {}
        }
        let fields = [number::LEN, number::KIND, number::SIGN, number::EXPONENT];
        for at in heads {
            let (is_finite, len) = (is_finite(packet[at]), get(packet[at], number::LEN));
            keep(&mut packet[at], &fields[..3 + usize::from(is_finite)]);
            let bits = usize::from(is_finite) * self.config.format().digit_bits();
            for digit in &mut packet[at + 1..=at + len as usize] {
                keep(digit, [low(bits)].get(..bits.min(1)).unwrap_or(&[]));
            }
        }
    }

    /// Gives a sound packet a flaw, if it has a part that can go wrong in that way.
    pub fn spoil(&mut self, packet: &mut Packet, flaw: Flaw) {
        let (format, known) = (self.config.format(), self.codes());
        let (rng, most) = (&mut self.rng, format.max_digits() as u64);
        let mut heads = heads(packet);
        heads.retain(|at| flaw == Flaw::Field(Malformed::Len) || is_finite(packet[*at]));
        let bad_length = |rng: &mut Rng, field: Field| {
            let past = rng.u64(most + 1..1 << field.width);
            [0, most + 1, past][rng.usize(..3)]
        };
        let (at, field, value) = match (flaw, rng.choice(heads)) {
            (Flaw::Field(Malformed::Op), _) => {
                let mut codes = std::iter::repeat_with(|| rng.u8(..) >> (3 * rng.u8(..2)));
                let unknown = codes.find(|code| !known.contains(code));
                (0, header::OP, unknown.unwrap_or(u8::MAX).into())
            }
            (Flaw::Field(Malformed::Mode), _) => {
                (0, header::MODE, [5, 7, rng.u64(8..16)][rng.usize(..3)])
            }
            (Flaw::Field(Malformed::Digits), _) => {
                (0, header::DIGITS, bad_length(rng, header::DIGITS))
            }
            (Flaw::Field(Malformed::Len), Some(at)) => {
                (at, number::LEN, bad_length(rng, number::LEN))
            }
            (Flaw::Field(Malformed::LeadingBit), Some(at)) => {
                let lsb = format.digit_bits() - 1;
                (at + 1, Field { lsb, width: 1 }, 0)
            }
            (Flaw::Field(Malformed::Exponent), Some(at)) => {
                let (emin, emax) = (format.emin(), format.emax());
                let far = 1 << rng.u32(format.exp_bits()..32);
                let exponent = [emin - 1, emin - 2, emax + 1, far][rng.usize(..4)];
                (at, number::EXPONENT, exponent as u64)
            }
            (Flaw::Shape, Some(_)) if get(packet[0], header::OP) == u64::from(MATMUL) => {
                (1, [shape::TERMS, shape::PASSES][rng.usize(..2)], 0)
            }
            (Flaw::CutShort, _) => return packet.truncate(rng.usize(1..packet.len().max(2))),
            (Flaw::TooLong, _) => {
                let again = packet[..rng.usize(1..=packet.len())].to_vec();
                return packet.extend(again);
            }
            _ => return,
        };
        packet[at] = put(packet[at], field, value);
    }

    /// Flips a few bits anywhere, or turns the operands into noise.
    pub fn damage(&mut self, packet: &mut [u64]) {
        let rng = &mut self.rng;
        if rng.u8(..4) == 0 {
            packet[rng.usize(..2)..].fill_with(|| rng.u64(..));
        }
        for _ in 0..rng.u8(1..4) {
            packet[rng.usize(..packet.len())] ^= 1 << rng.u8(..48);
        }
    }
}

fn is_finite(head: u64) -> bool {
    get(head, number::KIND) == Kind::Finite as u64
}

/// Where the numbers of a sound packet start.
fn heads(packet: &[u64]) -> Vec<usize> {
    let code = get(packet[0], header::OP) as u8;
    let has_numbers = Op::from_code(code).is_none_or(|op| op.number_operands() > 0);
    let first = has_numbers.then_some(1 + usize::from(code == MATMUL));
    let next = |at: &usize| Some(at + 1 + get(*packet.get(*at)?, number::LEN) as usize);
    let heads = std::iter::successors(first, next);
    heads.take_while(|at| *at < packet.len()).collect()
}

/// A few dozen requests with their responses, short enough for a slow simulator.
pub fn samples(config: &SerialConfig) -> Vec<Sample> {
    const FLAWS: [(Flaw, &str); 4] = [
        (Flaw::Field(Malformed::Op), "an unknown operation"),
        (Flaw::Field(Malformed::Digits), "a precision out of range"),
        (Flaw::CutShort, "a packet that is cut short"),
        (Flaw::TooLong, "a packet with beats to spare"),
    ];
    let mut stimulus = PacketStimulus::new(config, 1);
    let (codes, digit_bits) = (stimulus.codes(), config.format().digit_bits());
    let mut brief = |code| {
        // A division makes a pass over its operands for each bit of its result.
        let iterates = [Op::Div, Op::Sqrt].map(Op::code).contains(&code);
        let cost = |packet: &Packet| match iterates {
            true => get(packet[0], header::DIGITS) as usize * digit_bits * (packet.len() + 8),
            false => packet.len().pow(2) / 4,
        };
        let mut packets = std::iter::repeat_with(|| stimulus.sound(code)).take(1000);
        let packet = packets.find(|packet| cost(packet) < 2000);
        packet.unwrap_or_else(|| stimulus.sound(code))
    };
    let name = |code| {
        let op = config.signatures().find(|op| op.code == code);
        op.map_or("a block of a matrix product", |op| op.name)
    };
    let sound = codes.iter().cycle().take(codes.len().max(16) * 2);
    let mut requests: Vec<_> = sound.map(|&code| (name(code), brief(code))).collect();
    for (index, (flaw, note)) in FLAWS.into_iter().enumerate() {
        let mut packet = requests[0].1.clone();
        stimulus.spoil(&mut packet, flaw);
        requests.insert(1 + 5 * index, (note, packet));
    }
    let sample = |(note, request): (&str, Packet)| Sample {
        note: note.to_owned(),
        response: expected(config, &request),
        request,
    };
    requests.into_iter().map(sample).collect()
}
