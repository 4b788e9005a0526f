//! The choice of `accept`, and of the quorum, the witnesses and the depth that go with it.

use chasegen_model::{
    Params, Settings, Trigger,
    predict::{Channel, Gain, Prediction, largest_accept},
};

use super::changed;

/// The share of the frame error rate that wrong candidates may take because they are cheap enough. A lower `accept`
/// would gain next to nothing, and make more searches walk their whole tree.
const WRONG_SHARE: f64 = 0.15;

/// A tree is deep enough if the deepest would lower the rate by at most this share.
const SHALLOW_SHARE: f64 = 0.1;

/// `wary` accepts no cost at all. This relaxes that and its depth, as far as they cost next to no gain.
fn relaxed(wary: &Params, given: &Settings, fer: f64) -> Option<(Params, Gain)> {
    let channel = Channel::of(wary, Gain::likely(wary, fer).ebn0);
    let rate = |params: &Params| Prediction::new(params, &channel).estimate;
    let enough = (1.0 + SHALLOW_SHARE) * rate(wary);
    let depths = given.rmax.unwrap_or(1)..=wary.rmax();
    let shallow = depths.filter_map(|rmax| changed(wary, |it| it.rmax = Some(rmax))).find(|it| rate(it) <= enough)?;
    let chosen = changed(&shallow, |it| it.accept = Some(largest_accept(&shallow, &channel, WRONG_SHARE * fer)))?;
    let gain = Gain::likely(&chosen, fer);
    Some((chosen, gain))
}

/// The decoders with an `accept` for this rate, each with its gain. They are like the `first` search of `deepest`, but
/// for what `given` leaves open.
pub(super) fn variants(deepest: &Params, given: &Settings, fer: f64) -> Vec<(Params, Gain)> {
    if deepest.reach() == 0 || given.accept.is_some() {
        return Vec::new();
    }
    let wary = |(quorum, witnesses)| {
        changed(deepest, |it| {
            if deepest.trigger() == Trigger::Quorum {
                (it.quorum, it.witnesses) = (given.quorum.or(Some(quorum)), given.witnesses.or(Some(witnesses)));
            }
            it.accept = Some(0);
        })
    };
    // A quorum of one gains more and takes more trials. It can also do with fewer witnesses.
    let (eta, witnesses) = (deepest.eta(), deepest.witnesses());
    let watches = [(deepest.quorum(), witnesses), (1, witnesses), (1, eta + eta / 2)];
    let mut tried: Vec<Params> = watches.into_iter().filter_map(wary).collect();
    tried.dedup();
    tried.iter().filter_map(|wary| relaxed(wary, given, fer)).collect()
}
