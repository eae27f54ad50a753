//! Small zone graphs, compared with the files in `snapshots/zone_graphs/`.

use crate::clock::Atom;
use crate::search::{Keep, Optimisation, Tuning};
use crate::{Model, Options};

/// Each stored zone with its steps, sorted so that the order of the search does not show.
fn assert_zone_graph(name: &str, text: &str, tuning: Tuning) {
    let model = Model::parse(text).unwrap();
    let machine = model.machine(None).unwrap();
    let options = Options {
        keep: Keep::Graph,
        tuning,
        ..Options::new()
    };
    let graph = model
        .search(&machine, &options, None)
        .unwrap()
        .explored
        .unwrap();
    let (clocks, variables) = (model.network.clock_names(), model.network.variable_names());
    let node = |(state, zone): (usize, usize)| {
        let state = &graph.states[state];
        let mut atoms: Vec<_> = state.zones[zone]
            .iter()
            .map(|atom: &Atom| atom.display(&clocks))
            .collect();
        atoms.sort();
        format!(
            "{} [{}]",
            machine.describe_state(&state.state, &variables),
            atoms.join(", ")
        )
    };
    let mut lines: Vec<_> = (graph.steps.iter())
        .map(|step| {
            let source = step.source.map_or("(start)".to_owned(), node);
            let arrow = if step.covered {
                "is covered by"
            } else {
                "gives"
            };
            let edges = step
                .edges
                .iter()
                .map(|&edge| format!(" {}", machine.describe_edge(edge)));
            format!(
                "{source}{} {arrow} {}\n",
                String::from_iter(edges),
                node(step.target)
            )
        })
        .collect();
    lines.sort();
    insta::with_settings!({
        snapshot_path => "../../../snapshots/zone_graphs",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, lines.concat()) });
}

const HEADER: &str = "system:s\nevent:e\nclock:1:x\nclock:1:y\nprocess:P\n";

#[test]
fn figure_1() {
    let text = include_str!("../../../examples/models/subtraction.tck");
    assert_zone_graph("figure_1", text, Tuning::default());
}

/// `y` grows for ever, and simulation ends the search once it is past its guard.
#[test]
fn a_ticking_clock() {
    let text = "location:P:a{initial: : invariant: x<=1}\nlocation:P:b\n\
                edge:P:a:a:e{provided: x==1 : do: x=0}\nedge:P:a:b:e{provided: y==2}";
    assert_zone_graph(
        "a_ticking_clock",
        &[HEADER, text].concat(),
        Tuning::default(),
    );
}

/// No guard reads `y`, which only simulation can make use of.
#[test]
fn an_unread_clock() {
    let text = "location:P:a{initial: : invariant: x<=2}\nlocation:P:b\n\
                edge:P:a:b:e{provided: x>=1 : do: x=0}\nedge:P:a:b:e{provided: x<1 : do: y=0}";
    let text = [HEADER, text].concat();
    assert_zone_graph("an_unread_clock", &text, Tuning::default());
    let inclusion = Tuning::default().without(Optimisation::Simulation);
    assert_zone_graph("an_unread_clock_by_inclusion", &text, inclusion);
}
