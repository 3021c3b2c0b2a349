//! The reader's walk through a matrix block: rows for each lane in turn, and then columns.

use crate::{
    interface::bits_for,
    netlist::{Module, Signal},
    parts::wiring::field,
    serial::{
        bundles::{Count, Shape},
        gates::{counter, update_first},
        packet::{BLOCK_DIGITS, number, shape},
        sizes::Sizes,
    },
};

/// Where the entry that is being read lies. It means nothing outside a block.
pub(super) struct Walk {
    pub shape: Shape,
    pub in_columns: Signal,
    /// The first entry of the rows, or of a column.
    pub opens: Signal,
    pub ends_row: Signal,
    pub ends_column: Signal,
    /// Of the beat, if it is an entry's first.
    pub has_wrong_len: Signal,
    /// The memory has no room for another digit.
    pub overflows: Signal,
}

impl Walk {
    pub fn absent() -> Self {
        let no = || Signal::flag(false);
        let once = || Count {
            count: Signal::flag(true),
            is_one: Signal::flag(true),
        };
        Self {
            shape: Shape {
                terms: once(),
                passes: once(),
            },
            in_columns: no(),
            opens: no(),
            ends_row: no(),
            ends_column: no(),
            has_wrong_len: no(),
            overflows: no(),
        }
    }
}

/// An entry takes two beats at least, so each comparison has a cycle to itself.
pub(super) fn walk(
    m: &Module,
    sizes: &Sizes,
    beat: &Signal,
    [on_shape, on_digit, on_entry]: [&Signal; 3],
) -> Walk {
    let part = |name, bits| m.register_when(name, on_shape, field(beat, bits));
    let counted = |name, count: Signal| Count {
        is_one: m.register(name, count.is(1)),
        count,
    };
    let terms = counted("has_one_term", part("terms", shape::TERMS));
    let passes = counted("has_one_pass", part("passes", shape::PASSES));
    let column_len = part("column_len", shape::COLUMN_LEN);

    let [last_entry, last_lane, last_pass, in_columns, opens] = [
        "last_entry",
        "last_lane",
        "last_pass",
        "in_columns",
        "opens",
    ]
    .map(|name| m.state(name, 1));
    let on_line = m.wire("on_line", on_entry & &last_entry);
    let on_pass = m.wire("on_pass", &on_line & &last_lane);
    let entry = (terms.count.width(), 1);
    let entry = counter(m, "entry", entry, &(on_shape | &on_line), on_entry);
    let lane = (bits_for(sizes.lanes), 1);
    let lane = counter(m, "lane", lane, &(on_shape | &on_pass), &on_line);
    let pass = counter(m, "pass", (passes.count.width(), 1), on_shape, &on_pass);
    m.update(&last_entry, entry.equals(&terms.count));
    m.update(&last_lane, lane.is(sizes.lanes as u64));
    m.update(&last_pass, pass.equals(&passes.count));

    let ends_part = &last_entry & (&in_columns | (&last_lane & &last_pass));
    let on_part = m.wire("on_part", on_entry & &ends_part);
    let (yes, no) = (Signal::flag(true), Signal::flag(false));
    update_first(m, &in_columns, &[(on_shape, no), (&on_part, yes.clone())]);
    update_first(m, &opens, &[(on_shape, yes), (on_entry, ends_part)]);
    let due_len = m.state("due_len", column_len.width());
    let row_len = field(beat, shape::ROW_LEN);
    update_first(m, &due_len, &[(on_shape, row_len), (&on_part, column_len)]);

    // The last lane's rows stand for every lane's. A count of zero wraps round, and so overflows.
    let is_counted = &in_columns | &last_lane;
    let stored = (bits_for(BLOCK_DIGITS), 0);
    let restart = on_shape | &on_part;
    let stored = counter(m, "stored", stored, &restart, &(on_digit & is_counted));
    Walk {
        shape: Shape { terms, passes },
        opens,
        ends_row: &last_entry & !&in_columns,
        ends_column: &last_entry & &in_columns,
        in_columns,
        has_wrong_len: !field(beat, number::LEN).equals(due_len),
        overflows: stored.exceeds(BLOCK_DIGITS as u64 - 1),
    }
}
