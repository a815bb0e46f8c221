//! Matrices, from their rows or their entries.

use super::*;

/// The ring that a matrix is declared to lie over, and what an integer means as one of its entries.
#[derive(Clone, Copy)]
pub struct Over<'r> {
    pub ring: Option<&'r Ring>,
    /// Whether the digits of an integer in base p are the coefficients of an element of GF(p^k), as
    /// in the MeatAxe. Otherwise it is taken modulo p, as in the algebra systems.
    pub has_codes: bool,
}

pub fn over(ring: Option<&Ring>) -> Over<'_> {
    Over { ring, has_codes: false }
}

/// The number of rows of a matrix or of a list.
pub fn size(matrix: &Value) -> usize {
    match matrix {
        Value::Finite(matrix) => matrix.dimension,
        Value::Exact(matrix) => matrix.dimension,
        rows => rows.length().unwrap_or(0),
    }
}

impl Library<'_> {
    /// A matrix from its rows, over the least ring that holds the entries.
    pub fn bare_matrix(&self, rows: Value) -> Parsed<Value> {
        self.matrix_from(rows, Over { ring: None, has_codes: self.dialect.form().is_none() })
    }

    pub fn matrix_from(&self, rows: Value, over: Over) -> Parsed<Value> {
        let d = DIMENSION.check(size(&rows))?;
        let odd = rows.parts().iter().position(|row| row.length() != Some(d));
        match (rows, over.ring, odd) {
            (matrix, None | Some(Ring::Rationals), _) if matrix.is_matrix() => Ok(matrix),
            (Value::Finite(it), Some(Ring::Field(to)), _) => it.into_field(to).map(Value::Finite),
            (matrix, ring, _) if matrix.is_matrix() => {
                self.filled(vec![Value::list(matrix.into_entries()?, 0)], d, self::over(ring))
            }
            (it, ..) if it.parts().is_empty() => it.mismatch("a matrix, as a list of rows"),
            (rows, _, None) => self.filled(rows.into_items()?, d, over),
            (.., Some(i)) => {
                refuse!("a matrix must be square, but row {} is not of length {d}", i + 1)
            }
        }
    }

    /// A matrix from its rows or from all its entries in one list. A dimension may be `due`.
    pub fn sized_matrix(&self, entries: Value, due: Option<usize>, over: Over) -> Parsed<Value> {
        let n = size(&entries);
        match (entries.is_row(), due.unwrap_or(n.isqrt())) {
            (true, d) if d * d == n => self.filled(vec![entries], DIMENSION.check(d)?, over),
            (false, d) if due.is_none() || d == n => self.matrix_from(entries, over),
            (_, d) => refuse!("expected a square matrix of dimension {d}, found a list of {n}"),
        }
    }

    /// The matrix whose entries stand in these lists, one after another.
    fn filled(&self, lists: Vec<Value>, dimension: usize, over: Over) -> Parsed<Value> {
        let ring = match over.ring {
            None | Some(Ring::Rationals) => self.ring_of_entries(&lists)?,
            Some(ring) => ring.clone(),
        };
        if let Ring::Field(field) = &ring {
            return self.finite(lists, dimension, field, over);
        }
        let mut entries = Vec::with_capacity(EXACT_COEFFICIENTS.check(dimension * dimension)?);
        let ring = Value::Ring(ring);
        for list in lists {
            for entry in list.into_items()? {
                let entry = if entry.is_scalar() { self.coerce(&ring, entry)? } else { entry };
                entries.push(match entry {
                    Value::Integer(small) => Number::Small(small),
                    Value::Polynomial(it) if it.degree() == 0 => Number::Rational(Box::new(it)),
                    Value::Algebraic(number) => Number::Algebraic(Box::new(number)),
                    other => return other.mismatch("an entry of a matrix"),
                });
            }
        }
        Ok(Value::Exact(ExactMatrix { dimension, entries }))
    }

    fn finite(&self, lists: Vec<Value>, d: usize, field: &Rc<Field>, over: Over) -> Parsed<Value> {
        let mut matrix = MatrixBuilder::new(field, d)?;
        let are_codes = over.has_codes && field.degree() > 1;
        let is_asked = self.options.field.as_ref() == Some(&field.input) && field.degree() > 1;
        if is_asked && !lists.iter().any(Value::is_modular) {
            let (p, q) = (field.characteristic(), field.size());
            let way =
                if are_codes { "as codes of elements of" } else { &format!("modulo {p}, in") };
            let other_way = format!("--ring Z/{q} takes them modulo {q}");
            self.remark(format!("Integers were taken {way} {field}; {other_way}."));
        }
        let code = |it: Value| match (are_codes && !it.is_modular()).then(|| it.to_integer()) {
            Some(Ok(code)) => field.signed_code(code),
            _ => Ok(self.element_from(it, field)?.code),
        };
        for list in lists {
            let Value::List(List { parts, numbers }, Start(at)) = list else { continue };
            let codes = parts.into_iter().map(code).collect::<Parsed<Vec<_>>>()?;
            let place = |index| self.text.restarted_at(at).place_of_number(index);
            let lacking = |code, index| Fault::new(place(index), field.lacks(code));
            match numbers {
                None => codes.into_iter().for_each(|code| matrix.push(code)),
                Some(all) if !codes.is_empty() => {
                    all.iter().for_each(|&part| matrix.push(codes[part as usize].clone()));
                }
                Some(all) if !are_codes => matrix.push_residues(&all),
                Some(all) => matrix.push_codes(&all).map_err(|i| lacking(all[i], i))?,
            }
        }
        Ok(Value::Finite(matrix.finish()))
    }

    /// The finite ring that the entries show, or else the field that the user named.
    fn ring_of_entries(&self, rows: &[Value]) -> Parsed<Ring> {
        let mut least: Option<Rc<Field>> = None;
        for entry in rows.iter().flat_map(Value::parts) {
            if let Value::Element(it) = entry {
                least = Some(self.fields.join(least.as_ref().unwrap_or(&it.field), &it.field)?);
            } else if let (Value::Algebraic(residue), true) = (entry, entry.is_modular()) {
                return Ok(Ring::Generated(residue.clone()));
            }
        }
        Ok(least.or_else(|| self.fields.current()).map_or(Ring::Rationals, Ring::Field))
    }

    /// `Matrix(K, d, d, entries)`, where the ring and either dimension may be left out.
    pub fn matrix(&self, given: &mut Arguments) -> Parsed<Value> {
        let (mut ring, entries) = (given.ring(), given.values.pop().unwrap_or_default());
        // GAP's `ImmutableMatrix(9, rows)` gives the field by its size.
        if ring.is_none() && given.values.len() == 1 && self.dialect.is(GAP) {
            ring = Some(Ring::Field(self.field_from(given.all(), None)?));
        }
        self.sized_matrix(entries, given.dimension()?, over(ring.as_ref()))
    }

    /// The ATLAS's Magma files have entries as in the MeatAxe. In mode 1 they are digits in strings.
    pub fn cambridge_matrix(&self, given: &mut Arguments) -> Parsed<Value> {
        let (ring, [mode, dimension, mut entries]) = (given.ring(), given.exactly()?);
        if mode == Value::Integer(1) {
            let mut digits = Vec::new();
            for row in entries.into_items()? {
                let Value::Text(text) = row else { return row.mismatch("a string of digits") };
                self.spend(text.len())?;
                let bytes = self.bytes(&text).iter().filter(|byte| !byte.is_ascii_whitespace());
                digits.extend(bytes.map(|&byte| char::from(byte).to_digit(10)));
            }
            let Some(digits) = digits.into_iter().collect() else { refuse!("expected digits") };
            entries = Value::numbers(digits, 0);
        }
        let over = Over { ring: ring.as_ref(), has_codes: true };
        self.sized_matrix(entries, Some(dimension.to_degree()?), over)
    }
}

impl Arguments<'_> {
    /// The matrices over the ring that is given, whose dimension is the other arguments.
    pub fn space(&mut self) -> Parsed<Value> {
        match (self.ring(), self.dimension()?) {
            (Some(ring), Some(dimension)) => Ok(Value::MatrixSpace(dimension, ring)),
            _ => refuse!("expected a ring and a dimension"),
        }
    }

    /// A dimension, which may be given not at all, once, or twice.
    pub fn dimension(&mut self) -> Parsed<Option<usize>> {
        self.values.dedup();
        if self.values.len() > 1 {
            refuse!("a matrix must be square, but its numbers of rows and columns differ");
        }
        self.values.pop().map(|it| DIMENSION.check(&it.to_integer()?)).transpose()
    }
}
