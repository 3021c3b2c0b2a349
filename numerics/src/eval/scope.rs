//! From text to an expression, with definitions given ahead of it.

use std::str::FromStr;

use grossfloat_files::tokens::{Fault, locate};
use grossfloat_kernel::syntax::{excerpt, formula};

use super::{
    graph::{Expression, Graph},
    names::Names,
    reader::Reader,
};

/// The most bytes in an expression and its definitions together.
pub const MAX_LENGTH: usize = 65_536;

/// Text that is not an expression.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}column {column}: {cause}", if *line > 1 { format!("line {line}, ") } else { String::new() })]
#[non_exhaustive]
pub struct SyntaxError {
    pub line: usize,
    /// Counted in characters, from 1.
    pub column: usize,
    pub cause: String,
    excerpt: String,
}

impl SyntaxError {
    /// The text's line, with a mark under the place, to print below the message.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }
}

/// Named values, for an expression to use.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    graph: Graph,
    names: Names,
}

impl Scope {
    /// Adds definitions, as in `a = 77617; b = a/2`.
    pub fn define(mut self, text: &str) -> Result<Self, SyntaxError> {
        self.read(text, |reader| {
            reader.definitions(formula::parse_definitions(text)?)
        })?;
        Ok(self)
    }

    /// Reads an expression, which may begin with definitions of its own.
    pub fn parse(mut self, text: &str) -> Result<Expression, SyntaxError> {
        let root = self.read(text, |reader| reader.formula(formula::parse(text)?))?;
        Ok(self.graph.finish(root, self.names.warnings))
    }

    /// Reads a polynomial as a book prints it, with one letter for the unknown.
    pub(crate) fn parse_polynomial(mut self, text: &str) -> Result<Expression, SyntaxError> {
        let root = self.read(text, |reader| {
            reader.unknown = Some(None);
            reader.value(&formula::parse_polynomial(text)?)
        })?;
        Ok(self.graph.finish(root, Vec::new()))
    }

    fn read<T>(
        &mut self,
        text: &str,
        rule: impl FnOnce(&mut Reader) -> Result<T, Fault>,
    ) -> Result<T, SyntaxError> {
        let start = self.graph.source.len();
        let read = if start + text.len() > MAX_LENGTH {
            Err((
                MAX_LENGTH - start,
                format!("an expression and its definitions may have {MAX_LENGTH} bytes at most"),
            ))
        } else {
            self.graph.source.push_str(text);
            rule(&mut Reader {
                graph: &mut self.graph,
                names: &mut self.names,
                offset: start,
                unknown: None,
            })
        };
        read.map_err(|(at, cause)| {
            let (line, column) = locate(text, at);
            SyntaxError {
                line,
                column,
                cause,
                excerpt: excerpt(text, at),
            }
        })
    }
}

impl FromStr for Expression {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        Scope::default().parse(text)
    }
}
