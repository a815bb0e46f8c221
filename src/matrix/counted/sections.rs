//! A group that acts on several irreducible modules at once, on each as a classical or an abelian group.
//!
//! Each module is called a *section*. Two classical sections are *linked* if one simple factor of the
//! group acts on both. The second module is then the first, or its dual, twisted by a field
//! automorphism and a character. Sections that are not linked are independent. So the last term of the
//! derived series is a direct product, with one *natural group* (SL, SU, Sp or Ω) for each class of
//! linked sections. The quotient by that product is abelian, and is counted by characters such as
//! determinants.

use super::Counted;
use super::commuting::add_eigenvalues;
use crate::arithmetic::characters::Characters;
use crate::arithmetic::linear::{Blocks, LinearAlgebra};
use crate::arithmetic::subfields::Embedding;
use crate::black_box::{Factor, Factors, Mixer, Outline};
use crate::matrix::classical::{MISSED_CLASSICAL, Natural, NotClassical, quick_recognition};
use crate::matrix::module::Module;
use crate::matrix::standard::{ClassicalGroup, Family};
use crate::traits::run::Run;
use crate::{Context, Entry, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// The most random commutators that are drawn in search of an absolutely irreducible set. Two uniform
/// elements fail to generate a simple group at most 37 times in 90, so six such pairs all fail less
/// than once in 200. A failure leaves the group to the tree.
const MOST_COMMUTATORS: usize = 12;

/// The action on all the sections together.
pub(super) struct Levi {
    pub counted: Counted,
    /// Whether the submodules alone determine the unipotent radical. That needs no two sections to be
    /// linked, and the maps between any two to form an irreducible module with no first cohomology.
    pub is_rigid: bool,
}

struct Quasisimple<'s, M: MatrixBackend> {
    images: &'s [M::Matrix],
    natural: Natural,
    simple: Factor,
}

impl Levi {
    /// Counts the action. `sections` holds, for each section, the images of the generators on it.
    pub fn count<M: MatrixBackend + 'static>(
        mut counted: Counted,
        matrices: &M,
        sections: &[Vec<M::Matrix>],
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let (field, mut characters, mut classes) =
            (matrices.field(), Characters::default(), Vec::<Quasisimple<M>>::new());
        let (mut lines, mut are_distinct, mut has_cohomology) = (0, true, false);
        let (mut solvable, mut over_subfields) = (Vec::new(), 0);
        for images in sections {
            let gl = GeneralLinear::new(matrices.clone(), matrices.shape(&images[0]).0);
            let found = match quick_recognition(&gl, images, MISSED_CLASSICAL, run)?.verdict {
                Ok(classical) => {
                    classical.characters()?.map(|own| (classical.natural(), field.clone(), own))
                }
                Err(NotClassical::NoWitness(_) | NotClassical::Order(_)) => {
                    over_subfield(&gl, images, run)?
                }
                Err(NotClassical::Dimension | NotClassical::LargerField(_)) => {
                    let commutes =
                        |g| images.iter().all(|h| gl.multiply(g, h) == gl.multiply(h, g));
                    if !images.iter().all(commutes)
                        || !add_eigenvalues(matrices, images.clone(), &mut characters, run)?
                    {
                        return Ok(None);
                    }
                    lines += gl.dimension();
                    continue;
                }
                Err(_) => return Ok(None),
            };
            let Some((natural, own_field, own)) = found else { return Ok(None) };
            let (d, mut factors) = (gl.dimension(), Factors::default());
            let order = natural.order(d, &own_field)?;
            natural.add_factors(d, &own_field, &order, &mut factors)?;
            let Some(simple) = Natural::simple_quotient(&factors, &order) else { return Ok(None) };
            // SU(2, q) is SL(2, q), and so can be written over the subfield GF(q).
            let is_su2 = (natural, d) == (Natural::SU, 2);
            over_subfields += usize::from(own_field.degree() < field.degree() || is_su2);
            let section = Quasisimple { images, natural, simple: simple.clone() };
            let mut link = None;
            for earlier in classes.iter().filter(|earlier| earlier.simple == section.simple) {
                let Some(found) = earlier.link_to(&section, matrices, run)? else {
                    return Ok(None);
                };
                link = found.or(link);
            }
            if let Some(scalars) = link {
                are_distinct = false;
                characters.add(field.clone(), scalars)?;
                continue;
            }
            own.into_iter().try_for_each(|values| characters.add(field.clone(), values))?;
            // A scalar kills the cohomology of the natural module. That of SL(d, q) vanishes for
            // d > 2 (Bell, *On the cohomology of the finite special linear groups*, I and II), but
            // for SL(3, 2), which is among the small groups that were turned away above.
            has_cohomology |= order == section.simple.order() && (natural != Natural::SL || d == 2);
            let only_simple = &mut Factors::default();
            only_simple.add(section.simple.clone(), 1);
            counted.add(only_simple, Outline::new(natural.name(), &gl, section.simple.order()));
            let centre = factors.iter().filter(|(factor, _)| factor.is_abelian());
            solvable.extend(centre.map(|(factor, copies)| (factor.order(), copies as u32)));
            classes.push(section);
        }
        let top = characters.order(run)?;
        counted.is_perfect = Some(top.is_empty());
        counted.add_solvable("scalars", &[top, solvable].concat())?;
        // The maps between two sections must be irreducible over the prime field.
        let is_rigid =
            are_distinct && lines + over_subfields <= 1 && !(lines > 0 && has_cohomology);
        Ok(Some(Self { counted, is_rigid }))
    }
}

/// A natural group, its field, and the values on the generators of some characters whose common kernel
/// is that natural group.
type Found<M> = (Natural, <M as MatrixBackend>::Field, Vec<Vec<Entry<M>>>);

/// Recognises a group of scalar multiples λh, where the matrices h generate a group that contains SL or
/// Sp over a subfield.
fn over_subfield<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    images: &[M::Matrix],
    run: &mut Run,
) -> Result<Option<Found<M>>> {
    let (large, field, d) = (gl.matrices(), gl.matrices().field(), gl.dimension());
    let Some(subfield) = Module::new(large, images.to_vec())?.subfield(run)? else {
        return Ok(None);
    };
    let Some(small) = large.over_field(&field.characteristic(), subfield.degree) else {
        return Ok(None);
    };
    let (embedding, inverse) =
        (Embedding::new(&small, large, run)?, large.inverse(&subfield.basis)?);
    let (mut scalars, mut generators) = (Vec::new(), Vec::new());
    for g in images {
        let mut entries = large.entries(&large.sandwich(&subfield.basis, g, &inverse));
        scalars.push(entries[large.leading(&entries).unwrap_or(0)].clone());
        large.normalise(&mut entries);
        let Some(entries) =
            entries.iter().map(|a| embedding.restrict(a)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        generators.push(small.stack(&Vec::from_iter(entries.chunks(d)), d));
    }
    let found = quick_recognition(
        &GeneralLinear::new(small.clone(), d),
        &generators,
        MISSED_CLASSICAL,
        run,
    )?;
    let Ok(classical) = found.verdict else { return Ok(None) };
    // A scalar λ multiplies a determinant by λᵈ, and a form by λ².
    let (weight, own) = match (classical.natural(), classical.characters()?) {
        (Natural::SL, Some(own)) => (d, own),
        (Natural::Sp, Some(own)) => (2, own),
        _ => return Ok(None),
    };
    let scaled = |(lambda, value)| {
        field.multiply(&field.power(lambda, &weight.into()), &embedding.embed(value))
    };
    let outside = scalars.iter().map(|lambda| field.power(lambda, &(small.field().size() - 1u32)));
    let characters = vec![scalars.iter().zip(&own[0]).map(scaled).collect(), outside.collect()];
    Ok(Some((classical.natural(), small.field().clone(), characters)))
}

impl<M: MatrixBackend + 'static> Quasisimple<'_, M> {
    /// For a section with the same simple factor: the character that links the two, or `Some(None)` if
    /// they are independent. It is `None` where an exceptional isomorphism could hide a link.
    fn link_to(
        &self,
        other: &Self,
        matrices: &M,
        context: &mut Context,
    ) -> Result<Option<Option<Vec<Entry<M>>>>> {
        let (field, d) = (matrices.field(), matrices.shape(&self.images[0]).0);
        let has_graph_map = (self.natural, d) == (Natural::OmegaPlus, 8)
            || (self.natural, d) == (Natural::Sp, 4) && !field.characteristic().bit(0);
        if has_graph_map || other.natural != self.natural || matrices.shape(&other.images[0]).0 != d
        {
            return Ok(None);
        }
        let Some([these, those]) = self.commutators(other, matrices, context)? else {
            return Ok(None);
        };
        let target = Module::new(matrices, those)?;
        for (twist, is_dual) in
            (0..field.degree()).flat_map(|twist| [(twist, false), (twist, true)])
        {
            let power = field.characteristic().pow(twist);
            let twisted = |g: &M::Matrix| {
                let g = matrices.map_entries(g, |a| field.power(a, &power));
                if is_dual { matrices.inverse(&matrices.transpose(&g)) } else { Ok(g) }
            };
            let source = Module::new(matrices, these.iter().map(twisted).collect::<Result<_>>()?)?;
            if let Some(x) = source.isomorphism(&target, context)? {
                let scalar = |(g, h)| {
                    Ok(matrices
                        .ratio(&matrices.product(&x, h), &matrices.product(&twisted(g)?, &x)))
                };
                if let Some(scalars) =
                    self.images.iter().zip(other.images).map(scalar).collect::<Result<_>>()?
                {
                    return Ok(Some(Some(scalars)));
                }
            }
        }
        Ok(Some(None))
    }

    /// Random commutators, each as a matrix on both sections. They act absolutely irreducibly on the
    /// first, so that an isomorphism between the two lists is unique up to a scalar, and is the only
    /// possible link.
    fn commutators(
        &self,
        other: &Self,
        matrices: &M,
        context: &mut Context,
    ) -> Result<Option<[Vec<M::Matrix>; 2]>> {
        let d = matrices.shape(&self.images[0]).0;
        let beside = |(g, h)| {
            matrices.build(2 * d, 2 * d, |i, row| {
                matrices.read_row([g, h][i / d], i % d, &mut row[i - i % d..][..d])
            })
        };
        let gl = GeneralLinear::new(matrices.clone(), 2 * d);
        let generators = Vec::from_iter(self.images.iter().zip(other.images).map(beside));
        let (mut mixer, mut lists) = (Mixer::new(&gl, &generators, 0), [Vec::new(), Vec::new()]);
        mixer.mix(&gl, context)?;
        for count in 1..=MOST_COMMUTATORS {
            let [a, b] = [0; 2].map(|_| mixer.next_independent(&gl, context.random()).clone());
            let commutator = gl.commutator(&a, &b);
            for (list, range) in lists.iter_mut().zip([0..d, d..2 * d]) {
                list.push(
                    matrices.columns_in(&matrices.rows_in(&commutator, range.clone()), range),
                );
            }
            if count > 1
                && Module::new(matrices, lists[0].clone())?.is_absolutely_irreducible(context)?
            {
                return Ok(Some(lists));
            }
        }
        Ok(None)
    }
}

/// Counts the group generated by the products a ⊗ b of these pairs. It counts the group generated by
/// the pairs (a, b) and all scalar pairs (μ, 1/μ), and then divides out the scalar pairs, which are the
/// kernel of the map to a ⊗ b.
pub(crate) fn tensor_product<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    [mut left, mut right]: [Vec<M::Matrix>; 2],
    run: &mut Run,
) -> Result<Option<Counted>> {
    let (matrices, field) = (gl.matrices(), gl.matrices().field());
    let root = ClassicalGroup::new(Family::GL, gl.dimension(), field)?.primitive_element()?;
    for (list, scalar) in [(&mut left, root.clone()), (&mut right, field.invert(&root))] {
        list.push(matrices.scaled(&matrices.identity(matrices.shape(&list[0]).0), &scalar));
    }
    let found = Levi::count(Counted::new("tensor product", gl), matrices, &[left, right], run)?;
    let Some(Levi { counted: Counted { factors, mut outline, .. }, .. }) = found else {
        return Ok(None);
    };
    let mut scalars = Factors::default();
    scalars.add_solvable(field.size() - 1u32, field)?;
    let factors = factors.without(&scalars).expect("the scalars are a subgroup");
    outline.order = factors.order().into();
    let central = outline.parts.last_mut().filter(|part| part.method == "scalars");
    central
        .into_iter()
        .for_each(|part| part.order = (part.order.to_biguint() / scalars.order()).into());
    outline.parts.retain(|part| part.order.to_u64() != Some(1));
    Ok(Some(Counted { factors, outline, is_supersolvable: false, is_perfect: None }))
}
