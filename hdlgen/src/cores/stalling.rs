//! The decoder whose search holds up the frames behind it.

use chasegen_model::{
    cores::stalling::StallingLayout,
    cycle::{RootLayout, SearchLayout, Stream, TreeLayout, Walk},
    predict::Outlook,
};

use super::kind::{Kind, SearchClocks, Sections};
use crate::{
    context::Context,
    formal::Proof,
    modules::{Modules, add, add_dispatcher, add_encoder, add_line, add_search},
    render::render,
};

/// A solver reaches the covers only in a tree as shallow as this.
const DEEPEST_TRACED_TREE: usize = 3;

impl Kind for StallingLayout {
    fn add_modules(&self, modules: &mut Modules<'_>) {
        let (line, roots) = (self, &self.roots);
        add_line(modules, &self.key, roots, &self.buffer_words);
        add_dispatcher(modules);
        if let Some(search) = &self.search {
            add_search(modules, search);
            if search.is_first() {
                add!(modules, "cores/stalling/first_search.v"; search: SearchLayout);
            }
            add!(modules, "cores/stalling/root_port.v"; roots: RootLayout);
            add!(modules, "cores/stalling/search_gate.v"; line: StallingLayout, search: SearchLayout);
        }
        let load_bits = |search: &SearchLayout| search.bundles().job(search).bits() - search.bundles().notes().bits();
        let load_bits = &self.search.as_ref().map_or(1, load_bits);
        add!(modules, "cores/stalling/decoder.v"; line: StallingLayout, load_bits: usize);
        add_encoder(modules);
    }

    fn proofs(&self, context: &Context) -> Vec<Proof> {
        let (line, timing) = (self, &context.timing);
        let tree = &self.search.clone().and_then(|search| match search.walk {
            Walk::Horner(walk) | Walk::Scan(walk) => Some((search, walk)),
            Walk::First(_) => None,
        });
        let module = render!(context, "cores/stalling/decoder_proof.v", line: StallingLayout, tree: Option<(SearchLayout, TreeLayout)>);
        let shallow = context.reach < DEEPEST_TRACED_TREE + usize::from(context.params.quorum() == 0);
        let clocks = (timing.least_latency + timing.longest_search) as usize + 2 * self.buffer_words;
        let decoder = Proof::of_decoder(module, (context.is_traced() && shallow).then_some(clocks));
        [Proof::of_encoder(context), decoder].into_iter().chain(Proof::of_correction(context)).collect()
    }

    fn search_clocks(&self) -> SearchClocks {
        let mut model = Stream::new(&self.frame.params);
        Box::new(move |frame| {
            Some(model.push_for(frame.id, &frame.llrs).pop().or_else(|| model.drain().pop())?.latency)
        })
    }

    fn datasheet(&self, context: &Context, outlook: &Outlook) -> Sections {
        Sections::of_line(context, self.key, render!(context, "cores/stalling/timing.md", outlook: Outlook))
    }
}
