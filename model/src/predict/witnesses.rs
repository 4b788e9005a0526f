//! The errors among the witnesses, as the reliability levels fill from the weakest up.

use super::binomial;
use crate::Params;

/// A probability for each number of errors among the witnesses outside U, and each number in U.
type Errors = Vec<Vec<f64>>;

pub(super) struct Witnesses<'a> {
    params: &'a Params,
    eta: usize,
    /// Item i has the errors among the first i ranks, given that just those lie in the levels passed.
    passed: Vec<Errors>,
}

/// The distribution of how many errors outside the witnesses leave the sent word a candidate.
pub(super) struct Allowance {
    /// The probability that no number does.
    lost: f64,
    up_to: Vec<f64>,
}

impl Allowance {
    /// Item i of `tails` is the probability of more than i errors.
    pub fn exceeded(&self, tails: &[f64]) -> f64 {
        self.lost + self.up_to.iter().zip(tails).map(|(chance, tail)| chance * tail).sum::<f64>()
    }
}

impl<'a> Witnesses<'a> {
    pub fn new(params: &'a Params, eta: usize) -> Self {
        let none = |ranks: usize| vec![vec![0.0; ranks.min(eta) + 1]; ranks.saturating_sub(eta) + 1];
        let mut passed: Vec<Errors> = (0..params.witnesses()).map(none).collect();
        passed[0][0][0] = 1.0;
        Self { params, eta, passed }
    }

    /// Passes a level that holds `width` of all positions, above levels that hold `below`. In it a position is in error
    /// with probability `wrong`.
    ///
    /// Item i of the result is the allowance if i witnesses lie below this level and the others in it.
    pub fn pass_level(&mut self, below: f64, width: f64, wrong: f64) -> Vec<Allowance> {
        let count = self.passed.len();
        let splits: Vec<Vec<f64>> = (0..count).map(|ranks| binomial::split(ranks, below, width).collect()).collect();
        let before = self.passed.clone();
        self.passed.iter_mut().flatten().for_each(|row| row.fill(0.0));
        let fill = |(lower, mut errors): (usize, Errors)| {
            for (rank, split) in splits.iter().enumerate().skip(lower) {
                for (sums, row) in self.passed[rank].iter_mut().zip(&errors) {
                    sums.iter_mut().zip(row).for_each(|(sum, chance)| *sum += split[lower] * chance);
                }
                add_rank(&mut errors, rank < self.eta, wrong);
            }
            allowance(self.params, &errors)
        };
        before.into_iter().enumerate().map(fill).collect()
    }
}

fn add_rank(errors: &mut Errors, is_weak: bool, wrong: f64) {
    // Leaves the share without a new error in `chance`, and passes the share with one on to the next count.
    let pass_on = |chance: &mut f64, carried: &mut f64| {
        (*chance, *carried) = (*chance * (1.0 - wrong) + *carried, *chance * wrong);
    };
    let mut carried = vec![0.0; if is_weak { 1 } else { errors[0].len() }];
    if is_weak {
        errors[0].iter_mut().for_each(|chance| pass_on(chance, &mut carried[0]));
        errors[0].extend(carried);
    } else {
        for row in errors.iter_mut() {
            row.iter_mut().zip(&mut carried).for_each(|(chance, carried)| pass_on(chance, carried));
        }
        errors.push(carried);
    }
}

fn allowance(params: &Params, errors: &Errors) -> Allowance {
    let t = params.code().t();
    let mut allowance = Allowance { lost: 0.0, up_to: vec![0.0; t + 1] };
    for (watched, row) in errors.iter().enumerate() {
        for (weak, chance) in row.iter().enumerate() {
            let by_search =
                (t + params.reach()).checked_sub(weak + watched).min(t.checked_sub(watched.max(params.quorum())));
            match t.checked_sub(weak + watched).max(by_search) {
                Some(outside) => allowance.up_to[outside] += chance,
                None => allowance.lost += chance,
            }
        }
    }
    allowance
}
