//! What to try, in the words of each way in.

use super::doubt::{Doubt, rounded};

/// The most weak positions whose whole tree is within the limit.
const LARGEST_FULL_ETA: usize = 24;
const WRAPPED: &str = "in uint8, 1 - 2 * bits wraps -1 to 255";

fn middle(ends: [f32; 2]) -> f32 {
    rounded((ends[0] + ends[1]) / 2.0, ends)
}

fn erasures(count: usize, parameter: &str) -> String {
    match count {
        ..=LARGEST_FULL_ETA => format!("give {parameter}{count} to search them"),
        _ => format!("no search covers so many; give {parameter}{LARGEST_FULL_ETA} to search the most that one can"),
    }
}

impl Doubt {
    /// With the command's flags. The values had `offset` subtracted.
    #[doc(hidden)]
    pub fn advice_in_flags(&self, offset: f32) -> String {
        match *self {
            Self::BitsAsLlrs => "leave out --scale for hard bits".into(),
            Self::SignOfBits => {
                "--offset 0.5 inverts every bit, --parity-mask the parity, and --packing orders a byte".into()
            }
            Self::OneSign { ends } | Self::OffCentre { means: ends } => format!(
                "if the values are unsigned, give their middle with --offset, which may be {}, and check the sign; \
                 {WRAPPED}",
                middle(ends.map(|end| end + offset))
            ),
            Self::Saturated { scale, .. } => format!("bring them into range with --scale {scale}, or raise --llr-bits"),
            Self::Erasures { count } => erasures(count, "--eta "),
            Self::MostFail { signed } | Self::LikeNoise { signed } => format!(
                "unless the noise is that strong, check {}the polynomial (--poly), the order of the bits (--packing, \
                 --padding, --take) and any mask (--parity-mask, --xor); `chasegen identify` finds the code of some words",
                if signed { "the sign (--positive-is 1 if a positive value means 1), " } else { "" }
            ),
            Self::Guesses => "give --eta 0 to fail those frames".into(),
            Self::Numbers => "give --padding first if each frame is a number, or else --padding last".into(),
            Self::SetPadding => "check the frame's length, and give --padding first or --padding last".into(),
        }
    }

    /// With Python's keywords.
    #[doc(hidden)]
    pub fn advice_in_keywords(&self) -> String {
        match *self {
            Self::BitsAsLlrs => "use decode_bits for hard bits".into(),
            Self::SignOfBits => "leave out positive_is, and invert the bits if they need it".into(),
            Self::OneSign { ends } | Self::OffCentre { means: ends } => format!(
                "{WRAPPED}, so write 1 - 2.0 * bits; if the values are unsigned or probabilities, subtract their \
                 middle, which may be {}, and check the sign",
                middle(ends)
            ),
            Self::Saturated { scale, .. } => format!("bring them into range with scale={scale}, or raise llr_bits"),
            Self::Erasures { count } => erasures(count, "the codec eta="),
            Self::MostFail { signed } | Self::LikeNoise { signed } => format!(
                "unless the noise is that strong, check {}poly, parity_mask and the order of the bits",
                if signed { "the sign (positive_is=1 if a positive value means 1), " } else { "" }
            ),
            Self::Guesses => "give the codec eta=0 to fail those frames".into(),
            Self::Numbers => r#"give padding="first" if each frame is a number, or else padding="last""#.into(),
            Self::SetPadding => r#"check the frame's length, and give padding="first" or padding="last""#.into(),
        }
    }
}
