//! Words in a giant, from one 3-cycle (a, b, c).
//!
//! The stabiliser of a and b conjugates it to every (a, b, x), and at most 2n of those make any even
//! permutation. Only their words are kept, so the memory is that of a few permutations.

use crate::black_box::{Bare, History, Mixer, Traced, Tracing};
use crate::permutation::action::elements::{order_of, power_of_order};
use crate::permutation::chain::{Chain, Tree};
use crate::permutation::group::layered::undo_by_three_cycles;
use crate::traits::run::Run;
use crate::{GroupBackend, PermutationBackend, Point, Result};

/// How many elements of the stabiliser of a and b label the Schreier tree. More labels make the
/// conjugating words shorter. Each is kept as a whole permutation, and the depth falls only with the
/// logarithm of their number.
const SHORTCUTS: usize = 12;
/// How many 3-cycles have their word stored. The word of any other is a conjugate of one of these. They
/// cover the top levels of the tree, which all paths share, and more would take memory for words that
/// are seldom reused.
const NAMED_CYCLES: usize = 256;

#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct GiantSpeller<E> {
    pivots: [Point; 2],
    /// The orbit of c under the stabiliser of the pivots.
    tree: Tree<Traced<E>>,
    /// By point x, the word of (a, b, x), for those nearest to c.
    named: Vec<Option<History>>,
    odd_generator: Option<Traced<E>>,
}

impl<E: Clone> GiantSpeller<E> {
    pub fn new<P: PermutationBackend<Element = E>>(
        backend: &P,
        generators: &[E],
        run: &mut Run,
    ) -> Result<Self> {
        let (backend, generators) = (&Tracing(backend.clone()), Traced::generators(generators));
        let (degree, mut mixer) = (backend.degree(), Mixer::for_permutations(backend, &generators));
        mixer.mix(backend, run)?;
        let seed = loop {
            run.checkpoint("looking for a 3-cycle", 0, None)?;
            let element = mixer.next(backend, run.random());
            let cycle_type = backend.cycle_type(element);
            if cycle_type.parts().iter().filter(|part| part.0 % 3 == 0).eq(&[(3, 1)]) {
                break power_of_order(backend, element, &order_of(&cycle_type), 3)
                    .expect("it divides the order");
            }
        };
        let a = backend.first_moved_point(&seed).expect("a 3-cycle moves a point");
        let b = backend.image(&seed, a);
        let c = backend.image(&seed, b);
        let (mut chain, mut tree) =
            (Chain::with_base(degree, &[a, b], usize::MAX), Tree::new(degree, c, usize::MAX));
        let mut labels = Vec::new();
        while tree.orbit().len() < degree - 2 {
            run.checkpoint("fixing two points", labels.len() as u64, None)?;
            let mut element = mixer.next(backend, run.random()).clone();
            match chain.sift(backend, &mut element) {
                Some(level @ 0..2) => chain.add(backend, level, element),
                _ => labels.push(element),
            }
            if labels.len() >= SHORTCUTS.min(degree / 4) {
                tree = Tree::with_labels(backend, labels.clone(), c);
                mixer.round(backend, run.random());
            }
        }
        let odd_generator = generators.iter().find(|g| !backend.cycle_type(g).is_even()).cloned();
        let mut speller = Self { pivots: [a, b], tree, named: vec![None; degree], odd_generator };
        speller.named[c as usize] = Some(seed.with_value(()));
        for &point in speller.tree.orbit().iter().take(NAMED_CYCLES) {
            speller.named[point as usize] = Some(speller.three_cycle(backend, point));
        }
        Ok(speller)
    }

    /// The word of (a, b, `point`).
    fn three_cycle<P: PermutationBackend<Element = E>>(
        &self,
        backend: &Tracing<P>,
        point: Point,
    ) -> History {
        if let Some(known) = &self.named[point as usize] {
            return known.clone();
        }
        let step = self.tree.path(backend, point).next().expect("the root is named");
        let (nearer, step) =
            (self.three_cycle(backend, backend.image(step, point)), step.with_value(()));
        let bare = Tracing(Bare);
        bare.multiply(&bare.multiply(&step, &nearer), &bare.invert(&step))
    }

    /// The word that `element` must be multiplied by to give 1.
    pub fn divisor<P: PermutationBackend<Element = E>>(
        &self,
        backend: &Tracing<P>,
        mut element: Traced<E>,
    ) -> History {
        if let Some(odd) =
            self.odd_generator.as_ref().filter(|_| !backend.cycle_type(&element).is_even())
        {
            backend.multiply_assign(&mut element, odd);
        }
        let (bare, mut divisor) = (Tracing(Bare), element.with_value(()));
        let all_points = [(0..backend.degree(), &self.pivots)].into_iter();
        undo_by_three_cycles(backend.images(&element), all_points, |third, is_inverted| {
            let cycle = self.three_cycle(backend, third as Point);
            bare.multiply_assign(
                &mut divisor,
                &if is_inverted { bare.invert(&cycle) } else { cycle },
            );
        });
        divisor
    }
}
