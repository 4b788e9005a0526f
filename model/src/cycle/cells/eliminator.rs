use crate::{Element, Field};

/// Something of each element of a basis: `[kept, raised]`.
pub(crate) type Pair = [Element; 2];

/// The scalar multipliers of one Kötter iteration.
#[derive(Clone, Copy, Default)]
pub(crate) struct Eliminator {
    pub discrepancies: Pair,
    pub pivot_is_kept: bool,
}

impl Eliminator {
    /// Picks the lower element as the pivot, unless its discrepancy is zero.
    pub fn new(discrepancies: Pair, kept_is_lower: bool) -> Self {
        let pivot_is_kept = if kept_is_lower { discrepancies[0] != 0 } else { discrepancies[1] == 0 };
        Self { discrepancies, pivot_is_kept }
    }

    /// The next kept element's part, and the pivot's.
    pub fn apply(&self, field: &Field, [kept, raised]: Pair) -> Pair {
        let cancelled = field.mul(self.discrepancies[1], kept) ^ field.mul(self.discrepancies[0], raised);
        [cancelled, if self.pivot_is_kept { kept } else { raised }]
    }

    /// The excess of the next kept element's degree.
    pub fn next_excess(&self, excess: i32) -> i32 {
        if self.pivot_is_kept { -excess } else { excess - 1 }
    }
}
