//! `chasegen decode`

use std::{path::PathBuf, sync::Arc};

use chasegen_model::{
    Decision, Params, Settings, Status,
    cycle::{Decoded, Stream},
    doubts::Tally,
    fast,
};
use chasegen_sim::{Design, RtlStream};
use clap::builder::ArgPredicate;
use indicatif::ProgressBar;
use serde::Serialize;

use super::{
    bit_string,
    repair::Repair,
    writer::{Format, Notation, Writer, WriterArgs},
};
use crate::{
    commands::paper::{ReferenceOptions, Walk},
    failure::{Failure, Result},
    input::{Layout, LlrOptions, Llrs},
    messages::warn,
    parameters::ParameterArgs,
    progress,
    threads::ThreadArgs,
};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Backend {
    /// Vector instructions, on all cores
    Fast,
    /// The paper's algorithm, as written there
    Reference,
    /// The cycle-accurate model
    Model,
    /// The generated Verilog, under Verilator
    Rtl,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  chasegen decode --n 255 --t 8 capture.txt\n  \
                        chasegen decode --preset pocsag --backend rtl --json capture.npy")]
pub struct Args {
    /// Frames of n LLRs or hard bits each (default: standard input)
    file: Option<PathBuf>,
    /// What decodes the frames; all give the same answers
    #[arg(long, value_enum, default_value = "fast")]
    #[arg(default_value_if("ReferenceOptions", ArgPredicate::IsPresent, "reference"))]
    backend: Backend,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    llrs: LlrOptions,
    #[command(flatten)]
    reference: ReferenceOptions,
    #[command(flatten)]
    output: WriterArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
}

#[derive(Serialize)]
struct Line<'a> {
    frame: u64,
    status: Status,
    flips: &'a [usize],
    bits: &'a str,
    /// Only where the parameters have `erased`.
    #[serde(skip_serializing_if = "Option::is_none")]
    erased: Option<bool>,
    #[serde(flatten)]
    timing: Option<Timing>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<serde_json::Value>,
}

#[derive(Serialize)]
struct Timing {
    cycles: u64,
    latency: u64,
    cut_short: bool,
}

/// The answers to some frames in a row, as they will be written.
#[derive(Clone)]
struct Page {
    json: bool,
    tells_erased: bool,
    notation: Notation,
    layout: Arc<Layout>,
    frame: u64,
    bytes: Vec<u8>,
    /// In place of the bytes, where those are records: one may have frames on several pages.
    flips: Vec<Vec<usize>>,
    tally: Tally,
}

impl Page {
    fn starting_at(&self, frame: u64) -> Self {
        Self { frame, ..self.clone() }
    }

    fn add(
        &mut self,
        mut decision: Decision,
        mut bits: Vec<bool>,
        timing: Option<Timing>,
        walk: Option<Walk>,
    ) -> Result {
        let frame = self.frame;
        if self.layout.flips_unsent(frame, &decision.flips) {
            decision.flips.iter().for_each(|&position| bits.get_mut(position).into_iter().for_each(|bit| *bit ^= true));
            decision = Decision::new(Status::Failed, Vec::new());
        }
        let (Decision { status, flips, erased, .. }, bits) = (decision, self.notation.select(frame, &bits));
        self.tally.count(status, flips.len(), erased);
        if self.json {
            let (bits, erased) = (&bit_string(&bits), self.tells_erased.then_some(erased));
            let line = Line { frame, status, flips: &flips, bits, erased, timing, trace: walk.map(|walk| walk.json()) };
            serde_json::to_writer(&mut self.bytes, &line).expect("a line is plain values");
            self.bytes.push(b'\n');
        } else if self.notation.format == Format::Records {
            self.flips.push(flips);
        } else {
            walk.iter().try_for_each(|walk| walk.print(&mut self.bytes, frame))?;
            self.notation.append(&bits, &mut self.bytes);
        }
        self.frame += 1;
        Ok(())
    }
}

/// Writes the answers, and counts them by status.
struct Answers {
    writer: Writer,
    repair: Option<Repair>,
    blank: Page,
    bar: ProgressBar,
    tally: Tally,
    cut_short: u64,
}

impl Answers {
    fn write(&mut self, mut page: Page) -> Result {
        if let Some(repair) = &mut self.repair {
            page.flips.iter().for_each(|flips| repair.add(flips, &mut page.bytes));
        }
        self.tally.add(&page.tally);
        self.bar.set_position(page.frame);
        Ok(self.writer.write(&page.bytes)?)
    }

    fn write_timed(&mut self, frames: Vec<Decoded>) -> Result {
        let mut page = self.blank.starting_at(self.bar.position());
        for Decoded { decision, bits, cycles, latency, cut_short, .. } in frames {
            self.cut_short += u64::from(cut_short);
            page.add(decision, bits, Some(Timing { cycles, latency, cut_short }), None)?;
        }
        self.write(page)
    }

    /// Decodes every frame with a clone of `decode` on each thread, `size` frames at a time.
    fn write_all(
        &mut self,
        input: &mut Llrs,
        params: &Params,
        (threads, size): (&ThreadArgs, usize),
        mut decode: impl for<'a> FnMut(&'a Params, &'a [i8]) -> (Decision, Option<Walk<'a>>) + Clone + Send,
    ) -> Result {
        let (n, blank) = (params.code().n(), self.blank.clone());
        // The frames before a bad one still get their answers.
        let mut failure = None;
        let mut frames = std::iter::from_fn(|| input.next_frame().map_err(|error| failure = Some(error)).ok()?).fuse();
        let batches = std::iter::from_fn(|| {
            let mut batch = Vec::with_capacity(size * n);
            frames.by_ref().take(size).for_each(|llrs| batch.extend(llrs));
            (!batch.is_empty()).then_some(batch)
        });
        let work = move |(index, batch): (usize, Vec<i8>)| {
            let mut page = blank.starting_at((index * size) as u64);
            for llrs in batch.chunks(n) {
                let (decision, walk) = decode(params, llrs);
                let bits = decision.codeword(llrs);
                page.add(decision, bits, None, walk)?;
            }
            Ok(page)
        };
        threads.map_in_order(batches.enumerate(), work, |page: Result<Page>| self.write(page?))?;
        failure.map_or(Ok(()), Err)
    }

    fn finish(mut self, params: &Params, input: &Llrs) -> Result {
        self.writer.write(&self.repair.map_or(Vec::new(), Repair::finish))?;
        self.writer.finish()?;
        self.bar.finish_and_clear();
        let ([clean, hard, soft, failed], frames) = (self.tally.by_status, self.bar.position());
        let cut = if self.cut_short > 0 { format!(", {} cut short", self.cut_short) } else { String::new() };
        let erased = params.erased().map_or(String::new(), |_| format!(", {} erased", self.tally.erased));
        let outcome =
            format!("{}, {clean} clean, {hard} hard, {soft} soft, {failed} failed{erased}{cut}", super::frames(frames));
        crate::commands::summarise(params.code(), &outcome);
        input.doubt_answers(&self.tally);
        Ok(())
    }
}

/// Hard bits leave a search nothing to go on, so they get one only if the user has `asked` for it.
fn for_hard_bits(params: Params, asked: bool) -> Params {
    if params.eta() == 0 {
        return params;
    }
    let mut no_search = Settings::default();
    no_search.eta = Some(0);
    if let Some(params) = no_search.over(params.settings()).resolve().ok().filter(|_| !asked) {
        say!("note: hard bits get no search");
        return params;
    }
    warn(
        "hard bits give a search nothing to go on, so its soft answers are guesses and mostly wrong",
        "give --eta 0 to fail those frames",
    );
    params
}

pub fn run(args: Args) -> Result {
    if let Some(flag) = args.reference.given().filter(|_| !matches!(args.backend, Backend::Reference)) {
        return Err(Failure::usage(format!("{flag} belongs to the reference back end"), "use --backend reference"));
    }
    if args.reference.given() == Some("--trace") && !args.output.is_text() {
        return Err(Failure::usage("a trace is text", "leave out --out-format"));
    }
    let settings = args.parameters.settings()?;
    let mut params = settings.resolve()?;
    let mut input = args.llrs.open_for(args.file.as_deref(), &params, args.output.results())?;
    if input.is_hard() {
        params = for_hard_bits(params, settings.eta.is_some());
    }
    let writer = args.output.open(args.llrs.file.packing(), input.layout(), params.output_bits())?;
    let repair =
        input.originals.take().map(|records| Repair::new(records, input.layout().clone(), writer.notation.clone()));
    let (bar, tally) = (progress::beside_results(&writer.output), Tally::new(params.code()));
    let blank = Page {
        json: args.output.json(),
        tells_erased: params.erased().is_some(),
        notation: writer.notation.clone(),
        layout: input.layout().clone(),
        frame: 0,
        bytes: Vec::new(),
        flips: Vec::new(),
        tally,
    };
    let mut answers = Answers { writer, repair, blank, bar, tally, cut_short: 0 };
    match args.backend {
        Backend::Fast => {
            let mut decoder = fast::Decoder::new(&params);
            // A batch is worth waking a thread for, yet all threads' batches together stay small.
            let budget = (1 << 18).min((1 << 22) / args.threads.count());
            let size = (budget / (input.weight + params.tree_vertices() as usize + 64)).max(1);
            answers.write_all(&mut input, &params, (&args.threads, size), move |_, llrs| {
                (decoder.decode(llrs).clone(), None)
            })?;
        }
        Backend::Reference => {
            answers.write_all(&mut input, &params, (&args.threads, 1), |params, llrs| {
                args.reference.decode(params, llrs)
            })?;
        }
        Backend::Model => {
            let mut model = Stream::new(&params);
            while let Some(llrs) = input.next_frame()? {
                answers.write_timed(model.push(&llrs))?;
            }
            answers.write_timed(model.drain())?;
        }
        Backend::Rtl => {
            let mut verilog = RtlStream::new(&Design::generate(&params))?;
            while let Some(llrs) = input.next_frame()? {
                answers.write_timed(verilog.push(&llrs)?)?;
            }
            answers.write_timed(verilog.drain()?)?;
        }
    }
    answers.finish(&params, &input)
}
