//! The roots of a locator of low degree in a large field, by way of an affine multiple.
//!
//! A polynomial of degree d divides some c + c0·X + c1·X² + c2·X⁴ + …, with at most d of the c_i. Squaring is linear over
//! GF(2), so the roots of that multiple solve a linear system of m equations. There are at most 2^(d − 1) of them, and
//! only those need a test.

use super::{logs::Logs, squares::Squares};
use crate::Element;

/// No more than the bits of an element, so that the multiple is not zero all over the field.
pub(super) const LARGEST_DEGREE: usize = 16;

/// A multiple of the locator: the coefficients below its degree, and then those of X, X², X⁴, … from there up.
type Multiple = [Element; 2 * LARGEST_DEGREE];

/// About how many table lookups [`find`] takes.
pub(super) fn cost(degree: usize) -> usize {
    (degree << (degree - 1)) + degree.pow(3) + 100
}

/// Returns the constant c, and the logarithms of as many of c0, c1, … as there are.
#[inline(always)]
fn affine_multiple<'a>(logs: &Logs, locator: &[Element], linear: &'a mut [usize]) -> (Element, &'a [usize]) {
    let degree = locator.len() - 1;
    let mut squares = Squares::<{ 2 * LARGEST_DEGREE }>::new(logs, locator);
    let low_terms = squares.count + 1;
    // Gaussian elimination of the powers that an affine polynomial lacks. Each row is kept with the power that it clears.
    let (mut rows, mut kept) = ([(0, Multiple::default()); LARGEST_DEGREE], 0);
    loop {
        let mut row = Multiple::default();
        row[..degree].copy_from_slice(squares.advance(logs));
        row[degree + kept] = 1;
        for (length, (power, earlier)) in (degree + 1..).zip(&rows[..kept]) {
            if row[*power] != 0 {
                let factor = logs.reduce(logs.log(row[*power]) + logs.order - logs.log(earlier[*power]));
                logs.add_scaled(&mut row[..length], factor, earlier);
            }
        }
        if let Some(power) = (3..degree).find(|&power| !power.is_power_of_two() && row[power] != 0) {
            rows[kept] = (power, row);
            kept += 1;
            continue;
        }
        let linear = &mut linear[..=low_terms + kept];
        for (index, term) in linear.iter_mut().enumerate() {
            *term = logs.log(row[index.checked_sub(low_terms).map_or(1 << index, |high| degree + high)]);
        }
        return (row[0], linear);
    }
}

/// Returns one root of the multiple, if it has any, and a basis of the differences between its roots.
#[inline(always)]
fn solve<'a>(
    logs: &Logs,
    constant: Element,
    linear: &[usize],
    basis: &'a mut [Element],
) -> Option<(Element, &'a [Element])> {
    // A row has an element in its high half, and the linear part's value there in its low half.
    let mut rows = [0u32; LARGEST_DEGREE];
    for (bit, row) in rows[..logs.m()].iter_mut().enumerate() {
        let (mut value, mut exponent) = (0, bit);
        for term in linear {
            value ^= logs.power(term + exponent);
            exponent = logs.reduce(2 * exponent);
        }
        *row = 1 << (16 + bit) | u32::from(value);
    }
    let (mut wanted, mut dimension) = (u32::from(constant), 0);
    for index in 0..logs.m() {
        let row = rows[index];
        let pivot = row & row.wrapping_neg() & 0xffff;
        basis[dimension] = (row >> 16) as Element;
        dimension += usize::from(pivot == 0);
        let clear = |other: &mut u32| *other ^= if *other & pivot == 0 { 0 } else { row };
        rows.iter_mut().for_each(clear);
        clear(&mut wanted);
    }
    (wanted & 0xffff == 0).then_some(((wanted >> 16) as Element, &basis[..dimension]))
}

/// Whether the roots among the positions number the degree, which is from 2 to m. If so, they are left in `roots`.
pub(super) fn find(logs: &Logs, locator: &[Element], positions: usize, roots: &mut Vec<usize>) -> bool {
    // With a known degree, the compiler unrolls every loop.
    match locator.len() - 1 {
        5 => find_inline(logs, &locator[..=5], positions, roots),
        6 => find_inline(logs, &locator[..=6], positions, roots),
        7 => find_inline(logs, &locator[..=7], positions, roots),
        8 => find_inline(logs, &locator[..=8], positions, roots),
        _ => find_inline(logs, locator, positions, roots),
    }
}

#[inline(always)]
fn find_inline(logs: &Logs, locator: &[Element], positions: usize, roots: &mut Vec<usize>) -> bool {
    let (degree, mut linear, mut basis) = (locator.len() - 1, [0; LARGEST_DEGREE], [0; LARGEST_DEGREE]);
    let (constant, linear) = affine_multiple(logs, locator, &mut linear);
    let Some((mut point, basis)) = solve(logs, constant, linear, &mut basis) else { return false };
    let mut terms = [0; LARGEST_DEGREE];
    terms.iter_mut().zip(&locator[1..]).for_each(|(term, &coefficient)| *term = logs.log(coefficient));

    // A Gray code steps through the multiple's roots. No branch depends on a value, as it would often be mispredicted.
    let (mut found, mut count) = ([0; LARGEST_DEGREE + 1], 0);
    for step in 1..=1usize << basis.len() {
        let log = logs.log(point.max(1));
        let (mut exponent, mut value) = (0, locator[0]);
        for term in &terms[..degree] {
            exponent = logs.reduce(exponent + log);
            value ^= logs.power(term + exponent);
        }
        // Position p is the point γ^(p + 1 − positions).
        found[count] = logs.reduce(log + positions - 1);
        count += usize::from((value == 0) & (point != 0));
        point ^= basis.get(step.trailing_zeros() as usize).unwrap_or(&0);
    }
    let found = &found[..degree];
    if count < degree || found.iter().any(|&position| position >= positions) {
        return false;
    }
    roots.resize(degree, 0);
    for &position in found {
        roots[found.iter().filter(|&&other| other < position).count()] = position;
    }
    true
}
