//! Cycle types by interleaved walks.
//!
//! Following one cycle waits for memory at every step. So some points are marked, and many segments
//! between marked points are walked at once. The segments then join up into cycles, and a bitmap of
//! the points seen leads to the short cycles that hold no mark.

use std::collections::BTreeMap;

use groupsift::{CycleTally, Point, Scratch};

use super::{Images, PointWidth, UNCACHED, prefetch};

/// The most walks that run at once. There must be enough to hide the latency of memory, while their
/// state stays in the first-level cache.
const WALKS: usize = 128;
/// Below this degree the table is in the first-level cache and one walk is as fast.
const LEAST_INTERLEAVED: usize = 1 << 13;

/// One marked point in each run of 2^shift, at an offset that varies from run to run so that
/// cycles with a regular stride meet marks too.
#[derive(Clone, Copy)]
struct Marks {
    shift: u32,
}

impl Marks {
    fn for_degree(degree: usize) -> Self {
        // The end of a segment costs a mispredicted branch, and the last segments run alone.
        Self { shift: degree.ilog2() / 2 }
    }

    fn point(self, segment: usize) -> Point {
        (segment << self.shift | segment & ((1 << self.shift) - 1)) as Point
    }

    #[inline(always)]
    fn contains(self, point: Point) -> bool {
        (point ^ point >> self.shift) & ((1 << self.shift) - 1) == 0
    }
}

impl<T: PointWidth> Images<T> {
    pub(crate) fn count_cycles(
        &self,
        degree: usize,
        tally: &mut CycleTally,
        scratch: &mut Scratch,
    ) {
        let (table, words) = (&self.entries[..], self.entries.len().div_ceil(64));
        let image = |point: Point| table[point as usize].into();
        if degree < LEAST_INTERLEAVED {
            return tally.walk_unseen_cycles(degree, scratch.zeroed(words), image);
        }
        let marks = Marks::for_degree(degree);
        // The last, partial run may lack its mark; then no walk can meet it either.
        let runs = degree >> marks.shift;
        let count = runs + usize::from((marks.point(runs) as usize) < degree);
        let walkers = walker_count(degree);
        let (segments, seen) = scratch.zeroed(count + walkers * words).split_at_mut(count);
        self.share_segments(marks, 0, segments, seen);
        let unseen = degree - join_segments(marks, segments, tally);
        if unseen < LEAST_INTERLEAVED {
            tally.walk_unseen_cycles(degree, &mut seen[..words], image);
        } else {
            walk_short_cycles(&table[..degree], &mut seen[..words], tally);
        }
    }

    /// Gives each bitmap in `seen` a share of the segments, and unites the bitmaps in the first.
    fn share_segments(&self, marks: Marks, first: usize, segments: &mut [u64], seen: &mut [u64]) {
        #[cfg(feature = "threads")]
        if let words = self.entries.len().div_ceil(64)
            && seen.len() > words
        {
            let (low, high) = segments.split_at_mut(segments.len() / 2);
            let (low_seen, high_seen) = seen.split_at_mut(seen.len() / 2);
            let middle = first + low.len();
            rayon::join(
                || self.share_segments(marks, first, low, low_seen),
                || self.share_segments(marks, middle, high, high_seen),
            );
            return low_seen[..words].iter_mut().zip(&*high_seen).for_each(|(a, b)| *a |= b);
        }
        self.walk_segments(marks, first, segments, seen);
    }

    /// Records each segment, from number `first` on, as its length and the segment that follows.
    fn walk_segments(&self, marks: Marks, first: usize, segments: &mut [u64], seen: &mut [u64]) {
        let table = &self.entries[..];
        assert!(seen.len() * 64 >= table.len());
        assert!((marks.point(first + segments.len() - 1) as usize) < table.len());
        let mut active = lanes(table.len()).min(segments.len());
        let mut next_segment = active;
        let mut points: [Point; WALKS] = std::array::from_fn(|lane| marks.point(first + lane));
        let mut started: [(usize, u64); WALKS] = std::array::from_fn(|lane| (lane, 0));
        // The bound on rounds only matters for a table that is no permutation.
        for round in 1..=table.len() as u64 {
            for lane in (0..active).rev() {
                let point = points[lane % WALKS] as usize;
                // SAFETY: a point is a mark, checked above, or an entry of the table.
                let image: Point = unsafe {
                    *seen.get_unchecked_mut(point / 64) |= 1 << (point % 64);
                    (*table.get_unchecked(point)).into()
                };
                prefetch(table.as_ptr().wrapping_add(image as usize));
                points[lane % WALKS] = image;
                if marks.contains(image) {
                    let (segment, since) = started[lane];
                    segments[segment] = (round - since) << 32 | u64::from(image >> marks.shift);
                    if next_segment < segments.len() {
                        points[lane] = marks.point(first + next_segment);
                        started[lane] = (next_segment, round);
                        next_segment += 1;
                    } else {
                        active -= 1;
                        (points[lane], started[lane]) = (points[active], started[active]);
                    }
                }
            }
            if active == 0 {
                return;
            }
        }
    }
}

/// Enough walks to hide the latency of wherever the table lies.
fn lanes(degree: usize) -> usize {
    if degree < UNCACHED { WALKS / 4 } else { WALKS }
}

/// A power of two, so that halving shares the bitmaps out evenly.
fn walker_count(degree: usize) -> usize {
    #[cfg(feature = "threads")]
    if super::worth_threads(degree) {
        return rayon::current_num_threads().next_power_of_two().min(8);
    }
    let _ = degree;
    1
}

/// Tallies the cycles that the segments form, and returns how many points they hold.
fn join_segments(marks: Marks, segments: &mut [u64], tally: &mut CycleTally) -> usize {
    let mut total = 0;
    for start in 0..segments.len() {
        let (mut segment, mut length) = (start, 0);
        while segments[segment] != 0 {
            let record = std::mem::take(&mut segments[segment]);
            (segment, length) = (record as u32 as usize, length + (record >> 32));
        }
        if length > 0 {
            tally.add_cycle(marks.point(start), length);
            total += length as usize;
        }
    }
    total
}

/// Walks many cycles at once from points not yet seen. A walk ends at a point that has been seen,
/// which can only be where one began: nearly always itself, since these cycles are short.
fn walk_short_cycles<T: PointWidth>(table: &[T], seen: &mut [u64], tally: &mut CycleTally) {
    struct Walk {
        start: usize,
        point: usize,
        length: u64,
    }
    let mut word = 0;
    let mut begin = |seen: &mut [u64]| {
        word += seen[word..].iter().position(|&bits| bits != u64::MAX)?;
        let start =
            Some(64 * word + seen[word].trailing_ones() as usize).filter(|&x| x < table.len())?;
        seen[word] |= 1 << (start % 64);
        Some(Walk { start, point: start, length: 0 })
    };
    let mut walks = [const { None }; WALKS];
    let walks = &mut walks[..lanes(table.len())];
    walks.fill_with(|| begin(seen));
    let mut active = walks.iter().flatten().count();
    // The walks that ran into another: by their start, where they ended and their length.
    let mut pieces = BTreeMap::new();
    while active > 0 {
        for lane in &mut *walks {
            let Some(walk) = lane else { continue };
            let image = table[walk.point].into() as usize;
            let (bits, bit) = (&mut seen[image / 64], 1 << (image % 64));
            (walk.point, walk.length) = (image, walk.length + 1);
            if *bits & bit == 0 {
                *bits |= bit;
                prefetch(table.as_ptr().wrapping_add(image));
                continue;
            }
            if image == walk.start {
                tally.add_cycle(image as Point, walk.length);
            } else {
                pieces.insert(walk.start, (image, walk.length));
            }
            *lane = begin(seen);
            active -= usize::from(lane.is_none());
        }
    }
    while let Some((_, (mut end, mut length))) = pieces.pop_first() {
        while let Some((next, more)) = pieces.remove(&end) {
            (end, length) = (next, length + more);
        }
        tally.add_cycle(end as Point, length);
    }
}
