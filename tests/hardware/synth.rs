//! `synth`, with the real tools, and the clock counts behind the throughput.

use crate::common::{Scratch, chasegen, run};

const TINY: &str = "--n 15 --t 1 --eta 0 --llr-bits 1";

fn check_figures(flags: &str, target: &str) -> serde_json::Value {
    let figures = Scratch::core(flags).row(&format!("synth . --target {target}"));
    let number = |key: &str| figures[key].as_f64().unwrap();
    let modules = figures["modules"].as_array().unwrap();
    let sum: f64 = modules.iter().map(|module| module["logic"].as_f64().unwrap()).sum();
    assert!((0.4..2.0).contains(&(sum / number("logic"))), "{figures}");
    assert!(modules.iter().any(|module| module["name"] == "key_equation") && number("flip_flops") > 50.0);
    assert!((number("mbps") - number("mhz") * number("k") / number("clocks_per_frame")).abs() < 1e-6);
    let path = &figures["critical_path"];
    let delay = path["logic_ns"].as_f64().unwrap() + path["routing_ns"].as_f64().unwrap();
    assert!((delay * number("mhz") / 1000.0 - 1.0).abs() < 0.1, "{figures}");
    figures
}

/// YoWASP takes over a minute to compile its Yosys for a new machine.
#[test]
#[ignore = "`make test-long` runs it"]
fn ecp5() {
    check_figures(TINY, "ecp5 --seeds 1");
}

#[test]
#[ignore = "`make test-long` runs it"]
fn ice40_with_more_ports_than_pins() {
    let figures = check_figures("--n 40 --t 1 --eta 0 --width 32", "ice40");
    let mut seeds: Vec<f64> = serde_json::from_value(figures["mhz_by_seed"].clone()).unwrap();
    seeds.sort_by(f64::total_cmp);
    assert_eq!(figures["mhz"], seeds[1]);
}

#[test]
#[ignore = "`make test-long` runs it"]
fn xc7_counts_cells_and_claims_no_clock_rate() {
    let scratch = Scratch::core("--n 255 --t 1 --eta 0 --llr-bits 1");
    let figures = scratch.row("synth . --target xc7");
    let counts = ["logic", "flip_flops", "block_rams"].map(|key| figures[key].as_f64().unwrap());
    assert!(
        (100.0..600.0).contains(&counts[0]) && (100.0..600.0).contains(&counts[1]) && counts[2] == 2.0,
        "{figures}"
    );
    assert!(figures["modules"].as_array().unwrap().iter().any(|module| module["name"] == "key_equation"));
    assert!(figures.get("mhz").or(figures.get("mbps")).is_none(), "{figures}");
}

#[test]
fn asic() {
    assert_eq!(check_figures(TINY, "asic")["logic_unit"], "µm²");
}

#[test]
fn what_is_missing_is_named() {
    let scratch = Scratch::core(TINY);
    run(chasegen("synth . --target ecp5", scratch.path()).env("PATH", ""), b"").expect(3).says("pip install yowasp");
    scratch.chasegen("synth . --target asic --liberty README.md").expect(2).says("no Liberty file");
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_netlist_of_a_soft_core_passes_the_testbench() {
    check_netlist("--n 15 --t 2 --eta 3 --width 2 --llr-bits 4");
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_netlist_of_a_fixed_latency_core_passes_the_testbench() {
    let scratch = check_netlist("--n 15 --t 2 --eta 3 --llr-bits 4 --search first --trigger quorum --latency 400");
    // Status 2 is a soft answer, so the frames reach the search.
    assert!(scratch.read("tb/bch_decoder_expected.hex").lines().any(|word| &word[3..5] == "02"));
}

fn check_netlist(flags: &str) -> Scratch {
    let scratch = Scratch::core(flags);
    for top in ["bch_decoder", "bch_encoder"] {
        scratch
            .shell(&format!("yosys -q -p 'synth -flatten -top {top}; write_verilog {top}.v' $(cat files.f)"))
            .expect(0);
    }
    let simulate = "verilator --binary --timing -Wno-fatal -Wno-lint --x-initial unique --top-module bch_tb \
                    --Mdir $BUILD bch_*.v tb/*.v && $BUILD/Vbch_tb +verilator+rand+reset+2";
    let build = tempfile::tempdir().unwrap();
    scratch.shell(&format!("BUILD={}; {simulate}", build.path().display())).expect(0).prints("PASS");
    scratch
}

#[test]
fn the_soft_cores_keep_their_mean_clocks() {
    for (flags, ebn0, most) in [("--n 255 --t 8", 5.8, 33.5), ("--n 255 --t 8 --engine scan", 5.0, 42.0)] {
        let mean = crate::rates::mean_clocks(flags, ebn0, 60_000);
        assert!(mean > 32.0 && mean <= most, "{flags}: {mean}");
    }
}
