//! The probability that `max-cost` rules the sent word out.

use super::{Channel, binomial};
use crate::Params;

/// The probability of more than t errors, though no more than a search can reach, that cost more than `max-cost`.
pub(super) fn probability(params: &Params, channel: &Channel) -> f64 {
    let (code, crossover) = (params.code(), channel.crossover());
    let most_flips = code.t() + params.reach() + usize::from(code.extended());
    let within_reach = |&most: &usize| most < most_flips * channel.levels.len() && crossover > 0.0;
    let Some(most) = params.max_cost().map(|most| most as usize).filter(within_reach) else { return 0.0 };

    // Item i: the errors so far cost i, or at least i in the last item.
    let mut costs = vec![0.0; most + 2];
    costs[0] = 1.0;
    let mut total = 0.0;
    for (errors, mass) in binomial::masses(code.n(), crossover).enumerate().take(most_flips + 1) {
        if errors > code.t() {
            total += mass * costs[most + 1];
        }
        let before = std::mem::replace(&mut costs, vec![0.0; most + 2]);
        for (cost, chance) in before.into_iter().enumerate().filter(|&(_, chance)| chance > 0.0) {
            for (level, magnitude) in channel.levels.iter().zip(1..) {
                costs[(cost + magnitude).min(most + 1)] += chance * level.wrong / crossover;
            }
        }
    }
    total
}
