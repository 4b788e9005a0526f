//! `simulate`, `merge`, `predict`, `plan` and the fast backend of `decode`, from outside.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    path::Path,
    process::Stdio,
};

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::Value;

use crate::common::{Run, Scratch, chasegen, number, root, row, rows, run, tool};

const SMALL_RUN: &str = "simulate --n 63 --t 3 --eta 4 --ebn0 3,4 --max-frames 3000 --json";

/// Within the 95% interval, widened by half so that a dozen points can all pass.
#[track_caller]
pub fn assert_consistent(row: &Value, rate: &str, truth: f64) {
    let [low, value, high] = ["_low", "", "_high"].map(|end| number(row, &format!("{rate}{end}")));
    assert!((value - 1.5 * (value - low)..=value + 1.5 * (high - value)).contains(&truth), "{truth}: {row}");
}

/// The rows of a run, without the keys that say how its frames were shared out.
fn counts(run: Run) -> Vec<Value> {
    let mut rows = run.expect(0).json();
    rows.iter_mut().for_each(|row| row.as_object_mut().unwrap().retain(|key, _| !key.starts_with("shard")));
    rows
}

pub fn write_shards(scratch: &Scratch, arguments: &str, count: usize) {
    for number in 1..=count {
        scratch.chasegen(&format!("{arguments} --shard {number}/{count} --out {number}.json")).expect(0);
    }
}

pub fn mean_clocks(flags: &str, ebn0: impl std::fmt::Display, frames: u32) -> f64 {
    number(&row(&format!("simulate {flags} --ebn0 {ebn0} --max-frames {frames} --cycles")), "cycles_mean")
}

#[test]
fn simulate_meets_the_chase_decoder_of_aff3ct() {
    let curves = [
        ("--n 255 --t 8 --ebn0 3.5:0.5:4.5", [0.269, 0.0697, 0.0123]),
        ("--n 63 --t 3 --ebn0 2,3,4", [0.280, 0.0671, 0.00977]),
    ];
    for (flags, theirs) in curves {
        let ours = rows(&format!("simulate {flags} --eta 4 --trigger every-vertex --search always --errors 1500"));
        assert_eq!(ours.len(), theirs.len());
        for (row, theirs) in ours.iter().zip(theirs) {
            assert!((number(row, "fer") / theirs - 1.0).abs() < 0.25, "{theirs}: {row}");
        }
    }
}

#[test]
fn hard_decoding_follows_the_binomial_formula() {
    // The perfect (15,11) code corrects one error and miscorrects all else. Q(√(2 · 11/15 · 10^0.4)) is 0.027467.
    for (channel, chance) in [("--crossover 0.05 --llr-bits 1", 0.05f64), ("--ebn0 4", 0.027467)] {
        let fer = 1.0 - (1.0 - chance).powi(15) - 15.0 * chance * (1.0 - chance).powi(14);
        let row = &rows(&format!("simulate --n 15 --t 1 --eta 0 {channel} --errors 5000"))[0];
        assert_consistent(row, "fer", fer);
        assert_eq!((&row["undetected"], number(row, "flagged")), (&row["frame_errors"], 0.0));
        assert!((number(&rows(&format!("predict --n 15 --t 1 --eta 0 {channel}"))[0], "fer") / fer - 1.0).abs() < 1e-3);
    }
}

#[test]
fn the_bit_error_rate_of_a_repetition_code_is_its_frame_error_rate() {
    let row = &rows("simulate --n 7 --t 3 --eta 0 --crossover 0.5 --max-frames 20000")[0];
    assert_eq!(row["bit_errors"], row["frame_errors"]);
    assert_consistent(row, "ber", 0.5);
}

#[test]
fn predict_agrees_with_simulate() {
    for flags in [
        "--n 255 --t 8 --ebn0 3.5:0.5:4.5",
        "--n 255 --t 8 --eta 10 --rmax 3 --trigger every-vertex --llr-bits 4 --ebn0 4",
        "--n 256 --t 8 --extended --amplitude 5 --ebn0 4",
        "--n 4200 --t 8 --ebn0 6.25",
    ] {
        let simulated = rows(&format!("simulate {flags} --errors 400"));
        for (row, predicted) in simulated.iter().zip(rows(&format!("predict {flags}"))) {
            assert_consistent(row, "fer", number(&predicted, "fer"));
            assert!((number(row, "searched_share") / number(&predicted, "hard_fer") - 1.0).abs() < 0.1, "{row}");
            assert_eq!((number(row, "undetected") < 10.0, &predicted["loose"]), (true, &Value::Bool(false)));
        }
    }
}

#[test]
fn predict_warns_where_simulate_finds_more() {
    for flags in ["--preset pocsag --ebn0 4", "--n 255 --t 2 --search on-failure --ebn0 6"] {
        let predicted = Scratch::new().chasegen(&format!("predict {flags} --json")).expect(0);
        assert!(predicted.stderr.contains("lower bound") && predicted.stderr.contains("warning: the bound is loose"));
        assert!(number(&rows(&format!("simulate {flags}"))[0], "fer_low") > 1.5 * number(&predicted.json()[0], "fer"));
    }
    assert!(!Scratch::new().chasegen("predict --n 255 --t 8 --ebn0 3:1:6").expect(0).stderr.contains("warning"));
}

#[test]
fn a_seed_gives_the_same_counts_on_any_threads() {
    let simulate = |more: &str| rows(&format!("simulate --n 63 --t 3 --eta 4 --ebn0 3,4 --errors 60 --cycles {more}"));
    let single = simulate("--threads 1");
    assert_eq!(single, simulate("--threads 7"));
    assert_ne!(single[1]["bit_errors"], simulate("--seed 2")[1]["bit_errors"]);
}

#[test]
fn clocks_are_those_of_the_model() {
    let [noisy, quiet] = &rows("simulate --n 255 --t 8 --ebn0 4.5,12 --max-frames 500 --cycles")[..] else { panic!() };
    let period = number(&rows("info --n 255 --t 8")[0], "clocks_per_frame");
    assert_eq!([number(quiet, "cycles_mean"), number(quiet, "cycles_p999")], [period; 2]);
    assert!(number(noisy, "cycles_mean") > 2.0 * period && number(noisy, "cycles_p999") > 500.0, "{noisy}");
}

#[test]
fn max_cycles_costs_frames() {
    let errors =
        |more: &str| rows(&format!("simulate --n 255 --t 8 --ebn0 4 --max-frames 400 {more}"))[0]["flagged"].as_u64();
    assert_eq!(errors("--max-cycles 1000000"), errors(""));
    assert_eq!(errors("--max-cycles 1"), errors("--eta 0"));
    assert!(errors("") < errors("--eta 0"));
}

#[test]
fn shards_under_gnu_parallel_merge_into_the_single_run() {
    let (scratch, arguments) = (Scratch::new(), format!("{SMALL_RUN} --cycles"));
    let program = env!("CARGO_BIN_EXE_chasegen");
    let line = format!("-q {program:?} {arguments} --threads 1 --shard {{}}/5 --out {{}}.json ::: 1 2 3 4 5");
    run(tool("parallel", &line, scratch.path()).env("PARALLEL_HOME", scratch.path()), b"").expect(0);

    // In two steps, since a merged file can be merged again.
    scratch.chasegen("merge 4.json 2.json --json --out even.json").expect(0);
    let merged = scratch.chasegen("merge 5.json even.json 1.json 3.json --json").expect(0);
    assert!(!merged.stderr.contains("warning"), "{}", merged.stderr);
    assert_eq!(counts(merged), counts(scratch.chasegen(&arguments)));
}

#[test]
fn the_slurm_script_runs_a_shard_for_each_task() {
    let scratch = Scratch::new();
    let path = format!("{}:/usr/bin:/bin", Path::new(env!("CARGO_BIN_EXE_chasegen")).parent().unwrap().display());
    let flags = SMALL_RUN.trim_start_matches("simulate").trim_end_matches("--json");
    for task in ["0", "1"] {
        let mut script = tool("sh", &format!("{:?} {flags}", root().join("docs/simulate.sbatch")), scratch.path());
        script.envs([("SLURM_ARRAY_JOB_ID", "9"), ("SLURM_ARRAY_TASK_ID", task), ("SLURM_ARRAY_TASK_COUNT", "2")]);
        run(script.env("PATH", &path), b"").expect(0);
    }
    let merged = scratch.chasegen("merge shard-9-0.json shard-9-1.json --json");
    assert_eq!(counts(merged), counts(scratch.chasegen(SMALL_RUN)));
}

#[test]
fn merge_refuses_what_does_not_belong_and_names_what_is_missing() {
    let scratch = Scratch::new();
    write_shards(&scratch, SMALL_RUN, 7);
    scratch.chasegen("merge 2.json 7.json").expect(0).says("missing shards: 1/7, 3/7 to 6/7");

    for (name, more) in [("seed", "--seed 2"), ("rmax", "--rmax 3"), ("amplitude", "--amplitude 9")] {
        scratch.chasegen(&format!("{SMALL_RUN} --shard 2/7 {more} --out {name}.json")).expect(0);
    }
    scratch.chasegen(&format!("{SMALL_RUN} --shard 2/8 --out count.json")).expect(0);
    scratch.chasegen("predict --n 63 --t 3 --ebn0 3 --json --out predicted.json").expect(0);
    let second = scratch.read("2.json");
    scratch.write("cut.json", &second[..second.len() - 9]);
    scratch.write("later.json", second.replace("\"version\":1", "\"version\":3"));
    scratch.write("edited.json", second.replace("\"flagged\":", "\"flagged\":9"));
    for (file, cause) in [
        ("1", "shard 1/7 at 3 dB is doubled"),
        ("seed", "mixed parameters: seed is 2 here, but 1 in 1.json"),
        ("rmax", "mixed parameters: rmax is 3"),
        ("amplitude", "mixed parameters: amplitude is 9"),
        ("count", "the number of shards is 8"),
        ("predicted", "no result of `simulate --json`"),
        ("cut", "the file is cut"),
        ("later", "has version 3"),
        ("edited", "contradict"),
        ("absent", "absent.json: No such file"),
    ] {
        let refusal = scratch.chasegen(&format!("merge 1.json {file}.json")).expect(2);
        assert!(refusal.stderr.contains(cause) && refusal.stdout.is_empty(), "{file}: {}", refusal.stderr);
    }
}

/// The stored shard only completes a fresh one if the keys, the seeding and the dealing of frames are as they were.
#[test]
fn a_stored_shard_of_version_1_still_merges() {
    let fresh = Scratch::new().chasegen(&format!("{SMALL_RUN} --shard 2/2")).expect(0).stdout;
    let merged = run(&mut chasegen("merge tests/data/shard-version-1.json - --json", &root()), fresh.as_bytes());
    assert_eq!(counts(merged), counts(Scratch::new().chasegen(SMALL_RUN)));
}

#[test]
fn an_interrupted_run_keeps_its_counts() {
    let mut command =
        chasegen("simulate --n 255 --t 8 --ebn0 0,20,21 --errors 10 --max-frames 1e15 --threads 1 --json", &root());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The first line of progress shows that the second point has counted something.
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    log.find(|line| line.contains("frames at 20 dB, 0 of 10 errors")).unwrap();
    run(&mut tool("sh", &format!("-c 'kill -TERM {}'", child.id()), &root()), b"").expect(0);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));

    let merged = Scratch::new().pipe("merge --json", output.stdout).expect(0).says("interrupted (at 20 dB)");
    let [finished, partial] = &merged.json()[..] else { panic!("{}", merged.stdout) };
    assert!(finished["interrupted"] == false && partial["interrupted"] == true && number(partial, "frames") > 0.0);
}

#[test]
fn curves_come_as_plots_and_csv() {
    let scratch = Scratch::new();
    write_shards(&scratch, SMALL_RUN, 1);
    for (arguments, legend) in [
        ("merge 1.json", "simulated, with 95% interval"),
        ("simulate --n 63 --t 3 --ebn0 -1,40 --max-frames 50", "no errors seen"),
        ("simulate --n 63 --t 3 --eta 0 --crossover 0.5,1e-300 --max-frames 50", "crossover probability"),
        ("predict --n 255 --t 8 --ebn0 -20:60:40", "calculated lower bound"),
    ] {
        let csv = scratch.chasegen(&format!("{arguments} --csv --plot curve.svg")).expect(0).stdout;
        let svg = scratch.read("curve.svg");
        assert!(svg.starts_with("<svg") && svg.contains("hard decoding") && svg.contains(legend), "{arguments}");
        // The legend lies below the axis's title, where no curve can be.
        let height = |element: &str| element.split(" y=\"").nth(1).unwrap().split('"').next().unwrap().parse::<f64>();
        let text = |label: &str| height(svg.split("<text").find(|text| text.contains(label)).unwrap()).unwrap();
        assert!(text("hard decoding") > text(if legend.starts_with("crossover") { legend } else { "Eb/N0" }));

        let lines: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
        let json = scratch.rows(arguments);
        assert_eq!((lines.len(), json.len()), (3, 2));
        for (cells, row) in lines[1..].iter().zip(json) {
            assert_eq!(*cells, lines[0].iter().map(|key| row[key].to_string()).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_range_names_the_same_points_as_a_list() {
    let simulate = |list: &str| rows(&format!("simulate --n 15 --t 2 --ebn0 {list} --max-frames 200"));
    assert_eq!(simulate("-0.3:0.1:0.3"), simulate("-0.3,-0.2,-0.1,0,0.1,0.2,0.3"));
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    for (arguments, cause) in [
        ("simulate", "--ebn0"),
        ("simulate --ebn0 4:0:5", "steps of 0"),
        ("simulate --ebn0 5:1:4", "never lead from 5 to 4"),
        ("simulate --ebn0 0:10:0.5", "start:step:stop, so perhaps 0:0.5:10"),
        ("predict --eta 0 --crossover 0.01:0.1:0.02", "start:step:stop"),
        ("simulate --ebn0 4:5", "start:step:stop"),
        ("simulate --ebn0 0:1e-9:5", "at most 1000 points"),
        ("simulate --ebn0 nan", "not a number"),
        ("simulate --ebn0 4 --shard 5/4", "I runs from 1 to 4"),
        ("simulate --ebn0 4 --shard 1/0", "N runs from 1"),
        ("simulate --ebn0 4 --max-frames 0", "whole number from 1"),
        ("simulate --ebn0 4 --threads 0", "--threads"),
        ("simulate --ebn0 4,9 --errors 100", "at 9 dB the predicted rate"),
        ("simulate --ebn0 14 --errors 100 --weighted --search always", "at 14 dB the predicted rate"),
        ("simulate --ebn0 4 --weighted --cycles", "no stream of frames"),
        ("simulate --ebn0 4 --plot curve.png", "curve.svg"),
        ("simulate --ebn0 4 --plot absent/curve.svg", "absent/curve.svg"),
        ("simulate --crossover 0.01", "--eta 0"),
        ("predict --eta 0 --crossover 0.7", "at most 0.5"),
        ("predict --ebn0 100", "outside -20 to 40"),
        ("predict --ebn0 4 --amplitude 0", "from 0.01"),
        ("plan --fer 0", "from 1e-30 to 0.1"),
        ("plan --fer 1e-6 --eta 4 --gain 3", "the best needs"),
        ("plan --fer 1e-6 --eta 4 --max-clocks 3", "the fastest takes 32"),
        ("plan --fer 1e-6 --eta 33", "eta = 33 is too large"),
    ] {
        let refusal = Scratch::new().chasegen(&format!("{arguments} --n 255 --t 8")).expect(2);
        assert!(refusal.stderr.contains(cause) && refusal.stdout.is_empty(), "{arguments}: {}", refusal.stderr);
    }
}

/// Noisy frames of the codeword of zeros, as signed bytes.
fn noisy_bytes(count: usize) -> Vec<u8> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    (0..count).map(|_| (0..3).map(|_| rng.random_range(-4..=14i8)).sum::<i8>().cast_unsigned()).collect()
}

#[test]
fn decode_gives_the_reference_answers_in_order_on_any_threads() {
    let bytes = noisy_bytes(63 * 5000);
    let command = "decode --n 63 --t 3 --eta 4 --format i8 --json";
    let decode = |more: &str, bytes: &[u8]| Scratch::new().pipe(&format!("{command} {more}"), bytes);
    let reference = decode("--backend reference --threads 1", &bytes).expect(0);
    assert!(reference.json().iter().zip(0..).all(|(row, frame)| row["frame"] == frame));
    assert!(["clean", "hard", "soft", "failed"].iter().all(|status| reference.stdout.contains(status)));
    for more in ["", "--backend fast --threads 1", "--threads 100"] {
        let fast = decode(more, &bytes).expect(0);
        assert!(fast.stdout == reference.stdout && fast.stderr == reference.stderr, "{more}");
    }
    let cut = decode("--threads 3", &bytes[..bytes.len() - 1]).expect(2);
    assert!(cut.stderr.contains("in frame 4999") && cut.stdout.lines().eq(reference.stdout.lines().take(4999)));
}

#[cfg(target_os = "linux")]
#[test]
fn decode_takes_no_more_memory_for_ten_times_the_input() {
    let bytes = noisy_bytes(255 * 8000);
    let mut command = chasegen("decode --n 255 --t 8 --eta 2 --format i8 --threads 2 --out /dev/null", &root());
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut peak_after = |copies: usize| {
        (0..copies).for_each(|_| child.stdin.as_mut().unwrap().write_all(&bytes).unwrap());
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        peak.trim_end_matches("kB").trim().parse::<u64>().unwrap()
    };
    let (early, late) = (peak_after(2), peak_after(18));
    assert!(late < early + 4000 && late < 100_000, "{early} kB, then {late} kB");
    assert!(child.wait_with_output().unwrap().status.success());
}

#[test]
fn plan_lists_unbeaten_choices_and_generates_the_smallest_that_will_do() {
    let plan = rows("plan --n 255 --t 8 --fer 1e-6 --gain 0.9 --max-clocks 1e6");
    let stalls = |row: &Value| f64::from(row["holds_line_rate"] == false);
    let costs = |row: &Value| [-number(row, "gain"), number(row, "cycles_mean"), number(row, "luts"), stalls(row)];
    for (index, row) in plan.iter().enumerate() {
        let beats = |other: &Value| costs(other).into_iter().zip(costs(row)).all(|(theirs, ours)| theirs <= ours);
        assert!(plan.iter().enumerate().all(|(place, other)| place == index || !beats(other)), "{row}");
    }
    let has = |key: &str, value: Value| plan.iter().any(|row| row[key] == value);
    assert!(has("eta", 0.into()) && has("engine", "scan".into()) && has("trigger", "every-vertex".into()));

    let [chosen] = plan.iter().filter(|row| row["chosen"] == true).collect::<Vec<_>>()[..] else { panic!("{plan:?}") };
    assert!(number(chosen, "gain") >= 0.9 && *chosen == plan[0]);
    assert!(plan.iter().all(|row| number(row, "gain") < 0.9 || number(row, "luts") >= number(chosen, "luts")));

    let scratch = Scratch::new();
    let by_ebn0 = format!("plan --n 255 --t 8 --fer 1e-6 --max-clocks 1e6 --ebn0 {}", chosen["ebn0"]);
    let table = scratch.chasegen(&by_ebn0).expect(0).stdout;
    let line = table.lines().last().unwrap();
    assert_eq!(line, chosen["generate"]);
    scratch.chasegen(line.trim_start_matches("chasegen")).expect(0);
    let predict = format!("predict --config core/chasegen.toml --ebn0 {}", chosen["ebn0"]);
    assert!((number(&scratch.row(&predict), "fer") / 1e-6 - 1.0).abs() < 0.01);
}

#[test]
fn plan_keeps_to_what_is_given() {
    let plan = rows("plan --n 255 --t 8 --fer 1e-6 --eta 8 --engine horner --max-clocks 34");
    assert!(plan.len() > 2);
    assert!(plan.iter().all(|row| row["eta"] == 8 && row["engine"] == "horner" && number(row, "cycles_mean") <= 34.0));
}

#[test]
fn plan_allows_for_wrong_candidates_on_short_codes() {
    for code in ["--preset pocsag", "--preset qr-format", "--n 255 --t 2 --search on-failure"] {
        let flags = format!("{code} --eta 8 --rmax 8 --trigger every-vertex --engine scan");
        let plan = Scratch::new().chasegen(&format!("plan {flags} --fer 2e-3 --json")).expect(0).says("marked loose");
        let fer = number(&rows(&format!("simulate {flags} --ebn0 {}", plan.json()[0]["ebn0"]))[0], "fer");
        assert!((1e-3..4e-3).contains(&fer), "{code}: {fer}");
    }
}

#[test]
fn plan_estimates_the_clocks_of_the_model() {
    for (code, fer, frames) in
        [("--n 255 --t 8 --eta 7 --rmax 4", 0.05, 400), ("--n 63 --t 3 --eta 5 --rmax 4", 1e-3, 2000)]
    {
        for trigger in ["discrepancy", "every-vertex"] {
            for engine in ["horner", "scan"] {
                let flags = format!("{code} --trigger {trigger} --engine {engine}");
                let planned = row(&format!("plan {flags} --fer {fer}"));
                let ratio = number(&planned, "cycles_mean") / mean_clocks(&flags, &planned["ebn0"], frames);
                assert!((ratio - 1.0).abs() < 0.25, "{ratio} times the model's: {planned}");
            }
        }
    }
}
