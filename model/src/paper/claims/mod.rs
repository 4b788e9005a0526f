//! The paper's figures, each beside what this code measures.

mod measure;
mod rivals;

use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::{Error, Params};
use measure::{Depth, PATH_EDGES, Trees};

/// Multiplications in one run, by the estimate in [`Experiment::check`].
const MOST_WORK: f64 = 1e10;

/// How far a ratio may be from a figure that the paper gives as "about".
const TOLERANCE: f64 = 0.1;

/// The standard normal deviate of a two-sided 99% interval.
const DEVIATE: f64 = 2.575_829;

/// How much to measure. Every word has t + 6 errors at random positions, as in the paper's example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Experiment {
    /// Whole trees to walk, for degrees and multiplications.
    pub trees: usize,
    /// Random paths of six edges to follow, for the rate of false triggers.
    pub paths: usize,
    /// The same seed gives the same figures.
    pub seed: u64,
}

impl Default for Experiment {
    fn default() -> Self {
        Self { trees: 200, paths: 10_000, seed: 1 }
    }
}

/// One of the paper's figures beside a measured one.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Claim {
    /// What is claimed.
    pub claim: String,
    /// The paper's figure for these parameters.
    pub paper: f64,
    /// The measured figure. Against a bound, it is the most seen.
    pub measured: f64,
    /// Whether the measurement bears the claim out.
    pub holds: bool,
    /// What a figure rests on, where the claim does not say.
    pub note: Option<String>,
}

impl Claim {
    fn new(claim: impl Into<String>, paper: f64, measured: f64, holds: bool) -> Self {
        Self { claim: claim.into(), paper, measured, holds, note: None }
    }

    fn at_most(claim: impl Into<String>, bound: u64, measured: u64) -> Self {
        Self::new(claim, bound as f64, measured as f64, measured <= bound)
    }

    fn about(claim: &str, paper: f64, measured: f64) -> Self {
        let claim = format!("{claim} (within {}%)", 100.0 * TOLERANCE);
        Self::new(claim, paper, measured, (measured / paper - 1.0).abs() <= TOLERANCE)
    }

    fn noting(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }
}

/// Measures each claim of the paper on the code and the tree of `params`.
///
/// A run that would take more than about 10¹⁰ multiplications is refused.
pub fn reproduce(params: &Params, experiment: Experiment) -> Result<Vec<Claim>, Error> {
    experiment.check(params)?;
    let rng = || Xoshiro256PlusPlus::seed_from_u64(experiment.seed);
    let trees = measure::trees(params, experiment.trees, &mut rng());
    let (false_triggers, edges) = measure::false_triggers(params.code(), experiment.paths, &mut rng());

    let mut claims = bounds(params, &trees);
    claims.push(false_trigger_rate(params, false_triggers, edges));
    claims.extend(comparisons(params, &trees, experiment.trees));
    Ok(claims)
}

impl Experiment {
    fn check(self, params: &Params) -> Result<(), Error> {
        if params.eta() == 0 {
            return Err(Error::new("eta = 0 leaves no tree to measure", "give eta from 1, or leave it out for 8"));
        }
        if self.trees == 0 || self.paths == 0 {
            return Err(Error::new("trees or paths is 0, which measures nothing", "give at least 1 of each"));
        }
        let (t, eta) = (params.code().t() as f64, params.eta() as f64);
        let word = 4.0 * (t + PATH_EDGES as f64).powi(2);
        let tree = params.tree_vertices() as f64 * (4.0 * t + 8.0 * params.rmax() as f64 + 3.0 * eta);
        let work = self.trees as f64 * (word + tree) + self.paths as f64 * word;
        if work > MOST_WORK {
            return Err(Error::new(
                format!("this run takes about {work:.1e} multiplications, over the limit of {MOST_WORK:.0e}"),
                "ask for fewer trees or paths, or lower eta or rmax",
            ));
        }
        Ok(())
    }
}

/// The sum over a tree's edges of a cost that depends on the depth r alone.
fn over_tree(trees: &Trees, edge: impl Fn(u64) -> u64) -> u64 {
    trees.depths.iter().zip(1..).map(|(depth, r)| depth.edges * edge(r)).sum()
}

/// The paper's bound on the multiplications in a tree, and its formula.
fn tree_bound(params: &Params, trees: &Trees) -> (u64, &'static str) {
    let eta = params.eta() as u64;
    if params.rmax() == params.eta() {
        return ((eta << (eta + 1)) + (1 << eta) - 1, "eta*2^(eta+1) + 2^eta - 1");
    }
    (over_tree(trees, |r| 4 * r + 1), "4r + 1 on each edge")
}

fn bounds(params: &Params, trees: &Trees) -> Vec<Claim> {
    let t = params.code().t() as u64;
    let (stated, counted) = (t * (t - 1) / 2, trees.modified_syndrome);
    let syndrome = "the modified syndrome takes t(t - 1)/2 multiplications";
    let mut claims = vec![Claim::new(syndrome, stated as f64, counted as f64, counted == stated)];
    let depths = || trees.depths.iter().zip(1..);
    claims.extend(depths().map(|(Depth { degree_sum, .. }, r)| {
        Claim::at_most(format!("the degrees at depth r = {r} sum to at most 2r - 1"), 2 * r - 1, *degree_sum as u64)
    }));
    claims.extend(depths().map(|(Depth { multiplications, .. }, r)| {
        let claim = format!("an edge to depth r = {r} takes at most 4r + 1 multiplications");
        Claim::at_most(claim, 4 * r + 1, *multiplications)
    }));
    let (bound, formula) = tree_bound(params, trees);
    claims.push(Claim::at_most(format!("the whole tree takes at most {formula}"), bound, trees.algorithm_a.most));
    claims
}

fn false_trigger_rate(params: &Params, false_triggers: u64, edges: u64) -> Claim {
    let code = params.code();
    let (paper, measured) = (1.0 / (code.field().order() + 1) as f64, false_triggers as f64 / edges as f64);
    let [low, high] = crate::wilson_interval(false_triggers as f64, edges as f64, DEVIATE);
    let lowest = if false_triggers == 0 { "0".to_owned() } else { format!("1/{:.1}", 1.0 / low) };
    let mut note = format!("{false_triggers} in {edges} edges; the interval is {lowest} to 1/{:.1}", 1.0 / high);
    if (code.bch_positions(), code.field().m(), code.t()) == (255, 8, 8) {
        note += "; the paper's example saw 1/251.05";
    }
    let claim = "the false trigger rate is about 1/q (inside the 99% confidence interval)";
    Claim::new(claim, paper, measured, (low..=high).contains(&paper)).noting(note)
}

fn comparisons(params: &Params, trees: &Trees, count: usize) -> [Claim; 4] {
    let t = params.code().t() as u64;
    let [ours, full_degree] = [trees.algorithm_a, trees.full_degree].map(|cost| cost.total as f64 / count as f64);
    let (stated, saving) = (1.0 + 2.0 * t as f64 / params.eta() as f64, full_degree / ours);
    let saving = if params.rmax() == params.eta() {
        Claim::about("the saving over Wu's 2012 update is about 1 + 2t/eta", stated, saving)
    } else {
        Claim::new(
            "with rmax < eta, the saving over Wu's 2012 update is above 1 + 2t/eta",
            stated,
            saving,
            saving > stated,
        )
    };
    let (full_degree_bound, quoted) = (over_tree(trees, |r| 4 * (t + r) + 1), over_tree(trees, |r| 20 * r + 3));
    [
        Claim::at_most(
            "Wu's 2012 update takes at most 4(t + r) + 1 on each edge",
            full_degree_bound,
            trees.full_degree.most,
        )
        .noting("over the whole tree; counted on Kötter's iteration with two locators of full degree"),
        saving.noting(format!("{full_degree:.1} multiplications against {ours:.1} in the mean tree")),
        Claim::about("the saving over the Reed-Solomon algorithm is about 5", 5.0, quoted as f64 / ours)
            .noting(format!("its 20r + 3 on each edge, {quoted} in the tree, is quoted, not measured")),
        Claim::at_most(
            "the scan engine stays within Algorithm A's bound",
            tree_bound(params, trees).0,
            trees.scan.most,
        )
        .noting("not in the paper: the same triggers, from values kept at the weak positions"),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_end_of_the_interval_lies_one_deviate_from_the_count() {
        for end in crate::wilson_interval(239.0, 60_000.0, DEVIATE) {
            let deviations = (239.0 - 60_000.0 * end).abs() / (60_000.0 * end * (1.0 - end)).sqrt();
            assert!((deviations - DEVIATE).abs() < 1e-9, "{deviations}");
        }
    }

    #[test]
    fn a_rate_far_from_one_in_q_does_not_hold() {
        let params = Params::from_toml("n = 255\nt = 8").unwrap();
        let holds = |false_triggers| false_trigger_rate(&params, false_triggers, 60_000).holds;
        assert_eq!([0, 190, 239, 280].map(holds), [false, false, true, false]);
    }
}
