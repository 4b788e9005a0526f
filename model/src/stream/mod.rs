//! What crosses a core's ports. Nothing here knows a code or a kind of core.

pub(crate) mod beat;
mod bits;
mod code_order;
pub mod memh;
mod port;
mod user;

use std::panic::{RefUnwindSafe, UnwindSafe};

// These two are public only in `cycle`. With a hidden path too, cargo-semver-checks would take `Core` for sealed.
pub use self::{
    beat::{Beat, Inputs, Unit},
    bits::{Bits, MOST_LANES},
    code_order::CodeOrder,
    port::{Frame, Lanes, Port, Ports},
    user::User,
};
pub(crate) use self::{
    beat::{Core, Outputs},
    bits::low_ones,
};

/// What a trait object must promise, so that a public type that holds it may cross threads and panics.
pub trait Portable: Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + UnwindSafe + RefUnwindSafe> Portable for T {}
