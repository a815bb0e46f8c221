//! Follows scripts and transcripts, statement by statement.

use super::*;

impl<'a> Evaluator<'a> {
    pub fn script(&mut self, mut rest: Scanner<'a>) -> Parsed {
        loop {
            if let Some((printout, end)) = self.grammar.parser(rest).printout()? {
                (self.library.is_typed, rest.at) = (false, end);
                self.evaluate(&printout).map(|value| self.keep(None, value, printout.at))?;
                continue;
            }
            let (start, grammar) = (rest, self.grammar);
            let Some(statement) = grammar.parser(start).statement(&mut rest) else { return Ok(()) };
            let code = statement.code;
            // It hides whatever comes after it, and no system would have run that.
            if statement.is_open {
                return Err(Fault::new(code.at, "a bracket or a block here is never closed"));
            } else if !self.is_pasted(&statement) || { code }.name().is_some() {
                self.follow(&statement, None)?;
                continue;
            }
            // It may be a huge printout, of which two trees should not be held at once.
            drop(statement);
            if let Ok(value) = self.printed(code) {
                self.known_object(value, Manner::Pasted, code.at);
            } else if let Some(statement) = grammar.parser(start).statement(&mut rest) {
                self.follow(&statement, None)?;
            }
        }
    }

    pub fn transcript(&mut self, whole: Scanner<'a>, transcript: &Transcript) -> Parsed {
        let (exchanges, text) = (&transcript.exchanges, whole.text());
        // A banner is passed over, but not statements that were copied without their prompts.
        let mut before = whole.within(0..exchanges[0].typed.start);
        while !before.is_at_end() && self.grammar.parser(before).sign_of_assignment().is_none() {
            before.take_line();
            before.skip_blanks();
        }
        while let Some(statement) = self.grammar.parser(before).statement(&mut before) {
            self.follow(&statement, None)?;
        }
        for (index, exchange) in exchanges.iter().enumerate() {
            let (typed, next) = (&exchange.typed, exchanges.get(index + 1).map(|it| &it.typed));
            let end = next.map_or(text.len(), |next| next.start);
            // In GAP's break loop, `return;` goes on as if there had been no error.
            let is_resumed = next.is_some_and(|next| text[next.clone()].trim_ascii() == b"return;");
            let has_failed = reports_an_error(&text[typed.end..end]) && !is_resumed;
            let mut rest = whole.within(typed.start..if has_failed { typed.end } else { end });
            // Only the statements that reach into the last lines can have caused the output.
            let mut statements = Vec::new();
            while let Some(statement) = self.next_typed(&mut rest, typed.end) {
                match statement.code.text().len() < exchange.last_prompt {
                    true => _ = self.follow(&statement, None)?,
                    false => statements.push(statement),
                }
            }
            if has_failed { self.failed(&statements) } else { self.answered(&statements, rest) }?;
        }
        Ok(())
    }

    /// The next statement before `end`. An assignment with `:=` is one even without a prompt.
    fn next_typed(&self, rest: &mut Scanner<'a>, end: usize) -> Option<Statement<'a>> {
        rest.skip_blanks();
        let (parser, has_semicolons) = (self.grammar.parser(*rest), self.dialect.is(GAP | MAGMA));
        let assigns = || self.grammar.parser(*rest).sign_of_assignment() == Some(":=");
        (rest.at < end || has_semicolons && assigns()).then(|| parser.statement(rest))?
    }

    /// The output belongs to a statement only if no other can have printed anything.
    fn answered(&mut self, statements: &[Statement<'a>], output: Scanner<'a>) -> Parsed {
        let echoes = self.dialect.is(GAP | OSCAR | PARI | MATHEMATICA);
        let may_print =
            |it: &&Statement<'a>| echoes && !it.is_silent || it.tree.assigned_names().is_none();
        let speakers = Vec::from_iter(statements.iter().filter(may_print).map(|it| it.code.at));
        for statement in statements {
            let speaks = speakers == [statement.code.at] && !output.is_at_end();
            self.follow(statement, speaks.then_some(output))?;
        }
        Ok(())
    }

    /// One of these statements failed. Those that are understood ran, if the last assigns nothing and
    /// so may be to blame. What the others set is unknown.
    fn failed(&mut self, statements: &[Statement<'a>]) -> Parsed {
        let Some((last, earlier)) = statements.split_last() else { return Ok(()) };
        let mut is_clear = earlier.is_empty() || last.tree.assigned_names().is_none();
        for (index, statement @ Statement { tree, .. }) in statements.iter().enumerate() {
            if !is_clear {
                let fault =
                    Fault::unfollowed("the system reported an error, so this may not have run");
                self.give_up(tree, fault.placed(tree.at), true)?;
            } else if index < earlier.len() {
                is_clear = self.follow(statement, None)?;
            } else {
                // Nothing was assigned, but the text may be there to show the very thing that failed.
                self.bare(tree.result(), Manner::InPassing, None)?;
            }
        }
        Ok(())
    }

    /// Makes ready for an expression in code.
    pub fn start_code(&mut self) -> &mut Self {
        (self.library.is_typed, self.scope.free_name) = (true, None);
        self.scope.mentioned.clear();
        self
    }

    fn is_pasted(&self, statement: &Statement) -> bool {
        !statement.is_terminated && !self.dialect.has_prompts && self.dialect.is(GAP | MAGMA)
    }

    /// Follows a statement, to which the system may have given `output`, and returns whether it was
    /// wholly understood. It fails only at a limit.
    fn follow(&mut self, statement: &Statement<'a>, output: Option<Scanner<'a>>) -> Parsed<bool> {
        let (tree, count_before) = (&statement.tree, self.items.len());
        let manner = if self.is_pasted(statement) { Manner::Pasted } else { Manner::Typed };
        let compares = self.dialect.is(GAP | MAGMA) && matches!(tree.node, Node::Assign("="));
        let is_understood = match tree.assigned_names() {
            Some(names) if compares && self.is_defined(names[0]) => true,
            Some(_) => self.assignment(tree, output)?,
            None => self.fills_record(tree)? || self.bare(tree, manner, output)?,
        };
        // GAP calls the value of the statement before `last`.
        if self.dialect.is(GAP) && self.dialect.has_prompts {
            let is_plain = self.question_in(tree.result()).is_none();
            match self.items.len() == count_before + 1 && is_plain {
                true => self.scope.names.insert("last", count_before),
                false => self.scope.names.remove("last"),
            };
        }
        Ok(is_understood)
    }

    fn assignment(&mut self, tree: &Expr<'a>, output: Option<Scanner<'a>>) -> Parsed<bool> {
        let (value, place) = (tree.result(), &tree.parts[0]);
        // A function has no effect until it is called.
        if let (Node::Function(_), Some(name)) = (&value.node, place.name()) {
            let cause = format!("the function {} is not followed", quoted(name));
            let item = Item::unknown(Some(name), Fault::unfollowed(cause).placed(tree.at), tree.at);
            self.push(Item { body: Some(Rc::new(value.clone())), is_callable: true, ..item });
            return Ok(false);
        }
        let attempt = |it: &mut Self| it.start_code().assign(tree);
        let Err(fault) = attempt(self) else { return Ok(true) };
        if let Some((question, _)) = self.question_in(value) {
            self.consider(value, Manner::InPassing, output)?;
            // The generators that were just printed may be all that was missing.
            if question == Verb::ListsGenerators && attempt(self).is_ok() {
                return Ok(true);
            }
        }
        let first = self.items.len();
        self.give_up(tree, fault, output.is_none())?;
        let index = self.index_of(place).filter(|&index| index >= first);
        if let Some((index, output)) = index.zip(output) {
            self.learn(index, value, Verb::Prints, output);
        }
        Ok(false)
    }

    /// Follows `record.key := value`, unless another name may stand for the same record.
    fn fills_record(&mut self, tree: &Expr<'a>) -> Parsed<bool> {
        let (Node::Assign(":="), [place, value]) = (&tree.node, &tree.parts[..]) else {
            return Ok(false);
        };
        let index = place.parts.first().and_then(|record| self.index_of(record));
        let (&Node::Member(key), Some(index)) = (&place.node, index) else { return Ok(false) };
        let may_hold_one =
            |it: &Item| it.fault.is_some() || it.value.holds(|it| matches!(it, Value::Record(_)));
        let all = &self.items;
        self.spend(all.iter().map(|item| 1 + item.sources.len()).sum())?;
        let is_shared = all[index].sources.iter().any(|&source| may_hold_one(&all[source]))
            || all.iter().any(|item| item.sources.contains(&index) && may_hold_one(item));
        if is_shared || !matches!(self.items[index].value, Value::Record(_)) {
            return Ok(false);
        }
        let entry = self.start_code().entry(key, value)?;
        entry.1.as_ref().map_or(Ok(0), |it| it.weight(1))?;
        let item = &mut self.items[index];
        item.sources.extend(self.scope.mentioned.drain(..).filter(|&source| source != index));
        if let Value::Record(entries) = &mut item.value {
            entries.push(entry);
        }
        self.use_up_sources(index);
        Ok(true)
    }

    /// Follows a statement that gives no name a value.
    fn bare(
        &mut self,
        tree: &Expr<'a>,
        manner: Manner,
        output: Option<Scanner<'a>>,
    ) -> Parsed<bool> {
        let fault = match tree.node {
            Node::Block if tree.parts.is_empty() => None,
            Node::Block | Node::Assign(_) => self.start_code().evaluate(tree).err(),
            _ => self.consider(tree, manner, output)?,
        };
        let is_understood = fault.is_none();
        if !is_understood || self.question_in(tree).is_some() {
            let unread = || Fault::unfollowed("this statement is not followed").placed(tree.at);
            let has_procedures = output.is_none() && manner != Manner::InPassing;
            self.give_up(tree, fault.unwrap_or_else(unread), has_procedures)?;
        }
        Ok(is_understood)
    }
}
