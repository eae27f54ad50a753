//! What the commands print for small models, compared with the files in `snapshots/`.

use crate::support::uta_with_input;

const FIGURE_1: &str = include_str!("../../examples/models/subtraction.tck");
const PREEMPTION: &str = include_str!("../../examples/models/preemption.tck");
const HEADER: &str = "system:s\nevent:e\nclock:1:x\nclock:1:y\nprocess:P\nlocation:P:a{initial:}\n";

/// A command with its output and status, without the figures that an optimisation may change.
pub fn transcript(command: &str, model: impl AsRef<[u8]>) -> String {
    let run = uta_with_input(&command.split(' ').collect::<Vec<_>>(), model);
    let effort = ["VISITED_", "STORED_", "COVERED_", "RUNNING_"];
    let lines = run.stderr.lines().chain(run.stdout.lines());
    let lines = lines.filter(|line| !effort.iter().any(|key| line.starts_with(key)));
    let output: String = lines.flat_map(|line| [line, "\n"]).collect();
    format!("$ uta {command}\n{output}[exit {}]\n", run.status)
}

pub fn assert_snapshot(folder: &str, name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => format!("../../snapshots/{folder}"),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, text) });
}

/// One test for each `name: command, model;`, with its snapshot in `folder`.
macro_rules! snapshots {
    ($folder:ident { $($name:ident: $command:expr, $model:expr;)* }) => {
        mod $folder {
            use super::*;
            $(#[test]
            fn $name() {
                let text = transcript($command, $model);
                assert_snapshot(stringify!($folder), stringify!($name), &text);
            })*
        }
    };
}

/// A model with the clocks `x` and `y`, the event `e` and the initial location `P:a`.
fn with(lines: &[&str]) -> String {
    format!("{HEADER}{}\n", lines.join("\n"))
}

fn shared_clock() -> String {
    with(&[
        "location:P:b{labels: goal}",
        "edge:P:a:b:e{provided: x>=4 && y<=2}",
        "process:Q",
        "location:Q:c{initial:}",
        "location:Q:d",
        "edge:Q:c:d:e{do: x=y+3}",
    ])
}

fn counter(bound: u64) -> String {
    let transitions = ["0:+3:0", "0:-5:1"].map(|text| text.parse().unwrap());
    let automaton = uta::CounterAutomaton::new(bound, transitions.into());
    automaton.unwrap().reduction(1)
}

snapshots! { gmaps {
    figure_1: "gmap", FIGURE_1;
    figure_1_pruned: "gmap --pruned", FIGURE_1;
    figure_1_as_json: "gmap --json", FIGURE_1;
    figure_1_clock_bounded: "gmap --clock-bound 2", FIGURE_1.replace("provided: x<=3 : ", "");
    shared_clock_per_process: "gmap", shared_clock();
    shared_clock_flattened: "gmap --flatten", shared_clock();
    counter_target_unreachable: "gmap --pruned", counter(5);
}}

snapshots! { cycles {
    figure_1_plain: "gmap --gmap plain", FIGURE_1;
    figure_1_without_the_guard: "gmap", FIGURE_1.replace("provided: x<=3 : ", "");
    counter_target_reachable: "gmap", counter(6);
    falling_constant: "gmap", with(&["edge:P:a:a:e{provided: x-y<1 : do: x=x+2}"]);
}}

snapshots! { runs {
    figure_1: "reach -l goal --trace", FIGURE_1;
    preemption: "reach -l delayed --trace", PREEMPTION;
    shared_clock: "reach -l goal --trace", super::shared_clock();
    fractions: "reach -l goal --trace", with(&[
        "location:P:b",
        "location:P:c{labels: goal}",
        "edge:P:a:b:e{provided: x>0 : do: y=0}",
        "edge:P:b:c:e{provided: y>0 && x<1}",
    ]);
    variables: "reach -l goal --trace", with(&[
        "int:1:0:2:0:n",
        "location:P:b{labels: goal}",
        "edge:P:a:a:e{provided: n<2 && x==n+1 : do: n=n+1; x=0}",
        "edge:P:a:b:e{provided: y-x==3}",
    ]);
}}

snapshots! { errors {
    empty_file: "reach", "";
    undeclared_clock: "reach", with(&["edge:P:a:a:e{provided: xx<3}"]);
    undeclared_location: "reach", with(&["edge:P:a:b:e"]);
    declared_twice: "reach", with(&["clock:1:x"]);
    unclosed_brace: "reach", with(&["edge:P:a:a:e{provided: x<3"]);
    disjunction: "reach", with(&["edge:P:a:a:e{provided: x<3 || y<3}"]);
    sum_of_clocks: "reach", with(&["edge:P:a:a:e{provided: x+y<3}"]);
    clock_in_a_branch: "reach", with(&["edge:P:a:a:e{do: if x<3 then y=0 end}"]);
    no_initial_location: "reach", with(&["process:Q", "location:Q:b"]);
    guard_on_a_weak_edge: "reach", with(&[
        "process:Q",
        "location:Q:b{initial:}",
        "edge:Q:b:b:e{provided: x<1}",
        "sync:P@e:Q@e?",
    ]);
    unknown_attribute: "reach", with(&["edge:P:a:a:e{provide: x<3}"]);
    unknown_label: "reach -l gaol", FIGURE_1;
    value_out_of_range: "reach", with(&["int:1:0:2:0:n", "edge:P:a:a:e{do: n=n+1}"]);
    division_by_zero: "reach", with(&["int:1:0:2:0:n", "edge:P:a:a:e{provided: x<6/n}"]);
    state_limit: "reach --max-states 5", with(&["edge:P:a:a:e{do: x=x-1}"]);
}}
