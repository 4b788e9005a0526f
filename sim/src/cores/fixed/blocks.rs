//! A block of frames through a fixed-latency decoder, as part of a stream sent back to back.

use std::{ops::Range, sync::Arc};

use chasegen_model::{
    Decision, Params, Status,
    cores::fixed::{FixedLayout, Outcome},
    cycle::Stream,
    fast,
    noise::CountedNoise,
};

use super::traffic::{Traffic, frames_inside};
use crate::{
    cores::blocks::{Blocks, Run, Workers},
    tally::Tally,
};

/// A block's length, in latencies.
const BLOCK_LATENCIES: u64 = 32;

pub(super) fn block_frames(line: &FixedLayout) -> u64 {
    (BLOCK_LATENCIES * frames_inside(line)).max(1024)
}

pub(super) fn workers<'a>(line: &FixedLayout, run: &'a Run<'a>) -> Workers<'a> {
    let noise = Arc::new(CountedNoise::new(&run.channel, line.frame.n, run.seed, run.stream));
    let (line, unhurried) = (line.clone(), fast::Decoder::new(run.params));
    Box::new(move || {
        let (traffic, sure_ranks) = (Traffic::new(&line, noise.clone()), line.sure_ranks());
        Box::new(FixedLatency { run, traffic, unhurried: unhurried.clone(), sure_ranks })
    })
}

struct FixedLatency<'a> {
    run: &'a Run<'a>,
    traffic: Traffic,
    /// The same decoder with all the time that it needs.
    unhurried: fast::Decoder,
    sure_ranks: usize,
}

/// Whether this answer ends a search in order of mask, with a pattern of the first so many ranks.
fn is_early(params: &Params, llrs: &[i8], decision: &Decision, ranks: usize) -> bool {
    let key = |position: usize| (params.reliability(llrs[position]), position);
    let (positions, flips) = (0..params.code().bch_positions(), &decision.flips);
    let mut keys: Vec<_> = flips.iter().copied().filter(|flip| positions.contains(flip)).map(key).collect();
    keys.sort_unstable();
    let Some(&highest) = keys.iter().nth_back(params.code().t()) else { return false };
    let cost: u32 = flips.iter().map(|&flip| u32::from(key(flip).0)).sum();
    let is_accepted = decision.status == Status::Soft && params.accept().is_none_or(|most| cost <= most);
    is_accepted && positions.filter(|&position| key(position) < highest).count() < ranks
}

impl FixedLatency<'_> {
    /// Counts these frames of the stream, or fewer if they have many errors.
    fn count(&mut self, frames: Range<u64>, planted: Option<&[i8]>, stopped: &dyn Fn() -> bool) -> Tally {
        let (run, k, mut tally) = (self.run, self.run.params.code().k(), Tally::default());
        let end = self.traffic.run(frames.clone(), planted, stopped, |_, llrs, outcome: Outcome| {
            let is_error = tally.count(llrs, &outcome.decision, k);
            tally.searched += u64::from(outcome.search_clocks > 0);
            tally.cut_short += u64::from(outcome.cut_short);
            let mut fails_anyway = || Tally::default().count(llrs, self.unhurried.decode_until(llrs, run.stop), k);
            tally.late_errors += u64::from(is_error && outcome.cut_short && !fails_anyway());
            tally.frame_errors() < run.most_errors
        });
        Tally { frames: end - frames.start, ..tally }
    }

    /// Counts the clocks of the whole model on these frames.
    fn count_cycles(&self, frames: Range<u64>, tally: &mut Tally, stopped: &dyn Fn() -> bool) {
        let (mut model, mut llrs) = (Stream::new(self.run.params), vec![0; self.run.params.code().n()]);
        let mut is_first = true;
        // One more frame goes first, to take the latency upon itself.
        for frame in (frames.start - 1..=frames.end).take_while(|_| !stopped()) {
            self.traffic.noise.fill(frame, &mut llrs);
            let left = if frame < frames.end { model.push(&llrs) } else { model.drain() };
            for decoded in left.iter().filter(|_| !std::mem::take(&mut is_first)) {
                tally.count_cycles(decoded.cycles, 1);
            }
        }
    }
}

impl Blocks for FixedLatency<'_> {
    fn block(&mut self, frames: Range<u64>, stopped: &dyn Fn() -> bool) -> Tally {
        let first = frames.start + self.traffic.lead_in;
        let mut tally = self.count(first..frames.end + self.traffic.lead_in, None, stopped);
        if self.run.counts_cycles {
            self.count_cycles(first..first + tally.frames, &mut tally, stopped);
        }
        tally
    }

    fn plant(&mut self, number: u64, llrs: &[i8], tally: &mut Tally) {
        // Each has a stretch of the stream to itself, until the numbers run out.
        let (params, lead_in) = (self.run.params, self.traffic.lead_in);
        let frame = number.wrapping_mul(2 * lead_in) % (1 << 62) + lead_in;
        // The model is far slower than the fast decoder, and needed only where time may be short.
        if self.sure_ranks > 0 && self.traffic.is_alone(frame) {
            let decision = self.unhurried.decode_until(llrs, self.run.stop);
            if is_early(params, llrs, decision, self.sure_ranks) {
                tally.count(llrs, decision, params.code().k());
                tally.searched += 1;
                return;
            }
        }
        tally.add(&self.count(frame..frame + 1, Some(llrs), &|| false));
    }
}

#[cfg(test)]
mod tests {
    use chasegen_model::{fast::NEVER, predict::Channel};

    use super::*;

    fn run(params: &Params, ebn0: f64) -> Run<'_> {
        let channel = Channel::of(params, ebn0);
        Run { params, channel, seed: 1, stream: 0, counts_cycles: false, most_errors: u64::MAX, stop: &NEVER }
    }

    fn worker<'a>(run: &'a Run<'a>, sure_ranks: usize) -> FixedLatency<'a> {
        let noise = Arc::new(CountedNoise::new(&run.channel, run.params.code().n(), run.seed, run.stream));
        let traffic = Traffic::new(&FixedLayout::new(run.params), noise);
        FixedLatency { run, traffic, unhurried: fast::Decoder::new(run.params), sure_ranks }
    }

    /// Blocks, each from a lead-in of its own, against one unbroken stream through the whole decoder.
    #[test]
    fn each_frame_is_as_in_the_whole_model() {
        for (toml, ebn0, count) in [
            ("n = 255\nt = 8\nwidth = 16\neta = 10\nlatency = 1500", 4.6, 3),
            ("n = 127\nt = 4\neta = 8\nllr-bits = 4\naccept = 8\nlatency = 700", 4.6, 3),
            ("n = 128\nt = 6\nextended = true\neta = 6\nlatency = 900\nsearch = 'on-failure'\nengine = 'scan'", 4.2, 3),
            ("n = 63\nt = 3\nwidth = 2\neta = 4\nlatency = 400\nsearch = 'always'\nengine = 'scan'", 7.5, 3),
            // This queue is never empty, so only the first block starts as the stream does.
            ("n = 63\nt = 3\nwidth = 2\neta = 4\nlatency = 800\nsearch = 'always'\nengine = 'scan'", 5.0, 1),
        ] {
            let params = Params::from_toml(toml).unwrap();
            let (run, line) = (run(&params, ebn0), FixedLayout::new(&params));
            let (mut blocks, size) = (worker(&run, 0), block_frames(&line).min(1500));
            let (noise, lead_in) = (blocks.traffic.noise.clone(), blocks.traffic.lead_in);
            let frame = |number: u64| {
                let mut llrs = vec![0; params.code().n()];
                noise.fill(number, &mut llrs);
                llrs
            };
            let mut model = Stream::new(&params);
            let whole: Vec<_> = (0..2 * lead_in + count * size).flat_map(|number| model.push(&frame(number))).collect();

            let (mut expected, mut counted, mut in_time) = (Tally::default(), Tally::default(), 0);
            for block in (0..count).map(|index| index * size..(index + 1) * size) {
                let frames = block.start + lead_in..block.end + lead_in;
                blocks.traffic.run(frames.clone(), None, &|| false, |number, _, ours| {
                    in_time += u64::from(ours.search_clocks > 0 && !ours.cut_short);
                    let theirs = &whole[number as usize];
                    assert_eq!(
                        (&ours.decision, ours.cut_short),
                        (&theirs.decision, theirs.cut_short),
                        "frame {number} of {toml}"
                    );
                    true
                });
                for number in frames {
                    expected.count(&frame(number), &whole[number as usize].decision, params.code().k());
                    expected.cut_short += u64::from(whole[number as usize].cut_short);
                }
                counted.add(&blocks.block(block, &|| false));
            }
            assert!(counted.cut_short > 3 && in_time > 3, "{toml}: {in_time} in time, {counted:?}");
            assert_eq!(Tally { searched: 0, late_errors: 0, ..counted }, expected, "{toml}");
        }
    }

    #[test]
    fn a_planted_frame_is_spared_the_model_only_if_that_changes_nothing() {
        let params =
            Params::from_toml("n = 64\nt = 3\nextended = true\neta = 8\nquorum = 1\naccept = 30\nlatency = 300")
                .unwrap();
        let (quiet, sure_ranks) = (run(&params, 7.0), FixedLayout::new(&params).sure_ranks());
        let noise = CountedNoise::new(&Channel::of(&params, 3.0), 64, 2, 0);
        let [by_model, spared, too_bold] = [0, sure_ranks, params.eta()].map(|ranks| {
            let (mut worker, mut tally, mut llrs) = (worker(&quiet, ranks), Tally::default(), [0; 64]);
            for number in 0..2000 {
                noise.fill_around(number, noise.wrong(number, 4 + number as usize % 3), &mut llrs);
                worker.plant(number, &llrs, &mut tally);
            }
            tally
        });
        assert!(sure_ranks > 0 && spared == by_model && too_bold != by_model, "{sure_ranks}: {spared:?}, {by_model:?}");
    }
}
