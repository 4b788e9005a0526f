use super::{
    SearchInputs,
    evaluator::{Evaluator, Point},
    weakest::Weakest,
};
use crate::cycle::{Layout, SearchLayout, Solution};

#[derive(Clone)]
pub(super) struct Setup {
    pub weakest: Weakest,
    /// `None` until the positions are chosen and the key equation is solved.
    evaluator: Option<Evaluator>,
}

/// The degree of the higher of a basis's two elements.
pub(super) fn higher_degree(code: &Layout, solution: &Solution) -> usize {
    code.t + solution.excess.max(1 - solution.excess) as usize
}

impl Setup {
    pub fn new(layout: &SearchLayout, code: &Layout) -> Self {
        Self { weakest: Weakest::new(layout, code), evaluator: None }
    }

    /// The solution, once the positions are chosen too.
    pub fn chosen<'a>(&self, inputs: &SearchInputs<'a>) -> Option<&'a Solution> {
        inputs.solution.filter(|_| self.weakest.done())
    }

    /// A rank and its point.
    pub fn point(&self) -> Option<(usize, Point)> {
        self.evaluator.as_ref()?.result()
    }

    pub fn done(&self) -> bool {
        self.evaluator.as_ref().is_some_and(Evaluator::done)
    }

    pub fn clock(&mut self, layout: &SearchLayout, inputs: &SearchInputs<'_>) {
        if self.done() {
            return;
        }
        if let Some(solution) = self.chosen(inputs) {
            let degree = higher_degree(layout.of(inputs.notes.code), solution);
            let evaluator = self.evaluator.get_or_insert_with(|| Evaluator::new(layout, degree));
            evaluator.clock(layout, &self.weakest.entries, &solution.basis, degree);
        } else if !self.weakest.done() {
            self.weakest.clock(layout, inputs.word, inputs.hard_flips);
        }
    }
}
