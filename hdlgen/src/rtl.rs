//! The synthesisable modules, one template each.

use chasegen_model::cycle::{
    FirstLayout, FixedLayout, KeyLayout, Line, RootLayout, SearchLayout, Settling, StallingLayout, TreeLayout,
    UnitLayout, Walk,
};

use crate::{
    File,
    context::Context,
    render::{render, verilog_file},
};

/// The files of rtl/ so far.
pub(crate) struct Modules<'a> {
    pub context: &'a Context,
    files: Vec<File>,
}

/// Adds the module of each template, which sees the references that are named after the semicolon.
macro_rules! add {
    ($modules:expr, $($path:literal),+) => {{ $(add!($modules, $path;);)+ }};
    ($modules:expr, $path:literal; $($name:ident: $type:ty),*) => {
        $modules.push(&render!($modules.context, $path $(, $name: $type)*))
    };
}
pub(crate) use add;

/// The files of rtl/, each after the modules that it instantiates.
pub(crate) fn files(context: &Context) -> Vec<File> {
    let mut modules = Modules { context, files: Vec::new() };
    add!(modules, "rtl/cells/beat_counter.v", "rtl/cells/skid_buffer.v");
    if let Some(code_bits) = &context.code_bits() {
        add!(modules, "rtl/cells/frame_counter.v");
        add!(modules, "rtl/line/code_framer.v"; code_bits: usize);
    } else {
        add!(modules, "rtl/line/framer.v");
    }
    match context.line() {
        Line::Stalling(line) => modules.stalling_decoder(&line),
        Line::Fixed(line) => modules.fixed_decoder(&line),
        Line::Parallel(shape) => crate::parallel::add_decoder(&mut modules, &shape),
    }
    add!(modules, "rtl/encoder.v");
    modules.files
}

impl Modules<'_> {
    /// A file is named after its module, so the folder is flat.
    pub fn push(&mut self, text: &str) {
        let declaration = text.lines().find_map(|line| line.strip_prefix("module ")).unwrap_or_default();
        let module = declaration.split(' ').next().unwrap_or_default();
        self.files.push(verilog_file(format!("rtl/{module}.v"), text));
    }

    /// What both lines have.
    fn line(&mut self, key: &KeyLayout, roots: &RootLayout, words: &usize) {
        let (role, settling) = ("", &Settling::new(self.context));
        add!(self, "rtl/cells/ram.v", "rtl/cells/gf_multiplier.v", "rtl/cells/eliminator.v", "rtl/cells/overlay.v");
        if let Some(most) = &self.context.params.erased() {
            add!(self, "rtl/line/zero_counter.v"; most: usize);
        }
        add!(self, "rtl/line/syndromes.v", "rtl/line/intake.v");
        add!(self, "rtl/line/key_equation.v"; key: KeyLayout, role: str);
        add!(self, "rtl/line/root_search.v"; roots: RootLayout, role: str);
        add!(self, "rtl/line/triage.v"; settling: Settling);
        add!(self, "rtl/line/frame_buffer.v"; words: usize);
        add!(self, "rtl/line/verdict.v", "rtl/line/corrector.v", "rtl/line/outlet.v");
    }

    fn stalling_decoder(&mut self, line: &StallingLayout) {
        self.line(&line.key, &line.roots, &line.buffer_words);
        add!(self, "rtl/cells/queue.v", "rtl/line/dispatcher.v");
        let search = &self.context.search();
        if let Some(search) = search {
            let roots = &line.roots;
            self.search(search);
            add!(self, "rtl/line/root_port.v"; roots: RootLayout);
            add!(self, "rtl/line/search_gate.v"; line: StallingLayout, search: SearchLayout);
        }
        // A search needs the basis and its excess.
        let load_bits = &search.as_ref().map_or(1, |search| 2 * search.key_terms * search.m + search.count_bits);
        add!(self, "rtl/line/stalling_decoder.v"; line: StallingLayout, search: Option<SearchLayout>, load_bits: usize);
    }

    fn fixed_decoder(&mut self, line: &FixedLayout) {
        self.line(&line.key, &line.roots, &line.buffer_words);
        add!(self, "rtl/cells/ring.v");
        if self.context.searches || line.queues.is_some() {
            add!(self, "rtl/cells/gauge.v");
        }
        match line.queues {
            Some(_) => add!(self, "rtl/cells/timer.v", "rtl/cells/queue.v", "rtl/line/dispatcher.v"),
            None => add!(self, "rtl/cells/delay.v", "rtl/line/timed_dispatcher.v"),
        }
        add!(self, "rtl/line/solvers.v"; line: FixedLayout);
        add!(self, "rtl/line/delay_line.v"; line: FixedLayout);
        let search = &self.context.search();
        if let Some(search) = search {
            self.search(search);
            self.search_unit(search, &UnitLayout::new(search));
        }
        // A search needs the odd syndromes, and a header says whether the frame had one.
        let load_bits = &search.as_ref().map_or(1, |search| search.t * search.m);
        let header_bits = &(self.context.bundles().answer().bits() + 2 * usize::from(search.is_some()));
        add!(self, "rtl/line/fixed_decoder.v"; line: FixedLayout, search: Option<SearchLayout>, load_bits: usize, header_bits: usize);
    }

    fn search(&mut self, search: &SearchLayout) {
        add!(self, "rtl/cells/register_file.v", "rtl/cells/horner.v", "rtl/search/degrees.v");
        add!(self, "rtl/search/weakest.v"; search: SearchLayout);
        add!(self, "rtl/search/evaluator.v"; search: SearchLayout);
        add!(self, "rtl/search/setup.v"; search: SearchLayout);
        add!(self, "rtl/search/locator_builder.v"; search: SearchLayout);
        add!(self, "rtl/search/patch_store.v"; search: SearchLayout);
        match &search.walk {
            Walk::Horner(walk) => {
                add!(self, "rtl/search/horner_engine.v"; search: SearchLayout, walk: TreeLayout);
                self.best_search(search, walk);
            }
            Walk::Scan(walk) => {
                if search.quorum > 0 {
                    add!(self, "rtl/cells/at_least.v");
                }
                add!(self, "rtl/search/scan_engine.v"; search: SearchLayout, walk: TreeLayout);
                self.best_search(search, walk);
            }
            Walk::First(walk) => self.first_search(search, walk),
        }
        add!(self, "rtl/line/merger.v"; search: SearchLayout);
    }

    fn best_search(&mut self, search: &SearchLayout, walk: &TreeLayout) {
        if search.always {
            add!(self, "rtl/search/bound.v"; search: SearchLayout);
        }
        add!(self, "rtl/search/tree.v"; search: SearchLayout, walk: TreeLayout);
        add!(self, "rtl/search/judge.v"; search: SearchLayout);
        add!(self, "rtl/search/best_search.v"; search: SearchLayout);
    }

    fn first_search(&mut self, search: &SearchLayout, walk: &FirstLayout) {
        if search.quorum > 0 {
            add!(self, "rtl/cells/at_least.v");
            add!(self, "rtl/search/quorum.v"; search: SearchLayout, walk: FirstLayout);
        }
        add!(self, "rtl/search/first_engine.v"; search: SearchLayout, walk: FirstLayout);
        add!(self, "rtl/search/first_tree.v"; search: SearchLayout, walk: FirstLayout);
        add!(self, "rtl/search/first_search.v"; search: SearchLayout, walk: FirstLayout);
    }

    fn search_unit(&mut self, search: &SearchLayout, unit: &UnitLayout) {
        let (key, role) = (&unit.key, "job_");
        add!(self, "rtl/line/key_equation.v"; key: KeyLayout, role: str);
        let (roots, role) = (&search.roots, "trial_");
        add!(self, "rtl/line/root_search.v"; roots: RootLayout, role: str);
        add!(self, "rtl/search/job_queue.v"; unit: UnitLayout);
        add!(self, "rtl/search/search_unit.v"; search: SearchLayout, unit: UnitLayout);
        add!(self, "rtl/line/patcher.v"; search: SearchLayout);
    }
}
