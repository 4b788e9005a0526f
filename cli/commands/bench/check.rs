//! `chasegen check`

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use chasegen_model::{
    bench::{Expected, Oracle},
    cycle::Outputs,
    stream::{
        Port, Ports, Unit, User,
        memh::{self, WordError},
    },
};
use serde_json::json;

use super::{
    count,
    origin::{Origin, unit_parser},
};
use crate::{
    failure::{Failure, Result},
    input::{Beats, shown},
    output::OutputArgs,
    parameters::ParameterArgs,
    progress,
};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  chasegen check vectors/stimulus.mem capture.mem\n  \
                        chasegen check board-in.mem board-out.mem --config core/chasegen.toml")]
pub struct Args {
    /// The beats that the core accepted, as hexadecimal words {tlast, tdata}
    stimulus: PathBuf,
    /// The beats that came out, as words {tlast, tuser, tdata}, without tuser from the encoder; - is standard input
    capture: PathBuf,
    /// The core (default: the one that the stimulus names, or else the decoder)
    #[arg(long, value_parser = unit_parser())]
    unit: Option<Unit>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

/// Where a capture leaves the golden model. Frames and beats count from 0.
#[derive(serde::Serialize)]
struct Mismatch {
    frame: u64,
    beat: usize,
    /// In the capture.
    line: u64,
    signal: &'static str,
    captured: String,
    expected: String,
}

/// Holds a capture against the expected frames, one after the other.
struct Comparison {
    port: Port,
    capture: Beats,
    frames: u64,
    /// Frames that differ; beats after the last frame count as one more.
    mismatches: u64,
    first: Option<Mismatch>,
    shape: Shape,
}

/// What the captured words look like, to tell a file of something else from a wrong core.
#[derive(Default)]
struct Shape {
    other_width: bool,
    shared_line: bool,
    any_last: bool,
}

/// Memory that a bench never filled is dumped as words of nothing but x.
fn is_unfilled(word: &str) -> bool {
    word.chars().all(|digit| "xX_".contains(digit))
}

fn not_a_beat(words: &Beats, word: &str, error: WordError, port: &Port) -> Failure {
    let help = format!("a word is {} in hexadecimal; check --unit, --width and --llr-bits too", memh::form(port, ""));
    words.refuse(format!("{} is no beat: {error}", shown(word)), help)
}

fn describe_user(bits: u16) -> String {
    format!("{bits:04x} ({})", User::from(bits))
}

/// Of a beat's word.
fn digits(port: &Port) -> usize {
    1 + memh::fields(port).iter().map(|(_, bytes)| 2 * bytes).sum::<usize>()
}

impl Comparison {
    fn next_word(&mut self) -> Result<Option<String>> {
        let (line, is_first) = (self.capture.word_line, self.capture.count == 0);
        let word = self.capture.next_beat(&self.port)?;
        if let Some(word) = &word {
            self.shape.other_width |= word.replace('_', "").len() != digits(&self.port);
            self.shape.shared_line |= !is_first && line == self.capture.word_line;
        }
        Ok(word)
    }

    /// Words without leading zeros are fine, so only a capture in which nothing matches can have the wrong shape.
    fn check_shape(&self) -> Result {
        let Shape { other_width, shared_line, any_last } = &self.shape;
        if self.mismatches >= self.frames && *other_width && (*shared_line || !any_last) {
            let (name, digits, form) = (&self.capture.name, digits(&self.port), memh::form(&self.port, ""));
            return Err(Failure::usage(
                format!("{name}: no frame matches, and its words do not look like the {digits} hex digits of {form}"),
                "capture all of these, as one word or as columns in this order or below their names; check --unit too",
            ));
        }
        Ok(())
    }

    /// `None` for a word with an unknown digit, which is the core's fault and not the file's.
    fn parse(&self, word: &str) -> Result<Option<Outputs>> {
        match memh::parse_expected(&self.port, word) {
            Ok(beat) => Ok(Some(beat)),
            Err(WordError::Unknown) => Ok(None),
            Err(error) => Err(not_a_beat(&self.capture, word, error, &self.port)),
        }
    }

    fn note(&mut self, beat: usize, signal: &'static str, [captured, expected]: [String; 2]) {
        let (frame, line) = (self.frames, self.capture.word_line);
        self.first.get_or_insert(Mismatch { frame, beat, line, signal, captured, expected });
    }

    fn difference(&self, beats: [&Outputs; 2]) -> (&'static str, [String; 2]) {
        let ([captured, expected], digits) = (beats, 2 * self.port.bytes());
        if captured.last != expected.last {
            ("m_axis_tlast", beats.map(|beat| u8::from(beat.last).to_string()))
        } else if captured.id != expected.id {
            ("m_axis_tid", beats.map(|beat| beat.id.to_string()))
        } else if captured.data != expected.data {
            ("m_axis_tdata", beats.map(|beat| format!("{:0digits$x}", beat.data)))
        } else {
            ("m_axis_tuser", beats.map(|beat| describe_user(beat.user)))
        }
    }

    /// Reads the capture up to its next `tlast`, so that a lost or extra beat spoils only its own frame.
    fn frame(&mut self, oracle: &Oracle, mut expected: Expected) -> Result {
        let mut differs = false;
        for index in 0.. {
            let (word, last) = (self.next_word()?, expected.beats.len() - 1);
            let beat = word.as_deref().map(|word| self.parse(word)).transpose()?.flatten();
            if let Some(beat) = beat.filter(|_| !differs && index <= last) {
                oracle.excuse(&mut expected, index, &beat);
            }
            let wanted = &expected.beats[index.min(last)];
            self.shape.any_last |= beat.is_some_and(|beat| beat.last);
            if beat.as_ref() != Some(wanted) && !std::mem::replace(&mut differs, true) {
                let whole = |captured: &str| [captured.to_owned(), memh::expected_line(&self.port, wanted)];
                let (signal, values) = match (&word, &beat) {
                    (_, Some(beat)) => self.difference([beat, wanted]),
                    (Some(word), None) => ("the whole beat, which has unknown bits", whole(word)),
                    (None, None) => ("m_axis_tvalid", whole("nothing: the capture ends")),
                };
                self.note(index, signal, values);
            }
            if word.is_none() || beat.unwrap_or(*wanted).last {
                break;
            }
        }
        self.mismatches += u64::from(differs);
        self.frames += 1;
        Ok(())
    }

    fn finish(&mut self) -> Result {
        while let Some(word) = self.next_word()? {
            if !is_unfilled(&word) {
                self.parse(&word)?;
                self.note(0, "m_axis_tvalid", [word, "nothing: the stimulus has no more frames".to_owned()]);
                self.mismatches += 1;
                break;
            }
        }
        self.check_shape()
    }
}

/// Flags beat what the stimulus says of itself.
fn choose_core(args: &Args, stimulus: &Beats) -> Result<Origin> {
    let named = Origin::find(&stimulus.name, stimulus.comments())?;
    let params = match &named {
        _ if args.parameters.given() => args.parameters.core()?,
        Some(named) => named.params.clone(),
        None => {
            let message = format!("{} does not say which core it is for", stimulus.name);
            return Err(Failure::usage(message, "add --config core/chasegen.toml"));
        }
    };
    let unit = args.unit.or(named.as_ref().map(|named| named.unit)).unwrap_or(Unit::Decoder);
    let origin = Origin { unit, params };
    if let Some(named) = named.filter(|named| named.core() != origin.core()) {
        say!("warning: {} was written for another core: {}", stimulus.name, named.flags());
    }
    Ok(origin)
}

pub fn run(args: Args) -> Result {
    if args.stimulus == Path::new("-") && args.capture == args.stimulus {
        return Err(Failure::usage("both files are standard input", "name at least one of them"));
    }
    let mut stimulus = Beats::open(&args.stimulus, "s_axis")?;
    let origin = choose_core(&args, &stimulus)?;
    let capture = Beats::open(&args.capture, "m_axis")?;
    let mut output = args.output.open()?;

    let mut oracle = Oracle::new(&origin.params, origin.unit);
    let Ports { input, output: port } = oracle.ports.clone();
    let mut comparison = Comparison { port, capture, frames: 0, mismatches: 0, first: None, shape: Shape::default() };
    let (bar, mut open_beats) = (progress::bar(None, "frames"), 0);
    while let Some(word) = stimulus.next_beat(&input)? {
        let beat = memh::parse_stimulus(&input, &word).map_err(|error| not_a_beat(&stimulus, &word, error, &input))?;
        open_beats += 1;
        if let Some(expected) = oracle.accept(&beat) {
            comparison.frame(&oracle, expected)?;
            open_beats = 0;
            bar.inc(1);
        }
    }
    drop(bar);
    if open_beats > 0 {
        let why = format!("the file ends after beat {} of frame {}, without tlast", open_beats - 1, comparison.frames);
        return Err(stimulus.refuse(why, "cut it after its last whole frame"));
    }
    comparison.finish()?;

    let Comparison { frames, mismatches, first, capture, .. } = comparison;
    if args.output.json {
        let poly = format!("{:#x}", origin.params.code().field().poly());
        output.json(&json!({ "frames": frames, "mismatches": mismatches, "mismatch": first, "poly": poly }))?;
    } else {
        writeln!(output, "{origin}: {}, {}", count(frames, "frame", "s"), count(mismatches, "mismatch", "es"))?;
    }
    output.finish()?;
    first.map_or(Ok(()), |Mismatch { frame, beat, line, signal, captured, expected }| {
        Err(Failure::Difference(format!(
            "{}: line {line}: beat {beat} of frame {frame} differs from the golden model\n  signal:   {signal}\n  \
             captured: {captured}\n  expected: {expected}",
            capture.name
        )))
    })
}
