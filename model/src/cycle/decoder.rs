use super::{
    Core, Events, Inputs, Layout, Line, Outputs,
    line::{fixed_decoder::FixedDecoder, stalling_decoder::StallingDecoder},
    parallel::ParallelDecoder,
};
use crate::{Element, Params};

enum Kind {
    Stalling(Box<StallingDecoder>),
    Fixed(Box<FixedDecoder>),
    Parallel(Box<ParallelDecoder>),
}

/// The model of `NAME_decoder`, just out of reset.
pub struct Decoder {
    layout: Layout,
    kind: Kind,
    events: Events,
}

impl Kind {
    fn new(layout: &Layout) -> Self {
        match layout.line() {
            Line::Stalling(line) => Self::Stalling(Box::new(StallingDecoder::new(layout, line))),
            Line::Fixed(line) => Self::Fixed(Box::new(FixedDecoder::new(layout, line))),
            Line::Parallel(shape) => Self::Parallel(Box::new(ParallelDecoder::new(layout, *shape))),
        }
    }
}

impl Decoder {
    /// The decoder that these parameters generate.
    pub fn new(params: &Params) -> Self {
        let layout = Layout::new(params);
        Self { kind: Kind::new(&layout), layout, events: Events::default() }
    }

    /// What the search did on the clock that has just ended.
    #[doc(hidden)]
    pub fn events(&self) -> &Events {
        &self.events
    }

    /// The coefficients of the kept and the raised element at the root of the search that is under way.
    #[doc(hidden)]
    pub fn searched_basis(&self) -> Option<[Vec<Element>; 2]> {
        let solution = match &self.kind {
            Kind::Stalling(decoder) => decoder.searched(),
            Kind::Fixed(decoder) => decoder.searched(),
            Kind::Parallel(_) => None,
        }?;
        Some([0, 1].map(|element| solution.basis.iter().map(|pair| pair[element]).collect()))
    }
}

impl Core for Decoder {
    fn outputs(&self) -> Outputs {
        match &self.kind {
            Kind::Stalling(decoder) => decoder.outputs(&self.layout),
            Kind::Fixed(decoder) => decoder.outputs(&self.layout),
            Kind::Parallel(decoder) => decoder.outputs(&self.layout),
        }
    }

    fn clock(&mut self, inputs: &Inputs) {
        self.events = match &mut self.kind {
            Kind::Stalling(decoder) => decoder.clock(&self.layout, inputs),
            Kind::Fixed(decoder) => decoder.clock(&self.layout, inputs),
            Kind::Parallel(decoder) => decoder.clock(&self.layout, inputs),
        };
        if inputs.reset {
            self.kind = Kind::new(&self.layout);
        }
    }
}
