//! What the reference decoder saw in a frame.

use crate::{
    Decision, Element,
    paper::{Polynomial, Roots, Step},
};

/// Everything that the decoder saw in one frame.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// S1 to S2t.
    pub syndromes: Vec<Element>,
    /// ĥ1 and ĥ2.
    pub key_basis: [Polynomial; 2],
    /// The root search of hard decoding.
    pub hard_trial: Trial,
    /// U, by rank; empty if the frame was not searched.
    pub weak: Vec<usize>,
    /// The witnesses that follow U in rank.
    pub watched: Vec<usize>,
    /// In the order walked, up to the number asked for.
    pub edges: Vec<Edge>,
    /// How many more edges were walked.
    pub edges_left_out: u64,
    /// Each distinct candidate, in the order found.
    pub candidates: Vec<Candidate>,
    /// The answer.
    pub decision: Decision,
}

/// One application of Algorithm A.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The ranks flipped at the child, in the order added.
    pub path: Vec<usize>,
    /// The iteration, and the child that it gives.
    pub step: Step,
    /// Whether the stopping criterion held, or else the child had its quorum.
    pub triggered: bool,
    /// Of the parent after the paper's stopping criterion, and otherwise of the child.
    pub trial: Option<Trial>,
}

/// One root search.
#[derive(Clone, Debug, Default)]
pub struct Trial {
    /// Of the solution searched. After an indirect hit it is above the number of roots.
    pub degree: usize,
    /// What the search found.
    pub roots: Roots,
    /// Whether the roots give a BCH codeword, but are no candidate.
    pub ruled_out: bool,
}

/// A set of BCH positions whose flipping gives a codeword.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// Ascending, with the extension bit where the parity needs it.
    pub flips: Vec<usize>,
    /// The sum of the reliabilities of the flips.
    pub cost: u32,
    /// Bit i is set where the position of rank i is flipped.
    pub mask: u32,
}
