//! The decoder whose search holds up the frames behind it.

use chasegen_model::cores::stalling::StallingLayout;

use super::{
    kind::{Kind, tree_effort},
    size,
};

impl Kind for StallingLayout {
    fn luts(&self) -> f64 {
        let line = size::line(&self.frame, self.roots, self.buffer_words) + size::key_equation(&self.frame, self.key);
        size::FLATTENED * (line + self.search.as_ref().map_or(0.0, size::search))
    }

    fn effort(&self) -> (u64, u64) {
        tree_effort(&self.frame, self.period)
    }
}
