use super::{add_parity, framer::Framer};
use crate::{
    Element,
    cycle::{Layout, RootLayout, lanes_of, low_ones},
};

/// A beat's factor for one odd syndrome, and what each lane adds to it.
struct Constants {
    factor: Element,
    lanes: Vec<Element>,
}

/// A word's odd syndromes and its parity.
type Sums = (Vec<Element>, u8);

pub(crate) struct Syndromes {
    constants: Vec<Constants>,
    /// Those of each code's parity mask.
    masks: Vec<Sums>,
    partial: Sums,
    pub odd: Vec<Element>,
    pub parity: u8,
    pub valid: bool,
}

impl Syndromes {
    pub fn new(layout: &Layout) -> Self {
        let (field, width) = (&layout.field, layout.width as i64);
        let last_beat = (layout.beats as i64 - 1) * width - RootLayout::centre_of(layout.width) as i64;
        let constants = |order: i64| Constants {
            factor: field.gamma(order * width),
            lanes: (0..width).map(|lane| field.gamma(-order * (last_beat + lane))).collect(),
        };
        let mut syndromes = Self {
            constants: (1..2 * layout.t as i64).step_by(2).map(constants).collect(),
            masks: Vec::new(),
            partial: (vec![0; layout.t], 0),
            odd: vec![0; layout.t],
            parity: 0,
            valid: false,
        };
        for code in layout.each_code() {
            let mask = code.params.code().mask();
            for (beat, lanes) in mask.chunks(layout.width).enumerate().skip(code.k / layout.width) {
                let bits = lanes.iter().rev().fold(0, |bits, &bit| bits << 1 | u64::from(bit));
                syndromes.add(code, bits, beat + 1 == code.beats);
            }
            syndromes.masks.push(std::mem::replace(&mut syndromes.partial, (vec![0; layout.t], 0)));
        }
        syndromes
    }

    fn add(&mut self, code: &Layout, bits: u64, last: bool) {
        self.partial.1 = add_parity(code, self.partial.1, bits, code.width);
        let bits = if last { bits & low_ones(code.last_bch_lanes) } else { bits };
        for (partial, Constants { factor, lanes }) in self.partial.0.iter_mut().zip(&self.constants) {
            *partial = lanes_of(bits).fold(code.field.mul(*partial, *factor), |sum, lane| sum ^ lanes[lane]);
        }
    }

    pub fn clock(&mut self, layout: &Layout, beat: Option<&Framer>, take: bool) {
        self.valid &= !take;
        let Some(beat) = beat else { return };
        self.add(layout.of(beat.code), beat.data.bits, beat.last);
        if beat.last {
            let mask = &self.masks[usize::from(beat.code)];
            for ((odd, partial), mask) in self.odd.iter_mut().zip(&mut self.partial.0).zip(&mask.0) {
                *odd = std::mem::take(partial) ^ mask;
            }
            (self.parity, self.valid) = (std::mem::take(&mut self.partial.1) ^ mask.1, true);
        }
    }
}
