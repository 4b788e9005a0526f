//! Works the frame of docs/theory.md by the page's own rules, and holds both the page and the model to the result.

use chasegen_model::{Element, Field, Params, reference};

use super::{
    example::{CODEWORD, CORE, FRAME, simulate},
    read, theory_says,
};
use crate::common::Scratch;

/// Lowest degree first.
type Polynomial = [Element; 12];

fn value(field: &Field, polynomial: &Polynomial, position: usize) -> Element {
    polynomial.iter().rev().fold(0, |sum, term| field.mul(sum, field.gamma(position as i64)) ^ term)
}

fn degree(polynomial: &Polynomial) -> usize {
    polynomial.iter().rposition(|&term| term != 0).unwrap()
}

fn written(polynomial: &Polynomial) -> String {
    let term = |power: usize| match power {
        0 => format!("{:x}", polynomial[0]),
        1 => format!("{:x} X", polynomial[1]),
        _ => format!("{:x} X^{power}", polynomial[power]),
    };
    joined((0..polynomial.len()).rev().filter(|&power| polynomial[power] != 0).map(term), " + ")
}

fn joined(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// One Kötter iteration on [kept, raised], and which of them was the pivot.
fn step(field: &Field, basis: &[Polynomial; 2], discrepancies: [Element; 2], x: Element) -> ([Polynomial; 2], usize) {
    let pivot = (0..2).filter(|&element| discrepancies[element] != 0).min_by_key(|&element| degree(&basis[element]));
    let pivot = pivot.unwrap();
    let kept = |i: usize| field.mul(discrepancies[1], basis[0][i]) ^ field.mul(discrepancies[0], basis[1][i]);
    let raised = |i: usize| field.mul(x, basis[pivot][i]) ^ i.checked_sub(2).map_or(0, |lower| basis[pivot][lower]);
    ([std::array::from_fn(kept), std::array::from_fn(raised)], pivot)
}

fn solve_key_equation(field: &Field) -> [Polynomial; 2] {
    let ones = || (0..FRAME.len()).filter(|&position| FRAME[position] < 0);
    let [s1, s2, s3] = [1, 2, 3].map(|j| ones().fold(0, |sum, position| sum ^ field.gamma(-j * position as i64)));
    theory_says(&format!("S1 = {s1:x}, S2 = {s2:x}, S3 = {s3:x}."));
    let start = [0, 1].map(|power| std::array::from_fn(|i| Element::from(i == power)));
    [1, 3].into_iter().fold(start, |basis: [Polynomial; 2], power| {
        let product =
            |element: Polynomial| (0..=power).fold(0, |sum, i| sum ^ field.mul(element[i], [1, s1, s2, s3][power - i]));
        step(field, &basis, basis.map(product), 0).0
    })
}

#[test]
fn the_frame_by_hand_has_the_models_numbers() {
    let params = Params::from_toml(CORE).unwrap();
    let (field, t) = (params.code().field(), params.code().t());
    let clocks = simulate(&params, &[FRAME], 0..0);
    let reliability = |position: usize| FRAME[position].unsigned_abs();
    let square = |position: usize| field.gamma(2 * position as i64);
    let roots = |locator: &Polynomial| (0..15).filter(|&p| value(field, locator, p) == 0).collect::<Vec<_>>();
    theory_says(&joined(FRAME, " "));
    theory_says(&format!("| γ^p | {} |", joined((0..15).map(|p| format!("{:x}", field.gamma(p))), " | ")));

    let root = solve_key_equation(field);
    let in_model = clocks.iter().find_map(|clock| clock.basis.as_ref()).unwrap();
    assert!(root.iter().zip(in_model).all(|(element, terms)| element[..terms.len()] == terms[..]), "{in_model:?}");
    theory_says(&format!("kept = {} raised = {}", written(&root[0]), written(&root[1])));
    assert!(roots(&root[0]).is_empty());

    let mut weak: Vec<usize> = (0..FRAME.len()).collect();
    weak.sort_by_key(|&position| reliability(position));
    weak.truncate(params.eta());
    for (rank, &p) in weak.iter().enumerate() {
        let elements = [field.gamma(p as i64), square(p), value(field, &root[0], p), value(field, &root[1], p)];
        let elements = joined(elements.map(|element| format!("{element:x}")), " | ");
        theory_says(&format!("| {rank} | {p} | {} | {elements} |", reliability(p)));
    }

    let (mut ancestors, mut path, mut edges, mut trials) = (vec![root], Vec::new(), Vec::new(), Vec::new());
    for edge in clocks.iter().filter_map(|clock| clock.events.step) {
        ancestors.truncate(edge.depth + 1);
        path.truncate(edge.depth);
        path.push(edge.rank);
        let (parent, pattern) = (ancestors[edge.depth], joined(&path, " "));
        let at = |basis: [Polynomial; 2], rank: usize| basis.map(|element| value(field, &element, weak[rank]));
        let (child, pivot) = step(field, &parent, at(parent, edge.rank), square(weak[edge.rank]));
        assert_eq!((edge.discrepancies, edge.pivot_is_kept), (at(parent, edge.rank), pivot == 0), "{pattern}");

        let excess = degree(&child[0]) as i32 - (t + path.len()) as i32;
        let outcome = match ((edge.rank + 1..weak.len()).any(|rank| at(child, rank)[0] == 0), excess) {
            (false, _) => "no trigger",
            (true, 0) => "trial",
            (true, _) => "wrong degree",
        };
        let pair = |[kept, raised]: [Element; 2]| format!("({kept:x}, {raised:x})");
        let later = (1..weak.len()).map(|rank| if rank > edge.rank { pair(at(child, rank)) } else { String::new() });
        let (discrepancies, pivot, later) = (pair(edge.discrepancies), ["kept", "raised"][pivot], joined(later, " | "));
        edges.push(format!("| {pattern} | {discrepancies} | {pivot} | {excess} | {later} | {outcome} |"));
        if outcome == "trial" {
            let flips = roots(&child[0]);
            let costs = || flips.iter().map(|&position| reliability(position));
            let (locator, sum, cost) = (written(&child[0]), joined(costs(), " + "), costs().sum::<u8>());
            trials.push(format!("| {pattern} | {locator} | {} | {sum} = {cost} |", joined(&flips, ", ")));
        }
        ancestors.push(child);
    }
    theory_says(&format!("---| {} Kept is zero", edges.join("\n")));
    theory_says(&format!("---| {} Each has", trials.join("\n")));
    assert_eq!(clocks.iter().filter(|clock| clock.events.trial_started).count(), trials.len());

    let decision = reference::decode(&params, &FRAME);
    assert_eq!(joined(decision.codeword(&FRAME).into_iter().map(u8::from), ""), CODEWORD);
    let [first, second, third] = decision.flips[..] else { panic!("{decision:?}") };
    theory_says(&format!("the codeword {CODEWORD} with three, at positions {first}, {second} and {third}:"));
}

#[test]
fn the_commands_print_what_the_page_shows() {
    let (page, scratch) = (read("docs/theory.md"), Scratch::new());
    let sessions = page.split("```console").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let commands: Vec<&str> = sessions.flat_map(|session| session.split("\n$ ").skip(1)).collect();
    assert!(!commands.is_empty());
    for command in commands {
        let (line, shown) = command.split_once('\n').unwrap_or((command, ""));
        let run = line.strip_prefix("chasegen ").map_or_else(|| scratch.shell(line), |rest| scratch.chasegen(rest));
        assert_eq!(run.expect(0).stdout.trim(), shown.trim(), "{line}");
    }
}
