//! The proofs of a folder that another version wrote.
//!
//! Its scripts must be its own, since they name what is inside its core. But a Yosys script can run any program, so
//! only commands that transform a design, on files in the working folder, are let through.

use std::{fs, path::Path};

use chasegen_hdlgen::{Check, Method};

use super::Job;
use crate::{Error, design::read_generated};

/// In the order in which they run.
const PROOFS: [&str; 5] = ["encoder", "decoder", "latency", "correction", "contract"];

/// Commands that name no file, and those that do.
const PASSES: &str = "aigmap async2sync check chformal cutpoint design dffunmap flatten memory_collect memory_map \
                      opt opt_clean proc setundef";
const WITH_FILES: &str = "hierarchy read_verilog select techmap write_aiger write_smt2";

const INLINE_VERILOG: &str = "read_verilog -icells <<END";

fn is_harmless(words: &[&str]) -> bool {
    let has_only = |word: &str, marks: &str| word.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c));
    let is_local = |word: &&str| has_only(word.trim_start_matches("formal/"), "_-.$%:") && !word.contains("..");
    let is_in = |list: &str, command: &str| list.split(' ').any(|known| known == command);
    match words {
        ["tee", "-q", "-o", file, command @ ..] => is_local(file) && is_harmless(command),
        [command, rest @ ..] if is_in(PASSES, command) => rest.iter().all(|word| has_only(word, "_-.$%:*/")),
        [command, rest @ ..] => is_in(WITH_FILES, command) && rest.iter().all(is_local),
        [] => false,
    }
}

/// The check that a line of a script's heading stands for. Only its number of clocks is free.
fn check_in(comment: &str, proof: &str) -> Option<Check> {
    let words = shlex::split(comment)?;
    let number = |word: &str| word.parse::<usize>().ok();
    let clocks = words.iter().flat_map(|word| word.split(' ')).find_map(number)?;
    let methods = [Method::BaseCase, Method::Induction, Method::Bounded, Method::Unrolled, Method::Covers];
    methods.into_iter().map(|method| Check::new(proof, method, clocks)).find(|check| check.command == words)
}

fn read(folder: &Path, name: &'static str) -> Result<Job, Error> {
    let path = format!("formal/{name}.ys");
    let refuse = |what: String| {
        let help = "run it yourself as its heading says, or generate the folder again";
        Error::Input(format!("{}: {what}\n  help: {help}", folder.join(&path).display()))
    };
    let (mut job, mut is_verilog) = (Job { name, script: String::new(), checks: Vec::new() }, false);
    for (index, line) in read_generated(folder, &path)?.split('\n').map(str::trim).enumerate() {
        if is_verilog && !line.contains('\r') {
            is_verilog = !line.starts_with("END");
        } else if line == INLINE_VERILOG {
            is_verilog = true;
        } else if let Some(comment) = line.strip_prefix('#') {
            job.checks.extend(check_in(comment, name));
            continue;
        } else if !line.is_empty() && !is_harmless(&line.split(' ').collect::<Vec<_>>()) {
            return Err(refuse(format!("line {} is no command that a generated proof has", index + 1)));
        }
        job.script += &format!("{line}\n");
    }
    let has = |method: Method| job.checks.iter().any(|check| check.method == method);
    if has(Method::Bounded) || (has(Method::BaseCase) && has(Method::Induction)) {
        Ok(job)
    } else {
        Err(refuse("its heading lacks the solver's commands".to_owned()))
    }
}

/// The folder's proofs. Their Verilog is copied to `formal` in `working`.
pub(super) fn jobs(folder: &Path, name: &str, working: &Path) -> Result<Vec<Job>, Error> {
    // Each kind of decoder has its own proofs. A missing one must not pass for a proof that holds.
    let is_there = |proof: &&str| {
        [format!("formal/{proof}.ys"), format!("formal/{name}_{proof}_proof.v")]
            .iter()
            .any(|path| folder.join(path).exists())
    };
    let jobs = PROOFS.into_iter().filter(is_there).map(|proof| read(folder, proof)).collect::<Result<Vec<_>, _>>()?;
    if jobs.is_empty() {
        return Err(Error::Input(format!(
            "{} has no proofs\n  help: `chasegen generate` writes them",
            folder.display()
        )));
    }
    let prefix = format!("formal/{name}_");
    for path in jobs.iter().flat_map(|job| job.script.split_whitespace()) {
        if path.strip_prefix(&prefix).is_some_and(|file| file.ends_with(".v") && !file.contains(['/', '\\'])) {
            fs::write(working.join(path), read_generated(folder, path)?)?;
        }
    }
    Ok(jobs)
}
