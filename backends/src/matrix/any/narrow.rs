//! Between the wide entries and matrices of the run-time type and those of its backends.

use groupsift::Panels;

use super::{AnyMatrix, ByteMatrix, Storage};

/// Slices up to this length are narrowed on the stack. That spares them an allocation, but each has to
/// clear the whole buffer.
const SHORT: usize = 64;

pub(super) trait Narrow: Copy + Default + Into<u64> {
    fn of(wide: u64) -> Self;
}

pub(super) trait Stored: Sized {
    fn wrap(self) -> AnyMatrix;
    fn of(matrix: &AnyMatrix) -> &Self;
    fn of_mut(matrix: &mut AnyMatrix) -> &mut Self;
}

macro_rules! width {
    ($word:ty, $matrix:ty, $variant:ident) => {
        impl Narrow for $word {
            #[inline]
            fn of(wide: u64) -> Self {
                wide as Self
            }
        }

        impl Stored for $matrix {
            fn wrap(self) -> AnyMatrix {
                AnyMatrix(Storage::$variant(self))
            }

            fn of(matrix: &AnyMatrix) -> &Self {
                let Storage::$variant(stored) = &matrix.0 else {
                    panic!("it is over another field")
                };
                stored
            }

            fn of_mut(matrix: &mut AnyMatrix) -> &mut Self {
                let Storage::$variant(stored) = &mut matrix.0 else {
                    panic!("it is over another field")
                };
                stored
            }
        }
    };
}

width!(u8, ByteMatrix, Bytes);
width!(u32, Panels<u32>, Words);
width!(u64, Panels<u64>, Long);

#[inline]
pub(super) fn widen<N: Narrow>(narrow: N) -> u64 {
    narrow.into()
}

#[inline]
fn with_buffer<N: Narrow>(len: usize, work: impl FnOnce(&mut [N])) {
    let (mut short, mut long);
    work(if len <= SHORT {
        short = [N::default(); SHORT];
        &mut short[..len]
    } else {
        long = vec![N::default(); len];
        &mut long[..]
    });
}

/// Lends `work` a narrow copy of the slice.
#[inline]
pub(super) fn narrowed<N: Narrow>(wide: &[u64], work: impl FnOnce(&[N])) {
    with_buffer(wide.len(), |copy| {
        copy.iter_mut().zip(wide).for_each(|(to, &from)| *to = N::of(from));
        work(copy);
    });
}

/// [`narrowed`], and copies the result back.
#[inline]
pub(super) fn narrowed_mut<N: Narrow>(wide: &mut [u64], work: impl FnOnce(&mut [N])) {
    with_buffer(wide.len(), |copy| {
        copy.iter_mut().zip(&*wide).for_each(|(to, &from)| *to = N::of(from));
        work(copy);
        wide.iter_mut().zip(copy).for_each(|(to, from)| *to = widen(*from));
    });
}
