//! Commands for readers of the paper.

pub mod list;
mod reference;
pub mod reproduce;
mod trace;

pub use reference::ReferenceOptions;
pub use trace::Walk;

/// The items with spaces between them, or "none".
fn spaced(items: impl IntoIterator<Item = impl ToString>) -> String {
    let words: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if words.is_empty() { "none".to_owned() } else { words.join(" ") }
}
