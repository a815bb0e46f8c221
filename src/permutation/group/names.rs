//! The names that follow from the action of a permutation group: direct products, wreath products, and
//! affine and almost simple primitive groups.

use num_bigint::BigUint;
use num_integer::Integer;

use super::PermutationGroup;
use super::factors::{Composer, PrimitiveType};
use super::forest::act;
use super::methods::Held;
use super::survey::Survey;
use crate::arithmetic::number_theory::{Order, prime_power};
use crate::black_box::group::{Description, Group, Methods};
use crate::black_box::names::{self, Extension, Name};
use crate::black_box::simple_groups::{LieFamily, SimpleGroup};
use crate::permutation::action::LabelledBlocks;
use crate::permutation::geometry::{Translations, translates};
use crate::traits::run::Run;
use crate::{FromImages, Result};

/// Up to this degree, each block system of the forest is tested for making the group a wreath product.
/// Each test builds two groups. A higher limit would name more groups, but could make the name far
/// dearer than the group.
const MOST_POINTS: usize = 1 << 10;

impl<P: FromImages + 'static> PermutationGroup<P> {
    /// The name of `group`, which this is the leaf of.
    pub(super) fn name(
        &self,
        group: &Group<P>,
        described: &Description,
        run: &mut Run,
    ) -> Result<Option<Name>> {
        let (factors, methods, degree) =
            (&described.factors, group.methods(), self.backend().degree());
        if let found @ Some(_) = names::of_factors(factors, described.is_perfect) {
            return Ok(found);
        }
        let of_abelian = |it: &Translations| {
            let spans = it.sylows.iter().map(|sylow| &sylow.span);
            Name::abelian(
                spans.flat_map(|it| it.orders().map(|n| (it.prime().into(), n.ilog(it.prime())))),
            )
        };
        match &self.held {
            Held::Abelian(translations) => return Ok(Some(of_abelian(translations))),
            Held::SmallerAction(action) => {
                let small = action.small.clone().into_group(methods);
                return action.small.name(&small, described, run);
            }
            Held::DirectProduct(_) => {
                let mut name = Some(Name::default());
                for (part, _) in self.structure().parts() {
                    let Some(so_far) = name else { break };
                    name = part.name_as_part(methods, run)?.map(|it| so_far.times(it));
                }
                return Ok(name);
            }
            Held::Linear(linear) => return Ok(linear.name(factors)),
            _ => {}
        }
        if self.is_primitive()
            && prime_power(degree as u64).is_none_or(|_| self.giant().is_some())
            && let Some(name) = Extension::of(factors).and_then(|it| it.almost_simple())
        {
            return Ok(Some(name));
        }
        names::by_subgroups(group, described, degree, run)
    }

    fn name_as_part(&self, methods: &Methods<P>, run: &mut Run) -> Result<Option<Name>> {
        names::name_of(&self.clone().into_group(methods), run)
    }

    /// The name of a full wreath product or an affine group, in its natural action.
    pub(super) fn name_by_action(
        &self,
        methods: &Methods<P>,
        run: &mut Run,
    ) -> Result<Option<Name>> {
        let (backend, generators) = (self.backend(), self.shared_generators());
        if self.is_primitive() {
            return self.name_if_affine(run);
        } else if !self.is_transitive {
            return Ok(None);
        }
        if let Some((local, tops)) = self.tower() {
            let wrap = |(name, bits): (Name, f64), (top, degree, own): &Top| {
                let bits = bits * *degree as f64 + own;
                (name.wreath(top, bits), bits)
            };
            let base = local.name_as_part(methods, run)?;
            return Ok(base.map(|it| tops.iter().fold((it, local.order().log2()), wrap).0));
        }
        if backend.degree() > MOST_POINTS {
            return Ok(None);
        }
        let (forest, _) = Survey::of_transitive(backend, generators).take_forest(run)?;
        for (i, storey) in forest.storeys.iter().enumerate().filter(|(_, it)| it.height > 0) {
            let (count, size) = (storey.members.len(), backend.degree() / storey.members.len());
            // The base group of a wreath product has order divisible by size^count, since each local
            // group is transitive.
            if self.order().divided_by(&Order::from(size as u64).pow(count as u32)).is_none() {
                continue;
            }
            let system = translates(backend, generators, &forest.points_by_slot(i)[..size]);
            let blocks = LabelledBlocks::new(system.expect("the children of a node are blocks"));
            let on_blocks = act(backend, generators.iter(), count, |g| blocks.top(backend, g));
            let top = run.group(&backend.with_degree(count), on_blocks.iter().cloned(), None)?;
            let local = run.group(
                &backend.with_degree(size),
                blocks.local_generators(backend, generators),
                None,
            )?;
            if local.order().pow(count as u32) * top.order() == *self.order()
                && let Some((top, ..)) = top.as_top()
                && let Some(base) = local.name_as_part(methods, run)?
            {
                return Ok(Some(base.wreath(&top, self.order().log2())));
            }
        }
        Ok(None)
    }

    /// If the method shows an iterated wreath product, its local group and then its tops in turn.
    fn tower(&self) -> Option<(&Self, Vec<Top>)> {
        let parts = self.structure().parts();
        match (&self.held, &parts[..]) {
            (Held::Wreath(_), &[(top, _), (local, _)]) => match top.tower() {
                Some((lowest, tops)) => Some((local, [vec![lowest.as_top()?], tops].concat())),
                None => Some((local, vec![top.as_top()?])),
            },
            (Held::GiantTop(_), &[_, (local, others)]) => {
                let top = self.order().divided_by(&local.order().pow(others as u32 + 1))?;
                Some((local, vec![giant_top(others + 1, &top)?]))
            }
            (Held::Layers(_), [tops @ .., (local, _)]) if self.is_transitive => {
                let full: Order =
                    parts.iter().map(|(it, nodes)| it.order().pow(*nodes as u32)).product();
                let tops = tops.iter().rev().map(|(top, _)| top.as_top()).collect::<Option<_>>()?;
                (full == *self.order()).then_some((*local, tops))
            }
            _ => None,
        }
        // On blocks of two points, a subgroup of index 2 in the base can give the same order as a full
        // wreath product with an alternating top.
        .filter(|_| !matches!(&self.held, Held::GiantTop(it) if !it.has_whole_base()))
    }

    /// This transitive group as the top of a wreath product, if parsing its name gives this same
    /// action.
    fn as_top(&self) -> Option<Top> {
        let (backend, order) = (self.backend(), self.order());
        let degree = backend.degree();
        let is_cyclic = || self.structure().method() == "cyclic";
        match order.to_u64() {
            Some(n) if n == degree as u64 && is_cyclic() => {
                Some((format!("C{n}"), degree, order.log2()))
            }
            Some(n) if n == 2 * degree as u64 && degree > 3 && self.is_primitive() => {
                Some((format!("Dih({degree})"), degree, order.log2()))
            }
            _ => giant_top(degree, order),
        }
    }

    /// The name AGL(d, q) or ASL(d, q), if the order shows it. Over a prime field, SL is the only
    /// subgroup of GL of its order. Over another field the order decides only if field automorphisms
    /// cannot take the place of determinants.
    fn name_if_affine(&self, run: &mut Run) -> Result<Option<Name>> {
        let degree = self.backend().degree();
        let Some((p, n @ 2..)) = prime_power(degree as u64) else { return Ok(None) };
        let factors = run.trust(|context| {
            let composer = &mut Composer::new(context, false);
            let steps = composer.steps(self)?;
            Ok((
                Vec::from_iter(steps.iter().map(|it| (it.factor, it.multiplicity))),
                composer.run.certainty(),
            ))
        })?;
        let (order, is_affine) = (
            self.order().to_biguint(),
            PrimitiveType::of(degree, &factors) == PrimitiveType::Affine,
        );
        let over = |e: u32| {
            let (q, d) = (p.pow(e), n / e);
            let linear = SimpleGroup::Lie { family: LieFamily::Linear(d), prime: p, exponent: e };
            let is_plain = e == 1
                || (q - 1).gcd(&e.into()) == 1
                    && factors.iter().any(|it| it.0.order() == linear.order());
            let general: BigUint =
                (0..d).map(|i| BigUint::from(degree as u64 - q.pow(i))).product::<BigUint>()
                    * degree;
            let series =
                [("AGL", 1), ("ASL", q - 1)].into_iter().find(|it| &order * it.1 == general)?.0;
            is_plain.then(|| Name::whole(format!("{series}({d},{q})"), self.order().log2()))
        };
        Ok((1..n).filter(|e| is_affine && n % e == 0).find_map(over))
    }

    /// About what a chief series costs: the size of an element times the bits of the order, for the
    /// parts that need layers.
    pub(super) fn weight_of_series(&self) -> f64 {
        let (parts, degree) = (self.structure().parts(), self.backend().degree() as f64);
        let of_parts = || parts.iter().map(|(part, _)| part.weight_of_series()).sum::<f64>();
        match &self.held {
            Held::Abelian(_) | Held::Giant(_) | Held::Linear(_) | Held::Affine(_) => 0.0,
            Held::Wreath(_) if parts[0].0.giant().is_none() => {
                of_parts() + (parts[1].1 as f64).powi(2)
            }
            Held::DirectProduct(_)
            | Held::SmallerAction(_)
            | Held::SimpleBase(_)
            | Held::GiantTop(_)
            | Held::Wreath(_) => of_parts(),
            _ => degree * self.order().log2(),
        }
    }
}

/// The name of the top of a wreath product, its degree, and the bits of its order.
type Top = (String, usize, f64);

fn giant_top(degree: usize, order: &Order) -> Option<Top> {
    let is_symmetric = *order == Order::factorial(degree);
    let letter = if is_symmetric { 'S' } else { 'A' };
    (is_symmetric || *order == Order::alternating(degree))
        .then(|| (format!("{letter}{degree}"), degree, order.log2()))
}
