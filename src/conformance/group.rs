//! The laws of [`GroupBackend`].

use super::{Outcome, require_equal};
use crate::{GroupBackend, RandomSource};

/// The identity, the generators, and some products of them.
pub(super) fn sample<G: GroupBackend>(
    backend: &G,
    generators: &[G::Element],
    random: &mut dyn RandomSource,
) -> Vec<G::Element> {
    let mut elements = [&[backend.identity()], generators].concat();
    for _ in 0..24 {
        let other = &elements[random.index(elements.len())];
        elements.push(backend.multiply(&elements[elements.len() - 1], other));
    }
    elements
}

/// Checks the group axioms on products of `generators`, and that each provided method that the
/// backend overrides still agrees with the required ones.
pub fn check_group<G: GroupBackend>(
    backend: &G,
    generators: &[G::Element],
    random: &mut dyn RandomSource,
) -> Outcome {
    let (elements, one) = (sample(backend, generators, random), backend.identity());
    let times = |a: &G::Element, b: &G::Element| backend.multiply(a, b);
    for a in &elements {
        let [b, c] = [(); 2].map(|()| &elements[random.index(elements.len())]);
        let (ab, inverse) = (times(a, b), backend.invert(a));
        require_equal("the identity is neutral", [&times(a, &one), &times(&one, a)], [a; 2])?;
        require_equal(
            "an element times its inverse is the identity",
            [&times(a, &inverse), &times(&inverse, a)],
            [&one; 2],
        )?;
        require_equal("products are associative", times(&ab, c), times(a, &times(b, c)))?;

        let (mut overwritten, mut in_place) = (c.clone(), a.clone());
        backend.multiply_into(a, b, &mut overwritten);
        backend.multiply_assign(&mut in_place, b);
        require_equal("multiply_into agrees with multiply", &overwritten, &ab)?;
        require_equal("multiply_assign agrees with multiply", &in_place, &ab)?;
        let conjugate = times(&backend.invert(b), &ab);
        require_equal(
            "commutator is a⁻¹b⁻¹ab",
            backend.commutator(a, b),
            times(&inverse, &conjugate),
        )?;
        require_equal("conjugate is b⁻¹ab", backend.conjugate(a, b), conjugate)?;
        let exponent = random.below(12);
        require_equal(
            "power is a repeated product",
            backend.power(a, exponent),
            (0..exponent).fold(one.clone(), |x, _| times(&x, a)),
        )?;
    }
    Ok(())
}
