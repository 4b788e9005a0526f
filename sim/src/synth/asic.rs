//! Yosys with a Liberty file, and OpenSTA. Memories become flip-flops, and wires have no delay.

use std::{collections::HashMap, fs, path::Path, thread};

use super::{Area, CriticalPath, Measured, Timed, unreadable, yosys::Job};
use crate::Error;

/// Where Debian's qflow-tech-osu018 puts its cells.
const OSU018: &str = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

/// Maps for delay, then buffers and sizes, as a net with a large fan-out would otherwise set the clock rate.
const ABC_SCRIPT: &str = "+strash;dch;map;topo;buffer,-p;upsize;dnsize";

const PERIOD_NS: f64 = 10.0;

/// The area of each cell. `cell (NAME)` starts one, and its `area :` and any `ff (` follow.
fn cell_areas(liberty: &str) -> HashMap<&str, Area> {
    let words: Vec<&str> = liberty.split(|c: char| c.is_whitespace() || "(){}:;\"".contains(c)).collect();
    let words: Vec<&str> = words.into_iter().filter(|word| !word.is_empty()).collect();
    let cell = |words: &[&str]| Area {
        logic: words.windows(2).find_map(|pair| pair[1].parse().ok().filter(|_| pair[0] == "area")).unwrap_or(0.0),
        flip_flops: words.contains(&"ff").into(),
        block_rams: 0,
    };
    words.split(|word| *word == "cell").skip(1).filter_map(|words| Some((*words.first()?, cell(words)))).collect()
}

pub(super) fn measure(job: &Job<'_>, liberty: Option<&Path>) -> Result<Measured, Error> {
    let path = liberty.unwrap_or(Path::new(OSU018));
    let bytes = fs::read(path).map_err(|error| match liberty {
        Some(_) => Error::Input(format!("{}: {error}", path.display())),
        None => Error::Tool(format!("{OSU018}: {error}\n  help: `apt install qflow-tech-osu018`, or give --liberty")),
    })?;
    let text = String::from_utf8_lossy(&bytes);
    let areas = cell_areas(&text);
    if !areas.values().any(|area| area.flip_flops > 0) {
        return Err(Error::Input(format!("{} is no Liberty file with flip-flops in it", path.display())));
    }
    fs::write(job.folder.join("cells.lib"), &bytes)?;
    // ABC buffers a flip-flop's output only if it knows how weak its driver is.
    let is_buffer = |name: &str| {
        name.to_lowercase().contains("buf") && name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
    };
    let buffers = areas.iter().filter(|(name, _)| is_buffer(name));
    let weakest = buffers.min_by(|a, b| a.1.logic.total_cmp(&b.1.logic).then(a.0.cmp(b.0)));
    let driver = weakest.map(|(name, _)| format!("set_driving_cell {name}\n"));
    fs::write(job.folder.join("driver.txt"), driver.unwrap_or_default() + "set_load 0.01\n")?;
    let tools = vec![job.version("yosys")?, job.version("sta")?];

    let top = &job.top;
    let mapping = format!(
        "dfflibmap -liberty cells.lib; abc -liberty cells.lib -constr driver.txt -script {ABC_SCRIPT}; opt_clean -purge"
    );
    let (by_module, timed) = thread::scope(|scope| {
        let by_module =
            scope.spawn(|| job.yosys("yosys", &format!("synth -top {top}; {mapping}; write_json modules.json")));
        let naming = "rename -wire -suffix _reg t:$_*DFF*_";
        let writing = "splitnets; write_json flat.json; write_verilog -noattr -noexpr flat.v";
        let flat = job.yosys("yosys", &format!("synth -flatten -top {top}; splitnets; {naming}; {mapping}; {writing}"));
        (by_module.join().expect("synthesis does not panic"), flat.and_then(|_| time(job)))
    });
    let (mhz, critical_path) = by_module.and(timed)?;

    let (area, modules) = job.areas(top, &|kind| areas.get(kind).cloned().unwrap_or_default())?;
    let device = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let timed = Some(Timed { mhz, mhz_by_seed: vec![mhz], critical_path });
    Ok(Measured { device, tools, logic_unit: "µm²", area, timed, modules })
}

fn time(job: &Job<'_>) -> Result<(f64, CriticalPath), Error> {
    let script = format!(
        "read_liberty cells.lib\nread_verilog flat.v\nlink_design {}\nset_cmd_units -time ns\n\
         create_clock -name aclk -period {PERIOD_NS} aclk\nreport_checks -path_delay max -digits 4\n",
        job.top
    );
    fs::write(job.folder.join("timing.tcl"), script)?;
    let report = job.run("sta", &["-no_init", "-no_splash", "-exit", "timing.tcl"])?;
    let word =
        |label: &str, index: usize| report.lines().find(|line| line.contains(label))?.split_whitespace().nth(index);
    let parse = || {
        let period = PERIOD_NS - word("slack (", 0)?.parse::<f64>().ok()?;
        let register = |label: &str| Some(word(label, 1)?.replace('\\', "").trim_end_matches("_reg").to_owned());
        // The first register's clock and output, and the last one's input, are listed too.
        let pins = report.lines().take_while(|line| !line.contains("data arrival"));
        let cells = pins.filter(|line| line.contains(" ^ ") || line.contains(" v ")).count().saturating_sub(3);
        let (from, to) = (register("Startpoint:")?, register("Endpoint:")?);
        Some((1000.0 / period, CriticalPath { from, to, cells, logic_ns: period, routing_ns: 0.0 }))
    };
    parse().ok_or_else(|| unreadable(&format!("sta:\n{report}")))
}
