//! The parameters whose value is one of a few words.

/// Declares an enum that serde, clap and `Display` all spell with the same words.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $word:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* #[serde(rename = $word)] $variant,)+
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self { $(Self::$variant => $word,)+ })
            }
        }
    };
}

choice! {
    /// What starts a root search in the tree.
    Trigger {
        /// A zero discrepancy, the paper's stopping criterion
        Discrepancy = "discrepancy",
        /// Every vertex, as in Chase-II: one more error in reach, for far more root searches
        EveryVertex = "every-vertex",
        /// A locator that is zero at `quorum` of the witnesses: nearly every-vertex's gain, for about one root search
        Quorum = "quorum",
    }
}

choice! {
    /// Which frames get a Chase search.
    Search {
        /// Those that hard decoding cannot settle
        OnFailure = "on-failure",
        /// All: the cheapest candidate wins, even over the hard decoder's
        Always = "always",
        /// Those that hard decoding cannot settle, likely patterns first, up to the first candidate
        First = "first",
    }
}

choice! {
    /// Which bits come out of the decoder.
    Emit {
        /// The k message bits
        Message = "message",
        /// All n bits
        Codeword = "codeword",
    }
}

choice! {
    /// How the hardware tries the patterns.
    Engine {
        /// The paper's Algorithm A, one edge at a time
        Horner = "horner",
        /// All children of a vertex at once, from values kept at the weak positions
        Scan = "scan",
        /// No tree: every pattern in a pipeline, at up to a frame a clock; for t up to 2
        Parallel = "parallel",
    }
}

choice! {
    /// Where the earliest bit of a packed byte sits on the ports.
    BitOrder {
        /// In the top bit
        Msb = "msb",
        /// In the bottom bit
        Lsb = "lsb",
    }
}

impl Emit {
    pub(crate) fn bits(self, code: &crate::Code) -> usize {
        match self {
            Self::Message => code.k(),
            Self::Codeword => code.n(),
        }
    }
}
