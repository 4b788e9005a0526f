//! The presets, against the codes and codewords of the real standards.

use crate::common::Scratch;

pub struct Standard {
    pub name: &'static str,
    pub n: usize,
    pub k: usize,
    generator: &'static str,
    pub codeword: Option<String>,
}

pub fn standards() -> Vec<Standard> {
    let standard = |line: &'static str| {
        let words: Vec<&str> = line.split(' ').collect();
        let n = words[1].parse().unwrap();
        let bits = |hex: &&str| hex.chars().map(|digit| format!("{:04b}", digit.to_digit(16).unwrap())).collect();
        let codeword = words.get(4).map(bits).map(|bits: String| bits[..n].to_owned());
        Standard { name: words[0], n, k: words[2].parse().unwrap(), generator: words[3], codeword }
    };
    include_str!("data/standards.txt").lines().filter(|line| !line.starts_with('#')).map(standard).collect()
}

#[test]
fn presets_have_the_standards_generators_and_codewords() {
    let scratch = Scratch::new();
    let listed = scratch.rows("presets");
    assert_eq!(listed.len(), standards().len());
    for (preset, Standard { name, n, k, generator, codeword }) in listed.iter().zip(standards()) {
        assert_eq!([&preset["name"], &preset["generator"]], [name, generator]);
        assert_eq!([&preset["n"], &preset["k"]], [n, k], "{name}");
        if let Some(word) = codeword {
            assert_eq!(scratch.pipe(&format!("encode --preset {name}"), &word[..k]).expect(0).stdout.trim(), word);
        }
    }
}

/// Linux stores a sector so that inverting all its bits gives a plain codeword.
#[test]
fn the_erased_mask_gives_the_sectors_that_linux_stores() {
    let sectors = standards().into_iter().filter(|standard| standard.name.starts_with("nand-512"));
    for Standard { name, k, codeword, .. } in sectors {
        let stored: String = codeword.unwrap().chars().map(|bit| if bit == '1' { '0' } else { '1' }).collect();
        let run = Scratch::new().pipe(&format!("encode --preset {name} --parity-mask erased"), &stored[..k]);
        assert_eq!(run.expect(0).stdout.trim(), stored);
    }
}

#[test]
fn a_size_that_two_codes_share_gets_a_note() {
    Scratch::new().pipe("decode --n 128 --k 120", "9 ".repeat(128)).expect(0).says("--extended gives them too");
}

#[test]
fn a_caveat_is_shown_where_its_preset_is_used() {
    let scratch = Scratch::new();
    assert!(scratch.chasegen("presets").stdout.contains("0x5412"));
    scratch.chasegen("generate --preset qr-format --out .").expect(0).says("0x5412");
    assert!(scratch.read("README.md").contains("0x5412"));
}

#[test]
fn no_advice_leads_to_another_code_in_silence() {
    let scratch = Scratch::new();
    assert!(!scratch.chasegen("info --preset hdmi-header").expect(0).stdout.contains("--extended"));
    assert!(scratch.chasegen("info --n 32 --t 1").stdout.contains("--extended gives a different code"));
    scratch.chasegen("info --n 26 --k 16").expect(0).says("RDS");
}
