//! The Verilog wrapper through which both cores are driven and watched, and the text that crosses it.
//!
//! A clock's stimulus and observation are each one number in hex. Every signal takes whole digits, and the first
//! signal the lowest.

use std::ops::Range;

use askama::Template;
use chasegen_model::{
    Element, Params,
    cycle::{Events, Outputs, SearchLayout, Walk},
    stream::{Bits, Inputs, Ports, Unit},
};

use super::process::Process;
use crate::{Error, cores};

struct Signal {
    name: String,
    /// The wire of the probe without which it reads as zero.
    strobe: Option<&'static str>,
    /// Its place in a line, which is empty for a port that the unit lacks.
    digits: Range<usize>,
}

#[derive(Template)]
#[template(path = "probe.v", escape = "none")]
pub(super) struct Probe {
    name: String,
    /// Each with the lowest bit of its stimulus.
    units: [(Unit, Ports, usize); 2],
    /// The search that is watched, and its path.
    search: Option<(SearchLayout, String)>,
    signals: Vec<Signal>,
    pub stimulus_digits: usize,
    pub observed_digits: usize,
    pub verilog: String,
}

/// Signals of each unit that come before the decoder's inner ones, in the order of [`port_values`].
const PORTS: [&str; 6] =
    ["s_axis_tready", "m_axis_tvalid", "m_axis_tlast", "m_axis_tdata", "m_axis_tuser", "m_axis_tid"];

const DATA_PORT: usize = 3;

/// The data may not fit, and is left at zero.
fn port_values(outputs: &Outputs) -> [u64; 6] {
    [outputs.ready.into(), outputs.valid.into(), outputs.last.into(), 0, outputs.user.into(), outputs.id.into()]
}

/// Verilator makes a port of more than 64 bits an array of words, so the harness needs only that case.
fn whole_words(digits: usize) -> usize {
    digits.next_multiple_of(8).max(24)
}

fn put(digits: &mut [u8], mut value: u64) {
    for digit in digits.iter_mut().rev() {
        *digit = b"0123456789abcdef"[value as usize & 15];
        value >>= 4;
    }
}

/// The signals inside the search that are compared with the model's events: a path, a strobe and a width each.
fn inner_signals(layout: &SearchLayout) -> Vec<(String, &'static str, usize)> {
    let (paths, depth_bits) = match layout.walk {
        Walk::Horner(_) | Walk::Scan(_) => {
            (["step", "depth", "rank", "discrepancies", "square", "pivot_is_kept"], layout.depth_bits)
        }
        Walk::First(walk) => (
            [
                "go",
                "tree.depth_q",
                "tree.rank_q",
                "engine.discrepancies_q",
                "engine.square_q",
                "engine.pivot_is_kept_q",
            ],
            walk.level_bits(),
        ),
    };
    let step = paths.into_iter().zip([1, depth_bits, layout.rank_bits, 2 * layout.m, layout.m, 1]);
    let mut signals: Vec<_> = step.map(|(path, bits)| (path.to_owned(), "stepping", bits)).collect();
    signals.push(("pass_start".to_owned(), "searching", 1));
    let (address_bits, elements) = match layout.walk {
        Walk::Horner(tree) => (tree.bank_address_bits(), 4),
        Walk::Scan(_) => (layout.depth_bits, 2 * layout.scan_lanes()),
        // Its banks have lanes that are never loaded. What is written to the others comes back as discrepancies.
        Walk::First(_) => return signals,
    };
    signals.push(("engine.bank_write".to_owned(), "searching", 1));
    signals.push(("engine.banks.write_address_i".to_owned(), "writing", address_bits));
    let element =
        |element: usize| (format!("engine.bank_word[{}+:{}]", element * layout.m, layout.m), "writing", layout.m);
    signals.extend((0..elements).map(element));
    signals
}

fn value_of(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, &digit| value << 4 | u64::from(char::from(digit).to_digit(16).unwrap_or(0)))
}

impl Probe {
    /// Only the model's own core is watched inside, since another's signals may have any names.
    pub fn new(params: &Params, looks_inside: bool) -> Self {
        let (kind, mut watched, mut stimulus_bits) = (cores::of(params), Vec::new(), 0);
        let units = Unit::BOTH.map(|unit| {
            let (ports, first_bit) = (kind.coding().ports(unit), stimulus_bits);
            let [user, id] = [ports.output.has_user, ports.output.has_id].map(usize::from);
            for (port, bits) in PORTS.into_iter().zip([1, 1, 1, 8 * ports.output.bytes(), 16 * user, 8 * id]) {
                watched.push((format!("{}.{port}", unit.name()), None, bits));
            }
            stimulus_bits += 4 + 8 * ports.input.bytes() + 8;
            (unit, ports, first_bit)
        });
        let search = kind.search().filter(|_| looks_inside).map(|search| {
            (search.clone(), format!("decoder.{}{}", kind.search_path(), if search.is_first() { ".walk" } else { "" }))
        });
        if let Some((search, root)) = &search {
            watched.extend(
                inner_signals(search)
                    .into_iter()
                    .map(|(path, strobe, bits)| (format!("{root}.{path}"), Some(strobe), bits)),
            );
        }

        let observed_digits = whole_words(watched.iter().map(|(.., bits)| bits.div_ceil(4)).sum::<usize>() + 1);
        let mut start = observed_digits;
        let place = |(name, strobe, bits): (_, _, usize)| {
            start -= bits.div_ceil(4);
            Signal { name, strobe, digits: start..start + bits.div_ceil(4) }
        };
        let (name, signals) = (params.name().to_owned(), watched.into_iter().map(place).collect());
        let stimulus_digits = whole_words(stimulus_bits / 4);
        let probe = Self { name, units, search, signals, stimulus_digits, observed_digits, verilog: String::new() };
        Self { verilog: probe.to_string(), ..probe }
    }

    pub fn reset(&self, process: &mut Process) -> Result<(), Error> {
        let mut command = Vec::new();
        self.command(false, &[Inputs::in_reset(); 2], &mut command);
        process.exchange(&command, |_| {})
    }

    fn walks_in_order_of_mask(&self) -> bool {
        matches!(self.search, Some((SearchLayout { walk: Walk::First(_), .. }, _)))
    }

    /// Appends the command for one clock, or with `hold` for as many as the decoder needs to take the beat.
    pub fn command(&self, hold: bool, inputs: &[Inputs; 2], text: &mut Vec<u8>) {
        text.extend(if hold { b"1 " } else { b"0 " });
        text.resize(text.len() + self.stimulus_digits, b'0');
        let mut end = text.len();
        for (inputs, (_, ports, _)) in inputs.iter().zip(&self.units) {
            let flags = [inputs.ready, inputs.beat.last, inputs.valid, inputs.reset];
            put(&mut text[end - 1..end], flags.iter().fold(0, |bits, &flag| bits << 1 | u64::from(flag)));
            end -= 1;
            for &byte in inputs.beat.data[..ports.input.bytes()].iter().chain([&inputs.beat.id]) {
                put(&mut text[end - 2..end], byte.into());
                end -= 2;
            }
        }
        text.push(b'\n');
    }

    /// Appends the line that the simulator prints for a clock on which it agrees with the model.
    pub fn observation(&self, outputs: &[Outputs; 2], events: &Events, text: &mut Vec<u8>) {
        let start = text.len();
        text.resize(start + self.observed_digits, b'0');
        let step = events.step.unwrap_or_default();
        let [kept, raised] = step.discrepancies.map(u64::from);
        let walk = [
            events.step.is_some().into(),
            // That walk's register has the child's depth.
            (step.depth + usize::from(events.step.is_some() && self.walks_in_order_of_mask())) as u64,
            step.rank as u64,
            raised << self.search.as_ref().map_or(0, |(search, _)| search.m) | kept,
            step.square.into(),
            step.pivot_is_kept.into(),
            events.trial_started.into(),
        ];
        let bank = events.bank_write.iter().flat_map(|write| {
            [1, write.address as u64].into_iter().chain(write.word.iter().map(|&element: &Element| element.into()))
        });
        for (signal, value) in self.signals.iter().zip(outputs.iter().flat_map(port_values).chain(walk).chain(bank)) {
            put(&mut text[start..][signal.digits.clone()], value);
        }
        for (unit, outputs) in outputs.iter().enumerate() {
            let digits = &mut text[start..][self.signals[PORTS.len() * unit + DATA_PORT].digits.clone()];
            digits.rchunks_mut(2).zip(outputs.data.bytes()).for_each(|(digits, byte)| put(digits, byte.into()));
        }
        text.push(b'\n');
    }

    /// Both units' ports in a simulator's line. An unknown value reads as zero.
    pub fn outputs(&self, line: &[u8]) -> [Outputs; 2] {
        [0, 1].map(|unit| {
            let [ready, valid, last, data, user, id] =
                std::array::from_fn(|port| &line[self.signals[PORTS.len() * unit + port].digits.clone()]);
            let [ready, valid, last] = [ready, valid, last].map(|digits| value_of(digits) == 1);
            let data = Bits::from_bytes(data.rchunks(2).map(|digits| value_of(digits) as u8));
            let mut outputs = Outputs::beat(data, value_of(user) as u16, last, value_of(id) as u8);
            (outputs.ready, outputs.valid) = (ready, valid);
            outputs
        })
    }

    /// The first signal in which two lines differ, and its value in each.
    pub fn difference(&self, lines: [&[u8]; 2]) -> Option<(String, [String; 2])> {
        let value =
            |signal: &Signal, line: &[u8]| format!("0x{}", String::from_utf8_lossy(&line[signal.digits.clone()]));
        let differs = |signal: &&Signal| lines[0][signal.digits.clone()] != lines[1][signal.digits.clone()];
        let signal = self.signals.iter().find(differs)?;
        Some((signal.name.clone(), lines.map(|line| value(signal, line))))
    }
}
