//! A level of a stabiliser chain that lists an orbit of points or subspaces.
//!
//! Coset representatives come from a Schreier tree, which is rebuilt with extra generators until its
//! depth is logarithmic. For composition factors, the action on the orbit becomes a permutation group.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::points::{self, Key, Packing};
use super::{Ambient, Element, Factoring, Node, Step, View, Work, out_of_reach};
use crate::black_box::tree::{Permuted, Points, SAMPLE};
use crate::black_box::{Mixer, Orbit, Outline};
use crate::traits::error::MISSED_ELEMENTS;
use crate::{Entry, GeneralLinear, GroupBackend, MatrixBackend, Point, RandomSource, Result};

/// The orbit of one point, with a shallow Schreier tree.
pub(crate) struct OrbitLevel<M: MatrixBackend> {
    view: View<M>,
    packing: Packing,
    base: Vec<Entry<M>>,
    pub(super) orbit: Arc<Orbit<Key>>,
    /// For each generator, its image in the view and its inverse.
    images: Vec<M::Matrix>,
    inverses: Vec<Element<M>>,
    limit: usize,
}

impl<M: MatrixBackend + 'static> OrbitLevel<M> {
    /// The level for no generators. It refuses those that would give more than `limit` points.
    pub fn new(view: &View<M>, base: Vec<Entry<M>>, limit: usize) -> Self {
        let packing = Packing::new(view.matrices.field(), view.dimension, base.len());
        let orbit = Arc::new(Orbit::new(packing.pack(&view.matrices, base.clone())));
        Self { view: view.clone(), packing, base, orbit, images: vec![], inverses: vec![], limit }
    }

    /// Closes the orbit under more generators, unless it becomes too long.
    pub fn extend(&mut self, generators: &[Element<M>], work: &mut Work<M>) -> Result<bool> {
        let ambient = work.ambient;
        self.images.extend(generators.iter().map(|g| self.view.of(&g.value)));
        self.inverses.extend(generators.iter().map(|g| ambient.invert(g)));
        let empty = Arc::new(Orbit::new(Key::default()));
        let mut orbit = Arc::unwrap_or_clone(std::mem::replace(&mut self.orbit, empty));
        let mut is_fresh = orbit.points().len() == 1;
        loop {
            let act =
                |key: &Key, i: usize| self.packing.moved(&self.view.matrices, key, &self.images[i]);
            if !orbit.grow(self.images.len(), act, self.limit, work.run)? {
                return Ok(false);
            }
            let (size, seed) = (orbit.points().len(), orbit.points()[0].clone());
            let is_shallow = orbit.path(size - 1).len() <= 2 * size.ilog2() as usize + 2;
            self.orbit = Arc::new(orbit);
            if is_shallow {
                return Ok(true);
            }
            if is_fresh {
                let mut shortcut = ambient.identity();
                let far = size / 2 + work.run.random().index(size / 2);
                self.append_stripper(ambient, &mut shortcut, far);
                self.images.push(self.view.of(&ambient.invert(&shortcut).value));
                self.inverses.push(shortcut);
            }
            (orbit, is_fresh) = (Orbit::new(seed), true);
        }
    }

    fn append_stripper(&self, ambient: &Ambient<M>, g: &mut Element<M>, number: usize) {
        for &i in self.orbit.path(number).iter().rev() {
            ambient.multiply_assign(g, &self.inverses[i]);
        }
    }

    /// Adds the composition factors of the permutation group induced on the orbit, and returns its
    /// order, which divides `multiple`. If the terms of a series are wanted, the last one added is the
    /// kernel of the action.
    fn add_image(&self, multiple: &BigUint, factoring: &mut Factoring<M>) -> Result<BigUint> {
        let (view, orbit) = (self.view.clone(), Arc::clone(&self.orbit));
        let points = Arc::new(OnOrbit { view, packing: self.packing, orbit });
        let (generators, tools) =
            (self.inverses.iter().map(|g| &g.value), (factoring.methods, &mut *factoring.run));
        let group = Permuted::induced(&*points, generators, Some(multiple), tools)?;
        let run = factoring.terms.is_some().then_some(&mut *factoring.run);
        let image =
            Permuted::of_group(points, group.ok_or(MISSED_ELEMENTS)?, self.inverses.clone(), run)?;
        image.add_factors(multiple, factoring)?;
        if factoring.terms.is_some() && image.order() != *multiple {
            let (ambient, mut kernel) = (factoring.ambient, Vec::new());
            let mut mixer = Mixer::new(ambient, &self.inverses, 0);
            mixer.mix(ambient, factoring.run)?;
            for _ in 0..SAMPLE {
                let mut g = mixer.next_independent(ambient, factoring.run.random()).clone();
                kernel.extend(image.strip(ambient, &mut g).then_some(g.value));
            }
            factoring.add_term(true, || kernel);
        }
        Ok(image.order())
    }
}

struct OnOrbit<M: MatrixBackend> {
    view: View<M>,
    packing: Packing,
    orbit: Arc<Orbit<Key>>,
}

impl<M: MatrixBackend + 'static> Points<GeneralLinear<M>> for OnOrbit<M> {
    fn degree(&self) -> usize {
        self.orbit.points().len()
    }

    fn images(&self, g: &M::Matrix) -> Option<Vec<Point>> {
        self.images_of(g, &Vec::from_iter(0..self.degree() as Point))
    }

    fn images_of(&self, g: &M::Matrix, points: &[Point]) -> Option<Vec<Point>> {
        let (image, keys) = (self.view.of(g), self.orbit.points());
        let moved = |&x: &Point| self.packing.moved(&self.view.matrices, &keys[x as usize], &image);
        points.iter().map(|x| Some(self.orbit.position(&moved(x))? as Point)).collect()
    }
}

impl<M: MatrixBackend + 'static> Node<GeneralLinear<M>> for OrbitLevel<M> {
    fn order(&self) -> BigUint {
        self.orbit.points().len().into()
    }

    fn strip(&self, ambient: &Ambient<M>, g: &mut Element<M>) -> bool {
        let moved = match self.base.len() == self.view.dimension {
            true => self.view.moved(&self.base, &g.value),
            false => points::image(&self.view.matrices, &self.base, &self.view.of(&g.value)),
        };
        let key = self.packing.pack(&self.view.matrices, moved);
        self.orbit.position(&key).map(|number| self.append_stripper(ambient, g, number)).is_some()
    }

    fn append_random(
        &self,
        ambient: &Ambient<M>,
        product: &mut Element<M>,
        random: &mut dyn RandomSource,
    ) {
        self.append_stripper(ambient, product, random.index(self.orbit.points().len()));
    }

    fn absorb(&mut self, g: &Element<M>, work: &mut Work<M>) -> Result<bool> {
        self.extend(std::slice::from_ref(g), work)
    }

    fn is_orbit(&self) -> bool {
        true
    }

    fn steps<'a>(&'a self, ambient: &'a Ambient<M>) -> Option<Vec<Step<'a, M>>> {
        let stripper = Box::new(|number: u64| {
            let mut stripper = ambient.identity();
            self.append_stripper(ambient, &mut stripper, number as usize);
            stripper
        });
        let count = self.orbit.points().len() as u64;
        Some(vec![Step {
            count,
            stripper,
            generators: self.inverses.iter().map(Cow::Borrowed).collect(),
        }])
    }

    /// The group must be irreducible, so that the orbit spans the space. If the points have dimension
    /// 1, the kernel of the action is then diagonal, and so abelian.
    fn add_factors(&self, order: &BigUint, factoring: &mut Factoring<M>) -> Result<()> {
        let (kernel, remainder) = order.div_rem(&self.add_image(order, factoring)?);
        if remainder != BigUint::ZERO {
            return Err(MISSED_ELEMENTS);
        }
        if self.base.len() > self.view.dimension && kernel != 1u32.into() {
            return Err(out_of_reach(format_args!(
                "no method names a section of order {kernel} that fixes an orbit of subspaces"
            )));
        }
        factoring.factors.add_solvable(kernel, self.view.matrices.field())
    }

    fn outline(&self) -> Outline {
        Outline::new("orbit", &self.view, self.order())
    }
}
