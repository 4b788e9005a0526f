//! `verify`: the Verilog against the model and the reference, and what it says when they differ.

use crate::common::{SHIPPED, Scratch, chasegen, in_parallel, run};

const SMALL: &str = "--n 63 --t 4 --eta 5 --search on-failure";

#[test]
fn the_shipped_and_the_default_core_agree_and_the_stimulus_reaches_everything() {
    in_parallel(&[SHIPPED, "--n 255 --t 8"], |flags| {
        let report = Scratch::core(flags).row("verify . --coverage --no-toggles --frames 700");
        assert_eq!(report["mismatches"], 0);
        for (situation, count) in report["reached"].as_object().unwrap() {
            assert_ne!(count, 0, "{flags}: {situation}");
        }
        assert!(report["coverage"]["lines"][1].as_u64() > Some(100));
        assert_eq!(report["coverage"]["unreached_lines"], serde_json::json!([]));
    });
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_largest_cores_are_lint_clean_and_agree() {
    lint_and_verify(&[
        ("--n 8752 --t 40 --eta 4 --rmax 3 --width 32", 24),
        ("--n 33000 --t 2 --eta 3 --width 64 --search on-failure --engine scan --emit codeword", 32),
    ]);
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_matrix_is_lint_clean_and_agrees() {
    lint_and_verify(&[
        ("--n 4200 --t 8 --eta 6 --rmax 2 --width 16 --trigger every-vertex", 32),
        ("--n 7 --t 1 --width 1 --llr-bits 3", 400),
        ("--n 8 --t 1 --extended --width 16 --eta 2 --trigger every-vertex --search on-failure --engine scan", 400),
        ("--n 255 --t 8 --engine scan --search always --max-cycles 300 --bit-order lsb", 300),
        ("--n 255 --t 8 --eta 0 --llr-bits 1", 300),
        ("--n 129 --t 5 --extended --eta 0 --width 4 --emit codeword", 300),
        ("--n 100 --t 3 --eta 12 --rmax 3 --width 2 --llr-bits 8 --max-cycles 2000", 200),
        ("--n 63 --t 3 --eta 5 --trigger quorum --search first --parities 2 --width 1 --parity-mask erased", 200),
        ("--n 32 --t 2 --extended --eta 4 --trigger quorum --max-cost 20 --parity-mask 0x2b --latency 900", 300),
        ("--n 15 --t 3 --eta 4 --width 16 --search first --trigger every-vertex --latency 150 --emit codeword", 900),
        ("--n 32 --t 2 --extended --eta 4 --llr-bits 4 --width 4 --accept 9 --max-cycles 200 --erased 1", 400),
        ("--codes 63:3,40:2 --eta 5 --quorum 1 --llr-bits 3 --width 16 --accept 6 --latency 500", 400),
        ("--codes 127:4,90:2 --extended --eta 6 --llr-bits 3 --width 32 --accept 8 --latency 600", 400),
        ("--n 31 --t 2 --eta 4 --quorum 1 --llr-bits 4 --accept 9 --latency 300", 400),
        // Its job's key equation ends after the weakest positions are chosen, and often changes the degrees as it does.
        (
            "--n 8 --t 2 --extended --eta 4 --llr-bits 2 --width 1 --search on-failure --engine horner --latency 300",
            400,
        ),
        ("--n 31 --t 5 --eta 0 --llr-bits 1 --width 16 --parities 1 --latency 30", 900),
        ("--codes 63:4,40:2,17:1 --eta 4 --engine scan --erased 1 --parity-mask erased --emit codeword", 300),
        (
            "--codes 100:3,64:5 --extended --eta 4 --width 4 --search first --trigger quorum --latency 700 --erased 2",
            300,
        ),
    ]);
}

fn lint_and_verify(matrix: &[(&str, u64)]) {
    in_parallel(matrix, |(flags, frames)| {
        let scratch = Scratch::core(flags);
        scratch.lint("bch");
        let report = scratch.row(&format!("verify . --frames {frames}"));
        assert!(report["frames"].as_u64() > Some(frames * 9 / 10), "{flags}");
    });
}

#[test]
fn icarus_agrees_for_each_walk() {
    for engine in ["horner", "scan --extended --search always", "scan --search first --trigger quorum --latency 300"] {
        let flags = format!("verify --n 24 --t 2 --eta 4 --simulator icarus --frames 60 --json --engine {engine}");
        assert!(Scratch::new().chasegen(&flags).expect(0).json()[0]["reached"]["edge"].as_u64() > Some(0));
    }
}

#[test]
fn icarus_fails_on_an_unknown_output() {
    let fault = ["skid_buffer", "data_q       <= {WIDTH{1'b0}};", ""];
    Scratch::core(SMALL).catches(fault, "--simulator icarus").says("Verilog:   0xX");
}

#[test]
fn a_fault_that_needs_cleared_registers_is_caught() {
    let fault = ["judge", "counted_q <= 1'b0;", "counted_q <= 1'b1;"];
    Scratch::core(SMALL).catches(fault, "--frames 50 --no-waveform");
}

#[test]
fn a_fault_that_needs_a_free_candidate_and_a_rival_is_caught() {
    let fault = ["judge", "start_i ? {COST_BITS{1'b0}}", "start_i ? {COST_BITS{1'b1}}"];
    Scratch::core("--n 61 --t 3 --eta 5 --search on-failure").catches(fault, "--no-waveform");
}

#[test]
fn a_patch_that_cannot_keep_a_hard_flip_is_caught() {
    let faults = [
        ("--n 63 --t 3 --eta 4", "judge", "patch_flips_o = flips ^", "patch_flips_o = flips |"),
        ("--n 63 --t 3 --eta 6 --accept 20", "appraiser", "patch_flips_o = flips_i ^", "patch_flips_o = flips_i |"),
    ];
    in_parallel(&faults, |&(flags, module, old, new)| {
        Scratch::core(flags).catches([module, old, new], "--frames 200 --no-waveform")
    });
}

#[test]
fn a_broken_core_exits_1_and_says_where() {
    let faults = [
        ("eliminator", "scaled_kept ^ scaled_raised", "scaled_kept | scaled_raised", "decoder."),
        ("horner_engine", "scaled_pivot_q ^ pivot", "scaled_pivot_q", "decoder.search.engine.bank_word"),
        ("horner_engine", "weighted_g0 ^ weighted_g1", "weighted_g0", "decoder.search.discrepancies"),
        ("encoder", "aligned ^ remainder", "aligned | remainder", "encoder.m_axis_tdata"),
    ];
    in_parallel(&faults, |&(module, old, new, signal)| {
        let scratch = Scratch::core(SMALL);
        let run = scratch.catches([module, old, new], "--seed 5 --json").says(signal).says("in frame").says("at clock");
        let report = &run.says("chasegen verify . --seed 5 --json").json()[0];
        assert_eq!(report["mismatches"], 1);
        assert_ne!(report["mismatch"]["verilog"], report["mismatch"]["expected"]);
        assert!(scratch.read(report["mismatch"]["waveform"].as_str().unwrap()).contains("m_axis_tvalid"));
    });
}

#[test]
fn a_broken_rule_between_modules_is_named() {
    let fault = ["delay_line", "localparam FRAMES = ", "localparam FRAMES = -9 + "];
    let run = Scratch::core("--n 15 --t 2 --eta 0 --latency 40").catches(fault, "--no-waveform");
    run.says("from the assertion").says("push_finds_room");
}

#[test]
fn trouble_outside_the_verilog_has_its_own_status() {
    let scratch = Scratch::core(SMALL);
    run(chasegen("verify .", scratch.path()).env("PATH", ""), b"").expect(3).says("apt install verilator");
    scratch.chasegen("verify rtl").expect(2).says("not a generated folder");
    scratch.chasegen("verify . --t 3").expect(2).says("its own parameters");
    scratch.edit("rtl/bch_tree.v", "endmodule", "");
    scratch.chasegen("verify .").expect(3).says("verilator failed");
}

#[test]
fn the_back_ends_agree_on_a_file_that_verify_also_takes() {
    let scratch = Scratch::core(SMALL);
    let params = chasegen_model::Params::from_toml(&scratch.read("chasegen.toml")).unwrap();
    let mut directed = chasegen_model::cores::bch::DirectedFrames::new(&params, 3);
    scratch.write("llrs.i8", (0..200).flat_map(|_| directed.frame()).map(i8::cast_unsigned).collect::<Vec<u8>>());
    let decode = |backend: &str| scratch.chasegen(&format!("decode {SMALL} llrs.i8 --backend {backend}")).expect(0);
    for backend in ["model", "rtl", "fast"] {
        assert_eq!(decode(backend).stdout, decode("reference").stdout, "{backend}");
    }
    assert_eq!(decode("rtl --json").stdout, decode("model --json").stdout);
    assert_eq!(scratch.row("verify . --input llrs.i8")["frames"], 200);

    let settled = format!("-9 -9 {}\n", "9 ".repeat(61)).repeat(20);
    let frames = scratch.pipe(&format!("decode {SMALL} --backend rtl --json"), settled).expect(0).json();
    assert!(frames[1..].iter().all(|frame| frame["status"] == "hard" && frame["cycles"] == 8));
}
