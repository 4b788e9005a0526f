//! Tries every primitive polynomial of one degree on a few words.
//!
//! With fewer than t errors, a word's first syndromes foretell the others. With just t, only the locator's roots tell.

use super::{
    locator::Locator,
    spectrum::{self, primitive_exponents, spectrum},
    words::{Mask, Words, sum, weight},
};
use crate::{
    Element, Field,
    code::{dimensions, with_zeros},
    field::default_poly,
};

/// What it costs, in bits of evidence, to assume a larger field, another order of the bits, or a word that does not fit.
const LARGER_FIELD: f64 = 2.0;
const UNUSUAL_READING: f64 = 2.0;
const MISFIT: f64 = 1.5;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub first_word: usize,
    pub words: usize,
    /// A word shows its code if it has fewer errors than both this and t.
    pub depth: usize,
    /// Up to this t, a word with just t errors shows its code too.
    pub full_depth: usize,
}

/// A polynomial and a t that are worth weighing.
pub(super) struct Hint {
    pub reading: usize,
    pub poly: u32,
    pub t: usize,
    pub mask: Mask,
    /// The bits of evidence that it takes to single out this reading, polynomial and mask.
    pub cost: f64,
    /// An estimate of the evidence in the words that were tried.
    pub score: f64,
}

/// A word without its mask: the sum of two words of a spectrum, or one alone.
struct Probe<'a> {
    spectrum: &'a [[Element; spectrum::WORDS]],
    word: usize,
    plus: Option<usize>,
    /// With a larger t, the word would pass for errors in a word of zeros or of ones, whatever the polynomial.
    largest_t: usize,
}

/// The last word of a batch is all ones.
fn probes<'a>(batch: &[&[bool]], spectrum: &'a [[Element; spectrum::WORDS]], mask: Mask) -> Vec<Probe<'a>> {
    let ones = batch.len() - 1;
    let probe = |word: usize| {
        let plus = match mask {
            Mask::None => None,
            Mask::Erased => Some(ones),
            Mask::Any => Some(Some(word + 1).filter(|&next| next < ones)?),
        };
        let weight = plus.map_or_else(|| weight(batch[word]), |plus| weight(&sum(batch[word], batch[plus])));
        Some(Probe { spectrum, word, plus, largest_t: weight.min(batch[word].len() - weight) / 2 })
    };
    (0..ones).filter_map(probe).collect()
}

struct Scorer<'a> {
    field: &'a Field,
    effort: Effort,
    locator: Locator<'a>,
    /// By t − 1: the parity bits, and the evidence so far.
    parity_bits: Vec<f64>,
    scores: Vec<f64>,
    /// By their number: the bits that it takes to say where some errors are.
    error_bits: Vec<f64>,
}

impl Scorer<'_> {
    /// Adds a word's evidence for each t, for the polynomial of γ^`root`.
    fn add(&mut self, probe: &Probe, root: usize) {
        let (order, Effort { depth, full_depth, .. }) = (self.field.order(), self.effort);
        let (mut exponent, mut splits) = (root, None);
        self.locator.restart();
        for t in 1..=probe.largest_t.min(self.scores.len()) {
            let values = &probe.spectrum[exponent];
            exponent = (exponent + 2 * root) % order;
            if !self.locator.foretells(values[probe.word] ^ probe.plus.map_or(0, |plus| values[plus])) {
                if t >= depth && t > full_depth {
                    return;
                }
                splits = None;
            }
            let errors = self.locator.errors();
            if (errors < t || (errors == t && t <= full_depth)) && *splits.get_or_insert_with(|| self.locator.splits())
            {
                self.scores[t - 1] += self.parity_bits[t - 1] - self.error_bits[errors] + MISFIT;
            }
        }
    }

    /// The best t and its score.
    fn best(&mut self, probes: &[Probe], root: usize) -> Option<(usize, f64)> {
        self.scores.fill(0.0);
        probes.iter().for_each(|probe| self.add(probe, root));
        let mut best = (0, 0.0);
        for index in 0..self.scores.len() {
            if self.scores[index] > best.1 {
                best = (index + 1, self.scores[index]);
            }
        }
        (best.0 > 0).then_some((best.0, best.1 - MISFIT * probes.len() as f64))
    }
}

/// The `most` likeliest hints over GF(2^m). An extension bit looks like one more error here.
pub(super) fn screen(words: &Words, m: usize, effort: Effort, most: usize) -> Vec<Hint> {
    let (field, n) = (&Field::new(default_poly(m)).expect("a default is primitive"), words.all[0].len());
    let (written, ones) = (&words.written, vec![true; n]);
    let chosen = written.iter().cycle().skip(effort.first_word).take(effort.words.min(written.len()));
    let chosen: Vec<&[bool]> = chosen.map(|&index| &words.all[index][..]).collect();
    let batches: Vec<_> = chosen.chunks(spectrum::WORDS - 1).map(|batch| [batch, &[&ones]].concat()).collect();
    let spectra: Vec<_> = batches.iter().map(|batch| spectrum(field, batch)).collect();

    let positions = n.min(field.order());
    let parity_bits: Vec<f64> = dimensions(m, positions).iter().map(|&(_, k)| (positions - k) as f64).collect();
    let mut error_bits = vec![0.0];
    for errors in 1..=parity_bits.len() {
        error_bits.push(error_bits[errors - 1] + ((field.order() + 1 - errors) as f64 / errors as f64).log2());
    }
    let scores = vec![0.0; parity_bits.len()];
    let mut scorer = Scorer { field, effort, locator: Locator::new(field), parity_bits, scores, error_bits };

    let (roots, reading) = (primitive_exponents(m), words.reading);
    let larger = m - n.next_power_of_two().ilog2().max(3) as usize;
    let cost =
        (roots.len() as f64).log2() + LARGER_FIELD * larger as f64 + if reading > 0 { UNUSUAL_READING } else { 0.0 };
    let mut found = Vec::new();
    for mask in Mask::ALL {
        let probes: Vec<_> =
            batches.iter().zip(&spectra).flat_map(|(batch, values)| probes(batch, values, mask)).collect();
        let cost = cost + mask.cost();
        let hint = |(t, score): (usize, f64)| Hint { reading, poly: 0, t, mask, cost, score: score - cost };
        found.extend(roots.iter().filter_map(|&root| Some((root, scorer.best(&probes, root).map(hint)?))));
    }
    found.sort_by(|a, b| b.1.score.total_cmp(&a.1.score));
    let poly = |root| with_zeros(field, [root]).iter().rfold(0, |poly, &bit| poly << 1 | u32::from(bit));
    found.into_iter().take(most).map(|(root, hint)| Hint { poly: poly(root), ..hint }).collect()
}
