//! What the flips of a candidate cost.

use std::iter::successors;

use super::{Channel, binomial, channel::Level};
use crate::Params;

/// For 0, 1, 2, … positions, each of which has a level with this chance: item i is the probability that they cost i
/// together, and the last item that they cost more than `most`.
fn sums(channel: &Channel, most: usize, chance: impl Fn(&Level) -> f64) -> impl Iterator<Item = Vec<f64>> {
    let none = (0..most + 2).map(|cost| f64::from(cost == 0)).collect();
    successors(Some(none), move |before: &Vec<f64>| {
        let mut costs = vec![0.0; most + 2];
        for (cost, share) in before.iter().enumerate().filter(|&(_, &share)| share > 0.0) {
            for (level, magnitude) in channel.levels.iter().zip(1..) {
                costs[(cost + magnitude).min(most + 1)] += share * chance(level);
            }
        }
        Some(costs)
    })
}

/// The probability of at least `fewest` errors, though no more than a search can reach, that cost more than `most`.
pub(super) fn errors_over(params: &Params, channel: &Channel, most: Option<u32>, fewest: usize) -> f64 {
    let (code, crossover) = (params.code(), channel.crossover());
    let most_flips = code.t() + params.reach() + usize::from(code.extended());
    let within_reach = |&most: &usize| most < most_flips * channel.levels.len() && crossover > 0.0;
    let Some(most) = most.map(|most| most as usize).filter(within_reach) else { return 0.0 };
    let by_errors = binomial::masses(code.n(), crossover).zip(sums(channel, most, |level| level.wrong / crossover));
    by_errors.take(most_flips + 1).skip(fewest).map(|(mass, costs)| mass * costs[most + 1]).sum()
}

/// Item c is the probability that so many positions, all of them right, cost at most c. The last item is 1.
pub(super) fn right_at_most(channel: &Channel, positions: usize) -> Vec<f64> {
    let (most, right) = (positions * channel.levels.len(), 1.0 - channel.crossover());
    let mut costs = sums(channel, most, |level| level.right / right).nth(positions).expect("the sums have no end");
    (1..costs.len()).for_each(|cost| costs[cost] += costs[cost - 1]);
    costs
}

/// The usual reliability of the position with this rank, among so many.
pub(super) fn of_rank(channel: &Channel, rank: usize, positions: usize) -> usize {
    let mut weaker = 0.0;
    let reaches = |level: &Level| {
        weaker += (level.right + level.wrong) * positions as f64;
        weaker >= rank as f64 + 0.5
    };
    channel.levels.iter().position(reaches).map_or(channel.levels.len(), |index| index + 1)
}
