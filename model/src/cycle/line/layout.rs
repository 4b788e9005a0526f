//! Sizes and clock counts of the line's parts.

use crate::{
    Search,
    cycle::{Layout, Memory},
};

/// The framer's register, and then the syndromes'.
pub(crate) const INTAKE_CLOCKS: usize = 2;
/// From a pass's last beat to its tally.
pub(crate) const TALLY_CLOCKS: usize = 4;
/// A memory's two read registers.
pub(crate) const READ_CLOCKS: usize = 2;
/// From the corrector's taking an answer to its first beat on the port: a clock to ask, the read, and the outlet.
pub(crate) const OUTPUT_CLOCKS: usize = 1 + READ_CLOCKS + 1;
/// The dispatcher takes this long to pop a ticket, bring up the next and judge it.
pub(crate) const SHORTEST_PERIOD: usize = 3;

/// How many times as long as its shortest frame a core's longest can be, with queues to make up the difference.
pub(crate) const MOST_CATCHING_UP: usize = 32;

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
}

impl KeyLayout {
    /// The smallest solver that takes at most so many clocks, or else the quickest.
    pub(crate) fn new(t: usize, terms: usize, clocks: usize) -> Self {
        let lanes_at = |fold: usize| (terms.div_ceil(fold), (t - 1).div_ceil(fold));
        let (coefficient_lanes, residual_lanes) = lanes_at(((clocks - 1) / t).max(1));
        let fold = (1..).find(|&fold| lanes_at(fold) == (coefficient_lanes, residual_lanes)).unwrap_or(1);
        Self { terms, fold, coefficient_lanes, residual_lanes, clocks: t * fold + 1, reloads_at_once: false }
    }

    pub(crate) fn clocks_for(&self, code: &Layout) -> usize {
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

    /// The power of γ from a position's point here to its point in the line, times the key equation's β.
    pub fn stretch(&self, layout: &Layout, code: &Layout) -> i64 {
        (layout.shortfall(code) + self.centre) as i64 - Self::centre_of(layout.width) as i64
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

/// The memories that hold frames while they are hard decoded.
pub(crate) fn frame_buffer(layout: &Layout, words: usize) -> Vec<Memory> {
    let ram = |name: &str, bits: usize| Memory::ram(name, words, bits).inside("frame_buffer");
    let weights = layout.accept().map(|_| Memory::ram("weigher.ram", words, layout.width * layout.reliability_bits));
    [ram("word_ram", layout.word_bits()), ram("flip_ram", layout.width)].into_iter().chain(weights).collect()
}
