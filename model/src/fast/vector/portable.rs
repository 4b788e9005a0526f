//! Plain Rust, in loops that a compiler can turn into any processor's baseline vectors.

use super::{Lanes, Map, Row, TILE, gather, mark};

fn pack(flags: [bool; 64]) -> u64 {
    gather(&flags.map(u8::from))
}

pub fn signs(llrs: &[i8], words: &mut [u64]) {
    mark(llrs, words, |chunk| pack(std::array::from_fn(|lane| chunk[lane] < 0)));
}

pub fn below(llrs: &[i8], limit: u8, words: &mut [u64]) -> usize {
    mark(llrs, words, |chunk| pack(std::array::from_fn(|lane| chunk[lane].unsigned_abs() < limit)))
}

pub fn carryless_dot(a: &[u64], b: &[u64]) -> u128 {
    let terms = |(&a, &b): (&u64, &u64)| (0..64).map(move |bit| u128::from(a * (b >> bit & 1)) << bit);
    a.iter().zip(b).flat_map(terms).fold(0, |sum, term| sum ^ term)
}

pub fn sum<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row]) -> [u8; TILE] {
    let mut sums = [0; TILE];
    for (map, row) in maps.flatten().zip(rows) {
        for (sum, &byte) in sums.iter_mut().zip(&row.0[0]) {
            let mut rest = byte as i8;
            for column in map.0[0][..8].iter().rev() {
                *sum ^= (rest >> 7) as u8 & column;
                rest <<= 1;
            }
        }
    }
    sums
}

pub fn zeros<const N: usize>(maps: impl Iterator<Item = [Map; N]>, rows: &[Row], lanes: &Lanes) -> (Lanes, usize) {
    let sums = sum(maps, rows);
    lanes.among(std::array::from_fn(|word| pack(std::array::from_fn(|lane| sums[64 * word + lane] == 0))))
}
