//! Frames of LLRs, drawn straight from the distribution that the channel and its quantiser give.
//!
//! They carry the codeword of zeros. That loses nothing: the code is linear, the quantiser treats both signs alike,
//! and a decoder's flips depend only on the errors and the reliabilities.

mod counted;

pub use counted::{CountedNoise, tails};
use rand::{RngCore, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use crate::predict::Channel;

/// An LLR is the inverse of the distribution at a 64-bit random number. So many top bits nearly always decide it.
const LEADING_BITS: u32 = 14;

/// In place of an LLR that needs the rest of its random number. No quantised LLR has this value.
const UNDECIDED: i8 = i8::MIN;

pub struct Noise {
    key: u64,
    /// Each LLR, after the first random number that gives a greater one.
    limits: Vec<(u128, i8)>,
    by_leading_bits: Box<[i8; 1 << LEADING_BITS]>,
}

fn invert(limits: &[(u128, i8)], random: u64) -> i8 {
    limits[limits.partition_point(|&(limit, _)| limit <= random.into()).min(limits.len() - 1)].1
}

#[inline]
fn mix(word: u64) -> u64 {
    SplitMix64::seed_from_u64(word).next_u64()
}

impl Noise {
    /// Different `stream`s of one seed are independent.
    pub fn new(channel: &Channel, seed: u64, stream: u64) -> Self {
        Self::with_key(channel.outcomes(), mix(mix(seed) ^ stream))
    }

    fn with_key(outcomes: impl Iterator<Item = (i8, f64)>, key: u64) -> Self {
        let mut limit = 0;
        let mut limits = Vec::new();
        for (llr, chance) in outcomes {
            limit += (chance * 64f64.exp2()).round() as u128;
            limits.push((limit, llr));
        }
        let decide = |leading: usize| {
            let first = (leading as u64) << (64 - LEADING_BITS);
            let llr = invert(&limits, first);
            if llr == invert(&limits, first | u64::MAX >> LEADING_BITS) { llr } else { UNDECIDED }
        };
        Self { key, by_leading_bits: Box::new(std::array::from_fn(decide)), limits }
    }

    /// Each frame has a generator of its own, so it is the same whoever makes it and whatever came before.
    pub fn fill(&self, frame: u64, llrs: &mut [i8]) {
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(self.key.wrapping_add(frame));
        let (groups, rest) = llrs.as_chunks_mut();
        for group in groups {
            self.draw(&mut generator, group);
        }
        let mut last = [0; 4];
        self.draw(&mut generator, &mut last);
        rest.copy_from_slice(&last[..rest.len()]);
    }

    #[inline(always)]
    fn draw(&self, generator: &mut Xoshiro256PlusPlus, llrs: &mut [i8; 4]) {
        let word = generator.next_u64();
        for (index, llr) in llrs.iter_mut().enumerate() {
            let leading = word >> (16 * index) & ((1 << LEADING_BITS) - 1);
            *llr = match self.by_leading_bits[leading as usize] {
                UNDECIDED => self.decide(leading, generator.next_u64()),
                decided => decided,
            };
        }
    }

    #[cold]
    fn decide(&self, leading: u64, random: u64) -> i8 {
        invert(&self.limits, leading << (64 - LEADING_BITS) | random >> LEADING_BITS)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::Rng;

    use super::*;
    use crate::{Params, quantise};

    /// The tables against the long way: Gaussian samples through the quantiser.
    #[test]
    fn is_bpsk_through_the_quantiser() {
        let (params, ebn0, amplitude) = (Params::from_toml("n = 255\nt = 8").unwrap(), 3.0, 16.0);
        let channel = Channel::gaussian(&params, ebn0, amplitude);
        let (plain, counted) = (Noise::new(&channel, 1, 0), CountedNoise::new(&channel, 255, 1, 0));
        let deviation = (2.0 * 191.0 / 255.0 * 10f64.powf(ebn0 / 10.0)).powf(-0.5);
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
        // By way of drawing: how often each LLR came, each number of errors, and an error at each position.
        let mut counts: [BTreeMap<i32, [f64; 3]>; 3] = Default::default();
        let mut frames = [[0; 255]; 3];
        for frame in 0..20_000 {
            frames[0].fill_with(|| {
                let received = 1.0 + deviation * generator.sample::<f64, _>(rand_distr::StandardNormal);
                quantise((amplitude * received) as f32, 6)
            });
            plain.fill(frame, &mut frames[1]);
            counted.fill(frame, &mut frames[2]);
            for (way, llrs) in frames.iter().enumerate() {
                let errors = || (0..255).filter(|&position| llrs[position as usize] < 0);
                llrs.iter().for_each(|&llr| counts[0].entry(llr.into()).or_default()[way] += 1.0);
                counts[1].entry(errors().count().clamp(2, 21) as i32).or_default()[way] += 1.0;
                errors().for_each(|position| counts[2].entry(position).or_default()[way] += 1.0);
            }
        }
        // With 61, 19 and 254 degrees of freedom, these are passed once in a thousand.
        for (counts, limit) in counts.iter().zip([101.0, 44.0, 330.0]) {
            for way in [1, 2] {
                let term = |count: &[f64; 3]| (count[way] - count[0]).powi(2) / (count[way] + count[0]);
                assert!(counts.values().map(term).sum::<f64>() < limit, "{way}: {counts:?}");
            }
        }
    }
}
