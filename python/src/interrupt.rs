//! Long work without the GIL, which Ctrl-C stops.

use std::{
    sync::{
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{RecvTimeoutError, channel},
    },
    thread,
    time::Duration,
};

use pyo3::prelude::*;

const POLL: Duration = Duration::from_millis(50);

/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on another thread, since only this one can run Python's signal handlers. If one of those raises an
/// exception, the flag that `work` has is set, and the exception goes on once `work` has returned.
pub fn interruptible<T: Send>(py: Python<'_>, work: impl FnOnce(&AtomicBool) -> T + Send) -> PyResult<T> {
    let stop = &AtomicBool::new(false);
    py.detach(|| {
        thread::scope(|scope| {
            let (running, finished) = channel::<()>();
            let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, move || {
                let _until_done = running;
                work(stop)
            })?;
            while finished.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
                // An interpreter that is shutting down has no use for the answer either.
                let signals = Python::try_attach(|py| py.check_signals());
                stop.store(!matches!(signals, Some(Ok(()))), Relaxed);
                signals.transpose()?;
            }
            Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })
}
