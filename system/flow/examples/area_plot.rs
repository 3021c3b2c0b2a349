//! Draws docs/images/area.svg, area against precision, from the figures recorded beside it.

use std::{error::Error, fs, path::Path};

use grossfloat_plot::{Axis, Figure, Panel, Series};

fn main() -> Result<(), Box<dyn Error>> {
    let images = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/images");
    let text = fs::read_to_string(images.join("area.csv"))?;
    let mut rows = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with('#')).skip(1) {
        let [design, bits, luts] = line.split(',').collect::<Vec<_>>()[..] else {
            return Err(format!("area.csv: expected three cells in {line:?}").into());
        };
        rows.push((design, (bits.parse()?, luts.parse()?)));
    }
    let lines = rows.chunk_by(|a, b| a.0 == b.0);
    let lines = lines.map(|rows| Series::new(rows[0].0, rows.iter().map(|row| row.1)).marked());
    let panel = Panel::new(
        "One lane at t=52, on an ECP5",
        Axis::log("bits of the longest number"),
        Axis::linear("LUT sites"),
    );
    let figure = Figure::new(vec![panel.with_all(lines)]).panel_size(520, 320);
    Ok(fs::write(images.join("area.svg"), figure.to_svg())?)
}
