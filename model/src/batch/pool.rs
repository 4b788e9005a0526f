//! Decoders that threads borrow, so that neither tables nor working space are made again for each call.

use std::sync::{Mutex, OnceLock, PoisonError};

use crate::{Params, fast::Decoder};

pub(super) struct Pool {
    params: Params,
    /// Made on first use. The others are its clones.
    first: OnceLock<Decoder>,
    spare: Mutex<Vec<Decoder>>,
}

impl Pool {
    pub fn new(params: Params) -> Self {
        Self { params, first: OnceLock::new(), spare: Mutex::default() }
    }

    pub fn vertices(&self) -> usize {
        self.params.tree_vertices() as usize
    }

    pub fn with(&self, work: impl FnOnce(&mut Decoder)) {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = spare().pop();
        let mut decoder = taken.unwrap_or_else(|| self.first.get_or_init(|| Decoder::new(&self.params)).clone());
        work(&mut decoder);
        spare().push(decoder);
    }
}
