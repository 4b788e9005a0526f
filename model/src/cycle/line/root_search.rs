use super::add_parity;
use crate::{
    Element,
    cycle::{BeatCounter, Layout, RootLayout, low_ones},
};

/// What a pass starts with.
pub(crate) struct Pass {
    pub locator: Vec<Element>,
    pub flip_extension: bool,
    pub code: u8,
}

/// How many flips a pass found, and their parity if the code has `parities`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Tally {
    pub flips: usize,
    pub(super) parity: u8,
    /// The weigher sets this, for a hard pass.
    pub(super) cost: u32,
}

impl Tally {
    pub fn new(layout: &Layout, flips: usize, parity: u8) -> Self {
        Self { flips, parity: if layout.parities > 0 { parity } else { 0 }, cost: 0 }
    }
}

/// What the root search gives on one clock.
#[derive(Clone, Copy, Default)]
pub(crate) struct Roots {
    /// A beat of flips is two clocks away.
    pub fetch: bool,
    pub flips: Option<u64>,
    pub tally: Option<Tally>,
}

#[derive(Clone)]
pub(crate) struct RootSearch {
    roots: RootLayout,
    /// The factor of each term: for each lane, and from one beat to the next.
    factors: Vec<Vec<Element>>,
    steps: Vec<Element>,
    counter: BeatCounter,
    /// Stages 0 to 3.
    valid: [bool; 4],
    last: [bool; 4],
    flip_extension: [bool; 2],
    last_bch_lanes: [usize; 2],
    terms: Vec<Element>,
    values: Vec<Element>,
    flips: u64,
    beat_count: usize,
    count: usize,
    parity: [u8; 2],
    done: bool,
}

impl RootSearch {
    pub fn new(layout: &Layout, roots: RootLayout) -> Self {
        let factor = |lane: usize, term: usize| layout.field.gamma(roots.lane_exponent(lane, term));
        Self {
            roots,
            factors: (0..roots.width).map(|lane| (0..roots.terms).map(|term| factor(lane, term)).collect()).collect(),
            steps: (0..roots.terms).map(|term| layout.field.gamma((roots.width * term) as i64)).collect(),
            counter: BeatCounter::new(roots.beats),
            valid: [false; 4],
            last: [false; 4],
            flip_extension: [false; 2],
            last_bch_lanes: [0; 2],
            terms: Vec::new(),
            values: vec![0; roots.width],
            flips: 0,
            beat_count: 0,
            count: 0,
            parity: [0; 2],
            done: false,
        }
    }

    /// A clock in reset.
    pub fn reset(&mut self) {
        (self.valid, self.done, self.counter.beat) = ([false; 4], false, 0);
    }

    pub fn ready(&self) -> bool {
        !self.valid[0] || self.counter.last()
    }

    pub fn roots(&self, layout: &Layout) -> Roots {
        Roots {
            fetch: self.valid[0],
            flips: self.valid[2].then_some(self.flips),
            tally: self.done.then(|| Tally::new(layout, self.count, self.parity[1])),
        }
    }

    pub fn clock(&mut self, layout: &Layout, start: Option<Pass>) {
        if start.is_none() && !self.done && self.valid == [false; 4] {
            self.count = 0;
            return;
        }
        let carried = if self.done { 0 } else { self.count };
        self.count = if self.valid[3] { carried + self.beat_count } else { 0 };
        self.done = self.valid[3] && self.last[3];
        self.beat_count = self.flips.count_ones() as usize;
        let carried = if self.valid[3] && !self.last[3] { self.parity[0] } else { 0 };
        self.parity = [add_parity(layout, carried, self.flips, self.roots.width), self.parity[0]];
        if self.valid[1] {
            self.flips = self.values.iter().rev().fold(0, |lanes, &value| lanes << 1 | u64::from(value == 0));
            if self.last[1] {
                self.flips &= low_ones(self.last_bch_lanes[1]);
                if self.flip_extension[1] {
                    self.flips |= 1 << self.last_bch_lanes[1];
                }
            }
        }

        let (ready, busy, field) = (self.ready(), self.valid[0], &layout.field);
        if busy {
            for (value, factors) in self.values.iter_mut().zip(&self.factors) {
                *value = self.terms.iter().zip(factors).fold(0, |sum, (&term, &factor)| sum ^ field.mul(term, factor));
            }
            for (term, &factor) in self.terms.iter_mut().zip(&self.steps) {
                *term = field.mul(*term, factor);
            }
        }
        self.last = [false, self.counter.last(), self.last[1], self.last[2]];
        self.valid = [start.is_some() || !ready, busy, self.valid[1], self.valid[2]];
        self.counter.clock(busy);
        (self.flip_extension[1], self.last_bch_lanes[1]) = (self.flip_extension[0], self.last_bch_lanes[0]);
        if let Some(pass) = start {
            assert!(ready, "a pass starts only when the root search is ready");
            (self.terms, self.flip_extension[0]) = (pass.locator, pass.flip_extension);
            let (code, width) = (layout.of(pass.code), self.roots.width);
            (self.counter.beats, self.last_bch_lanes[0]) = (code.n.div_ceil(width), code.last_bch_lanes_at(width));
        }
    }
}
