//! A point of a curve.

use std::fmt;

use chasegen_model::{
    Params, checked_amplitude,
    predict::{Channel, EBN0_RANGE},
};
use serde::{Deserialize, Serialize};

use crate::Error;

/// A channel, by the one number that says how bad it is. That number counts to twelve digits.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Point {
    /// BPSK with Gaussian noise, in dB.
    Ebn0(f64),
    /// The binary symmetric channel.
    Crossover(f64),
}

impl Point {
    /// That number.
    pub fn value(self) -> f64 {
        let (Self::Ebn0(value) | Self::Crossover(value)) = self;
        value
    }

    /// To twelve digits. A point seeds its noise, so 0.1 + 0.2 must be the same point as 0.3, and −0 the same as 0.
    #[doc(hidden)]
    pub fn rounded(mut self) -> Self {
        let (Self::Ebn0(value) | Self::Crossover(value)) = &mut self;
        *value = format!("{value:.11e}").parse().unwrap_or(*value) + 0.0;
        self
    }

    /// Its key in JSON and CSV.
    pub(super) fn key(self) -> &'static str {
        match self {
            Self::Ebn0(_) => "ebn0",
            Self::Crossover(_) => "crossover",
        }
    }

    /// Itself, if it is within the limits.
    pub(super) fn checked(self) -> Result<Self, String> {
        match self {
            Self::Ebn0(ebn0) if !EBN0_RANGE.contains(&ebn0) => {
                Err(format!("Eb/N0 = {ebn0} is outside {} to {} dB", EBN0_RANGE.start(), EBN0_RANGE.end()))
            }
            Self::Crossover(chance) if !(chance > 0.0 && chance <= 0.5) => {
                Err(format!("crossover = {chance} must be above 0 and at most 0.5"))
            }
            _ => Ok(self),
        }
    }

    pub(super) fn channel(self, params: &Params, amplitude: f64) -> Channel {
        match self {
            Self::Ebn0(ebn0) => Channel::gaussian(params, ebn0, amplitude),
            Self::Crossover(chance) => Channel::binary_symmetric(chance),
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ebn0(ebn0) => write!(f, "{ebn0} dB"),
            Self::Crossover(chance) => write!(f, "crossover {chance}"),
        }
    }
}

/// Refuses points that do not suit this decoder, and returns the amplitude to use.
pub(super) fn checked_channel(params: &Params, points: &[Point], amplitude: Option<f64>) -> Result<f64, Error> {
    params.check_one_code()?;
    checked_amplitude(amplitude)?;
    if params.eta() > 0 && points.iter().any(|point| matches!(point, Point::Crossover(_))) {
        let message = format!("a binary symmetric channel gives eta = {} nothing to choose by", params.eta());
        return Err(Error::input(message, "add --eta 0 for a hard-only decoder, or use --ebn0"));
    }
    points.iter().try_for_each(|point| point.rounded().checked().map(drop).map_err(Error::Input))?;
    Ok(amplitude.unwrap_or(params.amplitude()))
}
