//! The larger language: `for`, arrays, tables, functions and complex numbers.

use grossfloat_golden::{Format, Number};

use crate::{Accuracy, Answer, Cause, Kernel, Options, Table, Verdict};

fn answer(kernel: &Kernel, options: Options, row: &[&str]) -> Answer {
    let compiled = kernel.compile(options).unwrap();
    let row: Vec<_> = row.iter().map(|it| compiled.input(it).unwrap()).collect();
    compiled.interpreter().run(&row).unwrap().clone()
}

fn with_x(body: &str) -> Kernel {
    Kernel::parse(&format!("input x\n{body}\noutput y")).unwrap()
}

fn doubles(answer: &Answer) -> Vec<f64> {
    answer.outputs.iter().map(Number::to_f64).collect()
}

const DOUBLES: Accuracy = Accuracy::Digits(1);

#[test]
fn each_form_means_what_it_does_in_julia() {
    for (body, wanted) in [
        ("y = 0; for k = 1:x; y += k; end", &[6.0][..]),
        ("y = 0; for k in 10:-x:1, y = 10*y + k, end", &[10741.0]),
        (
            "y = 0; for k = 1:x - 3:5; y += 1; end; for k = 2:1; y = 9; end",
            &[0.0],
        ),
        (
            "y = 0; for k = 1:9; if k == 2; continue; end; if k > x; break; end; y += k; end",
            &[4.0],
        ),
        (
            "k = 7; y = 0; for k = 1:2; k *= 10; y += k; end; y += k",
            &[37.0],
        ),
        ("a, y = 0, 1; for k = 1:10; a, y = y, a + y; end", &[89.0]),
        ("y = 2; y ^= 3; y -= x; y /= 2; y *= -1", &[-2.5]),
        (
            "v = [1, x, 5]; y = v; v[2] = 0; y[end] += v[x]",
            &[1.0, 3.0, 10.0],
        ),
        (
            "y = [1, 2; 3, 4]*x - [[1, 1], [1, 1]]; y[2, x - 2] = size(y, 2) + length(y)",
            &[2.0, 5.0, 6.0, 11.0],
        ),
        (
            "y = zeros(6); w = y; for k = 1:6; w[k] = k; end; y, w = -w/2, y",
            &[-0.5, -1.0, -1.5, -2.0, -2.5, -3.0],
        ),
        ("y = [x + 1]*[2] + [4, 5, 6][x]", &[14.0]),
        ("f(a, b) = a - b\ng() = 2\ny = f(x, g())", &[1.0]),
        (
            "y = twice([1, x]) + twice([5, 6])\nfunction twice(v)\n v[1] *= 2; return v\nend",
            &[12.0, 9.0],
        ),
        (
            "function p(a)\n if a < 0; return [0, 1], 5; end\n return [a, 2], 6\nend\ny, n = p(x); y *= n",
            &[18.0, 12.0],
        ),
        (
            "function f(a)\n while true; a += 1; if a < 7; continue; end; return a; end\nend\ny = f(x)",
            &[7.0],
        ),
        (
            "function f(a)\n while 1; a += 1; if a > 7; return a; end; end\nend\ny = f(x)",
            &[8.0],
        ),
        (
            "y = 0; for k = 1:1e30; y += k; if k == x; break; end; end",
            &[6.0],
        ),
        (
            "y = 0; for k = 1:x; y += k*0x1p100; end; y *= 0x1p-100",
            &[6.0],
        ),
        ("abs(a) = a + 1\ny = abs(-x)", &[-2.0]),
        ("y = (1 + 2im)*(x - im)", &[5.0, 5.0]),
        ("y = (x + 4im)/(2 + im) + conj(im)^3 + 2/im", &[2.0, 0.0]),
        (
            "z = 1; for k = 1:2; w = z; z = w*im; end; y = [real(z), imag(z), abs2(z + 1 + x*im)]",
            &[-1.0, 0.0, 9.0],
        ),
        (
            "y = zeros(2); y[2] = x*im; if y[2] == 3im && y[1] != im; y[1] = 7; end",
            &[7.0, 0.0, 0.0, 3.0],
        ),
        (
            "y = min(x, 5, 2, 4) + max(0, 1, x) + widen(mid(x), 0)",
            &[8.0],
        ),
        (
            "pi = 3; eps = 1; im = 2; for = 4; table = 5; break = 6; y = pi + eps + im + for + table + break",
            &[21.0],
        ),
    ] {
        for accuracy in [DOUBLES, Accuracy::Digits(5), Accuracy::Bits(100)] {
            let found = answer(
                &with_x(body),
                Options::new(Format::default(), accuracy),
                &["3"],
            );
            assert_eq!(doubles(&found), wanted, "{body} at {accuracy:?}");
        }
    }
}

#[test]
fn pi_and_eps_follow_the_length_and_a_function_keeps_its_own() {
    let body = "function fine(a)\n prec = 2; return eps\nend\ny = [pi, eps, fine(x), prec, 0]; prec = x; y[5] = eps";
    let found = answer(
        &with_x(body),
        Options::new(Format::default(), DOUBLES),
        &["3"],
    );
    let wanted = [
        std::f64::consts::PI,
        f64::EPSILON,
        2f64.powi(-105),
        1.0,
        2f64.powi(-158),
    ];
    assert_eq!((doubles(&found), found.digits), (wanted.to_vec(), 3));
}

#[test]
fn counters_and_indices_are_exact_at_any_length() {
    let body =
        "v = zeros(41); for k = 1:41; v[42 - k] = k*k + 1; end; y = [v[1], v[37], length(v)]";
    let found = answer(
        &with_x(body),
        Options::new(Format::new(1, 7, 8).unwrap(), DOUBLES),
        &["0"],
    );
    assert_eq!(doubles(&found), [1682.0, 26.0, 41.0]);
}

#[test]
fn rows_and_tables_fill_arrays_and_complex_numbers() {
    let source = "table c\ninput complex z, A[2, 2], k\nat(i) = c[i]\ny = z*A[2, 1] + at(k) + length(c)\noutput y, A";
    let mut kernel = Kernel::parse(source).unwrap();
    assert!(
        kernel
            .inputs()
            .eq(["z.re", "z.im", "A[1,1]", "A[1,2]", "A[2,1]", "A[2,2]", "k"])
    );
    let options = Options::new(Format::default(), Accuracy::Bits(60));
    assert!(
        kernel
            .compile(options)
            .unwrap_err()
            .to_string()
            .contains("--table c=FILE")
    );
    let cells = || ["10", "20", "30", "40"].map(String::from).to_vec();
    kernel
        .set_table("c", Table::new(&[2, 2], cells()).unwrap())
        .unwrap();
    assert!(
        kernel
            .compile(options)
            .unwrap_err()
            .to_string()
            .contains("takes 2 indices, not 1")
    );
    kernel
        .set_table("c", Table::new(&[4], cells()).unwrap())
        .unwrap();
    let found = answer(&kernel, options, &["1", "2", "3", "4", "5", "6", "2"]);
    assert_eq!(doubles(&found), [29.0, 10.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn a_row_with_no_outputs_says_where_and_why() {
    for (body, x, status, column, cause) in [
        (
            "v = [1, 2]; y = v[x]",
            "3",
            Verdict::BadIndex,
            19,
            Cause::Index,
        ),
        (
            "v = [1, 2]; y = v[x]",
            "0",
            Verdict::BadIndex,
            19,
            Cause::Index,
        ),
        (
            "v = [1, 2]; v[x] = 1; y = v",
            "1.1",
            Verdict::BadIndex,
            15,
            Cause::Index,
        ),
        (
            "y = 0; if x*10 == 1; y = 1; end",
            "0.1",
            Verdict::Uncertain,
            16,
            Cause::Comparison,
        ),
        (
            "y = 1 + sqrt(x)",
            "-1",
            Verdict::Uncertain,
            9,
            Cause::Domain,
        ),
        (
            "f(a) = 1/a; y = f(x)",
            "0",
            Verdict::Uncertain,
            9,
            Cause::Domain,
        ),
        ("y = 1/(x*im)", "0", Verdict::Uncertain, 6, Cause::Domain),
        ("y = x^0", "inf", Verdict::Uncertain, 5, Cause::Domain),
        ("y = x*x", "1e9000", Verdict::Uncertain, 6, Cause::Range),
    ] {
        let kernel = with_x(body);
        let found = answer(
            &kernel,
            Options::new(Format::default(), Accuracy::Bits(9)),
            &[x],
        );
        let why = found.why.map(|it| (kernel.locate(it.at), it.cause));
        assert_eq!(
            (found.status, why),
            (status, Some(((2, column), cause))),
            "{body}"
        );
    }
}

#[test]
fn a_mistake_is_refused_with_its_place() {
    let doubling: String = (1..40)
        .map(|k| format!("f{k}(a) = f{0}(f{0}(a)); ", k + 1))
        .collect();
    let padded = doubling.replace("(a)); ", &format!("(a{})); ", " + 1".repeat(40)));
    for (body, column, cause) in [
        (
            "v = zeros(3); y = v[4]",
            21,
            "the index 4 is outside the array's 1 to 3",
        ),
        ("v = zeros(3); y = v[1.5]", 21, "must be an integer"),
        ("v = zeros(3); y = v[nan]", 21, "must be an integer"),
        ("v = zeros(3); y = v[1, 1]", 19, "takes one index, not 2"),
        ("y = zeros(x)", 11, "known before the kernel runs"),
        ("y = zeros(1000, 1000)", 5, "1 to 262144 elements"),
        ("y = x[1]", 5, "a number has no elements"),
        ("y = 1; y[1] = 2", 8, "y is no array"),
        (
            "y = [1, 2] + [1, 2, 3]",
            12,
            "an array of 2 and an array of 3",
        ),
        (
            "y = [1, 2]; if x > 0; y = 1; end",
            23,
            "cannot become a number",
        ),
        ("y = [1 2]", 8, "a comma between elements"),
        (
            "y = sqrt([1, 2])",
            10,
            "expected a number, found an array of 2",
        ),
        (
            "y = 0; if im < 1; y = 1; end",
            14,
            "complex numbers have no order",
        ),
        ("y = min(im, 1)", 9, "expected a real number"),
        ("y = 0; for k = 0.5:3; end", 16, "counts in integers"),
        ("y = 0; for k = 1:0:3; end", 18, "cannot be zero"),
        (
            "for k = 1:3; end; y = k",
            23,
            "a counter ends with its loop",
        ),
        ("y = 1; break", 8, "only in a loop"),
        ("y, z = 1", 1, "1 values cannot be assigned to 2 names"),
        ("f(a) = a*x; y = f(1)", 10, "sees only its arguments"),
        (
            "f(a) = g(a); g(a) = f(a); y = f(x)",
            21,
            "recursion is not offered",
        ),
        ("f(a) = a; y = f(x, x)", 15, "f takes one argument, not 2"),
        ("function f(a); a = 1; end; y = f(x)", 10, "no 'return'"),
        ("table c; c[1] = 2; y = 1", 10, "is a table"),
        (&format!("y = f1(x); {doubling}f40(a) = a"), 5, "too large"),
        (&format!("y = f1(x); {padded}f40(a) = a"), 5, "too large"),
    ] {
        let kernel = Kernel::parse(&format!("input x\n{body}\noutput y")).map_err(Into::into);
        let compiled = kernel.and_then(|it| it.compile(Options::new(Format::default(), DOUBLES)));
        let message = compiled.unwrap_err().to_string();
        let is_right =
            message.starts_with(&format!("line 2, column {column}: ")) && message.contains(cause);
        assert!(is_right, "{body:.60}: {message}");
    }
    let error = Kernel::parse("input x\r\ny = é + x\r\noutput y").unwrap_err();
    assert_eq!(error.excerpt(), Some("  |\n2 | y = é + x\n  |     ^"));
}

#[test]
fn fpcore_counts_from_zero_and_takes_herbies_forms() {
    for (body, wanted) in [
        (
            "(for ([i 3] [j a]) ([s 0 (+ s (* i j))] [t 0 s]) (array s t))",
            &[3.0, 1.0][..],
        ),
        ("(for* ([i 3]) ([s 0 (+ s (ref v i))] [t 0 s]) t)", &[18.0]),
        (
            "(tensor ([i (size v 0)] [j 2]) (* (ref v i) j))",
            &[0.0, 5.0, 0.0, 6.0, 0.0, 7.0],
        ),
        (
            "(tensor* ([i 3]) ([s a (+ s (ref v i))]) s)",
            &[7.0, 13.0, 20.0],
        ),
        (
            "(let ([m (array v (array 1 2 3))]) (if (== (dim m) 2) (ref m (- a 1)) v))",
            &[1.0, 2.0, 3.0],
        ),
        (
            "(+ a a (* a a a) #;(sin) (/ a) (- 9 1 2) (pow a 2))",
            &[22.5],
        ),
        (
            "(if (and (isfinite a) (not (isnan a)) (not (isinf a)) (isnormal a) (< 3 (PI))) 1 0)",
            &[1.0],
        ),
    ] {
        let kernel = Kernel::parse_fpcore(&format!("(FPCore (a (v 3)) {body})"), None).unwrap();
        for accuracy in [DOUBLES, Accuracy::Bits(60)] {
            let found = answer(
                &kernel,
                Options::new(Format::default(), accuracy),
                &["2", "5", "6", "7"],
            );
            assert_eq!(doubles(&found), wanted, "{body}");
        }
    }
    let cast = Kernel::parse_fpcore("(FPCore (x) (! :precision binary32 (cast x)))", None).unwrap();
    assert!(cast.warnings()[0].cause.contains(":precision is ignored"));
}
