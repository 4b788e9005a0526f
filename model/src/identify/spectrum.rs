//! The values of some words at every element of a field.
//!
//! Each primitive polynomial of a degree has a root γ^d in any one field of that degree. So the syndromes of a word for
//! all of those polynomials are among its values in that one field, at γ^d, γ^3d and so on.

use crate::{Element, Field};

/// The words that one pass serves.
pub(super) const WORDS: usize = 8;

/// The exponents that are conjugate to `exponent`, starting with itself.
fn conjugates(exponent: usize, order: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(exponent), move |last| Some(2 * last % order).filter(|&next| next != exponent))
}

/// The least exponent of each set of conjugates.
fn leaders(order: usize) -> impl Iterator<Item = usize> {
    (0..order).filter(move |&exponent| conjugates(exponent, order).all(|other| other >= exponent))
}

/// For each primitive polynomial of degree m, the exponent of one of its roots.
pub(super) fn primitive_exponents(m: usize) -> Vec<usize> {
    let order = (1usize << m) - 1;
    let divisors: Vec<usize> = (2..=order).filter(|&divisor| order.is_multiple_of(divisor)).collect();
    leaders(order).filter(|exponent| !divisors.iter().any(|&divisor| exponent.is_multiple_of(divisor))).collect()
}

/// Item j has the value of each word at γ^j. Position 0 has the highest degree.
pub(super) fn spectrum(field: &Field, words: &[&[bool]]) -> Vec<[Element; WORDS]> {
    let order = field.order();
    let powers: Vec<Element> = (0..order).map(|exponent| field.gamma(exponent as i64)).collect();
    let column = |position: usize| words.iter().rfold(0, |column, word| column << 1 | u8::from(word[position]));
    let columns: Vec<u8> = (0..words[0].len()).rev().map(column).collect();
    let mut spectrum = vec![[0; WORDS]; order];
    for leader in leaders(order) {
        // The terms are summed by which of the words have them, so that each is added once.
        let (mut sums, mut exponent) = ([0; 1 << WORDS], 0);
        for &column in &columns {
            sums[usize::from(column)] ^= powers[exponent];
            exponent = if exponent + leader < order { exponent + leader } else { exponent + leader - order };
        }
        let mut values = [0; WORDS];
        for word in (0..words.len()).rev() {
            for without in 0..1 << word {
                let with = sums[without | 1 << word];
                values[word] ^= with;
                sums[without] ^= with;
            }
        }
        for exponent in conjugates(leader, order) {
            spectrum[exponent] = values;
            values.iter_mut().for_each(|value| *value = field.mul(*value, *value));
        }
    }
    spectrum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::DEGREES;

    #[test]
    fn every_primitive_polynomial_is_tried() {
        // φ(2^m − 1) / m
        let counts: Vec<usize> = DEGREES.map(|m| primitive_exponents(m).len()).collect();
        assert_eq!(counts, [2, 2, 6, 6, 18, 16, 48, 60, 176, 144, 630, 756, 1800, 2048]);
    }
}
