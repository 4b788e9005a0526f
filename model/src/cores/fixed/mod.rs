//! The decoder whose every frame takes the same time. Its searches run beside the line.

mod decoder;
mod delay_line;
mod first_unit;
mod hard_decoder;
mod job_queue;
mod layout;
mod patcher;
mod schedule;
mod scheduler;
mod search_unit;
mod solvers;
mod timed_dispatcher;
mod timeline;
mod trial_buffer;
mod unit_layout;
mod whole_unit;

use self::decoder::FixedDecoder;
pub(crate) use self::unit_layout::START_CLOCKS;
pub use self::{
    layout::FixedLayout,
    schedule::{Outcome, Schedule},
    unit_layout::{SchedulerLayout, UnitLayout},
};
use super::{Coding, Deadline, Kind, Model, Timing, bch};
use crate::cycle::{Layout, Memory, QueueEvents, SearchLayout, StageEvents, Walk, bits_for, frame_buffer};

impl FixedLayout {
    /// A search in order of mask that has the unit to itself is in time for any pattern of so many ranks.
    pub fn sure_ranks(&self) -> usize {
        let Some(search @ SearchLayout { walk: Walk::First(walk), .. }) = &self.search else { return 0 };
        let is_in_time =
            |&ranks: &usize| START_CLOCKS as u64 + search.most_clocks_in_order(walk.up_to(ranks)) < self.window as u64;
        (1..=walk.ranks).take_while(is_in_time).count()
    }

    /// The depth of the deepest answer that the core has time for.
    fn deepest_answer(&self) -> usize {
        // A whole tree is walked or it is not. In order of mask, the first pattern of r ranks comes after 2^(r − 1) steps.
        let Some(search @ SearchLayout { walk: Walk::First(walk), .. }) = &self.search else { return self.frame.reach };
        let clocks = |depth: usize| search.usual_clocks() + walk.replay_clocks(depth) + (walk.phases << (depth - 1));
        (2..=search.reach).take_while(|&depth| clocks(depth) <= self.window).last().unwrap_or(1)
    }
}

impl Kind for FixedLayout {
    fn coding(&self) -> &dyn Coding {
        &self.frame
    }

    fn timing(&self) -> Timing {
        let layout = &self.frame;
        // It is every frame's first beat that takes the same time.
        let latency = |code: &Layout| (self.latency + code.output_beats - layout.longest().output_beats) as u64;
        Timing {
            period: layout.beats,
            least_latency: self.latency as u64,
            worst_latency: latency(layout),
            codes: layout.each_code().iter().map(|code| (code.beats, latency(code))).collect(),
            longest_search: 0,
            frames_in_flight: self.frames + 1,
            stalls: false,
            deadline: Some(Deadline { window: self.window, leaving: self.leaving, scheduler: self.scheduler }),
        }
    }

    fn memories(&self) -> Vec<Memory> {
        let layout = &self.frame;
        let delay_line = [
            match self.queues {
                Some(_) => Memory::ram("marks.times.ram", self.frames, bits_for(self.mark_words + 1 + layout.beats)),
                None => Memory::ram("marks.ram", self.mark_words, 1),
            },
            Memory::ram("headers.ram", self.frames, self.header().bits()),
            Memory::ram("beats.ram", self.delay_words, layout.width),
        ];
        let mut memories = frame_buffer(layout, self.buffer_words);
        memories.extend(delay_line.map(|memory| memory.inside("delay_line")));
        if let Some(search) = &self.search {
            let age_bits = self.scheduler.map_or(0, |scheduler| scheduler.age_bits);
            memories
                .extend(UnitLayout::new(search).memories(search, age_bits).map(|memory| memory.inside("search_unit")));
        }
        memories
    }

    fn decoder(&self) -> Box<dyn Model> {
        Box::new(FixedDecoder::new(self))
    }

    fn situations(&self) -> Vec<String> {
        let mut names = bch::situations(&self.frame, self.search(), self.deepest_answer());
        // Only a core for one code has its frames timed to the clock.
        let queue = if self.frame.several() { &QueueEvents::NAMES[..2] } else { &QueueEvents::NAMES };
        names.extend(queue.iter().filter(|_| self.frame.searches).map(|&name| name.to_owned()));
        let stages = self.scheduler.map_or(0, |scheduler| if scheduler.hurries { 4 } else { 2 });
        names.extend(StageEvents::NAMES[..stages].iter().map(|&name| name.to_owned()));
        names
    }

    fn search(&self) -> Option<&SearchLayout> {
        self.search.as_ref()
    }
}
