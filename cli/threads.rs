//! Work on several threads.

use std::sync::mpsc::sync_channel;

#[derive(clap::Args)]
pub struct ThreadArgs {
    /// Threads to work on, up to 1024 (default: one for each core)
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl ThreadArgs {
    pub fn count(&self) -> usize {
        chasegen_model::batch::thread_count(self.threads.unwrap_or(0).into())
    }

    /// Passes `jobs` through clones of `work`, and their results in order to `finish`, with only a few in flight.
    pub fn map_in_order<Job: Send, Done: Send, E>(
        &self,
        jobs: impl Iterator<Item = Job> + Send,
        work: impl FnMut(Job) -> Done + Clone + Send,
        finish: impl FnMut(Done) -> Result<(), E>,
    ) -> Result<(), E> {
        std::thread::scope(|scope| {
            let start = |_| {
                let mut work = work.clone();
                let ((to_worker, jobs), (from_worker, results)) = (sync_channel(1), sync_channel(1));
                scope.spawn(move || jobs.into_iter().try_for_each(|job| from_worker.send(work(job))).is_ok());
                (to_worker, results)
            };
            let (senders, receivers): (Vec<_>, Vec<_>) = (0..self.count()).map(start).unzip();
            scope
                .spawn(move || jobs.zip(senders.iter().cycle()).try_for_each(|(job, sender)| sender.send(job)).is_ok());
            receivers.iter().cycle().map_while(|results| results.recv().ok()).try_for_each(finish)
        })
    }
}
