//! What a simulation counts, and the rates that follow.

use chasegen_model::{Decision, Status, wilson_interval};
use serde::{Deserialize, Serialize};

/// Standard deviations on each side of a 95% interval.
const DEVIATIONS: f64 = 1.959964;

/// A proportion with its 95% confidence interval, which is Wilson's.
#[derive(Clone, Copy, Debug)]
pub struct Rate {
    /// As counted.
    pub value: f64,
    /// The interval's lower end.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

impl Rate {
    fn of(events: f64, trials: f64) -> Self {
        if trials == 0.0 {
            return Self { value: 0.0, low: 0.0, high: 1.0 };
        }
        let [low, high] = wilson_interval(events, trials, DEVIATIONS);
        Self { value: events / trials, low, high }
    }
}

/// The frames of a weighted run that had one number of errors.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stratum {
    pub errors: usize,
    /// What each of them counts for.
    pub weight: f64,
    /// Whether they have more than t errors, so that some are sure to fail in a long enough run.
    pub beyond_t: bool,
    #[serde(flatten)]
    pub tally: Tally,
}

/// What a simulation counted. The counts are whole numbers, so that the order of adding them never shows. In a weighted
/// run they are those of the frames that were drawn, and only the rates allow for the weights.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// Frames sent.
    pub frames: u64,
    /// Frames with the status failed.
    pub flagged: u64,
    /// Frames decoded to a wrong codeword.
    pub undetected: u64,
    /// Wrong message bits.
    pub bit_errors: u64,
    /// The sum over the frames of their squares.
    pub(crate) bit_error_squares: u64,
    /// Frames that walked the tree.
    pub searched: u64,
    /// With a fixed latency: frames that were cut short.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub cut_short: u64,
    /// The errors among them that more time would have avoided.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub late_errors: u64,
    /// Each number of clocks that a frame took, ascending, with how many frames did; empty unless asked for.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cycle_counts: Vec<(u64, u64)>,
    /// The parts that a weighted run's counts are the sums of, by rising errors.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) strata: Vec<Stratum>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Tally {
    /// Counts a frame that carried the codeword of zeros, with `k` message bits. Returns whether it is a frame error.
    pub(crate) fn count(&mut self, llrs: &[i8], decision: &Decision, k: usize) -> bool {
        // Sums of bytes fill a vector best.
        let negatives = |llrs: &[i8]| llrs.iter().fold(0u8, |sum, &llr| sum + u8::from(llr < 0));
        let received: u64 = llrs[..k].chunks(224).map(|llrs| u64::from(negatives(llrs))).sum();
        let change = |&position: &usize| i64::from(position < k) * if llrs[position] < 0 { -1 } else { 1 };
        let wrong = received.wrapping_add_signed(decision.flips.iter().map(change).sum());
        self.frames += 1;
        self.flagged += u64::from(decision.status == Status::Failed);
        self.undetected += u64::from(decision.status != Status::Failed && wrong > 0);
        self.bit_errors += wrong;
        self.bit_error_squares += wrong * wrong;
        decision.status == Status::Failed || wrong > 0
    }

    pub(crate) fn count_cycles(&mut self, cycles: u64, frames: u64) {
        match self.cycle_counts.binary_search_by_key(&cycles, |count| count.0) {
            Ok(index) => self.cycle_counts[index].1 += frames,
            Err(index) => self.cycle_counts.insert(index, (cycles, frames)),
        }
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.frames += other.frames;
        self.flagged += other.flagged;
        self.undetected += other.undetected;
        self.bit_errors += other.bit_errors;
        self.bit_error_squares = self.bit_error_squares.saturating_add(other.bit_error_squares);
        self.searched += other.searched;
        self.cut_short += other.cut_short;
        self.late_errors += other.late_errors;
        other.cycle_counts.iter().for_each(|&(cycles, frames)| self.count_cycles(cycles, frames));
        for stratum in &other.strata {
            match self.strata.binary_search_by_key(&stratum.errors, |own| own.errors) {
                Ok(index) => self.strata[index].tally.add(&stratum.tally),
                Err(index) => self.strata.insert(index, stratum.clone()),
            }
        }
    }

    pub(crate) fn of_strata(strata: Vec<Stratum>) -> Self {
        let mut whole = Self::default();
        strata.iter().for_each(|stratum| whole.add(&stratum.tally));
        Self { strata, ..whole }
    }

    /// Whether a run could have counted this, with no count above `largest`.
    pub(crate) fn adds_up(&self, largest: u64) -> bool {
        let errors = self.flagged.saturating_add(self.undetected);
        let is_sound = |Stratum { weight, tally, .. }: &Stratum| {
            *weight >= 0.0 && tally.strata.is_empty() && tally.adds_up(largest / self.strata.len() as u64)
        };
        self.frames.max(self.bit_errors) <= largest
            && errors.max(self.searched).max(self.cut_short) <= self.frames
            && self.late_errors <= errors.min(self.cut_short)
            && self.bit_errors <= self.bit_error_squares
            && self.strata.is_sorted_by(|lower, higher| lower.errors < higher.errors)
            && (self.strata.is_empty()
                || (self.strata.iter().all(is_sound) && Self::of_strata(self.strata.clone()) == *self))
    }

    /// The sum of a count over the frames, each times this power of its weight in units of [`Self::unit`].
    fn weighted(&self, power: i32, count: impl Fn(&Self) -> u64) -> f64 {
        let unit = self.unit();
        let of = |stratum: &Stratum| (stratum.weight / unit).powi(power) * count(&stratum.tally) as f64;
        if self.strata.is_empty() { count(self) as f64 } else { self.strata.iter().map(of).sum() }
    }

    /// The weight of the heaviest frames that have failed, or may well do so.
    fn unit(&self) -> f64 {
        let failing = self.strata.iter().filter(|stratum| stratum.beyond_t || stratum.tally.frame_errors() > 0);
        failing.map(|stratum| stratum.weight).reduce(f64::max).filter(|&unit| unit > 0.0).unwrap_or(1.0)
    }

    fn share(&self, count: impl Fn(&Self) -> u64) -> f64 {
        self.weighted(1, count) * self.unit() / self.frames.max(1) as f64
    }

    /// Events of which a frame can have `most` come in bursts of unequal size and weight. From their count and the sum of
    /// its squares over the frames, this gives a number of equal bursts that would be as certain, and their size.
    ///
    /// The heaviest errors are the rarest, and a run may have met none. So the size allows for one more of those.
    fn bursts(&self, most: usize, count: impl Fn(&Self) -> u64, squares: impl Fn(&Self) -> u64) -> (f64, f64) {
        let usual = if count(self) == 0 { most as f64 } else { squares(self) as f64 / count(self) as f64 };
        let (sum, squares) = (self.weighted(1, count), self.weighted(2, squares));
        let size = if self.strata.is_empty() { usual } else { (squares + usual * usual) / (sum + usual) };
        (sum / size, size)
    }

    fn rate(&self, most: usize, (bursts, size): (f64, f64)) -> Rate {
        let trials = self.frames as f64 * most as f64 / size / self.unit();
        Rate::of(bursts.min(trials), trials)
    }

    /// How many frame errors of equal weight would give as narrow an interval.
    #[doc(hidden)]
    pub fn worth_of_errors(&self) -> u64 {
        self.bursts(1, Self::frame_errors, Self::frame_errors).0 as u64
    }

    /// Frames that were flagged or wrong.
    pub fn frame_errors(&self) -> u64 {
        self.flagged + self.undetected
    }

    /// The frame error rate.
    pub fn fer(&self) -> Rate {
        self.rate(1, self.bursts(1, Self::frame_errors, Self::frame_errors))
    }

    /// The error rate of the `k` message bits.
    pub fn ber(&self, k: usize) -> Rate {
        self.rate(k, self.bursts(k, |tally| tally.bit_errors, |tally| tally.bit_error_squares))
    }

    /// The share of the frames that were decoded to a wrong codeword.
    pub fn undetected_share(&self) -> f64 {
        self.share(|tally| tally.undetected)
    }

    /// The share of the frames that walked the tree.
    pub fn searched_share(&self) -> f64 {
        self.share(|tally| tally.searched)
    }

    /// The mean and the 99.9th percentile of the clocks a frame, if they were counted.
    pub fn cycles(&self) -> Option<(f64, u64)> {
        let mut slower = 0;
        let &(percentile, _) = self.cycle_counts.iter().rfind(|(_, frames)| {
            slower += frames;
            slower > self.frames / 1000
        })?;
        let total: f64 = self.cycle_counts.iter().map(|&(cycles, frames)| cycles as f64 * frames as f64).sum();
        Some((total / self.frames as f64, percentile))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_solves_the_score_equation() {
        let rate = Rate::of(7.0, 400.0);
        for end in [rate.low, rate.high] {
            let score = (rate.value - end).abs() / (end * (1.0 - end) / 400.0).sqrt();
            assert!((score - DEVIATIONS).abs() < 1e-9);
        }
        assert!(rate.low < rate.value && rate.value < rate.high);
    }

    #[test]
    fn the_percentile_leaves_out_one_frame_in_a_thousand() {
        let tally = |cycle_counts| Tally { frames: 2000, cycle_counts, ..Tally::default() };
        assert_eq!(tally(vec![(32, 1998), (1032, 2)]).cycles(), Some((33.0, 32)));
        assert_eq!(tally(vec![(32, 1997), (1032, 3)]).cycles(), Some((33.5, 1032)));
    }
}
