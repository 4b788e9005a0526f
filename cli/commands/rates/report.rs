//! Rows of figures as a table, CSV or JSON, and the plot beside them.

use std::{io::Write, path::PathBuf};

use chasegen_model::Params;
use chasegen_sim::rates::{Point, Rate, Record, describe, waterfall};
use serde_json::Value;

use crate::{
    commands::{code_json, summarise},
    failure::{Failure, Result},
    output::{Output, OutputArgs},
};

#[derive(clap::Args)]
pub struct RowArgs {
    #[command(flatten)]
    output: OutputArgs,
    /// Write comma-separated values, with a header
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

/// A table's cells, each under its heading.
pub type Cells = Vec<(&'static str, String)>;

pub struct Rows {
    output: Output,
    json: bool,
    csv: bool,
    /// The width of each column, once the header is out.
    widths: Option<Vec<usize>>,
}

impl RowArgs {
    pub fn open(&self) -> Result<Rows> {
        Ok(Rows { output: self.output.open()?, json: self.output.json, csv: self.csv, widths: None })
    }
}

impl Rows {
    /// Writes a row at once, so that a run which is killed leaves its finished points behind.
    pub fn write(&mut self, cells: Cells, figures: &Value, object: &Value) -> Result {
        let is_first = self.widths.is_none();
        let widths =
            self.widths.get_or_insert_with(|| cells.iter().map(|(name, cell)| name.len().max(cell.len())).collect());
        if self.json {
            self.output.json(object)?;
        } else if self.csv {
            let figures = figures.as_object().into_iter().flatten();
            let plain =
                |value: &Value| value.as_str().map_or_else(|| value.to_string().replace("null", ""), str::to_owned);
            let (names, values): (Vec<_>, Vec<_>) = figures.map(|(name, value)| (name.as_str(), plain(value))).unzip();
            if is_first {
                writeln!(self.output, "{}", names.join(","))?;
            }
            writeln!(self.output, "{}", values.join(","))?;
        } else {
            let (names, cells): (Vec<_>, Vec<_>) =
                cells.into_iter().map(|(name, cell)| (name.to_owned(), cell)).unzip();
            for line in [names, cells].iter().skip(usize::from(!is_first)) {
                let padded: Vec<_> =
                    line.iter().zip(&*widths).map(|(cell, &width)| format!("{cell:>width$}")).collect();
                writeln!(self.output, "{}", padded.join("  ").trim_end())?;
            }
        }
        Ok(self.output.flush()?)
    }

    pub fn is_table(&self) -> bool {
        !(self.json || self.csv)
    }

    /// Adds a line for people: under a table, or on standard error beside JSON or CSV.
    pub fn remark(&mut self, text: &str) -> Result {
        if !self.is_table() {
            say!("{text}");
            return Ok(());
        }
        Ok(writeln!(self.output, "{text}")?)
    }

    pub fn finish(self) -> Result {
        self.output.finish()
    }
}

#[derive(clap::Args)]
pub struct CurveArgs {
    #[command(flatten)]
    rows: RowArgs,
    /// Draw the curve beside that of hard decoding
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

/// The report of a curve, a point at a time.
pub struct Curve<'a> {
    params: &'a Params,
    amplitude: f64,
    rows: Rows,
    plot: Option<Output>,
    points: Vec<(Point, Option<Rate>)>,
}

impl CurveArgs {
    /// Opens the files before any work is done, so that a bad path costs nothing.
    pub fn open<'a>(&self, params: &'a Params, amplitude: f64) -> Result<Curve<'a>> {
        let plot = self.plot.as_deref();
        if let Some(path) = plot.filter(|path| path.extension().is_none_or(|end| !end.eq_ignore_ascii_case("svg"))) {
            let help = format!("name it {}", path.with_extension("svg").display());
            return Err(Failure::usage(format!("{}: a plot is an SVG file", path.display()), help));
        }
        let (rows, plot) = (self.rows.open()?, plot.map(|path| Output::open(Some(path))).transpose()?);
        let scale = if params.eta() > 0 { format!(", amplitude {amplitude}") } else { String::new() };
        summarise(params.code(), &(describe(params) + &scale));
        Ok(Curve { params, amplitude, rows, plot, points: Vec::new() })
    }
}

/// A rate in a column of constant width.
pub fn scientific(rate: f64) -> String {
    let text = format!("{rate:.2e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{mantissa}e{:+03}", exponent.parse::<i32>().unwrap_or(0))
}

impl Curve<'_> {
    pub fn add(
        &mut self,
        point: Point,
        rate: Option<Rate>,
        mut cells: Cells,
        figures: &Value,
        object: Value,
    ) -> Result {
        let heading = if matches!(point, Point::Ebn0(_)) { "Eb/N0 dB" } else { "crossover" };
        cells.insert(0, (heading, point.value().to_string()));
        self.points.push((point, rate));
        self.rows.write(cells, figures, &code_json(self.params.code(), object))
    }

    pub fn add_record(&mut self, record: &Record) -> Result {
        let (tally, fer, ber) = (&record.tally, record.tally.fer(), record.tally.ber(self.params.code().k()));
        let interval = |rate: Rate| format!("{}..{}", scientific(rate.low), scientific(rate.high));
        let mut cells = vec![
            ("frames", format!("{:11}", tally.frames)),
            ("flagged", format!("{:8}", tally.flagged)),
            ("undetected", tally.undetected.to_string()),
            ("FER", scientific(fer.value)),
            ("95% interval", interval(fer)),
            ("BER", scientific(ber.value)),
            ("95% interval", interval(ber)),
            ("searched", scientific(tally.searched_share())),
        ];
        if record.setup.weighted {
            cells.insert(5, ("undetected FER", scientific(tally.undetected_share())));
            cells.insert(3, ("worth", tally.worth_of_errors().to_string()));
        }
        if self.params.latency().is_some() {
            cells.extend([("cut short", tally.cut_short.to_string()), ("late errors", tally.late_errors.to_string())]);
        }
        if let Some((mean, percentile)) = tally.cycles() {
            cells.extend([("mean clocks", format!("{mean:.2}")), ("99.9% clocks", percentile.to_string())]);
        }
        self.add(record.point, Some(fer), cells, &record.figures(self.params), record.to_json(self.params))
    }

    pub fn finish(self) -> Result {
        self.rows.finish()?;
        match self.plot {
            Some(mut plot) if !self.points.is_empty() => {
                plot.write_all(waterfall(self.params, self.amplitude, &self.points).as_bytes())?;
                plot.finish()
            }
            _ => Ok(()),
        }
    }
}
