//! Finds the code that some words belong to, though they may have errors and some may be of something else.
//!
//! `screen` tries every primitive polynomial on a few words, and `weigh` decodes all words with the likeliest
//! codes. Some code always fits by chance. So the parity bits that a code explains count for it, and the errors that it
//! needs and the number of like codes that were tried count against it.

mod locator;
mod screen;
mod spectrum;
mod weigh;
mod words;

use rayon::prelude::*;

use self::{
    screen::{Effort, screen},
    weigh::weigh,
    words::Words,
};
pub use self::{weigh::Fit, words::is_blank};
use crate::field::DEGREES;
pub use crate::field::default_poly;

/// In bits of evidence: what a fit needs, and how near the best one a rival is.
pub const CONVINCING: f64 = 12.0;
const RIVAL: f64 = 7.0;
const MOST_RIVALS: usize = 8;
/// The codes that each round weighs.
const MOST_HINTS: usize = 12;

/// Fields up to this degree have so few polynomials that they get the most effort at once.
const SMALL_FIELD: usize = 8;
const FOR_SMALL_FIELDS: Effort = Effort { first_word: 0, words: usize::MAX, depth: 64, full_depth: 8 };
/// The rounds for the other fields, the cheapest first, and how many of the fields each tries.
const ROUNDS: [(Effort, usize); 4] = [
    (Effort { first_word: 0, words: 7, depth: 4, full_depth: 0 }, usize::MAX),
    (Effort { first_word: 7, words: 7, depth: 12, full_depth: 0 }, usize::MAX),
    (Effort { first_word: 0, words: usize::MAX, depth: 8, full_depth: 2 }, 2),
    (Effort { first_word: 14, words: 7, depth: 64, full_depth: 8 }, 2),
];

/// The likeliest code and its rivals, which need not be convincing.
///
/// Each reading has the same words with their bits in another order, the usual order first. The words have one length.
pub fn identify(readings: &[Vec<Vec<bool>>]) -> Vec<Fit> {
    let readings: Vec<Words> = readings.iter().enumerate().map(|(index, words)| Words::new(index, words)).collect();
    let Some(n) = readings.first().and_then(|words| words.all.first()).map(Vec::len) else { return Vec::new() };
    let (small, large): (Vec<usize>, _) = DEGREES.filter(|m| n <= 1 << m).partition(|&m| m <= SMALL_FIELD);
    let rounds = ROUNDS.map(|(effort, fields)| (effort, &large[..fields.min(large.len())]));
    let mut fits: Vec<Fit> = Vec::new();
    for (effort, degrees) in [(FOR_SMALL_FIELDS, &small[..])].into_iter().chain(rounds) {
        let jobs: Vec<_> = degrees.iter().flat_map(|&m| readings.iter().map(move |words| (m, words))).collect();
        let mut hints: Vec<_> =
            jobs.par_iter().flat_map_iter(|&(m, words)| screen(words, m, effort, MOST_HINTS)).collect();
        hints.sort_by(|a, b| b.score.total_cmp(&a.score));
        hints.truncate(MOST_HINTS);
        fits.par_extend(hints.par_iter().flat_map_iter(|hint| weigh(hint, &readings[hint.reading])));
        fits.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
        // A code that leaves most words out may be that of a few odd pages, so the search goes on.
        if fits.first().is_some_and(|best| best.evidence >= 2.0 * CONVINCING && best.fits_most) {
            break;
        }
    }
    let least = fits.first().map_or(0.0, |best| best.evidence - RIVAL).max(0.0);
    let mut distinct: Vec<Fit> = Vec::new();
    for fit in fits.into_iter().take_while(|fit| fit.evidence > least) {
        if distinct.len() <= MOST_RIVALS
            && !distinct.iter().any(|other| (other.reading, &other.code) == (fit.reading, &fit.code))
        {
            distinct.push(fit);
        }
    }
    distinct
}
