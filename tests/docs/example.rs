//! The core and the frame of docs/theory.md, and what the model does with them.

use std::ops::Range;

use chasegen_model::{
    Element, Params,
    cycle::{Core, Decoder, Events, Inputs, Interface, Outputs},
};

pub const CORE: &str = "n = 15\nt = 2\neta = 4\nwidth = 2\nengine = 'scan'\nsearch = 'on-failure'";
pub const CODEWORD: &str = "101100100011110";
pub const FRAME: [i8; 15] = [-14, -3, -12, -16, 1, 2, 6, 13, 11, 15, 4, -10, -17, -9, 12];

/// The codeword, with errors at these positions.
pub fn with_errors(errors: &[usize]) -> [i8; 15] {
    std::array::from_fn(|p| if (CODEWORD.as_bytes()[p] == b'1') != errors.contains(&p) { -9 } else { 9 })
}

/// The decoder's signals during one clock.
pub struct Clock {
    pub inputs: Inputs,
    pub outputs: Outputs,
    /// Which frame each port is at.
    pub frame_in: usize,
    pub frame_out: usize,
    /// Kept and raised, while a search runs.
    pub basis: Option<[Vec<Element>; 2]>,
    pub events: Events,
}

/// Offers the frames back to back from clock 1 on, to a sink that pauses during `pause`. The last clock is idle too.
pub fn simulate(params: &Params, frames: &[[i8; 15]], pause: Range<usize>) -> Vec<Clock> {
    let (interface, mut decoder) = (Interface::new(params), Decoder::new(params));
    let mut beats = frames.iter().flat_map(|frame| interface.decoder_beats(0, frame).unwrap()).peekable();
    let (mut clocks, mut frame_in, mut frame_out) = (Vec::new(), 0, 0);
    while clocks.last().is_none_or(|clock: &Clock| clock.frame_out < frames.len()) {
        assert!(clocks.len() < 10_000, "the frames never came out");
        let beat = beats.peek().copied().filter(|_| !clocks.is_empty());
        let ready = !pause.contains(&clocks.len());
        let inputs = Inputs::new(beat, ready);
        let (outputs, basis) = (decoder.outputs(), decoder.searched_basis());
        decoder.clock(&inputs);
        clocks.push(Clock { inputs, outputs, frame_in, frame_out, basis, events: decoder.events().clone() });
        if inputs.valid && outputs.ready {
            frame_in += usize::from(beats.next().unwrap().last);
        }
        frame_out += usize::from(outputs.valid && outputs.last && ready);
    }
    clocks
}
