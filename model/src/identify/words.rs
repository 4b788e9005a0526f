//! The words of one reading, and which of them are evidence.

/// What may have been added to the parity.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mask {
    None,
    Erased,
    /// Whatever one of the words needs. The sum of two words has no mask.
    Any,
}

impl Mask {
    pub const ALL: [Self; 3] = [Self::None, Self::Erased, Self::Any];

    /// In bits of evidence.
    pub fn cost(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Erased => 2.0,
            Self::Any => 3.0,
        }
    }
}

/// Whether so few of a word's bits differ from the others that it is an erased or a zeroed sector.
pub fn is_blank(ones: usize, n: usize) -> bool {
    ones.min(n - ones) <= n / 256
}

pub(super) fn weight(word: &[bool]) -> usize {
    word.iter().filter(|&&bit| bit).count()
}

pub(super) fn sum(a: &[bool], b: &[bool]) -> Vec<bool> {
    a.iter().zip(b).map(|(a, b)| a ^ b).collect()
}

pub(super) struct Words<'a> {
    pub reading: usize,
    pub all: &'a [Vec<bool>],
    /// The indices of the words that are not blank, unless all are.
    pub written: Vec<usize>,
    /// For each mask, those of them that are no sum of earlier ones. Any code that has the earlier ones has the others.
    independent: [Vec<usize>; 3],
}

impl<'a> Words<'a> {
    pub fn new(reading: usize, all: &'a [Vec<bool>]) -> Self {
        let mut written: Vec<_> =
            (0..all.len()).filter(|&index| !is_blank(weight(&all[index]), all[index].len())).collect();
        if written.is_empty() {
            written.extend(0..all.len());
        }
        let independent = Mask::ALL.map(|mask| independent(all, &written, mask));
        Self { reading, all, written, independent }
    }

    pub fn independent(&self, mask: Mask) -> &[usize] {
        &self.independent[mask as usize]
    }
}

fn independent(words: &[Vec<bool>], indices: &[usize], mask: Mask) -> Vec<usize> {
    let pack = |bits: &[bool]| bits.iter().rfold(0, |limb, &bit| limb << 1 | u64::from(bit ^ (mask == Mask::Erased)));
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    let mut is_new = |&index: &usize| {
        // One more bit keeps track of the unknown mask, which only a sum of an odd number of words has.
        let mut word: Vec<u64> = words[index].chunks(64).map(pack).chain([u64::from(mask == Mask::Any)]).collect();
        for (pivot, other) in &basis {
            if word[pivot / 64] >> (pivot % 64) & 1 == 1 {
                word.iter_mut().zip(other).for_each(|(limb, other)| *limb ^= other);
            }
        }
        let pivot = word.iter().position(|&limb| limb != 0).map(|at| 64 * at + word[at].trailing_zeros() as usize);
        basis.extend(pivot.map(|pivot| (pivot, word)));
        pivot.is_some()
    };
    indices.iter().copied().filter(&mut is_new).collect()
}
