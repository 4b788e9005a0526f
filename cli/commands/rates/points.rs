//! The flags that name a channel and the points of a curve.

use chasegen_sim::rates::Point;

const MOST_POINTS: usize = 1000;

#[derive(clap::Args)]
pub struct PointArgs {
    /// BPSK on a Gaussian channel at these Eb/N0, in dB: 4,4.5,5 or start:step:stop
    #[arg(long, value_name = "LIST", help_heading = "Channel", allow_hyphen_values = true)]
    #[arg(required_unless_present = "crossover", value_parser = |text: &str| parse_list(text, Point::Ebn0))]
    ebn0: Option<List>,
    /// A binary symmetric channel with these bit error rates instead; needs --eta 0
    #[arg(long, value_name = "LIST", help_heading = "Channel")]
    #[arg(conflicts_with_all = ["ebn0", "amplitude", "reads"], value_parser = |text: &str| parse_list(text, Point::Crossover))]
    crossover: Option<List>,
}

impl PointArgs {
    pub fn given(&self) -> &[Point] {
        self.ebn0.as_ref().or(self.crossover.as_ref()).map_or(&[], |list| &list.0)
    }
}

#[derive(Clone)]
struct List(Vec<Point>);

pub fn parse_number(text: &str) -> Result<f64, String> {
    let number = text.trim().parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| format!("{text:?} is not a number"))
}

fn parse_list(text: &str, point: fn(f64) -> Point) -> Result<List, String> {
    let too_many = || format!("a list has at most {MOST_POINTS} points");
    let mut values = Vec::new();
    for item in text.split(',') {
        let (start, step, stop) = match item.split(':').map(parse_number).collect::<Result<Vec<_>, _>>()?[..] {
            [value] => (value, 1.0, value),
            [start, step, stop] => (start, step, stop),
            _ => return Err("a range is start:step:stop, as in 4:0.5:6".into()),
        };
        let steps = ((stop - start) / step + 1e-9).floor();
        if step == 0.0 || steps < 0.0 {
            return Err(format!("steps of {step} never lead from {start} to {stop}; a range is start:step:stop"));
        } else if steps == 0.0 && start != stop {
            return Err(format!(
                "a step of {step} passes {stop} at once; a range is start:step:stop, so perhaps {start}:{stop}:{step}"
            ));
        } else if steps >= MOST_POINTS as f64 {
            return Err(too_many());
        }
        for index in 0..=steps as usize {
            let sum = start + index as f64 * step;
            let value = point(if index > 0 && sum.abs() < 1e-9 * step.abs() { 0.0 } else { sum }).rounded();
            if !values.contains(&value) {
                values.push(value);
            }
        }
        if values.len() > MOST_POINTS {
            return Err(too_many());
        }
    }
    Ok(List(values))
}
