//! The vector operations that the kernels are written in.

use super::ByteMap;

/// An integer type, so that any bytes are a value.
pub(crate) trait Lane: Copy + Default {}
impl Lane for u8 {}
impl Lane for u16 {}
impl Lane for u32 {}
impl Lane for u64 {}

/// Proof that an instruction set is present, and its operations. A number in a name is the width
/// of a lane in bits. Zips, packs and look-ups work within each 128-bit part.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    const BYTES: usize;
    const REGISTERS: usize;
    /// Whether part of a vector is read as quickly as the whole.
    const HAS_MASKS: bool;
    /// Whether [`dot8`](Self::dot8) is one instruction.
    const HAS_DOT8: bool;

    /// # Safety
    /// A whole vector must be readable at `from`.
    unsafe fn read(self, from: *const u8) -> Self::Vector;
    /// Reads `wanted` bytes, at most a vector; the others are arbitrary.
    ///
    /// # Safety
    /// `readable` bytes, and no fewer than `wanted`, must be readable at `from`.
    unsafe fn read_part(self, from: *const u8, wanted: usize, readable: usize) -> Self::Vector;
    /// # Safety
    /// `len` bytes, at most a vector, must be writable at `to`.
    unsafe fn write_part(self, to: *mut u8, len: usize, value: Self::Vector);

    fn splat8(self, value: u8) -> Self::Vector;
    fn splat32(self, value: u32) -> Self::Vector;
    fn splat64(self, value: u64) -> Self::Vector;
    fn splat128(self, table: &[u8; 16]) -> Self::Vector;

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add8(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub8(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The unsigned minimum.
    fn min8(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low half of each product.
    fn multiply32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The unsigned product of the low halves of each 64-bit lane.
    fn multiply_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Entry `index` of the table, or 0 where the top bit of `index` is set.
    fn look_up(self, table: Self::Vector, index: Self::Vector) -> Self::Vector;
    /// Narrows signed lanes to unsigned ones of half the width, which undoes a zip with zero.
    fn pack16(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
    fn pack32(self, low: Self::Vector, high: Self::Vector) -> Self::Vector;
    fn zip8(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    fn zip16(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// Each 64-bit lane shifted by a constant number of bits.
    fn shift_down(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_up(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// In each 16-bit lane, the sum of the two products of its bytes, which must fit it.
    fn pair8(self, unsigned: Self::Vector, signed: Self::Vector) -> Self::Vector;
    /// Adds to each 32-bit lane the four products of its bytes, with no saturation.
    fn dot8(self, sum: Self::Vector, unsigned: Self::Vector, signed: Self::Vector) -> Self::Vector;
    /// Adds to each 32-bit lane the two signed products of its halves.
    fn dot16(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each signed 32-bit lane times `factor` in single precision, rounded to an integer.
    fn scale32(self, a: Self::Vector, factor: f32) -> Self::Vector;
    /// The carry-less products of the even and of the odd 64-bit lanes of a by a splat.
    fn carryless(self, a: Self::Vector, splat: Self::Vector) -> [Self::Vector; 2];
    /// Applies a map that is linear over GF(2) to each byte.
    fn map_bytes(self, a: Self::Vector, map: &ByteMap) -> Self::Vector;
    /// Gathers the lowest bit of each byte.
    fn low_bits(self, a: Self::Vector) -> u64;
    /// Spreads bits to bytes of 0 or 1.
    fn spread_bits(self, bits: u64) -> Self::Vector;

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat64(0)
    }

    /// The low and the high nibble of each byte.
    #[inline(always)]
    fn nibbles(self, a: Self::Vector) -> [Self::Vector; 2] {
        let mask = self.splat8(15);
        [self.and(a, mask), self.and(self.shift_down(a, 4), mask)]
    }

    /// Loads the start of a slice. Lanes past its end are arbitrary.
    #[inline(always)]
    fn load<T: Lane>(self, from: &[T]) -> Self::Vector {
        let len = size_of_val(from);
        // SAFETY: the slice holds `len` bytes.
        unsafe { self.read_part(from.as_ptr().cast(), len.min(Self::BYTES), len) }
    }

    /// Overwrites as much of the start of a slice as a vector covers.
    #[inline(always)]
    fn store<T: Lane>(self, to: &mut [T], value: Self::Vector) {
        let len = size_of_val(to).min(Self::BYTES);
        // SAFETY: the slice holds `len` bytes, and any bytes are a `Lane`.
        unsafe { self.write_part(to.as_mut_ptr().cast(), len, value) }
    }
}

/// Implements methods of [`Simd`] by intrinsics that take no pointer.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($($name:ident: $intrinsic:ident,)*) => {
        $(intrinsics! { fn $name(a: Self::Vector, b: Self::Vector) -> Self::Vector { $intrinsic(a, b) } })*
    };
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` proves that the instructions are present.
            unsafe { $body }
        }
    )*};
}
#[cfg(target_arch = "x86_64")]
pub(super) use intrinsics;
