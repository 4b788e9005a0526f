//! The waterfall, as SVG.

use chasegen_model::{
    Params, Trigger,
    predict::{Prediction, hard_fer},
};
use plotters::{coord::Shift, prelude::*, series::DashedLineSeries};

use super::{Point, Rate};

const SAMPLES: usize = 32;

/// The axis ends here at the lowest, in decades.
const FLOOR: f64 = -18.0;

const HARD: RGBColor = RGBColor(110, 110, 110);
const CALCULATED: RGBColor = RGBColor(0, 114, 178);
const SIMULATED: RGBColor = RGBColor(213, 94, 0);

/// The picture's size, and the height of the legend's strip at its foot.
const SIZE: (u32, u32) = (760, 570);
const LEGEND: u32 = 56;

type Drawn = Result<(), Box<dyn std::error::Error>>;

enum Key {
    Line(RGBColor),
    Dot,
    Cross,
}

/// Crossovers lie on a logarithmic axis, falling, so that both kinds of curve go down to the right.
fn abscissa(point: Point) -> f64 {
    match point {
        Point::Ebn0(ebn0) => ebn0,
        Point::Crossover(chance) => -chance.log10(),
    }
}

/// All of a decoder that bears on its error rates.
pub fn describe(params: &Params) -> String {
    if params.eta() == 0 {
        return "hard decisions".to_owned();
    }
    let trigger = match params.trigger() {
        Trigger::Quorum => format!("quorum {} of {}", params.quorum(), params.witnesses()),
        other => other.to_string(),
    };
    let (eta, rmax, search, bits) = (params.eta(), params.rmax(), params.search(), params.llr_bits());
    let mut text = format!("eta {eta}, rmax {rmax}, {trigger}, search {search}, {bits}-bit LLRs");
    text.extend(params.reads().map(|reads| format!(" from {reads} reads")));
    text.extend(params.max_cost().map(|cost| format!(", max-cost {cost}")));
    text.extend(params.accept().map(|cost| format!(", accept {cost}")));
    for (name, clocks) in [("max-cycles", params.max_cycles()), ("latency", params.latency())] {
        text.extend(clocks.map(|clocks| format!(", {name} {clocks} at width {}", params.width())));
    }
    text
}

/// Draws the keys in two columns. They have a strip of their own, as a curve can pass through any part of the chart.
fn draw_legend(strip: &DrawingArea<SVGBackend<'_>, Shift>, keys: &[(Key, &str)]) -> Drawn {
    for (index, (key, label)) in (0..).zip(keys) {
        let (x, y) = (82 + 340 * (index / 2), 12 + 22 * (index % 2));
        match *key {
            Key::Line(colour) => strip.draw(&PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2))),
            Key::Dot => strip.draw(&Circle::new((x + 10, y), 4, SIMULATED.filled())),
            Key::Cross => strip.draw(&Cross::new((x + 10, y), 4, SIMULATED.stroke_width(2))),
        }?;
        strip.draw(&Text::new(*label, (x + 28, y - 6), ("sans-serif", 17)))?;
    }
    Ok(())
}

fn decade(exponent: &f64) -> String {
    let raise =
        |digit: char| digit.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    match exponent.round() as i32 {
        0 => "1".to_owned(),
        exponent => format!("10{}", exponent.to_string().chars().map(raise).collect::<String>()),
    }
}

/// The part of a falling curve that lies above `bottom`.
fn clip(curve: &[(f64, f64)], bottom: f64) -> Vec<(f64, f64)> {
    let mut shown: Vec<_> = curve.iter().copied().take_while(|point| point.1 >= bottom).collect();
    if let (Some(&(x, y)), Some(&(next_x, next_y))) = (shown.last(), curve.get(shown.len())) {
        shown.push((x + (next_x - x) * (y - bottom) / (y - next_y), bottom));
    }
    shown
}

/// Draws hard decoding and the calculated bound across `points`, and the rates of those that were simulated.
///
/// # Panics
/// If there are no points.
pub fn waterfall(params: &Params, amplitude: f64, points: &[(Point, Option<Rate>)]) -> String {
    let mut svg = String::new();
    draw(&mut svg, params, amplitude, points).expect("drawing into a string cannot fail");
    svg
}

fn draw(svg: &mut String, params: &Params, amplitude: f64, points: &[(Point, Option<Rate>)]) -> Drawn {
    let gaussian = matches!(points[0].0, Point::Ebn0(_));
    let abscissas = points.iter().map(|(point, _)| abscissa(*point));
    let (left, right) = abscissas.fold((f64::MAX, f64::MIN), |(left, right), x| (left.min(x), right.max(x)));
    let margin = if left == right { 0.5 } else { (right - left) / 40.0 };
    let (left, right) = (left - margin, right + margin);

    let (mut hard, mut bound, mut loose) = (Vec::new(), Vec::new(), false);
    for sample in 0..=SAMPLES {
        let x = left + (right - left) * sample as f64 / SAMPLES as f64;
        let point = if gaussian { Point::Ebn0(x) } else { Point::Crossover(10f64.powf(-x).min(0.5)) };
        let channel = point.channel(params, amplitude);
        let prediction = Prediction::new(params, &channel);
        hard.push((x, hard_fer(params.code(), channel.crossover()).log10()));
        bound.push((x, prediction.fer.log10()));
        loose |= prediction.loose && prediction.fer.log10() > FLOOR;
    }
    let simulated: Vec<_> = points.iter().filter_map(|(point, rate)| Some((abscissa(*point), (*rate)?))).collect();
    let lowest = simulated.iter().map(|(_, rate)| if rate.low > 0.0 { rate.low } else { rate.high }.log10());
    let bottom = lowest.reduce(f64::min).unwrap_or(bound[SAMPLES].1).floor().clamp(FLOOR, -1.0);

    let root = SVGBackend::with_string(svg, SIZE).into_drawing_area();
    root.fill(&WHITE)?;
    let (upper, strip) = root.split_vertically(SIZE.1 - LEGEND);
    let code = params.code();
    let title = format!("({},{}), t = {}, poly {:#x}", code.n(), code.k(), code.t(), code.field().poly());
    let upper = upper.margin(10, 0, 0, 0).titled(&title, ("sans-serif", 20))?;
    let upper = upper.titled(&describe(params), ("sans-serif", 15))?;
    let mut chart = ChartBuilder::on(&upper)
        .margin(18)
        .margin_top(8)
        .margin_bottom(4)
        .x_label_area_size(46)
        .y_label_area_size(64)
        .build_cartesian_2d(left..right, bottom..0.0)?;
    let tick = |x: &f64| {
        if gaussian { format!("{}", (x * 1e6).round() / 1e6 + 0.0) } else { format!("{:.1e}", 10f64.powf(-x)) }
    };
    chart
        .configure_mesh()
        .max_light_lines(0)
        .y_labels(1 + -bottom as usize)
        .bold_line_style(BLACK.mix(0.12))
        .label_style(("sans-serif", 17))
        .x_label_formatter(&tick)
        .y_label_formatter(&decade)
        .x_desc(if gaussian { "Eb/N0 (dB)" } else { "crossover probability" })
        .y_desc("frame error rate")
        .draw()?;

    let mut keys = vec![(Key::Line(HARD), "hard decoding, exact")];
    chart.draw_series(DashedLineSeries::new(clip(&hard, bottom), 7, 4, HARD.stroke_width(2)))?;
    if params.eta() > 0 {
        let label = if loose { "calculated lower bound, loose in places" } else { "calculated lower bound" };
        keys.push((Key::Line(CALCULATED), label));
        chart.draw_series(LineSeries::new(clip(&bound, bottom), CALCULATED.stroke_width(2)))?;
    }
    let (counted, unseen): (Vec<_>, Vec<_>) = simulated.into_iter().partition(|(_, rate)| rate.value > 0.0);
    keys.extend((!counted.is_empty()).then_some((Key::Dot, "simulated, with 95% interval")));
    keys.extend((!unseen.is_empty()).then_some((Key::Cross, "no errors seen: upper limit")));
    chart.draw_series(counted.into_iter().map(|(x, rate)| {
        ErrorBar::new_vertical(x, rate.low.log10(), rate.value.log10(), rate.high.log10(), SIMULATED.filled(), 8)
    }))?;
    let cross = |(x, rate): (f64, Rate)| Cross::new((x, rate.high.log10()), 4, SIMULATED.stroke_width(2));
    chart.draw_series(unseen.into_iter().map(cross))?;
    draw_legend(&strip, &keys)?;
    Ok(root.present()?)
}
