use std::sync::Arc;

use crate::{
    Element,
    cycle::{
        BeatCounter, Closed, Gauge, Notes, QueueEvents, Ram, Ring, SearchLayout, Word, search::patch_store::Found,
    },
};

#[derive(Clone, Default)]
pub(crate) struct JobHeader {
    pub load: Load,
    pub notes: Notes,
    /// The advances before its offer, if the stages overlap.
    pub birth: u64,
}

/// What a search needs of a frame's key equation: the odd syndromes, or in order of mask the steps.
#[derive(Clone, Default)]
pub(crate) struct Load {
    pub syndromes: Vec<Element>,
    pub steps: Vec<(Element, bool)>,
}

/// What the search tells the queue on one clock.
#[derive(Default)]
pub(crate) struct Demands {
    pub next: bool,
    pub back: bool,
    pub peek: bool,
    pub advance: bool,
    pub done: bool,
    pub gives_way: bool,
    /// The best so far, of a search that is running.
    pub found: Option<Found>,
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

#[derive(Clone)]
pub(crate) struct JobQueue {
    held: Gauge,
    pub open: usize,
    closed: Gauge,
    ended: bool,
    done: bool,
    pub close: bool,
    headers: Ram<Arc<JobHeader>>,
    /// The addresses of the beats that are on their way in.
    copying: [Option<usize>; 3],
    copy_counter: BeatCounter,
    free_slot: BeatCounter,
    front_slot: BeatCounter,
    oldest_slot: BeatCounter,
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
            open: 0,
            closed: Gauge::new(slots),
            ended: false,
            done: false,
            close: false,
            headers: Ram::new(slots),
            copying: [None; 3],
            copy_counter: BeatCounter::new(layout.beats),
            free_slot: BeatCounter::new(slots),
            front_slot: BeatCounter::new(slots),
            oldest_slot: BeatCounter::new(slots),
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

    /// The front job's.
    pub fn header(&self) -> &Arc<JobHeader> {
        &self.headers.data
    }

    /// The result that is recorded on this clock.
    pub fn recording(&self, claim: bool) -> Option<Closed> {
        (self.ended || (claim && self.closed.empty())).then_some(Closed { cut_short: !self.done, found: self.found })
    }

    /// How the job ended that was claimed three advances ago.
    pub fn closed(&self) -> Closed {
        *self.results.data()
    }

    pub fn clock(&mut self, layout: &SearchLayout, line: LineInputs, search: &Demands) -> QueueEvents {
        let (late, result) = (line.claim && self.closed.empty(), self.recording(line.claim));
        let (close, counts) = (self.close, !late && !self.close);
        let (offered, admit) = (line.offer.is_some(), line.offer.is_some() && self.room());
        let events = QueueEvents {
            waited: admit && self.open > 0,
            refused: offered && !admit,
            just_in_time: late && self.done,
            a_clock_late: late && !close && search.done,
        };

        self.found = search.found.filter(|_| counts);
        self.results.clock(result, line.advance, line.advance && self.claimed);
        self.claimed = if line.advance { line.claim } else { self.claimed };

        let write = self.copying[2].map(|address| (address, line.word));
        self.words.clock(write, search.advance.then_some(self.peek));
        self.peek =
            if search.peek { self.peek + usize::from(search.advance) } else { self.front_slot.beat * layout.beats };
        let next = self.copying[0].filter(|_| !self.copy_counter.last()).map(|address| address + 1);
        self.copy_counter.clock(self.copying[0].is_some());
        self.copying = [next, self.copying[0], self.copying[1]];
        if let Some(header) = line.offer.as_ref().filter(|_| admit) {
            self.copying[0] = Some(self.free_slot.beat * layout.beats);
            self.copy_counter.beats = layout.of(header.notes.code).beats;
        }

        let header = line.offer.filter(|_| admit).map(|header| (self.free_slot.beat, Arc::new(header)));
        self.headers.clock(header, Some(self.front_slot.beat));
        self.free_slot.clock(admit);
        self.front_slot.clock(search.next);
        if search.back {
            self.front_slot = self.oldest_slot;
        }
        self.oldest_slot.clock(close);

        self.held.clock(admit, line.release);
        self.open = self.open + usize::from(admit) - usize::from(close);
        self.closed.clock(self.ended && !late, line.claim && !late);
        let ends = counts && (search.done || search.gives_way);
        (self.close, self.ended, self.done) = (ends || (late && !self.ended), ends, counts && search.done);
        events
    }
}
