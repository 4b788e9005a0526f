//! The model of the parallel decoder against the contract's words, and against its promise of a fixed rate.

use chasegen_model::{
    Engine, Params, Search,
    cores::{self, parallel::ParallelLayout},
    cycle::Layout,
};
use proptest::prelude::*;

use crate::common;

/// The same code and weak positions on the parallel engine, if it takes them.
pub fn parallel(params: &Params, width: usize) -> Option<Params> {
    let mut settings = params.settings();
    (settings.engine, settings.trigger, settings.width) = (Some(Engine::Parallel), None, Some(width));
    (settings.witnesses, settings.quorum) = (None, None);
    settings.t = Some((params.code().t() - 1) % 2 + 1);
    settings.search = settings.search.filter(|&search| search != Search::First);
    settings.resolve().ok()
}

fn cores() -> impl Strategy<Value = Params> {
    let widths = prop::sample::select(&[1, 2, 4, 8, 16, 24, 40, 72, 136, 512]);
    (common::any_params(), widths).prop_filter_map("no such core", |(params, width)| parallel(&params, width))
}

#[test]
fn a_parity_check_nearly_halves_the_testers() {
    let testers = |code: &str| {
        let params = common::params(&format!("--n 68 --t 1 {code} --engine parallel --eta 6 --rmax 3 --width 72"));
        ParallelLayout::new(&params).testers
    };
    assert_eq!([testers("--extended"), testers("--parities 1")], [42, 27]);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(600))]

    #[test]
    fn every_frame_has_the_contracts_answer_after_the_same_clocks(params in cores(), seed: u32) {
        let layout = Layout::new(&params);
        // Enough to fill a core that takes a frame a clock.
        let latency = cores::of(&params).timing().least_latency;
        let count = 6 + latency / layout.beats as u64;
        let frames: Vec<Vec<i8>> = (0..count).map(|index| common::frame(&params, u64::from(seed) << 8 | index)).collect();
        for (index, (llrs, decoded)) in frames.iter().zip(common::back_to_back(&params, &frames)).enumerate() {
            prop_assert_eq!(&decoded.decision, &common::brute_force(&params, llrs), "{}", params.flags());
            prop_assert_eq!(decoded.latency, latency);
            prop_assert!(index == 0 || decoded.cycles == params.code().n().div_ceil(params.width()) as u64);
        }
    }
}
