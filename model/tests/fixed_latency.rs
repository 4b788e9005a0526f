//! The model of the fixed-latency decoder against its contract, and `Schedule` against that model.

use std::collections::VecDeque;

use chasegen_model::{
    Params, Search, Status,
    cores::fixed::Schedule,
    cycle::{Core, Decoder, Inputs, Interface, Layout, User},
    reference,
};
use proptest::prelude::*;
use rand::Rng;

use crate::common::{self, back_to_back};

/// Cores whose latency is from the least up to several searches more.
fn fixed_cores() -> impl Strategy<Value = Params> {
    let spare = prop_oneof![0..4usize, 0..200usize, 0..3000usize];
    (common::any_core(), spare).prop_map(|(params, spare)| common::with_latency(params.settings(), spare).unwrap())
}

/// Noisy frames, alone and in bursts, among clean ones.
fn stream_of(params: &Params, seed: u64, count: usize) -> Vec<Vec<i8>> {
    let mut rng = common::rng(seed);
    let clean: Vec<i8> = params.code().mask().iter().map(|&bit| if bit { -1 } else { 1 }).collect();
    let noisy = [0.05, 0.3, 1.0][seed as usize % 3];
    (0..count)
        .map(|_| if rng.random_bool(noisy) { common::frame(params, rng.random()) } else { clean.clone() })
        .collect()
}

#[test]
fn a_latency_that_is_too_small_is_refused_with_the_least() {
    for (flags, least) in [("--n 255 --t 8 --eta 0", 126), ("--n 7 --t 1 --eta 0 --width 64", 18)] {
        let error = common::settings(&format!("{flags} --latency {}", least - 1)).resolve().unwrap_err();
        assert!(error.to_string().contains(&format!("--latency {least}")), "{error}");
        let params = common::params(&format!("{flags} --latency {least}"));
        assert_eq!(back_to_back(&params, &stream_of(&params, 2, 1))[0].latency, least);
    }
}

#[test]
fn the_least_latencies_of_the_releases_are_still_enough() {
    for flags in [
        "--n 255 --t 16 --eta 3 --width 64 --latency 258",
        "--n 255 --t 8 --search always --latency 464",
        "--n 63 --t 3 --eta 4 --search first --trigger every-vertex --width 1 --latency 384",
        "--n 63 --t 10 --eta 1 --witnesses 2 --quorum 1 --trigger quorum --search first --latency 146",
    ] {
        assert!(common::settings(flags).resolve().is_ok(), "{flags}");
    }
    for flags in [
        "--n 255 --t 8 --eta 10 --latency 554",
        "--n 4200 --t 8 --eta 12 --width 16 --latency 2667",
        "--n 4200 --t 40 --eta 8 --latency 4517",
        "--n 4200 --t 40 --eta 2 --width 4 --latency 6262",
        "--n 8600 --t 24 --eta 8 --width 16 --latency 5249",
    ] {
        let released = common::params(flags);
        for params in [common::with_latency(released.settings(), 0).unwrap(), released] {
            let outcome = Schedule::new(&params).alone(&frame_with_pattern(&params, 1));
            assert_eq!(outcome.decision.status, Status::Soft, "{}", params.flags());
        }
    }
}

/// A frame whose pattern has this mask: t errors are strong or among the witnesses, and the rest are the pattern's.
fn frame_with_pattern(params: &Params, mask: u32) -> Vec<i8> {
    let (t, eta) = (params.code().t(), params.eta());
    let mut llrs = vec![31; params.code().n()];
    for rank in 0..params.witnesses() {
        let wrong = (rank < eta && mask >> rank & 1 == 1) || (eta..eta + 2).contains(&rank);
        llrs[7 * rank] = (rank as i8 + 1) * if wrong { -1 } else { 1 };
    }
    (0..t - 2).for_each(|error| llrs[200 + 5 * error] = -31);
    llrs
}

#[test]
fn the_wide_core_finishes_any_of_its_first_2048_patterns_and_the_frames_behind_it() {
    let params = common::params("--n 255 --t 8 --width 16 --eta 12 --latency 8192");
    let mut frames = vec![vec![9; 255]; 300];
    frames[0] = frame_with_pattern(&params, 2047);
    // Twice as many as the channel gives at 5.29 dB, and at once.
    for (frame, mask) in frames[1..6].iter_mut().zip([1, 2, 5, 12, 3]) {
        *frame = frame_with_pattern(&params, mask);
    }
    for (llrs, decoded) in frames.iter().zip(back_to_back(&params, &frames)).take(6) {
        assert_eq!((decoded.decision.status, decoded.cut_short), (Status::Soft, false));
        assert!(decoded.decision.codeword(llrs).iter().all(|&bit| !bit));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(600))]

    #[test]
    fn a_stream_keeps_its_rate_and_latency_and_the_schedule_foretells_it(params in fixed_cores(), seed: u64) {
        let (layout, frames) = (Layout::new(&params), stream_of(&params, seed, 60));
        let (mut schedule, mut sent) = (Schedule::new(&params), Vec::new());
        for (number, (llrs, decoded)) in frames.iter().zip(back_to_back(&params, &frames)).enumerate() {
            prop_assert_eq!(Some(decoded.latency as u32), params.latency(), "{}", params.flags());
            prop_assert!(number == 0 || decoded.cycles == layout.beats as u64);
            let trace = reference::trace(&params, llrs, 0);
            if !decoded.cut_short {
                prop_assert_eq!(&decoded.decision, &trace.decision, "{}", params.flags());
            } else if decoded.decision.status != Status::Failed {
                prop_assert!(params.search() != Search::First || params.accept().is_some());
                prop_assert!(trace.candidates.iter().any(|candidate| candidate.flips == decoded.decision.flips));
            }
            if trace.decision.status != Status::Clean {
                schedule.send((number * layout.beats) as u64, llrs);
                sent.push(decoded);
            }
        }
        schedule.finish();
        for decoded in sent {
            let outcome = schedule.outcome().unwrap();
            prop_assert_eq!((outcome.decision, outcome.cut_short), (decoded.decision, decoded.cut_short), "{}", params.flags());
        }
    }

    /// Counted in clocks on which the core is ready, a frame's last beat out follows its last beat in by a fixed time.
    #[test]
    fn pauses_and_stalls_delay_frames_by_as_much_and_lose_none(params in fixed_cores(), seed: u64, stalls: bool) {
        let (layout, frames) = (Layout::new(&params), stream_of(&params, seed, 30));
        let mut rng = common::rng(seed);
        let mut beats: VecDeque<_> = frames.iter().flat_map(|llrs| Interface::new(&params).decoder_beats(0, llrs).unwrap()).collect();
        let (mut decoder, mut ends, mut answers) = (Decoder::new(&params), VecDeque::new(), frames.iter());
        let (mut clock, mut last_stall) = (0, None);
        while answers.len() > 0 {
            let (outputs, ready) = (decoder.outputs(), !stalls || clock % 700 > 90 || rng.random_bool(0.3));
            let beat = beats.front().copied().filter(|_| rng.random_bool(0.7));
            prop_assert!(outputs.ready || last_stall == Some(clock - 1));
            if outputs.ready && beat.is_some() && beats.pop_front().unwrap().last {
                ends.push_back(clock);
            }
            if outputs.valid && outputs.last && ready {
                let (end, user) = (ends.pop_front().unwrap(), User::from(outputs.user));
                let decision = reference::decode(&params, answers.next().unwrap());
                prop_assert!(user.cut_short || (user.status, user.flips) == (decision.status, decision.flips.len()));
                if last_stall.is_none_or(|stall| stall < end) {
                    prop_assert_eq!(Some((clock - end + layout.beats) as u32), params.latency());
                }
            }
            decoder.clock(&Inputs::new(beat, ready));
            last_stall = if ready { last_stall } else { Some(clock) };
            clock += 1;
        }
    }
}
