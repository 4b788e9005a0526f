//! What the overlapping stages of a fixed-latency search unit achieve, on the whole model.

use chasegen_model::{
    Params, Status,
    cores::fixed::Schedule,
    cycle::Decoded,
    noise::CountedNoise,
    predict::{Channel, Outlook},
};

use crate::common::{self, back_to_back};

const SHIPPED: &str = "--n 255 --t 8 --eta 10 --latency 2048 --llr-bits 4 --amplitude 8 --accept 28";

/// The channel's frames with more than t errors, near the operating point.
fn searched_frames(params: &Params) -> impl Iterator<Item = Vec<i8>> {
    let noise = CountedNoise::new(&Channel::of(params, 5.4), 255, 1, 0);
    (0..).filter_map(move |frame| {
        let mut llrs = noise.is_beyond(frame, 8).then(|| vec![0; 255])?;
        noise.fill(frame, &mut llrs);
        Some(llrs)
    })
}

/// The quicker nine in ten of those.
fn usual_frames(params: &Params, count: usize) -> Vec<Vec<i8>> {
    let (mut schedule, frames) = (Schedule::new(params), searched_frames(params).take(count * 10 / 9 + 1));
    let mut timed: Vec<_> =
        frames.enumerate().map(|(number, llrs)| (schedule.alone(&llrs).search_clocks, number, llrs)).collect();
    timed.sort();
    timed.truncate(count);
    timed.sort_by_key(|&(_, number, _)| number);
    timed.into_iter().map(|(.., llrs)| llrs).collect()
}

fn is_right(llrs: &[i8], decoded: &Decoded) -> bool {
    decoded.decision.status != Status::Failed && !decoded.decision.codeword(llrs).contains(&true)
}

/// How many of these frames come out right before the first that does not.
fn survivors(params: &Params, frames: &[Vec<i8>]) -> usize {
    frames.iter().zip(back_to_back(params, frames)).take_while(|(llrs, decoded)| is_right(llrs, decoded)).count()
}

#[test]
fn a_usual_job_starts_every_96_clocks_or_fewer() {
    for flags in [SHIPPED, "--n 255 --t 8 --eta 10 --latency 2048", "--n 255 --t 8 --width 16 --eta 12 --latency 8192"]
    {
        let params = common::params(flags);
        let (mut schedule, beats) = (Schedule::new(&params), 256 / params.width() as u64);
        usual_frames(&params, 21).iter().zip(0..).for_each(|(llrs, number)| schedule.send(number * beats, llrs));
        schedule.finish();
        let outcomes: Vec<_> = std::iter::from_fn(|| schedule.outcome()).collect();
        assert!(outcomes.iter().all(|outcome| !outcome.cut_short), "{flags}");
        let period = (outcomes[20].search_clocks - outcomes[0].search_clocks) / 20 + beats;
        assert!(period <= 96, "{flags}: {period}");
    }
}

#[test]
fn the_shipped_core_survives_a_burst_of_searches_and_one_in_every_fourth_frame() {
    let params = common::params(SHIPPED);
    let usual = usual_frames(&params, 200);
    let (in_a_row, stated) = (survivors(&params, &usual[..60]), Outlook::usual(&params).searches_in_a_row.unwrap());
    assert!(in_a_row >= 16 && in_a_row.abs_diff(stated) <= 2, "{in_a_row} for {stated}");
    let spread: Vec<_> = usual.into_iter().flat_map(|llrs| [llrs, vec![7; 255], vec![7; 255], vec![7; 255]]).collect();
    assert_eq!(survivors(&params, &spread), spread.len());
}

#[test]
fn a_search_that_holds_a_candidate_gives_way_only_to_jobs_that_need_the_time() {
    let params = common::params(SHIPPED);
    let mut costly = vec![7; 255];
    costly[100..105].fill(-7);
    // The clocks for which the costly frame's job is open, with so many usual jobs right behind it.
    let open_for = |behind: usize| {
        let mut schedule = Schedule::new(&params);
        let frames = [costly.clone()].into_iter().chain(usual_frames(&params, behind));
        frames.zip(0..).for_each(|(llrs, number)| schedule.send(32 * number, &llrs));
        schedule.finish();
        let first = schedule.outcome().unwrap();
        assert!(first.cut_short && first.decision.flips == [100, 101, 102, 103, 104]);
        assert!(
            std::iter::from_fn(|| schedule.outcome())
                .all(|next| next.decision.status == Status::Soft && !next.cut_short)
        );
        first.search_clocks
    };
    let [alone, followed, crowded] = [0, 1, 3].map(open_for);
    assert!(alone > 1900 && (960..1060).contains(&followed) && crowded < 200, "{alone}, {followed}, {crowded}");
}
