//! A fixed-latency decoder on a stream sent back to back, a frame at a time.
//!
//! Such a stream spends nearly all its clocks on frames that hard decoding settles, and those affect no other. So
//! this runs the model's own stages on the other frames alone, and works out the queue from the clock counts.

use std::collections::VecDeque;

use super::{
    FixedLayout,
    delay_line::Header,
    hard_decoder::HardDecoder,
    job_queue::{JobHeader, START_CLOCKS},
    search_unit::Worker,
};
use crate::{
    Decision, Params,
    cores::Coding,
    cycle::{Closed, Ram, Verdict, Word, lanes_of},
    stream::{Inputs, Port, Unit, low_ones},
};

/// What became of a frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub decision: Decision,
    pub cut_short: bool,
    /// The clocks for which its search ran.
    pub search_clocks: u64,
}

/// The job queue of a fixed-latency decoder whose source and sink never pause.
pub struct Schedule {
    line: FixedLayout,
    input: Port,
    hard: HardDecoder,
    worker: Option<Worker>,
    /// The clock on which each job in the queue gives up its slot.
    releases: VecDeque<u64>,
    /// The clock on which the last job was closed.
    last_close: u64,
}

impl Schedule {
    /// An empty queue, for parameters that fix the latency and have one code.
    pub fn new(params: &Params) -> Self {
        let line = FixedLayout::new(params);
        let (hard, worker) = (HardDecoder::new(&line), line.search.clone().map(Worker::new));
        Self {
            input: line.frame.ports(Unit::Decoder).input,
            line,
            hard,
            worker,
            releases: VecDeque::new(),
            last_close: 0,
        }
    }

    /// Empties the queue, for a stream whose frames count from 0 again.
    pub fn restart(&mut self) {
        self.releases.clear();
        self.last_close = 0;
    }

    /// Decodes the frame with this number in the stream. Numbers must rise. Frames that need no search can be left out.
    pub fn decode(&mut self, number: u64, llrs: &[i8]) -> Outcome {
        self.decode_at(number * self.line.frame.beats as u64, llrs)
    }

    /// The clocks that must go by before a frame's first beat, for a search of so many clocks to be in time behind
    /// those in the queue.
    pub fn earliest_start(&self, search_clocks: u64) -> u64 {
        let close = self.last_close + START_CLOCKS as u64 + search_clocks - 1;
        close.saturating_sub((self.line.verdict_clock + self.line.window) as u64)
    }

    /// Decodes a frame whose first beat comes after so many clocks, and whose others follow without a pause.
    pub fn decode_at(&mut self, clocks: u64, llrs: &[i8]) -> Outcome {
        let (verdict, job, beats) = self.decode_hard(llrs);
        let offer = clocks + self.line.verdict_clock as u64;
        let due = offer + self.line.window as u64;
        while self.releases.front().is_some_and(|&release| release < offer) {
            self.releases.pop_front();
        }

        let mut flips: Vec<u64> =
            beats.iter().map(|&(_, flips)| if verdict.answer.found { flips } else { 0 }).collect();
        let zeros = beats.iter().map(|(word, _)| !word.bits & low_ones(self.line.frame.width)).collect();
        let (mut closed, mut search_clocks) = (Closed::default(), 0);
        let worker = self.worker.as_mut().filter(|it| verdict.open && self.releases.len() < it.search.layout.results);
        let queued = worker.is_some();
        if let Some(worker) = worker {
            let start = offer.max(self.last_close) + START_CLOCKS as u64;
            (closed, search_clocks) = search(worker, &job, beats, (due + 1).saturating_sub(start));
            self.last_close = (start + search_clocks - 1).min(due);
            self.releases.push_back(due + self.line.leaving as u64);
            if let Some(found) = closed.found {
                flips.iter_mut().zip(worker.search.stored_patch(found)).for_each(|(flips, patch)| *flips ^= patch);
            }
        }

        if verdict.answer.erased {
            flips = zeros;
        }
        let (order, _) = Header { answer: verdict.answer, open: verdict.open, queued }.order(closed);
        let (user, width) = (order.answer.user(&self.line.frame), self.line.frame.width);
        let positions =
            flips.iter().enumerate().flat_map(|(beat, &flips)| lanes_of(flips).map(move |lane| beat * width + lane));
        let flips = positions.filter(|&position| position < self.line.frame.n).collect();
        let decision = Decision { status: user.status, flips, erased: user.erased };
        Outcome { decision, cut_short: user.cut_short, search_clocks }
    }

    /// The frame's verdict, its job, and its beats with their hard flips.
    fn decode_hard(&mut self, llrs: &[i8]) -> (Verdict, JobHeader, Vec<(Word, u64)>) {
        let mut beats = self.input.beats_in(0, llrs).into_iter();
        let (mut words, mut flips) = (Vec::new(), Vec::new());
        loop {
            let inputs = Inputs::new(beats.next(), true);
            words.extend(self.hard.intake.taken(true));
            flips.extend(self.hard.clock(&self.line.frame, &inputs, true, true));
            if let Some((verdict, syndromes)) = self.hard.verdict() {
                return (
                    verdict,
                    JobHeader { syndromes, notes: verdict.notes },
                    words.into_iter().zip(flips).collect(),
                );
            }
        }
    }
}

/// Runs a job until it is closed: on the clock after it is done, or else on the last of so many clocks.
/// Returns the clock of that, counted from 1.
fn search(worker: &mut Worker, job: &JobHeader, beats: Vec<(Word, u64)>, most_clocks: u64) -> (Closed, u64) {
    let (mut words, mut address) = (Ram::holding(beats), 0);
    let (mut closed, mut clocks) = (Closed { cut_short: true, found: None }, most_clocks.min(1));
    while clocks < most_clocks && closed.cut_short {
        let outputs = worker.clock(Some(job), &words.data);
        (closed, clocks) = (Closed { cut_short: !outputs.done, found: outputs.found }, clocks + 1);
        words.clock(None, outputs.advance.then_some(address));
        address = if outputs.peek { address + usize::from(outputs.advance) } else { 0 };
    }
    worker.clock(None, &words.data);
    (closed, clocks)
}
