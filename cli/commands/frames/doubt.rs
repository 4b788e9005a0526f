//! Says when a run's answers cannot be right.

use chasegen_model::{Code, Decision, Params, Settings, Status};

use crate::{input::Llrs, messages::warn};

/// An answer shows that a frame is of this code if a random word is less likely than this to need so few flips.
const BY_CHANCE: f64 = 1e-3;
/// Fewer frames than these may all need flips by bad luck.
const ENOUGH_FRAMES: u64 = 5;

/// The most flips that still show a frame to be of this code.
fn convincing_flips(code: &Code) -> usize {
    // In logarithms, because the counts can overflow a float.
    let mut log_share = code.k() as f64 - code.n() as f64;
    let is_rare = |&flips: &usize| {
        log_share += ((code.n() + 1 - flips) as f64 / flips as f64).log2();
        log_share < BY_CHANCE.log2()
    };
    (1..=code.n() / 2).take_while(is_rare).count()
}

/// Answers, counted.
#[derive(Clone, Copy)]
pub struct Tally {
    pub by_status: [u64; 4],
    pub erased: u64,
    convincing: u64,
    convincing_flips: usize,
}

impl Tally {
    pub fn new(code: &Code) -> Self {
        Self { by_status: [0; 4], erased: 0, convincing: 0, convincing_flips: convincing_flips(code) }
    }

    pub fn count(&mut self, decision: &Decision) {
        self.by_status[decision.status as usize] += 1;
        self.erased += u64::from(decision.erased);
        self.convincing +=
            u64::from(decision.status != Status::Failed && decision.flips.len() <= self.convincing_flips);
    }

    pub fn add(&mut self, other: &Self) {
        self.by_status.iter_mut().zip(other.by_status).for_each(|(count, more)| *count += more);
        self.erased += other.erased;
        self.convincing += other.convincing;
    }

    /// A short code decodes nearly any word, so few failures do not show that the input was understood.
    pub fn warn_of_doubts(&self, input: &Llrs) {
        let ([_, _, soft, failed], frames) = (self.by_status, self.by_status.iter().sum::<u64>());
        let sign = if input.is_hard() { "" } else { "the sign (--positive-is 1 if a positive value means 1), " };
        let packing = if input.is_packed() { " (--packing)" } else { "" };
        let causes = format!(
            "unless the noise is that strong, check {sign}the polynomial (--poly), the order of the bits{packing} and \
             any --parity-mask; `chasegen identify` finds the code of a few good words"
        );
        if 10 * failed >= 9 * frames {
            warn("nearly every frame failed, and next to no frame is clean", causes);
        } else if frames >= ENOUGH_FRAMES && 20 * self.convincing <= frames {
            warn("next to no frame is clean, and random words would decode about as well", causes);
        }
        if soft > 0 && input.is_flat() && !input.is_hard() {
            warn("all LLRs are equally reliable, so the soft answers are guesses", "give --eta 0 to fail those frames");
        }
    }
}

/// Hard bits leave a search nothing to go on, so they get one only if the user has `asked` for it.
pub fn for_hard_bits(params: Params, asked: bool) -> Params {
    if params.eta() == 0 {
        return params;
    }
    let mut no_search = Settings::default();
    no_search.eta = Some(0);
    if let Some(params) = no_search.over(params.settings()).resolve().ok().filter(|_| !asked) {
        say!("note: hard bits get no search");
        return params;
    }
    warn(
        "hard bits give a search nothing to go on, so its soft answers are guesses and mostly wrong",
        "give --eta 0 to fail those frames",
    );
    params
}
