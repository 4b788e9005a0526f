//! Berlekamp's algorithm, a unit of t at a time, for a word whose t is not known.

use crate::{
    Element, Field,
    fast::{Logs, splits},
};

/// The shortest recurrence of the syndromes so far. If the word has at most t errors, it is their locator.
pub(super) struct Locator<'a> {
    field: &'a Field,
    logs: Logs,
    syndromes: Vec<Element>,
    terms: Vec<Element>,
    /// The terms before the length last grew, their discrepancy then, and the syndromes since.
    earlier: Vec<Element>,
    earlier_discrepancy: Element,
    shift: usize,
    scratch: Vec<Element>,
}

impl<'a> Locator<'a> {
    pub fn new(field: &'a Field) -> Self {
        let (logs, syndromes, scratch) = (Logs::new(field), Vec::new(), Vec::new());
        Self { field, logs, syndromes, terms: vec![1], earlier: vec![1], earlier_discrepancy: 1, shift: 1, scratch }
    }

    pub fn restart(&mut self) {
        self.syndromes.clear();
        self.terms.truncate(1);
        self.earlier.truncate(1);
        (self.earlier_discrepancy, self.shift) = (1, 1);
    }

    /// The errors that it stands for.
    pub fn errors(&self) -> usize {
        self.terms.len() - 1
    }

    /// Takes the next odd syndrome, and returns whether the recurrence had foretold it.
    pub fn foretells(&mut self, syndrome: Element) -> bool {
        let field = self.field;
        self.syndromes.push(syndrome);
        let (count, errors) = (self.syndromes.len(), self.errors());
        let mut discrepancy = 0;
        for degree in 0..=errors {
            discrepancy ^= field.mul(self.terms[degree], self.syndromes[count - 1 - degree]);
        }
        let half = self.syndromes[count / 2];
        self.syndromes.push(field.mul(half, half));
        if discrepancy != 0 {
            let (factor, grows) = (field.div(discrepancy, self.earlier_discrepancy), 2 * errors < count);
            if grows {
                self.scratch.clone_from(&self.terms);
                self.terms.resize(count - errors + 1, 0);
            }
            for degree in 0..self.earlier.len() {
                self.terms[self.shift + degree] ^= field.mul(factor, self.earlier[degree]);
            }
            if grows {
                std::mem::swap(&mut self.earlier, &mut self.scratch);
                (self.earlier_discrepancy, self.shift) = (discrepancy, 0);
            }
        }
        self.shift += 2;
        discrepancy == 0
    }

    /// Whether it has a different root for each error.
    pub fn splits(&self) -> bool {
        self.terms[self.errors()] != 0 && (self.errors() < 2 || splits(&self.logs, &self.terms))
    }
}
