//! The groups of signals that cross between modules as one bus. Each has its fields and their widths here alone.

use super::{FirstLayout, Layout, RootLayout, SearchLayout, bits_for};

pub struct Signal {
    pub name: &'static str,
    pub bits: usize,
    /// A vector keeps its range even with one bit, so that it can be indexed.
    pub is_vector: bool,
    pub meaning: &'static str,
}

pub(crate) fn flag(name: &'static str, meaning: &'static str) -> Signal {
    Signal { name, bits: 1, is_vector: false, meaning }
}

pub(crate) fn vector(name: &'static str, bits: usize, meaning: &'static str) -> Signal {
    Signal { name, bits, is_vector: true, meaning }
}

/// A bus of named fields, the most significant first.
pub struct Bundle {
    pub fields: Vec<Signal>,
}

impl Bundle {
    /// A field without bits is one that this core lacks.
    pub(crate) fn of(mut fields: Vec<Signal>) -> Self {
        fields.retain(|field| field.bits > 0);
        Self { fields }
    }

    pub fn bits(&self) -> usize {
        self.fields.iter().map(|field| field.bits).sum()
    }
}

/// The bundles of a core.
pub struct Bundles<'a>(&'a Layout);

impl Layout {
    pub fn bundles(&self) -> Bundles<'_> {
        Bundles(self)
    }
}

impl Bundles<'_> {
    fn code(&self) -> Signal {
        vector("code", self.0.code_bits().unwrap_or(0), "its index in the list")
    }

    /// Fields of a core that recognises erased pages.
    fn if_erased(&self, field: Signal) -> Signal {
        Signal { bits: if self.0.params.erased().is_some() { field.bits } else { 0 }, ..field }
    }

    fn zeros(&self) -> Signal {
        self.if_erased(vector("zeros", self.0.count_bits, "how many hard decisions are zero, if the frame is blank"))
    }

    fn parity(&self) -> Signal {
        vector("parity", self.0.check_bits(), "of the hard decisions")
    }

    /// What travels with a frame through hard decoding.
    pub fn tag(&self) -> Bundle {
        Bundle::of(vec![
            self.code(),
            self.zeros(),
            self.if_erased(flag("blank", "they are few enough for an erased page")),
            self.parity(),
            flag("truncated", "tlast came early"),
            flag("misframed", "tlast came early, or not at all"),
        ])
    }

    /// What is known of a frame before its hard pass.
    pub fn ticket(&self) -> Bundle {
        Bundle::of(vec![
            self.code(),
            self.zeros(),
            self.if_erased(flag("blank", "they are few enough for an erased page")),
            self.if_erased(flag("within_t", "the hard decoder's answer would have at most t flips")),
            self.parity(),
            vector("flips", self.0.count_bits, "that the hard decoder's answer has, if there is one"),
            flag("may_succeed", "that is few enough"),
            flag("in_reach", "there may be an answer with more"),
            flag("settles", "the hard decoder's answer would be final"),
            flag("stands", "it would be a candidate whatever its cost"),
            flag("misframed", ""),
        ])
    }

    pub fn answer(&self) -> Bundle {
        Bundle::of(vec![
            self.code(),
            self.if_erased(flag("erased", "the frame is an erased page, and its flips are its zeros")),
            vector("flips", self.0.count_bits, "how many, if it is found"),
            flag("cut_short", ""),
            flag("misframed", ""),
            flag("found", ""),
        ])
    }

    /// What the line knows of a frame, and its search needs.
    pub fn notes(&self) -> Bundle {
        Bundle::of(vec![
            self.code(),
            self.parity(),
            flag("hard_found", "kept is the locator of a codeword"),
            flag("hard_stands", "the line applies those flips"),
            vector("hard_cost", self.0.accept().map_or(0, |_| self.0.cost_bits()), "what they cost"),
        ])
    }

    /// The start of a root search.
    pub fn pass(&self, roots: &RootLayout) -> Bundle {
        Bundle::of(vec![
            self.code(),
            vector("locator", roots.terms * self.0.m, "element i is the coefficient of X^i"),
            flag("flip_extension", "the extension bit counts as a root"),
            flag("start", ""),
        ])
    }

    /// What a root search finds.
    pub fn roots(&self, roots: &RootLayout) -> Bundle {
        Bundle::of(vec![
            vector("tally", self.0.count_bits + self.0.parities, "of the whole pass's flips"),
            flag("done", "the tally is whole"),
            vector("flips", roots.width, ""),
            flag("beat", "the flips are a beat of a pass"),
            flag("fetch", "such a beat is two clocks away"),
        ])
    }

    pub fn job(&self, search: &SearchLayout) -> Bundle {
        let steps = vec![vector("steps", self.0.key_step_bits(), "of the key equation")];
        let basis = vec![
            vector(
                "basis",
                2 * search.key_terms * self.0.m,
                "{raised, kept}; element i of each is the coefficient of X^i",
            ),
            vector("excess", self.0.count_bits, "signed: kept's degree less t"),
        ];
        let solution = if search.is_first() { steps } else { basis };
        Bundle::of(solution.into_iter().chain(self.notes().fields).collect())
    }

    pub fn result(&self, search: &SearchLayout) -> Bundle {
        Bundle::of(vec![
            vector("flips", self.0.count_bits, "how many the candidate has"),
            vector("address", search.store_address_bits(), "of its patch"),
            flag("found", ""),
        ])
    }

    /// The weak positions.
    pub fn weak_list(&self) -> Bundle {
        let Layout { eta, beats, width, reliability_bits, .. } = *self.0;
        Bundle::of(vec![
            vector("reliabilities", eta * reliability_bits, "by rank"),
            vector("beats", eta * bits_for(beats - 1), ""),
            vector("lanes", eta * bits_for(width - 1), ""),
            vector("flipped", eta, "by the hard decoder"),
        ])
    }

    /// What is known of the degrees of a vertex's basis.
    pub fn degrees(&self) -> Bundle {
        Bundle::of(vec![
            vector("excess", self.0.count_bits, "signed"),
            flag("kept_is_lower", "excess <= 0"),
            flag("has_square", "kept has a square factor"),
        ])
    }

    /// What the tree tells the engine, in the walk in order of mask.
    pub fn edge(&self, walk: &FirstLayout) -> Bundle {
        Bundle::of(vec![
            vector("phase", walk.phase_bits(), "the clock of the step"),
            vector("rank", walk.rank_bits(), ""),
            vector("bank", walk.bank_bits(), "the parent's"),
            flag("solving", "from clock 1: another step of the key equation follows"),
            flag("first_child", "the parent is the last step's child"),
            flag("kept_is_lower", "at the parent"),
            flag("descend", "from clock 1: the child has children to come"),
            vector("child_bank", walk.bank_bits(), "from clock 1: where it waits for them"),
        ])
    }
}
