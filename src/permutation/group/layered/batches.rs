//! Drawing and sifting many elements together, layer by layer, so that they share products.

use std::collections::BTreeMap;
use std::ops::Range;

use super::abelian::Abelian;
use super::powers::{Exponents, PIECE, map_in_place};
use super::{Layer, Layered};
use crate::black_box::in_parallel;
use crate::{FromImages, Point, RandomSource};

/// The most elements that share one set of tables of products, on one thread. More would spread the
/// cost of the tables further, but leave fewer tasks for the threads.
const ELEMENTS_PER_SHARE: usize = 96;
/// The least numbers of elements in a batch, of elements in the basis, and of pieces, from which the
/// basis is cut into pieces of a few hundred points. Cutting costs as much as a few products for each
/// basis element, so it does not pay for less.
const LEAST_FOR_PIECES: [usize; 3] = [24, 24, 4];

impl<P: FromImages, L: FromImages> Layered<P, L> {
    /// [`append_random_in`](Self::append_random_in), for `count` copies of the identity.
    pub(super) fn draw_all(
        &self,
        count: usize,
        layers: Range<usize>,
        random: &mut dyn RandomSource,
    ) -> Vec<P::Element> {
        let mut elements = vec![self.backend.identity(); count];
        for layer in layers {
            if let Layer::Abelian(abelian) = &self.layers[layer] {
                let exponents: Vec<_> =
                    (0..count).map(|_| abelian.random_exponents(random)).collect();
                self.append_all(layer, abelian, &mut elements, &exponents);
            } else {
                elements
                    .iter_mut()
                    .for_each(|element| self.append_random_in(layer..layer + 1, element, random));
            }
        }
        elements
    }

    /// The index of an element that does not sift through the first `count` layers, if there is one.
    pub(super) fn find_stuck(&self, mut elements: Vec<P::Element>, count: usize) -> Option<usize> {
        let Self { backend, forest, .. } = self;
        for layer in 0..count {
            let is_last = layer + 1 == count;
            if let (Layer::Abelian(abelian), false) = (&self.layers[layer], is_last) {
                let exponents = in_parallel(backend, elements.len(), |i| {
                    abelian.exponents(backend, forest, &elements[i])
                });
                if let stuck @ Some(_) = exponents.iter().position(Option::is_none) {
                    return stuck;
                }
                self.append_all(
                    layer,
                    abelian,
                    &mut elements,
                    &exponents.into_iter().flatten().collect::<Vec<_>>(),
                );
            } else {
                let passed = map_in_place(backend, &mut elements, |_, element| match is_last {
                    true => self.test(element, layer..count).is_none(),
                    false => self.sift(element, layer..layer + 1).is_none(),
                });
                if let stuck @ Some(_) = passed.iter().position(|&passed| !passed) {
                    return stuck;
                }
            }
        }
        None
    }

    /// Multiplies each element by the powers of the basis that its exponents give.
    fn append_all(
        &self,
        layer: usize,
        abelian: &Abelian<P::Element>,
        elements: &mut [P::Element],
        exponents: &[Vec<u32>],
    ) {
        let (backend, prime, basis) = (&self.backend, abelian.prime(), &abelian.basis[..]);
        let sizes = [elements.len(), basis.len(), backend.degree() / PIECE];
        if sizes.iter().zip(LEAST_FOR_PIECES).all(|(&size, least)| size >= least)
            && let Some(pieces) = self.pieces(layer)
        {
            let exponents = Exponents::new(prime, exponents);
            return exponents.append_by_pieces(backend, (basis, &pieces), elements);
        }
        let size = elements.len().div_ceil(2 * elements.len().div_ceil(2 * ELEMENTS_PER_SHARE));
        let mut shares: Vec<_> = elements.chunks_mut(size).zip(exponents.chunks(size)).collect();
        map_in_place(backend, &mut shares, |_, (elements, exponents)| {
            Exponents::new(prime, exponents).append(backend, basis, elements);
        });
    }

    /// Small sets of points that every element of this layer preserves, and that together contain all
    /// the points that those elements move. They are unions of nodes of the highest storeys that are
    /// still to be passed. `None` if such a node is too large.
    fn pieces(&self, first: usize) -> Option<Vec<Vec<Point>>> {
        let waiting = self.layers[first..].iter().flat_map(|layer| match layer {
            Layer::Abelian(abelian) => abelian.storeys().collect(),
            Layer::Sections { storey, .. } => vec![*storey],
            Layer::Alternating { storeys, .. } => storeys.clone(),
        });
        // The storeys of an orbit are numbered from the top down.
        let mut highest = BTreeMap::new();
        for storey in waiting {
            let known = highest.entry(self.forest.storeys[storey].orbit).or_insert(storey);
            *known = storey.min(*known);
        }
        // Without AVX-512, a byte shuffle takes time quadratic in its length. So small nodes are packed
        // only up to half a piece.
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for storey in highest.into_values() {
            let points = self.forest.points_by_slot(storey);
            for node in points.chunks(points.len() / self.forest.storeys[storey].nodes()) {
                match pieces.last_mut() {
                    _ if node.len() > PIECE => return None,
                    Some(last) if last.len() + node.len() <= PIECE / 2 => last.extend(node),
                    _ => pieces.push(node.to_vec()),
                }
            }
        }
        Some(pieces)
    }
}
