//! Counts of the situations that a run met.

use std::collections::BTreeSet;

use chasegen_model::{
    cycle::{Events, Outputs},
    stream::Inputs,
};

/// Each situation that applies to the core, in the order of the report.
#[derive(Default)]
pub(super) struct Reached {
    pub counts: Vec<(String, u64)>,
    /// The codes that have followed each other.
    pairs: BTreeSet<[u8; 2]>,
}

impl Reached {
    /// The core's own situations, and then those of the traffic.
    pub fn new(own: Vec<String>, has_id: bool, faults: bool) -> Self {
        let mut names = vec!["idle input", "back pressure", "input held off", "long idle input", "long stalled output"];
        if faults {
            names.extend(["early tlast", "missing tlast", "lost beat", "extra beat", "reset"]);
            names.extend(has_id.then_some("bad index"));
        }
        names.extend(has_id.then_some("ordered pairs of codes"));
        names.push("encoder frame");
        let names = own.into_iter().chain(names.into_iter().map(str::to_owned));
        Self { counts: names.map(|name| (name, 0)).collect(), ..Self::default() }
    }

    /// Leaves out the situations that show only inside the core.
    pub fn keep_to_the_ports(&mut self) {
        self.counts.retain(|(name, _)| Events::default().situations().all(|(inside, _)| inside != name));
    }

    pub fn count(&mut self, name: &str) {
        self.count_if(true, name);
    }

    pub fn count_if(&mut self, happened: bool, name: &str) {
        if happened && let Some((_, count)) = self.counts.iter_mut().find(|(known, _)| known == name) {
            *count += 1;
        }
    }

    /// Counts a frame of one code that came out after one of another, or of the same, if that is new.
    pub fn pair(&mut self, before: u8, after: u8) {
        let is_new = self.pairs.insert([before, after]);
        self.count_if(is_new, "ordered pairs of codes");
    }

    /// Counts a clock of the decoder.
    pub fn clock(&mut self, inputs: &Inputs, outputs: &Outputs, events: &Events) {
        self.count_if(inputs.reset, "reset");
        self.count_if(!inputs.valid && outputs.ready, "idle input");
        self.count_if(inputs.valid && !outputs.ready, "input held off");
        self.count_if(outputs.valid && !inputs.ready, "back pressure");
        events.situations().for_each(|(name, happened)| self.count_if(happened, name));
    }
}
