/// Why parameters were refused, and what to try instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}\n  help: {help}")]
pub struct Error {
    message: String,
    help: String,
    item: Option<usize>,
}

impl Error {
    /// The same error, about a part of something larger.
    pub(crate) fn within(self, part: &str) -> Self {
        Self { message: format!("{part}: {}", self.message), ..self }
    }

    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into(), item: None }
    }

    pub(crate) fn at_item(self, index: usize) -> Self {
        Self { item: Some(index), ..self }
    }

    /// The index of the item that a batch was refused for.
    #[doc(hidden)]
    pub fn item(&self) -> Option<usize> {
        self.item
    }

    /// The same error, with help that knows more of the context.
    pub(crate) fn with_help(self, help: impl FnOnce(String) -> String) -> Self {
        Self { help: help(self.help), ..self }
    }
}

/// The choice spelled most like `word`.
pub(crate) fn closest<'a>(word: &str, choices: impl IntoIterator<Item = &'a str>) -> &'a str {
    let word: String = word.to_lowercase().chars().take(64).collect();
    let likeness =
        |choice: &str| strsim::normalized_damerau_levenshtein(&word, choice) + strsim::jaro_winkler(&word, choice);
    choices.into_iter().min_by(|a, b| likeness(b).total_cmp(&likeness(a))).unwrap_or_default()
}
