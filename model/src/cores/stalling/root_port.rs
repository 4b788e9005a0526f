use crate::cycle::Roots;

#[derive(Default)]
pub(crate) struct RootPort {
    /// Whether each stage of the root search holds a trial.
    trial: [bool; 5],
}

impl RootPort {
    /// The part of what the root search gives that belongs to trials, or else to hard passes.
    pub fn share(&self, roots: Roots, trial: bool) -> Roots {
        Roots {
            fetch: roots.fetch && self.trial[0] == trial,
            flips: roots.flips.filter(|_| self.trial[2] == trial),
            tally: roots.tally.filter(|_| self.trial[4] == trial),
        }
    }

    pub fn clock(&mut self, ready: bool, lend: bool) {
        self.trial.copy_within(..4, 1);
        if ready {
            self.trial[0] = lend;
        }
    }
}
