//! The proofs in formal/.

use chasegen_model::Search;

use crate::{
    context::{Context, hex},
    file::{File, verilog_file},
    render::render,
};

/// A solver follows whole frames through the real arithmetic only for a core as small as this.
const LARGEST_TRACED_N: usize = 16;
pub(crate) const LONGEST_TRACED_LATENCY: usize = 200;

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
    /// The Verilog of its claims.
    module: String,
    /// Whether its induction holds whatever the arithmetic gives, and all of it whatever the memories give too.
    ignores_arithmetic: bool,
    pub(crate) ignores_memories: bool,
}

impl Proof {
    fn new(name: &'static str, module: String, checks: impl IntoIterator<Item = (Method, usize)>) -> Self {
        let checks = checks.into_iter().map(|(method, clocks)| Check::new(name, method, clocks)).collect();
        Self { name, checks, module, ignores_arithmetic: false, ignores_memories: false }
    }

    /// With covers, if a solver can reach them in so many clocks.
    pub(crate) fn by_induction(name: &'static str, module: String, cover_clocks: Option<usize>) -> Self {
        let steps = [(Method::BaseCase, INDUCTION_CLOCKS + 1), (Method::Induction, INDUCTION_CLOCKS)];
        Self::new(name, module, steps.into_iter().chain(cover_clocks.map(|clocks| (Method::Covers, clocks))))
    }

    pub(crate) fn bounded(name: &'static str, module: String, method: Method, clocks: usize) -> Self {
        Self::new(name, module, [(method, clocks), (Method::Covers, clocks)])
    }

    pub(crate) fn of_encoder(context: &Context) -> Self {
        let module = render!(context, "formal/encoder_proof.v");
        Self::by_induction("encoder", module, (context.beats <= 64).then_some(context.beats + 8))
    }

    pub(crate) fn of_decoder(module: String, cover_clocks: Option<usize>) -> Self {
        Self { ignores_arithmetic: true, ..Self::by_induction("decoder", module, cover_clocks) }
    }

    /// That any frame with at most t errors is corrected, if the core is small enough.
    pub(crate) fn of_correction(context: &Context) -> Option<Self> {
        let module = context.is_traced().then(|| render!(context, "formal/correction_proof.v"))?;
        Some(Self::bounded("correction", module, Method::Bounded, context.correction_clocks() + 1))
    }

    /// A core for several codes has only the rules of its streams proved.
    pub(crate) fn of_several_codes(context: &Context) -> Vec<Self> {
        let module = render!(context, "formal/stream_proof.v");
        let cover_clocks = context.is_traced().then_some(context.correction_clocks() + 2);
        vec![
            Self::of_encoder(context),
            Self { ignores_memories: cover_clocks.is_none(), ..Self::of_decoder(module, cover_clocks) },
        ]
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
    pub(crate) fn whole_mask(&self) -> String {
        hex(self.n, |position| self.params.code().mask()[position])
    }

    pub(crate) fn always(&self) -> bool {
        self.searches && self.params.search() == Search::Always
    }

    /// True if at least one frame makes this core walk its whole tree. A perfect code never fails, and a limit
    /// may end every search early.
    pub(crate) fn walks_whole_tree(&self) -> bool {
        !self.may_cut_short() && self.k > 1 && (self.always() || self.t > 1)
    }

    pub(crate) fn is_traced(&self) -> bool {
        self.n <= LARGEST_TRACED_N && self.timing.least_latency as usize <= LONGEST_TRACED_LATENCY
    }

    /// Clocks within which a frame with at most t errors, all equally reliable, has left.
    fn correction_clocks(&self) -> usize {
        let bounding = if self.always() && self.timing.deadline.is_none() { self.n + 2 * self.t + 14 } else { 0 };
        self.timing.least_latency as usize + 1 + bounding
    }
}

/// The files of formal/.
pub(crate) fn files(context: &Context, proofs: &[Proof]) -> Vec<File> {
    let module = |name: &str, text: &str| verilog_file(format!("formal/{}_{name}.v", context.name), text);
    let mut files = vec![module("stream_rules", &render!(context, "formal/stream_rules.v"))];
    files.extend(proofs.iter().map(|proof| module(&format!("{}_proof", proof.name), &proof.module)));
    let script = |proof: &Proof| render!(context, "formal/proof.ys", proof: Proof) + "\n";
    files.extend(proofs.iter().map(|proof| File { path: proof.script(), text: script(proof) }));
    files
}
