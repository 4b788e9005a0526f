//! The decoder of `engine = parallel`; docs/parallel.md explains it.
//!
//! Between the framer and the flipper the Verilog is a pipeline that never waits. So the modules there are modelled by
//! what they compute, and one delay stands for all their registers.

mod chase;
mod decoder;
mod flipper;
mod layout;
mod patterns;
mod solver;

use self::decoder::ParallelDecoder;
pub use self::layout::ParallelLayout;
use super::{Coding, Kind, Model, Timing, bch};
use crate::cycle::{Memory, SearchLayout};

impl Kind for ParallelLayout {
    fn coding(&self) -> &dyn Coding {
        &self.frame
    }

    fn timing(&self) -> Timing {
        let (period, latency) = (self.frame.beats, self.latency as u64);
        Timing {
            period,
            least_latency: latency,
            worst_latency: latency,
            codes: vec![(period, latency)],
            longest_search: 0,
            frames_in_flight: self.answer_words + 1,
            stalls: false,
            deadline: None,
        }
    }

    fn memories(&self) -> Vec<Memory> {
        let layout = &self.frame;
        let mut memories = vec![
            Memory::ram("flipper.bit_ring.ram", self.buffer_words, self.output_lanes),
            Memory::ram("flipper.answer_ring.ram", self.answer_words, 3 + self.locators * layout.m),
        ];
        if layout.searches {
            let bits = self.bch_lanes * layout.reliability_bits;
            memories.push(Memory::ram("chase.reliability_pipe.ram", self.reliability_words, bits));
            let lookups = (0..self.testers * layout.t).filter(|_| layout.beats > 1);
            memories.extend(lookups.map(|lookup| {
                let name = format!("chase.g_tester[{}].g_root[{}].lookup", lookup / layout.t, lookup % layout.t);
                Memory::ram(&name, 2 * layout.beats.next_power_of_two(), bits)
            }));
        }
        memories
    }

    fn decoder(&self) -> Box<dyn Model> {
        Box::new(ParallelDecoder::new(self))
    }

    fn situations(&self) -> Vec<String> {
        bch::situations(&self.frame, None, self.frame.reach)
    }

    fn search(&self) -> Option<&SearchLayout> {
        None
    }
}
