//! Classical recognition, from generators or from an oracle.

use num_integer::Integer;

use super::criterion::Criterion;
use super::search::{Oracle, by_order, find, relevant_forms, walk};
use super::{Classical, ClassicalWitness, Natural, NotClassical, Recognition};
use crate::arithmetic::polynomial::Polynomial;
use crate::black_box::{Traced, Tracing};
use crate::matrix::chain::{Element, proved_small_order};
use crate::matrix::forms::Form;
use crate::matrix::module::Module;
use crate::traits::run::Run;
use crate::{
    Certainty, Context, Entry, Error, FieldBackend, GeneralLinear, GroupBackend, GroupOracle,
    MatrixBackend, Result,
};

/// The probability with which a method may fail to recognise a classical group. The group is then left
/// to the tree, which is far slower. The search in a group that is not classical grows with the
/// logarithm of the reciprocal.
pub(crate) const MISSED_CLASSICAL: f64 = 1e-4;

/// Decides whether the group of `generators` contains SL, SU, Sp or Ω, of its own dimension and over
/// the whole field. The [module](super) has an example.
///
/// A "yes" takes an expected O(d³ + d² log q) field operations for each generator, if a constant
/// number of products gives a random element. A probable "no" takes log(1/ε) times that.
///
/// # Errors
/// Those of [`GeneralLinear::containing`]; [`Error::NoProof`] if a proof is demanded and a "no" has
/// none; an interruption.
pub fn recognise<M: MatrixBackend + 'static>(
    matrices: &M,
    generators: &[M::Matrix],
    context: &mut Context,
) -> Result<Recognition<M>> {
    let gl = GeneralLinear::containing(matrices, generators)?;
    let run = &mut Run::new(context);
    let found = quick_recognition(&gl, generators, run.error_bound(), run)?;
    seek_proof(found, &gl, generators, run)
}

/// [`recognise`], with the random elements from `oracle`, which must draw from the group of
/// `generators`. The witness then has no words.
///
/// # Errors
/// Those of [`recognise`] and of the oracle, and a drawn matrix that is singular or of another shape.
pub fn recognise_from_oracle<M, O>(
    matrices: &M,
    generators: &[M::Matrix],
    oracle: &mut O,
    context: &mut Context,
) -> Result<Recognition<M>>
where
    M: MatrixBackend + 'static,
    O: GroupOracle<Element = M::Matrix, Invariant = Polynomial<Entry<M>>>,
{
    let gl = GeneralLinear::containing(matrices, generators)?;
    let (run, oracle) = (&mut Run::new(context), &mut Outside { gl: &gl, oracle, latest: None });
    let found = decide(&gl, generators, (oracle, false), run.error_bound(), run)?;
    seek_proof(found, &gl, generators, run)
}

/// The "yes" of [`recognise`] alone. It spends nothing on the reason for a "no", which can take far
/// longer. A classical group is missed with at most the error bound of the context.
///
/// # Errors
/// Those of [`GeneralLinear::containing`], and an interruption.
#[doc(hidden)]
pub fn if_classical<M: MatrixBackend + 'static>(
    matrices: &M,
    generators: &[M::Matrix],
    context: &mut Context,
) -> Result<Option<Classical<M>>> {
    let (gl, run) = (GeneralLinear::containing(matrices, generators)?, &mut Run::new(context));
    Ok(quick_recognition(&gl, generators, run.error_bound(), run)?.verdict.ok())
}

/// [`recognise`] for checked generators, with no effort to prove a "no".
pub(crate) fn quick_recognition<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    bound: f64,
    run: &mut Run,
) -> Result<Recognition<M>> {
    let (tracing, traced) = (Tracing(gl.clone()), Traced::generators(generators));
    decide(gl, generators, (&mut walk(&tracing, &traced), true), bound, run)
}

fn decide<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    (oracle, has_words): (&mut Oracle<M>, bool),
    bound: f64,
    run: &mut Run,
) -> Result<Recognition<M>> {
    let no = |reason, form, certainty| Ok(Recognition { verdict: Err(reason), form, certainty });
    let yes = |form: Option<&Form<M>>, shown, lists: [Vec<Element<M>>; 2]| {
        let word = |g: &Element<M>| g.word(generators.len(), 1);
        let words = has_words.then(|| lists.iter().flatten().map(word).collect());
        let [elements, pairs] = lists.map(|list| list.into_iter().map(|g| g.value).collect());
        let natural = Natural::keeping(form.map(|form| form.kind));
        let (gl, generators, form) = (gl.clone(), generators.to_vec(), form.cloned());
        let witness = ClassicalWitness { natural, elements, pairs, words };
        let verdict = Ok(Classical { gl, generators, form, witness });
        Ok(Recognition { verdict, form: shown, certainty: Certainty::Proved })
    };
    if gl.dimension() == 1 {
        return no(NotClassical::Dimension, None, Certainty::Proved);
    }
    let module = Module::new(gl.matrices(), generators.to_vec())?;
    let peak = match module.peak(run)? {
        Err(basis) => return no(NotClassical::Reducible(basis), None, Certainty::Proved),
        Ok(peak) if peak.degree() > 1 => {
            return no(NotClassical::LargerField(peak.field(&module)), None, Certainty::Proved);
        }
        Ok(peak) => peak,
    };
    let (forms, others) = relevant_forms(&module, &peak, run)?;
    let is_scaled = |form: &&Form<M>| !form.is_kept_exactly(gl.matrices());
    let shown = forms.iter().chain(&others).min_by_key(is_scaled).cloned();
    let mut candidates: Vec<_> = forms.iter().map(Some).collect();
    candidates.resize(forms.len().max(1), None);
    let mut reason = (NotClassical::SeveralForms, Certainty::Proved);
    for &form in &candidates {
        let form_shown = || form.cloned().or_else(|| shown.clone());
        match Criterion::new(gl, form) {
            // Only a solvable natural group keeps several forms.
            Some(_) if candidates.len() > 1 => {}
            Some(criterion) => {
                let natural = criterion.natural;
                match find(criterion, oracle, bound, run)? {
                    Some(lists) => return yes(form, form_shown(), lists),
                    None => reason = (NotClassical::NoWitness(natural), Certainty::Probable(bound)),
                }
            }
            None => match by_order(gl, generators, form, run)? {
                Ok(()) => return yes(form, form_shown(), [vec![], vec![]]),
                Err((order, certainty)) => {
                    reason = (NotClassical::Order(order), run.settle(certainty));
                }
            },
        }
    }
    no(reason.0, shown, reason.1)
}

/// Turns a probable "no" into a proved one, where a subfield or a small order shows it.
fn seek_proof<M: MatrixBackend + 'static>(
    mut found: Recognition<M>,
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    run: &mut Run,
) -> Result<Recognition<M>> {
    if let Err(NotClassical::NoWitness(natural)) = found.verdict {
        let (field, d) = (gl.matrices().field(), gl.dimension());
        // SU(2, q) can itself be written over GF(q).
        let least = if d == 2 { natural.degree(field) } else { field.degree() };
        let subfield = Module::new(gl.matrices(), generators.to_vec())?.subfield(run)?;
        let proof = match subfield.filter(|subfield| subfield.degree < least) {
            Some(subfield) => Some(NotClassical::Subfield(subfield)),
            None => {
                let full = natural.order(d, field)?;
                let order = proved_small_order(gl, generators, run)?;
                order.filter(|order| !order.is_multiple_of(&full)).map(NotClassical::Order)
            }
        };
        if let Some(reason) = proof {
            (found.verdict, found.certainty) = (Err(reason), Certainty::Proved);
        }
    }
    if run.demands_proof() && !found.certainty.is_proved() {
        return Err(Error::NoProof("random elements suggest that the group is not classical"));
    }
    Ok(found)
}

/// An oracle of the caller's, whose elements have no words.
struct Outside<'a, M: MatrixBackend, O> {
    gl: &'a GeneralLinear<M>,
    oracle: &'a mut O,
    latest: Option<Element<M>>,
}

impl<M, O> GroupOracle for Outside<'_, M, O>
where
    M: MatrixBackend + 'static,
    O: GroupOracle<Element = M::Matrix, Invariant = Polynomial<Entry<M>>>,
{
    type Element = Element<M>;
    type Invariant = O::Invariant;

    fn draw(&mut self, context: &mut Context) -> Result<(&Element<M>, &O::Invariant)> {
        let (g, c) = self.oracle.draw(context)?;
        self.gl.check_element(g)?;
        Ok((self.latest.insert(Traced::untraced(g.clone())), c))
    }

    fn is_mixed(&self) -> bool {
        self.oracle.is_mixed()
    }

    fn mix(&mut self, context: &mut Context) -> Result<()> {
        self.oracle.mix(context)
    }
}
