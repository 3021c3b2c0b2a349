//! Table 6 and Figures 1 and 2: Newton's method on `(x-1)^5`.

use grossfloat_golden::{Arithmetic, ArithmeticError, Format, Number};

use super::{Report, number};
use crate::newton::{
    Control, Length, Options, Polynomial, Run, Step, apart, figure, horner_batch, in_doubles,
    newton,
};

type Done = Result<(), ArithmeticError>;

/// The step at which the paper's dynamic run is at its best.
pub(super) const STEPS: usize = 162;
/// Enough for five digits to stagnate.
const LONG_RUN: usize = 220;

pub(super) const TABLE_6_X: &str = "2^0*1.0000000000000000000000000000000000000000000001000010";
const TABLE_6: [(&str, &str); 6] = [
    (
        "p·x − 5",
        "-2^1*1.1111111111111111111111111111111111111111111111011111",
    ),
    (
        "p·x + 10",
        "2^2*1.0111111111111111111111111111111111111111111111001110|\
         1.0000000000000000000000000000000000000000100010000010",
    ),
    (
        "p·x − 10",
        "-2^1*1.1111111111111111111111111111111111111111111110011101|\
         0.0000000000000000000000000000000000000010001000000111|\
         1.1111111111111111111111111111111101110011100111110000",
    ),
    (
        "p·x + 5",
        "2^-1*1.1111111111111111111111111111111111111111111101111100|\
         0.0000000000000000000000000000000000000100010000001111|\
         1.1111111111111111111111111111110111001110011111000000|\
         0.0000000000000000000000010010000110001000000100000000",
    ),
    (
        "p·x",
        "2^0*1.0000000000000000000000000000000000000000000000000000|\
         0.0000000000000000000000000000000000000000000000000000|\
         0.0000000000000000000000000000000000000000000000000000|\
         0.0000000000000000000000000000000000000000000000000000|\
         0.0000000000000000010010101010010100010100001000000000",
    ),
    (
        "p − 1",
        "2^-230*1.0010101010010100010100001000000000000000000000000000",
    ),
];

pub(super) fn fifth_power(format: Format) -> Polynomial {
    Polynomial::parse("1,-5,10,-10,5,-1", format).expect("these are six small integers")
}

fn options(format: Format, control: Control, steps: usize) -> Options {
    let mut options = Options::new(format);
    (options.control, options.steps) = (control, Some(steps));
    options
}

pub(super) fn from_two(
    unit: &mut dyn Arithmetic,
    control: Control,
    steps: usize,
) -> Result<Run, ArithmeticError> {
    let format = unit.format();
    newton(
        unit,
        &fifth_power(format),
        &number("2", format),
        options(format, control, steps),
    )
}

fn draw(run: &Run, control: Control) -> Result<String, ArithmeticError> {
    let start = &run.iterates[0].x;
    let format = start.format();
    figure(
        &fifth_power(format),
        start,
        options(format, control, run.steps()),
        run,
    )
}

fn error(step: &Step) -> f64 {
    apart(&step.x, &Number::one(step.x.format())).log2().exp2()
}

pub(super) fn horner(report: &mut Report, unit: &mut dyn Arithmetic) -> Done {
    let format = unit.format();
    let mut evaluate = |length| {
        horner_batch(
            unit,
            &fifth_power(format),
            &[(number(TABLE_6_X, format), length)],
        )
    };
    let (values, dynamic) = evaluate(Length::UpTo(5))?;
    let (_, fixed) = evaluate(Length::Fixed(5))?;
    let (last, earlier) = values[0].rows.split_last().expect("the degree is five");

    report.begin_comparison("Table 6: Horner's rule at x = 1 + 66·2^-52 (t=52, T=4)");
    let ours = earlier.iter().map(|(_, sum)| sum).chain([&last.0, &last.1]);
    for ((name, printed), ours) in TABLE_6.into_iter().zip(ours) {
        report.same(name, ours, printed);
    }
    let [dynamic, fixed] = [dynamic, fixed].map(|work| work.cost.digit_multiplications);
    report.row(
        [
            "digit multiplications".into(),
            dynamic.to_string(),
            "15".into(),
        ],
        dynamic <= 15,
    );
    report.row(
        [
            "at five fixed digits".into(),
            fixed.to_string(),
            "125".into(),
        ],
        fixed == 125,
    );
    Ok(())
}

pub(super) fn doubles(report: &mut Report, unit: &mut dyn Arithmetic) -> Done {
    let (format, steps) = (unit.format(), 60);
    let run = from_two(unit, Control::Fixed(1), steps)?;
    let native = in_doubles(&fifth_power(format), &number("2", format), steps);
    let pairs = run.iterates.iter().zip(&native).skip(1);
    let equal = pairs
        .take_while(|(ours, native)| apart(&ours.x, native).is_zero())
        .count();

    report.begin_comparison("Figure 1: one digit against IEEE doubles (t=52, T=0)");
    let cells = [
        "iterates equal to those in doubles".into(),
        format!("{equal} of {steps}"),
        "up to step 32".into(),
    ];
    report.row(cells, equal == steps);
    let last = error(run.last());
    let cells = [
        "error at the end".into(),
        format!("{last:.1e}"),
        "just under 1e-3".into(),
    ];
    report.row(cells, (1e-4..1e-3).contains(&last));
    report
        .figures
        .push(("figure-1.svg", draw(&run, Control::Fixed(1))?));
    Ok(())
}

pub(super) fn precisions(report: &mut Report, unit: &mut dyn Arithmetic) -> Done {
    let head = [
        "digits",
        "least error in 220 steps",
        "the paper's level",
        "2^(−53k/5)",
    ];
    report.begin("Figure 2: fixed precisions (t=52, T=4)", &head);
    for (digits, printed) in (1..).zip(["6.8e-4", "3.7e-7", "2.0e-10", "1.5e-13", "6.7e-18"]) {
        let run = from_two(unit, Control::Fixed(digits), LONG_RUN)?;
        let least = run.iterates.iter().map(error).fold(f64::INFINITY, f64::min);
        let theory = (-53.0 * digits as f64 / 5.0).exp2();
        let cells = [
            digits.to_string(),
            format!("{least:.1e}"),
            printed.into(),
            format!("{theory:.1e}"),
        ];
        report.row(cells, (0.1..10.0).contains(&(least / theory)));
    }

    let head = [
        "controller",
        "first step at 2, 3, 4, 5 digits",
        "error at step 162",
        "digit multiplications",
        "fewer than fixed",
    ];
    report.begin("Figure 2: dynamic precision (t=52, T=4)", &head);
    let fixed = from_two(unit, Control::Fixed(5), STEPS)?;
    let fixed_products = fixed.work.cost.digit_multiplications;
    for (name, control) in [
        ("`cancelled`", Control::Cancelled),
        ("`paper`, s = 1", Control::Paper { safety: 1.0 }),
    ] {
        let run = from_two(unit, control, STEPS)?;
        let raises: Vec<_> = run.raises().map(|(step, _)| step.to_string()).collect();
        let (error, products) = (error(run.last()), run.work.cost.digit_multiplications);
        let gain = fixed_products as f64 / products as f64;
        let cells = [
            name.into(),
            raises.join(", "),
            format!("{error:.1e}"),
            products.to_string(),
            format!("{gain:.1}×"),
        ];
        report.row(cells, error < 1e-15 && gain >= 10.0);
    }
    let fixed_error = format!("{:.1e}", error(fixed.last()));
    report.row(
        [
            "five fixed digits".into(),
            String::new(),
            fixed_error,
            fixed_products.to_string(),
            String::new(),
        ],
        true,
    );
    report.row(
        [
            "the paper, dynamic",
            "5 digits from 139",
            "2.2e-16",
            "2.4e3",
            "8×",
        ]
        .map(String::from),
        true,
    );
    report.row(
        ["the paper, five fixed digits", "", "", "2.0e4", ""].map(String::from),
        true,
    );

    let longer = from_two(unit, Control::Cancelled, 200)?;
    report
        .figures
        .push(("figure-2.svg", draw(&longer, Control::Cancelled)?));
    Ok(())
}
