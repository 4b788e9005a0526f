use super::{evaluator::Point, tree::Tree};
use crate::{
    Element,
    cycle::{BankWrite, Eliminator, Horner, Pair, SearchLayout, Step, TreeLayout},
};

/// The coefficients of one power of X: kept's g0 and g1, then raised's.
type BankWord = [Element; 4];

const ROOT_BASIS: BankWord = [1, 0, 0, 1];

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Fetch,
    Evaluate,
    Settle,
    Weigh,
    Step,
    Update,
    Drain,
}

#[derive(Clone, Default)]
pub(super) struct HornerEngine {
    points: Vec<Point>,
    banks: Vec<BankWord>,
    tops: Vec<usize>,
    state: State,
    top: usize,
    top_address: usize,
    index: usize,
    read_address: usize,
    point: Point,
    word: BankWord,
    first: bool,
    horner: Horner<4>,
    eliminator: Eliminator,
    updating: bool,
    flushing: bool,
    write_address: usize,
    kept: Pair,
    scaled_pivot: Pair,
}

fn bank_start(depth: usize) -> usize {
    depth * (depth + 1) / 2
}

impl HornerEngine {
    pub fn new(layout: &SearchLayout, tree: TreeLayout) -> Self {
        Self {
            points: vec![Point::default(); layout.eta],
            banks: vec![[0; 4]; tree.bank_words()],
            tops: vec![0; tree.depths],
            ..Self::default()
        }
    }

    pub fn triggered(&self, layout: &SearchLayout) -> bool {
        layout.quorum == 0 || self.eliminator.discrepancies[0] == 0
    }

    /// A clock before the walk, with a weak position on the inputs.
    pub fn load(&mut self, rank: usize, point: Point) -> Option<BankWrite> {
        self.points[rank] = point;
        self.banks[0] = ROOT_BASIS;
        Some(BankWrite { address: 0, word: ROOT_BASIS.to_vec() })
    }

    pub fn clock(&mut self, layout: &SearchLayout, tree: &Tree) -> (Option<Step>, Option<BankWrite>) {
        let field = &layout.field;
        let reading = matches!(self.state, State::Evaluate | State::Update);
        let word = if reading { self.banks[self.read_address] } else { [0; 4] };
        let top = self.tops[tree.depth];
        let write = self.update(layout, tree.depth);

        let mut step = None;
        let last_word = self.index == 0;
        let state = match self.state {
            State::Fetch if tree.walking => State::Evaluate,
            State::Evaluate if last_word => State::Settle,
            State::Settle => State::Weigh,
            State::Weigh => {
                let weigh =
                    |g: &[Element]| field.mul(g[0], self.point.values[0]) ^ field.mul(g[1], self.point.values[1]);
                self.eliminator.discrepancies = [weigh(&self.horner.values[..2]), weigh(&self.horner.values[2..])];
                State::Step
            }
            State::Step if tree.ready => {
                self.eliminator = Eliminator::new(self.eliminator.discrepancies, tree.kept_is_lower());
                step = Some(tree.step(self.eliminator, self.point.square));
                if tree.descends() { State::Update } else { State::Fetch }
            }
            State::Update if last_word => State::Drain,
            State::Drain => State::Fetch,
            waiting => waiting,
        };

        self.horner.clock(field, self.first, self.point.square, self.word);
        self.word = word;
        self.first = !reading || self.index == self.top;
        if self.state == State::Fetch {
            (self.point, self.top, self.top_address) = (self.points[tree.rank], top, bank_start(tree.depth) + top);
        }
        (self.index, self.read_address) = if reading {
            (self.index.wrapping_sub(1), self.read_address.wrapping_sub(1))
        } else {
            (self.top, self.top_address)
        };
        (self.updating, self.flushing) = (self.state == State::Update, self.state == State::Drain);
        self.state = state;
        (step, write)
    }

    /// The scalar multipliers, and the write into the child's bank.
    fn update(&mut self, layout: &SearchLayout, depth: usize) -> Option<BankWrite> {
        let field = &layout.field;
        let columns = [0, 1].map(|column| self.eliminator.apply(field, [self.word[column], self.word[2 + column]]));
        let (kept, pivot) = (columns.map(|[kept, _]| kept), columns.map(|[_, pivot]| pivot));
        let write = (self.updating || self.flushing).then(|| {
            let word = [self.kept[0], self.kept[1], self.scaled_pivot[0] ^ pivot[0], self.scaled_pivot[1] ^ pivot[1]];
            self.banks[self.write_address] = word;
            BankWrite { address: self.write_address, word: word.to_vec() }
        });
        if self.updating {
            if self.first {
                self.tops[depth] = self.top + usize::from(pivot != [0; 2]);
            }
            (self.kept, self.scaled_pivot) = (kept, pivot.map(|pivot| field.mul(self.point.square, pivot)));
            self.write_address -= 1;
        } else {
            (self.kept, self.scaled_pivot) = ([0; 2], [0; 2]);
            self.write_address = bank_start(depth) + self.top + 1;
        }
        write
    }
}
