//! Groups of prime-power order, as layers that are vector spaces over the prime field.
//!
//! A function gives the first layer in which an element is not trivial, and its vector there. Each
//! layer keeps elements whose vectors are independent. An element is stripped layer by layer, by
//! solving a linear system and multiplying by the powers that cancel its vector.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::exponents::Basis;
use super::{Ambient, Backend, Element, Factoring, Node, Step, Work};
use crate::arithmetic::linear::{Blocks, Echelon};
use crate::arithmetic::subfields::digits;
use crate::black_box::{Outline, Space, long_power};
use crate::traits::uniform_below;
use crate::{Entry, FieldBackend, GroupBackend, MatrixBackend, RandomSource, Result};

/// The first layer in which an element is not trivial, and its vector there. On the elements that
/// are trivial in the earlier layers, that vector is additive.
pub(crate) type Leading<'a, G, M> =
    dyn Fn(&<G as GroupBackend>::Element) -> Option<(usize, Vec<Entry<M>>)> + Send + Sync + 'a;

/// For each layer, elements whose vectors are independent over the prime field.
pub(crate) struct Layers<G: Backend, M: MatrixBackend + 'static> {
    matrices: M,
    layers: BTreeMap<usize, Layer<G, M>>,
}

struct Layer<G: Backend, M: MatrixBackend + 'static> {
    basis: Basis<G>,
    vectors: Vec<Vec<Entry<M>>>,
    /// Its rows are combinations of the vectors, each followed by its coefficients.
    echelon: Mutex<Echelon<'static, M>>,
    capacity: usize,
}

impl<G: Backend, M: MatrixBackend + 'static> Layer<G, M> {
    fn new(matrices: &M, element_size: usize, length: usize) -> Self {
        /// How many generators a layer has room for at first. The room doubles when it is full. Spare
        /// room lengthens every row, while doubling repeats the elimination.
        const FIRST_CAPACITY: usize = 32;
        let (basis, capacity) = (Basis::new(matrices.field(), element_size), FIRST_CAPACITY);
        Self { basis, vectors: vec![], echelon: Self::room(matrices, length, capacity), capacity }
    }

    fn room(matrices: &M, length: usize, capacity: usize) -> Mutex<Echelon<'static, M>> {
        Mutex::new(Echelon::with_capacity(matrices.clone(), length, length + capacity, capacity))
    }

    /// The exponents with which the generators cancel `vector`.
    fn solve(&self, matrices: &M, vector: &[Entry<M>]) -> Option<Vec<Entry<M>>> {
        let mut row = vector.to_vec();
        row.resize(vector.len() + self.capacity, matrices.field().zero());
        self.echelon.lock().unwrap_or_else(PoisonError::into_inner).reduce(&mut row, 0);
        let exponents = row.split_off(vector.len());
        matrices.is_null(&row).then_some(exponents)
    }

    fn push(&mut self, matrices: &M, vector: Vec<Entry<M>>) {
        let (length, mut entered) = (vector.len(), self.vectors.len());
        if entered == self.capacity {
            (self.capacity, entered) = (2 * self.capacity, 0);
            self.echelon = Self::room(matrices, length, self.capacity);
        }
        self.vectors.push(vector);
        let echelon = self.echelon.get_mut().unwrap_or_else(PoisonError::into_inner);
        for (i, vector) in self.vectors.iter().enumerate().skip(entered) {
            let mut row = vector.clone();
            row.resize(length + self.capacity, matrices.field().zero());
            row[length + i] = matrices.field().one();
            echelon.insert(&mut row, 0, length + self.capacity);
        }
    }
}

impl<G: Backend, M: MatrixBackend + 'static> Layers<G, M> {
    pub fn new(matrices: &M) -> Self {
        Self { matrices: matrices.clone(), layers: BTreeMap::new() }
    }

    pub fn generators(&self) -> impl Iterator<Item = &Element<G>> {
        self.layers.values().flat_map(|layer| &layer.basis.elements)
    }

    /// The order is the characteristic to this power.
    pub fn rank(&self) -> usize {
        self.layers.values().map(|layer| layer.vectors.len()).sum()
    }

    /// Multiplies g by the element of one layer that cancels `vector`, if there is one.
    pub fn cancel(
        &self,
        ambient: &Ambient<G>,
        g: &mut Element<G>,
        (index, vector): (usize, &[Entry<M>]),
    ) -> bool {
        let (field, Some(layer)) = (self.matrices.field(), self.layers.get(&index)) else {
            return false;
        };
        let Some(exponents) = layer.solve(&self.matrices, &digits(field, vector)) else {
            return false;
        };
        layer.basis.append(ambient, g, (field, &exponents));
        true
    }

    /// Strips g as far as it can, and returns the layer in which it fails, with its vector.
    pub fn reduce(
        &self,
        ambient: &Ambient<G>,
        g: &mut Element<G>,
        leading: &Leading<G, M>,
    ) -> Option<(usize, Vec<Entry<M>>)> {
        let mut next = 0;
        loop {
            let (index, vector) = leading(&g.value)?;
            if index < next || !self.cancel(ambient, g, (index, &vector)) {
                return Some((index, vector));
            }
            next = index + 1;
        }
    }

    /// Multiplies `product` by an exactly uniform element.
    pub fn append_random(
        &self,
        ambient: &Ambient<G>,
        product: &mut Element<G>,
        random: &mut dyn RandomSource,
    ) {
        let (p, field) = (self.matrices.field().characteristic(), self.matrices.field());
        for layer in self.layers.values() {
            let exponent = |_| match p.to_u64() {
                Some(p) => field.decode_word(random.below(p)),
                None => field.decode(&uniform_below(&p, random)),
            };
            let exponents: Vec<_> = layer.vectors.iter().map(exponent).collect();
            layer.basis.append(ambient, product, (field, &exponents));
        }
    }

    /// Returns whether g was new.
    pub fn absorb(
        &mut self,
        ambient: &Ambient<G>,
        g: &Element<G>,
        leading: &Leading<G, M>,
    ) -> bool {
        let mut g = g.clone();
        let Some((index, vector)) = self.reduce(ambient, &mut g, leading) else { return false };
        let (matrices, vector) = (&self.matrices, digits(self.matrices.field(), &vector));
        let new = || Layer::new(matrices, ambient.element_size(), vector.len());
        let layer = self.layers.entry(index).or_insert_with(new);
        let is_new = layer.solve(matrices, &vector).is_none();
        if is_new {
            layer.basis.push(ambient, g);
            layer.push(matrices, vector);
        }
        is_new
    }
}

/// A group of prime-power order, as a node.
pub(crate) struct PrimePower<G: Backend, M: MatrixBackend + 'static> {
    layers: Layers<G, M>,
    label: (&'static str, Space),
    leading: Box<Leading<'static, G, M>>,
}

impl<G: Backend, M: MatrixBackend + 'static> PrimePower<G, M> {
    pub fn new(
        matrices: &M,
        label: (&'static str, Space),
        leading: impl Fn(&G::Element) -> Option<(usize, Vec<Entry<M>>)> + Send + Sync + 'static,
    ) -> Self {
        Self { layers: Layers::new(matrices), label, leading: Box::new(leading) }
    }

    fn prime(&self) -> BigUint {
        self.layers.matrices.field().characteristic()
    }
}

impl<G: Backend, M: MatrixBackend + 'static> Node<G> for PrimePower<G, M> {
    fn order(&self) -> BigUint {
        self.prime().pow(self.layers.rank() as u32)
    }

    fn strip(&self, ambient: &Ambient<G>, g: &mut Element<G>) -> bool {
        self.layers.reduce(ambient, g, &self.leading).is_none()
    }

    fn append_random(
        &self,
        ambient: &Ambient<G>,
        product: &mut Element<G>,
        random: &mut dyn RandomSource,
    ) {
        self.layers.append_random(ambient, product, random);
    }

    fn absorb(&mut self, g: &Element<G>, work: &mut Work<G>) -> Result<bool> {
        // The p-th power of a new element lies deeper, and is new too more often than not.
        let mut g = g.clone();
        while self.layers.reduce(work.ambient, &mut g, &self.leading).is_some()
            && self.layers.absorb(work.ambient, &g, &self.leading)
        {
            g = long_power(work.ambient, &g, &self.prime());
        }
        Ok(true)
    }

    fn radical(&self) -> Vec<&Element<G>> {
        self.layers.generators().collect()
    }

    fn steps<'a>(&'a self, ambient: &'a Ambient<G>) -> Option<Vec<Step<'a, G>>> {
        let step = |x| Some(Step::cyclic(ambient, x, self.prime().to_u64()?));
        self.layers.generators().map(step).collect()
    }

    fn add_factors(&self, _: &BigUint, factoring: &mut Factoring<G>) -> Result<()> {
        factoring.add_sampled_term(self);
        factoring.factors.add_cyclic(&self.prime(), self.layers.rank() as u64)
    }

    fn outline(&self) -> Outline {
        Outline::new(self.label.0, self.label.1.clone(), self.order())
    }
}
