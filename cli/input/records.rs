//! Where the frames lie in a record: `--record` and `--take`.

use std::{ops::Range, str::FromStr};

use super::{LONGEST_RECORD, Size};
use crate::failure::{Failure, Result};

/// The ranges of a record that make one frame.
#[derive(Clone, PartialEq)]
pub struct Take(Vec<Range<usize>>);

impl FromStr for Take {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let range = |text: &str| {
            let (start, end) = text.split_once(':')?;
            let range = start.trim().parse().ok()?..end.trim().parse().ok()?;
            (range.start < range.end).then_some(range)
        };
        let ranges = text.split(',').map(range).collect::<Option<_>>();
        ranges.map(Self).ok_or("write ranges as start:end, with the end left out and above the start, as in 0:64,72:80")
    }
}

pub(super) struct Records {
    pub size: Size,
    takes: Vec<Take>,
    /// Values in a frame.
    pub length: usize,
}

impl Records {
    /// Without `record`, a record is one frame, and packed bits fill its last byte.
    pub fn new(record: Option<usize>, takes: &[Take], length: usize, packed: bool) -> Result<Self> {
        let (padded, unit) = if packed { (length.next_multiple_of(8), "bits") } else { (length, "values") };
        let Some(values) = record else {
            let whole = Take(std::iter::once(0..length).collect());
            return Ok(Self { size: Size { values: padded, noun: "frame" }, takes: vec![whole], length });
        };
        let counts = format!("--record and --take count {unit} from 0, and a range leaves out its end");
        if !(1..=LONGEST_RECORD).contains(&values) {
            return Err(Failure::usage(format!("--record {values} is outside 1 to {LONGEST_RECORD}"), counts));
        }
        for Take(ranges) in takes {
            if let Some(Range { start, end }) = ranges.iter().find(|range| range.end > values) {
                return Err(Failure::usage(format!("--take {start}:{end} leaves a record of {values}"), counts));
            }
            let taken: usize = ranges.iter().map(Range::len).sum();
            if taken != length && taken != padded {
                return Err(Failure::usage(format!("a --take has {taken} {unit}, and a frame has {length}"), counts));
            }
        }
        Ok(Self { size: Size { values, noun: "record" }, takes: takes.to_vec(), length })
    }

    pub fn frames_each(&self) -> u64 {
        self.takes.len() as u64
    }

    /// Replaces `frame` by the file's frame number `index`, which lies in `record`.
    pub fn cut(&self, record: &[f32], index: u64, frame: &mut Vec<f32>) {
        frame.clear();
        let Take(ranges) = &self.takes[(index % self.frames_each()) as usize];
        ranges.iter().for_each(|range| frame.extend(&record[range.clone()]));
        frame.truncate(self.length);
    }
}
