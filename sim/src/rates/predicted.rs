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
}

/// Calculates one point. `amplitude` is as in [`Simulation`](super::Simulation).
pub fn predict(params: &Params, point: Point, amplitude: Option<f64>) -> Result<Predicted, Error> {
    let channel = point.channel(params, checked_channel(params, &[point], amplitude)?);
    let (Prediction { fer, loose }, hard_fer) =
        (Prediction::new(params, &channel), hard_fer(params.code(), channel.crossover()));
    let fer_with_late = late_share(params, &channel).map(|late| (fer + late).min(hard_fer));
    Ok(Predicted { point, fer, hard_fer, loose, fer_with_late })
}
