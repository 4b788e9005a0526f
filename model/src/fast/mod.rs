//! The fast decoder: the reference's answers, with vector instructions and without allocation.
//! [`batch`](crate::batch) runs it on many frames a call.
//!
//! ```
//! use chasegen_model::{Params, Status, fast::Decoder};
//!
//! let mut decoder = Decoder::new(&Params::from_toml("n = 255\nt = 8")?);
//! let mut llrs = [20; 255]; // the codeword of zeros
//! llrs[..6].fill(-20);
//! llrs[100..105].fill(-1); // wrong, but weak
//!
//! let decision = decoder.decode(&llrs);
//! assert_eq!((decision.status, decision.flips.len()), (Status::Soft, 11));
//! # Ok::<(), chasegen_model::Error>(())
//! ```

mod affine;
mod best;
mod divider;
mod encoder;
mod frame;
mod key_equation;
mod locators;
mod logs;
mod roots;
mod squares;
mod syndromes;
mod tree;
mod vector;
mod weakest;

use std::{
    fmt,
    sync::{Arc, atomic::AtomicBool},
};

pub(crate) use self::{encoder::Encoder, logs::Logs, squares::splits};
#[doc(hidden)]
pub use vector::Instructions;

use self::{
    best::Best, frame::Frame, key_equation::KeyBasis, roots::RootSearch, syndromes::Syndromes, tree::Tree,
    weakest::Weakest,
};
use crate::{Decision, Element, Packing, Params, Search, Status, cycle::lanes_of};

/// A flag that nothing sets.
#[doc(hidden)]
pub static NEVER: AtomicBool = AtomicBool::new(false);

/// What never changes from frame to frame.
struct Tables {
    params: Params,
    instructions: Instructions,
    /// The parity mask on the BCH positions, packed as the signs are; empty if there is none.
    mask: Vec<u64>,
    logs: Logs,
    syndromes: Syndromes,
    roots: RootSearch,
}

impl Tables {
    /// The positions that were received as 0, given the signs without the parity mask.
    fn zeros(&self, signs: &[u64], last: bool) -> impl Iterator<Item = usize> {
        let code = self.params.code();
        let in_word = |(index, signs): (usize, &u64)| {
            lanes_of(!(signs ^ self.mask.get(index).unwrap_or(&0))).map(move |lane| 64 * index + lane)
        };
        let zeros = signs.iter().enumerate().flat_map(in_word).filter(|&position| position < code.bch_positions());
        zeros.chain((code.extended() && !last).then_some(code.n() - 1))
    }
}

/// A decoder for one set of parameters. For several threads, give each a clone: clones share their tables.
///
/// It ignores the hardware's parameters, so neither `max-cycles` nor `latency` cuts its search short.
pub struct Decoder {
    tables: Arc<Tables>,
    signs: Vec<u64>,
    syndromes: Vec<Element>,
    key: KeyBasis,
    weakest: Weakest,
    tree: Tree,
    best: Best,
    decision: Decision,
    searched: bool,
}

impl Decoder {
    /// Builds the tables, for the best vector instructions that this processor has, or for those of them that
    /// the environment variable `CHASEGEN_SIMD` names: `gfni`, `avx2` or `portable`.
    pub fn new(params: &Params) -> Self {
        Self::with_instructions(params, Instructions::chosen_or_best())
    }

    #[doc(hidden)]
    pub fn with_instructions(params: &Params, instructions: Instructions) -> Self {
        let code = params.code();
        let pack = |bits: &[bool]| bits.iter().rfold(0, |word, &bit| word << 1 | u64::from(bit));
        let masked = if code.mask().contains(&true) { code.bch_positions() } else { 0 };
        Self::with_tables(Arc::new(Tables {
            params: params.clone(),
            instructions,
            mask: code.mask()[..masked].chunks(64).map(pack).collect(),
            logs: Logs::new(code.field()),
            syndromes: Syndromes::new(code, instructions),
            roots: RootSearch::new(code, code.t() + params.reach(), instructions),
        }))
    }

    fn with_tables(tables: Arc<Tables>) -> Self {
        let code = tables.params.code();
        let most_flips = code.t() + tables.params.reach() + 1;
        Self {
            signs: vec![0; code.bch_positions().div_ceil(64)],
            syndromes: vec![0; tables.syndromes.count()],
            key: KeyBasis::new(code.t()),
            weakest: Weakest::new(&tables.params),
            tree: Tree::new(&tables),
            best: Best::new(most_flips),
            decision: Decision::new(Status::Clean, Vec::with_capacity(most_flips)),
            searched: false,
            tables,
        }
    }

    /// The same answer as [`reference::decode`](crate::reference::decode).
    ///
    /// # Panics
    /// If `llrs` does not have n items.
    pub fn decode(&mut self, llrs: &[i8]) -> &Decision {
        self.decode_until(llrs, &NEVER)
    }

    /// [`Self::decode`], which ends a long search early once `stop` is set. The answer then means nothing.
    #[doc(hidden)]
    pub fn decode_until(&mut self, llrs: &[i8], stop: &AtomicBool) -> &Decision {
        let code = self.tables.params.code();
        assert_eq!(llrs.len(), code.n(), "a frame has n LLRs");
        self.tables.instructions.signs(&llrs[..code.bch_positions()], &mut self.signs);
        self.decide(llrs, llrs[code.n() - 1] < 0, stop)
    }

    /// Only for a decoder that has no search.
    pub(crate) fn decode_packed(&mut self, bytes: &[u8], packing: Packing) -> &Decision {
        let code = self.tables.params.code();
        packing.read_words(bytes, code.bch_positions(), &mut self.signs);
        self.decide(&[], bytes[(code.n() - 1) / 8] & packing.mask(code.n() - 1) != 0, &NEVER)
    }

    /// Decodes the frame whose hard decisions are `signs`, and `last` at the last position.
    fn decide(&mut self, llrs: &[i8], last: bool, stop: &AtomicBool) -> &Decision {
        (self.searched, self.decision.erased) = (false, false);
        self.decision.status = match self.settle(llrs, last, stop) {
            true => Status::of(self.decision.flips.len(), self.tables.params.code().t()),
            false => Status::Failed,
        };
        &self.decision
    }

    /// Whether the last frame needed a walk of the tree.
    #[doc(hidden)]
    pub fn searched(&self) -> bool {
        self.searched
    }

    /// Leaves the flips in the decision, and returns whether there is an answer.
    fn settle(&mut self, llrs: &[i8], last: bool, stop: &AtomicBool) -> bool {
        let (tables, flips) = (&*self.tables, &mut self.decision.flips);
        let (params, code) = (&tables.params, tables.params.code());
        flips.clear();

        self.signs.iter_mut().zip(&tables.mask).for_each(|(signs, mask)| *signs ^= mask);
        let frame = Frame::new(params, llrs, &self.signs, last, stop);
        if !tables.syndromes.compute(&self.signs, &mut self.syndromes) && !frame.is_odd_after(0) {
            return true;
        }
        self.key.solve(&tables.logs, &self.syndromes);
        let found = tables.roots.find(&tables.logs, self.key.lower(), flips) && frame.admit(flips);
        if let Some(most) = params.erased().filter(|_| !found || flips.len() > code.t()) {
            let zeros = || tables.zeros(&self.signs, last);
            if zeros().nth(most).is_none() {
                flips.clear();
                flips.extend(zeros());
                self.decision.erased = true;
                return true;
            }
        }
        if found {
            let settled = match params.search() {
                Search::Always if params.eta() > 0 => false,
                Search::First if params.eta() > 0 => params.accepts(|| frame.cost(flips)),
                _ => flips.len() <= code.t(),
            };
            if settled {
                return true;
            }
        } else {
            flips.clear();
        }
        if params.eta() == 0 {
            flips.clear();
            return false;
        }
        if params.reach() == 0 {
            return found;
        }

        self.weakest.choose(tables, &llrs[..code.bch_positions()]);
        self.best.reset();
        if found {
            self.best.offer(&frame, &self.weakest, flips);
            if self.best.is_unbeatable(&frame, &self.weakest) {
                return true;
            }
        }
        self.searched = true;
        self.tree.walk(tables, &frame, &self.key, &self.weakest, &mut self.best);
        flips.clear();
        self.best.flips().map(|best| flips.extend_from_slice(best)).is_some()
    }
}

impl Clone for Decoder {
    fn clone(&self) -> Self {
        Self::with_tables(Arc::clone(&self.tables))
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Decoder({}, {})", self.tables.params.flags(), self.tables.instructions)
    }
}
