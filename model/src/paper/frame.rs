//! What the Chase decoder and the list decoder read from a frame.

use crate::Params;

pub(crate) struct Frame<'a> {
    params: &'a Params,
    llrs: &'a [i8],
}

impl<'a> Frame<'a> {
    pub fn new(params: &'a Params, llrs: &'a [i8]) -> Self {
        assert_eq!(llrs.len(), params.code().n(), "a frame has n LLRs");
        Self { params, llrs }
    }

    /// The hard decision, with any parity mask taken off.
    fn bit(&self, position: usize) -> bool {
        (self.llrs[position] < 0) != self.params.code().mask()[position]
    }

    /// The BCH positions whose bit is 1.
    pub fn ones(&self) -> Vec<usize> {
        (0..self.params.code().bch_positions()).filter(|&position| self.bit(position)).collect()
    }

    /// So many BCH positions, the least reliable first. A tie goes to the earlier.
    pub fn weakest(&self, count: usize) -> Vec<usize> {
        let mut positions: Vec<usize> = (0..self.params.code().bch_positions()).collect();
        positions.sort_by_key(|&position| self.params.reliability(self.llrs[position]));
        positions.truncate(count);
        positions
    }

    /// The flips of BCH positions that give a BCH codeword: those, and the extension bit if the parity then needs it.
    /// There are none if the word fails the code's `parities`.
    pub fn flips(&self, mut errors: Vec<usize>) -> Option<Vec<usize>> {
        let code = self.params.code();
        let is_odd = |first: usize, step: usize| {
            let ones = (first..code.n()).step_by(step).filter(|&p| self.bit(p) != errors.contains(&p));
            ones.count() % 2 == 1
        };
        if (0..code.parities()).any(|first| is_odd(first, code.parities())) {
            return None;
        }
        if code.extended() && is_odd(0, 1) {
            errors.push(code.n() - 1);
        }
        Some(errors)
    }

    pub fn cost(&self, flips: &[usize]) -> u32 {
        flips.iter().map(|&position| u32::from(self.params.reliability(self.llrs[position]))).sum()
    }
}
