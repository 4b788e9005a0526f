//! The decoder whose every frame takes the same time.

use chasegen_model::{
    cores::fixed::{FixedLayout, Schedule, SchedulerLayout, UnitLayout},
    cycle::{KeyLayout, RootLayout, SearchLayout},
    predict::Outlook,
};

use super::kind::{Kind, SearchClocks, Sections};
use crate::{
    context::Context,
    formal::{LONGEST_TRACED_LATENCY, Proof},
    modules::{Modules, add, add_dispatcher, add_encoder, add_line, add_search},
    render::render,
};

impl Kind for FixedLayout {
    fn add_modules(&self, modules: &mut Modules<'_>) {
        let line = self;
        add_line(modules, &self.key, &self.roots, &self.buffer_words);
        add!(modules, "rtl/cells/ring.v");
        if self.search.is_some() || self.queues.is_some() {
            add!(modules, "rtl/cells/gauge.v");
        }
        if self.queues.is_some() {
            add!(modules, "rtl/cells/timer.v");
            add_dispatcher(modules);
        } else {
            add!(modules, "rtl/cells/delay.v", "cores/fixed/timed_dispatcher.v");
        }
        add!(modules, "cores/fixed/solvers.v"; line: FixedLayout);
        add!(modules, "cores/fixed/delay_line.v"; line: FixedLayout);
        if let Some(search) = &self.search {
            let unit = &UnitLayout::new(search);
            add_search(modules, search);
            let (roots, role) = (&search.roots, "trial_");
            add!(modules, "rtl/line/root_search.v"; roots: RootLayout, role: str);
            add!(modules, "cores/fixed/job_queue.v"; unit: UnitLayout);
            if search.accept().is_some() {
                add!(modules, "cores/fixed/trial_buffer.v"; search: SearchLayout);
            }
            if let Some(plan) = &self.scheduler {
                add!(modules, "cores/fixed/scheduler.v"; unit: UnitLayout, plan: SchedulerLayout);
                add!(modules, "cores/fixed/first_unit.v"; search: SearchLayout, unit: UnitLayout, plan: SchedulerLayout);
            } else {
                let (key, role) = (&UnitLayout::key(search), "job_");
                add!(modules, "rtl/line/key_equation.v"; key: KeyLayout, role: str);
                add!(modules, "cores/fixed/search_unit.v"; search: SearchLayout, unit: UnitLayout);
            }
            add!(modules, "cores/fixed/patcher.v"; search: SearchLayout);
        }
        let load_bits = &self.search.as_ref().map_or(1, |search| UnitLayout::new(search).load_bits);
        add!(modules, "cores/fixed/decoder.v"; line: FixedLayout, load_bits: usize);
        add_encoder(modules);
    }

    fn proofs(&self, context: &Context) -> Vec<Proof> {
        let (line, cover_clocks) = (self, (self.latency <= LONGEST_TRACED_LATENCY).then_some(self.latency + 2));
        let module = render!(context, "cores/fixed/latency_proof.v", line: FixedLayout);
        let mut latency = Proof::by_induction("latency", module, cover_clocks);
        latency.ignores_memories = true;
        [Proof::of_encoder(context), latency].into_iter().chain(Proof::of_correction(context)).collect()
    }

    fn search_clocks(&self) -> SearchClocks {
        let mut schedule = Schedule::new(&self.frame.params);
        Box::new(move |frame| {
            Some(schedule.alone_for(frame.id, &frame.llrs))
                .filter(|outcome| !outcome.cut_short)
                .map(|outcome| outcome.search_clocks)
        })
    }

    fn datasheet(&self, context: &Context, _: &Outlook) -> Sections {
        let line = self;
        Sections::of_line(context, self.key, render!(context, "cores/fixed/timing.md", line: FixedLayout))
    }
}
