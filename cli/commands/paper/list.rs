//! `chasegen list`

use std::{io::Write, path::PathBuf};

use chasegen_model::{
    Params,
    paper::{ListDecoder, Radius},
};
use serde_json::json;

use super::spaced;
use crate::{
    commands::summarise,
    failure::{Failure, Result},
    input::LlrOptions,
    output::OutputArgs,
    parameters::ParameterArgs,
    progress,
};

#[derive(clap::Args)]
#[command(
    mut_arg("eta", |eta| eta.help("Weak positions that get a multiplicity, up to n (default: all)")),
    after_help = "Each line of output is a frame's candidates, the cheapest first, each as the positions to flip.\n\n\
                  Examples:\n  chasegen list --n 63 --t 10 --radius 12 capture.txt\n  \
                  chasegen list --n 255 --t 8 --eta 16 --multiplicity 3,3,2 --list-size 5 capture.txt"
)]
pub struct Args {
    /// Frames of n LLRs or hard bits each (default: standard input)
    file: Option<PathBuf>,
    /// The multiplicity of the weak positions; in a list the weakest comes first, and the last value goes on to eta
    #[arg(long, value_name = "M", value_delimiter = ',', requires = "list_size", help_heading = "List")]
    multiplicity: Vec<usize>,
    /// The interpolation polynomial's degree in Y, the paper's rho
    #[arg(long, value_name = "R", requires = "multiplicity", help_heading = "List")]
    list_size: Option<usize>,
    /// Keep the candidates with at most E flips; without M and R, choose the cheapest pair that guarantees E errors
    #[arg(long, value_name = "E", help_heading = "List")]
    radius: Option<usize>,
    /// How many of the E errors may lie outside the weak positions
    #[arg(long, value_name = "K", default_value_t = 0, requires = "radius", help_heading = "List")]
    outside: usize,
    #[command(flatten)]
    llrs: LlrOptions,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

impl Args {
    /// The parameters, and the number of weak positions, which a tree's limits do not bind here.
    fn resolve(&self) -> Result<(Params, usize)> {
        let mut settings = self.parameters.settings()?;
        let eta = settings.eta.replace(0);
        settings.rmax = None;
        let params = settings.resolve()?;
        let (n, positions) = (params.code().n(), params.code().bch_positions());
        match eta.unwrap_or(n) {
            eta if eta > n => Err(Failure::usage(format!("eta = {eta} is more than n = {n}"), "leave eta out for all")),
            eta => Ok((params, eta.min(positions))),
        }
    }

    fn decoder(&self, params: &Params, weak: usize) -> Result<ListDecoder> {
        let Some((list_size, &last)) = self.list_size.zip(self.multiplicity.last()) else {
            let help = "give --radius E, or both --multiplicity M and --list-size R";
            let errors =
                self.radius.ok_or_else(|| Failure::usage("nothing says how far the list should reach", help))?;
            return Ok(ListDecoder::cheapest(params, weak, Radius { errors, outside: self.outside })?);
        };
        if self.multiplicity.len() > weak.max(1) {
            let message = format!("{} multiplicities are given for eta = {weak} positions", self.multiplicity.len());
            return Err(Failure::usage(message, "give at most one for each weak position"));
        }
        let mut multiplicities = self.multiplicity.clone();
        multiplicities.resize(weak, last);
        Ok(ListDecoder::new(params, &multiplicities, list_size)?)
    }

    /// Says what the decoder is, and what the paper's corollary promises of it.
    fn describe(&self, params: &Params, decoder: &ListDecoder) {
        let (code, outside, multiplicities) = (params.code(), self.outside, decoder.multiplicities());
        let [least, most] = [multiplicities.iter().min(), multiplicities.iter().max()].map(|end| *end.unwrap_or(&0));
        let multiplicity = if least == most { most.to_string() } else { format!("{least} to {most}") };
        let (weak, list_size) = (multiplicities.len(), decoder.list_size());
        say!("note: multiplicity {multiplicity} on {weak} positions, list size {list_size}");

        let guaranteed = |&errors: &usize| decoder.guarantees(Radius { errors, outside });
        let reach = (code.t() + 1..=code.bch_positions()).take_while(guaranteed).last().unwrap_or(code.t());
        let covered = multiplicities.iter().filter(|&&multiplicity| multiplicity > 0).count();
        let condition = if reach == code.t() || covered == code.bch_positions() {
            String::new()
        } else if outside == 0 {
            format!(" among the {covered} positions with a multiplicity")
        } else {
            format!(", if at most {outside} of them lie outside the {covered} positions with a multiplicity")
        };
        let radius = self.radius.unwrap_or(reach);
        let label =
            if radius > reach { format!("warning: radius {radius} is not guaranteed;") } else { "note:".into() };
        say!("{label} the list holds every pattern of up to {} errors{condition}", reach.min(radius));
    }
}

pub fn run(args: Args) -> Result {
    let (params, weak) = args.resolve()?;
    let decoder = args.decoder(&params, weak)?;
    let mut input = args.llrs.open(args.file.as_deref(), &params)?;
    let mut output = args.output.open()?;
    args.describe(&params, &decoder);

    let bar = progress::beside_results(&output);
    let (mut total, mut empty) = (0, 0);
    while let Some(llrs) = input.next_frame()? {
        let mut candidates = decoder.decode(&llrs);
        candidates.retain(|flips| args.radius.is_none_or(|radius| flips.len() <= radius));
        candidates.retain(|flips| !input.layout().flips_unsent(bar.position(), flips));
        if args.output.json {
            output.json(&json!({ "frame": bar.position(), "candidates": candidates }))?;
        } else {
            writeln!(output, "{}", spaced(candidates.iter().map(|flips| json!(flips))))?;
        }
        // A frame can take seconds, so its line should not wait in a buffer.
        output.flush()?;
        total += candidates.len();
        empty += usize::from(candidates.is_empty());
        bar.inc(1);
    }
    output.finish()?;
    bar.finish_and_clear();
    summarise(params.code(), &format!("frames {}, candidates {total}, frames with none {empty}", bar.position()));
    Ok(())
}
