//! The program's fast decoder against the reference, on every set of vector instructions that this processor has.
//!
//! `make test` runs this on the optimised program too, since an optimiser can break what a debug build gets right.

use chasegen_model::{Params, cores::bch::DirectedFrames, fast::Instructions, reference};
use serde_json::json;

use crate::common::{self, Run, Scratch};

/// Between them they reach each kernel from each of its callers.
const DECODERS: [&str; 7] = [
    "n = 255\nt = 8",
    "n = 255\nt = 8\ntrigger = 'every-vertex'",
    "n = 255\nt = 8\ntrigger = 'quorum'\nsearch = 'first'",
    "preset = 'pocsag'\ntrigger = 'every-vertex'",
    "preset = '800gbase-lr1'\ntrigger = 'every-vertex'\nmax-cost = 60",
    "n = 700\nt = 5\neta = 5\ntrigger = 'every-vertex'",
    "preset = 'nand-512-t8'\nparity-mask = 'erased'\ntrigger = 'quorum'",
];

fn run_on(set: &str, scratch: &Scratch, arguments: &str) -> Run {
    common::run(common::chasegen(arguments, scratch.path()).env(Instructions::VARIABLE, set), b"")
}

/// Those that can run here.
fn sets() -> Vec<String> {
    Instructions::available().map(|set| set.to_string()).collect()
}

#[test]
fn every_path_gives_the_answers_of_the_reference() {
    let scratch = Scratch::new();
    for keys in DECODERS {
        let params = Params::from_toml(keys).unwrap();
        let mut directed = DirectedFrames::new(&params, 1);
        let frames: Vec<Vec<i8>> = (0..64).map(|_| directed.frame()).collect();
        let decisions = frames.iter().map(|llrs| reference::decode(&params, llrs));
        let answers: Vec<_> = decisions.map(|decision| json!([decision.status, decision.flips])).collect();
        scratch.write("core.toml", keys);
        scratch.write("frames.i8", frames.concat().into_iter().map(i8::cast_unsigned).collect::<Vec<_>>());
        for set in sets() {
            let lines = run_on(&set, &scratch, "decode --config core.toml --json frames.i8").json();
            let found: Vec<_> = lines.iter().map(|line| json!([line["status"], line["flips"]])).collect();
            assert_eq!(found, answers, "{set}: {keys}");
        }
    }
    for name in Instructions::NAMES {
        let ran = sets().iter().any(|set| set == name);
        println!("{name}: {}", if ran { "agrees with the reference" } else { "NOT RUN, as this processor lacks it" });
    }
}

#[test]
fn every_path_simulates_alike() {
    let command = "simulate --n 255 --t 8 --trigger every-vertex --ebn0 4 --max-frames 2000 --json";
    let runs: Vec<_> = sets().iter().map(|set| run_on(set, &Scratch::new(), command).expect(0).json()).collect();
    assert!(runs[0][0]["searched"].as_u64() > Some(100), "{runs:?}");
    assert!(runs.iter().all(|run| *run == runs[0]), "{runs:?}");
}

#[test]
fn the_version_names_the_path_and_one_that_cannot_run_is_refused() {
    let scratch = Scratch::new();
    for name in Instructions::NAMES.into_iter().chain(["mmx"]) {
        if sets().iter().any(|set| set == name) {
            run_on(name, &scratch, "--version").expect(0).prints(name);
        } else {
            run_on(name, &scratch, "info --n 15 --t 3").expect(2).says(Instructions::VARIABLE).says("portable");
        }
    }
}
