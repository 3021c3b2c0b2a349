//! Expressions and conditions. One grammar reads both, since a bracket may open either.
//!
//! ```text
//! condition  = all { "||" all }
//! all        = negation { "&&" negation }
//! negation   = "!" negation | sum [ ( "<" | "<=" | "==" | "!=" | ">=" | ">" ) sum ]
//! sum        = product { ( "+" | "-" ) product }
//! product    = signed { ( "*" | "/" ) signed }
//! signed     = ( "+" | "-" ) signed | indexed [ "^" signed ]
//! indexed    = atom [ "[" list "]" ]
//! atom       = number [ "im" ] | name [ "(" [ list ] ")" ] | "√" indexed
//!            | "(" condition ")" | "[" list { ";" list } "]"
//! list       = sum { "," sum }
//! ```

use grossfloat_files::tokens::Kind as Token;

use super::{
    Constant, Expression, Fault, Kind, Operator, Relation,
    cursor::{Cursor, Dialect, RESERVED},
};

const RELATIONS: &str = "<≤≡≠≥>";

type Parsed = Result<Expression, Fault>;
type Rule<'a> = fn(&mut Cursor<'a>) -> Parsed;

impl<'a> Cursor<'a> {
    pub(super) fn value(&mut self) -> Parsed {
        as_value(self.condition()?)
    }

    /// As in Matlab, a number serves too, and holds unless it is zero.
    pub(super) fn condition(&mut self) -> Parsed {
        self.joined("∨", Self::all, Kind::Any)
    }

    /// What was read from the byte `start` to here.
    pub(super) fn since(&self, start: usize, kind: Kind) -> Expression {
        let span = start..self.end();
        Expression { kind, span }
    }

    fn all(&mut self) -> Parsed {
        self.joined("∧", Self::negation, Kind::All)
    }

    fn joined(&mut self, sign: &str, part: Rule<'a>, join: fn(Vec<Expression>) -> Kind) -> Parsed {
        let start = self.here();
        let mut parts = vec![part(self)?];
        while self.take_operator(sign).is_some() {
            parts.push(part(self)?);
        }
        Ok(match parts.len() {
            1 => parts.remove(0),
            _ => self.since(start, join(parts)),
        })
    }

    fn negation(&mut self) -> Parsed {
        let start = self.here();
        if self.take_sign("!~").is_some() {
            let inner = self.nested(Self::negation)?;
            return Ok(self.since(start, Kind::Not(inner.into())));
        }
        let left = self.sum()?;
        let at = self.here();
        let relation = match self.take_operator(RELATIONS) {
            None => return Ok(left),
            Some('<') => Relation::Less,
            Some('≤') => Relation::LessOrEqual,
            Some('≡') => Relation::Equal,
            Some('≠') => Relation::NotEqual,
            Some('≥') => Relation::GreaterOrEqual,
            Some(_) => Relation::Greater,
        };
        let operands = [as_value(left)?, as_value(self.sum()?)?];
        let next = self.here();
        if self.take_operator(RELATIONS).is_some() {
            let cause = "comparisons do not chain: write a < b && b < c";
            return Err((next, cause.into()));
        }
        Ok(self.since(start, Kind::Compare(relation, at, operands.into())))
    }

    fn sum(&mut self) -> Parsed {
        self.chain("+-", Self::product)
    }

    fn product(&mut self) -> Parsed {
        self.chain("*/", Self::signed)
    }

    fn chain(&mut self, signs: &str, part: Rule<'a>) -> Parsed {
        let start = self.here();
        let first = part(self)?;
        let (mut links, mut last) = (Vec::new(), None);
        while let at = self.here()
            && let Some(sign) =
                (self.take_operator(signs)).or_else(|| self.implied_product(signs, last))
        {
            last = Some(operator(sign));
            links.push((operator(sign), at, as_value(part(self)?)?));
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(self.since(start, Kind::Chain(as_value(first)?.into(), links)))
    }

    fn signed(&mut self) -> Parsed {
        let start = self.here();
        let Some(sign) = self.take_sign("+-") else {
            return self.power();
        };
        let operand = as_value(self.nested(Self::signed)?)?;
        Ok(match sign {
            '+' => operand,
            _ => self.since(start, Kind::Neg(operand.into())),
        })
    }

    fn power(&mut self) -> Parsed {
        let start = self.here();
        let base = self.indexed()?;
        let exponent = if let Token::Raised(digits) = self.peek().kind.clone() {
            self.number(&digits)?
        } else if self.take_operator("^").is_some() {
            as_value(self.nested(Self::signed)?)?
        } else {
            return Ok(base);
        };
        Ok(self.since(start, raised(as_value(base)?, exponent)))
    }

    pub(super) fn indexed(&mut self) -> Parsed {
        if self.dialect != Dialect::Kernel {
            return self.formula_atom()?.map_or_else(|| self.atom(), Ok);
        }
        let start = self.here();
        let atom = self.atom()?;
        if matches!(atom.kind, Kind::Number(_)) || !self.opens_index() {
            return Ok(atom);
        }
        let outside = std::mem::replace(&mut self.in_index, true);
        let indices = self.bracketed(Self::list)?;
        self.in_index = outside;
        if self.opens_index() {
            return Err(self.fault("write all indices in one bracket, as in A[i, j]"));
        }
        Ok(self.since(start, Kind::Index(as_value(atom)?.into(), indices)))
    }

    pub(super) fn opens_index(&self) -> bool {
        self.peek().kind == Token::Sign('[') && self.continues(self.peek())
    }

    fn atom(&mut self) -> Parsed {
        let start = self.here();
        let kind = match self.peek().kind.clone() {
            Token::Number(text) => {
                let number = self.number(&text)?;
                if self.name() != Some("im")
                    || self.dialect != Dialect::Kernel
                    || self.here() != self.end()
                {
                    return Ok(number);
                }
                Kind::Chain(
                    number.into(),
                    vec![(Operator::Mul, self.here(), self.atom()?)],
                )
            }
            Token::Sign('√') => {
                self.advance();
                Kind::Call("sqrt".into(), vec![as_value(self.nested(Self::indexed)?)?])
            }
            Token::Sign('(' | '{') => return self.bracketed(Self::condition),
            Token::Sign('[') => return self.bracketed(Self::rows),
            Token::Name(name) if name == "end" && self.in_index => {
                self.advance();
                Kind::Last
            }
            Token::Name(name) if !RESERVED.contains(&name.as_str()) => {
                let is_call = self.second_is('(');
                self.advance();
                match is_call {
                    true => Kind::Call(name, self.bracketed(Self::arguments)?),
                    false => Kind::Name(name),
                }
            }
            _ => return Err(self.expected("a number, a name or a bracket")),
        };
        Ok(self.since(start, kind))
    }

    fn number(&mut self, text: &str) -> Parsed {
        let start = self.here();
        let constant = Constant::read(text).map_err(|error| (start, error.to_string()))?;
        self.advance();
        Ok(self.since(start, Kind::Number(constant)))
    }

    fn arguments(&mut self) -> Result<Vec<Expression>, Fault> {
        match self.peek().kind {
            Token::Sign(')') => Ok(Vec::new()),
            _ => self.list(),
        }
    }

    pub(super) fn list(&mut self) -> Result<Vec<Expression>, Fault> {
        let mut values = vec![self.value()?];
        while self.take_operator(",").is_some() {
            values.push(self.value()?);
        }
        Ok(values)
    }

    /// What square brackets hold: one expression, a vector, or a matrix.
    fn rows(&mut self) -> Parsed {
        let start = self.end() - 1;
        let first = self.condition()?;
        if !matches!(self.peek().kind, Token::Sign(',' | ';')) {
            return Ok(first);
        }
        let mut rows = vec![vec![as_value(first)?]];
        while let Some(sign) = self.take_sign(",;") {
            match (sign, &self.peek().kind, rows.last_mut()) {
                (_, Token::Sign(']'), _) => break,
                (',', _, Some(row)) => row.push(self.value()?),
                _ => rows.push(vec![self.value()?]),
            }
        }
        let elements = match rows.len() == 1 || rows.iter().all(|row| row.len() == 1) {
            true => rows.concat(),
            false => (rows.into_iter())
                .map(|row| (row[0].span.start, row))
                .map(|(at, row)| Expression::new(Kind::List(row), at))
                .collect(),
        };
        Ok(self.since(start, Kind::List(elements)))
    }

    pub(super) fn bracketed<T>(
        &mut self,
        inside: fn(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let opened_at = self.here();
        self.nested(|cursor| {
            let closing = match cursor.take_sign("([{") {
                Some('(') => ")",
                Some('[') => "]",
                _ => "}",
            };
            let outside = std::mem::replace(&mut cursor.in_brackets, true);
            let inner = inside(cursor)?;
            cursor.in_brackets = outside;
            if cursor.take_sign(closing).is_some() {
                return Ok(inner);
            }
            let next = cursor.peek();
            Err(match next.kind {
                _ if next.starts_line => (opened_at, "this bracket is never closed".into()),
                Token::End | Token::Sign(';') => (opened_at, "this bracket is never closed".into()),
                Token::Sign(')' | ']' | '}') if cursor.dialect != Dialect::Kernel => {
                    cursor.expected(&format!("'{closing}'"))
                }
                Token::Number(_) | Token::Name(_) if closing == "]" => {
                    cursor.expected("an operator, a comma between elements, or ']'")
                }
                _ => cursor.expected(&format!("an operator or '{closing}'")),
            })
        })
    }
}

pub(super) const fn operator(sign: char) -> Operator {
    match sign {
        '+' => Operator::Add,
        '-' => Operator::Sub,
        '*' => Operator::Mul,
        _ => Operator::Div,
    }
}

pub(super) fn raised(base: Expression, exponent: Expression) -> Kind {
    Kind::Power {
        operands: [base, exponent].into(),
        rounds_once: false,
    }
}

fn as_value(expression: Expression) -> Parsed {
    match expression.is_condition() {
        true => Err(expression.fault("a condition is not a number: test it with 'if'")),
        false => Ok(expression),
    }
}
