//! Defaults, limits, and flags over a file.

mod common;

use chasegen_model::{Params, Settings};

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
        ("--n 15 --t 1 --trigger quorum", "--witnesses 15 --quorum 1 --search always"),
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
        (fixed, "--eta 20", "--n 255 --t 8 --latency 2048 --eta 20 --rmax 8"),
        (fixed, "--t 1", "--n 255 --t 1 --latency 2048 --trigger quorum --search first"),
        (fixed, "--k 247", "--n 255 --t 1 --latency 2048 --trigger quorum --search first"),
    ] {
        let file = Settings::from_toml(&common::params(file).to_toml()).unwrap();
        assert_eq!(common::settings(flags).over(file).resolve().unwrap().flags(), resolved(same), "{flags}");
    }
}
