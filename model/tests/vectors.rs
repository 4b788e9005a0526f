//! Every decoder against the stored answers.

use chasegen_model::{Decision, Params, Search, Status, Trigger, cores::fixed::Schedule, fast, reference};

use crate::{common, paper::all_methods, parallel::parallel};

/// Every frame of tests/vectors with its parameters and its answer.
fn vectors() -> Vec<(Params, Vec<i8>, Decision)> {
    let mut frames = Vec::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/vectors")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let params = common::params(text.lines().next().unwrap());
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let [status, flips, llrs] = line.split(':').collect::<Vec<_>>()[..] else { panic!("{line}") };
            let statuses = [Status::Clean, Status::Hard, Status::Soft, Status::Failed];
            let status = statuses.into_iter().find(|known| known.to_string() == status.trim()).unwrap();
            let flips = flips.split_whitespace().map(|flip| flip.parse().unwrap()).collect();
            let llrs = llrs.split_whitespace().map(|llr| llr.parse().unwrap()).collect();
            frames.push((params.clone(), llrs, Decision::new(status, flips)));
        }
    }
    assert!(frames.len() > 20);
    frames
}

#[test]
fn every_decoder_matches_them() {
    let mut in_parallel = 0;
    for (params, llrs, answer) in vectors() {
        let check = |name: &str, found: &Decision| assert_eq!(found, &answer, "{name}: {}", params.flags());
        let by_model = |core: &Params| common::back_to_back(core, std::slice::from_ref(&llrs)).remove(0).decision;
        check("brute force", &common::brute_force(&params, &llrs));
        check("reference", &reference::decode(&params, &llrs));
        for methods in all_methods() {
            check(&format!("{methods:?}"), &reference::decode_with(&params, &llrs, methods));
        }
        check("fast", fast::Decoder::new(&params).clone().decode(&llrs));
        check("model", &by_model(&params));

        let unhurried = common::changed(&params, |settings| settings.latency = Some(1 << 20));
        let outcome = Schedule::new(&unhurried).alone(&llrs);
        check("schedule", &outcome.decision);
        assert!(!outcome.cut_short, "{}", params.flags());

        if params.code().t() <= 2 && params.trigger() == Trigger::EveryVertex && params.search() != Search::First {
            check("parallel", &by_model(&parallel(&params, 72).unwrap()));
            in_parallel += 1;
        }
    }
    assert!(in_parallel >= 8, "{in_parallel}");
}
