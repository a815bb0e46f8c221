//! Orbits that are images of the longest one, and so add nothing to the group.
//!
//! If a map from the longest orbit onto another commutes with the group, the action on the first
//! determines the action on the second. The second orbit can then be dropped, and restored from the
//! map.

use crate::permutation::action::Partition;
use crate::permutation::action::elements::complement;
use crate::permutation::chain::Tree;
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result};

/// The maps together hold at most this many times the degree in points, and so take no more memory than
/// 16 permutations.
const MOST_COPIES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Covering {
    /// The points that are kept, with the longest orbit first.
    kept: Vec<Point>,
    places: Vec<u32>,
    /// For each orbit that is dropped, the image in it of each point of the longest.
    maps: Vec<Vec<Point>>,
}

impl Covering {
    /// A map that commutes with the group takes a point to one that its stabiliser fixes. Such points
    /// are guessed from a sample, and the maps are checked.
    pub fn find<P: PermutationBackend>(
        backend: &P,
        generators: &[P::Element],
        orbits: &Partition,
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let degree = backend.degree();
        let longest = orbits.blocks().max_by_key(|orbit| orbit.len()).unwrap_or_default();
        let may_be_image = |it: &&[Point]| it[0] != longest[0] && longest.len() % it.len() == 0;
        let others: Vec<_> = orbits.blocks().filter(may_be_image).collect();
        if others.is_empty() || MOST_COPIES * longest.len() < degree {
            return Ok(None);
        }
        let tree = Tree::of_group(backend, generators, longest[0], run)?;
        let sample = tree.sample_stabiliser(backend, 0, run)?;
        let mut places = vec![0; degree];
        tree.orbit().iter().zip(0..).for_each(|(&point, place)| places[point as usize] = place);
        let on_places =
            |g| Vec::from_iter(tree.orbit().iter().map(|&x| places[backend.image(g, x) as usize]));
        let moves: Vec<_> = generators.iter().map(|g| (g, on_places(g))).collect();
        let map_to = |orbit: &&[Point]| {
            let is_fixed =
                |&&point: &&Point| sample.iter().all(|g| backend.image(g, point) == point);
            let mut map = vec![*orbit.iter().find(is_fixed)?];
            for (points, to_root, from_root) in tree.branches() {
                for &point in points {
                    let parent = places[backend.image(to_root, point) as usize];
                    map.push(backend.image(from_root, map[parent as usize]));
                }
            }
            let commutes = |(g, moved): &(_, Vec<u32>)| {
                map.iter()
                    .zip(moved)
                    .all(|(&x, &place)| backend.image(*g, x) == map[place as usize])
            };
            moves.iter().all(commutes).then_some(map)
        };
        let maps: Vec<_> =
            others.iter().filter_map(map_to).take(MOST_COPIES * degree / longest.len()).collect();
        let taken = tree.orbit().iter().chain(maps.iter().flatten()).copied();
        let kept = [tree.orbit(), &complement(degree, taken)].concat();
        kept.iter().zip(0..).for_each(|(&point, place)| places[point as usize] = place);
        Ok((!maps.is_empty()).then_some(Self { kept, places, maps }))
    }

    pub fn degree(&self) -> usize {
        self.places.len()
    }

    pub fn small_degree(&self) -> usize {
        self.kept.len()
    }

    /// What `image` does to the points that are kept, if it keeps them.
    pub fn shrink(&self, image: impl Fn(Point) -> Point) -> Option<Vec<Point>> {
        let place = |image: Point| {
            Some(self.places[image as usize]).filter(|&i| self.kept[i as usize] == image)
        };
        self.kept.iter().map(|&point| place(image(point))).collect()
    }

    /// The images of all points, under a member of the group on those that are kept.
    pub fn enlarge(&self, small: &[Point]) -> Vec<Point> {
        let mut images = vec![0; self.degree()];
        for map in self.maps.iter().chain([&self.kept]) {
            map.iter()
                .zip(small)
                .for_each(|(&point, &place)| images[point as usize] = map[place as usize]);
        }
        images
    }
}
