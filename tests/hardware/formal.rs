//! `verify --formal`: the proofs hold, and each fails on a core that breaks its claim.

use crate::common::{SHIPPED, Scratch, in_parallel};

const SMALL: &str = "--n 15 --t 2 --eta 3 --llr-bits 2 --width 4 --search on-failure";
/// The same with n = 16 takes several times as long.
pub const PARALLEL: &str = "--engine parallel --n 8 --t 1 --extended --eta 2 --llr-bits 2 --width 8";

fn checks(scratch: &Scratch) -> Vec<String> {
    let checks = scratch.rows("verify . --formal");
    checks.iter().map(|check| format!("{} {}", check["proof"], check["check"]).replace('"', "")).collect()
}

#[test]
#[ignore = "`make test-long` runs it"]
fn a_small_core_of_each_kind_is_proved_with_covers() {
    let stalling = ["encoder covers", "decoder induction", "decoder covers", "correction bounded", "correction covers"];
    let cores: [(&str, &[&str]); 3] = [
        (SMALL, &stalling),
        (&format!("{SHORT_LATENCY} --parity-mask 0x5"), &["latency induction", "latency covers", "correction bounded"]),
        (PARALLEL, &["decoder induction", "decoder covers", "contract bounded", "contract covers"]),
    ];
    in_parallel(&cores, |(flags, wanted)| {
        let checks = checks(&Scratch::core(flags));
        assert!(wanted.iter().all(|wanted| checks.iter().any(|check| check == wanted)), "{flags}: {checks:?}");
    });
}

#[test]
fn a_scan_core_is_proved_by_induction() {
    let scratch = Scratch::core("--n 32 --t 2 --extended --eta 4 --engine scan --max-cycles 50");
    assert!(checks(&scratch).contains(&"decoder induction".to_owned()));
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_default_core_is_proved_by_induction() {
    assert!(checks(&Scratch::core("--n 255 --t 8")).contains(&"decoder induction".to_owned()));
}

#[test]
#[ignore = "`make test-long` runs it"]
fn each_proof_fails_on_a_core_that_breaks_it() {
    let (one_beat, serial, soft) = ("--n 7 --t 1 --eta 0", "--n 17 --t 1 --eta 0 --width 1", "--n 17 --t 2 --eta 3");
    let faults = [
        (soft, "horner_engine", "read_address_q - 1'b1", "read_address_q + 1'b1", "the decoder proof fails"),
        (serial, "skid_buffer", "ready_i || !valid_q", "1'b1", "stalled_beat_stays"),
        (serial, "frame_buffer", "room_q <= pop_i ||", "room_q <= 1'b1 ||", "the decoder proof fails"),
        (one_beat, "corrector", "bits_i ^ sum_of", "bits_i | sum_of", "the correction proof fails (bounded)"),
    ];
    in_parallel(&faults, |&(flags, module, old, new, complaint)| {
        Scratch::core(flags).catches([module, old, new], "--formal").says(complaint)
    });
}

#[test]
fn cheap_errors_are_proved_to_need_no_search() {
    let scratch = Scratch::core("--n 7 --t 1 --eta 2 --llr-bits 3 --width 4 --accept 1");
    assert_eq!(scratch.rows("verify . --formal --proof correction").len(), 2);
    scratch
        .catches(["verdict", "hard_cost <= 4'd1", "hard_cost < 4'd1"], "--formal --proof correction")
        .says("proof fails");
}

#[test]
fn one_proof_runs_alone() {
    let scratch = Scratch::core("--n 7 --t 1 --eta 0");
    scratch.edit("rtl/bch_corrector.v", "bits_i ^ sum_of", "bits_i | sum_of");
    let checks = scratch.rows("verify . --formal --proof encoder");
    assert!(checks.len() == 3 && checks.iter().all(|check| check["proof"] == "encoder"), "{checks:?}");
    scratch.chasegen("verify . --formal --proof latency").expect(2).says("its proofs are encoder, decoder, correction");
}

const SHORT_LATENCY: &str = "--n 7 --t 1 --eta 0 --width 4 --latency 24";

#[test]
fn a_fixed_latency_is_proved() {
    assert!(checks(&Scratch::core(SHIPPED)).contains(&"latency induction".to_owned()));
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_latency_proof_fails_on_a_core_that_stalls_or_is_a_clock_off() {
    let faults = [
        ["decoder", "input_advance = output_advance", "input_advance = output_advance && !hard_valid"],
        ["delay_line", "assign due_o = due_q[1]", "assign due_o = due_q[0]"],
        ["delay_line", "(mark_i)", "(mark_i && !pop_i)"],
        ["delay", "= WORDS - 1;", "= WORDS - 2;"],
    ];
    in_parallel(&faults, |&fault| {
        Scratch::core(SHORT_LATENCY).catches(fault, "--formal --proof latency").says("the latency proof fails")
    });
}

/// Whether ABC proves a cell's claims in data/cell-proofs.v for all time, with the cell's own assertions among them.
fn cell_is_proved(scratch: &Scratch, cell: &str, size: usize) -> bool {
    let cells = ["beat_counter", "gauge", "queue", "skid_buffer", "ram", "ring", "delay", "at_least", "timer"];
    let files = cells.map(|cell| format!("rtl/bch_{cell}.v")).join(" ");
    let script = format!(
        "read_verilog -sv -formal -defer {files} proofs.v; hierarchy -top {cell}_proof -chparam SIZE {size}; \
         proc; flatten; wreduce; memory_collect; memory_map; setundef -undriven -anyseq; async2sync; techmap; setundef -anyseq; \
         aigmap; opt_clean; write_aiger -zinit {cell}.aig"
    );
    let solve = format!("yosys -q -p '{script}' && yosys-abc -c 'read_aiger {cell}.aig; fold; strash; pdr'");
    let log = scratch.shell(&solve).expect(0).stdout;
    assert_ne!(log.contains("Property proved"), log.contains("was asserted"), "{log}");
    log.contains("Property proved")
}

#[test]
#[ignore = "`make test-long` runs it"]
fn each_cell_is_proved_alone_and_a_broken_one_is_not() {
    let faults = [
        ("beat_counter", "last_q || last_beat_i", "last_q && last_beat_i"),
        ("beat_counter", "last_beat_i - 1'b1", "last_beat_i"),
        ("timer", "asked_q[1] && oldest", "asked_q[0] && oldest"),
        ("gauge", "LIMIT - 1", "LIMIT"),
        ("queue", "!(&valid[STAGES:1])", "!valid[1]"),
        ("skid_buffer", "spare_free_q ? data_i : spare_q", "data_i"),
        ("ring", ".read_i         (advance_i)", ".read_i(1'b1)"),
        ("delay", "primed_q[2] && delayed", "primed_q[1] && delayed"),
        ("at_least", "near < total", "near < 1"),
    ];
    // No one core has them all.
    let cores = ["--n 7 --t 1 --eta 0", "--codes 15:1,12:1 --eta 0 --width 4 --latency 60"].map(Scratch::core);
    let borrowed = [(0, "queue"), (1, "timer")].map(|(core, cell)| {
        let path = format!("rtl/bch_{cell}.v");
        (cores[core].read(&path), path)
    });
    in_parallel(&faults, |(cell, old, new)| {
        let scratch = Scratch::core("--n 15 --t 2 --eta 3 --search first --trigger quorum --latency 400");
        borrowed.iter().for_each(|(text, path)| scratch.write(path, text));
        scratch.write("proofs.v", include_str!("../data/cell-proofs.v"));
        assert!(cell_is_proved(&scratch, cell, 1) && cell_is_proved(&scratch, cell, 3), "{cell}");
        scratch.edit(&format!("rtl/bch_{cell}.v"), old, new);
        assert!(!cell_is_proved(&scratch, cell, 3), "{cell}");
    });
}
