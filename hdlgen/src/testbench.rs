//! The self-checking testbench in tb/, with the reference's answers as its vectors.

use std::collections::BTreeSet;

use chasegen_model::{
    Params,
    bench::Oracle,
    cycle::{Core, Decoder, Inputs, Layout, Outputs},
    reference,
    stream::{Beat, Frame, Ports, Unit, User, memh},
};

use crate::{
    bench_frames::Frames,
    context::{Context, hex},
    cores::Kind,
    file::{File, verilog_file},
    render::render,
};

/// The encoder does the same with any frame, so it gets only so many, and one of each further code.
const ENCODER_FRAMES: usize = 16;

pub(crate) struct Bench {
    /// Whether any frame can need a search.
    pub searches: bool,
    /// The decoder's, the encoder's, and those of any burst.
    pub units: Vec<Vectors>,
    pub example: Example,
}

/// One core's beats.
pub(crate) struct Vectors {
    pub name: &'static str,
    pub unit: Unit,
    pub frames: usize,
    /// Of a burst: the clocks from its first beat in to its last beat out.
    pub clocks: Option<usize>,
    /// Of `s_axis_tdata`.
    pub data_bits: usize,
    /// Bits of a beat, apart from `tlast`.
    pub in_bits: usize,
    pub out_bits: usize,
    pub stimulus: File,
    pub expected: File,
}

/// The first frame, for the datasheet.
pub(crate) struct Example {
    pub id: u8,
    pub errors: String,
    pub user: String,
    pub rows: Vec<[String; 6]>,
}

/// The model's beats for a stream without a pause, and the clocks until the last.
fn modelled(params: &Params, beats: &[Beat], frames: usize) -> (Vec<Outputs>, usize) {
    let (mut decoder, mut waiting, mut outputs, mut clocks) =
        (Decoder::new(params), beats.iter().peekable(), Vec::new(), 0);
    let mut left = 0;
    while left < frames {
        let shown = decoder.outputs();
        decoder.clock(&Inputs::new(waiting.peek().copied().copied(), true));
        waiting.next_if(|_| shown.ready);
        outputs.extend(shown.valid.then_some(shown));
        (left, clocks) = (left + usize::from(shown.valid && shown.last), clocks + 1);
    }
    (outputs, clocks)
}

/// In a burst only the model knows which searches are cut short, and the reference must allow what it says of them.
fn vectors(context: &Context, answering: &Params, unit: Unit, frames: &[Frame], is_burst: bool) -> Vectors {
    let (name, mut oracle) = (if is_burst { "burst" } else { unit.name() }, Oracle::new(answering, unit));
    let Ports { input, output } = &oracle.ports.clone();
    let beats: Vec<Beat> = frames.iter().flat_map(|frame| input.start_of(frame)).collect();
    let (seen, clocks) = is_burst.then(|| modelled(&context.params, &beats, frames.len())).unzip();
    let (mut seen, mut outputs) = (seen.into_iter().flatten(), Vec::new());
    for beat in &beats {
        let Some(mut frame) = oracle.accept(beat) else { continue };
        (0..frame.beats.len()).zip(&mut seen).for_each(|(index, seen)| oracle.excuse(&mut frame, index, &seen));
        outputs.extend(frame.beats);
    }
    let file = |kind: &str, text: String| File { path: format!("tb/{}_{name}_{kind}.hex", context.name), text };
    let expected = file("expected", outputs.iter().map(|beat| memh::expected_line(output, beat) + "\n").collect());
    let stimulus = file("stimulus", beats.iter().map(|beat| memh::stimulus_line(input, beat) + "\n").collect());
    let [in_bits, out_bits] = [input, output].map(|port| memh::fields(port).iter().map(|(_, bytes)| 8 * bytes).sum());
    Vectors {
        name,
        unit,
        frames: frames.len(),
        clocks,
        data_bits: 8 * input.bytes(),
        in_bits,
        out_bits,
        stimulus,
        expected,
    }
}

fn example(layout: &Layout, Ports { input, output }: &Ports, answering: &Params, llrs: &[i8]) -> Example {
    let decision = reference::decode(answering, llrs);
    let user = u16::from(User::from(&decision));
    let (inputs, outputs) =
        (input.beats_in(0, llrs), output.start_of(&Frame::of_bits(layout.id, &decision.codeword(llrs))));
    let data = |beat: &Beat, bits: usize| format!("`{}`", hex(bits, |bit| beat.data[bit / 8] >> (bit % 8) & 1 == 1));
    let digits = |bits: &mut dyn Iterator<Item = bool>| bits.map(|bit| if bit { '1' } else { '0' }).collect::<String>();
    let row = |beat: usize| {
        let lanes = llrs.chunks(layout.width).nth(beat).unwrap_or_default();
        let values = match layout.llr_bits {
            1 => digits(&mut lanes.iter().map(|&llr| llr < 0)),
            _ => lanes.iter().map(i8::to_string).collect::<Vec<_>>().join(" "),
        };
        let first = beat * layout.width;
        let out = outputs
            .get(beat)
            .map(|out| [digits(&mut output.values_in(out).map(|value| value < 0)), data(out, layout.packed_bits)]);
        let [bits, port] = out.unwrap_or_default();
        let positions = format!("{first} to {}", first + lanes.len() - 1);
        [beat.to_string(), positions, values, data(&inputs[beat], layout.input_bits), bits, port]
    };
    let first_flip = decision.flips.first().map_or(0, |position| position / layout.width);
    let shown = BTreeSet::from([0, first_flip, layout.output_beats - 1, layout.beats - 1]);
    let errors = match &decision.flips[..] {
        [] => "no position".to_owned(),
        [position] => format!("position {position}"),
        positions => format!("positions {}", positions.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")),
    };
    Example { id: layout.id, errors, user: format!("16'h{user:04x}"), rows: shown.into_iter().map(row).collect() }
}

impl Bench {
    pub fn new(context: &Context, kind: &dyn Kind) -> Self {
        let Frames { paused, burst, answering } = Frames::new(context, kind);
        let mut codes = BTreeSet::new();
        let wanted =
            paused.iter().enumerate().filter(|(index, frame)| codes.insert(frame.id) || *index < ENCODER_FRAMES);
        let for_encoder: Vec<Frame> = wanted.map(|(_, frame)| frame.clone()).collect();
        let units =
            [(Unit::Decoder, &paused[..], false), (Unit::Encoder, &for_encoder, false), (Unit::Decoder, &burst, true)];
        let units = units.into_iter().filter(|(_, frames, _)| !frames.is_empty());
        let (first, ports) = (&paused[0], kind.coding().ports(Unit::Decoder));
        let code = answering.for_code(first.id.into()).expect("a frame has one of the codes");
        Self {
            searches: answering.eta() > 0,
            units: units.map(|(unit, frames, is_burst)| vectors(context, &answering, unit, frames, is_burst)).collect(),
            example: example(context.of(first.id), &ports, &code, &first.llrs),
        }
    }

    pub fn files(&self, context: &Context) -> Vec<File> {
        let (bench, name) = (self, &context.name);
        let mut files = vec![
            verilog_file(format!("tb/{name}_tb.v"), &render!(context, "tb/tb.v", bench: Bench)),
            verilog_file(format!("tb/{name}_tb_stream.v"), &render!(context, "tb/tb_stream.v")),
            File {
                path: format!("tb/{name}_cocotb.py"),
                text: render!(context, "tb/cocotb.py.txt", bench: Bench) + "\n",
            },
        ];
        files.extend(self.units.iter().flat_map(|unit| [unit.stimulus.clone(), unit.expected.clone()]));
        files
    }
}
