//! From a file's numbers to the decoder's LLRs.

use std::{
    collections::VecDeque,
    fs::File,
    io::{BufReader, BufWriter, Read, Write},
    path::Path,
    sync::Arc,
};

use chasegen_model::{
    Params, Scaling,
    doubts::{Sample, Tally},
};

use super::{Content, FileOptions, Frames, Layout, Originals, Purpose, Results};
use crate::{
    failure::{Failure, Result},
    messages::{doubt, warn},
};

#[derive(Default, PartialEq, clap::Args)]
pub struct LlrOptions {
    #[command(flatten)]
    pub file: FileOptions,
    /// Multiply the values by this, then round away from zero (default: whole numbers stand, and real ones get a scale that fits)
    #[arg(long, value_name = "X", value_parser = parse_scale, help_heading = "Input")]
    scale: Option<f32>,
    /// The bit that a positive value stands for; GNU Radio and Sionna use 1
    #[arg(long, value_name = "BIT", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=1), help_heading = "Input")]
    positive_is: u8,
}

fn parse_scale(text: &str) -> std::result::Result<f32, &'static str> {
    text.parse().ok().filter(|scale: &f32| scale.is_normal() && *scale > 0.0).ok_or("give a number above zero")
}

/// The frames of a file, as LLRs.
pub struct Llrs {
    frames: Frames,
    ahead: VecDeque<Vec<i8>>,
    values: Vec<f32>,
    kind: Scaling,
    negates: bool,
    /// Hard bits have none.
    sample: Option<Sample>,
    /// If the results are records.
    pub originals: Option<Originals>,
    /// The values that are held for each frame on its way.
    pub weight: usize,
    params: Params,
}

impl LlrOptions {
    /// Refuses these options where there is no `--input` for them to apply to.
    pub fn require(&self, input: Option<&Path>) -> Result {
        if input.is_none() && *self != Self::default() {
            return Err(Failure::usage("--format and the other input options describe a file", "name it with --input"));
        }
        Ok(())
    }

    /// Opens a file, or standard input.
    pub fn open(&self, path: Option<&Path>, params: &Params) -> Result<Llrs> {
        self.open_for(path, params, Results::Plain)
    }

    /// The same, for a command whose results may be packed bits.
    pub fn open_for(&self, path: Option<&Path>, params: &Params, results: Results) -> Result<Llrs> {
        let (n, bit_order) = (params.code().n(), params.bit_order());
        let mut frames = self.file.open(path, &Purpose { length: n, n, content: Content::Llrs, bit_order, results })?;
        let (layout, originals) = (frames.layout.clone(), (results == Results::Records).then(|| frames.keep_records()));
        let originals = originals.transpose()?;
        let has_unsent = (0..layout.frames_each()).any(|frame| layout.unsent(frame).next().is_some());
        if params.erased().is_some() && (has_unsent || !layout.inverted.is_empty()) {
            let help = "such a page fails, and `--out-format records` leaves it as it is";
            warn("--erased counts the zeros after --xor and with the unsent ones, so it misses a blank page", help);
        }
        let weight = if originals.is_some() { n.max(layout.size.values / layout.frames_each() as usize) } else { n };
        let (mut ahead, mut values) = (Vec::new(), Vec::new());
        while ahead.len() * weight < Scaling::sample_size(params) && frames.read(&mut values)? {
            ahead.push(values.clone());
        }
        let sent = |(frame, values): (u64, &Vec<f32>)| {
            layout.sent(frame, 0..n).into_iter().map(|part| &values[part]).collect::<Vec<_>>().concat()
        };
        let sent: Vec<Vec<f32>> = (0..).zip(&ahead).map(sent).collect();
        let kind = self.scale.map_or_else(|| Scaling::of(&sent.concat(), params), Scaling::Times);
        let sample = (kind != Scaling::HardBits).then(|| Sample::of(sent.iter().map(Vec::as_slice), kind));
        self.note(kind, params);
        let ((negates, of_sign), params) = (kind.negates(self.positive_is == 1), params.clone());
        of_sign.or_else(|| sample.as_ref()?.doubt(&params)).inspect(|found| doubt(found, frames.offset));
        let mut llrs =
            Llrs { frames, ahead: VecDeque::new(), values, kind, negates, sample, originals, weight, params };
        llrs.ahead = (0..).zip(&mut ahead).map(|(frame, values)| llrs.convert(frame, values)).collect();
        Ok(llrs)
    }

    /// Says how the values are read, unless that goes without saying.
    fn note(&self, kind: Scaling, params: &Params) {
        if kind == Scaling::HardBits && params.llr_bits() > 1 {
            say!("note: the input holds only 0s and 1s, so it is read as hard bits; --scale 1 reads it as LLRs");
        } else if let (Scaling::Times(scale), None) = (kind, self.scale) {
            say!("note: real values are quantised with --scale {scale}");
        }
    }
}

impl Llrs {
    /// The next frame's n LLRs.
    pub fn next_frame(&mut self) -> Result<Option<Vec<i8>>> {
        if let Some(llrs) = self.ahead.pop_front() {
            return Ok(Some(llrs));
        } else if !self.frames.read(&mut self.values)? {
            return Ok(None);
        }
        if !matches!(self.kind, Scaling::Times(_)) {
            let why = if self.is_hard() {
                "after many frames of only 0s and 1s"
            } else {
                "after many frames of whole numbers"
            };
            self.frames.check(
                &self.values,
                |value| self.kind.suits(value),
                why,
                "say how to read them all with --scale",
            )?;
        }
        let mut values = std::mem::take(&mut self.values);
        let llrs = self.convert(self.frames.count - 1, &mut values);
        self.values = values;
        Ok(Some(llrs))
    }

    fn convert(&self, frame: u64, values: &mut [f32]) -> Vec<i8> {
        if self.negates {
            values.iter_mut().for_each(|value| *value = -*value);
        }
        let mut llrs = Vec::with_capacity(values.len());
        self.kind.apply(values, &self.params, &mut llrs);
        self.layout().inverted.iter().for_each(|&position| llrs[position] = llrs[position].saturating_neg());
        self.layout().unsent(frame).for_each(|zeros| llrs[zeros].fill(i8::MAX));
        llrs
    }

    /// Whether the file holds bits, which have neither a sign nor a reliability.
    pub fn is_hard(&self) -> bool {
        self.kind == Scaling::HardBits
    }

    pub fn layout(&self) -> &Arc<Layout> {
        &self.frames.layout
    }

    /// Warns if the answers to these frames show that they were misread.
    pub fn doubt_answers(&self, tally: &Tally) {
        tally.doubts(self.sample.as_ref(), &self.params).for_each(|found| doubt(&found, self.frames.offset));
    }

    /// Copies at most `limit` frames to a temporary file, from which they can be read again and again.
    pub fn spool(mut self, limit: Option<u64>) -> Result<Spool> {
        let (file, mut count) = (tempfile::NamedTempFile::new()?, 0);
        let mut writer = BufWriter::new(file.reopen()?);
        while Some(count) != limit
            && let Some(llrs) = self.next_frame()?
        {
            writer.write_all(&llrs.into_iter().map(i8::cast_unsigned).collect::<Vec<u8>>())?;
            count += 1;
        }
        writer.flush()?;
        Ok(Spool { file, length: self.params.code().n(), count })
    }
}

/// Frames in a temporary file.
pub struct Spool {
    file: tempfile::NamedTempFile,
    length: usize,
    pub count: u64,
}

impl Spool {
    pub fn iter(&self) -> impl Iterator<Item = Vec<i8>> {
        let mut reader = BufReader::new(File::open(&self.file).expect("the temporary file is still there"));
        (0..self.count).map(move |_| {
            let mut bytes = vec![0; self.length];
            reader.read_exact(&mut bytes).expect("the temporary file holds what was written");
            bytes.into_iter().map(u8::cast_signed).collect()
        })
    }
}
