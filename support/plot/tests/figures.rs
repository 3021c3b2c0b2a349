use grossfloat_plot::{Axis, Figure, Panel, Series};

fn draw(axis: Axis, values: &[f64]) -> String {
    let series = Series::new("a", values.iter().map(|&value| (value, value)));
    let panel = Panel::new("", axis.clone(), axis)
        .with(series.clone())
        .with(series.dashed().marked());
    Figure::new(vec![panel]).to_svg()
}

fn has_label(svg: &str, label: &str) -> bool {
    svg.lines().any(|line| line == label)
}

#[test]
fn ticks_are_round_numbers() {
    for (axis, values, labels) in [
        (Axis::linear(""), [0.0, 0.7], ["0", "0.3", "0.7"]),
        (Axis::log(""), [18.0, 2100.0], ["20", "500", "2000"]),
        (Axis::log(""), [100.0, 130.0], ["100", "110", "130"]),
        (Axis::log(""), [1.0, 1e6], ["1e0", "1e3", "1e6"]),
        (
            Axis::powers_of_ten(""),
            [-9000.0, 0.0],
            ["1e-9000", "1e-1000", "1e0"],
        ),
    ] {
        let svg = draw(axis, &values);
        assert!(labels.iter().all(|label| has_label(&svg, label)), "{svg}");
    }
    assert!(has_label(
        &draw(Axis::log("").ticks([(53.0, "one digit".into())]), &[1.0]),
        "one digit"
    ));
}

#[test]
fn any_points_can_be_drawn() {
    for axis in [Axis::linear(""), Axis::log(""), Axis::powers_of_ten("")] {
        for values in [
            &[][..],
            &[0.0],
            &[1e18],
            &[f64::NAN, -1.0],
            &[f64::MIN, f64::MAX, f64::INFINITY],
            &[5e-324, 1e-323],
            &[1.0, 1.0 + 1e-15],
            &[1e308, 1.7e308],
            &[-1e299, 1e299],
        ] {
            let svg = draw(axis.clone(), values);
            assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN"), "{svg}");
        }
    }
    assert!(
        Figure::new(Vec::new())
            .columns(0)
            .panel_size(0, 0)
            .to_svg()
            .starts_with(r#"<svg width="150" height="150""#)
    );
}

#[test]
fn text_stays_text() {
    let text = "</text><b>&\0";
    let axis = Axis::linear(text).ticks([(1.0, text.into())]);
    let panel = Panel::new(text, axis.clone(), axis)
        .with(Series::new(text, [(1.0, 1.0)]).note((1.0, 1.0), text));
    let svg = Figure::new(vec![panel]).to_svg();
    assert_eq!(svg.matches("&lt;/text&gt;&lt;b&gt;&amp; ").count(), 7);
    assert!(!svg.contains("<b>") && !svg.contains('\0'));
}
