//! What the targets of both kernel languages do with what they have read.

use grossfloat_golden::Format;
use grossfloat_kernel::{
    Accuracy, CompileError, Kernel, Options, SourceError, Table, Verdict,
    engine::{Target, assemble, translate},
};

pub fn check(parsed: Result<Kernel, SourceError>) {
    let mut kernel = match parsed {
        Ok(kernel) => kernel,
        Err(error) => return assert!(!error.cause.is_empty()),
    };
    for name in Vec::from_iter(kernel.tables().map(str::to_owned)) {
        let table = Table::new(&[3], ["1", "0.1", "-2"].map(String::from).into());
        kernel.set_table(&name, table.unwrap()).unwrap();
    }
    // The format is just large enough for the functions. The text's length picks the other options.
    let choice = kernel.source().len();
    for accuracy in [Accuracy::Digits(1 + choice % 4), Accuracy::Bits(10)] {
        let mut options = Options::new(Format::new(7, 3, 8).unwrap(), accuracy);
        if accuracy == Accuracy::Bits(10) {
            options.nearest = choice.is_multiple_of(3);
            options.tolerance = choice.is_multiple_of(5).then(|| "1e-3".parse().unwrap());
        }
        options.max_steps = 10;
        let compiled = match kernel.compile(options) {
            Ok(compiled) => compiled,
            Err(CompileError::Source(_)) => continue,
            Err(error) => panic!("the compiler made a bad program: {error}"),
        };
        let module = compiled.module();
        module.verify().unwrap();
        // A kernel may be too large for any engine, but assembling it must not panic.
        let _ = translate(module).and_then(|it| assemble(&it, &Target::new(2048, 1024)));
        let row = vec![compiled.input("0.3").unwrap(); kernel.inputs().len()];
        let mut interpreter = compiled.interpreter();
        let answer = interpreter.run(&row).unwrap();
        assert!(answer.status != Verdict::Ok || answer.outputs.len() == module.outputs.len());
        assert!(answer.status != Verdict::Uncertain || module.is_rigorous());
    }
}
