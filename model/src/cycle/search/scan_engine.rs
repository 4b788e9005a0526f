use super::{evaluator::Point, tree::Tree};
use crate::cycle::{BankWrite, Eliminator, SearchLayout, Step, TreeLayout};

#[derive(Clone)]
pub(super) struct ScanEngine {
    /// The edge whose lane has been picked.
    picked: Option<Step>,
    /// By rank, at the parent.
    lanes: Vec<Point>,
    banks: Vec<Vec<Point>>,
    pub triggered: bool,
}

impl ScanEngine {
    pub fn new(layout: &SearchLayout, tree: TreeLayout) -> Self {
        let lanes = vec![Point::default(); 1 + layout.scan_lanes()];
        Self { picked: None, banks: vec![lanes.clone(); tree.depths], lanes, triggered: false }
    }

    /// A clock before the walk, with a weak position on the inputs.
    pub fn load(&mut self, rank: usize, point: Point) {
        self.lanes[rank] = point;
    }

    pub fn clock(&mut self, layout: &SearchLayout, tree: &Tree) -> (Option<Step>, Option<BankWrite>) {
        let field = &layout.field;
        let Some(step) = self.picked else {
            let lane = self.lanes[tree.rank];
            self.picked =
                tree.walking.then(|| tree.step(Eliminator::new(lane.values, tree.kept_is_lower()), lane.square));
            return (None, None);
        };
        if !tree.ready {
            return (None, None);
        }
        self.picked = None;
        let child = |lane: &Point| {
            let [kept, pivot] = step.eliminator().apply(field, lane.values);
            [kept, field.mul(lane.square ^ step.square, pivot)]
        };
        let zeros = self.lanes[step.rank + 1..].iter().filter(|lane| child(lane)[0] == 0);
        self.triggered = zeros.take(layout.quorum).count() == layout.quorum;
        let mut write = None;
        if tree.descends() {
            let word = [0, 1].iter().flat_map(|&element| self.lanes[1..].iter().map(move |lane| lane.values[element]));
            write = Some(BankWrite { address: step.depth, word: word.collect() });
            self.banks[step.depth].copy_from_slice(&self.lanes);
            self.lanes[1..].iter_mut().for_each(|lane| lane.values = child(lane));
        } else if tree.ascends() && step.depth > 0 {
            self.lanes.copy_from_slice(&self.banks[step.depth - 1]);
        }
        (Some(step), write)
    }
}
