//! Reads values in sequence: lists, arguments, and the rows of a table.

use super::*;

/// Where a sequence stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Within {
    /// In square brackets, where it may be a long row of a matrix.
    List,
    Brackets,
    /// In a call, where its values may have keywords.
    Arguments,
    Line,
}

/// A sequence that is being read. Its numbers and parts are those of [`Node::Numbers`].
#[derive(Default)]
struct Entries<'a> {
    at: usize,
    numbers: Vec<u32>,
    parts: Vec<Expr<'a>>,
    /// Which of the parts has each spelling.
    spellings: HashMap<&'a [u8], u32>,
    has_commas: bool,
    has_spaces: bool,
}

impl<'a> Entries<'a> {
    fn turn_numbers_into_parts(&mut self) {
        if self.parts.is_empty() {
            self.parts.extend(self.numbers.drain(..).map(|n| Node::Integer(n.into()).at(self.at)));
        }
    }

    fn push(&mut self, part: Expr<'a>) {
        self.turn_numbers_into_parts();
        self.numbers.extend((!self.numbers.is_empty()).then_some(self.parts.len() as u32));
        self.parts.push(part);
    }
}

impl<'a> Parser<'a, '_> {
    /// Reads to the end as one value or one list, whatever its line breaks.
    pub fn whole_text(mut self) -> Parsed<Expr<'a>> {
        (self.layout.is_bracketed, self.layout.depth) = (true, 1);
        let value = self.grammar.within_limit(|| Ok(self.listing(Within::Brackets)))?;
        if self.tokens.token != Token::End {
            return Err(self.leftover(&value, "`,` or the end of the line"));
        }
        Ok(value.into_lone_value())
    }

    /// Takes a closing bracket. In `K.<a>= ...` that is only the start of a token.
    pub fn close(&mut self, closer: &str) -> bool {
        let found = self.tokens.here().eat(closer);
        if found {
            self.tokens.resume(self.tokens.at + 1);
        }
        found
    }

    /// Takes an opening bracket, and all up to its `closer`.
    pub fn enclosed(&mut self, closer: &str, within: Within) -> Expr<'a> {
        let at = self.tokens.at;
        self.tokens.advance();
        // In code that is not Magma's, a `<` may be a slip, which must not hide what follows.
        let is_firm = closer != ">" || !self.layout.is_typed || self.dialect.is(MAGMA);
        self.deeper(|parser| {
            parser.layout.is_bracketed |= is_firm;
            parser.layout.is_in_angles = closer == ">";
            let list = parser.listing(within);
            if parser.close(closer) {
                return list;
            }
            let fault = match parser.next() {
                Token::End if list.fault().is_none() => {
                    Fault::new(at, format!("this bracket is never closed: expected `{closer}`"))
                }
                _ => parser.leftover(&list, &format!("`,` or a closing `{closer}`")),
            };
            let rest = parser.statements(Self::is_at_a_closer);
            parser.is_open |= !parser.close(closer) && is_firm && parser.next() == Token::End;
            Expr::faulty(fault, list.parts).with(rest)
        })
    }

    /// What stands in parentheses, which is a tuple unless it is one value with no comma after it.
    pub fn grouped(&self, list: Expr<'a>, at: usize) -> Expr<'a> {
        let inside = self.tokens.scanner.text()[..self.tokens.previous_end - 1].trim_ascii_end();
        match list.node {
            _ if list.length() == Some(1) && !inside.ends_with(b",") => list.into_lone_value(),
            Node::List => Node::Tuple.of(at, list.parts),
            _ => list,
        }
    }

    pub fn arguments(&mut self, closer: &str) -> Vec<Expr<'a>> {
        let list = self.enclosed(closer, Within::Arguments);
        if list.length().is_some() { list.parts } else { vec![list] }
    }

    /// What stands in square brackets or in braces.
    pub fn list(&mut self) -> Expr<'a> {
        if self.tokens.is("[") {
            return self.enclosed("]", Within::List);
        }
        let (at, first) = (self.tokens.at, self.tokens.peek());
        if !matches!(first.token, Token::Text | Token::Number) || !first.peek().is(":") {
            return self.enclosed("}", Within::Brackets);
        }
        self.grammar.evidence.is_json.set(true);
        Node::Builtin("rec").of(at, self.arguments("}"))
    }

    /// A sequence, or one of the other ways to write a list, which start as a sequence does.
    pub fn listing(&mut self, within: Within) -> Expr<'a> {
        let first = self.sequence(within);
        let (at, is_lone) = (first.at, first.length() == Some(1));
        if within != Within::Arguments && self.eat("..") {
            Node::Builtin("..").of(at, [first, self.expression()])
        } else if is_lone && self.eat("|") {
            let rest = self.deeper(|parser| parser.listing(within));
            Node::Builtin("|").of(at, [first.into_lone_value(), rest])
        } else if is_lone && let Some(variable) = self.variable_of_comprehension() {
            let image = Node::Function(vec![variable]).of(at, [first.into_lone_value()]);
            Node::Builtin("List").of(at, [self.deeper(Self::expression), image])
        } else if within == Within::List && self.dialect.is(OSCAR | PARI) && self.tokens.is(";") {
            let mut rows = vec![first];
            while self.eat(";") {
                rows.push(self.sequence(within));
            }
            Node::List.of(at, rows)
        } else {
            first
        }
    }

    /// Takes the middle of `[f(x) for x in list]`, or of Magma's `[f(x) : x in list]`.
    fn variable_of_comprehension(&mut self) -> Option<&'a str> {
        let is_sign =
            self.next() == Token::Name("for") || self.tokens.is(":") && self.dialect.may_be(MAGMA);
        (is_sign && self.tokens.peek().peek().word() == "in").then(|| self.tokens.advance())?;
        self.name().filter(|_| self.eat("in"))
    }

    /// Values with separators between them, up to whatever is neither.
    fn sequence(&mut self, within: Within) -> Expr<'a> {
        let at = if within == Within::Line { self.tokens.at } else { self.tokens.previous_end };
        // Of the systems, only Julia parts entries with spaces.
        self.layout.is_row = within != Within::Arguments
            && (!self.layout.is_typed || self.dialect.is(OSCAR))
            && (!self.layout.is_formula || self.is_free_of_names());
        let mut entries = Entries { at, ..Entries::default() };
        while !self.is_at_a_closer() && !self.tokens.is(";") {
            let start = self.tokens.at;
            if !self.plain_numbers(&mut entries) {
                self.entry(&mut entries, within);
            }
            let end = self.tokens.at;
            let goes_on = self.separator(&mut entries, within) && self.tokens.at > start;
            if entries.has_commas && entries.has_spaces {
                let cause = "commas and bare spaces are mixed up to here: is a comma missing?";
                entries.push(Expr::faulty(Fault::new(end, cause), []));
                break;
            } else if !goes_on {
                break;
            }
        }
        if within == Within::Arguments {
            entries.turn_numbers_into_parts();
        }
        let is_compact = entries.parts.is_empty() || !entries.numbers.is_empty();
        let node = if is_compact { Node::Numbers(Rc::new(entries.numbers)) } else { Node::List };
        node.of(at, entries.parts)
    }

    fn is_free_of_names(&self) -> bool {
        let mut ahead = self.tokens.here();
        ahead.take_while(|byte| byte.is_ascii_digit() || b" \t,+-/.".contains(&byte));
        matches!(ahead.peek(), None | Some(b'\n' | b']' | b';' | b'#'))
    }

    fn is_at_a_closer(&self) -> bool {
        match self.next() {
            Token::Sign(">" | ">=") => self.layout.is_in_angles,
            Token::Sign(";") => self.is_typed_in(Syntax::Semicolons),
            Token::Sign(".") => !self.layout.is_bracketed && self.is_at_full_stop(),
            next => matches!(next, Token::End | Token::Sign(")" | "]" | "}")),
        }
    }

    /// Takes a run of natural numbers without making tokens, for the sake of huge files. Returns
    /// false if an expression comes next, and then leaves any number with which that starts.
    fn plain_numbers(&mut self, entries: &mut Entries) -> bool {
        let (mut scanner, numbers) = (self.tokens.here(), &mut entries.numbers);
        let may_start = entries.parts.is_empty() && self.next() == Token::Number;
        let first = may_start.then(|| scanner.number()).flatten();
        let Some(Ok(first)) = first.map(u32::try_from) else { return false };
        let (count_before, separator) = (numbers.len(), scanner.peek());
        numbers.push(first);
        if separator != Some(b'\n') {
            scanner.run_of_numbers(u32::MAX, usize::MAX, numbers);
        }
        let is_run = numbers.len() > count_before + 1;
        entries.has_commas |= is_run && separator == Some(b',');
        entries.has_spaces |= is_run && separator == Some(b' ');
        self.tokens.resume(scanner.at);
        let stands_alone = match self.next() {
            Token::End => !self.layout.is_formula || self.tokens.token == Token::End,
            next => matches!(next, Token::Number | Token::Sign("," | ";" | ")" | "]" | "}")),
        };
        if !stands_alone {
            let digits =
                scanner.text()[..scanner.at].iter().rev().take_while(|it| it.is_ascii_digit());
            numbers.pop();
            self.tokens.resume(scanner.at - digits.count());
        }
        stands_alone
    }

    /// A printed matrix repeats a few entries many times, and each is parsed only once in a row.
    fn entry(&mut self, entries: &mut Entries<'a>, within: Within) {
        // A table of spellings would cost the many short lists more than it saves them.
        const SHORT_LIST: usize = 8;
        let is_long = within == Within::List && entries.parts.len() >= SHORT_LIST;
        let (at, spelling) = (self.tokens.at, is_long.then(|| self.spelling()).flatten());
        if let Some((spelling, &part)) = spelling.and_then(|it| entries.spellings.get_key_value(it))
        {
            if entries.numbers.is_empty() {
                entries.numbers.extend(0..entries.parts.len() as u32);
            }
            entries.numbers.push(part);
            return self.tokens.resume(at + spelling.len());
        }
        entries.push(if within == Within::Arguments { self.argument() } else { self.expression() });
        if let Some(spelling) = spelling.filter(|it| self.tokens.at == at + it.len()) {
            entries.spellings.insert(spelling, entries.parts.len() as u32 - 1);
        }
    }

    /// The text up to the next comma, if that is a short entry of a matrix.
    fn spelling(&self) -> Option<&'a [u8]> {
        // There is room for any power of `Z(p^k)`. Longer entries are sums, which seldom repeat.
        const LONGEST: usize = 40;
        let (rest, mut depth) = (self.tokens.here().rest(), 0usize);
        for (length, byte) in rest.iter().take(LONGEST).enumerate() {
            match byte {
                b',' if depth == 0 => return Some(&rest[..length]).filter(|it| !it.is_empty()),
                b'(' if length > 0 => depth += 1,
                b')' => depth = depth.checked_sub(1)?,
                b'^' | b'*' | b'+' | b'-' | b'/' | b'.' | b',' | b' ' => {}
                _ => byte.is_ascii_alphanumeric().then_some(())?,
            }
        }
        None
    }

    /// A value, `name = value`, `name := value` or `"name": value`.
    fn argument(&mut self) -> Expr<'a> {
        let (key, sign) = (self.tokens, self.tokens.peek());
        let name = match (key.token, sign.token) {
            (Token::Name(name), Token::Sign("=" | ":=")) => name,
            (Token::Number | Token::Text, Token::Sign(":")) => key.word().trim_matches(['"', '\'']),
            _ => return self.expression(),
        };
        self.tokens = sign.peek();
        let value = self.deeper(Self::expression);
        // PARI's loops are calls, and Python's `:=` assigns wherever it stands.
        match self.is_typed_in(Syntax::Lines) || self.is_typed_in(Syntax::Python) && sign.is(":=") {
            true => Node::Assign(":=").of(key.at, [Node::Name(name).at(key.at), value]),
            false => Node::Keyword(name).of(key.at, [value]),
        }
    }

    /// Takes what parts two entries, and returns whether there was any such thing.
    fn separator(&mut self, entries: &mut Entries<'a>, within: Within) -> bool {
        let (is_line, mut rest) = (within == Within::Line, self.tokens.scanner);
        let is_cell =
            |part: &Expr| !matches!(part.node, Node::Cycles(_)) && part.length().is_none();
        match self.next() {
            _ if self.is_at_a_closer() => return false,
            Token::Sign(",") => {
                entries.has_commas = true;
                // A spreadsheet fills a short row with empty cells.
                rest.take_while(|byte| byte == b',');
                if is_line && rest.is_at_line_end() {
                    self.tokens.scanner = rest;
                }
            }
            // A spreadsheet may part its cells with `;`, which otherwise ends a line.
            Token::Sign(";") if is_line && after(rest, "#|-|\"|~#|~-").is_some() => {
                return entries.parts.first().is_none_or(is_cell) && self.eat(";");
            }
            Token::Sign("|" | ":" | ";") if within == Within::Arguments => {}
            Token::Name("and") if is_line => {}
            Token::Sign(";" | "=" | "==" | ".." | "|" | ":") => return false,
            Token::Name("for") if self.layout.is_typed => return false,
            _ if within == Within::Arguments => return false,
            _ => {
                let is_cycle =
                    matches!(entries.parts.last(), Some(Expr { node: Node::Cycles(_), .. }));
                let is_space = self.tokens.is_spaced() && !(is_cycle && self.has_cycles());
                entries.has_spaces |= is_space;
                return is_space;
            }
        }
        self.tokens.advance();
        true
    }
}
