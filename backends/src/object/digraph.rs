use groupsift::{CombinatorialObject, Point, Result, check_images};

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
    pub fn undirected(
        points: usize,
        edges: impl IntoIterator<Item = (Point, Point)>,
    ) -> Result<Self> {
        Self::directed(points, edges.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]))
    }

    /// The digraph with these arcs (tail, head).
    pub fn directed(points: usize, arcs: impl IntoIterator<Item = (Point, Point)>) -> Result<Self> {
        Self::coloured(points, arcs.into_iter().map(|(tail, head)| (tail, head, 0)))
    }

    /// The digraph with these arcs (tail, head, colour). Automorphisms keep each colour.
    pub fn coloured(
        points: usize,
        arcs: impl IntoIterator<Item = (Point, Point, u32)>,
    ) -> Result<Self> {
        let mut arcs: Vec<_> = arcs.into_iter().collect();
        super::check_points(points, arcs.iter().map(|&(tail, head, _)| tail.max(head)))?;
        arcs.sort_unstable();
        arcs.dedup();
        let starts = (0..=points)
            .map(|point| arcs.partition_point(|arc| (arc.0 as usize) < point))
            .collect();
        Ok(Self {
            arcs: arcs.into_iter().map(|(_, head, colour)| (head, colour)).collect(),
            starts,
        })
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
        let mut renamed = Vec::new();
        (0..).zip(images).all(|(tail, &image)| {
            let arcs = self.arcs_from(tail);
            // Most generators of a large group move few points, and only arcs to those can change.
            if tail == image && moved.len() < arcs.len() / 8 {
                let colours = |head: Point| {
                    let from = arcs.partition_point(|arc| arc.0 < head);
                    arcs[from..].iter().take_while(move |arc| arc.0 == head).map(|arc| arc.1)
                };
                return moved.iter().all(|&head| colours(head).eq(colours(images[head as usize])));
            }
            renamed.clear();
            renamed.extend(arcs.iter().map(|&(head, colour)| (images[head as usize], colour)));
            renamed.sort_unstable();
            renamed == self.arcs_from(image)
        })
    }

    fn circulant_form(&self, origin: Point, residue: &dyn Fn(Point) -> Point) -> Self::Form {
        let mut form: Vec<_> =
            self.arcs_from(origin).iter().map(|&(head, colour)| (residue(head), colour)).collect();
        form.sort_unstable();
        form
    }
}
