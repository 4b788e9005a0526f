//! Yosys alone, for AMD's 7 series. It counts cells, and knows nothing of their timing.

use super::{Area, Measured, yosys::Job};
use crate::Error;

fn cell_area(kind: &str) -> Area {
    let logic = match kind {
        "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => 4.0,
        "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => 2.0,
        "RAM32X1S" | "RAM64X1S" | "INV" => 1.0,
        _ => f64::from(kind.starts_with("LUT") || kind.starts_with("SRL")),
    };
    // In blocks of 18 Kb, as on ECP5.
    let block_rams = u64::from(kind == "RAMB18E1") + 2 * u64::from(kind == "RAMB36E1");
    Area { logic, flip_flops: kind.starts_with("FD").into(), block_rams }
}

pub(super) fn measure(job: &Job<'_>) -> Result<Measured, Error> {
    let tools = vec![job.version("yosys")?];
    let synth = format!("synth_xilinx -family xc7 -noiopad -noclkbuf -top {}", job.top);
    job.yosys("yosys", &format!("{synth}; write_json modules.json"))?;
    job.yosys("yosys", &format!("{synth} -flatten; write_json flat.json"))?;
    let (area, modules) = job.areas(&job.top, &cell_area)?;
    Ok(Measured {
        device: "AMD 7 series, not placed".to_owned(),
        tools,
        logic_unit: "LUTs",
        area,
        timed: None,
        modules,
    })
}
