//! The parser's place among the tokens.

use grossfloat_files::tokens::{Kind, Token, tokenize};

use super::{Fault, MAX_NESTING, MAX_TOKENS, tree};

/// These name no value. The other keywords may, since released kernels could use them so.
pub(super) const RESERVED: [&str; 7] = ["input", "output", "if", "elseif", "else", "while", "end"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Kernel,
    Formula,
    Polynomial,
}

pub(super) struct Cursor<'a> {
    pub source: &'a str,
    pub dialect: Dialect,
    pub tokens: Vec<Token>,
    next: usize,
    pub depth: usize,
    /// Inside brackets, a line's end does not end the statement.
    pub in_brackets: bool,
    /// Inside an index, `end` is its last value.
    pub in_index: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Result<Self, Fault> {
        let tokens = tokenize(source, 0)?;
        if tokens.len() > MAX_TOKENS + 1 {
            return Err((tokens[MAX_TOKENS].span.start, tree::too_long()));
        }
        Ok(Self {
            source,
            dialect: Dialect::Kernel,
            tokens,
            next: 0,
            depth: 0,
            in_brackets: false,
            in_index: false,
        })
    }

    pub fn peek(&self) -> &Token {
        &self.tokens[self.next]
    }

    pub fn name(&self) -> Option<&str> {
        match &self.peek().kind {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The token that follows the next by this many, if it is in the same statement.
    pub fn ahead(&self, count: usize) -> Option<&Kind> {
        let token = self.tokens.get(self.next + count)?;
        (count == 0 || self.continues(token)).then_some(&token.kind)
    }

    pub fn second_is(&self, sign: char) -> bool {
        self.ahead(1) == Some(&Kind::Sign(sign))
    }

    /// Whether a pair such as `+=` starts this many tokens ahead.
    pub fn is_update(&self, count: usize) -> bool {
        matches!(
            self.ahead(count),
            Some(Kind::Sign('+' | '-' | '*' | '/' | '^'))
        ) && self.ahead(count + 1) == Some(&Kind::Sign('='))
    }

    /// The count of the tokens taken.
    pub const fn taken(&self) -> usize {
        self.next
    }

    pub fn continues(&self, token: &Token) -> bool {
        self.in_brackets || !token.starts_line
    }

    /// Passes a token that is known not to be the end.
    pub fn advance(&mut self) {
        self.next += 1;
    }

    pub fn nested<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if self.depth == MAX_NESTING {
            return Err(self.fault(tree::too_deep()));
        }
        self.depth += 1;
        let parsed = crate::stack::grown(|| rule(self));
        self.depth -= 1;
        parsed
    }

    pub fn here(&self) -> usize {
        self.peek().span.start
    }

    /// The end of the last token taken.
    pub fn end(&self) -> usize {
        self.tokens[self.next - 1].span.end
    }

    pub fn take_sign(&mut self, signs: &str) -> Option<char> {
        let Kind::Sign(sign) = self.peek().kind else {
            return None;
        };
        signs.contains(sign).then(|| self.advance()).and(Some(sign))
    }

    /// A sign that carries on the statement.
    pub fn take_operator(&mut self, signs: &str) -> Option<char> {
        self.continues(self.peek()).then(|| self.take_sign(signs))?
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        (self.here(), cause.into())
    }

    pub fn expected(&self, wanted: &str) -> Fault {
        let found = &self.source[self.peek().span.clone()];
        self.fault(match self.peek().kind {
            Kind::End if self.dialect != Dialect::Kernel => {
                format!("expected {wanted}, but the expression ends here")
            }
            Kind::End => format!("expected {wanted}, but the kernel ends here"),
            _ => format!("expected {wanted}, found '{found:.20}'"),
        })
    }

    pub fn expected_operator(&self) -> Fault {
        let hint = match self.peek().kind {
            Kind::Sign(')' | ']' | '}') => return self.fault("this bracket was never opened"),
            Kind::Sign('&') => "; write '&&'",
            Kind::Sign(':') => "; a range stands only after 'for'",
            Kind::Sign('|') => "; write '||', or abs(x) for |x|",
            Kind::Name(_) if self.second_is('=') => "; put ';' between statements",
            Kind::Number(_) | Kind::Name(_) | Kind::Sign('(' | '[' | '{' | '√') => {
                "; a product needs its '*'"
            }
            _ => "",
        };
        let (at, cause) = self.expected("an operator or the statement's end");
        (at, cause + hint)
    }
}
