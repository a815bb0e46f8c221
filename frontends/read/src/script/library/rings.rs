//! Fields and other rings, their generators, and values as elements of a ring or a group.

use super::*;
use num_integer::Integer;

pub const NOT_RATIONAL: &str = "the coefficients must be rational numbers";
const RATIONALS: Value = Value::Ring(Ring::Rationals);

fn rational(value: Value) -> Parsed<Rational> {
    let refusal = value.mismatch("a rational number");
    value.into_polynomial().ok().and_then(|it| it.as_constant()).map_or(refusal, Ok)
}

impl Library<'_> {
    pub fn field(&self, given: &mut Arguments) -> Parsed<Value> {
        if given.first_if(|base| *base == RATIONALS).is_some() {
            return self.number_field(given.one()?);
        }
        Ok(Value::Ring(Ring::Field(self.field_from(given.all(), given.keyword("modulus"))?)))
    }

    /// `GF(q)`, `GF(p, k)`, `GF(p, polynomial)` or `GF(q, modulus=polynomial)`.
    pub fn field_from(&self, values: Vec<Value>, modulus: Option<Value>) -> Parsed<Rc<Field>> {
        const UNREAD: &str = "this field is not followed: give its size, and perhaps a polynomial";
        let (base, rest) = match &values[..] {
            // Oscar's polynomial knows its own field, but ours have integer coefficients.
            [it @ Value::Polynomial(_)] if it.is_definite() => {
                let Some(base) = self.fields.only_prime_field() else { refuse!("{UNREAD}") };
                (base, &values[..])
            }
            [Value::Ring(Ring::Field(field)), rest @ ..] => (Rc::clone(field), rest),
            [size, rest @ ..] => (self.fields.of_size(&size.to_integer()?)?, rest),
            [] => refuse!("{UNREAD}"),
        };
        match (rest, modulus) {
            ([], None) => Ok(base),
            ([], Some(modulus)) => {
                let modulus = modulus.into_polynomial_by(Form::ConstantFirst)?;
                self.fields.with_modulus(&base, &modulus, base.degree())
            }
            ([Value::Polynomial(modulus)], None) if modulus.degree() > 0 && base.degree() == 1 => {
                self.fields.with_modulus(&base, modulus, modulus.degree() as u32)
            }
            ([degree], None) => self.fields.extension(&base, &degree.to_integer()?),
            _ => refuse!("{UNREAD}"),
        }
    }

    /// The field, unless its system may have built it on another polynomial than Conway's.
    pub fn checked<'f>(&self, field: &'f Rc<Field>) -> Parsed<&'f Rc<Field>> {
        let (dialect, is_open) =
            (self.dialect, field.degree() > 1 && field.input.modulus.is_none());
        let is_theirs = dialect.is(MAGMA | SAGE | OSCAR) || dialect.is_code && !dialect.may_be(GAP);
        if is_open && is_theirs && !self.fields.algebra.is_tabulated(&field.input) {
            refuse!("systems differ on the polynomial of {field}: give yours with --modulus");
        }
        Ok(field)
    }

    pub fn primitive(&self, ring: Value) -> Parsed<Value> {
        let Value::Ring(Ring::Field(field)) = ring else { return ring.mismatch("a finite field") };
        self.checked(&field)?.conway_root().map(Value::Element)
    }

    pub fn number_field(&self, polynomial: Value) -> Parsed<Value> {
        let home = Extension::number_field(polynomial.into_polynomial()?, &self.budget)?;
        Ok(Value::Ring(Ring::Generated(home.generator(&self.budget)?)))
    }

    pub fn quadratic_field(&self, square: Value) -> Parsed<Value> {
        // Magma takes the root of the part with no square factor. Only factors that a person might
        // write are tried.
        let d = square.to_integer()?;
        if self.dialect.may_be(MAGMA) && (2..1000u32).any(|p| d.is_multiple_of(&(p * p).into())) {
            refuse!("systems differ on the generator of this field: make its number squarefree");
        }
        let square = Polynomial::term(1.into(), 2).into();
        self.number_field(self.add(square, Polynomial::integer(-d).into())?)
    }

    pub fn cyclotomic_field(&self, given: &mut Arguments) -> Parsed<Value> {
        let root = self.extensions.root_of_unity(&given.one()?.to_integer()?, &self.budget)?;
        Ok(Value::Ring(Ring::Generated(root)))
    }

    /// A field with every root of unity, which takes any exact number as it is.
    pub fn cyclotomics(&self) -> Parsed<Value> {
        let is_allowed = self.grammar.wanted != Kind::Polynomials;
        if is_allowed { Ok(RATIONALS) } else { refuse!("{NOT_RATIONAL}") }
    }

    /// The integers or the rationals, or the integers modulo a number that is given.
    pub fn integers(&self, given: &mut Arguments) -> Parsed<Value> {
        given.first_if(|base| *base == RATIONALS);
        if given.values.is_empty() { Ok(RATIONALS) } else { self.residues(&given.one()?) }
    }

    pub fn residues(&self, modulus: &Value) -> Parsed<Value> {
        let modulus = modulus.to_integer()?;
        Ok(Value::Ring(match self.fields.of_residues(&modulus)? {
            Some(field) => Ring::Field(field),
            None => Ring::Generated(Extension::residues(&modulus)?.generator(&self.budget)?),
        }))
    }

    /// A number, or each of those in lists, modulo another.
    pub fn residue(&self, [value, modulus]: [Value; 2]) -> Parsed<Value> {
        self.multiply(self.coerce(&self.residues(&modulus)?, Value::Integer(1))?, value)
    }

    pub fn root_of_unity(&self, order: &BigInt) -> Parsed<Value> {
        self.extensions.root_of_unity(order, &self.budget).map(Value::from)
    }

    /// `E(n)`, or the same root in a cyclotomic field that is given.
    pub fn zeta(&self, given: &mut Arguments) -> Parsed<Value> {
        given.values.retain(|it| !matches!(it, Value::Ring(Ring::Generated(_))));
        self.root_of_unity(&given.one()?.to_integer()?)
    }

    pub fn square_root(&self, square: Value) -> Parsed<Value> {
        if self.dialect.is(MAGMA | OSCAR) {
            self.remark("Square roots were taken to be positive, or positive multiples of i.");
        }
        self.extensions.square_root(&rational(square)?, &self.budget).map(Value::from)
    }

    /// The ATLAS's bₙ.
    pub fn gauss_period(&self, n: i64) -> Parsed<Value> {
        if n % 2 == 0 {
            refuse!("EB takes an odd number");
        }
        let root = self.square_root(Value::Integer(if n % 4 == 1 { n } else { -n }))?;
        self.divide(self.add(root, Value::Integer(-1))?, Value::Integer(2))
    }

    /// The exponential, the cosine or the sine of a multiple of π.
    pub fn circular(&self, given: &mut Arguments) -> Parsed<Value> {
        let over_i = |value| self.divide(value, self.root_of_unity(&4.into())?);
        let angle = if given.name == "exp" { over_i(given.one()?)? } else { given.one()? };
        let Rational { numerator, denominator } = rational(angle)?;
        let root = self.power(self.root_of_unity(&(denominator * 2))?, &numerator)?;
        let root = match given.name {
            "exp" => return Ok(root),
            "sin" => over_i(root)?,
            _ => root,
        };
        self.divide(self.add(self.inverse(root.clone())?, root)?, Value::Integer(2))
    }

    pub fn generator(&self, given: &mut Arguments) -> Parsed<Value> {
        let index = given.values.get(1).map_or(Ok(0), |index| self.place(index))?;
        given.values.truncate(1);
        self.generator_of(&given.one()?, index)
    }

    pub fn with_generator(&self, ring: Value) -> Parsed<Value> {
        self.generator_of(&ring, 0).map(|generator| Value::from_iter([ring, generator]))
    }

    /// The generator of a group, a field or a ring of polynomials, counting from 0.
    pub fn generator_of(&self, parent: &Value, index: usize) -> Parsed<Value> {
        match (parent, index) {
            (Value::Ring(Ring::Field(field)), 0) => match field.degree() {
                1 if self.dialect.is(OSCAR) => refuse!("write this generator as a number"),
                1 if self.dialect.is(GAP) => field.conway_root().map(Value::Element),
                _ => Ok(Value::Element(self.checked(field)?.generator())),
            },
            (Value::Ring(Ring::Generated(generator)), 0) => Ok(generator.clone().into()),
            (Value::Ring(_) | Value::Polynomial(_), 0) => Ok(Polynomial::variable().into()),
            _ if !parent.is_group() => parent.mismatch("a group, or a ring with this generator"),
            _ => {
                let generator = self.copy(parent)?.listed_generators()?.into_iter().nth(index);
                generator.map_or_else(|| refuse!("there is no such generator"), Ok)
            }
        }
    }

    /// Magma's `parent ! element`, and Sage's `parent(element)`.
    pub fn coerce(&self, parent: &Value, element: Value) -> Parsed<Value> {
        match (parent, parent.matrix_space().filter(|_| !parent.is_matrix())) {
            (_, Some((dimension, ring))) if element.is_scalar() => {
                let values = vec![Value::Ring(ring), Value::Integer(dimension as i64)];
                self.multiply(element, self.scalar(&mut Arguments::of(values), 1)?)
            }
            (_, Some((dimension, ring))) => {
                self.sized_matrix(element, Some(dimension), over(Some(&ring)))
            }
            (Value::Ring(Ring::Field(it)), _) => self.element_from(element, it).map(Value::Element),
            (Value::Ring(Ring::Generated(it)), _) => {
                Ok(self.in_one_ring(it.clone(), element)?.1.into())
            }
            (Value::Ring(_), _) if !element.is_row() => Ok(element),
            (Value::Ring(_), _) => element.into_polynomial_by(Form::ConstantFirst).map(Value::from),
            _ if parent.is_group() => self.permutation_in(parent, element),
            _ => parent.mismatch("a group, a field or a ring"),
        }
    }

    /// Polynomials over a finite field are kept with integer coefficients, to serve as moduli.
    pub fn polynomial_ring(&self, base: Vec<Value>) -> Parsed<Value> {
        match base[..] {
            [] | [Value::Ring(Ring::Rationals)] => Ok(RATIONALS),
            [Value::Ring(Ring::Field(_))] if self.grammar.wanted != Kind::Polynomials => {
                Ok(RATIONALS)
            }
            _ => refuse!("{NOT_RATIONAL}"),
        }
    }

    /// GAP may give a variable a number in place of a name.
    pub fn variable(&self, given: &mut Arguments) -> Parsed<Value> {
        given.values.pop_if(|last| matches!(last, Value::Integer(_)));
        self.polynomial_ring(given.all()).map(|_| Polynomial::variable().into())
    }

    /// A polynomial from an expression, or from its coefficients in this `order`.
    pub fn polynomial(&self, given: &mut Arguments, order: Form) -> Parsed<Value> {
        self.polynomial_ring(Vec::from_iter(given.ring().map(Value::Ring)))?;
        let is_rational = |domain| match domain {
            Value::Text(name) => matches!(self.bytes(&name), b"ZZ" | b"QQ"),
            other => other == RATIONALS,
        };
        let polynomial = given.first();
        let are_variables = given.values.iter().all(|it| it.is_variable() || it.is_text());
        if !are_variables || !given.keyword("domain").is_none_or(is_rational) {
            refuse!("{NOT_RATIONAL}");
        }
        polynomial.into_polynomial_by(order).map(Value::from)
    }
}
