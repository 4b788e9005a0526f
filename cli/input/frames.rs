//! The frames of a file, as plain numbers.

use std::sync::{
    Arc,
    mpsc::{Receiver, Sender, channel},
};

use chasegen_model::{Scaling, batch::first_unfit, doubts::Filling};

use super::{Reader, format::Format, layout::Layout};
use crate::{
    failure::{Failure, Result},
    messages::doubt,
};

/// The bits of each record as it is read, and at last any bits that fill the file's last byte.
pub struct Originals {
    pub records: Receiver<Vec<bool>>,
    pub are_hex: bool,
}

pub struct Frames {
    pub layout: Arc<Layout>,
    reader: Box<dyn Reader>,
    record: Vec<f32>,
    pub(super) offset: f32,
    /// Both end with the file.
    filling: Option<Filling>,
    originals: Option<Sender<Vec<bool>>>,
    name: String,
    pub(super) count: u64,
    format: Format,
}

impl Frames {
    pub(super) fn new(
        reader: Box<dyn Reader>,
        layout: Layout,
        offset: f32,
        name: String,
        format: Format,
        filling: Filling,
    ) -> Self {
        let (layout, filling) = (Arc::new(layout), Some(filling));
        Self { layout, reader, record: Vec::new(), offset, filling, originals: None, name, count: 0, format }
    }

    /// From now on, each record is kept until it is taken from there.
    pub(super) fn keep_records(&mut self) -> Result<Originals> {
        if !self.is_packed() {
            let help = "it needs --format bin or hex; for other input, --emit codeword writes the corrected words";
            return Err(Failure::usage(
                format!("--out-format records is for packed bits, which {} lacks", self.name),
                help,
            ));
        }
        let (sender, records) = channel();
        self.originals = Some(sender);
        Ok(Originals { records, are_hex: self.format == Format::Hex })
    }

    /// Whether the file holds packed bits.
    pub fn is_packed(&self) -> bool {
        self.format.is_packed()
    }

    /// Reads the next record, unless the input has ended.
    fn advance(&mut self) -> Result<bool> {
        let found =
            self.reader.read(&mut self.record).map_err(|error| Failure::Usage(format!("{}: {error}", self.name)))?;
        if let Some(originals) = &self.originals {
            let values = if found { &self.record } else { self.reader.spare() };
            // Nobody waits for them once the output has failed.
            originals.send(values.iter().map(|&bit| bit != 0.0).collect()).ok();
        }
        if !found && self.count == 0 {
            return Err(Failure::Usage(format!("{} is empty: it holds no frame", self.name)));
        } else if !found {
            self.originals = None;
            self.filling.take().and_then(|filling| filling.doubt()).inspect(|found| doubt(found, self.offset));
        }
        Ok(found)
    }

    /// Replaces `frame` by the next one, unless the input has ended. It still has the mask of `--xor`.
    pub(super) fn read(&mut self, frame: &mut Vec<f32>) -> Result<bool> {
        if self.count.is_multiple_of(self.layout.frames_each()) && !self.advance()? {
            return Ok(false);
        }
        self.layout.cut(&self.record, self.count, frame);
        if let Some(filling) = self.filling.as_mut().filter(|_| frame.len() > self.layout.length) {
            filling.see(self.layout.length, |time| frame[time] as u8 & 1 == 1);
            self.layout.unpad(self.count, frame);
        }
        if self.offset != 0.0 {
            frame.iter_mut().for_each(|value| *value -= self.offset);
            self.layout.unsent(self.count).for_each(|zeros| frame[zeros].fill(0.0));
        }
        self.count += 1;
        self.check(frame, |value| !value.is_nan(), "which is not a number", "write 0 for an erased position")?;
        Ok(true)
    }

    /// Refuses the last frame unless each of its values `fits`.
    pub(super) fn check(&self, frame: &[f32], fits: impl Fn(f32) -> bool, why: &str, help: &str) -> Result {
        let Some(position) = first_unfit(frame, fits) else { return Ok(()) };
        let line = self.reader.line().map_or(String::new(), |line| format!("line {line}: "));
        let place = format!("{}: {line}position {position} of frame {}", self.name, self.count - 1);
        Err(Failure::usage(format!("{place} is {}, {why}", frame[position]), help))
    }

    fn next_bytes(&mut self) -> Result<Option<Vec<u8>>> {
        let mut frame = Vec::new();
        if !self.read(&mut frame)? {
            return Ok(None);
        }
        if !self.is_packed() || self.offset != 0.0 {
            self.check(
                &frame,
                |value| Scaling::HardBits.suits(value),
                "which is not a bit",
                "this command reads only 0s and 1s",
            )?;
        }
        Ok(Some(frame.iter().map(|&value| value as u8).collect()))
    }

    /// The next word, without its `--xor`. Bit i of each item is the bit by the ith packing that was asked for.
    pub fn next_readings(&mut self) -> Result<Option<Vec<u8>>> {
        let Some(mut word) = self.next_bytes()? else { return Ok(None) };
        self.layout.inverted.iter().for_each(|&position| word[position] ^= u8::MAX);
        self.layout.unsent(self.count - 1).for_each(|zeros| word[zeros].fill(0));
        Ok(Some(word))
    }

    pub fn next_message(&mut self) -> Result<Option<Vec<bool>>> {
        Ok(self.next_bytes()?.map(|frame| frame.iter().map(|&bit| bit == 1).collect()))
    }
}
