use super::{StallingLayout, root_port::RootPort, search_gate::SearchGate};
use crate::{
    Element,
    cores::Model,
    cycle::{
        Corrector, Dispatcher, Events, FrameBuffer, Inputs, Intake, KeyEquation, Layout, Order, Outputs, RootSearch,
        SkidBuffer, Solution, Tag, Weigher,
        search::{Search, SearchInputs, SearchOutputs},
        triage,
    },
};

pub(crate) struct StallingDecoder {
    layout: Layout,
    intake: Intake,
    key_equation: KeyEquation<Tag>,
    root_search: RootSearch,
    weigher: Option<Weigher>,
    dispatcher: Dispatcher<Solution>,
    frame_buffer: FrameBuffer,
    gate: SearchGate,
    root_port: RootPort,
    search: Option<Search>,
    corrector: Corrector,
    outlet: SkidBuffer,
}

impl StallingDecoder {
    pub fn new(line: &StallingLayout) -> Self {
        let layout = &line.frame;
        Self {
            layout: layout.clone(),
            intake: Intake::new(layout),
            key_equation: KeyEquation::new(layout, line.key),
            root_search: RootSearch::new(layout, line.roots),
            weigher: Weigher::new(layout, line.buffer_words),
            dispatcher: Dispatcher::new(line.tickets, true),
            frame_buffer: FrameBuffer::new(line.buffer_words),
            gate: SearchGate::new(line),
            root_port: RootPort::default(),
            search: line.search.clone().map(Search::new),
            corrector: Corrector::new(true),
            outlet: SkidBuffer::default(),
        }
    }

    fn input_advance(&self) -> bool {
        let Intake { framer, syndromes, .. } = &self.intake;
        !framer.valid || (self.frame_buffer.room() && !(framer.last && syndromes.valid))
    }
}

impl Model for StallingDecoder {
    fn searched_basis(&self) -> Option<[Vec<Element>; 2]> {
        self.dispatcher.load().filter(|_| self.gate.run && !self.layout.is_first()).map(Solution::elements)
    }

    fn outputs(&self) -> Outputs {
        self.outlet.outputs(&self.layout, self.intake.framer.ready(self.input_advance()))
    }

    fn clock(&mut self, inputs: &Inputs) -> Events {
        let layout = &self.layout;
        let (input_advance, output_advance, searching) = (self.input_advance(), self.outlet.ready(), self.gate.run);
        let (roots, roots_ready) = (self.root_search.roots(layout), self.root_search.ready());
        let hard_roots = self.root_port.share(roots, false);
        let hard_start = self.key_equation.valid && roots_ready && self.dispatcher.ready();
        let hard = hard_start.then(|| {
            let solution = self.key_equation.solution();
            let (ticket, pass) = triage(layout, &solution, self.key_equation.tag);
            ((ticket, solution), pass)
        });
        let (ticket, hard_pass) = hard.unzip();

        let closed = self.gate.closed;
        let order = self.dispatcher.answer().map(|hard| Order {
            answer: hard.merged(closed),
            use_hard_flips: hard.found,
            use_patch: closed.found.is_some(),
        });
        let take = output_advance && self.corrector.between_frames() && order.is_some();
        let (word, hard_flips) = (&self.frame_buffer.words.data, self.frame_buffer.flips.data);
        let patch = self.search.as_ref().map_or(0, |search| search.store.patch());
        self.outlet.clock(self.corrector.beat(layout, word.bits, hard_flips, patch), inputs.ready);

        let search = self.search.as_mut().map_or_else(SearchOutputs::default, |search| {
            if output_advance {
                search.store.advance(closed.found.filter(|_| take));
            }
            search.clock(searching.then(|| SearchInputs {
                solution: self.dispatcher.load(),
                notes: self.dispatcher.verdict.notes,
                word,
                hard_flips,
                roots: self.root_port.share(roots, true),
            }))
        });
        let head = self.frame_buffer.head;
        let read =
            if searching { search.advance.then_some(self.gate.peek.beat) } else { output_advance.then_some(head.beat) };
        let line_idle = self.corrector.idle() && !(layout.several() && roots.fetch);
        let close = self.gate.clock(self.dispatcher.verdict.open && line_idle, head, &search, take);
        let (taken, pop) = (self.intake.taken(input_advance), self.corrector.pop(output_advance));
        self.frame_buffer.clock(taken, hard_roots.flips, read, pop);
        if output_advance {
            self.corrector.advance(layout, order);
        }
        let tally = self.weigher.as_mut().map_or(hard_roots.tally, |weigher| weigher.clock(taken, hard_roots));
        self.dispatcher.clock(layout, ticket, tally, close, take);
        self.root_port.clock(roots_ready, searching);
        self.root_search.clock(layout, search.pass.or(hard_pass));
        let Intake { syndromes, tag, .. } = &self.intake;
        let syndromes_taken = syndromes.valid && self.key_equation.ready(hard_start);
        self.key_equation.clock(layout, syndromes.valid.then_some((&syndromes.odd, tag.code, *tag)), hard_start);
        self.intake.clock(layout, inputs, input_advance, syndromes_taken);
        search.events
    }
}
