use super::{
    corrector::{Corrector, Order},
    delay_line::{DelayLine, Header},
    frame_buffer::FrameBuffer,
    hard_decoder::HardDecoder,
    key_equation::Solution,
    patcher::Patcher,
};
use crate::cycle::{
    Events, FixedLayout, Inputs, Layout, Outputs,
    cells::skid_buffer::SkidBuffer,
    search::{
        job_queue::{JobHeader, LineInputs},
        search_unit::SearchUnit,
    },
};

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
            hard_corrector: Corrector::new(true),
            delay_line: DelayLine::new(&line),
            unit: layout.search().map(SearchUnit::new),
            patcher: Patcher::default(),
            corrector: Corrector::new(false),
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
        let (verdict, syndromes) = self.hard.verdict().filter(|_| self.hard_corrector.between_frames()).unzip();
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
        let mark = (framer.valid && framer.last).then(|| layout.beats - layout.of(framer.code).beats);
        self.delay_line.clock(advance, mark, header, hard_bits, self.corrector.pop(advance));
        if advance {
            self.corrector.advance(layout, order);
        }

        let (read, pop) = (Some(self.frame_buffer.head.beat), self.hard_corrector.pop(true));
        let hard_order = verdict.map(|verdict| Order {
            answer: verdict.answer,
            use_hard_flips: verdict.answer.found,
            use_patch: false,
        });
        self.hard_corrector.advance(layout, hard_order);
        let taken = self.hard.intake.taken(advance);
        let flips = self.hard.clock(layout, inputs, advance, verdict.is_some());
        self.frame_buffer.clock(taken, flips, read, pop);
        events
    }
}
