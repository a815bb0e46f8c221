//! 512-bit vectors.

use std::arch::x86_64::*;

use super::simd::intrinsics;
use super::{ByteMap, Job, Simd};

#[derive(Clone, Copy)]
struct Avx512;

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vnni,gfni,vpclmulqdq,bmi2")]
pub(super) fn run(job: impl Job) {
    job.vector(Avx512);
}

impl Simd for Avx512 {
    type Vector = __m512i;
    const BYTES: usize = 64;
    const REGISTERS: usize = 32;
    const HAS_MASKS: bool = true;
    const HAS_DOT8: bool = true;

    #[inline(always)]
    unsafe fn read(self, from: *const u8) -> __m512i {
        // SAFETY: the caller vouches for the memory.
        unsafe { _mm512_loadu_si512(from.cast()) }
    }

    #[inline(always)]
    unsafe fn read_part(self, from: *const u8, wanted: usize, _: usize) -> __m512i {
        // SAFETY: the mask covers only the bytes that the caller vouches for.
        unsafe { _mm512_maskz_loadu_epi8(_bzhi_u64(!0, wanted as u32), from.cast()) }
    }

    #[inline(always)]
    unsafe fn write_part(self, to: *mut u8, len: usize, value: __m512i) {
        // SAFETY: either way, exactly `len` bytes are written.
        unsafe {
            match len {
                // A later load need not wait for this one to reach the cache.
                Self::BYTES => _mm512_storeu_si512(to.cast(), value),
                _ => _mm512_mask_storeu_epi8(to.cast(), _bzhi_u64(!0, len as u32), value),
            }
        }
    }

    intrinsics! {
        and: _mm512_and_si512,
        xor: _mm512_xor_si512,
        add8: _mm512_add_epi8,
        add16: _mm512_add_epi16,
        add32: _mm512_add_epi32,
        add64: _mm512_add_epi64,
        sub8: _mm512_sub_epi8,
        sub32: _mm512_sub_epi32,
        sub64: _mm512_sub_epi64,
        min8: _mm512_min_epu8,
        min32: _mm512_min_epu32,
        multiply32: _mm512_mullo_epi32,
        multiply_wide: _mm512_mul_epu32,
        pair8: _mm512_maddubs_epi16,
        look_up: _mm512_shuffle_epi8,
        pack16: _mm512_packus_epi16,
        pack32: _mm512_packus_epi32,
    }

    intrinsics! {
        fn splat8(value: u8) -> __m512i { _mm512_set1_epi8(value as i8) }
        fn splat32(value: u32) -> __m512i { _mm512_set1_epi32(value as i32) }
        fn splat64(value: u64) -> __m512i { _mm512_set1_epi64(value as i64) }
        fn splat128(table: &[u8; 16]) -> __m512i {
            _mm512_broadcast_i32x4(std::mem::transmute::<[u8; 16], __m128i>(*table))
        }
        fn zip8(a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)]
        }
        fn zip16(a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_unpacklo_epi16(a, b), _mm512_unpackhi_epi16(a, b)]
        }
        fn shift_down(a: __m512i, bits: u32) -> __m512i {
            _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }
        fn shift_up(a: __m512i, bits: u32) -> __m512i {
            _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }
        fn dot8(sum: __m512i, unsigned: __m512i, signed: __m512i) -> __m512i {
            _mm512_dpbusd_epi32(sum, unsigned, signed)
        }
        fn dot16(sum: __m512i, a: __m512i, b: __m512i) -> __m512i { _mm512_dpwssd_epi32(sum, a, b) }
        fn scale32(a: __m512i, factor: f32) -> __m512i {
            _mm512_cvtps_epi32(_mm512_mul_ps(_mm512_cvtepi32_ps(a), _mm512_set1_ps(factor)))
        }
        fn carryless(a: __m512i, splat: __m512i) -> [__m512i; 2] {
            [_mm512_clmulepi64_epi128::<0>(a, splat), _mm512_clmulepi64_epi128::<1>(a, splat)]
        }
        fn map_bytes(a: __m512i, map: &ByteMap) -> __m512i {
            _mm512_gf2p8affine_epi64_epi8::<0>(a, _mm512_set1_epi64(map.matrix as i64))
        }
        fn low_bits(a: __m512i) -> u64 { _mm512_test_epi8_mask(a, _mm512_set1_epi8(1)) }
        fn spread_bits(bits: u64) -> __m512i { _mm512_maskz_set1_epi8(bits, 1) }
    }
}
