//! Several codes in one core: the list, and the model against cores for each code alone.

use chasegen_model::{
    Engine, Params, Search, Status, cores,
    cycle::{Decoded, Layout, Stream},
    reference,
};
use proptest::prelude::*;
use rand::Rng;

use crate::common;

fn refusal(flags: &str) -> String {
    common::settings(flags).resolve().unwrap_err().to_string()
}

#[test]
fn a_list_has_presets_patterns_and_lengths_over_one_field() {
    let params = common::params("--codes dvb-s2-short-*,900:3,dvb-s2-short-1/2 --parity-mask erased");
    let lengths: Vec<usize> = params.codes().iter().map(|code| code.n()).collect();
    assert_eq!(lengths, [3240, 5400, 6480, 7200, 9720, 10800, 11880, 12600, 13320, 14400, 900, 7200]);
    assert!(params.codes().iter().all(|code| code.field().poly() == 0x402b));
    assert_eq!(Params::from_toml(&params.to_toml()).unwrap(), params);
    assert_eq!(common::params(&params.flags()), params);
    assert_eq!(params.for_code(10).unwrap(), common::params("--n 900 --t 3 --poly 0x402b --parity-mask erased"));
    assert!(params.for_code(12).unwrap_err().to_string().contains("the last is 11"));
    assert_eq!(common::params("--codes 15:2,100:3").code().field().m(), 7);
}

#[test]
fn defaults_suit_every_code() {
    assert_eq!(common::params("--codes 255:8,255:12").search(), Search::OnFailure);
    assert_eq!(common::params("--codes 255:8,255:2").search(), Search::Always);
    let params = common::params("--codes 15:2,7:1 --trigger quorum");
    assert_eq!((params.eta(), params.witnesses(), params.quorum()), (7, 7, 1));
}

#[test]
fn a_bad_list_is_refused_with_the_entries_at_fault() {
    for (flags, words) in [
        ("--codes nand-512-t4,nand-512-t8,nand-1024-t8", &["cannot share a field", "nand-512-t4", "nand-1024-t8"][..]),
        ("--codes nand-512-t4,9000:8", &["9000:8", "nand-512-t4", "GF(2^13)"]),
        ("--codes nand-512-t4 --poly 0x402b", &["--poly", "nand-512-t4"]),
        ("--codes dvb-s3-*", &["no preset matches", "dvb-s3-*"]),
        ("--codes 63:3,15:9", &["15:9", "leaves no message"]),
        ("--codes 63:3,63", &["\"63\" names no code"]),
        ("--codes pocsag,31:2", &["pocsag has an extension bit", "31:2"]),
        ("--codes 63:3 --n 63", &["codes and n"]),
        ("--codes 63:3,63:1 --erased 2", &["the largest is erased = 1"]),
        ("--codes 15:1,15:2 --engine parallel", &["--engine scan"]),
        ("--codes 63:3,15:1 --latency 900", &["one has 2"]),
        ("--codes 8000:3,63:1 --latency 90000", &["1000 beats and 8"]),
    ] {
        assert!(words.iter().all(|word| refusal(flags).contains(word)), "{flags}: {}", refusal(flags));
    }
    assert!(refusal(&format!("--codes {}", ["31:1"; 65].join(","))).contains("over 64"));
}

/// Lists of up to four codes, with and without a fixed latency.
fn cores() -> impl Strategy<Value = Params> {
    let others = prop::collection::vec((8..=130usize, 1..=6usize), 0..4);
    let hardware = (0..=5, any::<bool>(), prop::option::of(prop_oneof![0..3usize, 0..2000usize]));
    (common::any_params(), others, hardware).prop_filter_map(
        "no such list",
        |(params, others, (width, scan, spare))| {
            let mut settings = params.settings();
            let codes = others.into_iter().chain(settings.n.take().zip(settings.t.take()));
            settings.codes = Some(codes.map(|(n, t)| format!("{n}:{t}")).collect());
            (settings.m, settings.poly, settings.width) = (None, None, Some(1usize << width));
            settings.engine = scan.then_some(Engine::Scan);
            spare.map_or(settings.resolve().ok(), |spare| common::with_latency(settings, spare))
        },
    )
}

fn run(params: &Params, frames: &[(usize, Vec<i8>)]) -> Vec<Decoded> {
    let mut stream = Stream::new(params);
    let mut decoded: Vec<Decoded> = frames.iter().flat_map(|(id, llrs)| stream.push_for(*id as u8, llrs)).collect();
    decoded.extend(stream.drain());
    assert_eq!(decoded.len(), frames.len());
    decoded
}

fn clean(params: &Params, id: usize) -> (usize, Vec<i8>) {
    (id, params.codes()[id].mask().iter().map(|&masked| if masked { -1 } else { 1 }).collect())
}

/// The clocks from the first beat of the first frame to that of each.
fn starts(decoded: &[Decoded]) -> Vec<u64> {
    let ends = decoded.iter().scan(0, |clock, frame| {
        *clock += frame.cycles;
        Some(*clock)
    });
    ends.zip(decoded).map(|(end, frame)| end - frame.latency).collect()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(800))]

    #[test]
    fn each_frame_gets_the_answer_of_its_code_alone(params in cores(), seed: u64) {
        let (layout, mut rng) = (Layout::new(&params), common::rng(seed));
        let alone: Vec<Params> = (0..params.codes().len()).map(|id| params.for_code(id).unwrap()).collect();
        let mut id = 0;
        let frame = |_| {
            id = if rng.random_bool(0.3) { rng.random_range(0..alone.len()) } else { id };
            if rng.random_bool(0.3) { (id, common::frame(&alone[id], rng.random())) } else { clean(&params, id) }
        };
        let frames: Vec<(usize, Vec<i8>)> = (0..60).map(frame).collect();
        let decoded = run(&params, &frames);
        for ((id, llrs), decoded) in frames.iter().zip(&decoded) {
            prop_assert!(decoded.cut_short || decoded.decision == reference::decode(&alone[*id], llrs), "{}", params.flags());
            prop_assert!(decoded.latency <= cores::of(&params).timing().worst_latency, "{}", params.flags());
        }
        if let Some(latency) = params.latency() {
            // No idle clock on the way in, and every first beat comes out as late as the longest code's.
            let mut clock = 0;
            for (((id, _), decoded), start) in frames.iter().zip(&decoded).zip(starts(&decoded)) {
                let (code, longest) = (layout.of(*id), layout.longest());
                prop_assert_eq!(start, clock, "{}", params.flags());
                prop_assert_eq!(decoded.latency as usize - code.output_beats, latency as usize - longest.output_beats);
                clock += code.beats as u64;
            }
        }
    }

    #[test]
    fn frames_of_one_code_follow_closely_and_a_change_costs_at_most_the_longer_frame(params in cores(), ids: [usize; 2]) {
        let (layout, ids) = (Layout::new(&params), ids.map(|id| id % params.codes().len()));
        let decoded = run(&params, &ids.map(|id| vec![clean(&params, id); 100]).concat());
        prop_assert!(decoded.iter().all(|frame| frame.decision.status == Status::Clean));
        prop_assert_eq!(decoded[0].latency, cores::of(&params).timing().codes[ids[0]].1);
        let periods = ids.map(|id| cores::of(&params.for_code(id).unwrap()).timing().period as u64);
        prop_assert!(decoded[1..100].iter().all(|frame| frame.cycles == periods[0]), "{}", params.flags());
        prop_assert_eq!(decoded[199].cycles, periods[1], "{}", params.flags());
        let idle = starts(&decoded)[199].saturating_sub(100 * periods[0] + 99 * periods[1]);
        // A key equation that takes longer than a short frame adds to that.
        let solving = if layout.t >= layout.fewest_beats() { layout.t as u64 } else { 0 };
        prop_assert!(idle <= periods[0].max(periods[1]) + solving, "{idle}: {}", params.flags());
    }
}

#[test]
fn short_frames_catch_up_with_one_that_is_up_to_32_times_as_long() {
    for (short, long) in [12, 16, 28].into_iter().flat_map(|short| (4..=32).map(move |times| (short, times * short))) {
        for t in [1, 3, 6] {
            let params = common::params(&format!("--codes {long}:{t},{short}:1 --eta 0 --width 4"));
            let decoded = run(&params, &[vec![clean(&params, 0); 6], vec![clean(&params, 1); 150]].concat());
            let idle = starts(&decoded)[155] - (6 * long + 149 * short) / 4;
            let solving = if t >= short / 4 { t } else { 0 };
            assert!(idle <= long / 4 + solving, "{idle}: {}", params.flags());
        }
    }
}
