//! What the operators mean for each kind of value.

use super::*;
use num_integer::Integer as _;
use num_traits::Signed;

use crate::script::value::Value::{Integer, Permutation};

impl Library<'_> {
    /// A long integer, or a decimal taken exactly.
    pub fn decimal(&self, written: &str) -> Parsed<Value> {
        let (digits, exponent) = written.split_once(['e', 'E']).unwrap_or((written, "0"));
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        let may_be_rounded = self.grammar.wanted != Kind::Polynomials;
        if may_be_rounded && decimals.len() == 3 && digits == written && whole != "0" {
            refuse!("this point may mark decimals or thousands: write a plain integer");
        }
        DIGITS.check(whole.len() + decimals.len())?;
        let parse = |digits: &str| digits.parse::<BigInt>().unwrap_or_default();
        // An exponent with more digits than a word has is past every limit anyway.
        let exponent = parse(&exponent[..exponent.len().min(20)]) - decimals.len();
        let scale = Polynomial::integer(10).power(&exponent, &self.budget)?;
        let value =
            scale.times(&Polynomial::integer(parse(&[whole, decimals].concat())), &self.budget)?;
        // Floating point holds just the fractions whose denominators are powers of 2. A long one
        // may still be a rounded number that was printed in full.
        let is_exact = |it: BigInt| it.bits() <= 16 && it.magnitude().count_ones() == 1;
        if may_be_rounded && !value.as_constant().is_some_and(|it| is_exact(it.denominator)) {
            refuse!("this number may have been rounded: write it exactly, as 3/5 or Sqrt(2)/2");
        }
        Ok(value.into())
    }

    pub fn operate(&self, operator: Operator, left: Value, right: Value) -> Parsed<Value> {
        use Operator::*;
        let is_on_paper = !self.is_typed && !self.dialect.is(GAP | MAGMA);
        let is_pythons = self.is_typed && self.dialect.is(PYTHON);
        let repeats =
            |it: &Value, count: &Value| it.length().is_some() && matches!(count, Integer(0..));
        match (operator, left, right) {
            (Add, a, _) if is_pythons && a.length().is_some() => {
                refuse!("in Python this may join lists, which is not followed")
            }
            (Multiply, a, b) if is_pythons && (repeats(&a, &b) || repeats(&b, &a)) => {
                refuse!("in Python this repeats a list, which is not followed")
            }
            (Add, a, b) => self.add(a, b),
            (Subtract, a, b) => self.add(a, self.multiply(Integer(-1), b)?),
            (Multiply, a, b) if a.is_group() && self.dialect.may_be(SYMPY) => {
                self.direct(vec![a, b])
            }
            (DirectProduct, a, b) => self.direct(vec![a, b]),
            (WreathProduct, a, b) => self.wreath([a, b]),
            (Implied, a, _) if !a.is_scalar() => refuse!("expected an operator or `,` before this"),
            (Multiply | Implied, a, b) => self.multiply(a, b),
            (Adjacent, a @ Permutation(_), b @ Permutation(_)) => self.multiply(a, b),
            (Divide, a, b) => self.divide(a, b),
            (Power | ExclusiveOr, base @ Permutation(_), by @ Permutation(_)) => {
                self.multiply(self.multiply(self.inverse(by.clone())?, base)?, by)
            }
            (Power, base, exponent) => self.power(base, &exponent.to_integer()?),
            (ExclusiveOr, Integer(a), Integer(b)) => Ok(Integer(a ^ b)),
            (ExclusiveOr, ..) => refuse!("`^` is no power in Python: write `**`"),
            (Quotient, Integer(a), Integer(b @ 1..)) => Ok(Integer(a.div_euclid(b))),
            (Modulo, Value::Ring(Ring::Rationals), modulus) => self.residues(&modulus),
            // On paper a matrix modulo n lies over the residues. In code its entries stay integers.
            (Modulo, value, modulus) if is_on_paper => self.residue([value, modulus]),
            (Modulo, value, modulus) => self.remainder(value, &modulus.to_integer()?),
            (Concatenate, a, b) => self.concatenation(vec![a, b]),
            (In, group, parent) if group.is_group() => self.subgroup(parent, vec![group]),
            (In, it, parent) | (Coerce | Adjacent, parent, it) => self.coerce(&parent, it),
            (Edge, a, b) => Ok(Value::from_iter([a, b])),
            (Arc, a, b) => Ok(Value::Tuple(vec![a, b])),
            (Compare | Other | Quotient, ..) => refuse!("this operation is not followed"),
        }
    }

    fn remainder(&self, value: Value, modulus: &BigInt) -> Parsed<Value> {
        if value.length().is_some() {
            return self.each(value, |item| self.remainder(item, modulus));
        } else if !modulus.is_positive() {
            refuse!("a modulus must be positive");
        }
        // Long division takes a pass for each word of the modulus, and a step covers a few of those.
        self.spend(value.weight(0)? * (1 + modulus.bits() as usize / 256))?;
        Ok(Polynomial::integer(value.to_integer()?.mod_floor(modulus)).into())
    }

    pub fn add(&self, left: Value, right: Value) -> Parsed<Value> {
        match (left, right) {
            (Integer(a), Integer(b)) if a.checked_add(b).is_some() => Ok(Integer(a + b)),
            (a, b) if !a.is_scalar() || !b.is_scalar() => self.sum(a, b),
            (Value::Element(a), b) | (b, Value::Element(a)) => {
                self.in_one_field(a, b).map(|(a, b)| Value::Element(a.plus(&b)))
            }
            (Value::Algebraic(a), b) | (b, Value::Algebraic(a)) => {
                self.in_one_ring(a, b).and_then(|(a, b)| a.plus(b, &self.budget)).map(Value::from)
            }
            (a, b) => Ok(a.into_polynomial()?.plus(b.into_polynomial()?, &self.budget)?.into()),
        }
    }

    pub fn multiply(&self, left: Value, right: Value) -> Parsed<Value> {
        match (left, right) {
            (Integer(a), Integer(b)) if a.checked_mul(b).is_some() => Ok(Integer(a * b)),
            (Permutation(a), Permutation(b)) => a.times(&b, &self.budget).map(Permutation),
            (scalar, list) | (list, scalar) if scalar.is_scalar() && list.length().is_some() => {
                let length = list.length().unwrap_or(0);
                self.spend((scalar.weight(0)? - VALUE_WEIGHT) * length)?;
                self.each(list, |item| self.multiply(scalar.clone(), item))
            }
            (scalar, matrix) | (matrix, scalar) if scalar.is_scalar() && matrix.is_matrix() => {
                self.matrix_from(self.multiply(scalar, self.as_list(matrix)?)?, over(None))
            }
            (a, b) if !a.is_scalar() || !b.is_scalar() => self.product(a, b),
            (Value::Element(a), b) | (b, Value::Element(a)) => {
                let (a, b) = self.in_one_field(a, b)?;
                let passes = if a.is_residue() || b.is_residue() { 0 } else { a.field.degree() };
                self.spend(a.field.cost() * passes as usize)?;
                a.times(&b).map(Value::Element)
            }
            (Value::Algebraic(a), b) | (b, Value::Algebraic(a)) => {
                self.in_one_ring(a, b).and_then(|(a, b)| a.times(&b, &self.budget)).map(Value::from)
            }
            (a, b) => Ok(a.into_polynomial()?.times(&b.into_polynomial()?, &self.budget)?.into()),
        }
    }

    pub fn power(&self, base: Value, exponent: &BigInt) -> Parsed<Value> {
        match base {
            Permutation(base) => base.power(exponent, &self.budget).map(Permutation),
            Value::Element(base) => base.power(exponent, &self.budget).map(Value::Element),
            Value::Algebraic(base) => base.power(exponent, &self.budget).map(Value::from),
            _ if base.is_group() && !self.is_typed => {
                let copies = (0..DEGREE.check(exponent)?).map(|_| self.copy(&base));
                self.direct(copies.collect::<Parsed<_>>()?)
            }
            _ if !base.is_scalar() => self.power_of_matrix(base, exponent),
            _ => Ok(base.into_polynomial()?.power(exponent, &self.budget)?.into()),
        }
    }

    pub fn inverse(&self, value: Value) -> Parsed<Value> {
        self.power(value, &(-1).into())
    }

    pub fn divide(&self, left: Value, right: Value) -> Parsed<Value> {
        self.multiply(left, self.inverse(right)?)
    }

    fn in_one_field(&self, a: Element, b: Value) -> Parsed<(Element, Element)> {
        let other = if let Value::Element(b) = &b { &b.field } else { &a.field };
        let field = self.fields.join(&a.field, other)?;
        self.spend(field.cost())?;
        Ok((a.into_field(&field)?, self.element_from(b, &field)?))
    }

    pub fn in_one_ring(&self, a: Algebraic, b: Value) -> Parsed<(Algebraic, Algebraic)> {
        let b = match b {
            Value::Algebraic(b) => b,
            _ if b.is_definite() => return b.mismatch(&format!("an element of {}", a.home.ring)),
            _ => a.home.element(b.into_polynomial()?, &self.budget)?,
        };
        let home = self.extensions.join(&a.home, &b.home)?;
        Ok((Extensions::embed(a, &home, &self.budget)?, Extensions::embed(b, &home, &self.budget)?))
    }

    /// A number or an element of a subfield, as an element of `field`.
    pub fn element_from(&self, value: Value, field: &Rc<Field>) -> Parsed<Element> {
        let fraction = if let Value::Polynomial(it) = &value { it.as_constant() } else { None };
        match (value, fraction) {
            (Value::Element(element), _) => element.into_field(field),
            (Integer(integer), _) => Ok(field.residue(&integer.into())),
            (_, Some(fraction)) => field.fraction(&fraction, &self.budget),
            (other, None) => other.mismatch("an element of a finite field"),
        }
    }
}
