//! An ordered partition of the vertices, whose cells are split as a search descends and restored as it
//! returns.
//!
//! The vertices are the points, followed by one vertex for each set in the diagram. They are kept in
//! one array in which each cell is a range of *places*. A split gives each vertex a *key*, and sorts
//! its cell by those keys. Every split is recorded in a trace, so that two branches can be compared.

use super::graph::Adjacency;
use super::plain::{identity, mix};
use crate::Point;

/// Hashes of the splits on the first branch of a search. A branch that leads to a solution must make
/// the same splits, so a branch is abandoned at its first difference.
#[derive(Default)]
pub(super) struct Trace {
    events: Vec<u64>,
    /// How far the present branch has come.
    pub at: usize,
    pub is_recording: bool,
}

impl Trace {
    pub fn recording() -> Self {
        Self { is_recording: true, ..Self::default() }
    }

    /// Records an event on the first branch, or compares it with that record on any other. Returns
    /// whether the branch may still lead to a solution.
    #[inline]
    pub fn note(&mut self, event: u64) -> bool {
        if self.is_recording {
            self.events.push(event);
        }
        self.at += 1;
        self.events.get(self.at - 1) == Some(&event)
    }
}

/// A state to which cells can be restored.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    splits: usize,
    fixed: usize,
}

/// A cell is a range of places, and is known by the first of them. The points come before the sets.
pub(super) struct Cells {
    points: usize,
    /// The vertex in each place.
    order: Vec<u32>,
    places: Vec<u32>,
    cells: Vec<u32>,
    /// For each cell, the place after it.
    ends: Vec<u32>,
    fixed: Vec<Point>,
    /// Each cell that was split, and the range of places that left it.
    splits: Vec<[u32; 3]>,
    /// The cells whose neighbours are still to be counted.
    pending: Vec<u32>,
    is_pending: Vec<bool>,
    /// The key of each vertex for the next split. Vertices with a nonzero key are moved to the end of
    /// their cell.
    keys: Vec<u64>,
    touched_counts: Vec<u32>,
    touched_cells: Vec<u32>,
    splitter: Vec<u32>,
    /// About how many operations have been spent.
    pub work: usize,
}

impl Cells {
    pub fn new(graph: &Adjacency) -> Self {
        let (points, vertices) = (graph.points, graph.vertices());
        let mut cells = Self {
            points,
            order: identity(vertices),
            places: identity(vertices),
            cells: (0..vertices).map(|it| if it < points { 0 } else { points as u32 }).collect(),
            ends: vec![vertices as u32; vertices],
            fixed: Vec::from_iter((points == 1).then_some(0)),
            splits: Vec::new(),
            pending: Vec::new(),
            is_pending: vec![false; vertices],
            keys: vec![0; vertices],
            touched_counts: vec![0; vertices],
            touched_cells: Vec::new(),
            splitter: Vec::new(),
            work: vertices,
        };
        if points > 0 {
            cells.ends[0] = points as u32;
        }
        [0, points].into_iter().filter(|&it| it < vertices).for_each(|it| cells.defer(it as u32));
        cells
    }

    #[inline]
    pub fn cell_of(&self, vertex: u32) -> u32 {
        self.cells[vertex as usize]
    }

    #[inline]
    pub fn members(&self, cell: u32) -> &[u32] {
        &self.order[cell as usize..self.ends[cell as usize] as usize]
    }

    /// The point in each place.
    pub fn points(&self) -> &[Point] {
        &self.order[..self.points]
    }

    pub fn fixed(&self) -> &[Point] {
        &self.fixed
    }

    /// Whether every point is alone in its cell.
    pub fn is_discrete(&self) -> bool {
        self.fixed.len() == self.points
    }

    /// The cells of points, from the given one on.
    pub fn iter_from(&self, cell: u32) -> impl Iterator<Item = u32> {
        let is_of_points = |cell: &u32| (*cell as usize) < self.points;
        let next = move |&cell: &u32| Some(self.ends[cell as usize]).filter(is_of_points);
        std::iter::successors(Some(cell).filter(is_of_points), next)
    }

    pub fn mark(&self) -> Mark {
        Mark { splits: self.splits.len(), fixed: self.fixed.len() }
    }

    pub fn has_split_since(&self, mark: Mark) -> bool {
        self.splits.len() > mark.splits
    }

    pub fn restore(&mut self, mark: Mark) {
        for [cell, start, end] in self.splits.drain(mark.splits..).rev() {
            let left = &self.order[start as usize..end as usize];
            left.iter().for_each(|&vertex| self.cells[vertex as usize] = cell);
            self.ends[cell as usize] = end;
        }
        self.fixed.truncate(mark.fixed);
        self.pending.drain(..).for_each(|cell| self.is_pending[cell as usize] = false);
    }

    fn defer(&mut self, cell: u32) {
        if !std::mem::replace(&mut self.is_pending[cell as usize], true) {
            self.pending.push(cell);
        }
    }

    /// Adds to the key of a vertex, which must not become zero again.
    #[inline(always)]
    fn touch(&mut self, vertex: u32, weight: u64) {
        if self.keys[vertex as usize] == 0 {
            let cell = self.cell_of(vertex) as usize;
            if self.touched_counts[cell] == 0 {
                self.touched_cells.push(cell as u32);
            }
            self.touched_counts[cell] += 1;
            let (from, to) =
                (self.places[vertex as usize], self.ends[cell] - self.touched_counts[cell]);
            let other = std::mem::replace(&mut self.order[to as usize], vertex);
            (self.order[from as usize], self.places[other as usize]) = (other, from);
            self.places[vertex as usize] = to;
        }
        self.keys[vertex as usize] += weight;
    }

    /// Splits cells by a key for each of some points. All others have the key 0, which costs nothing.
    pub fn split_by(
        &mut self,
        keys: impl Iterator<Item = (Point, u64)>,
        trace: &mut Trace,
    ) -> bool {
        keys.filter(|&(_, key)| key != 0).for_each(|(point, key)| self.touch(point, key));
        self.split_touched(trace)
    }

    fn split_touched(&mut self, trace: &mut Trace) -> bool {
        let (mut touched, mut unsplit) = (std::mem::take(&mut self.touched_cells), 0u64);
        // In most cells every vertex has the same key. Those cells do not split, and are hashed in a
        // way that does not depend on their order, so nothing about them needs sorting.
        touched.retain(|&cell| {
            let Self { order, keys, ends, touched_counts, .. } = self;
            let members = &order[cell as usize..ends[cell as usize] as usize];
            let key = keys[members[0] as usize];
            let splits = key == 0 || members.iter().any(|&it| keys[it as usize] != key);
            if !splits {
                unsplit = unsplit.wrapping_add(mix(key ^ u64::from(cell) << 32));
                members.iter().for_each(|&vertex| keys[vertex as usize] = 0);
                touched_counts[cell as usize] = 0;
            }
            splits
        });
        touched.sort_unstable();
        let mut agrees = trace.note(unsplit.wrapping_add(touched.len() as u64));
        for cell in touched.drain(..) {
            let end = self.ends[cell as usize];
            let start = end - std::mem::take(&mut self.touched_counts[cell as usize]);
            agrees = agrees && trace.note(self.split(cell, start));
            let keyed = &self.order[start as usize..end as usize];
            keyed.iter().for_each(|&vertex| self.keys[vertex as usize] = 0);
        }
        self.touched_cells = touched;
        agrees
    }

    /// Splits a cell whose keys begin at `start`, and returns a hash of the parts.
    fn split(&mut self, cell: u32, start: u32) -> u64 {
        let (end, keys) = (self.ends[cell as usize], &self.keys);
        let keyed = &mut self.order[start as usize..end as usize];
        keyed.sort_unstable_by_key(|&vertex| keys[vertex as usize]);
        self.work += 8 * keyed.len();
        let (mut part, mut hash) = (cell, u64::from(cell));
        let (mut key, mut largest) = (keys[self.order[cell as usize] as usize], (0, cell));
        for place in start..=end {
            let vertex = (place < end).then(|| self.order[place as usize] as usize);
            if vertex.is_none_or(|vertex| self.keys[vertex] != key) {
                self.ends[part as usize] = place;
                hash = mix(hash ^ key).wrapping_add(place.into());
                largest = largest.max((place - part, part));
                if place - part == 1 && (part as usize) < self.points {
                    self.fixed.push(self.order[part as usize]);
                }
                (part, key) = (place, vertex.map_or(0, |vertex| self.keys[vertex]));
            }
            if let Some(vertex) = vertex {
                (self.places[vertex], self.cells[vertex]) = (place, part);
            }
        }
        self.splits.push([cell, self.ends[cell as usize], end]);
        // The largest part need not be queued, since the counts of arcs to it follow from those to the
        // other parts and to the whole cell (Hopcroft).
        let (spared, mut part) = ((!self.is_pending[cell as usize]).then_some(largest.1), cell);
        while part < end {
            if Some(part) != spared {
                self.defer(part);
            }
            part = self.ends[part as usize];
        }
        hash
    }

    /// Refines the partition until it is equitable: all vertices of a cell have equally many arcs of
    /// each kind to each cell. Returns whether the splits agree with the trace.
    pub fn equalise(&mut self, graph: &Adjacency, trace: &mut Trace) -> bool {
        let (mut splitter, mut agrees) = (std::mem::take(&mut self.splitter), true);
        while let Some(cell) = self.pending.pop() {
            self.is_pending[cell as usize] = false;
            if !agrees || self.is_discrete() || graph.size() == graph.vertices() {
                continue;
            }
            splitter.clear();
            splitter.extend_from_slice(self.members(cell));
            for &vertex in &splitter {
                let arcs = graph.arcs_from(vertex);
                arcs.iter().for_each(|arc| self.touch(arc.head, arc.weight()));
                self.work += 2 + 4 * arcs.len();
            }
            agrees = self.touched_cells.is_empty() || self.split_touched(trace);
        }
        self.splitter = splitter;
        agrees
    }
}
