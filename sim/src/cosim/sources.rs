//! The frames that both cores are sent.

use chasegen_model::cycle::{Beat, Layout, pack_bits, pack_llrs};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{
    pacer::{Pace, Pacer},
    reached::Reached,
    traffic::Traffic,
};

/// The decoder's first, then the encoder's.
pub(super) struct Sources {
    pub traffic: [Traffic; 2],
    pub frames_in: [u64; 2],
    /// The bits of a last beat that belong to the frame.
    used: [Beat; 2],
    messages: Xoshiro256PlusPlus,
    pacer: Option<Pacer>,
}

impl Sources {
    pub fn new(layout: &Layout, seed: u64, faults: bool) -> Self {
        let used = [pack_llrs(layout, &vec![-1; layout.n]), pack_bits(layout, &vec![true; layout.k])];
        Self {
            traffic: [1, 2].map(|unit| Traffic::new(layout, seed ^ unit << 60, faults)),
            frames_in: [0; 2],
            used: used.map(|beats| beats[beats.len() - 1]),
            messages: Xoshiro256PlusPlus::seed_from_u64(!seed),
            pacer: Pacer::new(layout),
        }
    }

    /// Gives each idle source its next frame, and returns whether any has one. The encoder keeps up with the decoder.
    pub fn refill(
        &mut self,
        layout: &Layout,
        frames: &mut impl Iterator<Item = Vec<i8>>,
        reached: &mut Reached,
    ) -> bool {
        if self.traffic[0].is_empty()
            && let Some(llrs) = frames.next()
        {
            let pace = self.pacer.as_mut().map_or_else(Pace::default, |pacer| pacer.pace(&llrs));
            self.traffic[0].load(pack_llrs(layout, &llrs), &self.used[0], pace, reached);
            self.frames_in[0] += 1;
        }
        if self.traffic[1].is_empty() && self.frames_in[1] < self.frames_in[0] + 16 {
            let message: Vec<bool> = (0..layout.k).map(|_| self.messages.random()).collect();
            self.traffic[1].load(pack_bits(layout, &message), &self.used[1], Pace::default(), &mut Reached(Vec::new()));
            self.frames_in[1] += 1;
        }
        !self.traffic.iter().all(Traffic::is_empty)
    }
}
