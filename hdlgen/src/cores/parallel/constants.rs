//! Field arithmetic and test patterns that reach the parallel decoder as constants.

use chasegen_model::{Element, cores::parallel::ParallelLayout};

use crate::{
    constants::{Masks, masks, table},
    context::{Context, Number, hex, literal},
};

pub(super) struct Constants<'a> {
    pub context: &'a Context,
    pub shape: &'a ParallelLayout,
}

impl Constants<'_> {
    fn square(&self, element: Element) -> Element {
        self.context.field.mul(element, element)
    }

    fn trace(&self, element: Element) -> bool {
        (0..self.context.m).fold(0, |sum, _| self.square(sum) ^ element) == 1
    }

    pub fn trace_mask(&self) -> String {
        hex(self.context.m, |input| self.trace(1 << input))
    }

    /// The map to the even y for which y² + y is the right side, if the trace of that is 0.
    pub fn quadratic_solution(&self) -> Masks {
        let m = self.context.m;
        // Adding one fixed element of trace 1 to each power of γ that has it keeps the map linear.
        let spare = (0..m).map(|bit| 1 << bit).find(|&power| self.trace(power)).unwrap_or_default();
        let solution = |power: Element| {
            let right_side = if self.trace(power) { power ^ spare } else { power };
            (0..1 << m).find(|&y| self.square(y) ^ y == right_side).unwrap_or_default()
        };
        let solutions: Vec<Element> = (0..m).map(|bit| solution(1 << bit)).collect();
        masks(m, m, |bit, input| solutions[input] >> bit & 1 == 1)
    }

    fn by_locator(&self, bit: impl Fn(Element) -> bool) -> String {
        hex(1 << self.context.m, |locator| bit(locator as Element))
    }

    pub fn in_frame(&self) -> String {
        self.by_locator(|locator| locator == 0 || self.shape.position(locator).is_some())
    }

    pub fn odd_positions(&self) -> String {
        self.by_locator(|locator| self.shape.position(locator).is_some_and(|position| position % 2 == 1))
    }

    /// The map that multiplies by γ^width.
    pub fn moved_locator(&self) -> Masks {
        self.context.linear_map(self.context.m, |bit| bit + self.context.width as i64)
    }

    pub fn lane_locators(&self) -> String {
        table((0..self.shape.output_lanes).map(|lane| literal(self.context.m, self.shape.locator(lane))))
    }

    /// What a picker knows each lane by.
    fn keys(&self) -> Vec<Element> {
        let key = |lane: usize| if self.context.beats == 1 { self.shape.locator(lane) } else { lane as Element + 1 };
        (0..self.shape.bch_lanes).map(key).collect()
    }

    pub fn lane_keys(&self) -> String {
        table(self.keys().into_iter().map(|key| literal(self.shape.key_bits, key)))
    }

    pub fn keys_in_use(&self) -> String {
        let keys = self.keys();
        hex(1 << self.shape.key_bits, |key| key == 0 || keys.contains(&(key as Element)))
    }

    /// A tester's patterns, by turn.
    pub fn patterns(&self, tester: impl Number) -> String {
        let (shape, eta) = (self.shape, self.context.eta);
        let pattern = |turn: usize| {
            let (odd, round) = (turn >> shape.round_bits == 1, turn % (1 << shape.round_bits));
            format!("{eta}'b{:0eta$b}", shape.pattern(tester.get(), round, odd))
        };
        table((0..shape.turns).map(pattern))
    }
}
