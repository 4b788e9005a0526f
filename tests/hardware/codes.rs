//! Several codes in one core, and erased pages, from outside.

use serde_json::json;

use crate::common::{Scratch, in_parallel, root};

const SMALL: &str = "--codes 31:2,20:1,27:3 --eta 3 --llr-bits 3 --width 4 --erased 1";

/// A standard's codeword in hex, and how many of its digits are the message.
fn codeword(name: &str) -> (&'static str, usize) {
    let line =
        include_str!("../data/standards.txt").lines().find(|line| line.starts_with(&format!("{name} "))).unwrap();
    let words: Vec<&str> = line.split(' ').collect();
    (words[4], words[2].parse::<usize>().unwrap() / 4)
}

/// `{tlast, tid, tdata}` for each byte.
fn beats(id: usize, hex: &str) -> Vec<String> {
    let beat = |at: usize| format!("{}{id:02x}{}", u8::from(at + 2 == hex.len()), &hex[at..at + 2]);
    (0..hex.len()).step_by(2).map(beat).collect()
}

#[test]
fn dvb_s2_codewords_come_from_one_encoder_and_pass_one_decoder_in_mixed_order() {
    let (mut messages, mut words) = (Vec::new(), Vec::new());
    for (id, rate) in [(3, "1/2"), (0, "1/4"), (9, "8/9"), (0, "1/4"), (3, "1/2")] {
        let (word, message) = codeword(&format!("dvb-s2-short-{rate}"));
        messages.extend(beats(id, &word[..message]));
        words.extend(beats(id, word));
    }
    let scratch = Scratch::core("--codes 'dvb-s2-short-*' --eta 0 --llr-bits 1");
    scratch.write("messages.mem", messages.join("\n"));
    scratch.write("loopback.v", include_str!("../data/loopback.v"));
    let build = format!("iverilog -s loopback -Ploopback.BEATS={} -c files.f loopback.v", messages.len());
    let printed = scratch.shell(&format!("{build} && timeout 600 vvp a.out")).expect(0).stdout;
    let lines = |start: &str| printed.lines().filter_map(|line| line.strip_prefix(start)).collect::<Vec<_>>();
    assert!(lines("word ") == words, "the encoder's words differ");
    let corrected: Vec<String> = messages.iter().map(|beat| format!("{beat} 0c01")).collect();
    assert!(lines("message ") == corrected, "the decoder's messages differ");
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_guides_worked_designs_run() {
    let guide = std::fs::read_to_string(root().join("docs/guide.md")).unwrap();
    let programs = std::path::Path::new(env!("CARGO_BIN_EXE_chasegen")).parent().unwrap();
    let designs =
        [("## A DVB-S2 receiver", r#""mismatches":0"#), ("## A NAND controller", r#""status":"hard","flips":[7],"#)];
    in_parallel(&designs, |(heading, result)| {
        let commands = guide.split_once(heading).unwrap().1.split_once("```sh").unwrap().1.split_once("```").unwrap().0;
        let script = format!("set -e; PATH='{}':$PATH {commands}", programs.display());
        Scratch::new().shell(&script).expect(0).prints(result);
    });
}

#[test]
fn every_ordered_pair_of_codes_is_verified() {
    let scratch = Scratch::core(SMALL);
    scratch.lint("bch");
    let report = scratch.row("verify .");
    assert_eq!(report["reached"]["ordered pairs of codes"], 9, "{report}");
    for situation in ["bad index", "erased page"] {
        assert!(report["reached"][situation].as_u64() > Some(0), "{situation}: {report}");
    }
}

#[test]
fn an_erased_page_comes_out_as_ones_from_every_back_end() {
    // Ones with none, two and five stuck bits. The last is lost data.
    let page = |zeros: &[usize]| (0..60).map(|at| if zeros.contains(&at) { "9 " } else { "-9 " }).collect::<String>();
    let pages = [page(&[]), page(&[7, 55]), page(&[1, 2, 3, 4, 5])].join("\n");
    for backend in ["reference", "fast", "model", "rtl"] {
        let command = format!("decode --n 60 --t 5 --eta 0 --erased 2 --json --backend {backend}");
        let frames = Scratch::new().pipe(&command, &pages).expect(0).says("2 erased").json();
        let told = frames.iter().map(|frame| json!([frame["status"], frame["flips"], frame["erased"]]));
        let expected = [json!(["clean", [], true]), json!(["hard", [7, 55], true]), json!(["failed", [], false])];
        assert_eq!(told.collect::<Vec<_>>(), expected, "{backend}");
        assert!(!frames[1]["bits"].as_str().unwrap().contains('0'));
    }
}

#[test]
fn vectors_check_and_the_testbench_carry_the_index() {
    let scratch = Scratch::core(SMALL);
    for unit in ["decoder", "encoder"] {
        scratch.chasegen(&format!("vectors --config chasegen.toml --unit {unit} --out v")).expect(0);
        scratch.chasegen("check v/stimulus.mem v/expected.mem").expect(0);
        let expected = scratch.read("v/expected.mem");
        assert!(["\n100", "\n101", "\n102"].iter().all(|last_beat| expected.contains(last_beat)));
        scratch.write("capture.mem", expected.replacen("\n102", "\n101", 1));
        scratch.chasegen("check v/stimulus.mem capture.mem").expect(1).says("m_axis_tid");
    }
    scratch.shell("iverilog -s bch_tb -c files.f tb/*.v && vvp a.out").expect(0).prints("PASS");
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_proofs_hold_and_fail_on_an_index_that_changes_within_a_frame() {
    // With one entry no length depends on the index, so most of the logic ignores it.
    Scratch::core("--codes 15:2 --eta 0 --width 4 --latency 60").chasegen("verify . --formal").expect(0);
    let scratch = Scratch::core("--codes 15:2,9:1 --eta 0 --width 4");
    scratch.chasegen("verify . --formal").expect(0);
    scratch.edit("rtl/bch_encoder.v", "code_q <= code;", "code_q <= framed_code;");
    scratch.chasegen("verify . --formal --proof encoder").expect(1).says("the encoder proof fails");
}

#[test]
fn the_datasheet_and_info_have_a_row_a_code() {
    let scratch = Scratch::core(SMALL);
    let (sheet, info) = (scratch.read("README.md"), scratch.chasegen("info --config chasegen.toml --json").json());
    for (id, (name, n, k, t)) in [("31:2", 31, 21, 2), ("20:1", 20, 15, 1), ("27:3", 27, 12, 3)].into_iter().enumerate()
    {
        assert!(sheet.contains(&format!("| {id} | `{name}` | {n} | {k} | {t} |")), "{sheet}");
        assert_eq!(json!(["name", "n", "k", "t"].map(|key| &info[0]["codes"][id][key])), json!([name, n, k, t]));
    }
    assert!(sheet.contains("| `s_axis_tid` |") && sheet.contains("| 4 | an erased page"));
}

#[test]
fn the_advice_for_the_line_rate_suits_every_code() {
    for flags in ["--codes 31:2,24:2 --eta 3 --width 2", "--n 15 --t 3 --eta 0"] {
        let scratch = Scratch::new();
        let warning = scratch.chasegen(&format!("generate {flags} --out .")).expect(0).stderr;
        let advice = warning.split('`').nth(1).unwrap();
        assert_eq!(advice.starts_with("--latency"), flags.ends_with("--eta 0"), "{advice}");
        let info = scratch.rows(&format!("info --config chasegen.toml {advice}"));
        assert_eq!(info[0]["holds_line_rate"], true, "{advice}");
    }
}

#[test]
fn a_command_for_one_code_takes_its_index() {
    let (scratch, (word, digits)) = (Scratch::new(), codeword("dvb-s2-short-1/2"));
    let encode = "encode --codes 'dvb-s2-short-*' --format hex --out-format hex";
    assert_eq!(scratch.pipe(&format!("{encode} --code 3"), &word[..digits]).expect(0).stdout.trim(), word);
    scratch.pipe(encode, &word[..digits]).expect(2).says("3 for dvb-s2-short-1/2");
    scratch.pipe(&format!("{encode} --code 10"), &word[..digits]).expect(2).says("the last is 9");
}

#[test]
fn a_list_that_cannot_be_one_core_is_refused_with_its_entries() {
    let refused = |list: &str| Scratch::new().chasegen(&format!("generate --codes '{list}' --out core")).expect(2);
    refused("dvb-s2-short-*,nand-512-t8").says("dvb-s2-short-1/4").says("nand-512-t8").says("cannot share a field");
    refused("dvb-s3-*").says("no preset matches \"dvb-s3-*\"");
}
