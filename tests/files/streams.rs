//! Pipes without end, and streams that are closed or full.

use super::*;

#[test]
fn an_endless_pipe_flows_and_a_closed_one_ends_quietly() {
    let line = format!("yes -- '{}' | (chasegen {DECODE}; echo $? >&2) | head -1", plain(" ", " "));
    let run = shell(&Scratch::new(), &line);
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("01001\n", "0\n"));
}

#[test]
fn no_command_panics_on_a_full_stream() {
    let scratch = Scratch::new();
    scratch.write("in.txt", plain(" ", "\n"));
    scratch.write("bits.txt", "01001\n");
    let code = "--n 15 --t 3";
    for command in [
        format!("decode {code} in.txt --json"),
        format!("encode {code} bits.txt --out-format npy"),
        format!("list {code} in.txt --radius 4"),
        "info --preset p25-nid".to_owned(),
        format!("simulate {code} --ebn0 3 --max-frames 100 --json"),
        format!("predict {code} --ebn0 3"),
        "presets".to_owned(),
        "completions bash".to_owned(),
    ] {
        let run = shell(&scratch, &format!("chasegen {command} 2>/dev/full")).expect(0);
        assert!(!run.stdout.is_empty(), "{command}");
        shell(&scratch, &format!("chasegen {command} >/dev/full")).expect(2).says("No space left");
    }
    for (command, status) in [("generate --out core", 0), ("vectors --out v", 0), ("decode absent.txt", 2)] {
        shell(&scratch, &format!("chasegen {command} {code} >/dev/full 2>&1")).expect(status);
    }
    let simulate = format!("chasegen simulate {code} --ebn0 3 --max-frames 100 --out r.txt");
    // The reader closes the pipe before the run starts.
    let line = format!("mkfifo go; (read _ <go; {simulate} 2>&1; echo $? >status) | (exec <&-; echo >go); cat status");
    assert_eq!(shell(&scratch, &line).stdout, "0\n");
    assert!(scratch.read("r.txt").contains("100"));
}
