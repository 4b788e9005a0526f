//! The models of a core's two units, of whatever kind.

use crate::{
    Element, Params,
    cores::{self, Kind, Model},
    cycle::Events,
    stream::{Core, Inputs, Outputs},
};

/// The model of `NAME_decoder`, just out of reset.
pub struct Decoder {
    kind: Box<dyn Kind>,
    model: Box<dyn Model>,
    events: Events,
}

/// The model of `NAME_encoder`, just out of reset.
pub struct Encoder {
    kind: Box<dyn Kind>,
    model: Box<dyn Model>,
}

impl Decoder {
    /// The decoder that these parameters generate.
    pub fn new(params: &Params) -> Self {
        let kind = cores::of(params);
        Self { model: kind.decoder(), kind, events: Events::default() }
    }

    /// What the search did on the clock that has just ended.
    #[doc(hidden)]
    pub fn events(&self) -> &Events {
        &self.events
    }

    #[doc(hidden)]
    pub fn searched_basis(&self) -> Option<[Vec<Element>; 2]> {
        self.model.searched_basis()
    }
}

impl Core for Decoder {
    fn outputs(&self) -> Outputs {
        self.model.outputs()
    }

    fn clock(&mut self, inputs: &Inputs) {
        self.events = self.model.clock(inputs);
        if inputs.reset {
            self.model = self.kind.decoder();
        }
    }
}

impl Encoder {
    /// The encoder that these parameters generate.
    pub fn new(params: &Params) -> Self {
        let kind = cores::of(params);
        Self { model: kind.coding().encoder(), kind }
    }
}

impl Core for Encoder {
    fn outputs(&self) -> Outputs {
        self.model.outputs()
    }

    fn clock(&mut self, inputs: &Inputs) {
        self.model.clock(inputs);
        if inputs.reset {
            self.model = self.kind.coding().encoder();
        }
    }
}
