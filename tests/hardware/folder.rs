//! What ships beside the RTL: the testbench, the FuseSoC core and the datasheet.

use std::collections::{BTreeMap, BTreeSet};

use crate::common::{SHIPPED, Scratch, root};

const SMALL: &str = "--n 31 --t 3 --eta 4 --search on-failure";

/// The datasheet's own command for a tool.
fn documented(scratch: &Scratch, tool: &str) -> String {
    scratch.read("README.md").lines().find(|line| line.starts_with(tool)).unwrap().to_owned()
}

#[test]
fn the_testbench_passes_and_fails_on_a_broken_core() {
    let scratch = Scratch::core(SMALL);
    // Verilator's own makefiles refuse a path with a space.
    let plain = tempfile::tempdir().unwrap();
    let moved = format!("cp -r . {0} && cd {0} && ", plain.path().display());
    let commands = [documented(&scratch, "iverilog"), moved + &documented(&scratch, "verilator")];
    for command in &commands {
        scratch.shell(command).expect(0).prints("PASS");
    }
    scratch.shell("cd rtl && vvp ../tb.vvp | grep 'FAIL.*is missing'").expect(0);
    scratch.edit("rtl/bch_horner.v", "products ^ coefficients_i", "products");
    for command in &commands {
        let run = scratch.shell(command);
        assert!(run.status != 0 && run.stdout.contains("FAIL") && !run.stdout.contains("PASS"), "{}", run.stdout);
    }
}

#[test]
fn the_shipped_testbench_has_each_status_and_fails_on_a_patcher_that_is_a_clock_early() {
    let scratch = Scratch::core(SHIPPED);
    // The digit of `m_axis_tuser` that has the status, and the flag for a search that is cut short.
    let flags = |file: &str| -> BTreeSet<char> {
        scratch.read(file).lines().map(|line| line.chars().nth(4).unwrap()).collect()
    };
    assert_eq!(flags("tb/bch_decoder_expected.hex"), ['0', '1', '2'].into());
    // The whole tree takes longer than this core's latency, so a frame fails only when it is cut short.
    assert!(flags("tb/bch_burst_expected.hex").is_superset(&['2', 'b'].into()));
    scratch.edit("rtl/bch_patcher.v", "valid_o = valid_q[3]", "valid_o = valid_q[3] || valid_q[2]");
    let run = scratch.shell(&documented(&scratch, "iverilog"));
    assert!(run.status != 0 && run.stdout.contains("FAIL"), "{}", run.stdout);
}

#[test]
#[ignore = "`make test-long` runs it"]
fn the_shipped_testbench_passes() {
    let scratch = Scratch::core(SHIPPED);
    scratch.shell(&documented(&scratch, "iverilog")).expect(0).prints("PASS");
}

#[test]
fn a_testbench_has_every_code_and_stays_small() {
    let scratch = Scratch::core("--codes 63:3,40:2,30:1,50:4,60:2,45:3 --eta 24 --accept 60");
    for unit in ["decoder", "encoder"] {
        let stimulus = scratch.read(&format!("tb/bch_{unit}_stimulus.hex"));
        let codes: BTreeSet<&str> =
            stimulus.lines().filter(|line| line.starts_with('1')).map(|line| &line[1..3]).collect();
        assert_eq!(codes.len(), 6, "{unit}: {codes:?}");
    }
    for flags in [
        "--n 15 --t 2 --eta 10 --width 64 --search always --latency 160000",
        "--n 16383 --t 40 --width 8 --eta 8 --latency 20000",
    ] {
        let scratch = Scratch::core(flags);
        for unit in ["decoder", "burst"] {
            assert!(scratch.read(&format!("tb/bch_{unit}_stimulus.hex")).lines().count() < 8000, "{flags}: {unit}");
        }
    }
}

#[test]
fn a_tree_too_large_to_walk_still_gets_a_testbench() {
    for search in ["on-failure", "always"] {
        let scratch = Scratch::core(&format!("--n 31 --t 2 --eta 24 --search {search}"));
        scratch.shell(&documented(&scratch, "iverilog")).expect(0).prints("PASS");
    }
}

#[test]
fn fusesoc_lints_and_simulates() {
    let scratch = Scratch::core(&format!("{SMALL} --name link"));
    let command = format!("HOME=$PWD {}", documented(&scratch, "fusesoc"));
    scratch.shell(&command).expect(0).prints("PASS");
    for target in ["lint", "lint_encoder"] {
        scratch.shell(&command.replace("sim", target)).expect(0);
    }
    scratch.edit("rtl/link_queue.v", "endmodule", "wire [1:0] narrow = 3'd4;\nendmodule");
    assert_ne!(scratch.shell(&command.replace("sim", "lint")).status, 0);
}

fn slang(arguments: &str) -> String {
    format!("python {} {arguments}", shlex::try_quote(root().join("tests/slang.py").to_str().unwrap()).unwrap())
}

#[test]
fn a_strict_front_end_accepts_two_cores_in_one_design() {
    let scratch = Scratch::new();
    for (name, flags) in [
        ("soft", "--n 255 --t 8"),
        ("scan", "--n 64 --t 3 --extended --engine scan --max-cycles 99 --width 2 --trigger every-vertex"),
        ("hard", "--n 1023 --t 8 --eta 0 --llr-bits 1 --width 16"),
        ("fixed", SHIPPED),
        ("turns", "--n 31 --t 4 --eta 3 --width 16 --trigger quorum --max-cost 12 --latency 400 --erased 2"),
        ("codes", "--codes 45:3,22:2 --extended --eta 3 --width 4 --search first --latency 300 --parity-mask erased"),
    ] {
        scratch.chasegen(&format!("generate --name {name} --out {name} {flags}")).expect(0);
    }
    let slang = slang("--std 1364-2005 -Wextra -Werror */rtl/*.v");
    scratch.shell(&slang).expect(0);
    scratch.shell("iverilog -g2005 -Wall -o /dev/null */rtl/*.v */tb/*.v").expect(0);
    scratch.edit("hard/rtl/hard_ram.v", "endmodule", "assign late = 1'b0;\nwire late;\nendmodule");
    scratch.shell(&slang).expect(1);
}

#[test]
fn a_strict_front_end_accepts_the_dpi_bench() {
    let scratch = Scratch::core(SMALL);
    let capi = shlex::try_quote(root().join("model/capi").to_str().unwrap()).unwrap().into_owned();
    // Each file is a compilation unit of its own, as in most simulators.
    let flags =
        "--top bench --top own -DDECODER=bch_decoder --timescale 1ns/1ps -I include dpi/bench.sv own.sv -f files.f";
    // A bench for version 0.1.0 may pass an array of its own.
    let call = "void'(chasegen_pkg::chasegen_scoreboard_push(null, beat, 64, 1))";
    scratch.write("own.sv", format!("module own; byte unsigned beat[64]; initial {call}; endmodule\n"));
    scratch.shell(&format!("cp -r {capi}/include {capi}/examples/dpi . && {}", slang(flags))).expect(0);
}

#[test]
fn the_drafts_of_a_killed_run_are_cleared() {
    let scratch = Scratch::new();
    scratch.shell("mkdir .chasegen-drafts && touch .chasegen-drafts/999").expect(0);
    scratch.chasegen(&format!("generate --out . {SMALL}")).expect(0);
    assert_eq!(scratch.shell("ls -A | grep '^[.]'").stdout, ".chasegen-files\n");
}

#[test]
fn an_edited_parameter_file_asks_for_the_folder_again() {
    let scratch = Scratch::core("--n 15 --t 2 --eta 3");
    scratch.edit("chasegen.toml", "n = 15", "n = 15 # a remark is no edit");
    scratch.edit("rtl/bch_decoder.v", "endmodule", "endmodule // nor does this make it another version's");
    assert_eq!(scratch.row("verify . --frames 5 --simulator icarus")["ports_only"], false);
    scratch.edit("chasegen.toml", "width = 8", "width = 4");
    for command in ["verify .", "verify . --formal", "synth . --target ice40"] {
        scratch.chasegen(command).expect(2).says("generate it again: chasegen generate --config ./chasegen.toml");
    }
    scratch.chasegen("generate --config ./chasegen.toml --out . --force").expect(0);
    scratch.chasegen("verify . --frames 5 --simulator icarus").expect(0);
}

#[test]
fn a_hard_core_has_no_soft_logic() {
    let scratch = Scratch::core("--n 255 --t 8 --eta 0 --llr-bits 1");
    assert_eq!(scratch.shell("grep -i -l -E 'reliab|trial|weak|chase search|llr' rtl/*").stdout, "");
    assert!(scratch.read("rtl/bch_decoder.v").contains("[7:0] s_axis_tdata"));
}

#[test]
fn the_datasheets_memories_are_those_that_yosys_infers() {
    for flags in ["", "--engine scan", "--eta 0", "--accept 30", "--accept 30 --latency 900", "--latency 900"] {
        let scratch = Scratch::core(&format!("--n 63 --t 4 {flags}"));
        let script = "hierarchy -top bch_decoder; proc -noopt; flatten; dump m:*";
        let dump = scratch.shell(&format!("yosys -p '{script}' $(cat files.f)")).expect(0).stdout;
        let memories: Vec<Vec<&str>> = dump
            .lines()
            .filter(|line| line.starts_with("  memory "))
            .map(|line| line.split_whitespace().collect())
            .collect();
        // Yosys leaves out a width of 1.
        let memories = memories.into_iter().map(|words| [&[""; 6][words.len()..], &words[..]].concat());
        let datasheet = scratch.read("README.md");
        let name = |path: &str| {
            path[1..]
                .split('.')
                .filter(|part| !["memory", "g_small", "g_block"].contains(part))
                .collect::<Vec<_>>()
                .join(".")
        };
        let joined: BTreeMap<_, usize> =
            memories.map(|words| ((name(words[5]), words[4]), words[2].parse().unwrap_or(1))).collect();
        assert_eq!(joined.len(), datasheet.matches("distributed RAM").count(), "{joined:?}");
        for ((name, words), bits) in joined {
            assert!(datasheet.contains(&format!("| `{name}` | {words} | {bits} |")), "{name}, {words}, {bits}");
        }
    }
}

#[test]
fn the_datasheets_latencies_hold_in_the_model() {
    for (limit, tight) in [("", 20), ("--max-cycles 60", 2)] {
        let scratch = Scratch::core(&format!("{SMALL} {limit}"));
        let datasheet = scratch.read("README.md");
        let stated =
            |row: &str| datasheet.split_once(row).unwrap().1.split(' ').next().unwrap().parse::<u64>().unwrap();
        let noise = (0..31 * 400u32).map(|index| format!("{}\n", (index.pow(2) % 251 * index % 61) as i32 - 30));
        let llrs = "9\n".repeat(31) + &noise.collect::<String>();
        let frames = scratch.pipe("decode --config chasegen.toml --backend model --json", llrs).expect(0).json();
        let latencies: Vec<u64> = frames.iter().map(|frame| frame["latency"].as_u64().unwrap()).collect();
        let (worst, stated_worst) = (*latencies.iter().max().unwrap(), stated("| worst-case latency | "));
        assert_eq!(latencies.iter().min(), Some(&stated("| least latency | ")));
        assert!(worst <= stated_worst && stated_worst <= tight * worst, "{worst} against {stated_worst}");
        assert_eq!(frames.iter().any(|frame| frame["cut_short"] == true), !limit.is_empty());
    }
}
