//! The order in which a bench sends the frames of several codes.

use rand::{SeedableRng, seq::SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A list of up to so many codes gets every ordered pair of them, one after the other.
const MOST_PAIRED_CODES: usize = 10;

/// An endless, seeded series of indices of codes.
pub struct CodeOrder {
    count: usize,
    /// The rest of this round, which has every pair or every code. Each round names the codes in a new order.
    round: Vec<usize>,
    rng: Xoshiro256PlusPlus,
}

/// A de Bruijn sequence: each index follows each other, and itself, once.
fn every_pair(count: usize) -> Vec<usize> {
    let from = |first: usize| [first].into_iter().chain((first + 1..count).flat_map(move |second| [first, second]));
    (0..count).flat_map(from).chain([0]).collect()
}

impl CodeOrder {
    pub fn new(count: usize, seed: u64) -> Self {
        Self { count, round: Vec::new(), rng: Xoshiro256PlusPlus::seed_from_u64(!seed) }
    }

    fn places(&self) -> Vec<usize> {
        if self.count <= MOST_PAIRED_CODES { every_pair(self.count) } else { (0..self.count).collect() }
    }

    /// The frames in a round.
    pub fn planned(&self) -> usize {
        self.places().len()
    }
}

impl Iterator for CodeOrder {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        if self.round.is_empty() {
            let mut ids: Vec<usize> = (0..self.count).collect();
            ids.shuffle(&mut self.rng);
            self.round = self.places().into_iter().map(|place| ids[place]).collect();
        }
        self.round.pop().map(|id| id as u8)
    }
}
