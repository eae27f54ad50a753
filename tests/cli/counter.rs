//! `uta generate counter`.

use crate::support::{uta, uta_with_input};

fn is_finite(arguments: &[&str]) -> bool {
    let model = uta(&[&["generate", "counter"], arguments].concat());
    assert_eq!(model.status, 0, "{model:#?}");
    uta_with_input(&["gmap"], model.stdout).key("FINITE") == "true"
}

#[test]
fn the_map_is_infinite_when_the_counter_reaches_its_target() {
    assert!(is_finite(&[
        "--bound", "5", "--target", "1", "0:+3:0", "0:-5:1"
    ]));
    assert!(!is_finite(&[
        "--bound", "6", "--target", "1", "0:+3:0", "0:-5:1"
    ]));
    assert!(is_finite(&["--bound", "6", "--target", "7", "0:+3:0"]));
}

#[test]
fn seeds_give_automata_with_either_answer() {
    let answers: Vec<_> = (0..8)
        .map(|seed| is_finite(&["--seed", &seed.to_string()]))
        .collect();
    assert!(answers.contains(&true) && answers.contains(&false));
}

#[test]
fn a_bad_automaton_is_refused() {
    for (arguments, message) in [
        (
            "--bound 2 --target 1 0:+3:1",
            "0:+3:1 changes the counter by more than its bound",
        ),
        ("--bound 2 --target 1 0:1", "expected SOURCE:CHANGE:TARGET"),
        (
            "--bound 1000000000001 --target 1 0:1:1",
            "limited to 1000000000000",
        ),
        ("--target 1 0:1:1", "--bound"),
        ("--seed 1 --bound 2 --target 1 0:1:1", "cannot be used with"),
    ] {
        let arguments = ["generate", "counter"]
            .into_iter()
            .chain(arguments.split(' '));
        let run = uta(&arguments.collect::<Vec<_>>());
        assert!(run.status == 2 && run.stderr.contains(message), "{run:#?}");
    }
}
