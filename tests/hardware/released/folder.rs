//! A folder that version 0.1.0 wrote, whose insides and clocks are not those of today's model.

use crate::common::Scratch;

/// `generate --n 7 --t 1 --eta 3 --llr-bits 3 --width 4 --trigger every-vertex --max-cycles 75`
fn released() -> Scratch {
    Scratch::unpacked("folder-0.1.0.tar.gz")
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
        let run = released().catches([module, old, new], "--simulator icarus --no-waveform");
        run.says("from the reference").says(signal);
    }
}

#[test]
fn its_own_proofs_run_but_no_other_command() {
    let scratch = released();
    // These two take the longest, and read nothing that the others do not.
    scratch.shell("rm formal/*correction* && sed -i /yosys-abc/d formal/decoder.ys").expect(0);
    assert_eq!(scratch.rows("verify . --formal").len(), 5);
    scratch.edit("formal/decoder.ys", "proc -noopt", "proc -noopt; exec -- touch ran");
    scratch.chasegen("verify . --formal").expect(2).says("decoder.ys: line");
}

#[test]
fn synth_reports_its_own_memories() {
    let figures = released().row("synth . --target asic");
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
    assert_eq!(scratch.row("verify . --frames 9 --simulator icarus")["ports_only"], false);
}
