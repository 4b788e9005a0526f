//! Parameters, `info`, and what `generate` does to a folder.

use serde_json::json;

use crate::common::{SHIPPED, Scratch, root, run, tool};

#[test]
fn info_resolves_the_defaults() {
    let info = Scratch::new().row("info --n 255 --k 191");
    let wanted = json!({
        "t": 8, "m": 8, "poly": "0x11d", "generator": "0x16ce707e26b6f9977", "eta": 8, "rmax": 8, "llr_bits": 6,
        "search": "on-failure", "tree_vertices": 256, "clocks_per_frame": 32, "notes": [],
    });
    for (key, value) in wanted.as_object().unwrap() {
        assert_eq!(&info[key], value, "{key}");
    }
}

#[test]
fn info_says_what_is_free_and_what_is_slow() {
    let info = |flags: &str| Scratch::new().chasegen(&format!("info {flags}")).expect(0).stdout;
    assert!(info("--n 63 --t 8").contains("t = 10 would cost no more parity"));
    assert!(info("--n 255 --t 8 --width 64").contains("so it takes 9 clocks"));
    assert!(info("--n 255 --t 2").contains("search always"));
}

#[test]
fn bad_parameters_name_the_cause_and_write_nothing() {
    let scratch = Scratch::new();
    for (flags, cause) in [
        ("--n 20 --k 18", "k = 15 (t = 1), k = 10 (t = 2) and k = 5 (t = 3)"),
        ("--t 8", "n is missing"),
        ("--n 15 --t 8", "leaves no message"),
        ("--n 65535 --t 129", "128"),
        ("--n 70000 --t 2", "65535"),
        ("--n 18446744073709551615 --t 2", "65535"),
        ("--n 255 --t 8 --poly 0x11b", "not primitive"),
        ("--n 255 --t 8 --m 7", "m"),
        ("--n 255 --t 8 --eta 33", "32"),
        ("--n 255 --t 8 --eta 32", "vertices"),
        ("--n 255 --t 8 --rmax 9", "rmax"),
        ("--n 255 --t 8 --llr-bits 1", "eta"),
        ("--n 255 --t 8 --width 12", "16"),
        ("--n 255 --t 8 --max-cycles 0", "at least 1"),
        ("--n 255 --t 8 --name 'a; $finish'", "cannot start a Verilog module's name"),
        ("--preset pocsg", "did you mean pocsag?"),
    ] {
        scratch.chasegen(&format!("generate --out core {flags}")).expect(2).says(cause).says("help:");
        assert!(!scratch.path().join("core").exists());
    }
}

#[test]
fn a_flag_beats_the_file_and_the_file_beats_a_preset() {
    let scratch = Scratch::new();
    scratch.write("my.toml", "preset = 'cospas-sgb'\nt = 5\neta = 4\n");
    let info = scratch.row("info --config my.toml --eta 3");
    assert_eq!([&info["n"], &info["t"], &info["eta"]], [250, 5, 3]);
    scratch.write("my.toml", "n = 63\nt = 3\nllr_bits = 4\n");
    scratch.chasegen("info --config my.toml").expect(2).says("did you mean llr-bits?");
    scratch.write("my.toml", "version = 2\nn = 63\nt = 3\n");
    scratch.chasegen("info --config my.toml").expect(2).says("version 2");
}

#[test]
fn a_stored_file_of_version_1_opens_whole() {
    let stored = include_str!("data/version-1.toml");
    let scratch = Scratch::new();
    scratch.write("stored.toml", stored);
    scratch.chasegen("generate --config stored.toml --out core").expect(0);
    assert!(scratch.read("core/chasegen.toml").ends_with(stored));
}

#[test]
fn the_shipped_core_is_current_and_its_parameters_give_the_same_bytes() {
    let scratch = Scratch::core(SHIPPED);
    let shipped = shlex::try_quote(root().join("rtl-out").to_str().unwrap()).unwrap().into_owned();
    assert_eq!(scratch.shell(&format!("diff -r -q . {shipped}")).stdout, "", "run `make rtl-out`");
    Scratch::core(&format!("--config {shipped}/chasegen.toml")).shell(&format!("diff -r . {shipped}")).expect(0);
}

/// Lists and vectors are read as bare words, and chasegen.toml is the user's own choice of parameters.
#[test]
fn every_source_file_names_its_licence() {
    for core in ["", "latency = 500", "engine = 'parallel'"] {
        let params = chasegen_model::Params::from_toml(&format!("n = 15\nt = 2\neta = 4\n{core}")).unwrap();
        for file in chasegen_hdlgen::generate(&params) {
            let is_exempt = [".f", ".hex", ".toml"].iter().any(|extension| file.path.ends_with(extension));
            let is_named = file.text.lines().take(2).any(|line| line.contains("SPDX-License-Identifier: MIT"));
            assert!(is_exempt || is_named, "{}", file.path);
        }
    }
}

#[test]
fn only_generated_files_are_replaced() {
    let scratch = Scratch::new();
    scratch.write("README.md", "mine");
    scratch.chasegen("generate --n 15 --t 2 --out . --force").expect(2).says("chasegen did not write it");
    assert_eq!(scratch.shell("ls -A; cat README.md").stdout, "README.md\nmine");

    let scratch = Scratch::core("--n 15 --t 2");
    scratch.write("rtl/mine.v", "mine");
    scratch.edit("rtl/bch_queue.v", "endmodule", "endmodule // edited");
    scratch.chasegen("generate --n 15 --t 2 --eta 0 --out .").expect(2).says("has been edited");
    scratch.chasegen("generate --n 15 --t 2 --eta 0 --out . --force").expect(0);
    assert!(!scratch.read("rtl/bch_queue.v").contains("edited"));
    assert!(!scratch.path().join("rtl/bch_tree.v").exists());
    assert_eq!(scratch.read("rtl/mine.v"), "mine");
}

#[test]
fn every_command_has_an_example_and_a_completion() {
    let scratch = Scratch::new();
    let help = scratch.chasegen("--help").expect(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> =
        listed.filter_map(|line| line[2..].split(' ').next()).filter(|name| !["", "help"].contains(name)).collect();
    assert!(commands.len() >= 15, "{commands:?}");
    let completions = scratch.chasegen("completions bash").expect(0).stdout;
    for command in commands {
        let help = scratch.chasegen(&format!("{command} --help")).expect(0).stdout;
        assert!(help.split_once("Example").unwrap().1.contains(&format!("chasegen {command}")), "{command}");
        assert!(completions.contains(&format!("chasegen,{command})")), "{command}");
    }
}

#[test]
fn each_template_of_verilog_is_one_whole_module() {
    let templates = run(&mut tool("find", "hdlgen/templates sim/templates -name *.v ! -name macros.v", &root()), b"");
    assert!(templates.stdout.lines().count() > 50, "{}", templates.stderr);
    for path in templates.stdout.lines() {
        let text = std::fs::read_to_string(root().join(path)).unwrap();
        let count = |start: &str| text.lines().filter(|line| line.starts_with(start)).count();
        assert_eq!((count("module "), count("endmodule"), text.contains("% include")), (1, 1, false), "{path}");
    }
}
