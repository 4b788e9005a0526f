//! From a file's numbers to the decoder's LLRs.

use std::{
    collections::VecDeque,
    fs::File,
    io::{BufReader, BufWriter, Read, Write},
    path::Path,
};

use chasegen_model::{Params, quantise};

use super::{Content, FormatOption, Frames, is_bit};
use crate::failure::{Failure, Result};

/// The values that are looked at to see what kind of numbers a file holds.
const LOOKAHEAD: usize = 1 << 18;

#[derive(clap::Args)]
pub struct LlrOptions {
    #[command(flatten)]
    format: FormatOption,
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

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    HardBits,
    Whole,
    Scaled(f32),
}

/// The frames of a file, as LLRs.
pub struct Llrs {
    frames: Frames,
    ahead: VecDeque<Vec<f32>>,
    values: Vec<f32>,
    kind: Kind,
    sign: f32,
    params: Params,
}

fn is_whole(value: f32) -> bool {
    // From 2^23 on every float32 is whole.
    (value.abs() >= 8_388_608.0) | (value as i32 as f32 == value)
}

impl LlrOptions {
    /// Refuses these options where there is no `--input` for them to apply to.
    pub fn require(&self, input: Option<&Path>) -> Result {
        if input.is_none() && (self.format.format.is_some() || self.scale.is_some() || self.positive_is == 1) {
            return Err(Failure::usage("--format, --scale and --positive-is describe a file", "name it with --input"));
        }
        Ok(())
    }

    /// Opens a file, or standard input.
    pub fn open(&self, path: Option<&Path>, params: &Params) -> Result<Llrs> {
        let mut frames = self.format.open(path, params.code().n(), Content::Llrs)?;
        let (mut ahead, mut values) = (VecDeque::new(), Vec::new());
        while ahead.len() * params.code().n() < LOOKAHEAD && frames.read(&mut values)? {
            ahead.push_back(values.clone());
        }
        let kind = self.kind(&ahead, params);
        let sign = if self.positive_is == 1 { -1.0 } else { 1.0 };
        Ok(Llrs { frames, ahead, values, kind, sign, params: params.clone() })
    }

    fn kind(&self, frames: &VecDeque<Vec<f32>>, params: &Params) -> Kind {
        let values = || frames.iter().flatten().copied();
        let (soft, largest) = (params.eta() > 0, f32::from(params.reliability(i8::MAX)));
        let kind = match self.scale {
            Some(scale) => Kind::Scaled(scale),
            None if values().all(is_bit) => Kind::HardBits,
            None if values().all(is_whole) => Kind::Whole,
            None => {
                let finite = || values().filter(|value| value.is_finite());
                let mean = finite().map(|value| f64::from(value.abs())).sum::<f64>() / finite().count() as f64;
                let fitting = (f64::from(largest + 1.0) / 2.0 / mean).min(f32::MAX.into());
                // Three digits, so that --scale can repeat it exactly.
                let scale = format!("{fitting:.2e}").parse().unwrap_or(1.0);
                say!("note: real values are quantised with --scale {scale}");
                Kind::Scaled(scale)
            }
        };
        let scale = self.scale.unwrap_or(1.0);
        let mostly_saturated = || 2 * values().filter(|value| value.abs() * scale > largest).count() > values().count();
        if kind == Kind::HardBits && params.llr_bits() > 1 {
            say!("note: the input holds only 0s and 1s, so it is read as hard bits; --scale 1 reads it as LLRs");
        } else if self.scale.is_some() && values().all(is_bit) {
            say!("warning: the input holds only 0s and 1s, which --scale reads as LLRs and not as hard bits");
        } else if soft && (kind == Kind::Whole || self.scale.is_some()) && mostly_saturated() {
            say!("warning: most LLRs saturate at ±{largest}, which hides how reliable they are");
            say!("  help: bring them into range with --scale, or raise --llr-bits");
        }
        kind
    }
}

impl Llrs {
    /// The next frame's n LLRs.
    pub fn next_frame(&mut self) -> Result<Option<Vec<i8>>> {
        if let Some(values) = self.ahead.pop_front() {
            self.values = values;
        } else if !self.frames.read(&mut self.values)? {
            return Ok(None);
        }
        let (values, sign) = (self.values.iter().copied(), self.sign);
        Ok(Some(match self.kind {
            Kind::HardBits => {
                self.check(is_bit, "after many frames of only 0s and 1s")?;
                values.map(|bit| if bit == 0.0 { i8::MAX } else { -i8::MAX }).collect()
            }
            Kind::Whole => {
                self.check(is_whole, "after many frames of whole numbers")?;
                values.map(|llr| (sign * llr) as i8).collect()
            }
            Kind::Scaled(scale) => {
                // A product too small for a float32 would lose its sign.
                let steps = |value: f32| if value * scale == 0.0 { value } else { value * scale };
                values.map(|value| quantise(sign * steps(value), self.params.llr_bits())).collect()
            }
        }))
    }

    fn check(&self, fits: impl Fn(f32) -> bool, why: &str) -> Result {
        if self.values.iter().fold(true, |all, &value| all & fits(value)) {
            return Ok(());
        }
        Err(self.frames.refuse(&self.values, |value| !fits(value), why, "say how to read them all with --scale"))
    }

    /// Whether `--positive-is` has a say in how the file is read.
    pub fn is_signed(&self) -> bool {
        self.kind != Kind::HardBits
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
