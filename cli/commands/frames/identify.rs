//! `chasegen identify`

use std::{io::Write, path::PathBuf};

use chasegen_model::{
    BitOrder, Packing,
    identify::{Fit, identify},
};
use clap::ValueEnum;
use serde_json::json;

use crate::{
    commands::{code_json, summarise},
    failure::{Failure, Result},
    input::{Content, FileOptions, Frames, Purpose},
    messages::warn,
    output::OutputArgs,
};

/// More words than these add nothing, so the rest of a file is not read.
const MOST_WORDS: usize = 32;
/// In bits of evidence: what a fit needs, how near the best one a rival is, and what an unusual packing costs.
const CONVINCING: f64 = 12.0;
const RIVAL: f64 = 7.0;
const UNUSUAL_PACKING: f64 = 2.0;
const MOST_RIVALS: usize = 8;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  chasegen identify sectors.bin --n 4200\n  \
                        chasegen identify dump.bin --n 4200 --record 16896 --take 0:4096,16480:16584")]
pub struct Args {
    /// Words of n bits without errors; the first 32 that differ are used (default: standard input)
    file: Option<PathBuf>,
    /// Bits in a word, message and parity, without those that only fill its last byte
    #[arg(long, value_parser = clap::value_parser!(u32).range(4..=65536))]
    n: u32,
    #[command(flatten)]
    input: FileOptions,
    #[command(flatten)]
    output: OutputArgs,
}

struct Answer {
    fit: Fit,
    packing: Packing,
}

impl Answer {
    fn flags(&self) -> String {
        let code = &self.fit.code;
        let packing = self.packing.to_possible_value().filter(|_| self.packing != Packing::Msb);
        let flags = [
            Some(format!("--t {} --poly {:#x}", code.t(), code.field().poly())),
            code.extended().then(|| "--extended".to_owned()),
            (code.parities() > 0).then(|| format!("--parities {}", code.parities())),
            code.parity_mask().map(|mask| format!("--parity-mask {mask}")),
            packing.map(|packing| format!("--packing {}", packing.get_name())),
        ];
        flags.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn json(&self) -> serde_json::Value {
        let (code, packing, flags) = (&self.fit.code, self.packing, self.flags());
        let (parities, mask) = (code.parities(), code.parity_mask());
        code_json(code, json!({ "parities": parities, "parity_mask": mask, "packing": packing, "flags": flags }))
    }
}

/// The first words that differ. A word of all ones is left out: an erased sector may never have been encoded.
fn distinct_words(frames: &mut Frames) -> Result<Vec<Vec<u8>>> {
    let mut words = Vec::new();
    while words.len() < MOST_WORDS
        && let Some(word) = frames.next_readings()?
    {
        if !word.iter().all(|readings| readings & 1 == 1) && !words.contains(&word) {
            words.push(word);
        }
    }
    Ok(words)
}

/// The best answer and its rivals.
fn answers(words: &[Vec<u8>], packings: &[Packing]) -> Vec<Answer> {
    let mut answers = Vec::new();
    for (index, &packing) in packings.iter().enumerate() {
        let bits = |word: &Vec<u8>| word.iter().map(|readings| readings >> index & 1 == 1).collect();
        for mut fit in identify(&words.iter().map(bits).collect::<Vec<_>>()) {
            fit.evidence -= if index > 0 { UNUSUAL_PACKING } else { 0.0 };
            answers.push(Answer { fit, packing });
        }
    }
    answers.sort_by(|a, b| b.fit.evidence.total_cmp(&a.fit.evidence));
    let best = answers.first().map_or(0.0, |best| best.fit.evidence);
    answers.into_iter().take_while(|answer| answer.fit.evidence > best - RIVAL).take(1 + MOST_RIVALS).collect()
}

/// A codeword with some more fixed bits is a codeword too, but of a code with a longer message.
fn warn_of_padding(words: &[Vec<u8>], reading: usize) {
    let n = words[0].len();
    let is_fixed =
        |&position: &usize| words.iter().all(|word| (word[position] ^ words[0][position]) >> reading & 1 == 0);
    let fixed = (0..n).rev().take_while(is_fixed).count();
    if (fixed * (words.len() - 1)) as f64 >= CONVINCING {
        let help = format!("if they only pad it, give --n {}", n - fixed);
        warn(format!("the last {fixed} bits are the same in every word"), help);
    }
}

pub fn run(args: Args) -> Result {
    let (length, content) = (args.n as usize, Content::BitsOfAnyPacking);
    let purpose = Purpose { length, content, bit_order: BitOrder::Msb, packs_output: false };
    let mut frames = args.input.open(args.file.as_deref(), &purpose)?;
    let words = distinct_words(&mut frames)?;
    if words.iter().flatten().all(|readings| readings & 1 == 0) {
        return Err(Failure::usage("words of all zeros or all ones show no code", "give words that hold some data"));
    }
    let packings = if frames.is_packed() { args.input.possible_packings() } else { &[Packing::Msb] };
    let answers = answers(&words, packings);
    let basis = if words.len() == 1 { "this word".to_owned() } else { format!("these {} words", words.len()) };
    let Some((best, rivals)) = answers.split_first().filter(|(best, _)| best.fit.evidence >= CONVINCING) else {
        let weak = answers.first().map(|best| format!(" better than by chance; the likeliest is {}", best.flags()));
        return Err(Failure::Difference(format!(
            "no code fits {basis}{}\n  help: give more words, free of errors and not scrambled, and check that --n \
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
    summarise(&best.fit.code, &format!("fits {basis}"));
    warn_of_padding(&words, packings.iter().position(|&packing| packing == best.packing).unwrap_or(0));
    if !rivals.is_empty() {
        let others: String = rivals.iter().map(|rival| format!("\n    {}", rival.flags())).collect();
        warn(format!("several codes fit; others are{others}"), "more words, with other data, tell them apart");
    }
    Ok(())
}
