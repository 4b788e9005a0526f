//! The neighbours of a core: a source and a sink that pause, and a stream that goes wrong.

use std::collections::VecDeque;

use chasegen_model::{
    cores::Timing,
    cycle::Outputs,
    stream::{Beat, Inputs, Port},
};
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::reached::Reached;
use crate::cores::Pace;

pub(super) struct Traffic {
    rng: Xoshiro256PlusPlus,
    /// Whether to spoil frames and to reset the core.
    faults: bool,
    /// Bytes of a beat that get garbage: those of the port, and at least of a 64-lane one.
    bytes: usize,
    /// Clocks that are long enough to fill or empty the core.
    long_pause: usize,
    beats: VecDeque<Beat>,
    /// A beat that has been offered must stay until it is taken.
    offering: bool,
    frames: u64,
    /// The chances of offering a beat and of taking one, and the clocks for which each side does neither.
    chances: [f64; 2],
    pauses: [usize; 2],
    reset_in: Option<usize>,
    longest_search: usize,
    frames_a_reset: u64,
    /// In a core that has several.
    codes: Option<u8>,
}

/// Frames that go by before the traffic changes.
const SPELL: u64 = 5;
/// And before the first reset.
const FIRST_RESET: u64 = 53;

impl Traffic {
    /// `input` and `timing` are the decoder's.
    pub fn new(input: &Port, timing: &Timing, seed: u64, faults: bool) -> Self {
        Self {
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
            faults,
            bytes: input.width.max(64),
            long_pause: 2 * (timing.least_latency as usize).min(4 * input.most_beats() + 2000) + 4 * timing.period,
            beats: VecDeque::new(),
            offering: false,
            frames: 0,
            chances: [1.0; 2],
            pauses: [0; 2],
            reset_in: None,
            longest_search: (timing.longest_search / 8).min(3000) as usize,
            codes: input.has_id.then_some(input.lengths.len() as u8),
            // A reset drops every frame in the core, and most must get through. A core that stalls holds only a few.
            frames_a_reset: FIRST_RESET + if timing.stalls { 0 } else { 4 * timing.frames_in_flight as u64 },
        }
    }

    pub fn is_empty(&self) -> bool {
        self.beats.is_empty()
    }

    /// Queues a frame. The bits of its last beat that are not `used` become garbage.
    pub fn load(&mut self, mut beats: Vec<Beat>, used: &Beat, pace: Pace, reached: &mut Reached) {
        if let Some(last) = beats.last_mut() {
            last.data[..self.bytes]
                .iter_mut()
                .zip(used.data)
                .for_each(|(byte, used)| *byte |= !used & self.rng.random::<u8>());
        }
        // Only the first beat names the code.
        if self.codes.is_some() && self.faults {
            beats[1..].iter_mut().for_each(|beat| beat.id = self.rng.random_range(0..8));
        }
        // A pause ends a clock before its count does.
        self.pauses[0] = self.pauses[0].max(pace.wait + 1);
        if pace.steady {
            (self.chances, self.pauses) = ([1.0; 2], [pace.wait + 1, 0]);
            self.beats.extend(beats);
            return;
        }
        self.frames += 1;
        if self.frames.is_multiple_of(SPELL) {
            self.chances = [0, 1].map(|_| *[1.0, 1.0, 1.0, 0.9, 0.5, 0.25].choose(&mut self.rng).unwrap_or(&1.0));
            let side = self.rng.random_range(0..6);
            if side < 2 {
                self.pauses[side] += self.rng.random_range(1..=self.long_pause);
                reached.count(["long idle input", "long stalled output"][side]);
            }
        }
        // A spoiled frame is a copy, so that the directed one gets through too.
        if self.faults && self.frames.is_multiple_of(7) {
            let spoiled = self.spoil(beats.clone(), reached);
            self.beats.extend(spoiled);
        }
        if let Some(codes) = self.codes.filter(|_| self.faults && self.frames.is_multiple_of(11)) {
            // Past the list by one, or far. The frame is then taken for code 0, so it may end early or late too.
            let id = *[codes, 128, self.rng.random_range(codes..=u8::MAX)].choose(&mut self.rng).unwrap_or(&codes);
            self.beats.extend(beats.iter().map(|beat| Beat::new(beat.tdata(), beat.last, id)));
            reached.count("bad index");
        }
        if self.faults && self.frames % self.frames_a_reset == FIRST_RESET - 1 && self.reset_in.is_none() {
            self.reset_in = Some(self.rng.random_range(0..self.long_pause + self.longest_search));
        }
        self.beats.extend(beats);
    }

    fn spoil(&mut self, mut beats: Vec<Beat>, reached: &mut Reached) -> Vec<Beat> {
        let (place, last) = (self.rng.random_range(0..beats.len()), beats.len() - 1);
        let fault = ["early tlast", "missing tlast", "lost beat", "extra beat"][(self.frames / 7 % 4) as usize];
        match fault {
            "early tlast" => {
                beats.truncate(place.min(last.saturating_sub(1)) + 1);
                beats.iter_mut().rev().take(1).for_each(|beat| beat.last = true);
            }
            "missing tlast" => beats[last].last = false,
            "lost beat" => drop(beats.remove(place.min(last.saturating_sub(1)))),
            _ => beats.insert(place, Beat::new(beats[place].tdata(), false, beats[place].id)),
        }
        // A frame of one beat cannot end early.
        if last > 0 || fault != "early tlast" {
            reached.count(fault);
        }
        beats
    }

    /// The core's inputs for a clock on which it shows `outputs`.
    pub fn clock(&mut self, outputs: &Outputs) -> Inputs {
        let [offer, ready] = [0, 1].map(|side| {
            self.pauses[side] = self.pauses[side].saturating_sub(1);
            self.pauses[side] == 0 && self.rng.random_bool(self.chances[side])
        });
        let reset = self.reset_in == Some(0);
        self.reset_in = self.reset_in.and_then(|clocks| clocks.checked_sub(1));
        if reset {
            // The source is reset too, and goes on with its next frame.
            while self.beats.pop_front().is_some_and(|beat| !beat.last) {}
        }
        let offered = self.beats.front().copied().filter(|_| !reset && (self.offering || offer));
        self.offering = offered.is_some();
        self.settle(outputs);
        let beat = offered.unwrap_or_else(|| {
            let mut beat = Beat::default();
            beat.data[..self.bytes].fill_with(|| self.rng.random());
            beat.last = self.rng.random();
            beat
        });
        let mut inputs = Inputs::new(Some(beat), ready);
        (inputs.reset, inputs.valid) = (reset, offered.is_some());
        inputs
    }

    /// Lets go of the beat on offer, if the core takes it.
    pub fn settle(&mut self, outputs: &Outputs) {
        if self.offering && outputs.ready {
            self.offering = false;
            self.beats.pop_front();
        }
    }
}
