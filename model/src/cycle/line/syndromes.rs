use super::{add_parity, framer::Framer};
use crate::{
    Element,
    cycle::{Layout, RootLayout, lanes_of, low_ones},
};

/// What travels with a frame through hard decoding.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tag {
    pub misframed: bool,
    pub truncated: bool,
    pub parity: u8,
}

/// A beat's factor for one odd syndrome, and what each lane adds to it.
struct Constants {
    factor: Element,
    lanes: Vec<Element>,
}

pub(crate) struct Syndromes {
    constants: Vec<Constants>,
    /// The sums before a frame's first beat.
    first: (Vec<Element>, u8),
    partial: Vec<Element>,
    parity: u8,
    pub odd: Vec<Element>,
    pub tag: Tag,
    pub valid: bool,
}

impl Syndromes {
    pub fn new(layout: &Layout) -> Self {
        let (field, width) = (&layout.field, layout.width as i64);
        let last_beat = (layout.beats as i64 - 1) * width - RootLayout::centre_of(layout.width) as i64;
        let orders = (1..2 * layout.t as i64).step_by(2);
        let constants = |order: i64| Constants {
            factor: field.gamma(order * width),
            lanes: (0..width).map(|lane| field.gamma(-order * (last_beat + lane))).collect(),
        };
        let mut syndromes = Self {
            constants: orders.clone().map(constants).collect(),
            first: (vec![0; layout.t], 0),
            partial: vec![0; layout.t],
            parity: 0,
            odd: vec![0; layout.t],
            tag: Tag::default(),
            valid: false,
        };

        // Sums that start from the mask's, wound back by a frame, end without them.
        let mask = layout.params.code().mask();
        if mask.contains(&true) {
            for (beat, lanes) in mask.chunks(layout.width).enumerate() {
                let bits = lanes.iter().rev().fold(0, |bits, &bit| bits << 1 | u64::from(bit));
                syndromes.add(layout, bits, beat + 1 == layout.beats);
            }
            for (partial, order) in syndromes.partial.iter_mut().zip(orders) {
                *partial = field.mul(*partial, field.gamma(-order * width * layout.beats as i64));
            }
            syndromes.parity = add_parity(layout, syndromes.parity, 0, layout.width * layout.beats);
            syndromes.first = (syndromes.partial.clone(), syndromes.parity);
        }
        syndromes
    }

    fn add(&mut self, layout: &Layout, bits: u64, last: bool) {
        self.parity = add_parity(layout, self.parity, bits, layout.width);
        let bits = if last { bits & low_ones(layout.last_bch_lanes) } else { bits };
        for (partial, Constants { factor, lanes }) in self.partial.iter_mut().zip(&self.constants) {
            *partial = lanes_of(bits).fold(layout.field.mul(*partial, *factor), |sum, lane| sum ^ lanes[lane]);
        }
    }

    pub fn clock(&mut self, layout: &Layout, beat: Option<&Framer>, take: bool) {
        self.valid &= !take;
        let Some(beat) = beat else { return };
        self.add(layout, beat.data.bits, beat.last);
        if beat.last {
            std::mem::swap(&mut self.odd, &mut self.partial);
            self.partial.copy_from_slice(&self.first.0);
            let parity = std::mem::replace(&mut self.parity, self.first.1);
            self.tag = Tag { misframed: beat.misframed, truncated: beat.truncated, parity };
            self.valid = true;
        }
    }
}
