use crate::{
    Element,
    cycle::{BeatCounter, Layout, RootLayout, SearchLayout, Word, lanes_of},
};

/// A place on the list of weak positions.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    /// Above any real one while the place is empty.
    pub reliability: u8,
    pub beat: usize,
    pub lane: usize,
    pub point: Element,
    pub flipped: bool,
}

/// A beat, and its lanes that beat the list's last entry.
#[derive(Clone, Copy, Default)]
struct Sifted {
    lanes: u64,
    word: Word,
    flips: u64,
    beat: usize,
}

#[derive(Clone)]
pub(crate) struct Weakest {
    /// `limit_i`, which is steady.
    limit: u8,
    counter: BeatCounter,
    last_lanes: usize,
    fetched: [bool; 2],
    ended: [bool; 4],
    sifted: Sifted,
    pending: Sifted,
    origin: Element,
    picked: Option<Entry>,
    pub entries: Vec<Entry>,
}

impl Weakest {
    pub fn new(layout: &SearchLayout, code: &Layout) -> Self {
        let stretch = if layout.is_first() { layout.shortfall(code) } else { 0 };
        Self {
            limit: u8::MAX,
            counter: BeatCounter::new(code.beats),
            last_lanes: code.last_bch_lanes,
            fetched: [false; 2],
            ended: [false; 4],
            sifted: Sifted::default(),
            pending: Sifted::default(),
            origin: layout.field.gamma(stretch as i64 - 4 * layout.width as i64),
            picked: None,
            entries: vec![Entry { reliability: 1 << layout.reliability_bits, ..Entry::default() }; layout.witnesses],
        }
    }

    pub fn under(self, limit: u8) -> Self {
        Self { limit, ..self }
    }

    fn later(&self) -> u64 {
        self.pending.lanes & self.pending.lanes.wrapping_sub(1)
    }

    pub fn advance(&self) -> bool {
        self.later() == 0
    }

    pub fn peek(&self) -> bool {
        !self.ended[0]
    }

    pub fn takes_beat(&self) -> bool {
        self.advance() && self.fetched[1] && !self.ended[0]
    }

    /// The last entry's reliability.
    pub fn last(&self) -> u8 {
        self.entries[self.entries.len() - 1].reliability
    }

    pub fn done(&self) -> bool {
        self.ended[3]
    }

    pub fn clock(&mut self, layout: &SearchLayout, word: &Word, flips: u64) {
        let field = &layout.field;
        let threshold = self.last().min(self.limit);
        if let Some(picked) = self.picked {
            let rank = self.entries.partition_point(|entry| entry.reliability <= picked.reliability);
            self.entries.insert(rank, picked);
            self.entries.pop();
        }
        self.picked = lanes_of(self.pending.lanes).next().map(|lane| Entry {
            reliability: self.pending.word.reliabilities[lane],
            beat: self.pending.beat,
            lane,
            point: field.mul(self.origin, field.gamma(lane as i64 - RootLayout::centre_of(layout.width) as i64)),
            flipped: self.pending.flips >> lane & 1 == 1,
        });
        if !self.advance() {
            self.pending.lanes = self.later();
            return;
        }
        let (take, last) = (self.takes_beat(), self.counter.last());
        let lanes = 0..if last { self.last_lanes } else { layout.width };
        let lanes = lanes.filter(|&lane| take && word.reliabilities[lane] < threshold).map(|lane| 1 << lane).sum();
        let sifted = Sifted { lanes, word: *word, flips, beat: self.counter.beat };
        self.pending = std::mem::replace(&mut self.sifted, sifted);
        self.fetched = [true, self.fetched[0]];
        self.ended = [self.ended[0] || (take && last), self.ended[0], self.ended[1], self.ended[2]];
        self.origin = field.mul(self.origin, field.gamma(layout.width as i64));
        self.counter.clock(take);
    }
}
