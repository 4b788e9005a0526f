//! The remainder of a word by the generator, taken 64 bits a step as in a CRC.
//!
//! Each step waits for the one before. So where the processor can multiply without carries, a long word is first folded:
//! each 64 bits are multiplied by the remainder of their power of x, all at once, and only the short sum is divided.

use super::vector::Instructions;
use crate::{Code, code::MOST_PARITY_BITS};

/// Words in the longest remainder.
const MOST_WORDS: usize = MOST_PARITY_BITS.div_ceil(64);

pub(super) struct Divider {
    /// Words in a remainder. Its bit 0 is the coefficient of highest degree, as position 0 is in a frame.
    pub words: usize,
    /// For each byte of a step and each of its values, what it adds to the remainder.
    steps: Vec<u64>,
    instructions: Instructions,
    /// For each word of a remainder, the factor of each word that is folded. Empty if none is.
    factors: Vec<Vec<u64>>,
}

impl Divider {
    /// For dividends of `length` words.
    pub fn new(code: &Code, length: usize, instructions: Instructions) -> Self {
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
        let mut divider = Self { words, steps, instructions, factors: Vec::new() };
        if instructions.multiplies_without_carries() && length > 2 * (words + 1) {
            divider.factors = divider.factors(length - words - 1);
        }
        divider
    }

    /// The last `words` + 1 words of a dividend stay as they are, and the `count` before them are folded onto those.
    fn factors(&self, count: usize) -> Vec<Vec<u64>> {
        let (mut factors, mut remainder) = (vec![vec![0; count]; self.words], vec![0; self.words]);
        // This starts at x^63, since a product of mirrored words comes out one place too high.
        for (place, word) in (0..count).rev().zip([1].into_iter().chain(std::iter::repeat(0))) {
            self.divide_in(&mut remainder, &[word]);
            factors.iter_mut().zip(&remainder).for_each(|(factors, &factor)| factors[place] = factor);
        }
        factors
    }

    fn fold<'a>(&self, bits: &[u64], sum: &'a mut [u64]) -> &'a [u64] {
        let (head, tail) = bits.split_at(self.factors[0].len());
        sum.copy_from_slice(tail);
        for (word, factors) in self.factors.iter().enumerate() {
            let product = self.instructions.carryless_dot(head, factors);
            sum[word] ^= product as u64;
            sum[word + 1] ^= (product >> 64) as u64;
        }
        sum
    }

    /// Hands `finish` the remainder of these bits times x^degree.
    #[inline(always)]
    pub fn divide<T>(&self, bits: &[u64], finish: impl FnOnce(&[u64]) -> T) -> T {
        let mut sum;
        let bits = if self.factors.is_empty() {
            bits
        } else {
            sum = [0; MOST_WORDS + 1];
            self.fold(bits, &mut sum[..=self.words])
        };
        // Short remainders of a known length stay in registers.
        match self.words {
            1 => finish(self.divide_in(&mut [0; 1], bits)),
            2 => finish(self.divide_in(&mut [0; 2], bits)),
            3 => finish(self.divide_in(&mut [0; 3], bits)),
            4 => finish(self.divide_in(&mut [0; 4], bits)),
            words => finish(self.divide_in(&mut [0; MOST_WORDS][..words], bits)),
        }
    }

    #[inline(always)]
    fn divide_in<'a>(&self, remainder: &'a mut [u64], bits: &[u64]) -> &'a [u64] {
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
        remainder
    }
}
