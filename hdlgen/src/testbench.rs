//! The self-checking testbench in tb/, with the reference's answers as its vectors.

use chasegen_model::{
    Params, Settings, Status,
    bench::Oracle,
    cores,
    cycle::{Layout, Settling, Stream},
    reference,
    stream::{Beat, Frame, Ports, Unit, User, memh},
};

use crate::{
    context::{Context, hex},
    cores::Kind,
    file::{File, verilog_file},
    render::render,
};

/// The reference's multiplications, and a simulator's clocks, that the frames may take: a moment and a minute.
const MULTIPLICATIONS: u64 = 60_000_000;
const CLOCKS: u64 = 40_000;

pub(crate) struct Bench {
    pub frames: usize,
    /// Whether any frame can need a search.
    pub searches: bool,
    pub units: [Vectors; 2],
    pub example: Example,
}

/// One core's beats.
pub(crate) struct Vectors {
    pub name: &'static str,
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

/// The frames, and parameters that give the core's answers for them. Where a search would take too long, the frames
/// need none, and hard decoding gives those answers.
fn frames(layout: &Context, kind: &dyn Kind) -> (Vec<Frame>, Params) {
    let (vertices, root_search) = (layout.params.tree_vertices(), (layout.n * layout.terms()) as u64);
    let trials =
        if layout.params.quorum() == 0 { vertices } else { 8 + (vertices >> layout.m) + vertices.min(256) / 16 };
    let multiplications = 40 * vertices * (layout.reach + 1) as u64 + (trials + 4) * root_search;
    let (clocks, most) = kind.bench_size(layout, trials);
    let searches = multiplications <= 2 * MULTIPLICATIONS && clocks <= 4 * CLOCKS;
    let mut hard = Settings::default();
    hard.eta = (!searches).then_some(0);
    let params = hard.over(layout.params.settings()).resolve().expect("hard decoding is always valid");
    let count = (MULTIPLICATIONS / multiplications).min(CLOCKS / clocks).clamp(2, most) as usize;
    let count = count.max(layout.each_code().len());
    let is_settled = |frame: &Frame| {
        let decision = reference::decode(&code_of(&params, frame), &frame.llrs);
        let cost: usize = decision.flips.iter().map(|&flip| usize::from(params.reliability(frame.llrs[flip]))).sum();
        let is_cheap = layout.accept().is_none_or(|most| cost <= most);
        let is_final = (Settling::new(layout) != Settling::Clean && is_cheap) || decision.erased;
        decision.status == Status::Clean || (decision.status == Status::Hard && is_final)
    };
    // With a slot for each search, pauses can only leave the searches more time.
    let slots = kind.search().filter(|_| layout.timing.deadline.is_some()).map(|search| search.results);
    let (mut kept, mut searched) = (Vec::new(), 0);
    for frame in cores::of(&params).coding().directed_frames(1) {
        let is_searched = !is_settled(&frame);
        kept.push(frame);
        if is_searched && !(searches && slots.is_none_or(|slots| searched < slots && are_in_time(layout, &kept))) {
            kept.pop();
            continue;
        }
        searched += usize::from(is_searched);
        if kept.len() == count {
            break;
        }
    }
    (kept, params)
}

fn code_of(params: &Params, frame: &Frame) -> Params {
    params.for_code(frame.id.into()).expect("a frame has one of the codes")
}

/// Whether the core finishes every search of these frames when they come back to back.
fn are_in_time(layout: &Layout, frames: &[Frame]) -> bool {
    let mut model = Stream::new(&layout.params);
    let mut decoded: Vec<_> = frames.iter().flat_map(|frame| model.push_for(frame.id, &frame.llrs)).collect();
    decoded.extend(model.drain());
    decoded.iter().all(|frame| !frame.cut_short)
}

fn vectors(context: &Context, answering: &Params, unit: Unit, frames: &[Frame]) -> Vectors {
    let (name, mut oracle) = (unit.name(), Oracle::new(answering, unit));
    let Ports { input, output } = &oracle.ports.clone();
    let beats: Vec<Beat> = frames.iter().flat_map(|frame| input.start_of(frame)).collect();
    let outputs = beats.iter().filter_map(|beat| oracle.accept(beat)).flat_map(|frame| frame.beats);
    let file = |kind: &str, text: String| File { path: format!("tb/{}_{name}_{kind}.hex", context.name), text };
    let expected = file("expected", outputs.map(|beat| memh::expected_line(output, &beat) + "\n").collect());
    let stimulus = file("stimulus", beats.iter().map(|beat| memh::stimulus_line(input, beat) + "\n").collect());
    let [in_bits, out_bits] = [input, output].map(|port| memh::fields(port).iter().map(|(_, bytes)| 8 * bytes).sum());
    Vectors { name, data_bits: 8 * input.bytes(), in_bits, out_bits, stimulus, expected }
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
    let shown = std::collections::BTreeSet::from([0, first_flip, layout.output_beats - 1, layout.beats - 1]);
    let errors = match &decision.flips[..] {
        [] => "no position".to_owned(),
        [position] => format!("position {position}"),
        positions => format!("positions {}", positions.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")),
    };
    Example { id: layout.id, errors, user: format!("16'h{user:04x}"), rows: shown.into_iter().map(row).collect() }
}

impl Bench {
    pub fn new(context: &Context, kind: &dyn Kind) -> Self {
        let ((frames, answering), ports) = (frames(context, kind), kind.coding().ports(Unit::Decoder));
        Self {
            frames: frames.len(),
            searches: answering.eta() > 0,
            units: Unit::BOTH.map(|unit| vectors(context, &answering, unit, &frames)),
            example: example(context.of(frames[0].id), &ports, &code_of(&answering, &frames[0]), &frames[0].llrs),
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
