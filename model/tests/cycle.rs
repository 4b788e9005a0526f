//! The cycle-accurate model against the reference decoder, and against the layout's clock counts.

use chasegen_model::{
    Field, Params, Search, Status, cores,
    cycle::{Core, Decoder, Inputs, Interface, Layout, RootLayout, Walk},
    paper::Polynomial,
    reference,
};
use proptest::prelude::*;

use crate::{
    common::{self, back_to_back},
    paper::{monic, solution},
};

fn frames(params: &Params, seed: u32) -> Vec<Vec<i8>> {
    (0..12).map(|index| common::frame(params, u64::from(seed) * 12 + index)).collect()
}

/// The polynomial after X ← γ^`stretch`·X.
fn stretched(field: &Field, polynomial: &Polynomial, stretch: i64) -> Polynomial {
    let terms = polynomial.coefficients().iter().zip(0..);
    Polynomial::new(terms.map(|(&term, i)| field.mul(term, field.gamma(stretch * i))).collect())
}

#[test]
fn the_255_191_core_takes_32_clocks_a_frame() {
    assert_eq!(cores::of(&common::params("--n 255 --t 8")).timing().period, 32);
    assert_eq!(cores::of(&common::params("--n 1023 --t 8 --width 16")).timing().period, 64);
    assert_eq!(cores::of(&common::params("--n 255 --t 8 --width 64")).timing().period, 9);
}

/// The key equation's basis, as the hardware scales it. A search in order of mask never holds it as coefficients.
fn root_basis(params: &Params, llrs: &[i8]) -> [Polynomial; 2] {
    let whole = common::changed(params, |settings| (settings.search, settings.accept) = (Some(Search::Always), None));
    let (mut decoder, beats) = (Decoder::new(&whole), Interface::new(&whole).decoder_beats(0, llrs).unwrap());
    let mut beats = beats.into_iter();
    while decoder.searched_basis().is_none() && !decoder.outputs().valid {
        decoder.clock(&Inputs::new(beats.next(), true));
    }
    decoder.searched_basis().unwrap().map(Polynomial::new)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1500))]

    #[test]
    fn matches_the_reference_within_the_worst_latency(params in common::any_core(), seed: u32) {
        let frames = frames(&params, seed);
        for (llrs, decoded) in frames.iter().zip(back_to_back(&params, &frames)) {
            prop_assert_eq!(&decoded.decision, &reference::decode(&params, llrs), "{}", params.flags());
            prop_assert!(decoded.latency <= cores::of(&params).timing().worst_latency);
        }
    }

    #[test]
    fn settled_frames_flow_back_to_back(params in common::any_core()) {
        let params = common::changed(&params, |settings| (settings.search, settings.accept) = (Some(Search::OnFailure), None));
        let (layout, timing) = (Layout::new(&params), cores::of(&params).timing());
        let mut frame: Vec<i8> = params.code().mask().iter().map(|&masked| if masked { -5 } else { 5 }).collect();
        frame[..layout.t].iter_mut().for_each(|llr| *llr = -*llr);
        let decoded = back_to_back(&params, &vec![frame; 30]);
        prop_assert_eq!(decoded[0].latency, timing.least_latency);
        for decoded in &decoded[1..] {
            prop_assert_eq!((decoded.decision.status, decoded.cycles), (Status::Hard, timing.period as u64));
        }
        prop_assert!(timing.period == layout.beats || layout.beats <= layout.t.max(2));
    }

    #[test]
    fn a_limit_on_clocks_bounds_latency_and_flags_every_changed_answer(params in common::any_core(), limit in 1..400u32, seed: u32) {
        let params = common::changed(&params, |settings| settings.max_cycles = Some(limit));
        let frames = frames(&params, seed);
        for (llrs, decoded) in frames.iter().zip(back_to_back(&params, &frames)) {
            let trace = reference::trace(&params, llrs, usize::MAX);
            let is_candidate = trace.candidates.iter().any(|candidate| candidate.flips == decoded.decision.flips);
            if decoded.cut_short {
                prop_assert!(is_candidate || decoded.decision.status == Status::Failed);
            } else {
                prop_assert_eq!(&decoded.decision, &trace.decision);
            }
            prop_assert!(decoded.latency <= cores::of(&params).timing().worst_latency);
            let alone = &back_to_back(&params, std::slice::from_ref(llrs))[0];
            prop_assert_eq!((&alone.decision, alone.cut_short), (&decoded.decision, decoded.cut_short));
        }
    }

    /// Follows the engine's steps and bank writes, and holds each edge's basis to the reference's.
    #[test]
    fn each_edge_has_the_reference_basis_up_to_a_scalar(params in common::any_core(), seed: u32) {
        let (layout, field) = (Layout::new(&params), params.code().field());
        let bank_words = match cores::of(&params).search().map(|search| search.walk) {
            Some(Walk::Horner(tree)) => Some(tree.bank_words()),
            _ => None,
        };
        let llrs = &frames(&params, seed)[0];
        let trace = reference::trace(&params, llrs, usize::MAX);
        let mut decoder = Decoder::new(&params);
        let mut beats = Interface::new(&params).decoder_beats(0, llrs).unwrap().into_iter();
        let mut path: Vec<usize> = Vec::new();
        let mut banks = vec![[0; 4]; bank_words.unwrap_or(0)];
        let mut bases: Vec<[Polynomial; 2]> = Vec::new();
        while !decoder.outputs().valid {
            let beat = beats.next();
            decoder.clock(&Inputs::new(beat, true));
            let events = decoder.events();
            if let Some(write) = events.bank_write.as_ref().filter(|_| bank_words.is_some()) {
                banks[write.address].copy_from_slice(&write.word);
            }
            let Some(step) = events.step else { continue };
            if bases.is_empty() {
                bases.push(root_basis(&params, llrs));
            }
            bases.truncate(step.depth + 1);
            let [kept, raised] = bases[step.depth].clone();
            if bank_words.is_some() {
                let bank = &mut banks[step.depth * (step.depth + 1) / 2..];
                let g = |i: usize| Polynomial::new(bank[..=step.depth].iter().map(|word| word[i]).collect());
                prop_assert_eq!(&solution(field, &bases[0], &[g(0), g(1)]), &kept);
                prop_assert_eq!(&solution(field, &bases[0], &[g(2), g(3)]), &raised);
                bank[step.depth + 1..].fill([0; 4]);
            }
            let pivot = if step.pivot_is_kept { &kept } else { &raised };
            let child = [
                kept.scale(field, step.discrepancies[1]).add(&raised.scale(field, step.discrepancies[0])),
                pivot.shift(2).add(&pivot.scale(field, step.square)),
            ];
            path.truncate(step.depth);
            path.push(step.rank);
            let Some(edge) = trace.edges.iter().find(|edge| edge.path == path) else {
                // The hardware walks on while the trial runs that ends the reference's walk.
                prop_assert!(params.search() == Search::First && trace.decision.status == Status::Soft);
                break;
            };
            // The hardware's points are the reference's times a constant.
            let stretch = params.code().bch_positions() as i64 - 1 - RootLayout::centre_of(layout.width) as i64;
            let ours = child.each_ref().map(|element| monic(field, &stretched(field, element, stretch)));
            let [first, second] = edge.step.child.basis().each_ref().map(|pair| monic(field, &solution(field, &trace.key_basis, pair)));
            prop_assert!(ours == [first.clone(), second.clone()] || ours == [second, first], "{ours:?} at {edge:?}");
            bases.push(child);
        }
    }
}
