//! Polynomials, as they are read and as Newton's method needs them.

use std::fmt;

use grossfloat_files::{numeral::Numeral, tokens::RAISED_DIGITS};
use grossfloat_golden::{Format, Precision};

use super::{formula, real_roots::RealRoots};
use crate::{Ball, InputError, Magnitude, ball::widest_format, eval::Scope};

/// The highest degree of a [`Polynomial`].
pub const MAX_DEGREE: usize = 1000;

/// A polynomial of degree 1 or more, with its coefficients rounded to a format.
#[derive(Clone, Debug)]
pub struct Polynomial {
    /// Highest first, as they were written.
    texts: Vec<String>,
    pub(crate) coefficients: Vec<Ball>,
}

/// Text that is no polynomial.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolynomialError {
    #[error("coefficient {position}: {cause}")]
    Coefficient { position: usize, cause: InputError },
    #[error("the degree is {0}, but must be at most {MAX_DEGREE}")]
    Degree(usize),
    #[error("a constant has no root to find; give two or more coefficients, the highest first")]
    Constant,
    #[error(
        "the commas are ambiguous, since other separators stand beside them; put one comma \
         between coefficients, and write decimals with a point"
    )]
    Separators,
    #[error("{0}")]
    Formula(String),
}

impl Polynomial {
    /// Reads a list of coefficients, the highest first, or a formula in one unknown.
    ///
    /// ```
    /// use grossfloat_numerics::newton::Polynomial;
    ///
    /// for text in ["3,0,-1/3", "3 0 -1/3", "[ 3 0 -1/3 ]", "3x^2 - 1/3", "3(t-1)(t+1) = -8/3"] {
    ///     assert_eq!(Polynomial::parse(text, Default::default())?.to_string(), "3x² − 1/3");
    /// }
    /// # Ok::<(), grossfloat_numerics::newton::PolynomialError>(())
    /// ```
    pub fn parse(text: &str, format: Format) -> Result<Self, PolynomialError> {
        let words = match split_list(text)? {
            Some(words) => words,
            None => (Scope::default()
                .parse_polynomial(text)
                .map_err(|error| format!("{error}\n{}", error.excerpt())))
            .and_then(|formula| formula::coefficients(&formula, MAX_DEGREE))
            .map_err(PolynomialError::Formula)?,
        };
        if words.len() > MAX_DEGREE + 1 {
            return Err(PolynomialError::Degree(words.len() - 1));
        }
        let mut polynomial = Self {
            texts: Vec::new(),
            coefficients: Vec::new(),
        };
        for (word, position) in words.iter().zip(1..) {
            let coefficient = Ball::parse(word, format)
                .map_err(|cause| PolynomialError::Coefficient { position, cause })?;
            if !(coefficient.is_exact_zero() && polynomial.texts.is_empty()) {
                polynomial.texts.push(word.trim().to_owned());
                polynomial.coefficients.push(coefficient);
            }
        }
        match polynomial.texts.len() {
            0 | 1 => Err(PolynomialError::Constant),
            _ => Ok(polynomial),
        }
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Whether any root is real, or `None` if the polynomial is too large to work that out exactly.
    pub fn has_real_root(&self) -> Option<bool> {
        self.real_roots().any()
    }

    pub(super) fn real_roots(&self) -> RealRoots<'_> {
        RealRoots::new(&self.texts)
    }

    /// The coefficients as they were written, with commas between.
    pub(super) fn text(&self) -> String {
        self.texts.join(",")
    }

    /// The coefficients of the polynomial and of its derivative, rounded on the host as input is.
    pub(super) fn with_derivative(&self, precision: Precision) -> [Vec<Ball>; 2] {
        let rounded: Vec<_> = self
            .coefficients
            .iter()
            .map(|c| c.rounded_to(precision))
            .collect();
        let wide = Precision::full(widest_format());
        let derivative = rounded
            .iter()
            .zip((1..=self.degree()).rev())
            .map(|(c, power)| {
                let product = precision.mul(&c.center, &wide.from_i64(power as i64).value);
                Ball::rounded(product, precision, c.radius * Magnitude::count(power))
            });
        let derivative = derivative.collect();
        [rounded, derivative]
    }

    /// A bound on the second derivative, for arguments no larger than `reach`.
    pub(super) fn curvature(&self, reach: Magnitude) -> Magnitude {
        let terms = self.coefficients.iter().zip((2..=self.degree()).rev());
        terms.fold(Magnitude::ZERO, |bound, (c, power)| {
            bound * reach + c.upper() * Magnitude::count(power * (power - 1))
        })
    }

    /// A bound on the distance to a root from where the polynomial has this value, which is the
    /// leading coefficient times the product of all such distances.
    pub(super) fn nearest_root_bound(&self, value: &Ball) -> Magnitude {
        if value.is_exact_zero() {
            return Magnitude::ZERO;
        }
        let product = value.upper() / self.coefficients[0].lower();
        Magnitude::two_to((product.log2() / self.degree() as f64 + 0.01).ceil() as i64)
    }

    /// Whether 0 is a root, and Newton's method is sure to tend to it from within `reach`.
    pub(super) fn draws_to_zero(&self, reach: Magnitude) -> bool {
        let zeros = self
            .coefficients
            .iter()
            .rev()
            .take_while(|c| c.is_exact_zero())
            .count();
        let (higher, lowest) = self.coefficients.split_at(self.degree() - zeros);
        let rest = higher
            .iter()
            .fold(Magnitude::ZERO, |sum, c| (sum + c.upper()) * reach);
        zeros > 0 && rest * Magnitude::count(4 * self.degree()) < lowest[0].lower()
    }
}

/// The items of a list, bare or as Python or Matlab prints it. `None` for a formula.
fn split_list(text: &str) -> Result<Option<Vec<String>>, PolynomialError> {
    let mut list = text.trim();
    for wrapper in ["np.", "numpy.", "array(", "poly1d("] {
        list = list.strip_prefix(wrapper).unwrap_or(list);
    }
    let list =
        list.trim_matches(|symbol: char| symbol.is_whitespace() || "()[]{};".contains(symbol));
    let list = list.strip_suffix(',').unwrap_or(list);
    let words: Vec<_> = match [',', ';']
        .into_iter()
        .find(|&separator| list.contains(separator))
    {
        Some(separator) => list.split(separator).collect(),
        None => list.split_whitespace().collect(),
    };
    let has_unknown =
        |word: &&str| word.contains(char::is_alphabetic) && Numeral::parse(word).is_err();
    let is_call = list.contains('(');
    if words.iter().any(has_unknown) && (is_call || !list.contains([',', ';'])) {
        return Ok(None);
    }
    // In "1,5, 2,25" the commas with no space after them may well be decimal commas.
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    let joins_digits =
        |(at, _)| list[..at].ends_with(is_digit) && list[at + 1..].starts_with(is_digit);
    if (list.contains(", ") || list.contains(';')) && list.match_indices(',').any(joins_digits) {
        return Err(PolynomialError::Separators);
    }
    Ok(Some(words.into_iter().map(String::from).collect()))
}

/// As in a book, with the coefficients as they were written: `x² − 2.5x + 1`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self
            .texts
            .iter()
            .zip(&self.coefficients)
            .zip((0..=self.degree()).rev());
        for ((text, coefficient), power) in terms.filter(|((_, c), _)| !c.is_exact_zero()) {
            let sign = match (coefficient.center.is_negative(), power == self.degree()) {
                (false, true) => "",
                (true, true) => "−",
                (false, false) => " + ",
                (true, false) => " − ",
            };
            let size = text.trim_start_matches(['+', '-', '−']);
            let raised = power.to_string().into_bytes().into_iter();
            let raised: String = raised
                .map(|digit| RAISED_DIGITS[usize::from(digit - b'0')])
                .collect();
            let factor = match size {
                "1" | "1." => String::new(),
                _ if size.contains('/') => format!("({size})"),
                _ => size.into(),
            };
            match power {
                0 => write!(f, "{sign}{size}")?,
                1 => write!(f, "{sign}{factor}x")?,
                _ => write!(f, "{sign}{factor}x{raised}")?,
            }
        }
        Ok(())
    }
}
