//! The defaults and limits of the parameters that describe the channel. They change gains, but no answer.

use super::{Params, Settings};
use crate::Error;

impl Params {
    /// The magnitude of a noiseless bit, in steps of the LLRs. By default they saturate at about twice that.
    pub fn amplitude(&self) -> f64 {
        self.resolved.amplitude.unwrap_or(self.default_amplitude())
    }

    pub(crate) fn default_amplitude(&self) -> f64 {
        (self.llr_bits() as f64 - 2.0).exp2()
    }
}

/// The most reads whose magnitudes fit in so many bits.
pub(super) fn most_reads(llr_bits: usize) -> usize {
    (1usize << llr_bits.min(8)).saturating_sub(3)
}

/// The amplitude, if it is within the limits.
pub fn checked_amplitude(amplitude: Option<f64>) -> Result<Option<f64>, Error> {
    match amplitude.filter(|steps| !(0.01..=1000.0).contains(steps)) {
        Some(steps) => Err(Error::new(format!("amplitude = {steps} is out of range"), "it runs from 0.01 to 1000")),
        None => Ok(amplitude),
    }
}

impl Settings {
    pub(super) fn checked_reads(&self, llr_bits: usize) -> Result<Option<usize>, Error> {
        match self.reads {
            Some(reads) if reads < 3 || reads % 2 == 0 => Err(Error::new(
                format!("reads = {reads} is not an odd number from 3 up"),
                "the thresholds lie on both sides of the hard read's; for that one alone, use --eta 0",
            )),
            Some(reads) if reads > most_reads(llr_bits) => Err(Error::new(
                format!(
                    "reads = {reads} gives magnitudes up to {}, too many for llr-bits = {llr_bits}",
                    reads.div_ceil(2)
                ),
                match (llr_bits..=8).find(|&bits| reads <= most_reads(bits)) {
                    Some(bits) => format!("use --llr-bits {bits}"),
                    None => format!("the most is {}, with --llr-bits 8", most_reads(8)),
                },
            )),
            reads => Ok(reads),
        }
    }
}
