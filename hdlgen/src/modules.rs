//! The synthesisable modules that kinds of core share, one template each.

use chasegen_model::cycle::{FirstLayout, KeyLayout, RootLayout, SearchLayout, Settling, TreeLayout, Walk};

use crate::{
    codes::Table,
    context::Context,
    file::{File, verilog_file},
};

/// The files of rtl/ so far.
pub(crate) struct Modules<'a> {
    pub context: &'a Context,
    pub files: Vec<File>,
}

/// Adds the module of each template, which sees the references that are named after the semicolon.
macro_rules! add {
    ($modules:ident, $($path:literal),+) => {{ $(add!($modules, $path;);)+ }};
    ($modules:ident, $path:literal; $($name:ident: $type:ty),*) => {{
        let text = {
            let $modules = $modules.context;
            $crate::render::render!($modules, $path $(, $name: $type)*)
        };
        $modules.push(&text)
    }};
}
pub(crate) use add;

impl<'a> Modules<'a> {
    /// Starts with what the ports of every unit need.
    pub fn new(context: &'a Context) -> Self {
        let mut modules = Self { context, files: Vec::new() };
        add!(modules, "rtl/cells/beat_counter.v", "rtl/cells/skid_buffer.v");
        modules
    }

    /// A file is named after its module, so the folder is flat.
    pub fn push(&mut self, text: &str) {
        let declaration = text.lines().find_map(|line| line.strip_prefix("module ")).unwrap_or_default();
        let module = declaration.split(' ').next().unwrap_or_default();
        self.files.push(verilog_file(format!("rtl/{module}.v"), text));
    }
}

/// A framer with this prefix on its name. The mask has the bits of the last beat that belong to the frame.
pub(crate) fn add_framer(modules: &mut Modules<'_>, role: &str, last_beat: &Table, last_mask: &Table) {
    add!(modules, "rtl/line/framer.v"; role: str, last_beat: Table, last_mask: Table);
}

pub(crate) fn add_encoder(modules: &mut Modules<'_>) {
    let codes = modules.context.codes();
    add_framer(modules, "message_", &codes.last_message_beat(), &codes.last_message_lanes());
    add!(modules, "rtl/encoder.v");
}

pub(crate) fn add_dispatcher(modules: &mut Modules<'_>) {
    add!(modules, "rtl/cells/queue.v", "rtl/line/dispatcher.v");
}

/// The stages that take a beat a clock. The frame buffer has so many words.
pub(crate) fn add_line(modules: &mut Modules<'_>, key: &KeyLayout, roots: &RootLayout, words: &usize) {
    let (codes, settling) = (modules.context.codes(), &Settling::new(modules.context));
    add_framer(modules, "", &codes.last_beat(modules.context.width), &codes.last_word_mask());
    add!(modules, "rtl/cells/ram.v", "rtl/cells/gf_multiplier.v", "rtl/cells/eliminator.v", "rtl/cells/overlay.v");
    if let Some(most) = &modules.context.params.erased() {
        add!(modules, "rtl/line/zero_counter.v"; most: usize);
    }
    add!(modules, "rtl/line/syndromes.v", "rtl/line/intake.v");
    let role = "";
    add!(modules, "rtl/line/key_equation.v"; key: KeyLayout, role: str);
    add!(modules, "rtl/line/root_search.v"; roots: RootLayout, role: str);
    if modules.context.accept().is_some() {
        add!(modules, "rtl/line/weigher.v"; words: usize);
    }
    add!(modules, "rtl/line/triage.v"; settling: Settling);
    add!(modules, "rtl/line/frame_buffer.v"; words: usize);
    add!(modules, "rtl/line/verdict.v", "rtl/line/corrector.v", "rtl/line/outlet.v");
}

/// The parts of a search. Those of a walk in order of mask are joined by the kind of core.
pub(crate) fn add_search(modules: &mut Modules<'_>, search: &SearchLayout) {
    add!(modules, "rtl/cells/register_file.v", "rtl/cells/squarer.v", "rtl/search/degrees.v");
    add!(modules, "rtl/search/weakest.v"; search: SearchLayout);
    add!(modules, "rtl/search/patch_store.v"; search: SearchLayout);
    if search.quorum > 0 && !matches!(search.walk, Walk::Horner(_)) {
        add!(modules, "rtl/cells/at_least.v");
    }
    if search.weighs {
        add!(modules, "rtl/cells/cost_adder.v");
    }
    match &search.walk {
        Walk::Horner(walk) => {
            add!(modules, "rtl/search/horner_engine.v"; search: SearchLayout, walk: TreeLayout);
            add_best_search(modules, search, walk);
        }
        Walk::Scan(walk) => {
            add!(modules, "rtl/search/scan_engine.v"; search: SearchLayout, walk: TreeLayout);
            add_best_search(modules, search, walk);
        }
        Walk::First(walk) => add_first_walk(modules, search, walk),
    }
    add!(modules, "rtl/line/merger.v"; search: SearchLayout);
}

fn add_best_search(modules: &mut Modules<'_>, search: &SearchLayout, walk: &TreeLayout) {
    add!(modules, "rtl/cells/horner.v");
    add!(modules, "rtl/search/evaluator.v"; search: SearchLayout);
    add!(modules, "rtl/search/setup.v"; search: SearchLayout);
    add!(modules, "rtl/search/locator_builder.v"; search: SearchLayout);
    if search.always {
        add!(modules, "rtl/search/bound.v"; search: SearchLayout);
    }
    add!(modules, "rtl/search/tree.v"; search: SearchLayout, walk: TreeLayout);
    add!(modules, "rtl/search/judge.v"; search: SearchLayout);
    add!(modules, "rtl/search/search.v"; search: SearchLayout);
}

fn add_first_walk(modules: &mut Modules<'_>, search: &SearchLayout, walk: &FirstLayout) {
    if search.quorum > 0 {
        add!(modules, "rtl/search/quorum.v"; search: SearchLayout, walk: FirstLayout);
    }
    add!(modules, "rtl/search/key_steps.v");
    add!(modules, "rtl/search/first_engine.v"; search: SearchLayout, walk: FirstLayout);
    add!(modules, "rtl/search/first_tree.v"; search: SearchLayout, walk: FirstLayout);
    add!(modules, "rtl/search/replayer.v"; search: SearchLayout, walk: FirstLayout);
    add!(modules, "rtl/search/first_walk.v"; search: SearchLayout, walk: FirstLayout);
    if let Some(most) = &search.accept() {
        add!(modules, "rtl/search/appraiser.v"; search: SearchLayout, most: usize);
    }
    add!(modules, "rtl/search/acceptor.v"; search: SearchLayout);
}
