//! Both cores as an outside client sees them: cocotbext-axi's sources and sinks, under Icarus.

use std::fs;

use serde_json::Value;

use crate::common::{chasegen, root, run, tool};

const FRAMES: usize = 40;

/// Runs the link with so much noise that hard, soft and failed frames occur, and holds each against `encode` and `decode`.
fn cross(n: usize, k: usize, width: usize, flags: &str, sigma: f64) {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    run(&mut chasegen(&format!("generate --n {n} --k {k} --width {width} {flags} --out core"), folder), b"").expect(0);
    let mut python = tool("python", "", folder);
    python.arg(root().join("tests/python/link.py")).arg("core");
    run(python.args([n, k, width, FRAMES].map(|number| number.to_string())).arg(sigma.to_string()), b"").expect(0);

    let text = fs::read_to_string(folder.join("frames.json")).unwrap();
    let frames: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let software = |command: &str, key: &str| {
        let line = |frame: &Value| frame[key].to_string().replace(['"', '[', ']'], "") + "\n";
        let input: String = frames.iter().map(line).collect();
        run(&mut chasegen(&format!("{command} --config core/chasegen.toml --json"), folder), input.as_bytes())
            .expect(0)
            .json()
    };
    let (codewords, answers) = (software("encode", "message"), software("decode --backend reference", "llrs"));
    assert_eq!([frames.len(), codewords.len(), answers.len()], [FRAMES; 3]);

    let mut delivered = [0; 4];
    for ((frame, codeword), answer) in frames.iter().zip(codewords).zip(&answers) {
        let status = ["clean", "hard", "soft", "failed"].iter().position(|&name| answer["status"] == name).unwrap();
        assert_eq!(frame["codeword"], codeword["bits"]);
        assert_eq!(frame["decoded"], answer["bits"]);
        assert_eq!(frame["tuser"], answer["flips"].as_array().unwrap().len() << 8 | status);
        delivered[status] += usize::from(frame["decoded"] == frame["message"]);
    }
    assert!(delivered[1] >= 5 && delivered[2] >= 5, "too few hard or soft frames were put right: {delivered:?}");
    assert!(answers.iter().any(|answer| answer["status"] == "failed"), "no frame failed");
}

#[test]
fn frames_cross_the_default_core() {
    cross(255, 191, 8, "", 0.54);
}

#[test]
fn frames_cross_a_wide_extended_core_with_the_scan_engine() {
    cross(100, 71, 16, "--extended --engine scan --eta 5", 0.58);
}
