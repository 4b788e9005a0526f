//! The defaults and limits of the parameters that decide a frame's answer.

use super::{Engine, Search, Settings, Trigger};
use crate::{Code, Error};

pub(crate) const LARGEST_ETA: usize = 32;
pub(crate) const MOST_WITNESSES: usize = 64;
const MOST_VERTICES: u64 = 1 << 24;

/// Above this chance of miscorrection, trusting the hard decoder throws most of the gain away.
const TRUSTED_MISCORRECTION: f64 = 1e-4;

pub(crate) fn tree_vertices(eta: usize, rmax: usize) -> u64 {
    let mut at_depth = 1;
    let mut total = 1;
    for depth in 1..=rmax as u64 {
        at_depth = at_depth * (eta as u64 + 1 - depth) / depth;
        total += at_depth;
    }
    total
}

/// The chance that a random word lies within t of a codeword.
fn miscorrection(code: &Code) -> f64 {
    // In logarithms, because both counts can overflow a float.
    let mut log_share = -((code.n() - code.k()) as f64);
    let mut sum = log_share.exp2();
    for errors in 1..=code.t() {
        log_share += ((code.n() + 1 - errors) as f64 / errors as f64).log2();
        sum += log_share.exp2();
    }
    sum
}

/// A limit must suit every code of a core.
fn least(codes: &[Code], of: impl Fn(&Code) -> usize) -> usize {
    codes.iter().map(of).min().unwrap_or(0)
}

impl Settings {
    pub(super) fn checked_erased(&self, codes: &[Code]) -> Result<Option<usize>, Error> {
        let t = least(codes, Code::t);
        match self.erased {
            Some(zeros) if zeros > t => {
                Err(Error::new(format!("erased = {zeros} is outside 0 to t"), format!("the largest is erased = {t}")))
            }
            erased => Ok(erased),
        }
    }

    pub(super) fn tree(&self, codes: &[Code]) -> Result<(usize, usize), Error> {
        let largest_eta = LARGEST_ETA.min(least(codes, Code::bch_positions));
        let eta = self.eta.unwrap_or(largest_eta.min(8));
        if eta > largest_eta {
            return Err(Error::new(
                format!("eta = {eta} is too large: the limits are {LARGEST_ETA} and the number of BCH positions"),
                format!("the largest for this code is eta = {largest_eta}"),
            ));
        }
        let rmax = self.rmax.unwrap_or(eta);
        if eta == 0 && rmax > 0 {
            return Err(Error::new(format!("rmax = {rmax} needs weak positions, but eta = 0"), "leave rmax out"));
        }
        let deepest = (0..=eta).rfind(|&depth| tree_vertices(eta, depth) <= MOST_VERTICES).unwrap_or(0);
        let help = format!("with eta = {eta}, rmax runs from 1 to {deepest}");
        if rmax > eta || (rmax == 0 && eta > 0) {
            return Err(Error::new(format!("rmax = {rmax} is outside 1 to eta"), help));
        }
        if rmax > deepest {
            let vertices = tree_vertices(eta, rmax);
            return Err(Error::new(
                format!("eta = {eta} and rmax = {rmax} make a tree of {vertices} vertices, over the limit of 2^24"),
                help,
            ));
        }
        Ok((eta, rmax))
    }

    pub(super) fn checked_llr_bits(&self, eta: usize) -> Result<usize, Error> {
        match self.llr_bits.unwrap_or(6) {
            1 if eta > 0 => Err(Error::new(
                format!("llr-bits = 1 carries no reliability, so eta = {eta} has nothing to choose by"),
                "add --eta 0 for a hard-only decoder, or use at least 2 bits",
            )),
            bits @ 1..=8 => Ok(bits),
            bits => Err(Error::new(
                format!("llr-bits = {bits} is outside 1 to 8"),
                format!("the nearest is {}", bits.clamp(2, 8)),
            )),
        }
    }

    pub(super) fn trigger_and_search(&self, codes: &[Code], eta: usize) -> (Trigger, Search) {
        let trusted = eta == 0 || codes.iter().all(|code| miscorrection(code) < TRUSTED_MISCORRECTION);
        let hurried = self.accept.is_some()
            || (trusted && self.latency.is_some() && self.engine.is_none_or(|engine| engine == Engine::Scan));
        let trigger = match self.engine {
            Some(Engine::Parallel) => Trigger::EveryVertex,
            _ if hurried => Trigger::Quorum,
            _ => Trigger::Discrepancy,
        };
        let search = match trusted {
            _ if self.accept.is_some() => Search::First,
            true if hurried && self.max_cost.is_none() => Search::First,
            true => Search::OnFailure,
            false => Search::Always,
        };
        (self.trigger.unwrap_or(trigger), self.search.unwrap_or(search))
    }

    pub(super) fn checked_accept(&self, search: Search) -> Result<Option<u32>, Error> {
        let obstacle = match self.engine.filter(|engine| !engine.has_search(Search::First)) {
            Some(engine) => format!("engine = {engine}"),
            None if search != Search::First => format!("search = {search}"),
            None if self.max_cost.is_some() => "max-cost".to_owned(),
            None => return Ok(self.accept),
        };
        let message = format!("accept needs search = first, so it does not work with {obstacle}");
        self.accept.map_or(Ok(None), |_| Err(Error::new(message, "leave one of the two out")))
    }

    pub(super) fn checked_max_cost(&self, search: Search) -> Result<Option<u32>, Error> {
        if self.max_cost.is_some() && search == Search::First {
            return Err(Error::new(
                "max-cost does not work with search = first, which adds up no costs",
                "use --search on-failure or always, or leave max-cost out",
            ));
        }
        Ok(self.max_cost)
    }

    /// V and S. The other triggers are the cases in which the weak positions are the only witnesses.
    pub(super) fn witnesses_and_quorum(
        &self,
        codes: &[Code],
        eta: usize,
        trigger: Trigger,
    ) -> Result<(usize, usize), Error> {
        if trigger != Trigger::Quorum {
            let unused = self.witnesses.map(|_| "witnesses").or(self.quorum.map(|_| "quorum"));
            return match unused {
                Some(key) => Err(Error::new(
                    format!("{key} does nothing with trigger = {trigger}"),
                    format!("add --trigger quorum, or leave {key} out"),
                )),
                None => Ok((eta, usize::from(trigger == Trigger::Discrepancy))),
            };
        }
        let most = MOST_WITNESSES.min(least(codes, Code::bch_positions));
        let witnesses = self.witnesses.unwrap_or(most.min(2 * eta));
        if !(eta..=most).contains(&witnesses) {
            return Err(Error::new(
                format!("witnesses = {witnesses} is outside eta to {MOST_WITNESSES}, or more than the BCH positions"),
                format!("for this code and eta, witnesses runs from {eta} to {most}"),
            ));
        }
        let t = least(codes, Code::t);
        match self.quorum.unwrap_or(t.min(2)) {
            0 => Err(Error::new("quorum = 0 is outside 1 to t", "for no quorum at all, use --trigger every-vertex")),
            quorum if quorum > t => {
                Err(Error::new(format!("quorum = {quorum} is outside 1 to t"), format!("the largest is quorum = {t}")))
            }
            quorum => Ok((witnesses, quorum)),
        }
    }
}
