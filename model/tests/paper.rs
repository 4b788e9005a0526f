//! The propositions of sections 3 and 5, and the reference decoder under each of its methods.

use chasegen_model::{
    Code, Element, Field, Params, Status,
    paper::{
        Counter, Evaluation, KeyEquation, KeySolver, Pair, Polynomial, RootSearch, RootTest, Vertex, modified_syndrome,
        mu, mu_inverse,
    },
    reference::{self, Methods},
};
use proptest::prelude::*;
use rand::{
    Rng,
    seq::{IndexedRandom, SliceRandom},
};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::common;

const SOLVERS: [KeySolver; 3] = [KeySolver::Direct, KeySolver::Fitzpatrick, KeySolver::Euclid];
const ROOT_TESTS: [RootTest; 3] = [RootTest::Division, RootTest::Derivative, RootTest::Undivided];
const EVALUATIONS: [Evaluation; 3] = [Evaluation::Cheaper, Evaluation::Horner, Evaluation::Fft];

pub fn all_methods() -> Vec<Methods> {
    let methods = |index: usize| {
        let mut methods = Methods::default();
        methods.key_solver = SOLVERS[index % 3];
        methods.root_test = ROOT_TESTS[index / 3 % 3];
        methods.evaluation = EVALUATIONS[index / 9];
        methods
    };
    (0..27).map(methods).collect()
}

/// A code, with its BCH positions in random order and a generator for further choices.
fn shuffled() -> impl Strategy<Value = (Params, Vec<usize>, Xoshiro256PlusPlus)> {
    (common::any_params(), any::<u64>()).prop_map(|(params, seed)| {
        let mut rng = common::rng(seed);
        let mut positions: Vec<usize> = (0..params.code().bch_positions()).collect();
        positions.shuffle(&mut rng);
        (params, positions, rng)
    })
}

fn random_polynomial(field: &Field, terms: usize, rng: &mut impl Rng) -> Polynomial {
    Polynomial::new((0..terms).map(|_| rng.random_range(0..=field.order() as Element)).collect())
}

fn modulo(polynomial: &Polynomial, terms: usize) -> Polynomial {
    Polynomial::new(polynomial.coefficients().iter().take(terms).copied().collect())
}

pub fn monic(field: &Field, polynomial: &Polynomial) -> Polynomial {
    polynomial.scale(field, field.div(1, *polynomial.coefficients().last().unwrap()))
}

/// The monic polynomial with a root for each of these positions.
fn locator(code: &Code, positions: &[usize]) -> Polynomial {
    let factor = |&position: &usize| Polynomial::new(vec![code.field().gamma(-code.exponent(position)), 1]);
    positions.iter().map(factor).fold(Polynomial::new(vec![1]), |product, next| product.multiply(code.field(), &next))
}

/// g0(X²)·ĥ1 + g1(X²)·ĥ2
pub fn solution(field: &Field, basis: &[Polynomial; 2], pair: &Pair) -> Polynomial {
    let term = |i: usize| mu(&[Polynomial::default(), pair[i].clone()]).multiply(field, &basis[i]);
    term(0).add(&term(1))
}

/// Whether u′ ≡ S·u mod X^2t.
fn solves(field: &Field, syndromes: &[Element], u: &Polynomial) -> bool {
    let difference = u.derivative(1).add(&u.multiply(field, &Polynomial::new(syndromes.to_vec())));
    modulo(&difference, syndromes.len()).degree().is_none()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1000))]

    #[test]
    fn mu_maps_n_onto_the_solutions_of_the_key_equation((params, positions, mut rng) in shuffled()) {
        let (code, field, t) = (params.code(), params.code().field(), params.code().t());
        let errors = &positions[..rng.random_range(0..=positions.len())];
        let equation = KeyEquation::solve(code, errors, KeySolver::Direct);
        let modified = modified_syndrome(field, equation.syndromes());
        let is_in_n = |[u, v]: &Pair| modulo(u, t) == modulo(&modified.multiply(field, v), t);

        let v = random_polynomial(field, 2 * t, &mut rng);
        let member = [modified.multiply(field, &v).add(&random_polynomial(field, t, &mut rng).shift(t)), v];
        prop_assert!(solves(field, equation.syndromes(), &mu(&member)));
        prop_assert_eq!(&mu_inverse(&mu(&member)), &member);

        let combined = solution(field, equation.basis(), &[(); 2].map(|()| random_polynomial(field, 3, &mut rng)));
        for known in [locator(code, errors), combined] {
            prop_assert!(solves(field, equation.syndromes(), &known) && is_in_n(&mu_inverse(&known)));
            let changed = known.add(&Polynomial::new(vec![1]).shift(rng.random_range(0..2 * t + 2)));
            prop_assert_eq!(solves(field, equation.syndromes(), &changed), is_in_n(&mu_inverse(&changed)));
        }
    }

    #[test]
    fn each_solver_gives_a_coprime_basis_whose_degrees_sum_to_t((params, positions, mut rng) in shuffled()) {
        let (code, field, t) = (params.code(), params.code().field(), params.code().t());
        let errors = &positions[..rng.random_range(0..=positions.len().min(3 * t))];
        let least = |equation: &KeyEquation| monic(field, equation.basis().iter().min_by_key(|h| h.degree()).unwrap());
        let direct = least(&KeyEquation::solve(code, errors, KeySolver::Direct));
        prop_assert!(errors.len() > t || direct == locator(code, errors));
        for solver in SOLVERS {
            let equation = KeyEquation::solve(code, errors, solver);
            let [first, second] = equation.basis();
            prop_assert!(solves(field, equation.syndromes(), first) && solves(field, equation.syndromes(), second));
            prop_assert_eq!([first, second].map(|element| element.degree().unwrap() % 2), [1, 0]);
            let ([h10, _], [_, h21]) = (mu_inverse(first), mu_inverse(second));
            prop_assert_eq!(h10.degree().unwrap() + h21.degree().unwrap(), t);
            prop_assert_eq!(first.gcd(field, second).degree(), Some(0));
            prop_assert_eq!(&least(&equation), &direct);
        }
    }

    #[test]
    fn an_indirect_hit_gives_the_locator_times_a_square(
        (params, positions, mut rng) in shuffled(), excess in 1..=4usize, misses in 0..=3usize, spare in 0..=1usize,
    ) {
        let (code, field, t) = (params.code(), params.code().field(), params.code().t());
        let hits = excess + misses + spare;
        prop_assume!(hits <= t + excess && t + excess + misses <= positions.len());
        let (errors, correct) = positions.split_at(t + excess);
        let mut flipped = [&errors[..hits], &correct[..misses]].concat();
        flipped.shuffle(&mut rng);
        let equation = KeyEquation::solve(code, errors, *SOLVERS.choose(&mut rng).unwrap());
        let flip = |vertex: Vertex, &position: &usize| vertex.step(field, equation.point(position)).child;
        let vertex = flipped.iter().fold(Vertex::root(&equation), flip);

        let root_of_square = locator(code, &correct[..misses]);
        let expected = locator(code, errors).multiply(field, &root_of_square).multiply(field, &root_of_square);
        prop_assert_eq!(monic(field, &solution(field, equation.basis(), vertex.least())), expected);
        for &position in &errors[hits..] {
            prop_assert!(vertex.step(field, equation.point(position)).triggered);
        }
        let mut errors = errors.to_vec();
        errors.sort_unstable();
        for test in ROOT_TESTS {
            let roots = RootSearch::new(&equation, test, Evaluation::Cheaper).run(vertex.least(), &flipped);
            prop_assert_eq!(roots.valid, misses == 0 || test != RootTest::Undivided);
            prop_assert_eq!(roots.valid, roots.positions == errors);
        }
    }

    #[test]
    fn every_edge_keeps_the_bounds_on_degrees_and_multiplications((params, mut positions, mut rng) in shuffled()) {
        let (code, field) = (params.code(), params.code().field());
        let errors = &positions[..rng.random_range(0..=positions.len())];
        let equation = KeyEquation::solve(code, errors, *SOLVERS.choose(&mut rng).unwrap());
        positions.shuffle(&mut rng);
        let (counter, mut vertex) = (Counter::new(field), Vertex::root(&equation));
        for (&position, depth) in positions.iter().zip(1..=12usize) {
            vertex = vertex.step(&counter, equation.point(position)).child;
            prop_assert!(counter.take() <= 4 * depth as u64 + 1);
            prop_assert!(vertex.basis().as_flattened().iter().filter_map(Polynomial::degree).sum::<usize>() < 2 * depth);
            let degrees = vertex.basis().each_ref().map(|pair| solution(field, equation.basis(), pair).degree().unwrap());
            prop_assert_eq!(vertex.degrees(), degrees);
            prop_assert_eq!(degrees[0] + degrees[1], 2 * (code.t() + depth) + 1);
        }
    }

    #[test]
    fn every_method_gives_the_same_candidates_and_the_answer_of_brute_force(params in common::any_params(), seed: u64) {
        let llrs = common::frame(&params, seed);
        let answer = common::brute_force(&params, &llrs);
        let mut lists = Vec::new();
        for methods in all_methods() {
            let trace = reference::trace_with(&params, &llrs, methods, 0);
            prop_assert_eq!(&trace.decision, &answer, "{:?}", methods);
            let mut list: Vec<_> = trace.candidates.into_iter().map(|candidate| candidate.flips).collect();
            list.sort();
            lists.push(list);
        }
        lists.dedup();
        prop_assert_eq!(lists.len(), 1, "{:?}", lists);
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(8))]

    #[test]
    fn the_fft_equals_horners_rule_and_the_cheaper_is_chosen(seed: u64) {
        let mut rng = common::rng(seed);
        for m in 3..=16 {
            let params = common::params(&format!("--n {} --t 1 --m {m}", m + 1));
            let (field, counter) = (params.code().field(), Counter::new(params.code().field()));
            let elements: Vec<Element> = (0..=field.order() as Element).collect();
            for terms in [rng.random_range(0..=3), rng.random_range(4..=70)] {
                let polynomial = random_polynomial(field, terms, &mut rng);
                for points in [&elements[..], &elements[..rng.random_range(0..elements.len() / 4)]] {
                    let [cheaper, horner, fft] = EVALUATIONS.map(|way| (way.values(&counter, &polynomial, points), counter.take()));
                    prop_assert!(fft.0 == horner.0 && cheaper.0 == horner.0, "m = {}, {:?}", m, polynomial);
                    prop_assert_eq!(cheaper.1, horner.1.min(fft.1));
                }
            }
        }
    }
}

#[test]
fn the_chase_decoder_recovers_more_than_2t_errors() {
    let params = common::params("--n 255 --t 4 --eta 8");
    let (weak, strong) = ([3, 30, 77, 101, 150, 199, 254], [0, 64, 200]);
    let codeword = params.code().encode(&(0..params.code().k()).map(|index| index % 3 == 0).collect::<Vec<_>>());
    let mut llrs: Vec<i8> = codeword.iter().map(|&bit| if bit { -30 } else { 30 }).collect();
    weak.iter().for_each(|&position| llrs[position] /= -15);
    strong.iter().for_each(|&position| llrs[position] /= -2);
    for methods in all_methods() {
        let decision = reference::decode_with(&params, &llrs, methods);
        assert_eq!((decision.status, decision.flips.len()), (Status::Soft, 10));
        assert_eq!(decision.codeword(&llrs), codeword);
    }
}
