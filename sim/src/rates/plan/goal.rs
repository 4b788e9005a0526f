//! What a plan is asked for, and its limits.

use std::{
    ops::RangeInclusive,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use chasegen_model::{checked_amplitude, fast::NEVER};

use crate::Error;

/// The frame error rates that can be planned for.
pub const FER_RANGE: RangeInclusive<f64> = 1e-30..=0.1;

/// The options of `chasegen plan`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Goal<'a> {
    /// The frame error rate to reach.
    pub fer: f64,
    /// Choose the smallest decoder that gains so many dB over hard decoding.
    pub gain: Option<f64>,
    /// Or the smallest that reaches the rate at this Eb/N0.
    pub ebn0: Option<f64>,
    /// Choose among all decoders that take at most so many clocks a frame on average, even if they stall.
    pub max_clocks: Option<f64>,
    /// In place of that of the settings. Without either, the plan chooses it.
    pub amplitude: Option<f64>,
    /// Set it to make the call fail early.
    pub stop: &'a AtomicBool,
}

impl Goal<'_> {
    /// Lists the decoders for this frame error rate, and chooses none.
    pub fn new(fer: f64) -> Self {
        Self { fer, gain: None, ebn0: None, max_clocks: None, amplitude: None, stop: &NEVER }
    }

    pub(super) fn check_running(&self) -> Result<(), Error> {
        if self.stop.load(Relaxed) { Err(Error::Input("the plan was stopped".to_owned())) } else { Ok(()) }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        if !FER_RANGE.contains(&self.fer) {
            return Err(Error::input(format!("fer = {:e} is out of range", self.fer), "it runs from 1e-30 to 0.1"));
        } else if self.gain.and(self.ebn0).is_some() {
            return Err(Error::input("gain and ebn0 are two ways to give one goal", "leave one out"));
        } else if [self.gain, self.ebn0, self.max_clocks].iter().flatten().any(|number| !number.is_finite()) {
            return Err(Error::input("gain, ebn0 or max-clocks is not a number", "leave it out, or give a finite one"));
        }
        Ok(checked_amplitude(self.amplitude).map(drop)?)
    }
}
