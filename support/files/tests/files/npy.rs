//! NumPy wrote the files in `arrays`.

use grossfloat_files::{numeral::Numeral, table::Table};

use crate::{read, refusal};

fn saved(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/files/arrays/{name}.npy",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn with_header(header: &str) -> Vec<u8> {
    [
        b"\x93NUMPY\x01\0",
        &(header.len() as u16).to_le_bytes()[..],
        header.as_bytes(),
    ]
    .concat()
}

#[test]
fn every_dtype_order_and_endianness_gives_the_same_matrix() {
    for name in [
        "f8",
        "f8_big",
        "f8_fortran",
        "f8_version2",
        "f4",
        "f2",
        "i1",
        "i2_big",
        "i4",
        "i8",
    ] {
        let bytes = saved(name);
        let mut table = Table::read(&bytes[..]).unwrap();
        assert_eq!(table.shape(), Some((2, 3)));
        for (index, wanted) in [1, -2, 3, 4, 5, -6].into_iter().enumerate() {
            let entry = table.next_entry().unwrap().unwrap();
            assert_eq!((entry.row, entry.column), (index / 3, index % 3));
            let Ok(Numeral::Finite(exact)) = Numeral::parse(entry.cell.text) else {
                panic!("{name}: {entry:?}");
            };
            let (above, below) = exact.to_ratio(100).unwrap();
            assert_eq!(above, num_bigint::BigInt::from(below) * wanted, "{name}");
        }
        assert!(table.next_entry().unwrap().is_none());
    }
}

#[test]
fn elements_keep_their_exact_values() {
    assert_eq!(
        read(saved("extremes")),
        "0x1.999999999999ap-4; 0x0.0000000000001p-1022; -0x0.0000000000000p-1022; inf; nan; 0x1.fffffffffffffp+1023"
    );
    assert_eq!(read(saved("u8")), "18446744073709551615");
    assert_eq!(read(saved("bool")), "1; 0");
    assert_eq!(read(saved("scalar")), "0x1.800000p-1");
    assert_eq!(
        read(saved("record")),
        "x|n: 0x1.8000000000000p+0 2; -0x1.8000000000000p+1 4"
    );
}

#[test]
fn a_record_may_have_padding_and_any_names() {
    assert_eq!(
        read(saved("aligned")),
        "a|x|n: 1 0x1.4000000000000p+1 3; 4 -0x1.4000000000000p+2 6"
    );
    assert_eq!(read(saved("latin1")), "é|l'\"x\"\\: 1 2");
    assert_eq!(read(saved("utf8")), "é|σ: 1 2");
}

#[test]
fn what_is_no_table_is_refused() {
    let shaped = |order: &str, shape: &str| {
        with_header(&format!(
            "{{'descr': '<f8', 'fortran_order': {order}, 'shape': {shape}}}\n"
        ))
    };
    let whole = saved("f8");
    for (bytes, wanted) in [
        (
            saved("cube"),
            "header: a table has one or two dimensions, but this array has 3",
        ),
        (saved("complex"), "header: the dtype '<c16' is not read"),
        (
            whole[..whole.len() - 1].to_vec(),
            "row 2: the file ends here, but should have 2 rows",
        ),
        (whole[..20].to_vec(), "header: the file ends within it"),
        (
            shaped("False", "(2, 2000000)"),
            "header: a table has 1 to 1048576 columns",
        ),
        (
            shaped("True", "(5000, 5000)"),
            "header: an array in Fortran's order may have",
        ),
        (shaped("False", "(99999999999, 99999999999)"), "too large"),
        (shaped("False", &"(".repeat(50)), "no plain array"),
        (with_header("{}\n"), "header: it is not that of a .npy file"),
        (
            b"\x93NUMPY\x02\0\xff\xff\xff\xff".to_vec(),
            "header: it is longer than 10000 bytes",
        ),
        (b"PK\x03\x04....".to_vec(), ".npz"),
    ] {
        let message = refusal(bytes);
        assert!(message.contains(wanted), "{message}");
    }
}
