//! Groups that are transitive on the singular points: the classical groups, and a few others such as
//! G₂(q).
//!
//! The orbit is far too long to list. Instead, random elements that fix one point generate its
//! stabiliser, which is reducible and goes back to the reductions. The unipotent radical of the
//! stabiliser then gives coset representatives by linear algebra, as [`super::far_points`] explains.
//!
//! The idea is that of Brooksbank, *Constructive recognition of classical groups in their natural
//! representation*.

use num_bigint::BigUint;

use super::far_points::FarPoints;
use super::radical::Radical;
use super::stabiliser::Draws;
use super::{Attempt, Piece, Subject};
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::polynomial::PolynomialRing;
use crate::arithmetic::subfields::roots;
use crate::black_box::{Effort, Outcome};
use crate::matrix::chain::{Node, Series, Work};
use crate::matrix::classical::{Natural, has_elements_of};
use crate::matrix::forms::Form;
use crate::traits::run::Rigour;
use crate::{Context, Entry, Error, FieldBackend, GroupBackend, MatrixBackend, Result};

/// The probability with which the test for a classical group may miss one: in [`classical`], and then
/// in [`other`]. The first can be large, since a miss only costs the time of the reductions in between.
/// The second is tiny because no test follows it.
const MISSES: [f64; 2] = [1e-2, 1e-12];
/// When a proof is demanded, a group with at most this many singular points is first left to the
/// reduction that lists an orbit, because only a listed orbit can be verified. With more points,
/// listing and verifying would be slow, and this method may still reach the order of an overgroup.
const LISTED_FOR_PROOF: u32 = 1 << 12;
/// The most singular points for which this method is tried on a group that does not seem classical.
/// With more points, the method of long roots is quicker. The search by meetings takes 6√n images for n
/// points, which is about 25,000 at this limit.
const MOST_FOR_OTHERS: u32 = 1 << 24;
/// How many attempts are made on a group that is known to be classical. One fails only by bad luck, so
/// repeating it is better than going on to the slower reductions.
const ATTEMPTS: usize = 4;

pub(super) fn classical<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    split(subject, false, work).map(Outcome::of_test)
}

pub(super) fn other<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    match subject.effort {
        Effort::Low => Ok(Outcome::Unlucky),
        _ => split(subject, true, work).map(Outcome::of_test),
    }
}

fn split<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    is_last_resort: bool,
    work: &mut Work<M>,
) -> Result<Option<Series<M>>> {
    let form = match subject.forms(work.run)? {
        Some([]) => None,
        Some([form]) => Some(form.clone()),
        _ => return Ok(None),
    };
    let family = Natural::keeping(form.as_ref().map(|form| form.kind));
    // A leaf must have one simple section, and Ω⁺(4, q) has two. It is a tensor product.
    if family == Natural::OmegaPlus && subject.view.dimension == 4 && !is_last_resort {
        return Ok(None);
    }
    let (count, _) = singular_points(family, subject.view.dimension, subject.view.matrices.field());
    if work.run.rigour == Rigour::Proof && !is_last_resort && count <= LISTED_FOR_PROOF.into() {
        return Ok(None);
    }
    let bound = MISSES[usize::from(is_last_resort)];
    let is_classical = has_elements_of(&subject.module, form.as_ref(), bound, work.run)?;
    let attempts = match is_classical {
        Some(true) => ATTEMPTS,
        Some(false) => usize::from(is_last_resort && count <= MOST_FOR_OTHERS.into()),
        None => 0,
    };
    for _ in 0..attempts {
        match attempt(subject, form.as_ref(), is_classical == Some(true), work) {
            Ok(None) => {}
            Err(Error::OutOfReach(_)) if is_classical == Some(false) => {}
            outcome => return outcome,
        }
    }
    Ok(None)
}

fn attempt<M: MatrixBackend + 'static>(
    subject: &Subject<M>,
    form: Option<&Form<M>>,
    is_classical: bool,
    work: &mut Work<M>,
) -> Result<Option<Series<M>>> {
    let (view, matrices, d) = (subject.view, &subject.view.matrices, subject.view.dimension);
    let (ambient, family) = (work.ambient, Natural::keeping(form.map(|form| form.kind)));
    let (count, rank) = singular_points(family, d, matrices.field());
    let (base, natural) =
        (singular_vector(matrices, d, form, work.run)?, is_classical.then_some(family));
    let mut draws = Draws::new(view, subject.generators, work)?;
    let fixing = draws.fixing(&base, (&count, natural), work)?;
    let mut stabiliser = Piece::new(view.clone());
    stabiliser.start(fixing.clone(), work)?;
    let radical = Radical { known: stabiliser.radical(), normaliser: &fixing, rank };
    if radical.known.is_empty() {
        return Ok(None);
    }
    let found = match form {
        Some(form) => radical.opposite(&mut draws, form, &base, work)?,
        None => radical.elations(&mut draws, &base, work)?,
    };
    let Some((chart, regular, home)) = found else { return Ok(None) };

    // The near points form a hyperplane H, and an opener c makes every point far except those in Hc⁻¹.
    // So openers are collected until these hyperplanes intersect in zero, which is when the functionals
    // that define them span the dual space.
    let near = matrices.columns_in(&chart.inverse, d - 1..d);
    let (mut span, mut openers, mut tests) = (Subspace::new(matrices, d), vec![], vec![]);
    let mut next = (ambient.identity(), matrices.identity(d));
    while !span.is_everything() {
        let test = matrices.entries(&matrices.product(&next.1, &near));
        if span.insert(&test)? {
            openers.push((next.0, matrices.apply(&base, &matrices.inverse(&next.1)?)));
            tests.push(test);
        }
        next = draws.next(work)?;
    }
    let tests = matrices.transpose(&matrices.stack(&tests, d));
    let mut series = Series::new(if is_classical { family.name() } else { "transitive" }, view);
    if let Some((form, m)) = form.cloned().zip(Some(matrices.clone())) {
        series = series.keeping(view.reading(move |g| form.multiplier(&m, g).is_some()));
    }
    let (view, form) = (view.clone(), form.cloned());
    let level =
        FarPoints { view, form, natural, count, base, chart, regular, home, openers, tests };
    Ok(Some(series.then(level).then(stabiliser)))
}

/// The number of singular points, and the exponent e for which p^e of them are far, where p is the
/// characteristic.
fn singular_points(natural: Natural, d: usize, field: &impl FieldBackend) -> (BigUint, usize) {
    let (q, k, n) = (natural.q(field), natural.degree(field) as usize, d as u32);
    let term = |i: u32, is_plus: bool| if is_plus { q.pow(i) + 1u32 } else { q.pow(i) - 1u32 };
    let (product, far) = match natural {
        Natural::SL | Natural::Sp => (term(n, false), d - 1),
        Natural::SU => (term(n, n % 2 == 1) * term(n - 1, n % 2 == 0) / term(1, true), 2 * d - 3),
        Natural::Omega => (term(n - 1, false), d - 2),
        Natural::OmegaPlus => (term(n / 2, false) * term(n / 2 - 1, true), d - 2),
        Natural::OmegaMinus => (term(n / 2, true) * term(n / 2 - 1, false), d - 2),
    };
    (product / term(1, false), k * far)
}

/// A random singular vector whose first nonzero entry is 1. On a random line x + ty the form is a
/// quadratic in t, which is solved.
fn singular_vector<M: MatrixBackend>(
    matrices: &M,
    d: usize,
    form: Option<&Form<M>>,
    context: &mut Context,
) -> Result<Vec<Entry<M>>> {
    let field = matrices.field();
    let value = |v: &[Entry<M>]| form.map_or_else(|| field.zero(), |form| form.value(matrices, v));
    loop {
        context.checkpoint("seeking a singular vector", 0, None)?;
        let [x, y] = [0; 2].map(|_| field.random_elements(d, context.random()));
        let along = |t: Entry<M>| {
            let mut v = x.clone();
            field.add_combination(&mut v, &[t], &y, 0);
            matrices.normalise(&mut v);
            v
        };
        let sum: Vec<_> = x.iter().zip(&y).map(|(a, b)| field.add(a, b)).collect();
        let middle = field.subtract(&value(&sum), &field.add(&value(&x), &value(&y)));
        let f = PolynomialRing::new(field).polynomial(vec![value(&x), middle, value(&y)]);
        let mut candidates =
            roots(field, &f, context)?.into_iter().chain([field.zero()]).map(along);
        if let Some(v) = candidates.find(|v| !matrices.is_null(v) && field.is_zero(&value(v))) {
            return Ok(v);
        }
    }
}
