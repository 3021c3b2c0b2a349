//! The number parser: any text is refused, or gives a number that prints and reads back the same.
#![no_main]

use grossfloat_golden::{Format, Precision, Rounding};

const FORMATS: [(u32, u32, u32); 4] = [(52, 4, 16), (0, 0, 3), (7, 3, 8), (63, 1, 30)];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, text)) = bytes.split_first() else {
        return;
    };
    let (t, big_t, exp_bits) = FORMATS[usize::from(choice % 4)];
    let nearest = Precision::full(Format::new(t, big_t, exp_bits).unwrap());
    let rounding = Rounding::ALL[usize::from(choice / 4) % Rounding::ALL.len()];
    let text = String::from_utf8_lossy(text);
    if let Ok(parsed) = nearest.with_rounding(rounding).parse(&text) {
        let number = parsed.value;
        for printed in [number.to_string(), number.to_grossdigits()] {
            assert_eq!(nearest.parse(&printed).unwrap().value, number, "{printed}");
        }
    }
});
