use super::weakest::Entry;
use crate::{
    Element,
    cycle::{BeatCounter, Horner, Pair, SearchLayout},
};

/// A weak position, as the engines need it.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub square: Element,
    pub values: Pair,
}

#[derive(Clone)]
pub(super) struct Evaluator {
    counter: BeatCounter,
    index: usize,
    starting: bool,
    ended: [bool; 3],
    first: bool,
    /// The rank whose last coefficient is in stage 1, and in stage 2.
    finishing: [Option<usize>; 2],
    coefficients: Pair,
    point: Element,
    square: Element,
    horner: Horner<2>,
}

impl Evaluator {
    pub fn new(layout: &SearchLayout, degree: usize) -> Self {
        Self {
            counter: BeatCounter::new(layout.witnesses),
            index: degree,
            starting: true,
            ended: [false; 3],
            first: true,
            finishing: [None; 2],
            coefficients: [0; 2],
            point: 0,
            square: 0,
            horner: Horner::default(),
        }
    }

    /// A rank and its point.
    pub fn result(&self) -> Option<(usize, Point)> {
        self.finishing[1].map(|rank| (rank, Point { square: self.square, values: self.horner.values }))
    }

    pub fn done(&self) -> bool {
        self.ended[2]
    }

    pub fn clock(&mut self, layout: &SearchLayout, entries: &[Entry], basis: &[Pair], degree: usize) {
        let last = !self.ended[0] && self.index == 0;
        self.horner.clock(&layout.field, self.first, self.point, self.coefficients);
        self.square = layout.field.mul(self.point, self.point);
        self.point = entries[self.counter.beat].point;
        self.coefficients = basis.get(self.index).copied().unwrap_or_default();
        self.first = std::mem::replace(&mut self.starting, last);
        self.index = if last { degree } else { self.index.saturating_sub(1) };
        self.finishing = [last.then_some(self.counter.beat), self.finishing[0]];
        self.ended = [self.ended[0] || (last && self.counter.last()), self.ended[0], self.ended[1]];
        self.counter.clock(last);
    }
}
