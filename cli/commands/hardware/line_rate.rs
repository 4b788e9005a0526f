//! What to say of a core that cannot take a beat on every clock.

use chasegen_model::{Params, cycle::Layout, predict::Outlook};
use chasegen_sim::rates::plan;

/// The flags of `other` that `params` lacks.
fn changed_flags(params: &Params, other: &Params) -> String {
    let (own, flags) = (params.flags(), other.flags());
    let own: Vec<&str> = own.split("--").map(str::trim).collect();
    // The flags of the search mean nothing to a hard core.
    let matters = |flag: &str| other.eta() > 0 || flag.starts_with("latency") || flag == "engine parallel";
    let changed = flags.split("--").map(str::trim).filter(|flag| !own.contains(flag) && matters(flag));
    changed.map(|flag| format!("--{flag}")).collect::<Vec<_>>().join(" ")
}

/// Why the core does not hold the line rate at its operating point, and what would.
pub fn shortfall(core: &Params, outlook: &Outlook) -> Option<(String, String)> {
    if outlook.holds_line_rate() {
        return None;
    }
    let params = &core.for_longest_code();
    let (layout, ebn0) = (Layout::new(params), outlook.gain.ebn0);
    let cause = if !outlook.stalls {
        format!(
            "at {ebn0:.2} dB its searches need about {:.0}% of the clocks, so many are cut short",
            100.0 * outlook.load
        )
    } else if layout.searches {
        format!(
            "at {ebn0:.2} dB it takes about {:.1} clocks a frame where the line allows {}, and a search stalls its input \
             for up to {}",
            outlook.clocks,
            layout.beats,
            layout.longest_search()
        )
    } else {
        format!("it takes {} clocks a frame where the line allows {}", layout.period(), layout.beats)
    };
    let cure = plan::at_line_rate(core).map_or("`chasegen plan` lists the cores that do".to_owned(), |choice| {
        let gain = if params.eta() > 0 { format!(", and gains {}", choice.outlook.gain_text()) } else { String::new() };
        format!("`{}` holds it{gain}", changed_flags(params, &choice.params))
    });
    Some((format!("this core cannot hold the line rate: {cause}"), format!("if the source cannot wait, {cure}")))
}
