//! The same channel, with each frame's number of errors drawn first, so that a frame with few need never be made.

use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Noise, mix};
use crate::predict::Channel;

pub struct CountedNoise {
    key: u64,
    /// The LLRs of positions whose sign is right, and wrong.
    right: Noise,
    wrong: Noise,
    /// Item i is the probability of i errors.
    pub masses: Vec<f64>,
    /// Item i is the probability of more than i errors. The last is zero.
    tails: Vec<f64>,
}

fn masses(positions: usize, chance: f64) -> Vec<f64> {
    // In logarithms, since no error at all can be too unlikely for a float.
    let mut log_mass = positions as f64 * (-chance).ln_1p();
    let next = |errors: usize| {
        let mass = log_mass.exp();
        log_mass += ((positions - errors) as f64 / (errors + 1) as f64 * chance / (1.0 - chance)).ln();
        mass
    };
    (0..=positions).map(next).collect()
}

/// Item i is the sum of the shares after the ith.
pub fn tails(shares: &[f64]) -> Vec<f64> {
    let mut tails = [&shares[1..], &[0.0]].concat();
    for index in (0..tails.len() - 1).rev() {
        tails[index] += tails[index + 1];
    }
    tails
}

impl CountedNoise {
    /// For frames of so many positions. Different `stream`s of one seed are independent.
    pub fn new(channel: &Channel, positions: usize, seed: u64, stream: u64) -> Self {
        let (key, crossover) = (mix(mix(seed) ^ stream), channel.crossover());
        let given = |is_wrong: bool, share: f64| {
            let outcomes = channel.outcomes().filter(|(llr, _)| (*llr < 0) == is_wrong);
            Noise::with_key(outcomes.map(|(llr, chance)| (llr, chance / share)), mix(key ^ u64::from(is_wrong)))
        };
        let (right, wrong, masses) =
            (given(false, 1.0 - crossover), given(true, crossover), masses(positions, crossover));
        Self { key, right, wrong, tails: tails(&masses), masses }
    }

    /// The frame's place between 0 and 1, where the frames with most errors come first.
    fn place(&self, frame: u64) -> f64 {
        (mix(self.key.wrapping_add(frame)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The probability that a frame has more than so many errors.
    pub(crate) fn share_beyond(&self, errors: usize) -> f64 {
        self.tails[errors]
    }

    /// Whether the frame with this number has more than so many errors.
    #[inline]
    pub fn is_beyond(&self, frame: u64, errors: usize) -> bool {
        self.place(frame) < self.tails[errors]
    }

    /// The frame's number of errors, where more than i have the probability `tails[i]`.
    pub fn errors_by(&self, frame: u64, tails: &[f64]) -> usize {
        let place = self.place(frame);
        tails.partition_point(|&tail| place < tail)
    }

    pub fn errors(&self, frame: u64) -> usize {
        self.errors_by(frame, &self.tails)
    }

    /// The LLRs of the frame's errors, if it has so many.
    pub fn wrong(&self, frame: u64, errors: usize) -> Vec<i8> {
        let mut wrong = vec![0; errors];
        self.wrong.fill(frame, &mut wrong);
        wrong
    }

    pub fn fill(&self, frame: u64, llrs: &mut [i8]) {
        self.fill_around(frame, self.wrong(frame, self.errors(frame)), llrs);
    }

    /// Draws a frame from among those with more than so many errors.
    pub(crate) fn fill_beyond(&self, frame: u64, errors: usize, llrs: &mut [i8]) {
        let place = self.place(frame) * self.tails[errors];
        self.fill_around(frame, self.wrong(frame, self.tails.partition_point(|&tail| place < tail)), llrs);
    }

    /// Draws a frame whose errors have these LLRs.
    pub fn fill_around(&self, frame: u64, mut wrong: Vec<i8>, llrs: &mut [i8]) {
        self.right.fill(frame, llrs);
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(mix(!self.key).wrapping_add(frame));
        while let Some(&llr) = wrong.last() {
            let position = ((u128::from(generator.next_u64()) * llrs.len() as u128) >> 64) as usize;
            if llrs[position] > 0 {
                llrs[position] = llr;
                wrong.pop();
            }
        }
    }
}
