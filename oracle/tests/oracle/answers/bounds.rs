//! `sup`, `inf` and earliest times.

use super::build::*;
use uta_oracle::model::Edge;

fn measuring(
    extremum: Extremum,
    condition: Box<dyn Predicate>,
    quantity: Quantity,
) -> Property<'static> {
    Property::Bound(
        extremum,
        condition,
        vec![Box::new(move |_: &State| Ok(quantity))],
    )
}

/// In `p1`, `1 < x1 <= 3`.
fn model() -> Model {
    with_invariant(
        automaton(1, &[edge(0, 1, &[bound(1, Gt, 1)], &[])]),
        1,
        &[bound(1, Le, 3)],
    )
}

fn bounded(
    extremum: Extremum,
    condition: Formula,
    quantity: Quantity,
    result: Verdict,
    delay: &str,
) -> Result<String, String> {
    let entries = [entry(0, &[], &[&[]]), entry(1, &[], &[&[lt(0, 1, -1)]])];
    let proof = Proof::Bound {
        run: run(&model(), &[(delay, Some(0))]),
        certificate: 0,
    };
    let ask = || measuring(extremum, at(1, condition.clone()), quantity);
    let answer = Answer::new(query(false), result, proof);
    check(
        &model(),
        &ask,
        answer,
        &[certificate(Covering::Inclusion, &entries)],
    )
}

#[test]
fn a_bound_needs_its_run_and_its_certificate() {
    use Extremum::{Infimum, Supremum};
    use Verdict::{Above, AtLeast, AtMost, Below};
    let x = Quantity::Clock(ClockId(1));
    let of_x = |extremum, result, delay| bounded(extremum, Formula::True, x, result, delay);
    accepts(
        of_x(Supremum, AtMost(3), "3"),
        "gives <=3, by a run of 1 step and inclusion",
    );
    accepts(of_x(Infimum, Above(1), "3/2"), "gives >1");
    rejects(of_x(Supremum, AtMost(4), "3"), "its value 3 does not show");
    rejects(of_x(Supremum, Below(4), "3"), "its value 3 does not show");
    rejects(of_x(Supremum, Below(3), "5/2"), "goes beyond");
    rejects(of_x(Supremum, AtMost(2), "2"), "goes beyond");
    rejects(of_x(Supremum, AtLeast(3), "3"), "do not go together");
    rejects(of_x(Infimum, AtLeast(1), "3/2"), "does not show");
    rejects(of_x(Infimum, AtLeast(2), "2"), "goes beyond");
    rejects(of_x(Infimum, Above(0), "3/2"), "does not show");

    let (below_2, from_2) = (Formula::Atom(lt(1, 0, 2)), Formula::Atom(le(0, 1, -2)));
    accepts(
        bounded(Supremum, below_2.clone(), x, Below(2), "3/2"),
        "gives <2",
    );
    rejects(
        bounded(Supremum, below_2, x, AtMost(2), "2"),
        "without what the answer needs",
    );
    accepts(bounded(Infimum, from_2, x, AtLeast(2), "2"), "gives >=2");
    for (extremum, result) in [(Supremum, AtMost(-5)), (Infimum, AtLeast(-5))] {
        accepts(
            bounded(
                extremum,
                Formula::True,
                Quantity::Integer(-5),
                result.clone(),
                "2",
            ),
            "=-5",
        );
        rejects(
            bounded(extremum, Formula::True, Quantity::Integer(-4), result, "2"),
            "does not show",
        );
    }
}

#[test]
fn an_integer_is_bounded_in_every_state() {
    let location = |state: &State| Ok(Quantity::Integer(state.locations[0].0 as i64));
    let ask = || {
        Property::Bound(
            Extremum::Supremum,
            always(Formula::True),
            vec![Box::new(location)],
        )
    };
    let whole = [certificate(
        Covering::Inclusion,
        &[entry(0, &[], &[&[]]), entry(1, &[], &[&[]])],
    )];
    let finding = |c, moves: &[_]| {
        Finding::new(
            Verdict::AtMost(c),
            Proof::Bound {
                run: run(&model(), moves),
                certificate: 0,
            },
        )
    };
    let sup = |findings| {
        check(
            &model(),
            &ask,
            Answer::with_findings(query(false), findings),
            &whole,
        )
    };
    accepts(sup(vec![finding(1, &[("2", Some(0))])]), "gives <=1");
    rejects(sup(vec![finding(0, &[])]), "goes beyond");
    rejects(sup(vec![]), "one result for each");
    rejects(
        sup(vec![Finding::new(Verdict::None, Proof::Certificate(0))]),
        "a zone meets",
    );
}

#[test]
fn an_earliest_time_is_the_infimum_of_the_timer() {
    let earliest = |result, delay, deadline, entries: &[Entry]| {
        let mut timed = with_timer(certificate(Covering::Inclusion, entries));
        timed.deadline = deadline;
        let proof = Proof::Bound {
            run: run(&model(), &[(delay, Some(0))]),
            certificate: 0,
        };
        let answer = Answer::new(Question::Earliest(strings(&["p1"])), result, proof);
        check(&model(), &no_query, answer, &[timed])
    };
    let entries = [
        entry(0, &[], &[&[le(1, 2, 0)]]),
        entry(1, &[], &[&[lt(0, 2, -1)]]),
    ];
    accepts(
        earliest(Verdict::Above(1), "3/2", None, &entries),
        "labelled p1 is >1",
    );
    accepts(
        earliest(Verdict::Above(1), "3/2", Some(1), &entries[..1]),
        "is >1",
    );
    rejects(
        earliest(Verdict::Above(1), "3/2", None, &entries[..1]),
        "not listed",
    );
    rejects(
        earliest(Verdict::AtLeast(2), "2", Some(2), &entries),
        "at an earlier time",
    );
    rejects(
        earliest(Verdict::AtLeast(2), "2", Some(1), &entries[..1]),
        "up to it",
    );
    rejects(
        earliest(Verdict::AtLeast(1), "3/2", None, &entries),
        "does not show",
    );
}

/// The first edge is the loop, in `p0` with `x1 <= 1`, and the second the exit to `p1`.
fn unbounded(
    edges: &[Edge],
    zone: &[Atom],
    least_time: u64,
    clock: &str,
) -> Result<String, String> {
    let mut model = with_invariant(automaton(3, edges), 0, &[bound(1, Le, 1)]);
    model.processes[0].locations[1].urgent = true;
    let repeat = Loop::new(written(zone.to_vec()), vec![step(&model, 0)], least_time);
    let growth = Growth::new(
        run(&model, &[]),
        repeat,
        clock.to_owned(),
        vec![step(&model, 1)],
    );
    let ask = || {
        measuring(
            Extremum::Supremum,
            at(1, Formula::True),
            Quantity::Clock(ClockId(3)),
        )
    };
    check(
        &model,
        &ask,
        Answer::new(query(false), Verdict::Unbounded, Proof::Growth(growth)),
        &[],
    )
}

#[test]
fn a_clock_that_grows_on_a_loop_is_unbounded() {
    let round = |d| edge(0, 0, &[], &[set(1, 0, 0), set(2, 2, d)]);
    let (exit, fresh) = (|| edge(0, 1, &[], &[set(3, 2, 0)]), [le(1, 0, 0)]);
    accepts(
        unbounded(&[round(0), exit()], &fresh, 1, "x2"),
        "into a loop on which x2 grows",
    );
    accepts(
        unbounded(&[round(1), exit()], &[], 0, "x2"),
        "gives unbounded",
    );
    rejects(
        unbounded(&[round(0), exit()], &fresh, 0, "x2"),
        "need not grow",
    );
    rejects(
        unbounded(&[round(-1), exit()], &fresh, 1, "x2"),
        "need not grow",
    );
    rejects(
        unbounded(&[round(0), exit()], &fresh, 1, "x1"),
        "need not grow",
    );
    rejects(
        unbounded(&[round(0), exit()], &fresh, 2, "x2"),
        "not every valuation",
    );
    rejects(
        unbounded(&[round(0), exit()], &fresh, 1, "x3"),
        "does not leave the growing clock",
    );
    rejects(unbounded(&[round(0), exit()], &fresh, 1, "y"), "no clock");
    let guarded = edge(0, 1, &[bound(2, Le, 9)], &[set(3, 2, 0)]);
    rejects(
        unbounded(&[round(0), guarded], &fresh, 1, "x2"),
        "the exit: not every valuation",
    );
}

#[test]
fn a_state_that_may_wait_for_ever_needs_no_steps() {
    let waiting = |condition: Formula| {
        let growth = Growth::new(
            run(&model(), &[]),
            Loop::new(vec![], vec![], 1),
            "x1".to_owned(),
            vec![],
        );
        let ask = || {
            measuring(
                Extremum::Supremum,
                always(condition.clone()),
                Quantity::Clock(ClockId(1)),
            )
        };
        check(
            &model(),
            &ask,
            Answer::new(query(false), Verdict::Unbounded, Proof::Growth(growth)),
            &[],
        )
    };
    accepts(waiting(Formula::Deadlock), "gives unbounded");
    rejects(waiting(!Formula::Deadlock), "the exit: not every valuation");
}
