//! The frames that both units are sent.

use chasegen_model::stream::{Beat, CodeOrder, Frame, Port, Unit};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{reached::Reached, traffic::Traffic};
use crate::cores::{Kind, Pace, Pacer};

/// Each array is by unit.
pub(super) struct Sources {
    pub traffic: [Traffic; 2],
    pub frames_in: [u64; 2],
    inputs: [Port; 2],
    message_ids: CodeOrder,
    messages: Xoshiro256PlusPlus,
    pacer: Option<Pacer>,
}

impl Sources {
    pub fn new(kind: &dyn Kind, seed: u64, faults: bool) -> Self {
        let inputs = Unit::BOTH.map(|unit| kind.coding().ports(unit).input);
        Self {
            traffic: [1, 2].map(|unit| Traffic::new(&inputs[0], &kind.timing(), seed ^ unit << 60, faults)),
            frames_in: [0; 2],
            message_ids: CodeOrder::new(inputs[1].lengths.len(), seed),
            messages: Xoshiro256PlusPlus::seed_from_u64(!seed),
            pacer: kind.pacer(),
            inputs,
        }
    }

    fn load(&mut self, unit: usize, frame: &Frame, pace: Pace, reached: &mut Reached) {
        let (port, mut used) = (&self.inputs[unit], Beat::default());
        port.fill(&mut used.data, &vec![-1; (frame.llrs.len() - 1) % port.width + 1]);
        self.traffic[unit].load(port.start_of(frame), &used, pace, reached);
        self.frames_in[unit] += 1;
    }

    /// Gives each idle source its next frame, and returns whether any has one. The encoder keeps up with the decoder.
    pub fn refill(&mut self, frames: &mut dyn Iterator<Item = Frame>, reached: &mut Reached) -> bool {
        if self.traffic[0].is_empty()
            && let Some(frame) = frames.next()
        {
            let pace = self.pacer.as_mut().map_or_else(Pace::default, |pace| pace(&frame));
            self.load(0, &frame, pace, reached);
        }
        if self.traffic[1].is_empty()
            && self.frames_in[1] < self.frames_in[0] + 16
            && let Some(id) = self.message_ids.next()
        {
            let message: Vec<bool> = (0..self.inputs[1].length(id)).map(|_| self.messages.random()).collect();
            self.load(1, &Frame::of_bits(id, &message), Pace::default(), &mut Reached::default());
        }
        !self.traffic.iter().all(Traffic::is_empty)
    }
}
