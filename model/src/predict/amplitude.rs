//! The choice of an amplitude. A search needs only the order of the weakest positions, so few bits do, if their steps
//! are fine and most values saturate.

use super::{Channel, Prediction, crossing, hard_ebn0};
use crate::Params;

const AMPLITUDES: [f64; 17] = [1., 2., 3., 4., 5., 6., 8., 10., 12., 16., 24., 32., 48., 64., 96., 128., 192.];

/// Of the amplitudes within so many dB of the best, the least is chosen.
const NEAR_BEST: f64 = 0.02;

/// Another amplitude is worth naming if it gains so many dB more.
const WORTH_NAMING: f64 = 0.05;

/// An amplitude, and the gain with it in dB, by the whole estimate of a decoder that has time enough.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub amplitude: f64,
    pub gain: f64,
}

struct Curves<'a> {
    params: &'a Params,
    fer: f64,
    hard_ebn0: f64,
    lowest: f64,
}

impl<'a> Curves<'a> {
    fn new(params: &'a Params, fer: f64) -> Self {
        // A few reads fill only the lowest bits.
        let lowest = params.reads().map_or(params.default_amplitude(), |reads| reads.div_ceil(4) as f64);
        Self { params, fer, lowest, hard_ebn0: hard_ebn0(params, fer) }
    }

    /// None is below the default, which already has room for the strongest values. The estimate knows nothing of the
    /// ties between costs that a lower one would bring.
    fn amplitudes(&self) -> impl DoubleEndedIterator<Item = f64> {
        AMPLITUDES.into_iter().filter(|&amplitude| amplitude >= self.lowest)
    }

    /// The frame error rate where the Eb/N0 is so many dB below what hard decoding needs.
    fn rate(&self, amplitude: f64, gain: f64) -> f64 {
        Prediction::new(self.params, &Channel::gaussian(self.params, self.hard_ebn0 - gain, amplitude)).estimate
    }

    fn scale(&self, amplitude: f64) -> Scale {
        let ebn0 = crossing(|ebn0| self.rate(amplitude, self.hard_ebn0 - ebn0), self.fer, self.hard_ebn0);
        Scale { amplitude, gain: self.hard_ebn0 - ebn0 }
    }

    /// The amplitude with the least rate at the Eb/N0 of `from`. The rate falls to one minimum and rises again.
    fn summit(&self, from: Scale) -> f64 {
        let mut best = (from.amplitude, self.rate(from.amplitude, from.gain));
        let (lower, higher): (Vec<f64>, Vec<f64>) = self.amplitudes().partition(|&other| other <= from.amplitude);
        for ladder in [higher, lower.into_iter().rev().filter(|&other| other < from.amplitude).collect()] {
            for amplitude in ladder {
                match self.rate(amplitude, from.gain) {
                    rate if rate <= best.1 => best = (amplitude, rate),
                    _ => break,
                }
            }
        }
        best.0
    }

    fn best(&self, near: f64) -> Scale {
        let first = self.scale(near);
        let best = self.scale(self.summit(first));
        let lower = self.amplitudes().rev().filter(|&amplitude| amplitude < best.amplitude);
        let least = lower.take_while(|&amplitude| self.rate(amplitude, best.gain - NEAR_BEST) <= self.fer).last();
        least.map_or(best, |amplitude| self.scale(amplitude))
    }
}

/// The amplitude to use for this frame error rate.
pub fn best_scale(params: &Params, fer: f64) -> Scale {
    let curves = Curves::new(params, fer);
    curves.best(curves.summit(curves.scale(params.amplitude())))
}

/// The scale of these parameters, and the one to use if that gains markedly more.
pub fn better_scale(params: &Params, fer: f64) -> (Scale, Option<Scale>) {
    let curves = Curves::new(params, fer);
    let own = curves.scale(params.amplitude());
    let summit = curves.summit(own);
    let best = (curves.rate(summit, own.gain + WORTH_NAMING) < fer).then(|| curves.best(summit));
    (own, best.filter(|best| best.gain > own.gain + WORTH_NAMING))
}
