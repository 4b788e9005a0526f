//! What a co-simulation finds.

use std::path::PathBuf;

use super::line_coverage::Coverage;

/// The first difference of a run.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// The oldest frame in the core, counted from 0.
    pub frame: u64,
    /// Counted from 0, the first clock of reset.
    pub clock: u64,
    /// The signal's path.
    pub signal: String,
    /// Its value in the Verilog.
    pub verilog: String,
    /// The value that it should have.
    pub expected: String,
    /// Who expects that: `model` or `reference`.
    pub against: &'static str,
    /// A VCD file of the clocks that led here, ten time units each.
    pub waveform: Option<PathBuf>,
}

/// What a run found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// Frames that came out of the decoder and agreed.
    pub frames: u64,
    /// Clocks compared.
    pub cycles: u64,
    /// The difference that ended the run, if any.
    pub mismatch: Option<Mismatch>,
    /// How often each situation that the stimulus aims for was met.
    pub reached: Vec<(String, u64)>,
    #[doc(hidden)]
    pub coverage: Option<Coverage>,
}
