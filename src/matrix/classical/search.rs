//! Looking for a witness: among random elements, or by the order of a small group.

use num_bigint::BigUint;

use super::Natural;
use super::criterion::{Criterion, SEARCHES};
use super::index::index;
use crate::arithmetic::polynomial::Polynomial;
use crate::black_box::{ProductReplacement, Traced, Tracing};
use crate::matrix::chain::{Element, plain_order};
use crate::matrix::forms::{Form, FormKind, forms_of};
use crate::matrix::module::{Module, Peak};
use crate::traits::run::Run;
use crate::{
    Certainty, Context, Entry, GeneralLinear, GroupBackend, GroupOracle, Invariant, MatrixBackend,
    Result, Scratch,
};

/// How many elements are drawn before the oracle is mixed. They can prove a "yes", and for most
/// generators no more are needed. The number is kept well below the 100 or more products that mixing
/// takes.
const EARLY_DRAWS: u64 = 40;
/// Two random elements of a simple group fail to generate it at most this often (Menezes, Quick and
/// Roney-Dougal, *The probability of generating a finite simple group*).
const PAIR_FAILS: f64 = 37.0 / 90.0;

type Forms<M> = Vec<Form<M>>;

pub(super) type Oracle<'o, M> =
    dyn GroupOracle<Element = Element<M>, Invariant = Polynomial<Entry<M>>> + 'o;

impl<M: MatrixBackend + 'static> Invariant<Tracing<GeneralLinear<M>>> for Polynomial<Entry<M>> {
    fn measure(
        &mut self,
        group: &Tracing<GeneralLinear<M>>,
        g: &Element<M>,
        scratch: &mut Scratch,
    ) {
        self.measure(&group.0, &g.value, scratch);
    }
}

/// A walk for matrices. Sparse generators need words of length about d² to fill one.
pub(super) fn walk<'a, M: MatrixBackend + 'static>(
    tracing: &'a Tracing<GeneralLinear<M>>,
    generators: &'a [Element<M>],
) -> ProductReplacement<'a, Tracing<GeneralLinear<M>>, Polynomial<Entry<M>>> {
    ProductReplacement::with_mixing(tracing, generators, 12 + 2 * tracing.0.dimension().ilog2())
}

/// The forms that decide the natural group. In dimension 2, only Hermitian ones do.
pub(crate) fn relevant_forms<M: MatrixBackend + 'static>(
    module: &Module<M>,
    peak: &Peak<M>,
    context: &mut Context,
) -> Result<(Forms<M>, Forms<M>)> {
    // An extraspecial group keeps d² forms. Only the smallest natural groups keep more than one.
    let most = if module.dimension() > 8 { 2 } else { usize::MAX };
    let forms = forms_of(module, peak, most, context)?.into_iter();
    Ok(forms.partition(|form| module.dimension() > 2 || form.kind == FormKind::Unitary))
}

/// Whether a quick search meets the criterion, for an absolutely irreducible group with just this
/// relevant form. `None` if the natural group is too small for it.
pub(crate) fn has_elements_of<M: MatrixBackend + 'static>(
    module: &Module<M>,
    form: Option<&Form<M>>,
    bound: f64,
    context: &mut Context,
) -> Result<Option<bool>> {
    let tracing = Tracing(GeneralLinear::new(module.matrices().clone(), module.dimension()));
    let Some(criterion) = Criterion::new(&tracing.0, form) else { return Ok(None) };
    let generators: Vec<_> = module.generators().iter().cloned().map(Traced::untraced).collect();
    Ok(Some(find(criterion, &mut walk(&tracing, &generators), bound, context)?.is_some()))
}

/// The elements and the pairs of a witness. If there is one, `None` has probability at most `bound`.
pub(super) fn find<M: MatrixBackend + 'static>(
    mut criterion: Criterion<M>,
    oracle: &mut Oracle<M>,
    bound: f64,
    context: &mut Context,
) -> Result<Option<[Vec<Element<M>>; 2]>> {
    let (bound, weight) = (bound / SEARCHES as f64, criterion.commutator_weight());
    let (mut elements, mut pairs, mut draws, mut all_missed) = (vec![], vec![], 0, 1.0);
    while let Some(share) = criterion.share_of_use() {
        if all_missed <= bound {
            return Ok(None);
        }
        context.checkpoint("seeking classical elements", draws, None)?;
        if draws == EARLY_DRAWS {
            oracle.mix(context)?;
        }
        let counts = oracle.is_mixed();
        let (g, c) = oracle.draw(context)?;
        if criterion.see(&g.value, c, context)? {
            elements.push(g.clone());
            all_missed = 1.0;
        } else if counts {
            all_missed *= 1.0 - share;
        }
        pairs.push(g.clone());
        pairs.drain(..pairs.len().saturating_sub(2 * weight));
        draws += 1;
    }
    // Products of the latest draws usually serve: short words may have commutators of small support.
    // Only fresh draws of a mixed oracle count towards the bound, so the sizes of the first three tries
    // affect only the time.
    let (most, tracing) =
        (2 * (bound.ln() / PAIR_FAILS.ln()).ceil() as usize, Tracing(criterion.gl.clone()));
    for (commutators, rounds) in [(2, 3), (3, 3), (4, 4), (most.max(8), 0)] {
        if rounds == 0 {
            oracle.mix(context)?;
            pairs.clear();
        }
        while pairs.len() < commutators * weight {
            context.checkpoint("drawing commutators", pairs.len() as u64, None)?;
            pairs.push(oracle.draw(context)?.0.clone());
        }
        let count = pairs.len();
        for step in 0..rounds * count {
            context.checkpoint("drawing commutators", step as u64, None)?;
            pairs[step % count] =
                tracing.multiply(&pairs[step % count], &pairs[(step + count - 1) % count]);
        }
        let values: Vec<_> = pairs.iter().map(|g| g.value.clone()).collect();
        if criterion.has_large_derived(&values, context)? {
            return Ok(Some([elements, pairs]));
        }
    }
    Ok(None)
}

/// For a small natural group Ω: whether a stabiliser chain of G reaches the order of GΩ, which proves
/// that G contains Ω. If not, the order that it does reach, and how sure that is.
pub(super) fn by_order<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    form: Option<&Form<M>>,
    run: &mut Run,
) -> Result<Result<(), (BigUint, Certainty)>> {
    let natural = Natural::keeping(form.map(|form| form.kind));
    let full = natural.order(gl.dimension(), gl.matrices().field())? * index(gl, generators, form)?;
    let (order, certainty) = plain_order(gl, generators, &full, run)?;
    Ok(if order == full { Ok(()) } else { Err((order, certainty)) })
}
