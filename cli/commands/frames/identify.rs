//! `chasegen identify`

use std::{io::Write, path::PathBuf};

use chasegen_model::{
    BitOrder, Packing,
    identify::{CONVINCING, Fit, default_poly, identify},
};
use clap::ValueEnum;
use serde_json::json;

use super::sample::Sample;
use crate::{
    commands::{code_json, summarise},
    failure::{Failure, Result},
    input::{Content, FileOptions, Layout, Purpose, Results},
    messages::warn,
    output::OutputArgs,
};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  chasegen identify sectors.bin --n 4200\n  \
                        chasegen identify dump.bin --n 4200 --record 16896 --take 0:4096,16480:16584")]
pub struct Args {
    /// Words of n bits, which may have errors and other pages among them (default: standard input)
    file: Option<PathBuf>,
    /// Bits in a word, message and parity, without those that only fill its last byte
    #[arg(long, value_parser = clap::value_parser!(u32).range(4..=65536))]
    n: u32,
    #[command(flatten)]
    input: FileOptions,
    #[command(flatten)]
    output: OutputArgs,
}

struct Answer<'a> {
    fit: Fit,
    packing: Packing,
    sample: &'a Sample,
    layout: &'a Layout,
}

impl Answer<'_> {
    fn flags_with(&self, poly: u32) -> String {
        let code = &self.fit.code;
        let packing = self.packing.to_possible_value().filter(|_| self.packing != Packing::Msb);
        let flags = [
            Some(format!("--t {} --poly {poly:#x}", code.t())),
            code.extended().then(|| "--extended".to_owned()),
            (code.parities() > 0).then(|| format!("--parities {}", code.parities())),
            code.parity_mask().map(|mask| format!("--parity-mask {mask}")),
            packing.map(|packing| format!("--packing {}", packing.get_name())),
        ];
        flags.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn flags(&self) -> String {
        self.flags_with(self.fit.code.field().poly())
    }

    /// The words that are clean, corrected and left out.
    fn counts(&self) -> [u64; 3] {
        let is_clean = |index: usize| self.fit.flips[index].as_ref().map(Vec::is_empty);
        [Some(true), Some(false), None].map(|kind| self.sample.count(|index| is_clean(index) == kind))
    }

    fn json(&self) -> serde_json::Value {
        let (code, [clean, corrected, left_out]) = (&self.fit.code, self.counts());
        let more = json!({
            "parities": code.parities(), "parity_mask": code.parity_mask(), "packing": self.packing, "flags": self.flags(),
            "clean": clean, "corrected": corrected, "left_out": left_out, "read": self.sample.read,
            "blank": self.sample.blank,
        });
        code_json(code, more)
    }

    /// Some readings give other messages, and no word can tell them from this one.
    fn note_equals(&self) {
        let code = &self.fit.code;
        if code.parity_mask().is_some_and(|mask| mask != "erased") {
            say!(
                "note: a mask that covers the message too fits as well, and gives other messages; if the words' standard \
                 has one, give it with --xor in place of --parity-mask"
            );
            return;
        }
        let reciprocal = code.field().poly().reverse_bits() >> (31 - code.field().m());
        let usual =
            if reciprocal == default_poly(code.field().m()) { "the usual polynomial" } else { "another polynomial" };
        let order =
            self.layout.backwards(code.bch_positions()).unwrap_or("and the word's positions reversed".to_owned());
        say!(
            "note: read backwards, the words fit {usual} as well, and give other messages: {} {order}",
            self.flags_with(reciprocal)
        );
    }

    /// A codeword with a few more bits, or a few bits out of place, still fits a code, but gives other messages.
    fn warn_of_layout(&self) {
        let (n, words) = (self.fit.code.n(), self.sample.reading(self.fit.reading));
        let fitting: Vec<_> =
            words.iter().zip(&self.fit.flips).filter_map(|(word, flips)| Some((word, flips.as_ref()?))).collect();
        let is_fixed = |&position: &usize| fitting.iter().all(|(word, _)| word[position] == fitting[0].0[position]);
        let fixed = (0..n).rev().take_while(is_fixed).count();
        if (fixed * (fitting.len() - 1)) as f64 >= CONVINCING {
            let help = format!("if they only pad it, give --n {}", n - fixed);
            warn(format!("the last {fixed} bits are the same in every word"), help);
        }
        let mut errors = vec![0; n];
        fitting.iter().flat_map(|(_, flips)| *flips).for_each(|&position| errors[position] += 1);
        let (position, &most) = errors.iter().enumerate().max_by_key(|&(_, count)| count).expect("a word has bits");
        if 4 * most >= fitting.len() && most > 2 + 4 * errors.iter().sum::<usize>() / n {
            warn(
                format!("position {position} is wrong in {most} of {} words", fitting.len()),
                "unless that bit is stuck, the words lie elsewhere or backwards: check --n, --padding and --take",
            );
        }
    }
}

pub fn run(args: Args) -> Result {
    let (n, content) = (args.n as usize, Content::BitsOfAnyPacking);
    let purpose = Purpose { length: n, n, content, bit_order: BitOrder::Msb, results: Results::Plain };
    let mut frames = args.input.open(args.file.as_deref(), &purpose)?;
    let sample = &Sample::of(&mut frames)?;
    let packings = if frames.is_packed() { args.input.possible_packings() } else { &[Packing::Msb] };
    let readings: Vec<_> = (0..packings.len()).map(|index| sample.reading(index)).collect();
    if readings[0].iter().all(|word| !word.contains(&!word[0])) {
        return Err(Failure::usage("words of all zeros or all ones show no code", "give words that hold some data"));
    }
    let answer = |fit: Fit| Answer { packing: packings[fit.reading], fit, sample, layout: &frames.layout };
    let answers: Vec<Answer> = identify(&readings).into_iter().map(answer).collect();
    let basis = match sample.count(|_| true) {
        used if used < sample.read => {
            format!("a sample of {used} of the first {} words, of which {} are blank", sample.read, sample.blank)
        }
        1 => "this word".to_owned(),
        used => format!("these {used} words"),
    };
    let Some((best, rivals)) = answers.split_first().filter(|(best, _)| best.fit.evidence >= CONVINCING) else {
        let weak = answers.first().map(|best| format!(" better than by chance; the likeliest is {}", best.flags()));
        return Err(Failure::Difference(format!(
            "no code fits {basis}{}\n  help: give more words, with few errors and not scrambled, and check that --n \
             and --take cover just the message and its parity",
            weak.unwrap_or_default()
        )));
    };
    let mut output = args.output.open()?;
    if args.output.json {
        answers.iter().try_for_each(|answer| output.json(&answer.json()))?;
    } else {
        writeln!(output, "{}", best.flags())?;
    }
    output.finish()?;
    let [clean, corrected, left_out] = best.counts();
    summarise(&best.fit.code, &format!("fits {basis}: {clean} clean, {corrected} corrected, {left_out} left out"));
    best.note_equals();
    best.warn_of_layout();
    if !rivals.is_empty() {
        let others: String = rivals.iter().map(|rival| format!("\n    {}", rival.flags())).collect();
        warn(format!("several codes fit; others are{others}"), "more words, with other data, tell them apart");
    }
    Ok(())
}
