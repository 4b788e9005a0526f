//! What a core does on a stream sent back to back, at the Eb/N0 that it needs.

use super::{
    Channel, Gain, Prediction,
    clocks::{self, Demand},
    cuts, queue,
};
use crate::{Params, cores};

/// The frame error rate of a core's operating point, where the user names none.
pub const USUAL_FER: f64 = 1e-6;

/// The rates at which a core is described: on a poor channel, as usual, and where errors must be very rare.
pub const CURVE_FERS: [f64; 3] = [1e-2, USUAL_FER, 1e-12];

/// The clocks of the model that a sample of `max-cycles` may take, where one core is described.
const SAMPLE_CLOCKS: u64 = 300_000;

/// A search unit that is busier than this cuts many searches short.
const MOST_LOAD: f64 = 0.5;

/// How a gain allows for searches that `latency` or `max-cycles` cuts short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cuts {
    /// There are none.
    None,
    /// By an estimate.
    Included,
    /// Not at all, so the gain is an upper bound.
    LeftOut,
}

/// A core at its operating point, on its longest code if it has several.
#[derive(Clone, Copy, Debug)]
pub struct Outlook {
    pub gain: Gain,
    pub cuts: Cuts,
    /// The part of the gain that those cost, in dB.
    pub(crate) cut_decibels: f64,
    /// An estimate of the mean clocks a frame.
    pub clocks: f64,
    /// Whether `s_axis_tready` can fall although the sink is ready.
    pub stalls: bool,
    /// An estimate of the clocks of search that the stream asks for, as a share of its own.
    pub load: f64,
    /// How many frames in a row can each have a usual search without one's being cut short, if there is a limit.
    pub searches_in_a_row: Option<usize>,
}

/// The share of all frames that a fixed latency costs, where that can be calculated.
pub fn late_share(params: &Params, channel: &Channel) -> Option<f64> {
    queue::lost(params, || Demand::new(params, channel))
}

/// The first of these fixed-latency cores, which differ in nothing else, to lose at most this share of all frames.
pub fn first_in_time<'a>(cores: &'a [Params], channel: &Channel, share: f64) -> Option<&'a Params> {
    let demand = Demand::new(cores.first()?, channel);
    cores.iter().find(|params| queue::lost(params, || demand.clone()).is_none_or(|lost| lost <= share))
}

/// Where a function that is nearly a falling line crosses zero, from as few of its values as will do.
fn root(function: impl Fn(f64) -> f64, mut low: (f64, f64), high: f64) -> f64 {
    let mut high = (high, function(high));
    let between = |low: (f64, f64), high: (f64, f64)| low.0 + (high.0 - low.0) * low.1 / (low.1 - high.1);
    if low.1 <= 0.0 || high.1 >= 0.0 {
        return if low.1 <= 0.0 { low.0 } else { high.0 };
    }
    for _ in 0..4 {
        let middle = between(low, high);
        let value = function(middle);
        *(if value > 0.0 { &mut low } else { &mut high }) = (middle, value);
        if value.abs() < 0.03 {
            break;
        }
    }
    between(low, high)
}

impl Outlook {
    /// At [`USUAL_FER`].
    pub fn usual(params: &Params) -> Self {
        Self::at(params, USUAL_FER)
    }

    fn at(params: &Params, fer: f64) -> Self {
        let params = &params.for_longest_code();
        Self::new(params, Gain::likely(params, fer), fer, SAMPLE_CLOCKS)
    }

    /// At each of [`CURVE_FERS`], given the usual one.
    pub fn curve(&self, params: &Params) -> [(f64, Self); 3] {
        CURVE_FERS.map(|fer| (fer, if fer == USUAL_FER { *self } else { Self::at(params, fer) }))
    }

    /// From the gain at `fer` that a decoder for one code has with all the time that it needs.
    pub fn new(params: &Params, unhurried: Gain, fer: f64, sample_clocks: u64) -> Self {
        let (kind, channel) = (cores::of(params), |ebn0| Channel::of(params, ebn0));
        let (search, timing) = (kind.search(), kind.timing());
        let longest = search.map_or(0, |search| search.most_clocks() + 1);
        let is_limited = params.max_cycles().is_some_and(|limit| u64::from(limit) < longest);
        let lost = |ebn0| match is_limited {
            true => cuts::lost(params, &channel(ebn0), sample_clocks),
            false => late_share(params, &channel(ebn0)),
        };
        let too_high = |ebn0, lost: f64| {
            let prediction = Prediction::new(params, &channel(ebn0));
            ((if unhurried.loose { prediction.estimate } else { prediction.fer } + lost) / fer).ln()
        };
        let (cuts, ebn0) = match lost(unhurried.ebn0) {
            Some(first) => {
                let start = (unhurried.ebn0, too_high(unhurried.ebn0, first));
                (Cuts::Included, root(|ebn0| too_high(ebn0, lost(ebn0).unwrap_or(0.0)), start, unhurried.hard_ebn0))
            }
            None if is_limited || search.and(timing.deadline).is_some() => (Cuts::LeftOut, unhurried.ebn0),
            None => (Cuts::None, unhurried.ebn0),
        };
        let searching = search.map_or(0.0, |search| clocks::searching(search, &channel(ebn0)));
        let (stalls, clocks) = (timing.stalls, timing.period as f64 + if timing.stalls { searching } else { 0.0 });
        let (gain, load) = (Gain { ebn0, ..unhurried }, search.map_or(0.0, |search| searching / search.beats as f64));
        let searches_in_a_row =
            search.zip(timing.deadline).and_then(|(search, deadline)| queue::in_a_row(search, deadline));
        Self { gain, cuts, cut_decibels: ebn0 - unhurried.ebn0, clocks, stalls, load, searches_in_a_row }
    }

    /// Whether the core has its gain while it takes a beat on every clock.
    pub fn holds_line_rate(&self) -> bool {
        !self.stalls && (self.cuts != Cuts::LeftOut || self.load <= MOST_LOAD)
    }

    /// The gain in words.
    pub fn gain_text(&self) -> String {
        let qualifier = match (self.gain.loose, self.cuts) {
            (true, _) => "at most about ",
            (false, Cuts::LeftOut) => "at most ",
            (false, Cuts::Included) => "about ",
            (false, Cuts::None) => "",
        };
        format!("{qualifier}{:.2} dB", self.gain.decibels())
    }

    /// What becomes of searched frames in a row, if the core's searches have a deadline.
    pub fn bursts_text(&self, params: &Params) -> Option<String> {
        let kind = cores::of(params);
        kind.search().and(kind.timing().deadline).map(|_| match self.searches_in_a_row {
            None => "any number of frames in a row can each have a usual search".to_owned(),
            Some(0) => "a usual search does not fit in this latency".to_owned(),
            Some(1) => "a frame can have a usual search, but the one behind it cannot".to_owned(),
            Some(count) => format!("about {count} frames in a row can each have a usual search"),
        })
    }

    /// What the gains of this usual outlook's `curve` include and leave out, each as it goes on from the words "the gain".
    pub fn caveats(&self, params: &Params, curve: &[(f64, Self)]) -> Vec<String> {
        let limit = if params.latency().is_some() { "the deadline and the queue cut" } else { "max-cycles cuts" };
        let cuts = match self.cuts {
            Cuts::None => None,
            Cuts::Included => Some(format!(
                "at {USUAL_FER:e} includes an estimated {:.2} dB lost to searches that {limit} short",
                self.cut_decibels
            )),
            Cuts::LeftOut => Some(format!("is an upper bound: it leaves out the searches that {limit} short")),
        };
        let loose = "is an upper estimate where it is \"at most about\": wrong codewords cause some of the errors, and their \
             share is known only roughly";
        cuts.into_iter().chain(curve.iter().any(|(_, outlook)| outlook.gain.loose).then(|| loose.to_owned())).collect()
    }
}
