use std::collections::BTreeSet;

use crate::{Element, Error, Field, Settings};

pub(crate) const LARGEST_T: usize = 128;
pub(crate) const MOST_PARITIES: usize = 2;
/// Each unit of t costs at most 16.
pub(crate) const MOST_PARITY_BITS: usize = 16 * LARGEST_T + MOST_PARITIES;

/// A narrow-sense binary BCH code, perhaps shortened, extended, narrowed by `parities`, or with its parity masked.
///
/// Position 0 is sent first and is the coefficient of highest degree. The message comes first, then the parity,
/// then any extension bit.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    field: Field,
    bch_positions: usize,
    t: usize,
    extended: bool,
    parities: usize,
    generator: Vec<bool>,
    /// By position.
    mask: Vec<bool>,
    /// Whether the mask was asked for as `erased`.
    erased: bool,
}

/// A mask in hex, with or without `0x`, as bits from the lowest up to the highest that is set.
pub fn parse_mask(text: &str) -> Option<Vec<bool>> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")).unwrap_or(text).replace('_', "");
    let nibbles: Vec<u32> = digits.chars().rev().map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    let mut bits: Vec<bool> = (0..4 * nibbles.len()).map(|bit| nibbles[bit / 4] >> (bit % 4) & 1 == 1).collect();
    bits.truncate(bits.iter().rposition(|&bit| bit).map_or(0, |highest| highest + 1));
    (!nibbles.is_empty()).then_some(bits)
}

/// Bits, the lowest first, as a `0x` string.
pub(crate) fn hex(bits: &[bool]) -> String {
    let nibble = |bits: &[bool]| bits.iter().rev().fold(0, |sum, &bit| 2 * sum + u8::from(bit));
    bits.chunks(4).rev().fold("0x".to_owned(), |text, bits| text + &format!("{:x}", nibble(bits)))
}

/// The least binary polynomial that is zero at these powers of γ; item i is the coefficient of x^i.
pub(crate) fn with_zeros(field: &Field, exponents: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut zeros = BTreeSet::new();
    for exponent in exponents {
        add_conjugates(&mut zeros, exponent, field.order());
    }
    let mut product: Vec<Element> = vec![1];
    for exponent in zeros {
        let zero = field.gamma(exponent as i64);
        product.insert(0, 0);
        for degree in 0..product.len() - 1 {
            product[degree] ^= field.mul(zero, product[degree + 1]);
        }
    }
    product.iter().map(|&coefficient| coefficient == 1).collect()
}

/// Adds `exponent` and its conjugates to the exponents of a code's zeros.
fn add_conjugates(zeros: &mut BTreeSet<usize>, mut exponent: usize, order: usize) {
    while zeros.insert(exponent % order) {
        exponent = exponent * 2 % order;
    }
}

/// Every `(t, k)` that leaves a message among so many BCH positions, less any `parities`, over GF(2^m), by rising t.
pub(crate) fn dimensions(m: usize, bch_positions: usize) -> Vec<(usize, usize)> {
    let mut zeros = BTreeSet::new();
    (1..=LARGEST_T)
        .map_while(|t| {
            add_conjugates(&mut zeros, 2 * t - 1, (1 << m) - 1);
            (zeros.len() < bch_positions).then(|| (t, bch_positions - zeros.len()))
        })
        .collect()
}

impl Code {
    /// `t` must be one that [`dimensions`] lists.
    pub(crate) fn new(field: Field, bch_positions: usize, t: usize, extended: bool, parities: usize) -> Self {
        let mut generator = with_zeros(&field, (1..2 * t).step_by(2));
        // x² + 1 is the square of x + 1.
        for _ in 0..parities {
            generator.push(false);
            (1..generator.len()).rev().for_each(|degree| generator[degree] ^= generator[degree - 1]);
        }
        let mask = vec![false; bch_positions + usize::from(extended)];
        Self { field, bch_positions, t, extended, parities, generator, mask, erased: false }
    }

    /// This code, which has no mask yet, with the one that `parity-mask` names.
    pub(crate) fn masked(mut self, text: &str) -> Result<Self, Error> {
        let (k, parity_bits) = (self.k(), self.n() - self.k());
        if text == "erased" {
            self.mask = self.encode(&vec![true; k]).iter().map(|bit| !bit).collect();
            self.erased = true;
            return Ok(self);
        }
        let bits = parse_mask(text).filter(|bits| bits.len() <= parity_bits).ok_or_else(|| {
            Error::new(
                format!(
                    "parity-mask {text:.40} is neither `erased` nor a hex number of at most n - k = {parity_bits} bits"
                ),
                "its lowest bit goes onto the last bit sent, so leave out any bits that only fill the last byte",
            )
        })?;
        self.mask.iter_mut().rev().zip(bits).for_each(|(masked, bit)| *masked = bit);
        Ok(self)
    }

    /// This code without its mask, which makes it linear.
    #[doc(hidden)]
    pub fn unmasked(&self) -> Self {
        Self { mask: vec![false; self.n()], erased: false, ..self.clone() }
    }

    /// Settings that name this code without its mask, and say nothing of a decoder.
    #[doc(hidden)]
    pub fn unmasked_settings(&self) -> Settings {
        Settings {
            n: Some(self.n()),
            t: Some(self.t),
            m: Some(self.field.m()),
            poly: Some(self.field.poly()),
            extended: Some(self.extended),
            parities: Some(self.parities).filter(|&parities| parities > 0),
            ..Settings::default()
        }
    }

    /// The field that holds the code's zeros.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Bits sent, any extension bit included.
    pub fn n(&self) -> usize {
        self.bch_positions + usize::from(self.extended)
    }

    /// Message bits.
    pub fn k(&self) -> usize {
        self.bch_positions + 1 - self.generator.len()
    }

    /// Errors that hard decoding corrects.
    pub fn t(&self) -> usize {
        self.t
    }

    /// Whether a last bit makes the number of ones even.
    pub fn extended(&self) -> bool {
        self.extended
    }

    /// N, where the generator has a factor x^N + 1; 0 if it has none.
    pub fn parities(&self) -> usize {
        self.parities
    }

    /// For each of the n positions, whether the parity mask inverts it.
    #[doc(hidden)]
    pub fn mask(&self) -> &[bool] {
        &self.mask
    }

    /// The value of `parity-mask`, if there is one: `erased`, or a `0x` string.
    pub fn parity_mask(&self) -> Option<String> {
        if self.erased {
            return Some("erased".to_owned());
        }
        let highest = self.mask.iter().position(|&bit| bit)?;
        Some(hex(&self.mask[highest..].iter().rev().copied().collect::<Vec<_>>()))
    }

    /// Bits sent, without any extension bit.
    pub fn bch_positions(&self) -> usize {
        self.bch_positions
    }

    /// The generator polynomial, with the factor of any `parities`; item i is the coefficient of x^i.
    pub fn generator(&self) -> &[bool] {
        &self.generator
    }

    /// The generator polynomial as a `0x` string.
    pub fn generator_hex(&self) -> String {
        hex(&self.generator)
    }

    /// The largest t that has the same parity bits as this code.
    pub fn largest_t(&self) -> usize {
        let same = dimensions(self.field.m(), self.bch_positions - self.parities);
        same.into_iter().rfind(|&(_, k)| k == self.k()).map_or(self.t, |(t, _)| t)
    }

    /// The power of γ that is a BCH position's locator α.
    pub fn exponent(&self, position: usize) -> i64 {
        (self.bch_positions - 1 - position) as i64
    }

    /// The codeword that starts with `message`, as it is sent: with any parity mask.
    ///
    /// # Panics
    /// If `message` does not have k bits.
    pub fn encode(&self, message: &[bool]) -> Vec<bool> {
        assert_eq!(message.len(), self.k(), "a message has k bits");
        let divisor: Vec<bool> = self.generator.iter().rev().copied().collect();
        let mut word = message.to_vec();
        word.resize(self.bch_positions, false);
        for position in 0..message.len() {
            if word[position] {
                word[position..].iter_mut().zip(&divisor).for_each(|(bit, term)| *bit ^= term);
            }
        }
        word[..message.len()].copy_from_slice(message);
        if self.extended {
            word.push(word.iter().fold(false, |parity, bit| parity ^ bit));
        }
        word.iter_mut().zip(&self.mask).for_each(|(bit, mask)| *bit ^= mask);
        word
    }
}
