//! The best candidate so far.

use super::{frame::Frame, weakest::Weakest};

pub(super) struct Best {
    /// `u32::MAX` while there is none.
    pub cost: u32,
    mask: u32,
    flips: Vec<usize>,
    /// Its BCH positions, less t.
    surplus: i32,
}

impl Best {
    pub fn new(most_flips: usize) -> Self {
        Self { cost: u32::MAX, mask: 0, flips: Vec::with_capacity(most_flips), surplus: i32::MAX }
    }

    pub fn reset(&mut self) {
        (self.cost, self.surplus) = (u32::MAX, i32::MAX);
    }

    pub fn flips(&self) -> Option<&[usize]> {
        (self.cost != u32::MAX).then_some(&self.flips)
    }

    pub fn offer(&mut self, frame: &Frame, weakest: &Weakest, flips: &[usize]) {
        let code = frame.params.code();
        let cost = frame.cost(flips);
        let ranks = weakest.positions().take(frame.params.eta()).enumerate();
        let mask = ranks.map(|(rank, position)| u32::from(flips.contains(&position)) << rank).sum();
        if (cost, mask) < (self.cost, self.mask) {
            let bch_flips = flips.len() - usize::from(flips.last() == Some(&code.bch_positions()));
            (self.cost, self.mask, self.surplus) = (cost, mask, bch_flips as i32 - code.t() as i32);
            self.flips.clear();
            self.flips.extend_from_slice(flips);
        }
    }

    /// Whether flipping these `depth` ranks leaves the word within t of this candidate, and so of no other.
    pub fn covers(&self, path: u32, depth: usize) -> bool {
        2 * (path & self.mask).count_ones() as i32 - depth as i32 >= self.surplus
    }

    /// For a candidate within t: any other is 2t + 1 positions from it, so must flip many that this one does not.
    pub fn is_unbeatable(&self, frame: &Frame, weakest: &Weakest) -> bool {
        let mut needed = (frame.params.code().t() as i32 + 1 - self.surplus) as usize;
        let mut least = 0;
        for rank in (0..frame.params.eta()).filter(|rank| self.mask >> rank & 1 == 0).take(needed) {
            least += weakest.reliability(rank);
            needed -= 1;
        }
        least + weakest.least_cost(frame.params.eta(), needed) > self.cost
    }
}
