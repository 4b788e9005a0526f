use std::fmt;

/// How a frame was settled. The discriminant is the code on `m_axis_tuser[1:0]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// No flips.
    #[default]
    Clean = 0,
    /// From 1 to t flips.
    Hard = 1,
    /// More than t flips.
    Soft = 2,
    /// No answer: the hard decisions stand.
    Failed = 3,
}

impl Status {
    /// The status of an answer with so many flips.
    pub(crate) fn of(flips: usize, t: usize) -> Self {
        match flips {
            0 => Self::Clean,
            _ if flips <= t => Self::Hard,
            _ => Self::Soft,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["clean", "hard", "soft", "failed"][*self as usize])
    }
}

/// A decoder's answer for one frame.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// How the frame was settled.
    pub status: Status,
    /// The positions whose hard decision is inverted, ascending.
    pub flips: Vec<usize>,
    /// Whether the frame was taken for an erased flash page. Its flips are then its zeros.
    pub erased: bool,
}

impl Decision {
    #[doc(hidden)]
    pub fn new(status: Status, flips: Vec<usize>) -> Self {
        Self { status, flips, erased: false }
    }

    /// The hard decisions of `llrs`, with the flips applied. The message is its first k bits.
    pub fn codeword(&self, llrs: &[i8]) -> Vec<bool> {
        let mut bits: Vec<bool> = llrs.iter().map(|&llr| llr < 0).collect();
        for &position in &self.flips {
            bits[position] ^= true;
        }
        bits
    }
}
