//! `simulate --weighted` against plain simulation where both reach, and the estimate against it where only it does.

use serde_json::Value;

use crate::{
    common::{SHIPPED, Scratch, number, row},
    rates::{assert_consistent, write_shards},
};

/// Their 95% intervals overlap, and each is narrow enough for that to mean something.
#[track_caller]
fn assert_agree(rate: &str, rows: [&Value; 2]) {
    let [[low, high], [other_low, other_high]] =
        rows.map(|row| ["_low", "_high"].map(|end| number(row, &format!("{rate}{end}"))));
    assert!(
        low < other_high && other_low < high && high < 1.8 * low && other_high < 1.8 * other_low,
        "{rate}: {rows:?}"
    );
}

#[test]
fn it_agrees_with_plain_simulation() {
    for flags in [
        "--n 255 --t 8 --ebn0 4.2",
        "--n 31 --t 2 --eta 4 --ebn0 5",
        "--n 63 --t 3 --eta 4 --max-cycles 90 --search on-failure --ebn0 4.5",
        "--n 32 --t 2 --extended --eta 4 --engine parallel --ebn0 5",
        // Most of these errors are frames that other frames made late.
        "--n 127 --t 5 --eta 8 --llr-bits 4 --amplitude 8 --accept 16 --width 16 --latency 400 --ebn0 5",
    ] {
        let [plain, weighted] = ["", "--weighted"].map(|way| row(&format!("simulate {flags} --errors 400 {way}")));
        assert_agree("fer", [&plain, &weighted]);
        assert_agree("ber", [&plain, &weighted]);
        assert!((number(&weighted, "searched_share") / number(&plain, "searched_share") - 1.0).abs() < 0.15, "{flags}");
    }
}

#[test]
fn it_meets_the_formula_for_hard_decoding_at_any_rate() {
    for ebn0 in [2, 8, 15] {
        let flags = format!("--n 255 --t 8 --eta 0 --ebn0 {ebn0}");
        let weighted = row(&format!("simulate {flags} --weighted --errors 3000"));
        assert_consistent(&weighted, "fer", number(&row(&format!("predict {flags}")), "fer"));
    }
    for ebn0 in [17.0, 20.2, 40.0] {
        let row = row(&format!("simulate --n 255 --t 8 --eta 0 --ebn0 {ebn0} --weighted --max-frames 100"));
        assert!(number(&row, "fer_low") <= number(&row, "fer") && number(&row, "fer_high") > 0.0, "{row}");
    }
}

#[test]
fn a_run_that_has_met_only_light_errors_has_a_wide_interval() {
    let flags = "--n 63 --t 3 --eta 4 --quorum 1 --accept 10 --ebn0 8.5";
    let bound = number(&row(&format!("predict {flags}")), "fer");
    let runs = (1..=6).map(|seed| row(&format!("simulate {flags} --weighted --max-frames 3e4 --seed {seed}")));
    let light: Vec<_> = runs.filter(|run| (f64::MIN_POSITIVE..bound / 10.0).contains(&number(run, "fer"))).collect();
    assert!(
        !light.is_empty() && light.iter().all(|run| number(run, "fer_high") > bound && run["errors_worth"] == 0),
        "{light:?}"
    );
}

#[test]
fn the_estimate_is_within_a_factor_of_two_of_it() {
    for (flags, rate, key) in [
        (format!("{SHIPPED} --ebn0 6"), 1e-8, "fer_estimate"),
        ("--n 255 --t 4 --trigger quorum --search first --ebn0 9.2".to_owned(), 1e-11, "fer_undetected"),
    ] {
        let (predicted, weighted) =
            (row(&format!("predict {flags}")), row(&format!("simulate {flags} --weighted --errors 30")));
        let found = number(&weighted, if key == "fer_estimate" { "fer" } else { key });
        assert!(
            found < rate && (0.5..2.0).contains(&(number(&predicted, key) / found)),
            "{predicted} against {weighted}"
        );
    }
}

#[test]
fn its_shards_merge_into_the_single_run_and_not_with_others() {
    let (scratch, plain) = (Scratch::new(), "simulate --n 63 --t 3 --eta 4 --ebn0 7 --max-frames 3000 --json");
    write_shards(&scratch, &format!("{plain} --weighted"), 3);
    let (merged, single) =
        (scratch.row("merge 3.json 1.json 2.json"), &scratch.chasegen(&format!("{plain} --weighted")).json()[0]);
    for key in ["fer", "fer_low", "ber_high", "fer_undetected", "searched_share", "strata"] {
        assert_eq!(merged[key], single[key], "{key}");
    }
    let by_errors = |threads| row(&format!("simulate {SHIPPED} --ebn0 5 --weighted --errors 5 --threads {threads}"));
    assert_eq!((by_errors(1), &merged["version"]), (by_errors(3), &2.into()));
    scratch.chasegen(&format!("{plain} --shard 2/3 --out plain.json")).expect(0);
    scratch.chasegen("merge 1.json plain.json").expect(2).says("weighted is null here, but true");
    for (old, new) in [("\"weight\":", "\"weight\":-"), ("\"errors\":2,", "\"errors\":9,"), (",\"weighted\":true", "")]
    {
        scratch.write("edited.json", scratch.read("2.json").replace(old, new));
        scratch.chasegen("merge edited.json").expect(2).says("contradict");
    }
}
