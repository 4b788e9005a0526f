//! From a file's numbers to the decoder's LLRs.

use std::{
    collections::VecDeque,
    fs::File,
    io::{BufReader, BufWriter, Read, Write},
    path::Path,
};

use chasegen_model::{Params, Scaling};

use super::{Content, FileOptions, Frames, Purpose};
use crate::{
    failure::{Failure, Result},
    messages::warn,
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
    flat: bool,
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
        self.open_for(path, params, false)
    }

    /// The same, for a command whose results may be packed bits.
    pub fn open_for(&self, path: Option<&Path>, params: &Params, packs_output: bool) -> Result<Llrs> {
        let (length, bit_order) = (params.code().n(), params.bit_order());
        let mut frames = self.file.open(path, &Purpose { length, content: Content::Llrs, bit_order, packs_output })?;
        let (mut ahead, mut values) = (Vec::new(), Vec::new());
        while ahead.len() < Scaling::sample_size(params) && frames.read(&mut values)? {
            ahead.extend(&values);
        }
        let kind = self.scale.map_or_else(|| Scaling::of(&ahead, params), Scaling::Times);
        self.remark(kind, &ahead, params);
        let negates = self.positive_is == 1 && kind != Scaling::HardBits;
        let mut llrs =
            Llrs { frames, ahead: VecDeque::new(), values, kind, negates, flat: false, params: params.clone() };
        llrs.ahead = ahead.chunks_mut(length).map(|values| llrs.convert(values)).collect();
        let reliability = params.reliability(llrs.ahead[0][0]);
        llrs.flat = llrs.ahead.iter().flatten().all(|&llr| params.reliability(llr) == reliability);
        Ok(llrs)
    }

    /// Says how the first values are read, and what is suspect about them.
    fn remark(&self, kind: Scaling, values: &[f32], params: &Params) {
        if kind == Scaling::HardBits {
            if params.llr_bits() > 1 {
                say!("note: the input holds only 0s and 1s, so it is read as hard bits; --scale 1 reads it as LLRs");
            }
            if self.positive_is == 1 {
                let help = "--offset 0.5 inverts every bit, --parity-mask the parity, and --packing orders a byte";
                warn("--positive-is does nothing, as bits have no sign", help);
            }
            return;
        } else if let (Scaling::Times(scale), None) = (kind, self.scale) {
            say!("note: real values are quantised with --scale {scale}");
        }
        let (scale, largest) = (self.scale.unwrap_or(1.0), f32::from(params.reliability(i8::MAX)));
        let [least, most] = [f32::min, f32::max].map(|pick| values.iter().copied().reduce(pick).unwrap_or(0.0));
        let saturated = values.iter().filter(|value| value.abs() * scale > largest).count();
        if values.iter().all(|&value| Scaling::HardBits.suits(value)) {
            warn("the input holds only 0s and 1s, which --scale reads as LLRs", "leave it out for hard bits");
        } else if least >= 0.0 || (most <= 0.0 && self.file.offset() > 0.0) {
            let (side, middle) = (if least >= 0.0 { "negative" } else { "positive" }, (least + most) / 2.0);
            let middle = middle + self.file.offset();
            warn(
                format!("no value is {side}, so all bits are alike"),
                format!("if the values are unsigned, give their middle with --offset, which may be {middle}"),
            );
        } else if params.eta() > 0 && (kind == Scaling::Whole || self.scale.is_some()) && 2 * saturated > values.len() {
            warn(
                format!("most LLRs saturate at ±{largest}, which hides how reliable they are"),
                format!(
                    "bring them into range with --scale {}, or raise --llr-bits",
                    Scaling::fitting_scale(values, params)
                ),
            );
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
        let llrs = self.convert(&mut values);
        self.values = values;
        Ok(Some(llrs))
    }

    fn convert(&self, values: &mut [f32]) -> Vec<i8> {
        if self.negates {
            values.iter_mut().for_each(|value| *value = -*value);
        }
        let mut llrs = Vec::with_capacity(values.len());
        self.kind.apply(values, &self.params, &mut llrs);
        llrs
    }

    /// Whether the file holds bits, which have neither a sign nor a reliability.
    pub fn is_hard(&self) -> bool {
        self.kind == Scaling::HardBits
    }

    /// Whether all of the first LLRs are equally reliable.
    pub fn is_flat(&self) -> bool {
        self.flat
    }

    /// Whether the file holds packed bits.
    pub fn is_packed(&self) -> bool {
        self.frames.is_packed()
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
