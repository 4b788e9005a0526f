//! The errors among the witnesses, as the reliability levels fill from the weakest up.

use super::binomial;
use crate::Params;

/// The figures that say whether the sent word is a candidate.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub t: usize,
    pub reach: usize,
    pub eta: usize,
    pub witnesses: usize,
    pub quorum: usize,
}

impl Rule {
    pub fn of(params: &Params) -> Self {
        let (eta, witnesses, quorum) = (params.eta(), params.witnesses(), params.quorum());
        Self { t: params.code().t(), reach: params.reach(), eta, witnesses, quorum }
    }

    /// A table of zeros, with room for every count that can leave a candidate, and one more.
    fn table(self) -> Errors {
        let (weak, watched) = (self.eta.min(self.t + self.reach + 1), (self.witnesses - self.eta).min(self.t + 1));
        vec![vec![0.0; weak + 1]; watched + 1]
    }

    fn allowance(self, errors: &Errors) -> Allowance {
        let Self { t, reach, quorum, .. } = self;
        let mut allowance = Allowance { lost: 0.0, up_to: vec![0.0; t + 1] };
        for (watched, row) in errors.iter().enumerate() {
            for (weak, chance) in row.iter().enumerate() {
                let by_search = (t + reach).checked_sub(weak + watched).min(t.checked_sub(watched.max(quorum)));
                match t.checked_sub(weak + watched).max(by_search) {
                    Some(outside) => allowance.up_to[outside] += chance,
                    None => allowance.lost += chance,
                }
            }
        }
        allowance
    }
}

/// A probability for each number of errors among the witnesses outside U, and each number in U. The last of each stands
/// for all higher numbers too.
type Errors = Vec<Vec<f64>>;

pub(super) struct Witnesses {
    rule: Rule,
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
    pub(crate) fn exceeded(&self, tails: &[f64]) -> f64 {
        self.lost + self.up_to.iter().zip(tails).map(|(chance, tail)| chance * tail).sum::<f64>()
    }
}

impl Witnesses {
    pub fn new(rule: Rule) -> Self {
        let mut passed = vec![rule.table(); rule.witnesses];
        passed[0][0][0] = 1.0;
        Self { rule, passed }
    }

    /// Passes a level that holds `width` of all positions, above levels that hold `below`. In it a position is in error
    /// with probability `wrong`.
    ///
    /// Item i of the result is the allowance if i witnesses lie below this level and the others in it.
    pub(crate) fn pass_level(&mut self, below: f64, width: f64, wrong: f64) -> Vec<Allowance> {
        let count = self.passed.len();
        let splits: Vec<Vec<f64>> = (0..count).map(|ranks| binomial::split(ranks, below, width).collect()).collect();
        let before = std::mem::replace(&mut self.passed, vec![self.rule.table(); count]);
        let fill = |(lower, mut errors): (usize, Errors)| {
            for (rank, split) in splits.iter().enumerate().skip(lower) {
                for (sums, row) in self.passed[rank].iter_mut().zip(&errors) {
                    sums.iter_mut().zip(row).for_each(|(sum, chance)| *sum += split[lower] * chance);
                }
                add_rank(&mut errors, rank < self.rule.eta, wrong);
            }
            self.rule.allowance(&errors)
        };
        before.into_iter().enumerate().map(fill).collect()
    }
}

fn add_rank(errors: &mut Errors, is_weak: bool, wrong: f64) {
    let step = |from: &mut f64, to: &mut f64| (*from, *to) = (*from * (1.0 - wrong), *to + *from * wrong);
    if is_weak {
        for count in (1..errors[0].len()).rev() {
            let [from, to] = &mut errors[0][count - 1..=count] else { unreachable!("the range has two items") };
            step(from, to);
        }
    } else {
        for count in (1..errors.len()).rev() {
            let [from, to] = &mut errors[count - 1..=count] else { unreachable!("the range has two items") };
            from.iter_mut().zip(to).for_each(|(from, to)| step(from, to));
        }
    }
}
