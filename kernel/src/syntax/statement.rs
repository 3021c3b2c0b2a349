//! Statements and declarations, by recursive descent.
//!
//! ```text
//! block      = { statement ( ";" | "," | line end ) }
//! statement  = ( "input" | "table" ) declared { "," declared } | "output" name { "," name }
//!            | target { "," target } "=" list | target ( "+=" | "-=" | "*=" | "/=" | "^=" ) sum
//!            | "if" condition block { "elseif" condition block } [ "else" block ] "end"
//!            | "while" condition block "end"
//!            | "for" name ( "=" | "in" ) sum ":" sum [ ":" sum ] block "end" | "break" | "continue"
//!            | name "(" names ")" "=" sum | "function" name "(" names ")" block "end" | "return" list
//! declared   = [ "complex" ] name [ "[" list "]" ]
//! target     = name [ "[" list "]" ]
//! ```

use grossfloat_files::tokens::Kind as Token;

use super::{
    Counter, Declaration, Expression, Fault, Function, Kind, Name, Statement, Target, Tree,
    cursor::{Cursor, RESERVED},
    elements,
    expression::{operator, raised},
};

const BEFORE_A_NAME: [&str; 3] = ["for", "function", "table"];
const JUMPS: [&str; 3] = ["break", "continue", "return"];

pub(crate) fn parse(source: &str) -> Result<Tree, Fault> {
    let mut parser = Parser {
        cursor: Cursor::new(source)?,
        tree: Tree::default(),
    };
    parser.tree.body = parser.block()?;
    match parser.keyword() {
        None => Ok(parser.tree),
        Some("end") => {
            Err((parser.cursor)
                .fault("this 'end' has no 'if' or 'while', and no 'for' or 'function'"))
        }
        Some(word) => Err(parser.cursor.fault(format!("this '{word}' has no 'if'"))),
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    tree: Tree,
}

type Block = Result<Vec<Statement>, Fault>;

impl Parser<'_> {
    /// The keyword that comes next, in any letter case, unless it is being assigned.
    fn keyword(&self) -> Option<&'static str> {
        let (cursor, name) = (&self.cursor, self.cursor.name()?);
        if let Some(word) = RESERVED.into_iter().find(|word| *word == name) {
            return Some(word);
        }
        let mut words = RESERVED.into_iter().chain(BEFORE_A_NAME).chain(JUMPS);
        let word = words.find(|word| word.eq_ignore_ascii_case(name))?;
        let takes_expression = matches!(word, "if" | "elseif" | "while" | "return");
        let is_target = cursor.second_is('=')
            || cursor.is_update(1)
            || (cursor.second_is('[') && !takes_expression);
        let lacks_name =
            BEFORE_A_NAME.contains(&word) && !matches!(cursor.ahead(1), Some(Token::Name(_)));
        (!is_target && !lacks_name).then_some(word)
    }

    /// Statements, as far as the end of the source or a keyword that closes a block.
    fn block(&mut self) -> Block {
        let mut block = Vec::new();
        loop {
            while self.cursor.take_sign(";,").is_some() {}
            let at = self.cursor.here();
            match self.keyword() {
                Some(word) if self.cursor.second_is('=') => return Err(reserved(word, at)),
                Some("end" | "else" | "elseif") => return Ok(block),
                Some("if") => block.push(self.nested(Self::choice)?),
                Some("while") => block.push(self.nested(Self::repetition)?),
                Some("for") => block.push(self.nested(Self::count)?),
                Some("function") => self.function()?,
                Some(word @ ("break" | "continue" | "return")) => {
                    self.cursor.advance();
                    block.push(match word {
                        "break" => Statement::Break(at),
                        "continue" => Statement::Continue(at),
                        _ => Statement::Return(at, self.on_this_line("a value", |it| it.list())?),
                    });
                }
                Some(word) => self.declarations(word)?,
                None if self.cursor.peek().kind == Token::End => return Ok(block),
                None if self.cursor.name().is_some() && self.cursor.second_is('(') => {
                    self.short_function()?;
                }
                None => block.push(self.assignment()?),
            }
            self.end_of_statement()?;
        }
    }

    fn end_of_statement(&self) -> Result<(), Fault> {
        let next = self.cursor.peek();
        let is_closed = matches!(self.keyword(), Some("end" | "else" | "elseif"));
        let is_ended = matches!(next.kind, Token::End | Token::Sign(';' | ','));
        match next.starts_line || is_closed || is_ended {
            true => Ok(()),
            false => Err(self.cursor.expected_operator()),
        }
    }

    fn name(&mut self) -> Result<Name, Fault> {
        let at = self.cursor.here();
        let text = self.cursor.name().map(str::to_owned);
        let text = text.ok_or_else(|| self.cursor.expected("a name"))?;
        if RESERVED.contains(&text.as_str()) {
            return Err(reserved(&text, at));
        }
        self.cursor.advance();
        Ok(Name { text, at })
    }

    fn check_is_outermost(&self, what: &str) -> Result<(), Fault> {
        match self.cursor.depth {
            0 => Ok(()),
            _ => Err((self.cursor).fault(format!("{what} cannot stand inside another block"))),
        }
    }

    fn declarations(&mut self, keyword: &str) -> Result<(), Fault> {
        self.check_is_outermost(&format!("'{keyword}'"))?;
        self.cursor.advance();
        self.on_this_line(&format!("a name after '{keyword}'"), |_| Ok(()))?;
        loop {
            match keyword {
                "output" => self.name().map(|it| self.tree.outputs.push(it))?,
                "input" => self.declared(true).map(|it| self.tree.inputs.push(it))?,
                _ => self.declared(false).map(|it| self.tree.tables.push(it))?,
            }
            if self.cursor.take_operator(",").is_none() {
                let unended = |_| self.cursor.expected("a comma or the line's end");
                return self.end_of_statement().map_err(unended);
            }
        }
    }

    fn declared(&mut self, may_be_complex: bool) -> Result<Declaration, Fault> {
        let is_complex = may_be_complex
            && self.cursor.name() == Some("complex")
            && matches!(self.cursor.ahead(1), Some(Token::Name(_)));
        if is_complex {
            self.cursor.advance();
        }
        let name = self.name()?;
        let sizes = match self.cursor.opens_index() {
            true => self.cursor.bracketed(Cursor::list)?,
            false => Vec::new(),
        };
        let size = |size: &Expression| {
            let value = size.plain_integer().and_then(|it| it.try_into().ok());
            value.ok_or_else(|| size.fault("a size must be a plain positive integer"))
        };
        let shape: Vec<usize> = sizes.iter().map(size).collect::<Result<_, _>>()?;
        elements(&shape).map_err(|cause| name.fault(cause))?;
        Ok(Declaration {
            name,
            shape,
            is_complex,
        })
    }

    fn target(&mut self) -> Result<(Target, Expression), Fault> {
        if self.cursor.name().is_none() {
            let hint = match self.cursor.peek().kind {
                Token::Sign('+' | '-' | '*' | '/' | '∧' | '∨') => {
                    "; to continue a line, end it with the operator"
                }
                Token::Number(_) if !self.cursor.peek().starts_line => {
                    "; write a decimal comma as a point"
                }
                _ => "",
            };
            let (at, cause) = self.cursor.expected("a statement, such as 'x = 1'");
            return Err((at, cause + hint));
        }
        let read = self.cursor.indexed()?;
        let (named, indices) = match &read.kind {
            Kind::Index(array, indices) => (&**array, indices.clone()),
            _ => (&read, Vec::new()),
        };
        let name = name_in(named, "only a name or an element can be assigned")?;
        Ok((Target { name, indices }, read))
    }

    fn assignment(&mut self) -> Result<Statement, Fault> {
        let (target, read) = self.target()?;
        let (start, at) = (target.name.at, self.cursor.here());
        if self.cursor.is_update(0)
            && let Some(sign) = self.cursor.take_operator("+-*/^")
        {
            self.cursor.advance();
            let right = self.cursor.value()?;
            let kind = match sign {
                '^' => raised(read, right),
                _ => Kind::Chain(read.into(), vec![(operator(sign), at, right)]),
            };
            return Ok(Statement::Assign(
                vec![target],
                vec![self.cursor.since(start, kind)],
            ));
        }
        let mut targets = vec![target];
        while self.cursor.take_operator(",").is_some() {
            targets.push(self.target()?.0);
        }
        if self.cursor.take_operator("=").is_none() {
            let name = &targets[0].name;
            return Err(name.fault(match name.text.as_str() {
                "endif" | "endwhile" | "endfor" | "endfunction" => {
                    format!("write 'end' for '{}'", name.text)
                }
                "switch" | "until" | "do" => {
                    format!(
                        "'{}' is not offered: a kernel has 'if', 'while' and 'for'",
                        name.text
                    )
                }
                other => format!("expected '=' after {other}"),
            }));
        }
        // A comma also ends a statement, so only as many values are taken as there are targets.
        let mut values = vec![self.cursor.value()?];
        while values.len() < targets.len() && self.cursor.take_operator(",").is_some() {
            values.push(self.cursor.value()?);
        }
        Ok(Statement::Assign(targets, values))
    }

    fn signature(&mut self) -> Result<(Name, Vec<Name>), Fault> {
        self.check_is_outermost("a function")?;
        let head = self.cursor.indexed()?;
        let Kind::Call(text, parameters) = &head.kind else {
            return Err(head.fault("expected a name and its parameters, as in f(x, y)"));
        };
        let cause = "a parameter must be a name; an element is written v[i]";
        let parameters = parameters.iter().map(|it| name_in(it, cause));
        let (text, at) = (text.clone(), head.span.start);
        Ok((Name { text, at }, parameters.collect::<Result<_, _>>()?))
    }

    fn define(&mut self, body: impl FnOnce(&mut Self, &Name) -> Block) -> Result<(), Fault> {
        let start = self.cursor.taken();
        let (name, parameters) = self.signature()?;
        let body = body(self, &name)?;
        self.tree.functions.push(Function {
            name,
            parameters,
            body,
            size: self.cursor.taken() - start,
        });
        Ok(())
    }

    fn short_function(&mut self) -> Result<(), Fault> {
        self.define(|parser, name| {
            if parser.cursor.take_operator("=").is_none() {
                return Err(name.fault("a call is no statement: assign its result to a name"));
            }
            Ok(vec![Statement::Return(
                name.at,
                vec![parser.cursor.value()?],
            )])
        })
    }

    fn function(&mut self) -> Result<(), Fault> {
        let opened_at = self.cursor.here();
        self.cursor.advance();
        self.define(|parser, _| parser.nested(|parser| parser.body("function", opened_at)))
    }

    fn on_this_line<T>(
        &mut self,
        wanted: &str,
        rule: impl for<'b> FnOnce(&mut Cursor<'b>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        match self.cursor.peek().starts_line {
            true => Err((self.cursor.end(), format!("expected {wanted} on this line"))),
            false => rule(&mut self.cursor),
        }
    }

    /// A keyword, and the condition on its line.
    fn heading(&mut self) -> Result<Expression, Fault> {
        self.cursor.advance();
        let condition = self.on_this_line("a condition", |cursor| cursor.condition())?;
        if self.cursor.peek().kind == Token::Sign('=') {
            return Err(self.cursor.fault("write '==' to compare"));
        }
        self.end_of_heading().map(|()| condition)
    }

    /// A statement may follow a heading with nothing between them.
    fn end_of_heading(&self) -> Result<(), Fault> {
        let cursor = &self.cursor;
        let is_assigned = cursor.second_is('=') || cursor.second_is('[') || cursor.is_update(1);
        match self.keyword().is_some() || is_assigned {
            true => Ok(()),
            false => self.end_of_statement(),
        }
    }

    fn choice(&mut self) -> Result<Statement, Fault> {
        let opened_at = self.cursor.here();
        let mut arms = Vec::new();
        while arms.is_empty() || self.keyword() == Some("elseif") {
            arms.push((self.heading()?, self.block()?));
        }
        if self.keyword() == Some("else") {
            self.cursor.advance();
        }
        Ok(Statement::If(arms, self.body("if", opened_at)?))
    }

    fn repetition(&mut self) -> Result<Statement, Fault> {
        let opened_at = self.cursor.here();
        Ok(Statement::While(
            self.heading()?,
            self.body("while", opened_at)?,
        ))
    }

    fn count(&mut self) -> Result<Statement, Fault> {
        let opened_at = self.cursor.here();
        self.cursor.advance();
        let name = self.name()?;
        if self.cursor.name() == Some("in") {
            self.cursor.advance();
        } else if self.cursor.take_operator("=").is_none() {
            return Err(self.cursor.expected("'=' and a range, as in 'for k = 1:n'"));
        }
        let first = self.cursor.value()?;
        if self.cursor.take_operator(":").is_none() {
            return Err(first.fault("expected a range, as in 1:n or n:-1:1"));
        }
        let second = self.cursor.value()?;
        let (step, last) = match self.cursor.take_operator(":") {
            Some(_) => (second, self.cursor.value()?),
            None => (Expression::integer(1, name.at), second),
        };
        self.end_of_heading()?;
        let counter = Counter {
            name,
            first,
            step,
            last,
        };
        Ok(Statement::For(counter.into(), self.body("for", opened_at)?))
    }

    /// A block and its `end`.
    fn body(&mut self, opener: &str, opened_at: usize) -> Block {
        let block = self.block()?;
        match self.keyword() {
            Some("end") => self.cursor.advance(),
            Some(_) => {
                return Err(self
                    .cursor
                    .expected(&format!("the 'end' of this '{opener}'")));
            }
            None => return Err((opened_at, format!("this '{opener}' has no 'end'"))),
        }
        Ok(block)
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        self.cursor.nested(|_| Ok(()))?;
        self.cursor.depth += 1;
        let parsed = crate::stack::grown(|| rule(self));
        self.cursor.depth -= 1;
        parsed
    }
}

fn reserved(word: &str, at: usize) -> Fault {
    (
        at,
        format!("'{word}' is a keyword, and cannot name a value"),
    )
}

fn name_in(expression: &Expression, cause: &str) -> Result<Name, Fault> {
    match &expression.kind {
        Kind::Name(text) => Ok(Name {
            text: text.clone(),
            at: expression.span.start,
        }),
        _ => Err(expression.fault(cause)),
    }
}
