//! Kernels with several functions fit the default engine.

use super::*;
use crate::engine::{Target, assemble, translate};

#[test]
fn kernels_of_several_functions_fit_the_default_engine() {
    let several = [
        "sin(x)*cos(x) + atan2(sin(y), cos(y))",
        "log(x)*erfc(y) - exp(x)*erfc(x)",
        "pow(x, y) + exp(x) + log(y) + sin(x) + cos(y) + tan(x) + atan(y)",
    ];
    for call in Function::all().map(|it| it.0).chain(several) {
        for accuracy in [
            Accuracy::Digits(1),
            Accuracy::Digits(2),
            Accuracy::Digits(5),
            Accuracy::Bits(53),
        ] {
            let compiled = of_call(call, Format::default(), accuracy);
            let image = assemble(
                &translate(compiled.module()).unwrap(),
                &Target::new(2048, 1024),
            );
            let image = image.unwrap_or_else(|error| panic!("{call} at {accuracy:?}: {error}"));
            let sizes = [image.words.len(), image.constants.len(), image.registers];
            println!("{call} at {accuracy:?}: words, constants and registers are {sizes:?}");
        }
    }
}
