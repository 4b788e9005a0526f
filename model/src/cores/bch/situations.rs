//! What the directed frames of a BCH code aim for.

use crate::{
    Params,
    cycle::{Layout, SearchLayout, Walk},
    reference::Trace,
};

/// Those that apply to a core whose deepest answer has this depth.
pub(crate) fn situations(layout: &Layout, search: Option<&SearchLayout>, deepest: usize) -> Vec<String> {
    let mut names = vec!["status clean", "status hard", "status failed"];
    names.extend((layout.searches || (layout.eta > 0 && layout.extended)).then_some("status soft"));
    names.extend(["flip in the first position", "flip in the last position", "flip in the parity"]);
    let depths: Vec<String> = (1..=deepest).map(|depth| format!("answer at depth {depth}")).collect();
    names.extend(depths.iter().map(String::as_str));
    if let Some(search) = search {
        names.extend(["false trigger", "h1(z) = 0", "tie in reliability", "edge", "trial"]);
        if !matches!(search.walk, Walk::First(_)) {
            names.extend(["indirect hit", "rival candidates", "tie in cost", "bank write", "trial spared"]);
        }
        if layout.accept().is_some() {
            names.extend(["cost at accept", "cost just over accept", "rival candidates"]);
        }
        // The two candidates differ in 2t + 1 positions, so the soft one has t + 3 flips or more.
        names.extend((search.hard_competes && deepest >= 3).then_some("soft answer keeps a hard flip"));
        names.extend(search.always.then_some("settled by the bound"));
    } else if layout.searches {
        names.extend(["tie in reliability", "rival candidates", "tie in cost"]);
    }
    names.extend(layout.params.erased().map(|_| "erased page"));
    names.extend(layout.may_cut_short().then_some("search cut short"));
    names.into_iter().map(str::to_owned).collect()
}

/// Those that the reference met in a frame.
pub(super) fn met_by(params: &Params, llrs: &[i8], trace: &Trace) -> Vec<String> {
    let (code, flips) = (params.code(), &trace.decision.flips);
    let excess = |flips: &[usize]| flips.iter().filter(|&&p| p < code.bch_positions()).count() as i64 - code.t() as i64;
    let (mut falsely, mut indirectly) = (false, false);
    for edge in trace.edges.iter().filter(|edge| edge.triggered) {
        let parent = &edge.path[..edge.path.len() - 1];
        // By the paper's theorem, a vertex holds a candidate's locator if it has enough more hits than misses.
        let misses = trace.candidates.iter().find_map(|candidate| {
            let misses = parent.iter().filter(|&&rank| candidate.mask >> rank & 1 == 0).count() as i64;
            (parent.len() as i64 - 2 * misses >= excess(&candidate.flips)).then_some(misses)
        });
        falsely |= misses.is_none();
        indirectly |= misses > Some(0);
    }
    let h1 =
        |&position: &usize| trace.key_basis[0].evaluate(code.field(), code.field().gamma(-code.exponent(position)));
    let has_tie = |&strongest: &usize| {
        let ties = |&llr: &i8| params.reliability(llr) == params.reliability(llrs[strongest]);
        llrs[strongest + 1..code.bch_positions()].iter().any(ties)
    };
    let costs = || trace.candidates.iter().map(|candidate| candidate.cost);
    let shares_flip = |other: &[usize]| other != flips && other.iter().any(|flip| flips.contains(flip));
    let keeps_hard_flip = trace.candidates.iter().any(|other| excess(&other.flips) <= 0 && shares_flip(&other.flips));
    let flags = [
        ("soft answer keeps a hard flip", keeps_hard_flip),
        ("erased page", trace.decision.erased),
        ("flip in the first position", flips.first() == Some(&0)),
        ("flip in the last position", flips.last() == Some(&(code.n() - 1))),
        ("flip in the parity", flips.iter().any(|&position| position >= code.k())),
        ("false trigger", falsely),
        ("indirect hit", indirectly),
        ("h1(z) = 0", trace.weak.iter().map(h1).any(|value| value == 0)),
        ("tie in reliability", trace.weak.last().is_some_and(has_tie)),
        ("rival candidates", trace.candidates.len() > 1),
        ("cost at accept", costs().any(|cost| Some(cost) == params.accept())),
        ("cost just over accept", costs().any(|cost| cost > 0 && Some(cost - 1) == params.accept())),
        ("tie in cost", costs().filter(|&cost| Some(cost) == costs().min()).count() > 1),
    ];
    let met = flags.into_iter().filter(|&(_, is_met)| is_met).map(|(name, _)| name.to_owned());
    met.chain([format!("status {}", trace.decision.status), format!("answer at depth {}", excess(flips))]).collect()
}
