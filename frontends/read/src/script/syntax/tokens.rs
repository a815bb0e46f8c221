//! The first pass, which cuts a text into tokens.

use super::*;

/// The text after the first of the `patterns` that it starts with. They have `|` between them. In
/// a pattern, `#` stands for a number, `~` for one space, and a space for any blanks or none.
pub fn after<'a>(text: Scanner<'a>, patterns: &str) -> Option<Scanner<'a>> {
    let step = |mut ahead: Scanner<'a>, &byte: &u8| {
        match (byte, ahead.peek()) {
            (b' ', _) => ahead.skip_blanks(),
            (b'#', _) => _ = ahead.number()?,
            (b'~', Some(b' ')) => ahead.at += 1,
            (_, next) => ahead.at += (next == Some(byte) && byte != b'~').then_some(1)?,
        }
        Some(ahead)
    };
    patterns.as_bytes().split(|&byte| byte == b'|').find_map(|it| it.iter().try_fold(text, step))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Name(&'a str),
    /// Digits, perhaps with a point and an exponent.
    Number,
    Text,
    Sign(&'a str),
    End,
}

/// A token in its place. A parser looks ahead by copying it.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub token: Token<'a>,
    pub at: usize,
    pub previous_end: usize,
    /// How many stand between this token and the one before.
    pub line_breaks: u8,
    /// The text just after the token.
    pub scanner: Scanner<'a>,
    pub dialect: Dialect,
}

impl<'a> Tokens<'a> {
    pub fn new(scanner: Scanner<'a>, dialect: Dialect) -> Self {
        Self { token: Token::End, at: 0, previous_end: 0, line_breaks: 0, scanner, dialect }.peek()
    }

    /// The token after this one.
    pub fn peek(mut self) -> Self {
        self.advance();
        self
    }

    /// Goes on from a place up to which the text was read without tokens.
    pub fn resume(&mut self, at: usize) {
        self.scanner.at = at;
        self.advance();
    }

    /// The text from the start of the token.
    pub fn here(&self) -> Scanner<'a> {
        self.scanner.restarted_at(self.at)
    }

    /// The token as it is written.
    pub fn word(&self) -> &'a str {
        str::from_utf8(&self.scanner.text()[self.at..self.scanner.at]).unwrap_or("?")
    }

    pub fn is(&self, sign: &str) -> bool {
        self.token == Token::Sign(sign)
    }

    pub fn is_spaced(&self) -> bool {
        self.at > self.previous_end
    }

    pub fn ends_its_line(&self) -> bool {
        matches!(self.peek(), Self { line_breaks: 1.., .. } | Self { token: Token::End, .. })
    }

    /// The place of what stands between the quotes of a string.
    pub fn contents(&self) -> Range<usize> {
        let bytes = &self.scanner.text()[self.at..self.scanner.at];
        let quotes = if bytes.len() >= 6 && bytes[..3] == [bytes[0]; 3] { 3 } else { 1 };
        self.at + quotes..self.scanner.at - quotes
    }

    /// Lets a number take in those after it, from cycle to cycle, so that a huge permutation is one step.
    pub fn pass_numbers(&mut self) {
        let goes_on = |byte| matches!(byte, b'0'..=b'9' | b',' | b' ' | b'\n');
        self.scanner.take_while(goes_on);
        while self.scanner.eat(")(") {
            self.scanner.take_while(goes_on);
        }
    }

    pub fn advance(&mut self) {
        (self.previous_end, self.line_breaks) = (self.scanner.at, 0);
        self.scanner.skip_spaces();
        while self.scanner.eat("\n") {
            self.line_breaks = self.line_breaks.saturating_add(1);
            self.scanner.skip_spaces();
        }
        self.at = self.scanner.at;
        self.token = match self.scanner.rest() {
            [] => Token::End,
            [b'0'..=b'9', ..] => self.number(),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$', ..] => self.name(),
            // PARI numbers its results.
            [b'%', b'0'..=b'9', ..] if self.dialect.is(PARI) || !self.dialect.is_code => {
                self.name()
            }
            [quote @ (b'"' | b'\''), ..] => self.text(*quote).unwrap_or_else(|| self.sign(1)),
            [b'<', b'-', b'>', ..] | [b'.', b'.', b'.', ..] => self.sign(3),
            [b':' | b'=' | b'<' | b'>' | b'!', b'=', ..] | [b'-' | b'<', b'>', ..] => self.sign(2),
            [first @ (b'*' | b'/' | b'.'), second, ..] if first == second => self.sign(2),
            _ => self.sign(1),
        };
    }

    fn sign(&mut self, length: usize) -> Token<'a> {
        self.scanner.at += length;
        Token::Sign(self.word())
    }

    fn name(&mut self) -> Token<'a> {
        self.scanner.at += 1;
        self.scanner.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let has_mark = self.dialect.is(OSCAR) && self.scanner.rest().starts_with(b"!(");
        self.scanner.at += usize::from(has_mark);
        Token::Name(self.word())
    }

    fn number(&mut self) -> Token<'a> {
        let digits = |scanner: &mut Scanner| _ = scanner.take_while(|byte| byte.is_ascii_digit());
        digits(&mut self.scanner);
        let has_point = !self.scanner.rest().starts_with(b"..") && self.scanner.eat(".");
        digits(&mut self.scanner);
        let rest = self.scanner.rest();
        if let [letter, b'0'..=b'9', ..] | [letter, b'+' | b'-', b'0'..=b'9', ..] = rest
            && (*letter == b'E' || *letter == b'e' && has_point)
        {
            self.scanner.at += 2;
            digits(&mut self.scanner);
        }
        Token::Number
    }

    /// A quote that is not closed is an apostrophe. Only Magma's strings go over line breaks.
    fn text(&mut self, quote: u8) -> Option<Token<'a>> {
        let (rest, triple) = (self.scanner.rest(), [quote; 3]);
        if let Some(inside) = rest.strip_prefix(&triple) {
            let length = inside.windows(3).position(|end| end == triple);
            self.scanner.at += length.map_or(rest.len(), |length| length + 6);
            return Some(Token::Text);
        } else if quote == b'\'' && self.dialect.is(PARI | MATHEMATICA) {
            return None;
        }
        let (may_wrap, mut end) = (quote == b'"' && self.dialect.is(MAGMA), 1);
        while *rest.get(end).filter(|&&byte| may_wrap || byte != b'\n')? != quote {
            end += if rest[end] == b'\\' { 2 } else { 1 };
        }
        self.scanner.at += end + 1;
        Some(Token::Text)
    }
}
