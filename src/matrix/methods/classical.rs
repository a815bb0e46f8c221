//! Classical groups, over their own field or semilinear over a larger one.
//!
//! Once a group is proved to contain SL, SU, Sp or Ω, its order, factors and members follow from
//! formulas, determinants and forms. So no tree is built unless a word or a uniform element is wanted.

use num_bigint::BigUint;

use super::galois::Galois;
use crate::arithmetic::linear::Blocks;
use crate::arithmetic::number_theory::factorise;
use crate::black_box::group::{
    ChiefSeries, Description, Group, Method, Questions, Split, Subject, by_default,
};
use crate::black_box::names::{self, Named};
use crate::black_box::{Effort, Factor, Factors, Outcome, Outline, Size, Space, Word};
use crate::matrix::chain::View;
use crate::matrix::classical::{
    Classical, MISSED_CLASSICAL, Natural, NotClassical, quick_recognition,
};
use crate::matrix::counted::{Counted, nearly_abelian};
use crate::matrix::module::Module;
use crate::matrix::standard::{ClassicalGroup, Family};
use crate::matrix::tree::clifford;
use crate::matrix::tree::larger_field::{LargerField, Normalised, centre};
use crate::traits::run::Run;
use crate::{Certainty, Context, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

type Gl<M> = GeneralLinear<M>;

/// A group whose order has at most this many bits may have a tree built just to find its name. A higher
/// limit would name more groups, at the price of a tree that nothing else needs.
const SMALL_BITS: u64 = 32;

pub(super) struct Recognition;

impl<M: MatrixBackend + 'static> Method<Gl<M>> for Recognition {
    fn name(&self) -> &'static str {
        "classical"
    }

    fn attempt(
        &self,
        subject: &Subject<Gl<M>>,
        _: Effort,
        context: &mut Context,
    ) -> Result<Outcome<Split<Gl<M>>>> {
        if subject.needs_words() {
            return Ok(Outcome::Never);
        }
        find(subject.backend(), subject.generators(), &mut Run::new(context)).map(Outcome::of_test)
    }
}

/// Recognises a classical group. Failing that, it looks for a larger field that the group normalises,
/// and tests whether the kernel of the action on that field is classical over it or nearly abelian.
fn find<M: MatrixBackend + 'static>(
    gl: &Gl<M>,
    generators: &[M::Matrix],
    run: &mut Run,
) -> Result<Option<Split<Gl<M>>>> {
    let leaf = |classical, galois| ClassicalLeaf::new(gl, classical, galois).map(Split::leaf);
    let field = match quick_recognition(gl, generators, MISSED_CLASSICAL, run)?.verdict {
        Ok(classical) => return leaf(classical, None).map(Some),
        Err(NotClassical::LargerField(field)) => Some(field),
        Err(NotClassical::NoWitness(_) | NotClassical::SeveralForms) => {
            let module = Module::new(gl.matrices(), generators.to_vec())?;
            clifford::search(&module, 0..1, run, &mut |derived, context| centre(derived, context))?
        }
        Err(_) => None,
    };
    let Some(field) = field else { return Ok(None) };
    let Some(normalised) = Normalised::new(gl, &field.generator, field.degree, generators) else {
        return Ok(None);
    };
    let galois = Galois::new(gl, normalised, generators);
    let kernel = galois.kernel(generators);
    if let Some(kernel) = nearly_abelian(gl, &kernel, run)? {
        let (mut top, primes) = (Counted::new("semilinear", gl), factorise(galois.order() as u64));
        top.add_solvable(
            "permutations",
            &Vec::from_iter(primes.into_iter().map(|(p, k)| (p.into(), k))),
        )?;
        return Ok(Some(Split::leaf(top.above(kernel))));
    }
    let Some(LargerField { linear, .. }) =
        LargerField::new(&View::natural(gl), field, generators, run)?
    else {
        return Ok(None);
    };
    let kernel = Vec::from_iter(kernel.iter().map(|g| linear.of(g)));
    let found = quick_recognition(&linear.group(), &kernel, MISSED_CLASSICAL, run)?.verdict;
    found.ok().map(|classical| leaf(classical, Some((galois, linear)))).transpose()
}

/// The [leaf](Group::leaf) of a matrix group that is proved to contain SL, SU, Sp or Ω, over its own
/// field or a larger one. It gets a tree only if a word or a uniform element is wanted.
pub struct ClassicalLeaf<M: MatrixBackend> {
    classical: Classical<M>,
    /// The action on the larger field, and the view over that field. `None` if the group is classical
    /// over its own field.
    galois: Option<(Galois<M>, View<M>)>,
    space: Space,
    order: BigUint,
}

impl<M: MatrixBackend + 'static> ClassicalLeaf<M> {
    fn new(
        gl: &Gl<M>,
        classical: Classical<M>,
        galois: Option<(Galois<M>, View<M>)>,
    ) -> Result<Self> {
        let order = classical.order()? * galois.as_ref().map_or(1, |(galois, _)| galois.order());
        Ok(Self { classical, galois, space: gl.into(), order })
    }

    /// The proof, if the group is classical over its own field.
    pub fn natural(&self) -> Option<&Classical<M>> {
        self.galois.is_none().then_some(&self.classical)
    }

    fn all_factors(&self) -> Result<Factors> {
        let mut factors = self.classical.factors()?;
        if let Some((galois, _)) = &self.galois {
            factors.add_solvable(galois.order().into(), galois.gl.matrices().field())?;
        }
        Ok(factors)
    }

    /// If the natural group is quasisimple, its simple quotient and its order. The rest of the group
    /// is then cyclic or dihedral sections, whose chief factors have prime order.
    fn quasisimple(&self) -> Result<Option<(Factor, BigUint)>> {
        let (factors, order) =
            (self.classical.factors()?, self.classical.order()? / self.classical.index()?);
        Ok(Natural::simple_quotient(&factors, &order).map(|simple| (simple.clone(), order)))
    }
}

impl<M: MatrixBackend + 'static> Questions<Gl<M>> for ClassicalLeaf<M> {
    fn order(&self) -> Size {
        self.order.clone().into()
    }

    fn certainty(&self) -> Certainty {
        Certainty::Proved
    }

    fn outline(&self) -> Outline {
        let name = self.classical.natural().name();
        let Some((galois, linear)) = &self.galois else {
            return Outline::new(name, self.space.clone(), self.order());
        };
        let top = Outline::new(
            "permutations",
            Space::Points(galois.field.degree()),
            galois.order() as u64,
        );
        let kernel = Outline::new(name, linear, &self.order / galois.order());
        Outline::new("semilinear", self.space.clone(), self.order()).above([top, kernel])
    }

    fn factors(&self, _: &Group<Gl<M>>, _: &mut Context) -> Result<(Factors, Certainty)> {
        Ok((self.all_factors()?, Certainty::Proved))
    }

    fn contains(&self, _: &Group<Gl<M>>, g: &M::Matrix, _: &mut Context) -> Result<bool> {
        let Some((galois, linear)) = &self.galois else { return self.classical.contains(g) };
        galois.untwisted(g).map_or(Ok(false), |g| self.classical.contains(&linear.of(&g)))
    }

    fn word(
        &self,
        group: &Group<Gl<M>>,
        g: &M::Matrix,
        context: &mut Context,
    ) -> Result<Option<Word>> {
        if self.contains(group, g, context)? {
            by_default::word(group, g, context)
        } else {
            Ok(None)
        }
    }

    fn is_perfect(&self, group: &Group<Gl<M>>, context: &mut Context) -> Result<(bool, Certainty)> {
        match self.quasisimple()? {
            Some((_, order)) => Ok((order == self.order, Certainty::Proved)),
            None => by_default::is_perfect(group, context),
        }
    }

    fn chief_factors(&self, group: &Group<Gl<M>>, context: &mut Context) -> Result<ChiefSeries> {
        let Some((simple, order)) = self.quasisimple()? else {
            return by_default::chief_factors(group, context);
        };
        let mut lower = Factors::default();
        lower.add_solvable(order / simple.order(), group.backend().matrices().field())?;
        let centre: Vec<_> = ChiefSeries::one_by_one(&lower).collect();
        lower.add(simple.clone(), 1);
        let top = self.all_factors()?.without(&lower).unwrap_or_default();
        let factors = ChiefSeries::one_by_one(&top).chain([(simple, 1)]).chain(centre);
        Ok(ChiefSeries::new(factors.collect(), Certainty::Proved))
    }

    /// Building a tree would cost far more than the rest of the answer, so a large group is named from
    /// its order and factors, or not at all.
    fn name(
        &self,
        group: &Group<Gl<M>>,
        described: &Description,
        context: &mut Context,
    ) -> Result<Named> {
        let (d, q) =
            (group.backend().dimension() as u32, group.backend().matrices().field().size());
        let general: BigUint = (0..d).map(|i| q.pow(d) - q.pow(i)).product();
        let name = match names::of_factors(&described.factors, described.is_perfect) {
            None if self.order.bits() <= SMALL_BITS => {
                return names::name(group, described, context);
            }
            None if self.order == general => names::general_linear(d, &q, &described.factors),
            name => name,
        };
        Ok((name, Certainty::Proved))
    }

    fn weight_of_series(&self, _: &Group<Gl<M>>) -> f64 {
        0.0
    }

    /// The scalars of prime order, and the natural group if that is simple.
    fn socle(&self, group: &Group<Gl<M>>, context: &mut Context) -> Result<Group<Gl<M>>> {
        let (Some((simple, order)), None) = (self.quasisimple()?, &self.galois) else {
            return by_default::socle(group, context);
        };
        let (gl, matrices, run) =
            (group.backend(), group.backend().matrices(), &mut Run::new(context));
        let (mut generators, mut size) = (Vec::new(), BigUint::from(1u32));
        if order == simple.order() {
            let mut term = group.clone();
            while term.order().to_biguint() > order {
                term = term.derived_subgroup(&mut run.step())?;
            }
            (generators, size) = (term.generators().to_vec(), order);
        }
        let (field, units) = (matrices.field(), matrices.field().size() - 1u32);
        let root = ClassicalGroup::new(Family::GL, gl.dimension(), field)?.primitive_element()?;
        for (factor, _) in
            self.all_factors()?.iter().filter(|it| &units % it.0.order() == BigUint::ZERO)
        {
            let scalar =
                matrices.scaled(&gl.identity(), &field.power(&root, &(&units / factor.order())));
            if self.classical.contains(&scalar)? {
                generators.push(scalar);
                size *= factor.order();
            }
        }
        Ok(group.known_subgroup(generators, size.into(), Certainty::Proved))
    }
}
