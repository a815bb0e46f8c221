//! Products of permutations: looking one table up in another.

use groupsift::Point;

use super::table::allocate;
use super::{Images, LOOKAHEAD, PointWidth, UNCACHED, prefetch};
use crate::InstructionSet;

impl<T: PointWidth> Images<T> {
    pub(crate) fn then(&self, next: &Self) -> Self {
        let mut product = Self { entries: allocate(self.entries.len()), degree: self.degree };
        self.then_into(next, &mut product, InstructionSet::active());
        product
    }

    /// `set` must be one that the processor supports.
    pub(crate) fn then_into(&self, next: &Self, product: &mut Self, set: InstructionSet) {
        let len = self.entries.len();
        assert_eq!(len, next.entries.len(), "the permutations have different degrees");
        product.degree = self.degree;
        product.entries.clear();
        product.entries.reserve(len);
        // SAFETY: the entries of `self` index `next`, which is as long. All `len` entries of
        // `product` are written, with entries of `next`, before its length is set.
        unsafe {
            compose(self.entries.as_ptr(), &next.entries, product.entries.as_mut_ptr(), set);
            product.entries.set_len(len);
        }
    }

    pub(crate) fn map_points(&self, points: &mut [Point]) {
        #[cfg(feature = "threads")]
        if super::worth_threads(points.len()) {
            let (low, high) = points.split_at_mut(points.len() / 2);
            rayon::join(|| self.map_points(low), || self.map_points(high));
            return;
        }
        let table = self.entries();
        let fetch = |point: Point| prefetch(table.as_ptr().wrapping_add(point as usize));
        if table.len() < UNCACHED {
            return points.iter_mut().for_each(|point| *point = table[*point as usize].into());
        }
        points.iter().take(LOOKAHEAD).for_each(|&point| fetch(point));
        for i in 0..points.len() {
            points.get(i + LOOKAHEAD).into_iter().for_each(|&point| fetch(point));
            points[i] = table[points[i] as usize].into();
        }
    }

    pub(crate) fn then_assign(&mut self, next: &Self) {
        assert_eq!(
            self.entries.len(),
            next.entries.len(),
            "the permutations have different degrees"
        );
        let entries = self.entries.as_mut_ptr();
        // SAFETY: the entries of `self` index `next`, and are replaced by entries of `next`.
        unsafe { compose(entries, &next.entries, entries, InstructionSet::active()) }
    }
}

/// Sets `output[i] = table[input[i]]` for each i below the table's length.
///
/// # Safety
/// `table` and `input` are padded tables of one length, and `output` has room for as many entries.
/// `output` is `input` or does not overlap it. The processor supports `set`.
#[inline]
unsafe fn compose<T: PointWidth>(
    input: *const T,
    table: &[T],
    output: *mut T,
    set: InstructionSet,
) {
    #[cfg(target_arch = "x86_64")]
    if size_of::<T>() == 1 && set > InstructionSet::Portable {
        use super::shuffle::{avx2, avx512};
        let shuffle = if set == InstructionSet::Avx512 { avx512 } else { avx2 };
        // SAFETY: `T` is `u8`, whose tables have 64, 128, 192 or 256 entries.
        return unsafe { shuffle(input.cast(), table.as_ptr().cast(), output.cast(), table.len()) };
    }
    let _ = set;
    #[cfg(feature = "threads")]
    if super::worth_threads(table.len()) {
        // SAFETY: as the caller promises.
        return unsafe { look_up_in_parallel(Span { input, output, len: table.len() }, table) };
    }
    // SAFETY: as the caller promises.
    unsafe { look_up(Span { input, output, len: table.len() }, table) }
}

/// A run of entries to look up, and where their images go.
struct Span<T> {
    input: *const T,
    output: *mut T,
    len: usize,
}

// SAFETY: a span has sole use of its output, like a `&mut [T]`.
unsafe impl<T: Send + Sync> Send for Span<T> {}

#[cfg(feature = "threads")]
unsafe fn look_up_in_parallel<T: PointWidth>(span: Span<T>, table: &[T]) {
    /// The most entries that one thread looks up without splitting the work further. That takes tens of
    /// microseconds, which repays handing over a task.
    const LOOKUPS_PER_TASK: usize = 1 << 16;
    let Span { input, output, len } = span;
    let half = len / 2;
    // SAFETY: the halves are disjoint parts of the span.
    unsafe {
        if len <= LOOKUPS_PER_TASK {
            return look_up(span, table);
        }
        let low = Span { input, output, len: half };
        let high = Span { input: input.add(half), output: output.add(half), len: len - half };
        rayon::join(|| look_up_in_parallel(low, table), || look_up_in_parallel(high, table));
    }
}

#[inline]
unsafe fn look_up<T: PointWidth>(Span { input, output, len }: Span<T>, table: &[T]) {
    /// How many lookups are done in each turn of the loop. More would spread the cost of the loop
    /// further, but lengthen the code and the tail.
    const UNROLLED: usize = 8;
    // SAFETY: every offset is below `len`, and every entry of the input indexes the table.
    unsafe {
        let image = |i: usize| *table.get_unchecked(input.add(i).read().into() as usize);
        let whole = len - len % UNROLLED;
        let prefetched = if table.len() < UNCACHED { 0 } else { whole.saturating_sub(LOOKAHEAD) };
        for start in (0..whole).step_by(UNROLLED) {
            if size_of::<T>() > 2 && start < prefetched {
                for i in start + LOOKAHEAD..start + LOOKAHEAD + UNROLLED {
                    prefetch(table.as_ptr().add(input.add(i).read().into() as usize));
                }
            }
            let images: [T; UNROLLED] = std::array::from_fn(|i| image(start + i));
            output.add(start).cast::<[T; UNROLLED]>().write(images);
        }
        for i in whole..len {
            output.add(i).write(image(i));
        }
    }
}

#[cfg(test)]
mod tests {
    use groupsift::RandomSource;

    use super::*;
    use crate::random::Seeded;

    #[test]
    fn every_instruction_set_composes_bytes_at_every_degree() {
        let mut random = Seeded::new(1);
        for degree in 0..=256 {
            let (a, b) = (random.permutation(degree), random.permutation(degree));
            let expected = Images::<u8>::new(a.iter().map(|&x| b[x as usize]).collect());
            for set in InstructionSet::supported() {
                let mut product = Images::identity(0);
                Images::new(a.clone()).then_into(&Images::new(b.clone()), &mut product, set);
                assert_eq!(product, expected, "degree {degree} on {set:?}");
            }
        }
    }

    #[test]
    fn a_product_shared_among_threads_is_right() {
        let (mut random, degree) = (Seeded::new(2), 300_007);
        let (a, b) = (random.permutation(degree), random.permutation(degree));
        let expected = Images::<u32>::new(a.iter().map(|&x| b[x as usize]).collect());
        let (mut a, b) = (Images::new(a), Images::new(b));
        assert_eq!(a.then(&b), expected);
        a.then_assign(&b);
        assert_eq!(a, expected);
    }
}
