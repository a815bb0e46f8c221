//! Reads operands, and the operators between them by the precedence of the dialect.

use super::*;

const SUMMARY: &str = "this names no generators or entries: in GAP, paste what \
    Print(GeneratorsOfGroup(G)); or Display(M); gives";
const DOUBTFUL_SUM: &str = "this line may go on with the polynomial above, or start another: \
    end that line with `-` or with `;`";

/// How the names of PARI's loops start.
const PARI_LOOPS: &[&str] = &["for", "parfor", "sum", "prod", "solve", "intnum", "plot"];

impl<'a> Parser<'a, '_> {
    pub fn expression(&mut self) -> Expr<'a> {
        self.above(Level::Any)
    }

    /// Operands with the operators between them that bind more tightly than `level`.
    pub fn above(&mut self, level: Level) -> Expr<'a> {
        let (first, mut operators, mut parts) = (self.signed_power(), Vec::new(), Vec::new());
        while let Some(found) = self.operator(parts.last().unwrap_or(&first)) {
            // An operator whose meaning is in doubt is parsed as a sum with a faulty operand.
            let (operator, own) = *found.as_ref().unwrap_or(&(Operator::Add, Level::Sum));
            let (at, mut fault) = (self.tokens.at, found.err());
            if own <= level {
                break;
            } else if operator != Operator::Implied {
                self.tokens.advance();
                if !self.is_typed_in(Syntax::Python) && !self.is_typed_in(Syntax::Lines) {
                    self.cross_line();
                }
            }
            let operand = self.above(own);
            let is_glued = matches!(self.next(), Token::Name(_)) && !self.tokens.is_spaced();
            if operator == Operator::Divide && is_glued && self.dialect.is(OSCAR) {
                fault =
                    Some(Fault::unplaced("Julia divides by the name too: add parentheses or `*`"));
            }
            operators.push(operator);
            parts.push(match fault {
                Some(fault) => Expr::faulty(fault.placed(at), [operand]),
                None => operand,
            });
        }
        let chain = Node::Chain(operators);
        if parts.is_empty() { first } else { chain.of(first.at, [first]).with(parts) }
    }

    /// The operator that comes next, after the operand `last`.
    fn operator(&self, last: &Expr) -> Option<Parsed<(Operator, Level)>> {
        let (tokens, layout) = (&self.tokens, self.layout);
        let implied = Some(Ok((Operator::Implied, Level::Product)));
        let is_formula = layout.is_formula && !layout.is_typed;
        let is_on_paper = is_formula && tokens.line_breaks == 0;
        // Otherwise an `x` is the generator of a field.
        let is_before_a_group = || {
            matches!(tokens.token, Token::Name("x" | "wr"))
                && matches!(tokens.peek().word().as_bytes(), [b'A'..=b'Z' | b'(' | b'<', ..])
        };
        let is_sign_of_an_entry = || tokens.is_spaced() && tokens.scanner.peek() != Some(b' ');
        let sign = match (self.next(), tokens.token) {
            (Token::Sign("," | ")" | "]" | ";"), _) => return None,
            _ if self.is_at_augmented_assignment() => return None,
            (Token::Sign(">" | ">="), _) if layout.is_in_angles => return None,
            (Token::Sign("("), _) if is_on_paper => return implied,
            (Token::Sign("-"), _) if layout.is_row && is_sign_of_an_entry() => return None,
            // A polynomial goes on over a line that starts with a sign, unless that may start another.
            (Token::End, _) if !is_formula || tokens.line_breaks > 1 => return None,
            (Token::End, Token::Sign("-"))
                if is_sign_of_an_entry() && tokens.here().indent() <= self.indent =>
            {
                return last.ends_in_a_power().then(|| Err(Fault::unplaced(DOUBTFUL_SUM)));
            }
            (Token::End, Token::Sign(sign @ ("+" | "-"))) | (Token::Sign(sign), _) => sign,
            (Token::Name(word @ ("in" | "and")), _) => word,
            (Token::Name(word), _) if layout.is_typed && is_among(statements::CLOSERS, word) => {
                return None;
            }
            (Token::Name(_), _) if is_on_paper => return implied,
            (Token::Name(word), _) if is_before_a_group() => word,
            (Token::Name(_), _) if !tokens.is_spaced() => return implied,
            (Token::Name(word), _) if !matches!(word, "x" | "wr") => word,
            _ => return None,
        };
        self.dialect.operator(sign, layout.is_typed)
    }

    fn is_at_a_power(&self) -> bool {
        let Token::Sign(sign @ ("^" | "**")) = self.next() else { return false };
        matches!(self.dialect.operator(sign, self.layout.is_typed), Some(Ok((_, Level::Power))))
    }

    fn signed_power(&mut self) -> Expr<'a> {
        let (at, is_typed) = (self.tokens.at, self.layout.is_typed);
        let prefix = match self.next() {
            Token::Sign(sign @ ("+" | "-" | "~")) => Node::Prefixed(sign),
            Token::Sign("*") if is_typed => Node::Prefixed("*"),
            Token::Sign(sign @ "#") | Token::Name(sign @ "not") if is_typed => Node::Builtin(sign),
            _ => return self.power(),
        };
        self.tokens.advance();
        prefix.of(at, [self.deeper(Self::signed_power)])
    }

    fn power(&mut self) -> Expr<'a> {
        let (base, caret, mut exponents) = (self.postfixed(), self.tokens.at, Vec::new());
        while self.is_at_a_power() {
            self.tokens.advance();
            self.cross_line();
            let (at, is_negative) = (self.tokens.at, self.eat("-"));
            let it =
                if self.tokens.is("{") { self.list().into_lone_value() } else { self.postfixed() };
            exponents.push(if is_negative { Node::Prefixed("-").of(at, [it]) } else { it });
        }
        if exponents.len() > 1 {
            let fault = Fault::new(caret, "systems differ on a power of a power: add parentheses");
            exponents = vec![Expr::faulty(fault, exponents)];
        } else if exponents.is_empty() {
            return base;
        }
        Node::Chain(vec![Operator::Power]).of(base.at, [base]).with(exponents)
    }

    /// An atom, and then arguments, members, entries and coercions.
    fn postfixed(&mut self) -> Expr<'a> {
        let (depth, mut value) = (self.layout.depth, self.atom());
        let is_code = self.layout.is_typed && !matches!(value.node, Node::Faulty(_));
        let may_go_on = is_code || value.name().is_some();
        while may_go_on && let Some((node, parts)) = self.postfix(value.name()) {
            value = node.of(value.at, [value]).with(parts);
            self.descend();
        }
        self.layout.depth = depth;
        value
    }

    /// What goes on with a value, which may be a `name`. Returns the node, and its further parts.
    fn postfix(&mut self, name: Option<&str>) -> Option<(Node<'a>, Vec<Expr<'a>>)> {
        let Layout { is_typed, is_row, is_formula, .. } = self.layout;
        let (is_glued, mut rest) = (!self.tokens.is_spaced(), self.tokens.scanner);
        let is_angle = self.dialect.is(MAGMA)
            || is_glued && self.dialect.is(GAP | MAGMA) && self.dialect.may_be(MAGMA);
        // On paper, `x(x + 1)` is a product.
        let is_variable = is_formula && !is_typed && name.is_none_or(|name| name.len() == 1);
        Some(match self.next() {
            Token::Sign("(" | "<") if is_variable && after(rest, "Rationals").is_none() => {
                return None;
            }
            // Julia parts the entries of a row with spaces.
            Token::Sign("(") if is_typed && is_row && !is_glued => return None,
            Token::Sign("(") if name.is_none() && after(rest, "#").is_some() => {
                (Node::Chain(vec![Operator::Adjacent]), vec![self.parenthesised()])
            }
            Token::Sign("(") if name.is_some() || is_glued => (Node::Call, self.called_with(name)),
            Token::Sign("<") if name.is_some() && (!is_typed || is_angle) => {
                (Node::Call, self.arguments(">"))
            }
            Token::Sign("[") if self.dialect.is(MATHEMATICA) => {
                let arguments = self.arguments("]");
                let is_index = rest.eat("[") && arguments.len() == 1;
                (if is_index { Node::Index } else { Node::Call }, arguments)
            }
            Token::Sign("[") if is_glued => (Node::Index, vec![self.list()]),
            Token::Sign("{") if is_glued => {
                (Node::Builtin("{}"), vec![self.list().into_lone_value()])
            }
            Token::Sign(sign @ ("." | "`")) if is_glued || is_typed => {
                let member = rest.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
                let member = str::from_utf8(member).ok().filter(|it| !it.is_empty())?;
                self.tokens.resume(rest.at);
                match sign {
                    "`" => (Node::Member(sign), Vec::new()),
                    _ if rest.eat("(") => (Node::Method(member), self.called_with(Some(member))),
                    _ => (Node::Member(member), Vec::new()),
                }
            }
            Token::Sign("!") => {
                self.tokens.advance();
                self.cross_line();
                (Node::Chain(vec![Operator::Coerce]), vec![self.deeper(Self::signed_power)])
            }
            _ => return None,
        })
    }

    /// The arguments in parentheses. In `Permutation(0, 1)(2, 3)` they are all the cycles.
    fn called_with(&mut self, name: Option<&str>) -> Vec<Expr<'a>> {
        let mut inside = self.tokens.scanner;
        let has_cycles = matches!(name, Some("Permutation" | "Cycle" | "PermutationGroupElement"))
            && !inside.take_while(|byte| b"0123456789, \n".contains(&byte)).is_empty()
            && inside.eat(")(");
        let mut all = if has_cycles { vec![self.parenthesised()] } else { self.arguments(")") };
        // The variable in PARI's `for(x = 1, 3, ...)` is the loop's own.
        let is_loop = |name: &str| PARI_LOOPS.iter().any(|it| name.starts_with(it));
        if let [first @ Expr { node: Node::Assign(_), .. }, ..] = &mut all[..]
            && name.is_some_and(is_loop)
        {
            *first = first.parts.swap_remove(1);
        }
        all
    }

    fn atom(&mut self) -> Expr<'a> {
        let (start, at, is_typed) = (self.tokens, self.tokens.at, self.layout.is_typed);
        let faulty = |cause: &str, parts| Expr::faulty(Fault::new(at, cause), parts);
        let node = match self.next() {
            Token::Number => {
                start.word().parse().map_or(Node::Decimal(start.word()), Node::Integer)
            }
            Token::Text => Node::Text(start.contents()),
            Token::Name(word) if self.opens_block(word) => return self.deeper(|it| it.block(word)),
            Token::Name(name) => match self.function(name) {
                Some(function) => return function,
                None => Node::Name(self.name_of_a_group(name).unwrap_or(name)),
            },
            Token::Sign("(") => return self.parenthesised(),
            Token::Sign("[" | "{") => return self.list(),
            Token::Sign("\\") if start.peek().is("[") && self.eat("\\") => return self.list(),
            Token::Sign("<") => {
                let (first, items) = (start.peek(), self.arguments(">"));
                return match (first.token, first.peek().token) {
                    (Token::Name(_), Token::Name(_) | Token::Number) => faulty(SUMMARY, vec![]),
                    _ if is_typed && self.dialect.is(MAGMA) => faulty("a tuple is not read", items),
                    _ => Node::Builtin("<>").of(at, items),
                };
            }
            // Julia's symbol `:x` names a variable as a string does, and PARI's `'x` is a variable.
            Token::Sign(":") if self.dialect.is(OSCAR) && { start.scanner }.name().is_some() => {
                self.tokens.advance();
                Node::Text(at + 1..self.tokens.scanner.at)
            }
            Token::Sign("'") if self.dialect.is(PARI) && self.eat("'") => {
                return Node::Prefixed("'").of(at, [self.deeper(Self::atom)]);
            }
            Token::Sign("@") => return self.oscars_macro(),
            // GAP displays the zeros of a matrix as dots.
            Token::Sign(".")
                if self.layout.is_row
                    && matches!(start.scanner.peek(), None | Some(b' ' | b'\n')) =>
            {
                Node::Integer(0)
            }
            Token::Sign("...") => faulty(SHORTENED, vec![]).node,
            _ => return Expr::faulty(self.expected("a value"), []),
        };
        self.tokens.advance();
        node.at(at)
    }

    /// Extends the token `first` to a name with signs in it: one such as `SO+` or `O^+_8` before its
    /// arguments, or outside code one that only groupsift has, such as `Dih(6)` or `HS.2`.
    fn name_of_a_group(&mut self, first: &str) -> Option<&'a str> {
        let (rest, at) = (self.tokens.scanner, self.tokens.at);
        let name = |end: &Scanner<'a>| str::from_utf8(&end.text()[at..end.at]).unwrap_or_default();
        let own = match first {
            _ if self.layout.is_formula => return None,
            _ if self.layout.is_typed || first.len() == 1 => None,
            "Dih" => after(rest, "(#)"),
            _ => after(rest, "(#).#|(#):#|.#|:#").filter(|end| tables::is_own_name(name(end))),
        };
        let mut end = rest;
        let has_signs = !end.take_while(|byte| b"0123456789+-^_".contains(&byte)).is_empty();
        let is_title = has_signs && end.peek() == Some(b'(') && Title::parse(name(&end)).is_some();
        self.tokens.scanner = own.or(is_title.then_some(end))?;
        Some(self.tokens.word())
    }

    /// `@perm (1,2)`, `@perm 5 [(1,2), (3,4)]` or `@permutation_group(5, ...)`.
    fn oscars_macro(&mut self) -> Expr<'a> {
        let at = self.tokens.at;
        self.tokens.advance();
        if self.next() == Token::Name("permutation_group") {
            return self.atom();
        } else if !self.eat("perm") {
            return Expr::faulty(Fault::new(at, "this macro is not followed"), []);
        }
        let mut arguments = Vec::from_iter((self.next() == Token::Number).then(|| self.atom()));
        arguments.push(self.deeper(Self::expression));
        Node::Builtin("@perm").of(at, arguments)
    }
}

impl Expr<'_> {
    fn ends_in_a_power(&self) -> bool {
        let Node::Chain(operators) = &self.node else { return false };
        operators.contains(&Operator::Power) || self.parts[operators.len()].ends_in_a_power()
    }
}
