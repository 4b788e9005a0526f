//! What to say of a core whose LLRs are too coarse for its search.

use chasegen_model::{
    Params, Settings,
    cycle::Layout,
    predict::{USUAL_FER, best_scale, better_scale},
};

use super::Advice;

/// A gain below so many dB is not worth a search.
const NEXT_TO_NOTHING: f64 = 0.1;

/// Another amplitude or more bits, if a soft core would gain markedly more with them at a frame error rate of 10⁻⁶.
/// An amplitude that was given, or that an `accept` was chosen for, is questioned only if it gains next to nothing.
#[doc(hidden)]
pub fn coarseness(core: &Params) -> Option<Advice> {
    let params = core.for_longest_code();
    if !Layout::new(&params).searches {
        return None;
    }
    if params.llr_bits() == 2 {
        let mut wider = Settings::default();
        wider.llr_bits = Some(3);
        let best = best_scale(&wider.over(params.settings()).resolve().ok()?, USUAL_FER);
        return Some(Advice {
            message: "with 2-bit LLRs every magnitude is 1, so this core can gain next to nothing".to_owned(),
            help: format!("`--llr-bits 3 --amplitude {}` gains up to {:.2} dB", best.amplitude, best.gain),
        });
    }
    let (own, best) = better_scale(&params, USUAL_FER);
    let best = best.filter(|_| {
        (params.settings().amplitude.is_none() && params.accept().is_none()) || own.gain < NEXT_TO_NOTHING
    })?;
    Some(Advice {
        message: format!("at amplitude {} these LLRs gain at most {:.2} dB", own.amplitude, own.gain),
        help: format!(
            "`--amplitude {}` gains up to {:.2} dB, if a noiseless bit is given that magnitude",
            best.amplitude, best.gain
        ),
    })
}
