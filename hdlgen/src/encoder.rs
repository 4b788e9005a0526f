//! The encoder's constants.

use chasegen_model::cycle::{Layout, bits_for};

use crate::{
    codes::{Codes, Table},
    constants::{Masks, masks},
    context::{Context, hex},
};

impl Codes<'_> {
    pub fn last_message_bits(&self) -> Table {
        let bits = bits_for(2 * self.0.width - 1);
        self.numbers(bits, "the bits in a message's last beat", |code| code.last_message_lanes)
    }

    /// The first bit that is sent is bit 0.
    pub fn remainder_mask(&self) -> Table {
        let bits = self.0.parity_bits;
        let masked = |code: &Layout, bit: usize| bit < code.parity_bits && code.params.code().mask()[code.k + bit];
        self.table(bits, "the parity mask", |code| hex(bits, |bit| masked(code, bit)))
    }

    pub fn odd_weight(&self) -> Table {
        let ones = |code: &Layout| code.params.code().mask().iter().filter(|&&masked| masked).count();
        self.numbers(1, "whether the parity mask makes every word's weight odd", |code| ones(code) % 2)
    }

    pub fn generator_index(&self) -> Table {
        let generators = self.0.generators();
        let index = |code: &Layout| generators.iter().position(|&known| known == code.params.code().generator());
        self.numbers(bits_for(generators.len() - 1), "which generator it has", |code| index(code).unwrap_or(0))
    }
}

impl Context {
    /// Each of the codes' generators once.
    pub fn generators(&self) -> Vec<&[bool]> {
        let mut generators = Vec::new();
        for generator in self.each_code().iter().map(|code| code.params.code().generator()) {
            if !generators.contains(&generator) {
                generators.push(generator);
            }
        }
        generators
    }

    /// The map to what each lane's feedback adds to the remainder, whose bit 0 has the highest degree.
    pub fn generator_reduction(&self, generator: &[bool]) -> Masks {
        let mut generator: Vec<bool> = generator.iter().rev().skip(1).copied().collect();
        generator.resize(self.parity_bits, false);
        let times_x = |power: &Vec<bool>| {
            let shifted = power[1..].iter().chain(&[false]);
            Some(shifted.zip(&generator).map(|(bit, term)| bit ^ (term & power[0])).collect())
        };
        let powers: Vec<Vec<bool>> = std::iter::successors(Some(generator.clone()), times_x).take(self.width).collect();
        masks(self.parity_bits, self.width, |bit, lane| powers[self.width - 1 - lane][bit])
    }
}
