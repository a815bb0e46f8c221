//! Irreducible groups whose order follows from the names of their simple factors.
//!
//! The *core* of a group is the last term of its derived series. This method applies if the core is
//! quasisimple, or a tensor product of quasisimple groups with different simple quotients. Each simple
//! group is named by classical recognition or from the orders of random elements. The quotient by the
//! core consists of outer automorphisms and scalars, and is represented by small monomial matrices.
//!
//! The result is a leaf that knows its order and factors, but cannot write words.

mod irreducible;
mod leaf;

use self::irreducible::Irreducible;
use self::leaf::Named;
use super::galois::Galois;
use crate::arithmetic::linear::Weyl;
use crate::black_box::group::{Method, Split, Subject};
use crate::black_box::{Effort, Outcome, perfect_generators};
use crate::matrix::chain::View;
use crate::matrix::module::Module;
use crate::matrix::tree::larger_field::LargerField;
use crate::traits::run::Run;
use crate::{Context, GeneralLinear, MatrixBackend, Progress, Result};

type Gl<M> = GeneralLinear<M>;

/// From this dimension on, naming is tried before the reductions have had their attempt at low effort,
/// since it is then the cheaper of the two. The crossover is a rough judgement. Below it the reductions
/// are preferred, because they give words and mostly assume no name.
const LARGE_DIMENSION: usize = 100;

pub(super) struct ByName;

impl<M: MatrixBackend + 'static> Method<Gl<M>> for ByName {
    fn name(&self) -> &'static str {
        "named"
    }

    /// This method is listed before the reductions, but mostly reports bad luck at low effort, so that
    /// they get the first attempt.
    fn attempt(
        &self,
        subject: &Subject<Gl<M>>,
        effort: Effort,
        context: &mut Context,
    ) -> Result<Outcome<Split<Gl<M>>>> {
        if subject.needs_words() || context.demands_proof() {
            return Ok(Outcome::Never);
        }
        let (gl, run) = (subject.backend(), &mut Run::new(context));
        let (fixed, observer) = (&mut Weyl::default(), run.observer());
        let proceed = |progress: Progress| observer.is_none_or(|it| it.proceed(progress));
        let glance = &mut Context::new(fixed).with_observer(&proceed);
        let module = Module::new(gl.matrices(), subject.generators().to_vec())?;
        let Ok(peak) = module.peak(glance)? else { return Ok(Outcome::Never) };
        // A group that can be written over another field is not left to the reductions first, since
        // after a change of field they would go on at every effort.
        let is_early = effort == Effort::Low && gl.dimension() < LARGE_DIMENSION;
        if is_early && peak.degree() == 1 && module.subfield(glance)?.is_none() {
            return Ok(Outcome::Unlucky);
        }
        Ok(match over_its_field(gl, subject.generators(), run)? {
            None => Outcome::Never,
            Some((_, linear)) if is_early && linear.is_natural(gl) => Outcome::Unlucky,
            Some((_, linear)) if effort < Effort::High && linear.should_wait => Outcome::Unlucky,
            Some(found) => Outcome::Applies(Split::leaf(Named::new(found, subject, run)?)),
        })
    }
}

/// Describes the group over the field that its core commutes with, which may be larger than the given
/// field. Returns the order of the group's action on that field, and the kernel of the action.
fn over_its_field<M: MatrixBackend + 'static>(
    gl: &Gl<M>,
    generators: &[M::Matrix],
    run: &mut Run,
) -> Result<Option<(u64, Irreducible<M>)>> {
    let core = Module::new(gl.matrices(), perfect_generators(gl, generators, run)?)?;
    let Ok(peak) = core.peak(run)? else { return Ok(None) };
    if peak.degree() == 1 {
        return Ok(Irreducible::beyond_the_classical(&core, generators, run)?.map(|it| (1, it)));
    }
    let field = LargerField::new(&View::natural(gl), peak.field(&core), generators, run)?;
    let Some(LargerField { normalised, linear }) = field else { return Ok(None) };
    let galois = Galois::new(gl, normalised, generators);
    let kernel = galois.kernel(generators).iter().map(|g| linear.of(g)).collect();
    let found = Irreducible::find(&Module::new(&linear.matrices, kernel)?, run)?;
    Ok(found.map(|it| (galois.order() as u64, it)))
}
