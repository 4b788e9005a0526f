//! An estimate of the mean clocks a frame, for decoders too many and too slow to run on the model.

use chasegen_model::{
    Engine, Params, Search, Trigger,
    cycle::{Layout, Walk},
    fast::Decoder,
    predict::{Channel, hard_fer},
};

use super::Noise;

/// LLRs drawn to see how often hard decoding's answer cannot be proved the best.
const SAMPLE_POSITIONS: usize = 1 << 21;

/// The shares of frames for which the hardware chooses weak positions, and for which it walks the tree too.
#[derive(Clone, Copy)]
pub(super) struct Shares {
    opened: f64,
    walked: f64,
}

impl Shares {
    pub fn new(params: &Params, ebn0: f64, amplitude: f64) -> Self {
        let (code, channel) = (params.code(), Channel::gaussian(params, ebn0, amplitude));
        let beyond_t = hard_fer(code, channel.crossover());
        if params.search() == Search::OnFailure || params.eta() == 0 {
            return Self { opened: beyond_t, walked: beyond_t };
        }
        // Whether a frame is walked does not depend on the depth, so the least will do.
        let mut shallow = params.settings();
        (shallow.rmax, shallow.trigger) = (Some(1), Some(Trigger::EveryVertex));
        let mut decoder = Decoder::new(&shallow.resolve().expect("a smaller tree is within the limits"));
        let (noise, mut llrs) = (Noise::new(&channel, 0, 0), vec![0; code.n()]);
        let frames = SAMPLE_POSITIONS / code.n().max(128);
        let walks = (0..frames as u64).filter(|&frame| {
            noise.fill(frame, &mut llrs);
            decoder.decode(&llrs);
            decoder.searched()
        });
        let clean = (1.0 - channel.crossover()).powi(code.n() as i32);
        Self { opened: 1.0 - clean, walked: beyond_t.max(walks.count() as f64 / frames as f64) }
    }
}

pub(super) fn mean(layout: &Layout, shares: Shares) -> f64 {
    let Some(Walk::Horner(tree) | Walk::Scan(tree)) = layout.search().map(|search| search.walk) else {
        return layout.period() as f64;
    };
    let [n, t, eta, beats, terms] =
        [layout.n, layout.t, layout.eta, layout.beats, layout.terms()].map(|count| count as f64);
    // A position costs a clock if it is among the eta weakest so far.
    let choosing = beats + eta * (n / eta).ln() + 2.0 * t + 10.0;

    let (mut walking, mut edges) = (eta * (t + 2.0), 1.0);
    for depth in (1..=tree.depths).map(|depth| depth as f64) {
        edges *= (tree.ranks as f64 + 1.0 - depth) / depth;
        let step = if layout.params.engine() == Engine::Scan { 2.0 } else { 0.75 * depth + 5.5 };
        let (building, searching) = (depth * terms + 3.0, beats + 8.0);
        walking += edges
            * if layout.params.quorum() == 0 {
                // The next locator is built during the search of the last, and a quarter of the vertices need none.
                (step + building).max(searching) * 0.75
            } else {
                // A discrepancy is zero by chance, about once for each edge.
                step + building.max(searching) * 1.5 / layout.field.order() as f64
            };
    }
    let true_trial = 2.0 * terms + beats + 10.0;
    layout.period() as f64 + shares.opened * choosing + shares.walked * (walking + true_trial)
}
