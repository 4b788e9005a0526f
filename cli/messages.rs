//! Lines for people, on standard error.

/// Like `eprintln!`, but a closed or full standard error does not end the run: the results still matter.
macro_rules! say {
    ($($format:tt)*) => {{
        // One write, so that lines from several threads or processes do not mix.
        let line = format!($($format)*) + "\n";
        let _ = std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes());
    }};
}

/// Says that a result may be wrong, and what to try.
pub fn warn(message: impl std::fmt::Display, help: impl std::fmt::Display) {
    say!("warning: {message}\n  help: {help}");
}

/// Warns of one of the library's doubts. The values had `offset` subtracted.
pub fn doubt(doubt: &chasegen_model::Doubt, offset: f32) {
    warn(doubt, doubt.advice_in_flags(offset));
}
