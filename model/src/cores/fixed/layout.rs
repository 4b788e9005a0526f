use super::{SchedulerLayout, UnitLayout};
use crate::{
    Error, Params,
    cycle::{
        INTAKE_CLOCKS, KeyLayout, Layout, MOST_CATCHING_UP, OUTPUT_CLOCKS, READ_CLOCKS, RootLayout, SHORTEST_PERIOD,
        SearchLayout,
        bundles::{Bundle, Signal, flag, vector},
    },
};

/// From a frame's being due to the patcher's answer.
const PATCHER_CLOCKS: usize = 4;

/// The sizes and clock counts of a decoder with a fixed latency.
#[derive(Clone, Debug)]
pub struct FixedLayout {
    pub frame: Layout,
    pub search: Option<SearchLayout>,
    /// If its stages overlap.
    pub scheduler: Option<SchedulerLayout>,
    pub latency: usize,
    /// That of a core like this one. If it searches, that leaves time to try a likely pattern.
    pub least_latency: usize,
    pub key: KeyLayout,
    /// How many of those take turns.
    pub solvers: usize,
    pub roots: RootLayout,
    pub buffer_words: usize,
    /// The clock of a frame's verdict, where its first beat enters on clock 1.
    pub(super) verdict_clock: usize,
    /// Clocks from then until it is due.
    pub window: usize,
    /// Clocks from its being due until the corrector asks for its last beat.
    pub leaving: usize,
    pub mark_words: usize,
    /// That the delay line can hold.
    pub frames: usize,
    pub delay_words: usize,
    /// Only in a core for several codes.
    pub queues: Option<Queues>,
}

/// The stages of the queues in which short frames wait behind a long one.
#[derive(Clone, Copy, Debug)]
pub struct Queues {
    pub solutions: usize,
    pub tickets: usize,
}

impl FixedLayout {
    /// A latency that is too small, or none, counts as the least.
    pub fn new(params: &Params) -> Self {
        let (layout, latency) = (&Layout::new(params), params.latency().unwrap_or(0) as usize);
        let (t, beats, fewest) = (layout.t, layout.beats, layout.fewest_beats());
        let key = KeyLayout { reloads_at_once: true, ..KeyLayout::new(t, t + 1, fewest) };
        let roots = RootLayout::new(layout, t + 1, layout.width);
        // No frame is later at any stage than a frame of the longest code would be. So a queue is long enough if it
        // holds the short frames that arrive while such a frame is in that stage and passes through the queue.
        let stages = |clocks: usize| clocks.div_ceil(fewest.max(2) - 1);
        let queues = Queues { solutions: stages(beats + key.clocks + 1), tickets: stages(roots.clocks() + 3) };
        let queues = layout.several().then_some(queues);
        let queueing = queues.map_or(0, |queues| queues.solutions + queues.tickets);
        let verdict_clock = beats + INTAKE_CLOCKS + key.clocks + roots.clocks() + 1 + queueing;
        let leaving = layout.output_beats + if layout.searches { PATCHER_CLOCKS } else { 0 };
        // A header can be asked for on the clock after its push.
        let least_window = if layout.searches { UnitLayout::least_window(layout) } else { 1 + READ_CLOCKS };
        let after_window = leaving - layout.output_beats + layout.longest().output_beats + OUTPUT_CLOCKS - 1;
        let window = latency.saturating_sub(verdict_clock + after_window).max(least_window);
        // The mark leaves the framer a clock after the last beat enters, and is a clock longer in its memory than
        // that has words. The header is then read.
        let marked = verdict_clock + window - (beats + 1);
        let frames = (marked + leaving + beats - fewest) / fewest + 1;
        let search = layout.searches.then(|| {
            let usual = SearchLayout::new(layout, Some(0)).usual_clocks();
            let mut search = SearchLayout::new(layout, Some(window.saturating_sub(usual)));
            // With more slots than this, jobs would wait for too long to be searched in time.
            let slots = window / UnitLayout::period(&search) + 1;
            let slots = slots.min(frames).min((window + leaving + 2 * (beats - fewest)) / fewest + 1);
            search.results = fitted_slots(slots, beats);
            search
        });
        let latency = verdict_clock + window + after_window;
        // A shorter frame can have its verdict sooner.
        let longest_window = window + if layout.several() { verdict_clock - 2 * fewest } else { 0 };
        Self {
            frame: layout.clone(),
            scheduler: search
                .as_ref()
                .and_then(|search| SchedulerLayout::new(search, [window, longest_window], latency)),
            search,
            least_latency: verdict_clock + least_window + after_window,
            latency,
            key,
            solvers: key.clocks.div_ceil(fewest),
            roots,
            buffer_words: verdict_clock,
            verdict_clock,
            window,
            leaving,
            mark_words: marked - 1 - READ_CLOCKS,
            frames,
            // Each beat takes at least a clock to arrive.
            delay_words: (frames * layout.output_beats).min(beats + marked + leaving),
            queues,
        }
    }

    /// What the delay line keeps for each frame.
    pub fn header(&self) -> Bundle {
        let if_searching = |signal: Signal| Signal { bits: self.frame.searches.into(), ..signal };
        Bundle::of(vec![
            if_searching(flag("open", "the frame needed a search")),
            if_searching(flag("queued", "its job found a slot in the queue")),
            vector("answer", self.frame.bundles().answer().bits(), "the hard decoder's"),
        ])
    }

    /// Whether the codes' lengths suit the queues, and the latency is enough.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let (layout, least) = (&self.frame, self.least_latency);
        let (most, fewest) = (layout.beats, layout.fewest_beats());
        if layout.several() && fewest < SHORTEST_PERIOD {
            return Err(Error::new(
                format!("with codes and latency, a frame needs {SHORTEST_PERIOD} beats or more, and one has {fewest}"),
                "use a smaller width, or leave latency out",
            ));
        }
        if most > MOST_CATCHING_UP * fewest {
            return Err(Error::new(
                format!(
                    "with latency, no code may be over {MOST_CATCHING_UP} times as long as another: {most} beats and {fewest}"
                ),
                "make a core for the long codes and one for the short, or leave latency out",
            ));
        }
        let work = if layout.searches { "decode a frame and try its likeliest pattern" } else { "decode a frame" };
        match layout.params.latency().filter(|&latency| (latency as usize) < least) {
            Some(latency) => Err(Error::new(
                format!("latency = {latency} is too small: this core takes {least} clocks to {work}"),
                format!("the least that works is --latency {least}"),
            )),
            None => Ok(()),
        }
    }
}

/// A memory that is a little deeper than a power of two needs a multiplexer after its block RAMs' slow outputs. The last
/// few of many slots are seldom used, so they go instead.
fn fitted_slots(slots: usize, beats: usize) -> usize {
    const BLOCK_WORDS: usize = 1024;
    const MANY: usize = 6;
    let depth = 1 << (slots * beats).ilog2();
    let is_little_deeper = depth >= BLOCK_WORDS && 3 * slots * beats <= 4 * depth;
    if is_little_deeper && depth / beats >= MANY { depth / beats } else { slots }
}
