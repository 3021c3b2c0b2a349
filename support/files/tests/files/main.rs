//! The readers, on files as other programs write them.

mod ambiguity;
mod lines;
mod market;
mod npy;
mod numerals;
mod text_tables;

use grossfloat_files::table::{Table, TableError};
use proptest::{prelude::*, test_runner::RngSeed};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// The table as `names: cell cell; cell cell`, and its warnings.
fn try_read(bytes: &[u8]) -> Result<(String, Vec<String>), TableError> {
    let (mut table, mut rows) = (Table::read(bytes)?, Vec::new());
    let columns = table.columns();
    while let Some(row) = table.next_row()? {
        assert_eq!(row.len(), columns);
        rows.push(
            row.cells()
                .map(|cell| cell.text)
                .collect::<Vec<_>>()
                .join(" "),
        );
    }
    let header = table
        .header()
        .map_or(String::new(), |names| names.join("|") + ": ");
    Ok((header + &rows.join("; "), table.warnings().to_vec()))
}

fn read(bytes: impl AsRef<[u8]>) -> String {
    try_read(bytes.as_ref()).map_or_else(|error| error.to_string(), |(table, _)| table)
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    try_read(bytes.as_ref()).unwrap_err().to_string()
}
