//! A trace as text.

use std::fmt;

use super::{Row, Trace};
use crate::{Op, Rounding, Value};

/// The step's name, the row's label and its power of two come before the digits.
const HEADINGS: usize = 3;

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (op, precision) = (self.request.op(), self.request.precision());
        let (format, digits, mode) = (precision.format(), precision.digits(), precision.rounding());
        let plural = if digits == 1 { "" } else { "s" };
        let width = format.digit_bits();
        writeln!(
            f,
            "{op} at {format}, to {digits} digit{plural}, {mode}; G = 2^{width}"
        )?;
        let names = ["a", if op == Op::Scale { "n" } else { "b" }, "c"];
        for ((name, operand), kind) in names
            .iter()
            .zip(self.request.operands())
            .zip(op.operand_kinds())
        {
            writeln!(f, "{name} = {}", operand.to_text(*kind))?;
        }
        writeln!(f)?;
        self.write_steps(f)?;
        self.write_answer(f)
    }
}

impl Trace {
    fn write_steps(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = || self.steps.iter().flat_map(|step| &step.rows);
        let Some(first) = rows().map(|row| row.first_column).min() else {
            return Ok(());
        };
        let ends = rows().map(|row| row.first_column + row.cells.len() as isize);
        let powers = (first..ends.fold(first, isize::max)).map(|column| format!("G^{}", -column));

        let mut lines = vec![vec![String::new(); HEADINGS]];
        lines[0].extend(powers);
        let mut notes = Vec::new();
        for (step, letter) in self.steps.iter().zip('a'..) {
            let mut title = format!("({letter}) {}", step.stage.name());
            for row in &step.rows {
                lines.push(line(std::mem::take(&mut title), row, first));
            }
            notes.extend(step.note.iter().map(|note| format!("({letter}) {note}")));
        }

        let width = |column: usize| {
            let cells = lines.iter().filter_map(|line| line.get(column));
            cells.map(String::len).fold(0, usize::max)
        };
        let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
        for line in &lines {
            let mut text = String::new();
            for (column, (cell, &width)) in line.iter().zip(&widths).enumerate() {
                text += &match column {
                    ..HEADINGS => format!("{cell:<width$}  "),
                    _ => format!("{cell:>width$}  "),
                };
            }
            writeln!(f, "{}", text.trim_end())?;
        }
        if !notes.is_empty() {
            writeln!(f, "\n{}", notes.join("\n"))?;
        }
        writeln!(f)
    }

    fn write_answer(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let op = self.request.op();
        writeln!(
            f,
            "result     {}",
            self.answer.value.to_text(op.result_kind())
        )?;
        if let Value::Number(result) = &self.answer.value {
            let figures = self.request.precision().bits() * 30_103 / 100_000 + 2;
            writeln!(f, "binary     {}", result.to_grossdigits())?;
            writeln!(
                f,
                "decimal    {}",
                result.to_decimal(figures, Rounding::NearestEven)
            )?;
            writeln!(f, "len        {}", result.len())?;
        }
        writeln!(f, "flags      {}", self.answer.flags)?;
        if op.reports_cancelled() {
            writeln!(f, "cancelled  {}", self.answer.cancelled)?;
        }
        let (additions, products) = (self.cost.digit_additions, self.cost.digit_multiplications);
        write!(
            f,
            "cost       digit additions {additions}, digit multiplications {products}"
        )
    }
}

fn line(title: String, row: &Row, first_column: isize) -> Vec<String> {
    let sign = if row.negative { '-' } else { ' ' };
    let mut cells = vec![
        title,
        row.label.clone(),
        format!("{sign}2^{}", row.exponent),
    ];
    cells.resize(
        HEADINGS + (row.first_column - first_column) as usize,
        String::new(),
    );
    cells.extend(row.cell_texts());
    cells
}
