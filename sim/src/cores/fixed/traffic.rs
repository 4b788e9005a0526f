//! The channel's frames through a fixed-latency decoder, as one stream sent back to back.
//!
//! Nearly all frames have few errors. They come out right and take no place in the queue, so they are never made. The
//! others go through the cycle-accurate search unit.

use std::{collections::VecDeque, ops::Range, sync::Arc};

use chasegen_model::{
    Params,
    cores::fixed::{FixedLayout, Outcome, Schedule},
    noise::CountedNoise,
};

/// The most of the stream that is run before some frames to fill their queue, in latencies.
const LEAD_IN_LATENCIES: u64 = 8;

pub(super) fn frames_inside(line: &FixedLayout) -> u64 {
    (line.latency / line.frame.beats + 1) as u64
}

pub(super) struct Traffic {
    params: Params,
    pub noise: Arc<CountedNoise>,
    schedule: Schedule,
    beats: u64,
    inside: u64,
    /// The frames of the stream before the first that can be asked for.
    pub lead_in: u64,
    /// The most errors of a frame that is never searched.
    settled: usize,
}

impl Traffic {
    pub fn new(line: &FixedLayout, noise: Arc<CountedNoise>) -> Self {
        let (params, beats, inside) = (line.frame.params.clone(), line.frame.beats as u64, frames_inside(line));
        let (schedule, settled) = (Schedule::new(&params), params.settled_errors());
        Self { params, noise, schedule, beats, inside, lead_in: LEAD_IN_LATENCIES * inside, settled }
    }

    /// The LLRs of a frame's errors, unless it is sure to be settled.
    #[inline]
    fn unsettled(&self, frame: u64) -> Option<Vec<i8>> {
        let wrong =
            self.noise.is_beyond(frame, self.settled).then(|| self.noise.wrong(frame, self.noise.errors(frame)));
        wrong.filter(|wrong| !self.params.settles(wrong))
    }

    /// Whether no other frame that is in the core with this one needs a search.
    pub fn is_alone(&self, frame: u64) -> bool {
        (frame - self.inside..frame + self.inside).all(|other| other == frame || self.unsettled(other).is_none())
    }

    /// The queue is surely empty after a latency without a search, so a run starts from the last such lull. If there is
    /// none within the lead-in, the queue is like that of an unbroken stream, but need not be the same.
    fn lull_before(&self, first: u64) -> u64 {
        let (mut frame, mut earliest) = (first, first);
        while frame > first - self.lead_in && earliest - frame < self.inside {
            frame -= 1;
            if self.unsettled(frame).is_some() {
                earliest = frame;
            }
        }
        earliest
    }

    /// Gives `count` each of these frames that is not sure to be settled, with its number and its outcome. Once that
    /// returns false the frames end soon, and this returns where. The first of them is replaced by any `planted` one.
    pub fn run(
        &mut self,
        Range { start, mut end }: Range<u64>,
        planted: Option<&[i8]>,
        stopped: &dyn Fn() -> bool,
        mut count: impl FnMut(u64, &[i8], Outcome) -> bool,
    ) -> u64 {
        let (earliest, mut waiting) = (self.lull_before(start), VecDeque::new());
        self.schedule.restart();
        // Later frames can make a search give way, so they follow until the last outcome is known.
        for frame in earliest.. {
            let clocks = (frame - earliest) * self.beats;
            if let Some(llrs) = planted.filter(|_| frame == start).map(<[i8]>::to_vec).or_else(|| self.made(frame)) {
                self.schedule.send(clocks, &llrs);
                waiting.push_back((frame, llrs));
            } else if frame < end {
                continue;
            } else {
                self.schedule.wait(clocks + self.beats);
            }
            while let Some(outcome) = self.schedule.outcome() {
                let (number, llrs) = waiting.pop_front().expect("an outcome is that of a frame");
                if (start..end).contains(&number) && !count(number, &llrs, outcome) {
                    end = end.min(frame + 1);
                }
            }
            if stopped() || (frame + 1 >= end && waiting.front().is_none_or(|&(number, _)| number >= end)) {
                break;
            }
        }
        end
    }

    #[inline]
    fn made(&self, frame: u64) -> Option<Vec<i8>> {
        let (wrong, mut llrs) = (self.unsettled(frame)?, vec![0; self.params.code().n()]);
        self.noise.fill_around(frame, wrong, &mut llrs);
        Some(llrs)
    }
}
