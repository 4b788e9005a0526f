//! `--out-format records`: the input's records, with their corrections in place.

use std::sync::Arc;

use super::writer::{Format, Notation};
use crate::input::{Layout, Originals};

/// Takes the flips of each frame in turn.
pub struct Repair {
    originals: Originals,
    layout: Arc<Layout>,
    notation: Notation,
    frame: u64,
    /// The places in this record that are wrong.
    wrong: Vec<usize>,
    /// Raw records follow each other even inside a byte, so these bits wait for the next.
    waiting: Vec<bool>,
}

impl Repair {
    pub fn new(originals: Originals, layout: Arc<Layout>, mut notation: Notation) -> Self {
        notation.format = if originals.are_hex { Format::Hex } else { Format::Bin };
        Self { originals, layout, notation, frame: 0, wrong: Vec::new(), waiting: Vec::new() }
    }

    /// Appends the record if this is its last frame.
    pub fn add(&mut self, flips: &[usize], bytes: &mut Vec<u8>) {
        self.wrong.extend(flips.iter().filter_map(|&position| self.layout.place(self.frame, position)));
        self.frame += 1;
        if self.frame.is_multiple_of(self.layout.frames_each()) {
            let mut record = self.originals.records.try_recv().expect("a record is read before its frames");
            // Frames may share a bit, and both correct it.
            self.wrong.sort_unstable();
            self.wrong.dedup();
            self.wrong.drain(..).for_each(|place| record[place] ^= true);
            self.append(&record, bytes);
        }
    }

    fn append(&mut self, bits: &[bool], bytes: &mut Vec<u8>) {
        self.waiting.extend(bits);
        let ready = if self.originals.are_hex { self.waiting.len() } else { self.waiting.len() / 8 * 8 };
        if ready > 0 {
            self.notation.append(self.waiting.drain(..ready).as_slice(), bytes);
        }
    }

    /// The file's last byte, if the records end inside it.
    pub fn finish(mut self) -> Vec<u8> {
        let (spare, mut bytes) = (self.originals.records.try_recv().unwrap_or_default(), Vec::new());
        self.append(&spare, &mut bytes);
        bytes
    }
}
