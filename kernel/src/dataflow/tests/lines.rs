//! A graph gives the model's line, or under `--bits` a doubt.

use grossfloat_golden::Format;

use super::evaluate::Row;
use crate::{
    Accuracy, Kernel, Options, Verdict, dataflow::Graph, engine::assembly::admit,
    random::Generator, tests::functions::to_mpfr,
};

/// Rows that the graph answered, and rows that the model answered in its first pass.
#[derive(Default)]
struct Tally {
    answered: usize,
    easy: usize,
}

impl Tally {
    /// False if the kernel is refused.
    fn check(&mut self, source: &str, options: Options, rows: &[Vec<String>]) -> bool {
        let kernel = Kernel::parse(source).unwrap();
        let Ok(compiled) = kernel.compile(options) else {
            return false;
        };
        let Ok(graph) = Graph::new(&kernel, &compiled, !options.doubles) else {
            return false;
        };
        for texts in rows {
            let read = |text: &String| admit(options.accuracy, &compiled.input(text).unwrap());
            let inputs: Vec<_> = texts[..kernel.inputs().len()].iter().map(read).collect();
            let answer = compiled.interpreter().run(&inputs).unwrap().clone();
            let status = [
                Verdict::Ok,
                Verdict::StepLimit,
                Verdict::Uncertain,
                Verdict::BadIndex,
            ];
            let row = Row::run(&graph, &inputs);
            let status = status[row.integer(&graph.status)];
            let is_easy =
                answer.status == Verdict::Ok && answer.digits == options.starting_digits();
            self.easy += usize::from(is_easy);
            if status == Verdict::Uncertain && graph.has_doubts {
                continue;
            }
            self.answered += usize::from(is_easy);
            let text = |it: rug::Float| {
                format!(
                    "{:?}",
                    (
                        it.to_rational(),
                        it.is_nan() || it.is_sign_negative(),
                        it.classify()
                    )
                )
            };
            let outputs = graph.outputs.iter().filter(|_| status == Verdict::Ok);
            let found: Vec<_> = outputs.map(|it| text(row.number(*it))).collect();
            let wanted: Vec<_> = answer.outputs.iter().map(|it| text(to_mpfr(it))).collect();
            assert_eq!(
                (status, row.integer(&graph.digits), found),
                (answer.status, answer.digits, wanted),
                "{options:?} at {texts:?}\n{source}"
            );
        }
        true
    }
}

fn random_kernels(is_rigorous: bool, count: u64) -> Tally {
    let formats = [
        (7, 3, 8),
        (3, 1, 5),
        (0, 5, 4),
        (11, 2, 9),
        (1, 3, 6),
        (23, 1, 12),
    ];
    let (mut tally, mut built) = (Tally::default(), 0);
    for (seed, (t, big_t, exp_bits)) in (0..count).zip(formats.into_iter().cycle()) {
        let format = Format::new(t, big_t, exp_bits).unwrap();
        let mut generator = match (Generator::new(format, seed), seed / 6 % 3) {
            (plain, 0) => plain,
            (plain, 1) => plain.with_larger_language(),
            (plain, _) => plain.with_library(),
        };
        let digits = 1 + (seed / 18) as usize % format.max_digits();
        let (source, accuracy) = match is_rigorous {
            true => (
                generator.exact_kernel(),
                Accuracy::Bits(1 + seed as usize % (t as usize + 1) / 2),
            ),
            false => (generator.kernel(), Accuracy::Digits(digits)),
        };
        let mut options = Options::new(format, accuracy);
        (options.max_steps, options.first_digits, options.doubles) = (40, digits, seed % 5 == 0);
        let rows: Vec<_> = (0..25).map(|_| generator.row(64)).collect();
        built += u64::from(tally.check(&source, options, &rows));
    }
    assert!(2 * built > count, "only {built} kernels were built");
    tally
}

#[test]
fn random_kernels_give_the_models_lines() {
    assert!(random_kernels(false, 360).answered > 1000);
}

#[test]
fn a_row_that_the_bounds_pass_has_the_models_line() {
    let Tally { answered, easy } = random_kernels(true, 720);
    assert!(
        answered > 1000 && 2 * answered > easy,
        "{answered} of {easy}"
    );
}

#[test]
#[ignore = "long: 40,000 random kernels"]
fn many_random_kernels_give_the_models_lines() {
    assert!(
        [false, true]
            .iter()
            .all(|it| random_kernels(*it, 20_000).answered > 0)
    );
}

/// Each is tried with `--bits` at the very edge of what the model proves in its first pass.
#[test]
fn bounds_are_within_a_few_bits_of_the_models() {
    let formulas = [
        "x*y - 0.1*x",
        "x/y + 1/x",
        "sqrt(x + 0.1*y)",
        "fma(x, y, 0.3)*x*x",
        "max(x*y, 0.7) - y",
        "exp(x*y)",
        "log(x*y)",
        "sin(x*y)",
        "atan(x + y)",
        "abs(x + y*im)",
        "pow(x*y, 0.3)",
        "erf(x - y)",
        "cbrt(x*y)",
    ];
    let rows: Vec<_> = (1..40)
        .map(|at| {
            [0.37, 0.113]
                .map(|it| (it * f64::from(at)).to_string())
                .to_vec()
        })
        .collect();
    for formula in formulas {
        let source = format!("input x, y; z = {formula}; output z");
        let tally = |bits| {
            let (mut tally, options) = (
                Tally::default(),
                Options::new(Format::default(), Accuracy::Bits(bits)),
            );
            assert!(tally.check(&source, options, &rows), "{formula}");
            tally
        };
        let tallies: Vec<_> = (42..=53).map(tally).collect();
        for pair in tallies.windows(4) {
            assert!(
                pair[0].answered + 1 >= pair[3].easy,
                "{formula}: {} of {}",
                pair[0].answered,
                pair[3].easy
            );
        }
    }
}
