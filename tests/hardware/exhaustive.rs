//! Every input of the smallest codes, through the Verilog, against a search of all codewords.
//! `make exhaustive` raises the LLRs' bits and the number of orders.

use chasegen_model::{Params, Search, Status, Trigger};
use chasegen_sim::{Design, RtlStream};
use rand::{Rng, SeedableRng};

use crate::common;

/// The contract's answer. A word is a number whose bit p is position p.
fn answer(params: &Params, codewords: &[u32], llrs: &[i8]) -> (Status, Vec<usize>) {
    let (n, t) = (llrs.len(), params.code().t());
    let reliability = |p: usize| u32::from(llrs[p].unsigned_abs()).min((1 << (params.llr_bits() - 1)) - 1);
    let mut weak: Vec<usize> = (0..n).collect();
    weak.sort_by_key(|&p| reliability(p));
    weak.truncate(params.eta());
    let received: u32 = (0..n).map(|p| u32::from(llrs[p] < 0) << p).sum();
    let s = usize::from(params.trigger() == Trigger::Discrepancy);
    let positions = |flips: u32| (0..n).filter(move |p| flips >> p & 1 == 1);
    let rank = |flips: u32| {
        let mask: u32 = weak.iter().enumerate().map(|(rank, p)| (flips >> p & 1) << rank).sum();
        let (all, outside) = (flips.count_ones() as usize, (flips.count_ones() - mask.count_ones()) as usize);
        let trusted = all <= t && params.search() == Search::OnFailure;
        let is_candidate = all <= t || (outside + s <= t && all + s <= t + params.rmax());
        is_candidate.then(|| (!trusted, positions(flips).map(reliability).sum::<u32>(), mask, flips))
    };
    match codewords.iter().filter_map(|codeword| rank(codeword ^ received)).min() {
        None => (Status::Failed, Vec::new()),
        Some((.., 0)) => (Status::Clean, Vec::new()),
        Some((.., flips)) if flips.count_ones() as usize <= t => (Status::Hard, positions(flips).collect()),
        Some((.., flips)) => (Status::Soft, positions(flips).collect()),
    }
}

/// `generator` has the coefficient of highest degree in bit 0.
fn check(settings: &str, generator: u32, frames: impl Iterator<Item = Vec<i8>> + Clone) {
    let params = Params::from_toml(&settings.replace(", ", "\n")).unwrap();
    let times = |factor: u32| (0..16).fold(0, |sum, shift| sum ^ ((factor >> shift & 1) * (generator << shift)));
    let codewords: Vec<u32> = (0..1 << params.code().k()).map(times).collect();
    let mut verilog = RtlStream::new(&Design::generate(&params)).unwrap();
    let (mut sent, mut count) = (frames.clone(), 0);
    let mut compare = |frames: Vec<chasegen_model::cycle::Decoded>| {
        for (decoded, llrs) in frames.into_iter().zip(&mut sent) {
            let decision = (decoded.decision.status, decoded.decision.flips);
            assert_eq!(decision, answer(&params, &codewords, &llrs), "{settings}: {llrs:?}");
            count += 1;
        }
    };
    frames.for_each(|llrs| compare(verilog.push(&llrs).unwrap()));
    compare(verilog.drain().unwrap());
    assert_eq!(sent.next(), None);
    println!("{settings}: {count} frames agree");
}

#[test]
fn every_input_of_the_7_4_code() {
    let bits = common::setting("EXHAUSTIVE_LLR_BITS", 2) as u32;
    let llr = move |input: u32, p: u32| ((input >> (bits * p)) as i8) << (8 - bits) >> (8 - bits);
    let frames = (0..1 << (7 * bits)).map(move |input| (0..7).map(|p| llr(input, p)).collect());
    check(&format!("n = 7, t = 1, eta = 4, llr-bits = {bits}"), 0b1101, frames);
}

#[test]
fn every_hard_word_of_the_15_7_code_under_many_orders() {
    let orders = (0..common::setting("EXHAUSTIVE_ORDERS", 1)).map(|order| {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(order);
        let magnitude =
            |p: i8| [rng.random_range(1..=31), p + 1, 15 - p, 9, rng.random_range(1..=3)][order as usize % 5];
        (0..15).map(magnitude).collect::<Vec<i8>>()
    });
    let frames = orders.flat_map(|magnitudes| {
        (0..1 << 15).map(move |word| (0..15).map(|p| magnitudes[p] * [1, -1][word >> p & 1]).collect())
    });
    check("n = 15, t = 2, eta = 4, engine = 'scan'", 0b1_0001_0111, frames.clone());
    check("n = 15, t = 2, eta = 3, search = 'on-failure', trigger = 'every-vertex'", 0b1_0001_0111, frames);
}
