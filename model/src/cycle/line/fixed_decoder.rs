use super::{
    corrector::{Corrector, Order},
    delay_line::{DelayLine, Header},
    frame_buffer::FrameBuffer,
    intake::Intake,
    key_equation::Solution,
    patcher::Patcher,
    root_search::RootSearch,
    solvers::Solvers,
    timed_dispatcher::TimedDispatcher,
    verdict::triage,
};
use crate::cycle::{
    Events, FixedLayout, Inputs, Layout, Outputs,
    cells::skid_buffer::SkidBuffer,
    search::{
        job_queue::{JobHeader, LineInputs},
        search_unit::SearchUnit,
    },
};

/// The stages from the input port to the hard verdict, which never wait.
pub(super) struct HardDecoder {
    pub intake: Intake,
    solvers: Solvers,
    root_search: RootSearch,
    pub dispatcher: TimedDispatcher,
}

impl HardDecoder {
    pub fn new(layout: &Layout, line: &FixedLayout) -> Self {
        Self {
            intake: Intake::new(layout),
            solvers: Solvers::new(layout, line),
            root_search: RootSearch::new(layout, line.roots),
            dispatcher: TimedDispatcher::default(),
        }
    }

    /// Returns the beat of flips that the root search had before the edge.
    pub fn clock(&mut self, layout: &Layout, inputs: &Inputs, advance: bool) -> Option<u64> {
        let roots = self.root_search.roots(layout);
        let start = self.solvers.solved().map(|(solution, tag, syndromes)| {
            let (ticket, pass) = triage(layout, &solution, tag);
            ((ticket, syndromes), pass)
        });
        let (ticket, pass) = start.unzip();
        self.dispatcher.clock(layout, ticket, roots.tally);
        self.root_search.clock(layout, pass);
        self.solvers.clock(layout, &self.intake.syndromes);
        self.intake.clock(layout, inputs, advance, true);
        roots.flips
    }
}

pub(crate) struct FixedDecoder {
    hard: HardDecoder,
    frame_buffer: FrameBuffer,
    hard_corrector: Corrector,
    delay_line: DelayLine,
    unit: Option<SearchUnit>,
    patcher: Patcher,
    corrector: Corrector,
    outlet: SkidBuffer,
}

impl FixedDecoder {
    pub fn new(layout: &Layout, line: FixedLayout) -> Self {
        Self {
            hard: HardDecoder::new(layout, &line),
            frame_buffer: FrameBuffer::new(line.buffer_words),
            hard_corrector: Corrector::new(layout.beats),
            delay_line: DelayLine::new(layout, &line),
            unit: layout.search().map(SearchUnit::new),
            patcher: Patcher::default(),
            corrector: Corrector::new(layout.output_beats),
            outlet: SkidBuffer::default(),
        }
    }

    pub fn searched(&self) -> Option<&Solution> {
        self.unit.as_ref()?.worker.solution.as_ref()
    }

    pub fn outputs(&self, layout: &Layout) -> Outputs {
        self.outlet.outputs(layout, self.hard.intake.framer.ready(self.outlet.ready()))
    }

    pub fn clock(&mut self, layout: &Layout, inputs: &Inputs) -> Events {
        let advance = self.outlet.ready();
        let (word, hard_flips) = (self.frame_buffer.words.data, self.frame_buffer.flips.data);
        let (verdict, syndromes) = self.hard.dispatcher.verdict.take().unzip();
        let due = self.delay_line.due();
        let patch = self.unit.as_ref().map_or(0, |unit| unit.worker.search.patch());
        self.outlet.clock(self.corrector.beat(layout, self.delay_line.bits(), 0, patch), inputs.ready);

        let (mut order, mut queued, mut events) = (None, false, Events::default());
        if let Some(unit) = &mut self.unit {
            let open = verdict.filter(|verdict| verdict.open);
            let offer = open.zip(syndromes).map(|(verdict, syndromes)| JobHeader { syndromes, notes: verdict.notes });
            (order, queued) = (self.patcher.order(), offer.is_some() && unit.queue.room());
            let line = LineInputs {
                offer,
                word: (word, hard_flips),
                advance,
                claim: advance && due.is_some_and(|header| header.queued),
                release: self.corrector.last_pop(advance) && self.patcher.reading,
            };
            if advance {
                unit.worker.search.advance_patch(self.patcher.patch);
                self.patcher.advance(due, unit.queue.closed());
            }
            events = unit.clock(line);
        } else if let Some(header) = due {
            order = Some(Order { answer: header.answer, ..Order::default() });
        }

        let framer = &self.hard.intake.framer;
        let header = verdict.map(|verdict| Header { answer: verdict.answer, open: verdict.open, queued });
        let hard_bits = self.hard_corrector.beat(layout, word.bits, hard_flips, 0).map(|beat| beat.bits);
        self.delay_line.clock(advance, framer.valid && framer.last, header, hard_bits, self.corrector.pop(advance));
        if advance {
            self.corrector.advance(layout, order);
        }

        let (read, pop) = (Some(self.frame_buffer.head.beat), self.hard_corrector.pop(true));
        let hard_order = verdict.map(|verdict| Order { use_hard_flips: verdict.answer.found, ..Order::default() });
        self.hard_corrector.advance(layout, hard_order);
        let taken = self.hard.intake.taken(advance);
        let flips = self.hard.clock(layout, inputs, advance);
        self.frame_buffer.clock(taken, flips, read, pop);
        events
    }
}
