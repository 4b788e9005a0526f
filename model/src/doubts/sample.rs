//! What the first values of a run show.

use super::{clusters::Clusters, doubt::Doubt};
use crate::{Params, Scaling};

/// The frames that are looked at closely: so many, or more if that makes too few values.
const LEAST_FRAMES: usize = 8;
const LEAST_VALUES: usize = 1 << 12;
/// A cluster is on its side of zero if it is this share of the clusters' distance away from zero.
const CLEAR_OF_ZERO: f32 = 0.15;

/// Some of the first frames of soft values.
pub struct Sample {
    frames: Vec<Vec<f32>>,
    scaling: Scaling,
    /// These two speak of all the first frames.
    has_both_signs: bool,
    are_bits: bool,
}

impl Sample {
    /// `frames` hold the values that were sent, as they were given.
    pub fn of<'a, T: Copy + Into<f32> + 'a>(
        frames: impl ExactSizeIterator<Item = &'a [T]> + Clone,
        scaling: Scaling,
    ) -> Self {
        let any = |test: fn(f32) -> bool| frames.clone().flatten().any(|&value| test(value.into()));
        let has_both_signs = any(|value| value < 0.0) && any(|value| value > 0.0);
        let are_bits = !any(|value| !Scaling::HardBits.suits(value)) && any(|value| value == 1.0);
        let wanted = LEAST_FRAMES.max(LEAST_VALUES / frames.clone().next().map_or(1, <[T]>::len));
        let step = frames.len().div_ceil(wanted).max(1);
        let frames = frames.step_by(step).map(|frame| frame.iter().map(|&value| value.into()).collect()).collect();
        Self { frames, scaling, has_both_signs, are_bits }
    }

    fn count(&self, test: impl Fn(f32) -> bool) -> usize {
        let in_frame = |frame: &Vec<f32>| frame.iter().map(|&value| u32::from(test(value))).sum::<u32>() as usize;
        self.frames.iter().map(in_frame).sum()
    }

    /// The gravest doubt of the values.
    pub fn doubt(&self, params: &Params) -> Option<Doubt> {
        if self.are_bits {
            return Some(Doubt::BitsAsLlrs);
        }
        if self.has_both_signs { self.off_centre() } else { self.one_sign() }.or_else(|| self.saturated(params))
    }

    /// A codeword of zeros may have one sign too, but it has only one cluster.
    fn one_sign(&self) -> Option<Doubt> {
        let values = self.frames.concat();
        let finite = || values.iter().copied().filter(|value| value.is_finite());
        let range = [finite().reduce(f32::min)?, finite().reduce(f32::max)?];
        let clusters = Clusters::of(&values);
        (!clusters.is_one() || clusters.are_mid_range())
            .then(|| Doubt::OneSign { ends: clusters.two().unwrap_or(range) })
    }

    fn off_centre(&self) -> Option<Doubt> {
        // Good data nearly always ends here, which keeps a short call short.
        let (negative, positive) = (self.count(|value| value < 0.0), self.count(|value| value > 0.0));
        if 3 * negative.min(positive) > 2 * negative.max(positive) {
            return None;
        }
        let means @ [low, high] = Clusters::of(&self.received()).two()?;
        ((-low).min(high) < CLEAR_OF_ZERO * (high - low)).then_some(Doubt::OffCentre { means })
    }

    /// Without erased values and known bits, which would make clusters of their own. A known bit is the same in every
    /// frame; where all frames are the same, it also has the largest magnitude.
    fn received(&self) -> Vec<f32> {
        let largest = self.frames.iter().flatten().fold(0.0, |largest, value| value.abs().max(largest));
        let differ = self.frames.iter().any(|frame| *frame != self.frames[0]);
        let is_known = |position: usize, value: f32| {
            (differ || value.abs() == largest) && self.frames.iter().all(|frame| frame.get(position) == Some(&value))
        };
        let values = self.frames.iter().flat_map(|frame| frame.iter().copied().enumerate());
        values.filter(|&(position, value)| value != 0.0 && !is_known(position, value)).map(|(_, value)| value).collect()
    }

    fn saturated(&self, params: &Params) -> Option<Doubt> {
        let (largest, used) = (params.reliability(i8::MAX), self.scaling.factor());
        // A good scale saturates most values. It fails where most of a frame's weak positions saturate too.
        let is_blind = |frame: &&Vec<f32>| {
            2 * frame.iter().filter(|value| value.abs() * used <= f32::from(largest)).count() < params.eta()
        };
        if 2 * self.frames.iter().filter(is_blind).count() <= self.frames.len() {
            return None;
        }
        // Known bits saturate at any scale, and that does no harm.
        let scale_for = |amplitude| Scaling::fitting_scale(&self.frames.concat(), amplitude);
        // The amplitude itself may be too high.
        let mut scales = [params.amplitude(), params.default_amplitude()].into_iter().map(scale_for);
        scales.find(|&scale| scale < 0.8 * used).map(|scale| Doubt::Saturated { largest, scale })
    }

    /// The most erased values of a frame. Rounding makes zeros too, but then about as many ones.
    pub(super) fn erasures(&self) -> usize {
        let is_rounded = self.count(|value| value.abs() > 1.0) > 0
            && self.count(|value| value == 0.0) <= 2 * self.count(|value| value.abs() == 1.0);
        let zeros = self.frames.iter().map(|frame| frame.iter().filter(|&&value| value == 0.0).count());
        zeros.max().filter(|_| !is_rounded).unwrap_or(0)
    }

    /// Whether all LLRs are equally reliable.
    pub(super) fn is_flat(&self, params: &Params) -> bool {
        let mut llrs = Vec::new();
        self.frames.iter().for_each(|frame| self.scaling.apply(frame, params, &mut llrs));
        llrs.windows(2).all(|pair| params.reliability(pair[0]) == params.reliability(pair[1]))
    }
}
