//! The probability that the sent word is no candidate.
//!
//! That depends only on how many errors fall in U, among the other witnesses, and outside. Ties between reliabilities
//! go by position, which says nothing of errors, so each position may as well draw a *place* between 0 and 1, with the
//! reliability levels laid end to end along that line. The witnesses are then the V lowest places. Given the highest of
//! them, the *cut*, the errors outside are binomial, and independent of those among the witnesses. What remains is to
//! integrate over the cut, level by level; this gives the sum over all the ways to fill the levels, at a cost that does
//! not grow with n.

use super::{
    Channel, binomial,
    witnesses::{Rule, Witnesses},
};

const TOLERANCE: f64 = 1e-10;

/// The widest panel, in expected positions: narrow enough that no peak can hide between its nodes.
const PANEL_POSITIONS: f64 = 4.0;

/// Among so many BCH positions, of which at least one is a witness.
pub(super) fn probability(positions: usize, rule: Rule, channel: &Channel) -> f64 {
    let Rule { t, witnesses: count, .. } = rule;
    let log_orders = (count as f64).ln() + binomial::log_choices(positions, count);
    let log_power = |base: f64, exponent: usize| if exponent == 0 { 0.0 } else { exponent as f64 * base.ln() };
    // The cut has a beta distribution.
    let density = |below, above| (log_orders + log_power(below, count - 1) + log_power(above, positions - count)).exp();
    let mut witnesses = Witnesses::new(rule);
    let (mut total, mut below) = (0.0, 0.0);
    for (index, level) in channel.levels.iter().enumerate() {
        let width = level.right + level.wrong;
        if width < f64::MIN_POSITIVE.sqrt() {
            continue;
        }
        let higher = channel.levels[index + 1..].iter();
        let (above, wrong_above) =
            higher.fold((0.0, 0.0), |(all, wrong), level| (all + level.right + level.wrong, wrong + level.wrong));
        let allowances = witnesses.pass_level(below, width, level.wrong / width);
        let within = |share: f64| {
            let (cut, above) = (below + share * width, above + (1.0 - share) * width);
            let outside = binomial::tails(positions - count, (wrong_above + (1.0 - share) * level.wrong) / above, t);
            let lower = binomial::split(count - 1, below, share * width);
            let given_cut = lower.zip(&allowances).map(|(chance, allowance)| chance * allowance.exceeded(&outside));
            density(cut, above) * given_cut.sum::<f64>() * width
        };
        let panels = (width * positions as f64 / PANEL_POSITIONS).ceil();
        for panel in 0..panels as usize {
            let (low, high) = (panel as f64 / panels, (panel + 1) as f64 / panels);
            // Past its peak the density only falls, so it bounds all that is left.
            let place = below + low * width;
            let past_peak = place * positions as f64 > count as f64;
            if past_peak && density(place, above + (1.0 - low) * width) <= TOLERANCE * total {
                return f64::min(total, 1.0);
            }
            let rough = gauss(&within, low, high);
            total += refine(&within, low, high, rough, TOLERANCE * (total + rough).max(1e-280));
        }
        below += width;
    }
    f64::min(total, 1.0)
}

/// Halves a panel until its integral stops changing.
fn refine(function: &impl Fn(f64) -> f64, low: f64, high: f64, rough: f64, tolerance: f64) -> f64 {
    let middle = (low + high) / 2.0;
    let (left, right) = (gauss(function, low, middle), gauss(function, middle, high));
    if (left + right - rough).abs() > tolerance.max(TOLERANCE * (left + right)) {
        return refine(function, low, middle, left, tolerance) + refine(function, middle, high, right, tolerance);
    }
    left + right
}

/// Gauss–Legendre quadrature on five nodes.
fn gauss(function: &impl Fn(f64) -> f64, low: f64, high: f64) -> f64 {
    let (centre, radius) = ((low + high) / 2.0, (high - low) / 2.0);
    let pair = |sign: f64| {
        let offset = radius * (5.0 + sign * 2.0 * (10.0f64 / 7.0).sqrt()).sqrt() / 3.0;
        (322.0 - sign * 13.0 * 70f64.sqrt()) / 900.0 * (function(centre - offset) + function(centre + offset))
    };
    radius * (128.0 / 225.0 * function(centre) + pair(-1.0) + pair(1.0))
}
