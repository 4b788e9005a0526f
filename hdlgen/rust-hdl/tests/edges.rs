//! Wires the blocks into the datapath of an edge, and takes it along the cycle-accurate model's walks.

use chasegen_model::{
    Element, Field, Params,
    cores::{self, bch::DirectedFrames},
    cycle::{BankWrite, Core, Decoder, Inputs, Interface, Layout, Step, TreeLayout, Walk},
    paper::Polynomial,
};
use chasegen_rust_hdl::{Eliminator, Horner, Multiplier, RegisterFile};
use rust_hdl_core::prelude::*;
use rust_hdl_widgets::prelude::DFF;

/// What the test drives a column with. Arrays are `[kept, raised]`.
#[derive(Clone, Copy, Default)]
struct Controls {
    clock: Clock,
    read_address: usize,
    write_address: usize,
    /// This is the first word of a pass over the parent's bank.
    first: bool,
    /// The word lies beyond the parent's bank.
    blank: bool,
    updating: bool,
    /// The root's words, while they are loaded.
    root: Option<[Element; 2]>,
    pivot_is_kept: bool,
    square: Element,
    weight: Element,
    discrepancies: [Element; 2],
}

/// One of the two polynomials of each basis element: its banks, its part of the discrepancies, and its update.
#[derive(LogicBlock)]
struct Column<const M: usize> {
    // RustHDL passes over a field whose name starts with an underscore.
    _controls: Controls,
    word: [Signal<Local, Bits<M>>; 2],
    banks: [RegisterFile<M, 6>; 2],
    evaluators: [Horner<M>; 2],
    weighers: [Multiplier<M>; 2],
    eliminator: Eliminator<M>,
    scaler: Multiplier<M>,
    lower_pivot: DFF<Bits<M>>,
}

impl<const M: usize> Logic for Column<M> {
    fn update(&mut self) {
        let controls = self._controls;
        for element in 0..2 {
            let (bank, evaluator) = (&mut self.banks[element], &mut self.evaluators[element]);
            (bank.clk_i.next, evaluator.clk_i.next) = (controls.clock, controls.clock);
            (bank.read_address_i.next, bank.write_address_i.next) =
                (controls.read_address.to_bits(), controls.write_address.to_bits());
            bank.write_i.next = controls.updating || controls.root.is_some();
            self.word[element].next = if controls.blank { 0.into() } else { bank.read_data_o.val() };
            (evaluator.first_i.next, evaluator.point_i.next) = (controls.first, controls.square.to_bits());
            evaluator.coefficients_i.next = self.word[element].val();
            self.weighers[element].scalar_i.next = controls.weight.to_bits();
            self.weighers[element].elements_i.next = evaluator.values_o.val();
        }
        let eliminator = &mut self.eliminator;
        eliminator.kept_discrepancy_i.next = controls.discrepancies[0].to_bits();
        eliminator.raised_discrepancy_i.next = controls.discrepancies[1].to_bits();
        eliminator.pivot_is_kept_i.next = controls.pivot_is_kept;
        (eliminator.kept_i.next, eliminator.raised_i.next) = (self.word[0].val(), self.word[1].val());

        // (X + x) times the pivot, lowest word first.
        (self.scaler.scalar_i.next, self.scaler.elements_i.next) =
            (controls.square.to_bits(), eliminator.pivot_o.val());
        (self.lower_pivot.clock.next, self.lower_pivot.d.next) = (controls.clock, eliminator.pivot_o.val());
        let carried = if controls.first { 0.into() } else { self.lower_pivot.q.val() };
        let child = [eliminator.kept_o.val(), self.scaler.products_o.val() ^ carried];
        for (element, bank) in self.banks.iter_mut().enumerate() {
            bank.write_data_i.next = controls.root.map_or(child[element], |root| root[element].to_bits());
        }
    }
}

impl<const M: usize> Column<M> {
    fn new(field: &Field, words: usize) -> Self {
        Self {
            banks: [(); 2].map(|()| RegisterFile::new(words)),
            evaluators: [(); 2].map(|()| Horner::new(field)),
            weighers: [(); 2].map(|()| Multiplier::new(field)),
            eliminator: Eliminator::new(field),
            scaler: Multiplier::new(field),
            _controls: Controls::default(),
            word: Default::default(),
            lower_pivot: DFF::default(),
        }
    }

    /// Lets the controls settle, then gives a rising edge.
    fn tick(&mut self, controls: Controls) {
        for clk in [false, true] {
            self._controls = Controls { clock: Clock { clk }, ..controls };
            assert!(simulate(self, 100));
        }
    }

    /// This column's part of the two discrepancies.
    fn evaluate(&mut self, step: &Step, weight: Element) -> [Element; 2] {
        let held = Controls { square: step.square, weight, ..Controls::default() };
        for power in (0..=step.depth).rev() {
            self.tick(Controls { read_address: address(step.depth, power), first: power == step.depth, ..held });
        }
        self.weighers.each_ref().map(|weigher| weigher.products_o.val().to_u16())
    }

    /// Writes the child's bank, and returns its words.
    fn descend(&mut self, step: &Step, discrepancies: [Element; 2]) -> Vec<[Element; 2]> {
        let &Step { depth, square, pivot_is_kept, .. } = step;
        let held = Controls { square, discrepancies, pivot_is_kept, updating: true, ..Controls::default() };
        for power in 0..=depth + 1 {
            let (read_address, write_address) = (address(depth, power), address(depth + 1, power));
            self.tick(Controls { read_address, write_address, first: power == 0, blank: power > depth, ..held });
        }
        let read = |power| {
            self.tick(Controls { read_address: address(depth + 1, power), ..Controls::default() });
            self.word.each_ref().map(|word| word.val().to_u16())
        };
        (0..=depth + 1).map(read).collect()
    }
}

fn address(depth: usize, power: usize) -> usize {
    depth * (depth + 1) / 2 + power
}

/// Follows the model's events. From the model it takes only the point, the key equation's basis and the pivot.
struct Follower<const M: usize> {
    layout: Layout,
    tree: TreeLayout,
    columns: [Column<M>; 2],
    /// The words of the last edge's child that the model has yet to write.
    unwritten: Vec<BankWrite>,
    /// Edges by their pivot, edges with a zero discrepancy, and words compared.
    seen: [usize; 4],
}

impl<const M: usize> Follower<M> {
    fn step(&mut self, step: &Step, basis: [Vec<Element>; 2]) {
        // The model spares itself a child's highest words where they are zero.
        assert!(self.unwritten.drain(..).all(|write| write.word == [0; 4]));
        let field = &self.layout.field;
        let point = field.gamma((field.log(step.square).unwrap() << (M - 1)) as i64);
        let weights = basis.map(|element| Polynomial::new(element).evaluate(field, point));
        let parts = [0, 1].map(|column| self.columns[column].evaluate(step, weights[column]));
        let discrepancies = [0, 1].map(|element| parts[0][element] ^ parts[1][element]);
        assert_eq!(discrepancies, step.discrepancies, "{step:?}");
        self.seen[usize::from(step.pivot_is_kept)] += 1;
        self.seen[2] += usize::from(discrepancies.contains(&0));

        if step.depth + 1 < self.tree.depths && step.rank + 1 < self.tree.ranks {
            let [first, second] = self.columns.each_mut().map(|column| column.descend(step, discrepancies));
            let write = |(power, (first, second)): (usize, ([Element; 2], [Element; 2]))| BankWrite {
                address: address(step.depth + 1, power),
                word: vec![first[0], second[0], first[1], second[1]],
            };
            self.unwritten = first.into_iter().zip(second).enumerate().map(write).collect();
        }
    }

    fn write(&mut self, write: &BankWrite) {
        if write.address == 0 {
            self.columns[0].tick(Controls { root: Some([1, 0]), ..Controls::default() });
            self.columns[1].tick(Controls { root: Some([0, 1]), ..Controls::default() });
        } else {
            let place = self.unwritten.iter().position(|own| own == write);
            self.unwritten.remove(place.unwrap_or_else(|| panic!("{write:?} is not among {:?}", self.unwritten)));
            self.seen[3] += 1;
        }
    }
}

fn follow<const M: usize>(toml: &str, frames: usize) {
    let params = Params::from_toml(toml).unwrap();
    let layout = Layout::new(&params);
    let Some(Walk::Horner(tree)) = cores::of(&params).search().map(|search| search.walk) else { panic!("{toml}") };
    let columns = [(); 2].map(|()| Column::<M>::new(&layout.field, tree.bank_words()));
    let mut directed = DirectedFrames::new(&params, 1);
    let mut beats =
        (0..frames).flat_map(|_| Interface::new(&params).decoder_beats(0, &directed.frame()).unwrap()).peekable();
    let mut follower = Follower { layout: layout.clone(), tree, columns, unwritten: Vec::new(), seen: [0; 4] };

    let (mut model, mut finished) = (Decoder::new(&params), 0);
    while finished < frames {
        let (outputs, beat, basis) = (model.outputs(), beats.peek().copied(), model.searched_basis());
        beats.next_if(|_| outputs.ready);
        finished += usize::from(outputs.valid && outputs.last);
        model.clock(&Inputs::new(beat, true));
        if let Some(step) = &model.events().step {
            follower.step(step, basis.unwrap());
        }
        if let Some(write) = &model.events().bank_write {
            follower.write(write);
        }
    }
    assert!(follower.seen.iter().all(|&count| count >= 20), "too little was exercised: {:?}", follower.seen);
}

#[test]
fn the_blocks_take_the_models_edges() {
    follow::<5>("n = 31\nt = 2\neta = 5\ntrigger = 'every-vertex'", 32);
    follow::<8>("n = 255\nt = 8", 16);
    follow::<13>("n = 300\nt = 4\nm = 13\neta = 6\nrmax = 4", 16);
}
