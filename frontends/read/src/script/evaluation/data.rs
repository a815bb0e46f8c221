//! Reads data and printouts, which are values that may have names. Every line must be understood.

use super::*;

impl<'a> Evaluator<'a> {
    pub fn data(&mut self, text: Scanner<'a>) -> Parsed {
        let mut parser = self.grammar.parser(text);
        self.library.is_typed = false;
        while let Some((line, follows_gap)) = parser.next_line()? {
            let first = self.items.len();
            // Each polynomial may have its own variable.
            self.scope.free_name.take_if(|_| self.place.is_formula);
            match line.node {
                Node::Assign(_) => self.assign(&line)?,
                _ => self.evaluate(&line).and_then(|values| self.bare_values(values, line.at))?,
            }
            self.items[first..].iter_mut().take(1).for_each(|it| it.follows_gap = follows_gap);
        }
        Ok(())
    }

    /// Keeps the values that stand on one line. Several numbers or field elements are one row.
    fn bare_values(&mut self, mut values: Value, at: usize) -> Parsed {
        // A spreadsheet may put a cell in quotes.
        let is_data: fn(&[u8]) -> bool = match self.wanted {
            Kind::Polynomials => |_| true,
            _ => |text| {
                text.first().is_some_and(|it| !it.is_ascii_alphabetic()) || text.contains(&b'[')
            },
        };
        if values.parts().iter().any(Value::is_text) {
            values = self.unquoted_if(values, is_data)?;
        }
        let is_entry =
            |it: &Value| it.is_scalar() && !matches!(it, Value::Polynomial(it) if it.degree() > 0);
        let is_row = values.length() > Some(1) && values.parts().iter().all(is_entry);
        for value in if is_row { vec![values] } else { values.into_items()? } {
            let index = self.keep(None, value, at);
            if !self.dialect.is_code {
                self.use_up_sources(index);
            }
        }
        Ok(())
    }

    /// The one value in a printout, or else the list of its values. Names are left as they were.
    pub fn printed(&mut self, output: Scanner<'a>) -> Parsed<Value> {
        // What a printout defines, as GAP's `Display` does z, must not outlast it or hide anything.
        let (first, names) = (self.items.len(), self.scope.names.clone());
        self.spend(NODE * names.len())?;
        (self.scope.free_name, self.scope.floor, self.scope.mentioned) = (None, first, Vec::new());
        // IPython and Mathematica number their results.
        let unnumbered = after(output, " Out[#]:| Out[#]=").unwrap_or(output);
        let read = self.grammar.within_limit(|| self.data(unnumbered));
        let mut new = self.items.split_off(first);
        (self.scope.names, self.scope.floor, self.scope.mentioned) = (names, 0, Vec::new());
        new.retain(|item| item.name.is_none() && item.value != Value::Word);
        let mut values = Vec::from_iter(self.stacked(new).into_iter().map(|item| item.value));
        match read.map(|()| values.len())? {
            0 => refuse!("nothing is printed here"),
            1 => Ok(values.remove(0)),
            _ => Ok(Value::list(values, output.at)),
        }
    }

    /// Joins rows that stand on lines of their own into matrices, unless they may be lists of images.
    /// A blank line parts two matrices, and a lone number is a row.
    pub fn stacked(&self, items: Vec<Item<'a>>) -> Vec<Item<'a>> {
        let is_row = |it: &Item| it.name.is_none() && (it.value.is_row() || it.value.is_scalar());
        let has_entries = |it: &Item| is_row(it) && it.value.is_row() && it.value.is_unnatural();
        let are_matrices = self.wanted == Kind::Matrices || items.iter().any(has_entries);
        if self.wanted == Kind::Polynomials || !are_matrices {
            return items;
        }
        let row = |it: Value| if it.is_row() { it } else { Value::from_iter([it]) };
        let (mut stacked, mut items) = (Vec::new(), items.into_iter().peekable());
        while let Some(mut item) = items.next() {
            if is_row(&item) {
                let mut rows = vec![row(item.value)];
                let width = rows[0].length();
                let goes_on =
                    |it: &Item, count| is_row(it) && (!it.follows_gap || Some(count) < width);
                while let Some(next) = items.next_if(|it| goes_on(it, rows.len())) {
                    rows.push(row(next.value));
                }
                item.value = Value::list(rows, item.at);
            }
            stacked.push(item);
        }
        stacked
    }
}
