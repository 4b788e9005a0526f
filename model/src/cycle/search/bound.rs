use super::weakest::Entry;

#[derive(Clone, Default)]
pub(super) struct Bound {
    rank: usize,
    beyond: bool,
    missing: usize,
    term: u32,
    sum: u32,
    started: [bool; 2],
    pub proved: bool,
}

impl Bound {
    pub fn new(distance: usize) -> Self {
        Self { missing: distance, ..Self::default() }
    }

    pub fn clock(&mut self, entries: &[Entry], best_cost: u32) {
        let entry = entries[self.rank];
        let counts = self.missing > 0 && (self.beyond || !entry.flipped);
        self.proved = self.started[1] && self.sum > best_cost;
        self.started = [true, self.started[0]];
        self.sum += self.term;
        self.term = if counts { entry.reliability.into() } else { 0 };
        self.missing -= usize::from(counts);
        self.beyond = self.rank + 1 == entries.len();
        self.rank += usize::from(!self.beyond);
    }
}
