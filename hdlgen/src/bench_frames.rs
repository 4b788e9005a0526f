//! The choice of the testbench's frames: few enough for a slow simulator, and between them all that the core can meet.

use std::collections::BTreeSet;

use chasegen_model::{Params, Settings, Status, cores, cycle::Settling, reference, stream::Frame};

use crate::{context::Context, cores::Kind};

/// The reference's multiplications that the choice may take, which is a moment.
const MULTIPLICATIONS: u64 = 40_000_000;
/// The most frames to choose among.
const MOST_TRIED: u64 = 200;
/// The clocks that the frames may take, which is under a minute in Icarus. A large core gets fewer.
const MOST_CLOCKS: u64 = 8000;
const MOST_WORK: u64 = 25_000_000;
/// A core gets no search at all if that of a whole tree takes more clocks than this, and no burst if its latency does.
const LONGEST: u64 = 160_000;
const LONGEST_BURST: usize = 64;
/// The most frames that may go to keeping searches apart.
const MOST_FILLERS: u64 = 1000;

pub(crate) struct Frames {
    /// No pause changes their answers.
    pub paused: Vec<Frame>,
    /// For a core with a deadline: searched frames with nothing between them.
    pub burst: Vec<Frame>,
    /// These give the core's answers. Where a search would take too long, no frame needs one, and hard decoding does.
    pub answering: Params,
}

/// Whether the frame needs no search. `hard` is the core's hard decoder.
fn is_settled(context: &Context, hard: &Params, frame: &Frame) -> bool {
    let decision =
        reference::decode(&hard.for_code(frame.id.into()).expect("a frame has one of the codes"), &frame.llrs);
    let cost: usize =
        decision.flips.iter().map(|&flip| usize::from(context.params.reliability(frame.llrs[flip]))).sum();
    let is_cheap = context.accept().is_none_or(|most| cost <= most);
    let is_final = (Settling::new(context) != Settling::Clean && is_cheap) || decision.erased;
    decision.status == Status::Clean || (decision.status == Status::Hard && is_final)
}

impl Frames {
    pub fn new(context: &Context, kind: &dyn Kind) -> Self {
        let chooser = Chooser::new(context, kind);
        let (chosen, searched) = chooser.choose();
        let (paused, mut burst): (Vec<Frame>, Vec<Frame>) = if chooser.slots > 0 {
            (chooser.spaced(chosen), chooser.burst(searched))
        } else {
            let paused: Vec<Frame> = chosen.into_iter().map(|(_, frame)| frame).collect();
            // A hard core has no queue, but its latency is checked all the same.
            let burst = paused.iter().take(2).filter(|_| context.timing.deadline.is_some()).cloned().collect();
            (paused, burst)
        };
        burst.retain(|_| context.timing.least_latency <= LONGEST);
        Self { paused, burst, answering: chooser.answering }
    }
}

/// A frame after the clocks of its search, which are 0 if it needs none.
type Timed = (u64, Frame);

struct Chooser<'a> {
    context: &'a Context,
    kind: &'a dyn Kind,
    hard: Params,
    answering: Params,
    tried: usize,
    most_clocks: u64,
    /// With a deadline: the queue's slots, and the clocks between jobs that always find one free.
    slots: usize,
    slot_clocks: u64,
}

impl<'a> Chooser<'a> {
    fn new(context: &'a Context, kind: &'a dyn Kind) -> Self {
        let (params, period) = (&context.params, context.timing.period as u64);
        let (vertices, root_search) = (params.tree_vertices(), (context.n * context.terms()) as u64);
        let trials = if params.quorum() == 0 { vertices } else { 8 + (vertices >> context.m) + vertices.min(256) / 16 };
        let multiplications = 40 * vertices * (context.reach + 1) as u64 + (trials + 4) * root_search;
        let tree_clocks = kind.search().map_or(0, |_| 8 * vertices + trials.min(vertices) / 4 * period);
        let searches = multiplications <= 3 * MULTIPLICATIONS && tree_clocks <= LONGEST;
        let mut hard = Settings::default();
        hard.eta = Some(0);
        let hard = hard.over(params.settings()).resolve().expect("hard decoding is always valid");
        let answering = if searches { params.clone() } else { hard.clone() };

        let tried = (MULTIPLICATIONS / multiplications).clamp(2, MOST_TRIED) as usize;
        let most_clocks = (MOST_WORK / (context.terms() * context.m * (context.width + 8)) as u64).min(MOST_CLOCKS);
        let mut chooser = Self { context, kind, hard, answering, tried, most_clocks, slots: 0, slot_clocks: 0 };
        if let Some((search, deadline)) = kind.search().zip(context.timing.deadline) {
            chooser.slots = search.results;
            chooser.slot_clocks = ((deadline.window + deadline.leaving + 2 * context.beats) / search.results) as u64;
            chooser.most_clocks = most_clocks.min(MOST_FILLERS * period);
        }
        chooser
    }

    /// The frames that meet something new within the budget, and all the searched ones that were tried.
    fn choose(&self) -> (Vec<Timed>, Vec<Timed>) {
        let Self { context, kind, most_clocks, .. } = *self;
        let (coder, period) = (cores::of(&self.answering), context.timing.period as u64);
        let (mut search_clocks, least) = (kind.search_clocks(), kind.least_bench_frames());
        let mut missing: BTreeSet<u8> = context.each_code().iter().map(|code| code.id).collect();
        let (mut chosen, mut searched, mut met, mut clocks) = (Vec::<Timed>::new(), Vec::new(), BTreeSet::new(), 0);
        for (index, frame) in coder.coding().directed_frames(1).enumerate() {
            let is_needed = chosen.len() < 2 || missing.contains(&frame.id);
            if index >= self.tried && !is_needed {
                if missing.is_empty() {
                    break;
                }
                continue;
            }
            let is_searched = context.searches && !is_settled(context, &self.hard, &frame);
            if is_searched && (self.answering.eta() == 0 || index >= self.tried) {
                continue;
            }
            let spent = if is_searched { search_clocks(&frame) } else { Some(0) };
            searched.extend(is_searched.then(|| (spent.unwrap_or(u64::MAX), frame.clone())));
            let Some(spent) = spent else { continue };
            let cost = period + if spent > 0 { spent.max(self.slot_clocks) } else { 0 };
            // One search is worth any price, and its clocks do not count against the frames that need none.
            let is_first_search = spent > 0 && chosen.iter().all(|(spent, _)| *spent == 0);
            let is_exempt =
                is_first_search || (spent == 0 && (is_needed || period * (chosen.len() as u64) < most_clocks));
            if clocks + cost > most_clocks && !is_exempt {
                continue;
            }
            let situations = coder.coding().decode(frame.clone(), true).situations();
            let is_new = situations.iter().any(|situation| !met.contains(situation));
            if is_needed || is_new || (chosen.len() < least && spent <= most_clocks / 16) {
                met.extend(situations);
                missing.remove(&frame.id);
                clocks += cost;
                chosen.push((spent, frame));
            }
        }
        (chosen, searched)
    }

    fn fillers(&self) -> Vec<Frame> {
        let frames = cores::of(&self.answering).coding().directed_frames(2);
        frames.filter(|frame| is_settled(self.context, &self.hard, frame)).take(8).collect()
    }

    /// Settled frames keep the searches apart, so that each has a slot and the unit to itself.
    fn spaced(&self, chosen: Vec<Timed>) -> Vec<Frame> {
        let (context, mut fillers) = (self.context, self.fillers().into_iter().cycle());
        let (mut frames, mut owed) = (Vec::new(), 0u64);
        for (spent, frame) in chosen {
            while spent > 0 && owed > 0 {
                let filler = fillers.next().expect("a cycle has no end");
                owed = owed.saturating_sub(context.of(filler.id).beats as u64);
                frames.push(filler);
            }
            owed = if spent > 0 {
                spent.max(self.slot_clocks) + 2 * (context.beats - context.fewest_beats()) as u64
            } else {
                owed.saturating_sub(context.of(frame.id).beats as u64)
            };
            frames.push(frame);
        }
        frames
    }

    /// The quicker half of the searches keep each stage busy, and the slowest few at the end meet the deadline.
    fn burst(&self, mut searched: Vec<Timed>) -> Vec<Frame> {
        let latency = self.context.timing.least_latency;
        searched.retain(|(spent, _)| latency.min(*spent) <= 2 * self.most_clocks);
        searched.sort_by_key(|(spent, _)| *spent);
        let (quick, slow) = searched.split_at(searched.len().div_ceil(2));
        let burst = quick.iter().cycle().take((self.slots + 8).min(LONGEST_BURST)).chain(slow.iter().rev().take(4));
        let burst = burst.take((self.most_clocks as usize / self.context.beats).max(2));
        burst.map(|(_, frame)| frame.clone()).chain(self.fillers().into_iter().take(1)).collect()
    }
}
