//! Beats as words for `$readmemh`. Every field is a whole number of hex digits, so a word can be read by eye.
//!
//! A stimulus word is `{tlast, tdata}`. An expected word is `{tlast, tuser, tdata}`, without `tuser` from the encoder.
//! In a core for several codes, `tid` follows `tlast` in both.

use crate::cycle::{Beat, Bits, Layout, Outputs, Unit};

/// Why a word is no beat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WordError {
    #[error("it has an unknown (x or z) digit")]
    Unknown,
    #[error("it is not a hexadecimal number")]
    NotHex,
    #[error("it does not fit in the {0} bits of a beat")]
    TooWide(usize),
}

/// Bytes of `tid`.
pub fn id_bytes(layout: &Layout) -> usize {
    layout.several().into()
}

/// Bytes of `m_axis_tdata` and of `m_axis_tuser`.
fn output_bytes(layout: &Layout, unit: Unit) -> (usize, usize) {
    (layout.packed_bits / 8, if unit == Unit::Decoder { 2 } else { 0 })
}

/// `bytes` come lowest first.
fn word(last: bool, bytes: &[u8]) -> String {
    bytes.iter().rev().fold(u8::from(last).to_string(), |text, byte| text + &format!("{byte:02x}"))
}

/// Fills `bytes`, lowest first, and returns `tlast`. As in Verilog, leading zeros and underscores mean nothing.
fn parse_word(word: &str, bytes: &mut [u8]) -> Result<bool, WordError> {
    let digits = || word.chars().rev().filter(|&digit| digit != '_');
    if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_hexdigit() || "xXzZ".contains(digit)) {
        return Err(WordError::NotHex);
    }
    let mut last = false;
    for (place, digit) in digits().enumerate() {
        match digit.to_digit(16).ok_or(WordError::Unknown)? as u8 {
            0 => {}
            value if place < 2 * bytes.len() => bytes[place / 2] |= value << (place % 2 * 4),
            1 if place == 2 * bytes.len() => last = true,
            _ => return Err(WordError::TooWide(8 * bytes.len() + 1)),
        }
    }
    Ok(last)
}

/// An input beat's word, without a line end.
pub fn stimulus_line(layout: &Layout, unit: Unit, beat: &Beat) -> String {
    word(beat.last, &[&beat.data[..layout.input_bytes(unit)], &[beat.id][..id_bytes(layout)]].concat())
}

/// An output beat's word, without a line end.
pub fn expected_line(layout: &Layout, unit: Unit, beat: &Outputs) -> String {
    let (data, user) = output_bytes(layout, unit);
    word(
        beat.last,
        &[
            &beat.data.bytes().collect::<Vec<u8>>()[..data],
            &beat.user.to_le_bytes()[..user],
            &[beat.id][..id_bytes(layout)],
        ]
        .concat(),
    )
}

/// Reads what [`stimulus_line`] writes.
pub fn parse_stimulus(layout: &Layout, unit: Unit, word: &str) -> Result<Beat, WordError> {
    let (mut beat, data) = (Beat::default(), layout.input_bytes(unit));
    let mut bytes = vec![0; data + id_bytes(layout)];
    beat.last = parse_word(word, &mut bytes)?;
    beat.data[..data].copy_from_slice(&bytes[..data]);
    beat.id = bytes.get(data).copied().unwrap_or(0);
    Ok(beat)
}

/// Reads what [`expected_line`] writes. The beat has `valid` set and `ready` clear, like the oracle's.
pub fn parse_expected(layout: &Layout, unit: Unit, word: &str) -> Result<Outputs, WordError> {
    let (data, user) = output_bytes(layout, unit);
    let mut bytes = vec![0; data + user + id_bytes(layout)];
    let last = parse_word(word, &mut bytes)?;
    let id = bytes.get(data + user).copied().unwrap_or(0);
    let user = bytes[data..data + user].iter().rev().fold(0, |sum, &byte| sum << 8 | u16::from(byte));
    Ok(Outputs::beat(Bits::from_bytes(bytes[..data].iter().copied()), user, last, id))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Params;

    fn layout(width: usize) -> Layout {
        Layout::new(&Params::from_toml(&format!("n = 255\nt = 2\nengine = 'parallel'\nwidth = {width}")).unwrap())
    }

    #[test]
    fn fields_are_whole_digits() {
        let mut beat = Beat { last: true, ..Beat::default() };
        beat.data[..2].copy_from_slice(&[0x01, 0xfe]);
        assert_eq!(stimulus_line(&layout(2), Unit::Decoder, &beat), "1fe01");
        assert_eq!(stimulus_line(&layout(2), Unit::Encoder, &beat), "101");
        assert_eq!(parse_stimulus(&layout(2), Unit::Decoder, "01_FE01"), Ok(beat));

        let beat = Outputs { ready: false, valid: true, data: 0x0abc.into(), last: false, user: 0x0302, id: 0 };
        assert_eq!(expected_line(&layout(16), Unit::Decoder, &beat), "003020abc");
        assert_eq!(expected_line(&layout(16), Unit::Encoder, &beat), "00abc");
        assert_eq!(parse_expected(&layout(16), Unit::Decoder, "3020abc"), Ok(beat));
    }

    #[test]
    fn the_widest_beats_come_back() {
        let (layout, unit) = (layout(512), Unit::Decoder);
        let beat = Beat { data: std::array::from_fn(|byte| (byte % 251) as u8 + 1), id: 0, last: true };
        assert_eq!(parse_stimulus(&layout, unit, &stimulus_line(&layout, unit, &beat)), Ok(beat));
        let beat = Outputs { ready: false, valid: true, data: beat.packed(), last: true, user: 0x8001, id: 0 };
        assert_eq!(parse_expected(&layout, unit, &expected_line(&layout, unit, &beat)), Ok(beat));
    }

    #[test]
    fn other_words_are_refused() {
        let parse = |word| parse_expected(&layout(8), Unit::Encoder, word);
        assert_eq!(parse("1xx"), Err(WordError::Unknown));
        assert_eq!(parse("200"), Err(WordError::TooWide(9)));
        assert_eq!(parse("1000"), Err(WordError::TooWide(9)));
        assert_eq!(parse("size"), Err(WordError::NotHex));
        assert_eq!(parse("_"), Err(WordError::NotHex));
    }
}
