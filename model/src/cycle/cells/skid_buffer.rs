use crate::cycle::{Layout, Outputs, ports::reorder};

/// An output beat, by lane.
#[derive(Clone, Copy, Default)]
pub(crate) struct OutputBeat {
    pub bits: u64,
    pub last: bool,
    pub user: u16,
}

#[derive(Default)]
pub(crate) struct SkidBuffer {
    valid: bool,
    data: OutputBeat,
    spare: Option<OutputBeat>,
}

impl SkidBuffer {
    pub fn ready(&self) -> bool {
        self.spare.is_none()
    }

    /// The core's outputs, given its `s_axis_tready`.
    pub fn outputs(&self, layout: &Layout, ready: bool) -> Outputs {
        let OutputBeat { bits, last, user } = self.data;
        Outputs { ready, valid: self.valid, data: reorder(layout, bits), last, user }
    }

    pub fn clock(&mut self, beat: Option<OutputBeat>, ready: bool) {
        let offered = self.spare.take().or(beat);
        if ready || !self.valid {
            self.valid = offered.is_some();
            self.data = offered.unwrap_or(self.data);
        } else {
            self.spare = offered;
        }
    }
}
