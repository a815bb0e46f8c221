//! A table of images, with the invariant that lets kernels skip bounds checks.

use std::fmt::Debug;
use std::hash::Hash;

use groupsift::Point;

use super::{LOOKAHEAD, UNCACHED, prefetch};

mod sealed {
    pub trait Sealed: Copy {
        /// Tables are padded with fixed points to a multiple of this, so vectors need no tail loop.
        const PADDING: usize;
        fn narrow(point: u32) -> Self;
        fn narrow_all(points: Vec<u32>) -> Vec<Self> {
            points.into_iter().map(Self::narrow).collect()
        }
    }
}

/// An integer type that stores points: `u8`, `u16` or `u32`.
pub trait PointWidth: sealed::Sealed + Into<Point> + Eq + Hash + Debug + Send + Sync {
    /// The largest degree at this width.
    const MAX_DEGREE: usize;
}

impl sealed::Sealed for u8 {
    const PADDING: usize = 64;
    fn narrow(point: u32) -> Self {
        point as u8
    }
}

impl sealed::Sealed for u16 {
    const PADDING: usize = 1;
    fn narrow(point: u32) -> Self {
        point as u16
    }
}

impl sealed::Sealed for u32 {
    const PADDING: usize = 1;
    fn narrow(point: u32) -> Self {
        point
    }
    fn narrow_all(points: Vec<u32>) -> Vec<Self> {
        points
    }
}

impl PointWidth for u8 {
    const MAX_DEGREE: usize = 1 << 8;
}

impl PointWidth for u16 {
    const MAX_DEGREE: usize = 1 << 16;
}

impl PointWidth for u32 {
    const MAX_DEGREE: usize = 1 << 28;
}

/// An element of a [`Dense`](crate::permutation::Dense) backend: the image of every point.
/// It prints as cycles that count from 1.
// Invariant: each entry is below the length, and the length is a multiple of `T::PADDING`.
#[derive(PartialEq, Eq, Hash)]
pub struct Images<T> {
    pub(super) entries: Vec<T>,
    pub(super) degree: usize,
}

impl<T> Images<T> {
    /// The number of points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The image of each point.
    pub fn as_slice(&self) -> &[T] {
        &self.entries[..self.degree]
    }
}

impl<T: PointWidth> Images<T> {
    pub(crate) fn identity(degree: usize) -> Self {
        let len = degree.next_multiple_of(T::PADDING);
        let mut entries = allocate(len);
        entries.extend((0..len as Point).map(T::narrow));
        Self { entries, degree }
    }

    pub(crate) fn new(mut images: Vec<Point>) -> Self {
        let degree = images.len() as Point;
        let largest = images.iter().fold(0, |largest, &point| point.max(largest));
        assert!(largest < degree.max(1), "image {largest} is out of range for degree {degree}");
        images.extend(degree..degree.next_multiple_of(T::PADDING as Point));
        // A large table moves to huge pages, which soon repays the copy.
        let table = Self { entries: T::narrow_all(images), degree: degree as usize };
        if size_of_val(table.entries()) >= MOVED_TO_HUGE_PAGES { table.clone() } else { table }
    }

    /// The images, followed by any padding.
    pub(crate) fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn inverse(&self) -> Self {
        let mut inverse = allocate(self.entries.len());
        inverse.resize(self.entries.len(), T::narrow(0));
        for (point, &image) in self.entries.iter().enumerate() {
            if self.entries.len() >= UNCACHED
                && let Some(&later) = self.entries.get(point + LOOKAHEAD)
            {
                prefetch(inverse.as_ptr().wrapping_add(later.into() as usize));
            }
            inverse[image.into() as usize] = T::narrow(point as Point);
        }
        Self { entries: inverse, degree: self.degree }
    }
}

impl<T: Copy> Clone for Images<T> {
    fn clone(&self) -> Self {
        let mut entries = allocate(self.entries.len());
        entries.extend_from_slice(&self.entries);
        Self { entries, degree: self.degree }
    }

    fn clone_from(&mut self, source: &Self) {
        self.entries.clone_from(&source.entries);
        self.degree = source.degree;
    }
}

/// The bytes in a huge page of Linux on x86-64.
const HUGE_PAGE: usize = 2 << 20;
/// More bytes than a second-level TLB of a few thousand entries covers with small pages.
const MOVED_TO_HUGE_PAGES: usize = 16 << 20;

/// Room for `len` entries. Random access to a large table misses the TLB unless it has huge pages.
pub(super) fn allocate<T>(len: usize) -> Vec<T> {
    let mut entries: Vec<T> = Vec::with_capacity(len);
    if cfg!(target_os = "linux") && len * size_of::<T>() >= HUGE_PAGE {
        advise_huge_pages(entries.as_mut_ptr().cast(), len * size_of::<T>());
    }
    entries
}

#[cfg(target_os = "linux")]
fn advise_huge_pages(start: *mut u8, bytes: usize) {
    let skipped = start.align_offset(HUGE_PAGE);
    if skipped < bytes {
        // SAFETY: the range lies inside one allocation, and this advice never changes its contents.
        unsafe { libc::madvise(start.add(skipped).cast(), bytes - skipped, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages(_: *mut u8, _: usize) {}
