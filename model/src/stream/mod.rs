//! What crosses a core's ports. Nothing here knows a code or a kind of core.

mod beat;
mod bits;
mod code_order;
pub mod memh;
mod port;
mod user;

use std::panic::{RefUnwindSafe, UnwindSafe};

pub(crate) use self::bits::low_ones;
pub use self::{
    beat::{Beat, Core, Inputs, Outputs, Unit},
    bits::{Bits, MOST_LANES},
    code_order::CodeOrder,
    port::{Frame, Lanes, Port, Ports},
    user::User,
};

/// What a trait object must promise, so that a public type that holds it may cross threads and panics.
pub trait Portable: Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + UnwindSafe + RefUnwindSafe> Portable for T {}
