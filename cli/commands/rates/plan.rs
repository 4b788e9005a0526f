//! `chasegen plan`

use chasegen_model::Params;
use chasegen_sim::rates::plan::{self, Choice, SIZE_ERROR_PERCENT};
use serde_json::json;

use super::{
    points::{AmplitudeArg, parse_number},
    predict::{warn_of_looseness, warn_of_max_cycles},
    report::{RowArgs, Rows},
};
use crate::{
    commands::{code_json, summarise},
    failure::{Failure, Result},
    parameters::ParameterArgs,
};

#[derive(clap::Args)]
#[command(after_help = "It varies eta, rmax, trigger and engine, except those that are given.\n\n\
                        Example:\n  chasegen plan --n 255 --t 8 --fer 1e-6 --gain 0.9")]
pub struct Args {
    /// The frame error rate to reach, from 1e-30 to 0.1
    #[arg(long, value_name = "X", value_parser = parse_rate)]
    fer: f64,
    /// Pick the smallest decoder that gains this much over hard decoding
    #[arg(long, value_name = "DB", value_parser = parse_number)]
    gain: Option<f64>,
    /// Pick the smallest decoder that reaches the rate at this Eb/N0
    #[arg(long, value_name = "DB", value_parser = parse_number, allow_hyphen_values = true, conflicts_with = "gain")]
    ebn0: Option<f64>,
    /// Leave out decoders that take more clocks a frame, on average
    #[arg(long, value_name = "N", value_parser = parse_number)]
    max_clocks: Option<f64>,
    #[command(flatten)]
    rows: RowArgs,
    #[command(flatten)]
    amplitude: AmplitudeArg,
    #[command(flatten)]
    parameters: ParameterArgs,
}

fn parse_rate(text: &str) -> std::result::Result<f64, String> {
    Some(parse_number(text)?).filter(|rate| (1e-30..=0.1).contains(rate)).ok_or("it runs from 1e-30 to 0.1".into())
}

fn generate_line(params: &Params) -> String {
    format!("chasegen generate {} --out core", params.flags())
}

fn write(rows: &mut Rows, choice: &Choice, is_chosen: bool) -> Result {
    let Choice { params, gain, clocks, luts } = choice;
    let soft = |word: String| if params.eta() == 0 { "-".to_owned() } else { word };
    let remarks = [(gain.loose, "loose"), (is_chosen, "chosen")].into_iter().filter(|remark| remark.0);
    let cells = vec![
        ("eta", params.eta().to_string()),
        ("rmax", soft(params.rmax().to_string())),
        ("trigger", format!("{:>12}", soft(params.trigger().to_string()))),
        ("engine", soft(params.engine().to_string())),
        ("gain dB", format!("{:.2}", gain.decibels())),
        ("Eb/N0 dB", format!("{:.2}", gain.ebn0)),
        ("clocks a frame", format!("{clocks:.1}")),
        ("LUTs", format!("{:6.0}", (luts / 10.0).round() * 10.0)),
        ("", remarks.map(|remark| remark.1).collect::<Vec<_>>().join(", ")),
    ];
    let figures = json!({
        "eta": params.eta(), "rmax": params.rmax(), "trigger": params.trigger(), "engine": params.engine(),
        "gain": gain.decibels(), "ebn0": gain.ebn0, "loose": gain.loose,
        "cycles_mean": clocks, "luts": luts.round() as u64,
        "chosen": is_chosen, "generate": generate_line(params),
    });
    rows.write(cells, &figures, &code_json(params.code(), figures.clone()))
}

/// The cheapest choice that meets the goal, if there is a goal.
fn choose<'a>(args: &Args, choices: &'a [Choice]) -> Result<Option<&'a Choice>> {
    let hard_ebn0 = choices[0].gain.hard_ebn0;
    let Some(ebn0) = args.ebn0.or(args.gain.map(|gain| hard_ebn0 - gain)) else { return Ok(None) };
    let cheapest = choices.iter().filter(|choice| choice.gain.ebn0 <= ebn0).min_by(|a, b| a.by_price(b));
    cheapest.map(Some).ok_or_else(|| {
        let best = choices.iter().map(|choice| choice.gain.ebn0).fold(hard_ebn0, f64::min);
        Failure::usage(
            format!("no choice reaches {:e} at {ebn0:.2} dB, a gain of {:.2} dB", args.fer, hard_ebn0 - ebn0),
            format!(
                "the best needs {best:.3} dB, a gain of {:.3} dB; try a larger t, or give --eta and --rmax for a larger tree",
                hard_ebn0 - best
            ),
        )
    })
}

pub fn run(args: Args) -> Result {
    let mut rows = args.rows.open()?;
    let mut choices = plan::choices(&args.parameters.settings()?, args.fer, |params| args.amplitude.resolve(params))?;
    let fastest = choices.iter().map(|choice| choice.clocks).fold(f64::MAX, f64::min);
    if let Some(limit) = args.max_clocks {
        choices.retain(|choice| choice.clocks <= limit);
        if choices.is_empty() {
            let help = format!("the fastest takes {fastest:.1}; a larger --width takes fewer");
            return Err(Failure::usage(format!("every choice takes more than {limit} clocks a frame"), help));
        }
    }
    let chosen = choose(&args, &choices)?;
    let mut shown = plan::unbeaten(&choices);
    if let Some(chosen) = chosen.filter(|chosen| shown.iter().all(|choice| choice.params != chosen.params)) {
        shown.insert(shown.partition_point(|choice| choice.gain.ebn0 > chosen.gain.ebn0), chosen.clone());
    }

    let Choice { params, gain, .. } = &choices[0];
    summarise(params.code(), &format!("hard decoding needs {:.2} dB for {:e}", gain.hard_ebn0, args.fer));
    for choice in &shown {
        write(&mut rows, choice, chosen.is_some_and(|chosen| chosen.params == choice.params))?;
    }
    if let Some(chosen) = chosen {
        rows.remark(&format!("\n{}", generate_line(&chosen.params)))?;
    }
    rows.finish()?;
    say!(
        "note: gains are calculated; clocks and LUTs are estimates, the LUTs for ECP5 and \
         within {SIZE_ERROR_PERCENT}% of `chasegen synth` on the cores tried"
    );
    let doubtful = |choice: &&Choice| choice.gain.loose && chosen.is_none_or(|chosen| chosen.params == choice.params);
    if let Some(choice) = shown.iter().find(doubtful) {
        warn_of_looseness(&choice.params, "a gain marked loose is only a rough estimate");
    }
    warn_of_max_cycles(params);
    Ok(())
}
