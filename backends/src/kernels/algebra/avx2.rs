//! 256-bit vectors.

use std::arch::x86_64::*;

use super::simd::intrinsics;
use super::{ByteMap, Job, Simd};

#[derive(Clone, Copy)]
struct Avx2;

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub(super) fn run(job: impl Job) {
    job.vector(Avx2);
}

/// Copies fewer than 32 bytes as two overlapping pieces, since a call would spill every register.
///
/// # Safety
/// As for [`std::ptr::copy_nonoverlapping`].
#[inline(always)]
unsafe fn copy_short(from: *const u8, to: *mut u8, len: usize) {
    for piece in [16, 8, 4, 2, 1] {
        if len >= piece {
            // SAFETY: both pieces lie within the first `len` bytes.
            return unsafe {
                from.copy_to_nonoverlapping(to, piece);
                from.add(len - piece).copy_to_nonoverlapping(to.add(len - piece), piece);
            };
        }
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;
    const BYTES: usize = 32;
    const REGISTERS: usize = 16;
    const HAS_MASKS: bool = false;
    const HAS_DOT8: bool = false;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> __m256i {
        // SAFETY: the caller vouches for the memory.
        unsafe { _mm256_loadu_si256(from.cast()) }
    }

    #[inline(always)]
    unsafe fn read_part(self, from: *const u8, wanted: usize, readable: usize) -> __m256i {
        // SAFETY: a whole vector is read only if that much is readable, and else only what is wanted.
        unsafe {
            if readable >= Self::BYTES {
                return self.read(from);
            }
            let mut buffer = [0; Self::BYTES];
            copy_short(from, buffer.as_mut_ptr(), wanted);
            self.read(buffer.as_ptr())
        }
    }

    #[inline(always)]
    unsafe fn write_part(self, to: *mut u8, len: usize, value: __m256i) {
        // SAFETY: either way, exactly `len` bytes are written.
        unsafe {
            match len {
                Self::BYTES => _mm256_storeu_si256(to.cast(), value),
                _ => copy_short((&raw const value).cast(), to, len),
            }
        }
    }

    intrinsics! {
        and: _mm256_and_si256,
        xor: _mm256_xor_si256,
        add8: _mm256_add_epi8,
        add16: _mm256_add_epi16,
        add32: _mm256_add_epi32,
        add64: _mm256_add_epi64,
        sub8: _mm256_sub_epi8,
        sub32: _mm256_sub_epi32,
        sub64: _mm256_sub_epi64,
        min8: _mm256_min_epu8,
        min32: _mm256_min_epu32,
        multiply32: _mm256_mullo_epi32,
        multiply_wide: _mm256_mul_epu32,
        pair8: _mm256_maddubs_epi16,
        look_up: _mm256_shuffle_epi8,
        pack16: _mm256_packus_epi16,
        pack32: _mm256_packus_epi32,
    }

    intrinsics! {
        fn splat8(value: u8) -> __m256i { _mm256_set1_epi8(value as i8) }
        fn splat32(value: u32) -> __m256i { _mm256_set1_epi32(value as i32) }
        fn splat64(value: u64) -> __m256i { _mm256_set1_epi64x(value as i64) }
        fn splat128(table: &[u8; 16]) -> __m256i {
            _mm256_broadcastsi128_si256(std::mem::transmute::<[u8; 16], __m128i>(*table))
        }
        fn zip8(a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)]
        }
        fn zip16(a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b)]
        }
        fn shift_down(a: __m256i, bits: u32) -> __m256i {
            _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }
        fn shift_up(a: __m256i, bits: u32) -> __m256i {
            _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }
        fn dot8(sum: __m256i, unsigned: __m256i, signed: __m256i) -> __m256i {
            // A pair of byte products can saturate 16 bits, so each pair gets one zero factor.
            let even = _mm256_and_si256(signed, _mm256_set1_epi16(0xff));
            let odd = _mm256_xor_si256(signed, even);
            let widen = _mm256_set1_epi16(1);
            let even = _mm256_madd_epi16(_mm256_maddubs_epi16(unsigned, even), widen);
            let odd = _mm256_madd_epi16(_mm256_maddubs_epi16(unsigned, odd), widen);
            _mm256_add_epi32(sum, _mm256_add_epi32(even, odd))
        }
        fn dot16(sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi32(sum, _mm256_madd_epi16(a, b))
        }
        fn scale32(a: __m256i, factor: f32) -> __m256i {
            _mm256_cvtps_epi32(_mm256_mul_ps(_mm256_cvtepi32_ps(a), _mm256_set1_ps(factor)))
        }
        fn carryless(a: __m256i, splat: __m256i) -> [__m256i; 2] {
            let (low, high) = (_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
            let b = _mm256_castsi256_si128(splat);
            [
                _mm256_set_m128i(_mm_clmulepi64_si128::<0>(high, b), _mm_clmulepi64_si128::<0>(low, b)),
                _mm256_set_m128i(_mm_clmulepi64_si128::<1>(high, b), _mm_clmulepi64_si128::<1>(low, b)),
            ]
        }
        fn low_bits(a: __m256i) -> u64 { u64::from(_mm256_movemask_epi8(_mm256_slli_epi16::<7>(a)) as u32) }
        fn spread_bits(bits: u64) -> __m256i {
            const EACH_BYTE: i64 = 0x0101_0101_0101_0101;
            let source = _mm256_setr_epi64x(0, EACH_BYTE, 2 * EACH_BYTE, 3 * EACH_BYTE);
            let bytes = _mm256_shuffle_epi8(_mm256_set1_epi32(bits as i32), source);
            let own_bit = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            _mm256_min_epu8(_mm256_and_si256(bytes, own_bit), _mm256_set1_epi8(1))
        }
    }

    #[inline(always)]
    fn map_bytes(self, a: __m256i, map: &ByteMap) -> __m256i {
        let [low, high] = self.nibbles(a);
        let low = self.look_up(self.splat128(&map.nibbles[0]), low);
        self.xor(low, self.look_up(self.splat128(&map.nibbles[1]), high))
    }
}
