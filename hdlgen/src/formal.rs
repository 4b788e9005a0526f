//! The proofs in formal/.

use chasegen_model::Search;
use chasegen_model::cycle::{FixedLayout, Line, ParallelLayout, SearchLayout, StallingLayout, TreeLayout, Walk};

use crate::{
    File,
    context::{Context, Number, hex},
    render::{render, verilog_file},
};

/// A solver follows whole frames through the real arithmetic only for a core as small as this.
const LARGEST_TRACED_N: usize = 16;
const DEEPEST_TRACED_TREE: usize = 3;
const LONGEST_TRACED_LATENCY: usize = 200;

/// A search's registers take a few clocks to follow from its start.
const INDUCTION_CLOCKS: usize = 6;

/// What a run of a solver establishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The assertions hold in the first clocks after a reset.
    BaseCase,
    /// If they have held for some clocks, they hold in the next.
    Induction,
    /// They hold for so many clocks.
    Bounded,
    /// The same, with all those clocks as one circuit, so that equal parts of the core and of the claim can be merged.
    Unrolled,
    /// Every cover can be reached.
    Covers,
}

/// One run of a solver.
#[derive(Clone, Debug)]
pub struct Check {
    /// What it establishes.
    pub method: Method,
    /// The file that it reads.
    pub problem: String,
    /// The program and its arguments.
    pub command: Vec<String>,
}

impl Check {
    /// z3 does the induction. It is far too slow over many clocks, which go to the ABC that comes with Yosys.
    pub fn new(proof: &str, method: Method, clocks: usize) -> Self {
        let z3 = |mode: &str| {
            let line = format!("yosys-smtbmc -s z3 --unroll --logic QF_BV --noprogress {mode}-t {clocks} {proof}.smt2");
            (format!("{proof}.smt2"), line.split(' ').map(str::to_owned).collect())
        };
        let abc = |problem: String, solver: String| {
            let script = format!("read_aiger {problem}; fold; strash; {solver}");
            (problem, vec!["yosys-abc".to_owned(), "-c".to_owned(), script])
        };
        let (problem, command) = match method {
            Method::BaseCase => z3(""),
            Method::Induction => z3("-i "),
            Method::Bounded => abc(format!("{proof}.aig"), format!("bmc3 -v -F {clocks}")),
            Method::Unrolled => {
                abc(format!("{proof}.aig"), format!("frames -i -F {clocks} ; orpos; ifraig; dc2; &get; &glucose"))
            }
            Method::Covers => abc(format!("{proof}_covers.aig"), format!("bmc3 -a -F {clocks}")),
        };
        Self { method, problem, command }
    }

    fn shell_command(&self) -> String {
        let quoted = |word: &String| if word.contains(' ') { format!("'{word}'") } else { word.clone() };
        self.command.iter().map(quoted).collect::<Vec<_>>().join(" ")
    }
}

/// A Yosys script, and the checks on the files that it writes.
#[derive(Clone, Debug)]
pub struct Proof {
    /// What it is about.
    pub name: &'static str,
    /// In order.
    pub checks: Vec<Check>,
}

impl Proof {
    fn new(name: &'static str, checks: impl IntoIterator<Item = (Method, usize)>) -> Self {
        Self { name, checks: checks.into_iter().map(|(method, clocks)| Check::new(name, method, clocks)).collect() }
    }

    /// The script's path in the folder.
    pub fn script(&self) -> String {
        format!("formal/{}.ys", self.name)
    }

    fn has(&self, method: Method) -> bool {
        self.checks.iter().any(|check| check.method == method)
    }
}

impl Context {
    /// Declares `alias` as a view of the signal at `path` inside the core.
    fn inner(&self, path: impl AsRef<str>, alias: impl AsRef<str>, bits: impl Number) -> String {
        let (path, alias, bus) = (path.as_ref(), alias.as_ref(), self.bus(bits));
        format!("  (* hierconn *) wire {bus} \\core.{path} ;\n  wire {bus} {alias} = \\core.{path} ;")
    }

    fn whole_mask(&self) -> String {
        hex(self.n, |position| self.params.code().mask()[position])
    }

    fn always(&self) -> bool {
        self.searches && self.params.search() == Search::Always
    }

    /// True if at least one frame makes this core walk its whole tree. A perfect code never fails, and a limit
    /// may end every search early.
    fn walks_whole_tree(&self) -> bool {
        !self.may_cut_short() && self.k > 1 && (self.always() || self.t > 1)
    }

    /// Whether a solver gets through all the frames of a short parallel decoder in under a minute.
    fn has_few_inputs(&self) -> bool {
        let most = if self.n <= 8 { 3 } else { 2 };
        !self.searches || (self.t == 1 && self.eta <= most && self.llr_bits <= most)
    }

    /// Clocks within which a frame with at most t errors, all equally reliable, has left.
    fn correction_clocks(&self) -> usize {
        let bounding = if self.always() && self.params.latency().is_none() { self.n + 2 * self.t + 14 } else { 0 };
        self.least_latency() as usize + 1 + bounding
    }
}

pub(crate) fn proofs(context: &Context) -> Vec<Proof> {
    let traced = context.n <= LARGEST_TRACED_N && context.least_latency() as usize <= LONGEST_TRACED_LATENCY;
    let by_induction = |name, cover_clocks: Option<usize>| {
        let steps = [(Method::BaseCase, INDUCTION_CLOCKS + 1), (Method::Induction, INDUCTION_CLOCKS)];
        Proof::new(name, steps.into_iter().chain(cover_clocks.map(|clocks| (Method::Covers, clocks))))
    };
    let mut proofs = vec![by_induction("encoder", (context.beats <= 64).then_some(context.beats + 8))];
    if context.several() {
        proofs.push(by_induction("decoder", traced.then_some(context.correction_clocks() + 2)));
        return proofs;
    }
    if let Line::Stalling(line) = context.line() {
        let shallow = context.reach < DEEPEST_TRACED_TREE + usize::from(context.params.quorum() == 0);
        let clocks = (context.least_latency() + context.longest_search()) as usize + 2 * line.buffer_words;
        proofs.push(by_induction("decoder", (traced && shallow).then_some(clocks)));
    }
    if let Line::Fixed(line) = context.line() {
        proofs.push(by_induction("latency", (line.latency <= LONGEST_TRACED_LATENCY).then_some(line.latency + 2)));
    }
    if let Line::Parallel(shape) = context.line() {
        proofs.push(by_induction("decoder", traced.then_some(2 * shape.latency)));
        if traced && context.has_few_inputs() {
            let clocks = context.beats + shape.latency + 2;
            proofs.push(Proof::new("contract", [(Method::Unrolled, clocks), (Method::Covers, clocks)]));
            return proofs;
        }
    }
    if traced {
        let clocks = context.correction_clocks() + 1;
        proofs.push(Proof::new("correction", [(Method::Bounded, clocks), (Method::Covers, clocks)]));
    }
    proofs
}

pub(crate) fn files(context: &Context) -> Vec<File> {
    let mut files = context.code_bits().map_or_else(|| of_one_code(context), |bits| of_several_codes(context, &bits));
    let script = |proof: &Proof| render!(context, "formal/proof.ys", proof: Proof) + "\n";
    files.extend(proofs(context).iter().map(|proof| File { path: proof.script(), text: script(proof) }));
    files
}

fn module(context: &Context, name: &str, text: String) -> File {
    verilog_file(format!("formal/{}_{name}.v", context.name), &text)
}

fn of_several_codes(context: &Context, code_bits: &usize) -> Vec<File> {
    vec![
        module(context, "stream_rules", render!(context, "formal/codes/stream_rules.v")),
        module(context, "encoder_proof", render!(context, "formal/codes/encoder_proof.v", code_bits: usize)),
        module(context, "decoder_proof", render!(context, "formal/codes/decoder_proof.v", code_bits: usize)),
    ]
}

fn of_one_code(context: &Context) -> Vec<File> {
    let module = |name: &str, text: String| module(context, name, text);
    let mut files = vec![
        module("stream_rules", render!(context, "formal/stream_rules.v")),
        module("encoder_proof", render!(context, "formal/encoder_proof.v")),
    ];
    if let Line::Stalling(line) = &context.line() {
        let tree = &context.search().and_then(|search| match search.walk {
            Walk::Horner(walk) | Walk::Scan(walk) => Some((search, walk)),
            Walk::First(_) => None,
        });
        let text =
            render!(context, "formal/decoder_proof.v", line: StallingLayout, tree: Option<(SearchLayout, TreeLayout)>);
        files.push(module("decoder_proof", text));
    }
    if let Line::Fixed(line) = &context.line() {
        files.push(module("latency_proof", render!(context, "formal/latency_proof.v", line: FixedLayout)));
    }
    if let Line::Parallel(shape) = &context.line() {
        files.push(module("decoder_proof", render!(context, "formal/parallel/decoder_proof.v", shape: ParallelLayout)));
        if proofs(context).iter().any(|proof| proof.name == "contract") {
            let text = render!(context, "formal/parallel/contract_proof.v", shape: ParallelLayout);
            files.push(module("contract_proof", text));
        }
    }
    if proofs(context).iter().any(|proof| proof.name == "correction") {
        files.push(module("correction_proof", render!(context, "formal/correction_proof.v")));
    }
    files
}
