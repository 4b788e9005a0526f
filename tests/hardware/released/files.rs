//! Files that cec0842 wrote. For each kind of core there are the generated folder, the vectors of both units, and the
//! first shard of a simulation.

use serde_json::Value;

use crate::common::{Scratch, in_parallel, number};

fn for_each_kind(check: impl Fn(&Scratch, &str) + Sync) {
    let scratch = Scratch::unpacked("files-cec0842.tar.xz");
    in_parallel(&["stalling", "fixed", "parallel", "codes"], |kind| check(&scratch, kind));
}

#[test]
fn their_parameters_give_the_same_ports_and_answers() {
    for_each_kind(|scratch, kind| {
        scratch.chasegen(&format!("generate --config {kind}/core/chasegen.toml --out {kind}/today")).expect(0);
        let ports = |folder: &str| {
            let script = "read_verilog rtl/bch_decoder.v rtl/bch_encoder.v; portlist bch_*";
            let list = format!("cd {kind}/{folder} && yosys -p '{script}' | grep -E '^(module|input|output) '");
            scratch.shell(&list).expect(0).stdout
        };
        assert!(ports("core").contains("output [15:0] m_axis_tuser"));
        assert_eq!(ports("today"), ports("core"), "{kind}");

        let bench = format!("cd {kind}/core && iverilog -s bch_tb ../today/rtl/*.v tb/*.v && vvp a.out");
        assert!(scratch.shell(&bench).expect(0).stdout.contains("PASS"), "{kind}");
    });
}

#[test]
fn their_folders_are_verified_and_proved() {
    for_each_kind(|scratch, kind| {
        let run = scratch.chasegen(&format!("verify {kind}/core --simulator icarus --frames 30 --json")).expect(0);
        assert!(run.json()[0]["frames"].as_u64() > Some(25), "{kind}");
        let checks = scratch.rows(&format!("verify {kind}/core --formal"));
        assert_eq!(checks.iter().filter(|check| check["check"] == "induction").count(), 2, "{kind}");
    });
}

#[test]
fn their_vectors_are_checked() {
    for_each_kind(|scratch, kind| {
        for unit in ["decoder", "encoder"] {
            let run = scratch.chasegen(&format!("check {kind}/{unit}/stimulus.mem {kind}/{unit}/expected.mem --json"));
            assert_eq!(run.expect(0).json()[0]["frames"], 12, "{kind} {unit}");
        }
    });
}

/// A stored shard completes a fresh one only if the keys, the seeding and the dealing of frames are as they were.
#[test]
fn their_shards_merge_with_fresh_ones() {
    for_each_kind(|scratch, kind| {
        let code = if kind == "codes" { "--code 1" } else { "" };
        let simulate =
            format!("simulate --config {kind}/core/chasegen.toml {code} --ebn0 3 --max-frames 600 --cycles --json");
        let second = scratch.chasegen(&format!("{simulate} --shard 2/2")).expect(0).stdout;
        let merging = scratch.pipe(&format!("merge {kind}/shard.json - --json"), second).expect(0);
        assert_eq!(merging.stderr.contains("take different times"), kind == "fixed", "{}", merging.stderr);
        let merged = merging.json();
        let whole = scratch.chasegen(&simulate).expect(0).json();
        // Which frames are late depends on the release's Verilog. Those that would fail anyway do not.
        let anyway = |row: &Value| number(row, "frame_errors") - row["late_errors"].as_f64().unwrap_or(0.0);
        assert!(anyway(&whole[0]) > 0.0 && anyway(&merged[0]) == anyway(&whole[0]), "{kind}");
        let keys = ["frames", "frame_errors", "bit_errors", "flagged", "searched"];
        for key in &keys[..if kind == "fixed" { 1 } else { keys.len() }] {
            assert!(merged[0][key].is_u64() && merged[0][key] == whole[0][key], "{kind}: {key}");
        }
    });
}
