//! The one syntax of kernels and of `eval`: text to a tree with spans, and the table of functions.

mod constant;
mod cursor;
mod expression;
pub mod formula;
mod functions;
pub(crate) mod scope;
mod statement;
mod tree;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
pub use constant::{Constant, Mathematical};
pub use functions::{Builtin, FUNCTIONS, Meaning};
pub use grossfloat_files::tokens::Fault;
pub(crate) use statement::parse;
pub use tree::*;

/// The line of `source` that holds the byte `at`, numbered, with a mark under that byte.
pub fn excerpt(source: &str, at: usize) -> String {
    let at = source.floor_char_boundary(at);
    let start = source[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line = source[start..].split(['\n', '\r']).next().unwrap_or("");
    let mark = at - start..line.ceil_char_boundary(at - start + 1);
    let snippet = Snippet::source(line)
        .line_start(grossfloat_files::tokens::locate(source, at).0)
        .annotation(AnnotationKind::Primary.span(mark));
    Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)])
}
