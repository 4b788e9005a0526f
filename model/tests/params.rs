//! Defaults, limits, and flags over a file.

use chasegen_model::{Params, Preset, Settings};

use crate::common;

fn resolved(flags: &str) -> String {
    common::params(flags).flags()
}

#[test]
fn defaults_follow_from_what_is_given() {
    for (flags, expected) in [
        ("--n 255 --t 8", "--trigger discrepancy --search on-failure --emit message --width 8 --engine horner --bit"),
        ("--n 255 --t 8 --latency 2048", "--trigger quorum --witnesses 16 --quorum 2 --search first"),
        ("--n 255 --t 8 --latency 2048", "--engine scan --latency 2048"),
        ("--n 255 --t 8 --latency 2048 --engine horner", "--trigger discrepancy --search on-failure"),
        ("--n 255 --t 8 --latency 2048 --trigger every-vertex", "--trigger every-vertex --search first"),
        ("--preset ofec --latency 2048", "discrepancy --search always --emit message --width 8 --engine horner"),
        ("--n 255 --t 8 --search first", "discrepancy --search first --emit message --width 8 --engine scan"),
        ("--n 63 --t 3 --accept 16", "--trigger quorum --witnesses 16 --quorum 2 --search first --accept 16 --emit"),
        ("--n 15 --t 1 --trigger quorum", "--witnesses 15 --quorum 1 --search always"),
        ("--n 255 --t 8 --latency 2048 --max-cost 40", "--quorum 2 --search on-failure --max-cost 40"),
        ("--preset ofec --engine parallel --width 264", "--trigger every-vertex --search always"),
        ("--preset ccsds-tc", "--n 63 --t 1 --m 6 --poly 0x43 --parities 1 --parity-mask 0x7f --eta"),
        ("--preset ccsds-tc --parity-mask 0", "--parities 1 --eta"),
        ("--preset nand-512-t8 --parity-mask erased", "--parity-mask erased"),
        ("--n 32 --extended --generator 0o3551", "--n 32 --t 2 --m 5 --poly 0x25 --extended --eta"),
        ("--n 31 --generator 1207", "--t 2 --m 5 --poly 0x29"),
    ] {
        assert!(resolved(flags).contains(expected), "{flags} gives {}", resolved(flags));
        let params = common::params(flags);
        assert_eq!(Params::from_toml(&params.to_toml()).unwrap(), params);
    }
}

#[test]
fn refusals_name_what_would_work() {
    for (flags, expected) in [
        ("--n 255 --t 8 --trigger quorum --engine horner", "--engine scan"),
        ("--n 255 --t 8 --search first --engine horner", "--engine scan"),
        ("--n 255 --t 8 --witnesses 16", "--trigger quorum"),
        ("--n 255 --t 8 --trigger quorum --witnesses 7", "from 8 to 64"),
        ("--n 31 --t 2 --trigger quorum --witnesses 32", "from 8 to 31"),
        ("--n 255 --t 8 --trigger quorum --quorum 9", "quorum = 8"),
        ("--n 255 --t 8 --trigger quorum --quorum 0", "every-vertex"),
        ("--n 255 --t 8 --latency 0", "1 to 2^20"),
        ("--n 255 --t 8 --latency 1048577", "1048576"),
        ("--n 255 --t 8 --latency 2048 --max-cycles 9", "leave max-cycles out"),
        ("--n 255 --t 8 --search first --max-cost 9", "--search on-failure"),
        ("--n 255 --t 8 --search always --accept 9", "leave one of the two out"),
        ("--n 255 --t 8 --engine horner --accept 9", "leave one of the two out"),
        ("--n 255 --t 8 --max-cost 9 --accept 9", "leave one of the two out"),
        ("--n 255 --t 8 --amplitude 1001", "0.01 to 1000"),
        ("--n 255 --t 8 --reads 4", "--eta 0"),
        ("--n 255 --t 8 --llr-bits 3 --reads 7", "--llr-bits 4"),
        ("--n 255 --t 8 --reads 255", "253"),
        ("--n 255 --t 3 --engine parallel", "--engine scan or horner, or at most --t 2"),
        ("--n 1024 --t 2 --engine parallel", "--m 10"),
        ("--n 255 --t 2 --engine parallel --eta 9", "--eta 8"),
        ("--n 255 --t 2 --engine parallel --trigger discrepancy", "--trigger every-vertex"),
        ("--n 255 --t 2 --engine parallel --search first", "--engine scan"),
        ("--n 255 --t 2 --engine parallel --latency 99", "leave latency out"),
        ("--n 255 --t 2 --engine parallel --max-cycles 99", "leave max-cycles out"),
        ("--n 255 --t 2 --engine parallel --width 520", "the nearest is 512"),
        ("--n 255 --t 2 --width 72", "--engine parallel"),
        ("--n 64 --t 2 --extended --parities 1", "only one"),
        ("--n 63 --t 2 --parities 3", "not 0, 1 or 2"),
        ("--n 5 --t 1 --parities 2", "n = 6"),
        ("--n 63 --t 1 --parity-mask 0x7f", "n - k = 6 bits"),
        ("--n 63 --t 1 --parity-mask ones", "`erased`"),
        ("--n 31 --generator 0x76b", "not that of a narrow-sense BCH code"),
        ("--n 31 --generator 0", "not that of a narrow-sense BCH code"),
        ("--n 31 --generator 0x769 --t 3", "leave those out"),
        ("--n 32 --generator 0x769", "from 11 to 31, or one more with --extended"),
        ("--n 31 --generator 3551", "write 0o3551"),
        ("--n 4224 --k 4112", "--m 14"),
        ("--n 63 --k 56", "--extended or --parities 1 or --m 7: each gives this n and k, but they are different codes"),
        ("--n 31 --k 21 --poly 1207", "1207 (0x4b7) is the generator for --poly 0x29 --t 2"),
        ("--n 31 --k 21 --poly 0x401", "leave poly out to use 0x25"),
    ] {
        let error = common::settings(flags).resolve().unwrap_err().to_string();
        assert!(error.contains(expected), "{flags}: {error}");
    }
}

#[test]
fn a_resolved_file_yields_to_flags_that_rule_it_out() {
    let (plain, fixed) = ("--n 255 --t 8 --max-cycles 99", "--n 255 --t 8 --latency 2048");
    for (file, flags, same) in [
        (plain, "--trigger quorum", "--n 255 --t 8 --max-cycles 99 --trigger quorum"),
        (plain, "--search first", "--n 255 --t 8 --max-cycles 99 --search first"),
        (plain, "--latency 4096", "--n 255 --t 8 --latency 4096 --engine horner"),
        (fixed, "--engine horner", "--n 255 --t 8 --latency 2048 --engine horner"),
        (fixed, "--trigger every-vertex", "--n 255 --t 8 --latency 2048 --trigger every-vertex"),
        (fixed, "--max-cycles 9", "--n 255 --t 8 --trigger quorum --search first --max-cycles 9"),
        (fixed, "--max-cost 9", "--n 255 --t 8 --latency 2048 --max-cost 9"),
        ("--n 63 --t 3 --max-cost 9", "--accept 5", "--n 63 --t 3 --trigger discrepancy --accept 5"),
        ("--n 63 --t 3 --accept 5", "--engine horner", "--n 63 --t 3"),
        ("--n 63 --t 3 --accept 5", "--max-cost 9", "--n 63 --t 3 --trigger quorum --max-cost 9"),
        ("--n 63 --t 3 --reads 7 --amplitude 9", "--llr-bits 3", "--n 63 --t 3 --llr-bits 3 --amplitude 9"),
        (fixed, "--t 2 --engine parallel", "--n 255 --t 2 --engine parallel"),
        (
            fixed,
            "--generator 0x14eab --n 126",
            "--n 126 --t 2 --poly 0x89 --parities 2 --latency 2048 --trigger quorum --search first",
        ),
        ("--preset ofec --engine parallel", "--latency 999", "--preset ofec --trigger every-vertex --latency 999"),
        ("--n 63 --t 2 --parities 1", "--extended", "--n 63 --t 2 --extended"),
        (fixed, "--eta 0", "--n 255 --t 8 --latency 2048 --eta 0 --witnesses 16"),
        (fixed, "--eta 20", "--n 255 --t 8 --latency 2048 --eta 20 --rmax 8"),
        (fixed, "--t 1", "--n 255 --t 1 --latency 2048 --trigger quorum --search first"),
        (fixed, "--k 247", "--n 255 --t 1 --latency 2048 --trigger quorum --search first"),
    ] {
        let file = Settings::from_toml(&common::params(file).to_toml()).unwrap();
        assert_eq!(common::settings(flags).over(file).resolve().unwrap().flags(), resolved(same), "{flags}");
    }
}

#[test]
fn a_flag_changes_one_part_of_a_files_generator() {
    let settings = common::settings("--t 3").over(common::settings("--n 31 --generator 1207"));
    assert_eq!(settings.resolve().unwrap(), common::params("--n 31 --t 3 --poly 0x29"));
}

#[test]
fn a_generator_names_its_code() {
    let presets = Preset::all().iter().map(|preset| format!("--preset {} --parity-mask 0", preset.name));
    for flags in presets.chain(["--n 65535 --t 128 --poly 0x1100b --parities 2".to_owned()]) {
        let params = common::params(&flags);
        let (code, mut settings) = (params.code(), Settings::default());
        (settings.n, settings.extended) = (Some(code.n()), Some(code.extended()));
        settings.generator = Some(code.generator_hex());
        assert_eq!(settings.resolve().unwrap(), params, "{flags}");
    }
}

#[test]
fn the_erased_mask_makes_all_ones_a_codeword() {
    for flags in ["--preset nand-512-t4", "--n 100 --t 3 --extended", "--n 101 --t 3 --parities 2"] {
        let params = common::params(&format!("{flags} --parity-mask erased"));
        let code = params.code();
        assert_eq!(code.encode(&vec![true; code.k()]), vec![true; code.n()], "{flags}");
    }
}

#[test]
fn a_note_names_the_other_code_of_the_same_size() {
    assert!(common::settings("--n 128 --k 120").notes()[0].contains("--extended"));
    for flags in ["--n 128 --k 120 --extended", "--n 128 --k 120 --m 8", "--n 255 --k 191", "--n 0 --k 9"] {
        assert_eq!(common::settings(flags).notes(), [""; 0], "{flags}");
    }
}
