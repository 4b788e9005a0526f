//! The frame being decoded, and what the contract asks of a candidate beyond its being a BCH codeword.

use std::sync::atomic::AtomicBool;

use crate::Params;

pub(super) struct Frame<'a> {
    pub params: &'a Params,
    /// Only a search needs them.
    pub llrs: &'a [i8],
    /// Set by another thread that no longer wants the answer.
    pub stop: &'a AtomicBool,
    /// Whether the even positions hold an odd number of ones, and whether the odd ones do. It is worked out only for a
    /// code that checks it.
    odd: [bool; 2],
}

impl<'a> Frame<'a> {
    /// `bits` has the hard decisions of the BCH positions, without the parity mask, and `last` that of the last
    /// position, with it.
    #[inline]
    pub fn new(params: &'a Params, llrs: &'a [i8], bits: &[u64], last: bool, stop: &'a AtomicBool) -> Self {
        let (code, mut odd) = (params.code(), [false; 2]);
        if code.extended() || code.parities() > 0 {
            let folded = bits.iter().fold(0, |folded, word| folded ^ word);
            odd = [0, 1].map(|first| (folded >> first & 0x5555_5555_5555_5555).count_ones() % 2 == 1);
            odd[(code.n() - 1) % 2] ^= code.extended() && last != code.mask()[code.n() - 1];
        }
        Self { params, llrs, stop, odd }
    }

    /// Whether so many flips leave a word of odd weight.
    pub fn is_odd_after(&self, flips: usize) -> bool {
        self.odd[0] ^ self.odd[1] ^ (flips % 2 == 1)
    }

    /// Adds the extension bit to BCH positions that give a BCH codeword, if the parity needs it, and returns whether
    /// they are a candidate.
    #[inline]
    pub fn admit(&self, flips: &mut Vec<usize>) -> bool {
        let (code, is_odd) = (self.params.code(), self.is_odd_after(flips.len()));
        let passes_parities = match code.parities() {
            0 => true,
            1 => !is_odd,
            _ => !is_odd && self.odd[1] == (flips.iter().sum::<usize>() % 2 == 1),
        };
        if code.extended() && is_odd {
            flips.push(code.n() - 1);
        }
        passes_parities
            && (flips.len() <= code.t() || self.params.max_cost().is_none_or(|most| self.cost(flips) <= most))
    }

    pub fn cost(&self, flips: &[usize]) -> u32 {
        flips.iter().map(|&position| u32::from(self.params.reliability(self.llrs[position]))).sum()
    }
}
