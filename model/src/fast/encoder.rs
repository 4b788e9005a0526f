//! The parity of a message, from its remainder by the generator.

use super::{
    divider::Divider,
    vector::{Instructions, gather},
};
use crate::{Code, Packing};

pub(crate) struct Encoder {
    code: Code,
    divider: Divider,
}

impl Encoder {
    pub fn new(code: &Code) -> Self {
        Self { code: code.clone(), divider: Divider::new(code, code.k().div_ceil(64), Instructions::chosen_or_best()) }
    }

    /// Encodes messages that have a byte for each bit.
    pub fn encode(&self, messages: &[u8], codewords: &mut [u8]) {
        let (k, mut words) = (self.code.k(), self.room());
        for (message, codeword) in messages.chunks(k).zip(codewords.chunks_mut(self.code.n())) {
            words.iter_mut().zip(message.chunks(64)).for_each(|(word, bits)| *word = gather(bits));
            codeword[..k].copy_from_slice(message);
            self.parity(&mut words, |position, bit| codeword[position] = bit.into());
        }
    }

    pub fn encode_packed(&self, messages: &[u8], packing: Packing, codewords: &mut [u8]) {
        let (k, mut words) = (self.code.k(), self.room());
        for (message, codeword) in messages.chunks(k.div_ceil(8)).zip(codewords.chunks_mut(self.code.n().div_ceil(8))) {
            packing.read_words(message, k, &mut words);
            packing.copy(message, k, codeword);
            self.parity(&mut words, |position, bit| codeword[position / 8] |= u8::from(bit) * packing.mask(position));
        }
    }

    fn room(&self) -> Vec<u64> {
        vec![0; self.code.k().div_ceil(64)]
    }

    /// Hands `store` each position after the message, with its bit. The message is lost.
    fn parity(&self, message: &mut [u64], mut store: impl FnMut(usize, bool)) {
        let code = &self.code;
        // Zeros in front of a message leave its remainder as it is, so the padding moves there.
        let (padding, mut before) = (64 * message.len() - code.k(), 0);
        for word in message.iter_mut() {
            let earlier = std::mem::replace(&mut before, *word);
            *word = ((u128::from(before) << 64 | u128::from(earlier)) << padding >> 64) as u64;
        }
        self.divider.divide(message, |remainder| {
            for (bit, position) in (code.k()..code.bch_positions()).enumerate() {
                store(position, (remainder[bit / 64] >> (bit % 64) & 1 == 1) != code.mask()[position]);
            }
            if code.extended() {
                let is_odd = message.iter().chain(remainder).fold(0, |sum, word| sum ^ word).count_ones() % 2 == 1;
                store(code.n() - 1, is_odd != code.mask()[code.n() - 1]);
            }
        })
    }
}
