//! The parities that make a beat's checks.

use std::{collections::BTreeMap, ops::Range};

use chasegen_model::cores::parallel::ParallelLayout;

use crate::context::{Context, Number, hex, literal};

/// The lanes whose columns have one value in a range of check bits.
pub(super) struct Sum {
    pub bits: Range<usize>,
    /// In place, so zero outside those bits.
    value: u32,
    lanes: Vec<usize>,
}

impl Sum {
    pub fn value(&self) -> String {
        literal(self.bits.len(), self.value >> self.bits.start)
    }
}

pub(super) struct Checks<'a> {
    context: &'a Context,
    shape: &'a ParallelLayout,
    pub sums: Vec<Sum>,
}

/// The sums, with the check bits cut into so many ranges.
fn sums(columns: &[u32], check_bits: usize, ranges: usize) -> Vec<Sum> {
    let sums_of = |range: usize| {
        let bits = range * check_bits / ranges..(range + 1) * check_bits / ranges;
        let mut lanes_by_value = BTreeMap::<u32, Vec<usize>>::new();
        for (lane, column) in columns.iter().enumerate() {
            lanes_by_value.entry(column & ((1 << bits.end) - (1 << bits.start))).or_default().push(lane);
        }
        lanes_by_value.remove(&0);
        lanes_by_value.into_iter().map(move |(value, lanes)| Sum { bits: bits.clone(), value, lanes })
    };
    (0..ranges).flat_map(sums_of).collect()
}

/// Four-input gates for both clocks, and one more for every two registers between them.
fn area(sums: &[Sum], check_bits: usize) -> usize {
    let gates = |inputs: usize| inputs.saturating_sub(1).div_ceil(3);
    let second = (0..check_bits).map(|bit| gates(sums.iter().filter(|sum| sum.value >> bit & 1 == 1).count()));
    sums.iter().map(|sum| gates(sum.lanes.len())).chain(second).sum::<usize>() + sums.len() / 2
}

impl<'a> Checks<'a> {
    pub fn new(context: &'a Context, shape: &'a ParallelLayout) -> Self {
        let last_beat = (context.beats - 1) * context.width;
        let columns: Vec<u32> = (0..shape.bch_lanes).map(|lane| shape.column(last_beat + lane)).collect();
        let choices = (1..=shape.check_bits).map(|ranges| sums(&columns, shape.check_bits, ranges));
        Self { context, shape, sums: choices.min_by_key(|sums| area(sums, shape.check_bits)).unwrap_or_default() }
    }

    /// The parts of a concatenation, given the names of all four from bit 0 up.
    fn parts(&self, names: [&str; 4]) -> String {
        let (syndromes, parities) = (&names[..self.context.t], &names[2..2 + self.shape.parity_checks]);
        format!("{{{}}}", syndromes.iter().chain(parities).rev().copied().collect::<Vec<_>>().join(", "))
    }

    pub fn names(&self) -> String {
        self.parts(["S1", "S3", "parity", "parity of the odd positions"])
    }

    pub fn column_names(&self) -> String {
        self.parts(["X", "X^3", "1", "p mod 2"])
    }

    pub fn of_mask(&self) -> Option<String> {
        Some(self.shape.mask_checks())
            .filter(|&checks| checks != 0)
            .map(|checks| literal(self.shape.check_bits, checks))
    }

    pub fn lanes_of(&self, sum: &Sum) -> String {
        hex(self.shape.lanes, |lane| sum.lanes.contains(&lane))
    }

    /// What one check bit becomes when every position moves a beat ahead.
    fn moved(&self, bit: usize) -> u32 {
        let (t, m, width) = (self.context.t, self.context.m, self.context.width);
        if bit < t * m {
            return u32::from(self.context.field.gamma((bit % m + (2 * (bit / m) + 1) * width) as i64))
                << (bit - bit % m);
        }
        // By an odd width, odd and even positions change places.
        if bit == t * m && width % 2 == 1 { 3 << bit } else { 1 << bit }
    }

    /// The checks so far that go into a check bit.
    pub fn earlier_mask(&self, bit: impl Number) -> String {
        hex(self.shape.check_bits, |input| self.moved(input) >> bit.get() & 1 == 1)
    }

    /// The sums that do.
    pub fn sums_mask(&self, bit: impl Number) -> String {
        hex(self.sums.len(), |index| self.sums[index].value >> bit.get() & 1 == 1)
    }
}
