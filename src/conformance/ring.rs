//! The laws of [`RingBackend`].

use super::{Outcome, require_equal};
use crate::{RandomSource, RingBackend};

/// How many random trials are made. Their integers grow from one bit to a whole word. Each dimension
/// from 1 to 4 gets six of them.
const TRIALS: usize = 24;

/// Checks the axioms of a commutative ring, and matrix products and inverses against their
/// definitions. The elements are built from integers of all sizes and from `generators`.
pub fn check_ring<R: RingBackend>(
    ring: &R,
    generators: &[R::Element],
    random: &mut dyn RandomSource,
) -> Outcome {
    let (zero, one) = (ring.integer(0), ring.integer(1));
    for trial in 0..TRIALS {
        let mut element = || {
            let integer = |random: &mut dyn RandomSource| {
                ring.integer(random.word() as i64 >> (63 - 63 * trial / (TRIALS - 1)))
            };
            generators
                .iter()
                .fold(integer(random), |x, g| ring.add(&ring.multiply(&x, g), &integer(random)))
        };
        let [a, b, c] = [(); 3].map(|()| element());
        let (sum, product) = (ring.add(&a, &b), ring.multiply(&a, &b));
        require_equal("0 and 1 are neutral", ring.add(&ring.multiply(&a, &one), &zero), a.clone())?;
        require_equal(
            "-1 negates",
            ring.add(&a, &ring.multiply(&a, &ring.integer(-1))),
            zero.clone(),
        )?;
        require_equal(
            "sums and products commute",
            (&sum, &product),
            (&ring.add(&b, &a), &ring.multiply(&b, &a)),
        )?;
        require_equal("sums associate", ring.add(&sum, &c), ring.add(&a, &ring.add(&b, &c)))?;
        require_equal(
            "products associate",
            ring.multiply(&product, &c),
            ring.multiply(&a, &ring.multiply(&b, &c)),
        )?;
        let spread = ring.add(&ring.multiply(&a, &c), &ring.multiply(&b, &c));
        require_equal("products distribute", ring.multiply(&sum, &c), spread)?;

        let d = 1 + trial % 4;
        let [x, y] = [(); 2].map(|()| Vec::from_iter((0..d * d).map(|_| element())));
        let [left, right] = [&x, &y].map(|entries| ring.matrix(d, entries));
        require_equal(
            "a matrix keeps its entries",
            (ring.dimension(&left), &ring.entries(&left)),
            (d, &x),
        )?;
        let entry = |place: usize| {
            let term = |k| ring.multiply(&x[place / d * d + k], &y[k * d + place % d]);
            (0..d).fold(zero.clone(), |sum, k| ring.add(&sum, &term(k)))
        };
        let expected = ring.matrix(d, &Vec::from_iter((0..d * d).map(entry)));
        require_equal(
            "a product of matrices is as defined",
            ring.product(&left, &right),
            expected,
        )?;

        // A lower and an upper unitriangular matrix have an invertible product over any ring.
        let triangle = |entries: &[R::Element], side: std::cmp::Ordering| {
            let entry = |place: usize| match (place / d).cmp(&(place % d)) {
                std::cmp::Ordering::Equal => one.clone(),
                here if here == side => entries[place].clone(),
                _ => zero.clone(),
            };
            ring.matrix(d, &Vec::from_iter((0..d * d).map(entry)))
        };
        let unit = ring.product(
            &triangle(&x, std::cmp::Ordering::Less),
            &triangle(&y, std::cmp::Ordering::Greater),
        );
        let identity = triangle(&x, std::cmp::Ordering::Equal);
        let undone = ring.inverse(&unit).map(|inverse| ring.product(&unit, &inverse));
        require_equal("an inverse undoes its matrix", undone, Some(identity))?;
        let singular = ring.matrix(d + 1, &vec![a; (d + 1) * (d + 1)]);
        require_equal("a matrix with equal rows has no inverse", ring.inverse(&singular), None)?;
        for matrix in [&unit, &singular, &left] {
            require_equal(
                "is_invertible agrees with inverse",
                ring.is_invertible(matrix),
                ring.inverse(matrix).is_some(),
            )?;
        }
    }
    Ok(())
}
