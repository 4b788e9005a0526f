//! The frames of a file, as plain numbers.

use chasegen_model::{Scaling, batch::first_unfit};

use super::{Reader, records::Records};
use crate::{
    failure::{Failure, Result},
    messages::warn,
};

/// Longer frames are not written as one number.
const LONGEST_NUMBER: usize = 128;

/// Finds short frames that were written as numbers, with the padding in front. A cyclic code would hide the shift.
#[derive(Default)]
struct Alignment {
    one_in_front: bool,
    one_in_padding: bool,
}

impl Alignment {
    fn see(&mut self, record: &[f32], length: usize) {
        self.one_in_front |= record[..record.len() - length].iter().any(|&bit| bit != 0.0);
        self.one_in_padding |= record[length..].iter().any(|&bit| bit != 0.0);
    }

    fn report(self, padded: usize, length: usize) {
        if self.one_in_padding && !self.one_in_front {
            warn(
                "every frame starts with zeros, and the bits that pad its last byte are not all zero",
                format!("if the padding comes first, give --record {padded} --take {}:{padded}", padded - length),
            );
        }
    }
}

pub struct Frames {
    reader: Box<dyn Reader>,
    records: Records,
    record: Vec<f32>,
    offset: f32,
    alignment: Option<Alignment>,
    name: String,
    count: u64,
    packed: bool,
}

impl Frames {
    pub(super) fn new(reader: Box<dyn Reader>, records: Records, offset: f32, name: String, packed: bool) -> Self {
        let could_be_numbers = packed && records.size.noun == "frame" && records.size.values <= LONGEST_NUMBER;
        let alignment = could_be_numbers.then(Alignment::default);
        Self { reader, records, record: Vec::new(), offset, alignment, name, count: 0, packed }
    }

    /// Whether the file holds packed bits.
    pub fn is_packed(&self) -> bool {
        self.packed
    }

    /// Replaces `frame` by the next one, unless the input has ended.
    pub(super) fn read(&mut self, frame: &mut Vec<f32>) -> Result<bool> {
        let named = |error| Failure::Usage(format!("{}: {error}", self.name));
        if self.count.is_multiple_of(self.records.frames_each())
            && !self.reader.read(&mut self.record).map_err(named)?
        {
            if self.count == 0 {
                return Err(Failure::Usage(format!("{} is empty: it holds no frame", self.name)));
            } else if let Some(alignment) = self.alignment.take() {
                alignment.report(self.records.size.values, self.records.length);
            }
            return Ok(false);
        }
        self.records.cut(&self.record, self.count, frame);
        self.count += 1;
        if let Some(alignment) = &mut self.alignment {
            alignment.see(&self.record, frame.len());
        }
        if self.offset != 0.0 {
            frame.iter_mut().for_each(|value| *value -= self.offset);
        }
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

    /// The next frame, which must hold bits. Bit i of each item is the bit by the ith packing that was asked for.
    pub fn next_readings(&mut self) -> Result<Option<Vec<u8>>> {
        let mut frame = Vec::new();
        if !self.read(&mut frame)? {
            return Ok(None);
        }
        if !self.packed || self.offset != 0.0 {
            self.check(
                &frame,
                |value| Scaling::HardBits.suits(value),
                "which is not a bit",
                "this command reads only 0s and 1s",
            )?;
        }
        Ok(Some(frame.iter().map(|&value| value as u8).collect()))
    }

    /// The next frame, which must hold bits.
    pub fn next_bits(&mut self) -> Result<Option<Vec<bool>>> {
        Ok(self.next_readings()?.map(|frame| frame.iter().map(|&bit| bit == 1).collect()))
    }
}
