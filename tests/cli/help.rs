//! `--help`, shell completions and the page that lists the commands.

use crate::support::uta;

#[test]
fn each_command_has_examples_that_parse() {
    for command in uta::cli::command().get_subcommands() {
        let name = command.get_name();
        let help = uta(&[name, "--help"]).stdout;
        let (_, examples) = help
            .split_once("\nExample")
            .unwrap_or_else(|| panic!("{name} has no example"));
        assert!(examples.contains(&format!("  uta {name}")), "{examples}");
        for line in examples.lines().skip(1) {
            let words = shlex::split(line).unwrap();
            let calls = words.split(|word| word == "|" || word == ">");
            for call in calls.filter(|call| call.first().is_some_and(|word| word == "uta")) {
                if let Err(error) = uta::cli::command().try_get_matches_from(call) {
                    panic!("{line}: {error}");
                }
            }
            for file in words.iter().filter(|word| word.starts_with("examples/")) {
                assert!(std::path::Path::new(file).exists(), "{line}");
            }
        }
    }
}

fn assert_listed(command: &clap::Command, page: &str) {
    let flags = command
        .get_arguments()
        .filter_map(|argument| argument.get_long());
    let words = flags.map(|flag| format!("--{flag}"));
    for word in words.chain([command.get_name().to_owned()]) {
        assert!(page.contains(&word), "docs/commands.md lacks {word}");
    }
    command
        .get_subcommands()
        .for_each(|inner| assert_listed(inner, page));
}

#[test]
fn the_manual_lists_every_command_and_flag() {
    assert_listed(&uta::cli::command(), include_str!("../../docs/commands.md"));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let run = uta(&["completions", shell]);
        assert!(
            run.status == 0 && run.stdout.contains("clock-bound"),
            "{shell}"
        );
    }
}
