//! The characteristic polynomial, by spinning vectors.
//!
//! Seeds s₁, …, s_b are spun until they span an invariant subspace beyond the one found so far. Each
//! row (v, f) has v = Σ sⱼ·fⱼ(matrix) modulo the latter, with the coefficient of xⁱ in fⱼ in column
//! ib + j of f. A row that reduces to v = 0 is a relation, and the determinant of the b relations is
//! the characteristic polynomial on the quotient. The next seeds take fresh columns, where earlier
//! rows are zero.
//!
//! It is the *reduced* vector that is multiplied next, since its leading zeros halve the work.

use super::{Echelon, Weyl, add_products, batch_size};
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing};
use crate::{Context, Entry, FieldBackend, MatrixBackend, Result};

/// How many rows are added between two checkpoints. More would delay an interruption, and fewer would
/// show in the time for small matrices.
const CHECKPOINT_STEP: usize = 32;
/// A seed that has ended leaves its columns unused while others go on. Random seeds end within a few
/// rounds of each other, and there is room for this many. More room would lengthen every row.
const SPARE_ROUNDS: usize = 64;

pub(crate) fn characteristic_polynomial<M: MatrixBackend>(
    backend: &M,
    matrix: &M::Matrix,
    context: &Context,
) -> Result<Polynomial<Entry<M>>> {
    let d = backend.dimension(matrix)?;
    let mut batch = batch_size(backend.field(), d);
    loop {
        if let Some(polynomial) = Spinner::new(backend, matrix, batch).run(context)? {
            return Ok(polynomial);
        }
        // Single seeds leave no column unused.
        batch = 1;
    }
}

struct Spinner<'a, M: MatrixBackend> {
    backend: &'a M,
    matrix: &'a M::Matrix,
    d: usize,
    batch: usize,
    width: usize,
    echelon: Echelon<'a, M>,
    /// The first column in which every row of the basis is zero.
    fresh: usize,
}

/// The latest row of one seed, and its last column that is not zero.
struct Chain<E> {
    row: Vec<E>,
    previous: Vec<E>,
    top: usize,
}

impl<E> AsMut<[E]> for Chain<E> {
    fn as_mut(&mut self) -> &mut [E] {
        &mut self.row
    }
}

impl<'a, M: MatrixBackend> Spinner<'a, M> {
    fn new(backend: &'a M, matrix: &'a M::Matrix, batch: usize) -> Self {
        let d = backend.shape(matrix).0;
        let width = Echelon::<M>::padded(2 * d + 1 + SPARE_ROUNDS * (batch - 1));
        Self {
            backend,
            matrix,
            d,
            batch,
            width,
            echelon: Echelon::new(backend, d, width),
            fresh: d,
        }
    }

    /// Returns `None` if the columns run out.
    fn run(mut self, context: &Context) -> Result<Option<Polynomial<Entry<M>>>> {
        let (ring, mut random) = (PolynomialRing::new(self.backend.field()), Weyl::default());
        let mut product = ring.one();
        while self.echelon.rank() < self.d {
            let seeds = self.seeds(&mut random);
            let Some(relations) = self.spin(seeds, context)? else { return Ok(None) };
            product = ring.multiply(&product, &ring.determinant(relations));
        }
        Ok(Some(ring.monic(product)))
    }

    /// A batch of random vectors while there is room for one, and else one unit vector.
    fn seeds(&self, random: &mut Weyl) -> Vec<Chain<Entry<M>>> {
        let (field, left) = (self.backend.field(), self.d - self.echelon.rank());
        let has_room = self.fresh + left + SPARE_ROUNDS / 2 * self.batch <= self.width;
        let count = if has_room && left >= 4 * self.batch { self.batch } else { 1 };
        let seed = |top| {
            let previous = vec![field.zero(); self.width];
            let mut row = previous.clone();
            match count {
                1 => row[self.echelon.first_free()] = field.one(),
                _ => row[..self.d].clone_from_slice(&field.random_elements(self.d, random)),
            }
            row[top] = field.one();
            Chain { row, previous, top }
        };
        (self.fresh..self.fresh + count).map(seed).collect()
    }

    /// Returns the relation that ends each chain.
    fn spin(
        &mut self,
        mut chains: Vec<Chain<Entry<M>>>,
        context: &Context,
    ) -> Result<Option<Vec<Vec<Entry<M>>>>> {
        let (d, start, step) = (self.d, self.fresh, chains.len());
        let mut relations = Vec::with_capacity(step);
        while !chains.is_empty() {
            let (known, mut leftmost) = (self.echelon.reduce_all(&mut chains), d);
            chains.retain_mut(|Chain { row, top, .. }| {
                match self.echelon.insert(row, known, *top + 1) {
                    Some(pivot) => {
                        (leftmost, self.fresh) = (leftmost.min(pivot), *top + 1);
                        true
                    }
                    None => {
                        relations.push(row[start..=*top].to_vec());
                        false
                    }
                }
            });
            if self.fresh + step > self.width {
                return Ok(None);
            }
            if self.echelon.rank() / CHECKPOINT_STEP > known / CHECKPOINT_STEP {
                context.checkpoint("characteristic polynomial", known as u64, Some(d as u64))?;
            }
            for Chain { row, previous, top } in &mut chains {
                previous.fill(self.backend.field().zero());
                previous[start + step..=*top + step].clone_from_slice(&row[start..=*top]);
                std::mem::swap(row, previous);
                *top += step;
            }
            let (backend, matrix) = (self.backend, self.matrix);
            add_products(
                backend.field(),
                &mut chains,
                (leftmost..d, 0..d),
                |chain, rows, columns| {
                    let (Chain { row, previous, .. }, corner) =
                        (chain, (rows.start, columns.start));
                    backend.add_combination(&mut row[columns], &previous[rows], matrix, corner);
                },
            );
        }
        Ok(Some(relations))
    }
}
