//! The odd syndromes, from the remainder of the hard decisions by the generator, taken 64 bits a step as in a CRC.

use crate::{Code, Element, code::MOST_PARITY_BITS};

/// Words in the longest remainder.
const MOST_WORDS: usize = MOST_PARITY_BITS.div_ceil(64);

/// Syndromes that are summed together, as one vector.
const GROUP: usize = 8;

pub(super) struct Syndromes {
    /// Words in a remainder. Its bit 0 is the coefficient of highest degree, as position 0 is in a frame.
    words: usize,
    /// For each byte of a step and each of its values, what it adds to the remainder.
    steps: Vec<u64>,
    /// For each group, each nibble of the remainder and each of its values, what it adds to the syndromes.
    nibbles: Vec<[[Element; GROUP]; 16]>,
}

impl Syndromes {
    pub fn new(code: &Code) -> Self {
        let degree = code.generator().len() - 1;
        let words = degree.div_ceil(64);
        let mut feedback = vec![0u64; words];
        for (bit, &set) in code.generator()[..degree].iter().rev().enumerate() {
            feedback[bit / 64] |= u64::from(set) << (bit % 64);
        }
        let mut steps = vec![0; 8 * 256 * words];
        let mut single = feedback.clone();
        for bit in (0..64).rev() {
            for value in (0..256).filter(|value| value >> (bit % 8) & 1 == 1) {
                let entry = &mut steps[(bit / 8 * 256 + value) * words..];
                entry.iter_mut().zip(&single).for_each(|(sum, word)| *sum ^= word);
            }
            let carry = single[0] & 1;
            for word in 0..words {
                let next = single.get(word + 1).map_or(0, |next| next << 63);
                single[word] = (single[word] >> 1 | next) ^ (carry * feedback[word]);
            }
        }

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
        Self { words, steps, nibbles }
    }

    /// How many [`Self::compute`] writes: t, rounded up to whole groups.
    pub fn count(&self) -> usize {
        self.nibbles.len() / (16 * self.words) * GROUP
    }

    /// Writes S(1), S(3), … of the word with these bits, and returns whether the generator leaves a remainder.
    pub fn compute(&self, bits: &[u64], syndromes: &mut [Element]) -> bool {
        // Short remainders of a known length stay in registers.
        match self.words {
            1 => self.compute_in(&mut [0; 1], bits, syndromes),
            2 => self.compute_in(&mut [0; 2], bits, syndromes),
            3 => self.compute_in(&mut [0; 3], bits, syndromes),
            4 => self.compute_in(&mut [0; 4], bits, syndromes),
            words => self.compute_in(&mut [0; MOST_WORDS][..words], bits, syndromes),
        }
    }

    #[inline(always)]
    fn compute_in(&self, remainder: &mut [u64], bits: &[u64], syndromes: &mut [Element]) -> bool {
        let words = remainder.len();
        let steps = &self.steps[..8 * 256 * words];
        for word in bits {
            let leaving = (remainder[0] ^ word).to_le_bytes();
            for index in 0..words {
                remainder[index] = remainder.get(index + 1).copied().unwrap_or(0);
            }
            for (byte, &value) in leaving.iter().enumerate() {
                let entry = &steps[(byte * 256 + usize::from(value)) * words..][..words];
                remainder.iter_mut().zip(entry).for_each(|(sum, word)| *sum ^= word);
            }
        }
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
