//! `verify --formal`: the proofs hold, and each fails on a core that breaks its claim.

mod common;

use common::{Scratch, in_parallel};

const SMALL: &str = "--n 15 --t 2 --eta 3 --llr-bits 2 --width 4 --search on-failure";

fn checks(scratch: &Scratch) -> Vec<String> {
    let checks = scratch.chasegen("verify . --formal --json").expect(0).json();
    checks.iter().map(|check| format!("{} {}", check["proof"], check["check"]).replace('"', "")).collect()
}

#[test]
fn a_small_code_is_proved_with_covers() {
    let checks = checks(&Scratch::core(SMALL));
    for wanted in ["encoder covers", "decoder induction", "decoder covers", "correction bounded", "correction covers"] {
        assert!(checks.iter().any(|check| check == wanted), "{wanted}");
    }
}

#[test]
fn the_shipped_core_and_a_scan_core_are_proved_by_induction() {
    for flags in ["--n 255 --t 8", "--n 32 --t 2 --extended --eta 4 --engine scan --max-cycles 50"] {
        assert!(checks(&Scratch::core(flags)).contains(&"decoder induction".to_owned()));
    }
}

#[test]
fn each_proof_fails_on_a_core_that_breaks_it() {
    let (one_beat, serial, soft) = ("--n 7 --t 1 --eta 0", "--n 17 --t 1 --eta 0 --width 1", "--n 17 --t 2 --eta 3");
    let faults = [
        (soft, "horner_engine", "read_address_q - 1'b1", "read_address_q + 1'b1", "the decoder proof fails"),
        (serial, "skid_buffer", "ready_i || !valid_q", "1'b1", "stalled_beat_stays"),
        (serial, "frame_buffer", "room_q <= pop_i ||", "room_q <= 1'b1 ||", "the decoder proof fails"),
        (one_beat, "corrector", "bits_i ^ sum_of", "bits_i | sum_of", "the correction proof fails (bounded)"),
    ];
    in_parallel(&faults, |(flags, module, old, new, complaint)| {
        let scratch = Scratch::core(flags);
        scratch.edit(&format!("rtl/bch_{module}.v"), old, new);
        scratch.chasegen("verify . --formal").expect(1).says(complaint);
    });
}
