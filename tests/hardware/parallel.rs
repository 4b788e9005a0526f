//! `--engine parallel`, from `generate` to the proofs.

use super::formal::PARALLEL;
use crate::common::{Scratch, in_parallel};

fn core(flags: &str) -> Scratch {
    Scratch::core(&format!("--engine parallel {flags}"))
}

#[test]
fn the_stimulus_reaches_every_line_and_every_situation() {
    let scratch = core("--n 30 --t 2 --extended --eta 3 --llr-bits 4 --width 8 --max-cost 12 --emit codeword");
    let report = scratch.row("verify . --coverage --frames 1000");
    for (situation, count) in report["reached"].as_object().unwrap() {
        assert_ne!(count, 0, "{situation}");
    }
    assert_eq!(report["coverage"]["unreached_lines"], serde_json::json!([]));
    assert!(report["coverage"]["toggles"][0].as_u64() > Some(1000), "{report}");
}

/// Icarus builds at once, and fails on an unknown output.
#[test]
fn the_matrix_is_lint_clean_and_agrees() {
    let matrix = [
        "--n 15 --t 2 --parities 2 --eta 3 --llr-bits 3 --width 1 --parity-mask 0x2d3",
        "--n 21 --t 1 --parities 1 --eta 4 --rmax 2 --width 24 --search on-failure --parity-mask erased",
        "--n 17 --t 1 --extended --eta 5 --llr-bits 2 --width 4 --emit codeword --parity-mask 0x13 --bit-order lsb",
        "--n 8 --t 1 --extended --eta 1 --llr-bits 8 --width 16 --emit codeword --max-cost 100",
        "--n 520 --t 1 --eta 0 --llr-bits 1 --width 512 --parity-mask 0x2cb",
        "--n 80 --t 2 --extended --eta 0 --width 72",
    ];
    in_parallel(&matrix, |flags| {
        let scratch = core(flags);
        scratch.lint("bch");
        let report = scratch.row("verify . --simulator icarus --frames 45");
        assert!(report["frames"].as_u64() > Some(40), "{flags}");
    });
}

#[test]
fn a_wide_core_passes_its_testbench_and_takes_a_frame_a_clock() {
    let flags = "--preset ofec --eta 0 --llr-bits 1 --width 256";
    let scratch = core(flags);
    scratch.shell("iverilog -g2012 -o tb.vvp -c files.f tb/*.v && vvp -n tb.vvp").expect(0).prints("PASS");

    let two_errors = format!("-1 {}-1\n", "1 ".repeat(254)).repeat(40);
    let frames = scratch.pipe("decode --config chasegen.toml --backend rtl --json", two_errors).expect(0).json();
    assert_eq!(frames.len(), 40);
    assert!(frames[1..].iter().all(|frame| frame["status"] == "hard" && frame["cycles"] == 1));
}

#[test]
#[ignore = "`make test-long` runs it"]
fn each_proof_fails_on_a_core_that_breaks_it() {
    let faults = [
        // Only the rule for equal costs is wrong.
        ("tournament", "KEY_BITS = 7", "KEY_BITS = 5", "contract", "(bounded)"),
        ("flipper", "advance_i && busy_q[2]", "busy_q[2]", "decoder", ""),
    ];
    in_parallel(&faults, |&(module, old, new, proof, check)| {
        let run = Scratch::core(PARALLEL).catches([module, old, new], &format!("--formal --proof {proof}"));
        run.says(&format!("the {proof} proof fails {check}"));
    });
}

#[test]
fn plan_offers_it_at_the_line_rate_and_a_latency_is_refused_with_the_cores_own() {
    let (scratch, code) = (Scratch::new(), "--preset ieee-802.3dj-inner --eta 3 --rmax 2 --width 64");
    let choices = scratch.rows(&format!("plan {code} --fer 1e-4"));
    assert!(choices.iter().any(|choice| choice["engine"] == "parallel" && choice["holds_line_rate"] == true));

    let info = format!("info {code} --engine parallel");
    let latency = &scratch.row(&info)["least_latency"];
    scratch.chasegen(&format!("{info} --latency 999")).expect(2).says(&format!("at {latency} clocks"));
}
