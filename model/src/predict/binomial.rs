//! The binomial distribution, with tails that keep their digits however small they are.

/// The natural logarithm of the number of ways to choose `k` of `n`.
pub(super) fn log_choices(n: usize, k: usize) -> f64 {
    (0..k).map(|taken| ((n - taken) as f64 / (taken + 1) as f64).ln()).sum()
}

/// The probabilities of 0, 1, 2, … successes, without end. `chance` is below 1.
pub(super) fn masses(trials: usize, chance: f64) -> impl Iterator<Item = f64> {
    let odds = chance / (1.0 - chance);
    (0..).scan((trials as f64 * (-chance).ln_1p()).exp(), move |next, count: usize| {
        let mass = *next;
        *next *= odds * trials.saturating_sub(count) as f64 / (count + 1) as f64;
        Some(mass)
    })
}

/// The probabilities that 0, 1, 2, … of a few items fall in the first of two parts of these sizes.
pub(super) fn split(items: usize, first: f64, second: f64) -> impl Iterator<Item = f64> {
    let (first, second) = (first / (first + second), second / (first + second));
    (0..=items).scan(1.0, move |ways, count| {
        let mass = *ways * first.powi(count as i32) * second.powi((items - count) as i32);
        *ways *= (items - count) as f64 / (count + 1) as f64;
        Some(mass)
    })
}

/// Item i is the probability of more than i successes, up to i = `last`.
pub(super) fn tails(trials: usize, chance: f64, last: usize) -> Vec<f64> {
    let mut masses = masses(trials, chance);
    let mut tails: Vec<f64> = masses.by_ref().take(last + 1).collect();
    let mut tail = 1.0 - tails.iter().sum::<f64>();
    if tail < 0.01 {
        // The subtraction has lost digits, but this far past the mean the terms fall fast.
        tail = 0.0;
        for mass in masses {
            tail += mass;
            if mass <= tail * f64::EPSILON {
                break;
            }
        }
    }
    for item in tails.iter_mut().rev() {
        tail += std::mem::replace(item, tail);
    }
    tails
}
