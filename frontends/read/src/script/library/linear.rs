//! Matrices that are made from others. They are computed entry by entry, within the budget.

use super::*;
use num_traits::{Signed, Zero};

use crate::script::value::Value::Integer;

/// The steps that a product and a sum of two small entries cost. Larger ones pay for themselves.
const TERM_WEIGHT: usize = 4;

type Rows = Vec<Vec<Value>>;
/// A column, and the entries of a row from there on.
type Run = (usize, Vec<Value>);

fn is_zero(entry: &Value) -> bool {
    matches!(entry, Integer(0)) || matches!(entry, Value::Element(it) if it.code.is_zero())
}

impl Library<'_> {
    fn rows_of(&self, value: Value) -> Parsed<Rows> {
        if !value.is_square() && !value.is_matrix() {
            return value.mismatch("a number or a square matrix");
        }
        let matrix = self.bare_matrix(value)?;
        // Entries at hand take far more room than those of a matrix.
        self.spend(matrix.weight(0)? + VALUE_WEIGHT * size(&matrix).pow(2))?;
        let entries = matrix.into_entries()?;
        Ok(entries.chunks(entries.len().isqrt().max(1)).map(Vec::from).collect())
    }

    pub fn as_list(&self, matrix: Value) -> Parsed<Value> {
        Ok(self.rows_of(matrix)?.into_iter().map(Value::from_iter).collect())
    }

    /// The rows of the operand of an operator. NumPy works on lists entry by entry.
    fn operand(&self, value: Value) -> Parsed<Rows> {
        if value.is_square() && self.is_typed && self.dialect.may_be(PYTHON) {
            refuse!("Python's arithmetic with lists and arrays is not followed");
        }
        self.rows_of(value)
    }

    /// The rows of two matrices of one dimension.
    fn alike(&self, a: Value, b: Value) -> Parsed<(Rows, Rows)> {
        match (self.operand(a)?, self.operand(b)?) {
            (a, b) if a.len() == b.len() => Ok((a, b)),
            (a, b) => refuse!("matrices of dimensions {} and {} are mixed", a.len(), b.len()),
        }
    }

    fn table(&self, d: usize, entry: impl Fn(usize, usize) -> Parsed<Value>) -> Parsed<Rows> {
        self.spend(VALUE_WEIGHT * DIMENSION.check(d)?.pow(2))?;
        (0..d).map(|i| (0..d).map(|j| entry(i, j)).collect()).collect()
    }

    /// The matrix with these rows. If it `is_list`, it is a list of lists, as GAP's matrices are.
    fn finished(&self, rows: Rows, ring: Option<&Ring>, is_list: bool) -> Parsed<Value> {
        let matrix =
            self.matrix_from(rows.into_iter().map(Value::from_iter).collect(), over(ring))?;
        if is_list { self.as_list(matrix) } else { Ok(matrix) }
    }

    fn times(&self, a: &Rows, b: &Rows) -> Parsed<Rows> {
        self.spend(a.len().pow(3).saturating_mul(TERM_WEIGHT))?;
        self.table(a.len(), |i, j| {
            let term = |k: usize| self.multiply(a[i][k].clone(), b[k][j].clone());
            let mut others = (1..a.len()).filter(|&k| !is_zero(&a[i][k]));
            others.try_fold(term(0)?, |sum, k| self.add(sum, term(k)?))
        })
    }

    /// Inverts by Gauss-Jordan elimination, with the identity written beside the matrix.
    fn inverted(&self, mut rows: Rows) -> Parsed<Rows> {
        let d = rows.len();
        self.spend(d.pow(3).saturating_mul(2 * TERM_WEIGHT))?;
        (0..d).for_each(|i| rows[i].extend((0..d).map(|j| Integer((i == j).into()))));
        for j in 0..d {
            let unit = |i: usize| Some((i, self.inverse(rows[i][j].clone()).ok()?));
            let Some((i, scale)) = (j..d).find_map(unit) else { refuse!("no inverse is found") };
            rows.swap(i, j);
            rows[j] = self.multiply(scale, rows[j].iter().cloned().collect())?.into_items()?;
            for i in (0..d).filter(|&i| i != j) {
                let factor = self.multiply(Integer(-1), rows[i][j].clone())?;
                for k in (j..2 * d).filter(|_| !is_zero(&factor)) {
                    let term = self.multiply(factor.clone(), rows[j][k].clone())?;
                    rows[i][k] = self.add(rows[i][k].clone(), term)?;
                }
            }
        }
        self.table(d, |i, j| Ok(rows[i][d + j].clone()))
    }

    pub fn sum(&self, a: Value, b: Value) -> Parsed<Value> {
        let (is_list, (a, b)) = (a.is_square(), self.alike(a, b)?);
        let entry = |i: usize, j: usize| self.add(a[i][j].clone(), b[i][j].clone());
        self.finished(self.table(a.len(), entry)?, None, is_list)
    }

    pub fn product(&self, a: Value, b: Value) -> Parsed<Value> {
        let (is_list, (a, b)) = (a.is_square(), self.alike(a, b)?);
        self.finished(self.times(&a, &b)?, None, is_list)
    }

    pub fn power_of_matrix(&self, base: Value, exponent: &BigInt) -> Parsed<Value> {
        let (is_list, a) = (base.is_square(), self.operand(base)?);
        // The one of its ring gives the identity that ring too.
        let one = self.power(a[0][0].clone(), &0.into())?;
        let one = self.table(a.len(), |i, j| Ok(if i == j { one.clone() } else { Integer(0) }))?;
        let a = if exponent.is_negative() { self.inverted(a)? } else { a };
        let power = by_squaring(one, &a, &exponent.abs(), |a, b| self.times(a, b))?;
        self.finished(power, None, is_list)
    }

    pub fn transpose(&self, matrix: Value) -> Parsed<Value> {
        let (is_list, a) = (matrix.is_square(), self.rows_of(matrix)?);
        self.finished(self.table(a.len(), |i, j| Ok(a[j][i].clone()))?, None, is_list)
    }

    pub fn kronecker(&self, [a, b]: [Value; 2]) -> Parsed<Value> {
        let (is_list, d, a, b) = (a.is_square(), size(&b), self.rows_of(a)?, self.rows_of(b)?);
        let entry = |i: usize, j: usize| {
            self.multiply(self.copy(&a[i / d][j / d])?, self.copy(&b[i % d][j % d])?)
        };
        self.finished(self.table(a.len() * d, entry)?, None, is_list)
    }

    pub fn blocks(&self, given: &mut Arguments) -> Parsed<Value> {
        let are_blocks = given.values.first().is_some_and(Value::is_square);
        let all = if are_blocks { given.all() } else { given.unlisted() };
        let (is_list, mut rows) = (all.first().is_some_and(Value::is_square), Vec::new());
        for block in all {
            let (start, block) = (rows.len(), self.rows_of(block)?);
            rows.extend(block.into_iter().map(|row| (start, row)));
        }
        self.banded(rows, None, is_list)
    }

    /// The matrix that has zeros but for one run in each row.
    fn banded(&self, runs: Vec<Run>, ring: Option<Ring>, is_list: bool) -> Parsed<Value> {
        let entry = |i: usize, j: usize| runs[i].1.get(j.wrapping_sub(runs[i].0)).cloned();
        let rows = self.table(runs.len(), |i, j| Ok(entry(i, j).unwrap_or(Integer(0))))?;
        self.finished(rows, ring.as_ref(), is_list)
    }

    pub fn scalar(&self, given: &mut Arguments, scalar: i64) -> Parsed<Value> {
        let (ring, dimension) = (given.ring(), given.dimension()?.unwrap_or(0));
        let runs = (0..dimension).map(|i| (i, vec![Integer(scalar)]));
        self.banded(runs.collect(), ring, self.dialect.is(GAP))
    }

    pub fn diagonal(&self, given: &mut Arguments) -> Parsed<Value> {
        let (ring, list) = (given.ring(), given.values.pop_if(|last| last.is_row()));
        let diagonal = list.map_or_else(|| Ok(given.all()), Value::into_items)?;
        if given.values.iter().any(|size| *size != Integer(diagonal.len() as i64)) {
            refuse!("these arguments are not read");
        }
        let runs = diagonal.into_iter().map(|it| vec![it]).enumerate();
        self.banded(runs.collect(), ring, self.dialect.is(GAP))
    }

    pub fn permutation_matrix(&self, given: &mut Arguments) -> Parsed<Value> {
        let (ring, has_size) = (given.ring(), given.values.len() > 1 || !self.dialect.is(MAGMA));
        let size = given.values.pop_if(|_| has_size).map(|it| it.to_degree()).transpose()?;
        let g = self.permutation_from(given.one()?)?;
        let size = size.or(g.degree).unwrap_or(g.span.max(1) - 1);
        if g.moves().any(|(point, _)| !(1..=size).contains(&(point as usize))) {
            refuse!("the permutation moves a point that is no row of the matrix");
        }
        let row = |point| (g.image(point as u32) as usize - 1, vec![Integer(1)]);
        self.banded((1..=DIMENSION.check(size)?).map(row).collect(), ring, self.dialect.is(GAP))
    }
}
