//! Commands on codes and frames.

pub mod decode;
pub mod encode;
pub mod identify;
pub mod presets;
mod repair;
mod sample;
mod writer;

fn bit_string(bits: &[bool]) -> String {
    String::from_utf8(bits.iter().map(|&bit| b'0' + u8::from(bit)).collect()).expect("digits are ASCII")
}

fn frames(count: u64) -> String {
    format!("{count} frame{}", if count == 1 { "" } else { "s" })
}
