//! The witnesses: the least reliable positions, of which the first are U.

use super::Tables;
use crate::Params;

pub(super) struct Weakest {
    /// By rank: the reliability above, the position in the low 16 bits.
    keys: Vec<u32>,
    /// Item i is the least that the i lowest ranks can cost, where ranks past the witnesses stand for the other positions.
    sums: Vec<u32>,
    /// A bit for each position: those that certainly are witnesses, those that may be, and a trial.
    masks: [Vec<u64>; 3],
}

impl Weakest {
    pub fn new(params: &Params) -> Self {
        let code = params.code();
        Self {
            keys: Vec::with_capacity(params.witnesses()),
            sums: vec![0; params.witnesses() + 2 * code.t() + 2],
            masks: [(); 3].map(|()| vec![0; code.bch_positions().div_ceil(64)]),
        }
    }

    pub fn choose(&mut self, tables: &Tables, llrs: &[i8]) {
        let params = &tables.params;
        let [certain, possible, trial] = &mut self.masks;
        certain.fill(0);
        possible.fill(u64::MAX);
        // Fewer than V reliabilities are below `low`, and at least V below `high`. The answer is mostly small.
        let (mut low, mut high, mut taken) = (0, 1u8 << (params.llr_bits() - 1), 0);
        while high - low > 1 {
            let limit = low + ((high - low) / 2).min(low.max(4));
            let count = tables.instructions.below(llrs, limit, trial);
            if count < params.witnesses() {
                (low, taken) = (limit, count);
                std::mem::swap(certain, trial);
            } else {
                high = limit;
                std::mem::swap(possible, trial);
            }
        }

        self.keys.clear();
        let mut ties = params.witnesses() - taken;
        for (index, (&certain, &possible)) in certain.iter().zip(&*possible).enumerate() {
            let mut bits = if ties > 0 { possible } else { certain };
            while bits != 0 {
                let bit = bits.trailing_zeros();
                let position = 64 * index + bit as usize;
                self.keys.push(u32::from(params.reliability(llrs[position])) << 16 | position as u32);
                ties -= usize::from(certain >> bit & 1 == 0);
                bits &= (bits - 1) & if ties > 0 { possible } else { certain };
            }
        }
        self.keys.sort_unstable();
        for rank in 1..self.sums.len() {
            self.sums[rank] = self.sums[rank - 1] + self.reliability((rank - 1).min(params.witnesses() - 1));
        }
    }

    /// By rank.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        self.keys.iter().map(|key| (key & 0xffff) as usize)
    }

    pub fn reliability(&self, rank: usize) -> u32 {
        self.keys[rank] >> 16
    }

    /// The least cost of `count` positions, none of a lower rank than `first`.
    pub fn least_cost(&self, first: usize, count: usize) -> u32 {
        self.sums[first + count] - self.sums[first]
    }
}
