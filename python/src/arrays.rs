//! Dot products, matrix products and linear systems.

use grossfloat_golden::{self as golden, Accumulator, Format, Model, Number, Rounding};
use grossfloat_numerics::{
    matmul::{self as product, MatmulError, Product},
    solve::{self as system, MatrixError, SolveError, Status},
};
use pyo3::{exceptions::PyMemoryError, prelude::*};

use crate::{
    common::{Signals, value_error},
    entries::{Doubles, Entries, Results},
    scalars::Precision,
};

type Shape = (usize, usize);

/// One word holds every double. Rounded to odd, a result's later rounding to a double is its first.
fn one_word() -> golden::Precision {
    let format = Format::new(60, 0, 16).expect("it is within the limits");
    golden::Precision::full(format).with_rounding(Rounding::Odd)
}

fn entries(bytes: &[u8], shape: Shape) -> PyResult<impl FnMut(usize, usize) -> Number> {
    let (doubles, exact) = (Doubles::new(bytes).of_shape(shape)?, one_word());
    let bits = move |row, column| doubles.get(row * shape.1 + column).to_bits();
    Ok(move |row, column| exact.from_f64(bits(row, column)).value)
}

fn matrix_error(error: MatrixError) -> PyErr {
    match error {
        MatrixError::OutOfMemory(error) => PyMemoryError::new_err(error.to_string()),
        error => value_error(error),
    }
}

/// An exact sum of products of doubles, which come in lots.
#[pyclass]
pub struct DoubleSum(Accumulator);

#[pymethods]
impl DoubleSum {
    #[new]
    fn new() -> Self {
        Self(Accumulator::new())
    }

    fn add_products(&mut self, py: Python, x: &[u8], y: &[u8]) {
        py.detach(|| {
            for (x, y) in x.as_chunks().0.iter().zip(y.as_chunks().0) {
                (self.0).add_f64_product(f64::from_ne_bytes(*x), f64::from_ne_bytes(*y));
            }
        });
    }

    fn rounded(&self) -> Results {
        Results::nearest([self.0.round(one_word()).value])
    }
}

#[pyfunction]
pub fn matmul(py: Python, a: &[u8], a_shape: Shape, b: &[u8], b_shape: Shape) -> PyResult<Results> {
    py.detach(|| {
        let matrix = |bytes, shape| {
            product::Matrix::from_fn(shape, one_word(), entries(bytes, shape)?)
                .map_err(matrix_error)
        };
        let (a, b, mut signals) = (matrix(a, a_shape)?, matrix(b, b_shape)?, Signals::new());
        let product = Product::new(&a, &b).map_err(value_error)?;
        let c = product.on_all_cores(one_word(), |_| signals.listen());
        signals.finish()?;
        match c {
            Ok(c) => Ok(Results::nearest(c.entries())),
            Err(MatmulError::Product(error)) => Err(matrix_error(error)),
            Err(error) => Err(value_error(error)),
        }
    })
}

/// The solution row by row, and what went wrong if it was not solved.
#[pyfunction]
pub fn solve(
    py: Python,
    at: &Precision,
    a: Entries,
    b: Entries,
    shape: Shape,
    bits: u32,
    exact: bool,
) -> PyResult<(Results, Option<String>)> {
    let (format, order) = (at.0.format(), shape.0);
    py.detach(|| {
        let (a, b) = (
            system_matrix(a, (order, order), format)?,
            system_matrix(b, shape, format)?,
        );
        let (mut model, mut signals) = (Model::new(format), Signals::new());
        let solution = system::solve_or_stop(&mut model, &a, &b, bits, &mut |_| signals.listen());
        signals.finish()?;
        let solution = solution.map_err(|error| match error {
            SolveError::OutOfMemory(error) => matrix_error(error.into()),
            error => value_error(error),
        })?;
        let problem = (solution.status != Status::Solved).then(|| solution.status.to_string());
        let mut x = Results::new(exact);
        x.extend(solution.x.iter().map(|x| x.center().clone()));
        Ok((x, problem))
    })
}

fn system_matrix(given: Entries, shape: Shape, format: Format) -> PyResult<system::Matrix> {
    given.check_shape(shape)?;
    let mut signals = Signals::new();
    let matrix = match given {
        Entries::Doubles(bytes) => system::Matrix::from_fn(shape, format, entries(&bytes, shape)?),
        Entries::Texts(texts) => {
            let texts = texts.iter().take_while(|_| signals.listen().is_continue());
            system::Matrix::from_texts(shape, format, texts)
        }
    };
    signals.finish()?;
    matrix.map_err(matrix_error)
}
