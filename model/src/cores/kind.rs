//! What a kind of core states.

use super::fixed::SchedulerLayout;
use crate::{
    Element,
    cycle::{Events, Memory, SearchLayout},
    stream::{Frame, Inputs, Outputs, Portable, Ports, Unit, User},
};

/// A decoder of one kind, with all its sizes worked out.
pub trait Kind: Portable {
    fn coding(&self) -> &dyn Coding;
    fn timing(&self) -> Timing;
    fn memories(&self) -> Vec<Memory>;
    /// The decoder's model, just out of reset.
    fn decoder(&self) -> Box<dyn Model>;
    /// The names of what its directed frames should meet, in an [`Answer`] or in the model's [`Events`].
    fn situations(&self) -> Vec<String>;
    /// The search that walks a tree, if it has one.
    fn search(&self) -> Option<&SearchLayout>;
}

/// All that follows from the codes and the contract, whatever the decoder's hardware. Kinds can share it.
pub trait Coding: Portable {
    fn ports(&self, unit: Unit) -> Ports;
    /// The encoder's model, just out of reset.
    fn encoder(&self) -> Box<dyn Model>;
    /// The reference's codeword for a message.
    fn encode(&self, message: &Frame) -> Frame;
    /// The reference's answer. A frame that is not `whole` ended early, or named no code, and is filled up with zeros.
    fn decode(&self, frame: Frame, whole: bool) -> Box<dyn Answer>;
    /// An endless, seeded series of frames that reach every corner of a decoder.
    fn directed_frames(&self, seed: u64) -> Box<dyn Iterator<Item = Frame> + Send + Sync>;
}

/// What the reference makes of one frame.
pub trait Answer: Portable {
    /// What must come out. The frame may be longer than the port takes.
    fn output(&self) -> (Frame, User);
    /// All that may come out, where nothing says when the core cuts a search short.
    fn allowed_outputs(&self) -> Vec<(Frame, User)>;
    /// The names of the situations that the frame meets.
    fn situations(&self) -> Vec<String>;
}

/// A unit's registers. Its outputs depend on no input within a clock.
pub trait Model: Portable {
    fn outputs(&self) -> Outputs;
    /// A rising edge. A reset makes a new model afterwards.
    fn clock(&mut self, inputs: &Inputs) -> Events;
    /// The coefficients of the kept and the raised element at the root of a search of a whole tree that is under way.
    fn searched_basis(&self) -> Option<[Vec<Element>; 2]> {
        None
    }
}

/// A decoder's clock counts when neither neighbour pauses. A latency runs from a frame's first beat in to its last
/// beat out, both counted.
#[derive(Clone, Debug)]
pub struct Timing {
    /// Clocks a frame, where no search holds up the line.
    pub period: usize,
    pub least_latency: u64,
    pub worst_latency: u64,
    /// The period and the least latency for each code.
    pub codes: Vec<(usize, u64)>,
    /// The most clocks that one frame's search can add to its latency, or hold up the frames behind it.
    pub longest_search: u64,
    /// The most frames that can have entered the core and have no answer yet.
    pub frames_in_flight: usize,
    /// Whether `s_axis_tready` can fall although the sink is ready.
    pub stalls: bool,
    /// If searches wait in a queue beside the line, so that the traffic decides which are cut short.
    pub deadline: Option<Deadline>,
}

/// The time that a search beside the line has.
#[derive(Clone, Copy, Debug)]
pub struct Deadline {
    /// Clocks from a frame's verdict until it is due.
    pub window: usize,
    /// Clocks from then until its job gives up its slot.
    pub leaving: usize,
    /// If the stages of the search overlap.
    pub scheduler: Option<SchedulerLayout>,
}
