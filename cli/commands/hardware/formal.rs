//! `chasegen verify --formal`

use std::io::Write;

use chasegen_sim::{
    Design,
    formal::{self, Check, Progress},
};
use indicatif::ProgressStyle;

use crate::{
    failure::{Failure, Result},
    output::{Output, OutputArgs},
    progress,
};

fn write_row(output: &mut Output, check: &Check, json: bool) -> Result {
    if json {
        output.json(check)?;
    } else {
        let verdict = if check.holds { "ok" } else { "FAILED" };
        let line = format!("{:12}{:11}{verdict:8}{}", check.proof, check.check, check.properties.join(", "));
        writeln!(output, "{}", line.trim_end())?;
    }
    Ok(output.flush()?)
}

pub fn run(design: &Design, wanted: Option<&str>, args: &OutputArgs) -> Result {
    let (mut output, mut written) = (args.open()?, Ok(()));
    let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}").expect("the template is valid");
    let spinner = progress::spinner().with_style(style);
    let checks = formal::prove(design, wanted, &mut |progress| match progress {
        Progress::Working(news) => spinner.set_message(news.to_owned()),
        Progress::Done(check) if written.is_ok() => {
            written = spinner.suspend(|| write_row(&mut output, check, args.json))
        }
        Progress::Done(_) => {}
    })?;
    spinner.finish_and_clear();
    written?;
    output.finish()?;
    if wanted.is_none() && checks.iter().all(|check| !["correction", "contract"].contains(&check.proof)) {
        say!("note: the proof of correction and the decoder's covers need a code with n up to 16");
    }
    let Some(failed) = checks.iter().find(|check| !check.holds) else { return Ok(()) };
    let waveform = failed.waveform.iter().map(|path| format!("\n  waveform: {}", path.display())).collect::<String>();
    let (proof, check, properties) = (failed.proof, failed.check, failed.properties.join(", "));
    Err(Failure::Difference(format!("the {proof} proof fails ({check}): {properties}{waveform}")))
}
