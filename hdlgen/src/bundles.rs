//! The groups of signals that cross between modules as one bus. Each has its fields and their widths here alone.

use chasegen_model::cycle::{FirstLayout, Layout, RootLayout, SearchLayout, bits_for};

struct Field {
    name: &'static str,
    bits: usize,
    /// A vector keeps its range even with one bit, so that it can be indexed.
    is_vector: bool,
    meaning: &'static str,
}

fn flag(name: &'static str, meaning: &'static str) -> Field {
    Field { name, bits: 1, is_vector: false, meaning }
}

fn vector(name: &'static str, bits: usize, meaning: &'static str) -> Field {
    Field { name, bits, is_vector: true, meaning }
}

/// A bus of named fields, the most significant first.
pub(crate) struct Bundle(Vec<Field>);

impl Bundle {
    /// A field without bits is one that this core lacks.
    fn of(mut fields: Vec<Field>) -> Self {
        fields.retain(|field| field.bits > 0);
        Self(fields)
    }

    pub fn bits(&self) -> usize {
        self.0.iter().map(|field| field.bits).sum()
    }

    pub fn bus(&self) -> String {
        format!("[{}:0]", self.bits() - 1)
    }

    /// One field of the bus `signal`, or zero if this core lacks it.
    pub fn field(&self, signal: &str, name: &str) -> String {
        let index = self.0.iter().position(|field| field.name == name);
        let Some(index) = index else { return "1'b0".to_owned() };
        let lowest: usize = self.0[index + 1..].iter().map(|field| field.bits).sum();
        match self.0[index].bits {
            1 => format!("{signal}[{lowest}]"),
            bits => format!("{signal}[{lowest}+:{bits}]"),
        }
    }

    /// Declares a wire `prefix_field` for each field, and assigns the bus `signal` to them.
    pub fn unpack(&self, prefix: &str, signal: impl AsRef<str>) -> String {
        format!("{}  assign {} = {};", self.wires(prefix), self.concatenation(prefix), signal.as_ref())
    }

    /// Declares a wire `prefix_field` for each field, and assigns them to the bus `signal`.
    pub fn pack(&self, prefix: &str, signal: impl AsRef<str>) -> String {
        format!("{}  assign {} = {};", self.wires(prefix), signal.as_ref(), self.concatenation(prefix))
    }

    fn wires(&self, prefix: &str) -> String {
        let wire = |&Field { name, bits, is_vector, meaning }: &Field| {
            let range = if is_vector { format!("[{}:0] ", bits - 1) } else { String::new() };
            let comment = if meaning.is_empty() { String::new() } else { format!("  // {meaning}") };
            format!("  wire {range}{prefix}_{name};{comment}\n")
        };
        self.0.iter().map(wire).collect()
    }

    fn concatenation(&self, prefix: &str) -> String {
        let names: Vec<String> = self.0.iter().map(|field| format!("{prefix}_{}", field.name)).collect();
        match names.join(", ") {
            line if line.len() <= 90 => format!("{{{line}}}"),
            _ => {
                let rows: Vec<String> = names.chunks(4).map(|row| row.join(", ")).collect();
                format!("{{\n    {}\n  }}", rows.join(",\n    "))
            }
        }
    }
}

/// The bundles of a core.
pub(crate) struct Bundles<'a>(pub &'a Layout);

impl Bundles<'_> {
    fn code(&self) -> Field {
        vector("code", self.0.code_bits().unwrap_or(0), "its index in the list")
    }

    /// Fields of a core that recognises erased pages.
    fn if_erased(&self, field: Field) -> Field {
        Field { bits: if self.0.params.erased().is_some() { field.bits } else { 0 }, ..field }
    }

    fn zeros(&self) -> Field {
        self.if_erased(vector("zeros", self.0.count_bits, "how many hard decisions are zero, if the frame is blank"))
    }

    fn parity(&self) -> Field {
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
        let solution = [
            vector(
                "basis",
                2 * search.key_terms * self.0.m,
                "{raised, kept}; element i of each is the coefficient of X^i",
            ),
            vector("excess", self.0.count_bits, "signed: kept's degree less t"),
        ];
        Bundle(solution.into_iter().chain(self.notes().0).collect())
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
            flag("is_root", "this is the first step, which takes no edge"),
            flag("first_child", "the parent is the last step's child"),
            flag("kept_is_lower", "at the parent"),
            flag("descend", "from clock 1: the child has children to come"),
            vector("child_bank", walk.bank_bits(), "from clock 1: where it waits for them"),
        ])
    }
}
