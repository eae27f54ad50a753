//! `uta draw`, and the command lines and DOT certificates of `tck-reach`.

use crate::support::{Folder, Run, uta, uta_with_input};

const MODEL: &str = "system:s
event:a
event:b
clock:1:x
clock:1:y
int:1:0:1:0:n
process:P
location:P:p{initial: : invariant: x<=3}
location:P:q
location:P:r{labels: goal}
location:P:s{labels: never}
edge:P:p:p:b{provided: x>2 : do: x=x-1}
edge:P:p:q:a{provided: 1<x<2 : do: y=0; n=1}
edge:P:q:r:b{provided: y>=2 : do: x=x-1}
process:Q
location:Q:u{initial:}
edge:Q:u:u:a
sync:Q@a:P@a";
const SUBTRACTION: &str = "examples/models/subtraction.tck";

fn run(line: &str) -> Run {
    uta_with_input(&line.split(' ').collect::<Vec<_>>(), MODEL)
}

/// Every value of an attribute, in order.
fn values<'a>(dot: &'a str, key: &str) -> Vec<&'a str> {
    let value = |line: &'a str| {
        let (_, rest) = ["[", " "]
            .iter()
            .find_map(|before| line.split_once(&format!("{before}{key}=\"")))?;
        rest.split('"').next()
    };
    dot.lines().filter_map(value).collect()
}

#[test]
fn command_lines_of_tck_reach_work() {
    for algorithm in [
        "reach",
        "concur19",
        "covreach",
        "aLU-covreach",
        "alu",
        "gsim",
    ] {
        let line =
            format!("reach -a {algorithm} -s dfs -C none --block-size 10 --table-size=64 -lgoal");
        assert_eq!(run(&line).key("REACHABLE"), "true");
    }
    let long = run(
        "reach --algorithm reach -a gsim --search-order bfs --labels never --certificate graph",
    );
    assert_eq!(long.key("REACHABLE"), "false");
    assert!(long.stdout.ends_with("}\n"));
    for wrong in [
        "-a fast",
        "-C symbolc",
        "-C a.dot -o b.dot",
        "-C graph -o a --evidence ./a",
    ] {
        assert_eq!(run(&format!("reach {wrong}")).status, 2, "{wrong}");
    }
}

#[test]
fn a_symbolic_run_has_the_exact_zones() {
    let dot = run("reach -l goal -C symbolic").stdout;
    let zones = [
        "(x==0 && y==0 && x-y==0)",
        "(1<x<2 && y==0 && 1<x-y<2)",
        "(2<x && 2<=y && 0<x-y<1)",
    ];
    assert_eq!(values(&dot, "zone"), zones);
    assert_eq!(values(&dot, "vloc"), ["<p,u>", "<q,u>", "<r,u>"]);
    assert_eq!(values(&dot, "intval"), ["n=0", "n=1", "n=1"]);
    assert_eq!(values(&dot, "vedge"), ["<P@a,Q@a>", "<P@b>"]);
    assert_eq!(values(&dot, "sync"), ["<P@a,Q@a>", ""]);
    assert_eq!(values(&dot, "guard"), ["1<x<2", "2<=y"]);
    assert_eq!(values(&dot, "reset"), ["y=0", "x=x-1"]);
    assert_eq!(values(&dot, "src_invariant"), ["x<=3", ""]);
    assert!(values(&dot, "delay").is_empty());
}

#[test]
fn a_concrete_run_has_delays_and_values() {
    let dot = run("reach -l goal -C concrete").stdout;
    assert_eq!(values(&dot, "delay"), ["3/2", "2"]);
    assert_eq!(
        values(&dot, "clockval"),
        ["$0=0,x=0,y=0", "$0=0,x=3/2,y=0", "$0=0,x=5/2,y=2"]
    );
    let none = run("reach -l never -C concrete");
    assert!(
        none.status == 0 && !none.stdout.contains("digraph") && none.stderr.contains("warning")
    );
}

#[test]
fn the_graph_has_the_stored_nodes_and_goes_to_its_file() {
    let folder = Folder::new();
    let file = folder.path("graph.dot");
    let drawn = run("draw --zones -l goal").stdout;
    for flags in [&["-C", "graph", "-o", &file][..], &["-C", &file]] {
        let run = uta_with_input(&[&["reach", "-l", "goal"], flags].concat(), MODEL);
        assert_eq!(std::fs::read_to_string(&file).unwrap(), drawn);
        assert_eq!(
            values(&drawn, "zone").len().to_string(),
            run.key("STORED_STATES")
        );
        assert!(!run.stdout.contains("digraph"));
        std::fs::remove_file(&file).unwrap();
    }
    assert_eq!(values(&drawn, "initial"), ["true"]);
    assert_eq!(values(&drawn, "final"), ["true"]);
    let kinds = values(&drawn, "edge_type");
    assert!(
        kinds.contains(&"actual") && kinds.contains(&"subsumption"),
        "{drawn}"
    );
}

#[test]
fn a_search_that_is_cut_short_is_drawn_as_far_as_it_went() {
    let run = run("draw --zones --max-states 1");
    assert!(
        run.status == 3 && run.stderr.contains("incomplete"),
        "{run:#?}"
    );
    assert!(run.stdout.contains("0 -> "), "{run:#?}");
}

/// The edges that are highlighted.
fn coloured(dot: &str) -> Vec<&str> {
    let edges = dot
        .lines()
        .filter(|line| line.contains(" -> ") && line.contains("color="));
    edges
        .map(|line| line.split(" [").next().unwrap().trim())
        .collect()
}

#[test]
fn a_run_or_a_pumping_cycle_is_highlighted() {
    assert!(coloured(&run("draw").stdout).is_empty());
    assert_eq!(
        coloured(&run("draw -l goal").stdout),
        ["0 -> 1", "1 -> 2", "4 -> 4"]
    );
    let pumped = uta(&["draw", SUBTRACTION, "--sets", "--gmap", "plain"]).stdout;
    assert_eq!(coloured(&pumped), ["0 -> 1", "1 -> 0"]);
}

#[test]
fn the_sets_are_those_of_gmap() {
    let dot = uta(&["draw", SUBTRACTION, "--sets"])
        .stdout
        .replace("\\n", " ");
    let map = uta(&["gmap", SUBTRACTION]).stdout;
    let sets: Vec<_> = map
        .lines()
        .filter_map(|line| line.strip_prefix("G ")?.split_once(' '))
        .collect();
    assert_eq!(sets.len(), 3);
    for ((location, set), label) in sets.iter().zip(&values(&dot, "label")[2..]) {
        assert!(
            label.starts_with(location) && label.ends_with(&format!("G = {set}")),
            "{label}"
        );
    }
}

#[test]
fn names_and_labels_stay_text() {
    let model =
        "system:node\nprocess:edge\nlocation:edge:graph{initial: : labels: \"];x[\\N&lt;\\}";
    let dot = uta_with_input(&["draw"], model).stdout;
    assert!(dot.starts_with("digraph \"node\" {"));
    assert!(
        dot.contains(r#"label="graph\nlabels: \"];x[\\N&amp;lt;\\""#),
        "{dot}"
    );
    let dot = uta_with_input(&["draw", "--zones"], model).stdout;
    assert!(dot.contains(r#"labels="\"];x[\\N&lt;\\""#), "{dot}");
}
