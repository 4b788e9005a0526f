//! One source of settings over another: flags over a file, and both over a preset.

use super::{Engine, Search, Settings, Trigger, channel::most_reads};

impl Settings {
    /// These settings, with those of `base` wherever they are silent.
    ///
    /// `t` and `k` say the same thing, as do `m` and the degree of `poly`, so either one displaces both. A value of
    /// `base` also yields where these settings rule it out, so that one flag can change a fully resolved file.
    pub fn over(self, mut base: Settings) -> Settings {
        self.displace_code(&mut base);
        self.displace_decoding(&mut base);
        self.displace_hardware(&mut base);
        self.or(base)
    }

    fn displace_code(&self, base: &mut Settings) {
        if self.codes.is_some() {
            // A field that was resolved for other codes need not fit these.
            let named_codes = base.codes.is_some() || base.n.is_some();
            (base.preset, base.generator, base.n, base.t, base.k) = (None, None, None, None, None);
            (base.m, base.poly) = (base.m.filter(|_| !named_codes), base.poly.filter(|_| !named_codes));
        } else if self.preset.is_some() || self.n.is_some() {
            base.codes = None;
        }
        if self.generator.is_some() {
            (base.t, base.k, base.m, base.poly, base.parities) = (None, None, None, None, None);
        } else if self.t.or(self.k).or(self.m).or(self.parities).is_some() || self.poly.is_some() {
            // These displace only a part of what a generator says.
            if let Ok(spelled_out) = base.with_generator_spelled_out() {
                *base = Settings { generator: None, ..spelled_out };
            }
        }
        if self.t.or(self.k).is_some() {
            (base.t, base.k) = (None, None);
        }
        base.m.take_if(|_| self.poly.is_some());
        base.poly.take_if(|poly| self.m.is_some_and(|m| poly.checked_ilog2().map(|d| d as usize) != Some(m)));
        base.extended.take_if(|_| self.parities > Some(0));
        base.parities.take_if(|_| self.extended == Some(true));
    }

    fn displace_decoding(&self, base: &mut Settings) {
        base.rmax.take_if(|rmax| self.eta.is_some_and(|eta| !(1..=eta).contains(rmax)));
        base.trigger.take_if(|trigger| self.engine.is_some_and(|engine| !engine.has_trigger(*trigger)));
        base.search.take_if(|search| self.engine.is_some_and(|engine| !engine.has_search(*search)));
        base.search.take_if(|search| *search == Search::First && self.max_cost.is_some());
        base.search.take_if(|search| *search != Search::First && self.accept.is_some());
        base.max_cost.take_if(|_| self.search == Some(Search::First) || self.accept.is_some());
        base.accept.take_if(|_| {
            self.max_cost.is_some()
                || self.search.is_some_and(|search| search != Search::First)
                || self.engine.is_some_and(|engine| !engine.has_search(Search::First))
        });

        base.reads.take_if(|reads| self.llr_bits.is_some_and(|bits| *reads > most_reads(bits)));

        let no_quorum = self.trigger.is_some_and(|trigger| trigger != Trigger::Quorum)
            || self.engine.is_some_and(|engine| !engine.has_trigger(Trigger::Quorum));
        base.witnesses.take_if(|&mut v| no_quorum || self.eta > Some(v) || self.n.is_some_and(|n| v >= n));
        // A new k may mean t = 1, so a quorum of 2 is left to the default, which knows.
        base.quorum.take_if(|&mut s| no_quorum || self.t.is_some_and(|t| s > t) || (self.k.is_some() && s == 2));
    }

    fn displace_hardware(&self, base: &mut Settings) {
        let limits_clocks = self.latency.or(self.max_cycles).is_some();
        base.engine.take_if(|&mut engine| {
            self.trigger.is_some_and(|trigger| !engine.has_trigger(trigger))
                || self.search.is_some_and(|search| !engine.has_search(search))
                || (self.accept.is_some() && !engine.has_search(Search::First))
                || (engine == Engine::Parallel && limits_clocks)
        });
        if limits_clocks || self.engine == Some(Engine::Parallel) {
            (base.latency, base.max_cycles) = (None, None);
        }
    }
}
