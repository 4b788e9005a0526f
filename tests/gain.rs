//! The gain and the clocks that `info`, the datasheet, `predict` and `plan` state are those that `simulate` finds.

use crate::{
    common::{SHIPPED, Scratch, number, row, rows},
    rates::{mean_clocks, write_shards},
};

const FIXED: &str = "--n 255 --t 8 --width 16 --eta 8 --latency 512";

#[track_caller]
fn assert_near(estimate: f64, measured: f64, factor: f64) {
    assert!((1.0 / factor..factor).contains(&(estimate / measured)), "{estimate} against {measured}");
}

#[test]
fn a_fixed_latency_gives_the_same_counts_on_any_threads_and_shards() {
    let (scratch, simulate) = (Scratch::new(), format!("simulate {FIXED} --ebn0 4.6"));
    let single = row(&format!("{simulate} --max-frames 15000 --threads 1"));
    assert!(number(&single, "late_errors") > 10.0 && number(&single, "cut_short") > number(&single, "late_errors"));
    write_shards(&scratch, &format!("{simulate} --max-frames 15000 --json"), 3);
    let merged = scratch.row("merge 3.json 1.json 2.json");
    for key in ["frames", "frame_errors", "bit_errors", "searched", "cut_short", "late_errors"] {
        assert_eq!(merged[key], single[key], "{key}");
    }
    let by_errors = |threads| row(&format!("{simulate} --errors 40 --cycles --threads {threads}"));
    assert_eq!(by_errors(1), by_errors(5));
    assert_eq!(by_errors(2)["cycles_p999"], 16);

    let unhurried = simulate.replace("--latency 512", "--trigger quorum --search first");
    scratch.chasegen(&format!("{unhurried} --max-frames 15000 --shard 2/3 --json --out 2.json")).expect(0);
    scratch.chasegen("merge 1.json 2.json").expect(2).says("latency is null here, but 512");
}

#[test]
fn a_parity_mask_changes_no_count() {
    for flags in ["--n 63 --t 3 --eta 4 --max-cycles 200", FIXED] {
        let errors = |mask| row(&format!("simulate {flags} --ebn0 4.5 --max-frames 1000 {mask}"))["bit_errors"].clone();
        assert_eq!(errors("--parity-mask 0x155"), errors(""));
    }
}

#[test]
fn predict_includes_the_late_frames_or_says_that_it_does_not() {
    for flags in
        ["--n 255 --t 8 --width 16 --eta 8 --latency 400 --ebn0 5.2", "--n 511 --t 8 --eta 10 --latency 800 --ebn0 5.5"]
    {
        let (predicted, simulated) = (row(&format!("predict {flags}")), row(&format!("simulate {flags} --errors 60")));
        assert_near(number(&predicted, "fer_with_late"), number(&simulated, "fer"), 1.8);
        assert!(number(&simulated, "fer_low") > 2.0 * number(&predicted, "fer"), "{simulated}");
    }
    for limit in ["--max-cycles 100", "--latency 4000 --search on-failure --engine scan"] {
        Scratch::new().chasegen(&format!("predict --n 255 --t 8 --ebn0 5 {limit}")).expect(0).says("leaves out");
    }
}

#[test]
fn info_and_the_datasheet_give_the_gain_on_a_poor_channel_and_at_a_very_low_rate() {
    let (info, datasheet) = (row(&format!("info {SHIPPED}")), Scratch::core(SHIPPED).read("README.md"));
    let gains = info["gains"].as_array().unwrap();
    assert_eq!(gains.iter().map(|point| number(point, "fer")).collect::<Vec<_>>(), [1e-2, 1e-6, 1e-12]);
    assert!(
        gains.iter().all(|point| datasheet.contains(&format!("about {:.2} dB |", number(point, "gain")))),
        "{datasheet}"
    );
    assert!(datasheet.contains(&format!("| about {} frames in a row can each", info["searches_in_a_row"])));
    let simulated = row(&format!("simulate {SHIPPED} --ebn0 {} --max-frames 40000", gains[0]["ebn0"]));
    assert_near(1e-2, number(&simulated, "fer"), 1.4);
    assert!(row("info --n 255 --t 8")["searches_in_a_row"].is_null());
}

#[test]
fn max_cycles_is_in_the_gain_everywhere() {
    let flags = "--n 255 --t 8 --max-cycles 100";
    assert!(Scratch::core(flags).read("README.md").contains("| 1e-6 | 6.74 dB | about 0.00 dB"));
    assert!(number(&row(&format!("info {flags}")), "gain") < 0.01);
    assert!(rows(&format!("plan {flags} --eta 4 --fer 1e-6")).iter().all(|row| number(row, "gain") < 0.05));

    let flags = "--n 255 --t 8 --eta 6 --rmax 6 --trigger discrepancy --engine horner --max-cycles 400";
    let planned = row(&format!("plan {flags} --fer 3e-3"));
    assert!(planned["cuts"] == "included" && number(&planned, "gain") > 0.1, "{planned}");
    assert_near(3e-3, number(&row(&format!("simulate {flags} --ebn0 {}", planned["ebn0"])), "fer"), 1.6);
}

#[test]
fn a_gain_that_leaves_something_out_is_marked() {
    for flags in ["--preset qr-format", "--n 255 --t 8 --eta 4 --latency 2000 --search on-failure --engine scan"] {
        assert!(Scratch::core(flags).read("README.md").contains(" dB | at most "), "{flags}");
        Scratch::new().chasegen(&format!("info {flags}")).expect(0).prints("the gain is an upper");
    }
}

#[test]
fn the_mean_clocks_at_the_operating_point_are_the_models() {
    for (flags, frames) in [("--preset ofec", 2000), ("--preset p25-nid", 2000), ("--preset pocsag", 3000)] {
        let info = row(&format!("info {flags}"));
        assert_near(number(&info, "cycles_mean"), mean_clocks(flags, &info["ebn0"], frames), 1.2);
    }
    for planned in rows("plan --preset p25-nid --fer 1e-6 --eta 4 --trigger discrepancy --engine horner") {
        let flags = planned["generate"].as_str().unwrap().replace("chasegen generate", "").replace("--out core", "");
        assert_near(number(&planned, "cycles_mean"), mean_clocks(&flags, &planned["ebn0"], 2000), 1.2);
    }
}

#[test]
fn generate_names_a_core_that_holds_the_line_rate() {
    for (flags, beats) in [("--n 255 --t 8 --max-cycles 900", 32), ("--n 255 --t 8 --eta 0 --width 64", 4)] {
        let scratch = Scratch::new();
        let run = scratch.chasegen(&format!("generate {flags} --out slow")).expect(0).says("cannot hold the line rate");
        let cure = run.stderr.split('`').nth(1).unwrap();
        let run = scratch.chasegen(&format!("generate --config slow/chasegen.toml {cure} --out fast")).expect(0);
        assert!(!run.stderr.contains("warning") && scratch.read("fast/README.md").contains("never falls"), "{cure}");
        let simulate = "simulate --config fast/chasegen.toml --ebn0 4 --max-frames 200 --cycles --json";
        assert_eq!(scratch.chasegen(simulate).expect(0).json()[0]["cycles_p999"], beats);
    }
    assert!(!Scratch::new().chasegen("generate --n 255 --t 8 --eta 0 --out .").expect(0).stderr.contains("warning"));
    Scratch::new()
        .chasegen("generate --n 31 --t 2 --eta 0 --width 32 --out .")
        .expect(0)
        .says("`--engine parallel` holds");
    // With no cost accepted, every frame with an error walks its tree, which no latency cures.
    Scratch::new()
        .chasegen("generate --n 255 --t 8 --eta 6 --accept 0 --out .")
        .expect(0)
        .says("`chasegen plan` lists");
    let overloaded = "generate --n 63 --t 3 --latency 3000 --search always --engine scan --out .";
    Scratch::new().chasegen(overloaded).expect(0).says("many are cut short");
}

#[test]
fn plan_chooses_a_core_that_holds_the_line_rate_unless_told_otherwise() {
    let plan = "plan --n 255 --t 8 --eta 8 --fer 1e-4 --gain 0.8";
    let chosen = row(plan);
    assert!(chosen["chosen"] == true && chosen["holds_line_rate"] == true && chosen["cycles_mean"] == 32.0, "{chosen}");
    let flags = chosen["generate"].as_str().unwrap().replace("chasegen generate", "").replace("--out core", "");
    assert_near(1e-4, number(&row(&format!("simulate {flags} --ebn0 {} --errors 60", chosen["ebn0"])), "fer"), 1.6);

    let smaller = row(&format!("{plan} --max-clocks 100"));
    assert!(smaller["holds_line_rate"] == false && number(&smaller, "luts") < number(&chosen, "luts"), "{smaller}");
    Scratch::new().chasegen(&format!("{plan} --engine horner")).expect(0).says("the source must be able to wait");
}

#[test]
fn a_coarse_scale_gets_advice_that_gains_what_it_says() {
    for (flags, doubt) in [("--llr-bits 3", "at amplitude 2"), ("--llr-bits 2", "next to nothing")] {
        let (scratch, core) = (Scratch::new(), format!("generate --n 255 --t 8 --eta 6 --latency 4096 {flags}"));
        let run = scratch.chasegen(&format!("{core} --out coarse")).expect(0).says(doubt);
        let [_, cure, promise, ..] = run.stderr.split('`').collect::<Vec<_>>()[..] else { panic!("{}", run.stderr) };
        let run = scratch.chasegen(&format!("generate --config coarse/chasegen.toml {cure} --out fine")).expect(0);
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        let gain = number(&scratch.row("info --config fine/chasegen.toml"), "gain");
        let promised: f64 = promise.split(' ').nth(4).unwrap().parse().unwrap();
        assert!(gain > 0.6 && (gain - promised).abs() < 0.03, "{gain} for {promise}");
        let same_verilog = scratch.shell("diff -r coarse/rtl fine/rtl").status == 0;
        assert_eq!(same_verilog, flags.ends_with('3'));
    }
}

#[test]
fn plan_keeps_the_gain_of_a_small_t_at_the_line_rate() {
    let chosen = &rows("plan --n 127 --t 3 --eta 8 --fer 1e-4 --gain 1.5")[0];
    assert!(chosen["accept"].is_u64() && chosen["holds_line_rate"] == true, "{chosen}");
    let flags = chosen["generate"].as_str().unwrap().replace("chasegen generate", "").replace("--out core", "");
    let simulated = &rows(&format!("simulate {flags} --ebn0 {} --errors 40", chosen["ebn0"]))[0];
    assert_near(number(simulated, "fer"), 1e-4, 2.0);
    let again = row(&format!("plan {flags} --fer 1e-4"));
    assert_eq!((&again["amplitude"], &again["gain"]), (&chosen["amplitude"], &chosen["gain"]));
}
