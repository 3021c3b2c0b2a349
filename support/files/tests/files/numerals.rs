use grossfloat_files::{
    numeral::Numeral,
    tokens::{Kind, locate, tokenize},
};

fn ratio(text: &str) -> String {
    match Numeral::parse(text) {
        Ok(Numeral::Finite(exact)) => match exact.to_ratio(1000) {
            Some((above, below)) => format!("{above}/{below}"),
            None => "too long".into(),
        },
        Ok(special) => format!("{special:?}"),
        Err(error) => error.to_string(),
    }
}

#[test]
fn each_form_has_its_exact_value() {
    for (text, wanted) in [
        ("0.1", "1/10"),
        ("1.5D+03", "1500/1"),
        ("–25q-1", "-25/10"),
        ("0x1.dp0", "29/16"),
        ("2^-1*1.1", "3/4"),
        ("-1/3", "-1/3"),
        ("2.5 / 0x7", "25/70"),
        ("0e999999999999", "0/1"),
        ("1e-999999999", "too long"),
        ("1/0", "it divides by zero"),
        ("1/-3", "it has an unexpected '-'"),
        ("01/02/2024", "it has an unexpected '/'"),
        ("1e99999999999999/1e99999999999998", "it is out of range"),
        ("1.5+3", "it has an unexpected '+'"),
    ] {
        assert_eq!(ratio(text), wanted, "{text}");
    }
}

#[test]
fn pairs_of_signs_are_one_token() {
    let tokens = tokenize("<= >= == != ~= && || ** | < = Ab", 0).unwrap();
    let kinds: Vec<_> = tokens.into_iter().map(|token| token.kind).collect();
    let signs = "≤≥≡≠≠∧∨^|<=".chars().map(Kind::Sign);
    assert_eq!(
        kinds,
        signs
            .chain([Kind::Name("Ab".into()), Kind::End])
            .collect::<Vec<_>>()
    );
}

#[test]
fn a_place_is_found_after_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("a{end}{end}é?");
        assert_eq!(locate(&text, text.len() - 1), (3, 2));
    }
    assert_eq!(locate("é", 1), (1, 1));
    assert_eq!(locate("é", 9), (1, 2));
}
