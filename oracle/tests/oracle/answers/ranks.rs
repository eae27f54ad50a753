//! Certificates that there is no maximal run of some kind.

use super::build::*;
use Covering::{Inclusion, Mutual, Simulation};

fn plain(location: u32, rank: u32) -> Entry {
    ranked(location, &[], &[], &[(&[], rank)])
}

fn live(
    model: &Model,
    labels: &[&str],
    at_once: bool,
    non_zeno: bool,
    proof: Certificate,
) -> Result<String, String> {
    let labels = strings(labels);
    certified(
        model,
        &no_query,
        Question::Live {
            labels,
            at_once,
            non_zeno,
        },
        false,
        proof,
    )
}

/// Checks that `E[] good` is false.
fn no_run(
    model: &Model,
    good: Formula,
    non_zeno: bool,
    proof: Certificate,
) -> Result<String, String> {
    certified(
        model,
        &|| Property::Always(always(good.clone())),
        query(non_zeno),
        false,
        proof,
    )
}

#[test]
fn steps_that_stay_at_a_rank_miss_a_label() {
    let model = automaton(
        0,
        &[
            edge(0, 1, &[], &[]),
            edge(1, 2, &[], &[]),
            edge(2, 1, &[], &[]),
        ],
    );
    let ranks =
        |[a, b, c]: [u32; 3]| certificate(Inclusion, &[plain(0, a), plain(1, b), plain(2, c)]);
    let none = |labels: &[&str], at_once, with| live(&model, labels, at_once, false, ranks(with));
    accepts(
        none(&["p0", "p1"], false, [1, 0, 0]),
        "no run has endless steps",
    );
    accepts(none(&["p1", "p2"], true, [0, 0, 0]), "at once");
    rejects(none(&["p1", "p2"], false, [1, 0, 0]), "stay at rank 0");
    rejects(none(&[], false, [1, 0, 0]), "stay at rank 0");
    rejects(none(&["p0"], false, [0, 0, 0]), "stay at rank 0");
    rejects(none(&["p1"], false, [2, 1, 0]), "raises the rank of node 2");
    let without = |entries: &[Entry]| {
        live(
            &model,
            &["p0"],
            false,
            false,
            certificate(Inclusion, entries),
        )
    };
    rejects(
        without(&[plain(0, 1), plain(1, 0)]),
        "<p2>, which is not listed",
    );
    rejects(
        without(&[plain(0, 1), entry(1, &[], &[&[]])]),
        "no hinted zone covers",
    );
    rejects(without(&[entry(0, &[], &[&[]])]), "the start: ");
}

#[test]
fn a_successor_takes_the_lowest_rank_that_covers_it() {
    let model = automaton(1, &[edge(0, 0, &[bound(1, Le, 0)], &[set(1, 0, 1)])]);
    let none = |low: &[Atom]| {
        let proof = certificate(Inclusion, &[ranked(0, &[], &[], &[(&[], 1), (low, 0)])]);
        live(&model, &["p0"], false, false, proof)
    };
    accepts(none(&[le(0, 1, -1)]), "no run");
    rejects(none(&[le(0, 1, -2)]), "stay at rank 1");
}

#[test]
fn a_zeno_loop_has_no_ticks() {
    let model = |statements: &[_]| {
        with_invariant(
            automaton(1, &[edge(0, 0, &[], statements)]),
            0,
            &[bound(1, Lt, 1)],
        )
    };
    let g = [lt(1, 0, 1), le(0, 2, -1)];
    let timed = |g: &[Atom], zone: &[Atom]| {
        with_timer(certificate(Simulation, &[ranked(0, g, &[], &[(zone, 0)])]))
    };
    let (zeno, exact) = (model(&[]), [le(2, 1, 0)]);
    accepts(
        live(&zeno, &["p0"], false, true, timed(&g, &exact)),
        "no non-Zeno run",
    );
    accepts(
        no_run(&zeno, Formula::True, true, timed(&g, &exact)),
        "over non-Zeno runs",
    );
    rejects(
        live(&zeno, &["p0"], false, false, timed(&g, &exact)),
        "stay at rank 0",
    );
    rejects(
        live(&zeno, &["p0"], false, true, timed(&g[..1], &exact)),
        "lacks 1<=timer",
    );
    rejects(
        live(
            &model(&[set(1, 0, 0)]),
            &["p0"],
            false,
            true,
            timed(&g, &[]),
        ),
        "stay at rank 0",
    );
    rejects(
        live(
            &zeno,
            &["p0"],
            false,
            true,
            certificate(Inclusion, &[plain(0, 0)]),
        ),
        "stay at rank 0",
    );
}

#[test]
fn time_leads_from_cell_to_cell() {
    let model = automaton(1, &[]);
    // There is a last moment before the cut `x1 <= 1`, and a first one after `x1 < 1`.
    for cut in [le(1, 0, 1), lt(1, 0, 1)] {
        let (before, after) = (&[cut][..], &[cut.negated(), le(1, 0, 2)][..]);
        let none = |good, nodes: &[(&[Atom], u32)]| {
            no_run(
                &model,
                good,
                false,
                certificate(Inclusion, &[ranked(0, &[], &[cut, le(1, 0, 2)], nodes)]),
            )
        };
        let early = || Formula::Atom(le(1, 0, 2));
        accepts(none(early(), &[(before, 0), (after, 0)]), "gives false");
        rejects(
            none(early(), &[(before, 0), (after, 1)]),
            "a delay raises the rank",
        );
        rejects(none(early(), &[(before, 0)]), "a delay leads to a zone");
        rejects(none(early(), &[(&[le(1, 0, 2)], 0)]), "not within one cell");
        let (late, all) = (&[lt(0, 1, -2)][..], Formula::True);
        rejects(
            none(all, &[(before, 0), (after, 0), (late, 0)]),
            "node 2 may wait for ever",
        );
        // No run gets across the gap.
        let gap = Formula::Or(vec![Formula::Atom(cut), Formula::Atom(late[0])]);
        accepts(none(gap, &[(before, 0)]), "gives false");
    }
}

#[test]
fn the_sets_must_keep_the_watched_predicate() {
    let (model, cut) = (automaton(1, &[]), le(1, 0, 1));
    let none = |g: &[Atom]| {
        no_run(
            &model,
            Formula::Atom(cut),
            false,
            certificate(Simulation, &[ranked(0, g, &[cut], &[(&[cut], 0)])]),
        )
    };
    accepts(none(&[cut]), "gives false");
    rejects(none(&[]), "lacks x1<=1");
}

/// `A<> p2`, where `p1` is entered with `x1` up to `latest`, stops time, and is left if `x1 <= 1`.
fn arrives(
    latest: i64,
    non_zeno: bool,
    covering: Covering,
    zone: &[Atom],
) -> Result<String, String> {
    let edges = [edge(0, 1, &[], &[]), edge(1, 2, &[bound(1, Le, 1)], &[])];
    let mut model = with_invariant(automaton(1, &edges), 0, &[bound(1, Le, latest)]);
    model.processes[0].locations[1].urgent = true;
    let g = [le(1, 0, 2)];
    let proof = certificate(
        covering,
        &[
            ranked(0, &g, &[], &[(&[], 1)]),
            ranked(1, &g, &[], &[(zone, 0)]),
        ],
    );
    certified(
        &model,
        &|| Property::Eventually(at(2, Formula::True)),
        query(non_zeno),
        true,
        proof,
    )
}

#[test]
fn a_deadlock_ends_a_run_unless_time_must_diverge() {
    let (early, all) = ([le(1, 0, 1)], [le(1, 0, 2)]);
    accepts(arrives(1, false, Mutual, &early), "gives true");
    accepts(arrives(2, true, Simulation, &early), "gives true");
    rejects(arrives(2, false, Mutual, &all), "holds a deadlock");
    rejects(arrives(2, false, Mutual, &early), "no hinted zone covers");
    rejects(arrives(2, false, Simulation, &early), "may hide a deadlock");
}

#[test]
fn a_deadlock_must_keep_the_predicate_while_it_waits() {
    let none = |relation| {
        let (model, cut) = (
            with_invariant(automaton(1, &[]), 0, &[bound(1, relation, 1)]),
            lt(1, 0, 1),
        );
        no_run(
            &model,
            Formula::Atom(cut),
            false,
            certificate(Inclusion, &[ranked(0, &[], &[cut], &[(&[cut], 0)])]),
        )
    };
    accepts(none(Le), "gives false");
    rejects(none(Lt), "holds a deadlock");
}

#[test]
fn leads_to_watches_every_reachable_premise() {
    let model = with_invariant(
        automaton(1, &[edge(0, 1, &[], &[]), edge(1, 2, &[], &[])]),
        1,
        &[bound(1, Le, 1)],
    );
    let leads = |from, spoil: &dyn Fn(&mut Vec<Entry>)| {
        let mut entries: Vec<_> = (0..3).map(|l| entry(l, &[], &[&[]])).collect();
        entries[1].nodes.push((vec![], Some(0)));
        spoil(&mut entries);
        let ask = || Property::LeadsTo(at(from, Formula::True), at(2, Formula::True));
        certified(
            &model,
            &ask,
            query(false),
            true,
            certificate(Inclusion, &entries),
        )
    };
    accepts(leads(1, &|_| {}), "gives true");
    rejects(leads(0, &|_| {}), "the premise leads to a zone of <p0>");
    rejects(
        leads(0, &|e| e[0].nodes.push((vec![], Some(1)))),
        "may wait for ever",
    );
    rejects(
        leads(1, &|e| e[1].nodes[1].0 = vec![le(0, 1, -1)]),
        "the premise leads",
    );
    rejects(leads(1, &|e| e[1].nodes.clear()), "no hinted zone covers");
}
