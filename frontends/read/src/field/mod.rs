//! A finite field that an input names, and its elements.

mod registry;

pub(super) use registry::Fields;

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use crate::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::fault::{Fault, Parsed, refuse};
use super::limits::Budget;
use crate::algebra::{Algebra, Arithmetic};
use crate::input::FieldInput;
use crate::polynomial::Rational;

/// The most results that a field remembers. A printed matrix repeats a few entries many times.
/// There is room for every power of the root in a field of 2¹⁶ elements, the largest in which GAP
/// prints such powers.
const MEMORY: usize = 1 << 17;

pub(super) struct Field {
    algebra: &'static dyn Algebra,
    pub input: FieldInput,
    size: BigUint,
    /// It is made on first use, because it needs the Conway polynomial.
    arithmetic: OnceCell<Box<dyn Arithmetic>>,
    root: OnceCell<BigUint>,
    /// The root of the linear polynomial that a prime field was given.
    linear_root: Option<BigUint>,
    is_conway: OnceCell<bool>,
    powers: RefCell<HashMap<(BigUint, BigUint), BigUint>>,
    /// The images of elements of subfields, found by the degree of the subfield and the code there.
    embeddings: RefCell<HashMap<(u32, BigUint), BigUint>>,
}

/// Σ cᵢzⁱ, kept as its code Σ cᵢpⁱ.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Element {
    pub field: Rc<Field>,
    pub code: BigUint,
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.input == other.input
    }
}

impl fmt::Display for FieldInput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree {
            1 => write!(f, "GF({})", self.characteristic),
            degree => write!(f, "GF({}^{degree})", self.characteristic),
        }
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.input, f)
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.input, f)
    }
}

fn remembered<K: std::hash::Hash + Eq>(
    memory: &RefCell<HashMap<K, BigUint>>,
    key: K,
    compute: impl FnOnce(&K) -> Parsed<BigUint>,
) -> Parsed<BigUint> {
    if let Some(known) = memory.borrow().get(&key) {
        return Ok(known.clone());
    }
    let result = compute(&key)?;
    if memory.borrow().len() < MEMORY {
        memory.borrow_mut().insert(key, result.clone());
    }
    Ok(result)
}

impl Field {
    /// Takes a field that has been checked.
    pub fn new(algebra: &'static dyn Algebra, input: FieldInput) -> Rc<Self> {
        Self::with_linear_root(algebra, input, None)
    }

    fn with_linear_root(
        algebra: &'static dyn Algebra,
        input: FieldInput,
        linear_root: Option<BigUint>,
    ) -> Rc<Self> {
        let size = input.characteristic.pow(input.degree);
        let (arithmetic, root, is_conway, powers, embeddings) = Default::default();
        Rc::new(Self {
            algebra,
            input,
            size,
            arithmetic,
            root,
            linear_root,
            is_conway,
            powers,
            embeddings,
        })
    }

    pub fn characteristic(&self) -> &BigUint {
        &self.input.characteristic
    }

    pub fn degree(&self) -> u32 {
        self.input.degree
    }

    pub fn size(&self) -> &BigUint {
        &self.size
    }

    /// The steps that a sum or a product with a residue costs.
    pub fn cost(&self) -> usize {
        // A rough estimate: a few words for each coefficient, and more where they are cut from a
        // long code.
        8 * (self.degree() as usize + 1) * (self.size.bits() as usize / 256 + 1)
    }

    pub fn arithmetic(&self) -> Parsed<&dyn Arithmetic> {
        if let Some(arithmetic) = self.arithmetic.get() {
            return Ok(&**arithmetic);
        }
        let arithmetic = self.algebra.arithmetic(&self.input)?;
        Ok(&**self.arithmetic.get_or_init(|| arithmetic))
    }

    pub fn element(self: &Rc<Self>, code: BigUint) -> Element {
        Element { field: Rc::clone(self), code }
    }

    pub fn residue(self: &Rc<Self>, integer: &BigInt) -> Element {
        let (p, remainder) = (self.characteristic(), integer.magnitude() % self.characteristic());
        self.element(if integer.is_negative() && !remainder.is_zero() {
            p - remainder
        } else {
            remainder
        })
    }

    pub fn fraction(self: &Rc<Self>, fraction: &Rational, budget: &Budget) -> Parsed<Element> {
        let inverse = self.residue(&fraction.denominator).power(&BigInt::from(-1), budget)?;
        self.residue(&fraction.numerator).times(&inverse)
    }

    /// The root of the field's polynomial; in a prime field that has none, 1, as in Magma and Sage.
    pub fn generator(self: &Rc<Self>) -> Element {
        self.element(match self.degree() {
            1 => self.linear_root.clone().unwrap_or_else(BigUint::one),
            _ => self.characteristic().clone(),
        })
    }

    /// Whether its polynomial is Conway's. One that is out of our reach is taken on the user's word.
    fn is_conway(&self) -> bool {
        let compare = |own: &Vec<BigUint>| {
            let standard =
                self.algebra.arithmetic(&FieldInput { modulus: None, ..self.input.clone() });
            let (p, k) = (self.characteristic(), self.degree());
            let lower = own[..k as usize].iter().rev().fold(BigUint::ZERO, |code, c| code * p + c);
            standard.ok().is_none_or(|it| {
                self.by_coefficient(&it.power(p, &k.into()), &lower, |a, b| a + b).is_zero()
            })
        };
        *self.is_conway.get_or_init(|| self.input.modulus.as_ref().is_none_or(compare))
    }

    /// GAP's `Z(q)`, which is primitive.
    pub fn conway_root(self: &Rc<Self>) -> Parsed<Element> {
        if !self.is_conway() {
            refuse!("this needs the Conway polynomial of {self}, and the modulus is another");
        }
        if self.root.get().is_none() {
            _ = self.root.set(self.arithmetic()?.root()?);
        }
        Ok(self.element(self.root.get().cloned().unwrap_or_default()))
    }

    /// The element with this code, or the negative of one.
    pub fn signed_code(self: &Rc<Self>, code: BigInt) -> Parsed<BigUint> {
        if *code.magnitude() >= self.size {
            return Err(Fault::unplaced(self.lacks(code)));
        }
        Ok(self.element(code.magnitude().clone()).times(&self.residue(&code.signum()))?.code)
    }

    pub fn lacks(&self, code: impl fmt::Display) -> String {
        let (code, last) = (code.to_string(), &self.size - 1u32);
        format!("the entry {code:.40} is not in {self}, whose elements are written 0 to {last}")
    }

    /// Combines the coefficients of two elements one by one, modulo p.
    fn by_coefficient(
        &self,
        a: &BigUint,
        b: &BigUint,
        combine: impl Fn(BigUint, BigUint) -> BigUint,
    ) -> BigUint {
        let p = self.characteristic();
        let (mut a, mut b, mut place, mut code) =
            (a.clone(), b.clone(), BigUint::one(), BigUint::ZERO);
        while !(a.is_zero() && b.is_zero()) {
            let ((high_a, low_a), (high_b, low_b)) = (a.div_rem(p), b.div_rem(p));
            code += combine(low_a, low_b) % p * &place;
            (a, b, place) = (high_a, high_b, place * p);
        }
        code
    }

    /// The code here of the element that has `code` in `home`.
    pub fn import(&self, home: &Field, code: BigUint) -> Parsed<BigUint> {
        if home.characteristic() == self.characteristic()
            && (code < *self.characteristic() || home == self)
        {
            return Ok(code);
        }
        if home.characteristic() != self.characteristic()
            || !self.degree().is_multiple_of(home.degree())
        {
            refuse!("an entry is written in {home}, which is no subfield of {self}");
        }
        if !home.is_conway() || !self.is_conway() || !self.embeds_by_a_power(home)? {
            refuse!("an entry of {home} has no meaning in {self}, as their polynomials differ");
        }
        remembered(&self.embeddings, (home.degree(), code), |(degree, code)| {
            Ok(self.arithmetic()?.embed(*degree, code)?)
        })
    }

    /// Whether the norm of z is a root of the polynomial of `home`, as Conway's definition demands.
    fn embeds_by_a_power(&self, home: &Field) -> Parsed<bool> {
        if self.input.modulus.is_none() {
            return Ok(true);
        }
        let (here, degree) = (self.arithmetic()?, home.degree());
        let top = home.arithmetic()?.power(home.characteristic(), &degree.into());
        let embedded = |code: BigUint| {
            remembered(&self.embeddings, (degree, code), |key| Ok(here.embed(degree, &key.1)?))
        };
        Ok(embedded(top)? == here.power(&embedded(home.characteristic().clone())?, &degree.into()))
    }
}

impl Element {
    pub fn into_field(self, field: &Rc<Field>) -> Parsed<Self> {
        Ok(field.element(field.import(&self.field, self.code)?))
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.field.element(self.field.by_coefficient(&self.code, &other.code, |a, b| a + b))
    }

    pub fn is_residue(&self) -> bool {
        self.code < *self.field.characteristic()
    }

    pub fn times(&self, other: &Self) -> Parsed<Self> {
        let field = &self.field;
        Ok(field.element(match (self, other) {
            (scalar, element) | (element, scalar) if scalar.is_residue() => {
                field.by_coefficient(&element.code, &BigUint::ZERO, |c, _| c * &scalar.code)
            }
            _ => field.arithmetic()?.multiply(&self.code, &other.code),
        }))
    }

    pub fn power(&self, exponent: &BigInt, budget: &Budget) -> Parsed<Self> {
        let field = &self.field;
        if self.code.is_zero() {
            if exponent.is_negative() {
                refuse!("division by zero in {field}");
            }
            return Ok(field.residue(&u8::from(exponent.is_zero()).into()));
        }
        let exponent = exponent.mod_floor(&(&field.size - 1u32).into()).into_parts().1;
        let code = remembered(&field.powers, (self.code.clone(), exponent), |(base, exponent)| {
            budget.spend(field.cost() * field.degree() as usize * exponent.bits() as usize / 8)?;
            Ok(field.arithmetic()?.power(base, exponent))
        })?;
        Ok(field.element(code))
    }
}
