use super::FixedLayout;
use crate::cycle::{Answer, Delay, Ring, Timer};

/// What the delay line keeps for each frame.
#[derive(Clone, Copy, Default)]
pub(crate) struct Header {
    /// The hard decoder's.
    pub answer: Answer,
    pub open: bool,
    pub queued: bool,
}

enum Marks {
    Delay(Delay),
    /// For several codes, with the delay of the longest.
    Timer(Timer, usize),
}

pub(crate) struct DelayLine {
    marks: Marks,
    due: [bool; 2],
    headers: Ring<Header>,
    beats: Ring<u64>,
}

impl DelayLine {
    pub fn new(line: &FixedLayout) -> Self {
        Self {
            marks: match line.queues {
                None => Marks::Delay(Delay::new(line.mark_words)),
                Some(_) => Marks::Timer(Timer::new(line.frames), line.mark_words + 1),
            },
            due: [false; 2],
            headers: Ring::new(line.frames),
            beats: Ring::new(line.delay_words),
        }
    }

    pub fn due(&self) -> Option<Header> {
        self.due[1].then_some(*self.headers.data())
    }

    pub fn bits(&self) -> u64 {
        *self.beats.data()
    }

    /// `mark` has the beats by which its frame is shorter than the longest code's.
    pub fn clock(&mut self, advance: bool, mark: Option<usize>, header: Option<Header>, bits: Option<u64>, pop: bool) {
        let marked = match &self.marks {
            Marks::Delay(delay) => delay.bit(),
            Marks::Timer(timer, _) => timer.mark(),
        };
        self.headers.clock(header, advance, advance && marked);
        self.beats.clock(bits, advance, pop);
        if advance {
            self.due = [marked, self.due[0]];
            match &mut self.marks {
                Marks::Delay(delay) => delay.advance(mark.is_some()),
                Marks::Timer(timer, longest) => timer.advance(mark.map(|shortfall| *longest + shortfall)),
            }
        }
    }
}
