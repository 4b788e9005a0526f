//! From real numbers to LLRs.

use crate::{Doubt, Params};

/// From 2^23 on, every float32 is whole.
const WHOLE_FROM: f32 = 8_388_608.0;

/// Rounds a real LLR, already scaled to steps, away from zero to an LLR of `llr_bits` bits.
///
/// Only zero maps to zero. Zero reads as bit 0, so rounding a small negative value to it would lose a sign, and
/// small positive values get the same treatment so that neither bit is favoured. Rounding the rest to the nearest
/// step would make the lowest level the widest, just where the choice of weak positions needs it narrow.
#[inline]
pub fn quantise(steps: f32, llr_bits: usize) -> i8 {
    let largest = ((1 << (llr_bits - 1)) - 1).max(1) as f32;
    let magnitude = if steps.abs() < largest { steps.abs() } else { largest };
    // This sum is whole, and has the nearest integer in its low bits. Unlike `ceil`, it suits any processor's vectors.
    let nearest = magnitude + WHOLE_FROM;
    let rounded_up = (nearest.to_bits() & 0xff) as i32 + i32::from(nearest - WHOLE_FROM < magnitude);
    (if steps > 0.0 { rounded_up } else { 0 } - if steps < 0.0 { rounded_up } else { 0 }) as i8
}

/// How real numbers become LLRs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Scaling {
    /// Each is a bit, 0 or 1.
    HardBits,
    /// Each is an LLR as it stands, saturated to a byte.
    Whole,
    /// Each is multiplied by this, and then goes through [`quantise`].
    Times(f32),
}

/// A magnitude this many times the lower quartile marks a known bit, and has no say in the scale.
const KNOWN_BIT: f32 = 64.0;

impl Scaling {
    /// The values that choose a scale: whole frames, at least 2^18 values.
    pub fn sample_size(params: &Params) -> usize {
        (1usize << 18).next_multiple_of(params.code().n())
    }

    /// What the command line makes of these frames, if it is given no scale.
    pub fn of(values: &[f32], params: &Params) -> Self {
        let suits = |scaling: &Self| values.iter().all(|&value| scaling.suits(value));
        [Self::HardBits, Self::Whole].into_iter().find(suits).unwrap_or_else(|| {
            Self::Times(Self::fitting_scale(&values[..values.len().min(Self::sample_size(params))], params.amplitude()))
        })
    }

    /// The scale that makes the mean magnitude the amplitude.
    #[doc(hidden)]
    pub fn fitting_scale(values: &[f32], amplitude: f64) -> f32 {
        let magnitudes = || values.iter().map(|value| value.abs()).filter(|magnitude| magnitude.is_finite());
        let mut positive: Vec<f32> = magnitudes().filter(|&magnitude| magnitude > 0.0).collect();
        let Some(count) = Some(positive.len()).filter(|&count| count > 0) else { return 1.0 };
        let quartile = *positive.select_nth_unstable_by(count / 4, f32::total_cmp).1;
        let usual = || magnitudes().filter(|&magnitude| magnitude <= KNOWN_BIT * quartile);
        let mean = usual().map(f64::from).sum::<f64>() / usual().count() as f64;
        let fitting = (amplitude / mean).min(3e38);
        // Three digits, so that --scale can repeat it exactly.
        format!("{fitting:.2e}").parse().unwrap_or(1.0)
    }

    /// Whether such values are to be negated, if the user says that a positive one means 1. Bits have no sign.
    #[doc(hidden)]
    pub fn negates(self, positive_is_one: bool) -> (bool, Option<Doubt>) {
        match self {
            Self::HardBits => (false, positive_is_one.then_some(Doubt::SignOfBits)),
            Self::Whole | Self::Times(_) => (positive_is_one, None),
        }
    }

    /// What a value is multiplied by.
    pub(crate) fn factor(self) -> f32 {
        if let Self::Times(scale) = self { scale } else { 1.0 }
    }

    /// Whether a value is of the kind that this scaling is for.
    #[inline]
    pub fn suits(self, value: f32) -> bool {
        match self {
            Self::HardBits => (value == 0.0) | (value == 1.0),
            Self::Whole => (value.abs() >= WHOLE_FROM) | (value.abs() + WHOLE_FROM - WHOLE_FROM == value.abs()),
            Self::Times(_) => !value.is_nan(),
        }
    }

    /// Appends the LLRs of these values.
    pub fn apply(self, values: &[f32], params: &Params, llrs: &mut Vec<i8>) {
        let (values, llr_bits) = (values.iter().copied(), params.llr_bits());
        match self {
            Self::HardBits => llrs.extend(values.map(|bit| if bit == 0.0 { i8::MAX } else { -i8::MAX })),
            Self::Whole => llrs.extend(values.map(|llr| llr as i8)),
            Self::Times(scale) => {
                // A product too small for a float32 would lose its sign.
                let steps = move |value: f32| if value * scale == 0.0 { value } else { value * scale };
                llrs.extend(values.map(move |value| quantise(steps(value), llr_bits)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_rounds_away_from_zero_on_both_sides_of_every_step() {
        let steps = (0..=260u16).map(|halves| f32::from(halves) / 2.0).chain([1e-45, WHOLE_FROM, f32::MAX]);
        for value in steps.flat_map(|step| [step.next_down().abs(), step, step.next_up()]) {
            for llr_bits in 1..=8 {
                let expected = value.ceil().min(((1 << (llr_bits - 1)) - 1).max(1) as f32) as i8;
                assert_eq!([value, -value].map(|value| quantise(value, llr_bits)), [expected, -expected], "{value}");
            }
            assert_eq!(Scaling::Whole.suits(-value), value.floor() == value, "{value}");
        }
        assert_eq!(quantise(f32::NAN, 6), 0);
    }
}
