//! The fast decoder, on every set of instructions that this processor has, against the reference.

use chasegen_model::{
    Params, Preset,
    cores::bch::DirectedFrames,
    fast::{Decoder, Instructions},
    reference,
};
use proptest::prelude::*;
use rand::seq::index;

use crate::common;

/// One decoder takes all the frames, so that whatever a frame leaves behind meets the next.
fn check(params: &Params, frames: impl IntoIterator<Item = Vec<i8>>) {
    let mut decoders: Vec<_> = Instructions::available().map(|set| Decoder::with_instructions(params, set)).collect();
    for llrs in frames {
        let answer = reference::decode(params, &llrs);
        for decoder in &mut decoders {
            assert_eq!(decoder.decode(&llrs).clone(), answer, "{decoder:?} on {llrs:?}");
        }
    }
}

fn mixed_frames(params: &Params, seed: u64, each: u64) -> impl Iterator<Item = Vec<i8>> {
    let mut directed = DirectedFrames::new(params, seed);
    (0..each).flat_map(move |index| [directed.frame(), common::frame(params, seed ^ index)])
}

/// Any field, with lengths on both sides of the vectors' sizes.
fn wide_params() -> impl Strategy<Value = Params> {
    let length = prop_oneof![20..=700usize, (1..=8usize, 0..3usize).prop_map(|(words, more)| 64 * words + more - 1)];
    (common::any_params(), length, 5..=16usize, 1..=20usize).prop_filter_map("no such code", |(small, n, m, t)| {
        let mut settings = small.settings();
        (settings.n, settings.m, settings.t, settings.poly) = (Some(n), Some(m), Some(t), None);
        settings.resolve().ok()
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1500))]

    #[test]
    fn matches_the_reference_on_small_codes(params in common::any_params(), seed: u64) {
        check(&params, mixed_frames(&params, seed, 8));
    }

    #[test]
    fn matches_the_reference_on_any_bytes(params in common::any_params(), bytes: [[[i8; 32]; 5]; 4], shift in 0..8) {
        let frame = |bytes: [[i8; 32]; 5]| bytes.as_flattened()[..params.code().n()].iter().map(|llr| llr >> shift).collect();
        check(&params, bytes.map(frame));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(150))]

    #[test]
    fn matches_the_reference_in_every_field(params in wide_params(), seed: u64) {
        check(&params, mixed_frames(&params, seed, 6));
    }
}

#[test]
fn matches_the_reference_on_every_preset() {
    for preset in Preset::all() {
        let params = common::params(&format!("--preset {} --eta 4", preset.name));
        check(&params, (0..3).map(|seed| common::frame(&params, seed)));
    }
}

#[test]
fn matches_the_reference_at_the_limits() {
    for (flags, each) in [
        ("--n 255 --t 8", 100),
        ("--n 255 --t 8 --trigger every-vertex --search always", 30),
        ("--n 32 --t 2 --extended --eta 31 --rmax 2 --trigger every-vertex", 10),
        ("--n 63 --t 3 --eta 32 --rmax 3 --llr-bits 8", 10),
        ("--n 63 --t 3 --eta 32 --rmax 2 --trigger quorum --search first", 10),
        ("--n 255 --t 8 --eta 12 --latency 8192", 10),
        ("--n 255 --t 8 --eta 6 --trigger quorum --witnesses 64 --quorum 8 --search always", 20),
        ("--n 15 --t 1 --eta 13", 3),
        ("--n 255 --t 63 --eta 5 --trigger every-vertex", 10),
        ("--n 2047 --t 5 --eta 4 --trigger every-vertex", 20),
        ("--n 2500 --m 16 --t 128 --eta 4", 4),
        ("--n 65536 --t 2 --extended --eta 3", 3),
    ] {
        let params = common::params(flags);
        check(&params, mixed_frames(&params, 1, each));
    }
}

/// Each degree of locator takes its own way to the roots, and so do the false ones beyond t.
#[test]
fn corrects_every_number_of_errors_on_long_codes() {
    let mut rng = common::rng(1);
    for flags in ["--n 4200 --t 8", "--n 1023 --t 10", "--n 600 --m 13 --t 5", "--n 65535 --t 16"] {
        let params = common::params(&format!("{flags} --eta 0"));
        let (n, t) = (params.code().n(), params.code().t());
        let mut decoders: Vec<_> =
            Instructions::available().map(|set| Decoder::with_instructions(&params, set)).collect();
        for (round, count) in (0..40).flat_map(|round| (0..=t + 2).map(move |count| (round, count))) {
            let mut errors = index::sample(&mut rng, n, count).into_vec();
            errors.iter_mut().zip([0, n - 1]).filter(|_| round == 0).for_each(|(error, edge)| *error = edge);
            errors.sort_unstable();
            errors.dedup();
            let mut llrs = vec![9; n];
            errors.iter().for_each(|&position| llrs[position] = -9);
            if errors.len() > t && n < 5000 {
                check(&params, [llrs].into_iter().filter(|_| round < 10));
            } else if errors.len() <= t {
                decoders.iter_mut().for_each(|decoder| assert_eq!(decoder.decode(&llrs).flips, errors, "{flags}"));
            }
        }
    }
}

#[test]
fn allocates_nothing_for_a_frame() {
    for flags in [
        "--n 255 --t 8",
        "--n 255 --t 8 --latency 2048",
        "--n 128 --t 2 --extended --trigger every-vertex",
        "--n 1000 --t 12 --eta 32 --rmax 2",
    ] {
        let params = common::params(flags);
        let frames: Vec<_> = mixed_frames(&params, 2, 100).collect();
        let mut decoder = Decoder::new(&params).clone();
        let allocations = allocation_counter::measure(|| frames.iter().for_each(|llrs| _ = decoder.decode(llrs)));
        assert_eq!(allocations.count_total, 0, "{flags}");
    }
}
