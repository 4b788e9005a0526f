use super::{
    ParallelLayout,
    solver::{Solution, Solver},
};

/// What the tournament compares; the least wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    second_choice: bool,
    cost: usize,
    mask: u8,
}

/// One frame, as the testers see it.
pub(super) struct Chase<'a> {
    layout: &'a ParallelLayout,
    solver: &'a Solver,
    checks: u32,
    /// By position.
    reliabilities: &'a [u8],
    /// By rank.
    weak: Vec<usize>,
}

impl<'a> Chase<'a> {
    pub fn new(
        layout: &'a ParallelLayout,
        solver: &'a Solver,
        eta: usize,
        checks: u32,
        reliabilities: &'a [u8],
    ) -> Self {
        let mut weak: Vec<usize> = (0..layout.bch_positions).collect();
        weak.sort_by_key(|&position| reliabilities[position]);
        weak.truncate(eta);
        Self { layout, solver, checks, reliabilities, weak }
    }

    fn flipped_by(&self, mask: u8) -> impl Iterator<Item = usize> + Clone {
        (0..self.weak.len()).filter(move |rank| mask >> rank & 1 == 1).map(|rank| self.weak[rank])
    }

    /// A tester's candidate, with the solver's flips that are not weak positions.
    fn test(&self, pattern: u8) -> Option<(Key, Solution)> {
        let layout = self.layout;
        let mut solution = self.solver.solve(layout, self.checks ^ layout.checks(self.flipped_by(pattern)))?;
        let is_hard = pattern == 0 && self.solver.is_hard(&solution);
        let extension = solution.extension.then_some(layout.bch_positions);
        let paid = self.flipped_by(pattern).chain(solution.positions.iter().copied()).chain(extension);
        let cost = paid.map(|position| usize::from(self.reliabilities[position])).sum();
        let hits = (0..self.weak.len()).filter(|&rank| solution.positions.contains(&self.weak[rank]));
        let mask = hits.fold(pattern, |mask, rank| mask ^ 1 << rank);
        solution.positions.retain(|position| !self.weak.contains(position));
        let key = Key { second_choice: layout.trusts_hard && !is_hard, cost, mask };
        (is_hard || layout.max_cost.is_none_or(|limit| cost <= limit)).then_some((key, solution))
    }

    /// The flips of the best candidate.
    pub fn best(&self) -> Option<Solution> {
        let layout = self.layout;
        let odd = self.checks >> (layout.check_bits - layout.parity_checks) & 1 == 1;
        let round = |round| (0..layout.testers).map(move |tester| layout.pattern(tester, round, odd));
        let candidates = (0..layout.rounds).flat_map(round).filter_map(|pattern| self.test(pattern));
        let (key, mut solution) = candidates.min_by(|a, b| a.0.cmp(&b.0))?;
        solution.positions.extend(self.flipped_by(key.mask));
        Some(solution)
    }
}
