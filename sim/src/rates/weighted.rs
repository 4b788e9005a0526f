//! Frames with many errors are drawn far more often than the channel makes them, and count for that much less.
//!
//! A number of errors is drawn in proportion to the square root of its probability. That is the best choice where the
//! share of failures grows with each further error by as much as the probability falls, which is about so.

use std::ops::Range;

use chasegen_model::{
    Params,
    noise::{CountedNoise, tails},
};

use super::Tally;
use crate::{
    cores::{Blocks, Run},
    tally::Stratum,
};

/// Where the square roots of the probabilities add up to less, the weights would leave the range of a float.
const LEAST_TOTAL: f64 = 1e-70;

pub(super) struct Weighted<'a> {
    params: &'a Params,
    noise: CountedNoise,
    /// Item i is the probability that more than i errors are drawn.
    tails: Vec<f64>,
    /// By the number of errors: what a frame counts for.
    weights: Vec<f64>,
}

impl<'a> Weighted<'a> {
    /// `None` for a channel so good that no frame will ever need a search.
    pub fn new(run: &Run<'a>) -> Option<Self> {
        let (params, t) = (run.params, run.params.code().t());
        // The frames around a planted one have the run's own stream.
        let noise = CountedNoise::new(&run.channel, params.code().n(), run.seed, !run.stream);
        let (masses, settled) = (&noise.masses, params.settled_errors());
        // Frames with at most t errors seldom fail, so none of their numbers is drawn more often than t + 1.
        let share = |errors: usize| match errors {
            _ if errors <= settled => 0.0,
            _ if errors <= t => masses[errors].min(masses[t + 1]).sqrt(),
            _ => masses[errors].sqrt(),
        };
        let shares: Vec<f64> = (0..masses.len()).map(share).collect();
        let total = Some(tails(&shares)[0]).filter(|&total| total > LEAST_TOTAL)?;
        let weights = masses.iter().zip(&shares).map(|(mass, share)| mass / share * total).collect();
        let tails = tails(&shares).iter().map(|tail| tail / total).collect();
        Some(Self { params, noise, tails, weights })
    }

    pub fn block(&self, worker: &mut dyn Blocks, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Tally {
        let (mut by_errors, mut llrs) = (Vec::<Tally>::new(), vec![0; self.params.code().n()]);
        for frame in frames.take_while(|_| !stopped()) {
            let errors = self.noise.errors_by(frame, &self.tails);
            by_errors.resize_with(by_errors.len().max(errors + 1), Tally::default);
            let wrong = self.noise.wrong(frame, errors);
            if self.params.settles(&wrong) {
                by_errors[errors].frames += 1;
            } else {
                self.noise.fill_around(frame, wrong, &mut llrs);
                worker.plant(frame, &llrs, &mut by_errors[errors]);
            }
        }
        let drawn = by_errors.into_iter().enumerate().filter(|(_, tally)| tally.frames > 0);
        let stratum = |(errors, tally)| Stratum {
            errors,
            weight: self.weights[errors],
            beyond_t: errors > self.params.code().t(),
            tally,
        };
        Tally::of_strata(drawn.map(stratum).collect())
    }
}
