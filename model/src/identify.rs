//! Finds the code that some good words belong to.
//!
//! Without their mask, the words are multiples of the field's polynomial, so every primitive polynomial is tried as a
//! divisor. Some always divide by chance. So each fit is weighed: the parity bits that it explains count for it, and
//! the number of like codes that were tried counts against it.

use std::sync::LazyLock;

use crate::{
    Code, Field,
    code::{MOST_PARITIES, dimensions, hex},
    field::DEGREES,
};

/// Words as regular as 100100… are multiples of thousands of polynomials, and a few of those show it.
const MOST_POLYS: usize = 16;

/// What it costs, in bits of evidence, to assume something less usual.
const LARGER_FIELD: f64 = 2.0;
const EXTENDED: f64 = 2.0;
const PARITIES: [f64; MOST_PARITIES + 1] = [0.0, 4.0, 6.0];

/// A code that has all the words.
pub struct Fit {
    pub code: Code,
    /// Random words would fit some such code about once in 2^evidence tries.
    pub evidence: f64,
}

#[derive(Clone, Copy)]
enum Mask {
    None,
    Erased,
    /// Whatever the first word needs.
    Any,
}

impl Mask {
    fn cost(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Erased => 2.0,
            Self::Any => 3.0,
        }
    }

    /// A word that has this mask. Its sum with any other such word has none.
    fn codeword(self, first: &[bool]) -> Vec<bool> {
        match self {
            Self::None => vec![false; first.len()],
            Self::Erased => vec![true; first.len()],
            Self::Any => first.to_vec(),
        }
    }

    fn apply(self, code: Code, first: &[bool]) -> Option<Code> {
        let word = self.codeword(first);
        let mut bits = sum(&word, &code.encode(&word[..code.k()])).split_off(code.k());
        bits.reverse();
        match self {
            _ if !bits.contains(&true) => Some(code),
            Self::Erased => code.masked("erased").ok(),
            _ => code.masked(&hex(&bits)).ok(),
        }
    }
}

fn sum(a: &[bool], b: &[bool]) -> Vec<bool> {
    a.iter().zip(b).map(|(a, b)| a ^ b).collect()
}

/// Independent words with the same span. Only these are evidence.
fn basis(words: impl Iterator<Item = Vec<bool>>) -> Vec<Vec<bool>> {
    let mut basis: Vec<(usize, Vec<bool>)> = Vec::new();
    for word in words {
        let reduced =
            basis.iter().fold(word, |word, (pivot, other)| if word[*pivot] { sum(&word, other) } else { word });
        basis.extend(reduced.iter().position(|&bit| bit).map(|pivot| (pivot, reduced)));
    }
    basis.into_iter().map(|(_, word)| word).collect()
}

fn times_x(a: u32, poly: u32) -> u32 {
    (a << 1).min((a << 1) ^ poly)
}

fn x_to_the(exponent: u32, poly: u32) -> u32 {
    let square = |a: u32| (0..poly.ilog2()).rev().fold(0, |sum, bit| times_x(sum, poly) ^ ((a >> bit & 1) * a));
    let step = |power, bit: u32| if exponent >> bit & 1 == 1 { times_x(square(power), poly) } else { square(power) };
    (0..=exponent.ilog2()).rev().fold(1, step)
}

/// The primitive polynomials, by their degree.
static PRIMITIVE: LazyLock<Vec<(usize, Vec<u32>)>> = LazyLock::new(|| {
    let of_degree = |m: usize| {
        let order = (1u32 << m) - 1;
        let divisors: Vec<u32> = (1..order).filter(|&divisor| order.is_multiple_of(divisor)).collect();
        let is_primitive =
            |&poly: &u32| x_to_the(order, poly) == 1 && divisors.iter().all(|&divisor| x_to_the(divisor, poly) != 1);
        (m, (order + 2..2 * order + 2).step_by(2).filter(is_primitive).collect())
    };
    DEGREES.map(of_degree).collect()
});

/// Each word is bytes, from the highest degree down.
fn divides_all(poly: u32, words: &[Vec<u8>]) -> bool {
    let m = poly.ilog2();
    // The multiple of the polynomial that clears each byte above its degree.
    let (mut multiples, mut remainder) = (vec![0], poly ^ (1 << m));
    for bit in 0..8 {
        multiples.extend_from_within(..);
        multiples[1 << bit..].iter_mut().for_each(|multiple| *multiple ^= (1 << (m + bit)) | remainder);
        remainder = times_x(remainder, poly);
    }
    let step = |remainder: u32, &byte: &u8| {
        let shifted = remainder << 8 | u32::from(byte);
        shifted ^ multiples[(shifted >> m) as usize]
    };
    words.iter().all(|word| word.iter().fold(0, step) == 0)
}

/// The largest t, up to `most`, for which all words are zero at γ to γ^2t.
fn largest_t(field: &Field, words: &[&[bool]], most: usize) -> usize {
    let is_zero_at = |word: &[bool], exponent| {
        let point = field.gamma(exponent);
        word.iter().fold(0, |sum, &bit| field.mul(sum, point) ^ u16::from(bit)) == 0
    };
    (1..=most).take_while(|&t| words.iter().all(|word| is_zero_at(word, 2 * t as i64 - 1))).count()
}

/// Whether x^`parities` + 1 divides all words.
fn have_parities(words: &[Vec<bool>], parities: usize) -> bool {
    let is_even = |word: &[bool], start| !word.iter().skip(start).step_by(parities).fold(false, |sum, bit| sum ^ bit);
    words.iter().all(|word| (0..parities).all(|start| is_even(word, start)))
}

/// The codes without a mask that have all the words of `basis`.
fn linear_fits(basis: &[Vec<bool>], extended: bool) -> Vec<Fit> {
    let positions = basis[0].len() - usize::from(extended);
    let words: Vec<&[bool]> = basis.iter().map(|word| &word[..positions]).collect();
    let byte = |bits: &[bool]| bits.iter().fold(0, |sum, &bit| 2 * sum + u8::from(bit));
    let bytes: Vec<Vec<u8>> = words.iter().map(|word| word.rchunks(8).rev().map(byte).collect()).collect();
    let most_parities = if extended { 0 } else { MOST_PARITIES };
    let mut fits = Vec::new();
    for (larger, (m, polys)) in PRIMITIVE.iter().filter(|(m, _)| positions < 1 << m).enumerate() {
        let cost = (polys.len() as f64).log2() + LARGER_FIELD * larger as f64 + if extended { EXTENDED } else { 0.0 };
        for &poly in polys.iter().filter(|&&poly| divides_all(poly, &bytes)).take(MOST_POLYS) {
            let field = Field::new(poly).expect("the polynomial is primitive");
            let t = largest_t(&field, &words, dimensions(*m, positions).len());
            for parities in (0..=most_parities).filter(|&parities| have_parities(basis, parities)) {
                if (1..=dimensions(*m, positions.saturating_sub(parities)).len()).contains(&t) {
                    let code = Code::new(field.clone(), positions, t, extended, parities);
                    let explained = (basis.len() * (code.n() - code.k())) as f64;
                    fits.push(Fit { code, evidence: explained - cost - PARITIES[parities] });
                }
            }
        }
    }
    fits
}

/// The codes that have all of `words`, the likeliest first. The words have one length, and position 0 first.
pub fn identify(words: &[Vec<bool>]) -> Vec<Fit> {
    let Some(first) = words.first() else { return Vec::new() };
    let mut fits = Vec::new();
    for mask in [Mask::None, Mask::Erased, Mask::Any] {
        let codeword = mask.codeword(first);
        let basis = basis(words.iter().map(|word| sum(word, &codeword)));
        for extended in [false, true] {
            if !basis.is_empty() && (!extended || have_parities(&basis, 1)) {
                let masked = |Fit { code, evidence }| {
                    Some(Fit { code: mask.apply(code, first)?, evidence: evidence - mask.cost() })
                };
                fits.extend(linear_fits(&basis, extended).into_iter().filter_map(masked));
            }
        }
    }
    fits.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
    // One mask may have been found under several names.
    let mut distinct: Vec<Fit> = Vec::new();
    for fit in fits {
        let words_of = |fit: &Fit| (fit.code.field().poly(), fit.code.k(), fit.code.extended());
        if !distinct.iter().any(|other| words_of(other) == words_of(&fit) && other.code.mask() == fit.code.mask()) {
            distinct.push(fit);
        }
    }
    distinct
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_primitive_polynomial_is_tried() {
        // φ(2^m − 1) / m
        let counts: Vec<usize> = PRIMITIVE.iter().map(|(_, polys)| polys.len()).collect();
        assert_eq!(counts, [2, 2, 6, 6, 18, 16, 48, 60, 176, 144, 630, 756, 1800, 2048]);
    }
}
