//! Wu list decoding against the promise of section 4.

use chasegen_model::{
    Params,
    paper::{KeyEquation, KeySolver, ListDecoder, Radius},
};
use rand::{
    Rng,
    seq::{IndexedRandom, SliceRandom},
};

use crate::common;

/// The right side of corollary 4.14, with the cost of any multiplicities.
fn threshold(t: usize, multiplicities: &[usize], list_size: usize, errors: usize) -> f64 {
    let twice_cost: usize = multiplicities.iter().map(|each| each * (each + 1)).sum();
    let rho = list_size as f64;
    (twice_cost + 1 - list_size % 2) as f64 / (2.0 * (rho + 1.0)) + rho / 2.0 * (errors as f64 - t as f64 - 0.5)
}

/// A random codeword with these errors, all positions equally reliable.
fn received(params: &Params, errors: &[usize], rng: &mut impl Rng) -> Vec<i8> {
    let word = params.code().encode(&(0..params.code().k()).map(|_| rng.random()).collect::<Vec<_>>());
    (0..word.len()).map(|position| if word[position] != errors.contains(&position) { -1 } else { 1 }).collect()
}

fn gives_codeword(params: &Params, llrs: &[i8], flips: &[usize]) -> bool {
    let word: Vec<bool> = (0..llrs.len()).map(|position| (llrs[position] < 0) != flips.contains(&position)).collect();
    params.code().encode(&word[..params.code().k()]) == word
}

fn sorted(positions: &[usize]) -> Vec<usize> {
    let mut positions = positions.to_vec();
    positions.sort_unstable();
    positions
}

#[test]
fn the_list_holds_every_promised_error_and_only_codewords() {
    let codes = ["15 --t 2", "15 --t 3", "16 --t 3 --extended", "25 --t 3", "31 --t 5", "63 --t 7", "100 --t 4"];
    let codes = codes.map(|code| common::params(&format!("--n {code}")));
    let mut rng = common::rng(1);
    // Promises kept with less than one unit of score to spare, by greatest multiplicity and the parity of ρ.
    let mut narrow = [[0; 2]; 3];
    let mut at_infinity = 0;
    for _ in 0..20_000 {
        let params = codes.choose(&mut rng).unwrap();
        let (code, t) = (params.code(), params.code().t());
        let mut positions: Vec<usize> = (0..code.bch_positions()).collect();
        positions.shuffle(&mut rng);
        let count = rng.random_range(t - 1..=t + 4);
        let errors = sorted(&positions[..count]);
        let weak = rng.random_range(0..count)..(count + rng.random_range(0..8)).min(positions.len());
        let mut weak = positions[weak].to_vec();
        weak.shuffle(&mut rng);
        let (most, list_size) = (rng.random_range(1..=3), rng.random_range(1..=8));
        let least = if rng.random() { most } else { 0 };
        let multiplicities: Vec<usize> = weak.iter().map(|_| rng.random_range(least..=most)).collect();

        let llrs = received(params, &errors, &mut rng);
        let list = ListDecoder::new(params, &multiplicities, list_size).unwrap().decode_at(&llrs, &weak);
        assert!(list.iter().all(|flips| gives_codeword(params, &llrs, flips) && flips.is_sorted()));
        let hit =
            || weak.iter().zip(&multiplicities).filter(|&(position, &each)| errors.contains(position) && each > 0);
        let margin =
            hit().map(|(_, each)| each).sum::<usize>() as f64 - threshold(t, &multiplicities, list_size, count);
        if margin > 0.0 || count <= t {
            let times = list.iter().filter(|&flips| *flips == errors).count();
            assert_eq!(times, 1, "{}: {errors:?} {weak:?} {multiplicities:?} {list_size}", params.flags());
        }
        if margin > 0.0 && count > t {
            narrow[most - 1][list_size % 2] += usize::from(margin <= 1.0);
            let equation = KeyEquation::solve(code, &errors, KeySolver::Direct);
            at_infinity += usize::from(hit().any(|(&position, _)| equation.point(position).y.is_none()));
        }
    }
    assert!(narrow.as_flattened().iter().all(|&count| count > 100), "{narrow:?}");
    assert!(at_infinity > 100, "{at_infinity}");
}

/// The case f2 = 0 is too rare to meet by chance, so every pattern of a small code is tried.
#[test]
fn a_locator_that_is_h1_itself_is_listed_beyond_t() {
    let params = common::params("--n 15 --t 3");
    let mut rng = common::rng(4);
    let mut cases = 0;
    for pattern in (0..1u32 << 15).filter(|pattern| pattern.count_ones() == 5) {
        let errors: Vec<usize> = (0..15).filter(|position| pattern >> position & 1 == 1).collect();
        let equation = KeyEquation::solve(params.code(), &errors, KeySolver::Direct);
        if errors.iter().all(|&position| equation.point(position).y.is_none()) {
            let llrs = received(&params, &errors, &mut rng);
            for (multiplicities, list_size) in [(&[][..], 1), (&[1; 5], 2), (&[2; 5], 3)] {
                let decoder = ListDecoder::new(&params, multiplicities, list_size).unwrap();
                assert!(decoder.decode_at(&llrs, &errors[..multiplicities.len()]).contains(&errors));
            }
            cases += 1;
        }
    }
    assert!(cases > 0);
}

#[test]
fn within_a_guaranteed_radius_the_list_is_every_codeword() {
    let mut rng = common::rng(2);
    for (flags, errors) in [("--n 15 --t 2", 3), ("--n 15 --t 3", 4), ("--n 31 --t 7", 9), ("--n 25 --t 3", 4)] {
        let params = common::params(flags);
        let (n, k) = (params.code().n(), params.code().k());
        let message = |index: usize| (0..k).map(|bit| index >> bit & 1 == 1).collect::<Vec<_>>();
        let codewords: Vec<_> = (0..1 << k).map(|index| params.code().encode(&message(index))).collect();
        let decoder = ListDecoder::cheapest(&params, n, Radius { errors, outside: 0 }).unwrap();
        let mut longest = 0;
        for _ in 0..40 {
            let llrs = received(&params, &rand::seq::index::sample(&mut rng, n, errors).into_vec(), &mut rng);
            let flips = |word: &Vec<bool>| (0..n).filter(|&position| word[position] != (llrs[position] < 0)).collect();
            let mut lists = [decoder.decode(&llrs), codewords.iter().map(flips).collect()];
            for list in &mut lists {
                list.retain(|flips| flips.len() <= errors);
                list.sort();
            }
            assert_eq!(lists[0], lists[1], "{flags}");
            longest = longest.max(lists[0].len());
        }
        assert!(longest > 1, "{flags}");
    }
}

#[test]
fn twelve_errors_in_63_18_need_no_reliabilities() {
    let params = common::params("--n 63 --t 10");
    let decoder = ListDecoder::new(&params, &[2; 63], 15).unwrap();
    assert!(decoder.guarantees(Radius { errors: 12, outside: 0 }));
    assert!(!decoder.guarantees(Radius { errors: 13, outside: 0 }));
    let mut rng = common::rng(3);
    for _ in 0..50 {
        let errors = sorted(&rand::seq::index::sample(&mut rng, 63, 12).into_vec());
        assert!(decoder.decode(&received(&params, &errors, &mut rng)).contains(&errors));
    }
}

#[test]
fn multiplicities_go_to_the_weakest_positions_and_the_cheapest_candidate_comes_first() {
    let params = common::params("--n 15 --t 2");
    // The zero word, with errors at three of the five ones of the generator. Flipping the other two is dearer.
    let llrs = [9, 9, 9, 9, 9, 9, -1, -2, -1, 9, 9, 9, 9, 9, 9];
    let decoder = ListDecoder::new(&params, &[1], 1).unwrap();
    assert_eq!(decoder.decode(&llrs), [vec![6, 7, 8], vec![10, 14]]);
    assert_eq!(decoder.decode_at(&llrs, &[10]), [vec![10, 14]]);
}

#[test]
fn the_chosen_pair_is_the_cheapest_that_the_corollary_allows() {
    let params = common::params("--n 63 --t 10");
    let (mut chosen, mut impossible) = (0, 0);
    for (weak, errors, outside) in (0..270).map(|i| ([14, 20, 30, 45, 63][i % 5], 11 + i / 5 % 6, i / 30)) {
        let work = |&(multiplicity, list_size): &(usize, usize)| {
            let size = weak * multiplicity * (multiplicity + 1) / 2 + list_size + 1;
            (list_size + 1) * size * size + size * 63
        };
        let allowed = |&(multiplicity, list_size): &(usize, usize)| {
            let score = |errors: usize| (multiplicity * (errors - outside.min(63 - weak))) as f64;
            let multiplicities = vec![multiplicity; weak];
            (11..=errors).all(|errors| score(errors) > threshold(10, &multiplicities, list_size, errors))
        };
        let pairs = (1..=30).flat_map(|multiplicity| (1..=200).map(move |list_size| (multiplicity, list_size)));
        let best = pairs.filter(allowed).min_by_key(work).filter(|_| errors - outside <= weak);
        let radius = Radius { errors, outside };
        match ListDecoder::cheapest(&params, weak, radius) {
            Ok(decoder) => {
                assert_eq!(Some((decoder.multiplicities()[0], decoder.list_size())), best, "{weak} {radius:?}");
                assert!(decoder.guarantees(radius));
                chosen += 1;
            }
            Err(error) if error.to_string().contains("limit of work") => {
                assert!(best.is_none_or(|best| work(&best) > 4_000_000_000), "{weak} {radius:?}");
            }
            Err(_) => {
                assert_eq!(best, None, "{weak} {radius:?}");
                impossible += 1;
            }
        }
    }
    assert!(chosen > 50 && impossible > 50, "{chosen} {impossible}");
}
