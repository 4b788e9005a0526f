use super::{
    framer::{Framer, Word},
    syndromes::Syndromes,
};
use crate::cycle::{Beat, Inputs, Layout};

pub(crate) struct Intake {
    pub framer: Framer,
    pub syndromes: Syndromes,
}

fn word_in(layout: &Layout, beat: &Beat) -> Word {
    let mut word = Word::default();
    if layout.llr_bits == 1 {
        word.bits = beat.lanes(layout).low_word();
        return word;
    }
    for (lane, &byte) in beat.data[..layout.width].iter().enumerate() {
        word.bits |= u64::from(byte >> 7) << lane;
        word.reliabilities[lane] = (byte as i8).unsigned_abs().min((1 << layout.reliability_bits) - 1);
    }
    word
}

impl Intake {
    pub fn new(layout: &Layout) -> Self {
        Self { framer: Framer::new(layout.beats, layout.last_lanes), syndromes: Syndromes::new(layout) }
    }

    /// The beat that leaves the framer on this clock.
    pub fn taken(&self, advance: bool) -> Option<Word> {
        (self.framer.valid && advance).then_some(self.framer.data)
    }

    pub fn clock(&mut self, layout: &Layout, inputs: &Inputs, advance: bool, take_syndromes: bool) {
        self.syndromes.clock(layout, (self.framer.valid && advance).then_some(&self.framer), take_syndromes);
        self.framer.clock(inputs.valid, || word_in(layout, &inputs.beat), inputs.beat.last, advance);
    }
}
