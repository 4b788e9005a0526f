//! What `decode --trace` prints.

use std::io::{self, Write};

use chasegen_model::{
    Element, Params,
    paper::Polynomial,
    reference::{Edge, Trace, Trial},
};
use serde_json::{Value, json};

use super::spaced;

/// A frame, and how the reference decoded it.
pub struct Walk<'a> {
    pub(super) params: &'a Params,
    pub(super) llrs: &'a [i8],
    pub(super) trace: Trace,
}

fn trial_json(trial: &Trial) -> Value {
    json!({ "degree": trial.degree, "roots": trial.roots.positions, "valid": trial.roots.valid && !trial.ruled_out })
}

fn trial_text(trial: &Trial) -> String {
    let verdict = match (trial.roots.valid, trial.roots.positions.len() < trial.degree) {
        (false, _) => "no candidate",
        (true, _) if trial.ruled_out => "no candidate, by the quorum, the parities or max-cost",
        (true, false) => "candidate",
        (true, true) => "candidate, by an indirect hit",
    };
    format!("degree {}, roots {}: {verdict}", trial.degree, spaced(&trial.roots.positions))
}

impl Walk<'_> {
    /// The position that an edge flips.
    fn position(&self, edge: &Edge) -> usize {
        self.trace.weak[edge.path[edge.path.len() - 1]]
    }

    pub fn json(&self) -> Value {
        let trace = &self.trace;
        let edges = trace.edges.iter().map(|edge| {
            json!({
                "pattern": edge.path,
                "position": self.position(edge),
                "discrepancies": edge.step.discrepancies,
                "pivot": edge.step.pivot.map_or(0, |pivot| pivot + 1),
                "degrees": edge.step.child.degrees(),
                "basis": edge.step.child.basis().each_ref().map(|pair| pair.each_ref().map(Polynomial::coefficients)),
                "trigger": edge.triggered,
                "search": edge.trial.as_ref().map(trial_json),
            })
        });
        let candidates =
            trace.candidates.iter().map(|each| json!({ "flips": each.flips, "cost": each.cost, "mask": each.mask }));
        let mut walk = json!({
            "syndromes": trace.syndromes,
            "h1": trace.key_basis[0].coefficients(),
            "h2": trace.key_basis[1].coefficients(),
            "hard": trial_json(&trace.hard_trial),
            "weak": trace.weak,
            "edges": edges.collect::<Value>(),
            "edges_left_out": self.trace.edges_left_out,
            "candidates": candidates.collect::<Value>(),
        });
        if !trace.watched.is_empty() {
            walk["watched"] = json!(trace.watched);
        }
        walk
    }

    pub fn print(&self, output: &mut impl Write, frame: u64) -> io::Result<()> {
        let trace = &self.trace;
        writeln!(output, "frame {frame}")?;
        writeln!(output, "  syndromes  {}", spaced(trace.syndromes.iter().map(|&syndrome| self.element(syndrome))))?;
        writeln!(output, "  h1         {}", self.polynomial(&trace.key_basis[0]))?;
        writeln!(output, "  h2         {}", self.polynomial(&trace.key_basis[1]))?;
        writeln!(output, "  hard       {}", trial_text(&trace.hard_trial))?;
        for (label, positions) in [("weak", &trace.weak), ("watched", &trace.watched)] {
            if !positions.is_empty() {
                let positions = positions.iter().map(|&position| format!("{position}({})", self.llrs[position]));
                writeln!(output, "  {label:11}{}", spaced(positions))?;
            }
        }
        if !trace.weak.is_empty() {
            self.print_edges(output)?;
        }
        for candidate in &trace.candidates {
            writeln!(output, "  candidate  flips {}, cost {}", spaced(&candidate.flips), candidate.cost)?;
        }
        writeln!(output, "  answer     {}, flips {}", trace.decision.status, spaced(&trace.decision.flips))
    }

    fn print_edges(&self, output: &mut impl Write) -> io::Result<()> {
        let width = self.trace.edges.iter().map(|edge| spaced(&edge.path).len()).fold("pattern".len(), usize::max);
        writeln!(output, "  {:width$}  position  delta1  delta2  pivot  degrees  trigger  root search", "pattern")?;
        for edge in &self.trace.edges {
            let (pattern, position, pivot) =
                (spaced(&edge.path), self.position(edge), edge.step.pivot.map_or(0, |pivot| pivot + 1));
            let [first, second] = edge.step.discrepancies.map(|discrepancy| self.element(discrepancy));
            let (degrees, trigger) = (spaced(edge.step.child.degrees()), if edge.triggered { "yes" } else { "" });
            let trial = edge.trial.as_ref().map(trial_text).unwrap_or_default();
            let row = format!("{pattern:width$}  {position:8}  {first:>6}  {second:>6}  {pivot:5}  {degrees:>7}");
            writeln!(output, "  {}", format!("{row}  {trigger:7}  {trial}").trim_end())?;
        }
        match self.trace.edges_left_out {
            0 => Ok(()),
            edges => writeln!(output, "  ... and {edges} more edges, walked but not shown"),
        }
    }

    fn element(&self, element: Element) -> String {
        format!("{element:0digits$x}", digits = self.params.code().field().m().div_ceil(4))
    }

    fn polynomial(&self, polynomial: &Polynomial) -> String {
        let terms = polynomial.coefficients().iter().enumerate().rev().filter(|&(_, &coefficient)| coefficient != 0);
        let term = |(degree, &coefficient): (usize, &Element)| match degree {
            0 => self.element(coefficient),
            1 => format!("{} X", self.element(coefficient)),
            _ => format!("{} X^{degree}", self.element(coefficient)),
        };
        terms.map(term).collect::<Vec<_>>().join(" + ")
    }
}
