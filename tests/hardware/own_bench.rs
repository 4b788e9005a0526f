//! `vectors` and `check`, with the bench that docs/own-bench.md prints.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::common::{Run, Scratch, read};

fn words(scratch: &Scratch, name: &str) -> Vec<String> {
    scratch.read(name).lines().filter(|line| !line.starts_with("//")).map(str::to_owned).collect()
}

/// A folder with 20 frames of six output beats in v/, and the expected words.
fn with_vectors() -> (Scratch, Vec<String>) {
    let scratch = Scratch::new();
    scratch.chasegen("vectors --n 63 --t 3 --frames 20 --out v").expect(0);
    let expected = words(&scratch, "v/expected.mem");
    assert_eq!(expected.len(), 120);
    (scratch, expected)
}

fn check(scratch: &Scratch, capture: impl AsRef<[u8]>) -> Run {
    scratch.pipe("check v/stimulus.mem - --json", capture)
}

#[test]
fn the_documented_bench_passes_under_icarus_and_fails_on_another_core() {
    let scratch = Scratch::new();
    let page = read("docs/own-bench.md");
    let bench = page.split_once("```verilog").unwrap().1.split_once("```").unwrap().0;
    scratch.write("bench.v", bench);

    for (parameters, fault, status) in
        [("--eta 4", "", 0), ("--eta 0 --llr-bits 1 --width 16 --bit-order lsb", "", 0), ("--eta 4", "--rmax 2", 1)]
    {
        scratch.chasegen(&format!("generate --n 63 --t 3 {parameters} {fault} --out core")).expect(0);
        scratch.chasegen(&format!("vectors --n 63 --t 3 {parameters} --frames 16 --out vectors")).expect(0);
        scratch.shell("iverilog -o bench bench.v core/rtl/*.v && timeout 200 vvp bench").expect(0);
        let report = scratch.chasegen("check vectors/stimulus.mem capture.mem --json").expect(status).json().remove(0);
        assert_eq!(report["frames"], 16);
        assert_eq!(words(&scratch, "capture.mem") == words(&scratch, "vectors/expected.mem"), status == 0);
    }
}

#[test]
fn words_are_as_the_ports_have_them() {
    let scratch = Scratch::new();
    // The codeword 0001011 with one error.
    scratch.pipe("vectors --n 7 --t 1 --width 4 --input - --out v", b"9 8 -1 -7 6 -5 -4\n").expect(0);
    assert_eq!(words(&scratch, "v/stimulus.mem"), ["0f9ff0809", "100fcfb06"]);
    assert_eq!(words(&scratch, "v/expected.mem"), ["1010101"]);

    scratch.write("message.mem", "101");
    let encoder = "check message.mem - --unit encoder --n 7 --t 1 --width 4";
    scratch.pipe(encoder, b"001 106").expect(0);
    scratch.pipe(encoder, b"001 107").expect(1);

    scratch.chasegen("vectors --n 31 --t 2 --unit encoder --out v").expect(0);
    scratch.chasegen("check v/stimulus.mem v/expected.mem").expect(0).prints("100 frames, 0 mismatches");
}

#[test]
fn the_generated_testbench_has_the_same_format() {
    let scratch = Scratch::core("--n 63 --t 3 --width 16");
    for unit in ["decoder", "encoder"] {
        let files = format!("tb/bch_{unit}_stimulus.hex tb/bch_{unit}_expected.hex");
        scratch.chasegen(&format!("check {files} --unit {unit} --config chasegen.toml")).expect(0);
    }
}

#[test]
fn the_first_difference_is_named() {
    let (scratch, expected) = with_vectors();
    let outcome = |edit: &dyn Fn(&mut Vec<String>)| -> Value {
        let mut capture = expected.clone();
        edit(&mut capture);
        let report = check(&scratch, capture.join("\r\n")).expect(1).json().remove(0);
        let first = &report["mismatch"];
        json!([report["mismatches"], first["frame"], first["beat"], first["line"], first["signal"]])
    };
    let flip = |word: &mut String, bit: u32| *word = format!("{:x}", u32::from_str_radix(word, 16).unwrap() ^ 1 << bit);

    assert_eq!(outcome(&|c| [8, 9, 50].iter().for_each(|&i| flip(&mut c[i], 0))), json!([2, 1, 2, 9, "m_axis_tdata"]));
    assert_eq!(outcome(&|c| flip(&mut c[119], 12)), json!([1, 19, 5, 120, "m_axis_tuser"]));
    assert_eq!(outcome(&|c| drop(c.remove(10))), json!([1, 1, 4, 11, "m_axis_tlast"]));
    assert_eq!(outcome(&|c| c.insert(11, c[10].clone())), json!([1, 1, 5, 12, "m_axis_tlast"]));
    assert_eq!(outcome(&|c| c.truncate(110)), json!([2, 18, 2, 110, "m_axis_tvalid"]));
    assert_eq!(outcome(&|c| c.push(c[0].clone())), json!([1, 20, 0, 121, "m_axis_tvalid"]));
    // The x is an unknown digit here, although the word now starts with 0x.
    let unknown = json!([1, 1, 0, 7, "the whole beat, which has unknown bits"]);
    assert_eq!(outcome(&|c| c[6].replace_range(1..2, "x")), unknown);
}

#[test]
fn a_frame_that_is_flagged_as_cut_short_is_accepted_and_no_other_difference() {
    let scratch = Scratch::new();
    // Four weak errors and then one strong one in the word of zeros, whose message is one beat.
    let frames = b"-1 9 9 -1 9 9 9 9 9 9 9 9 9 -2 -2\n-9 9 9 9 9 9 9 9 9 9 9 9 9 9 9\n";
    let flags = "--n 15 --t 3 --eta 4 --search first --trigger every-vertex --input - --out v";
    for (latency, status) in [("--latency 400", 0), ("", 1)] {
        scratch.pipe(&format!("vectors {flags} {latency}"), frames).expect(0);
        let expected = words(&scratch, "v/expected.mem");
        check(&scratch, expected.join("\n")).expect(0);
        check(&scratch, format!("1000b90\n{}", expected[1])).expect(status);
        // Failed without the flag, with other bits, not failed, and a frame that needs no search.
        for capture in ["1000390", "1000b80", "1040a00"].map(|word| format!("{word}\n{}", expected[1])) {
            check(&scratch, capture).expect(1);
        }
        check(&scratch, format!("{}\n1000b80", expected[0])).expect(1);
    }
}

#[test]
fn a_capture_reads_the_same_however_it_was_saved() {
    let (scratch, expected) = with_vectors();
    let each = |write: &dyn Fn(usize, &str) -> String| -> String {
        expected.iter().enumerate().map(|(index, word)| write(index, word)).collect()
    };
    let captures = [
        each(&|index, word| format!("@{index:x} {}// beat\r", word.to_uppercase())),
        each(&|_, word| format!("{:#x}, ", u32::from_str_radix(word, 16).unwrap())),
        each(&|_, word| format!("/* a *\n beat **/ {}_{}\u{a0}\n\n# next\n", &word[..1], &word[1..])),
        expected.join("\n") + "\nxxxxxxx\nxxxxxxx\n",
    ];
    for capture in captures {
        check(&scratch, &capture).expect(0);
        let wide: Vec<u8> = format!("\u{feff}{capture}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        check(&scratch, wide).expect(0);
    }
}

#[test]
fn bad_files_are_refused_with_their_place() {
    let (scratch, expected) = with_vectors();
    for (capture, complaint) in [
        ("// nothing".to_owned(), "is empty"),
        (format!("{}\ntdata", expected[0]), "line 2: \"tdata\" is no beat"),
        ("2000000".to_owned(), "25 bits"),
        (format!("@0 {} @2", expected[0]), "@1 comes next"),
        ("\n/* open".to_owned(), "line 2: this comment never ends"),
        ("0".repeat(5000), "far too long"),
        (expected.join("\n").replacen("00", "0x", 1), "lacks the 0x"),
    ] {
        check(&scratch, capture).expect(2).says(complaint);
    }

    scratch.write("cut.mem", words(&scratch, "v/stimulus.mem")[..11].join("\n"));
    scratch.chasegen("check cut.mem v/expected.mem").expect(2).says("--config");
    let cut = scratch.chasegen("check cut.mem v/expected.mem --n 63 --t 3");
    cut.expect(2).says("line 11: the file ends after beat 2 of frame 1");
    scratch.chasegen("check v/stimulus.mem v/expected.mem --n 63 --t 2").expect(1).says("another core");
    let scaled = scratch.chasegen("check v/stimulus.mem v/expected.mem --n 63 --t 3 --amplitude 9").expect(0);
    assert!(!scaled.stderr.contains("another core"), "{}", scaled.stderr);
}

#[test]
fn only_untouched_vectors_are_replaced() {
    let (scratch, expected) = with_vectors();
    let again = "vectors --n 63 --t 3 --out v";
    scratch.pipe(&format!("{again} --input -"), b"1 2 3").expect(2);
    assert_eq!(words(&scratch, "v/expected.mem"), expected);
    scratch.chasegen(&format!("{again}/sizes.vh")).expect(2).says("is not a folder");
    scratch.chasegen(&format!("{again} --seed 2")).expect(0);

    let replaced = words(&scratch, "v/expected.mem");
    let edited = scratch.read("v/sizes.vh") + "// mine\n";
    scratch.write("v/sizes.vh", &edited);
    scratch.chasegen(again).expect(2).says("sizes.vh exists");
    assert_eq!(scratch.read("v/sizes.vh"), edited);
    assert_eq!(words(&scratch, "v/expected.mem"), replaced);
}

#[test]
fn arbitrary_bytes_neither_pass_nor_crash() {
    let (scratch, _) = with_vectors();
    let captures = prop_oneof![any::<Vec<u8>>(), "[01fxz@/*#_ \r\n]{0,60}".prop_map(String::into_bytes)];
    proptest!(ProptestConfig { failure_persistence: None, ..ProptestConfig::with_cases(60) }, |(capture in captures)| {
        prop_assert!([1, 2].contains(&check(&scratch, capture).status));
    });
}
