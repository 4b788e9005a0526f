//! AVX2, and GFNI with AVX-512. The unsafe code here is unaligned loads and stores of byte arrays.
//!
//! Vectors stay inside their set's module, whose public functions take and give only plain arrays. A vector that
//! reaches code compiled without its instructions can get a stack slot that is not aligned for it.
#![allow(unsafe_code)]

use super::{Lanes, Map, Row, TILE, mark};

/// What a vector can be loaded from.
trait Byte {}
impl Byte for u8 {}
impl Byte for i8 {}

/// Whether the processor has every feature that a set's kernels enable.
macro_rules! detected {
    ($($feature:tt),+) => { $(is_x86_feature_detected!($feature))&&+ };
}

/// Both sets have this.
mod carryless {
    use std::arch::x86_64::*;

    #[target_feature(enable = "pclmulqdq")]
    pub fn carryless_dot(a: &[u64], b: &[u64]) -> u128 {
        let mut sum = _mm_setzero_si128();
        for (&a, &b) in a.iter().zip(b) {
            sum =
                _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64)));
        }
        let (low, high) = (_mm_cvtsi128_si64(sum) as u64, _mm_cvtsi128_si64(_mm_srli_si128::<8>(sum)) as u64);
        u128::from(high) << 64 | u128::from(low)
    }
}

/// A map is two tables of 16 bytes for a shuffle to look up, one for each nibble.
pub(super) mod avx2 {
    use std::arch::x86_64::*;

    pub use super::carryless::carryless_dot;
    use super::{Byte, Lanes, Map, Row, TILE, mark};

    pub fn is_detected() -> bool {
        detected!("avx2", "popcnt", "pclmulqdq")
    }

    pub fn map(columns: [u8; 8]) -> Map {
        let image = |byte: usize| (0..8).filter(|bit| byte >> bit & 1 == 1).fold(0, |sum, bit| sum ^ columns[bit]);
        Map([0, 4].map(|shift| std::array::from_fn(|nibble| image(nibble << shift))))
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn signs(llrs: &[i8], words: &mut [u64]) {
        mark(llrs, words, |chunk| {
            let halves = chunk.as_chunks().0;
            top_bits(load(&halves[0]), load(&halves[1]))
        });
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn below(llrs: &[i8], limit: u8, words: &mut [u64]) -> usize {
        mark(llrs, words, |chunk| {
            let (halves, limit) = (chunk.as_chunks().0, _mm256_set1_epi8(limit as i8));
            let (low, high) = (_mm256_abs_epi8(load(&halves[0])), _mm256_abs_epi8(load(&halves[1])));
            top_bits(_mm256_sub_epi8(low, limit), _mm256_sub_epi8(high, limit))
        })
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn sum<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row]) -> [u8; TILE] {
        let mut bytes = [0; TILE];
        for (bytes, sum) in bytes.as_chunks_mut::<32>().0.iter_mut().zip(&sums(maps, rows)) {
            // SAFETY: the array has the vector's size, and the store needs no alignment.
            unsafe { _mm256_storeu_si256(bytes.as_mut_ptr().cast(), *sum) }
        }
        bytes
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn zeros<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row], lanes: &Lanes) -> (Lanes, usize) {
        let (sums, zero, mut words) = (sums(maps, rows), _mm256_setzero_si256(), [0; TILE / 64]);
        for (word, [low, high]) in words.iter_mut().zip(sums.as_chunks().0) {
            *word = top_bits(_mm256_cmpeq_epi8(*low, zero), _mm256_cmpeq_epi8(*high, zero));
        }
        lanes.among(words)
    }

    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    fn sums<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row]) -> [__m256i; TILE / 32] {
        let mut sums = [_mm256_setzero_si256(); TILE / 32];
        for (maps, rows) in maps.zip(rows.as_chunks::<N>().0) {
            for (map, row) in maps.iter().zip(rows) {
                for (table, nibbles) in map.0.iter().zip(&row.0) {
                    // SAFETY: the array has the vector's size, and the load needs no alignment.
                    let table = _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(table.as_ptr().cast()) });
                    for (sum, nibbles) in sums.iter_mut().zip(nibbles.as_chunks().0) {
                        *sum = _mm256_xor_si256(*sum, _mm256_shuffle_epi8(table, load(nibbles)));
                    }
                }
            }
        }
        sums
    }

    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    fn load(bytes: &[impl Byte; 32]) -> __m256i {
        // SAFETY: the array has the vector's size, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    fn top_bits(low: __m256i, high: __m256i) -> u64 {
        u64::from(_mm256_movemask_epi8(low) as u32) | u64::from(_mm256_movemask_epi8(high) as u32) << 32
    }
}

/// A map is the bit matrix of one affine instruction.
pub(super) mod gfni {
    use std::arch::x86_64::*;

    pub use super::carryless::carryless_dot;
    use super::{Byte, Lanes, Map, Row, TILE, mark};

    pub fn is_detected() -> bool {
        detected!("gfni", "avx512f", "avx512bw", "popcnt", "pclmulqdq")
    }

    pub fn map(columns: [u8; 8]) -> Map {
        // Byte 7 − i of the matrix picks the input bits that make output bit i.
        Map::from_word(std::array::from_fn(|byte| (0..8).map(|bit| (columns[bit] >> (7 - byte) & 1) << bit).sum()))
    }

    #[target_feature(enable = "gfni,avx512f,avx512bw,popcnt")]
    pub fn signs(llrs: &[i8], words: &mut [u64]) {
        mark(llrs, words, |chunk| _mm512_movepi8_mask(load(chunk)));
    }

    #[target_feature(enable = "gfni,avx512f,avx512bw,popcnt")]
    pub fn below(llrs: &[i8], limit: u8, words: &mut [u64]) -> usize {
        mark(llrs, words, |chunk| _mm512_cmplt_epu8_mask(_mm512_abs_epi8(load(chunk)), _mm512_set1_epi8(limit as i8)))
    }

    #[target_feature(enable = "gfni,avx512f,avx512bw,popcnt")]
    pub fn sum<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row]) -> [u8; TILE] {
        let mut bytes = [0; TILE];
        for (bytes, sum) in bytes.as_chunks_mut::<64>().0.iter_mut().zip(&sums(maps, rows)) {
            // SAFETY: the array has the vector's size, and the store needs no alignment.
            unsafe { _mm512_storeu_si512(bytes.as_mut_ptr().cast(), *sum) }
        }
        bytes
    }

    #[target_feature(enable = "gfni,avx512f,avx512bw,popcnt")]
    pub fn zeros<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row], lanes: &Lanes) -> (Lanes, usize) {
        let mut words = [0; TILE / 64];
        for (word, sum) in words.iter_mut().zip(&sums(maps, rows)) {
            *word = _mm512_cmpeq_epi8_mask(*sum, _mm512_setzero_si512());
        }
        lanes.among(words)
    }

    #[inline]
    #[target_feature(enable = "gfni,avx512f,avx512bw,popcnt")]
    fn sums<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row]) -> [__m512i; TILE / 64] {
        let mut sums = [_mm512_setzero_si512(); TILE / 64];
        for (maps, rows) in maps.zip(rows.as_chunks::<N>().0) {
            for (map, row) in maps.iter().zip(rows) {
                let matrix = _mm512_set1_epi64(i64::from_le_bytes(map.0[0].as_chunks().0[0]));
                for (sum, bytes) in sums.iter_mut().zip(row.0[0].as_chunks().0) {
                    *sum = _mm512_xor_si512(*sum, _mm512_gf2p8affine_epi64_epi8::<0>(load(bytes), matrix));
                }
            }
        }
        sums
    }

    #[inline]
    #[target_feature(enable = "gfni,avx512f,avx512bw,popcnt")]
    fn load(bytes: &[impl Byte; 64]) -> __m512i {
        // SAFETY: the array has the vector's size, and the load needs no alignment.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }
}
