//! The groups between SL(d, p) and GL(d, p), on vectors or projective points, which need no chain.
//!
//! For d ≥ 5, a linear group that is 2-transitive on projective points holds SL(d, p) (Cameron and
//! Kantor, *2-transitive and antiflag transitive collineation groups of finite projective spaces*).
//! It is then known by its determinants. Another linear group that is transitive, such as a symplectic
//! one, gets a chain, for which a basis is a known base.

use super::primitive::Primitive;
use super::short_base::ShortBase;
use super::{Found, Held, layers};
use crate::arithmetic::number_theory::{Order, factorise, power_mod, primitive_root};
use crate::black_box::names::general_linear;
use crate::black_box::{Factors, Name, in_parallel};
use crate::permutation::chain::Chain;
use crate::permutation::geometry::{AboveSpecialLinear, LinearSpace, Rows, Suborbits};
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, NotSimple, Steps, Verdict, linear_steps};
use crate::permutation::group::normal::{ChiefFactor, MeatAxe};
use crate::permutation::group::questions::Questions;
use crate::permutation::group::stabiliser;
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::permutation::group::words::Speller;
use crate::traits::run::Run;
use crate::{Certainty, FromImages, PermutationGroup, Point, RandomSource, Result};

/// From this degree on, coordinates are sought even for a group that will need a chain. Below it, a
/// chain is as quick without a known base.
const LEAST_CHAINED: usize = 1 << 12;
/// The most long suborbits that such a group may have for coordinates to be sought. A higher limit
/// would admit smaller linear groups, but also more groups that have no coordinates to find.
const MOST_SUBORBITS: usize = 32;

#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct Linear {
    space: LinearSpace,
    /// The group of all matrices that induce its elements.
    matrices: AboveSpecialLinear,
}

pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    let (backend, generators) = (survey.backend, survey.generators);
    if !LinearSpace::may_have_degree(backend.degree()) || !survey.is_transitive() {
        return Ok(None);
    }
    let (most_long, bound) =
        (if backend.degree() < LEAST_CHAINED { 1 } else { MOST_SUBORBITS }, survey.bound);
    let suborbits = survey.suborbits(run)?;
    let Some((space, matrices)) =
        LinearSpace::find(backend, generators, suborbits, most_long, run)?
    else {
        return Ok(None);
    };
    if space.is_doubly_transitive(suborbits) {
        let matrices = AboveSpecialLinear::generated_by(
            space.vectors,
            matrices.iter().chain([&space.unseen_scalar()]),
        );
        return Ok(Some((Held::Linear(Linear { space, matrices }), Certainty::Proved)));
    }
    let (is_primitive, top) =
        (survey.is_primitive(run)?, survey.suborbits.take().map(Suborbits::into_top));
    let (chain, certainty) =
        Chain::with_known_base(backend, generators, top, (space.base(), bound), run)?;
    Ok(Some((
        if is_primitive {
            Held::Primitive(Primitive(chain))
        } else {
            Held::ShortBase(ShortBase(chain))
        },
        certainty,
    )))
}

impl Linear {
    /// Its name, if it has these factors and is GL(d, p) or PGL(d, p).
    pub fn name(&self, factors: &Factors) -> Option<Name> {
        let (d, p) = (self.space.vectors.dimension, u64::from(self.space.vectors.prime));
        match self.space.unseen_scalars {
            _ if self.matrices.determinants < p - 1 => None,
            1 => general_linear(d, &p.into(), factors),
            unseen => {
                (unseen == p - 1).then(|| Name::whole(format!("PGL({d},{p})"), self.order().log2()))
            }
        }
    }

    /// The order of the kernel of the action of the matrices.
    fn unseen(&self) -> Order {
        self.space.unseen_scalars.into()
    }

    fn order(&self) -> Order {
        self.matrices.order().divided_by(&self.unseen()).expect("the matrices hold those scalars")
    }

    fn derived_index(&self) -> u64 {
        // Of the unseen scalars, those of determinant 1 lie in the derived subgroup.
        let inside =
            num_integer::gcd(self.space.unseen_scalars, self.space.vectors.dimension.into());
        self.matrices.determinants * inside / self.space.unseen_scalars
    }

    /// The order of its centre, which the scalars induce.
    fn centre(&self) -> Order {
        self.solvable_order()
            .divided_by(&self.derived_index().into())
            .expect("the index is that of a section")
    }

    fn elements<P: FromImages>(&self, backend: &P, matrices: &[Rows]) -> Vec<P::Element> {
        in_parallel(backend, matrices.len(), |i| {
            backend.element_unchecked(self.space.images(&matrices[i]))
        })
    }

    /// The order of its solvable sections together.
    fn solvable_order(&self) -> Order {
        self.matrices
            .solvable_order()
            .divided_by(&self.unseen())
            .expect("the matrices hold those scalars")
    }
}

impl<P: FromImages> Structure<P> for Linear {
    fn method(&self) -> &'static str {
        "linear"
    }

    fn order(&self) -> Order {
        self.order()
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        self.space.matrix_of(backend, element).is_some_and(|rows| self.matrices.contains(&rows))
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        let images = self.space.images(&self.matrices.random(random));
        backend.multiply_assign(element, &backend.element_unchecked(images));
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        match composer.wants_generators {
            true => layers::steps_anew(group, composer),
            false => Ok(linear_steps(self.space.vectors, &self.solvable_order())),
        }
    }

    fn verdict(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<Verdict> {
        let (vectors, index) = (self.space.vectors, self.derived_index());
        Ok(match index {
            _ if self.solvable_order() == Order::ONE => Ok(vectors.simple_group()),
            1 => Err(NotSimple::Kernel),
            _ => Err(NotSimple::DerivedSubgroup(index.into())),
        })
    }

    fn is_solvable(&self, _: &PermutationGroup<P>, _: &mut Run) -> Result<bool> {
        Ok(false)
    }
}

impl<P: FromImages> Questions<P> for Linear {
    fn speller(&self, group: &PermutationGroup<P>, run: &mut Run) -> Result<Speller<P>> {
        Speller::chain(group, run)
    }

    fn stabiliser(
        &self,
        group: &PermutationGroup<P>,
        points: &[Point],
        run: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        let vectors: Vec<_> = points.iter().map(|&point| self.space.vector_of(point)).collect();
        let Some((matrices, order)) = self.matrices.stabiliser(&vectors, self.space.unseen_scalars)
        else {
            return stabiliser::of_any_group(group, points, 0, run);
        };
        let order = order.divided_by(&self.unseen()).expect("it holds the unseen scalars");
        Ok(Subgroup::new(self.elements(group.backend(), &matrices), order))
    }

    fn transitivity(&self, _: usize) -> usize {
        2
    }

    fn is_perfect(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<bool> {
        Ok(self.derived_index() == 1)
    }

    fn chief_factors(
        &self,
        _: &PermutationGroup<P>,
        _: &dyn MeatAxe,
        _: &mut Composer,
    ) -> Result<Vec<ChiefFactor>> {
        let simple = ChiefFactor::new(self.space.vectors.simple_group(), 1);
        let (top, centre) = (Order::from(self.derived_index()), self.centre());
        Ok(ChiefFactor::of_prime_orders(&top)
            .chain([simple])
            .chain(ChiefFactor::of_prime_orders(&centre))
            .collect())
    }

    /// The socle of the scalars, and the image of SL(d, p) if its centre acts trivially.
    fn socle(
        &self,
        group: &PermutationGroup<P>,
        _: &dyn MeatAxe,
        _: &mut Composer,
    ) -> Result<Subgroup<P::Element>> {
        let (vectors, unseen) = (self.space.vectors, self.space.unseen_scalars);
        let (p, d) = (u64::from(vectors.prime), u64::from(vectors.dimension));
        let scalars = num_integer::gcd(p - 1, d * self.matrices.determinants) / unseen;
        let radical: u64 = factorise(scalars).into_iter().map(|(prime, _)| prime).product();
        let scalar = power_mod(primitive_root(p), (p - 1) / (radical * unseen), p);
        let (mut matrices, mut order) =
            (vec![vectors.scalar_matrix(scalar as u32)], Order::from(radical));
        let special = AboveSpecialLinear { vectors, determinants: 1 };
        if unseen.is_multiple_of(num_integer::gcd(p - 1, d))
            && let Some((generators, whole)) = special.stabiliser(&[], 1)
        {
            matrices.extend(generators);
            order *= &whole.divided_by(&special.solvable_order()).expect("that is its centre");
        }
        Ok(Subgroup::new(self.elements(group.backend(), &matrices), order))
    }
}
