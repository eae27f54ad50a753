//! `uta completions`.

use super::{Output, Status};
use clap_complete::Shell;

/// Print a script that completes uta's commands and flags in a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  uta completions bash > ~/.local/share/bash-completion/completions/uta"
)]
pub(super) struct Args {
    /// The shell
    shell: Shell,
}

pub(super) fn run(args: Args, output: &mut Output) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut super::command(), "uta", &mut script);
    output.document("SCRIPT", &String::from_utf8_lossy(&script));
    Status::Answer
}
