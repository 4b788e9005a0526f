//! The frames that `max-cycles` costs. How far a search gets is known only to the model, so they are sampled there.

use super::Channel;
use crate::{Decision, Params, Status, cycle::Stream, fast, noise::CountedNoise};

/// A sample ends at this many losses, which give their rate to a tenth.
const ENOUGH_LOSSES: u32 = 100;

/// With fewer losses, a sample says only that they are rare.
const FEWEST_LOSSES: u32 = 3;

fn is_right(decision: &Decision, llrs: &[i8]) -> bool {
    decision.status != Status::Failed && !decision.codeword(llrs).contains(&true)
}

/// The share of all frames that more time would have saved, if so many clocks of the model show any.
pub(super) fn lost(params: &Params, channel: &Channel, most_clocks: u64) -> Option<f64> {
    let (params, n, t) = (&params.unmasked(), params.code().n(), params.code().t());
    let (noise, mut llrs) = (CountedNoise::new(channel, n, 0, 0), vec![0; n]);
    let (mut model, mut unhurried) = (Stream::new(params), fast::Decoder::new(params));
    let (mut frames, mut losses, mut clocks) = (0, 0, 0);
    while losses < ENOUGH_LOSSES && clocks < most_clocks {
        noise.fill_beyond(frames, t, &mut llrs);
        let mut left = model.push(&llrs);
        let decoded = left.pop().or_else(|| model.drain().pop()).expect("a frame comes out");
        let is_lost =
            decoded.cut_short && !is_right(&decoded.decision, &llrs) && is_right(unhurried.decode(&llrs), &llrs);
        (frames, losses, clocks) = (frames + 1, losses + u32::from(is_lost), clocks + decoded.latency);
    }
    (losses >= FEWEST_LOSSES).then(|| noise.share_beyond(t) * f64::from(losses) / frames as f64)
}
