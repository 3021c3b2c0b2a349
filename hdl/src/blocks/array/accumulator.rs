//! The column sums of the convolution, and the redistribution of their carries.

use super::{FIND_CARRIES, MULTIPLY, folding::Folding, steps::Step};
use crate::{
    netlist::{Module, Signal, concat},
    parts::carry::{add_with_carry, carry_save, lookahead},
};

const MOST_PREFIXED_COLUMNS: usize = 12;

/// A column's digit, and two bits that each count one in the column above.
struct Column {
    digit: Signal,
    carries: Signal,
}

/// The product: the sum of each band's two rows, every band a step above the one before.
pub fn build(m: &Module, folding: Folding, step: &Step, rows: &[Signal; 2]) -> Signal {
    let columns = accumulate(m, folding, step, rows);
    let stage = columns[0].digit.stage().expect("it was given one");
    // A lone digit leaves with no carry. It can leave late, straight into the product's register.
    let leaves_late = folding.down == 1 && m.cuts(MULTIPLY);
    let retired = match leaves_late {
        true => Vec::new(),
        false => retire(m, folding, step, &columns, stage),
    };
    let all: Vec<&Column> = retired.iter().chain(&columns).collect();
    m.section("Redistribute the carries that the columns still hold.");
    let sum = match folding.digit_bits {
        1 => add_planes(m, &all),
        _ => redistribute(m, &all),
    };
    let product = sum.top(sum.width().min(2 * folding.bits()));
    let product = m.step(MULTIPLY, "product", product);
    match product.stage().filter(|_| leaves_late) {
        Some(stage) => {
            let retired = retire(m, folding, step, &columns, stage);
            let digits = retired.into_iter().rev().map(|column| column.digit);
            concat([product, concat(digits)])
        }
        None => product,
    }
}

/// The columns from the lowest, as they stand after a band.
fn accumulate(m: &Module, folding: Folding, step: &Step, rows: &[Signal; 2]) -> Vec<Column> {
    let Folding {
        digit_bits, down, ..
    } = folding;
    let count = folding.band_digits();
    let stage = rows[0].stage().expect("the rows follow the steps");
    m.section(
        "Add each band to the sum so far, moved down by the band's digits. A carry waits in its\n\
         column for the next band, so no chain is longer than a digit.",
    );
    let band_ends = step.chunk[0].delayed_to(stage).untimed();
    let column = |at: usize| Column {
        digit: m.state(&format!("column_{at}"), digit_bits),
        // Neither the whole sum nor a lone row can carry out.
        carries: match at + 1 < count && folding.max_digits > 1 {
            true => m.state(&format!("column_{at}_carries"), 2),
            false => Signal::zeros(2),
        },
    };
    let columns: Vec<Column> = (0..count).map(column).collect();
    for (at, column) in columns.iter().enumerate() {
        let name = format!("column_{at}");
        let [even, odd] = rows
            .each_ref()
            .map(|row| row.untimed().above(at * digit_bits).low(digit_bits));
        let (sum, saved_carry) = match columns.get(at + down).filter(|_| folding.bands() > 1) {
            Some(above) => {
                let continues = m
                    .select_at(stage, &format!("{name}_continues"), &step.continues)
                    .untimed();
                let earlier = m.wire(&format!("{name}_earlier"), above.digit.when(&continues));
                let waiting = columns[at + down - 1].carries.when(&continues);
                let (parity, majority) = carry_save(m, &name, [&even, &odd, &earlier]);
                let doubled = concat([majority.below_top(1), waiting.bit(1)]);
                let sum = add_with_carry(
                    m,
                    &format!("{name}_sum"),
                    &parity,
                    &doubled,
                    &waiting.bit(0),
                );
                (sum, majority.msb())
            }
            None => (
                m.wire(&format!("{name}_sum"), even.widening_add(&odd)),
                Signal::flag(false),
            ),
        };
        m.update_when(&column.digit, &band_ends, sum.below_top(1));
        if !column.carries.is_always(false) {
            m.update_when(
                &column.carries,
                &band_ends,
                concat([saved_carry, sum.msb()]),
            );
        }
    }
    let timed = |column: Column| Column {
        digit: column.digit.at(stage + 1),
        carries: column.carries.at(stage + 1),
    };
    columns.into_iter().map(timed).collect()
}

/// The columns that have moved out below `columns`, from the lowest, as they stand at `stage`.
fn retire(
    m: &Module,
    folding: Folding,
    step: &Step,
    columns: &[Column],
    stage: usize,
) -> Vec<Column> {
    if folding.bands() == 1 {
        return Vec::new();
    }
    m.section("The digits that move out below the columns get nothing more from later bands.");
    let just_before = |flag: &Signal| flag.delayed_to(stage - 1).untimed();
    let retire = |name: &str, leaving: Signal| {
        let width = leaving.width() * (folding.bands() - 1);
        if leaving.is_always(false) {
            return Signal::zeros(width);
        }
        let retired = m.state(name, width);
        let moved = concat([&leaving.delayed_to(stage).untimed(), &retired]).top(width);
        let moved = moved.when(just_before(&step.continues));
        m.update_when(&retired, just_before(&step.chunk[0]), moved);
        retired.at(stage)
    };
    let down = folding.down;
    let leaving = || columns[..down].iter().rev();
    let digits = retire("retired", concat(leaving().map(|column| &column.digit)));
    // The carries of the highest leaving column have gone into the next band.
    let carries = concat(leaving().skip(1).map(|column| &column.carries)).zero_extend(2 * down);
    let carries = retire("retired_carries", carries);
    let retired = (digits.chunks(folding.digit_bits).into_iter()).zip(carries.chunks(2));
    (retired
        .rev()
        .map(|(digit, carries)| Column { digit, carries }))
    .collect()
}

/// A digit of two bits or more takes its waiting carries and one more, and passes on one at most.
fn redistribute(m: &Module, columns: &[&Column]) -> Signal {
    let first_carry = columns
        .iter()
        .position(|column| !column.carries.is_always(false));
    let settled = first_carry.map_or(columns.len(), |at| at + 1);
    let mut digits: Vec<Signal> = columns[..settled]
        .iter()
        .map(|column| column.digit.clone())
        .collect();
    let (mut waiting, mut generates, mut propagates) = (Vec::new(), Vec::new(), Vec::new());
    for (at, pair) in columns[settled - 1..].windows(2).enumerate() {
        let (carries, digit) = (&pair[0].carries, &pair[1].digit);
        let count = concat([carries.all(), carries.bit(1) ^ carries.bit(0)]);
        let count = m.wire(&format!("waiting_{at}"), count);
        let full = m.wire(&format!("full_{at}"), digit.above(2).all());
        let is_three = digit.low(2).all();
        let reaches_four = (&is_three & carries.any()) | (digit.bit(1) & carries.all());
        let reaches_three =
            is_three | (digit.bit(1) & carries.any()) | (digit.bit(0) & carries.all());
        generates.push(&full & reaches_four);
        propagates.push(full & reaches_three);
        waiting.push(count);
    }
    let generates = m.step(FIND_CARRIES, "generates", concat(generates.iter().rev()));
    let propagates = m.step(FIND_CARRIES, "propagates", concat(propagates.iter().rev()));
    let carries = lookahead(m, "carries", &generates, &propagates, &Signal::flag(false));
    for (at, (column, waiting)) in columns[settled..].iter().zip(waiting).enumerate() {
        // The digit's own chain starts with the verdicts of the columns below, and so finds its
        // carry with no gate on the way. With many columns that would be too long.
        let [generates, propagates] = match generates.width() <= MOST_PREFIXED_COLUMNS {
            true => [&generates, &propagates].map(|verdicts| verdicts.low(at)),
            false => [carries.bit(at), carries.bit(at)],
        };
        let waiting = waiting.beside(&carries).zero_extend(column.digit.width());
        let sum = concat([&column.digit, &generates]) + concat([waiting, propagates]);
        digits.push(
            m.wire(&format!("digit_{at}"), sum)
                .top(column.digit.width()),
        );
    }
    concat(digits.iter().rev())
}

/// Digits of one bit are too small for that, so the carries are added as two whole numbers.
fn add_planes(m: &Module, columns: &[&Column]) -> Signal {
    let digits = concat(columns.iter().rev().map(|column| &column.digit));
    let [first, second] = [0, 1].map(|bit| {
        concat(columns.iter().rev().map(|column| column.carries.bit(bit))).shift_left(1)
    });
    m.wire(
        "total",
        m.step(FIND_CARRIES, "subtotal", digits + first) + second,
    )
}
