//! What ends a search in order of mask: any candidate, or with `accept` one that is cheap enough.

use super::{
    Patching, SearchInputs,
    judge::{Judge, JudgeInputs},
};
use crate::cycle::{Layout, SearchLayout, Tally};

/// These registers are in the Verilog's `search`.
pub(super) enum Acceptor {
    Any { judging: bool, found: bool, tally: Tally },
    Cheap { judge: Judge, improved: bool },
}

impl Acceptor {
    pub fn new(layout: &SearchLayout, code: &Layout) -> Self {
        match layout.weighs {
            false => Self::Any { judging: false, found: false, tally: Tally::default() },
            true => Self::Cheap { judge: Judge::new(code), improved: false },
        }
    }

    pub fn judging(&self) -> bool {
        match self {
            Self::Any { judging, .. } => *judging,
            Self::Cheap { judge, .. } => judge.busy,
        }
    }

    pub fn accepted(&self, layout: &SearchLayout) -> bool {
        match self {
            Self::Any { found, .. } => *found,
            Self::Cheap { judge, improved } => *improved && layout.params.accepts(|| judge.best_cost()),
        }
    }

    /// Returns the outputs as they stood before the edge.
    pub fn clock(&mut self, layout: &SearchLayout, frame: &SearchInputs<'_>, trial: &JudgeInputs<'_>) -> Patching {
        match self {
            Self::Any { judging, found, tally } => {
                let flips = frame.roots.flips.filter(|_| *judging);
                let patching = Patching { flips, improved: found.then_some(tally.flips) };
                let success = frame.roots.tally.filter(|_| *judging).map(|counted| counted == *tally);
                *judging = trial.start.is_some() || (*judging && success != Some(false));
                (*found, *tally) = (success == Some(true), trial.start.unwrap_or(*tally));
                patching
            }
            Self::Cheap { judge, improved } => {
                let patching = judge.clock(layout, frame, trial);
                *improved = patching.improved.is_some();
                patching
            }
        }
    }
}
