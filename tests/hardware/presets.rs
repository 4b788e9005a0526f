//! The presets' Verilog.

use crate::{
    common::{Scratch, in_parallel, row},
    standards::{Standard, standards},
};

#[test]
#[ignore = "`make test-long` runs it"]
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
#[ignore = "`make test-long` runs it"]
fn one_preset_of_each_short_family_passes_verify() {
    verify(&["dvb-t-tps", "ofec", "pocsag", "p25-nid", "cospas-sgb", "qr-format", "hdmi-header"]);
}

#[test]
#[ignore = "`make test-long` runs it"]
fn one_preset_of_each_long_family_passes_verify() {
    verify(&["nand-1024-t60", "dvb-s2-normal-1/2", "dvb-s2x-medium-1/5", "g975-i3-outer"]);
}

fn verify(presets: &[&str]) {
    in_parallel(presets, |name| {
        let report = row(&format!("verify --preset {name} --frames 12"));
        assert!(report["frames"].as_u64() >= Some(12), "{name}");
    });
}

#[test]
#[ignore = "`make test-long` runs it"]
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
