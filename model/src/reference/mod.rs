//! The reference decoder: the paper's fast Chase algorithm (section 5.5), written to be read.

mod record;

use std::ops::ControlFlow;

#[doc(hidden)]
pub use record::{Candidate, Edge, Trace, Trial};

use crate::{
    Decision, Params, Search, Status, Trigger,
    paper::{Evaluation, KeyEquation, KeySolver, Point, RootSearch, RootTest, Step, Vertex, frame::Frame, tree},
};

/// Which of the paper's methods the decoder uses. Every choice gives the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Methods {
    /// How ĥ1 and ĥ2 are found.
    pub key_solver: KeySolver,
    /// How a root search picks the errors out and checks them.
    pub root_test: RootTest,
    /// How a root search evaluates its polynomials.
    pub evaluation: Evaluation,
}

/// The contract's answer for one frame.
///
/// # Panics
/// If `llrs` does not have n items.
pub fn decode(params: &Params, llrs: &[i8]) -> Decision {
    decode_with(params, llrs, Methods::default())
}

/// The answer of [`decode`], by the given methods.
///
/// # Panics
/// If `llrs` does not have n items.
pub fn decode_with(params: &Params, llrs: &[i8], methods: Methods) -> Decision {
    trace_with(params, llrs, methods, 0).decision
}

/// Decodes one frame, and keeps the first `most_edges` edges of its walk.
#[doc(hidden)]
pub fn trace(params: &Params, llrs: &[i8], most_edges: usize) -> Trace {
    trace_with(params, llrs, Methods::default(), most_edges)
}

/// [`trace`], by the given methods.
#[doc(hidden)]
pub fn trace_with(params: &Params, llrs: &[i8], methods: Methods, most_edges: usize) -> Trace {
    let t = params.code().t();
    let frame = Frame::new(params, llrs);
    let equation = KeyEquation::solve(params.code(), &frame.ones(), methods.key_solver);
    let mut decoder = Decoder {
        params,
        witnesses: frame.weakest(params.witnesses()),
        frame,
        points: Vec::new(),
        search: RootSearch::new(&equation, methods.root_test, methods.evaluation),
        most_edges,
        trace: Trace {
            syndromes: equation.syndromes().to_vec(),
            key_basis: equation.basis().clone(),
            ..Trace::default()
        },
    };

    decoder.trace.hard_trial = decoder.try_vertex(&Vertex::root(&equation), &[]);
    let found = decoder.trace.candidates.first();
    let hard = found.is_some_and(|candidate| candidate.flips.len() <= t);
    let settled = match params.search() {
        Search::OnFailure => hard,
        Search::Always => false,
        Search::First => decoder.is_satisfied(),
    };
    let zeros: Vec<usize> = (0..llrs.len()).filter(|&position| llrs[position] >= 0).collect();
    if !hard && params.erased().is_some_and(|most| zeros.len() <= most) {
        let decision = Decision { status: Status::of(zeros.len(), t), flips: zeros, erased: true };
        return Trace { candidates: Vec::new(), decision, ..decoder.trace };
    }
    if params.eta() == 0 {
        decoder.trace.candidates.retain(|_| hard);
    } else if !settled {
        decoder.walk(&equation);
    }

    let mut trace = decoder.trace;
    trace.decision = match trace.candidates.iter().min_by_key(|candidate| (candidate.cost, candidate.mask)) {
        Some(best) => Decision::new(Status::of(best.flips.len(), t), best.flips.clone()),
        None => Decision::new(Status::Failed, Vec::new()),
    };
    trace
}

struct Decoder<'a> {
    params: &'a Params,
    frame: Frame<'a>,
    /// By rank. The first `eta` are U.
    witnesses: Vec<usize>,
    points: Vec<Point>,
    search: RootSearch<'a>,
    most_edges: usize,
    trace: Trace,
}

impl Decoder<'_> {
    /// Whether the latest candidate ends a `first` search. It is then the cheapest so far, since no earlier one did.
    fn is_satisfied(&self) -> bool {
        self.trace.candidates.last().is_some_and(|candidate| self.params.accepts(|| candidate.cost))
    }

    /// Gathers the candidates of the whole tree, or those up to the first that is accepted.
    fn walk(&mut self, equation: &KeyEquation) {
        let (params, root) = (self.params, Vertex::root(equation));
        let (weak, watched) = self.witnesses.split_at(params.eta());
        (self.trace.weak, self.trace.watched) = (weak.to_vec(), watched.to_vec());
        self.points = self.witnesses.iter().map(|&position| equation.point(position)).collect();
        if params.search() == Search::First {
            _ = tree::walk_by_mask(params, &root, &mut Vec::new(), &mut |parent, path, rank| {
                let child = self.take_edge(parent, path, rank);
                if self.is_satisfied() { ControlFlow::Break(()) } else { ControlFlow::Continue(child) }
            });
        } else {
            tree::walk(params, &root, &mut Vec::new(), &mut |parent, path, rank| self.take_edge(parent, path, rank));
        }
    }

    fn take_edge(&mut self, parent: &Vertex, path: &[usize], rank: usize) -> Vertex {
        let step = parent.step(self.params.code().field(), self.points[rank]);
        let (triggered, trial) = match (self.params.trigger(), self.params.search()) {
            (Trigger::EveryVertex, _) => (step.triggered, Some(self.try_vertex(&step.child, path))),
            // In the order of masks no edge leads to a higher rank, so a discrepancy is a quorum of one.
            (Trigger::Quorum, _) | (Trigger::Discrepancy, Search::First) => {
                let triggered = self.has_quorum(&step, path);
                (triggered, triggered.then(|| self.try_vertex(&step.child, path)))
            }
            (Trigger::Discrepancy, _) => {
                (step.triggered, step.triggered.then(|| self.try_vertex(parent, &path[..path.len() - 1])))
            }
        };
        if self.trace.edges.len() < self.most_edges {
            self.trace.edges.push(Edge { path: path.to_vec(), step: step.clone(), triggered, trial });
        } else {
            self.trace.edges_left_out += 1;
        }
        step.child
    }

    /// Whether the child may hold the locator of a candidate whose pattern is `path`. Such a locator has t more roots,
    /// all of higher rank, and a quorum of them are witnesses.
    fn has_quorum(&self, Step { child, .. }: &Step, path: &[usize]) -> bool {
        let code = self.params.code();
        let later = &self.points[path.iter().max().map_or(0, |highest| highest + 1)..];
        child.degrees().contains(&(code.t() + path.len()))
            && later.iter().filter(|&&point| child.vanishes_at(code.field(), point)).count() >= self.params.quorum()
    }

    /// Searches the roots of a vertex's least element, and keeps them if they are a new candidate.
    fn try_vertex(&mut self, vertex: &Vertex, path: &[usize]) -> Trial {
        let flipped: Vec<usize> = path.iter().map(|&rank| self.witnesses[rank]).collect();
        let roots = self.search.run(vertex.least(), &flipped);
        let candidate = roots.valid.then(|| self.candidate(&roots.positions)).flatten();
        let ruled_out = roots.valid && candidate.is_none();
        if let Some(candidate) = candidate
            && self.trace.candidates.iter().all(|known| known.mask != candidate.mask)
        {
            self.trace.candidates.push(candidate);
        }
        let [first, second] = vertex.degrees();
        Trial { degree: first.min(second), roots, ruled_out }
    }

    /// What the contract makes of BCH positions that are within t of a pattern and give a BCH codeword.
    fn candidate(&self, errors: &[usize]) -> Option<Candidate> {
        let (params, t) = (self.params, self.params.code().t());
        let unseen = errors.iter().filter(|position| !self.witnesses.contains(position)).count();
        if errors.len() > t && unseen + params.quorum() > t {
            return None;
        }
        let ranks = (0..params.eta()).filter(|&rank| errors.contains(&self.witnesses[rank]));
        let flips = self.frame.flips(errors.to_vec())?;
        let cost = self.frame.cost(&flips);
        if flips.len() > t && params.max_cost().is_some_and(|most| cost > most) {
            return None;
        }
        Some(Candidate { cost, flips, mask: ranks.map(|rank| 1 << rank).sum() })
    }
}
