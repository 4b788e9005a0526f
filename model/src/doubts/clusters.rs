//! The shape of some values: one bell, or two clusters with a valley between them.

/// The few levels of a table of LLRs have gaps that say nothing of the signal.
const LEAST_LEVELS: usize = 9;
/// Fewer values than these show only whether they are far from one bell.
const LEAST_FOR_A_BELL: usize = 48;
/// More values than these only take longer to sort.
const MOST_VALUES: usize = 1 << 12;
/// The standard deviations by which a valley must be emptier than the clusters beside it.
const DEPTH: f64 = 3.5;

/// A bell that is clipped so hard that its top level has this share still rises all the way up to that level.
const PILED_UP: f64 = 0.35;

/// Whether a count is lower than another by more than chance.
fn is_valley(valley: f64, peak: f64) -> bool {
    peak - valley > DEPTH * (peak + valley).sqrt()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Finite values, in ascending order.
pub(super) struct Clusters(Vec<f64>);

impl Clusters {
    pub fn of(values: &[f32]) -> Self {
        let some = values.iter().step_by((values.len() / MOST_VALUES) | 1).filter(|value| value.is_finite());
        let mut sorted: Vec<f64> = some.copied().map(f64::from).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        Self(sorted)
    }

    /// The gaps between neighbouring levels.
    fn gaps(&self) -> impl Iterator<Item = f64> {
        self.0.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > 0.0)
    }

    fn has_levels(&self) -> bool {
        self.gaps().count() + 1 >= LEAST_LEVELS
    }

    /// The means of the lower and the upper values, for the split that leaves the least variance (Otsu's method).
    fn best_split(&self) -> [f64; 2] {
        let (all, total, mut below) = (self.0.len() as f64, self.0.iter().sum::<f64>(), 0.0);
        let splits = (1..self.0.len()).map(|count| {
            below += self.0[count - 1];
            let (count, rest) = (count as f64, all - count as f64);
            let means = [below / count, (total - below) / rest];
            (count * rest * (means[1] - means[0]).powi(2), means)
        });
        splits.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
    }

    /// The means of two clusters, if there are two.
    pub fn two(&self) -> Option<[f32; 2]> {
        self.far_apart()
            .or_else(|| self.with_a_valley())
            .or_else(|| self.below_a_rail())
            .map(|means| means.map(|mean| mean as f32))
    }

    /// Two clusters with a gap far wider than both, however few levels they have.
    fn far_apart(&self) -> Option<[f64; 2]> {
        let values = &self.0;
        let gap = |at: &usize| values[*at] - values[at - 1];
        let at = (1..values.len()).max_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        let (low, high) = values.split_at(at);
        let spans = values[values.len() - 1] - values[0] - gap(&at);
        (gap(&at) > 4.0 * spans && 10 * low.len().min(high.len()) >= values.len()).then(|| [mean(low), mean(high)])
    }

    /// The values below the top level, and those at it.
    fn split_at_the_top(&self) -> (&[f64], &[f64]) {
        self.0.split_at(self.0.partition_point(|value| Some(value) < self.0.last()))
    }

    /// One cluster that was clipped to a single level, and another that falls off before it.
    fn below_a_rail(&self) -> Option<[f64; 2]> {
        let (rest, rail) = self.split_at_the_top();
        let positive = &rest[rest.partition_point(|&value| value <= 0.0)..];
        if (rail.len() as f64) < PILED_UP * self.0.len() as f64 || 10 * (rest.len() - positive.len()) > self.0.len() {
            return None;
        }
        // Few levels need not be evenly spaced, so each is a bin of its own.
        let width = (rail.first()? - positive.get(positive.len() / 2)?) / 3.0;
        let is_fine = self.gaps().count() > 128;
        let bin = |value: &f64| if is_fine { ((rail[0] - value) / width).floor() } else { *value };
        let counts: Vec<f64> = positive.chunk_by(|a, b| bin(a) == bin(b)).map(|bin| bin.len() as f64).collect();
        let peak = counts.iter().copied().fold(0.0, f64::max);
        is_valley(*counts.last()?, 0.85 * peak).then(|| [mean(rest), rail[0]])
    }

    fn with_a_valley(&self) -> Option<[f64; 2]> {
        let step = self.gaps().reduce(f64::min).filter(|_| self.has_levels())?;
        let [low, high] = self.best_split();
        // Each window then holds as many levels as the others.
        let width = ((high - low) / 3.0 / step).ceil() * step;
        let below = |limit: f64| self.0.partition_point(|&value| value < limit) as f64;
        let near = |middle: f64| below(middle + width / 2.0) - below(middle - width / 2.0);
        // The valley is off the middle where one cluster is clipped.
        let valley = (1..6).map(|sixths| near(low + (high - low) * f64::from(sixths) / 6.0)).fold(f64::MAX, f64::min);
        is_valley(valley, near(low).min(near(high))).then_some([low, high])
    }

    /// Whether they are one level with Gaussian noise, which may be clipped, or with none. Two levels that overlap make
    /// a flatter bell.
    pub fn is_one(&self) -> bool {
        let (count, mean) = (self.0.len() as f64, mean(&self.0));
        let moment = |power| self.0.iter().map(|value| (value - mean).powi(power)).sum::<f64>() / count;
        let (skewness, excess_kurtosis) = (moment(3) / moment(2).powf(1.5), moment(4) / moment(2).powi(2) - 3.0);
        // Four standard errors of the kurtosis, but well short of that of two levels.
        let margin = (20.0 / count.sqrt()).min(0.7);
        let is_clipped = 30 * self.split_at_the_top().1.len() > self.0.len() && self.has_levels() && skewness < -0.2;
        let is_a_bell = match self.0.len() {
            ..LEAST_FOR_A_BELL => self.has_levels() && excess_kurtosis > -1.25,
            _ => (skewness.abs() < margin && excess_kurtosis > -margin) || (is_clipped && excess_kurtosis > -0.7),
        };
        self.gaps().next().is_none() || (is_a_bell && self.two().is_none())
    }

    /// Whether they lie about the middle of an unsigned type, where no signed LLRs do.
    pub fn are_mid_range(&self) -> bool {
        [128.0, 32768.0].iter().any(|middle| (mean(&self.0) / middle - 1.0).abs() < 0.1) && self.gaps().next().is_some()
    }
}
