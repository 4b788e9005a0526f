//! The threads of a batch.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::{ThreadPoolBuilder, prelude::*};

use crate::{Error, fast::NEVER};

/// The items and vertices in a part: enough to be worth a thread, and few enough to spread the work evenly.
const PART_WORK: usize = 1 << 18;

/// So many threads, where 0 is one for each core.
#[doc(hidden)]
pub fn thread_count(threads: usize) -> usize {
    if threads > 0 { threads } else { std::thread::available_parallelism().map_or(1, usize::from) }
}

/// How a batch is run. By default it runs to its end, on the caller's thread.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    threads: usize,
    stop: &'a AtomicBool,
}

impl Default for Run<'_> {
    fn default() -> Self {
        Self { threads: 1, stop: &NEVER }
    }
}

impl<'a> Run<'a> {
    /// On up to so many threads; 0 is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Until another thread sets this flag. The call then fails promptly, and its output means nothing.
    pub fn until(self, stop: &'a AtomicBool) -> Self {
        Self { stop, ..self }
    }

    pub(super) fn stop_flag(self) -> &'a AtomicBool {
        self.stop
    }

    /// Hands `work` the input, the output and the results of a few frames at a time. `sizes` are those of a frame's
    /// input and output, and `vertices` those of its tree.
    pub(super) fn in_parts<T: Sync, R: Clone + Default + Send>(
        self,
        input: &[T],
        output: &mut [u8],
        sizes: [usize; 2],
        vertices: usize,
        work: impl Fn(&[T], &mut [u8], &mut [R]) + Sync,
    ) -> Result<Vec<R>, Error> {
        let mut results = vec![R::default(); input.len() / sizes[0]];
        let frames = (PART_WORK / (sizes[0] + vertices + 64)).max(1);
        let inputs = input.chunks(frames * sizes[0]);
        let parts: Vec<_> = inputs.zip(output.chunks_mut(frames * sizes[1])).zip(results.chunks_mut(frames)).collect();
        let work = |((input, output), results)| {
            if !self.stop.load(Relaxed) {
                work(input, output, results);
            }
        };
        let threads = if parts.len() > 1 { thread_count(self.threads) } else { 1 };
        // A pool of its own, since a process that forks, as Python's often do, loses the threads of a lasting one.
        let threads = Some(threads.min(parts.len())).filter(|&threads| threads > 1);
        match threads.and_then(|threads| ThreadPoolBuilder::new().num_threads(threads).build().ok()) {
            Some(pool) => pool.install(|| parts.into_par_iter().with_max_len(1).for_each(work)),
            None => parts.into_iter().for_each(work),
        }
        if self.stop.load(Relaxed) {
            return Err(Error::new("the batch was stopped", "its output is incomplete"));
        }
        Ok(results)
    }
}
