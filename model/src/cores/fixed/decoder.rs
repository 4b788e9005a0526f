use super::{
    FixedLayout,
    delay_line::{DelayLine, Header},
    hard_decoder::HardDecoder,
    job_queue::{JobHeader, LineInputs},
    patcher::Patcher,
    search_unit::SearchUnit,
};
use crate::{
    Element,
    cores::Model,
    cycle::{Corrector, Events, FrameBuffer, Inputs, Layout, Order, Outputs, SkidBuffer, Solution},
};

pub(crate) struct FixedDecoder {
    layout: Layout,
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
    pub fn new(line: &FixedLayout) -> Self {
        Self {
            layout: line.frame.clone(),
            hard: HardDecoder::new(line),
            frame_buffer: FrameBuffer::new(line.buffer_words),
            hard_corrector: Corrector::new(true),
            delay_line: DelayLine::new(line),
            unit: SearchUnit::new(line),
            patcher: Patcher::default(),
            corrector: Corrector::new(false),
            outlet: SkidBuffer::default(),
        }
    }
}

impl Model for FixedDecoder {
    fn searched_basis(&self) -> Option<[Vec<Element>; 2]> {
        self.unit.as_ref()?.solution().map(Solution::elements)
    }

    fn outputs(&self) -> Outputs {
        self.outlet.outputs(&self.layout, self.hard.intake.framer.ready(self.outlet.ready()))
    }

    fn clock(&mut self, inputs: &Inputs) -> Events {
        let (layout, advance) = (&self.layout, self.outlet.ready());
        let (word, hard_flips) = (self.frame_buffer.words.data, self.frame_buffer.flips.data);
        let (verdict, load) = self.hard.verdict().filter(|_| self.hard_corrector.between_frames()).unzip();
        let due = self.delay_line.due();
        let patch = self.unit.as_mut().map_or(0, |unit| unit.store().patch());
        self.outlet.clock(self.corrector.beat(layout, self.delay_line.bits(), 0, patch), inputs.ready);

        let (mut order, mut queued, mut events) = (None, false, Events::default());
        if let Some(unit) = &mut self.unit {
            let open = verdict.filter(|verdict| verdict.open);
            let offer = open.zip(load).map(|(verdict, load)| JobHeader { load, notes: verdict.notes, birth: 0 });
            (order, queued) = (self.patcher.order(), offer.is_some() && unit.queue.room());
            let line = LineInputs {
                offer,
                word: (word, hard_flips),
                advance,
                claim: advance && due.is_some_and(|header| header.queued),
                release: self.corrector.last_pop(advance) && self.patcher.reading,
            };
            if advance {
                unit.store().advance(self.patcher.patch);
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
