//! The scalars by which generators could multiply a form, from characteristic polynomials.

use num_bigint::BigUint;

use crate::arithmetic::polynomial::{Polynomial, PolynomialRing};
use crate::arithmetic::subfields::roots;
use crate::matrix::module::Module;
use crate::{Context, Entry, FieldBackend, MatrixBackend, Result};

/// The most random words that are tried for each generator, to narrow down its multiplier. Each costs a
/// characteristic polynomial, while a wrong list that survives costs a search for its form.
const WORDS: usize = 6;

/// Lists with a multiplier for each generator, among which is that of every invariant form. The
/// bar of the form is the power `twist`.
pub(super) fn possible_multipliers<M: MatrixBackend>(
    module: &Module<M>,
    polynomials: &[Polynomial<Entry<M>>],
    twist: &BigUint,
    context: &mut Context,
) -> Result<Vec<Vec<Entry<M>>>> {
    let (matrices, generators) = (module.matrices(), module.generators());
    let field = matrices.field();
    let equations = polynomials.iter().map(|c| Equation::new(field, c, twist));
    let Some(equations) = equations.collect::<Option<Vec<_>>>() else { return Ok(Vec::new()) };
    let mut lists: Vec<Vec<Entry<M>>> = vec![Vec::new()];
    for (last, equation) in equations.iter().enumerate() {
        let mut choices = equation.solutions(field, context)?;
        choices.retain(|lambda| field.power(lambda, twist) == *lambda);
        let longer = |list: &Vec<_>| {
            let with = |lambda: &_| [list, std::slice::from_ref(lambda)].concat();
            choices.iter().map(with).collect::<Vec<_>>()
        };
        lists = lists.iter().flat_map(longer).collect();
        // A multiplier is a homomorphism, so it must also suit the words in the generators so far.
        let (mut word, mut letters) = (generators[last].clone(), vec![last]);
        for _ in 0..if last == 0 { 0 } else { WORDS } {
            if lists.len() < 2 {
                break;
            }
            for _ in 0..1 + context.random().index(3) {
                letters.push(context.random().index(last + 1));
                word = matrices.product(&word, &generators[letters[letters.len() - 1]]);
            }
            let c = matrices.characteristic_polynomial(&word, context)?;
            let Some(equation) = Equation::new(field, &c, twist) else { return Ok(Vec::new()) };
            lists.retain(|list| {
                let lambda = letters.iter().fold(field.one(), |a, &i| field.multiply(&a, &list[i]));
                field.power(&lambda, &equation.exponent.into()) == equation.value
            });
        }
    }
    Ok(lists)
}

/// λ^`exponent` = `value`, which holds just when g and λḡ^(−T) have one characteristic polynomial.
struct Equation<E> {
    exponent: usize,
    value: E,
}

impl<E: Clone + PartialEq> Equation<E> {
    fn new<F: FieldBackend<Element = E>>(
        field: &F,
        c: &Polynomial<E>,
        twist: &BigUint,
    ) -> Option<Self> {
        let dual = PolynomialRing::new(field).conjugate(c, twist);
        let mut all = Self { exponent: 0, value: field.one() };
        let pairs = c.coefficients().iter().rev().zip(dual.coefficients().iter().rev());
        for (exponent, (a, b)) in pairs.enumerate().skip(1) {
            match (field.is_zero(a), field.is_zero(b)) {
                (true, true) => continue,
                (false, false) => {}
                _ => return None,
            }
            // Euclid's algorithm on the exponents.
            let mut other = Self { exponent, value: field.multiply(a, &field.invert(b)) };
            while all.exponent > 0 {
                let taken = field.power(&all.value, &(other.exponent / all.exponent).into());
                other.value = field.multiply(&other.value, &field.invert(&taken));
                other.exponent %= all.exponent;
                std::mem::swap(&mut all, &mut other);
            }
            if all.value != field.one() {
                return None;
            }
            all = other;
        }
        Some(all)
    }

    fn solutions<F: FieldBackend<Element = E>>(
        &self,
        field: &F,
        context: &mut Context,
    ) -> Result<Vec<E>> {
        if self.exponent == 1 {
            return Ok(vec![self.value.clone()]);
        }
        let mut coefficients = vec![field.zero(); self.exponent + 1];
        (coefficients[0], coefficients[self.exponent]) = (field.negate(&self.value), field.one());
        roots(field, &PolynomialRing::new(field).polynomial(coefficients), context)
    }
}
