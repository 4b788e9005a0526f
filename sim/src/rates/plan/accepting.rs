//! The choice of `accept`, and of the quorum and the witnesses that go with it.

use chasegen_model::{
    Params, Settings, Trigger,
    predict::{Channel, Gain, largest_accept},
};

/// The share of the frame error rate that wrong candidates may take because they are cheap enough. A lower `accept`
/// would gain next to nothing, and make more searches walk their whole tree.
const WRONG_SHARE: f64 = 0.15;

/// The decoders like the `first` search of `params` that have an `accept` for this rate, each with its gain. They vary
/// what `given` leaves open.
pub(super) fn variants(params: &Params, given: &Settings, fer: f64) -> Vec<(Params, Gain)> {
    if params.reach() == 0 || given.accept.is_some() {
        return Vec::new();
    }
    let with = |(quorum, witnesses), accept| {
        let mut settings = params.settings();
        if params.trigger() == Trigger::Quorum {
            (settings.quorum, settings.witnesses) =
                (given.quorum.or(Some(quorum)), given.witnesses.or(Some(witnesses)));
        }
        settings.accept = Some(accept);
        settings.resolve().ok()
    };
    // A quorum of one gains more and takes more trials. It can also do with fewer witnesses.
    let (eta, amplitude, usual) = (params.eta(), params.amplitude(), (params.quorum(), params.witnesses()));
    let (mut found, mut tried) = (Vec::new(), Vec::new());
    for watch in [usual, (1, usual.1), (1, eta + eta / 2)] {
        let Some(wary) = with(watch, 0).filter(|wary| !tried.contains(wary)) else { continue };
        let channel = Channel::gaussian(&wary, Gain::likely(&wary, fer, amplitude).ebn0, amplitude);
        let chosen = with(watch, largest_accept(&wary, &channel, WRONG_SHARE * fer));
        found.extend(chosen.map(|chosen| (chosen.clone(), Gain::likely(&chosen, fer, amplitude))));
        tried.push(wary);
    }
    found
}
