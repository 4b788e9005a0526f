//! Which test patterns are tried, and by whom.

use crate::Params;

/// The masks that one slot tries: on a frame of even weight, and on one of odd weight.
pub(super) type Slot = [u8; 2];

/// Patterns that between them find every candidate. The empty one, which is hard decoding, is always among them.
pub(super) fn slots(params: &Params) -> Vec<Slot> {
    let (t, rmax) = (params.code().t() as u32, params.rmax() as u32);
    let masks = (0..=u8::MAX).take(1 << params.eta()).filter(|mask| mask.count_ones() <= rmax);
    if params.code().parities() == 0 {
        return masks.map(|mask| [mask; 2]).collect();
    }
    // A candidate of more than t positions is a pattern and t more, and its weight has the frame's parity. So rank 0 is
    // flipped only to give a pattern the right parity, which halves their number.
    let fitted = |mask: u8, parity: u32| {
        let weight = mask.count_ones();
        mask | u8::from((weight + t) % 2 != parity && weight < rmax)
    };
    let halved = masks.filter(|mask| mask & 1 == 0).map(|mask| [fitted(mask, 0), fitted(mask, 1)]);
    halved.chain([[0; 2]]).collect()
}
