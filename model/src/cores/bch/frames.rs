//! Directed frames. Channel noise seldom reaches the tree, so most plant what each part of a decoder needs.
//! Those find only what someone thought of, so the others are plain noise.

use rand::{
    Rng, SeedableRng,
    distr::weighted::WeightedIndex,
    seq::{IndexedRandom, SliceRandom, index},
};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::light_words::light_words;
use crate::{Code, Element, Params, Search, Settings, cycle::Layout, paper::Polynomial, predict::Channel, reference};

/// The kinds of frame that take turns.
const KINDS: usize = 20;

/// An endless, seeded series of frames of LLRs.
pub struct DirectedFrames {
    params: Params,
    rng: Xoshiro256PlusPlus,
    made: usize,
    reach: usize,
    /// The largest reliability.
    strongest: i16,
    light_words: Vec<Vec<usize>>,
}

/// A frame in the making.
struct Draft {
    sent: Vec<bool>,
    wrong: Vec<bool>,
    magnitudes: Vec<i16>,
}

impl Draft {
    fn llrs(&self) -> Vec<i8> {
        let llr = |p: usize| match self.sent[p] != self.wrong[p] {
            true => -self.magnitudes[p].clamp(1, 128),
            false => self.magnitudes[p].min(127),
        };
        (0..self.sent.len()).map(|position| llr(position) as i8).collect()
    }
}

fn random_message(code: &Code, rng: &mut impl Rng) -> Vec<bool> {
    (0..code.k()).map(|_| rng.random()).collect()
}

impl DirectedFrames {
    pub fn new(params: &Params, seed: u64) -> Self {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let light_words = light_words(params, &mut rng);
        let (reach, strongest) = (Layout::new(params).reach, params.reliability(i8::MAX).max(1).into());
        Self { params: params.clone(), rng, made: 0, reach, strongest, light_words }
    }

    fn draft(&mut self) -> Draft {
        let code = self.params.code();
        let sent = code.encode(&random_message(code, &mut self.rng));
        let (least, most) = (self.strongest / 2 + 1, if self.rng.random_bool(0.3) { 128 } else { self.strongest + 1 });
        let magnitudes = sent.iter().map(|_| self.rng.random_range(least..=most)).collect();
        Draft { wrong: vec![false; sent.len()], sent, magnitudes }
    }

    /// The BCH positions in random order, as far as a frame can need them, often with the code's edges among the first.
    fn positions(&mut self) -> Vec<usize> {
        let code = self.params.code();
        let (all, needed) = (code.bch_positions(), code.t() + self.params.witnesses());
        let mut positions = index::sample(&mut self.rng, all, all.min(2 * needed + 4)).into_vec();
        for edge in [0, code.k() - 1, code.k(), all - 1] {
            if !positions.contains(&edge) && self.rng.random_bool(0.3) {
                positions[self.rng.random_range(0..needed.min(all))] = edge;
            }
        }
        positions
    }

    fn masked(&self, word: Vec<bool>) -> Vec<bool> {
        word.iter().zip(self.params.code().mask()).map(|(bit, mask)| bit ^ mask).collect()
    }

    fn weak_magnitude(&mut self) -> i16 {
        self.rng.random_range(0..=self.strongest / 2)
    }

    /// A frame with so many errors, of which `inside` are at witnesses.
    fn planted(&mut self, errors: usize, inside: usize) -> Draft {
        let mut draft = self.draft();
        let (mut positions, eta) = (self.positions(), self.params.eta());
        // Of the errors that confirm a pattern, some may be at witnesses that are no weak positions.
        let (inside_wanted, watched) = (inside, self.params.quorum().min(self.params.witnesses() - eta));
        let inside = if watched > 0 { inside.saturating_sub(self.rng.random_range(0..=watched)) } else { inside };
        let inside = inside.min(errors).min(eta);
        for &position in &positions[..eta] {
            draft.magnitudes[position] = self.weak_magnitude();
        }
        // Half the time, the pattern is among the first that `search = first` tries.
        if self.params.search() == Search::First && self.rng.random() {
            positions[..eta].sort_by_key(|&position| (draft.magnitudes[position], position));
        }
        for &position in positions[..inside].iter().chain(positions[eta..].iter().take(errors - inside)) {
            draft.wrong[position] = true;
        }
        self.watch(&mut draft, &positions, inside_wanted.min(errors) - inside, errors - inside);
        if self.params.code().extended() {
            let extension = draft.sent.len() - 1;
            draft.wrong[extension] = errors > 0 && self.rng.random_bool(0.3);
            draft.magnitudes[extension] = self.rng.random_range(0..=self.strongest);
        }
        draft
    }

    /// Makes witnesses of the positions after the weak ones: of `wrong` errors among those, and of others with no error.
    fn watch(&mut self, draft: &mut Draft, positions: &[usize], wrong: usize, errors: usize) {
        let (eta, others) = (self.params.eta(), self.params.witnesses() - self.params.eta());
        let later = &positions[eta..];
        for &position in later.iter().take(wrong).chain(later.iter().skip(errors)).take(others) {
            draft.magnitudes[position] = self.strongest / 2 + 1;
        }
        // Any other position that is as weak would take a witness's place.
        for position in (0..draft.sent.len()).filter(|position| others > 0 && !positions.contains(position)) {
            draft.magnitudes[position] += 1;
        }
    }

    /// A frame whose errors lie `depth` beyond t, with `spare` more weak ones than a direct hit needs.
    fn soft(&mut self, depth: usize, spare: usize) -> Draft {
        let confirming = self.params.quorum();
        self.planted(self.params.code().t() + depth, depth + confirming + spare)
    }

    /// A frame beyond t in which a basis element vanishes at a weak position: ĥ1, ĥ2, or one on the first edge.
    fn with_weak_root(&mut self, choice: usize, inside: usize) -> Draft {
        let mut draft = self.planted(self.params.code().t() + 1 + choice % 2, inside);
        let (code, field) = (self.params.code(), self.params.code().field());
        let (eta, always) = (self.params.eta(), self.params.search() == Search::Always);
        let shallow = Settings {
            parity_mask: code.parity_mask(),
            eta: Some(eta),
            rmax: Some(eta.min(1)),
            llr_bits: Some(self.params.llr_bits()),
            search: Some(if always { Search::Always } else { Search::OnFailure }),
            ..code.unmasked_settings()
        };
        let trace = reference::trace(&shallow.resolve().expect("a shallower tree is valid"), &draft.llrs(), 1);
        let mut unit = [Polynomial::default(), Polynomial::default()];
        unit[choice % 2] = Polynomial::new(vec![1]);
        let g = trace.edges.first().filter(|_| choice >= 2).map_or(&unit, |edge| &edge.step.child.basis()[choice % 2]);
        let is_root = |position: &usize| {
            let z = field.gamma(-code.exponent(*position));
            let term = |i: usize| -> Element {
                field.mul(g[i].evaluate(field, field.mul(z, z)), trace.key_basis[i].evaluate(field, z))
            };
            term(0) == term(1) && !trace.weak.contains(position)
        };
        let displaced = trace.weak.get(choice / 2..).and_then(|later| later.choose(&mut self.rng));
        if let (Some(root), Some(&displaced)) = ((0..code.bch_positions()).find(is_root), displaced) {
            draft.magnitudes.swap(root, displaced);
        }
        draft
    }

    /// A word about halfway between two codewords, with costs that often tie.
    fn with_rivals(&mut self) -> Draft {
        let Some(mut ones) = self.light_words.choose(&mut self.rng).cloned() else { return self.soft(1, 1) };
        ones.shuffle(&mut self.rng);
        let mut draft = self.draft();
        let (coarse, half) =
            (self.rng.random_bool(0.5), self.rng.random_range(ones.len() / 2..=ones.len().div_ceil(2)));
        let levels = self.rng.random_range(1..=2);
        for (side, positions) in [&ones[..half], &ones[half..]].into_iter().enumerate() {
            for (order, &position) in positions.iter().enumerate() {
                draft.wrong[position] = side == 0;
                if order < (self.params.eta() + side) / 2 {
                    draft.magnitudes[position] =
                        if coarse { self.rng.random_range(1..=levels) } else { self.weak_magnitude() };
                } else if coarse {
                    draft.magnitudes[position] = self.strongest;
                }
            }
        }
        draft
    }

    /// A word with fewer than t errors, which are so reliable that a far codeword costs about as little.
    fn with_far_rival(&mut self) -> Draft {
        let Some(mut ones) = self.light_words.choose(&mut self.rng).cloned() else { return self.soft(1, 1) };
        ones.shuffle(&mut self.rng);
        let (errors, rival) = ones.split_at(self.rng.random_range(1..self.params.code().t().max(2)));
        let (mut draft, share) = (self.draft(), (rival.len() / errors.len()) as i16);
        rival.iter().for_each(|&position| draft.magnitudes[position] = 1);
        for &position in errors {
            (draft.wrong[position], draft.magnitudes[position]) = (true, share + self.rng.random_range(-1..=1));
        }
        draft
    }

    /// A word with two candidates that share some flips. The rival is costly, and has t flips or so many more.
    fn with_shared_flips(&mut self, rival_excess: usize) -> Draft {
        let Some(mut ones) = self.light_words.choose(&mut self.rng).cloned() else { return self.soft(1, 1) };
        ones.shuffle(&mut self.rng);
        let (t, mut draft) = (self.params.code().t(), self.draft());
        let count = self.rng.random_range(1..=(self.reach.saturating_sub(1) / 2).clamp(1, t));
        let shared: Vec<usize> =
            self.positions().into_iter().filter(|position| !ones.contains(position)).take(count).collect();
        let (rival, own) = ones.split_at((t + rival_excess - shared.len()).min(ones.len()));
        rival.iter().for_each(|&position| draft.magnitudes[position] = self.strongest);
        own.iter().for_each(|&position| (draft.wrong[position], draft.magnitudes[position]) = (true, 1));
        for position in shared {
            (draft.wrong[position], draft.magnitudes[position]) = (true, self.rng.random_range(1..=self.strongest));
        }
        draft
    }

    /// A codeword from the Gaussian channel on which it has about so many errors.
    fn noisy(&mut self, errors: f64) -> Draft {
        let (mut draft, n) = (self.draft(), self.params.code().n() as f64);
        let mut channels = (-20..).map(|halves| Channel::of(&self.params, f64::from(halves) / 2.0));
        let channel = channels.find(|channel| n * channel.crossover() <= errors).expect("a good channel has no errors");
        let (llrs, chances): (Vec<i8>, Vec<f64>) = channel.outcomes().unzip();
        let outcomes = WeightedIndex::new(chances).expect("they are probabilities");
        for (wrong, magnitude) in draft.wrong.iter_mut().zip(&mut draft.magnitudes) {
            let llr = llrs[self.rng.sample(&outcomes)];
            (*wrong, *magnitude) = (llr < 0, llr.abs().into());
        }
        draft
    }

    /// A light codeword's positions, all erased but one: of two candidates, one costs nothing.
    fn with_erasures(&mut self) -> Draft {
        let Some(ones) = self.light_words.choose(&mut self.rng).cloned() else { return self.soft(1, 1) };
        let imbalance = |draft: &Draft| ones.len().abs_diff(2 * ones.iter().filter(|&&p| draft.sent[p]).count());
        let mut draft = (0..4).map(|_| self.draft()).min_by_key(imbalance).expect("there are drafts");
        let spared = ones[self.rng.random_range(0..ones.len())];
        for &position in ones.iter().filter(|&&position| position != spared) {
            (draft.magnitudes[position], draft.wrong[position]) = (0, draft.sent[position]);
        }
        draft
    }

    /// A word with up to t errors, one of them at a position that shortening has removed.
    fn with_removed_error(&mut self, errors: usize, inside: usize) -> Draft {
        let (code, mut longer) = (self.params.code(), self.params.code().unmasked_settings());
        let removed = code.field().order() - code.bch_positions();
        if removed == 0 {
            return self.planted(errors, inside);
        }
        // The first and the last of them border on the frame.
        let ahead = [1, removed, self.rng.random_range(1..=removed)][self.rng.random_range(0..3)];
        longer.n = Some(code.n() + ahead);
        let longer = longer.resolve().expect("a less shortened code is valid");
        let message: Vec<bool> = (0..ahead).map(|p| p == 0).chain(random_message(code, &mut self.rng)).collect();
        Draft { sent: self.masked(longer.code().encode(&message).split_off(ahead)), ..self.planted(errors - 1, inside) }
    }

    /// Frames that no channel makes: one value everywhere, or any bytes at all.
    fn extreme(&mut self, choice: usize) -> Vec<i8> {
        let n = self.params.code().n();
        match choice % 6 {
            0 => vec![0; n],
            1 => vec![i8::MIN; n],
            2 => vec![i8::MAX; n],
            3 => (0..n).map(|_| self.rng.random()).collect(),
            // Each position is weaker than the last, so that every one is inserted in the list.
            4 => {
                let mut draft = self.soft(1, 0);
                (0..n).for_each(|p| draft.magnitudes[p] = ((n - 1 - p) * (self.strongest as usize + 1) / n) as i16);
                draft.llrs()
            }
            _ => self.beyond_a_smaller_code(),
        }
    }

    /// A word whose first syndromes vanish, so that the key equation's degrees end far apart.
    fn beyond_a_smaller_code(&mut self) -> Vec<i8> {
        let t = self.params.code().t();
        let mut smaller = self.params.code().unmasked_settings();
        smaller.t = Some(self.rng.random_range(1..=t));
        let smaller = smaller.resolve().expect("a smaller t is valid");
        let mut draft = self.planted(self.made / KINDS % 3, 1);
        let message = random_message(smaller.code(), &mut self.rng);
        draft.sent = self.masked(smaller.code().encode(&message));
        draft.llrs()
    }

    /// All ones but for a few zeros: as many as an erased page may have, one more, or fewer.
    fn nearly_blank(&mut self, choice: usize) -> Vec<i8> {
        let (mut draft, most) = (self.draft(), self.params.erased().unwrap_or(0));
        let zeros = [most, most + 1, 0, self.rng.random_range(0..=most)][choice % 4];
        let last = self.rng.random_bool(0.3).then_some(draft.sent.len() - 1);
        draft.sent.fill(true);
        last.into_iter().chain(self.positions()).take(zeros).for_each(|position| draft.wrong[position] = true);
        draft.llrs()
    }

    /// Half the time, makes the errors cost `accept` or one more, as far as their strongest can give or take that.
    fn near_accept(&mut self, mut draft: Draft) -> Draft {
        let Some(most) = self.params.accept().filter(|_| self.rng.random()) else { return draft };
        let mut errors: Vec<usize> = (0..draft.wrong.len()).filter(|&position| draft.wrong[position]).collect();
        errors.iter().for_each(|&p| draft.magnitudes[p] = draft.magnitudes[p].clamp(1, self.strongest));
        errors.sort_by_key(|&position| -draft.magnitudes[position]);
        let cost: i64 = errors.iter().map(|&position| i64::from(draft.magnitudes[position])).sum();
        let mut lacking = i64::from(most) + self.rng.random_range(0..=1) - cost;
        for position in errors {
            let old = i64::from(draft.magnitudes[position]);
            let new = (old + lacking).clamp(1, self.strongest.into());
            (draft.magnitudes[position], lacking) = (new as i16, lacking - (new - old));
        }
        draft
    }

    /// The next frame.
    pub fn frame(&mut self) -> Vec<i8> {
        let (t, eta) = (self.params.code().t(), self.params.eta());
        let (round, kind) = (self.made / KINDS, self.made % KINDS);
        self.made += 1;
        // The deepest comes first, so that a short run has it too.
        let depth = self.reach.max(1) - (2 * round + kind / 8) % self.reach.max(1);
        let (any_depth, inside) = (self.rng.random_range(1..=self.reach.max(1)), self.rng.random_range(0..=eta));
        let draft = match kind {
            0 => self.planted(t, inside),
            1 | 9 => self.soft(depth, 0),
            2 | 3 if self.params.erased().is_some() && round % 2 != kind % 2 => return self.nearly_blank(round / 2),
            2 => self.planted(0, 0),
            3 => self.planted(t + 1 + self.reach, inside.min(1)),
            4 => self.soft(1, 2 + inside / 2),
            5 => self.with_weak_root(round % 2, inside),
            6 => self.with_weak_root(2 + round % 2, inside),
            14 if round % 2 == 1 => self.with_erasures(),
            7 if round % 4 == 3 => self.with_far_rival(),
            7 | 14 => self.with_rivals(),
            12 if round % 2 == 1 => self.with_removed_error(round / 2 % t + 1, inside),
            8 | 12 => self.planted((round + kind / 12 * t / 2) % t + 1, inside),
            10 => return self.extreme(round),
            // Few distinct reliabilities: ties decide which positions are weak.
            11 => {
                let mut draft = self.soft(any_depth, 0);
                let level = self.rng.random_range(1..=self.strongest);
                let weak = self.strongest / 2;
                for magnitude in &mut draft.magnitudes {
                    *magnitude = level + i16::from(*magnitude > weak && self.rng.random_bool(0.98));
                }
                draft
            }
            // Weak positions that are not much weaker than the rest.
            13 => {
                let mut draft = self.soft(any_depth, inside / 3);
                let lift = self.rng.random_range(0..=self.strongest / 2);
                draft.magnitudes.iter_mut().for_each(|magnitude| *magnitude += lift);
                draft
            }
            15 => self.planted(t + any_depth, inside),
            16 => return self.with_shared_flips(usize::from(round % 4 == 3)).llrs(),
            _ => return self.noisy([0.5, 1.0, 1.5][kind - 17] * (t + 1) as f64).llrs(),
        };
        self.near_accept(draft).llrs()
    }
}
