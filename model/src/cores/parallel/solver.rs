use super::ParallelLayout;
use crate::{Code, Element, Field};

/// The flips that hard decoding asks for.
pub(super) struct Solution {
    /// BCH positions; at most t.
    pub positions: Vec<usize>,
    pub extension: bool,
}

pub(super) struct Solver {
    field: Field,
    t: usize,
    extended: bool,
    /// For each c, a solution of y² + y = c.
    quadratic: Vec<Option<Element>>,
}

impl Solver {
    pub fn new(code: &Code) -> Self {
        let field = code.field().clone();
        let mut quadratic = vec![None; field.order() + 1];
        for y in 0..=field.order() as Element {
            quadratic[usize::from(field.mul(y, y) ^ y)] = Some(y);
        }
        Self { field, t: code.t(), extended: code.extended(), quadratic }
    }

    /// Two locators that have these syndromes. Zero stands for no error.
    fn roots(&self, checks: u32) -> Option<[Element; 2]> {
        let field = &self.field;
        let [s1, s3] = [0, field.m()].map(|place| (checks >> place & field.order() as u32) as Element);
        if self.t == 1 {
            return Some([s1, 0]);
        } else if s1 == 0 {
            return (s3 == 0).then_some([0, 0]);
        }
        let y = self.quadratic[usize::from(field.div(s3, field.mul(s1, field.mul(s1, s1))) ^ 1)]?;
        Some([field.mul(s1, y), field.mul(s1, y ^ 1)])
    }

    pub fn solve(&self, layout: &ParallelLayout, checks: u32) -> Option<Solution> {
        let roots = self.roots(checks)?.into_iter().filter(|&root| root != 0);
        let positions: Vec<usize> = roots.map(|root| layout.position(root)).collect::<Option<_>>()?;
        // The syndromes now cancel, which leaves the parity checks.
        let unmet = checks != layout.checks(positions.iter().copied());
        (self.extended || !unmet).then_some(Solution { positions, extension: unmet })
    }

    /// Whether a solution has at most t flips.
    pub fn is_hard(&self, solution: &Solution) -> bool {
        solution.positions.len() + usize::from(solution.extension) <= self.t
    }
}
