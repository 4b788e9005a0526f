//! A block of frames through a fixed-latency decoder, as part of a stream sent back to back.
//!
//! Nearly all frames have at most t errors. They come out right and take no place in the queue, so they are only
//! counted. The others go through the cycle-accurate search and the queue's rules.

use std::{ops::Range, sync::Arc};

use chasegen_model::{
    cores::fixed::{FixedLayout, Outcome, Schedule},
    cycle::Stream,
    fast,
    noise::CountedNoise,
};

use crate::{
    cores::blocks::{Blocks, Run, Workers},
    tally::Tally,
};

/// A block's length, and the most of the stream before it that is run again to fill its queue, in latencies.
const BLOCK_LATENCIES: u64 = 32;
const LEAD_IN_LATENCIES: u64 = 8;

fn frames_inside(line: &FixedLayout) -> u64 {
    (line.latency / line.frame.beats + 1) as u64
}

pub(super) fn block_frames(line: &FixedLayout) -> u64 {
    (BLOCK_LATENCIES * frames_inside(line)).max(1024)
}

pub(super) fn workers<'a>(line: &FixedLayout, run: &'a Run<'a>) -> Workers<'a> {
    let noise = Arc::new(CountedNoise::new(&run.channel, line.frame.n, run.seed, run.stream));
    let (line, unhurried) = (line.clone(), fast::Decoder::new(run.params));
    Box::new(move || Box::new(FixedLatency::new(&line, run, noise.clone(), unhurried.clone())))
}

struct FixedLatency<'a> {
    run: &'a Run<'a>,
    noise: Arc<CountedNoise>,
    schedule: Schedule,
    /// The same decoder with all the time that it needs.
    unhurried: fast::Decoder,
    lead_in: u64,
    /// The most errors of a frame that is never searched.
    settled: usize,
    llrs: Vec<i8>,
}

impl<'a> FixedLatency<'a> {
    fn new(line: &FixedLayout, run: &'a Run<'a>, noise: Arc<CountedNoise>, unhurried: fast::Decoder) -> Self {
        let (params, n) = (run.params, line.frame.n);
        let (lead_in, settled) = (LEAD_IN_LATENCIES * frames_inside(line), params.settled_errors());
        Self { run, noise, schedule: Schedule::new(params), unhurried, lead_in, settled, llrs: vec![0; n] }
    }

    /// Puts the queue as the frames before the block leave it, and returns the block's numbers in the stream.
    ///
    /// The queue is surely empty after a latency without a search, so it starts from the last such lull. If there is
    /// none within the lead-in, the queue is like that of an unbroken stream, but need not be the same.
    fn start(&mut self, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Range<u64> {
        let (first, inside) = (frames.start + self.lead_in, self.lead_in / LEAD_IN_LATENCIES);
        let (mut frame, mut earliest) = (first, first);
        while frame > frames.start && earliest - frame < inside {
            frame -= 1;
            if self.noise.is_beyond(frame, self.settled) {
                earliest = frame;
            }
        }
        self.schedule.restart();
        for frame in (earliest..first).take_while(|_| !stopped()) {
            self.send(frame);
        }
        first..frames.end + self.lead_in
    }

    /// What becomes of the frame, which is left in `llrs`; `None` if it is sure to be settled.
    #[inline]
    fn send(&mut self, frame: u64) -> Option<Outcome> {
        if !self.noise.is_beyond(frame, self.settled) {
            return None;
        }
        self.noise.fill(frame, &mut self.llrs);
        (!self.run.params.settles(&self.llrs)).then(|| self.schedule.decode(frame, &self.llrs))
    }

    fn count(&mut self, outcome: &Outcome, tally: &mut Tally) {
        let (llrs, k) = (&self.llrs, self.run.params.code().k());
        let is_error = tally.count(llrs, &outcome.decision, k);
        tally.searched += u64::from(outcome.search_clocks > 0);
        tally.cut_short += u64::from(outcome.cut_short);
        let mut fails_anyway = || Tally::default().count(llrs, self.unhurried.decode_until(llrs, self.run.stop), k);
        tally.late_errors += u64::from(is_error && outcome.cut_short && !fails_anyway());
    }

    /// Counts the clocks of the whole model on these frames.
    fn count_cycles(&mut self, frames: Range<u64>, tally: &mut Tally, stopped: &dyn Fn() -> bool) {
        let (mut model, mut is_first) = (Stream::new(self.run.params), true);
        // One more frame goes first, to take the latency upon itself.
        for frame in (frames.start - 1..=frames.end).take_while(|_| !stopped()) {
            self.noise.fill(frame, &mut self.llrs);
            let left = if frame < frames.end { model.push(&self.llrs) } else { model.drain() };
            for decoded in left.iter().filter(|_| !std::mem::take(&mut is_first)) {
                tally.count_cycles(decoded.cycles, 1);
            }
        }
    }
}

impl Blocks for FixedLatency<'_> {
    fn block(&mut self, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Tally {
        let (frames, mut tally) = (self.start(frames, stopped), Tally::default());
        for frame in frames.clone() {
            let Some(outcome) = self.send(frame) else {
                tally.frames += 1;
                continue;
            };
            self.count(&outcome, &mut tally);
            if tally.frame_errors() >= self.run.most_errors || stopped() {
                break;
            }
        }
        if self.run.counts_cycles {
            self.count_cycles(frames.start..frames.start + tally.frames, &mut tally, stopped);
        }
        tally
    }
}

#[cfg(test)]
mod tests {
    use chasegen_model::{Params, Status, fast::NEVER, predict::Channel};

    use super::*;

    /// Blocks, each from a lead-in of its own, against one unbroken stream through the whole decoder.
    #[test]
    fn each_frame_is_as_in_the_whole_model() {
        for (toml, ebn0, count) in [
            ("n = 255\nt = 8\nwidth = 16\neta = 10\nlatency = 1500", 4.6, 3),
            ("n = 128\nt = 6\nextended = true\neta = 6\nlatency = 900\nsearch = 'on-failure'\nengine = 'scan'", 4.2, 3),
            ("n = 63\nt = 3\nwidth = 2\neta = 4\nlatency = 400\nsearch = 'always'\nengine = 'scan'", 7.5, 3),
            // This queue is never empty, so only the first block starts as the stream does.
            ("n = 63\nt = 3\nwidth = 2\neta = 4\nlatency = 800\nsearch = 'always'\nengine = 'scan'", 5.0, 1),
        ] {
            let params = Params::from_toml(toml).unwrap();
            let (line, channel) = (FixedLayout::new(&params), Channel::gaussian(&params, ebn0, 16.0));
            let (n, size) = (params.code().n(), block_frames(&line).min(1500));
            let noise = Arc::new(CountedNoise::new(&channel, n, 1, 0));
            let run = Run {
                params: &params,
                channel,
                seed: 1,
                stream: 0,
                counts_cycles: false,
                most_errors: u64::MAX,
                stop: &NEVER,
            };
            let mut blocks = FixedLatency::new(&line, &run, noise.clone(), fast::Decoder::new(&params));
            let frame = |number: u64| {
                let mut llrs = vec![0; n];
                noise.fill(number, &mut llrs);
                llrs
            };
            let mut model = Stream::new(&params);
            let mut whole: Vec<_> =
                (0..blocks.lead_in + count * size).flat_map(|number| model.push(&frame(number))).collect();
            whole.extend(model.drain());

            let (mut expected, mut counted, mut in_time) = (Tally::default(), Tally::default(), 0);
            for block in (0..count).map(|index| index * size..(index + 1) * size) {
                for number in blocks.start(block.clone(), &|| false) {
                    let (llrs, decoded) = (frame(number), &whole[number as usize]);
                    let is_error = expected.count(&llrs, &decoded.decision, params.code().k());
                    expected.cut_short += u64::from(decoded.cut_short);
                    match blocks.send(number) {
                        Some(ours) => {
                            in_time += u64::from(ours.search_clocks > 0 && !ours.cut_short);
                            let theirs = (&decoded.decision, decoded.cut_short);
                            assert_eq!((&ours.decision, ours.cut_short), theirs, "frame {number} of {toml}")
                        }
                        None => assert!(!is_error && !decoded.cut_short && decoded.decision.status != Status::Soft),
                    }
                }
                counted.add(&blocks.block(block, &|| false));
            }
            assert!(counted.cut_short > 3 && in_time > 3, "{toml}: {in_time} in time, {counted:?}");
            assert_eq!(Tally { searched: 0, late_errors: 0, ..counted }, expected, "{toml}");
        }
    }
}
