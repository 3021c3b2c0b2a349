//! FPCore's S-expressions.

use crate::syntax::{self, Fault, MAX_NESTING};

/// As in Racket, which reads Herbie's files, this makes the next datum a comment.
const SKIP: &str = "#;";

#[derive(Debug)]
pub(super) struct Datum<'a> {
    /// The byte at which it starts.
    pub at: usize,
    pub shape: Shape<'a>,
}

#[derive(Debug)]
pub(super) enum Shape<'a> {
    /// A symbol or a number.
    Word(&'a str),
    Text(String),
    List(Vec<Datum<'a>>),
}

impl<'a> Datum<'a> {
    pub fn word(&self) -> Option<&'a str> {
        match self.shape {
            Shape::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn list(&self) -> Option<&[Self]> {
        match &self.shape {
            Shape::List(items) => Some(items),
            _ => None,
        }
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        (self.at, cause.into())
    }
}

fn is_blank(symbol: char) -> bool {
    symbol.is_whitespace() || "\u{feff}\u{200b}\x1a".contains(symbol)
}

/// The data at the top level of a source.
pub(super) fn read(source: &str) -> Result<Vec<Datum<'_>>, Fault> {
    let mut items = Vec::new();
    // For each open list: its start, its closing bracket, and the items of the list around it.
    let mut open: Vec<(usize, char, Vec<Datum>)> = Vec::new();
    let mut at = 0;
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let mut len = first.len_utf8();
        match first {
            ';' => len = rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '#' if rest.starts_with("#|") => {
                let end = rest
                    .find("|#")
                    .ok_or((at, "this comment is never closed".to_owned()))?;
                len = end + 2;
            }
            '#' if rest.starts_with("#;") => {
                items.push(Datum {
                    at,
                    shape: Shape::Word(SKIP),
                });
                len = SKIP.len();
            }
            '(' | '[' if open.len() == MAX_NESTING => return Err((at, syntax::too_deep())),
            '(' => open.push((at, ')', std::mem::take(&mut items))),
            '[' => open.push((at, ']', std::mem::take(&mut items))),
            ')' | ']' => match open.pop() {
                None => return Err((at, "this bracket was never opened".into())),
                Some((_, closing, _)) if closing != first => {
                    return Err((at, format!("expected '{closing}', found '{first}'")));
                }
                Some((at, _, outer)) => {
                    let shape = Shape::List(uncommented(std::mem::replace(&mut items, outer)));
                    items.push(Datum { at, shape });
                }
            },
            '"' => {
                let text;
                (text, len) = quoted(rest).ok_or((at, "this string is never closed".to_owned()))?;
                items.push(Datum {
                    at,
                    shape: Shape::Text(text),
                });
            }
            _ if is_blank(first) => {}
            _ if first.is_control() => return Err((at, format!("unexpected character {first:?}"))),
            _ => {
                let ends_word = |c: char| is_blank(c) || c.is_control() || "()[];\"".contains(c);
                len = rest.find(ends_word).unwrap_or(rest.len());
                items.push(Datum {
                    at,
                    shape: Shape::Word(&rest[..len]),
                });
            }
        }
        at += len;
    }
    match open.pop() {
        Some((at, ..)) => Err((at, "this bracket is never closed".into())),
        None => Ok(uncommented(items)),
    }
}

fn uncommented(items: Vec<Datum>) -> Vec<Datum> {
    let (mut kept, mut skipped) = (Vec::new(), 0);
    for item in items {
        match item.word() {
            Some(SKIP) => skipped += 1,
            _ if skipped > 0 => skipped -= 1,
            _ => kept.push(item),
        }
    }
    kept
}

/// The string at the start of `source`, and the bytes that it takes there.
fn quoted(source: &str) -> Option<(String, usize)> {
    let mut text = String::new();
    let mut symbols = source.char_indices().skip(1);
    loop {
        match symbols.next()? {
            (at, '"') => return Some((text, at + 1)),
            (_, '\\') => text.push(symbols.next()?.1),
            (_, symbol) => text.push(symbol),
        }
    }
}
