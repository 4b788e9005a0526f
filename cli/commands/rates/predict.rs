//! `chasegen predict`

use chasegen_model::{Params, Search, cycle::Layout};
use chasegen_sim::rates::{Predicted, predictions};
use serde_json::json;

use super::{
    points::PointArgs,
    report::{CurveArgs, scientific},
};
use crate::{commands::warn_of_coarseness, failure::Result, messages::warn, parameters::ParameterArgs};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  chasegen predict --n 255 --t 8 --ebn0 4:0.5:8 --plot waterfall.svg")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

pub fn run(args: Args) -> Result {
    let params = args.parameters.resolve()?;
    let points = args.points.given();
    let (amplitude, predictions) = predictions(&params, points, None)?;
    let mut curve = args.curve.open(&params, amplitude)?;
    warn_of_coarseness(&params);
    let (mut loose_points, mut includes_late) = (0, false);
    for predicted @ Predicted { point, fer, hard_fer, loose, .. } in predictions {
        loose_points += usize::from(loose);
        let mut cells = vec![
            ("FER at least", scientific(fer)),
            ("whole estimate", scientific(predicted.fer_estimate)),
            ("undetected", scientific(predicted.fer_undetected)),
            ("hard decoding", scientific(hard_fer)),
            ("bound", if loose { "loose" } else { "tight" }.to_owned()),
        ];
        if let Some(with_late) = predicted.fer_with_late {
            cells.insert(1, ("with late frames", scientific(with_late)));
            includes_late = true;
        }
        curve.add(point, None, cells, &json!(predicted), json!(predicted))?;
    }
    curve.finish()?;
    if params.eta() == 0 {
        say!("note: for hard decoding this lower bound is the frame error rate itself");
        return Ok(());
    }
    say!(
        "note: `FER at least` is the probability that the sent word is no candidate, a lower bound on the frame error \
         rate; the other columns estimate how often a wrong one wins"
    );
    if loose_points > 0 {
        warn_of_looseness(&params, &format!("the bound is loose at {loose_points} of {} points", points.len()));
    }
    if includes_late {
        say!("note: `with late frames` adds an estimate of those that the deadline and the queue cost");
    } else if Layout::new(&params).may_cut_short() {
        let limit = if params.latency().is_some() { "the latency" } else { "max-cycles" };
        warn(
            format!("the calculation leaves out the searches that {limit} cuts short"),
            "`chasegen simulate` counts them",
        );
    }
    Ok(())
}

pub(super) fn warn_of_looseness(params: &Params, effect: &str) {
    let cure = match params.search() {
        Search::OnFailure => "; --search always keeps hard decoding's miscorrections out",
        Search::First if params.accept().is_none() => "; --accept keeps most of them out",
        _ => "",
    };
    say!("warning: {effect}, because wrong candidates often win\n  help: `chasegen simulate` counts those too{cure}");
}
