//! Finds the terms in an argument or a table.

use std::ops::Range;

use anyhow::{bail, ensure};
use grossfloat_files::{
    numeral::Numeral,
    table::{Cell, Row, Table},
};
use grossfloat_numerics::sum::{MAX_TERMS, Terms};

/// An argument is one term, or a row of them in quotes: `"1 2 3"` or `"1, 2, 3"`.
pub fn words(argument: &str) -> Vec<&str> {
    let words = argument
        .split_whitespace()
        .map(|word| word.strip_suffix(',').unwrap_or(word));
    let is_thousands =
        |word: &str| word.len() > 1 && word.starts_with('0') && word.as_bytes()[1].is_ascii_digit();
    let is_row = !argument.trim().is_empty() && !words.clone().skip(1).any(is_thousands);
    match is_row && Numeral::parse(argument).is_err() {
        true => words.collect(),
        false => vec![argument],
    }
}

/// Reads the terms from a table, and returns the warnings.
pub fn read_table(
    mut table: Table,
    column: Option<&str>,
    terms: &mut Terms,
) -> anyhow::Result<Vec<String>> {
    let mut chosen = column.map(|name| find_column(&table, name)).transpose()?;
    let mut add = |cell: Cell| match terms.rounded().len() < MAX_TERMS {
        true => terms.push(cell.text).map_err(|error| cell.error(error)),
        false => Err(cell.error(format_args!("a sum may have {MAX_TERMS} terms at most"))),
    };
    let mut warnings = Vec::new();
    if chosen.is_none() && table.columns() > 1 && table.shape().is_none_or(|(rows, _)| rows > 1) {
        let (first, columns) = guess_columns(&mut table)?;
        first
            .iter()
            .flat_map(Row::cells)
            .take(columns.end)
            .skip(columns.start)
            .try_for_each(&mut add)?;
        if columns.len() == 1 {
            let name = table.header().map_or(String::new(), |names| {
                format!(" ({:.40})", names[columns.start].escape_debug().to_string())
            });
            warnings.push(format!(
                "column {}{name} is added, as the only one that starts with a number",
                columns.end
            ));
        }
        chosen = Some(columns);
    }
    while let Some(entry) = table.next_entry()? {
        if chosen
            .as_ref()
            .is_none_or(|columns| columns.contains(&entry.column))
        {
            add(entry.cell)?;
        }
    }
    ensure!(table.rows_read() > 0, "there are no terms");
    Ok([table.warnings(), &warnings].concat())
}

/// The first row, and the columns to add: the only one with a number, or all of a lone row.
fn guess_columns(table: &mut Table) -> anyhow::Result<(Option<Row>, Range<usize>)> {
    let several = format!(
        "it has {}; choose one with --column, or every cell with --column all",
        describe_columns(table)
    );
    ensure!(table.shape().is_none(), several);
    let Some(first) = table.next_row()?.cloned() else {
        return Ok((None, 0..0));
    };
    // A damaged or missing number must not pass for a label.
    let numbers: Vec<_> = (0..)
        .zip(first.cells())
        .filter(|(_, cell)| !cell.is_label())
        .map(|(index, _)| index)
        .collect();
    if let [only] = numbers[..] {
        return Ok((Some(first), only..only + 1));
    }
    let hint = match table.may_have_decimal_commas() {
        true => format!(
            ". If {} is one number, write a decimal comma as a point, and leave out thousands separators",
            first.place()
        ),
        false => String::new(),
    };
    ensure!(
        hint.is_empty() && table.header().is_none() && table.next_row()?.is_none(),
        "{several}{hint}"
    );
    Ok((Some(first), 0..table.columns()))
}

fn find_column(table: &Table, name: &str) -> anyhow::Result<Range<usize>> {
    let by_number = name
        .trim()
        .parse::<usize>()
        .ok()
        .and_then(|number| number.checked_sub(1));
    match table
        .column(name)
        .or(by_number.filter(|&index| index < table.columns()))
    {
        Some(index) => Ok(index..index + 1),
        None if name.eq_ignore_ascii_case("all") => Ok(0..table.columns()),
        None if table.header().is_none() && table.shape().is_none() => bail!(
            "--column {name:.40} names no single column; it has {}. If its first row is a header, add --header",
            describe_columns(table)
        ),
        None => bail!(
            "--column {name:.40} names no single column; it has {}",
            describe_columns(table)
        ),
    }
}

fn describe_columns(table: &Table) -> String {
    let names = table.header().map_or(String::new(), |names| {
        format!(
            " ({:.200})",
            names.join(", ").replace(char::is_control, " ")
        )
    });
    format!(
        "{} column{}{names}",
        table.columns(),
        if table.columns() == 1 { "" } else { "s" }
    )
}
