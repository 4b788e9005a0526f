//! A rough estimate of how often a wrong candidate beats the sent word.

use std::f64::consts::LN_2;

use super::{Channel, Prediction, beyond_ranks, binomial, channel::normal_tail, costly};
use crate::{Code, Params, Search, params::tree_vertices};

pub(super) fn estimate(params: &Params, channel: &Channel) -> f64 {
    let code = params.code();
    match params.search() {
        _ if params.reach() == 0 => 0.0,
        Search::Always => cheaper(code, channel),
        Search::OnFailure => cheaper(code, channel) + miscorrected(code, channel, code.n()),
        Search::First => match params.accept() {
            None => earlier(params, channel).iter().sum(),
            Some(most) => cheaper(code, channel) + Costs::new(params, channel).share(&earlier(params, channel), most),
        },
    }
}

/// An estimate of the frames that come out as a wrong codeword: those above, and those that miss the sent word but have
/// another candidate. A `late` one keeps such a candidate only if there is an `accept`.
pub(super) fn undetected(params: &Params, channel: &Channel, prediction: &Prediction, late: f64) -> f64 {
    let code = params.code();
    if params.reach() == 0 {
        return miscorrected(code, channel, if params.eta() == 0 { code.n() } else { code.bch_positions() });
    }
    let mut by_chance = by_chance(params);
    // Where the hard decoder is trusted, its miscorrections are counted already.
    by_chance[0] *= f64::from(params.search() == Search::Always || params.accept().is_some());
    let expected = match params.max_cost() {
        Some(most) => by_chance[0] + Costs::new(params, channel).share(&[&[0.0], &by_chance[1..]].concat(), most),
        None => by_chance.iter().sum(),
    };
    let missed = prediction.fer + params.accept().map_or(0.0, |_| late);
    (prediction.rivals - missed * (-expected).exp_m1()).min(1.0)
}

/// The largest `accept` with which a `first` search takes a wrong candidate in at most this share of all frames.
pub fn largest_accept(params: &Params, channel: &Channel, share: f64) -> u32 {
    let (costs, earlier) = (Costs::new(params, channel), earlier(params, channel));
    let highest = (params.code().t() * channel.levels.len()) as u32;
    (1..=highest).take_while(|&most| costs.share(&earlier, most) <= share).last().unwrap_or(0)
}

/// What wrong candidates cost. Their flips fall on positions of any reliability, but for a pattern and its quorum.
struct Costs {
    /// From `right_at_most`: of the hard decoder's flips, and of those beyond a quorum.
    ordinary: [Vec<f64>; 2],
    /// Of the pattern's highest rank and of its quorum, by that rank.
    weak: Vec<usize>,
}

impl Costs {
    fn new(params: &Params, channel: &Channel) -> Self {
        let (t, quorum) = (params.code().t(), params.quorum());
        let of_rank = |rank| costly::of_rank(channel, rank, params.code().bch_positions());
        let weak = (0..params.eta()).map(|rank| of_rank(rank) + quorum * of_rank((rank + params.witnesses()) / 2));
        Self { ordinary: [t, t - quorum].map(|flips| costly::right_at_most(channel, flips)), weak: weak.collect() }
    }

    /// The sum of these shares, which are in the order of `by_chance`, as far as their candidates cost at most `most`.
    fn share(&self, shares: &[f64], most: u32) -> f64 {
        let within = |costs: &[f64], weak| {
            (most as usize).checked_sub(weak).map_or(0.0, |left| costs[left.min(costs.len() - 1)])
        };
        let soft = shares[1..].iter().zip(&self.weak).map(|(share, &weak)| share * within(&self.ordinary[1], weak));
        shares[0] * within(&self.ordinary[0], 0) + soft.sum::<f64>()
    }
}

/// The logarithm of the number of words of some weight that pass so many checks. A BCH code's weights are close to
/// those of a random code with as many parity bits.
fn log_words(positions: usize, weight: usize, checks: usize) -> f64 {
    match weight <= positions {
        true => binomial::log_choices(positions, weight) - checks as f64 * LN_2,
        false => f64::NEG_INFINITY,
    }
}

/// The chance that a random word is within t of a codeword, on the first so many positions.
fn near_a_codeword(code: &Code, positions: usize) -> f64 {
    log_words(positions, code.t(), positions - code.k()).exp().min(1.0)
}

/// The union bound on a cheaper codeword, over the two lightest weights.
fn cheaper(code: &Code, channel: &Channel) -> f64 {
    let (positions, distance, exponent) = (code.bch_positions(), 2 * code.largest_t() + 1, chernoff_exponent(channel));
    let of_weight = |weight| {
        let sent = if code.extended() { distance + 1 } else { weight };
        let chance = normal_tail((2.0 * exponent * sent as f64).sqrt());
        (log_words(positions, weight, positions - code.k()).max(0.0) + chance.ln()).exp()
    };
    // With parities, the even weights are twice as common and the odd ones are gone.
    of_weight(distance + 1) + of_weight(distance + usize::from(code.parities() > 0))
}

/// Hard decoding of the first so many positions lands on a wrong codeword. Where all codewords are even, t + 1 errors
/// never do.
fn miscorrected(code: &Code, channel: &Channel, positions: usize) -> f64 {
    let tails = binomial::tails(positions, channel.crossover(), code.t() + 1);
    let even = positions > code.bch_positions() || code.parities() > 0;
    near_a_codeword(code, positions) * if even { 2.0 * tails[code.t() + 1] } else { tails[code.t()] }
}

/// The candidates that a random word is expected to have: with the empty pattern, and then with each highest rank.
fn by_chance(params: &Params) -> Vec<f64> {
    let (code, quorum) = (params.code(), params.quorum());
    let near = near_a_codeword(code, code.bch_positions());
    let with_highest = |rank: usize| {
        let later = (params.witnesses() - 1 - rank) as f64 / code.bch_positions() as f64;
        let has_quorum = quorum.checked_sub(1).map_or(1.0, |few| binomial::tails(code.t(), later, few)[few]);
        tree_vertices(rank, rank.min(params.reach() - 1)) as f64 * has_quorum * near
    };
    [near].into_iter().chain((0..params.eta()).map(with_highest)).collect()
}

/// The frames in which a pattern that is tried before the sent word's gives a candidate, in the order of `by_chance`.
fn earlier(params: &Params, channel: &Channel) -> Vec<f64> {
    let (code, beyond) = (params.code(), beyond_ranks(params, channel));
    let with_highest = |(rank, expected): (usize, &f64)| {
        ((beyond[rank] + beyond[rank + 1]) / 2.0 - beyond[params.eta()]).max(0.0) * expected.min(1.0)
    };
    // With an empty pattern, even a word that also needs its extension bit flipped comes first.
    let hard = miscorrected(code, channel, code.bch_positions());
    [hard].into_iter().chain(by_chance(params)[1..].iter().enumerate().map(with_highest)).collect()
}

/// How fast the chance that a sum of LLRs is negative falls with their number; Es/N0 if nothing were quantised.
fn chernoff_exponent(channel: &Channel) -> f64 {
    let moment =
        |tilt: f64| channel.outcomes().map(|(llr, chance)| (chance.ln() - tilt * f64::from(llr)).exp()).sum::<f64>();
    let (mut low, mut high) = (0.0, 64.0);
    for _ in 0..40 {
        let third = (high - low) / 3.0;
        if moment(low + third) <= moment(high - third) { high -= third } else { low += third }
    }
    (-moment(low).ln()).max(0.0)
}
