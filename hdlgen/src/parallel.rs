//! The modules of the parallel decoder.

mod checks;
mod constants;
mod tables;

use chasegen_model::cycle::ParallelLayout;

use self::{checks::Checks, constants::Constants, tables::Table};
use crate::{
    context::hex,
    render::render,
    rtl::{Modules, add},
};

/// Adds the decoder, after the modules that it instantiates.
pub(crate) fn add_decoder(modules: &mut Modules<'_>, shape: &ParallelLayout) {
    let context = modules.context;
    let (constants, checks) = (&Constants { context, shape }, &Checks::new(context, shape));
    add!(modules, "rtl/cells/ram.v", "rtl/cells/ring.v", "rtl/cells/gauge.v");
    add!(modules, "rtl/parallel/pipe.v", "rtl/parallel/strobe_pipe.v");
    add!(modules, "rtl/parallel/checks.v"; shape: ParallelLayout, checks: Checks<'a>);
    if context.t == 2 {
        add!(modules, "rtl/cells/gf_multiplier.v");
        add_table(modules, &Table::inverse_cubes(context));
    }
    add!(modules, "rtl/parallel/solver.v"; shape: ParallelLayout, checks: Checks<'a>, constants: Constants<'a>);
    if context.searches {
        add_table(modules, &Table::columns(context, shape, checks));
        add_chase(modules, shape, constants);
    }
    add!(modules, "rtl/parallel/flipper.v"; shape: ParallelLayout, constants: Constants<'a>);
    add!(modules, "rtl/parallel/decoder.v"; shape: ParallelLayout);
}

fn add_chase(modules: &mut Modules<'_>, shape: &ParallelLayout, constants: &Constants<'_>) {
    let context = modules.context;
    add!(modules, "rtl/parallel/ram_pipe.v");
    add!(modules, "rtl/parallel/picker.v"; shape: ParallelLayout, constants: Constants<'a>);
    if context.width > 1 {
        add!(modules, "rtl/parallel/list_merger.v");
        add!(modules, "rtl/parallel/beat_sorter.v"; shape: ParallelLayout);
    }
    if context.beats > 1 {
        add!(modules, "rtl/parallel/frame_sorter.v"; shape: ParallelLayout);
        add_table(modules, &Table::places(context, shape));
        add!(modules, "rtl/parallel/lookup.v"; shape: ParallelLayout);
    }
    add!(modules, "rtl/parallel/tester.v"; shape: ParallelLayout);
    add!(modules, "rtl/parallel/tournament.v"; shape: ParallelLayout);
    add!(modules, "rtl/parallel/chase.v"; shape: ParallelLayout, constants: Constants<'a>);
}

fn add_table(modules: &mut Modules<'_>, table: &Table) {
    add!(modules, "rtl/parallel/table.v"; table: Table);
}

/// A sized hex literal.
fn literal(bits: usize, value: impl Into<u32> + Copy) -> String {
    hex(bits, |bit| value.into() >> bit & 1 == 1)
}
