//! The commands of version 0.1.0, and a folder that it wrote, whose insides and clocks are not those of today's model.

mod common;

use common::{Scratch, root, run, tool};

/// `generate --n 7 --t 1 --eta 3 --llr-bits 3 --width 4 --trigger every-vertex --max-cycles 75`
fn released() -> Scratch {
    let scratch = Scratch::new();
    run(tool("tar", "-xzf", scratch.path()).arg(root().join("tests/data/folder-0.1.0.tar.gz")), b"").expect(0);
    scratch
}

#[test]
fn verify_checks_its_ports_and_says_so() {
    let scratch = released();
    scratch.edit("chasegen.toml", "n = 7", "n = 7 # a remark is no edit");
    let run = scratch.chasegen("verify . --frames 300 --json").expect(0).says("another version").says("only its ports");
    let report = &run.json()[0];
    assert!(report["ports_only"] == true && report["frames"].as_u64() > Some(280), "{report}");
    for situation in ["status soft", "search cut short", "back pressure", "input held off", "reset", "encoder frame"] {
        assert!(report["reached"][situation].as_u64() > Some(0), "{situation}: {report}");
    }
    scratch.shell("rm .chasegen-files").expect(0);
    scratch.chasegen("verify . --frames 20 --simulator icarus").expect(0).says("no .chasegen-files");
}

#[test]
fn faults_show_at_its_ports() {
    for (module, old, new, signal) in [
        ("corrector", "bits_i ^ flips", "bits_i | flips", "decoder.m_axis_tdata"),
        ("encoder", "aligned = message", "aligned = ~message", "encoder.m_axis_tdata"),
        ("skid_buffer", "data_q       <= {WIDTH{1'b0}};", "", "Verilog:   0xX"),
        ("frame_buffer", "room_q <= pop_i ||", "room_q <= 1'b0 &&", "decoder.m_axis_tvalid"),
    ] {
        let scratch = released();
        scratch.edit(&format!("rtl/bch_{module}.v"), old, new);
        scratch.chasegen("verify . --simulator icarus --no-waveform").expect(1).says("from the reference").says(signal);
    }
}

#[test]
fn its_own_proofs_run_but_no_other_command() {
    let scratch = released();
    // These two take the longest, and read nothing that the others do not.
    scratch.shell("rm formal/*correction* && sed -i /yosys-abc/d formal/decoder.ys").expect(0);
    assert_eq!(scratch.chasegen("verify . --formal --json").expect(0).json().len(), 5);
    scratch.edit("formal/decoder.ys", "proc -noopt", "proc -noopt; exec -- touch ran");
    scratch.chasegen("verify . --formal").expect(2).says("decoder.ys: line");
}

#[test]
fn synth_reports_its_own_memories() {
    let figures = &released().chasegen("synth . --target asic --json").expect(0).json()[0];
    let memories = figures["memories"].as_array().unwrap();
    assert_eq!((memories.len(), &memories[2]["name"]), (8, &"corrector.trial_ram".into()));
    assert_eq!(figures["clocks_per_frame"], 3);
}

#[test]
fn an_edit_of_its_parameters_is_told_from_its_age_and_generate_renews_it() {
    let scratch = released();
    scratch.edit("chasegen.toml", "width = 4", "width = 2");
    scratch.chasegen("verify .").expect(2).says("generate it again");
    scratch.chasegen("generate --config chasegen.toml --out .").expect(0);
    assert_eq!(
        scratch.chasegen("verify . --frames 9 --simulator icarus --json").expect(0).json()[0]["ports_only"],
        false
    );
}

#[test]
fn its_flags_and_json_keys_remain() {
    let scratch = Scratch::new();
    scratch.write("llrs.txt", "-14 -3 -12 -16 1 2 6 13 11 15 4 -10 -17 -9 12");
    scratch.write("bits.txt", "1011001");
    scratch.chasegen("vectors --n 15 --t 2 --eta 3 --out vectors").expect(0);
    for line in include_str!("data/commands-0.1.0.txt").lines().filter(|line| !line.starts_with('#')) {
        let (command, released) = line.split_once(": ").or(line.split_once(" = ")).unwrap();
        let today: Vec<String> = if line.contains(" = ") {
            let first = scratch.chasegen(&format!("{command} --json")).expect(0).json().remove(0);
            first.as_object().unwrap().keys().cloned().collect()
        } else {
            let help = scratch.chasegen(&format!("{command} --help")).expect(0).stdout;
            let flags = help.lines().filter_map(|line| line.trim().trim_start_matches("-h, ").split([' ', '[']).next());
            flags.map(str::to_owned).collect()
        };
        let lost: Vec<&str> = released.split(' ').filter(|word| !today.iter().any(|kept| kept == word)).collect();
        assert!(lost.is_empty(), "`{command}` has lost {lost:?}");
    }
}
