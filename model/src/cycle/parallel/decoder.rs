use std::collections::VecDeque;

use super::{
    ParallelLayout,
    chase::Chase,
    flipper::{Answer, Flipper},
    solver::Solver,
};
use crate::{
    Status,
    cycle::{Bits, Events, Inputs, Layout, Outputs, User, framer::Framer, skid_buffer::SkidBuffer},
};

pub(crate) struct ParallelDecoder {
    shape: ParallelLayout,
    framer: Framer<Vec<i8>>,
    /// The frame's LLRs so far.
    llrs: Vec<i8>,
    solver: Solver,
    /// One entry for each clock between the framer and the flipper, the oldest first.
    answer_pipe: VecDeque<Option<Answer>>,
    flipper: Flipper,
    skid_buffer: SkidBuffer<Bits>,
}

impl ParallelDecoder {
    pub fn new(layout: &Layout, shape: ParallelLayout) -> Self {
        Self {
            framer: Framer::new(layout, |code| (code.beats, code.last_lanes)),
            llrs: Vec::new(),
            solver: Solver::new(layout.params.code()),
            answer_pipe: (0..shape.answer_clocks).map(|_| None).collect(),
            flipper: Flipper::new(layout, shape.buffer_words),
            skid_buffer: SkidBuffer::default(),
            shape,
        }
    }

    /// The flips of the whole frame that has come in.
    fn decode(&self, layout: &Layout) -> Option<Vec<usize>> {
        let (shape, llrs) = (&self.shape, &self.llrs);
        let checks = shape.checks((0..llrs.len()).filter(|&position| llrs[position] < 0)) ^ shape.mask_checks();
        let mut solution = if layout.searches {
            let reliabilities: Vec<u8> = llrs.iter().map(|&llr| layout.params.reliability(llr)).collect();
            Chase::new(shape, &self.solver, layout.eta, checks, &reliabilities).best()
        } else {
            self.solver.solve(shape, checks).filter(|solution| self.solver.is_hard(solution))
        }?;
        solution.positions.extend(solution.extension.then_some(shape.bch_positions));
        Some(solution.positions)
    }

    /// Takes the framer's beat, and returns the answer of the frame that it ends.
    fn take_beat(&mut self, layout: &Layout) -> Option<Answer> {
        self.llrs.extend(&self.framer.data);
        if !self.framer.last {
            return None;
        }
        let flips = if self.framer.truncated { None } else { self.decode(layout) };
        self.llrs.clear();
        let status = flips.as_ref().map_or(Status::Failed, |flips| Status::of(flips.len(), layout.t));
        let flips = flips.unwrap_or_default();
        let user = User { status, misframed: self.framer.misframed, flips: flips.len(), ..User::default() };
        Some(Answer { flips, user })
    }

    pub fn outputs(&self, layout: &Layout) -> Outputs {
        self.skid_buffer.outputs(layout, self.framer.ready(self.flipper.room()))
    }

    pub fn clock(&mut self, layout: &Layout, inputs: &Inputs) -> Events {
        let (room, output_advance) = (self.flipper.room(), self.skid_buffer.ready());
        let beat = self.framer.valid && room;
        let bits = beat.then(|| self.framer.data.iter().map(|&llr| llr < 0).collect());
        let answer = if beat { self.take_beat(layout) } else { None };
        self.answer_pipe.push_back(answer);

        self.skid_buffer.clock(self.flipper.beat(layout), inputs.ready);
        self.flipper.clock(layout, bits, self.answer_pipe.pop_front().flatten(), output_advance);
        self.framer.clock(inputs.valid, || inputs.beat.llrs(layout), &inputs.beat, room);
        Events::default()
    }
}
