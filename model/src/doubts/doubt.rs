//! What can be doubted, and how it is said.

use std::fmt;

/// A reason to think that some frames were misread, so that their answers are wrong even if they are clean.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Doubt {
    /// Values that are all 0 or 1 are read as LLRs.
    BitsAsLlrs,
    /// The other sign was asked for, but the values are hard bits.
    SignOfBits,
    /// No value is negative, or none is positive.
    #[non_exhaustive]
    OneSign {
        /// The means of their two clusters, or else the least value and the largest.
        ends: [f32; 2],
    },
    /// The values have two clusters, which do not lie on either side of zero.
    #[non_exhaustive]
    OffCentre {
        /// The clusters' means, the lower first.
        means: [f32; 2],
    },
    /// Even the weakest LLRs are beyond the decoder's range.
    #[non_exhaustive]
    Saturated {
        /// The end of that range.
        largest: u8,
        /// A scale that fits.
        scale: f32,
    },
    /// Frames fail, and have more values of 0 than the search has weak positions.
    #[non_exhaustive]
    Erasures {
        /// The most such values in a frame.
        count: usize,
    },
    /// Nine frames in ten fail.
    #[non_exhaustive]
    MostFail {
        /// Whether the values have a sign, which hard bits lack.
        signed: bool,
    },
    /// The frames need as many flips as random words would.
    #[non_exhaustive]
    LikeNoise {
        /// Whether the values have a sign, which hard bits lack.
        signed: bool,
    },
    /// There are soft answers, though all LLRs are equally reliable.
    Guesses,
    /// Packed frames look like numbers, whose padding comes first.
    Numbers,
    /// Bits that were dropped as padding are set.
    SetPadding,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BitsAsLlrs => write!(f, "the input holds only 0s and 1s, which are read as LLRs"),
            Self::SignOfBits => write!(f, "hard bits have no sign, so the choice of a sign does nothing"),
            Self::OneSign { ends: [least, _] } => {
                write!(f, "no value is {}, so all bits are alike", if least >= 0.0 { "negative" } else { "positive" })
            }
            Self::OffCentre { means } => {
                let [low, high] = means.map(|mean| rounded(mean, means));
                write!(f, "the values cluster about {low} and {high}, and not on either side of zero")
            }
            Self::Saturated { largest, .. } => {
                write!(f, "most LLRs saturate at ±{largest}, even the weakest, which hides how reliable they are")
            }
            Self::Erasures { count } => write!(f, "frames fail, and up to {count} values of a frame are 0, or erased"),
            Self::MostFail { .. } => write!(f, "nearly every frame failed, and next to no frame is clean"),
            Self::LikeNoise { .. } => {
                write!(f, "next to no frame is clean, and random words would decode about as well")
            }
            Self::Guesses => write!(f, "all LLRs are equally reliable, so the soft answers are guesses"),
            Self::Numbers => {
                write!(f, "the frames look like numbers, but the bits at their ends are dropped as padding")
            }
            Self::SetPadding => write!(f, "bits that are dropped as padding are not all zero"),
        }
    }
}

/// To the digits that matter beside the distance between two ends.
pub(super) fn rounded(value: f32, [low, high]: [f32; 2]) -> f32 {
    let decimals = (2.0 - (high - low).log10().floor()).clamp(1.0, 50.0) as usize;
    format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0
}
