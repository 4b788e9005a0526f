//! The shape of some values: one bell, or two clusters with a valley between them.

/// The few levels of a table of LLRs have gaps that say nothing of the signal.
const LEAST_LEVELS: usize = 9;
/// Fewer values than these do not show whether they are one bell.
const LEAST_FOR_A_BELL: usize = 48;
/// More values than these only take longer to sort.
const MOST_VALUES: usize = 1 << 12;
/// The standard deviations by which a valley must be emptier than the clusters beside it.
const DEPTH: f64 = 3.5;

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

    /// The means of two clusters, if there is a valley between them.
    pub fn two(&self) -> Option<[f32; 2]> {
        let step = self.gaps().reduce(f64::min).filter(|_| self.has_levels())?;
        let [low, high] = self.best_split();
        // Each window then holds as many levels as the others.
        let width = ((high - low) / 3.0 / step).ceil() * step;
        let below = |limit: f64| self.0.partition_point(|&value| value < limit) as f64;
        let near = |middle: f64| below(middle + width / 2.0) - below(middle - width / 2.0);
        // The valley is off the middle where one cluster is clipped.
        let valley = (1..6).map(|sixths| near(low + (high - low) * f64::from(sixths) / 6.0)).fold(f64::MAX, f64::min);
        let peak = near(low).min(near(high));
        (peak - valley > DEPTH * (peak + valley).sqrt()).then_some([low as f32, high as f32])
    }

    /// Whether they are one level with Gaussian noise, or with none. Two levels that overlap make a flatter bell.
    pub fn is_one(&self) -> bool {
        let count = self.0.len() as f64;
        let mean = self.0.iter().sum::<f64>() / count;
        let moment = |power| self.0.iter().map(|value| (value - mean).powi(power)).sum::<f64>() / count;
        let (skewness, excess_kurtosis) = (moment(3) / moment(2).powf(1.5), moment(4) / moment(2).powi(2) - 3.0);
        // Four standard errors of the kurtosis, but well short of that of two levels.
        let margin = (20.0 / count.sqrt()).min(0.7);
        self.gaps().next().is_none()
            || (self.0.len() >= LEAST_FOR_A_BELL
                && self.has_levels()
                && skewness.abs() < margin
                && excess_kurtosis > -margin
                && self.two().is_none())
    }
}
