//! The frames that a fixed latency costs a `first` search: those that are not done in time, or find no room to wait.

use super::clocks::{Demand, End, Job, choosing, first_jobs, usual_job};
use crate::{
    Params,
    cores::{self, Deadline, fixed::START_CLOCKS},
    cycle::{SearchLayout, Walk},
};

/// The waiting time is worked out at so many points, at most.
const MOST_POINTS: usize = 1024;

/// The share of the jobs that find every slot taken, where a slot is held until its frame leaves. This is Erlang's
/// loss formula, for so many jobs in that time.
fn refused(slots: usize, load: f64) -> f64 {
    (1..=slots).fold(1.0, |refused, slots| load * refused / (slots as f64 + load * refused))
}

/// Item i is the probability that a new job must wait for more than i times `spacing` clocks.
///
/// The work ahead of a new job falls by a clock on each clock, and jumps when a job arrives, though never past the
/// last point. It crosses each level as often upwards as downwards, which gives its density there from that below.
fn waits(jobs: &[Job], per_clock: f64, points: usize, spacing: f64) -> Vec<f64> {
    // How often a job comes that takes longer than so many points' time.
    let longer: Vec<f64> = (0..points)
        .map(|point| jobs.iter().map(move |job| job.share * (job.holds - point as f64 * spacing).clamp(0.0, spacing)))
        .map(|beyond| per_clock * beyond.sum::<f64>())
        .collect();
    if longer[0] >= 1.0 {
        return vec![1.0; points];
    }
    // The first is the chance of an idle search. Each later one lies half a spacing from the levels beside it.
    let mut masses = vec![1.0];
    for point in 0..points {
        let from_below =
            (1..=point).map(|lower| masses[lower] * (longer[point - lower] + longer[point - lower + 1]) / 2.0);
        masses.push((masses[0] * longer[point] + from_below.sum::<f64>()) / (1.0 - longer[0] / 2.0));
        let total: f64 = masses.iter().sum();
        masses.iter_mut().for_each(|mass| *mass /= total);
    }
    for point in (0..points).rev() {
        masses[point] += masses[point + 1];
    }
    masses.split_off(1)
}

/// The share of all frames that more time would have saved, if the core has such a search.
pub(super) fn lost(params: &Params, demand: impl FnOnce() -> Demand) -> Option<f64> {
    let kind = cores::of(params);
    let (search, deadline) = (kind.search()?, kind.timing().deadline?);
    let Walk::First(walk) = search.walk else { return None };
    let mut jobs = first_jobs(search, walk, &demand());
    let (window, per_clock) = (deadline.window as f64, 1.0 / search.beats as f64);

    let open: f64 = jobs.iter().map(|job| job.share).sum();
    let refused = refused(search.results, open * per_clock * (deadline.window + deadline.leaving) as f64);
    let is_savable = |job: &&Job| job.end == End::Found;
    let savable: f64 = jobs.iter().filter(is_savable).map(|job| job.share).sum();
    let patience = deadline
        .scheduler
        .map_or(window, |plan| f64::min(plan.tired_age as f64, plan.crowd as f64 / (open * per_clock)));
    for job in &mut jobs {
        job.share *= 1.0 - refused;
        if job.end == End::Costly {
            job.holds = job.holds.min(patience);
        }
    }

    // A job's positions are chosen while it waits, and it gives way once a trial would be too late.
    let longest_wait = (window - choosing(search) - search.judging_clocks() as f64).max(1.0);
    let points = (32 * deadline.window / search.usual_clocks()).clamp(16, MOST_POINTS);
    let waits = waits(&jobs, per_clock, points, longest_wait / points as f64);
    let is_late = |job: &Job| {
        let spare = (window - job.clocks) / longest_wait * points as f64;
        if spare < 0.0 { 1.0 } else { waits[(spare as usize).min(points - 1)] }
    };
    Some(refused * savable + jobs.iter().filter(is_savable).map(|job| job.share * is_late(job)).sum::<f64>())
}

/// How many frames in a row find room and time for a usual search; `None` if any number do.
pub(super) fn in_a_row(search: &SearchLayout, Deadline { window, leaving, .. }: Deadline) -> Option<usize> {
    let job = usual_job(search);
    let (spare, lag) = (window as f64 - START_CLOCKS as f64 - job.clocks, job.holds - search.beats as f64);
    let in_time = (lag > 0.0 || spare < 0.0).then(|| if spare < 0.0 { 0 } else { 1 + (spare / lag) as usize });
    let with_room = Some(search.results).filter(|slots| slots * search.beats <= window + leaving);
    in_time.into_iter().chain(with_room).min()
}
