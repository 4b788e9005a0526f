//! What a run's answers show.

use super::{doubt::Doubt, sample::Sample};
use crate::{Code, Params, Status};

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

    pub fn count(&mut self, status: Status, flips: usize, erased: bool) {
        self.by_status[status as usize] += 1;
        self.erased += u64::from(erased);
        self.convincing += u64::from(status != Status::Failed && flips <= self.convincing_flips);
    }

    pub fn add(&mut self, other: &Self) {
        self.by_status.iter_mut().zip(other.by_status).for_each(|(count, more)| *count += more);
        self.erased += other.erased;
        self.convincing += other.convincing;
    }

    /// Hard bits have no `sample`.
    pub fn doubts(&self, sample: Option<&Sample>, params: &Params) -> impl Iterator<Item = Doubt> + use<> {
        let has_guesses =
            self.by_status[Status::Soft as usize] > 0 && sample.is_some_and(|sample| sample.is_flat(params));
        self.failures(sample, params).into_iter().chain(has_guesses.then_some(Doubt::Guesses))
    }

    fn failures(&self, sample: Option<&Sample>, params: &Params) -> Option<Doubt> {
        let (failed, frames) = (self.by_status[Status::Failed as usize], self.by_status.iter().sum::<u64>());
        let (code, signed) = (params.code(), sample.is_some());
        let erasures = sample.filter(|_| failed > 0 && params.eta() > 0).map_or(0, Sample::erasures);
        if erasures > params.eta().max(code.t()) && erasures <= code.n() - code.k() {
            Some(Doubt::Erasures { count: erasures })
        } else if failed > 0 && 10 * failed >= 9 * frames {
            Some(Doubt::MostFail { signed })
        } else {
            // A short code decodes nearly any word, so few failures do not show that the input was understood.
            (frames >= ENOUGH_FRAMES && 20 * self.convincing <= frames).then_some(Doubt::LikeNoise { signed })
        }
    }
}
