//! The stored form of one simulated point: a line of JSON.

use chasegen_model::{Params, Settings};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Point, Tally};

/// It covers the keys, and also which frames a seed and a shard stand for.
const VERSION: u64 = 1;

/// That of a weighted run, whose counts a reader of the first version would take at their face value.
const WEIGHTED_VERSION: u64 = 2;

/// Far more than any run counts, and few enough that sums over all shards cannot overflow.
const LARGEST_COUNT: u64 = u64::MAX / Record::MOST_SHARDS as u64;

/// What all points and shards of a run share.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[doc(hidden)]
pub struct Setup {
    pub seed: u64,
    /// The limits of a point, over all its shards.
    pub errors: Option<u64>,
    pub max_frames: Option<u64>,
    /// Of the BPSK signal, in steps of the quantiser.
    pub amplitude: f64,
    /// Whether clocks are counted.
    pub cycles: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub weighted: bool,
    /// It rises with each release that changes the clocks of this run's search, if the counts depend on those.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub timing: Option<u32>,
    pub parameters: Settings,
}

/// The counts at one point, from one shard or several.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The channel.
    #[serde(flatten)]
    pub point: Point,
    /// The counts.
    #[serde(flatten)]
    pub tally: Tally,
    /// Whether some shard ended before it reached a limit.
    pub interrupted: bool,
    #[doc(hidden)]
    pub shards: Vec<u32>,
    #[doc(hidden)]
    pub shard_count: u32,
    #[doc(hidden)]
    pub setup: Setup,
}

impl Record {
    #[doc(hidden)]
    pub const MOST_SHARDS: u32 = 10_000;

    /// The columns of `chasegen simulate --csv`, by name.
    pub fn figures(&self, params: &Params) -> Value {
        let (tally, fer, ber) = (&self.tally, self.tally.fer(), self.tally.ber(params.code().k()));
        let mut figures = json!({
            self.point.key(): self.point.value(),
            "frames": tally.frames,
            "frame_errors": tally.frame_errors(),
            "fer": fer.value, "fer_low": fer.low, "fer_high": fer.high,
            "flagged": tally.flagged,
            "undetected": tally.undetected,
            "bit_errors": tally.bit_errors,
            "ber": ber.value, "ber_low": ber.low, "ber_high": ber.high,
            "searched_share": tally.searched_share(),
        });
        if params.latency().is_some() {
            (figures["cut_short"], figures["late_errors"]) = (json!(tally.cut_short), json!(tally.late_errors));
        }
        if self.setup.weighted {
            figures["fer_undetected"] = json!(tally.undetected_share());
            figures["errors_worth"] = json!(tally.worth_of_errors());
        }
        if self.setup.cycles {
            let (mean, percentile) = tally.cycles().unzip();
            (figures["cycles_mean"], figures["cycles_p999"]) = (json!(mean), json!(percentile));
        }
        figures
    }

    /// The figures, and all that [`Self::from_json`] needs.
    #[doc(hidden)]
    pub fn to_json(&self, params: &Params) -> Value {
        let mut object = self.figures(params);
        object["version"] = if self.setup.weighted { WEIGHTED_VERSION } else { VERSION }.into();
        for (key, value) in json!(self).as_object().into_iter().flatten() {
            object[key] = value.clone();
        }
        object
    }

    /// Reads the counts, from which the figures follow again.
    #[doc(hidden)]
    pub fn from_json(object: Value) -> Result<Self, String> {
        match object.get("version") {
            None => return Err("this is no result of `simulate --json`: it has no version".into()),
            Some(version) if *version != VERSION && *version != WEIGHTED_VERSION => {
                return Err(format!(
                    "the result has version {version}, and this chasegen reads versions up to {WEIGHTED_VERSION}"
                ));
            }
            Some(_) => {}
        }
        let stated_errors = object["frame_errors"].as_u64();
        let record: Self = serde_json::from_value(object).map_err(|error| error.to_string())?;
        record.point.checked()?;
        let tally = &record.tally;
        let timed = tally.cycle_counts.iter().fold(0u64, |sum, count| sum.saturating_add(count.1));
        let adds_up = tally.adds_up(LARGEST_COUNT)
            && stated_errors == Some(tally.frame_errors())
            && (record.setup.weighted || tally.strata.is_empty())
            && timed == if record.setup.cycles { tally.frames } else { 0 };
        if !adds_up {
            return Err("the counts contradict each other".into());
        }
        let is_shard = |number: &u32| (1..=record.shard_count).contains(number);
        if record.shard_count > Self::MOST_SHARDS || record.shards.is_empty() || !record.shards.iter().all(is_shard) {
            return Err(format!("{:?} are not shards of {}", record.shards, record.shard_count));
        }
        if record.setup.amplitude <= 0.0 {
            return Err(format!("amplitude = {} is not positive", record.setup.amplitude));
        }
        Ok(record)
    }
}
