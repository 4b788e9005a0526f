use std::collections::VecDeque;

use crate::{
    Element,
    cycle::{BeatCounter, Eliminator, KeyLayout, Layout, Pair},
};

/// The key equation's basis.
#[derive(Clone, Default)]
pub(crate) struct Solution {
    /// Lowest degree first.
    pub basis: Vec<Pair>,
    /// The kept element's degree less t.
    pub excess: i32,
    /// Kept's discrepancy in each iteration, and whether it was the pivot. Only a search in order of mask has them.
    pub steps: Vec<(Element, bool)>,
}

impl Solution {
    /// The coefficients of the kept and of the raised element.
    pub fn elements(&self) -> [Vec<Element>; 2] {
        [0, 1].map(|element| self.basis.iter().map(|pair| pair[element]).collect())
    }
}

#[derive(Clone)]
pub(crate) struct KeyEquation<Tag> {
    key: KeyLayout,
    busy: bool,
    pub valid: bool,
    excess: i32,
    pub tag: Tag,
    discrepancies: Pair,
    phase: BeatCounter,
    iteration: BeatCounter,
    /// Lowest degree first.
    coefficients: VecDeque<Pair>,
    beta_squared: Element,
    pivot_delay: [Element; 2],
    /// Most distant first.
    residuals: VecDeque<Pair>,
    residual_delay: Element,
    steps: Vec<(Element, bool)>,
}

impl<Tag: Default> KeyEquation<Tag> {
    pub fn new(layout: &Layout, key: KeyLayout) -> Self {
        Self {
            key,
            busy: false,
            valid: false,
            excess: 0,
            tag: Tag::default(),
            discrepancies: [0; 2],
            phase: BeatCounter::new(key.fold),
            iteration: BeatCounter::new(layout.t),
            coefficients: vec![[0; 2]; key.fold * key.coefficient_lanes].into(),
            beta_squared: 1,
            pivot_delay: [0; 2],
            residuals: vec![[0; 2]; key.fold * key.residual_lanes].into(),
            residual_delay: 0,
            steps: vec![(0, false); if layout.is_first() { layout.t } else { 0 }],
        }
    }

    pub fn solution(&self) -> Solution {
        Solution {
            basis: self.coefficients.iter().take(self.key.terms).copied().collect(),
            excess: self.excess,
            steps: self.steps.clone(),
        }
    }

    /// Whether it would load syndromes on this clock.
    pub fn ready(&self, take: bool) -> bool {
        !self.busy && (!self.valid || (take && self.key.reloads_at_once))
    }

    /// `offer` has the odd syndromes and the index of their code.
    pub fn clock(&mut self, layout: &Layout, offer: Option<(&[Element], u8, Tag)>, take: bool) {
        let load = offer.filter(|_| self.ready(take));
        self.valid &= !take;
        if let Some((odd, code, tag)) = load {
            self.load(layout, odd, layout.of(code), tag);
        } else if self.busy {
            self.turn(layout);
        }
    }

    fn load(&mut self, layout: &Layout, odd: &[Element], code: &Layout, tag: Tag) {
        let field = &layout.field;
        let syndrome = |order: usize| {
            let squarings = order.trailing_zeros();
            (0..squarings).fold(odd[order >> squarings >> 1], |power, _| field.mul(power, power))
        };
        (self.busy, self.excess, self.tag) = (true, 0, tag);
        let beta = field.gamma(layout.shortfall(code) as i64);
        (self.beta_squared, self.iteration.beats) = (field.mul(beta, beta), code.t);
        for (degree, coefficient) in self.coefficients.iter_mut().enumerate() {
            *coefficient = [Element::from(degree == 0), if degree == 1 { beta } else { 0 }];
        }
        for (residual, ahead) in self.residuals.iter_mut().rev().zip(1..) {
            *residual = if ahead < layout.t { [2 * ahead + 1, 2 * ahead].map(syndrome) } else { [0; 2] };
        }
        self.residual_delay = 0;
        self.discrepancies = [syndrome(1), 1];
    }

    fn turn(&mut self, layout: &Layout) {
        let eliminator = Eliminator::new(self.discrepancies, self.excess <= 0);
        for _ in 0..self.key.coefficient_lanes {
            let [kept, pivot] = eliminator.apply(&layout.field, self.coefficients.pop_front().unwrap_or_default());
            self.coefficients.push_back([kept, layout.field.mul(self.beta_squared, self.pivot_delay[0])]);
            self.pivot_delay = [self.pivot_delay[1], pivot];
        }
        for _ in 0..self.key.residual_lanes {
            let [kept, pivot] = eliminator.apply(&layout.field, self.residuals.pop_front().unwrap_or_default());
            self.residuals.push_back([std::mem::replace(&mut self.residual_delay, kept), pivot]);
        }
        if let Some(step) = self.steps.get_mut(self.iteration.beat) {
            *step = (self.discrepancies[0], eliminator.pivot_is_kept);
        }
        let iterate = self.phase.last();
        if iterate {
            self.pivot_delay = [0; 2];
            self.excess = eliminator.next_excess(self.excess);
            self.discrepancies = [self.residual_delay, self.discrepancies[usize::from(!eliminator.pivot_is_kept)]];
            if self.iteration.last() {
                (self.busy, self.valid) = (false, true);
            }
        }
        self.phase.clock(true);
        self.iteration.clock(iterate);
    }
}
