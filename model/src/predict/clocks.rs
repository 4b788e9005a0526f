//! Estimates of the clocks that searches take, for decoders too many and too slow to run on the model.

use super::{Channel, beyond_ranks, binomial, costly, hard_fer};
use crate::{
    Params, Settings, Trigger,
    cores::fixed::UnitLayout,
    cycle::{FirstLayout, SearchLayout, TreeLayout, Walk},
    fast::Decoder,
    noise::CountedNoise,
    params::tree_vertices,
};

/// LLRs drawn to see how often hard decoding's answer cannot be proved the best.
const SAMPLE_POSITIONS: usize = 1 << 20;

/// The share of the vertices that can hold a new locator.
const ELIGIBLE: f64 = 0.75;

/// The chance that a pattern has one of the ranks just below its highest.
const NEXT_RANK: f64 = 0.3;

/// A kind of frame that needs a search.
pub(super) struct Job {
    /// Of all frames.
    pub share: f64,
    pub clocks: f64,
    /// Those of its clocks for which it holds up a job behind it.
    pub holds: f64,
    pub end: End,
}

/// How a search would end, given the time.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    /// With the sent word.
    Found,
    Missing,
    /// The sent word costs more than `accept`, so the rest of the walk is in vain.
    Costly,
}

/// What a channel asks of a `first` search.
#[derive(Clone)]
pub(super) struct Demand {
    /// From `beyond_ranks`.
    beyond: Vec<f64>,
    /// The share of the frames whose errors cost more than `accept`.
    costly: f64,
}

impl Demand {
    pub fn new(params: &Params, channel: &Channel) -> Self {
        Self { beyond: beyond_ranks(params, channel), costly: costly::errors_over(params, channel, params.accept(), 1) }
    }
}

/// The mean clocks to list the weakest positions. One costs a clock if it is among the weakest so far.
pub(super) fn choosing(search: &SearchLayout) -> f64 {
    let [n, t, listed, beats] = [search.n, search.t, search.witnesses, search.beats].map(|count| count as f64);
    beats + listed * (n / listed).ln() + 2.0 * t + 10.0
}

/// The chance that a vertex without a locator gets a trial.
fn false_trial(search: &SearchLayout) -> f64 {
    let (lanes, by_chance) = (search.witnesses - search.eta / 2, 1.0 / search.field.order() as f64);
    match search.params.trigger() {
        Trigger::EveryVertex => ELIGIBLE,
        // A discrepancy is zero by chance, about once for each edge.
        Trigger::Discrepancy => 1.5 * by_chance,
        Trigger::Quorum => ELIGIBLE * binomial::tails(lanes, by_chance, search.quorum - 1)[search.quorum - 1],
    }
}

/// The share of all frames for which no bound spares the walk.
fn walked_share(params: &Params, channel: &Channel) -> f64 {
    let (code, settled) = (params.code(), params.settled_errors());
    let beyond_t = hard_fer(code, channel.crossover());
    if settled == code.t() {
        return beyond_t;
    }
    // Whether a frame is walked does not depend on the depth, so the least will do.
    let shallow = Settings { rmax: Some(1), trigger: Some(Trigger::EveryVertex), ..Settings::default() };
    let shallow = shallow.over(params.settings()).resolve().expect("a smaller tree is within the limits");
    let mut decoder = Decoder::new(&shallow.unmasked());
    let (noise, mut llrs) = (CountedNoise::new(channel, code.n(), 0, 0), vec![0; code.n()]);
    let frames = SAMPLE_POSITIONS / code.n().max(128);
    let walks = (0..frames as u64).filter(|&frame| {
        noise.fill_beyond(frame, settled, &mut llrs);
        decoder.decode(&llrs);
        decoder.searched()
    });
    beyond_t.max(noise.share_beyond(settled) * walks.count() as f64 / frames as f64)
}

/// The clocks of a search of the whole tree that finds one candidate, once its positions are chosen.
fn whole_tree(search: &SearchLayout, tree: TreeLayout, step: impl Fn(f64) -> f64) -> f64 {
    let (terms, beats, trials) = (search.terms as f64, search.beats as f64, false_trial(search));
    let (mut walking, mut edges) = ((search.witnesses * (search.t + 2)) as f64, 1.0);
    for depth in (1..=tree.depths).map(|depth| depth as f64) {
        edges *= (tree.ranks as f64 + 1.0 - depth) / depth;
        let (building, searching) = (depth * terms + 3.0, beats + 8.0);
        walking += edges
            * match search.params.trigger() {
                // The next locator is built during the search of the last.
                Trigger::EveryVertex => (step(depth) + building).max(searching) * trials,
                Trigger::Discrepancy | Trigger::Quorum => step(depth) + building.max(searching) * trials,
            };
    }
    walking + 2.0 * terms + beats + 10.0
}

/// A search in order of mask whose trial starts after so many clocks of its walk.
fn first_job(search: &SearchLayout, share: f64, clocks_to_trial: f64, end: End) -> Job {
    let clocks = choosing(search) + clocks_to_trial + search.judging_clocks() as f64;
    let holds = if search.overlaps { UnitLayout::period_with(search, clocks_to_trial as usize) as f64 } else { clocks };
    Job { share, clocks, holds, end }
}

/// The most common kind of search, with a share of one.
pub(super) fn usual_job(search: &SearchLayout) -> Job {
    let clocks = choosing(search)
        + match search.walk {
            Walk::Horner(tree) => whole_tree(search, tree, |depth| 0.75 * depth + 5.5),
            Walk::Scan(tree) => whole_tree(search, tree, |_| 2.0),
            Walk::First(walk) => return first_job(search, 1.0, walk.usual_clocks_to_trial() as f64, End::Found),
        };
    Job { share: 1.0, clocks, holds: clocks, end: End::Found }
}

/// A walk in order of mask ends among the patterns whose highest rank is that of the sent word's.
pub(super) fn first_jobs(search: &SearchLayout, walk: FirstLayout, demand: &Demand) -> Vec<Job> {
    let Demand { beyond, costly } = demand;
    let trial = search.trial_clocks(2).max(walk.replay_clocks(search.t + 2)) as f64;
    // A step tries two patterns, one with rank 0 and one without.
    let step = walk.phases as f64 + 2.0 * false_trial(search) * trial;
    let steps = |ranks: usize| tree_vertices(ranks.saturating_sub(1), walk.depths.min(ranks.saturating_sub(1))) as f64;
    let job = |share, taken: f64, end| first_job(search, share, walk.clocks_to_trial(0, 2) as f64 + step * taken, end);
    let mut jobs =
        vec![job(beyond[walk.ranks], steps(walk.ranks), End::Missing), job(*costly, steps(walk.ranks), End::Costly)];
    for rank in 0..walk.ranks {
        // The next three ranks say in which eighth of those patterns it lies, and the rest are likewise seldom set.
        jobs.extend((0..8u32).map(|eighth| {
            let chance =
                NEXT_RANK.powi(eighth.count_ones() as i32) * (1.0 - NEXT_RANK).powi(3 - eighth.count_ones() as i32);
            let taken = steps(rank) + (steps(rank + 1) - steps(rank)) * (f64::from(eighth) + NEXT_RANK) / 8.0;
            job(chance * (beyond[rank] - beyond[rank + 1]).max(0.0), taken, End::Found)
        }));
    }
    jobs
}

/// The clocks that searches take, as a mean over all frames.
pub(super) fn searching(search: &SearchLayout, channel: &Channel) -> f64 {
    let params = &search.params;
    let limit = params.max_cycles().or(params.latency()).map_or(f64::MAX, f64::from);
    if let Walk::First(walk) = search.walk {
        return first_jobs(search, walk, &Demand::new(params, channel))
            .iter()
            .map(|job| job.share * job.holds.min(limit))
            .sum();
    }
    let opened = binomial::tails(search.n, channel.crossover(), params.settled_errors())[params.settled_errors()];
    let walked = walked_share(params, channel).min(opened);
    (opened - walked) * choosing(search).min(limit) + walked * usual_job(search).clocks.min(limit)
}
