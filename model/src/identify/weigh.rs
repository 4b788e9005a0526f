//! Decodes every word with the codes of a hint, and weighs what that shows.

use std::collections::BTreeSet;

use super::{
    screen::Hint,
    words::{Mask, Words, sum},
};
use crate::{Code, Params, Settings, Status, code::hex, fast::Decoder};

/// Whether a code is extended, its `parities`, and what it costs in bits of evidence to assume those.
const VARIANTS: [(bool, usize, f64); 4] = [(false, 0, 0.0), (true, 0, 2.0), (false, 1, 4.0), (false, 2, 6.0)];
/// The odds, before any word is seen, that one is clean, has some errors, or is left out.
const ODDS: [f64; 3] = [4.0, 0.5, 0.5];

/// A code, and what it makes of the words.
pub struct Fit {
    pub code: Code,
    /// The index of the reading.
    pub reading: usize,
    /// Random words would fit some such code about once in 2^evidence tries.
    pub evidence: f64,
    /// For each word, the positions of its errors; `None` if it is left out.
    pub flips: Vec<Option<Vec<usize>>>,
    pub(super) fits_most: bool,
}

struct Trial<'a> {
    code: &'a Code,
    decoder: Decoder,
    words: &'a [Vec<bool>],
}

impl Trial<'_> {
    /// The errors of a word, if `base` is a codeword with the same mask.
    fn flips(&mut self, word: &[bool], base: &[bool]) -> Option<Vec<usize>> {
        let llrs: Vec<i8> = word.iter().zip(base).map(|(bit, base)| if bit == base { 1 } else { -1 }).collect();
        let decision = self.decoder.decode(&llrs);
        (decision.status != Status::Failed).then(|| decision.flips.clone())
    }

    /// A codeword with the unknown mask, and the errors that the word which it comes from had.
    ///
    /// That word's errors show in its sum with every other word. With only two words, they could be either's.
    fn base(&mut self, indices: &[usize]) -> Option<(Vec<bool>, usize)> {
        let words = self.words;
        let errors = |pair: &[usize]| Some((self.flips(&words[pair[0]], &words[pair[1]])?.len(), pair[0]));
        let base = &words[indices.windows(2).filter_map(errors).min()?.1];
        let all: Vec<_> = indices.iter().filter_map(|&index| self.flips(&words[index], base)).collect();
        let mut counts = vec![0; base.len()];
        all.iter().flatten().for_each(|&position| counts[position] += 1);
        let wrong: Vec<bool> = counts.iter().map(|count| 2 * count > all.len()).collect();
        let is_sure = all.len() > 2 || all.iter().all(Vec::is_empty);
        is_sure.then(|| (sum(base, &wrong), wrong.iter().filter(|&&wrong| wrong).count()))
    }

    /// The bits that it takes to say where so many errors are.
    fn error_bits(&self, errors: usize) -> f64 {
        (0..errors).map(|index| ((self.code.n() - index) as f64 / (index + 1) as f64).log2()).sum()
    }

    /// How many times likelier these words are with the code than by chance, as a power of two. The odds of each number
    /// of errors are learnt on the way, so a clean dump and a worn one both pay little for being what they are.
    fn evidence(&self, indices: &[usize], flips: &[Option<Vec<usize>>], base: &[bool]) -> f64 {
        let (t, [clean, wrong, left_out]) = (self.code.t(), ODDS);
        let mut odds = [vec![clean], vec![wrong / t as f64; t], vec![left_out]].concat();
        // Every polynomial has these words, or none has.
        let [zeros, ones] = [false, true].map(|bit| vec![bit; base.len()]);
        let (mut seen, mut evidence) = (BTreeSet::from([base.to_vec(), sum(base, &ones), zeros, ones]), 0.0);
        for &index in indices {
            if let Some(flips) = &flips[index] {
                let mut codeword = self.words[index].clone();
                flips.iter().for_each(|&position| codeword[position] ^= true);
                // A worn copy of a known codeword fits any code that corrects as many errors.
                if !seen.insert(codeword) {
                    continue;
                }
                evidence += (self.code.n() - self.code.k()) as f64 - self.error_bits(flips.len());
            }
            let outcome = flips[index].as_ref().map_or(t + 1, Vec::len);
            evidence += (odds[outcome] / odds.iter().sum::<f64>()).log2();
            odds[outcome] += 1.0;
        }
        evidence
    }
}

/// `code` with the mask that makes `word` a codeword, by its simplest name.
fn masked(code: &Code, word: &[bool]) -> Option<Code> {
    let mask = sum(word, &code.encode(&word[..code.k()]));
    if !mask.contains(&true) {
        return Some(code.clone());
    }
    let lowest_first: Vec<bool> = mask[code.k()..].iter().rev().copied().collect();
    let erased = code.clone().masked("erased").ok().filter(|erased| erased.mask() == mask);
    erased.or_else(|| code.clone().masked(&hex(&lowest_first)).ok())
}

fn hard_decoding(hint: &Hint, n: usize, extended: bool, parities: usize) -> Option<Params> {
    let (n, poly, extended, parities) = (Some(n), Some(hint.poly), Some(extended), Some(parities));
    let with = |t| Settings { n, t: Some(t), poly, extended, parities, eta: Some(0), ..Settings::default() }.resolve();
    let params = with(hint.t).ok()?;
    let largest_t = params.code().largest_t();
    if largest_t > hint.t { with(largest_t).ok() } else { Some(params) }
}

/// The fit of each variant of a hint's code.
pub(super) fn weigh(hint: &Hint, words: &Words) -> Vec<Fit> {
    let (n, independent) = (words.all[0].len(), words.independent(hint.mask));
    let fit = |(extended, parities, cost): (bool, usize, f64)| {
        let params = hard_decoding(hint, n, extended, parities)?;
        let mut trial = Trial { code: params.code(), decoder: Decoder::new(&params), words: words.all };
        let (base, base_errors) = match hint.mask {
            Mask::Any => trial.base(independent)?,
            known => (vec![known == Mask::Erased; n], 0),
        };
        let flips: Vec<_> = words.all.iter().map(|word| trial.flips(word, &base)).collect();
        let evidence = trial.evidence(independent, &flips, &base) - trial.error_bits(base_errors) - hint.cost - cost;
        let fits_most = 2 * words.written.iter().filter(|&&index| flips[index].is_some()).count() > words.written.len();
        (evidence > 0.0).then(|| {
            Some(Fit { code: masked(trial.code, &base)?, reading: hint.reading, evidence, flips, fits_most })
        })?
    };
    VARIANTS.into_iter().filter_map(fit).collect()
}
