//! The expression parser, and `eval` behind it: any text ends soon, in a result or a message.
#![no_main]

use grossfloat_golden::{Format, Model};
use grossfloat_numerics::eval::{Scope, evaluate};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Scope::default().parse(&String::from_utf8_lossy(bytes)) {
        Ok(expression) => drop(evaluate(
            &mut Model::new(Format::default()),
            &expression,
            60,
        )),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
