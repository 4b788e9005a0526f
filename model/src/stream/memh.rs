//! Beats as words for `$readmemh`. Every field is a whole number of hex digits, so a word can be read by eye.
//!
//! A stimulus word is `{tlast, tdata}`. An expected word is `{tlast, tuser, tdata}`, without `tuser` from the encoder.
//! In a core for several codes, `tid` follows `tlast` in both.

use super::{Beat, Bits, Outputs, Port};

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

/// The signals that follow `tlast` in a word, each with its bytes, which are none if the port lacks it.
pub fn fields(port: &Port) -> [(&'static str, usize); 3] {
    [("tid", port.has_id.into()), ("tuser", 2 * usize::from(port.has_user)), ("tdata", port.bytes())]
}

/// A word's signals as a concatenation, with this prefix on each.
pub fn form(port: &Port, prefix: &str) -> String {
    let names = fields(port).into_iter().filter(|&(_, bytes)| bytes > 0).map(|(name, _)| format!(", {prefix}{name}"));
    format!("{{{prefix}tlast{}}}", names.collect::<String>())
}

/// `values` are those of the [`fields`], each with its lowest byte first.
fn word(port: &Port, last: bool, values: [&[u8]; 3]) -> String {
    let bytes = fields(port).into_iter().zip(values).flat_map(|((_, bytes), value)| value[..bytes].iter().rev());
    bytes.fold(u8::from(last).to_string(), |text, byte| text + &format!("{byte:02x}"))
}

/// A word's beat and its `tuser`. As in Verilog, leading zeros and underscores mean nothing.
fn parse_word(port: &Port, word: &str) -> Result<(Beat, u16), WordError> {
    let [id, user, data] = fields(port).map(|(_, bytes)| bytes);
    let mut bytes = vec![0; data + user + id];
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
    let beat = Beat::new(&bytes[..data], last, bytes.get(data + user).copied().unwrap_or(0));
    Ok((beat, bytes[data..data + user].iter().rev().fold(0, |sum, &byte| sum << 8 | u16::from(byte))))
}

/// An input beat's word, without a line end.
pub fn stimulus_line(port: &Port, beat: &Beat) -> String {
    word(port, beat.last, [&[beat.id], &[], &beat.data])
}

/// An output beat's word, without a line end.
pub fn expected_line(port: &Port, beat: &Outputs) -> String {
    word(port, beat.last, [&[beat.id], &beat.user.to_le_bytes(), &beat.data.bytes().collect::<Vec<u8>>()])
}

/// Reads what [`stimulus_line`] writes.
pub fn parse_stimulus(port: &Port, word: &str) -> Result<Beat, WordError> {
    parse_word(port, word).map(|(beat, _)| beat)
}

/// Reads what [`expected_line`] writes. The beat has `valid` set and `ready` clear, like the oracle's.
pub fn parse_expected(port: &Port, word: &str) -> Result<Outputs, WordError> {
    parse_word(port, word).map(|(beat, user)| Outputs::beat(Bits::from_bytes(beat.data), user, beat.last, beat.id))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{BitOrder, stream::Lanes};

    const PACKED: Lanes = Lanes::Packed(BitOrder::Msb);

    fn port(width: usize, lanes: Lanes, has_user: bool) -> Port {
        Port { width, lanes, lengths: Vec::new(), has_id: false, has_user }
    }

    #[test]
    fn fields_are_whole_digits() {
        let mut beat = Beat { last: true, ..Beat::default() };
        beat.data[..2].copy_from_slice(&[0x01, 0xfe]);
        assert_eq!(stimulus_line(&port(2, Lanes::SignedBytes, false), &beat), "1fe01");
        assert_eq!(stimulus_line(&port(2, PACKED, false), &beat), "101");
        assert_eq!(parse_stimulus(&port(2, Lanes::SignedBytes, false), "01_FE01"), Ok(beat));

        let beat = Outputs { ready: false, valid: true, data: 0x0abc.into(), last: false, user: 0x0302, id: 0 };
        assert_eq!(expected_line(&port(16, PACKED, true), &beat), "003020abc");
        assert_eq!(expected_line(&port(16, PACKED, false), &beat), "00abc");
        assert_eq!(parse_expected(&port(16, PACKED, true), "3020abc"), Ok(beat));
    }

    #[test]
    fn the_widest_beats_come_back() {
        let (input, output) = (port(512, Lanes::SignedBytes, false), port(512, PACKED, true));
        let beat = Beat { data: std::array::from_fn(|byte| (byte % 251) as u8 + 1), id: 0, last: true };
        assert_eq!(parse_stimulus(&input, &stimulus_line(&input, &beat)), Ok(beat));
        let beat =
            Outputs { ready: false, valid: true, data: Bits::from_bytes(beat.data), last: true, user: 0x8001, id: 0 };
        assert_eq!(parse_expected(&output, &expected_line(&output, &beat)), Ok(beat));
    }

    #[test]
    fn other_words_are_refused() {
        let parse = |word| parse_expected(&port(8, PACKED, false), word);
        assert_eq!(parse("1xx"), Err(WordError::Unknown));
        assert_eq!(parse("200"), Err(WordError::TooWide(9)));
        assert_eq!(parse("1000"), Err(WordError::TooWide(9)));
        assert_eq!(parse("size"), Err(WordError::NotHex));
        assert_eq!(parse("_"), Err(WordError::NotHex));
    }
}
