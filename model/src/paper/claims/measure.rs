//! The experiments: random error patterns, run through the decoder's own code with a counter.

use rand::{Rng, seq::index};

use super::rivals::{FullDegree, Scan};
use crate::{
    Code, Params,
    paper::{
        Counter, Evaluation, KeyEquation, KeySolver, Point, Polynomial, RootSearch, RootTest, Vertex,
        modified_syndrome, tree,
    },
};

/// The paper's example has t + 6 errors and paths of six edges.
pub(super) const PATH_EDGES: usize = 6;

/// The most seen on any edge into one depth.
#[derive(Clone, Copy, Default)]
pub(super) struct Depth {
    pub degree_sum: usize,
    pub multiplications: u64,
    /// In one tree.
    pub edges: u64,
}

/// Multiplications in the edges of a tree.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub most: u64,
    /// Over all trees.
    pub total: u64,
}

#[derive(Default)]
pub(super) struct Trees {
    /// The most multiplications that a modified syndrome took.
    pub modified_syndrome: u64,
    /// From depth 1.
    pub depths: Vec<Depth>,
    pub algorithm_a: Cost,
    pub full_degree: Cost,
    pub scan: Cost,
}

fn positions(code: &Code, count: usize, rng: &mut impl Rng) -> Vec<usize> {
    index::sample(rng, code.bch_positions(), count.min(code.bch_positions())).into_vec()
}

/// Random errors, ascending, and their key equation.
fn random_word<'a>(code: &'a Code, rng: &mut impl Rng) -> (Vec<usize>, KeyEquation<'a>) {
    let mut errors = positions(code, code.t() + PATH_EDGES, rng);
    errors.sort_unstable();
    let equation = KeyEquation::solve(code, &errors, KeySolver::default());
    (errors, equation)
}

/// Walks so many whole trees in each of the three ways.
pub(super) fn trees(params: &Params, count: usize, rng: &mut impl Rng) -> Trees {
    let code = params.code();
    let counter = Counter::new(code.field());
    let mut trees = Trees { depths: vec![Depth::default(); params.rmax()], ..Trees::default() };
    for index in 0..count {
        let ((_, equation), weak) = (random_word(code, rng), positions(code, params.eta(), rng));
        modified_syndrome(&counter, equation.syndromes());
        trees.modified_syndrome = trees.modified_syndrome.max(counter.take());

        let points: Vec<Point> = weak.iter().map(|&position| equation.point(position)).collect();
        let root = (Vertex::root(&equation), FullDegree::root(&equation), Scan::root(&equation, &weak));
        let mut counts = [0; 3];
        tree::walk(params, &root, &mut Vec::new(), &mut |(vertex, full_degree, scan), path, rank| {
            let step = vertex.step(&counter, points[rank]);
            let multiplications = counter.take();
            counts[0] += multiplications;
            let (full_degree, full_degree_triggered) = full_degree.step(&counter, equation.root_at(weak[rank]));
            counts[1] += counter.take();
            let (scan, scan_triggered) = scan.step(&counter, rank, path.len() == params.rmax());
            counts[2] += counter.take();
            assert_eq!([full_degree_triggered, scan_triggered], [step.triggered; 2], "the walks compared must agree");

            let depth = &mut trees.depths[path.len() - 1];
            let degree_sum = step.child.basis().as_flattened().iter().filter_map(Polynomial::degree).sum();
            depth.degree_sum = depth.degree_sum.max(degree_sum);
            depth.multiplications = depth.multiplications.max(multiplications);
            depth.edges += u64::from(index == 0);
            (step.child, full_degree, scan)
        });
        for (cost, count) in [&mut trees.algorithm_a, &mut trees.full_degree, &mut trees.scan].into_iter().zip(counts) {
            *cost = Cost { most: cost.most.max(count), total: cost.total + count };
        }
    }
    trees
}

/// Follows so many random paths, and returns the triggers that did not give the errors, and the edges.
pub(super) fn false_triggers(code: &Code, paths: usize, rng: &mut impl Rng) -> (u64, u64) {
    let (mut false_triggers, mut edges) = (0, 0);
    for _ in 0..paths {
        let ((errors, equation), path) = (random_word(code, rng), positions(code, PATH_EDGES, rng));
        let mut vertex = Vertex::root(&equation);
        for (depth, &position) in path.iter().enumerate() {
            let step = vertex.step(code.field(), equation.point(position));
            if step.triggered {
                let search = RootSearch::new(&equation, RootTest::Division, Evaluation::Cheaper);
                false_triggers += u64::from(search.run(vertex.least(), &path[..depth]).positions != errors);
            }
            edges += 1;
            vertex = step.child;
        }
    }
    (false_triggers, edges)
}
