//! What a kind of core tells the generator.

use chasegen_model::{cores, cycle::KeyLayout, predict::Outlook};

use crate::{context::Context, formal::Proof, modules::Modules};

pub(crate) trait Kind: cores::Kind {
    /// Adds the files of rtl/, each after the modules that it instantiates.
    fn add_modules(&self, modules: &mut Modules<'_>);
    /// Those of a core for one code.
    fn proofs(&self, context: &Context) -> Vec<Proof>;
    fn datasheet(&self, context: &Context, outlook: &Outlook) -> Sections;

    /// About the clocks that a frame of the testbench takes, if a whole tree has so many trials, and the most frames
    /// that are worth sending.
    fn bench_size(&self, context: &Context, trials: u64) -> (u64, u64) {
        let vertices = context.params.tree_vertices();
        (8 * vertices + (trials.min(vertices) / 4 + 3) * context.timing.period as u64, 16)
    }
}

/// A kind's own parts of the datasheet.
pub(crate) struct Sections {
    /// The table's row on the test patterns.
    pub patterns: String,
    pub timing: String,
    /// The line's key equation, if the timing diagram should show one.
    pub key: Option<KeyLayout>,
}

impl Sections {
    /// For a line whose search walks a tree.
    pub fn of_line(context: &Context, key: KeyLayout, timing: String) -> Self {
        let (vertices, engine) = (context.params.tree_vertices(), context.params.engine());
        Self {
            patterns: format!("| tree | {vertices} vertices, walked by the {engine} engine |"),
            timing,
            key: Some(key),
        }
    }
}
