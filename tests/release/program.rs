//! A program written against the released crates, which must compute what it did.

use std::error::Error;

use grossfloat_golden::{
    Arithmetic, Format, Lines, Model, Number, Op, Precision, Request, Rounding, Value as Operand,
    ValueKind, trace::Trace,
};
use grossfloat_hdl::{
    Config, Design,
    folder::{FolderError, Output},
    netlist::{Module, concat},
};
use grossfloat_numerics::{Ball, eval, newton, solve, sum};
use grossfloat_testbench::{Campaign, OnUnit, Ports, cases};
use serde_json::{Value, json};

use crate::recording::FIRST;

type Facts = Result<Value, Box<dyn Error>>;

/// Every operation in every mode, with its cost and its result as users store it.
fn operations() -> Facts {
    let format = Format::new(7, 3, 8)?;
    let mut model = Model::new(format);
    let mut facts = json!({});
    for op in Op::ALL {
        let mut answers = Vec::new();
        for (mode, digits) in Rounding::ALL.into_iter().zip([1, 2, 3, 4, 2, 1]) {
            let precision = Precision::full(format).with_rounding(mode);
            let texts = op
                .operand_kinds()
                .iter()
                .zip(["0x1.b6bb6dp+3", "-0x1.99999ap-4", "1.375"]);
            let operands = texts.map(|(&kind, text)| {
                let parse = |text| Operand::parse(kind, text, precision);
                parse(text)
                    .or_else(|_| parse("0x3dcccccd"))
                    .or_else(|_| parse("-7"))
                    .unwrap()
            });
            let request = Request::new(op, operands, precision.with_digits(digits)?)?;
            let answer = model.execute(&request)?;
            let packed = answer.value.as_number().map(|number| {
                assert_eq!(Number::unpack(format, &number.pack()).as_ref(), Ok(number));
                number.pack().into_vec()
            });
            answers.push(json!([
                answer.value.to_string(),
                answer.flags.bits(),
                format!("{:?}", answer.cancelled),
                packed
            ]));
        }
        let cost = model.cost();
        facts[op.name()] = json!([
            op.code(),
            answers,
            cost.digit_additions,
            cost.digit_multiplications
        ]);
    }
    Ok(facts)
}

fn text() -> Facts {
    let format = Format::new(3, 2, 16)?;
    let full = Precision::full(format);
    let [a, b] = [
        full.parse("0.1")?.value,
        full.parse("2^-3*1.111|1.100|1.011")?.value,
    ];
    let mut lines = Lines::new(&b"\xff\xfea\0\r\0\n\0\r\0\n\0b\0"[..]);
    let mut read = Vec::new();
    while let Some(line) = lines.next_line()? {
        read.push(json!([line.number, line.text]));
    }
    Ok(json!({
        "forms": [a.to_string(), a.to_grossdigits(), a.to_decimal(6, Rounding::NearestEven), a.to_short_decimal()],
        "refused": [full.parse("1,5").is_err(), Format::new(1024, 0, 16).is_err(), Operand::parse(ValueKind::Number, "", full).is_err()],
        "lines": read,
        "trace": Trace::new(&Request::mul(&a, &b, full)).to_string(),
    }))
}

/// Results as doubles, at more bits than a double has, so that any sound method gives the same.
fn numerics() -> Facts {
    let format = Format::default();
    let unit = &mut Model::new(format);
    let double = |ball: Option<Ball>| ball.map(|ball| ball.center().to_f64().to_string());

    let terms = ["1e20", "0.1", "-1e20"].map(|text| Ball::parse(text, format).unwrap());
    let total = sum::adaptive_sum(unit, &terms, 80)?;
    let expression = eval::Scope::default()
        .define("x=1e30")?
        .parse("(x + 1/3) - x")?;
    let found = eval::evaluate(unit, &expression, 80)?;

    let mut options = newton::Options::new(format);
    options.bits = 80;
    let polynomial = newton::Polynomial::parse("1,0,-2", format)?;
    let run = newton::newton(unit, &polynomial, &Number::one(format), options)?;

    let read = |body| {
        let text = format!("%%MatrixMarket matrix array real general\n{body}");
        solve::Matrix::read(text.as_bytes(), format)
    };
    let (a, b) = (read("2 2\n4\n1\n1\n3")?, read("2 1\n1\n2")?);
    let solution = solve::solve(unit, &a, &b, 80, &mut |_| {})?;
    let x: Vec<_> = solution.x.iter().cloned().map(Some).map(double).collect();
    Ok(json!({
        "sum": double(total.value),
        "eval": double(found.value),
        "newton": [run.status.name(), run.last().x.to_f64().to_string()],
        "solve": [solution.status.name(), x],
    }))
}

/// A module of the user's own, whose stages are counted for it.
fn netlist() -> Facts {
    let m = Module::new("mine", "");
    let (a, b) = (m.input("a", 8).at(0), m.input("b", 8).at(0));
    let product = m.register("product", a.widening_mul(&b));
    let total = m.register("total", &product + &concat([&a, &b]));
    m.output("y", &total);
    let module = m.finish();
    Ok(json!({
        "stages": [a.stage(), product.stage(), total.stage()],
        "ports": module.ports(),
        "file": module.files()[0].name,
        "has_reset": module.has_reset(),
    }))
}

fn folders() -> Facts {
    let config = Config::new(Format::new(3, 1, 5)?).with_ops([Op::Add])?;
    let folder = tempfile::tempdir()?;
    let package: Output = grossfloat_package::package(&config);
    package.write(folder.path())?;
    let again = package.write(folder.path())?;
    let other = Output::new("mine").sources("rtl", Design::new(&config.with_tag_bits(2)?).files());
    let refusal = other.write(folder.path());
    Ok(json!([
        again.written,
        again.removed,
        matches!(refusal, Err(FolderError::Foreign { .. }))
    ]))
}

fn testbench() -> Facts {
    let config = Config::new(Format::new(7, 1, 6)?);
    let mut ports = Ports::new(&config);
    let summary = Campaign::new(1, 500).run_on(&mut ports, |_| {})?;

    let (mut out, mut failures) = (Vec::new(), Vec::new());
    let case = r#"{"op":"div","a":1,"b":3,"expect":{"result":1}}"#;
    let mut on_failure = |line, _: &str| failures.push(line);
    let report = cases::Run::new(&mut ports, &mut out, &mut on_failure).answer(case.as_bytes())?;

    let full = Precision::full(config.format());
    let two = full.from_i64(2).value;
    let root = OnUnit::new(Box::new(ports)).sqrt(&two, full)?.value;
    Ok(json!({
        "campaign": [summary.compared, summary.failure.is_none()],
        "cases": [String::from_utf8(out)?, failures, report],
        "root": root.to_string(),
    }))
}

#[test]
fn it_behaves_as_before() {
    let parts = [
        ("operations", operations()),
        ("text", text()),
        ("numerics", numerics()),
        ("netlist", netlist()),
        ("folders", folders()),
        ("testbench", testbench()),
    ];
    FIRST.still_holds(
        "program",
        parts.map(|(name, facts)| (name.to_owned(), facts.unwrap())),
    );
}
