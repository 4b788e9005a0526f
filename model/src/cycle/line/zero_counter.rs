use super::framer::Framer;
use crate::cycle::{Layout, low_ones};

#[derive(Default)]
pub(super) struct ZeroCounter {
    /// The sum of the Verilog's two counts.
    zeros: usize,
}

impl ZeroCounter {
    /// Takes a beat. With a frame's last, returns its zeros if they are few enough for an erased page.
    pub fn clock(&mut self, layout: &Layout, beat: &Framer) -> Option<usize> {
        let most = layout.params.erased()?;
        let lanes = if beat.last { layout.of(beat.code).last_lanes } else { layout.width };
        self.zeros += (!beat.data.bits & low_ones(lanes)).count_ones() as usize;
        beat.last.then(|| std::mem::take(&mut self.zeros)).filter(|&zeros| zeros <= most)
    }
}
