//! Maximal runs: those that wait, deadlock or loop.

use super::build::*;

fn outside(low: i128, high: i128) -> Formula {
    Formula::Or(vec![
        Formula::Atom(le(1, 0, low)),
        Formula::Atom(le(0, 1, -high)),
    ])
}

/// Checks `E[] good` for a run with this ending.
fn kept(
    model: &Model,
    good: Formula,
    non_zeno: bool,
    moves: &[(&str, Option<usize>)],
    ending: Ending,
) -> Result<String, String> {
    let proof = Proof::Endless(Endless::new(run(model, moves), 0, ending));
    let ask = || Property::Always(always(good.clone()));
    check(
        model,
        &ask,
        Answer::new(query(non_zeno), Verdict::True, proof),
        &[],
    )
}

fn repeat(model: &Model, zone: &[Atom], edges: &[usize], least_time: u64) -> Ending {
    let steps = edges.iter().map(|&e| step(model, e)).collect();
    Ending::Loop(Loop::new(written(zone.to_vec()), steps, least_time))
}

#[test]
fn a_run_may_wait_for_ever() {
    let model = automaton(1, &[edge(0, 0, &[], &[set(1, 0, 5)])]);
    let waits = |good, moves: &[_]| kept(&model, good, true, moves, Ending::Waits);
    accepts(
        waits(outside(1, 2), &[("1", Some(0))]),
        "that then waits for ever",
    );
    rejects(
        waits(outside(1, 2), &[("2", Some(0))]),
        "step 1: the run leaves the watched predicate at time 3/2",
    );
    rejects(
        waits(outside(1, 2), &[]),
        "the end of the run: the run leaves",
    );
    rejects(
        waits(outside(4, 6), &[("0", Some(0)), ("0", None)]),
        "step 1: the run leaves",
    );
    rejects(
        waits(Formula::Atom(lt(1, 0, 1)), &[("1", Some(0))]),
        "at time 1",
    );
    let bounded = with_invariant(model.clone(), 0, &[bound(1, Le, 9)]);
    rejects(
        kept(&bounded, Formula::True, false, &[], Ending::Waits),
        "cannot wait for ever",
    );
    let mut urgent = model;
    urgent.processes[0].locations[0].urgent = true;
    rejects(
        kept(&urgent, Formula::True, false, &[], Ending::Waits),
        "cannot wait for ever",
    );
}

#[test]
fn a_deadlocked_run_waits_as_long_as_it_may() {
    let model = with_invariant(
        automaton(1, &[edge(0, 0, &[bound(1, Eq, 1)], &[])]),
        0,
        &[bound(1, Lt, 3)],
    );
    let stuck =
        |good, non_zeno, delay| kept(&model, good, non_zeno, &[(delay, None)], Ending::Deadlock);
    accepts(
        stuck(Formula::Atom(lt(1, 0, 3)), false, "3/2"),
        "into a deadlock",
    );
    rejects(
        stuck(Formula::Atom(le(1, 0, 2)), false, "3/2"),
        "leaves the watched predicate",
    );
    rejects(
        stuck(!Formula::Deadlock, false, "3/2"),
        "leaves the watched predicate",
    );
    rejects(stuck(Formula::True, false, "1/2"), "not deadlocked");
    rejects(stuck(Formula::True, true, "3/2"), "cannot wait for ever");
}

#[test]
fn a_loop_returns_from_each_valuation_of_its_zone() {
    let model = automaton(
        2,
        &[
            edge(0, 0, &[bound(1, Eq, 3)], &[set(1, 0, 0)]),
            edge(0, 1, &[], &[]),
        ],
    );
    let looping = |good, non_zeno, zone: &[Atom], edges: &[usize], time| {
        kept(
            &model,
            good,
            non_zeno,
            &[],
            repeat(&model, zone, edges, time),
        )
    };
    let (fresh, any) = ([le(1, 0, 0)], || Formula::True);
    accepts(
        looping(any(), true, &fresh, &[0], 3),
        "a loop of 1 step that lets time diverge",
    );
    accepts(
        looping(any(), false, &[le(1, 0, 3)], &[0, 0], 0),
        "that may be Zeno",
    );
    accepts(
        looping(Formula::Atom(le(1, 0, 3)), true, &fresh, &[0], 1),
        "gives true",
    );
    rejects(looping(any(), true, &fresh, &[0], 4), "not every valuation");
    rejects(
        looping(any(), true, &fresh, &[0], 0),
        "need not take any time",
    );
    rejects(looping(any(), false, &[], &[0], 0), "not every valuation");
    rejects(
        looping(any(), false, &[le(1, 0, 0), le(2, 0, 99)], &[0], 0),
        "not every valuation",
    );
    rejects(
        looping(outside(1, 2), false, &fresh, &[0], 0),
        "not every valuation",
    );
    rejects(
        looping(Formula::Atom(le(2, 0, 99)), false, &fresh, &[0], 0),
        "not every valuation",
    );
    rejects(
        looping(any(), false, &[le(0, 1, -1)], &[0], 0),
        "does not end in its zone",
    );
    rejects(looping(any(), false, &fresh, &[], 0), "no steps");
    rejects(looping(any(), false, &fresh, &[1], 0), "another state");
}

/// Every delay is positive and their sum stays below 1, so no list of delays repeats.
#[test]
fn a_loop_need_not_repeat_its_delays() {
    let model = automaton(
        2,
        &[edge(
            0,
            0,
            &[bound(1, Gt, 0), bound(2, Lt, 1)],
            &[set(1, 0, 0)],
        )],
    );
    let looping = |zone: &[Atom], time| {
        kept(
            &model,
            Formula::True,
            false,
            &[],
            repeat(&model, zone, &[0], time),
        )
    };
    accepts(looping(&[lt(2, 0, 1)], 0), "may be Zeno");
    rejects(looping(&[le(2, 0, 1)], 0), "not every valuation");
    rejects(looping(&[lt(2, 0, 1)], 1), "not every valuation");
}

#[test]
fn only_leads_to_is_watched_from_later() {
    let model = automaton(1, &[edge(0, 1, &[], &[])]);
    let fails = |ask: Ask, from| {
        let proof = Endless::new(run(&model, &[("1", Some(0))]), from, Ending::Waits);
        check(
            &model,
            ask,
            Answer::new(query(false), Verdict::False, Proof::Endless(proof)),
            &[],
        )
    };
    let back = || Property::LeadsTo(at(1, Formula::True), at(0, Formula::True));
    accepts(fails(&back, 1), "gives false");
    rejects(fails(&back, 0), "the premise does not hold");
    rejects(fails(&back, 2), "cannot be watched");
    let start = || Property::Eventually(at(0, Formula::True));
    rejects(fails(&start, 1), "cannot be watched");
    rejects(fails(&start, 0), "leaves the watched predicate at time 0");
}

#[test]
fn a_live_run_meets_its_labels_on_the_loop() {
    let model = automaton(
        0,
        &[
            edge(0, 1, &[], &[]),
            edge(1, 0, &[], &[]),
            edge(0, 0, &[], &[]),
        ],
    );
    let live = |at_once, ending| {
        let question = Question::Live {
            labels: strings(&["p0", "p1"]),
            at_once,
            non_zeno: true,
        };
        let proof = Proof::Endless(Endless::new(run(&model, &[]), 0, ending));
        check(
            &model,
            &no_query,
            Answer::new(question, Verdict::True, proof),
            &[],
        )
    };
    let sentence = "a non-Zeno run has endless steps and meets each of p0,p1 endlessly often";
    accepts(live(false, repeat(&model, &[], &[0, 1], 1)), sentence);
    rejects(
        live(true, repeat(&model, &[], &[0, 1], 1)),
        "does not meet the labels",
    );
    rejects(
        live(false, repeat(&model, &[], &[2], 1)),
        "does not meet the labels",
    );
    rejects(live(false, Ending::Waits), "needs endless steps");
}
