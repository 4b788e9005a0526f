//! Field arithmetic and test patterns that reach the parallel decoder as constants.

use chasegen_model::{Element, cores::parallel::ParallelLayout};

use crate::{
    constants::{parities, table},
    context::{Context, hex, literal},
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

    /// Assigns the trace of the right side, and the even y for which y² + y is the right side if its trace is 0.
    pub fn quadratic_lines(&self) -> String {
        let m = self.context.m;
        // Adding one fixed element of trace 1 to each power of γ that has it keeps the map linear.
        let spare = (0..m).map(|bit| 1 << bit).find(|&power| self.trace(power)).unwrap_or_default();
        let solution = |power: Element| {
            let right_side = if self.trace(power) { power ^ spare } else { power };
            (0..1 << m).find(|&y| self.square(y) ^ y == right_side).unwrap_or_default()
        };
        let solutions: Vec<Element> = (0..m).map(|bit| solution(1 << bit)).collect();
        let trace = parities(|_| "trace".to_owned(), 1, "right_side", m, |_, input| self.trace(1 << input));
        let y =
            parities(|bit| format!("y_d[{bit}]"), m, "right_side", m, |bit, input| solutions[input] >> bit & 1 == 1);
        trace + "\n" + &y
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

    /// Assigns each bit of `moved`: `locator` times γ^width.
    pub fn moved_locator(&self) -> String {
        let (m, width) = (self.context.m, self.context.width);
        let line = |bit: usize| {
            let mask = hex(m, |input| self.context.field.gamma((input + width) as i64) >> bit & 1 == 1);
            format!("      moved[{bit}] = ^(locator & {mask});")
        };
        (0..m).map(line).collect::<Vec<_>>().join("\n")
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

    /// Each tester's patterns, by turn.
    pub fn patterns(&self) -> String {
        let (shape, eta) = (self.shape, self.context.eta);
        let pattern = |tester: usize, turn: usize| {
            let (odd, round) = (turn >> shape.round_bits == 1, turn % (1 << shape.round_bits));
            format!("{eta}'b{:0eta$b}", shape.pattern(tester, round, odd))
        };
        let rows = |tester: usize| {
            let comma = if tester > 0 { "," } else { "" };
            format!("{}{comma}  // tester {tester}", table((0..shape.turns).map(|turn| pattern(tester, turn))))
        };
        (0..shape.testers).rev().map(rows).collect::<Vec<_>>().join("\n")
    }
}
