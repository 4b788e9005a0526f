//! `chasegen encode` against the galois and bchlib packages, by the rules of docs/interop.md.

use serde_json::Value;

use crate::common::{Scratch, read, root, row, run, tool};

fn ask(package: &str) -> Vec<Value> {
    let mut python = tool("python", &format!("tests/python/encoders.py {package}"), &root());
    // For so few frames, compiling takes far longer than it saves.
    run(python.env("NUMBA_DISABLE_JIT", "1"), b"").expect(0).json()
}

/// The page's polynomial for a field size and a tool, where that is not chasegen's.
fn documented_poly(m: &Value, tool: &str) -> Option<String> {
    let page = read("docs/interop.md");
    let row =
        |start: &str| page.lines().find(|line| line.starts_with(start)).map(|line| line.split('|').map(str::trim));
    let column = row("| m |").unwrap().position(|heading| heading.contains(tool)).unwrap();
    let cell = row(&format!("| {m} |"))?.nth(column).unwrap();
    cell.starts_with("0x").then(|| cell.to_owned())
}

fn poly_flag(m: &Value, tool: &str) -> String {
    documented_poly(m, tool).map_or(String::new(), |poly| format!("--poly {poly}"))
}

/// Whether chasegen makes the same codewords from their messages.
fn encodes_alike(code: &Value, flags: &str) -> bool {
    let words: Vec<&str> = code["codewords"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect();
    let k = code["k"].as_u64().unwrap() as usize;
    let messages: String = words.iter().map(|word| format!("{}\n", &word[..k])).collect();
    let arguments = format!("encode --n {} --t {} --m {} {flags}", words[0].len(), code["t"], code["m"]);
    Scratch::new().pipe(&arguments, messages).expect(0).stdout.lines().eq(words)
}

#[test]
fn galois_agrees_with_the_documented_polynomials() {
    let (codes, fields): (Vec<_>, Vec<_>) = ask("galois").into_iter().partition(|line| line["poly"].is_null());
    assert_eq!((codes.len(), fields.len()), (8, 14));
    for code in &codes {
        let flag = poly_flag(&code["m"], "galois");
        assert!(encodes_alike(code, &flag), "{code}");
        assert!(flag.is_empty() || !encodes_alike(code, ""), "the page asks for a needless --poly: {code}");
    }
    for field in &fields {
        let (m, flag) = (&field["m"], poly_flag(&field["m"], "galois"));
        let arguments = format!("info --n {} --t 1 {flag}", (1 << m.as_u64().unwrap()) - 1);
        assert_eq!(row(&arguments)["poly"], field["poly"]);
    }
}

#[test]
fn bchlib_agrees_plain_swapped_and_masked() {
    let codes = ask("bchlib");
    assert_eq!(codes.len(), 14);
    for code in &codes {
        assert!(encodes_alike(code, &poly_flag(&code["m"], "Linux")), "m = {}, t = {}", code["m"], code["t"]);
    }
}
