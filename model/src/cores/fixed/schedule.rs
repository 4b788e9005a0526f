//! A fixed-latency decoder on a stream without pauses inside its frames, a frame at a time.
//!
//! Such a stream spends nearly all its clocks on frames that hard decoding settles, and those affect no other. So
//! this runs the model's own stages on the other frames alone.

use std::collections::VecDeque;

use super::{
    FixedLayout,
    delay_line::Header,
    hard_decoder::HardDecoder,
    job_queue::JobHeader,
    timeline::{Beats, Timeline},
};
use crate::{
    Decision, Params,
    cores::Coding,
    cycle::{Closed, Verdict, lanes_of},
    stream::{Inputs, Port, Unit, low_ones},
};

/// What became of a frame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub decision: Decision,
    pub cut_short: bool,
    /// The clocks for which its job was open; 0 if it had none.
    pub search_clocks: u64,
}

/// A frame whose outcome has not been taken.
struct Sent {
    verdict: Verdict,
    beats: Beats,
    /// The clock of its offer, if that found room.
    queued: Option<u64>,
}

/// Frames are sent in order, each with the clocks that go by before its first beat. Those that need no search can be
/// left out. A frame's outcome can depend on the frames behind it.
pub struct Schedule {
    line: FixedLayout,
    input: Port,
    hard: HardDecoder,
    timeline: Option<Timeline>,
    sent: VecDeque<Sent>,
}

impl Schedule {
    /// An empty core, for parameters that fix the latency. A stream has only its first code.
    pub fn new(params: &Params) -> Self {
        let line = FixedLayout::new(params);
        let (input, hard) = (line.frame.ports(Unit::Decoder).input, HardDecoder::new(&line));
        Self { input, hard, timeline: Timeline::new(&line), sent: VecDeque::new(), line }
    }

    pub fn send(&mut self, clocks: u64, llrs: &[i8]) {
        self.send_for(0, clocks, llrs);
    }

    fn send_for(&mut self, id: u8, clocks: u64, llrs: &[i8]) {
        let ((verdict, header, beats), offer) = (self.decode_hard(id, llrs), clocks + self.line.verdict_clock as u64);
        let timeline = self.timeline.as_mut().filter(|_| verdict.open);
        let due = offer + self.line.window as u64;
        let queued = timeline.is_some_and(|timeline| timeline.offer(offer, due, header, beats.clone()));
        self.sent.push_back(Sent { verdict, beats, queued: queued.then_some(offer) });
    }

    /// Says that no frame is sent before so many clocks.
    pub fn wait(&mut self, clocks: u64) {
        self.timeline.iter_mut().for_each(|timeline| timeline.run_to(clocks + self.line.verdict_clock as u64));
    }

    /// Ends the stream, so that every outcome is known. The next counts its clocks from 0.
    pub fn finish(&mut self) {
        self.timeline.iter_mut().for_each(Timeline::finish);
    }

    /// Ends the stream, and forgets its frames.
    pub fn restart(&mut self) {
        self.finish();
        while self.outcome().is_some() {}
    }

    /// What becomes of a frame in an empty core.
    pub fn alone(&mut self, llrs: &[i8]) -> Outcome {
        self.alone_for(0, llrs)
    }

    /// The same for any of several codes. A shorter code's search gets the time of the longest's, which is no more
    /// than it has in the core.
    pub fn alone_for(&mut self, id: u8, llrs: &[i8]) -> Outcome {
        self.restart();
        self.send_for(id, 0, llrs);
        self.finish();
        self.outcome().expect("the stream has ended")
    }

    /// For a frame with a job that could be sent after so many clocks: the clocks after which its search would be done
    /// just in time, if it were done no sooner than it would be then.
    pub fn start_in_time(&mut self, clocks: u64, llrs: &[i8]) -> Option<u64> {
        let ((_, header, beats), mut timeline) = (self.decode_hard(0, llrs), self.timeline.clone()?);
        let has_room = timeline.offer(clocks + self.line.verdict_clock as u64, u64::MAX / 2, header, beats);
        timeline.close_all().checked_sub((self.line.verdict_clock + self.line.window) as u64).filter(|_| has_room)
    }

    /// That of the oldest frame, once it is known.
    pub fn outcome(&mut self) -> Option<Outcome> {
        let ending = match self.sent.front()?.queued {
            Some(_) => Some(self.timeline.as_mut()?.endings.pop_front()?),
            None => None,
        };
        let (Sent { verdict, beats, queued }, layout) = (self.sent.pop_front()?, &self.line.frame);
        let flips_of = |beat: usize| {
            let (word, hard_flips) = beats[beat];
            let patch = ending.as_ref().and_then(|ending| ending.patch.get(beat)).unwrap_or(&0);
            let flips = match verdict.answer {
                answer if answer.erased => !word.bits & low_ones(layout.width),
                answer if answer.found => hard_flips ^ patch,
                _ => *patch,
            };
            lanes_of(flips).map(move |lane| beat * layout.width + lane)
        };
        let flips = (0..beats.len())
            .flat_map(flips_of)
            .filter(|&position| position < layout.of(verdict.notes.code).n)
            .collect();
        let header = Header { answer: verdict.answer, open: verdict.open, queued: queued.is_some() };
        let user =
            header.order(ending.as_ref().map_or(Closed::default(), |ending| ending.closed)).0.answer.user(layout);
        let search_clocks = ending.zip(queued).map_or(0, |(ending, offer)| ending.clock - offer);
        let decision = Decision { status: user.status, flips, erased: user.erased };
        Some(Outcome { decision, cut_short: user.cut_short, search_clocks })
    }

    /// The frame's verdict, its job, and its beats.
    fn decode_hard(&mut self, id: u8, llrs: &[i8]) -> (Verdict, JobHeader, Beats) {
        let mut beats = self.input.beats_in(id, llrs).into_iter();
        let (mut words, mut flips) = (Vec::new(), Vec::new());
        loop {
            let inputs = Inputs::new(beats.next(), true);
            words.extend(self.hard.intake.taken(true));
            let has_verdict = self.hard.verdict().is_some();
            flips.extend(self.hard.clock(&self.line.frame, &inputs, true, has_verdict));
            if let Some((verdict, load)) = self.hard.verdict() {
                return (
                    verdict,
                    JobHeader { load, notes: verdict.notes, birth: 0 },
                    words.into_iter().zip(flips).collect(),
                );
            }
        }
    }
}
