//! What a kind of core tells the generator.

use chasegen_model::{cores, cycle::KeyLayout, predict::Outlook, stream::Frame};

use crate::{context::Context, formal::Proof, modules::Modules};

pub(crate) trait Kind: cores::Kind {
    /// Adds the files of rtl/, each after the modules that it instantiates.
    fn add_modules(&self, modules: &mut Modules<'_>);
    /// Those of a core for one code.
    fn proofs(&self, context: &Context) -> Vec<Proof>;
    fn datasheet(&self, context: &Context, outlook: &Outlook) -> Sections;

    /// The frames that the testbench should have at least, even if they meet nothing new.
    fn least_bench_frames(&self) -> usize {
        16
    }

    /// Gives the clocks for which an open frame's search runs in an empty core, unless a deadline cuts it short.
    fn search_clocks(&self) -> SearchClocks {
        Box::new(|_| Some(0))
    }
}

pub(crate) type SearchClocks = Box<dyn FnMut(&Frame) -> Option<u64>>;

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
