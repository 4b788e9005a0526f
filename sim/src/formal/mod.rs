//! Runs a generated folder's proofs with Yosys, its ABC, and z3.

mod stored;

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use chasegen_hdlgen::Method;

use crate::{
    Design, Error,
    design::read_generated,
    tools::{self, installed_version, run, run_watching},
};

/// One run of the solver.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Check {
    /// What the proof is about.
    pub proof: &'static str,
    /// The part of it.
    pub check: &'static str,
    /// Whether it succeeded.
    pub holds: bool,
    /// The covers, or what failed.
    pub properties: Vec<String>,
    /// A counterexample.
    pub waveform: Option<PathBuf>,
}

/// How far the proofs have come.
pub enum Progress<'a> {
    /// What the tools are doing, in words.
    Working(&'a str),
    /// A check has ended.
    Done(&'a Check),
}

/// A Yosys script, and the checks on the files that it writes.
struct Job {
    name: &'static str,
    script: String,
    checks: Vec<chasegen_hdlgen::Check>,
}

fn name_of(method: Method) -> &'static str {
    match method {
        Method::BaseCase => "base case",
        Method::Induction => "induction",
        Method::Bounded | Method::Unrolled => "bounded",
        Method::Covers => "covers",
    }
}

/// What a line of a solver's log says of its progress.
fn news_in(line: &str) -> Option<String> {
    let number = |text: &str| text.trim().split(['.', ' ']).next()?.parse::<u64>().ok();
    let after = |marker: &str| number(line.split_once(marker)?.1);
    let covered = after("was asserted in frame ").map(|clock| format!("a trace ends at clock {clock}"));
    let clock = after(" in step ").or_else(|| number(line.split_once(" + : ")?.0));
    covered.or(clock.map(|clock| format!("at clock {clock}")))
}

const WAVEFORM: &str = "counterexample.vcd";

fn run_check(
    folder: &Path,
    proof: &Job,
    check: &chasegen_hdlgen::Check,
    tell: &mut dyn FnMut(&str),
) -> Result<Check, Error> {
    let mut solver = Command::new(&check.command[0]);
    if matches!(check.method, Method::BaseCase | Method::Induction) {
        solver.args(["--dump-vcd", WAVEFORM]);
    }
    let log = run_watching(solver.current_dir(folder).args(&check.command[1..]), |line| {
        news_in(line).inspect(|news| tell(news));
        line.contains("Status: FAILED")
    })?;
    // The first word after a marker in each line that has it.
    let after = |text: &str, marker: &str| -> Vec<String> {
        text.lines()
            .filter_map(|line| line.split_once(marker)?.1.split_whitespace().next())
            .map(str::to_owned)
            .collect()
    };
    let (holds, properties) = match check.method {
        Method::BaseCase | Method::Induction => (log.contains("Status: PASSED"), after(&log, "_proof: ")),
        Method::Bounded => {
            let clocks = after(&log, "was asserted in frame ").into_iter().map(|clock| format!("at clock {clock}"));
            (log.contains("No output asserted in "), clocks.collect())
        }
        Method::Unrolled => (log.contains("UNSATISFIABLE"), Vec::new()),
        Method::Covers => {
            let covers = after(&fs::read_to_string(folder.join(format!("{}_covers.txt", proof.name)))?, "/");
            (!covers.is_empty() && after(&log, "was asserted in frame ").len() == covers.len(), covers)
        }
    };
    let recorded = folder.join(WAVEFORM);
    let waveform = (!holds && recorded.exists()).then(|| tools::keep_waveform(&recorded)).transpose()?;
    Ok(Check { proof: proof.name, check: name_of(check.method), holds, properties, waveform })
}

/// This version's proofs. Their Verilog is written to `formal` in `working`.
fn current_jobs(design: &Design, working: &Path) -> Result<Vec<Job>, Error> {
    let (proofs, files) = chasegen_hdlgen::proofs(&design.params);
    let (properties, scripts): (Vec<_>, Vec<_>) = files.into_iter().partition(|file| file.path.ends_with(".v"));
    // A script could run anything, so only the properties are taken from disk.
    for file in properties {
        let text = design.folder.as_ref().map_or(Ok(file.text), |folder| read_generated(folder, &file.path))?;
        fs::write(working.join(file.path), text)?;
    }
    let job = |proof: chasegen_hdlgen::Proof| {
        let script = scripts.iter().find(|file| file.path == proof.script()).expect("each proof has its script");
        Job { name: proof.name, script: script.text.clone(), checks: proof.checks }
    };
    Ok(proofs.into_iter().map(job).collect())
}

/// Runs the proof that is `wanted`, or else all. A proof ends at its first check that fails.
pub fn prove(
    design: &Design,
    wanted: Option<&str>,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Vec<Check>, Error> {
    installed_version("yosys").and(installed_version("z3"))?;
    let folder = tools::working_folder()?;
    let sources = design.copy_to(folder.path())?;
    fs::create_dir(folder.path().join("formal"))?;
    let mut jobs = match design.foreign_folder() {
        Some(stored) => stored::jobs(stored, design.params.name(), folder.path()),
        None => current_jobs(design, folder.path()),
    }?;
    if let Some(wanted) = wanted {
        let names = jobs.iter().map(|job| job.name).collect::<Vec<_>>().join(", ");
        jobs.retain(|job| job.name == wanted);
        if jobs.is_empty() {
            return Err(Error::input(format!("this core has no proof {wanted:?}"), format!("its proofs are {names}")));
        }
    }

    let (total, mut checks) = (jobs.iter().map(|job| job.checks.len()).sum::<usize>(), Vec::new());
    for job in jobs {
        let place = |done: usize| format!("check {} of {total}, {}", done + 1, job.name);
        progress(Progress::Working(&format!("{}: Yosys is preparing it", place(checks.len()))));
        fs::write(folder.path().join("proof.ys"), &job.script)?;
        run(Command::new("yosys").current_dir(&folder).args(["-q", "-s", "proof.ys"]).args(&sources))?;
        for check in &job.checks {
            let place = format!("{} {}", place(checks.len()), name_of(check.method));
            progress(Progress::Working(&place));
            let mut tell = |news: &str| progress(Progress::Working(&format!("{place}: {news}")));
            let check = run_check(folder.path(), &job, check, &mut tell)?;
            progress(Progress::Done(&check));
            let holds = check.holds;
            checks.push(check);
            if !holds {
                break;
            }
        }
    }
    Ok(checks)
}
