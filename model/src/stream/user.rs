use std::fmt;

use crate::{Decision, Status};

/// The fields of `m_axis_tuser`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct User {
    /// How the frame was settled.
    pub status: Status,
    /// Whether `tlast` came early, or not at all.
    pub misframed: bool,
    /// Whether the search was cut short.
    pub cut_short: bool,
    /// Whether the frame was taken for an erased flash page.
    pub erased: bool,
    /// The number of flips, those in the parity included.
    pub flips: usize,
}

impl From<&Decision> for User {
    fn from(decision: &Decision) -> Self {
        Self { status: decision.status, erased: decision.erased, flips: decision.flips.len(), ..Self::default() }
    }
}

impl fmt::Display for User {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, flips {}", self.status, self.flips)?;
        let flags = [(self.erased, "erased"), (self.misframed, "framing error"), (self.cut_short, "cut short")];
        flags.iter().filter(|flag| flag.0).try_for_each(|flag| write!(f, ", {}", flag.1))
    }
}

impl From<User> for u16 {
    fn from(user: User) -> u16 {
        let flags = u16::from(user.misframed) << 2 | u16::from(user.cut_short) << 3 | u16::from(user.erased) << 4;
        user.status as u16 | flags | (user.flips as u16) << 8
    }
}

impl From<u16> for User {
    fn from(bits: u16) -> User {
        let status = [Status::Clean, Status::Hard, Status::Soft, Status::Failed][usize::from(bits & 3)];
        User {
            status,
            misframed: bits & 4 != 0,
            cut_short: bits & 8 != 0,
            erased: bits & 16 != 0,
            flips: usize::from(bits >> 8),
        }
    }
}
