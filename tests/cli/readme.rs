//! The README's commands run, and print what it shows.

use crate::support::{Folder, uta};

const README: &str = include_str!("../../README.md");

/// Runs a command line of the README, writing its output files into `folder`.
fn run(arguments: &str, folder: &Folder) -> String {
    let place = |word: &str| {
        let is_output = word.contains('.') && !word.contains('/');
        if is_output {
            folder.path(word)
        } else {
            word.to_owned()
        }
    };
    let words: Vec<_> = arguments
        .split_whitespace()
        .take_while(|&word| word != "#")
        .map(place)
        .collect();
    let run = uta(&words.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(run.status, 0, "{arguments}: {run:#?}");
    run.stdout
}

#[test]
fn the_readmes_commands_print_what_it_shows() {
    let (folder, mut commands) = (Folder::new(), 0);
    for block in README.split("```console\n").skip(1) {
        for example in block.split("```").next().unwrap().split("$ uta ").skip(1) {
            let (arguments, shown) = example.split_once('\n').unwrap();
            let printed = run(arguments, &folder);
            assert!(
                !shown.is_empty() && printed.starts_with(shown),
                "{arguments}: {printed}"
            );
            commands += 1;
        }
    }
    assert_eq!(commands, README.matches("\n$ ").count());
    let first = README
        .lines()
        .find_map(|line| line.strip_prefix("cargo run --release -- "));
    assert!(run(first.unwrap(), &folder).starts_with("QUERY A[] not deadlock\nRESULT true"));
}

#[test]
fn ci_runs_the_readmes_test_command() {
    let command = README
        .lines()
        .find(|line| line.starts_with("cargo test"))
        .unwrap();
    let command = command.split('#').next().unwrap().trim_end();
    assert!(
        include_str!("../../.ci/run")
            .lines()
            .any(|line| line == command)
    );
}
