use crate::{
    Element,
    cycle::{Eliminator, Layout},
};

#[derive(Clone)]
pub(super) struct KeySteps {
    /// Those to come, from the last back.
    steps: Vec<(Element, bool)>,
    raised: Element,
}

impl KeySteps {
    pub fn new(code: &Layout, steps: &[(Element, bool)]) -> Self {
        Self { steps: steps[..code.t].iter().rev().copied().collect(), raised: 1 }
    }

    /// `None` once they are ended.
    pub fn step(&self) -> Option<Eliminator> {
        self.steps.last().map(|&(kept, pivot_is_kept)| Eliminator { discrepancies: [kept, self.raised], pivot_is_kept })
    }

    /// A clock with `next_i` high, unless they are ended.
    pub fn next(&mut self) {
        if let Some((kept, true)) = self.steps.pop() {
            self.raised = kept;
        }
    }
}
