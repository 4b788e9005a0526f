use crate::{
    Params,
    cycle::{
        INTAKE_CLOCKS, KeyLayout, Layout, MOST_CATCHING_UP, OUTPUT_CLOCKS, RootLayout, SHORTEST_PERIOD, SearchLayout,
        TALLY_CLOCKS,
    },
};

pub(super) fn period(key: &KeyLayout, code: &Layout) -> usize {
    code.beats.max(key.clocks_for(code)).max(SHORTEST_PERIOD)
}

/// The sizes and clock counts of a decoder that stalls.
#[derive(Clone, Debug)]
pub struct StallingLayout {
    pub frame: Layout,
    pub search: Option<SearchLayout>,
    pub key: KeyLayout,
    /// Shared by hard decoding and the search.
    pub roots: RootLayout,
    /// Clocks a frame, where hard decoding settles them all.
    pub period: usize,
    /// Frames between the start of their hard pass and their answer.
    pub tickets: usize,
    pub buffer_words: usize,
    pub max_cycles: Option<usize>,
}

impl StallingLayout {
    pub fn new(params: &Params) -> Self {
        let layout = &Layout::new(params);
        let (t, beats) = (layout.t, layout.beats);
        let terms = layout.terms();
        let mut key =
            KeyLayout::new(t, if layout.is_first() { t + 1 } else { terms.min(2 * t + 2) }, layout.fewest_beats());
        let (codes, period) = (layout.each_code(), period(&key, layout));
        // That makes a long path, which only a short frame needs.
        key.reloads_at_once = codes.iter().any(|code| key.clocks_for(code) == self::period(&key, code));
        let roots = RootLayout::new(layout, terms, layout.width);
        // A ticket lives for the pass, a clock to be judged, one to be taken, and one for each stage of the count queue.
        let tickets = |code: &Layout| (code.beats + TALLY_CLOCKS + 2).div_ceil(self::period(&key, code) - 1);
        // Short frames can then have their passes while a long one ahead of them leaves.
        // They make up for its key equation too, and each further ticket costs them a clock.
        let short = layout.fewest_beats().max(SHORTEST_PERIOD) - 1;
        let catching_up = match beats > layout.fewest_beats() {
            true => ((beats + key.clocks).div_ceil(short) - 1).min(2 * MOST_CATCHING_UP),
            false => 0,
        };
        let tickets = codes.iter().map(tickets).max().unwrap_or(0) + catching_up;
        let max_cycles = layout.params.max_cycles().filter(|_| layout.searches).map(|limit| limit as usize);
        let search = layout.searches.then(|| SearchLayout::new(layout, None));
        let mut line = Self { frame: layout.clone(), search, key, roots, period, tickets, buffer_words: 0, max_cycles };
        line.buffer_words = line.answer_clock(layout) + 1;
        line
    }

    /// The clock on which the corrector takes a settled frame's answer, where its first beat enters on clock 1.
    fn answer_clock(&self, layout: &Layout) -> usize {
        layout.beats + INTAKE_CLOCKS + self.key.clocks_for(layout) + layout.beats + TALLY_CLOCKS + self.tickets + 1
    }

    pub(super) fn least_latency(&self, layout: &Layout) -> u64 {
        (self.answer_clock(layout) + OUTPUT_CLOCKS + layout.output_beats - 1) as u64
    }

    pub(super) fn longest_search(&self) -> u64 {
        let (layout, Some(search)) = (&self.frame, &self.search) else { return 0 };
        // A trial that is cut off still finishes its pass.
        let limited = self.max_cycles.map_or(u64::MAX, |limit| (limit + layout.beats) as u64);
        // The corrector drains before the search starts, which takes a clock, and restarts after it. With several
        // codes, the search also waits for the end of a pass.
        let waiting = if layout.several() { layout.beats } else { 0 };
        search.most_clocks().min(limited) + (waiting + OUTPUT_CLOCKS + 1) as u64
    }
}
