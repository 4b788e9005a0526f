//! Frame error rates by calculation, for BPSK on a Gaussian channel.

mod amplitude;
mod binomial;
mod channel;
mod clocks;
mod costly;
mod cuts;
mod missing;
mod outlook;
mod queue;
mod rivals;
mod witnesses;

pub use amplitude::{Scale, best_scale, better_scale};
pub use channel::Channel;
pub use outlook::{CURVE_FERS, Cuts, Outlook, USUAL_FER, first_in_time, late_share};
pub use rivals::largest_accept;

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
    /// The bound with an estimate of those.
    pub estimate: f64,
    /// Of the estimate, the frames that a wrong candidate wins.
    rivals: f64,
}

impl Prediction {
    pub fn new(params: &Params, channel: &Channel) -> Self {
        // The two losses overlap, so only the larger is certain.
        let ([missing, costly], rivals) = (losses(params, channel), rivals::estimate(params, channel));
        let (fer, excess) = (missing.max(costly), missing.min(costly) + rivals);
        Self { fer, loose: excess.min(1.0 - fer) > LOOSE_SHARE * fer, estimate: (fer + excess).min(1.0), rivals }
    }

    /// An estimate of the frames that come out as a wrong codeword, where a further share of all is `late`.
    pub fn undetected(&self, params: &Params, channel: &Channel, late: f64) -> f64 {
        rivals::undetected(params, channel, self, late)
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
            costly::errors_over(params, channel, params.max_cost(), params.code().t() + 1),
        ],
    }
}

/// Item i is the probability that the sent word has no pattern of the first i ranks. It nearly always has its quorum.
fn beyond_ranks(params: &Params, channel: &Channel) -> Vec<f64> {
    let (positions, rule) = (params.code().bch_positions(), Rule::of(params));
    let beyond = |eta| match eta {
        0 => binomial::tails(positions, channel.crossover(), rule.t)[rule.t],
        _ => missing::probability(positions, Rule { eta, witnesses: eta, quorum: 0, ..rule }, channel),
    };
    (0..=params.eta()).map(beyond).collect()
}

/// The Eb/N0 that hard decoding needs for this rate.
fn hard_ebn0(params: &Params, fer: f64) -> f64 {
    crossing(|ebn0| hard_fer(params.code(), Channel::of(params, ebn0).crossover()), fer, *EBN0_RANGE.end())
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
    /// `fer` lies between 0 and 1.
    pub fn new(params: &Params, fer: f64) -> Self {
        let bound = |ebn0| losses(params, &Channel::of(params, ebn0)).into_iter().fold(0.0, f64::max);
        let hard_ebn0 = hard_ebn0(params, fer);
        let ebn0 = crossing(bound, fer, hard_ebn0);
        Self { hard_ebn0, ebn0, loose: Prediction::new(params, &Channel::of(params, ebn0)).loose }
    }

    /// Like [`Self::new`], but where the bound is loose `ebn0` is no longer a bound: it allows
    /// for wrong candidates by a rough estimate, since for a short code the bound alone promises absurd gains.
    pub fn likely(params: &Params, fer: f64) -> Self {
        let (gain, estimate) =
            (Self::new(params, fer), |ebn0| Prediction::new(params, &Channel::of(params, ebn0)).estimate);
        if gain.loose { Self { ebn0: crossing(estimate, fer, gain.hard_ebn0), ..gain } } else { gain }
    }

    /// The gain over hard decoding, in dB.
    pub fn decibels(&self) -> f64 {
        self.hard_ebn0 - self.ebn0
    }
}

/// Where a falling curve meets `fer`, to 0.0001 dB, given an Eb/N0 that is enough.
///
/// The curve is dear and its logarithm nearly straight, so this follows chords, by the Illinois rule.
fn crossing(curve: impl Fn(f64) -> f64, fer: f64, enough: f64) -> f64 {
    const PRECISION: f64 = 1e-4;
    // Too low, and enough: each an Eb/N0, and how far the logarithm lies above that of `fer` there, once that is known.
    let mut ends = [(*EBN0_RANGE.start(), f64::NAN), (enough, f64::NAN)];
    let mut last_moved = None;
    while ends[1].0 - ends[0].0 > PRECISION {
        let [(low, above), (high, below)] = ends;
        let chord = low + (high - low) * above / (above - below);
        let next = match (above - below).is_finite() {
            true => chord.clamp(low + PRECISION / 4.0, high - PRECISION / 4.0),
            // Until then, it steps down from an Eb/N0 that is enough, by ever more.
            false => f64::max((low + high) / 2.0, high - f64::max(1.0, enough - high)),
        };
        let height = (curve(next) / fer).ln();
        let moved = usize::from(height <= 0.0);
        ends[moved] = (next, height);
        if last_moved.replace(moved) == Some(moved) {
            ends[1 - moved].1 /= 2.0;
        }
    }
    ends[1].0
}
