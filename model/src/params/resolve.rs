//! From settings to parameters.

use super::{BitOrder, Emit, Engine, Params, Resolved, Settings};
use crate::{Error, Preset};

impl Settings {
    /// Checks the settings against the limits, and fills in the defaults.
    pub fn resolve(&self) -> Result<Params, Error> {
        let settings = self.over_preset()?;
        let list = settings.list()?;
        let codes = &if list.codes.is_empty() { vec![settings.code()?] } else { list.codes.clone() };
        let code = codes[0].clone();
        let (eta, rmax) = settings.tree(codes)?;
        let (trigger, search) = settings.trigger_and_search(codes, eta);
        let accept = settings.checked_accept(search)?;
        let engine = settings.checked_engine(trigger, search)?;
        let (witnesses, quorum) = settings.witnesses_and_quorum(codes, eta, trigger)?;
        if engine == Engine::Parallel {
            settings.check_parallel(&code, eta)?;
        }
        settings.check_clocks()?;
        let llr_bits = settings.checked_llr_bits(eta)?;
        let resolved = Resolved {
            eta,
            rmax,
            llr_bits,
            trigger,
            witnesses,
            quorum,
            search,
            max_cost: settings.checked_max_cost(search)?,
            accept,
            erased: settings.checked_erased(codes)?,
            emit: settings.emit.unwrap_or(Emit::Message),
            amplitude: super::checked_amplitude(settings.amplitude)?,
            reads: settings.checked_reads(llr_bits)?,
            width: settings.checked_width(engine, &code, eta)?,
            engine,
            max_cycles: settings.max_cycles,
            latency: settings.latency,
            bit_order: settings.bit_order.unwrap_or(BitOrder::Msb),
            name: settings.checked_name()?,
        };
        let params = Params { code, list, resolved };
        params.check_layout()?;
        Ok(params)
    }

    fn over_preset(&self) -> Result<Settings, Error> {
        Ok(match &self.preset {
            Some(name) if self.codes.is_none() => self.clone().over(Preset::named(name)?.settings()),
            _ => self.clone(),
        })
    }
}
