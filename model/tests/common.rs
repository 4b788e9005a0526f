//! A brute-force decoder that follows the contract's words, and random codes and frames to try it on.

use std::collections::BTreeSet;

use chasegen_model::{
    Code, Decision, Element, Engine, Params, Search, Settings, Status, Trigger,
    cores::fixed::FixedLayout,
    cycle::{Decoded, Stream},
};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Settings from flags such as `--n 15 --t 3 --extended`.
pub fn settings(flags: &str) -> Settings {
    let line = |flag: &str| match flag.trim().split_once(' ') {
        None => format!("{} = true\n", flag.trim()),
        Some((key, value)) if value.starts_with('0') || value.parse::<u64>().is_ok() => format!("{key} = {value}\n"),
        Some((key, value)) => format!("{key} = {value:?}\n"),
    };
    Settings::from_toml(&flags.split("--").skip(1).map(line).collect::<String>()).unwrap()
}

pub fn params(flags: &str) -> Params {
    settings(flags).resolve().unwrap()
}

pub fn changed(params: &Params, change: impl FnOnce(&mut Settings)) -> Params {
    let mut settings = params.settings();
    change(&mut settings);
    settings.resolve().unwrap()
}

pub fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// The at most t errors in a word, by the textbook Berlekamp–Massey algorithm.
fn bounded_distance(code: &Code, word: &[bool]) -> Option<Vec<usize>> {
    let field = code.field();
    let ones = || (0..code.bch_positions()).filter(|&position| word[position]);
    let syndromes: Vec<Element> = (1..=2 * code.t() as i64)
        .map(|j| ones().fold(0, |sum, position| sum ^ field.gamma(j * code.exponent(position))))
        .collect();
    let mut locator = vec![0; 2 * code.t() + 2];
    locator[0] = 1;
    let (mut previous, mut previous_discrepancy, mut length, mut gap) = (locator.clone(), 1, 0, 1);
    for step in 0..syndromes.len() {
        let discrepancy = (0..=length).fold(0, |sum, i| sum ^ field.mul(locator[i], syndromes[step - i]));
        let before = locator.clone();
        for i in gap..locator.len() {
            locator[i] ^= field.mul(field.div(discrepancy, previous_discrepancy), previous[i - gap]);
        }
        gap += 1;
        if discrepancy != 0 && 2 * length <= step {
            (previous, previous_discrepancy, length, gap) = (before, discrepancy, step + 1 - length, 1);
        }
    }
    let is_root = |&position: &usize| {
        let z = field.gamma(-code.exponent(position));
        locator[..=length].iter().rev().fold(0, |value, &coefficient| field.mul(value, z) ^ coefficient) == 0
    };
    let errors: Vec<usize> = (0..code.bch_positions()).filter(is_root).collect();
    (length <= code.t() && errors.len() == length).then_some(errors)
}

/// The contract's answer, by hard decoding under every pattern on the weak positions.
pub fn brute_force(params: &Params, llrs: &[i8]) -> Decision {
    let (code, t) = (params.code(), params.code().t());
    let reliability =
        |position: usize| u32::from(llrs[position].unsigned_abs()).min((1 << (params.llr_bits() - 1)) - 1);
    let mut weak: Vec<usize> = (0..code.bch_positions()).collect();
    weak.sort_by_key(|&position| (reliability(position), position));
    let settings = params.settings();
    let witnesses = weak[..settings.witnesses.unwrap_or(0)].to_vec();
    weak.truncate(params.eta());
    let s = usize::from(params.trigger() == Trigger::Discrepancy);

    let mut candidates = BTreeSet::new();
    for pattern in 0..1u32 << weak.len() {
        let received: Vec<bool> = llrs.iter().zip(code.mask()).map(|(&llr, mask)| (llr < 0) ^ mask).collect();
        let mut word = received.clone();
        weak.iter().enumerate().for_each(|(rank, &position)| word[position] ^= pattern >> rank & 1 == 1);
        let Some(errors) = bounded_distance(code, &word) else { continue };
        errors.iter().for_each(|&position| word[position] ^= true);
        let mut flips: Vec<usize> = (0..code.bch_positions()).filter(|&p| word[p] != received[p]).collect();
        let outside = flips.iter().filter(|position| !weak.contains(position)).count();
        let unseen = flips.iter().filter(|position| !witnesses.contains(position)).count();
        let lacks_quorum = settings.quorum.is_some_and(|quorum| unseen + quorum > t);
        if flips.len() > t && (outside + s > t || flips.len() + s > t + params.rmax() || lacks_quorum) {
            continue;
        }
        let surplus = flips.len().saturating_sub(t);
        let bits: Vec<u32> =
            (0..weak.len()).filter(|&rank| flips.contains(&weak[rank])).map(|rank| 1 << rank).collect();
        if code.extended() && word.iter().filter(|&&bit| bit).count() % 2 == 1 {
            flips.push(code.n() - 1);
        }
        let cost: u32 = flips.iter().map(|&position| reliability(position)).sum();
        let is_odd = |first: usize| word[first..].iter().step_by(code.parities()).filter(|&&bit| bit).count() % 2 == 1;
        if (0..code.parities()).any(is_odd) || (flips.len() > t && params.max_cost().is_some_and(|most| cost > most)) {
            continue;
        }
        candidates.insert(match params.search() {
            // Any that is not accepted costs at least 1, so it sorts after these.
            Search::First if params.accept().is_none_or(|most| cost <= most) => {
                (0, bits[..surplus].iter().sum::<u32>(), flips)
            }
            _ => (cost, bits.iter().sum(), flips),
        });
    }

    let zeros: Vec<usize> = (0..code.n()).filter(|&position| llrs[position] >= 0).collect();
    if params.erased().is_some_and(|most| zeros.len() <= most)
        && candidates.iter().all(|candidate| candidate.2.len() > t)
    {
        let mut decision = Decision::new(if zeros.is_empty() { Status::Clean } else { Status::Hard }, zeros);
        decision.erased = true;
        return decision;
    }
    let trusted = params.search() == Search::OnFailure || params.eta() == 0;
    let within_t = candidates.iter().find(|candidate| trusted && candidate.2.len() <= t);
    match within_t.or(candidates.first().filter(|_| params.eta() > 0)) {
        None => Decision::new(Status::Failed, Vec::new()),
        Some((.., flips)) if flips.is_empty() => Decision::new(Status::Clean, Vec::new()),
        Some((.., flips)) => Decision::new(if flips.len() > t { Status::Soft } else { Status::Hard }, flips.clone()),
    }
}

/// Small codes with every kind of decoder.
pub fn any_params() -> impl Strategy<Value = Params> {
    let ending = prop::sample::select(&["", "", "extended = true", "extended = true", "parities = 1", "parities = 2"]);
    let mask = prop::sample::select(&["0", "0", "0x5", "erased"]);
    let code = (prop_oneof![5..=16usize, 5..=130usize], 1..=6usize, ending, mask);
    let tree = (0..=6usize, 0..6usize, 2..=8usize, prop::option::weighted(0.2, 0..=6usize));
    let search = (prop::sample::select(&["on-failure", "always", "first"]), prop::option::weighted(0.4, 0..32u32));
    let trigger = (prop::sample::select(&["discrepancy", "every-vertex", "quorum"]), 0..=12usize, 0..6usize);
    (code, tree, trigger, search).prop_filter_map("no such code", |(code, tree, trigger, (search, cost))| {
        let ((n, t, ending, mask), (eta, shallower, bits, erased), (trigger, watched, quorum)) = (code, tree, trigger);
        let rmax = if eta == 0 { 0 } else { eta - shallower % eta };
        let mut keys = format!("n = {n}\nt = {t}\n{ending}\nparity-mask = {mask:?}\neta = {eta}\nrmax = {rmax}\n");
        keys += &format!("llr-bits = {bits}\ntrigger = {trigger:?}\nsearch = {search:?}\n");
        keys.extend(erased.map(|zeros| format!("erased = {}\n", zeros % (t + 1))));
        if trigger == "quorum" {
            keys += &format!("witnesses = {}\nquorum = {}\n", eta + watched, 1 + quorum % t);
        }
        if let Some(eighths) = cost {
            let key = if search == "first" { "accept" } else { "max-cost" };
            keys += &format!("{key} = {}\n", (eighths << (bits - 1)) / 8);
        }
        Params::from_toml(&keys).ok()
    })
}

/// The same at any width, and with either engine of the tree.
pub fn any_core() -> impl Strategy<Value = Params> {
    (any_params(), 0..=6, any::<bool>()).prop_map(|(params, width, scan)| {
        changed(&params, |settings| {
            (settings.width, settings.engine) = (Some(1usize << width), scan.then_some(Engine::Scan))
        })
    })
}

/// The core with a fixed latency of so many clocks more than the least, if it can have one.
pub fn with_latency(mut settings: Settings, spare: usize) -> Option<Params> {
    settings.latency = Some(1 << 20);
    settings.latency = Some((FixedLayout::new(&settings.resolve().ok()?).least_latency + spare) as u32);
    settings.resolve().ok()
}

/// What the model makes of frames that follow each other closely.
pub fn back_to_back(params: &Params, frames: &[Vec<i8>]) -> Vec<Decoded> {
    let mut stream = Stream::new(params);
    let mut decoded: Vec<Decoded> = frames.iter().flat_map(|frame| stream.push(frame)).collect();
    decoded.extend(stream.drain());
    assert_eq!(decoded.len(), frames.len());
    decoded
}

/// A codeword with up to t + rmax + 1 errors, many of them weak, so that the tree matters.
pub fn frame(params: &Params, seed: u64) -> Vec<i8> {
    let mut rng = rng(seed);
    let code = params.code();
    let mut word = code.encode(&(0..code.k()).map(|_| rng.random()).collect::<Vec<bool>>());
    if params.erased().is_some() && rng.random_bool(0.4) {
        word.fill(true);
    }
    let largest = (1i16 << (params.llr_bits() - 1)) + 1;
    let mut magnitudes: Vec<i16> = word.iter().map(|_| rng.random_range(largest / 3..=largest)).collect();
    let mut wrong = vec![false; code.n()];
    for _ in 0..rng.random_range(0..=code.t() + params.rmax() + 1) {
        let position = rng.random_range(0..code.n());
        wrong[position] = true;
        if rng.random_bool(0.6) {
            magnitudes[position] = rng.random_range(0..=largest / 3);
        }
    }
    let llr = |p: usize| if word[p] != wrong[p] { -magnitudes[p].clamp(1, 128) } else { magnitudes[p].min(127) };
    (0..code.n()).map(|position| llr(position) as i8).collect()
}
