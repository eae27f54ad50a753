//! The flags of `tck-liveness`.

use super::*;
use crate::support::Folder;

fn model() -> String {
    with(
        "location:P:i{initial:} | location:P:l{labels: g : invariant: x<=3} | location:P:m | \
         edge:P:i:l:e{do: x=0} | edge:P:l:m:f{provided: x>=1} | edge:P:m:l:e{do: x=0}",
    )
}

fn live(flags: &str) -> Run {
    let words: Vec<_> = ["live"].into_iter().chain(flags.split(' ')).collect();
    uta_with_input(&words, model())
}

#[test]
fn a_symbolic_lasso_leads_back_to_its_loop() {
    let run = live("-a couvscc -l g -C symbolic --block-size 10 --table-size 64");
    let dot = &run.stdout[run.stdout.find("digraph").unwrap()..];
    assert_snapshot("runs", "symbolic_lasso", dot);
    assert!(!live("-l g -C none").stdout.contains("digraph"));
}

#[test]
fn the_graph_goes_to_its_file_unless_a_limit_cuts_it() {
    let folder = Folder::new();
    let file = folder.path("graph.dot");
    assert_eq!(
        live(&format!("-a ndfs -l g -C graph -o {file}")).key("CYCLE"),
        "true"
    );
    let dot = std::fs::read_to_string(&file).unwrap();
    assert_eq!(
        (dot.matches("vloc=").count(), dot.matches("final=").count()),
        (3, 1)
    );

    let wide = with(
        "int:1:0:5000:0:k | location:P:a{initial: : labels: g} | edge:P:a:a:e | edge:P:a:a:f{provided: k<5000 : do: k=k+1}",
    );
    let flags = [
        "live",
        "-l",
        "g",
        "-C",
        "graph",
        "-o",
        &file,
        "--max-states",
        "2000",
    ];
    let run = uta_with_input(&flags, wide);
    assert_eq!((run.key("CYCLE"), run.status), ("true", 3), "{run:#?}");
    assert!(!std::path::Path::new(&file).exists());
}

#[test]
fn a_uppaal_model_has_lassos_too() {
    let model = "chan c[2]; clock x;
        process A() { state a; init a; trans a -> a { guard x >= 1; sync c[1]!; assign x = 0; }; }
        process B() { state b; init b; trans b -> b { select i : int[0,1]; sync c[i]?; }; }
        system A, B;";
    let run = uta_with_input(&["live", "-l", "A.a", "-C", "symbolic"], model);
    assert!(
        run.stdout.contains("vedge=\"<A@c[1]!,B@c[1]?{i=1}>\""),
        "{run:#?}"
    );
}
