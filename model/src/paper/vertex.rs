//! Section 5.2: Algorithm A.

use super::{Arithmetic, KeyEquation, Pair, Point, kotter};
use crate::Element;

/// A vertex of the tree: a Gröbner basis of L(J), the pairs whose solution has a root at every flipped position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vertex {
    basis: [Pair; 2],
    weights: [usize; 2],
}

/// One application of Algorithm A. Index 0 stands for the paper's j = 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Δ1 and Δ2.
    pub discrepancies: [Element; 2],
    /// j*, the element that gained a root; `None` if the position was flipped already.
    pub pivot: Option<usize>,
    /// Whether the stopping criterion held: the parent's least element had the root already.
    pub triggered: bool,
    /// The vertex with the position flipped.
    pub child: Vertex,
}

impl Vertex {
    /// The vertex with nothing flipped.
    pub fn root(equation: &KeyEquation) -> Self {
        Self { basis: kotter::unit_pairs(), weights: equation.weights() }
    }

    /// g1 and g2.
    pub fn basis(&self) -> &[Pair; 2] {
        &self.basis
    }

    /// The degree of each element's solution g0(X²)·ĥ1 + g1(X²)·ĥ2. Comparing these is the paper's order <_w.
    pub fn degrees(&self) -> [usize; 2] {
        self.basis.each_ref().map(|element| kotter::degree(element, &self.weights))
    }

    /// The element of lower degree, which holds the locator once enough errors are flipped.
    pub fn least(&self) -> &Pair {
        &self.basis[self.least_index()]
    }

    /// Whether the least element's solution has a root at a position.
    pub(crate) fn vanishes_at(&self, field: &impl Arithmetic, point: Point) -> bool {
        discrepancy(field, self.least(), point) == 0
    }

    /// Flips one more position.
    pub fn step(&self, field: &impl Arithmetic, point: Point) -> Step {
        let discrepancies = self.basis.each_ref().map(|element| discrepancy(field, element, point));
        let mut child = self.clone();
        let pivot = kotter::iterate(field, &mut child.basis, &self.weights, &discrepancies, point.x);
        Step { discrepancies, pivot, triggered: discrepancies[self.least_index()] == 0, child }
    }

    fn least_index(&self) -> usize {
        let [first, second] = self.degrees();
        usize::from(second < first)
    }
}

fn discrepancy(field: &impl Arithmetic, [g0, g1]: &Pair, point: Point) -> Element {
    match point.y {
        Some(y) => g0.evaluate(field, point.x) ^ field.mul(y, g1.evaluate(field, point.x)),
        None => g1.evaluate(field, point.x),
    }
}
