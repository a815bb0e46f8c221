//! Groups that act on a smaller space of bilinear forms or endomorphisms.
//!
//! The MeatAxe looks for an irreducible submodule of the d × d matrices whose dimension is less than d.
//! The action on that submodule goes back to the reductions, and so does its kernel.
//!
//! This takes SL(5, q) from its exterior square to its natural module, spin groups of low rank to
//! orthogonal ones, and SL(2, q) from its symmetric powers to dimension 3.

use std::sync::Arc;

use super::{Attempt, Piece, Subject, kronecker};
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::black_box::{Effort, Outcome};
use crate::matrix::chain::{Series, Work};
use crate::matrix::module::Module;
use crate::{Context, MatrixBackend, Result};

/// The largest dimension d that is tried. It is small because the MeatAxe must run in dimension d². One
/// product there takes d⁶ operations, which is 2·10⁸ at this limit.
const LARGEST_DIMENSION: usize = 24;

/// What a matrix X stands for.
#[derive(Clone, Copy)]
enum Tensor {
    /// X ↦ g⁻¹Xg⁻ᵀ.
    Form,
    /// X ↦ g⁻¹Xg.
    Endomorphism,
}

impl Tensor {
    /// The matrices that multiply X on the left and on the right when g acts.
    fn sides<M: MatrixBackend>(self, matrices: &M, g: &M::Matrix) -> Result<[M::Matrix; 2]> {
        let inverse = matrices.inverse(g)?;
        let right = match self {
            Self::Form => matrices.transpose(&inverse),
            Self::Endomorphism => g.clone(),
        };
        Ok([inverse, right])
    }

    /// The smallest irreducible submodule of the d × d matrices whose dimension lies strictly between 1
    /// and d, as rows of length d². Here d is the dimension of `module`.
    fn smaller<M: MatrixBackend>(
        self,
        module: &Module<M>,
        context: &mut Context,
    ) -> Result<Option<M::Matrix>> {
        let matrices = module.matrices();
        let on_tensors = |g| {
            let [left, right] = self.sides(matrices, g)?;
            Ok(kronecker::product(matrices, &matrices.transpose(&left), &right))
        };
        let tensors = Module::new(
            matrices,
            module.generators().iter().map(on_tensors).collect::<Result<_>>()?,
        )?;
        let mut factors = tensors.composition_series(context)?.factors;
        factors.retain(|factor| (2..module.dimension()).contains(&factor.dimension()));
        factors.sort_by_key(Module::dimension);
        for factor in &factors {
            if let Ok(peak) = factor.peak(context)?
                && let Some(rows) = peak.embedding(factor, &tensors, context)?
            {
                return Ok(Some(rows));
            }
        }
        Ok(None)
    }
}

pub(super) fn split<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    let (view, matrices, d) = (subject.view, &subject.view.matrices, subject.view.dimension);
    if !(3..=LARGEST_DIMENSION).contains(&d) {
        return Ok(Outcome::Never);
    }
    if subject.effort == Effort::Low {
        return Ok(Outcome::Unlucky);
    }
    for tensor in [Tensor::Form, Tensor::Endomorphism] {
        let Some(rows) = tensor.smaller(&subject.module, work.run)? else { continue };
        let mut span = Subspace::spanned_by(matrices, &rows);
        let (basis, pivots, m) = (span.basis(), span.pivots(), matrices.clone());
        let (k, entries) = (pivots.len(), matrices.entries(&basis));
        let square = |row: &[_]| matrices.stack(&row.chunks(d).collect::<Vec<_>>(), d);
        let squares: Vec<_> = entries.chunks(d * d).map(square).collect();
        let act = Arc::new(move |g: &M::Matrix| {
            let [left, right] = tensor.sides(&m, g).ok()?;
            let moved = squares.iter().map(|x| m.entries(&m.sandwich(&left, x, &right)));
            let moved = m.stack(&moved.collect::<Vec<_>>(), d * d);
            let image = m.select(&moved, &(0..k).collect::<Vec<_>>(), &pivots);
            (m.product(&image, &basis) == moved).then_some(image)
        });
        let (test, identity) = (Arc::clone(&act), matrices.identity(k));
        let smaller = view.then(matrices, k, move |g| act(g).unwrap_or_else(|| identity.clone()));
        let series =
            Series::new("smaller module", view).keeping(view.reading(move |g| test(g).is_some()));
        return Ok(Outcome::Applies(
            series.then(Piece::new(smaller)).then(Piece::new(view.clone())),
        ));
    }
    Ok(Outcome::Never)
}
