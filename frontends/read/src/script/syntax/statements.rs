//! Reads lines of data, and the statements of code: assignments, functions and blocks.

use super::*;

/// Statements that start with these words load libraries or declare names.
const DECLARATIONS: &str = "from import using local global forward";
/// These words leave the meaning of the statement after them alone.
const PREFIXES: &str = "return~|time~|%time~|@time~";
/// The arguments of these functions need no parentheses.
const COMMANDS: &str = "print printf del delete load assert";
/// A line of GAP or Magma that starts or ends with one of these words is joined to its neighbour.
const INFIXES: &str = "and or in notin mod div eq ne lt le gt ge cmpeq cat join meet diff subset \
    where is select else";
/// These words end a block.
pub const CLOSERS: &str = "od fi until end";

pub struct Statement<'a> {
    pub tree: Expr<'a>,
    /// Its text, without the terminator.
    pub code: Scanner<'a>,
    /// Whether the text ends inside one of its brackets or blocks.
    pub is_open: bool,
    pub is_terminated: bool,
    /// Whether its terminator keeps the system from printing its value.
    pub is_silent: bool,
}

impl<'a> Parser<'a, '_> {
    /// The next line of data, and whether a blank line stands before it. It is an assignment, or
    /// else the list of the values that stand on the line.
    pub fn next_line(&mut self) -> Parsed<Option<(Expr<'a>, bool)>> {
        let mut line_breaks = self.tokens.line_breaks;
        while matches!(self.tokens.token, Token::Sign(";" | ",")) {
            self.tokens.advance();
            line_breaks = line_breaks.saturating_add(self.tokens.line_breaks);
        }
        if self.tokens.token == Token::End {
            return Ok(None);
        }
        self.cross_line();
        self.indent = self.tokens.here().indent().or(self.indent);
        if let Some((printed, _)) = self.printout()? {
            return Ok(Some((Node::List.of(printed.at, [printed]), line_breaks > 1)));
        }
        let (layout, named) = (self.layout, self.naming(Self::expression));
        let goes_on = named.is_some() && (self.eat(",") | self.eat("and"));
        let line = named.unwrap_or_else(|| self.listing(Within::Line));
        self.layout = layout;
        self.take_ending();
        if !goes_on && !matches!(self.next(), Token::End | Token::Sign(";")) {
            return Err(self.leftover(&line, "`,` or the end of the line"));
        }
        Ok(Some((line, line_breaks > 1)))
    }

    /// Takes the `= 0` after a polynomial, and the full stop after a formula.
    fn take_ending(&mut self) {
        let is_equation = self.layout.is_formula && matches!(self.next(), Token::Sign("=" | "=="));
        if is_equation && matches!(self.tokens.peek().word(), "0" | "0.") {
            self.tokens = self.tokens.peek().peek();
        }
        if self.is_at_full_stop() {
            self.tokens.advance();
        }
    }

    /// GAP displays zeros as dots too, but those follow a space.
    pub fn is_at_full_stop(&self) -> bool {
        self.tokens.is(".") && !self.tokens.is_spaced() && self.tokens.ends_its_line()
    }

    /// Takes the next statement, and moves `rest` past it.
    pub fn statement(mut self, rest: &mut Scanner<'a>) -> Option<Statement<'a>> {
        while matches!(self.tokens.token, Token::Sign(";" | ",")) {
            self.tokens.advance();
        }
        // A prompt may have lost the line break before it.
        if let Some(rest) = after(self.tokens.here(), "gap>").filter(|_| self.dialect.has_prompts) {
            self.tokens.resume(rest.at);
        }
        let (at, has_semicolons) = (self.tokens.at, self.dialect.syntax() == Syntax::Semicolons);
        while let Some(rest) = after(self.tokens.here(), PREFIXES)
            && after(rest, ":|=").is_none()
        {
            self.tokens.resume(rest.at);
        }
        (self.layout.is_typed, self.layout.is_bracketed) = (true, has_semicolons);
        self.cross_line();
        if self.next() == Token::End {
            return None;
        }
        let tree = self.declaration().unwrap_or_else(|| self.assignment(true));
        let (code, is_terminated) = (rest.within(at..self.tokens.previous_end), self.eat(";"));
        let is_silent =
            is_terminated && (!has_semicolons || !self.tokens.is_spaced() && self.eat(";"));
        rest.at = self.tokens.previous_end;
        Some(Statement { tree, code, is_open: self.is_open, is_terminated, is_silent })
    }

    /// Takes a declaration, if one starts here. After `from m import a as b`, the name b no longer
    /// means what it says. Another name for a module hides nothing.
    fn declaration(&mut self) -> Option<Expr<'a>> {
        let (at, word) = (self.tokens.at, self.tokens.word());
        if !is_among(DECLARATIONS, word) || !matches!(self.tokens.peek().token, Token::Name(_)) {
            return None;
        }
        let (mut aliases, mut depth, is_bracketed) = (Vec::new(), 0usize, self.layout.is_bracketed);
        while self.tokens.token != Token::End && (depth > 0 || !self.is_at_end_of_statement()) {
            let passed = self.tokens.word();
            depth = (depth + usize::from(self.tokens.is("(")))
                .saturating_sub(self.tokens.is(")").into());
            self.layout.is_bracketed = is_bracketed || depth > 0;
            if !self.eat_comma() {
                self.tokens.advance();
            }
            if word == "from" && !is_among(MODULES, passed) && self.eat("as") {
                aliases.push(self.variables(false));
            }
        }
        self.is_open |= depth > 0;
        Some(Node::Block.of(at, aliases))
    }

    /// People leave out the `;` after what they paste, or put a comma between two assignments.
    fn is_at_end_of_statement(&self) -> bool {
        match self.next() {
            Token::Name(word) if self.tokens.line_breaks > 0 => {
                let before = &self.tokens.scanner.text()[..self.tokens.previous_end];
                let last = before.rsplit(|it| !it.is_ascii_alphanumeric() && *it != b'_').next();
                let is_unfinished = before.last().is_some_and(|sign| b":,=+-*/^`".contains(sign))
                    || INFIXES.split(' ').any(|it| Some(it.as_bytes()) == last);
                // This is PARI's loop, which other rules cannot follow.
                let is_foreign = word == "for" && self.tokens.peek().is("(");
                !(is_unfinished || is_foreign || is_among(INFIXES, word))
            }
            Token::Sign(",") if self.layout.depth > 0 => {
                let next = self.tokens.peek();
                matches!((next.token, next.peek().token), (Token::Name(_), Token::Sign(":=" | "=")))
            }
            next => matches!(next, Token::End | Token::Sign(";")),
        }
    }

    /// The sign of the assignment to names with which the text starts, if it starts with one.
    pub fn sign_of_assignment(mut self) -> Option<&'a str> {
        self.cross_line();
        let node = self.naming(|_| Node::Block.at(0))?.node;
        if let Node::Assign(sign) = node { Some(sign) } else { None }
    }

    /// Takes a comma, after which Julia may go on with the next line.
    fn eat_comma(&mut self) -> bool {
        let found = self.eat(",");
        if found && self.is_typed_in(Syntax::Julia) {
            self.cross_line();
        }
        found
    }

    fn names(&mut self) -> Option<Vec<&'a str>> {
        let mut names = vec![self.name()?];
        while self.eat_comma() {
            names.push(self.name()?);
        }
        Some(names)
    }

    /// Takes an assignment to names if one starts here, and leaves its right side to `value`.
    fn naming(&mut self, value: impl FnOnce(&mut Self) -> Expr<'a>) -> Option<Expr<'a>> {
        let (start, at, is_inner) = (self.tokens, self.tokens.at, self.layout.depth > 0);
        let named = |name| Node::Name(name).at(at);
        let attempt = || {
            let (names, mut generators, mut parameters) = (self.names()?, Vec::new(), Vec::new());
            if self.eat("<") || self.eat(".") && self.eat("<") {
                generators = self.names().filter(|_| self.close(">"))?;
            } else if self.eat("(") {
                parameters = self.names().filter(|_| self.eat(")"))?;
            } else if !is_inner && self.is_typed_in(Syntax::Python) && self.eat(":") {
                // This is the type in `n: int = 5`.
                self.above(Level::Comparison);
            }
            if !self.layout.is_typed {
                self.cross_line();
            }
            let sign = [":=", "="].into_iter().find(|sign| self.eat(sign))?;
            // Inside GAP's and Magma's statements `=` compares, and on paper `f(x) = 0` is an equation.
            let is_zero = self.tokens.word() == "0" && self.tokens.ends_its_line();
            let compares = is_inner && self.is_typed_in(Syntax::Semicolons)
                || is_zero && self.layout.is_formula && !self.dialect.is_code;
            (sign == ":=" || !compares).then_some(())?;
            if !self.is_typed_in(Syntax::Python) {
                self.cross_line();
            }
            let mut value = value(self);
            if !parameters.is_empty() && !self.layout.is_formula {
                value = Node::Function(parameters).of(at, [value]);
            }
            let place =
                Node::List.of(at, Vec::from_iter(names.into_iter().map(named))).into_lone_value();
            let parts = [place, value].into_iter().chain(generators.into_iter().map(named));
            Some(Node::Assign(sign).of(at, Vec::from_iter(parts)))
        };
        let found = { attempt }();
        self.tokens = if found.is_some() { self.tokens } else { start };
        found
    }

    /// One statement. If it `is_whole`, nothing may be left over after it.
    fn assignment(&mut self, is_whole: bool) -> Expr<'a> {
        let rest = |parser: &mut Self| parser.deeper(|parser| parser.assignment(is_whole));
        if let Some(found) = self.naming(rest) {
            return found;
        }
        let (at, left) = (self.tokens.at, self.values());
        self.take_ending();
        let is_augmented = self.is_at_augmented_assignment();
        if is_augmented {
            self.tokens.advance();
        }
        if self.eat(":=") || self.eat("=") {
            self.cross_line();
            return Node::Assign(if is_augmented { "+=" } else { ":=" }).of(at, [left, rest(self)]);
        } else if !is_whole || self.is_at_end_of_statement() {
            return left;
        }
        let fault = self.leftover(&left, "the end of the statement");
        Expr::faulty(fault, [left]).with(self.statements(Self::is_at_end_of_statement))
    }

    /// Whether an operator and the sign of an assignment come next, as in `n += 1` or `l cat:= m`.
    pub fn is_at_augmented_assignment(&self) -> bool {
        const OPERATORS: &str = "+ - * / ^ ** // % | & @ cat div mod join meet diff";
        matches!(self.tokens.scanner.rest(), [b'=', ..] | [b':', b'=', ..])
            && matches!(self.next(), Token::Sign(it) | Token::Name(it) if is_among(OPERATORS, it))
    }

    /// Values with commas between them, or a command with its arguments.
    fn values(&mut self) -> Expr<'a> {
        let (at, second) = (self.tokens.at, self.tokens.peek().token);
        let is_command = matches!(self.next(), Token::Name(word) if is_among(COMMANDS, word))
            && matches!(second, Token::Name(_) | Token::Text | Token::Number | Token::Sign("#"));
        let command = is_command.then(|| self.name()).flatten();
        let mut values = Vec::from_iter(command.map(|name| Node::Name(name).at(at)));
        values.push(self.expression());
        let has_more = |it: &Self| {
            it.next() != Token::End && !it.tokens.is(";") && !is_among(CLOSERS, it.tokens.word())
        };
        while !self.is_at_end_of_statement() && self.eat_comma() && has_more(self) {
            values.push(self.expression());
        }
        if is_command { Node::Call } else { Node::List }.of(at, values).into_lone_value()
    }

    /// All the statements that can be made out until the text `is_over`. A word such as `then`
    /// counts as one, which does no harm.
    pub fn statements(&mut self, is_over: impl Fn(&Self) -> bool) -> Vec<Expr<'a>> {
        let mut statements = Vec::new();
        while self.tokens.token != Token::End && !is_over(self) {
            self.cross_line();
            let at = self.tokens.at;
            let statement = if self.eat(",") || self.eat(";") {
                continue;
            } else if self.is_typed_in(Syntax::Python)
                && let Some(it) = self.declaration()
            {
                it
            } else if self.layout.has_bindings && self.eat("as") {
                self.variables(false)
            } else {
                self.deeper(|parser| parser.assignment(false))
            };
            if self.tokens.at > at { statements.push(statement) } else { self.tokens.advance() }
        }
        statements
    }

    /// The name after `as`, or the several after `for`, as an assignment of values that the text does
    /// not show.
    fn variables(&mut self, are_several: bool) -> Expr<'a> {
        let (at, mut places) = (self.tokens.at, vec![self.above(Level::Comparison)]);
        while are_several && self.eat(",") {
            places.push(self.above(Level::Comparison));
        }
        Node::Assign("for").of(at, [Node::List.of(at, places), Node::Block.at(at)])
    }

    /// Whether the next token, `word`, starts a loop, a condition or a definition.
    pub fn opens_block(&self, word: &str) -> bool {
        let (syntax, before) =
            (self.dialect.syntax(), &self.tokens.scanner.text()[..self.tokens.at]);
        let is_in_place = || match syntax {
            // In GAP these are free as names, and Magma also has an expression `case<...>`.
            Syntax::Semicolons if is_among("procedure try case", word) => {
                !self.dialect.is(GAP) && !self.tokens.peek().is("<")
            }
            Syntax::Semicolons if is_among("for while", word) => self.has_loop_ahead(),
            Syntax::Python => {
                !self.layout.is_bracketed
                    && (self.tokens.here().indent().is_some()
                        || before.trim_ascii_end().ends_with(b";"))
            }
            _ => syntax == Syntax::Semicolons || !self.layout.is_bracketed || word == "function",
        };
        // Magma repeats the word after `end`.
        let is_repeated = before.ends_with(b"end ");
        self.layout.is_typed && is_among(syntax.blocks(), word) && is_in_place() && !is_repeated
    }

    /// Whether the next `for` or `while` starts a loop of GAP or Magma, and is no word of a remark.
    fn has_loop_ahead(&self) -> bool {
        let mut ahead = self.tokens.peek();
        while ahead.token != Token::End && !is_among("; for while do function", ahead.word()) {
            ahead.advance();
        }
        matches!(ahead.token, Token::Name("do" | "function"))
    }

    /// Takes all from the `word` that opens a block to its end.
    pub fn block(&mut self, word: &str) -> Expr<'a> {
        let (at, margin) = (self.tokens.at, self.tokens.here().indent().or(Some(0)));
        self.tokens.advance();
        if !is_among("function procedure def class", word) {
            let variables = Vec::from_iter((word == "for").then(|| self.variables(true)));
            return Node::Block.of(at, variables).with(self.body(word, margin));
        }
        self.cross_line();
        let name = self.name();
        let parameters = self.eat("(").then(|| self.names()).flatten().unwrap_or_default();
        let is_plain = self.eat(")");
        self.eat(":");
        self.cross_line();
        let is_returned =
            is_plain && self.eat("return") && !matches!(self.next(), Token::End | Token::Sign(";"));
        let body = self.body(word, margin);
        let body =
            if is_returned && body.len() == 1 { body } else { vec![Node::Block.of(at, body)] };
        let function = Node::Function(parameters).of(at, body);
        let Some(name) = name else { return function };
        Node::Assign(":=").of(at, [Node::Name(name).at(at), function])
    }

    /// The statements of the block that `word` opened on a line with this `margin`.
    fn body(&mut self, word: &str, margin: Option<usize>) -> Vec<Expr<'a>> {
        self.layout.is_bracketed = self.dialect.syntax() == Syntax::Semicolons;
        if self.dialect.syntax() == Syntax::Python {
            self.layout.has_bindings = is_among("with except", word);
            let is_outside = |it: &Tokens| it.line_breaks > 0 && it.here().indent() <= margin;
            return self.statements(|parser| is_outside(&parser.tokens));
        }
        let closers = if self.dialect.is(OSCAR) { "end" } else { CLOSERS };
        let mut body = self.statements(|it| is_among(closers, it.tokens.word()));
        self.is_open |= self.tokens.token == Token::End;
        self.tokens.advance();
        // Magma repeats the word after `end`.
        _ = self.layout.is_bracketed && self.tokens.line_breaks == 0 && self.eat(word);
        body.extend((word == "repeat").then(|| self.expression()));
        body
    }

    /// Takes `x -> ...` or `lambda x: ...`, if the next `word` starts one.
    pub fn function(&mut self, word: &'a str) -> Option<Expr<'a>> {
        let (at, arrow) = (self.tokens.at, after(self.tokens.scanner, " ->"));
        let parameters = if self.is_typed_in(Syntax::Python) && self.eat("lambda") {
            self.names().filter(|_| self.eat(":")).unwrap_or_default()
        } else {
            self.tokens.resume(arrow.filter(|_| !self.dialect.is(MATHEMATICA))?.at);
            vec![word]
        };
        Some(Node::Function(parameters).of(at, [self.deeper(Self::expression)]))
    }
}
