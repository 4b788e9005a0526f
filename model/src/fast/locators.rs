//! The polynomials along the current path, built only as deep as a root search asks.
//!
//! A polynomial is kept as weights on the *generators* X^2i·ĥ1 and X^2i·ĥ2, one of each degree from that of the lower
//! ĥ upwards: the paper's g_j0 and g_j1, interleaved. Weights past the longest locator can never matter.

use super::{Tables, key_equation::KeyBasis, logs::Logs, vector::Row};
use crate::{Element, Trigger};

/// An edge of the tree.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    /// The higher element over the lower one at the new position; `None` where the lower one is zero.
    pub ratio: Option<Element>,
    pub square: Element,
    /// Whether the elements change places in the order of degrees.
    pub swaps: bool,
}

impl Step {
    /// Hands `store` each pair of the child's weights, given the logarithms of the parent's.
    #[inline(always)]
    fn apply(self, logs: &Logs, parent: &[[u32; 2]], mut store: impl FnMut(usize, [Element; 2])) {
        let (square, ratio, zero) = (logs.log(self.square), self.ratio.map(|ratio| logs.log(ratio)), logs.log(0));
        for (index, pair) in parent.iter().enumerate() {
            let (lower, higher) = (pair[0] as usize, pair[1] as usize);
            let raised = |element: usize| {
                let moved = index.checked_sub(2).map_or(zero, |index| parent[index][element] as usize);
                logs.power(moved) ^ logs.power(pair[element] as usize + square)
            };
            let kept = |ratio: usize| logs.power(higher) ^ logs.power(lower + ratio);
            match (ratio, self.swaps) {
                (Some(ratio), true) => store(index, [kept(ratio), raised(0)]),
                (Some(ratio), false) => store(index, [raised(0), kept(ratio)]),
                (None, _) => store(index, [logs.power(lower), raised(1)]),
            }
        }
    }
}

pub(super) struct Locators {
    steps: Vec<Step>,
    /// By depth and generator, the logarithms of the weights in the lower and the higher element.
    banks: Vec<Vec<[u32; 2]>>,
    /// The weights of the locator that is being searched.
    weights: Vec<Element>,
    /// The deepest bank that follows from the steps.
    built: usize,
    /// The generators up to the degree of the longest locator.
    used: usize,
    /// The values of the first generators. They pay only where most vertices are searched.
    rows: Vec<Row>,
    uses_rows: bool,
    expanded: Vec<Element>,
}

/// The generator at `index`, as an element of the key basis and a shift; `None` below the higher element's degree.
fn generator(key: &KeyBasis, index: usize) -> Option<(&[Element], usize)> {
    match index % 2 {
        0 => Some((key.lower(), index)),
        _ => Some((key.higher(), (key.lower().len() + index).checked_sub(key.higher().len())?)),
    }
}

impl Locators {
    pub fn new(tables: &Tables) -> Self {
        let terms = tables.params.code().t() + tables.params.reach() + 1;
        let uses_rows = tables.params.trigger() == Trigger::EveryVertex && tables.roots.narrow;
        Self {
            steps: vec![Step::default(); tables.params.reach()],
            banks: vec![vec![[0; 2]; terms]; tables.params.reach() + 1],
            weights: vec![0; terms],
            built: 0,
            used: 0,
            rows: Vec::with_capacity(if uses_rows { terms } else { 0 }),
            uses_rows,
            expanded: vec![0; terms],
        }
    }

    pub fn start(&mut self, logs: &Logs, key: &KeyBasis) {
        let gap = key.higher().len() - key.lower().len();
        for (index, pair) in self.banks[0].iter_mut().enumerate() {
            *pair = [index == 0, index == gap].map(|is_one| logs.log(is_one.into()) as u32);
        }
        (self.built, self.used) = (0, self.weights.len() + 1 - key.lower().len());
        self.rows.clear();
    }

    /// Notes the edge that leaves the path's vertex at `depth`.
    pub fn set_step(&mut self, depth: usize, step: Step) {
        self.steps[depth] = step;
        self.built = self.built.min(depth);
    }

    /// Builds the banks down to the parent of `depth`, and then the first `count` weights of the child's lower element.
    fn build(&mut self, logs: &Logs, depth: usize, count: usize) {
        while self.built + 1 < depth {
            let [parent, child] = &mut self.banks[self.built..self.built + 2] else {
                unreachable!("the range has two items")
            };
            let store =
                |index: usize, pair: [Element; 2]| child[index] = [logs.log(pair[0]) as u32, logs.log(pair[1]) as u32];
            self.steps[self.built].apply(logs, &parent[..self.used], store);
            self.built += 1;
        }
        self.steps[depth - 1]
            .apply(logs, &self.banks[depth - 1][..count], |index, [lower, _]| self.weights[index] = lower);
    }

    /// Searches the lower element at `depth`, whose degree is t + depth.
    pub fn find_roots(&mut self, tables: &Tables, key: &KeyBasis, depth: usize, roots: &mut Vec<usize>) -> bool {
        let degree = tables.params.code().t() + depth;
        let count = degree + 2 - key.lower().len();
        self.build(&tables.logs, depth, count);
        let weights = &self.weights[..count];
        if self.uses_rows {
            for index in self.rows.len()..weights.len() {
                let (element, shift) = generator(key, index).unwrap_or_default();
                self.rows.push(tables.roots.values(element, shift));
            }
            return tables.roots.find_in_sum(weights, &self.rows, degree, roots);
        }
        let locator = &mut self.expanded[..=degree];
        locator.fill(0);
        for (index, &weight) in weights.iter().enumerate() {
            if let Some((element, shift)) = generator(key, index) {
                tables.logs.add_scaled(&mut locator[shift..], tables.logs.log(weight), element);
            }
        }
        tables.roots.find(&tables.logs, locator, roots)
    }
}
