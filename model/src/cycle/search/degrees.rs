use crate::cycle::Eliminator;

/// What is known of the degrees of a vertex's basis.
#[derive(Clone, Copy, Default)]
pub(super) struct Degrees {
    /// The kept element's degree, less t and the depth.
    pub excess: i32,
    /// Whether kept is known to have a square factor.
    pub has_square: bool,
}

impl Degrees {
    pub fn kept_is_lower(&self) -> bool {
        self.excess <= 0
    }

    /// Whether the vertex can hold a new error locator.
    pub fn eligible(&self) -> bool {
        self.excess == 0 && !self.has_square
    }

    pub fn child(&self, step: Eliminator) -> Self {
        let [kept, raised] = step.discrepancies;
        let has_square = if step.pivot_is_kept { raised == 0 } else { kept == 0 && self.has_square };
        Self { excess: step.next_excess(self.excess), has_square }
    }
}
