//! The library as C, C++ and SystemVerilog use it.

use std::{
    env, fs,
    path::Path,
    process::{Command, Output},
};

use chasegen_hdlgen::Overwrite;
use chasegen_model::Params;
use tempfile::TempDir;

/// A user's folder, with the libraries that cargo built beside this test, and the files that ship with them.
fn installed() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let built = env::current_exe().unwrap();
    let libraries = [".a", env::consts::DLL_SUFFIX].map(|end| built.with_file_name(format!("libchasegen_capi{end}")));
    let sources = ["include", "examples", "tests"].map(|name| Path::new(env!("CARGO_MANIFEST_DIR")).join(name));
    assert!(Command::new("cp").arg("-R").args(libraries).args(sources).arg(folder.path()).status().unwrap().success());
    folder
}

fn shell(folder: &TempDir, script: &str) -> (bool, String) {
    let Output { status, stdout, stderr } =
        Command::new("sh").args(["-c", script]).current_dir(folder).output().unwrap();
    (status.success(), String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned())
}

#[track_caller]
fn succeed(folder: &TempDir, script: &str) -> String {
    let (passed, text) = shell(folder, script);
    assert!(passed, "{script}\n{text}");
    text
}

fn generate(folder: &TempDir, toml: &str) {
    let params = Params::from_toml(toml).unwrap();
    chasegen_hdlgen::write(&params, &folder.path().join("core"), Overwrite::Edited).unwrap();
}

const STRICT: &str = "-Wall -Wextra -Wpedantic -Werror -Iinclude";

#[test]
fn bad_arguments_give_codes_in_c_and_in_cpp() {
    let folder = installed();
    let wide: Vec<u8> = "\u{feff}n = 7\r\nt = 1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (name, bytes) in [("utf-16.toml", wide), ("zeros.toml", vec![0; 9]), ("long.toml", vec![b' '; 1 << 21])] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    for compiler in ["gcc -std=c99", "g++ -x c++"] {
        succeed(&folder, &format!("{compiler} {STRICT} tests/arguments.c -L. -lchasegen_capi -Wl,-rpath,. && ./a.out"));
    }
}

#[test]
fn the_c_example_decodes_as_far_as_the_decoder_reaches() {
    let folder = installed();
    generate(&folder, "n = 255\nt = 8\nrmax = 3");
    succeed(&folder, &format!("gcc -std=c99 {STRICT} examples/decode.c libchasegen_capi.a -lpthread -ldl -lm"));
    let text = succeed(&folder, "./a.out core/chasegen.toml");
    assert!(text.starts_with("0 errors: clean, 0 flips, right\n"), "{text}");
    let ending = "8 errors: hard, 8 flips, right\n9 errors: soft, 9 flips, right\n\
                  10 errors: soft, 10 flips, right\n11 errors: failed, 0 flips, wrong\n";
    assert!(text.ends_with(ending), "{text}");
}

#[test]
fn the_dpi_scoreboard_passes_a_decoder_and_stops_a_different_one() {
    let folder = installed();
    generate(&folder, "n = 127\nt = 6\neta = 4\nwidth = 4\nname = 'fec'");
    let text = succeed(&folder, "make -f examples/dpi/Makefile LIBRARY=libchasegen_capi.a");
    let verdict = text.lines().find(|line| line.starts_with("PASS: 200 frames")).expect(&text);
    assert!(!verdict.contains(" 0 "), "every status should occur: {verdict}");

    // A model whose searches would be cut short does not insist on it.
    succeed(&folder, "(cat core/chasegen.toml; echo max-cycles = 9) > cut.toml; obj_dir/Vbench +config=cut.toml");

    // To a model that looks less far, or packs its bits otherwise, the same Verilog is wrong.
    for (change, complaint) in [("s/rmax = 4/rmax = 2/", "expected"), ("s/msb/lsb/", "frame 0: m_axis_tdata")] {
        let script = format!("sed '{change}' core/chasegen.toml > other.toml; obj_dir/Vbench +config=other.toml");
        let (passed, text) = shell(&folder, &script);
        assert!(!passed && text.contains(complaint), "{text}");
    }
}
