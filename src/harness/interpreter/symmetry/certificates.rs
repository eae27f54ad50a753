//! Certificates against a predicate whose hints are renamed, true and forged.

use super::models::{fischer, queued, train_gate};
use super::prover::{Draft, le};
use super::support::*;
use uta_oracle::model::{EdgeId, ProcessId};

const EXCLUSIVE: &str = "A[] (sum (i: id_t) P(i).cs) <= 1";

fn holds(case: &Case, asked: &str, draft: &Draft) -> Outcome {
    case.verify(question(asked), Verdict::True, draft.certificate())
}

fn with_fischer(work: impl FnOnce(&Case, Draft)) {
    with(&fischer(3), |case| {
        let symmetry = case.class("P(#) P(#).x lock=#", 1..=3);
        work(case, Draft::search(case, &symmetry, 3));
    });
}

#[test]
fn a_reduced_search_verifies_in_both_formats() {
    with_fischer(|case, draft| {
        assert_eq!(holds(case, EXCLUSIVE, &draft), Ok(()));
        // The direction of a permutation only shows in one that is not its own inverse.
        let mut hints = draft.nodes.iter().flat_map(|node| &node.hints);
        assert!(hints.any(|(_, images)| images == &[1, 2, 0]));
        rejects(
            holds(case, "A[] (sum (i: id_t) P(i).wait) <= 2", &draft),
            "a zone meets",
        );
    });
    with(&generated("train-gate", 3), |case| {
        let draft = Draft::search(case, &case.class(&queued("T# x#", "queue", 3), 1..=2), 21);
        let asked = question("cross1,cross2");
        assert_eq!(
            case.verify(asked, Verdict::False, draft.certificate()),
            Ok(())
        );
    });
    with(&train_gate(3, "int"), |case| {
        let draft = Draft::search(
            case,
            &case.class(&queued("T(#) T(#).x", "G.q", 4), 1..3),
            21,
        );
        assert_eq!(holds(case, "A[] G.n <= 3", &draft), Ok(()));
    });
}

#[test]
fn a_target_that_no_node_has_may_still_be_an_image() {
    with_fischer(|case, draft| {
        let is_seen = |p: usize| {
            draft
                .nodes
                .iter()
                .any(|node| node.state.locations[p].0 == 3)
        };
        assert!(!is_seen(0) && is_seen(2));
        rejects(
            holds(case, "A[] !P(1).cs", &draft),
            "what the question asks",
        );
        let unused = |locations: &[&str], edges: &[usize]| {
            let locations = locations
                .iter()
                .map(|&p| (p.to_owned(), "cs".to_owned()))
                .collect();
            let edges = edges
                .iter()
                .map(|&p| case.system.edge_ref(ProcessId(p), EdgeId(4)));
            let edges = edges.collect();
            case.verify(
                Question::Coverage,
                Verdict::Unused { locations, edges },
                draft.certificate(),
            )
        };
        assert_eq!(unused(&[], &[]), Ok(()));
        rejects(unused(&["P(1)"], &[]), "what the question asks");
        rejects(unused(&[], &[0]), "P(1):cs:idle:tau has no image");
        rejects(unused(&[], &[0, 1, 2]), "enables the edge");
    });
}

#[test]
fn each_hint_must_fit() {
    with_fischer(|case, draft| {
        let forged = |change: &dyn Fn(&mut Draft)| {
            let mut forged = draft.clone();
            change(&mut forged);
            holds(case, EXCLUSIVE, &forged)
        };
        let each_hint = |change: fn(&mut Vec<u32>)| {
            forged(&|d| {
                let hints = d.nodes.iter_mut().flat_map(|node| &mut node.hints);
                hints.for_each(|(_, images)| change(images));
            })
        };
        rejects(forged(&|d| d.start.clear()), "the beginning of a run leads");
        rejects(
            forged(&|d| _ = d.nodes[0].hints.pop()),
            "no hinted zone covers",
        );
        rejects(
            forged(&|d| d.nodes[0].hints[0].0 = 9999),
            "node is too large",
        );
        rejects(
            forged(&|d| d.nodes[1].zone.push(le(1, 0, 1))),
            "no hinted zone covers",
        );
        rejects(
            forged(&|d| d.nodes[1].rank = Some(0)),
            "no hinted zone covers",
        );
        rejects(
            each_hint(|images| images.sort_unstable()),
            "no hinted zone covers",
        );
        rejects(
            forged(&|d| d.symmetry.contexts[0].blocks[0] = 1),
            "no hinted zone covers",
        );
        rejects(forged(&|d| d.symmetry.contexts.clear()), "is not listed");
        let mut certificate = draft.certificate();
        certificate.symmetry = None;
        rejects(
            case.verify(Question::Fault, Verdict::False, certificate.clone()),
            "needs a symmetry",
        );
        certificate.symmetry = Some(draft.symmetry.clone());
        rejects(
            case.verify(Question::Fault, Verdict::False, certificate),
            "permutation is too large",
        );
    });
}

#[test]
fn a_set_is_carried_back_through_the_permutation() {
    let text = "int[0,1] n; process P(const int[1,2] k) { clock x; state a, b, c; init a; trans
        a -> b { guard n == 0; assign n = 1; }, b -> c { guard x > 5; }; } system P;";
    with(text, |case| {
        let mut draft = Draft::search(case, &case.class("P(#) P(#).x", 1..=2), 6);
        // Only `<a,b>` is listed, which needs the second clock. `<a,a>` needs both.
        assert_eq!(draft.nodes.len(), 3);
        (draft.nodes[1].g, draft.nodes[2].g) = (vec![le(0, 2, -6)], vec![]);
        draft.nodes[0].g = vec![le(0, 1, -6), le(0, 2, -6)];
        assert_eq!(holds(case, "A[] n <= 1", &draft), Ok(()));
        draft.nodes[0].g.remove(0);
        rejects(holds(case, "A[] n <= 1", &draft), "6<=P(1).x");
        draft.nodes[1].g.clear();
        rejects(holds(case, "A[] n <= 1", &draft), "5<P(2).x");
    });
}

/// One member sets its flag. Then the bus asks them in turn, and `n` counts those before that one.
const POLL: &str = "typedef int[0,2] id_t; bool flag[3], set, found; int[0,3] j, n;
    process S(const id_t id) { state a; init a; trans a -> a { guard !set; assign flag[id] = set = 1; }; }
    process Bus() { state idle, asking, done; commit asking; init idle; trans idle -> asking { guard set; },
        asking -> asking { guard j < 3; assign found |= flag[j], n += !found, j++; },
        asking -> done { guard j == 3; }; }
    system Bus, S;";

#[test]
fn a_block_that_is_split_is_dealt_in_every_way() {
    with(POLL, |case| {
        let mut contexts = vec![("idle 0".to_owned(), None), ("done 3".to_owned(), None)];
        contexts.extend((0..4).map(|j| (format!("asking {j}"), Some(j))));
        let symmetry = case.given(case.class("S(#) flag[#]", 0..3), "Bus j", &contexts);
        let draft = Draft::search(case, &symmetry, 1);
        assert_eq!(holds(case, "A[] n <= 2", &draft), Ok(()));
        for count in 0..3 {
            let asked = format!("A[] Bus.done imply n != {count}");
            rejects(holds(case, &asked, &draft), "a zone meets");
        }
        // No hint can be spared, not even one that deals another member in the same state.
        for (n, node) in draft
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.hints.len() > 1)
        {
            for k in 0..node.hints.len() {
                let mut forged = draft.clone();
                forged.nodes[n].hints.remove(k);
                rejects(holds(case, "A[] n <= 2", &forged), "no hinted zone covers");
            }
        }
        let mut forged = draft.clone();
        forged.symmetry.contexts[3].blocks = vec![0, 1, 1];
        rejects(holds(case, "A[] n <= 2", &forged), "in context 3");
    });
}

#[test]
fn time_passes_if_it_may_after_the_dealing() {
    // Time stops after the bus's step if the first member is the one that is ready.
    let text = "urgent chan c[2]; bool set; clock t;
        process S(const int[0,1] id) { state a, ready; init a; trans
            a -> ready { guard !set; assign set = 1; }, ready -> ready { sync c[id]?; }; }
        process Bus() { state idle, asking; init idle; trans
            idle -> asking { guard set; assign t = 0; }, asking -> asking { sync c[0]!; }; }
        system Bus, S;";
    with(text, |case| {
        let contexts = [("idle".to_owned(), None), ("asking".to_owned(), Some(0))];
        let symmetry = case.given(case.class("S(#)", 0..2), "Bus", &contexts);
        let mut draft = Draft::search(case, &symmetry, 2);
        assert_eq!(holds(case, "A[] true", &draft), Ok(()));
        let asked = "A[] Bus.asking imply t <= 0";
        rejects(holds(case, asked, &draft), "a zone meets");
        for node in draft
            .nodes
            .iter_mut()
            .filter(|n| n.state.locations[0].0 == 1)
        {
            node.zone.push(le(1, 0, 0));
        }
        rejects(holds(case, asked, &draft), "no hinted zone covers");
    });
}
