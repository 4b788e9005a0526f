//! How far a counted rate can be trusted.

/// Wilson's score interval for a probability, so many standard `deviations` to each side. `trials` is above zero.
pub fn wilson_interval(events: f64, trials: f64, deviations: f64) -> [f64; 2] {
    let (rate, square) = (events / trials, deviations * deviations);
    let radius = deviations * (events * (1.0 - rate) + square / 4.0).sqrt();
    let high = (events + square / 2.0 + radius) / (trials + square);
    // From the product of the two ends, so that no events give exactly zero.
    [events * rate / (trials + square) / high, high.min(1.0)]
}
