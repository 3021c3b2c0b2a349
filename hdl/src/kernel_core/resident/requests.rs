//! The engine's request packets: the program, and then one for each row.

use grossfloat_golden::{Format, Kind, ValueKind};

use super::{Beat, Shell};
use crate::{
    Field,
    engine::layout::{header, number},
    interface::bits_for,
    kernel_core::{
        config::Resident,
        flow::{Waiting, queued},
    },
    netlist::{Bundle, Module, Signal, any, bundle, concat},
    operators::{Operation, Value},
    parts::{
        signed_exceeds,
        wiring::{Wiring, set_or_clear},
    },
    stream::BEAT_BITS,
};

/// With so many, a format holds every double.
const DOUBLE_EXPONENT_BITS: u32 = 12;

bundle! {
    /// A row's header, or one of its numbers.
    struct Item {
        is_header: Signal,
        ends_row: Signal,
        /// The row's `tlast`, or whether the number is inexact.
        mark: Signal,
        is_malformed: Signal,
        sign: Signal,
        kind: Signal,
        len: Signal,
        exponent: Signal,
        digits: Signal,
    }
}

/// A row may enter while `is_open` holds, and the engine takes a beat while `is_taken` does.
pub(super) fn beats(
    shell: &Shell,
    engine: &Resident,
    rows: (&Waiting, &Signal),
    is_open: &Signal,
    is_taken: &Signal,
) -> Beat {
    let m = shell.m;
    let valid = m.control("request_valid", 1);
    let advances = m.wire("advances", !&valid | is_taken);
    let (program, is_loaded) = program(m, &engine.packets, &advances);
    let (source, item, time) = items(shell, rows, is_open);
    let queue = queued(m, &shell.timing, &source, &item.packed(), time);
    let moves = m.wire("moves", &advances & &is_loaded);
    let row = packets(shell, &queue.waiting, &item.unpacked(&queue.head), &moves);
    let next = row.or_else(&is_loaded, &program);
    m.update_when(&valid, &advances, next.valid);
    Beat {
        valid,
        last: m.register_when("request_last", &advances, next.last),
        data: m.register_when("request_data", &advances, next.data),
    }
}

/// Also says when its last beat has gone.
fn program(m: &Module, packets: &[Vec<u64>], advances: &Signal) -> (Beat, Signal) {
    m.section("Send the program once after a reset.");
    let beats = packets.concat();
    let address = m.control("address", bits_for(beats.len()));
    let [valid, is_loaded] = ["program_valid", "is_loaded"].map(|it| m.control(it, 1));
    let is_read = m.wire("is_read", address.is(beats.len() as u64));
    m.update_when(&address, advances & !&is_read, address.plus(1));
    m.update_when(&valid, advances, !&is_read);
    m.update_when(&is_loaded, advances, is_read);
    let ends = packets.iter().scan(0, |end, packet| {
        *end += packet.len() as u64;
        Some(address.is(*end - 1))
    });
    let beat = Beat {
        valid,
        last: m.register_when("program_last", advances, any(ends)),
        data: m.register_when(
            "program",
            advances,
            m.table("program_rom", &address, BEAT_BITS, &beats),
        ),
    };
    (beat, is_loaded)
}

/// Their handshake, and each as it is so many cycles after that.
fn items(
    shell: &Shell,
    (entrance, row): (&Waiting, &Signal),
    is_open: &Signal,
) -> (Waiting, Item, usize) {
    let (m, layout) = (shell.m, shell.config.layout());
    m.section("Take a row apart: first its header, and then a column at a time.");
    let source = Waiting::new(m, "item", m.control("is_full", 1));
    m.drive(&entrance.ready, is_open & !&source.valid);
    let steps = m.wire("steps", source.moves());
    let [is_header, column] = [("is_header", 1), ("column", bits_for(layout.inputs).max(1))]
        .map(|(name, bits)| m.state(name, bits));
    let ends_row = m.wire("ends_row", column.is(layout.inputs as u64));
    set_or_clear(m, &source.valid, entrance.moves(), &steps & &ends_row);
    let changes = m.wire("changes", !&source.valid | steps);
    m.update_when(&is_header, &changes, !&source.valid);
    m.update_when(&column, &changes, column.plus(1).when(&source.valid));

    let shifted = |name: &str, loaded: Signal, step: usize, enable: Signal| {
        let register = m.state(name, loaded.width());
        let next = source
            .valid
            .mux(register.above(step).zero_extend(loaded.width()), loaded);
        m.update_when(&register, enable, next);
        register.low(step)
    };
    let mark = shifted(
        "marks",
        concat([layout.marks(row), row.msb()]),
        1,
        changes.clone(),
    );
    let columns = row
        .low(layout.value_bits())
        .zero_extend(layout.value_bits().max(layout.input_stride));
    let keeps = &source.valid & &is_header;
    let word = shifted("columns", columns, layout.input_stride, changes & !keeps);

    let (packed, [is_inexact, is_malformed]) = convert(shell, &word.at(0));
    let (format, options) = (shell.config.format(), shell.config.compiled().options());
    let most_digits = options.input_bits().div_ceil(format.digit_bits());
    let above = packed.above(format.max_bits());
    let is_rigorous = Signal::flag(shell.config.spec().bits.is_some());
    let is_header = is_header.at(0);
    let item = Item {
        mark: mark.at(0) | (is_inexact & is_rigorous & !&is_header),
        is_header,
        ends_row: ends_row.at(0),
        is_malformed,
        sign: above.msb(),
        kind: above.below_top(1).top(number::KIND.width),
        len: above
            .below_top(1 + number::KIND.width)
            .above(format.exp_bits() as usize),
        exponent: above.low(format.exp_bits() as usize),
        digits: packed
            .low(format.max_bits())
            .top(most_digits * format.digit_bits()),
    };
    let time = item.latest_stage().unwrap_or(0);
    (source, item.all_delayed_to(time).all_untimed(), time)
}

/// A column as the kernel takes it, packed; and whether it is inexact, and malformed.
fn convert(shell: &Shell, word: &Signal) -> (Signal, [Signal; 2]) {
    let (m, format, spec) = (shell.m, shell.config.format(), shell.config.spec());
    let to = shell.config.compiled().options().input_bits();
    let mut library = shell.library("in", format);
    let (value, flags) = if !spec.doubles {
        let packed = word.low(ValueKind::Number.packed_bits(format));
        let ports = library
            .get(&Operation::Unpack { to })
            .apply(m, "column", &[&packed]);
        (
            ports["y"].clone(),
            [ports["inexact"].clone(), ports["malformed"].clone()],
        )
    } else {
        // Under --bits, a double that leaves the format's range stands for no known number.
        let exp_bits = spec
            .bits
            .map_or(0, |_| DOUBLE_EXPONENT_BITS)
            .max(format.exp_bits());
        let own =
            Format::new(format.t(), format.big_t(), exp_bits).expect("it is within the limits");
        let from_double = shell
            .library("double", own)
            .get(&Operation::FromDouble { to });
        let ports = from_double.apply(m, "column", &[word]);
        let mut value = Value::of(own, &ports["y"]);
        if own != format {
            let is_outside = signed_exceeds(&value.exponent, format.emax().into())
                | !signed_exceeds(&value.exponent, i64::from(format.emin()) - 1);
            let is_lost = is_outside & value.kind.is(Kind::Finite as u64);
            value.kind = is_lost.mux(
                Signal::constant(number::KIND.width, Kind::Nan as u64),
                value.kind,
            );
        }
        let value = m.register("ranged", value.fitted(format, to).word());
        (value, [ports["inexact"].clone(), Signal::flag(false)])
    };
    let packed = library
        .get(&Operation::Pack { a: to })
        .apply(m, "packed", &[&value]);
    (packed["y"].clone(), flags)
}

/// The next beat of the items that wait, which goes when `moves` holds.
fn packets(shell: &Shell, waiting: &Waiting, item: &Item, moves: &Signal) -> Beat {
    let (m, format) = (shell.m, shell.config.format());
    m.section("Each item is a beat, and a finite number's digits follow it.");
    let pieces = format.digit_bits().div_ceil(BEAT_BITS);
    let padded = |digit: &Signal| digit.zero_extend(pieces * BEAT_BITS);
    let loaded = concat(item.digits.chunks(format.digit_bits()).iter().map(padded));
    let most = loaded.width() / BEAT_BITS;
    let counts: Vec<_> = (0..=most as u64).step_by(pieces).collect();
    let count = m.table("digit_beats", &item.len, bits_for(most), &counts);
    let is_finite = item.kind.is(Kind::Finite as u64);
    let has_digits = m.wire("has_digits", &is_finite & !&item.is_header);

    let in_digits = m.control("in_digits", 1);
    let (rest, left) = (
        m.state("digits", loaded.width()),
        m.state("beats_left", count.width()),
    );
    let is_last_digit = left.is(1);
    m.drive(&waiting.ready, moves & !&in_digits);
    m.update_when(
        &in_digits,
        moves,
        in_digits.mux(!&is_last_digit, &waiting.valid & &has_digits),
    );
    m.update_when(&left, moves, in_digits.mux(left.plus(-1), count));
    m.update_when(
        &rest,
        moves,
        in_digits.mux(rest.shift_left(BEAT_BITS), loaded),
    );
    let ends_row = m.register_when("digits_end_row", &waiting.ready, &item.ends_row);
    let row = m.control("row_number", shell.number_bits);
    m.update_when(&row, waiting.moves() & &item.is_header, row.plus(1));

    let constant = |field: Field, value| (field, Signal::constant(field.width, value));
    let tag = concat([
        &Signal::flag(true),
        &item.mark,
        &row.zero_extend(header::TAG.width - 2),
    ]);
    let digits = shell.config.compiled().options().starting_digits();
    let opening = beat([
        constant(header::KIND, header::ROW),
        (header::TAG, tag),
        constant(header::DIGITS, digits as u64),
    ]);
    // A finite number with no digits makes the engine refuse the row.
    let kind = item.is_malformed.mux(
        Signal::constant(number::KIND.width, Kind::Finite as u64),
        &item.kind,
    );
    let head = beat([
        (
            number::EXPONENT,
            item.exponent.sign_extend(number::EXPONENT.width),
        ),
        (number::LEN, item.len.when(!&item.is_malformed)),
        (number::KIND, kind),
        (number::SIGN, item.sign.clone()),
        (number::FLAGS, &item.mark & is_finite),
    ]);
    Beat {
        valid: &in_digits | &waiting.valid,
        last: in_digits.mux(ends_row & is_last_digit, &item.ends_row & !has_digits),
        data: in_digits.mux(rest.top(BEAT_BITS), item.is_header.mux(opening, head)),
    }
}

/// The fields come lowest first, and the bits between them are zeros.
fn beat<const N: usize>(fields: [(Field, Signal); N]) -> Signal {
    let join = |below: Signal, (field, value): (Field, Signal)| {
        concat([value, below.zero_extend(field.lsb)])
    };
    fields
        .into_iter()
        .fold(Signal::zeros(0), join)
        .zero_extend(BEAT_BITS)
}
