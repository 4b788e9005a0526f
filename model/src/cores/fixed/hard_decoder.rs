//! The stages of the fixed-latency decoder from its input port to a frame's verdict. They never hold up the input.

use super::{FixedLayout, job_queue::Load, solvers::Solvers, timed_dispatcher::TimedDispatcher};
use crate::cycle::{Dispatcher, Inputs, Intake, Layout, Queue, RootSearch, Solution, Tag, Verdict, Weigher, triage};

enum Dispatch {
    Timed(TimedDispatcher),
    /// For several codes.
    Queued(Queue<(Solution, Tag, Load)>, Dispatcher<Load>),
}

pub(super) struct HardDecoder {
    pub intake: Intake,
    solvers: Solvers,
    root_search: RootSearch,
    weigher: Option<Weigher>,
    dispatch: Dispatch,
}

impl HardDecoder {
    pub fn new(line: &FixedLayout) -> Self {
        let layout = &line.frame;
        Self {
            intake: Intake::new(layout),
            solvers: Solvers::new(layout, line),
            root_search: RootSearch::new(layout, line.roots),
            weigher: Weigher::new(layout, line.buffer_words),
            dispatch: match line.queues {
                None => Dispatch::Timed(TimedDispatcher::default()),
                Some(queues) => Dispatch::Queued(Queue::new(queues.solutions), Dispatcher::new(queues.tickets, false)),
            },
        }
    }

    /// The oldest frame's verdict, and its load.
    pub fn verdict(&self) -> Option<(Verdict, Load)> {
        match &self.dispatch {
            Dispatch::Timed(dispatcher) => dispatcher.verdict.clone(),
            Dispatch::Queued(_, dispatcher) => {
                dispatcher.answer().and(dispatcher.load()).map(|load| (dispatcher.verdict, load.clone()))
            }
        }
    }

    /// Returns the beat of flips that the root search had before the edge.
    pub fn clock(&mut self, layout: &Layout, inputs: &Inputs, advance: bool, take: bool) -> Option<u64> {
        let (roots, solved) = (self.root_search.roots(layout), self.solvers.solved());
        let starting = match &mut self.dispatch {
            Dispatch::Timed(_) => solved,
            Dispatch::Queued(solutions, dispatcher) => {
                assert!(solved.is_none() || solutions.ready(), "a solution finds room");
                let starting = solutions.head().filter(|_| self.root_search.ready() && dispatcher.ready()).cloned();
                solutions.clock(solved, starting.is_some());
                starting
            }
        };
        let start = starting.map(|(solution, tag, load)| {
            let (ticket, pass) = triage(layout, &solution, tag);
            ((ticket, load), pass)
        });
        let ((ticket, pass), taken) = (start.unzip(), self.intake.taken(advance));
        let tally = self.weigher.as_mut().map_or(roots.tally, |weigher| weigher.clock(taken, roots));
        match &mut self.dispatch {
            Dispatch::Timed(dispatcher) => dispatcher.clock(layout, ticket, tally),
            Dispatch::Queued(_, dispatcher) => dispatcher.clock(layout, ticket, tally, false, take),
        }
        self.root_search.clock(layout, pass);
        self.solvers.clock(layout, &self.intake);
        self.intake.clock(layout, inputs, advance, true);
        roots.flips
    }
}
