//! X, X², X⁴, … modulo a polynomial.

use super::logs::Logs;
use crate::{Element, code::LARGEST_T, params::LARGEST_ETA};

/// Coefficients in the longest locator.
pub(super) const MOST_TERMS: usize = LARGEST_T + LARGEST_ETA + 1;

/// `ROOM` is at least twice the polynomial's degree.
pub(super) struct Squares<const ROOM: usize> {
    degree: usize,
    /// The logarithms of the monic polynomial's coefficients.
    divisor: [u32; ROOM],
    remainder: [Element; ROOM],
    /// The remainder is that of X^(2^`count`).
    pub count: usize,
}

impl<const ROOM: usize> Squares<ROOM> {
    /// Starts at the highest power that is its own remainder. The degree is at least 2.
    #[inline(always)]
    pub fn new(logs: &Logs, polynomial: &[Element]) -> Self {
        let degree = polynomial.len() - 1;
        let inverse = logs.order - logs.log(polynomial[degree]);
        let (mut divisor, mut remainder, count) = ([0; ROOM], [0; ROOM], (degree - 1).ilog2() as usize);
        for (monic, &term) in divisor.iter_mut().zip(polynomial) {
            *monic = logs.log(logs.power(logs.log(term) + inverse)) as u32;
        }
        remainder[1 << count] = 1;
        Self { degree, divisor, remainder, count }
    }

    /// Squares once more, and returns the remainder.
    #[inline(always)]
    pub fn advance(&mut self, logs: &Logs) -> &[Element] {
        let (degree, power) = (self.degree, &mut self.remainder);
        for index in (0..degree).rev() {
            (power[2 * index], power[2 * index + 1]) = (logs.power(2 * logs.log(power[index])), 0);
        }
        for start in (0..degree - 1).rev() {
            let factor = logs.log(power[start + degree]);
            // From the top, since the next step waits for that term.
            for (term, &monic) in power[start..start + degree].iter_mut().zip(&self.divisor[..degree]).rev() {
                *term ^= logs.power(factor + monic as usize);
            }
        }
        self.count += 1;
        &power[..degree]
    }
}

/// Whether a locator of degree 2 or more has that many roots in the field, which is so if it divides X^(2^m) + X.
pub(crate) fn splits(logs: &Logs, locator: &[Element]) -> bool {
    let mut squares = Squares::<{ 2 * MOST_TERMS }>::new(logs, locator);
    while squares.count < logs.m() {
        squares.advance(logs);
    }
    squares.remainder[..squares.degree].iter().enumerate().all(|(index, &term)| term == Element::from(index == 1))
}
