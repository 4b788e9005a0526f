//! `list`, `reproduce` and the options of the reference back end.

use serde_json::{Value, json};

use crate::common::{Run, Scratch, read, rows};

/// Four errors in a (15,5) codeword, at positions 4, 7, 10 and 13. Position 1 is weak but correct.
const FRAME: &str = "-17 2 -15 -15 -1 18 -13 -3 8 9 6 -14 -9 4 17\n";

fn run(arguments: &str, input: &str) -> Run {
    Scratch::new().pipe(arguments, input)
}

/// The zero word with these errors, all of them weak.
fn frame(n: usize, errors: &[usize]) -> String {
    (0..n).map(|position| if errors.contains(&position) { "-2 " } else { "9 " }).collect::<String>() + "\n"
}

fn lists(run: &Run, errors: &[usize]) -> bool {
    run.json()[0]["candidates"].as_array().unwrap().contains(&json!(errors))
}

#[test]
fn the_manual_shows_what_the_commands_print() {
    let manual = read("docs/paper.md");
    assert!(manual.contains(FRAME.trim()));
    for arguments in ["decode --n 15 --t 3 --eta 4 --trace", "list --n 15 --t 3 --radius 4", "reproduce"] {
        let run = run(arguments, FRAME).expect(0);
        assert!(manual.contains(&format!("chasegen {arguments}")), "{arguments}");
        assert!(!run.stdout.is_empty() && manual.contains(&run.stdout), "{}", run.stdout);
    }
}

#[test]
fn every_method_gives_the_answer_and_only_two_use_the_indirect_hit() {
    for solver in ["direct", "fitzpatrick", "euclid"] {
        for (test, evaluation) in [("division", "fft"), ("derivative", "horner"), ("undivided", "cheaper")] {
            let methods = format!("--key-solver {solver} --root-test {test} --evaluation {evaluation}");
            let answer =
                &run(&format!("decode --n 15 --t 3 --eta 4 --json --trace {methods}"), FRAME).expect(0).json()[0];
            assert_eq!((&answer["bits"], &answer["flips"]), (&json!("10110"), &json!([4, 7, 10, 13])));
            let edges = answer["trace"]["edges"].as_array().unwrap();
            assert_eq!((edges.len(), &edges[3]["pattern"]), (15, &json!([0, 1, 2, 3])));
            assert_eq!(edges[3]["search"]["valid"], test != "undivided");
            assert!(edges.iter().all(|edge| edge["trigger"] == edge["search"].is_object()));
        }
    }
}

#[test]
fn a_trace_says_how_many_edges_it_leaves_out() {
    let run = run("decode --n 63 --t 2 --eta 17 --trace", &frame(63, &[1, 2, 3])).expect(0);
    run.prints("and 65535 more edges").prints("answer     soft, flips 1 2 3\n");
}

#[test]
fn a_trace_of_first_goes_by_mask_and_ends_at_its_candidate() {
    let command = "decode --n 63 --t 3 --eta 4 --witnesses 6 --trigger quorum --search first --trace --json";
    let trace = &run(command, &frame(63, &[1, 2, 3, 4, 5])).expect(0).json()[0]["trace"];
    let column = |key: &str| trace["edges"].as_array().unwrap().iter().map(|edge| edge[key].clone()).collect::<Value>();
    assert_eq!(column("pattern"), json!([[0], [1], [1, 0]]));
    assert_eq!(column("trigger"), json!([false, false, true]));
    assert_eq!((&trace["watched"], &trace["edges_left_out"]), (&json!([5, 0]), &json!(0)));
}

#[test]
fn a_list_keeps_to_the_parities_and_the_mask() {
    let list = |flags: &str| run(&format!("list --n 15 --t 2 --radius 2 --json {flags}"), &frame(15, &[14])).expect(0);
    assert!(lists(&list("--parities 1"), &[14]));
    assert!(lists(&list("--parities 1 --parity-mask 3"), &[13]));
    // This mask is the BCH generator, whose weight is odd.
    assert!(!lists(&list("--parities 1 --parity-mask 1d1"), &[14]));
}

#[test]
fn list_recovers_twelve_errors_from_hard_bits() {
    let errors = [0, 5, 6, 17, 22, 23, 31, 40, 41, 50, 58, 62];
    let bits = frame(63, &errors).replace("-2 ", "1").replace("9 ", "0");
    let list = |flags: &str| run(&format!("list --n 63 --t 10 {flags}"), &bits).expect(0);
    assert!(lists(&list("--eta 63 --multiplicity 2 --list-size 15 --json"), &errors));
    assert!(lists(&list("--radius 12 --json").says("multiplicity 2 on 63 positions, list size 12"), &errors));
    assert_eq!(list("--radius 11").stdout, "none\n");
}

#[test]
fn list_uses_reliabilities_and_the_extension_bit() {
    let errors = [3, 20, 21, 60, 99, 100, 130, 170, 200, 254, 255];
    for flags in ["--eta 16 --radius 12 --outside 2", "--eta 12 --multiplicity 3,3,2 --list-size 4"] {
        let run = run(&format!("list --n 256 --t 8 --extended --json {flags}"), &frame(256, &errors)).expect(0);
        assert!(lists(&run, &errors), "{flags}");
    }
}

#[test]
fn list_warns_of_a_radius_that_it_cannot_promise() {
    let run = run("list --n 63 --t 10 --multiplicity 2 --list-size 15 --radius 13", &frame(63, &[])).expect(0);
    assert!(run.stderr.contains("warning: radius 13 is not guaranteed; the list holds every pattern of up to 12"));
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    let huge = usize::MAX;
    for (arguments, cause) in [
        ("list --n 63 --t 10", "give --radius"),
        ("list --n 63 --t 10 --multiplicity 2", "--list-size"),
        ("list --n 63 --t 10 --multiplicity 2 --list-size 0", "list-size is 0"),
        ("list --n 63 --t 10 --radius 14", "no multiplicity and list size guarantee 14 errors"),
        ("list --n 255 --t 30 --radius 35", "within the limit of work"),
        ("list --n 63 --t 10 --radius 12 --eta 8", "do not fit eta = 8"),
        ("list --n 63 --t 10 --radius 12 --eta 64", "more than n = 63"),
        ("list --n 63 --t 10 --eta 2 --multiplicity 3,2,1 --list-size 2", "3 multiplicities"),
        ("list --n 63 --t 10 --multiplicity 50 --list-size 300", "over the limit"),
        (&format!("list --n 63 --t 10 --multiplicity {huge} --list-size {huge}"), "over the limit"),
        (&format!("list --n 63 --t 10 --radius {huge} --outside {huge}"), "63 BCH positions"),
        ("decode --n 15 --t 3 --backend model --key-solver euclid", "--key-solver belongs to the reference back end"),
        ("reproduce --eta 0", "no tree"),
        ("reproduce --paths 0", "measures nothing"),
        ("reproduce --eta 24", "over the limit"),
    ] {
        let run = run(arguments, &frame(63, &[])).expect(2);
        assert!(run.stderr.contains(cause) && run.stdout.is_empty(), "{arguments}: {}", run.stderr);
    }
}

fn claim<'a>(claims: &'a [Value], words: &str) -> &'a Value {
    claims.iter().find(|claim| claim["claim"].as_str().unwrap().contains(words)).unwrap()
}

#[test]
fn reproduce_follows_the_code_and_the_tree() {
    let claims = rows("reproduce --n 1023 --t 20 --eta 16 --rmax 4 --trees 5 --paths 2000");
    assert!(claims.iter().all(|claim| claim["holds"] == true), "{claims:?}");
    assert_eq!(claim(&claims, "modified syndrome")["measured"], 190.0);
    assert_eq!(claim(&claims, "whole tree")["paper"], 39_380.0);
    assert_eq!(claim(&claims, "false trigger")["paper"], 1.0 / 1024.0);
    // Three multiplications for each vertex below depth 1.
    assert_eq!(claim(&claims, "scan engine")["measured"], 3.0 * (120.0 + 560.0 + 1820.0));
    assert!(claim(&claims, "Reed-Solomon")["note"].as_str().unwrap().contains("quoted"));
}

#[test]
fn a_trigger_that_finds_a_wrong_codeword_is_false() {
    // With t = 2 every trigger finds some codeword.
    let claims = rows("reproduce --n 255 --t 2 --trees 1");
    assert_eq!(claim(&claims, "false trigger")["holds"], true);
}

#[test]
fn a_claim_that_does_not_hold_is_printed_as_such() {
    // The paper's 1 + 2t/eta drops a term that matters in a tree this small.
    let run = run("reproduce --eta 1 --paths 100", "").expect(0);
    assert!(run.stdout.lines().any(|line| line.contains(" NO ") && line.contains("1 + 2t/eta")), "{}", run.stdout);
}
