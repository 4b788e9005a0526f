//! Directed frames for a core that may have several codes.

use super::frames::DirectedFrames;
use crate::{
    Params,
    stream::{CodeOrder, Frame},
};

/// An endless, seeded series of frames. Each code gets those of its own [`DirectedFrames`].
pub(super) struct MixedFrames {
    codes: Vec<DirectedFrames>,
    order: CodeOrder,
}

impl MixedFrames {
    pub fn new(params: &Params, seed: u64) -> Self {
        let count = params.codes().len().max(1);
        let directed = |id: usize| DirectedFrames::new(&params.alone(id), seed.wrapping_add(id as u64));
        Self { codes: (0..count).map(directed).collect(), order: CodeOrder::new(count, seed) }
    }
}

impl Iterator for MixedFrames {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        let id = self.order.next_id();
        Some(Frame { id: id as u8, llrs: self.codes[id].frame() })
    }
}
