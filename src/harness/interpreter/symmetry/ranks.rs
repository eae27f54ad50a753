//! Certificates that no maximal run exists, with renamed hints.

use super::prover::{Draft, Node, le};
use super::support::*;
use uta_oracle::atom::Atom;
use uta_oracle::model::LocationId;
use uta_oracle::network::State;

/// Each of two processes moves on within 2 units of time.
const TEXT: &str = "typedef int[1,2] id_t;
    process P(const id_t id) { clock x; state a {x<=2}, b; init a; trans a -> b { }; } system P;";
const FINISHES: &str = "A<> forall (i: id_t) P(i).b";

/// A node whose hints are all the nodes of a draft with so many, under both permutations.
fn node(locations: [usize; 2], g: &[Atom], zone: &[Atom], rank: u32, count: usize) -> Node {
    Node {
        state: State {
            locations: locations.map(LocationId).to_vec(),
            values: Vec::new(),
        },
        g: g.to_vec(),
        cuts: Vec::new(),
        zone: zone.to_vec(),
        rank: Some(rank),
        hints: (0..count)
            .flat_map(|n| [(n, vec![0, 1]), (n, vec![1, 0])])
            .collect(),
    }
}

fn draft(case: &Case, nodes: Vec<Node>) -> Draft {
    Draft {
        symmetry: case.class("P(#) P(#).x", 1..=2),
        start: nodes[0].hints.clone(),
        nodes,
    }
}

fn holds(case: &Case, asked: &str, draft: &Draft) -> Outcome {
    case.verify(question(asked), Verdict::True, draft.certificate())
}

fn two_nodes(case: &Case) -> Draft {
    let first = node([0, 0], &[le(1, 0, 2), le(2, 0, 2)], &[], 1, 2);
    draft(case, vec![first, node([0, 1], &[le(1, 0, 2)], &[], 0, 2)])
}

#[test]
fn ranks_fall_along_renamed_hints() {
    with(TEXT, |case| {
        let mut draft = two_nodes(case);
        assert_eq!(holds(case, FINISHES, &draft), Ok(()));
        rejects(holds(case, "A<> P(2).b", &draft), "what the question asks");
        draft.nodes[1].rank = Some(1);
        rejects(holds(case, FINISHES, &draft), "stay at rank 1");
        draft.nodes[1].rank = Some(2);
        rejects(holds(case, FINISHES, &draft), "raises the rank");
        let mut draft = two_nodes(case);
        draft.nodes[0].hints.pop();
        rejects(holds(case, FINISHES, &draft), "no hinted zone covers");
        let mut draft = two_nodes(case);
        draft.nodes[1].g.push(le(0, 2, -1));
        draft.nodes[0].g.push(le(0, 2, -1));
        rejects(holds(case, FINISHES, &draft), "1<=P(1).x");
    });
}

#[test]
fn each_label_of_live_must_be_kept() {
    with(TEXT, |case| {
        let mut draft = two_nodes(case);
        draft.nodes.push(node([1, 1], &[], &[], 0, 0));
        draft.nodes[1].hints.push((2, vec![0, 1]));
        let live = |at_once| Question::Live {
            labels: vec!["P(1).b".to_owned(), "P(2).b".to_owned()],
            at_once,
            non_zeno: false,
        };
        assert_eq!(
            case.verify(live(true), Verdict::False, draft.certificate()),
            Ok(())
        );
        rejects(
            case.verify(live(false), Verdict::False, draft.certificate()),
            "the question",
        );
    });
}

#[test]
fn a_ranked_step_splits_no_block() {
    let text = changed(
        TEXT,
        "system P;",
        "process Q() { state a, b; init a; trans a -> b { }; } system P, Q;",
    );
    with(&text, |case| {
        let mut draft = two_nodes(case);
        draft
            .nodes
            .iter_mut()
            .for_each(|n| n.state.locations.push(LocationId(0)));
        let contexts = [("a".to_owned(), None), ("b".to_owned(), Some(0))];
        draft.symmetry = case.given(draft.symmetry, "Q", &contexts);
        rejects(holds(case, FINISHES, &draft), "splits a block");
    });
}

#[test]
fn a_step_that_misses_the_predicate_still_needs_its_atoms() {
    // The node says that both clocks are above 5, where the step leaves the predicate. But with no
    // upper bound in its set it covers smaller values too, from which the run goes on for ever.
    let text = "typedef int[1,2] id_t; int[0,1] n; process P(const id_t id) { clock x; state a, b;
        urgent a; init a; trans a -> b { guard n == 0; assign n = 1; }, b -> b { }; } system P;";
    with(text, |case| {
        let mut first = node([0, 0], &[], &[le(0, 1, -6), le(0, 2, -6)], 0, 1);
        first.state.values.push(0);
        let draft = draft(case, vec![first]);
        rejects(
            holds(case, "A<> exists (i: id_t) P(i).b && P(i).x > 5", &draft),
            "P(1).x<=5",
        );
    });
}

#[test]
fn cuts_are_renamed_with_their_node() {
    with(TEXT, |case| {
        // The process that is still in `a` has a cut at 1.
        let mut draft = two_nodes(case);
        draft.nodes.truncate(1);
        draft.nodes[0] = node([0, 0], &draft.nodes[0].g, &[], 2, 3);
        for (cell, rank) in [(le(1, 0, 1), 1), (le(1, 0, 1).negated(), 0)] {
            let mut next = node([0, 1], &[le(1, 0, 2)], &[cell], rank, 3);
            next.cuts.push(le(1, 0, 1));
            draft.nodes.push(next);
        }
        assert_eq!(holds(case, FINISHES, &draft), Ok(()));
        draft.nodes[2].rank = Some(2);
        rejects(holds(case, FINISHES, &draft), "stay at rank 2");
    });
}

#[test]
fn a_delay_may_not_escape_its_cut_by_a_renaming() {
    // This waits for ever. The node ends at the cut on one clock, and its image at that on the other.
    let text = "process P(const int[1,2] id) { clock x; state a; init a; } system P;";
    with(text, |case| {
        let cut = le(0, 1, -1).negated();
        let mut only = node([0, 0], &[], &[cut, le(1, 2, 0).negated()], 0, 1);
        only.cuts.push(cut);
        let (text, non_zeno) = ("A<> false".to_owned(), true);
        let certificate = draft(case, vec![only]).certificate();
        let outcome = case.verify(
            Question::Query { text, non_zeno },
            Verdict::True,
            certificate,
        );
        rejects(outcome, "a delay leads to a zone");
    });
}

#[test]
fn a_premise_is_placed_under_a_renaming() {
    with(TEXT, |case| {
        let symmetry = case.class("P(#) P(#).x", 1..=2);
        let mut draft = Draft::search(case, &symmetry, 2);
        let (asked, count) = (
            "(exists (i: id_t) P(i).b) --> forall (i: id_t) P(i).b",
            draft.nodes.len(),
        );
        // The ranked node is in the other state of the orbit.
        draft.nodes.push(node([1, 0], &[le(2, 0, 2)], &[], 0, 0));
        rejects(holds(case, asked, &draft), "the premise leads");
        draft
            .nodes
            .iter_mut()
            .for_each(|n| n.hints.push((count, vec![1, 0])));
        assert_eq!(holds(case, asked, &draft), Ok(()));
        draft.nodes[count].g.push(le(1, 0, 7));
        rejects(holds(case, asked, &draft), "P(2).x<=7");
    });
}
