//! Section 5.1: the tree of test patterns.

use std::ops::ControlFlow;

use crate::Params;

/// Visits every edge below the vertex at `path`, depth first. A child adds a rank above all of its parent's.
///
/// `edge` gets the parent's state, the child's ranks and the last of them, and returns the child's state.
pub(crate) fn walk<State>(
    params: &Params,
    parent: &State,
    path: &mut Vec<usize>,
    edge: &mut impl FnMut(&State, &[usize], usize) -> State,
) {
    if path.len() == params.rmax() {
        return;
    }
    for rank in path.last().map_or(0, |last| last + 1)..params.eta() {
        path.push(rank);
        let child = edge(parent, path, rank);
        walk(params, &child, path, edge);
        path.pop();
    }
}

/// Visits the patterns of at most `reach` ranks in the order of their masks, until `edge` breaks. That is again depth
/// first, where a child adds a rank below all of its parent's.
pub(crate) fn walk_by_mask<State>(
    params: &Params,
    parent: &State,
    path: &mut Vec<usize>,
    edge: &mut impl FnMut(&State, &[usize], usize) -> ControlFlow<(), State>,
) -> ControlFlow<()> {
    if path.len() < params.reach() {
        for rank in 0..path.last().copied().unwrap_or(params.eta()) {
            path.push(rank);
            let child = edge(parent, path, rank)?;
            walk_by_mask(params, &child, path, edge)?;
            path.pop();
        }
    }
    ControlFlow::Continue(())
}
