//! Raw bytes never fail to parse, so their first few are looked at for signs of another format.

use std::io;

use super::{
    format::{Format, is_text},
    invalid,
};
use crate::messages::warn;

/// Fewer values than these show nothing.
const EVIDENCE: usize = 7;

/// Each eight bytes as two float32, and as one float64.
fn floats(start: &[u8]) -> impl Iterator<Item = ([f32; 2], f64)> + Clone {
    start.as_chunks().0.iter().map(|&bytes| {
        let bits = u64::from_le_bytes(bytes);
        ([bits as u32, (bits >> 32) as u32].map(f32::from_bits), f64::from_bits(bits))
    })
}

/// Whether a receiver could have given this.
fn is_plausible(value: f32) -> bool {
    value == 0.0 || value.is_infinite() || (1e-5..1e5).contains(&value.abs())
}

/// The upper half of a float64 reads as a float32 near 2. The lower half is noise, or the same in all, or nearly empty
/// if the numbers are round or once were float32.
fn holds_f64(start: &[u8]) -> bool {
    let pairs: Vec<_> = floats(start).filter(|(_, whole)| whole.is_normal()).map(|(halves, _)| halves).collect();
    let count = |test: &dyn Fn(f32, f32) -> bool| pairs.iter().filter(|[low, high]| test(*low, *high)).count();
    let all = pairs.len();
    let noise = 4 * count(&|low, _| !is_plausible(low)) >= all;
    let same = count(&|low, high| low == pairs[0][0] && high.abs() != low.abs()) == all;
    let empty = count(&|low, _| low.to_bits() << 3 == 0) == all;
    all >= EVIDENCE
        && 10 * count(&|_, high| (0.01..400.0).contains(&high.abs())) > 9 * all
        && (noise || ((same || empty) && count(&|_, high| high.fract() != 0.0) > 0))
}

/// The lower halves are numbers of their own, and read as float64 the magnitudes are raised to the eighth power.
fn holds_f32(start: &[u8]) -> bool {
    let lows = floats(start).map(|([low, _], _)| low).filter(|&low| low != 0.0);
    let both_signs = lows.clone().any(|low| low < 0.0) && lows.clone().any(|low| low > 0.0);
    let magnitudes = floats(start).map(|(_, whole)| whole.abs()).filter(|whole| whole.is_normal());
    let spread = magnitudes.clone().fold(0.0, f64::max) / magnitudes.fold(f64::MAX, f64::min);
    lows.clone().count() >= EVIDENCE && lows.clone().all(is_plausible) && both_signs && spread > 1e3
}

pub(super) fn check(format: Format, start: &[u8]) -> io::Result<()> {
    let is_numeral = |byte: &&u8| byte.is_ascii_hexdigit() || b" \t\r\n,;.-".contains(byte);
    let numerals = start.iter().filter(is_numeral).count();
    if start.len() >= 2 * EVIDENCE && is_text(start) && 10 * numerals > 9 * start.len() {
        warn("the input is read as raw bytes, but it looks like text", "give --format text, or --format hex");
    } else if format == Format::F32 && holds_f64(start) {
        return Err(invalid("these bytes are float64 values, and not float32", "give --format f64"));
    } else if format == Format::F64 && holds_f32(start) {
        return Err(invalid("these bytes are float32 values, and not float64", "give --format f32"));
    } else if format == Format::Bin && start.len() >= EVIDENCE && start.iter().max() == Some(&1) {
        warn("the input is read as packed bits, but its bytes are 0 and 1", "for one bit a byte, give --format u8");
    }
    Ok(())
}
