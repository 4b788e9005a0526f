//! The Verilog wrapper through which both cores are driven and watched, and the text that crosses it.
//!
//! A clock's stimulus and observation are each one number in hex. Every signal takes whole digits, and the first
//! signal the lowest.

use std::{fmt::Write, ops::Range};

use chasegen_model::{
    Element, Params,
    cycle::{Bits, Events, Inputs, Layout, Line, Outputs, SearchLayout, Walk},
};

struct Signal {
    name: String,
    /// Its place in a line.
    digits: Range<usize>,
}

pub(super) struct Probe {
    layout: Layout,
    signals: Vec<Signal>,
    pub stimulus_digits: usize,
    pub observed_digits: usize,
    pub verilog: String,
}

const UNITS: [&str; 2] = ["decoder", "encoder"];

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

/// The signals inside the search that are compared with the model's events: a name, an expression and a width each.
fn inner_signals(layout: &SearchLayout) -> Vec<(String, String, usize)> {
    let search = match layout.line() {
        Line::Fixed(_) => "decoder.search_unit.search",
        _ => "decoder.search",
    };
    let mut signals = Vec::new();
    // In a strobe, `@` stands for the search.
    let mut watch = |strobe: &str, path: &str, bits: usize| {
        let (name, strobe) = (format!("{search}.{path}"), strobe.replace('@', search));
        signals.push((name.clone(), format!("{search}.run_i && {strobe} ? {name} : 0"), bits));
    };
    let (strobe, paths) = match layout.walk {
        Walk::Horner(_) | Walk::Scan(_) => {
            ("@.step", ["step", "depth", "rank", "discrepancies", "square", "pivot_is_kept"])
        }
        Walk::First(_) => (
            "@.walk_q && @.go && @.at[1] && @.tree.walking_q && !@.tree.edge_is_root",
            [
                "go",
                "tree.depth_q - 1'b1",
                "tree.rank_q",
                "engine.discrepancies_q",
                "engine.square_q",
                "engine.pivot_is_kept_q",
            ],
        ),
    };
    for (path, bits) in paths.into_iter().zip([1, layout.depth_bits, layout.rank_bits, 2 * layout.m, layout.m, 1]) {
        watch(strobe, path, bits);
    }
    watch("1", "pass_start", 1);
    let (address_bits, elements) = match layout.walk {
        Walk::Horner(tree) => (tree.bank_address_bits(), 4),
        Walk::Scan(_) => (layout.depth_bits, 2 * layout.scan_lanes()),
        // Its banks have lanes that are never loaded. What is written to the others comes back as discrepancies.
        Walk::First(_) => return signals,
    };
    watch("1", "engine.bank_write", 1);
    watch("@.engine.bank_write", "engine.banks.write_address_i", address_bits);
    for element in 0..elements {
        watch("@.engine.bank_write", &format!("engine.bank_word[{}+:{}]", element * layout.m, layout.m), layout.m);
    }
    signals
}

fn value_of(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, &digit| value << 4 | u64::from(char::from(digit).to_digit(16).unwrap_or(0)))
}

impl Probe {
    pub fn new(params: &Params) -> Self {
        let layout = Layout::new(params);
        let input_bits = [layout.input_bits, layout.packed_bits];
        let mut body = String::new();
        // Each is a name, a Verilog expression and a width.
        let mut watched: Vec<(String, String, usize)> = Vec::new();
        let mut at = 0;
        for (unit, bits) in UNITS.into_iter().zip(input_bits) {
            let id =
                if layout.several() { format!(", .s_axis_tid(stimulus[{at}+4+{bits}+:8])") } else { String::new() };
            let _ = writeln!(
                body,
                "  {}_{unit} {unit} (.aclk(clk), .aresetn(!stimulus[{at}]), .s_axis_tvalid(stimulus[{at}+1]),\n    \
                 .s_axis_tlast(stimulus[{at}+2]), .m_axis_tready(stimulus[{at}+3]), .s_axis_tdata(stimulus[{at}+4+:{bits}]){id});",
                params.name()
            );
            at += 4 + bits + 8;
            for (port, bits) in PORTS.into_iter().zip([1, 1, 1, layout.packed_bits, 16, 8]) {
                let name = format!("{unit}.{port}");
                let exists = name != "encoder.m_axis_tuser" && (port != "m_axis_tid" || layout.several());
                watched.push((name.clone(), if exists { name } else { "0".to_owned() }, bits));
            }
        }
        watched.extend(layout.search().iter().flat_map(inner_signals));

        let stimulus_digits = whole_words(at / 4);
        let used_digits: usize = watched.iter().map(|(.., bits)| bits.div_ceil(4)).sum();
        let observed_digits = whole_words(used_digits + 1);
        let mut signals = Vec::new();
        let mut at = 0;
        for (name, expression, bits) in watched {
            let digits = bits.div_ceil(4);
            let _ = writeln!(body, "  assign observed[{}+:{}] = {expression};", 4 * at, 4 * digits);
            signals.push(Signal { name, digits: observed_digits - at - digits..observed_digits - at });
            at += digits;
        }
        let (inputs, outputs) = (4 * stimulus_digits - 1, 4 * observed_digits - 1);
        let verilog = format!(
            "`timescale 1ns / 1ps\nmodule probe (input wire clk, input wire [{inputs}:0] stimulus, output wire [{outputs}:0] observed);\n\
             {body}  assign observed[{outputs}:{}] = 0;\nendmodule\n",
            4 * at
        );
        Self { layout, signals, stimulus_digits, observed_digits, verilog }
    }

    /// Appends the command for one clock, or with `hold` for as many as the decoder needs to take the beat.
    pub fn command(&self, hold: bool, inputs: &[Inputs; 2], text: &mut Vec<u8>) {
        text.extend(if hold { b"1 " } else { b"0 " });
        text.resize(text.len() + self.stimulus_digits, b'0');
        let mut end = text.len();
        for (inputs, bits) in inputs.iter().zip([self.layout.input_bits, self.layout.packed_bits]) {
            let flags = [inputs.ready, inputs.beat.last, inputs.valid, inputs.reset];
            put(&mut text[end - 1..end], flags.iter().fold(0, |bits, &flag| bits << 1 | u64::from(flag)));
            end -= 1;
            for &byte in inputs.beat.data[..bits / 8].iter().chain([&inputs.beat.id]) {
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
            step.depth as u64,
            step.rank as u64,
            raised << self.layout.m | kept,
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
