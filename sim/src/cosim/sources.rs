//! The frames that both cores are sent.

use chasegen_model::{
    cycle::{Beat, Layout, pack_bits, pack_llrs},
    golden::{CodeOrder, Frame},
};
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
    /// For each code, the bits of a last beat that belong to the frame.
    used: Vec<[Beat; 2]>,
    message_ids: CodeOrder,
    messages: Xoshiro256PlusPlus,
    pacer: Option<Pacer>,
}

impl Sources {
    pub fn new(layout: &Layout, seed: u64, faults: bool) -> Self {
        let used = |code: &Layout| {
            [pack_llrs(code, &vec![-1; code.n]), pack_bits(code, &vec![true; code.k])]
                .map(|beats| beats[beats.len() - 1])
        };
        Self {
            traffic: [1, 2].map(|unit| Traffic::new(layout, seed ^ unit << 60, faults)),
            frames_in: [0; 2],
            used: layout.each_code().iter().map(used).collect(),
            message_ids: CodeOrder::new(&layout.params, seed),
            messages: Xoshiro256PlusPlus::seed_from_u64(!seed),
            pacer: Pacer::new(layout),
        }
    }

    /// Gives each idle source its next frame, and returns whether any has one. The encoder keeps up with the decoder.
    pub fn refill(&mut self, layout: &Layout, frames: &mut impl Iterator<Item = Frame>, reached: &mut Reached) -> bool {
        if self.traffic[0].is_empty()
            && let Some(frame) = frames.next()
        {
            let pace = self.pacer.as_mut().map_or_else(Pace::default, |pacer| pacer.pace(&frame));
            self.traffic[0].load(
                pack_llrs(layout.of(frame.id), &frame.llrs),
                &self.used[usize::from(frame.id)][0],
                pace,
                reached,
            );
            self.frames_in[0] += 1;
        }
        if self.traffic[1].is_empty() && self.frames_in[1] < self.frames_in[0] + 16 {
            let id = self.message_ids.next_id();
            let message: Vec<bool> = (0..layout.of(id).k).map(|_| self.messages.random()).collect();
            self.traffic[1].load(
                pack_bits(layout.of(id), &message),
                &self.used[id][1],
                Pace::default(),
                &mut Reached::default(),
            );
            self.frames_in[1] += 1;
        }
        !self.traffic.iter().all(Traffic::is_empty)
    }
}
