//! The value of `--take`, as users write it.

use std::{ops::Range, str::FromStr};

/// Some positions in a row of a frame.
#[derive(Clone, PartialEq)]
pub(super) enum Span {
    Forward(Range<usize>),
    Backward(Range<usize>),
    /// So many zeros that were encoded but not sent.
    Unsent(usize),
}

impl Span {
    fn parse(text: &str) -> Option<Self> {
        let number = |text: &str| text.trim().parse::<u32>().ok().map(|number| number as usize);
        let span = match text.split_once(':') {
            None => Self::Unsent(number(text.trim().strip_prefix('z')?)?),
            Some((from, to)) => match (number(from)?, number(to)?) {
                (from, to) if from < to => Self::Forward(from..to),
                (from, to) => Self::Backward(to..from),
            },
        };
        (span.len() > 0).then_some(span)
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Forward(range) | Self::Backward(range) => range.len(),
            Self::Unsent(count) => *count,
        }
    }

    /// The part of the record that it has.
    pub fn range(&self) -> Option<&Range<usize>> {
        match self {
            Self::Forward(range) | Self::Backward(range) => Some(range),
            Self::Unsent(_) => None,
        }
    }
}

/// The spans that make one frame.
#[derive(Clone, PartialEq)]
pub struct Take(pub(super) Vec<Span>);

impl FromStr for Take {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let spans: Option<Vec<Span>> = text.split(',').map(Span::parse).collect();
        spans.filter(|spans| spans.iter().any(|span| span.range().is_some())).map(Self).ok_or(
            "write ranges as start:end, with the end left out, as in 0:64,72:80; 64:0 is 0:64 backwards, and z3 beside \
             a range is three unsent zeros",
        )
    }
}

impl Take {
    pub(super) fn len(&self) -> usize {
        self.0.iter().map(Span::len).sum()
    }

    /// Each span with the positions that it fills.
    pub(super) fn placed(&self) -> impl Iterator<Item = (&Span, Range<usize>)> {
        self.0.iter().scan(0, |next, span| {
            *next += span.len();
            Some((span, *next - span.len()..*next))
        })
    }
}
