//! A rough estimate of how often a wrong candidate beats the sent word.

use std::f64::consts::LN_2;

use super::{Channel, beyond_ranks, binomial, channel::normal_tail};
use crate::{Code, Params, Search, params::tree_vertices};

pub(super) fn estimate(params: &Params, channel: &Channel) -> f64 {
    let code = params.code();
    match params.search() {
        _ if params.reach() == 0 => 0.0,
        Search::Always => cheaper(code, channel),
        Search::OnFailure => cheaper(code, channel) + miscorrected(code, channel, code.n()),
        // With an empty pattern, even a word that also needs its extension bit flipped comes first.
        Search::First => miscorrected(code, channel, code.bch_positions()) + earlier(params, channel),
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

/// A pattern that is tried before the sent word's gives a candidate by chance.
fn earlier(params: &Params, channel: &Channel) -> f64 {
    let (code, eta, quorum) = (params.code(), params.eta(), params.quorum());
    let beyond = beyond_ranks(params, channel);
    let with_highest = |rank: usize| {
        let tried = (beyond[rank] + beyond[rank + 1]) / 2.0 - beyond[eta];
        let later = (params.witnesses() - 1 - rank) as f64 / code.bch_positions() as f64;
        let has_quorum = quorum.checked_sub(1).map_or(1.0, |few| binomial::tails(code.t(), later, few)[few]);
        let patterns = tree_vertices(rank, rank.min(params.reach() - 1)) as f64;
        tried.max(0.0) * (patterns * has_quorum * near_a_codeword(code, code.bch_positions())).min(1.0)
    };
    (0..eta).map(with_highest).sum()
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
