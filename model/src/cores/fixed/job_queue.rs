use std::sync::Arc;

use crate::{
    Element,
    cycle::{
        BeatCounter, Closed, Gauge, Notes, QueueEvents, Ram, Ring, SearchLayout, Word,
        search::{SearchOutputs, patch_store::Found},
    },
};

/// From a job's offer, or the close of the job before it, to the first clock of its search.
pub(crate) const START_CLOCKS: usize = 4;

#[derive(Clone, Default)]
pub(crate) struct JobHeader {
    /// The odd ones.
    pub syndromes: Vec<Element>,
    pub notes: Notes,
}

/// What the line tells the queue on one clock.
pub(crate) struct LineInputs {
    pub offer: Option<JobHeader>,
    /// The frame buffer's beat, and its hard flips.
    pub word: (Word, u64),
    pub advance: bool,
    pub claim: bool,
    pub release: bool,
}

pub(crate) struct JobQueue {
    held: Gauge,
    waiting: Gauge,
    closed: Gauge,
    starting: [bool; START_CLOCKS - 1],
    done: bool,
    headers: Ring<Arc<JobHeader>>,
    /// The addresses of the beats that are on their way in.
    copying: [Option<usize>; 3],
    copy_counter: BeatCounter,
    free_slot: BeatCounter,
    /// The slot of the job to be searched.
    slot: BeatCounter,
    peek: usize,
    pub words: Ram<(Word, u64)>,
    claimed: bool,
    found: Option<Found>,
    results: Ring<Closed>,
}

impl JobQueue {
    pub fn new(layout: &SearchLayout) -> Self {
        let slots = layout.results;
        Self {
            held: Gauge::new(slots),
            waiting: Gauge::new(slots),
            closed: Gauge::new(slots),
            starting: Default::default(),
            done: false,
            headers: Ring::new(slots),
            copying: [None; 3],
            copy_counter: BeatCounter::new(layout.beats),
            free_slot: BeatCounter::new(slots),
            slot: BeatCounter::new(slots),
            peek: 0,
            words: Ram::new(slots * layout.beats),
            claimed: false,
            found: None,
            results: Ring::new(slots),
        }
    }

    pub fn room(&self) -> bool {
        !self.held.full()
    }

    /// The job that is being searched.
    pub fn running(&self) -> Option<&JobHeader> {
        self.starting[2].then(|| self.headers.data().as_ref())
    }

    /// How the job ended that was claimed three advances ago.
    pub fn closed(&self) -> Closed {
        *self.results.data()
    }

    pub fn clock(&mut self, layout: &SearchLayout, line: LineInputs, search: &SearchOutputs) -> QueueEvents {
        let late = line.claim && self.closed.empty();
        let close = self.done || late;
        let (offered, admit) = (line.offer.is_some(), line.offer.is_some() && self.room());
        let events = QueueEvents {
            waited: admit && !self.waiting.empty(),
            refused: offered && !admit,
            just_in_time: late && self.done,
            a_clock_late: late && !self.done && search.done,
        };

        let result = close.then_some(Closed { cut_short: !self.done, found: self.found });
        self.found = search.found.filter(|_| !close);
        self.results.clock(result, line.advance, line.advance && self.claimed);
        self.claimed = if line.advance { line.claim } else { self.claimed };

        let write = self.copying[2].map(|address| (address, line.word));
        self.words.clock(write, search.advance.then_some(self.peek));
        self.peek = if search.peek { self.peek + usize::from(search.advance) } else { self.slot.beat * layout.beats };
        self.slot.clock(close);
        let next = self.copying[0].filter(|_| !self.copy_counter.last()).map(|address| address + 1);
        self.copy_counter.clock(self.copying[0].is_some());
        self.copying = [next, self.copying[0], self.copying[1]];
        if let Some(header) = line.offer.as_ref().filter(|_| admit) {
            self.copying[0] = Some(self.free_slot.beat * layout.beats);
            self.copy_counter.beats = layout.of(header.notes.code).beats;
        }
        self.free_slot.clock(admit);

        self.headers.clock(line.offer.filter(|_| admit).map(Arc::new), true, close);
        self.starting =
            if close || self.waiting.empty() { [false; 3] } else { [true, self.starting[0], self.starting[1]] };
        self.held.clock(admit, line.release);
        self.waiting.clock(admit, close);
        self.closed.clock(self.done && !late, line.claim && !late);
        self.done = search.done && !close;
        events
    }
}
