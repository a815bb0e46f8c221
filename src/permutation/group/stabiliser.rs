//! Pointwise stabilisers.
//!
//! The general method strips uniform elements until they fix the points, and stops when the orbit
//! lengths and the order of the sample multiply to the order of the group. A stabiliser chain or a
//! subnormal series gives a stabiliser more directly.

use super::{PermutationGroup, Subgroup};
use crate::arithmetic::number_theory::Order;
use crate::black_box::{in_parallel, multiply_out};
use crate::permutation::action::Partition;
use crate::permutation::action::elements::is_identity;
use crate::permutation::chain::{Bound, Chain, Expectation, Label, Level, Tree, image_under};
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;
use crate::{Context, Error, FromImages, Point, RandomSource, Result};

/// How many uniform elements are drawn at first. If they generate too little, half as many again are
/// added, and so on. Three nearly always generate a simple group, and each extra one slows all later
/// work with the subgroup.
const FIRST_DRAWS: usize = 3;

impl<P: FromImages> PermutationGroup<P> {
    /// The subgroup that fixes each of `points`. It is as sure as the group, and costs about as much.
    ///
    /// Giants, linear groups and products get theirs written down. Otherwise uniform elements are
    /// made to fix the points, until they generate a subgroup of the right index.
    ///
    /// ```
    /// use groupsift::{Context, FromImages, PermutationGroup};
    /// use groupsift_backends::{permutation::Dense, random::Seeded};
    ///
    /// let (backend, mut random) = (Dense::<u8>::new(5)?, Seeded::new(0));
    /// let context = &mut Context::new(&mut random);
    /// let generators = vec![backend.element(vec![1, 0, 2, 3, 4])?, backend.element(vec![1, 2, 3, 4, 0])?];
    /// let s5 = PermutationGroup::new(&backend, generators, context)?;
    /// assert_eq!(s5.stabiliser(&[0, 4], context)?.order.to_u64(), Some(6));
    /// # Ok::<(), groupsift::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::PointOutOfRange`], and as for [`new`](Self::new).
    pub fn stabiliser(
        &self,
        points: &[Point],
        context: &mut Context,
    ) -> Result<Subgroup<P::Element>> {
        let degree = self.backend().degree();
        if let Some(&point) = points.iter().find(|&&point| point as usize >= degree) {
            return Err(Error::PointOutOfRange { point, degree });
        }
        let mut points = points.to_vec();
        points.sort_unstable();
        points.dedup();
        let run = &mut Run::new(context);
        let mut found = self.fixing(&points, run)?;
        found.generators.retain(|g| !is_identity(self.backend(), g));
        Ok(Subgroup { certainty: run.certainty().and(self.certainty()), ..found })
    }

    /// The same, for distinct points.
    pub(super) fn fixing(&self, points: &[Point], run: &mut Run) -> Result<Subgroup<P::Element>> {
        match points {
            [] => Ok(Subgroup::of(self)),
            _ => self.held.questions().stabiliser(self, points, run),
        }
    }
}

/// A group of known order, from which stabilisers are sampled.
pub(super) struct Sampling<'a, P: FromImages> {
    pub backend: &'a P,
    pub generators: &'a [P::Element],
    pub order: &'a Order,
    /// Draws a uniform element.
    pub draw: &'a dyn Fn(&mut dyn RandomSource) -> P::Element,
    /// Multiplies out a word.
    pub multiply: &'a Multiply<'a, P::Element>,
    /// A lower bound on the order of the group that some elements generate. It may stop once it reaches
    /// the given bound.
    pub measure: &'a Measure<'a, P::Element>,
}

type Multiply<'a, E> = dyn Fn(&[&E]) -> E + 'a;
type Measure<'a, E> = dyn Fn(&[E], Bound, &mut Run) -> Result<Order> + 'a;

impl<P: FromImages> Sampling<'_, P> {
    /// Strips `seeds`, and more and more uniform elements, down to the stabiliser. Neither the order of
    /// the sample nor an orbit length can be too large, so all are right once they multiply to the
    /// order of the group.
    pub fn stabiliser(
        &self,
        points: &[Point],
        seeds: &[P::Element],
        draws: usize,
        run: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        let backend = self.backend;
        let mut chain = Chain::with_base(backend.degree(), points, usize::MAX);
        chain.levels[0] =
            Level::new(Tree::of_group(backend, self.generators, points[0], run)?, false);
        let (mut sample, mut seeds) = (Vec::new(), seeds.iter().cloned());
        let (mut wanted, mut passed) = (seeds.len() + FIRST_DRAWS + draws, 0);
        loop {
            while passed < wanted {
                run.checkpoint("sampling a stabiliser", passed as u64, Some(wanted as u64))?;
                let drawn = seeds.next().unwrap_or_else(|| (self.draw)(run.random()));
                let mut word = vec![&drawn];
                let stuck = chain.levels.iter().position(|Level { tree, .. }| {
                    let point = image_under(backend, &word, tree.root());
                    tree.contains(point).then(|| word.extend(tree.path(backend, point))).is_none()
                });
                let element = (self.multiply)(&word);
                match stuck {
                    Some(level) => chain.add(backend, level, element),
                    None if is_identity(backend, &element) || sample.contains(&element) => {
                        passed += 1
                    }
                    None => {
                        sample.push(element);
                        passed += 1;
                    }
                }
            }
            let bound = Bound(self.order.log2() - chain.log2_order());
            let order = (self.measure)(&sample, bound, run)?;
            if bound.is_reached(order.log2()) {
                return Ok(Subgroup::new(sample, order));
            }
            wanted += wanted.div_ceil(2);
        }
    }
}

/// A [`Measure`] for any elements. A group of order at most n² has a short base, and a plain chain is
/// then quicker than a search for the best method.
pub(super) fn measure<P: FromImages>(
    backend: &P,
    elements: &[P::Element],
    bound: Bound,
    run: &mut Run,
) -> Result<Order> {
    match bound.0 <= 2.0 * (backend.degree() as f64).log2() {
        true => measure_by_chain(backend, elements, bound, run),
        false => {
            Ok(PermutationGroup::build(backend, elements.into(), Some(bound), run)?.order().clone())
        }
    }
}

fn measure_by_chain<P: FromImages>(
    backend: &P,
    elements: &[P::Element],
    bound: Bound,
    run: &mut Run,
) -> Result<Order> {
    let expectation = Expectation { bound: Some(bound), ..Expectation::default() };
    Ok(Chain::build(backend, elements, None, expectation, run)?.0.order())
}

/// Starts from the generators, and from so many more `draws` than usual.
pub(super) fn of_any_group<P: FromImages>(
    group: &PermutationGroup<P>,
    points: &[Point],
    draws: usize,
    run: &mut Run,
) -> Result<Subgroup<P::Element>> {
    let (backend, generators, order) = (group.backend(), group.generators(), group.order());
    let measure = &|sample: &[_], bound, run: &mut Run| measure(backend, sample, bound, run);
    let draw = &|random: &mut dyn RandomSource| group.random_element(random);
    let multiply = &|word: &[&_]| multiply_out(backend, word);
    Sampling { backend, generators, order, draw, multiply, measure }
        .stabiliser(points, generators, draws, run)
}

/// The stabiliser from a chain. As many of the points as possible are conjugated onto the base, where
/// their stabiliser is a level of the chain. The stabiliser of the others is found by sampling.
pub(super) fn of_chain<P: FromImages>(
    group: &PermutationGroup<P>,
    chain: &Chain<P::Element>,
    points: &[Point],
    run: &mut Run,
) -> Result<Subgroup<P::Element>> {
    let (backend, mut word, mut rest, mut level) =
        (group.backend(), Vec::new(), points.to_vec(), 0);
    while let Some(Level { tree, .. }) = chain.levels.get(level)
        && let Some(i) =
            rest.iter().position(|&point| tree.contains(image_under(backend, &word, point)))
    {
        let point = image_under(backend, &word, rest.swap_remove(i));
        word.extend(tree.path(backend, point));
        level += 1;
    }
    let generators: Vec<_> = match level {
        0 => group.generators().to_vec(),
        _ => chain.spanning_from(level).cloned().collect(),
    };
    let order =
        chain.orbit_lengths().skip(level).map(|length| Order::from(length as u64)).product();
    rest.iter_mut().for_each(|point| *point = image_under(backend, &word, *point));
    rest.retain(|&point| generators.iter().any(|g| backend.image(g, point) != point));
    let mut found = Subgroup::new(generators, order);
    if !rest.is_empty() {
        let draw = &|random: &mut dyn RandomSource| {
            multiply_out(backend, &chain.random_word(backend, level, random))
        };
        let measure =
            &|sample: &[_], bound, run: &mut Run| measure_by_chain(backend, sample, bound, run);
        let multiply = &|word: &[&_]| multiply_out(backend, word);
        let Subgroup { generators, order, .. } = &found;
        found = Sampling { backend, generators, order, draw, multiply, measure }.stabiliser(
            &rest,
            &[],
            0,
            run,
        )?;
    }
    if !word.is_empty() {
        let to_base = multiply_out(backend, &word);
        let back = backend.invert(&to_base);
        let conjugate = |i: usize| multiply_out(backend, &[&to_base, &found.generators[i], &back]);
        found.generators = in_parallel(backend, found.generators.len(), conjugate);
    }
    Ok(found)
}

/// A subnormal series from the bottom up. Each step has generators modulo those before it.
pub(super) type Series<E> = Vec<Vec<E>>;

/// The stabiliser from a subnormal series, with no random element. For each point it climbs the series
/// from the bottom. The point's orbit under one term is a block for the next term, and each Schreier
/// generator for that block is stripped to fix the point. `None` if some step would have too many
/// Schreier generators.
pub(super) fn of_series<P: FromImages>(
    group: &PermutationGroup<P>,
    mut series: Series<P::Element>,
    points: &[Point],
    run: &Run,
) -> Result<Option<Subgroup<P::Element>>> {
    let (backend, mut order) = (group.backend(), group.order().clone());
    for &point in points {
        let mut tree = Tree::new(backend.degree(), point, usize::MAX);
        for step in &mut series {
            run.checkpoint("climbing a series", tree.orbit().len() as u64, None)?;
            let mut movers = Vec::new();
            if step.iter().any(|g| !tree.contains(backend.image(g, point))) {
                let Some(fixing) = block_stabiliser(backend, step, &tree) else { return Ok(None) };
                movers = std::mem::replace(step, fixing);
            }
            step.retain_mut(|g| tree.strip(backend, g) && !is_identity(backend, g));
            if !movers.is_empty() {
                tree.add_labels(backend, movers.into_iter().map(|g| Label::new(backend, g)));
            }
        }
        order = order.divided_by(&(tree.orbit().len() as u64).into()).ok_or(MISSED_ELEMENTS)?;
    }
    Ok(Some(Subgroup::new(series.concat(), order)))
}

/// The Schreier generators for the orbit of a tree, which is a block for `generators`.
fn block_stabiliser<P: FromImages>(
    backend: &P,
    generators: &[P::Element],
    tree: &Tree<P::Element>,
) -> Option<Vec<P::Element>> {
    /// The most Schreier generators for one step. They generate the stabiliser for certain, but each
    /// costs a few products, and is carried on to the next point.
    const MOST_GENERATORS: usize = 512;
    if let [g] = generators {
        let path = std::iter::successors(Some(tree.root()), |&x| Some(backend.image(g, x)));
        let length = 1 + path.skip(1).take_while(|&x| !tree.contains(x)).count();
        return Some(vec![backend.power(g, length as u64)]);
    }
    let (mut blocks, mut found) = (Partition::empty(backend.degree()), Vec::new());
    let (mut carriers, mut done) = (vec![backend.identity()], 0);
    blocks.push(tree.orbit());
    while done < carriers.len() {
        (carriers.len() * generators.len() <= MOST_GENERATORS).then_some(())?;
        for g in generators {
            let product = backend.multiply(&carriers[done], g);
            if let Some(known) = blocks.block_of(backend.image(&product, tree.root())) {
                found.push(backend.multiply(&product, &backend.invert(&carriers[known])));
                continue;
            }
            let mut block = tree.orbit().to_vec();
            backend.map_points(&product, &mut block);
            blocks.push(&block);
            carriers.push(product);
        }
        done += 1;
    }
    Some(found)
}
