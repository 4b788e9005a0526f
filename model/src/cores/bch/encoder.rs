use std::collections::VecDeque;

use crate::{
    cores::Model,
    cycle::{BeatCounter, Bits, Events, Framer, Inputs, Layout, OutputBeat, Outputs, SkidBuffer},
};

pub(crate) struct SystematicEncoder {
    layout: Layout,
    framer: Framer<Bits>,
    counter: BeatCounter,
    flushing: bool,
    /// Highest degree first.
    remainder: VecDeque<bool>,
    valid: bool,
    beat: Bits,
    parity_follows: bool,
    last: bool,
    odd: bool,
    /// Of the last step.
    code: u8,
    skid_buffer: SkidBuffer<Bits>,
}

impl SystematicEncoder {
    pub fn new(layout: Layout) -> Self {
        Self {
            framer: Framer::new(&layout, |code| (code.message_beats, code.last_message_lanes)),
            counter: BeatCounter::new(layout.beats),
            flushing: false,
            remainder: vec![false; layout.parity_bits].into(),
            valid: false,
            beat: Bits::default(),
            parity_follows: false,
            last: false,
            odd: false,
            code: 0,
            skid_buffer: SkidBuffer::default(),
            layout,
        }
    }

    fn input_advance(&self) -> bool {
        !self.framer.valid || (self.skid_buffer.ready() && !self.flushing)
    }

    fn bch_bits(&self) -> Bits {
        let spare_lanes = self.layout.of(self.code).last_message_lanes..self.layout.width;
        let parity = spare_lanes.zip(&self.remainder).filter(|_| self.parity_follows);
        let mut bits = self.beat;
        parity.for_each(|(lane, &bit)| bits.raise(lane, bit));
        bits
    }

    fn step(&mut self) {
        if self.counter.beat == 0 {
            self.code = self.framer.code;
            self.counter.beats = self.layout.of(self.code).beats;
            self.remainder.iter_mut().for_each(|bit| *bit = false);
            self.beat = Bits::default();
        }
        let code = self.layout.of(self.code);
        let (width, last_lanes) = (code.width, code.last_message_lanes);
        let late = width - last_lanes;
        let message = self.framer.data;
        let aligned =
            |lane: usize| if lane < late { self.beat.get(last_lanes + lane) } else { message.get(lane - late) };
        let generator = code.params.code().generator().iter().rev().skip(1);
        let mut shifted_out = Bits::default();
        for lane in 0..width {
            let leaving = self.remainder.pop_front().unwrap_or_default();
            self.remainder.push_back(false);
            if lane >= late {
                shifted_out.raise(lane - late, leaving);
            }
            if !self.flushing && leaving != aligned(lane) {
                self.remainder.iter_mut().zip(generator.clone()).for_each(|(bit, term)| *bit ^= term);
            }
        }
        if self.framer.last && !self.flushing {
            let mask = &code.params.code().mask()[code.k..code.k + code.parity_bits];
            self.remainder.iter_mut().zip(mask).for_each(|(bit, masked)| *bit ^= masked);
        }
        self.beat = if self.flushing { shifted_out } else { message };
        self.parity_follows = self.flushing || self.framer.last;
        self.last = self.counter.last();
        self.flushing = self.parity_follows && !self.last;
        self.counter.clock(true);
    }
}

impl Model for SystematicEncoder {
    fn outputs(&self) -> Outputs {
        self.skid_buffer.outputs(&self.layout, self.framer.ready(self.input_advance()))
    }

    fn clock(&mut self, inputs: &Inputs) -> Events {
        let (advance, input_advance) = (self.skid_buffer.ready(), self.input_advance());
        let mut bits = self.bch_bits();
        let odd = self.odd != bits.is_odd();
        if self.layout.extended && self.last {
            let code = self.layout.of(self.code);
            let odd_mask = code.params.code().mask()[code.k..].iter().fold(false, |odd, masked| odd ^ masked);
            bits.raise(code.last_bch_lanes, odd != odd_mask);
        }
        self.skid_buffer
            .clock(self.valid.then_some(OutputBeat { bits, last: self.last, user: 0, id: self.code }), inputs.ready);
        if advance {
            if self.valid {
                self.odd = odd && !self.last;
            }
            self.valid = self.flushing || self.framer.valid;
            if self.valid {
                self.step();
            }
        }
        self.framer.clock(inputs.valid, || self.layout.lanes_in(&inputs.beat), &inputs.beat, input_advance);
        Events::default()
    }
}
