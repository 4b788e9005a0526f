//! Where the bits of each frame lie in a file. Reading, writing and repairing all follow this one description.

use std::ops::Range;

use chasegen_model::{Padding, parse_mask};

use super::{
    LONGEST_RECORD, Noun, Size,
    take::{Span, Take},
};
use crate::failure::{Failure, Result};

#[derive(Default, PartialEq, clap::Args)]
pub struct LayoutOptions {
    /// Where the bits lie that fill a packed frame, in and out; with first, a line of hex is a number (default: last)
    #[arg(long, help_heading = "Input")]
    pub(super) padding: Option<Padding>,
    /// The input is records of N values, or of N packed bits
    #[arg(long, value_name = "N", requires = "take", help_heading = "Input")]
    record: Option<usize>,
    /// The ranges of a record that make a frame, without their ends; B:A is A:B backwards, and zN is N zeros that were not sent. Each further --take is one more frame a record
    #[arg(long, value_name = "A:B,C:D", requires = "record", help_heading = "Input")]
    take: Vec<Take>,
    /// A mask on the whole word as it is sent, with its lowest bit on the last position; decode takes it off, and encode puts it on
    #[arg(long, value_name = "HEX", value_parser = parse_xor, help_heading = "Input")]
    xor: Option<Mask>,
}

/// Its lowest bit first. To clap, a field that names `Vec` is a list of values.
type Mask = Vec<bool>;

fn parse_xor(text: &str) -> std::result::Result<Mask, &'static str> {
    parse_mask(text).ok_or("give a number in hex, such as 5412")
}

pub struct Layout {
    /// Of a record. Without `--record`, that is one frame and its padding.
    pub(super) size: Size,
    /// One for each frame of a record. One that is longer than a frame has the padding too.
    takes: Vec<Take>,
    /// Values in a frame.
    pub(super) length: usize,
    pub padding: Padding,
    /// The positions of a word that `--xor` inverts.
    pub inverted: Vec<usize>,
}

impl LayoutOptions {
    /// A frame has `length` values, and a codeword has `n`.
    pub(super) fn layout(&self, length: usize, n: usize, packed: bool) -> Result<Layout> {
        let (padded, unit) = if packed { (length.next_multiple_of(8), "bits") } else { (length, "values") };
        let (padding, inverted) = (self.padding.unwrap_or_default(), self.inverted(n)?);
        let Some(values) = self.record else {
            let (size, takes) =
                (Size { values: padded, noun: Noun::Frame }, vec![Take(vec![Span::Forward(0..padded)])]);
            return Ok(Layout { size, takes, length, padding, inverted });
        };
        let counts = format!("--record and --take count {unit} from 0, and a range leaves out its end");
        if !(1..=LONGEST_RECORD).contains(&values) {
            return Err(Failure::usage(format!("--record {values} is outside 1 to {LONGEST_RECORD}"), counts));
        }
        for take in &self.take {
            if let Some(Range { start, end }) = take.0.iter().filter_map(Span::range).find(|range| range.end > values) {
                return Err(Failure::usage(format!("--take {start}:{end} leaves a record of {values}"), counts));
            }
            let (taken, is_all_sent) = (take.len(), take.0.iter().all(|span| span.range().is_some()));
            if taken != length && !(taken == padded && is_all_sent) {
                let zeros = if taken < length { "; zN stands for N zeros that were encoded but not sent" } else { "" };
                return Err(Failure::usage(
                    format!("a --take has {taken} {unit}, and a frame has {length}"),
                    counts + zeros,
                ));
            }
        }
        Ok(Layout { size: Size { values, noun: Noun::Record }, takes: self.take.clone(), length, padding, inverted })
    }

    fn inverted(&self, n: usize) -> Result<Vec<usize>> {
        let bits = self.xor.as_deref().unwrap_or_default();
        if bits.len() > n {
            let help = "its lowest bit goes onto the last position, so leave out any bits that only fill the last byte";
            return Err(Failure::usage(format!("--xor has {} bits, and a word has {n}", bits.len()), help));
        }
        Ok((0..bits.len()).filter(|&bit| bits[bit]).map(|bit| n - 1 - bit).collect())
    }
}

/// Frames are counted through the whole file.
impl Layout {
    pub fn frames_each(&self) -> u64 {
        self.takes.len() as u64
    }

    fn take(&self, frame: u64) -> &Take {
        &self.takes[(frame % self.frames_each()) as usize]
    }

    /// The padding that comes before the frame in its take.
    fn lead(&self, frame: u64) -> usize {
        if self.take(frame).len() > self.length { self.padding.lead(self.length) } else { 0 }
    }

    /// Replaces `values` by a frame of `record`, with any padding. An unsent zero is 0.
    pub(super) fn cut(&self, record: &[f32], frame: u64, values: &mut Vec<f32>) {
        values.clear();
        for span in &self.take(frame).0 {
            match span {
                Span::Forward(range) => values.extend(&record[range.clone()]),
                Span::Backward(range) => values.extend(record[range.clone()].iter().rev()),
                Span::Unsent(count) => values.resize(values.len() + count, 0.0),
            }
        }
    }

    pub(super) fn unpad(&self, frame: u64, values: &mut Vec<f32>) {
        values.drain(..self.lead(frame));
        values.truncate(self.length);
    }

    /// Where a position of a frame lies in its record, if it was sent.
    pub fn place(&self, frame: u64, position: usize) -> Option<usize> {
        let position = self.lead(frame) + position;
        match self.take(frame).placed().find(|(_, positions)| positions.contains(&position))? {
            (Span::Forward(range), positions) => Some(range.start + (position - positions.start)),
            (Span::Backward(range), positions) => Some(range.end - 1 - (position - positions.start)),
            (Span::Unsent(_), _) => None,
        }
    }

    /// The positions of a frame's unsent zeros.
    pub fn unsent(&self, frame: u64) -> impl Iterator<Item = Range<usize>> {
        self.take(frame).placed().filter(|(span, _)| span.range().is_none()).map(|(_, positions)| positions)
    }

    /// Whether an answer makes a one of an unsent zero, and so cannot be right.
    pub fn flips_unsent(&self, frame: u64, flips: &[usize]) -> bool {
        self.unsent(frame).any(|zeros| flips.iter().any(|position| zeros.contains(position)))
    }

    /// The parts of `positions` that were sent.
    pub fn sent(&self, frame: u64, positions: Range<usize>) -> Vec<Range<usize>> {
        let (mut parts, mut start) = (Vec::new(), positions.start);
        for zeros in self.unsent(frame).chain(std::iter::once(positions.end..positions.end)) {
            parts.extend(Some(start..zeros.start.min(positions.end)).filter(|part| !part.is_empty()));
            start = start.max(zeros.end);
        }
        parts
    }

    /// The flags that read the first so many `positions` of each frame backwards, if the frames are plain ones.
    pub fn backwards(&self, positions: usize) -> Option<String> {
        let (start, end) = (self.lead(0), self.lead(0) + self.length);
        let rest = if positions < self.length { format!(",{}:{end}", start + positions) } else { String::new() };
        let is_plain = self.size.noun == Noun::Frame && self.inverted.is_empty();
        is_plain.then(|| format!("--record {} --take {}:{start}{rest}", self.size.values, start + positions))
    }
}
