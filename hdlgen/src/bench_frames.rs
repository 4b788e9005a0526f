//! The choice of the testbench's frames: few enough for a slow simulator, and between them all that the core can meet.

use std::collections::BTreeSet;

use chasegen_model::{Params, Settings, Status, cores, cycle::Settling, reference, stream::Frame};

use crate::{context::Context, cores::Kind};

/// The reference's multiplications that the choice may take, which is a moment.
const MULTIPLICATIONS: u64 = 40_000_000;
/// The most frames to choose among.
const MOST_TRIED: u64 = 200;
/// The clocks that the frames may take. A large core gets fewer, so that Icarus needs under a minute for any.
const MOST_CLOCKS: u64 = 8000;
const MOST_WORK: u64 = 25_000_000;
/// A core gets no search at all if that of a whole tree takes more clocks than this, and no burst if its latency does.
const LONGEST: u64 = 160_000;
const LONGEST_BURST: usize = 64;

pub(crate) struct Frames {
    /// No pause changes their answers.
    pub paused: Vec<Frame>,
    /// For a core with a deadline: frames that overfill its queue.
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

        let (coder, codes) = (cores::of(&answering), context.each_code().len());
        let tried = (MULTIPLICATIONS / multiplications).clamp(2, MOST_TRIED) as usize;
        let most_clocks = (MOST_WORK / (context.terms() * context.m * (context.width + 8)) as u64).min(MOST_CLOCKS);
        let (mut search_clocks, least) = (kind.search_clocks(), kind.least_bench_frames());
        let (mut chosen, mut searched, mut met, mut clocks) = (Vec::new(), Vec::new(), BTreeSet::new(), 0);
        for (index, frame) in coder.coding().directed_frames(1).enumerate() {
            // The first frames have each code once.
            let is_needed = chosen.len() < codes.max(2);
            if index >= tried && !is_needed {
                break;
            }
            let is_searched = context.searches && !is_settled(context, &hard, &frame);
            if is_searched && !searches {
                continue;
            }
            let spent = if is_searched { search_clocks(&frame) } else { Some(0) };
            searched.extend(is_searched.then(|| (spent.unwrap_or(u64::MAX), frame.clone())));
            let Some(spent) = spent else { continue };
            if !is_needed && clocks + period + spent > most_clocks {
                continue;
            }
            let situations = coder.coding().decode(frame.clone(), true).situations();
            let is_new = situations.iter().any(|situation| !met.contains(situation));
            if is_needed || is_new || (chosen.len() < least && spent <= most_clocks / 16) {
                met.extend(situations);
                clocks += period + spent;
                chosen.push((frame, spent));
            }
        }

        let Some((search, deadline)) = kind.search().zip(context.timing.deadline) else {
            let paused: Vec<Frame> = chosen.into_iter().map(|(frame, _)| frame).collect();
            // A hard core has no queue, but its latency is checked all the same.
            let burst = paused.iter().take(2).filter(|_| context.timing.deadline.is_some()).cloned().collect();
            return Self { paused, burst: short_enough(context, burst), answering };
        };
        // Settled frames keep the searches apart, so that each has a slot and the unit to itself.
        let settled = coder.coding().directed_frames(2).filter(|frame| is_settled(context, &hard, frame));
        let mut fillers = settled.take(8).collect::<Vec<_>>().into_iter().cycle();
        let slot_clocks = ((deadline.window + deadline.leaving + 2 * context.beats) / search.results) as u64;
        let (mut paused, mut owed) = (Vec::new(), 0u64);
        for (frame, spent) in chosen {
            while spent > 0 && owed > 0 {
                let filler = fillers.next().expect("a cycle has no end");
                owed = owed.saturating_sub(context.of(filler.id).beats as u64);
                paused.push(filler);
            }
            owed = if spent > 0 {
                spent.max(slot_clocks) + 2 * (context.beats - context.fewest_beats()) as u64
            } else {
                owed.saturating_sub(context.of(frame.id).beats as u64)
            };
            paused.push(frame);
        }
        // The quicker half keep each stage busy, and the slowest few at the end meet the deadline.
        searched.sort_by_key(|(spent, _)| *spent);
        let (quick, slow) = searched.split_at(searched.len().div_ceil(2));
        let burst = quick.iter().cycle().take((search.results + 8).min(LONGEST_BURST)).chain(slow.iter().rev().take(4));
        let burst = burst.map(|(_, frame)| frame.clone()).chain(fillers.next()).collect();
        Self { paused, burst: short_enough(context, burst), answering }
    }
}

fn short_enough(context: &Context, burst: Vec<Frame>) -> Vec<Frame> {
    if context.timing.least_latency <= LONGEST { burst } else { Vec::new() }
}
