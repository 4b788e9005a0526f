//! Directed frames for a core that may have several codes.

use rand::{SeedableRng, seq::SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::DirectedFrames;
use crate::Params;

/// A list of up to so many codes gets every ordered pair of them, one after the other.
const MOST_PAIRED_CODES: usize = 10;

/// A frame's LLRs, and the index of its code.
#[derive(Clone, Debug)]
pub struct Frame {
    pub id: u8,
    pub llrs: Vec<i8>,
}

impl From<Vec<i8>> for Frame {
    fn from(llrs: Vec<i8>) -> Self {
        Self { id: 0, llrs }
    }
}

/// An endless, seeded series of indices of codes.
pub struct CodeOrder {
    count: usize,
    /// The rest of this round, which has every pair or every code. Each round names the codes in a new order.
    round: Vec<usize>,
    rng: Xoshiro256PlusPlus,
}

/// An endless, seeded series of frames. Each code gets those of its own [`DirectedFrames`].
pub struct MixedFrames {
    codes: Vec<DirectedFrames>,
    order: CodeOrder,
}

/// A de Bruijn sequence: each index follows each other, and itself, once.
fn every_pair(count: usize) -> Vec<usize> {
    let from = |first: usize| [first].into_iter().chain((first + 1..count).flat_map(move |second| [first, second]));
    (0..count).flat_map(from).chain([0]).collect()
}

impl CodeOrder {
    pub fn new(params: &Params, seed: u64) -> Self {
        Self { count: params.codes().len().max(1), round: Vec::new(), rng: Xoshiro256PlusPlus::seed_from_u64(!seed) }
    }

    fn places(&self) -> Vec<usize> {
        if self.count <= MOST_PAIRED_CODES { every_pair(self.count) } else { (0..self.count).collect() }
    }

    /// The frames in a round.
    pub fn planned(&self) -> usize {
        self.places().len()
    }

    pub fn next_id(&mut self) -> usize {
        if self.round.is_empty() {
            let mut ids: Vec<usize> = (0..self.count).collect();
            ids.shuffle(&mut self.rng);
            self.round = self.places().into_iter().map(|place| ids[place]).collect();
        }
        self.round.pop().unwrap_or(0)
    }
}

impl MixedFrames {
    pub fn new(params: &Params, seed: u64) -> Self {
        let order = CodeOrder::new(params, seed);
        let directed = |id: usize| DirectedFrames::new(&params.alone(id), seed.wrapping_add(id as u64));
        Self { codes: (0..order.count).map(directed).collect(), order }
    }
}

impl Iterator for MixedFrames {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let id = self.order.next_id();
        Some(Frame { id: id as u8, llrs: self.codes[id].frame() })
    }
}
