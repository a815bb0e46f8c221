//! Groups that permute the factors of a tensor power.
//!
//! If there are k factors, the power lcm(1, …, k) of any element fixes each of them. A few such powers
//! generate a group that preserves a tensor product, and factorising that group gives the basis. The
//! quotient is the permutation group on the factors, and the kernel is a tensor product.

use num_integer::Integer;

use super::kronecker::{self, Kronecker};
use super::{Attempt, Subject, clifford, tensor};
use crate::arithmetic::linear::Blocks;
use crate::arithmetic::number_theory::Order;
use crate::black_box::Mixer;
use crate::black_box::Outcome;
use crate::black_box::tree::SAMPLE;
use crate::matrix::chain::{Series, Work};
use crate::matrix::classical::projective_order;
use crate::matrix::module::Module;
use crate::{Context, GroupBackend, MatrixBackend, Result};

pub(super) fn split<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    let (matrices, gl, d) = (&subject.view.matrices, subject.view.group(), subject.view.dimension);
    for count in 2..=d.ilog2() {
        let Some(size) = (2..=d.isqrt()).find(|m| m.checked_pow(count) == Some(d)) else {
            continue;
        };
        let mut mixer = Mixer::new(&gl, subject.module.generators(), 0);
        mixer.mix(&gl, work.run)?;
        // This power of any element fixes every factor.
        let exponent = (1..=u64::from(count)).fold(1, |all, k| k.lcm(&all));
        let mut draw = || gl.power(mixer.next_independent(&gl, work.run.random()), exponent);
        let kernel = Module::new(matrices, (0..SAMPLE).map(|_| draw()).collect())?;
        let Some(basis) =
            factorise(&kernel, size, subject.effort.pick(clifford::ROUNDS), work.run)?
        else {
            continue;
        };

        let view = subject.view.framed(&basis, &matrices.inverse(&basis)?);
        let shape =
            Kronecker { matrices: matrices.clone(), dimensions: vec![size; count as usize] };
        let (test, action) = (shape.clone(), shape.clone());
        let top = view.permuting(count as usize, move |g| action.permutation(g));
        let base = projective_order(matrices.field(), size)?.pow(count);
        let series = Series::new("tensor induced", &view)
            .within(base * Order::factorial(count as usize).to_biguint())
            .keeping(view.reading(move |g| test.is_product(g, &test.permutation(g))))
            .then(top);
        if let Some(series) = subject.accept(tensor::with_factors(series, &view, &shape)) {
            return Ok(Outcome::Applies(series));
        }
    }
    Ok(Outcome::Unlucky)
}

/// A basis in which the generators are products of factors of dimension `size`.
fn factorise<M: MatrixBackend>(
    module: &Module<M>,
    size: usize,
    rounds: usize,
    context: &mut Context,
) -> Result<Option<M::Matrix>> {
    let matrices = module.matrices();
    if module.dimension() == size {
        return Ok(Some(matrices.identity(size)));
    }
    let found = clifford::search(module, 0..rounds, context, &mut |restriction, _| {
        let Some((basis, shape)) = tensor::suggested(restriction) else { return Ok(None) };
        let (inverse, k) = (matrices.inverse(basis)?, shape.dimensions[0]);
        let rebased = module.generators().iter().map(|g| matrices.sandwich(basis, g, &inverse));
        let rebased: Vec<_> = rebased.collect();
        let fits =
            size.pow(k.ilog(size)) == k && rebased.iter().all(|g| shape.is_product(g, &[0, 1]));
        let factor = |s| rebased.iter().map(|g| shape.slice(g, s, s)).collect::<Vec<_>>();
        Ok(fits.then(|| (basis.clone(), [factor(0), factor(1)])))
    })?;
    let Some((basis, factors)) = found else { return Ok(None) };
    let mut bases = Vec::new();
    for factor in factors {
        let Some(inner) = factorise(&Module::new(matrices, factor)?, size, rounds, context)? else {
            return Ok(None);
        };
        bases.push(inner);
    }
    Ok(Some(matrices.product(&kronecker::product(matrices, &bases[0], &bases[1]), &basis)))
}
