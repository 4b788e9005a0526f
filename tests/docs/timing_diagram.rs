//! Draws signals as SVG. A long run is wrapped, like music, so that it stays legible on a page.

use std::ops::Range;

const CLOCKS_A_ROW: usize = 64;

// In pixels
const CLOCK: usize = 12;
const NAMES: usize = 112;
const HEIGHT: usize = 13;
const PITCH: usize = 19;
const RULER: usize = 26;

/// A signal's value on each clock.
pub enum Wave {
    Bit(Vec<bool>),
    /// `None` where the value means nothing.
    Bus(Vec<Option<String>>),
}

pub struct Signal {
    pub name: &'static str,
    pub colour: &'static str,
    pub wave: Wave,
}

/// Each run of equal values, with its left and right ends.
fn runs<T: PartialEq>(values: &[T]) -> impl Iterator<Item = (&T, usize, usize)> {
    values.chunk_by(T::eq).scan(NAMES, |x, run| {
        let left = std::mem::replace(x, *x + run.len() * CLOCK);
        Some((&run[0], left, *x))
    })
}

fn text(x: usize, y: usize, anchor: &str, text: &str) -> String {
    format!("<text x='{x}' y='{y}' text-anchor='{anchor}'>{text}</text>\n")
}

fn trace(Signal { name, colour, wave }: &Signal, clocks: Range<usize>, top: usize) -> String {
    let (middle, bottom) = (top + HEIGHT / 2, top + HEIGHT);
    let (mut path, mut labels) = (String::new(), text(NAMES - 8, bottom - 2, "end", name));
    // A flat line alone would not show whether it is high or low.
    let mut shade = String::new();
    match wave {
        Wave::Bit(bits) => {
            for (&high, left, right) in runs(&bits[clocks]) {
                let y = if high { top } else { bottom };
                path += &if left == NAMES { format!("M{left} {y}H{right}") } else { format!("V{y}H{right}") };
                if high {
                    shade += &format!("M{left} {top}H{right}V{bottom}H{left}Z");
                }
            }
        }
        Wave::Bus(values) => {
            for (value, left, right) in runs(&values[clocks]) {
                path += &format!("M{left} {middle}");
                let Some(value) = value else {
                    path += &format!("H{right}");
                    continue;
                };
                let (from, to) = (left + 2, right - 2);
                path += &format!("L{from} {top}H{to}L{right} {middle}L{to} {bottom}H{from}Z");
                // A value that is cut by the end of a row may have no room.
                if 7 * value.len() < right - left {
                    labels += &text((left + right) / 2, bottom - 3, "middle", value);
                }
            }
        }
    }
    format!(
        "<path d='{shade}' fill='{colour}' fill-opacity='0.18'/>\n\
         <path d='{path}' fill='none' stroke='{colour}' stroke-width='1.4'/>\n{labels}"
    )
}

/// Numbers every fourth clock, and draws a line at each rising edge.
fn grid(clocks: Range<usize>, top: usize, bottom: usize) -> String {
    let x = |clock: usize| NAMES + (clock - clocks.start) * CLOCK;
    let lines: String = (clocks.start..=clocks.end).map(|clock| format!("M{} {top}V{bottom}", x(clock))).collect();
    let number = |clock: usize| text(x(clock) + CLOCK / 2, top - 4, "middle", &clock.to_string());
    let numbers: String = clocks.clone().step_by(4).map(number).collect();
    format!("<path d='{lines}' stroke='#e4e4e4'/>\n{}{numbers}", text(NAMES - 8, top - 4, "end", "clock"))
}

pub fn draw(signals: &[Signal], clocks: usize) -> String {
    let row_height = RULER + signals.len() * PITCH + 8;
    let (width, height) = (NAMES + clocks.min(CLOCKS_A_ROW) * CLOCK + 8, clocks.div_ceil(CLOCKS_A_ROW) * row_height);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
         font-family='monospace' font-size='11'>\n<rect width='100%' height='100%' fill='white'/>\n"
    );
    for (row, first) in (0..clocks).step_by(CLOCKS_A_ROW).enumerate() {
        let (shown, top) = (first..clocks.min(first + CLOCKS_A_ROW), row * row_height + RULER);
        svg += &grid(shown.clone(), top - 4, top + signals.len() * PITCH);
        for (index, signal) in signals.iter().enumerate() {
            svg += &trace(signal, shown.clone(), top + index * PITCH);
        }
    }
    svg + "</svg>\n"
}
