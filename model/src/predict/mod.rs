//! Frame error rates by calculation, for BPSK on a Gaussian channel.

mod binomial;
mod channel;
mod costly;
mod missing;
mod rivals;
mod witnesses;

pub use channel::{Channel, default_amplitude};

use self::witnesses::Rule;
use crate::{Code, Params};

/// The Eb/N0, in dB, within which [`Gain`] is looked for and the commands work.
pub const EBN0_RANGE: std::ops::RangeInclusive<f64> = -20.0..=40.0;

/// A bound is loose where wrong candidates are estimated to add more than this share to it.
const LOOSE_SHARE: f64 = 0.15;

/// What the calculation says of one decoder on one channel.
#[derive(Clone, Copy, Debug)]
pub struct Prediction {
    /// The probability that the sent word is no candidate, or with `max-cost` at least half of it: a lower bound on
    /// the frame error rate.
    pub fer: f64,
    /// Whether wrong candidates win so often that the true rate is markedly higher.
    pub loose: bool,
}

impl Prediction {
    pub fn new(params: &Params, channel: &Channel) -> Self {
        let (fer, excess) = bound_and_excess(params, channel);
        Self { fer, loose: excess.min(1.0 - fer) > LOOSE_SHARE * fer }
    }
}

/// The exact frame error rate of hard decoding, where each bit is wrong with probability `crossover`.
pub fn hard_fer(code: &Code, crossover: f64) -> f64 {
    binomial::tails(code.n(), crossover, code.t())[code.t()]
}

/// The probabilities that the sent word is out of the search's reach, and that it costs too much.
fn losses(params: &Params, channel: &Channel) -> [f64; 2] {
    match params.eta() {
        0 => [hard_fer(params.code(), channel.crossover()), 0.0],
        _ => [
            missing::probability(params.code().bch_positions(), Rule::of(params), channel),
            costly::probability(params, channel),
        ],
    }
}

/// The two losses overlap, so only the larger is certain.
fn bound(params: &Params, channel: &Channel) -> f64 {
    let [missing, costly] = losses(params, channel);
    missing.max(costly)
}

/// The bound, and a rough estimate of what it leaves out.
fn bound_and_excess(params: &Params, channel: &Channel) -> (f64, f64) {
    let [missing, costly] = losses(params, channel);
    (missing.max(costly), missing.min(costly) + rivals::estimate(params, channel))
}

/// The Eb/N0, in dB, at which a frame error rate is reached.
#[derive(Clone, Copy, Debug)]
pub struct Gain {
    /// What hard decoding needs.
    pub hard_ebn0: f64,
    /// What the decoder needs at least.
    pub ebn0: f64,
    /// Whether the decoder needs markedly more, because wrong candidates win.
    pub loose: bool,
}

impl Gain {
    /// With the BPSK amplitude at so many steps. `fer` lies between 0 and 1.
    pub fn new(params: &Params, fer: f64, amplitude: f64) -> Self {
        let channel = |ebn0| Channel::gaussian(params, ebn0, amplitude);
        let hard = |ebn0| hard_fer(params.code(), channel(ebn0).crossover());
        let hard_ebn0 = crossing(hard, fer, *EBN0_RANGE.end());
        let ebn0 = crossing(|ebn0| bound(params, &channel(ebn0)), fer, hard_ebn0);
        Self { hard_ebn0, ebn0, loose: Prediction::new(params, &channel(ebn0)).loose }
    }

    /// Like [`Self::new`], but where the bound is loose `ebn0` is no longer a bound: it allows
    /// for wrong candidates by a rough estimate, since for a short code the bound alone promises absurd gains.
    pub fn likely(params: &Params, fer: f64, amplitude: f64) -> Self {
        let gain = Self::new(params, fer, amplitude);
        let estimate = |ebn0| {
            let (bound, excess) = bound_and_excess(params, &Channel::gaussian(params, ebn0, amplitude));
            bound + excess
        };
        if gain.loose { Self { ebn0: crossing(estimate, fer, gain.hard_ebn0), ..gain } } else { gain }
    }

    /// The gain over hard decoding, in dB.
    pub fn decibels(&self) -> f64 {
        self.hard_ebn0 - self.ebn0
    }
}

/// Where a falling curve meets `fer`, to 0.0001 dB, given an Eb/N0 that is enough.
fn crossing(curve: impl Fn(f64) -> f64, fer: f64, mut enough: f64) -> f64 {
    let mut too_low = *EBN0_RANGE.start();
    while enough - too_low > 1e-4 {
        let middle = (too_low + enough) / 2.0;
        *(if curve(middle) > fer { &mut too_low } else { &mut enough }) = middle;
    }
    enough
}
