use std::collections::VecDeque;

use crate::cycle::{BeatCounter, Bits, Layout, OutputBeat, User};

pub(super) struct Answer {
    pub flips: Vec<usize>,
    pub user: User,
}

/// A beat in one of the stages 1 to 4. Its bits are the flips until it leaves stage 2.
#[derive(Clone, Copy)]
struct Stage {
    beat: usize,
    bits: Bits,
    user: User,
}

pub(super) struct Flipper {
    words: usize,
    answer_ring: VecDeque<Answer>,
    bit_ring: VecDeque<Bits>,
    counter: BeatCounter,
    stages: [Option<Stage>; 4],
}

impl Flipper {
    pub fn new(layout: &Layout, words: usize) -> Self {
        let (answer_ring, bit_ring) = Default::default();
        Self { words, answer_ring, bit_ring, counter: BeatCounter::new(layout.beats), stages: [None; 4] }
    }

    pub fn room(&self) -> bool {
        self.bit_ring.len() < self.words
    }

    pub fn beat(&self, layout: &Layout) -> Option<OutputBeat<Bits>> {
        let Stage { beat, bits, user } = self.stages[3].filter(|stage| stage.beat < layout.output_beats)?;
        let last = beat + 1 == layout.output_beats;
        let lanes = if last { layout.last_output_lanes } else { layout.width };
        Some(OutputBeat { bits: bits & Bits::low_ones(lanes), last, user: user.into(), id: 0 })
    }

    fn advance(&mut self, width: usize) {
        if let Some(stage) = &mut self.stages[1] {
            stage.bits = stage.bits ^ self.bit_ring.pop_front().expect("a frame's beats come before its answer");
        }
        let beat = self.counter.beat;
        self.stages.rotate_right(1);
        self.stages[0] = self.answer_ring.front().map(|answer| {
            let mut bits = Bits::default();
            answer.flips.iter().for_each(|position| bits.raise(position % width, position / width == beat));
            Stage { beat, bits, user: answer.user }
        });
        if self.counter.last() {
            self.answer_ring.pop_front();
        }
        self.counter.clock(self.stages[0].is_some());
    }

    pub fn clock(&mut self, layout: &Layout, bits: Option<Bits>, answer: Option<Answer>, advance: bool) {
        if advance {
            self.advance(layout.width);
        }
        self.bit_ring.extend(bits);
        self.answer_ring.extend(answer);
    }
}
