//! Users' files: the same numbers give the same answers however they were saved, and a bad file names its fault.

mod binary;
mod captures;
mod identify;
mod layouts;
mod packed;
mod properties;
mod streams;
mod text;
mod warnings;

use crate::common::{self, Run, Scratch};

const DECODE: &str = "decode --n 15 --t 3";
const CODEWORD: &str = "010011011100001";

/// The QR format word with four errors, three of them weak, and then as it was sent.
const LLRS: [[i8; 15]; 2] = [
    [-1, 2, -1, 20, -20, -20, 20, -20, -20, -20, 20, -9, 20, 20, -20],
    [20, -20, 20, 20, -20, -20, 20, -20, -20, -20, 20, 20, 20, 20, -20],
];
const MESSAGES: &str = "01001\n01001\n";

fn text(number: impl Fn(i8) -> String, separator: &str, line_end: &str) -> String {
    LLRS.iter().map(|frame| frame.map(&number).join(separator) + line_end).collect()
}

fn plain(separator: &str, line_end: &str) -> String {
    text(|llr| llr.to_string(), separator, line_end)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn raw<const SIZE: usize>(bytes: impl Fn(i8) -> [u8; SIZE]) -> Vec<u8> {
    LLRS.as_flattened().iter().flat_map(|&llr| bytes(llr)).collect()
}

/// Holds a run of `decode` to the answers for [`LLRS`], flips included.
#[track_caller]
fn decodes(flags: &str, file: impl AsRef<[u8]>) -> Run {
    let run = Scratch::new().pipe(&format!("{DECODE} --json {flags}"), &file);
    let answers: Vec<_> = run.json().iter().map(|line| serde_json::json!([line["flips"], line["bits"]])).collect();
    let wanted = serde_json::json!([[[0, 1, 2, 11], "01001"], [[], "01001"]]);
    assert_eq!(serde_json::json!(answers), wanted, "{}\n{}", String::from_utf8_lossy(file.as_ref()), run.stderr);
    run.expect(0)
}

#[track_caller]
fn refuses(flags: &str, file: impl AsRef<[u8]>) -> Run {
    Scratch::new().pipe(&format!("{DECODE} {flags}"), file).expect(2)
}

#[track_caller]
fn has_no_warning(run: Run) -> Run {
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    run.expect(0)
}

fn bytes_of(scratch: &Scratch, name: &str) -> Vec<u8> {
    std::fs::read(scratch.path().join(name)).unwrap()
}

/// Runs a shell in which `chasegen` is the program under test.
fn shell(scratch: &Scratch, line: &str) -> Run {
    let program = shlex::try_quote(env!("CARGO_BIN_EXE_chasegen")).unwrap();
    scratch.shell(&format!("chasegen() {{ {program} \"$@\"; }}\n{line}"))
}

/// Runs Python, in which `a` is [`LLRS`].
fn numpy(scratch: &Scratch, code: &str) -> Run {
    scratch.write("script.py", format!("import numpy as np\na = np.array({LLRS:?})\n{code}"));
    scratch.shell("python script.py").expect(0)
}
