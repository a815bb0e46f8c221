use groupsift::{CombinatorialObject, Point, Result, check_images};

/// About how many arcs can be checked in turn for the cost of looking up one moved point by binary
/// search. It is an estimate, and only chooses between two exact tests.
const SEARCH_COST: usize = 8;

/// A graph, digraph or arc-coloured digraph. Loops are allowed, and a repeated arc counts once.
///
/// Its circulant form is its connection set: the sorted pairs (s, colour) with such an arc from
/// each residue i to i + s. Plain edges and arcs have colour 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Digraph {
    /// (head, colour), sorted by tail first.
    arcs: Vec<(Point, u32)>,
    /// Where the arcs of each tail start, and where the last end.
    starts: Vec<usize>,
}

impl Digraph {
    /// The graph with these edges, each of which stands for two arcs.
    ///
    /// # Errors
    /// If a point is out of range.
    pub fn undirected(
        points: usize,
        edges: impl IntoIterator<Item = (Point, Point)>,
    ) -> Result<Self> {
        let edges: Vec<_> = edges.into_iter().collect();
        Self::gather(points, edges.iter().flat_map(|&(a, b)| [(a, b, 0), (b, a, 0)]))
    }

    /// The digraph with these arcs (tail, head).
    ///
    /// # Errors
    /// If a point is out of range.
    pub fn directed(points: usize, arcs: impl IntoIterator<Item = (Point, Point)>) -> Result<Self> {
        let arcs: Vec<_> = arcs.into_iter().collect();
        Self::gather(points, arcs.iter().map(|&(tail, head)| (tail, head, 0)))
    }

    /// The digraph with these arcs (tail, head, colour). Automorphisms keep each colour.
    ///
    /// # Errors
    /// If a point is out of range.
    pub fn coloured(
        points: usize,
        arcs: impl IntoIterator<Item = (Point, Point, u32)>,
    ) -> Result<Self> {
        let arcs: Vec<_> = arcs.into_iter().collect();
        Self::gather(points, arcs.iter().copied())
    }

    /// Sorts by counting, since a dense graph may have hundreds of millions of arcs.
    fn gather(
        points: usize,
        given: impl Iterator<Item = (Point, Point, u32)> + Clone,
    ) -> Result<Self> {
        super::check_points(points, given.clone().map(|(tail, head, _)| tail.max(head)))?;
        let mut next = vec![0; points + 1];
        given.clone().for_each(|(tail, ..)| next[tail as usize + 1] += 1);
        (0..points).for_each(|tail| next[tail + 1] += next[tail]);
        let mut arcs = vec![(0, 0); next[points]];
        given.for_each(|(tail, head, colour)| {
            arcs[next[tail as usize]] = (head, colour);
            next[tail as usize] += 1;
        });
        let (mut starts, mut start, mut kept) = (vec![0], 0, 0);
        for &end in &next[..points] {
            arcs[start..end].sort_unstable_by_key(|&(head, colour)| {
                u64::from(head) << u32::BITS | u64::from(colour)
            });
            let first_kept = kept;
            for place in start..end {
                if kept == first_kept || arcs[place] != arcs[kept - 1] {
                    arcs[kept] = arcs[place];
                    kept += 1;
                }
            }
            starts.push(kept);
            start = end;
        }
        arcs.truncate(kept);
        Ok(Self { arcs, starts })
    }

    fn from_rows(rows: impl Iterator<Item: Iterator<Item = (Point, u32)>>) -> Self {
        let (mut arcs, mut starts) = (Vec::new(), vec![0]);
        for row in rows {
            arcs.extend(row);
            starts.push(arcs.len());
        }
        Self { arcs, starts }
    }

    /// The digraph on some points, which are in ascending order, and are numbered in it.
    pub(super) fn induced(&self, points: &[Point]) -> Self {
        let (first, last) = (points[0], points[points.len() - 1]);
        Self::from_rows(points.iter().map(|&tail| {
            let arcs = self.arcs_from(tail);
            let arcs = &arcs[arcs.partition_point(|arc| arc.0 < first)..];
            let mut place = 0;
            arcs.iter().take_while(|arc| arc.0 <= last).filter_map(move |&(head, colour)| {
                // Heads ascend too, and in a dense graph the next point is the one to reach.
                if points[place] < head {
                    place += 1;
                }
                if points[place] < head {
                    place += points[place..].partition_point(|&point| point < head);
                }
                (points[place] == head).then_some((place as Point, colour))
            })
        }))
    }

    pub(super) fn without_loops(&self) -> Self {
        let row = |tail| self.arcs_from(tail).iter().copied().filter(move |arc| arc.0 != tail);
        Self::from_rows((0..self.points() as Point).map(row))
    }

    /// Whether all points have equally many arcs leaving them, as they do in a circulant.
    pub fn is_regular(&self) -> bool {
        self.starts.windows(2).all(|pair| pair[1] - pair[0] == self.starts[1])
    }

    /// The pairs (head, colour) of the arcs from `tail`, in ascending order.
    pub fn arcs_from(&self, tail: Point) -> &[(Point, u32)] {
        &self.arcs[self.starts[tail as usize]..self.starts[tail as usize + 1]]
    }
}

impl CombinatorialObject for Digraph {
    type Form = Vec<(Point, u32)>;

    fn points(&self) -> usize {
        self.starts.len() - 1
    }

    fn is_automorphism(&self, images: &[Point]) -> bool {
        if check_images(self.points(), images).is_err() {
            return false;
        }
        let moved: Vec<Point> = (0..)
            .zip(images)
            .filter(|&(point, &image)| point != image)
            .map(|pair| pair.0)
            .collect();
        let mut first_place = vec![0; images.len()];
        (0..).zip(images).all(|(tail, &image)| {
            let arcs = self.arcs_from(tail);
            // Most generators of a large group move few points, and only arcs to those can change.
            if tail == image && moved.len() < arcs.len() / SEARCH_COST {
                let colours = |head: Point| {
                    let from = arcs.partition_point(|arc| arc.0 < head);
                    arcs[from..].iter().take_while(move |arc| arc.0 == head).map(|arc| arc.1)
                };
                return moved.iter().all(|&head| colours(head).eq(colours(images[head as usize])));
            }
            let targets = self.arcs_from(image);
            for (place, &(head, _)) in targets.iter().enumerate().rev() {
                first_place[head as usize] = place;
            }
            // A place left from another row is harmless, since the head there is compared.
            let has_image = |&(head, colour): &(Point, u32)| {
                let head = images[head as usize];
                let rest = targets.iter().skip(first_place[head as usize]);
                rest.take_while(|arc| arc.0 == head).any(|arc| arc.1 == colour)
            };
            arcs.len() == targets.len() && arcs.iter().all(has_image)
        })
    }

    fn circulant_form(&self, origin: Point, residue: &dyn Fn(Point) -> Point) -> Self::Form {
        let mut form: Vec<_> =
            self.arcs_from(origin).iter().map(|&(head, colour)| (residue(head), colour)).collect();
        form.sort_unstable();
        form
    }
}
