//! Codewords of low weight. A word halfway to one has two candidates.

use rand::Rng;

use crate::{Params, Search};

/// A longer code gets no light words, though it may have some: the search encodes k words, which takes time as n².
const LONGEST_CODE: usize = 1024;
const MOST_TRIES: usize = 50_000;
const KEPT_OF_EACH_PARITY: usize = 4;

type Bits = [u64; LONGEST_CODE / 64];

/// The BCH positions of the ones of a few light codewords. Only those of even weight can give a tie.
pub(super) fn light_words(params: &Params, rng: &mut impl Rng) -> Vec<Vec<usize>> {
    let code = params.code().unmasked();
    if code.n() > LONGEST_CODE {
        return Vec::new();
    }
    let (k, positions) = (code.k(), 0..code.bch_positions());
    let row = |one: usize| {
        let (word, mut bits) = (code.encode(&(0..k).map(|p| p == one).collect::<Vec<_>>()), Bits::default());
        positions.clone().for_each(|p| bits[p / 64] |= u64::from(word[p]) << (p % 64));
        bits
    };
    // The last row is zero, so that a sum may have fewer than three.
    let rows: Vec<Bits> = (0..=k).map(row).collect();
    // Hard decoding settles any word halfway to a codeword of weight 2t + 1.
    let least = 2 * code.t() + 1 + usize::from(params.search() == Search::OnFailure);

    let mut lightest: [Vec<(usize, Bits)>; 2] = Default::default();
    for _ in 0..(k * k + 100).min(MOST_TRIES) {
        let [a, b, c] = [(); 3].map(|()| &rows[rng.random_range(0..=k)]);
        let sum: Bits = std::array::from_fn(|word| a[word] ^ b[word] ^ c[word]);
        let weight: usize = sum.iter().map(|word| word.count_ones() as usize).sum();
        if weight >= least {
            let kept = &mut lightest[weight % 2];
            kept.insert(kept.partition_point(|(other, _)| *other <= weight), (weight, sum));
            kept.truncate(KEPT_OF_EACH_PARITY);
        }
    }
    let ones = |(_, bits): &(usize, Bits)| positions.clone().filter(|p| bits[p / 64] >> (p % 64) & 1 == 1).collect();
    lightest.iter().flatten().map(ones).collect()
}
