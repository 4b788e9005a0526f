//! What users read, word for word. `INSTA_UPDATE=always` accepts a change into tests/snapshots.

use crate::common::Scratch;

fn folder() -> Scratch {
    let scratch = Scratch::new();
    for (name, line) in [
        ("frame.txt", "-14 -3 -12 -16 1 2 6 13 11 15 4 -10 -17 -9 12"),
        ("message.txt", "1011001"),
        ("codeword.txt", "101100100011110"),
        ("short.txt", "1 2 3"),
        ("letter.txt", "1 2 x 4 5 6 7 8 9 1 2 3 4 5 6"),
        ("typo.toml", "n = 15\ntt = 2"),
        ("later.toml", "version = 9\nn = 15\nt = 2"),
    ] {
        scratch.write(name, format!("{line}\n"));
    }
    scratch
}

/// Each command with its output, and then its standard error. All must end with this status.
#[track_caller]
fn session(scratch: &Scratch, status: i32, commands: &[&str]) -> String {
    let transcript = |arguments: &&str| {
        let run = scratch.chasegen(arguments).expect(status);
        format!("$ chasegen {arguments}\n{}{}", run.stdout, run.stderr)
    };
    commands.iter().map(transcript).collect::<Vec<_>>().join("\n")
}

#[test]
fn bad_codes() {
    let commands = [
        "generate --out core --n 255",
        "generate --out core --n 255 --k 190",
        "generate --out core --n 64 --k 30",
        "generate --out core --n 18 --k 6",
        "generate --out core --n 32 --k 21",
        "generate --out core --n 23 --k 12 --t 3",
        "generate --out core --n 31 --k 30",
        "generate --out core --n 15 --t 8",
        "generate --out core --n 255 --t 8 --poly 0x11b",
        "generate --out core --preset nand-512-t9",
        "generate --out core --config typo.toml",
        "generate --out core --config later.toml",
    ];
    insta::assert_snapshot!(session(&folder(), 2, &commands));
}

#[test]
fn bad_decoders() {
    let commands = [
        "generate --out core --n 255 --t 8 --eta 30",
        "generate --out core --n 255 --t 8 --width 12",
        "generate --out core --n 255 --t 8 --engine parallel",
        "generate --out core --n 255 --t 8 --name 9lives",
        "generate --out core --n 255 --t 8 --llr-bits 1 --eta 4",
        "generate --out core --n 255 --t 8 --search first --engine horner",
        "generate --out core --n 255 --t 8 --witnesses 16",
    ];
    insta::assert_snapshot!(session(&folder(), 2, &commands));
}

#[test]
fn bad_files() {
    let commands = [
        "decode --n 15 --t 2 short.txt",
        "decode --n 15 --t 2 letter.txt",
        "decode --n 15 --t 2 frame.txt --out frame.txt",
        "encode --n 15 --t 2 codeword.txt",
        "verify .",
    ];
    insta::assert_snapshot!(session(&folder(), 2, &commands));
}

#[test]
fn files_in_the_way() {
    let scratch = Scratch::core("--n 15 --t 2");
    scratch.write("rtl/bch_decoder.v", "// edited");
    scratch.shell("mkdir mine && echo mine > mine/README.md").expect(0);
    let commands = ["generate --n 15 --t 2 --out .", "generate --n 15 --t 2 --out mine"];
    insta::assert_snapshot!(session(&scratch, 2, &commands));
}

#[test]
fn reports_on_frames() {
    let commands = [
        "encode --n 15 --t 2 message.txt",
        "decode --n 15 --t 2 codeword.txt",
        "decode --n 15 --t 2 --json frame.txt",
        "decode --n 15 --t 2 --eta 4 --trace frame.txt",
        "list --n 15 --t 2 --radius 3 frame.txt",
    ];
    insta::assert_snapshot!(session(&folder(), 0, &commands));
}

#[test]
fn reports_on_a_bench() {
    let scratch = folder();
    let commands = ["vectors --n 15 --t 2 --input frame.txt --out v", "check v/stimulus.mem v/expected.mem"];
    let passed = session(&scratch, 0, &commands);
    scratch.shell("echo 1030200 > wrong.mem").expect(0);
    insta::assert_snapshot!(passed + "\n" + &session(&scratch, 1, &["check v/stimulus.mem wrong.mem"]));
}

#[test]
fn presets() {
    insta::assert_snapshot!(session(&folder(), 0, &["presets"]));
}

/// Without what `simulate` says on standard error, which may depend on the processor.
#[test]
fn reports_on_error_rates() {
    let scratch = folder();
    let simulate = "simulate --n 63 --t 3 --eta 4 --ebn0 4 --max-frames 1000";
    let simulated = scratch.chasegen(simulate).expect(0).stdout;
    let predicted = session(&scratch, 0, &["predict --n 255 --t 8 --ebn0 5,6"]);
    insta::assert_snapshot!(format!("{predicted}\n$ chasegen {simulate}\n{simulated}"));
}

#[test]
fn info() {
    insta::assert_snapshot!(session(&folder(), 0, &["info --n 255 --t 8"]));
}
