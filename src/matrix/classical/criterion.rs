//! What must be seen of an absolutely irreducible group, with no form but that of the natural group,
//! to prove that it contains the natural group. `docs/certainty.md` gives the reasons.

use num_bigint::BigUint;

use super::strong::Degrees;
use super::{Natural, dickson};
use crate::arithmetic::linear::Blocks;
use crate::arithmetic::polynomial::Polynomial;
use crate::black_box::long_power;
use crate::matrix::abundance::is_ppd_element;
use crate::matrix::forms::Form;
use crate::matrix::module::Module;
use crate::{Context, Entry, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// How many searches make up one recognition, and so share its error bound: one for a strong element,
/// two for more degrees or an element outside Suzuki's groups, and one for commutators.
pub(super) const SEARCHES: usize = 4;
/// A lower bound on the share of elements of Sp(4, q) whose orders Suzuki's groups lack. As q grows the
/// share tends to 5/8, which is that of the tori with a factor of order q + 1.
const OUTSIDE_SUZUKI: f64 = 0.25;

/// The conditions on single elements, and which of them have been met.
pub(super) struct Criterion<'a, M: MatrixBackend> {
    pub gl: &'a GeneralLinear<M>,
    form: Option<&'a Form<M>>,
    pub natural: Natural,
    /// `None` for the groups that are made of SL(2, q).
    degrees: Option<Degrees>,
    seen: Vec<usize>,
    has_strong: bool,
    may_be_suzuki: bool,
}

impl<'a, M: MatrixBackend> Criterion<'a, M> {
    /// `None` if the natural group is one of the few that are too small for it.
    pub fn new(gl: &'a GeneralLinear<M>, form: Option<&'a Form<M>>) -> Option<Self> {
        let (field, d) = (gl.matrices().field(), gl.dimension());
        let natural = Natural::keeping(form.map(|form| form.kind));
        let degrees = match dickson::least_field(natural, d) {
            Some(least) if natural.q(field) < least.into() => return None,
            Some(_) => None,
            None => Some(Degrees::new(natural, d, field)?),
        };
        let may_be_suzuki = (natural, d) == (Natural::Sp, 4) && !field.characteristic().bit(0);
        Some(Self { gl, form, natural, degrees, seen: vec![], has_strong: false, may_be_suzuki })
    }

    /// Takes note of an element with the characteristic polynomial c, and says if it was of use.
    pub fn see(
        &mut self,
        g: &M::Matrix,
        c: &Polynomial<Entry<M>>,
        context: &mut Context,
    ) -> Result<bool> {
        let (matrices, field) = (self.gl.matrices(), self.gl.matrices().field());
        let before = (self.has_strong, self.seen.len(), self.may_be_suzuki);
        let Some(degrees) = &self.degrees else {
            self.has_strong |= dickson::is_generic(self.gl, self.natural, self.form, g, context)?;
            return Ok(self.has_strong != before.0);
        };
        if let Some(ppd) = is_ppd_element(field, c, context)? {
            self.has_strong = self.has_strong || degrees.is_strong(field, &ppd.factor, context)?;
            if !self.seen.contains(&ppd.e) && self.seen.len() < degrees.wanted {
                self.seen.push(ppd.e);
            }
        }
        if self.may_be_suzuki {
            let q = field.size();
            let exponent: BigUint = (&q - 1u32) * (&q * &q + 1u32) * 4u32;
            self.may_be_suzuki = long_power(self.gl, g, &exponent) == matrices.identity(4);
        }
        Ok(before != (self.has_strong, self.seen.len(), self.may_be_suzuki))
    }

    /// `None` once all conditions are met. Until then, a lower bound on the share of elements that meet
    /// a further condition, if the group does contain the natural group.
    pub fn share_of_use(&self) -> Option<f64> {
        match &self.degrees {
            None if self.has_strong => None,
            None => Some(dickson::share(self.natural)),
            Some(degrees) if !self.has_strong => Some(degrees.strong_share),
            Some(degrees) if self.seen.len() < degrees.wanted => {
                Some(degrees.new_share(&self.seen))
            }
            Some(_) => self.may_be_suzuki.then_some(OUTSIDE_SUZUKI),
        }
    }

    /// How many elements go into one commutator of [`has_large_derived`](Self::has_large_derived).
    pub fn commutator_weight(&self) -> usize {
        if (self.natural, self.gl.dimension()) == (Natural::OmegaPlus, 4) { 4 } else { 2 }
    }

    /// Whether the commutators of `elements`, in pairs, generate an absolutely irreducible group.
    /// Ω⁺(4, q) needs commutators of commutators, and Ω⁺(8, q) more besides.
    pub fn has_large_derived(&self, elements: &[M::Matrix], context: &mut Context) -> Result<bool> {
        let matrices = self.gl.matrices();
        let commutators = |all: &[M::Matrix]| -> Vec<M::Matrix> {
            all.chunks_exact(2).map(|pair| self.gl.commutator(&pair[0], &pair[1])).collect()
        };
        let mut derived = commutators(elements);
        if self.commutator_weight() == 4 {
            derived = commutators(&derived);
        }
        if derived.is_empty() {
            return Ok(false);
        }
        let module = Module::new(matrices, derived)?;
        if !module.is_absolutely_irreducible(context)? {
            return Ok(false);
        }
        if (self.natural, self.gl.dimension()) != (Natural::OmegaPlus, 8) {
            return Ok(true);
        }
        // Ω⁺(8, q) has a composition factor of dimension 26 or 28 in the exterior square. The subgroups
        // that might pass for it reach at most 21.
        let squares = module.generators().iter().map(|g| exterior_square(matrices, g)).collect();
        let factors = Module::new(matrices, squares)?.composition_series(context)?.factors;
        Ok(factors.iter().any(|factor| factor.dimension() >= 26))
    }
}

fn exterior_square<M: MatrixBackend>(matrices: &M, g: &M::Matrix) -> M::Matrix {
    let (field, d) = (matrices.field(), matrices.shape(g).0);
    let pairs: Vec<_> = (0..d).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    matrices.build(pairs.len(), pairs.len(), |k, row| {
        let (a, b) = (matrices.row(g, pairs[k].0), matrices.row(g, pairs[k].1));
        for (entry, &(i, j)) in row.iter_mut().zip(&pairs) {
            *entry = field.subtract(&field.multiply(&a[i], &b[j]), &field.multiply(&a[j], &b[i]));
        }
    })
}
