//! Products of degree at most 256 by byte shuffles.
//!
//! Both functions set `output[i] = table[input[i]]` for i below `len`, which is 0, 64, 128, 192 or
//! 256. All three pointers must be good for `len` bytes.

use std::arch::x86_64::*;

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(super) unsafe fn avx512(input: *const u8, table: *const u8, output: *mut u8, len: usize) {
    // SAFETY: each access is 64 bytes at a multiple of 64 below `len`.
    unsafe {
        let quarter = |i: usize| match 64 * i < len {
            true => _mm512_loadu_si512(table.add(64 * i).cast()),
            false => _mm512_setzero_si512(),
        };
        let table = [quarter(0), quarter(1), quarter(2), quarter(3)];
        for start in (0..len).step_by(64) {
            let points = _mm512_loadu_si512(input.add(start).cast());
            let low = _mm512_permutex2var_epi8(table[0], points, table[1]);
            let high = _mm512_permutex2var_epi8(table[2], points, table[3]);
            let images = _mm512_mask_blend_epi8(_mm512_movepi8_mask(points), low, high);
            _mm512_storeu_si512(output.add(start).cast(), images);
        }
    }
}

#[target_feature(enable = "avx2")]
pub(super) unsafe fn avx2(input: *const u8, table: *const u8, output: *mut u8, len: usize) {
    // SAFETY: each access is 16 or 32 bytes at a multiple of that size below `len`.
    unsafe {
        for start in (0..len).step_by(32) {
            let mut points = _mm256_loadu_si256(input.add(start).cast());
            let mut images = _mm256_setzero_si256();
            for row in (0..len).step_by(16) {
                // Adding 0x70 with saturation sets the top bit, for which the shuffle gives 0,
                // unless the point is below 16, that is, in this row.
                let selector = _mm256_adds_epu8(points, _mm256_set1_epi8(0x70));
                let entries = _mm256_broadcastsi128_si256(_mm_loadu_si128(table.add(row).cast()));
                images = _mm256_or_si256(images, _mm256_shuffle_epi8(entries, selector));
                points = _mm256_sub_epi8(points, _mm256_set1_epi8(16));
            }
            _mm256_storeu_si256(output.add(start).cast(), images);
        }
    }
}
