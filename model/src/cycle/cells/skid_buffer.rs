use crate::cycle::{Bits, Layout, Outputs};

/// An output beat, by lane.
#[derive(Clone, Copy, Default)]
pub(crate) struct OutputBeat<Lanes = u64> {
    pub bits: Lanes,
    pub last: bool,
    pub user: u16,
    pub id: u8,
}

#[derive(Default)]
pub(crate) struct SkidBuffer<Lanes = u64> {
    valid: bool,
    data: OutputBeat<Lanes>,
    spare: Option<OutputBeat<Lanes>>,
}

impl<Lanes: Copy + Into<Bits>> SkidBuffer<Lanes> {
    pub fn ready(&self) -> bool {
        self.spare.is_none()
    }

    /// The core's outputs, given its `s_axis_tready`.
    pub fn outputs(&self, layout: &Layout, ready: bool) -> Outputs {
        let OutputBeat { bits, last, user, id } = self.data;
        Outputs { ready, valid: self.valid, data: layout.reorder(bits.into()), last, user, id }
    }

    pub fn clock(&mut self, beat: Option<OutputBeat<Lanes>>, ready: bool) {
        let offered = self.spare.take().or(beat);
        if ready || !self.valid {
            self.valid = offered.is_some();
            self.data = offered.unwrap_or(self.data);
        } else {
            self.spare = offered;
        }
    }
}
