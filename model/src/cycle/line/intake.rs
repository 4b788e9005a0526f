use super::{
    framer::{Framer, Word},
    syndromes::Syndromes,
    zero_counter::ZeroCounter,
};
use crate::cycle::{Beat, Inputs, Layout};

/// What travels with a frame through hard decoding.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tag {
    pub code: u8,
    /// The number of its zeros, if they are few enough for an erased page.
    pub zeros: Option<usize>,
    pub parity: u8,
    pub truncated: bool,
    pub misframed: bool,
}

pub(crate) struct Intake {
    pub framer: Framer,
    pub syndromes: Syndromes,
    zero_counter: ZeroCounter,
    /// Of the last whole frame.
    pub tag: Tag,
}

fn word_in(layout: &Layout, beat: &Beat) -> Word {
    let mut word = Word::default();
    if layout.llr_bits == 1 {
        word.bits = layout.lanes_in(beat).low_word();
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
        Self {
            framer: Framer::new(layout, |code| (code.beats, code.last_lanes)),
            syndromes: Syndromes::new(layout),
            zero_counter: ZeroCounter::default(),
            tag: Tag::default(),
        }
    }

    /// The beat that leaves the framer on this clock.
    pub fn taken(&self, advance: bool) -> Option<Word> {
        (self.framer.valid && advance).then_some(self.framer.data)
    }

    pub fn clock(&mut self, layout: &Layout, inputs: &Inputs, advance: bool, take_syndromes: bool) {
        let beat = (self.framer.valid && advance).then_some(&self.framer);
        self.syndromes.clock(layout, beat, take_syndromes);
        if let Some(beat) = beat {
            let zeros = self.zero_counter.clock(layout, beat);
            if beat.last {
                let [truncated, misframed] = [beat.truncated, beat.misframed].map(|fault| fault || beat.unknown);
                self.tag = Tag { code: beat.code, zeros, parity: self.syndromes.parity, truncated, misframed };
            }
        }
        self.framer.clock(inputs.valid, || word_in(layout, &inputs.beat), &inputs.beat, advance);
    }
}
