//! The laws of [`Action`] and [`Homomorphism`].

use super::group::sample;
use super::{Outcome, require_equal};
use crate::group::{Action, Homomorphism};
use crate::{GroupBackend, RandomSource};

/// How many powers of each element are tested for lying in a kernel. This many reach the centre of most
/// small groups.
const POWERS: u64 = 24;

/// Checks that the identity acts trivially and that products act from left to right, on the orbits of
/// the action's points under products of `generators`. It also tests a claim to be faithful.
pub fn check_action<G: GroupBackend, A: Action<G>>(
    backend: &G,
    action: &A,
    generators: &[G::Element],
    random: &mut dyn RandomSource,
) -> Outcome {
    let (elements, one, starts) =
        (sample(backend, generators, random), backend.identity(), action.points());
    require_equal("an action has points to start from", starts.is_empty(), false)?;
    for a in &elements {
        let [b, c] = [(); 2].map(|()| &elements[random.index(elements.len())]);
        let point = action.act(&starts[random.index(starts.len())], c);
        require_equal("the identity fixes every point", action.act(&point, &one) == point, true)?;
        let (stepwise, at_once) =
            (action.act(&action.act(&point, a), b), action.act(&point, &backend.multiply(a, b)));
        require_equal("ab acts as a and then as b", stepwise == at_once, true)?;
        if action.is_faithful() {
            for power in (1..=POWERS).map(|exponent| backend.power(a, exponent)) {
                if starts.iter().all(|point| action.act(point, &power) == *point) {
                    require_equal(
                        "only the identity fixes the points of a faithful action",
                        &power,
                        &one,
                    )?;
                }
            }
        }
    }
    Ok(())
}

/// Checks that the map is defined on products of `generators` and respects them. It also tests a
/// claim to be injective, and any preimages.
pub fn check_homomorphism<G: GroupBackend, F: Homomorphism<G>>(
    backend: &G,
    map: &F,
    generators: &[G::Element],
    random: &mut dyn RandomSource,
) -> Outcome {
    let (elements, target) = (sample(backend, generators, random), map.target());
    for a in &elements {
        let b = &elements[random.index(elements.len())];
        let (Some(x), Some(y)) = (map.image(a), map.image(b)) else {
            return require_equal("the map is defined on the group", false, true);
        };
        target.check_element(&x)?;
        let product = Some(target.multiply(&x, &y));
        require_equal(
            "the image of ab is the product of the images",
            map.image(&backend.multiply(a, b)),
            product,
        )?;
        if let Some(preimage) = map.preimage(&x) {
            require_equal("preimage undoes image", &preimage, a)?;
        }
        if map.is_injective() {
            for power in (1..=POWERS).map(|exponent| backend.power(a, exponent)) {
                if map.image(&power) == Some(target.identity()) {
                    require_equal("an injective map has no kernel", power, backend.identity())?;
                }
            }
        }
    }
    Ok(())
}
