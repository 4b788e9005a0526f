//! The presets, against the codes and codewords of the real standards.

mod common;

use common::{Scratch, in_parallel};

struct Standard {
    name: &'static str,
    n: usize,
    k: usize,
    generator: &'static str,
    codeword: Option<String>,
}

fn standards() -> Vec<Standard> {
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
    let listed = scratch.chasegen("presets --json").expect(0).json();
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
fn every_preset_passes_lint() {
    in_parallel(&standards(), |standard| {
        let scratch = Scratch::core(&format!("--preset {}", standard.name));
        for top in ["bch_decoder", "bch_encoder"] {
            let run = scratch.shell(&format!("verilator --lint-only -Wall --top-module {top} -f files.f")).expect(0);
            assert_eq!(run.stderr, "", "{}", standard.name);
        }
    });
}

#[test]
fn one_preset_of_each_family_passes_verify() {
    let presets = [
        "nand-1024-t60",
        "dvb-s2-normal-1/2",
        "dvb-s2x-medium-1/5",
        "dvb-t-tps",
        "ofec",
        "g975-i3-outer",
        "pocsag",
        "p25-nid",
        "cospas-sgb",
        "qr-format",
        "hdmi-header",
    ];
    in_parallel(&presets, |name| {
        let report =
            &Scratch::new().chasegen(&format!("verify --preset {name} --frames 12 --json")).expect(0).json()[0];
        assert!(report["frames"].as_u64() >= Some(12), "{name}");
    });
}

#[test]
fn the_verilog_recovers_real_words_beyond_t() {
    for (name, t) in [("pocsag", 2), ("cospas-sgb", 6), ("nand-512-t8", 8), ("dvb-s2-short-1/2", 12)] {
        let Standard { n, k, codeword, .. } = standards().into_iter().find(|standard| standard.name == name).unwrap();
        let word = codeword.unwrap();
        let mut llrs: Vec<i32> = word.chars().map(|bit| if bit == '1' { -20 } else { 20 }).collect();
        let errors: Vec<usize> = (0..t + 2).map(|error| 1 + error * (n / (t + 2))).collect();
        for (index, &position) in errors.iter().enumerate() {
            llrs[position] /= if index < 3 { -10 } else { -2 };
        }
        let text: String = llrs.iter().map(|llr| format!("{llr} ")).collect();
        let decode = |flags: &str| {
            Scratch::new().pipe(&format!("decode --preset {name} --json {flags}"), &text).expect(0).json().remove(0)
        };
        let soft = decode("--backend rtl");
        assert_eq!([&soft["status"], &soft["bits"]], ["soft", &word[..k]], "{name}");
        assert_eq!(soft["flips"], serde_json::json!(errors));
        assert_ne!(decode("--backend model --eta 0")["bits"], word[..k], "{name}");
    }
}
