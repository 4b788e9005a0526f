//! A channel as the decoder sees it: the probability of each quantised LLR.

use std::f64::consts::SQRT_2;

use crate::{Params, quantise};

/// The probability that a standard normal variable exceeds `deviations`.
pub(super) fn normal_tail(deviations: f64) -> f64 {
    libm::erfc(deviations / SQRT_2) / 2.0
}

/// The probabilities that a position has some magnitude and the right sign, or the wrong one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Level {
    pub right: f64,
    pub wrong: f64,
}

/// A symmetric channel without memory, with its quantiser.
#[derive(Clone, Debug)]
pub struct Channel {
    /// By magnitude, from 1: the quantiser keeps 0 for an exact zero.
    pub(super) levels: Vec<Level>,
}

impl Channel {
    /// [`Self::gaussian`], at the amplitude of the parameters.
    pub fn of(params: &Params, ebn0: f64) -> Self {
        Self::gaussian(params, ebn0, params.amplitude())
    }

    /// BPSK with Gaussian noise at `ebn0` dB, scaled so that the signal is `amplitude` steps, through [`quantise`].
    pub fn gaussian(params: &Params, ebn0: f64, amplitude: f64) -> Self {
        let (code, llr_bits) = (params.code(), params.llr_bits());
        let deviation = amplitude / (2.0 * code.k() as f64 / code.n() as f64 * 10f64.powf(ebn0 / 10.0)).sqrt();
        // From the nearer tail, so that a small probability is never the difference of two large ones.
        let between = |low: f64, high: f64| {
            let (low, high) = ((low - amplitude) / deviation, (high - amplitude) / deviation);
            if low > 0.0 { normal_tail(low) - normal_tail(high) } else { normal_tail(-high) - normal_tail(-low) }
        };
        let largest = params.reads().map_or(quantise(f32::MAX, llr_bits) as usize, |reads| reads.div_ceil(2));
        let mut levels = vec![Level::default(); largest];
        // The quantiser is constant on each half step.
        for half in 0..2 * largest {
            let low = half as f64 / 2.0;
            let high = if half + 1 == 2 * largest { f64::INFINITY } else { low + 0.5 };
            let level = &mut levels[quantise(low as f32 + 0.25, llr_bits) as usize - 1];
            level.right += between(low, high);
            level.wrong += between(-high, -low);
        }
        Self { levels }
    }

    /// The binary symmetric channel, which inverts a bit with probability `crossover`.
    pub fn binary_symmetric(crossover: f64) -> Self {
        Self { levels: vec![Level { right: 1.0 - crossover, wrong: crossover }] }
    }

    /// The probability that a hard decision is wrong.
    pub fn crossover(&self) -> f64 {
        self.levels.iter().map(|level| level.wrong).sum()
    }

    /// Each LLR that a sent 0 can become, ascending, with its probability.
    pub fn outcomes(&self) -> impl Iterator<Item = (i8, f64)> {
        let levels = self.levels.iter().enumerate().map(|(index, level)| (index as i8 + 1, level));
        let wrong = levels.clone().rev().map(|(magnitude, level)| (-magnitude, level.wrong));
        wrong.chain(levels.map(|(magnitude, level)| (magnitude, level.right)))
    }
}
