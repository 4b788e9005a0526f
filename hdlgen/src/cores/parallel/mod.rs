//! The decoder that tries every test pattern in a pipeline.

// See `render!`.
macro_rules! template {
    ($path:literal, $page:item) => {
        #[derive(askama::Template)]
        #[template(path = $path)]
        $page
    };
}

mod checks;
mod constants;
mod tables;

use chasegen_model::{cores::parallel::ParallelLayout, predict::Outlook};

use self::{checks::Checks, constants::Constants, tables::Table};
use super::kind::{Kind, Sections};
use crate::{
    context::{Context, hex},
    formal::{Method, Proof},
    modules::{Modules, add, add_encoder, add_framer},
    render::render,
};

impl Kind for ParallelLayout {
    fn add_modules(&self, modules: &mut Modules<'_>) {
        add_decoder(modules, self);
        add_encoder(modules);
    }

    fn proofs(&self, context: &Context) -> Vec<Proof> {
        let shape = self;
        let module = render!(context, "cores/parallel/decoder_proof.v", shape: ParallelLayout);
        let decoder = Proof::of_decoder(module, context.is_traced().then_some(2 * self.latency));
        // A solver gets through all the frames of such a core in under a minute.
        let most = if context.n <= 8 { 3 } else { 2 };
        let has_few_inputs = !context.searches || (context.t == 1 && context.eta <= most && context.llr_bits <= most);
        let contract = (context.is_traced() && has_few_inputs).then(|| {
            let module = render!(context, "cores/parallel/contract_proof.v", shape: ParallelLayout);
            Proof::bounded("contract", module, Method::Unrolled, context.beats + self.latency + 2)
        });
        let answers = contract.or_else(|| Proof::of_correction(context));
        [Proof::of_encoder(context), decoder].into_iter().chain(answers).collect()
    }

    fn datasheet(&self, context: &Context, _: &Outlook) -> Sections {
        let [rounds, testers] =
            [(self.rounds, "round"), (self.testers, "tester")].map(|(count, unit)| context.up_to(count, unit));
        let patterns = context.params.tree_vertices();
        let patterns = format!("| test patterns | {patterns}, covered on every frame in {rounds} on {testers} |");
        Sections { patterns, timing: render!(context, "cores/parallel/timing.md"), key: None }
    }

    /// Enough frames to fill the pipeline twice, so that the input has to wait for the pauses of the sink.
    fn least_bench_frames(&self) -> usize {
        2 * self.answer_words.max(8)
    }
}

fn add_decoder(modules: &mut Modules<'_>, shape: &ParallelLayout) {
    let context = modules.context;
    let (constants, checks) = (&Constants { context, shape }, &Checks::new(context, shape));
    // No tester reads the reliability of a lane past the frame's end, so those need no mask.
    let (codes, bits) = (context.codes(), shape.lanes * (1 + context.reliability_bits));
    let mask = hex(bits, |bit| bit < context.last_lanes || bit >= shape.lanes);
    let mask = codes.table(bits, "what a frame's last beat keeps", |_| mask.clone());
    add_framer(modules, "", &codes.last_beat(context.width), &mask);
    add!(modules, "rtl/cells/ram.v", "rtl/cells/ring.v", "rtl/cells/gauge.v");
    add!(modules, "cores/parallel/pipe.v", "cores/parallel/strobe_pipe.v");
    add!(modules, "cores/parallel/checks.v"; shape: ParallelLayout, checks: Checks<'a>);
    if context.t == 2 {
        add!(modules, "rtl/cells/gf_multiplier.v");
        add_table(modules, &Table::inverse_cubes(context));
    }
    add!(modules, "cores/parallel/solver.v"; shape: ParallelLayout, checks: Checks<'a>, constants: Constants<'a>);
    if context.searches {
        add_table(modules, &Table::columns(context, shape, checks));
        add_chase(modules, shape, constants);
    }
    add!(modules, "cores/parallel/flipper.v"; shape: ParallelLayout, constants: Constants<'a>);
    add!(modules, "cores/parallel/decoder.v"; shape: ParallelLayout);
}

fn add_chase(modules: &mut Modules<'_>, shape: &ParallelLayout, constants: &Constants<'_>) {
    let context = modules.context;
    add!(modules, "cores/parallel/ram_pipe.v");
    add!(modules, "cores/parallel/picker.v"; shape: ParallelLayout, constants: Constants<'a>);
    if context.width > 1 {
        add!(modules, "cores/parallel/list_merger.v");
        add!(modules, "cores/parallel/beat_sorter.v"; shape: ParallelLayout);
    }
    if context.beats > 1 {
        add!(modules, "cores/parallel/frame_sorter.v"; shape: ParallelLayout);
        add_table(modules, &Table::places(context, shape));
        add!(modules, "cores/parallel/lookup.v"; shape: ParallelLayout);
    }
    add!(modules, "cores/parallel/tester.v"; shape: ParallelLayout);
    add!(modules, "cores/parallel/tournament.v"; shape: ParallelLayout);
    add!(modules, "cores/parallel/chase.v"; shape: ParallelLayout, constants: Constants<'a>);
}

fn add_table(modules: &mut Modules<'_>, table: &Table) {
    add!(modules, "cores/parallel/table.v"; table: Table);
}
