//! The Chien search, a tile of positions at a time.
//!
//! In a field of more than eight bits the vectors work out only the low byte of each value, and the one position in
//! 256 that passes that sieve is then evaluated in full. On a long code, a locator of low degree needs no search.

use std::ops::Range;

use super::{
    affine,
    logs::Logs,
    squares::{MOST_TERMS, splits},
    vector::{Instructions, Lanes, Map, Row, TILE},
};
use crate::{Code, Element};

pub(super) struct RootSearch {
    instructions: Instructions,
    positions: usize,
    /// Whether an element fits a byte.
    pub narrow: bool,
    /// For each power of z, each byte of its values on the first tile.
    rows: Vec<Row>,
    /// For each byte of a coefficient and each of its values, the low byte of its product with each byte of a row.
    maps: Box<[[[Map; 2]; 256]; 2]>,
    /// For each power of z, the logarithm of its ratio between one tile and the next.
    strides: Vec<usize>,
    /// The lanes of the last tile that are positions.
    last_lanes: Lanes,
    /// The highest degree at which an affine multiple gives the roots sooner than a search.
    solved_degree: usize,
    /// The degrees at which most locators are false, and squaring shows it much sooner than a search.
    tested_degrees: Range<usize>,
}

impl RootSearch {
    pub fn new(code: &Code, largest_degree: usize, instructions: Instructions) -> Self {
        let (field, positions) = (code.field(), code.bch_positions());
        let narrow = field.m() <= 8;
        let row = |power: usize, byte: usize| {
            let value = |lane: usize| field.gamma(power as i64 * (lane as i64 + 1 - positions as i64));
            instructions.row(&std::array::from_fn(|lane| value(lane).to_le_bytes()[byte]))
        };
        let bytes = 0..field.m().div_ceil(8);
        let element = |value: usize, byte: usize| (value << (8 * byte) & field.order()) as Element;
        let map = |factor: Element, byte: usize| {
            instructions.map(std::array::from_fn(|bit| field.mul(factor, element(1 << bit, byte)) as u8))
        };
        let maps = |half| std::array::from_fn(|value| [0, 1].map(|byte| map(element(value, half), byte)));
        let is_solved_sooner =
            |&degree: &usize| affine::cost(degree) < positions.div_ceil(TILE) * (degree + 1) * instructions.term_cost();
        Self {
            instructions,
            positions,
            narrow,
            rows: (0..=largest_degree).flat_map(|power| bytes.clone().map(move |byte| row(power, byte))).collect(),
            maps: Box::new([0, 1].map(maps)),
            strides: (0..=largest_degree).map(|power| power * TILE % field.order()).collect(),
            last_lanes: Lanes::first((positions - 1) % TILE + 1),
            solved_degree: (2..=field.m()).take_while(is_solved_sooner).last().unwrap_or(1),
            tested_degrees: code.t().max(4)..positions / (20 * field.m()),
        }
    }

    /// Whether the roots among the positions number the degree. If so, they are left in `roots`, ascending.
    pub fn find(&self, logs: &Logs, locator: &[Element], roots: &mut Vec<usize>) -> bool {
        let splits = || splits(logs, locator);
        roots.clear();
        match *locator {
            [_] => true,
            [0, ..] => false,
            [constant, slope] => {
                let exponent = logs.reduce(logs.log(slope) + logs.order - logs.log(constant));
                roots.extend((self.positions - 1).checked_sub(exponent));
                !roots.is_empty()
            }
            _ if self.narrow => self.find_in_sum(locator, &self.rows, locator.len() - 1, roots),
            _ if locator.len() - 1 <= self.solved_degree => affine::find(logs, locator, self.positions, roots),
            _ if self.tested_degrees.contains(&(locator.len() - 1)) && !splits() => false,
            _ => self.find_by_sieve(logs, locator, roots),
        }
    }

    /// In a narrow field, the values of X^`shift` times a polynomial.
    pub fn values(&self, polynomial: &[Element], shift: usize) -> Row {
        self.instructions.row(&self.instructions.sum(self.narrow_maps(polynomial), &self.rows[shift..]))
    }

    /// In a narrow field, [`Self::find`] for a polynomial that is given as a weighted sum of rows.
    #[inline]
    pub fn find_in_sum(&self, weights: &[Element], rows: &[Row], degree: usize, roots: &mut Vec<usize>) -> bool {
        let (zeros, count) = self.instructions.zeros(self.narrow_maps(weights), rows, &self.last_lanes);
        if count == degree {
            roots.clear();
            zeros.for_each(|lane| roots.push(lane));
        }
        count == degree
    }

    fn narrow_maps(&self, weights: &[Element]) -> impl Iterator<Item = [Map; 1]> {
        weights.iter().map(|&weight| [self.maps[0][usize::from(weight as u8)][0]])
    }

    fn find_by_sieve(&self, logs: &Logs, locator: &[Element], roots: &mut Vec<usize>) -> bool {
        let mut moved = [0; MOST_TERMS];
        let moved = &mut moved[..locator.len()];
        moved.copy_from_slice(locator);
        let (all_lanes, first_point) = (Lanes::first(TILE), logs.order + 1 - self.positions);
        for start in (0..self.positions).step_by(TILE) {
            let maps = moved.iter_mut().zip(&self.strides).map(
                #[inline(always)]
                |(term, stride)| {
                    let [low, high] = std::mem::replace(term, logs.power(logs.log(*term) + stride)).to_le_bytes();
                    let (low, high) = (&self.maps[0][usize::from(low)], &self.maps[1][usize::from(high)]);
                    [low[0].plus(&high[0]), low[1].plus(&high[1])]
                },
            );
            let lanes = if start + TILE < self.positions { &all_lanes } else { &self.last_lanes };
            self.instructions.zeros(maps, &self.rows, lanes).0.for_each(|lane| {
                if logs.evaluate(locator, first_point + start + lane) == 0 {
                    roots.push(start + lane);
                }
            });
            if roots.len() + 1 == locator.len() {
                return true;
            }
        }
        false
    }
}
