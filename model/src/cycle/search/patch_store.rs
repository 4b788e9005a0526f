use super::Patching;
use crate::cycle::{BeatCounter, Layout, Ram, SearchLayout, low_ones};

/// A search's candidate.
#[derive(Clone, Copy, Default)]
pub(crate) struct Found {
    pub flips: usize,
    /// Of its patch's first beat.
    pub address: usize,
}

#[derive(Clone)]
pub(crate) struct PatchStore {
    ran: bool,
    /// Which search's rooms are in use, and which of them is free.
    result: BeatCounter,
    room: BeatCounter,
    best: Option<Found>,
    counter: BeatCounter,
    /// The word that is being gathered, and the address to write it to on this clock.
    word: u64,
    write_address: Option<usize>,
    read_address: usize,
    ram: Ram<u64>,
}

impl PatchStore {
    pub fn new(layout: &SearchLayout) -> Self {
        Self {
            ran: false,
            result: BeatCounter::new(layout.results),
            room: BeatCounter::new(layout.rooms),
            best: None,
            counter: BeatCounter::new(layout.roots.beats),
            word: 0,
            write_address: None,
            read_address: 0,
            ram: Ram::new(layout.store_words()),
        }
    }

    pub fn patch(&self) -> u64 {
        self.ram.data
    }

    /// A patch's beats and all that follow them, without a clock.
    pub fn stored(&self, found: Found) -> &[u64] {
        &self.ram.memory[found.address..]
    }

    /// The patch port's side of a clock with `advance_i` high. It comes before `clock`.
    pub fn advance(&mut self, seek: Option<Found>) {
        self.ram.clock(None, Some(self.read_address));
        self.read_address = seek.map_or(self.read_address.saturating_add(1), |found| found.address);
    }

    fn write(&mut self) {
        self.ram.clock(self.write_address.take().map(|address| (address, self.word)), None);
    }

    /// A clock with `run_i` low.
    pub fn rest(&mut self) {
        self.write();
        self.result.clock(std::mem::take(&mut self.ran));
        (self.room.beat, self.counter.beat, self.best) = (0, 0, None);
    }

    /// Returns the best candidate as it stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, code: &Layout, patching: Patching) -> Option<Found> {
        self.write();
        let free_room = (self.result.beat * layout.rooms + self.room.beat) * layout.beats;
        if let Some(flips) = patching.flips {
            let (width, position) = (layout.roots.width, self.counter.beat * layout.roots.width);
            let lane = position % layout.width;
            self.word = self.word & !(low_ones(width) << lane) | flips << lane;
            self.write_address = Some(free_room + position / layout.width);
        }
        self.counter.beats = code.n.div_ceil(layout.roots.width);
        self.counter.clock(patching.flips.is_some());
        self.room.clock(patching.improved.is_some());
        self.best = patching.improved.map(|flips| Found { flips, address: free_room }).or(self.best);
        self.ran = true;
        self.best
    }
}
