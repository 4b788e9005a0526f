//! The odd syndromes, from the remainder of the hard decisions by the generator.

use super::{divider::Divider, vector::Instructions};
use crate::{Code, Element};

/// Syndromes that are summed together, as one vector.
const GROUP: usize = 8;

pub(super) struct Syndromes {
    divider: Divider,
    /// For each group, each nibble of the remainder and each of its values, what it adds to the syndromes.
    nibbles: Vec<[[Element; GROUP]; 16]>,
}

impl Syndromes {
    pub fn new(code: &Code, instructions: Instructions) -> Self {
        let divider = Divider::new(code, code.bch_positions().div_ceil(64), instructions);
        let words = divider.words;
        // The division multiplies the word by x^degree, and by x for each bit that pads its last step.
        let padding = code.bch_positions().next_multiple_of(64) - code.bch_positions();
        let term = |bit: usize, index: usize| code.field().gamma(-(((2 * index + 1) * (bit + 1 + padding)) as i64));
        let table = |group: usize, nibble: usize| {
            let mut table = [[0; GROUP]; 16];
            for value in 1..16usize {
                let (bit, rest) = (4 * nibble + value.trailing_zeros() as usize, table[value & (value - 1)]);
                table[value] = std::array::from_fn(|lane| rest[lane] ^ term(bit, group * GROUP + lane));
            }
            table
        };
        let groups = 0..code.t().div_ceil(GROUP);
        let nibbles = groups.flat_map(|group| (0..16 * words).map(move |nibble| table(group, nibble))).collect();
        Self { divider, nibbles }
    }

    /// How many [`Self::compute`] writes: t, rounded up to whole groups.
    pub fn count(&self) -> usize {
        self.nibbles.len() / (16 * self.divider.words) * GROUP
    }

    /// Writes S(1), S(3), … of the word with these bits, and returns whether the generator leaves a remainder.
    pub fn compute(&self, bits: &[u64], syndromes: &mut [Element]) -> bool {
        self.divider.divide(
            bits,
            #[inline(always)]
            |remainder| self.evaluate(remainder, syndromes),
        )
    }

    #[inline(always)]
    fn evaluate(&self, remainder: &[u64], syndromes: &mut [Element]) -> bool {
        let words = remainder.len();
        if remainder.iter().all(|&word| word == 0) {
            syndromes.fill(0);
            return false;
        }
        for (group, tables) in syndromes.as_chunks_mut().0.iter_mut().zip(self.nibbles.chunks_exact(16 * words)) {
            let mut sums = [0; GROUP];
            for (word, tables) in remainder.iter().zip(tables.as_chunks::<16>().0) {
                for (nibble, table) in tables.iter().enumerate() {
                    let terms = table[(word >> (4 * nibble) & 15) as usize];
                    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum ^= term);
                }
            }
            *group = sums;
        }
        true
    }
}
