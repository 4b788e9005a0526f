//! The few loops that gain from vector instructions, and the choice among their versions.
#![deny(clippy::undocumented_unsafe_blocks)]

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::{env, fmt};

use crate::Error;

/// Positions that are evaluated together.
pub(super) const TILE: usize = 256;

/// A set of a tile's lanes.
pub(super) struct Lanes([u64; TILE / 64]);

impl Lanes {
    pub fn first(count: usize) -> Self {
        Self(std::array::from_fn(|word| ((1u128 << count.saturating_sub(64 * word).min(64)) - 1) as u64))
    }

    /// Visits the lanes in rising order.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(usize)) {
        let mut halves = [0, 2].map(|word| u128::from(self.0[word]) | u128::from(self.0[word + 1]) << 64);
        // One loop with no branch inside is mispredicted once, where a loop for each word would be four times.
        while halves != [0; 2] {
            let half = usize::from(halves[0] == 0);
            visit(128 * half + halves[half].trailing_zeros() as usize);
            halves[half] &= halves[half] - 1;
        }
    }

    /// Those of these lanes that are also in `words`, and their number.
    #[inline(always)]
    fn among(&self, words: [u64; TILE / 64]) -> (Self, usize) {
        let both: [u64; TILE / 64] = std::array::from_fn(|word| words[word] & self.0[word]);
        (Self(both), both.iter().map(|word| word.count_ones() as usize).sum())
    }
}

/// A byte for each lane of a tile, laid out as one set of instructions wants it.
#[repr(align(64))]
pub(super) struct Row([[u8; TILE]; 2]);

/// A linear function from bytes to bytes, laid out as one set of instructions wants it.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Map([[u8; 16]; 2]);

impl Map {
    /// The sum of two functions. Every layout is linear.
    #[inline]
    pub fn plus(&self, other: &Self) -> Self {
        let mut sum = *self;
        sum.0.as_flattened_mut().iter_mut().zip(other.0.as_flattened()).for_each(|(sum, byte)| *sum ^= byte);
        sum
    }

    fn from_word(bytes: [u8; 8]) -> Self {
        Self([std::array::from_fn(|byte| bytes[byte % 8]), [0; 16]])
    }
}

/// Up to 64 bytes, each 0 or 1, as the bits of a word.
#[inline(always)]
pub(super) fn gather(bits: &[u8]) -> u64 {
    // The product gathers the lowest bit of each byte in the top byte.
    let byte = |bits: &[u8; 8]| u64::from_le_bytes(*bits).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let (whole, rest) = bits.as_chunks();
    let top = rest.iter().rfold(0, |word, &bit| word << 1 | u64::from(bit));
    whole.iter().rfold(top, |word, bits| word << 8 | byte(bits))
}

/// Writes a word for each 64 LLRs, with the bits that `test` gives, and returns how many are set.
#[inline(always)]
fn mark(llrs: &[i8], words: &mut [u64], test: impl Fn(&[i8; 64]) -> u64) -> usize {
    let (chunks, rest) = llrs.as_chunks();
    for (word, chunk) in words.iter_mut().zip(chunks) {
        *word = test(chunk);
    }
    if !rest.is_empty() {
        let mut padded = [0; 64];
        let last = llrs.last_chunk().unwrap_or_else(|| {
            padded[64 - rest.len()..].copy_from_slice(rest);
            &padded
        });
        words[chunks.len()] = test(last) >> (64 - rest.len());
    }
    words.iter().map(|word| word.count_ones() as usize).sum()
}

/// A set of vector instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Instructions(Set);

/// Each is its place in [`Instructions::NAMES`]. Only [`Instructions::available`] may make one.
#[derive(Clone, Copy, Debug)]
enum Set {
    #[cfg(target_arch = "x86_64")]
    Gfni = 0,
    #[cfg(target_arch = "x86_64")]
    Avx2 = 1,
    Portable = 2,
}

/// Calls a set's version of a kernel.
macro_rules! dispatch {
    ($instructions:expr, $kernel:ident $arguments:tt) => {
        match $instructions.0 {
            #[cfg(target_arch = "x86_64")]
            #[allow(unsafe_code)]
            // SAFETY: a set is made only once its instructions have been detected.
            Set::Gfni => unsafe { x86::gfni::$kernel $arguments },
            #[cfg(target_arch = "x86_64")]
            #[allow(unsafe_code)]
            // SAFETY: as above.
            Set::Avx2 => unsafe { x86::avx2::$kernel $arguments },
            Set::Portable => portable::$kernel $arguments,
        }
    };
}

impl Instructions {
    /// The environment variable that picks a set by its name.
    pub const VARIABLE: &str = "CHASEGEN_SIMD";

    /// The name of every set, on any processor.
    pub const NAMES: [&str; 3] = ["gfni", "avx2", "portable"];

    /// Every set that can run here, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            x86::gfni::is_detected().then_some(Set::Gfni),
            #[cfg(target_arch = "x86_64")]
            x86::avx2::is_detected().then_some(Set::Avx2),
            Some(Set::Portable),
        ];
        sets.into_iter().flatten().map(Self)
    }

    /// The fastest set that can run here.
    pub fn best() -> Self {
        Self::available().next().expect("the portable set runs anywhere")
    }

    /// The set that the environment asks for, or else the fastest.
    pub fn chosen() -> Result<Self, Error> {
        let Some(name) = env::var_os(Self::VARIABLE).filter(|name| !name.is_empty()) else { return Ok(Self::best()) };
        Self::available().find(|set| name.eq_ignore_ascii_case(set.to_string())).ok_or_else(|| {
            let names: Vec<String> = Self::available().map(|set| set.to_string()).collect();
            Error::new(
                format!("{} is {name:?}, which names no vector instructions that this processor has", Self::VARIABLE),
                format!("unset it, or use one of: {}", names.join(", ")),
            )
        })
    }

    /// A library passes over a choice that it cannot honour.
    pub(super) fn chosen_or_best() -> Self {
        Self::chosen().unwrap_or_else(|_| Self::best())
    }

    /// Whether [`Self::carryless_dot`] is fast.
    pub(super) fn multiplies_without_carries(self) -> bool {
        !matches!(self.0, Set::Portable)
    }

    /// The sum of the products of two lists of binary polynomials.
    pub(super) fn carryless_dot(self, a: &[u64], b: &[u64]) -> u128 {
        dispatch!(self, carryless_dot(a, b))
    }

    /// About how many table lookups take as long as one term of a polynomial on one tile.
    pub(super) fn term_cost(self) -> usize {
        if matches!(self.0, Set::Portable) { 120 } else { 20 }
    }

    pub(super) fn row(self, bytes: &[u8; TILE]) -> Row {
        match self.0 {
            // Split beforehand, since a shuffle looks up four bits.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => Row([0, 4].map(|shift| std::array::from_fn(|lane| bytes[lane] >> shift & 15))),
            _ => Row([*bytes, [0; TILE]]),
        }
    }

    /// The linear function that takes bit i to `columns[i]`.
    pub(super) fn map(self, columns: [u8; 8]) -> Map {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Set::Gfni => x86::gfni::map(columns),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => x86::avx2::map(columns),
            Set::Portable => Map::from_word(columns),
        }
    }

    /// Sets a bit for each negative LLR.
    pub(super) fn signs(self, llrs: &[i8], words: &mut [u64]) {
        dispatch!(self, signs(llrs, words))
    }

    /// Sets a bit for each LLR of a magnitude below `limit`, which is from 1 to 127, and returns their number.
    pub(super) fn below(self, llrs: &[i8], limit: u8, words: &mut [u64]) -> usize {
        dispatch!(self, below(llrs, limit, words))
    }

    /// In each lane, the sum of the rows, each through its own map. The maps come N at a time.
    pub(super) fn sum<const N: usize>(self, maps: impl Iterator<Item = [Map; N]>, rows: &[Row]) -> [u8; TILE] {
        dispatch!(self, sum(maps, rows))
    }

    /// Those of `lanes` in which [`Self::sum`] is zero, and their number.
    #[inline]
    pub(super) fn zeros<const N: usize>(
        self,
        maps: impl Iterator<Item = [Map; N]>,
        rows: &[Row],
        lanes: &Lanes,
    ) -> (Lanes, usize) {
        dispatch!(self, zeros(maps, rows, lanes))
    }
}

impl fmt::Display for Instructions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[self.0 as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sets() -> Vec<Instructions> {
        let sets: Vec<_> = Instructions::available().collect();
        assert!(sets.len() == 3 || !cfg!(all(target_feature = "gfni", target_feature = "avx512bw")), "{sets:?}");
        sets
    }

    /// Every byte once, in an order that depends on `seed`.
    fn shuffled(seed: u8) -> [u8; TILE] {
        std::array::from_fn(|lane| (lane as u8).wrapping_mul(2 * seed + 37).rotate_left(seed.into()) ^ seed)
    }

    #[test]
    fn every_set_marks_llrs() {
        for (length, limit) in [(256, 127), (200, 1), (40, 60)] {
            let llrs = &shuffled(0).map(u8::cast_signed)[..length];
            let pack = |test: &dyn Fn(i8) -> bool| -> Vec<u64> {
                llrs.chunks(64)
                    .map(|chunk| chunk.iter().rfold(0, |word, &llr| word << 1 | u64::from(test(llr))))
                    .collect()
            };
            let is_weak = |llr: i8| llr.unsigned_abs() < limit;
            for set in sets() {
                let mut words = vec![0; length.div_ceil(64)];
                set.signs(llrs, &mut words);
                assert_eq!(words, pack(&|llr| llr < 0), "{set}");
                assert_eq!(set.below(llrs, limit, &mut words), llrs.iter().filter(|&&llr| is_weak(llr)).count());
                assert_eq!(words, pack(&is_weak), "{set}");
            }
        }
    }

    #[test]
    fn every_set_multiplies_without_carries() {
        for set in sets() {
            // (x + 1)² + (x^63 + 1)·x^63
            assert_eq!(set.carryless_dot(&[3, 1 << 63 | 1], &[3, 1 << 63]), 5 | 1 << 63 | 1 << 126, "{set}");
        }
    }

    #[test]
    fn every_set_sums_mapped_rows() {
        let (bytes, columns) = ([1, 2].map(shuffled), shuffled(3));
        let columns: &[[u8; 8]] = columns.as_chunks().0;
        let image = |map: usize, byte: u8| (0..8).fold(0, |sum, bit| sum ^ (columns[map][bit] * (byte >> bit & 1)));
        let sums: [u8; TILE] =
            std::array::from_fn(|lane| image(0, bytes[0][lane]) ^ image(1, bytes[1][lane]) ^ image(2, bytes[1][lane]));
        for set in sets() {
            let maps = [set.map(columns[0]), set.map(columns[1]).plus(&set.map(columns[2]))];
            assert_eq!(set.sum([maps].into_iter(), &bytes.map(|bytes| set.row(&bytes))), sums, "{set}");

            let low_bits = set.map([1, 2, 0, 0, 0, 0, 0, 0]);
            let (zeros, count) = set.zeros([[low_bits]].into_iter(), &[set.row(&sums)], &Lanes::first(230));
            let mut lanes = Vec::new();
            zeros.for_each(|lane| lanes.push(lane));
            assert_eq!(lanes, (0..230).filter(|&lane| sums[lane] & 3 == 0).collect::<Vec<_>>(), "{set}");
            assert!(count == lanes.len() && count > 20, "{set}");
        }
    }
}
