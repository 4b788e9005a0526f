//! Sizes and clock counts of the line's parts.

use crate::{
    Error, Search,
    cycle::{Layout, Memory, UnitLayout, bits_for},
};

/// The framer's register, and then the syndromes'.
const INTAKE_CLOCKS: usize = 2;
/// From a pass's last beat to its tally.
const TALLY_CLOCKS: usize = 4;
/// A memory's two read registers.
const READ_CLOCKS: usize = 2;
/// From the corrector's taking an answer to its first beat on the port: a clock to ask, the read, and the outlet.
const OUTPUT_CLOCKS: usize = 1 + READ_CLOCKS + 1;
/// From a frame's being due to the patcher's answer.
const PATCHER_CLOCKS: usize = 4;
/// The dispatcher takes this long to pop a ticket, bring up the next and judge it.
const SHORTEST_PERIOD: usize = 3;

/// How many times as long as its shortest frame a core's longest can be, with queues to make up the difference.
const MOST_CATCHING_UP: usize = 32;

/// A solver of the key equation.
#[derive(Clone, Copy, Debug)]
pub struct KeyLayout {
    /// Coefficients that it gives of each element of the basis.
    pub terms: usize,
    /// Clocks for each iteration, and the multiplier lanes that this takes.
    pub fold: usize,
    pub coefficient_lanes: usize,
    pub residual_lanes: usize,
    /// Clocks from a load to its result.
    pub clocks: usize,
    /// Whether it loads on the clock that its result leaves.
    pub reloads_at_once: bool,
    /// The power of γ by which it multiplies every error's locator.
    pub shift: i64,
}

impl KeyLayout {
    /// The smallest solver that takes at most so many clocks, or else the quickest.
    pub(crate) fn new(t: usize, terms: usize, clocks: usize) -> Self {
        let lanes_at = |fold: usize| (terms.div_ceil(fold), (t - 1).div_ceil(fold));
        let (coefficient_lanes, residual_lanes) = lanes_at(((clocks - 1) / t).max(1));
        let fold = (1..).find(|&fold| lanes_at(fold) == (coefficient_lanes, residual_lanes)).unwrap_or(1);
        Self { terms, fold, coefficient_lanes, residual_lanes, clocks: t * fold + 1, reloads_at_once: false, shift: 0 }
    }

    fn clocks_for(&self, code: &Layout) -> usize {
        code.t * self.fold + 1
    }
}

/// A root search.
#[derive(Clone, Copy, Debug)]
pub struct RootLayout {
    /// Coefficients of the longest locator.
    pub terms: usize,
    pub width: usize,
    pub beats: usize,
    /// Position p has the point γ^(p − `centre`), so that the lanes need only small powers of γ.
    pub centre: usize,
}

impl RootLayout {
    pub(crate) fn new(layout: &Layout, terms: usize, width: usize) -> Self {
        Self { terms, width, beats: layout.n.div_ceil(width), centre: Self::centre_of(width) }
    }

    pub fn centre_of(width: usize) -> usize {
        (width - 1) / 2
    }

    /// Clocks from a pass's start to its tally.
    pub fn clocks(&self) -> usize {
        self.beats + TALLY_CLOCKS
    }

    /// The power of γ by which a lane divides. Powers near 1 have few bits set.
    pub fn lane_scale(&self, lane: usize) -> i64 {
        (lane.abs_diff(self.centre) * (self.terms - 1) / 2) as i64
    }

    /// The power of γ by which a lane multiplies a term.
    pub fn lane_exponent(&self, lane: usize, term: usize) -> i64 {
        let place = if lane < self.centre { self.terms - 1 - term } else { term };
        (lane.abs_diff(self.centre) * place) as i64 - self.lane_scale(lane)
    }
}

/// Which of the hard decoder's answers need no search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Settling {
    Any,
    /// Not one that has t flips and the extension bit besides.
    WithinT,
    /// Only one without flips.
    Clean,
}

impl Settling {
    pub fn new(layout: &Layout) -> Self {
        match layout.params.search() {
            Search::Always => Self::Clean,
            Search::OnFailure if layout.extended => Self::WithinT,
            Search::OnFailure | Search::First => Self::Any,
        }
    }
}

fn frame_buffer(layout: &Layout, words: usize) -> Vec<Memory> {
    let ram = |name: &str, bits: usize| Memory::ram(name, words, bits).inside("frame_buffer");
    vec![ram("word_ram", layout.word_bits()), ram("flip_ram", layout.width)]
}

fn period(key: &KeyLayout, code: &Layout) -> usize {
    code.beats.max(key.clocks_for(code)).max(SHORTEST_PERIOD)
}

/// The decoder whose search holds up the frames behind it.
#[derive(Clone, Debug)]
pub struct StallingLayout {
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
    pub(crate) fn new(layout: &Layout) -> Self {
        let (t, beats) = (layout.t, layout.beats);
        let terms = layout.terms();
        let mut key = KeyLayout::new(t, terms.min(2 * t + 2), layout.fewest_beats());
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
        let mut line = Self { key, roots, period, tickets, buffer_words: 0, max_cycles };
        line.buffer_words = line.answer_clock(layout) + 1;
        line
    }

    /// The clock on which the corrector takes a settled frame's answer, where its first beat enters on clock 1.
    fn answer_clock(&self, layout: &Layout) -> usize {
        layout.beats + INTAKE_CLOCKS + self.key.clocks_for(layout) + layout.beats + TALLY_CLOCKS + self.tickets + 1
    }

    pub(crate) fn period_of(&self, code: &Layout) -> usize {
        period(&self.key, code)
    }

    pub fn least_latency(&self, layout: &Layout) -> u64 {
        (self.answer_clock(layout) + OUTPUT_CLOCKS + layout.output_beats - 1) as u64
    }

    pub fn longest_search(&self, layout: &Layout) -> u64 {
        let Some(search) = layout.search() else { return 0 };
        // A trial that is cut off still finishes its pass.
        let limited = self.max_cycles.map_or(u64::MAX, |limit| (limit + layout.beats) as u64);
        // The corrector drains before the search starts, which takes a clock, and restarts after it. With several
        // codes, the search also waits for the end of a pass.
        let waiting = if layout.several() { layout.beats } else { 0 };
        search.most_clocks().min(limited) + (waiting + OUTPUT_CLOCKS + 1) as u64
    }

    /// The frame and each one ahead of it take the longest search.
    pub fn worst_latency(&self, layout: &Layout) -> u64 {
        let frames = self.frames_in_flight(layout) as u64;
        let queueing = if layout.searches || layout.several() || self.period > layout.beats {
            frames * self.period as u64
        } else {
            0
        };
        self.least_latency(layout) + queueing + frames * self.longest_search(layout)
    }

    pub fn frames_in_flight(&self, layout: &Layout) -> usize {
        // The queue, the key equation, the syndromes' two registers and the framer; or what the buffer holds.
        (self.tickets + 4).min(self.buffer_words.div_ceil(layout.fewest_beats()) + 1)
    }

    pub(crate) fn memories(&self, layout: &Layout) -> Vec<Memory> {
        let mut memories = frame_buffer(layout, self.buffer_words);
        memories.extend(layout.search().iter().flat_map(|search| search.memories()));
        memories
    }
}

/// The decoder whose every frame takes the same time.
#[derive(Clone, Debug)]
pub struct FixedLayout {
    pub latency: usize,
    pub key: KeyLayout,
    /// How many of those take turns.
    pub solvers: usize,
    pub roots: RootLayout,
    pub buffer_words: usize,
    /// The clock of a frame's verdict, where its first beat enters on clock 1.
    pub(crate) verdict_clock: usize,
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
    /// A latency that is too small counts as the least.
    pub(crate) fn new(layout: &Layout, latency: usize) -> Self {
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
        Self {
            latency: verdict_clock + window + after_window,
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

    /// Whether the codes' lengths suit the queues.
    pub(crate) fn check_lengths(layout: &Layout) -> Result<(), Error> {
        let (most, fewest) = (layout.beats, layout.fewest_beats());
        if fewest < SHORTEST_PERIOD {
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
        Ok(())
    }

    /// The least latency of a core like this one. If it searches, that leaves time to try a likely pattern.
    pub fn least_latency(layout: &Layout) -> usize {
        Self::new(layout, 0).latency
    }

    pub(crate) fn memories(&self, layout: &Layout) -> Vec<Memory> {
        // An answer is its flips and three flags. A search adds two more, erased pages one, and codes an index.
        let header_bits = layout.count_bits
            + 3
            + 2 * usize::from(layout.searches)
            + usize::from(layout.params.erased().is_some())
            + layout.code_bits().unwrap_or(0);
        let delay_line = [
            match self.queues {
                Some(_) => Memory::ram("marks.times.ram", self.frames, bits_for(self.mark_words + 1 + layout.beats)),
                None => Memory::ram("marks.ram", self.mark_words, 1),
            },
            Memory::ram("headers.ram", self.frames, header_bits),
            Memory::ram("beats.ram", self.delay_words, layout.width),
        ];
        let mut memories = frame_buffer(layout, self.buffer_words);
        memories.extend(delay_line.map(|memory| memory.inside("delay_line")));
        if let Some(search) = layout.search() {
            memories.extend(UnitLayout::new(&search).memories(&search).map(|memory| memory.inside("search_unit")));
        }
        memories
    }
}
