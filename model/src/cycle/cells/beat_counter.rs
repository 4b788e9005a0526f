#[derive(Clone, Copy)]
pub(crate) struct BeatCounter {
    /// One more than `last_beat_i`.
    pub beats: usize,
    pub beat: usize,
}

impl BeatCounter {
    pub fn new(beats: usize) -> Self {
        Self { beats, beat: 0 }
    }

    pub fn last(&self) -> bool {
        self.beat + 1 == self.beats
    }

    pub fn clock(&mut self, step: bool) {
        if step {
            self.beat = if self.last() { 0 } else { self.beat + 1 };
        }
    }
}
