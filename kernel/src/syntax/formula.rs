//! One formula, as `eval` and `newton --poly` take it, made of the kernels' expressions.
//!
//! ```text
//! formula     = definitions sum
//! definitions = { name "=" sum ( ";" | line end ) }
//! polynomial  = [ name "(" name ")" "=" ] sum [ "=" sum ]
//! ```
//!
//! A formula has no conditions and no arrays, so no name is a keyword, and any bracket may hold a
//! call's arguments. In a polynomial, a product may do without its sign. A bracket is kept as a
//! [`Kind::Chain`] with no links, so that every span can be quoted.

use grossfloat_files::tokens::Kind as Token;

use super::{
    Builtin, Expression, Fault, Kind, Meaning, Name, Operator,
    cursor::{Cursor, Dialect},
};

const COMMA: &str = "a comma is ambiguous: write a decimal comma as a point, \
    leave out thousands separators, and end a definition with ';'";
const BAR: &str = "'|' has no meaning in an expression: write binary digits \
    as a hexadecimal float, and |x| as abs(x)";

pub type Definition = (Name, Expression);

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    pub definitions: Vec<Definition>,
    pub value: Expression,
    /// The byte of a sign that starts the value's line, and so may be meant to continue the one above.
    pub loose_sign: Option<usize>,
}

/// Reads a formula.
pub fn parse(source: &str) -> Result<Formula, Fault> {
    let mut cursor = Cursor::of_formula(source, Dialect::Formula)?;
    if cursor.peek().kind == Token::End {
        return Err(cursor.fault("the expression is empty"));
    }
    let definitions = cursor.definitions()?;
    let may_continue = matches!(cursor.peek().kind, Token::Sign('+' | '-'))
        && cursor.last().is_some_and(|it| *it != Token::Sign(';'));
    let loose_sign = may_continue.then(|| cursor.here());
    let value = cursor.value()?;
    cursor.finish()?;
    Ok(Formula {
        definitions,
        value,
        loose_sign,
    })
}

/// Reads definitions alone.
pub fn parse_definitions(source: &str) -> Result<Vec<Definition>, Fault> {
    let mut cursor = Cursor::of_formula(source, Dialect::Formula)?;
    let definitions = cursor.definitions()?;
    match cursor.peek().kind {
        Token::End => Ok(definitions),
        _ => Err(cursor.fault("expected a definition, as in x=1.5")),
    }
}

/// Reads a polynomial as a book prints it. An equation gives the difference of its sides.
pub fn parse_polynomial(source: &str) -> Result<Expression, Fault> {
    let mut cursor = Cursor::of_formula(source, Dialect::Polynomial)?;
    if let [
        Some(Token::Name(name)),
        Some(Token::Sign('(')),
        Some(Token::Name(unknown)),
        Some(Token::Sign(')')),
        Some(Token::Sign('=')),
    ] = [0, 1, 2, 3, 4].map(|count| cursor.ahead(count))
        && name != unknown
    {
        (0..5).for_each(|_| cursor.advance());
    }
    let start = cursor.here();
    let mut value = cursor.value()?;
    if let (at, Some(_)) = (cursor.here(), cursor.take_sign("=")) {
        let link = (Operator::Sub, at, cursor.value()?);
        value = cursor.since(start, Kind::Chain(value.into(), vec![link]));
    }
    cursor.finish().map(|()| value)
}

impl<'a> Cursor<'a> {
    fn of_formula(source: &'a str, dialect: Dialect) -> Result<Self, Fault> {
        let mut cursor = Self::new(source)?;
        (cursor.dialect, cursor.in_brackets) = (dialect, true);
        for token in &cursor.tokens {
            let cause = match token.kind {
                Token::Sign('|') => BAR.into(),
                Token::Sign(sign) if !"+-*/^√=;,()[]{}".contains(sign) => {
                    format!("unexpected '{}'", &source[token.span.clone()])
                }
                _ => continue,
            };
            return Err((token.span.start, cause));
        }
        Ok(cursor)
    }

    fn last(&self) -> Option<&Token> {
        self.tokens[..self.taken()].last().map(|token| &token.kind)
    }

    fn definitions(&mut self) -> Result<Vec<Definition>, Fault> {
        let mut definitions = Vec::new();
        while let Some(text) = self.name().filter(|_| self.second_is('=')) {
            let (text, at) = (text.to_owned(), self.here());
            if Builtin::named(&text).is_some_and(|it| it.meaning == Meaning::Sqrt) {
                return Err(self.fault("sqrt is the square root, and cannot name a value"));
            }
            (0..2).for_each(|_| self.advance());
            // Only a definition ends with its line.
            self.in_brackets = false;
            definitions.push((Name { text, at }, self.value()?));
            self.in_brackets = true;
            let is_ended = self.peek().starts_line || self.peek().kind == Token::End;
            if self.take_sign(";").is_none() && !is_ended {
                return Err(self.stray());
            }
        }
        Ok(definitions)
    }

    fn finish(&mut self) -> Result<(), Fault> {
        while self.take_sign(";").is_some() {}
        match self.peek().kind {
            Token::End => Ok(()),
            _ => Err(self.stray()),
        }
    }

    /// A name, a call or a bracket. `None` for any other atom, which reads as in a kernel.
    pub(super) fn formula_atom(&mut self) -> Result<Option<Expression>, Fault> {
        let start = self.here();
        let kind = match self.peek().kind.clone() {
            Token::Sign('(' | '[' | '{') => match self.enclosed()? {
                (_, commas) if !commas.is_empty() => return Err((commas[0], COMMA.into())),
                (mut values, _) => Kind::Chain(values.remove(0).into(), Vec::new()),
            },
            Token::Name(name) => {
                let builtin = Builtin::named(&name);
                let opens = matches!(self.ahead(1), Some(Token::Sign('(' | '[' | '{')));
                let is_call = match builtin {
                    Some(builtin) => opens || builtin.meaning == Meaning::Sqrt,
                    None => opens && self.dialect == Dialect::Formula,
                };
                self.advance();
                match is_call {
                    true => Kind::Call(name, self.formula_arguments(builtin)?),
                    false => Kind::Name(name),
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(self.since(start, kind)))
    }

    fn formula_arguments(&mut self, builtin: Option<&Builtin>) -> Result<Vec<Expression>, Fault> {
        let (values, commas) = self.enclosed()?;
        // In max(1,5, 2,5) and abs(1,5), a comma between digits may well be a decimal one.
        let (source, is_digit) = (self.source, |symbol: char| symbol.is_ascii_digit());
        let joins_digits = |at: &&usize| {
            source[..**at].ends_with(is_digit) && source[**at + 1..].starts_with(is_digit)
        };
        let is_suspect = commas.iter().any(|at| source[at + 1..].starts_with(' '))
            || builtin.is_some_and(|it| *it.arguments.start() == 1);
        match commas.iter().find(joins_digits) {
            Some(&at) if is_suspect => Err((at, COMMA.into())),
            _ => Ok(values),
        }
    }

    /// The values within a pair of brackets, and the bytes of the commas between them.
    fn enclosed(&mut self) -> Result<(Vec<Expression>, Vec<usize>), Fault> {
        if !matches!(self.peek().kind, Token::Sign('(' | '[' | '{')) {
            return Err(self.expected("'('"));
        }
        self.bracketed(|cursor| {
            let (mut values, mut commas) = (vec![cursor.value()?], Vec::new());
            while let (at, Some(_)) = (cursor.here(), cursor.take_sign(",")) {
                commas.push(at);
                values.push(cursor.value()?);
            }
            match cursor.peek().kind {
                Token::End | Token::Sign(')' | ']' | '}') => Ok((values, commas)),
                _ => Err(cursor.stray()),
            }
        })
    }

    /// The sign that a polynomial leaves out. `1/2x` may mean two things, so it needs its own.
    pub(super) fn implied_product(&self, signs: &str, before: Option<Operator>) -> Option<char> {
        let may_imply = self.dialect == Dialect::Polynomial && before != Some(Operator::Div);
        let has_factor = matches!(self.peek().kind, Token::Name(_) | Token::Sign('('));
        (may_imply && has_factor && signs.contains('*')).then_some('*')
    }

    /// For a token that stands where only an operator can.
    fn stray(&self) -> Fault {
        let hint = match (self.last(), &self.peek().kind) {
            (_, Token::Sign(')' | ']' | '}')) => return self.expected_operator(),
            (_, Token::Sign(',')) => return self.fault(COMMA),
            (Some(Token::Number(_)), Token::Number(_)) => "; a number may not hold spaces",
            (Some(Token::Name(name)), Token::Number(_) | Token::Name(_))
                if Builtin::named(name).is_some() =>
            {
                "; a function needs brackets"
            }
            (_, Token::Number(_) | Token::Name(_) | Token::Sign('(' | '[' | '{' | '√')) => {
                "; a product needs its '*'"
            }
            _ => "",
        };
        let (at, cause) = self.expected("an operator");
        (at, cause + hint)
    }
}
