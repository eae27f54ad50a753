//! `E<>` and `A[]`, with clock constraints and deadlock.

use super::build::*;
use uta_oracle::network::FaultKind;

/// `p1` is entered with `x1 - x2` up to 2, and left only while `x1 <= 1`.
fn model() -> Model {
    let edges = [
        edge(0, 1, &[], &[set(2, 0, 0)]),
        edge(1, 0, &[bound(1, Le, 1)], &[set(1, 0, 0), set(2, 0, 0)]),
    ];
    let model = with_invariant(automaton(2, &edges), 0, &[bound(1, Le, 2)]);
    with_invariant(model, 1, &[bound(2, Le, 0)])
}

fn never(
    formula: Formula,
    covering: Covering,
    g: &[Atom],
    zone: &[Atom],
) -> Result<String, String> {
    let g = [g, &[le(1, 0, 2), le(2, 0, 0)]].concat();
    let proof = certificate(covering, &[entry(0, &g, &[&[]]), entry(1, &g, &[zone])]);
    let ask = || Property::Possibly(at(1, formula.clone()));
    certified(&model(), &ask, query(false), false, proof)
}

#[test]
fn a_run_ends_where_the_predicate_holds() {
    let found = |ask: Ask, result: bool, delay| {
        let proof = Proof::Run(run(&model(), &[(delay, Some(0))]));
        check(
            &model(),
            ask,
            Answer::new(query(false), result.into(), proof),
            &[],
        )
    };
    let deadlock = || Property::Possibly(always(Formula::Deadlock));
    accepts(
        found(&deadlock, true, "3/2"),
        "the query \"q\" gives true, by a run of 1 step",
    );
    rejects(found(&deadlock, true, "1"), "without what the answer needs");
    rejects(found(&deadlock, false, "3/2"), "do not go together");
    let small = || Property::Invariantly(always(Formula::Atom(lt(1, 2, 2))));
    accepts(found(&small, false, "2"), "gives false");
    rejects(found(&small, false, "3/2"), "without what the answer needs");
    let faulty = || Property::Possibly(Box::new(|_: &State| Err(FaultKind::Index)));
    rejects(found(&faulty, true, "0"), "the query runs into an index");
}

#[test]
fn the_sets_must_keep_the_predicate() {
    let (late, exact) = (|c: i128| Formula::Atom(lt(0, 1, -c)), [le(1, 0, 2)]);
    accepts(
        never(late(2), Covering::Simulation, &[lt(0, 1, -2)], &exact),
        "gives false",
    );
    accepts(
        never(late(2), Covering::Inclusion, &[], &exact),
        "by inclusion",
    );
    accepts(
        never(late(2), Covering::Mutual, &[], &exact),
        "by mutual simulation",
    );
    rejects(
        never(late(1), Covering::Inclusion, &[], &exact),
        "a zone meets",
    );
    // Without the atom, the single valuation 0 would cover the state.
    rejects(
        never(late(1), Covering::Simulation, &[], &[le(1, 0, 0)]),
        "lacks 1<x1, which the question needs",
    );
    let impossible = Formula::And(vec![late(1), Formula::Atom(lt(0, 2, 0))]);
    accepts(
        never(impossible, Covering::Simulation, &[], &[le(1, 0, 0)]),
        "gives false",
    );
    let either = |c| Formula::Or(vec![late(2), !Formula::Atom(le(1, 2, c))]);
    accepts(
        never(either(2), Covering::Inclusion, &[], &exact),
        "gives false",
    );
    rejects(
        never(either(1), Covering::Inclusion, &[], &exact),
        "a zone meets",
    );
}

#[test]
fn simulation_may_not_hide_a_deadlock() {
    let (early, exact) = ([le(1, 0, 1)], [le(1, 0, 2)]);
    accepts(
        never(Formula::False, Covering::Simulation, &[], &early),
        "gives false",
    );
    rejects(
        never(Formula::Deadlock, Covering::Simulation, &[], &early),
        "may hide a deadlock",
    );
    rejects(
        never(Formula::Deadlock, Covering::Mutual, &[], &early),
        "no hinted zone covers",
    );
    rejects(
        never(Formula::Deadlock, Covering::Mutual, &[], &exact),
        "a zone meets",
    );
    let stuck_early = Formula::And(vec![Formula::Deadlock, Formula::Atom(lt(1, 0, 1))]);
    accepts(
        never(stuck_early, Covering::Mutual, &[], &exact),
        "gives false",
    );
    rejects(
        never(!Formula::Deadlock, Covering::Simulation, &[], &early),
        "a zone meets",
    );
}

#[test]
fn a_state_in_which_every_valuation_can_move_needs_no_mutual_covering() {
    let free = |relation, limit| {
        let edges = [
            edge(0, 0, &[bound(1, Lt, 1)], &[]),
            edge(0, 0, &[bound(1, Eq, 3)], &[set(1, 0, 0)]),
        ];
        let model = with_invariant(automaton(1, &edges), 0, &[bound(1, relation, limit)]);
        let proof = certificate(
            Covering::Simulation,
            &[entry(0, &[le(1, 0, 4), le(0, 1, -3)], &[&[]])],
        );
        certified(
            &model,
            &|| Property::Invariantly(always(!Formula::Deadlock)),
            query(false),
            true,
            proof,
        )
    };
    accepts(free(Le, 3), "gives true");
    rejects(free(Lt, 3), "may hide a deadlock");
    rejects(free(Le, 4), "may hide a deadlock");
}
