use std::collections::VecDeque;

use super::{
    ParallelLayout,
    chase::Chase,
    flipper::{Answer, Flipper},
    solver::Solver,
};
use crate::{
    Status,
    cores::{Coding, Model},
    cycle::{Events, Framer, SkidBuffer},
    stream::{Bits, Inputs, Outputs, Port, Unit, User},
};

pub(crate) struct ParallelDecoder {
    shape: ParallelLayout,
    input: Port,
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
    pub fn new(shape: &ParallelLayout) -> Self {
        let layout = &shape.frame;
        Self {
            framer: Framer::new(layout, |code| (code.beats, code.last_lanes)),
            llrs: Vec::new(),
            solver: Solver::new(layout.params.code()),
            answer_pipe: (0..shape.answer_clocks).map(|_| None).collect(),
            flipper: Flipper::new(layout, shape.buffer_words),
            skid_buffer: SkidBuffer::default(),
            input: layout.ports(Unit::Decoder).input,
            shape: shape.clone(),
        }
    }

    /// The flips of the whole frame that has come in.
    fn decode(&self) -> Option<Vec<usize>> {
        let (shape, layout, llrs) = (&self.shape, &self.shape.frame, &self.llrs);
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
    fn take_beat(&mut self) -> Option<Answer> {
        self.llrs.extend(&self.framer.data);
        if !self.framer.last {
            return None;
        }
        let flips = if self.framer.truncated { None } else { self.decode() };
        self.llrs.clear();
        let status = flips.as_ref().map_or(Status::Failed, |flips| Status::of(flips.len(), self.shape.frame.t));
        let flips = flips.unwrap_or_default();
        let user = User { status, misframed: self.framer.misframed, flips: flips.len(), ..User::default() };
        Some(Answer { flips, user })
    }
}

impl Model for ParallelDecoder {
    fn outputs(&self) -> Outputs {
        self.skid_buffer.outputs(&self.shape.frame, self.framer.ready(self.flipper.room()))
    }

    fn clock(&mut self, inputs: &Inputs) -> Events {
        let (room, output_advance) = (self.flipper.room(), self.skid_buffer.ready());
        let beat = self.framer.valid && room;
        let bits = beat.then(|| self.framer.data.iter().map(|&llr| llr < 0).collect());
        let answer = if beat { self.take_beat() } else { None };
        self.answer_pipe.push_back(answer);

        let layout = &self.shape.frame;
        self.skid_buffer.clock(self.flipper.beat(layout), inputs.ready);
        self.flipper.clock(layout, bits, self.answer_pipe.pop_front().flatten(), output_advance);
        self.framer.clock(inputs.valid, || self.input.values_in(&inputs.beat).collect(), &inputs.beat, room);
        Events::default()
    }
}
