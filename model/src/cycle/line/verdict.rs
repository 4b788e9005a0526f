//! The modules without registers that judge a frame: `triage`, `verdict`, `merger`, and the `outlet`'s report.

use super::{
    intake::Tag,
    key_equation::Solution,
    root_search::{Pass, Tally},
};
use crate::{
    Status,
    cycle::{Layout, Settling, User, search::patch_store::Found},
};

/// What is known of a frame before its hard pass.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ticket {
    code: u8,
    zeros: Option<usize>,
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
    pub code: u8,
    pub erased: bool,
    pub flips: usize,
    pub found: bool,
    pub cut_short: bool,
    pub misframed: bool,
}

/// What the line knows of a frame, and its search needs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Notes {
    pub code: u8,
    pub parity: u8,
    pub hard_found: bool,
    pub hard_stands: bool,
    pub hard_cost: u32,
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
    let (t, reach) = (layout.of(tag.code).t, layout.reach as i32);
    let degree = (t as i32 + solution.excess) as usize;
    let flip_extension = flips_extension(layout, tag.parity, degree);
    let flips = degree + usize::from(flip_extension);
    let ticket = Ticket {
        code: tag.code,
        zeros: tag.zeros.filter(|_| !tag.truncated),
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
    (
        ticket,
        Pass {
            locator: solution.basis[..=layout.t].iter().map(|&[kept, _]| kept).collect(),
            flip_extension,
            code: tag.code,
        },
    )
}

impl Ticket {
    pub fn verdict(&self, layout: &Layout, tally: Tally) -> Verdict {
        let found = self.may_succeed && Tally { cost: 0, ..tally } == Tally::new(layout, self.flips, self.parity);
        let erased = self.zeros.filter(|_| !(found && self.flips <= layout.of(self.code).t));
        Verdict {
            answer: Answer {
                code: self.code,
                erased: erased.is_some(),
                flips: erased.unwrap_or(self.flips),
                found: found && self.stands && erased.is_none(),
                cut_short: false,
                misframed: self.misframed,
            },
            open: self.in_reach
                && !(found && self.settles && layout.accept().is_none_or(|most| tally.cost as usize <= most))
                && erased.is_none(),
            notes: Notes {
                code: self.code,
                parity: self.parity,
                hard_found: found,
                hard_stands: self.stands,
                hard_cost: tally.cost,
            },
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
            ..self
        }
    }

    pub fn user(&self, layout: &Layout) -> User {
        let (status, flips) = if self.found || self.erased {
            (Status::of(self.flips, layout.of(self.code).t), self.flips)
        } else {
            (Status::Failed, 0)
        };
        User { status, misframed: self.misframed, cut_short: self.cut_short, erased: self.erased, flips }
    }
}
