//! Orbits on sets and on tuples, without listing their members.
//!
//! Both are built one point at a time. Each representative is extended by one point from each orbit of
//! its stabiliser. For tuples that gives every orbit once. For sets, several extensions can lie in one
//! orbit, and a table of links between sizes identifies them.

use std::collections::HashMap;

use super::acting::{Acting, Generated};
use super::plain::{Images, Orbits, apply, identity, inverse};
use super::tree::Tree;
use crate::arithmetic::number_theory::Order;
use crate::traits::error::MISSED_ELEMENTS;
use crate::{BigUint, Certainty, Context, Error, Point, Result};

/// The most orbits that are listed. Beyond this the question is refused, to bound the memory.
const MOST_LISTED_ORBITS: u64 = 10_000_000;
/// The most points that the tables for smaller sets may hold: 2 GiB, at 4 bytes each.
const MOST_KEPT: u64 = 1 << 29;

/// One orbit on sets or on tuples.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OrbitClass {
    /// A member that depends only on the group: the lexicographically least, but for a set of more
    /// than half of the points the greatest. A set is in ascending order.
    pub representative: Vec<Point>,
    /// The number of its members.
    pub size: Order,
}

/// All orbits on sets or on tuples of one size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OrbitClasses {
    /// The orbits, in the order of their representatives.
    pub orbits: Vec<OrbitClass>,
    /// How sure they are.
    pub certainty: Certainty,
}

/// Refuses at once if even regular orbits would be too many.
fn check_count(group: &dyn Acting, log2_members: f64) -> Result<()> {
    let least = (log2_members - group.size().log2()).exp2() as u64;
    Error::check_limit("the least possible number of orbits", least, MOST_LISTED_ORBITS)
}

/// The stabiliser of a point in the group `known`, where the point's orbit has the given length. If a
/// group must be constructed for this, it is cached in `built`.
fn fixing<'g>(
    group: &'g dyn Acting,
    (known, built): (&Generated, &mut Option<Box<dyn Acting + 'g>>),
    (point, length): (Point, usize),
    context: &mut Context,
) -> Result<Generated> {
    if length == 1 {
        return Ok(known.clone());
    }
    if known.order.to_u64() == Some(length as u64) {
        return Ok(Generated::default());
    }
    build(group, known, built, context)?.stabiliser_images(&[point], context)
}

fn build<'b, 'g: 'b>(
    group: &'g dyn Acting,
    known: &Generated,
    built: &'b mut Option<Box<dyn Acting + 'g>>,
    context: &mut Context,
) -> Result<&'b dyn Acting> {
    if built.is_none() && known.order != *group.size() {
        *built = Some(group.subgroup(known, context)?);
    }
    Ok(built.as_deref().unwrap_or(group))
}

/// Each orbit on shorter tuples gives one for each orbit of its stabiliser on the other points.
pub(super) fn on_tuples(
    group: &dyn Acting,
    k: usize,
    context: &mut Context,
) -> Result<Vec<OrbitClass>> {
    let degree = group.degree();
    if k > degree {
        return Ok(Vec::new());
    }
    check_count(group, (degree - k + 1..=degree).map(|it| (it as f64).log2()).sum())?;
    let empty = OrbitClass { representative: Vec::new(), size: Order::ONE };
    let (mut found, mut pending) = (Vec::new(), vec![(empty, group.whole())]);
    while let Some((class, stabiliser)) = pending.pop() {
        if class.representative.len() == k {
            found.push(class);
            Error::check_limit("the number of orbits", found.len() as u64, MOST_LISTED_ORBITS)?;
            continue;
        }
        context.checkpoint("listing orbits", found.len() as u64, None)?;
        let (orbits, mut built) = (Orbits::of(degree, &stabiliser.generators), None);
        let start = pending.len();
        for point in orbits.iter().filter(|point| !class.representative.contains(point)) {
            let representative = [&class.representative[..], &[point]].concat();
            let length = orbits.length(point);
            let below = match representative.len() < k {
                true => fixing(group, (&stabiliser, &mut built), (point, length), context)?,
                false => Generated::default(),
            };
            let size = Order::from(length as u64) * &class.size;
            pending.push((OrbitClass { representative, size }, below));
        }
        pending[start..].reverse();
    }
    Ok(found)
}

/// The representative of an orbit on sets.
struct Rung {
    set: Vec<Point>,
    stabiliser: Generated,
    /// The orbits of the stabiliser, and a tree for each, unless it is trivial.
    orbits: Option<(Orbits, Tree)>,
    /// For the leader x of each of those orbits: the index of the representative of this set with x
    /// added, and an element that takes the enlarged set to it. `None` stands for the identity.
    links: HashMap<Point, (usize, Option<Images>)>,
}

impl Rung {
    fn new(set: Vec<Point>, stabiliser: Generated) -> Self {
        Self { set, stabiliser, orbits: None, links: HashMap::new() }
    }
}

/// The orbits on k-sets, from those on smaller sets (Schmalz, *Verwendung von Untergruppenleitern zur
/// Bestimmung von Doppelnebenklassen*). There is no backtracking: an orbit takes O(k²) products.
pub(super) fn on_sets(
    group: &dyn Acting,
    k: usize,
    context: &mut Context,
) -> Result<Vec<OrbitClass>> {
    let degree = group.degree();
    if k > degree {
        return Ok(Vec::new());
    }
    let (orbits, smaller) = (group.orbits(), k.min(degree - k));
    if orbits.count() == 1 && group.is_giant(&orbits) {
        let below = Order::factorial(k) * &Order::factorial(degree - k);
        let size = Order::factorial(degree).divided_by(&below).ok_or(MISSED_ELEMENTS)?;
        let first = if smaller < k { smaller } else { 0 };
        let representative = (first as Point..(first + k) as Point).collect();
        return Ok(vec![OrbitClass { representative, size }]);
    }
    let ratios = || (0..smaller).map(|i| (degree - i, i + 1));
    check_count(group, ratios().map(|(a, b)| (a as f64 / b as f64).log2()).sum())?;
    let mut ladder = Ladder { group, rungs: vec![vec![Rung::new(vec![], group.whole())]], kept: 0 };
    for size in 1..=smaller {
        ladder.climb(size == smaller, context)?;
    }
    let class = |Rung { set, stabiliser, .. }: Rung| {
        let size = group.size().divided_by(&stabiliser.order).ok_or(MISSED_ELEMENTS)?;
        let others = || (0..degree as Point).filter(|it| set.binary_search(it).is_err()).collect();
        Ok(OrbitClass { representative: if smaller < k { others() } else { set }, size })
    };
    let top = ladder.rungs.pop().into_iter().flatten();
    let mut classes = top.map(class).collect::<Result<Vec<_>>>()?;
    classes.sort_by(|a, b| a.representative.cmp(&b.representative));
    let binomial = ratios().fold(BigUint::from(1u8), |so_far, (a, b)| so_far * a / b);
    let total: BigUint = classes.iter().map(|class| class.size.to_biguint()).sum();
    if total == binomial { Ok(classes) } else { Err(MISSED_ELEMENTS) }
}

/// For each size so far, a set from each orbit.
struct Ladder<'g> {
    group: &'g dyn Acting,
    rungs: Vec<Vec<Rung>>,
    kept: usize,
}

impl Ladder<'_> {
    /// Adds the next size. For the last, only the orders of the stabilisers are found.
    fn climb(&mut self, is_last: bool, context: &mut Context) -> Result<()> {
        let (group, degree, size) = (self.group, self.group.degree(), self.rungs.len() - 1);
        let mut built: Vec<_> = self.rungs[size].iter().map(|_| None).collect();
        for (rung, built) in self.rungs[size].iter_mut().zip(&mut built) {
            if rung.stabiliser.order != Order::ONE {
                let orbits = Orbits::of(degree, &rung.stabiliser.generators);
                let stabiliser = build(group, &rung.stabiliser, built, context)?;
                let draw = &mut |_: Option<&Tree>| Ok(stabiliser.draw(context.random()));
                let tree = Tree::of_uniform(degree, orbits.iter().collect(), degree, draw)?;
                self.kept += degree * (5 + 3 * tree.generators().len());
                rung.orbits = Some((orbits, tree));
            }
        }
        let mut larger = Vec::new();
        for (index, mut built) in built.into_iter().enumerate() {
            for point in 0..degree as Point {
                let rung = &self.rungs[size][index];
                let orbits = rung.orbits.as_ref().map(|(orbits, _)| orbits);
                let is_new = !rung.set.contains(&point) && !rung.links.contains_key(&point);
                if !is_new || orbits.is_some_and(|orbits| orbits.leader(point) != point) {
                    continue;
                }
                context.checkpoint("listing orbits", larger.len() as u64, None)?;
                let (known, length) = (&rung.stabiliser, orbits.map_or(1, |it| it.length(point)));
                let mut stabiliser = match is_last {
                    false => fixing(group, (known, &mut built), (point, length), context)?,
                    true => {
                        let order = known.order.divided_by(&Order::from(length as u64));
                        Generated { generators: Vec::new(), order: order.ok_or(MISSED_ELEMENTS)? }
                    }
                };
                let (set, movers) = self.link(index, point, larger.len(), is_last);
                stabiliser.order *= &Order::from(1 + movers.len() as u64);
                if !is_last && !movers.is_empty() {
                    let mut orbits = Orbits::of(degree, &stabiliser.generators);
                    stabiliser.generators.extend(movers.into_iter().filter(|g| orbits.join(g)));
                }
                larger.push(Rung::new(set, stabiliser));
                Error::check_limit(
                    "the number of orbits",
                    larger.len() as u64,
                    MOST_LISTED_ORBITS,
                )?;
                let what = "the number of points in the tables for smaller sets";
                Error::check_limit(what, self.kept as u64, MOST_KEPT)?;
            }
        }
        self.rungs.push(larger);
        Ok(())
    }

    /// Makes the set at `index`, with `point` added, the representative of its orbit. Every other way
    /// to reach that orbit comes from leaving out a different point, and each is linked to it. Returns
    /// the set, and for each other point that its stabiliser can take to `point`, an element that does
    /// so.
    fn link(
        &mut self,
        index: usize,
        point: Point,
        target: usize,
        is_last: bool,
    ) -> (Vec<Point>, Vec<Images>) {
        let (size, degree) = (self.rungs.len() - 1, self.group.degree());
        self.rungs[size][index].links.insert(point, (target, None));
        let (mut set, mut movers) =
            ([&self.rungs[size][index].set[..], &[point]].concat(), Vec::new());
        for left_out in 0..size {
            let (mut points, mut g) = (set.clone(), identity(if is_last { 0 } else { degree }));
            points.swap(left_out, size);
            let found = self.trace(&mut points, &mut g);
            if (found, points[size]) == (index, point) {
                movers.push(g);
            } else {
                self.kept += g.len() + 16;
                let links = &mut self.rungs[size][found].links;
                links.entry(points[size]).or_insert_with(|| (target, Some(inverse(&g))));
            }
        }
        set.sort_unstable();
        (set, movers)
    }

    /// Moves all but the last of `points` onto their representative, whose index it returns, and the
    /// last point onto the leader of an orbit. `g` is multiplied by the element that does this.
    fn trace(&self, points: &mut [Point], g: &mut [Point]) -> usize {
        let mut index = 0;
        for (size, rungs) in self.rungs.iter().enumerate() {
            if let Some((_, tree)) = &rungs[index].orbits {
                tree.lead_home(points[size], g);
                tree.lead_home(points[size], points);
            }
            if size + 1 < points.len() {
                let (target, by) = &rungs[index].links[&points[size]];
                by.iter().for_each(|by| {
                    [&mut *points, &mut *g].into_iter().for_each(|it| apply(it, by))
                });
                index = *target;
            }
        }
        index
    }
}
