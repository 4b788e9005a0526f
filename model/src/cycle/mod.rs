//! The cycle-accurate model: what the generated Verilog shows on its ports, on every clock.
//!
//! [`Stream`] sends whole frames back to back:
//!
//! ```
//! use chasegen_model::{Params, cycle::Stream};
//!
//! let mut model = Stream::new(&Params::from_toml("n = 255\nt = 8\nlatency = 2048")?);
//! model.push(&[20; 255]);
//! assert_eq!(model.drain()[0].latency, 2048);
//! # Ok::<(), chasegen_model::Error>(())
//! ```
//!
//! [`Decoder`] and [`Encoder`] take one clock at a time, with any pauses and resets:
//!
//! ```
//! use chasegen_model::{Params, cycle::{Core, Encoder, Inputs, Interface}};
//!
//! let params = Params::from_toml("n = 15\nt = 2\nwidth = 4")?;
//! let (interface, mut encoder, mut bits) = (Interface::new(&params), Encoder::new(&params), Vec::new());
//! let mut beats = interface.encoder_beats(0, &[true; 7])?.into_iter().peekable();
//! while bits.len() < 15 {
//!     let outputs = encoder.outputs();
//!     encoder.clock(&Inputs::new(beats.peek().copied(), true));
//!     beats.next_if(|_| outputs.ready);
//!     bits.extend(interface.bits(outputs.data).filter(|_| outputs.valid));
//! }
//! assert_eq!(bits[..15], [true; 15]);
//! # Ok::<(), chasegen_model::Error>(())
//! ```
//!
//! The clocks are those of this release's Verilog. Only a fixed `latency` is sure to stay the same in the next.

// There is one Rust module for each Verilog module, with the same registers. A module's fields are its registers, its
// `&self` methods are its outputs, and `clock` is a rising edge. A parent works out every wire before it clocks its
// children. Where the Verilog leaves a register alone on reset, its value is never used, so the model simply starts
// afresh. The Verilog's comments explain the design; these do not repeat it.

#[doc(hidden)]
pub(crate) mod bundles;
mod cells;
#[doc(hidden)]
mod events;
#[doc(hidden)]
mod layout;
#[doc(hidden)]
mod line;
#[doc(hidden)]
pub(crate) mod search;

// The generator and the co-simulation share the insides of a core.
#[doc(hidden)]
pub use self::{
    bundles::Bundle,
    events::{BankWrite, Events, QueueEvents, StageEvents, Step},
    layout::{Layout, Memory, bits_for},
    line::layout::{KeyLayout, RootLayout, Settling},
    search::{
        first_layout::FirstLayout,
        layout::{SearchLayout, TreeLayout, Walk},
    },
};
// The parts that the kinds of core are built from.
pub(crate) use self::{
    cells::{
        beat_counter::*, delay::*, eliminator::*, gauge::*, horner::*, queue::*, ram::*, ring::*, skid_buffer::*,
        timer::*,
    },
    line::{
        corrector::*, dispatcher::*, frame_buffer::*, framer::*, intake::*, key_equation::*, layout::*, root_search::*,
        verdict::*, weigher::*,
    },
};
use crate::stream::low_ones;
pub use crate::{
    bench::{
        interface::Interface,
        stream::{Decoded, Stream},
        units::{Decoder, Encoder},
    },
    stream::{
        Beat, Bits, Inputs, Unit, User,
        beat::{Core, Outputs},
    },
};

/// The lanes that are set, earliest first.
pub(crate) fn lanes_of(mut lanes: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (lanes != 0).then(|| lanes.trailing_zeros() as usize);
        lanes &= lanes.wrapping_sub(1);
        lane
    })
}
