//! The decoder whose search holds up the frames behind it.

mod decoder;
mod layout;
mod root_port;
mod search_gate;

use self::decoder::StallingDecoder;
pub use self::layout::StallingLayout;
use super::{Coding, Kind, Model, Timing, bch};
use crate::cycle::{Layout, Memory, SearchLayout, frame_buffer};

impl Kind for StallingLayout {
    fn coding(&self) -> &dyn Coding {
        &self.frame
    }

    fn timing(&self) -> Timing {
        let (layout, period) = (&self.frame, self.period);
        let (least_latency, longest_search) = (self.least_latency(layout), self.longest_search());
        // The queue, the key equation, the syndromes' two registers and the framer; or what the buffer holds.
        let frames_in_flight = (self.tickets + 4).min(self.buffer_words.div_ceil(layout.fewest_beats()) + 1);
        let stalls = layout.searches || period > layout.beats;
        let queueing = if stalls || layout.several() { period as u64 } else { 0 };
        // At worst, the frame and each one ahead of it take the longest search.
        let worst_latency = least_latency + frames_in_flight as u64 * (queueing + longest_search);
        let of_code = |code: &Layout| (layout::period(&self.key, code), self.least_latency(code));
        let codes = layout.each_code().iter().map(of_code).collect();
        Timing { period, least_latency, worst_latency, codes, longest_search, frames_in_flight, stalls, deadline: None }
    }

    fn memories(&self) -> Vec<Memory> {
        let mut memories = frame_buffer(&self.frame, self.buffer_words);
        memories.extend(self.search.iter().flat_map(SearchLayout::memories));
        memories
    }

    fn decoder(&self) -> Box<dyn Model> {
        Box::new(StallingDecoder::new(self))
    }

    fn situations(&self) -> Vec<String> {
        bch::situations(&self.frame, self.search(), self.frame.reach)
    }

    fn search(&self) -> Option<&SearchLayout> {
        self.search.as_ref()
    }
}
