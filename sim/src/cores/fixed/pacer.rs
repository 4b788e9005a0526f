//! When to send each frame to a fixed-latency decoder that searches.
//!
//! Most directed frames need a search, so back to back nearly all would be cut short. The pacer spaces them out, and
//! between such spells it sends a rush: a flood that fills the queue, or frames that are timed to the very clock.

use chasegen_model::{
    cores::fixed::{FixedLayout, Schedule},
    stream::Frame,
};

use crate::cores::kind::Pace;

/// A longer latency would take too many frames to fill, and too many clocks to drain before each rush.
const LONGEST_RUSHED_LATENCY: u64 = 1 << 16;
const LONGEST_RUSH: u64 = 200;

pub(super) struct Pacer {
    /// For one frame at a time.
    alone: Schedule,
    /// For the rush that is under way. A core for several codes has no schedule, and gets only floods.
    rush: Option<Schedule>,
    rush_frames: u64,
    beats: u64,
    latency: u64,
    frames: u64,
    /// Since the rush began.
    clock: u64,
    last_search_clocks: u64,
    /// Timed frames take turns at being in time and a clock late.
    late: bool,
}

impl Pacer {
    pub fn new(line: &FixedLayout) -> Option<Self> {
        let (layout, search) = (&line.frame, line.search.as_ref()?);
        let latency = line.latency as u64;
        let rush_frames = (2 * search.results as u64 + 12).min(LONGEST_RUSH);
        Some(Self {
            alone: Schedule::new(&layout.params),
            rush: (!layout.several()).then(|| Schedule::new(&layout.params)),
            rush_frames: if latency > LONGEST_RUSHED_LATENCY { 0 } else { rush_frames },
            beats: layout.beats as u64,
            latency,
            frames: 0,
            clock: 0,
            last_search_clocks: 0,
            late: false,
        })
    }

    pub fn pace(&mut self, Frame { id, llrs }: &Frame) -> Pace {
        let alone = self.alone.alone_for(*id, llrs);
        let spaced_frames = self.rush_frames.max(32);
        let cycle = spaced_frames + self.rush_frames;
        let (round, place) = (self.frames / cycle, self.frames % cycle);
        self.frames += 1;
        let last_search_clocks = std::mem::replace(&mut self.last_search_clocks, alone.search_clocks);
        if place < spaced_frames {
            return Pace { wait: last_search_clocks as usize, steady: false };
        }

        let Some(rush) = &mut self.rush else { return Pace { wait: 0, steady: true } };
        let mut wait = 0;
        if place == spaced_frames {
            // The core empties, so that the schedule knows all that is in it.
            rush.restart();
            (self.clock, wait) = (0, self.latency);
        } else if round % 3 != 1 && alone.search_clocks > 0 && !alone.cut_short {
            let start = rush.start_in_time(self.clock, llrs).unwrap_or(0).saturating_sub(self.late.into());
            if start > self.clock {
                (wait, self.clock, self.late) = (start - self.clock, start, !self.late);
            }
        }
        rush.send(self.clock, llrs);
        self.clock += self.beats;
        Pace { wait: wait as usize, steady: true }
    }
}
