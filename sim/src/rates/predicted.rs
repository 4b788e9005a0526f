//! An error rate by calculation.

use chasegen_model::{
    Params,
    predict::{Prediction, hard_fer, late_share},
};

use super::{Point, point::checked_channel};
use crate::Error;

/// A row of `chasegen predict`. It serialises to the columns of its CSV.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Predicted {
    /// The channel.
    #[serde(flatten)]
    pub point: Point,
    /// The probability that the sent word is no candidate: a lower bound on the frame error rate.
    pub fer: f64,
    /// The frame error rate of hard decoding.
    pub hard_fer: f64,
    /// Whether wrong candidates often win, so that the rate is well above the bound.
    pub loose: bool,
    /// The bound with an estimate of the frames that a fixed latency cuts short, where there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fer_with_late: Option<f64>,
    /// The whole estimate of the frame error rate: the bound, the late frames, and those that a wrong candidate wins.
    pub fer_estimate: f64,
    /// An estimate of the frames that come out as a wrong codeword, without a flag.
    pub fer_undetected: f64,
}

/// Calculates one point. `amplitude` is as in [`Simulation`](super::Simulation).
pub fn predict(params: &Params, point: Point, amplitude: Option<f64>) -> Result<Predicted, Error> {
    Ok(predictions(params, &[point], amplitude)?.1.next().expect("there is one point"))
}

/// Checks all the points, and gives the amplitude. Each point is calculated when its turn comes.
#[doc(hidden)]
pub fn predictions(
    params: &Params,
    points: &[Point],
    amplitude: Option<f64>,
) -> Result<(f64, impl Iterator<Item = Predicted>), Error> {
    let amplitude = checked_channel(params, points, amplitude)?;
    let predict = move |point: Point| {
        let channel = point.channel(params, amplitude);
        let prediction @ Prediction { fer, loose, estimate, .. } = Prediction::new(params, &channel);
        let hard_fer = hard_fer(params.code(), channel.crossover());
        let fer_with_late = late_share(params, &channel).map(|late| (fer + late).min(hard_fer));
        let late = fer_with_late.map_or(0.0, |with_late| with_late - fer).max(0.0);
        let fer_estimate = (estimate + late).min(1.0);
        let fer_undetected = prediction.undetected(params, &channel, late).min(fer_estimate);
        Predicted { point, fer, hard_fer, loose, fer_with_late, fer_estimate, fer_undetected }
    };
    Ok((amplitude, points.iter().copied().map(Point::rounded).map(predict)))
}
