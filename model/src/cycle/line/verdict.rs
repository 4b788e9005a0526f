//! The modules without registers that judge a frame: `triage`, `verdict`, `merger`, and the `outlet`'s report.

use super::{
    key_equation::Solution,
    root_search::{Pass, Tally},
    syndromes::Tag,
};
use crate::{
    Status,
    cycle::{Layout, Settling, User, search::patch_store::Found},
};

/// What is known of a frame before its hard pass.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ticket {
    flips: usize,
    parity: u8,
    may_succeed: bool,
    in_reach: bool,
    settles: bool,
    stands: bool,
    misframed: bool,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Answer {
    pub flips: usize,
    pub found: bool,
    pub cut_short: bool,
    pub misframed: bool,
}

/// What the line knows of a frame, and its search needs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Notes {
    pub parity: u8,
    pub hard_found: bool,
    pub hard_stands: bool,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Verdict {
    /// The hard decoder's.
    pub answer: Answer,
    pub open: bool,
    pub notes: Notes,
}

/// Whether a candidate of so many BCH positions flips the extension bit of a word with this parity.
pub(crate) fn flips_extension(layout: &Layout, parity: u8, degree: usize) -> bool {
    layout.extended && usize::from(parity) != degree % 2
}

/// A frame's ticket, and its hard pass.
pub(crate) fn triage(layout: &Layout, solution: &Solution, tag: Tag) -> (Ticket, Pass) {
    let (t, reach) = (layout.t, layout.reach as i32);
    let degree = (t as i32 + solution.excess) as usize;
    let flip_extension = flips_extension(layout, tag.parity, degree);
    let flips = degree + usize::from(flip_extension);
    let ticket = Ticket {
        flips,
        parity: tag.parity,
        may_succeed: !tag.truncated && if layout.eta > 0 { degree <= t } else { flips <= t },
        in_reach: !tag.truncated && (1 - reach..=reach).contains(&solution.excess),
        settles: match Settling::new(layout) {
            Settling::Any => true,
            Settling::WithinT => flips <= t,
            Settling::Clean => flips == 0,
        },
        stands: !layout.weighs_hard_flips() || flips <= t,
        misframed: tag.misframed,
    };
    (ticket, Pass { locator: solution.basis[..=t].iter().map(|&[kept, _]| kept).collect(), flip_extension })
}

impl Ticket {
    pub fn verdict(&self, layout: &Layout, tally: Tally) -> Verdict {
        let found = self.may_succeed && tally == Tally::new(layout, self.flips, self.parity);
        Verdict {
            answer: Answer {
                flips: self.flips,
                found: found && self.stands,
                cut_short: false,
                misframed: self.misframed,
            },
            open: self.in_reach && !(found && self.settles),
            notes: Notes { parity: self.parity, hard_found: found, hard_stands: self.stands },
        }
    }
}

/// How a search ended.
#[derive(Clone, Copy, Default)]
pub(crate) struct Closed {
    pub cut_short: bool,
    pub found: Option<Found>,
}

impl Answer {
    pub fn merged(self, search: Closed) -> Self {
        Self {
            flips: search.found.map_or(self.flips, |found| found.flips),
            found: self.found || search.found.is_some(),
            cut_short: self.cut_short || search.cut_short,
            misframed: self.misframed,
        }
    }

    pub fn user(&self, layout: &Layout) -> User {
        let (status, flips) =
            if self.found { (Status::of(self.flips, layout.t), self.flips) } else { (Status::Failed, 0) };
        User { status, misframed: self.misframed, cut_short: self.cut_short, flips }
    }
}
